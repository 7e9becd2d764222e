"""Exact draws of standard normals given that some linear functions of them lie in intervals or at points.

With the conditions' coefficients factored as A = LQ, where Q has orthonormal rows, only w = Qz is affected.
The equalities come first and fix their part of w. The rest is drawn by Botev's (2017) minimax tilting, as in
`truncated_normal` but between two limits. With L scaled to a unit diagonal, the proposal draws each wₖ from
N(μₖ, 1) within its limits, which then stand at lowₖ − sₖ and highₖ − sₖ, for sₖ = μₖ + Σⱼ<ₖ Lₖⱼwⱼ. Let gₖ(s)
be the log of the mass between them. Take any tangent point a, with m = g′(a) and μ = (L − I)′m. Then target
over proposal is proportional to

    Π exp(gₖ(sₖ) − gₖ(aₖ) − mₖ(sₖ − aₖ)),

which is at most 1 since gₖ is concave. So the draw is exact for every a, and the best one, which solves
a = (LL′ − I) m(a), keeps it quick however unlikely the conditions are.
"""

import math

import numpy as np

from ..jit import Floats, Integers, Keys, kernel
from ..normal_cdf.interval import log_mass_between, truncated_moments
from ..normal_cdf.univariate import log_cdf, quantile_of_log
from .streams import mix
from .tangent_point import fill_coupling, take_newton_step
from .ziggurat import next_uniform

_MOST_TRIES = 200_000
_MOST_NEWTON_STEPS, _MOST_HALVINGS = 200, 40
_SOLVED = 1e-6  # the squared residual at which a tangent point is good enough


@kernel
def draw_between(low: float, high: float, log_mass: float, uniform: float) -> float:
    """A standard normal given that it is between two limits, which have the mass exp(`log_mass`)."""
    sign = 1.0
    if low > -high:  # the lower tail keeps its digits
        sign, low, high, uniform = -1.0, -high, -low, 1.0 - uniform
    log_p = math.log(uniform) + log_mass
    if low > -math.inf:
        below = log_cdf(low)
        log_p = max(below, log_p) + math.log1p(math.exp(-abs(below - log_p)))
    return sign * min(max(quantile_of_log(min(log_p, -1e-300)), low), high)


@kernel
def _factor(basis: Floats, lower: Floats, low: Floats, high: Floats, size: int, fixed: Floats) -> int:
    """Turn the first `size` rows of `basis` from A into Q, fill `lower` with L, and count the equalities.

    The conditions are reordered, tightest first, and scaled to L's unit diagonal. `fixed` gets the w of the
    equalities, whose effect is taken out of the other conditions' limits.
    """
    equalities = 0
    for step in range(size):
        tightest, least, tightest_sd, tightest_centre = step, math.inf, 1.0, 0.0
        for row in range(step, size):
            variance = centre = 0.0
            for column in range(basis.shape[1]):
                variance += basis[row, column] ** 2
            for column in range(equalities, step):
                centre += lower[row, column] * fixed[column]
            sd = math.sqrt(variance)
            mass = log_mass_between((low[row] - centre) / sd, (high[row] - centre) / sd)
            if row == step or mass < least:
                tightest, least, tightest_sd, tightest_centre = row, mass, sd, centre
            if mass == -math.inf:
                break
        low[step], low[tightest] = low[tightest], low[step]
        high[step], high[tightest] = high[tightest], high[step]
        for column in range(basis.shape[1]):
            own = basis[tightest, column]
            basis[tightest, column] = basis[step, column]
            basis[step, column] = own / tightest_sd
        for column in range(step):
            own = lower[tightest, column]
            lower[tightest, column] = lower[step, column]
            lower[step, column] = own / tightest_sd
        low[step], high[step] = low[step] / tightest_sd, high[step] / tightest_sd
        for row in range(step + 1, size):
            overlap = 0.0
            for column in range(basis.shape[1]):
                overlap += basis[row, column] * basis[step, column]
            for column in range(basis.shape[1]):
                basis[row, column] -= overlap * basis[step, column]
            lower[row, step] = overlap
        lower[step, step] = 1.0
        if least == -math.inf and equalities == step:
            equalities, fixed[step] = step + 1, low[step]
            for row in range(step + 1, size):
                low[row] -= lower[row, step] * fixed[step]
                high[row] -= lower[row, step] * fixed[step]
        else:
            centre = tightest_centre / tightest_sd
            fixed[step] = truncated_moments(low[step] - centre, high[step] - centre)[2]
    return equalities


@kernel
def _residual(coupling: Floats, low: Floats, high: Floats, point: Floats, work: Floats) -> float:
    """The squared norm of a − coupling · m(a). The rows of `work` get m, −m′ and that residual."""
    for row in range(point.size):
        moments = truncated_moments(low[row] - point[row], high[row] - point[row])
        work[0, row], work[1, row] = moments[2], min(max(1.0 - moments[3], 0.0), 1.0)
    squared_norm = 0.0
    for row in range(point.size):
        work[2, row] = point[row]
        for column in range(point.size):
            work[2, row] -= coupling[row, column] * work[0, column]
        squared_norm += work[2, row] ** 2
    return squared_norm


@kernel
def _tangent_point(lower: Floats, low: Floats, high: Floats) -> tuple[Floats, Floats]:
    """The point a, by damped Newton steps, and m(a), converged or not."""
    size = low.size
    coupling, jacobian = np.empty((size, size)), np.empty((size, size))
    point, step, work = np.zeros(size), np.empty(size), np.empty((3, size))
    fill_coupling(lower, coupling)
    squared_norm = _residual(coupling, low, high, point, work)
    for _ in range(_MOST_NEWTON_STEPS):
        if squared_norm < _SOLVED:
            break
        take_newton_step(coupling, work[1], work[2], jacobian, step, point)
        before, squared_norm = squared_norm, _residual(coupling, low, high, point, work)
        for _ in range(_MOST_HALVINGS):
            if squared_norm < before:
                break
            for row in range(size):
                step[row] *= 0.5
                point[row] += step[row]
            squared_norm = _residual(coupling, low, high, point, work)
    return point, work[0]


@kernel
def _draw_tilted(lower: Floats, low: Floats, high: Floats, keys: Keys, out: Floats) -> None:
    """Fill `out` (keys, conditions) with standard normals w given low ≤ Lw ≤ high; NaN if that fails."""
    point, slope = _tangent_point(lower, low, high)
    tilt, peak = np.zeros(low.size), np.empty(low.size)
    for column in range(low.size):
        peak[column] = log_mass_between(low[column] - point[column], high[column] - point[column])
        for row in range(column + 1, low.size):
            tilt[column] += lower[row, column] * slope[row]
    for draw in range(keys.size):
        state, slack = keys[draw], -1.0
        for _ in range(_MOST_TRIES):
            uniform, state = next_uniform(state)
            slack = -math.log(uniform)
            for row in range(low.size):
                shift = tilt[row]
                for column in range(row):
                    shift += lower[row, column] * out[draw, column]
                log_mass = log_mass_between(low[row] - shift, high[row] - shift)
                slack += log_mass - peak[row] - slope[row] * (shift - point[row])
                if not slack >= 0.0:
                    break
                uniform, state = next_uniform(state)
                out[draw, row] = tilt[row] + draw_between(
                    low[row] - shift, high[row] - shift, log_mass, uniform
                )
            if slack >= 0.0:
                break
        if not slack >= 0.0:
            for row in range(low.size):
                out[draw, row] = math.nan


@kernel
def condition_normals(
    loadings: Floats,
    errors: Integers,
    references: Integers,
    lows: Floats,
    highs: Floats,
    cells: Keys,
    stream: np.uint64,
    noise: Floats,
) -> None:
    """Turn independent standard normals, `noise` (normals, draws, units), into draws given the conditions.

    Condition j of a unit is lows[j] ≤ (loadings[errors[j]] − loadings[references[j]]) · noise ≤ highs[j].
    `loadings` is (errors, normals), `errors` is (conditions,), and the other three are (conditions, units).
    A unit's conditions that have a finite limit must be linearly independent. `cells` is (draws, units).
    """
    count, (normals, draws, units) = errors.size, noise.shape
    basis, lower = np.empty((count, normals)), np.empty((count, count))
    low, high, fixed, keys = np.empty(count), np.empty(count), np.empty(count), np.empty(draws, np.uint64)
    own = np.empty(normals)
    for unit in range(units):
        size = 0
        for row in range(count):
            if lows[row, unit] > -math.inf or highs[row, unit] < math.inf:
                low[size], high[size] = lows[row, unit], highs[row, unit]
                for column in range(normals):
                    basis[size, column] = (
                        loadings[errors[row], column] - loadings[references[row, unit], column]
                    )
                size += 1
        if size == 0:
            continue
        first = _factor(basis, lower, low, high, size, fixed)
        for draw in range(draws):
            keys[draw] = mix(cells[draw, unit] ^ stream)
        drawn = np.empty((draws, size - first))
        _draw_tilted(lower[first:size, first:size], low[first:size], high[first:size], keys, drawn)
        for draw in range(draws):
            for column in range(normals):
                own[column] = noise[column, draw, unit]
            for row in range(size):
                move = fixed[row] if row < first else drawn[draw, row - first]
                for column in range(normals):
                    move -= basis[row, column] * own[column]
                for column in range(normals):
                    own[column] += move * basis[row, column]
            for column in range(normals):
                noise[column, draw, unit] = own[column]
