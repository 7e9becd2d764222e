"""What a report is drawn from: the results of a run that has just ended, or those in an output folder."""

import dataclasses
import functools
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ..documents.schemas import validate
from ..documents.yaml_reading import read_document
from ..engine.sums import ALL
from ..forecast.outputs import Forecast
from ..forecast.report_data import check_names, read_report_data
from ..problems import InputError, Problems
from ..results.folder import MARKER, read_emissions
from ..results.summary import weights_differ, without_rounding_noise
from ..runfile.definition import BASE
from ..runfile.extending import extended
from ..runfile.known_figure import split_group
from ..runfile.presentation import (
    REPORT,
    VEHICLES,
    MeasureKey,
    ReportSpec,
    digest_without_report,
)
from ..runfile.reading import find_run_file
from ..runfile.schema import as_change_list
from ..text import read_csv

_NORMAL_95 = 1.959964
_CANCELLED = 1e-8  # a variance that is this share of those it was made from is their rounding
_KEY = ["table", "measure", "group"]


def _student_95(degrees_of_freedom: int) -> float:
    """The half width of the middle 95% of Student's t. A run of one draw is spared the loading of SciPy."""
    if degrees_of_freedom <= 1:
        return float(np.tan(0.475 * np.pi))
    from scipy.special import stdtrit

    return float(stdtrit(degrees_of_freedom, 0.975))


@dataclass(frozen=True, eq=False)
class Contents:
    """A finished run's tables, with run.json as `record` and report_data.json as `data`.

    `data` is empty for a folder that an earlier version wrote.
    """

    record: dict[str, Any]
    data: dict[str, Any]
    summary: pd.DataFrame
    emissions: pd.DataFrame | None = None
    elasticities: pd.DataFrame | None = None
    emissions_by_hour: pd.DataFrame | None = None
    emissions_by_zone: pd.DataFrame | None = None

    @classmethod
    def of(cls, result: Forecast) -> "Contents":
        """The contents of a run that has written a folder."""
        tables = (getattr(result, own.name) for own in dataclasses.fields(cls)[2:])
        return cls(result.record, result.report_data, *tables)

    @functools.cached_property
    def spec(self) -> ReportSpec:
        """The run file's `report` key."""
        return ReportSpec.model_validate(self.data.get(REPORT, {}))

    @property
    def scenarios(self) -> list[str]:
        """The scenarios' names, without the base."""
        return [name for name in self.record["scenarios"] if name != BASE]

    @functools.cached_property
    def change_only(self) -> set[MeasureKey]:
        """The measures whose level means nothing, such as a surplus."""
        return {(table, measure) for table, measure in self.record.get("change_only", ())}

    @functools.cached_property
    def vehicles(self) -> str:
        """What stands for a table in the lines of emissions.csv. No table of the run has this name."""
        return "all vehicles" if (self.summary["table"] == VEHICLES).any() else VEHICLES

    def split(self, group: str) -> tuple[str, str]:
        """The grouping and the level in a group of the summary, such as `region=north`."""
        return split_group(group, self.data.get("group_by", ()))

    @functools.cached_property
    def grouped(self) -> pd.DataFrame:
        """The `lines` that are split into groups, with the columns `grouping` and `level`."""
        lines = self.lines[self.lines["group"] != ALL]
        parts = {group: self.split(group) for group in lines["group"].unique()}
        return lines.assign(
            grouping=lines["group"].map({group: own[0] for group, own in parts.items()}),
            level=lines["group"].map({group: own[1] for group, own in parts.items()}),
        )

    def margin(self, error: Any, parameter_error: Any = None, samples: int | None = None) -> Any:
        """The half width of a 95% interval, from standard errors. Few draws or `samples` widen it."""
        noise = _student_95((samples or self.record["draws"]) - 1) * error
        return noise if parameter_error is None else np.hypot(noise, _NORMAL_95 * parameter_error)

    @functools.cached_property
    def lines(self) -> pd.DataFrame:
        """The lines of the emissions and the summary, as they are shown.

        Rounding noise is 0. The level of a surplus is blank, and so is its change where it `has_other_rows`.
        These columns are added: `total_margin` and `margin` (of the change), `percent` and `percent_margin`,
        `rows` (the weight behind the base's total), `has_other_rows` (whether the scenario's weight differs,
        in a measure that is not 0 throughout the base), and `is_noise` (whether the interval holds 0).
        """
        lines = self.summary
        if self.emissions is not None:
            vehicle = self.emissions["vehicle"]
            group = vehicle.where(vehicle == ALL, "vehicle=" + vehicle)
            lines = pd.concat([self.emissions.assign(table=self.vehicles, group=group), lines])
        in_base = lines[lines["scenario"] == BASE].reset_index(drop=True)
        base = in_base[_KEY].assign(base=in_base["total"], rows=_rows_behind(in_base))
        lines = lines.merge(base, on=_KEY, how="left")
        own_rows, base_rows = _rows_behind(lines), lines["rows"]
        has_level = (lines["base"].abs() > 0).groupby([lines["table"], lines["measure"]]).transform("any")
        lines["has_other_rows"] = weights_differ(own_rows, base_rows) & has_level
        # A total of 0 tells nothing of its rows in the base, but a scenario's may.
        lines["rows"] = base_rows.where(base_rows > 0, own_rows)
        size = np.fmax(lines["total"].abs(), lines["base"].abs()).to_numpy()
        for name in (name for name in lines if name == "change" or name.endswith("_se")):
            lines[name] = without_rounding_noise(lines[name].to_numpy(), size)
        lines["total_margin"] = self.margin(lines["total_se"], lines.get("total_parameter_se"))
        lines["margin"] = self.margin(lines["change_se"], lines.get("change_parameter_se"))
        is_surplus = pd.MultiIndex.from_frame(lines[_KEY[:2]]).isin([("", ""), *self.change_only])
        lines.loc[is_surplus, ["total", "total_margin", "mean", "base"]] = np.nan
        # More or fewer rows bring their share of that level with them.
        lines.loc[is_surplus & lines["has_other_rows"], ["change", "margin"]] = np.nan
        # A percentage of a negative total would show a rise as a fall.
        of_base = 100 / lines["base"].where(lines["base"] > 0)
        lines["percent"] = lines["change"] * of_base
        lines["is_noise"] = (lines["change"].abs() <= lines["margin"]) & (lines["margin"] > 0)
        return lines.assign(percent_margin=_margin_of_ratio(lines) * of_base)

    @functools.cached_property
    def whole(self) -> dict[MeasureKey, dict[str, Any]]:
        """The lines that are not split into groups, by measure and then by scenario."""
        found: dict[MeasureKey, dict[str, Any]] = {}
        for line in self.lines[self.lines["group"] == ALL].itertuples():
            found.setdefault((line.table, line.measure), {})[line.scenario] = line
        return found


def _rows_behind(lines: pd.DataFrame) -> pd.Series:
    """The weight behind each line's total: 0 where the group is empty, and NaN where the total is 0."""
    return (lines["total"] / lines["mean"]).mask(lines["mean"].isna(), 0.0)


def _margin_of_ratio(lines: pd.DataFrame) -> pd.Series:
    """The margin of each change over the base's total, times that total, by the delta method.

    The base is uncertain too, and moves with the scenario: a total that doubles in every draw rises by
    exactly 100%. The margins of the two totals and of their difference give their covariance.
    """
    base = lines[_KEY].merge(lines[lines["scenario"] == BASE], on=_KEY, how="left")["total_margin"]
    share, own = lines["percent"] / 100, lines["margin"]
    square = (1 + share) * (own**2 + share * base**2) - share * lines["total_margin"] ** 2
    margin = np.sqrt(square.mask(square < _CANCELLED * own**2, 0.0))
    # The method is approximate, so near the border the change's own interval says what is noise.
    agrees = ((lines["change"].abs() <= margin) & (margin > 0)) == lines["is_noise"]
    return margin.where(agrees, own)


def read_contents(folder: Path) -> Contents:
    """The contents of a finished output folder, of this version or an earlier one."""
    if (folder / MARKER).exists():
        raise InputError(f"{folder}: its run has not finished; see {MARKER} in it")
    try:
        record = json.loads((folder / "run.json").read_text(encoding="utf-8"))
        names = [*record["scenarios"], *record["tables"]]
    except (OSError, ValueError, TypeError, KeyError):
        raise InputError(f"{folder}: not the output folder of a finished run, which has run.json") from None

    def table(name: str, *text_columns: str) -> pd.DataFrame | None:
        path = folder / f"{name}.csv"
        return read_csv(path, list(text_columns), names) if path.is_file() else None

    try:
        stored = folder / "summary.parquet"
        summary = pd.read_parquet(stored) if stored.is_file() else table("summary", "scenario", *_KEY)
        if summary is None:
            raise InputError(f"{folder}: it has neither summary.parquet nor summary.csv")
        has_emissions = "emissions" in record and (folder / "emissions.csv").is_file()
        contents = Contents(
            record,
            read_report_data(folder, record),
            summary,
            read_emissions(folder, record) if has_emissions else None,
            table("elasticities", "variable", "change", "table", "measure", "note"),
            table("emissions_by_hour", "scenario", "vehicle"),
            table("emissions_by_zone", "scenario", "zone", "vehicle"),
        )
        _ = contents.whole, contents.spec
    except InputError:
        raise
    except (ValueError, TypeError, KeyError) as error:
        raise InputError(f"{folder}: its files are not as the run wrote them ({error!r})") from None
    return contents


def with_labels(contents: Contents, run_file: str, problems: Problems) -> Contents:
    """The contents with another file's `report` key. The charts keep their data, and take its words."""
    path = find_run_file(run_file)
    document = extended(read_document(path, problems), problems)
    if REPORT not in document.data:
        raise InputError(f"{document.label}: it has no `{REPORT}` key")
    place = document.top / REPORT
    spec = validate(ReportSpec, document.data[REPORT], place)
    check_names(spec, place, contents.whole, contents.record["scenarios"], problems)
    problems.raise_if_any()
    stored = contents.spec.charts
    for name, chart in spec.charts.items():
        if name not in stored or chart.data_keys != stored[name].data_keys:
            cause = "the stored run has no data for this chart as it is now written; run the forecast again"
            problems.warn(place / "charts" / name, cause)
    usable = {
        n: own for n, own in spec.charts.items() if n in stored and own.data_keys == stored[n].data_keys
    }
    observed = [own for own in spec.observed if own.chart is None or own.chart in usable]
    spec = spec.model_copy(update={"charts": stored | usable, "observed": observed})
    data = contents.data | {REPORT: spec.model_dump(exclude_unset=True)}
    # An earlier version stored no account of the scenarios. The file gives one only if it is the run's own.
    if "changes" not in data and contents.record.get("identity", {}).get("run file") == digest_without_report(
        path
    ):
        data["description"] = document.data.get("description") or ""
        data["changes"] = {
            n: as_change_list(own) for n, own in (document.data.get("scenarios") or {}).items()
        }
    return dataclasses.replace(contents, data=data)
