"""From a model and its observations to the fitted model."""

import dataclasses
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ..kernels.jit import Floats
from ..model.likelihood.joint import Composition, full_composition, pairwise_composition
from ..model.loading import build_system
from ..model.saving import rewritten
from ..model.system import System
from ..model.values import Labels
from ..problems import InputError, listing, plural
from .identification import check_identified
from .objective import Objective
from .observations import Observations
from .search import climb
from .starts import first_spots, guess, scattered
from .summit import Summit, examine
from .surface import Spot, Surface

Progress = Callable[[str], object]

_GRID_AGREEMENT = 0.1  # in log-likelihood
_SCATTER = 0.5


@dataclass(frozen=True)
class Method:
    pairwise: bool = False
    starts: int = 1
    seed: int = 1
    max_iterations: int = 500


def independent_version(system: System) -> System:
    """The model with every link between outcomes fixed at 0."""
    users = [
        {
            o.name
            for o in system.outcomes
            for index in o.indices.values()
            for term in index.terms
            if term.slot == slot
        }
        for slot in system.random_slots
    ]
    crossing = [
        slot
        for (a, b), slot in system.random.entries.items()
        if len(users[a] | users[b]) > 1 and system.values[slot] != 0
    ]
    if crossing or any(len(own) > 1 for own in users):
        raise system.random.place.error(
            "random coefficients link outcomes here, which no model file can undo; give each outcome its own"
        )
    system.without_links()  # for its checks
    changed = rewritten(system, dict.fromkeys(system.link_slots, 0), fit=None).document.data
    return build_system(dataclasses.replace(system.document, data=changed))  # so errors name the user's lines


def composition_of(data: Observations, pairwise: bool) -> Composition:
    if not pairwise:
        return full_composition(data.system)
    return pairwise_composition(data.system, [name for name, own in data.evidence.items() if own.continuous])


def fit(data: Observations, method: Method, progress: Progress) -> System:
    """The fitted model, whose `fit` says whether it converged."""
    system, problems = data.system, data.problems
    if not any(parameter.written.estimated for parameter in system.parameters):
        raise InputError(
            f"{system.document.label}: every number is fixed, so there is nothing to estimate; "
            "write `free` or {value: v} for those to fit"
        )
    for evidence in data.evidence.values():
        evidence.check_support(problems)
    if data.clusters is not None and not data.clusters.any():
        problems.add(data.source.label, f"the cluster '{data.selection.cluster}' is the same in every row")
    composition = composition_of(data, method.pairwise)
    if method.pairwise and len(composition) == 1:
        problems.warn(
            system.name,
            "the full likelihood is used, since a pair of outcomes and those it uses make up the model",
        )
    with problems.gathering():
        objective = Objective(data, composition)
    problems.raise_if_any()

    progress("Checking that the parameters are identified")
    guesses, generator = guess(data), np.random.default_rng(method.seed)
    surface = Surface(objective, guesses.units)
    if data.size <= len(surface.slots):
        cause = f"{plural(data.size, 'row')} cannot identify {plural(len(surface.slots), 'parameter')}"
        raise InputError(f"{data.source.label}: {cause}")
    first = first_spots(surface, guesses)
    check_identified(surface, scattered(surface, first[-1], 0.05, np.random.default_rng(0)), problems)
    problems.raise_if_any()

    search = _Search(surface, method, progress)
    search.begin_at(first[0])
    for _ in range(1, method.starts):
        search.begin_at(scattered(surface, first[0], _SCATTER, generator))
    if all(summit.failure for summit in search.summits) and len(first) > 1 and not search.ran_out:
        search.begin_at(first[1])
    return _written(surface, search.best(), search, composition)


class _Search:
    def __init__(self, surface: Surface, method: Method, progress: Progress) -> None:
        self.surface, self.method, self.progress = surface, method, progress
        self.summits: list[Summit] = []
        self.iterations, self.ran_out = 0, False

    def begin_at(self, spot: Spot) -> None:
        surface, most = self.surface, self.method.max_iterations
        label = f"Start {len(self.summits) + 1}: " if self.summits or self.method.starts > 1 else ""
        used, hessian = 0, None

        def climbing(iteration: int, at: Spot) -> None:
            height = at.height * surface.objective.mean_weight
            self.progress(f"{label}Iteration {used + iteration}, log-likelihood {height:,.4f}")

        def examining(done: int) -> None:
            self.progress(f"{label}Standard errors, {done + 1} of {len(surface.slots)}")

        for _ in range(4):
            result = climb(surface, spot, most - used, climbing, hessian)
            spot, used = result.spot, used + result.iterations
            if result.runaways:
                names = listing(surface.names[k] for k in result.runaways)
                summit = Summit(spot, f"the estimates of {names} grow without limit; fix one of them")
                break
            known = [s for s in self.summits if not s.failure and np.abs(s.spot.x - spot.x).max() < 1e-3]
            summit = known[0] if known else examine(surface, spot, examining)
            if not summit.unfinished or used >= most:
                break
            hessian = summit.hessian
        if summit.failure and used >= most:
            self.ran_out = True
            summit.failure = f"the limit of {plural(most, 'iteration')} was reached" + "".join(
                f", near where {edge}" for edge in summit.edges[:1]
            )
        self.summits.append(summit)
        self.iterations += used

    def best(self) -> Summit:
        """The highest true maximum; failing that, the highest point."""
        best = max(self.summits, key=lambda summit: (not summit.failure, summit.spot.height))
        problems, name = self.surface.objective.data.problems, self.surface.system.name
        for other in self.summits:
            if other.spot.height > best.spot.height + 0.01:
                problems.warn(name, f"another start went higher, but did not converge: {other.failure}")
            elif not other.failure and other.spot.height < best.spot.height - 0.01:
                problems.warn(name, "the starts reached different maxima, of which this is the highest")
        return best


def _rounded(number: Any, digits: int = 12) -> float:
    return float(f"{number:.{digits}g}")


def _triangle(matrix: Floats) -> list[list[float]]:
    return [[_rounded(entry) for entry in row[: k + 1]] for k, row in enumerate(matrix)]


def _written(surface: Surface, summit: Summit, search: _Search, composition: Composition) -> System:
    objective, data, system = surface.objective, surface.objective.data, surface.system
    values = surface.values(summit.spot.x)
    bounds = {slot: allowed.low for slot, allowed, _ in system.ranges if allowed.closed}
    for slot in bounds.keys() & {surface.slots[k] for k in summit.pinned}:
        values[slot] = bounds[slot]
    height = summit.spot.height
    if objective.on_grid and not summit.failure:
        gap = abs(objective.weights @ objective.by_row(values, finer=True) - height)
        if not gap < _GRID_AGREEMENT:
            cause = (
                f"the random coefficients spread too widely: a finer grid moves the likelihood by {gap:.2g}"
            )
            summit = dataclasses.replace(summit, failure=cause)

    record: dict[str, Any] = {
        "converged": not summit.failure,
        **({"failure": summit.failure} if summit.failure else {}),
        "log_likelihood": _rounded(height * objective.mean_weight),
        "likelihood": "pairwise" if len(composition) > 1 else "full",
        **({"pairs": [sorted(names) for names, _ in composition[1:]]} if len(composition) > 1 else {}),
        "observations": data.size,
        "parameters": len(surface.slots),
        "iterations": search.iterations,
    }
    if len(search.summits) > 1:
        record["starts"] = [
            _rounded(other.spot.height * objective.mean_weight, 10) for other in search.summits
        ]
    record |= _describe(data)
    numbers: dict[int, Any] = {slot: {"value": float(values[slot])} for slot in surface.slots}
    uncertainty = {}
    if not summit.failure:
        for edge in summit.edges:
            data.problems.warn(system.name, f"{edge}; the standard errors take that as given")
        if summit.pinned and search.method.starts == 1:
            data.problems.warn(system.name, "a maximum on a bound may be a local one; try more starts")
        uncertainty = _uncertainty(surface, summit, record)
        for k, name in enumerate(uncertainty["order"]):
            numbers[system.slots[name]]["se"] = _rounded(uncertainty["covariance"][k][k] ** 0.5, 6)
    if data.problems.warnings:  # without the file's path, since bundles are passed on
        record["warnings"] = [text.replace(data.source.label, "the data") for text in data.problems.warnings]
    return rewritten(
        system,
        numbers,
        name=system.name,
        calibration=None,
        fit=record | {"variables": _ranges(data)} | uncertainty,
    )


def _uncertainty(surface: Surface, summit: Summit, record: dict[str, Any]) -> dict[str, Any]:
    """Godambe's sandwich H⁻¹JH⁻¹, in the file's own parameters. It adds the criteria to `record`."""
    data, x = surface.objective.data, summit.spot.x
    kept = [k for k in range(x.size) if k not in summit.pinned]
    bread = np.linalg.inv(summit.curvature[np.ix_(kept, kept)])
    meat = surface.score_variance(summit.spot)[np.ix_(kept, kept)]
    stretch = np.outer(surface.stretch(x)[kept], surface.stretch(x)[kept])
    result = {
        "order": [surface.names[k] for k in kept],
        "covariance": _triangle(bread @ meat @ bread * stretch),
    }
    deviance, mean_weight = -2 * record["log_likelihood"], surface.objective.mean_weight
    if record["likelihood"] == "full" and data.selection.weight is None and data.clusters is None:
        record["aic"] = _rounded(deviance + 2 * x.size)
        record["bic"] = _rounded(deviance + np.log(data.size) * x.size)
    else:
        record["clic"] = _rounded(deviance + 2 * mean_weight * np.trace(bread @ meat))
        result["inverse_hessian"] = _triangle(bread * stretch / mean_weight)
    if record.get("clusters", np.inf) < max(30, x.size + 1):
        data.problems.warn(
            surface.system.name, f"{record['clusters']} clusters are too few for sound standard errors"
        )
    return result


def _describe(data: Observations) -> dict[str, Any]:
    selection, clusters = data.selection, data.clusters
    described = {
        "data": Path(data.source.label).name if data.source.files else None,
        "weight": selection.weight,
        "weight_total": selection.weight and _rounded(data.weights.sum()),
        "cluster": selection.cluster,
        "clusters": None if clusters is None else int(clusters.max()) + 1,
        "where": selection.where,
        "rows_left_out": data.left_out,
        "cells_filled": data.filled,
        "rows_by_outcome": {name: int(rows.sum()) for name, rows in data.applies.items() if not rows.all()},
        "outcomes_hash": data.fingerprint(),
    }
    return {key: value for key, value in described.items() if value}


def _ranges(data: Observations) -> dict[str, dict[str, float]]:
    columns = {name: data.values[name] for name in data.system.variables}
    known = {
        name: column[~np.isnan(column)] for name, column in columns.items() if not isinstance(column, Labels)
    }
    return {
        name: {"min": float(column.min()), "max": float(column.max()), "mean": _rounded(column.mean(), 6)}
        for name, column in known.items()
        if column.size
    }
