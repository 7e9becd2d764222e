"""From a simulation's sums to the figures of each chart, with their changes and standard errors."""

import itertools
import json
import math
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from ..engine.chart_sums import AMOUNT, LEFT_OUT, WEIGHT
from ..engine.session import Simulation
from ..engine.sums import FOLDS, MISSING, Groups, Sums
from ..kernels.jit import Floats
from ..model.values import Labels
from ..plan.charts import ChartSum
from ..plan.graph import is_surplus
from ..results.summary import line_series, ratio, weights_differ, without_rounding_noise
from ..runfile.definition import BASE
from ..runfile.presentation import ChartSpec, MeasureKey

Chart = dict[str, Any]  # as report_data.json holds it
_DAYS_SHOWN = 8
_MOST_BARS = 200


def plain_numbers(values: Any) -> list[float | None]:
    """Numbers for JSON: to seven digits, with None for those that are not finite."""
    return [
        float(f"{value:.7g}") if math.isfinite(value) else None
        for value in np.asarray(values, float).tolist()
    ]


def _estimates(parts: Mapping[str, tuple[Floats, Floats]], draws: int) -> dict[str, Any]:
    """Each scenario's ratios of sums, with their changes from the base and the standard errors of both.

    `parts` has each scenario's numerators and denominators, both (folds, bars).
    Draw d is in fold d mod folds.
    """
    folds = len(next(iter(parts.values()))[0])
    sizes = np.bincount(np.arange(draws) % folds)[:, None]

    def error(residuals: Floats, scale: Floats) -> Floats:
        variance = draws / (folds - 1) * (residuals**2 / sizes).sum(axis=0) if folds > 1 else scale * np.nan
        return without_rounding_noise(np.sqrt(variance), scale)

    values = {name: ratio(above.sum(axis=0), below.sum(axis=0)) for name, (above, below) in parts.items()}
    residuals = {
        name: ratio(above - values[name] * below, below.sum(axis=0)) for name, (above, below) in parts.items()
    }
    series = {}
    for name, value in values.items():
        own = {"value": value, "se": error(residuals[name], value)}
        if name != BASE and BASE in values:
            own["change"] = without_rounding_noise(value - values[BASE], value)
            own["change_se"] = error(residuals[name] - residuals[BASE], value)
        series[name] = {key: plain_numbers(numbers) for key, numbers in own.items()}
    return {"series": series, "folds": folds}


def _fraction(amounts: Floats, weights: Floats, statistic: str, draws: int) -> tuple[Floats, Floats]:
    """The numerators and denominators of a statistic, from amounts and weights of (folds, bars)."""
    sizes = np.bincount(np.arange(draws) % len(amounts))[:, None].astype(np.float64)
    below = {"total": sizes, "mean": weights, "share": amounts.sum(axis=1, keepdims=True)}[statistic]
    return amounts, np.broadcast_to(below, amounts.shape)


def _described(name: str, spec: ChartSpec) -> Chart:
    return {"name": name, **spec.model_dump(exclude_none=True), "statistic": spec.shown_statistic}


def measures_chart(
    name: str,
    spec: ChartSpec,
    keys: list[MeasureKey],
    surpluses: Collection[MeasureKey],
    simulation: Simulation,
    draws: int,
) -> Chart:
    """A chart with a bar for each of some measures of the summary, some of which may be `surpluses`."""
    parts, held = {}, {}
    for scenario, plan in simulation.plans.items():
        lines = {(own.table, own.measure.name): own for own in plan.lines if own.grouping is None}
        amounts, weights = np.zeros((2, draws, len(keys)))
        for bar, line in enumerate(map(lines.get, keys)):
            if line:
                by_group = line_series(line, simulation.sums[line.tally])
                amounts[:, bar], weights[:, bar] = (own.sum(axis=1) for own in by_group)
        above, below = _fraction(amounts, weights, spec.shown_statistic, draws)
        parts[scenario] = above, below * [key in lines for key in keys]  # it has no figure for what it lacks
        held[scenario] = weights.mean(axis=0)
    is_surplus_bar = np.array([key in surpluses for key in keys])
    chart = _described(name, spec) | {
        "bars": list(map(list, keys)),
        "change_only": bool(is_surplus_bar.any()),
    }
    if (has_level := is_surplus_bar & parts[BASE][0].any(axis=0)).any():
        parts = {
            s: own for s, own in parts.items() if not weights_differ(held[s], held[BASE])[has_level].any()
        }
        chart["has_other_units"] = len(parts) < len(held)
    return chart | _estimates(parts, draws)


def summed_charts(simulation: Simulation, draws: int, shapes: Mapping[str, Any] | None) -> dict[str, Chart]:
    """The charts that have sums of their own, by name."""
    charts = {}
    for name, planned in simulation.plans[BASE].charts.items():
        sums = {
            scenario: simulation.sums[plan.charts[name].node]
            for scenario, plan in simulation.plans.items()
            if name in plan.charts
        }
        chart, node = _described(name, planned.spec), planned.node
        if isinstance(node, ChartSum):
            zones = shapes["ids"] if shapes and planned.spec.kind == "map" else None
            chart |= _bars(node, planned.spec, sums, draws, zones)
        else:
            chart |= {"units": node.units.table.name} | _days(sums)
        charts[name] = chart
    return charts


def _bars(
    node: ChartSum, spec: ChartSpec, sums: Mapping[str, Sums], draws: int, zones: list[str] | None
) -> Chart:
    groups = Groups()
    positions = {scenario: groups.positions(own.labels) for scenario, own in sums.items()}
    if zones:  # the shapes in their order, and one more bar for the rows that are in none of them
        labels = Labels(np.arange(len(groups.labels), dtype=np.int32), tuple(groups.labels))
        found = np.where((codes := labels.codes_in(tuple(zones))) < 0, len(zones), codes)
        positions, bars = {s: found[own].tolist() for s, own in positions.items()}, [*zones, MISSING]
    else:
        bars = groups.labels
    arrays = {scenario: np.zeros((min(draws, FOLDS), len(bars), 3)) for scenario in sums}
    for scenario, own in sums.items():
        if own.labels:
            np.add.at(arrays[scenario].swapaxes(0, 1), positions[scenario], own.array.swapaxes(0, 1))
    weights = sum(array[:, :, WEIGHT].sum(axis=0) for array in arrays.values()) + np.zeros(len(bars))
    base = arrays[BASE].sum(axis=0) / draws
    chart: Chart = {
        "change_only": bool(node.amount and is_surplus(node.amount)),
        "rows": float(base[:, WEIGHT:].sum()),
        "without_amount": float(base[:, LEFT_OUT].sum()),
    }
    if chart["change_only"] and base[:, AMOUNT].any():  # the level of a surplus would move with its units
        held = {scenario: array[:, :, WEIGHT].sum(axis=0) / draws for scenario, array in arrays.items()}
        arrays = {s: own for s, own in arrays.items() if not weights_differ(held[s], held[BASE]).any()}
        chart["has_other_units"] = len(arrays) < len(held)
    shown = np.flatnonzero(weights)
    if zones:
        shown, chart["off_the_map"] = np.arange(len(zones)), float(base[-1, WEIGHT])
    elif node.edges:  # empty bins stay if they lie between filled ones, and so does every hour
        filled = shown[shown <= len(node.edges)]
        ends = (0, len(node.edges)) if node.period or not filled.size else (filled[0], filled[-1])
        shown = np.union1d(np.arange(ends[0], ends[1] + 1), shown) if bars else shown
        bars = [*_bin_labels(node), MISSING]
    elif shown.size > _MOST_BARS:
        chart["more_bars"] = shown.size - _MOST_BARS
        shown = np.sort(np.argsort(-weights, kind="stable")[:_MOST_BARS])
    fractions = {
        scenario: _fraction(array[:, :, AMOUNT], array[:, :, WEIGHT], spec.shown_statistic, draws)
        for scenario, array in arrays.items()
    }
    parts = {scenario: (above[:, shown], below[:, shown]) for scenario, (above, below) in fractions.items()}
    return chart | {"bars": [bars[position] for position in shown]} | _estimates(parts, draws)


def _bin_labels(node: ChartSum) -> list[str]:
    if node.period:
        return [f"{hour:02}:00" for hour in range(len(node.edges) + 1)]
    edges = [f"{edge:,.10g}" for edge in node.edges]
    between = (f"{low} to {high}" for low, high in itertools.pairwise(edges))
    return [f"below {edges[0]}", *between, f"{edges[-1]} or more"]


def _days(sums: Mapping[str, Sums]) -> Chart:
    """The rows of a few units that have some in the base, by scenario; None for a unit that one lacks."""

    def spans(rows: dict[str, list[str | None]]) -> list[dict[str, Any]]:
        listed = (dict(zip(rows, row, strict=True)) for row in zip(*rows.values(), strict=True))
        timed = (row | {key: float(row[key] or "nan") for key in ("start", "end")} for row in listed)
        return sorted(
            (row for row in timed if np.isfinite([row["start"], row["end"]]).all()), key=lambda r: r["start"]
        )

    days = {name: {id: spans(rows) for id, rows in map(json.loads, own.labels)} for name, own in sums.items()}
    ids = [id for id, rows in days[BASE].items() if rows]
    ids = ids[:: max(1, len(ids) // _DAYS_SHOWN)][:_DAYS_SHOWN]
    return {"bars": ids, "days": {name: [own.get(id) for id in ids] for name, own in days.items()}}
