"""The climb to a maximum.

Steps use the scores' outer product (BHHH) while far off, and then BFGS updates of it. A logarithmic barrier
that fades as the climb ends keeps every limit strictly, so covariances stay positive definite in the file's
own parameters, whichever of them are fixed or tied.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..kernels.jit import Floats
from .surface import Spot, Surface

LAST_BARRIER = 1e-6
_TOLERANCE = 1e-7  # of g'H⁻¹g, the squared distance to the maximum in standard errors
_OUTER_PRODUCT_STEPS = 12


@dataclass(frozen=True)
class Climb:
    spot: Spot
    iterations: int
    stalled: bool = False  # no step uphill could be found


def barrier_terms(spot: Spot, barrier: float, multipliers: Floats) -> tuple[Floats, Floats]:
    """The gradient with the barrier's, and the barrier's curvature."""
    slopes = spot.margin_slopes
    return spot.gradient + slopes.T @ (barrier / spot.margins), (
        slopes.T * (multipliers / spot.margins)
    ) @ slopes


def solve_positive(matrix: Floats, vector: Floats) -> Floats:
    """With the eigenvalues made positive, so that the result points uphill."""
    scale = 1 / np.sqrt(np.maximum(np.abs(np.diag(matrix)), 1e-30))
    sizes, directions = np.linalg.eigh(matrix * np.outer(scale, scale))
    return np.asarray(
        scale * (directions @ (directions.T @ (scale * vector) / np.maximum(np.abs(sizes), 1e-13)))
    )


def climb(
    surface: Surface,
    spot: Spot,
    iterations: int,
    report: Callable[[int, Spot], None],
    hessian: Floats | None = None,
) -> Climb:
    """`hessian`, of minus the log-likelihood, is given to go on with a climb that is nearly done."""
    barrier = 0.3 if hessian is None else LAST_BARRIER
    curvature, learning = (spot.outer, False) if hessian is None else (hessian, True)
    multipliers, reach = barrier / spot.margins, 2.0
    for iteration in range(iterations + 1):
        report(iteration, spot)
        while True:
            gradient, stiffness = barrier_terms(spot, barrier, multipliers)
            step = solve_positive(curvature + stiffness, gradient)
            promise = float(gradient @ step)
            if barrier == LAST_BARRIER or promise > 10 * barrier:
                break
            barrier = max(barrier / 30, LAST_BARRIER)
        if promise < _TOLERANCE or iteration == iterations:
            break

        closing = spot.margin_slopes @ step / spot.margins
        longest = min(reach / np.abs(step).max(), 0.99 / max(-closing.min(initial=0), 1e-9))
        reached = _line_search(surface, spot, step, promise, barrier, longest)
        if reached is None:
            if curvature is spot.outer:
                return Climb(spot, iteration, stalled=True)
            curvature, multipliers = spot.outer, barrier / spot.margins
            continue

        move, central = reached.x - spot.x, barrier / reached.margins
        reach = max(2.0, 3 * np.abs(move).max())
        multipliers = np.clip(barrier / spot.margins - multipliers * closing, central / 100, central * 100)
        learning |= promise < 10 or iteration >= _OUTER_PRODUCT_STEPS
        if learning:
            fall = (
                spot.gradient
                - reached.gradient
                + (spot.margin_slopes - reached.margin_slopes).T @ multipliers
            )
            curvature = _updated(curvature, move, fall)
        else:
            curvature = reached.outer
        spot = reached
    return Climb(spot, iteration)


def _line_search(
    surface: Surface, spot: Spot, step: Floats, promise: float, barrier: float, longest: float
) -> Spot | None:
    def gain(other: Spot) -> float:
        return float(other.height - spot.height + barrier * np.log(other.margins / spot.margins).sum())

    length, rounding = min(1.0, longest), 1e-12 * abs(spot.height)
    for attempt in range(25):
        trial = surface.at(spot.x + length * step)
        if trial is None:
            length *= 0.4
        elif gain(trial) < 1e-4 * length * promise - rounding:
            length *= np.clip(0.5 / (1 - gain(trial) / (length * promise)), 0.1, 0.5)
        else:
            # Where the surface is nearly straight, the curvature was overrated: go further.
            while attempt == 0 and gain(trial) > 0.85 * length * promise + rounding and 3 * length < longest:
                further = surface.at(spot.x + 3 * length * step)
                if further is None or gain(further) <= gain(trial):
                    break
                trial, length = further, 3 * length
            return trial
    return None


def _updated(curvature: Floats, move: Floats, fall: Floats) -> Floats:
    """BFGS, with Powell's damping to keep the matrix positive definite."""
    expected = curvature @ move
    bend, seen = move @ expected, move @ fall
    if not bend > 0:
        return curvature
    if seen < 0.1 * bend:
        share = 0.9 * bend / (bend - seen)
        fall = share * fall + (1 - share) * expected
    return np.asarray(curvature - np.outer(expected, expected) / bend + np.outer(fall, fall) / (move @ fall))
