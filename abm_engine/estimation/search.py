"""The climb to a maximum, by a trust region.

The curvature is the scores' outer product (BHHH), plus a correction that is learnt from the steps and, if the
climb is slow, measured afresh. A logarithmic barrier that fades as the climb ends keeps every limit strictly,
so covariances stay positive definite in the file's own parameters, whichever of them are fixed or tied.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..kernels.jit import Floats
from .surface import Spot, Surface

LAST_BARRIER = 1e-6
_RUNAWAY = 1e3  # coordinates this far from their start, and gaining little, have no finite estimate
_TOLERANCE = 1e-7  # of g'H⁻¹g, the squared distance to the maximum in standard errors
_DIFFERENCE_STEP = 1e-3  # in standard errors


@dataclass(frozen=True)
class Climb:
    spot: Spot
    iterations: int
    runaways: tuple[int, ...] = ()  # coordinates


def barrier_terms(spot: Spot, barrier: float, multipliers: Floats) -> tuple[Floats, Floats]:
    """The gradient with the barrier's, and the barrier's curvature."""
    slopes = spot.margin_slopes
    return spot.gradient + slopes.T @ (barrier / spot.margins), (
        slopes.T * (multipliers / spot.margins)
    ) @ slopes


def _fall(spot: Spot, other: Spot, multipliers: Floats) -> Floats:
    """How much the Lagrangian's gradient falls from one spot to the other."""
    return spot.gradient - other.gradient + (spot.margin_slopes - other.margin_slopes).T @ multipliers


def measured_hessian(
    surface: Surface, spot: Spot, multipliers: Floats, report: Callable[[int], None]
) -> Floats | None:
    """Of minus the Lagrangian, by differences of the analytic gradient.

    The steps follow the outer product's own axes, so that the error is small beside the curvature in every
    direction, however badly the terms are scaled or correlated.
    """
    sizes, axes = np.linalg.eigh(spot.outer)
    falls = np.empty_like(axes)
    for k, length in enumerate(1 / np.sqrt(np.maximum(sizes, 1.0))):
        report(k)
        for step in _DIFFERENCE_STEP * length * np.array([1, -1, 0.01, -0.01]):
            if beside := surface.at(spot.x + step * axes[:, k], leeway=0.01):
                falls[:, k] = _fall(spot, beside, multipliers) / step
                break
        else:
            return None
    # Of the two estimates of an entry, take the one from the flatter axis, whose truncation error is less.
    turned = np.triu((axes.T @ falls).T)
    return np.asarray(axes @ (turned + np.triu(turned, 1).T) @ axes.T)


class Quadratic:
    """A local model of the surface. Its curvatures are made positive, so that every step points uphill."""

    def __init__(self, gradient: Floats, curvature: Floats) -> None:
        sizes, self._axes = np.linalg.eigh(curvature)
        self._sizes = np.maximum(np.abs(sizes), 1e-15 * np.abs(sizes).max() + 1e-100)
        self._gradient = self._axes.T @ gradient
        self.promise = float(self._gradient**2 @ (1 / self._sizes))  # g'H⁻¹g

    def step(self, radius: float) -> Floats:
        """The best step of about this length or less."""
        damping = 0.0
        for _ in range(30):
            step = self._gradient / (self._sizes + damping)
            length = np.linalg.norm(step)
            if length <= 1.05 * radius:
                break
            damping += (length / radius - 1) * length**2 / (step**2 @ (1 / (self._sizes + damping)))
        return np.asarray(self._axes @ step)


def climb(
    surface: Surface,
    spot: Spot,
    iterations: int,
    report: Callable[[int, Spot], None],
    hessian: Floats | None = None,
) -> Climb:
    """`hessian` is given to go on with a climb that is nearly done."""
    origin, resumed = spot.x, hessian is not None
    barrier = LAST_BARRIER if resumed else float(np.clip(surface.objective.data.size / 500, 0.1, 10))
    correction = np.zeros_like(spot.outer) if hessian is None else hessian - spot.outer
    multipliers, radius, corrected = barrier / spot.margins, 2.0, resumed
    patience = max(15, spot.x.size // 2)
    gains: list[float] = []
    for iteration in range(iterations + 1):
        report(iteration, spot)
        if iteration and iteration % patience == 0:
            travelled = np.abs(spot.x - origin)
            if travelled.max() > _RUNAWAY and 1e-4 < sum(gains[-patience:]) < 1 and iteration > 3 * patience:
                return Climb(spot, iteration, tuple(np.flatnonzero(travelled > _RUNAWAY / 100).tolist()))
            measured = measured_hessian(surface, spot, multipliers, lambda _: None)
            correction, corrected = (
                (correction, corrected) if measured is None else (measured - spot.outer, True)
            )
        while True:
            gradient, stiffness = barrier_terms(spot, barrier, multipliers)
            plain = spot.outer + stiffness
            model = Quadratic(gradient, plain + correction * corrected)
            if barrier == LAST_BARRIER or model.promise > 3 * barrier:
                break
            barrier = max(barrier / 20, LAST_BARRIER)
        if model.promise < _TOLERANCE or iteration == iterations or radius < 1e-10:
            break

        step = model.step(radius)
        closing = spot.margin_slopes @ step / spot.margins
        # Stop short of the limits, and see that the multipliers learn of the ones that the step ran into.
        move = step * min(1.0, 0.98 / max(-closing.min(initial=0), 1e-9))
        length, trial = float(np.linalg.norm(move)), surface.at(spot.x + move)
        if trial is None:
            radius = 0.4 * length
            continue
        gain = trial.height - spot.height + barrier * np.log(trial.margins / spot.margins).sum()
        expected = gradient @ move - 0.5 * move @ plain @ move
        expected_corrected = expected - 0.5 * move @ correction @ move
        ratio = (gain + 1e-13 * abs(spot.height)) / (expected_corrected if corrected else expected)
        corrected = abs(gain - expected_corrected) <= abs(gain - expected)
        radius = 0.4 * length if ratio < 0.1 else max(radius, 2.5 * length) if ratio > 0.6 else radius
        if ratio > -1:
            reference = trial if ratio > 0 else spot
            correction = _updated(
                correction, move, _fall(spot, trial, multipliers), reference.outer, ratio > 0
            )
        if ratio > 0:
            central = barrier / trial.margins
            multipliers = np.clip(
                barrier / spot.margins - multipliers * closing, central / 100, central * 100
            )
            gains.append(gain)
            spot = trial
    return Climb(spot, iteration)


def _updated(correction: Floats, move: Floats, fall: Floats, outer: Floats, moved: bool) -> Floats:
    """The least change that explains the fall in the gradient (the update of Dennis, Gay and Welsch)."""
    wanted, bend = fall - outer @ move, move @ correction @ move
    if moved and abs(bend) > 2 * abs(move @ wanted) and move @ outer @ move > 10:
        correction = correction * abs(move @ wanted / bend)  # what was learnt far off no longer holds
    left, weight = (
        wanted - correction @ move,
        fall if move @ fall > 0.05 * move @ outer @ move else outer @ move,
    )
    if not move @ weight > 0:
        return correction
    weight = weight / (move @ weight)
    return np.asarray(
        correction
        + np.outer(left, weight)
        + np.outer(weight, left)
        - (left @ move) * np.outer(weight, weight)
    )
