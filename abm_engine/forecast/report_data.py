"""What a run stores for its report beyond its tables, so that the page can be drawn from the folder alone."""

import dataclasses
import difflib
import hashlib
import json
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import Any

from ..analysis import emissions
from ..documents.document import Place
from ..engine.session import Session, Simulation
from ..engine.sums import ALL
from ..plan.charts import SURPLUS_HAS_NO_SHARES
from ..plan.graph import Simulated, reachable
from ..plan.planner import SUMMARY, Line
from ..problems import InputError, Problems
from ..results.folder import REPORT_DATA
from ..runfile.definition import BASE, Run
from ..runfile.presentation import (
    REPORT,
    VEHICLES,
    ChartSpec,
    MeasureKey,
    ReportSpec,
    checking,
    find_measure,
    measures_named,
)
from ..zones.schema import ZONES
from ..zones.shapes import read_shapes
from .chart_data import Chart, measures_chart, plain_numbers, summed_charts
from .distributions import distribution
from .outputs import Forecast

_MOST_DISTRIBUTIONS = 80


def check_names(
    spec: ReportSpec,
    place: Place,
    keys: Collection[MeasureKey],
    scenarios: Collection[str],
    problems: Problems,
) -> None:
    """Report the measures that the `report` key asks for and the run lacks, and warn of mistyped labels."""
    wanted = [(name, place / "headlines") for name in spec.headlines]
    wanted += [
        (own.measure_name, place / "observed" / n) for n, own in enumerate(spec.observed) if own.measure
    ]
    for name, at in wanted:
        with checking(at, problems):
            find_measure(name, keys, at)
    # A label for something that has been taken out of the run does no harm.
    labelled = {key for name in spec.measures for key in measures_named(name, keys)}
    unlabelled = [name for key in keys if key not in labelled for name in (".".join(key), key[1])]
    stray = [("measures", name, unlabelled) for name in spec.measures if not measures_named(name, keys)]
    unlabelled = [name for name in scenarios if name not in spec.scenarios]
    stray += [("scenarios", name, unlabelled) for name in spec.scenarios if name not in scenarios]
    for key, name, others in stray:
        for near in difflib.get_close_matches(name, others, n=1, cutoff=0.85):
            problems.warn(place / key / name, f"the run has no '{name}' to label; did you mean '{near}'?")


def prepare_report(session: Session) -> dict[str, Any] | None:
    """The zones' shapes, if the run has any, after checking the names in its `report` key."""
    run, problems = session.run, session.problems
    if problems.errors:  # measures would seem to be missing
        return None
    spec, place = run.presentation.spec, run.document.top / REPORT
    plans = [plan for own in session.plans.values() for plan in own if not plan.optional]
    lines = (line for plan in plans for line in plan.lines if line.section == SUMMARY)
    keys = {(line.table, line.measure.name): line.measure for line in lines}
    emitted = [(VEHICLES, measure) for measure in emissions.MEASURES] if run.emissions else []
    check_names(spec, place, dict.fromkeys([*keys, *emitted]), [plan.name for plan in plans], problems)
    for name, chart in spec.charts.items():
        for measure in chart.measures:
            with checking(at := place / "charts" / name / "measures", problems):
                if keys[find_measure(measure, keys, at)].change_only and chart.shown_statistic == "share":
                    raise at.error(SURPLUS_HAS_NO_SHARES)
    if run.shapes and (region := session.regions.get(0)):
        with problems.gathering():
            return read_shapes(run.shapes, region.zones.ids, run.tables[ZONES].id[0], spec.shape_id, problems)
    return None


def charts_digest(session: Session) -> str | None:
    """A hash of what the batches add up for the charts, or None if they add up nothing."""
    charts = [
        chart.spec.data_keys
        for plans in session.plans.values()
        for plan in plans
        for chart in plan.charts.values()
    ]
    return hashlib.sha256(json.dumps(charts).encode()).hexdigest() if charts else None


def _run_digest(record: Mapping[str, Any]) -> str:
    """A hash that ties the report's data to the run.json beside it."""
    return hashlib.sha256(json.dumps(record.get("identity"), sort_keys=True).encode()).hexdigest()


def read_report_data(folder: Path, record: Mapping[str, Any]) -> dict[str, Any]:
    """A folder's report_data.json; empty if it has none, or one left over from another run than `record`."""
    path = folder / REPORT_DATA
    try:
        data = json.loads(path.read_text(encoding="utf-8")) if path.is_file() else None
        if data and data["format"] != 1:
            raise InputError(f"{path}: a later version of abm-engine wrote it; use that version")
        return dict(data) if data and data["run"] == _run_digest(record) else {}
    except (json.JSONDecodeError, UnicodeError, KeyError, TypeError):
        raise InputError(
            f"{path}: it is damaged; remove it to draw the report from the tables alone"
        ) from None


def report_data(result: Forecast, simulation: Simulation, shapes: dict[str, Any] | None) -> dict[str, Any]:
    """The content of report_data.json."""
    run = result.run
    plans = {name: plan for name, plan in simulation.plans.items() if not plan.optional}
    lines = {
        (line.table, line.measure.name): line
        for plan in plans.values()
        for line in plan.lines
        if line.section == SUMMARY and line.grouping is None
    }
    simulation = dataclasses.replace(simulation, plans=plans)
    charts = summed_charts(simulation, run.draws, shapes) | _measures_charts(result, simulation, lines)
    order = [name for name in run.presentation.spec.charts if name in charts] or list(charts)
    histograms = list(result.histograms.items())[:_MOST_DISTRIBUTIONS]
    return {
        "format": 1,
        "run": _run_digest(result.record),
        "name": Path(run.document.label).stem,
        "description": run.description,
        "report": run.presentation.spec.model_dump(exclude_unset=True),
        "changes": {scenario.name: run.written_changes(scenario) for scenario in run.scenarios[1:]},
        "models": [
            {"name": system.name, "description": system.description, "source": system.source}
            for system in run.systems
        ],
        "group_by": list(run.base.group_by),
        "inputs": [key for key, line in lines.items() if not _is_simulated(line)],
        "results": [key for key in lines if key[1] in run.tables[key[0]].results],
        "calibration_targets": list(_calibration_targets(run)),
        "charts": [charts[name] for name in order],
        "distributions": [
            {
                "measure": key,
                "bars": own.labels,
                "shares": {s: plain_numbers(v) for s, v in own.shares.items()},
            }
            for key, sums in histograms
            if (own := distribution(sums))
        ],
        "shapes": shapes,
    }


def _is_simulated(line: Line) -> bool:
    return any(isinstance(node, Simulated) for node in reachable([line.tally.column], stop_at=Simulated))


def _calibration_targets(run: Run) -> Iterator[list[str]]:
    """The table, measure and group of each target that `abm calibrate` noted in the base's models."""
    for system in dict.fromkeys(use.system for use in run.base.models if use):
        for record in system.document.data.get("calibration") or []:
            targets = record.get("targets") if isinstance(record, dict) else None
            for target in targets if isinstance(targets, list) else []:
                if isinstance(target, dict):
                    yield [str(target.get(key, ALL)) for key in ("table", "measure", "group")]


def _measures_charts(
    result: Forecast, simulation: Simulation, lines: Mapping[MeasureKey, Line]
) -> dict[str, Chart]:
    """The charts of kind `measures`; if the run file names no chart, one for each choice and allocation."""
    named = result.run.presentation.spec.charts
    wanted = {
        name: (spec, keys)
        for name, spec in named.items()
        if (keys := [key for own in spec.measures for key in measures_named(own, lines)])
    }
    for name, statistic, keys in [] if named else _families(simulation, lines):
        spec = ChartSpec.model_validate({"kind": "measures", "measures": [name], "statistic": statistic})
        wanted[f"{keys[0][0]} {name}"] = spec.model_copy(update={"table": keys[0][0], "by": name}), keys
    return {
        name: measures_chart(name, spec, keys, result.change_only, simulation, result.run.draws)
        for name, (spec, keys) in wanted.items()
    }


def _families(
    simulation: Simulation, lines: Mapping[MeasureKey, Line]
) -> Iterator[tuple[str, str, list[MeasureKey]]]:
    """The name, statistic and measures of each choice, and of each outcome that divides a budget."""
    choices: dict[tuple[str, str], list[MeasureKey]] = {}
    for key, line in lines.items():
        if line.measure.level is not None:
            choices.setdefault((line.table, line.measure.column), []).append(key)
    yield from ((column, "share", keys) for (_, column), keys in choices.items())
    for step in simulation.plans[BASE].steps:
        for outcome in step.system.outcomes:
            parts = [(step.rows.table.name, own.column) for own in outcome.measures() if own.participation]
            if len(reported := [key for key in parts if key in lines]) > 1:
                yield outcome.name, "mean", reported
