"""The figures that are drawn from a run's tables: groups, emissions and elasticities."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ..analysis.emissions import MEASURES
from ..engine.sums import ALL
from ..forecast.chart_data import plain_numbers
from ..results.summary import ratio
from ..runfile.definition import BASE
from ..runfile.presentation import MeasureKey
from .headlines import elasticity_keys, elasticity_lines, headline_keys
from .views import NO_INTERVALS, OTHER_UNITS, Figure, View, ViewMaker, figure_of, with_unit
from .wording import readable

_MOST_GROUPS = 60
_GROUP_COLUMNS = (
    "total",
    "total_margin",
    "mean",
    "change",
    "margin",
    "percent",
    "percent_margin",
    "rows",
    "has_other_rows",
)


class TableFigures(ViewMaker):
    """The maker of the figures that need no chart data."""

    def shares_in_summary(self) -> Iterator[Figure]:
        """For a folder without chart data: each run of measures with one prefix whose means add up to 1."""
        whole, families = self._contents.whole, {}  # type: ignore[var-annotated]
        for table, measure in (key for key in whole if BASE in whole[key]):
            for end in (n for n, letter in enumerate(measure) if letter == "_"):
                families.setdefault((table, measure[:end]), []).append((table, measure))
        for (table, prefix), keys in families.items():
            if len(keys) > 1 and abs(sum(whole[key][BASE].mean for key in keys) - 1) < 1e-9:
                shares = {
                    name: 100
                    * np.array([own[name].mean if name in (own := whole[key]) else np.nan for key in keys])
                    for name in self._contents.record["scenarios"]
                }
                bars = [self._part_label(key, prefix) for key in keys]
                view = self._shares("bars", readable(prefix), bars, shares, NO_INTERVALS)
                yield figure_of(f"{readable(prefix)} ({table.replace('_', ' ')})", [view])

    def emissions_split(self, by: str) -> list[Figure]:
        """The figure of the emissions by `hour` or by `zone`, if the run has them."""
        frame, shapes = getattr(self._contents, f"emissions_by_{by}"), self._contents.data.get("shapes") or {}
        if frame is None or (by == "zone" and not shapes):
            return []
        frame = frame[frame["vehicle"] == ALL].astype({by: str})
        ids = shapes["ids"] if by == "zone" else list(map(str, range(24)))
        views = []
        for measure in ("co2_tonnes", *(name for name in MEASURES if name != "co2_tonnes")):
            words = self._wording.measure((self._contents.vehicles, measure))
            table = frame.pivot(index=by, columns="scenario", values=measure).reindex(ids)
            change = table.sub(table[BASE], axis=0)
            change = change.mask(change.abs() <= 1e-10 * table.abs(), 0.0)
            series = {name: {"value": table[name], "change": change[name]} for name in table}
            titles = ((with_unit(title, words.unit), "") for title in ("Total", "Change in the total"))
            kind, bars = (
                ("map", ids) if by == "zone" else ("columns", [f"{hour:02}:00" for hour in range(24)])
            )
            views.append(
                self._view(kind, readable(by), bars, series, *titles, label=words.label, note=NO_INTERVALS)
            )
        about = "A trip's miles are counted at its two ends, and not along its route." if by == "zone" else ""
        return [figure_of(f"Driving and emissions by {by}", views, about)]

    def groups(self) -> Iterator[tuple[bool, Figure]]:
        """A figure for each column that splits the lines, and whether that is the emissions' vehicle."""
        contents = self._contents
        split = contents.grouped.assign(is_vehicles=contents.grouped["table"] == contents.vehicles)
        for (is_vehicles, grouping), lines in split.groupby(["is_vehicles", "grouping"], sort=False):
            if lines["level"].nunique() > _MOST_GROUPS:
                continue  # the table of groups says where they are
            by_measure = lines.groupby(["table", "measure"], sort=False)
            keys = list(by_measure.indices)
            if not is_vehicles:
                gains = [key for key in keys if key in contents.change_only and contents.scenarios]
                top = headline_keys(contents, set(keys))
                keys = [key for key in top if key in gains] or gains
                keys = list(dict.fromkeys([*keys, *top, *gains]))
            views = [self._group_view(grouping, key, by_measure.get_group(key)) for key in keys]
            words = self._wording.grouping(grouping)
            title = "Driving and emissions by vehicle" if is_vehicles else words.label
            yield is_vehicles, figure_of(title, views, words.description)

    def _group_view(self, grouping: str, key: MeasureKey, lines: pd.DataFrame) -> View:
        levels, words = list(lines["level"].unique()), self._wording.measure(key)
        levels = [levels[position] for position in self._order(grouping, levels)]
        is_gain, is_vehicles = key in self._contents.change_only, key[0] == self._contents.vehicles
        in_percent = not (is_gain or is_vehicles) and bool((lines["base"] >= 0).all())
        series, note = {}, NO_INTERVALS if self._contents.record["draws"] == 1 else ""
        scenarios = self._contents.record["scenarios"]
        cells = (
            list(map({name: n for n, name in enumerate(names)}.__getitem__, lines[column].tolist()))
            for column, names in (("scenario", scenarios), ("level", levels))
        )
        grid = np.full((len(scenarios), len(levels), len(_GROUP_COLUMNS)), np.nan)
        grid[tuple(cells)] = np.column_stack([lines[name].to_numpy(float) for name in _GROUP_COLUMNS])
        for scenario, numbers in zip(scenarios, grid, strict=True):
            own = dict(zip(_GROUP_COLUMNS, numbers.T, strict=True))
            if is_gain and (own["has_other_rows"] == 1).any():  # its level would move with the units
                note = OTHER_UNITS
                continue
            change = [
                own[name] for name in (("percent", "percent_margin") if in_percent else ("change", "margin"))
            ]
            if is_gain:
                change = [np.where(part == 0, 0.0, ratio(part, own["rows"])) for part in change]
            level = (
                {"value": own["total"], "margin": own["total_margin"]}
                if is_vehicles
                else {"value": own["mean"]}
            )
            series[scenario] = level | {"change": change[0], "change_margin": change[1]}
        rows = key[0].replace("_", " ")
        base = with_unit("Total" if is_vehicles else f"Mean over {rows}", words.unit), ""
        title = f"Mean gain or loss over {rows}" if is_gain else "Change in the total"
        return self._view(
            "bars",
            self._wording.grouping(grouping).label,
            self._wording.levels(grouping, levels),
            series,
            None if is_gain else base,
            (title, "%") if in_percent else (with_unit(title, words.unit), ""),
            label=words.label,
            note=note,
        )

    def elasticities(self) -> list[Figure]:
        """The figure of the elasticities, if the run has them, with the headlines first."""
        if self._contents.elasticities is None:
            return []
        by_measure = elasticity_lines(self._contents).groupby(["table", "measure"], sort=False)
        views = []
        for key in dict.fromkeys([*elasticity_keys(self._contents), *by_measure.indices]):
            lines = by_measure.get_group(key)
            moved = lines[lines["effect_pct"].abs() > 0].sort_values("effect_pct", key=abs, ascending=False)
            counts = {
                "have no effect": (lines["effect_pct"] == 0).sum(),
                "have no figure": lines["effect_pct"].isna().sum(),
            }
            numbers = {
                "values": plain_numbers(moved["effect_pct"]),
                "margins": plain_numbers(moved["margin"]),
            }
            views.append(
                {
                    "kind": "bars",
                    "label": self._wording.measure(key).label,
                    "by": "Variable",
                    "bars": [
                        self._wording.experiment(variable, change)
                        for variable, change in zip(moved["variable"], moved["change"], strict=True)
                    ],
                    "effect": {"title": "Effect on the total", "suffix": "%", **numbers},
                    "note": " ".join(f"Variables that {why}: {n}." for why, n in counts.items() if n),
                }
            )
        about = (
            "Each variable is changed by itself. For a category, units at its first level are moved to the "
            "level shown, and the percentage is of their own total."
        )
        return [figure_of("What moves each total", views, about)]
