"""Whether the end of a climb is a maximum, judged by the true curvature there."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from ..kernels.jit import Floats
from ..problems import listing
from .identification import dependent_sets
from .search import LAST_BARRIER, Quadratic, barrier_terms, measured_hessian
from .surface import Spot, Surface

_CLOSE_ENOUGH = 1e-5  # of g'H⁻¹g: within 0.003 standard errors of the maximum
_AT_LIMIT = 1e-2  # a margin, in its own standard errors
_FLAT = 1e-2  # a curvature, in coordinates, below which the surface is probed


@dataclass
class Summit:
    """`failure` says why it is no maximum. `curvature` is `hessian` with that of the limits that bind."""

    spot: Spot
    failure: str = ""
    unfinished: bool = False  # whether to climb on with `hessian`
    hessian: Floats = field(default_factory=lambda: np.zeros((0, 0)))
    curvature: Floats = field(default_factory=lambda: np.zeros((0, 0)))
    edges: list[str] = field(default_factory=list)
    pinned: list[int] = field(default_factory=list)  # coordinates that sit on a bound of their own


def examine(surface: Surface, spot: Spot, report: Callable[[int], None]) -> Summit:
    summit = Summit(spot)
    _find_edges(surface, summit)
    if summit.failure:
        return summit
    hessian = measured_hessian(surface, spot, LAST_BARRIER / spot.margins, report)
    if hessian is None:
        summit.failure = "the likelihood cannot be computed all round the last point, so it is on an edge"
        return summit
    gradient, stiffness = barrier_terms(spot, LAST_BARRIER, LAST_BARRIER / spot.margins)
    summit.hessian, summit.curvature = hessian, hessian + stiffness
    summit.failure = _flatness(surface, summit)
    if Quadratic(gradient, summit.curvature).promise > _CLOSE_ENOUGH:
        summit.unfinished = True
        summit.failure = summit.failure or "the search stopped where the likelihood was still rising"
    return summit


def _find_edges(surface: Surface, summit: Summit) -> None:
    spot, first = summit.spot, 0
    for margin in surface.limits(spot.x):
        own = slice(first, first := first + np.size(margin.distance.value))
        slopes, distances = spot.margin_slopes[own], spot.margins[own]
        # With the other parameters held, so that a vague parameter is not taken for one at its limit.
        errors = np.sqrt((slopes**2 / np.maximum(np.diag(spot.outer), 1.0)).sum(axis=1))
        if (distances < np.maximum(_AT_LIMIT * errors, LAST_BARRIER)).any():
            summit.edges.append(margin.edge)
            if not margin.allowed:
                summit.failure = f"the likelihood has no maximum inside the model's limits: {margin.edge}"
            elif slopes.shape[0] == 1 == np.count_nonzero(slopes):
                summit.pinned.append(int(np.flatnonzero(slopes)[0]))


def _flatness(surface: Surface, summit: Summit) -> str:
    spot = summit.spot

    def leading(direction: Floats) -> str:
        order = np.argsort(-np.abs(direction))
        return listing(surface.names[k] for k in order if abs(direction[k]) > 0.2 * abs(direction[order[0]]))

    sizes, axes = np.linalg.eigh(summit.curvature)
    for size, axis in zip(sizes[sizes < _FLAT], axes.T, strict=False):
        if size < -_FLAT:
            return f"the search ended at a saddle and not a maximum, in {leading(axis)}; try more starts"
        sides = [surface.at(spot.x + reach * axis, leeway=0.5) for reach in (3.0, -3.0)]
        if size < 1e-9 or any(side and spot.height - side.height < 0.1 * size * 4.5 for side in sides):
            return (
                f"the likelihood is flat or still rising along {leading(axis)}, so the data give no finite "
                "estimate (as when a term predicts an outcome perfectly); fix or remove it"
            )
    free = [k for k in range(spot.x.size) if k not in summit.pinned]
    for members in dependent_sets(spot.outer[np.ix_(free, free)], surface.objective.data.size):
        names = listing(surface.names[free[k]] for k in members)
        return f"at the maximum, too few rows inform {names} to identify it; fix or remove one"
    return ""
