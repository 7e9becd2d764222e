"""How well a model predicts observed data: the measures of the event-count paper's Appendix D, for any kind.

The probability of a whole row comes from the likelihood. The others come from seeded simulation, so they
describe what a forecast will do.
"""

import dataclasses
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ..kernels.jit import Flags, Floats, Integers
from ..model.block import InvalidCells, Units
from ..model.draws import Draws
from ..model.likelihood.base import OutcomeLikelihood
from ..model.likelihood.joint import full_composition, with_causes
from ..model.outcome import Outcome
from ..model.values import Labels, Value, as_numbers
from .objective import Objective
from .observations import Observations

_CELLS = 200_000  # rows times draws that are simulated at once
_HIGHEST_LISTED = 4
_MEAN = "mean"


def assess_fit(data: Observations, draws: int, seed: int) -> dict[str, Any]:
    """The observed and predicted totals and the measures of fit, as `abm.assess` returns them."""
    objective = Objective(data, full_composition(data.system))
    logs = objective.by_row(data.system.values)
    data.complain(np.isnan(logs), "the model's numbers are not valid for this row, so it has no likelihood")
    data.problems.raise_if_any()
    cases: list[tuple[str, str, float, float]] = []
    correct: dict[str, float] = {}
    for likelihood in data.likelihoods.values():
        _predict(data, likelihood, draws, seed, cases, correct)
    table = pd.DataFrame(cases, columns=["measure", "case", "observed", "predicted"])
    table["ape"] = 100 * (table["predicted"] / table["observed"].where(table["observed"] != 0) - 1).abs()
    counted = table[(table["case"] != _MEAN) & (table["observed"] > 0)]
    sums = (
        counted.assign(part=counted["ape"] * counted["observed"])
        .groupby("measure", sort=False)[["part", "observed"]]
        .sum()
    )
    measures = pd.DataFrame({"weighted_ape": sums["part"] / sums["observed"]})
    measures["probability_correct"] = pd.Series(correct, dtype=np.float64)
    discrete = all(likelihood.is_probability for likelihood in data.likelihoods.values())
    return {
        "observations": data.size,
        "log_likelihood": float(data.weights @ logs),
        "probability_correct": _mean_probability(objective, logs) if discrete else None,
        "measures": measures.reset_index(),
        "cases": table,
    }


def _mean_probability(objective: Objective, logs: Floats) -> float:
    """The weighted mean of each row's probability, from the objective's log-likelihoods by row."""
    data = objective.data
    if objective.shares_tastes:  # then `logs` are those of whole persons
        logs = Objective(data.without_panel(), full_composition(data.system)).by_row(data.system.values)
    return float(np.average(np.exp(logs), weights=data.weights))


def _predict(
    data: Observations,
    likelihood: OutcomeLikelihood,
    draws: int,
    seed: int,
    cases: list[tuple[str, str, float, float]],
    correct: dict[str, float],
) -> None:
    """Add one outcome's observed and predicted totals to `cases`, and its hit rates to `correct`."""
    outcome = likelihood.outcome
    columns = [column for column, needed in outcome.observed_columns().items() if needed]
    known = [~np.isnan(own) for column in columns if not isinstance(own := data.values[column], Labels)]
    rows = np.flatnonzero(np.all([data.applies[outcome.name], *known], axis=0))
    weights = data.weights[rows]
    observed = _with_zones_as_levels(data, outcome, {column: data.values[column][rows] for column in columns})
    predicted: dict[tuple[str, str], float] = defaultdict(float)
    for drawn in _simulations(data, outcome, rows, draws, seed):
        simulated = _with_zones_as_levels(data, outcome, drawn)
        for key, total in _totals(likelihood, columns, simulated, weights):
            predicted[key] += total / draws
        for column in columns:
            own = _class_of(likelihood, column, observed[column])
            if own is not None:
                hits = (_class_of(likelihood, column, simulated[column]) == own) @ weights
                correct[column] = correct.get(column, 0.0) + float(hits.sum() / (draws * weights.sum()))
    for key, total in _totals(likelihood, columns, observed, weights):
        scale = weights.sum() if key[1] == _MEAN else 1.0
        cases.append((*key, total / scale, predicted[key] / scale))


def _with_zones_as_levels(data: Observations, outcome: Outcome, values: dict[str, Value]) -> dict[str, Value]:
    """The values, with an outcome's zones as labels, since ids that are numbers are still not amounts."""
    if data.region is None:
        return values
    zones = data.region.zones
    return values | {name: Labels(zones.positions(values[name]), zones.ids) for name in outcome.zone_columns}


def _class_of(likelihood: OutcomeLikelihood, column: str, value: Value) -> Any:
    """What a correct prediction must match: the alternative, the count, or whether a good is consumed."""
    if isinstance(value, Labels):
        return value.codes
    return value if likelihood.outcome.whole_numbers else value > 0 if column in likelihood.parts else None


def _totals(
    likelihood: OutcomeLikelihood, columns: list[str], values: dict[str, Value], weights: Floats
) -> Iterator[tuple[tuple[str, str], float]]:
    """Each measure and case, and its weighted total over the cells."""

    def total(cells: Any) -> float:
        return float((cells @ weights).sum())

    if len(likelihood.parts) > 1:
        used: Flags = np.array([as_numbers(values[column]) > 0 for column in likelihood.parts])
        measure, kinds = f"{likelihood.outcome.name} (combinations)", used.sum(axis=0)
        yield (measure, "none"), total(kinds == 0)
        yield from (
            ((measure, f"only {part}"), total(own & (kinds == 1)))
            for part, own in zip(likelihood.parts, used, strict=True)
        )
    for column in columns:
        value = values[column]
        if isinstance(value, Labels):
            by_cell = np.broadcast_to(weights, value.shape).reshape(-1)
            sums = np.bincount(value.codes.reshape(-1), by_cell, len(value.levels)).tolist()
            yield from (((column, level), own) for level, own in zip(value.levels, sums, strict=True))
            continue
        if likelihood.outcome.whole_numbers:
            yield from (((column, str(count)), total(value == count)) for count in range(_HIGHEST_LISTED))
            yield (column, f"{_HIGHEST_LISTED} or more"), total(value >= _HIGHEST_LISTED)
        elif column in likelihood.parts:
            yield (column, "0"), total(value == 0)
            yield (column, "above 0"), total(value > 0)
        yield (column, _MEAN), total(value)


def _simulations(
    data: Observations, outcome: Outcome, rows: Integers, draws: int, seed: int
) -> Iterator[dict[str, Value]]:
    """Blocks of draws of an outcome, from the variables alone."""
    system, needed = data.system, with_causes(data.system, [outcome.name])
    units = Units(rows.size, {name: data.values[name][rows] for name in system.variables}, data.region)
    part = dataclasses.replace(system, outcomes=tuple(own for own in system.outcomes if own.name in needed))
    step = max(1, _CELLS // rows.size)
    for first in range(0, draws, step):
        stream = Draws.of_units(
            rows.astype(np.uint64), seed, "assess", range(first, min(first + step, draws))
        )
        try:
            block = part.simulate(units, stream, {})
        except InvalidCells as faulty:
            for fault in faulty.faults:
                data.complain(
                    rows[fault.cells.any(axis=0)], f"it cannot be simulated: {fault.cause}; see {fault.place}"
                )
            data.problems.raise_if_any()
        yield block.drawn
