"""Exact draws from a normal distribution truncated above.

Plain rejection is tried while it is cheap, and then Botev's (2017) minimax tilting, whose
acceptance rate does not fall with the region's probability. With X = Lz, L scaled to a unit diagonal, the
tilted proposal draws each zₖ from N(μₖ, 1) cut off at tₖ = uₖ − Σⱼ<ₖ Lₖⱼzⱼ − μₖ standard deviations. Take
any tangent point a, with m = φ(a)/Φ(a) and μ = (I − L)′m. Then target over proposal is proportional to

    Π exp(ln Φ(tₖ) − ln Φ(aₖ) − mₖ(tₖ − aₖ)),

which is at most 1 since ln Φ is concave. So the draw is exact for every a, and solving for the best
one affects only the speed.
"""

import math

import numpy as np

from ..jit import Floats, Keys, kernel
from ..lanes import LANES, any_lane, in_every_lane, load, store, where
from ..normal_cdf.univariate import cdf, inverse_mills_ratio, log_cdf, quantile, quantile_of_log, to_quantiles
from .tangent_point import fill_coupling, take_newton_step
from .ziggurat import fill_next_normals, next_uniform

_REJECTION_TRIES = 50  # they cost about as much as one tilted draw
_INVERSION_LIMIT = -0.5  # below this limit, inverting the CDF beats folding the normal
_LEAST_LIMIT = -25.0  # below it, a share of the limit's mass could underflow
_TILTED_TRIES = 1_000_000
_FEW_CELLS = 8  # up to this many are quicker one at a time; with many goods, few cells share a pattern
_LANE_NUMBERS = np.arange(float(LANES))

# The rows of the work space of rejection, which has a column for each cell that is still to be drawn. The
# first three are the tightest variable's standardised limit, standard deviation and mass below that limit.
# Then come that variable's row of L, and the upper limits.
_LIMIT, _SD, _MASS, _ROWS_OF_L = range(4)


@kernel
def draw_below(limit: float, uniform: float) -> float:
    """A standard normal given that it is at most `limit`, by inverting the CDF at `uniform`."""
    if limit > _LEAST_LIMIT:
        return min(quantile(uniform * cdf(limit)), limit)
    return min(quantile_of_log(math.log(uniform) + log_cdf(limit)), limit)


@kernel
def _find_tightest(
    factor: Floats, first: int, size: int, upper: Floats, cells: int, tightest: Keys, work: Floats
) -> None:
    """Fill `tightest` with each cell's tightest variable, and the work space of rejection."""
    for start in range(0, cells, LANES):
        limit, tightest_sd = in_every_lane(math.inf), in_every_lane(1.0)
        tightest_row = in_every_lane(np.uint64(0))
        for row in range(size):
            variance = 0.0
            for column in range(row + 1):
                variance += factor[first + row, first + column] ** 2
            own = load(upper, (first + row, start))
            store(work, (_ROWS_OF_L + size + row, start), own)
            own /= math.sqrt(variance)
            tighter = own < limit
            limit, tightest_sd = where(tighter, own, limit), where(tighter, math.sqrt(variance), tightest_sd)
            tightest_row = where(tighter, np.uint64(row), tightest_row)
        store(work, (_LIMIT, start), limit)
        store(work, (_SD, start), tightest_sd)
        store(tightest, start, tightest_row)
    for column in range(size):
        for cell in range(cells):
            at = np.int64(tightest[cell])
            work[_ROWS_OF_L + column, cell] = where(column <= at, factor[first + at, first + column], 0.0)
    for cell in range(cells):
        work[_MASS, cell] = cdf(work[_LIMIT, cell]) if work[_LIMIT, cell] < _INVERSION_LIMIT else 1.0


@kernel
def _propose(
    factor: Floats, first: int, work: Floats, cells: int, inverted: Floats, proposal: Floats, accepted: Floats
) -> None:
    """Turn the standard normals in `proposal` (size, cells) into proposals, and set `accepted` to 1 or 0.

    The tightest variable gets a likelier value, and all that is independent of it stays as it is.
    `inverted` holds its standardised value for the cells whose limit calls for inversion.
    """
    size = proposal.shape[0]
    for start in range(0, cells, LANES):
        limit, sd, projection = load(work, (_LIMIT, start)), load(work, (_SD, start)), in_every_lane(0.0)
        for row in range(size):
            projection += load(work, (_ROWS_OF_L + row, start)) * load(proposal, (row, start))
        target = where(limit < 0.0, -abs(projection), projection)
        target = where(limit < _INVERSION_LIMIT, sd * load(inverted, start), target)
        shift, inside = (target - projection) / (sd * sd), load(_LANE_NUMBERS, 0) < cells - start
        for row in range(size):
            moved = load(proposal, (row, start)) + shift * load(work, (_ROWS_OF_L + row, start))
            store(proposal, (row, start), moved)
            value = in_every_lane(0.0)
            for column in range(row + 1):
                value += factor[first + row, first + column] * load(proposal, (column, start))
            inside &= value <= load(work, (_ROWS_OF_L + size + row, start))
            if not any_lane(inside):
                break
        store(accepted, start, where(inside, 1.0, 0.0))


@kernel
def draw_all_below(factor: Floats, first: int, stop: int, upper: Floats, states: Keys, z: Floats) -> None:
    """Fill each cell's z[first:stop] with standard normals given that Lz ≤ upper[first:stop]; NaN on failure.

    L is the lower triangle of factor[first:stop, first:stop]. `upper` and `z` have a column for each of the
    cells' `states`, which are used up. The cells make each try together, but none affects another.
    """
    size, left = stop - first, states.size
    width = (left + LANES - 1) // LANES * LANES
    work, proposal = np.zeros((_ROWS_OF_L + 2 * size, width)), np.zeros((size, width))
    inverted, accepted = np.zeros(width), np.zeros(width)
    lists = np.empty((3, width), dtype=np.uint64)
    cells, staying, leaving = lists[0], lists[1], lists[2]
    _find_tightest(factor, first, size, upper, left, staying, work)
    for cell in range(left):
        cells[cell] = cell

    for tries in range(_REJECTION_TRIES + 1):
        tried, left = left, int(np.int64(0))  # a literal 0 would compile the callees twice
        for column in range(tried):  # lists, since a branch on each cell would be mispredicted
            staying[np.uint64(left)] = leaving[np.uint64(column - left)] = column
            may_try = (work[_LIMIT, column] > _LEAST_LIMIT) & (tries < _REJECTION_TRIES)
            left += may_try & (accepted[column] == 0.0)
        gaps = 0
        for i in range(tried - left):
            at = leaving[i]
            gaps += at < np.uint64(left)
            if accepted[at]:
                for row in range(size):
                    z[np.uint64(first + row), cells[at]] = proposal[row, at]
            else:
                _draw_tilted(factor, first, stop, upper, states[at], z, cells[at])
        if left == 0:
            return
        for i in range(gaps):  # the last cells that stay fill the columns of the first that left
            gap, last = leaving[i], staying[np.uint64(left - 1 - i)]
            cells[gap], states[gap] = cells[last], states[last]
            for row in range(work.shape[0]):
                work[row, gap] = work[row, last]

        fill_next_normals(states, left, proposal)
        for column in range(left):
            state, inverts = states[column], work[_LIMIT, column] < _INVERSION_LIMIT
            uniform, following = next_uniform(state)
            inverted[column] = where(inverts, work[_MASS, column] * uniform, 0.5)
            states[column] = where(inverts, following, state)
        if left > _FEW_CELLS:
            to_quantiles(inverted[:left])
        else:
            for column in range(left):
                inverted[column] = quantile(inverted[column])
        _propose(factor, first, work, left, inverted, proposal, accepted)


@kernel
def _draw_tilted(
    factor: Floats, first: int, stop: int, upper: Floats, state: np.uint64, z: Floats, cell: int
) -> None:
    """`draw_all_below` for one cell, by minimax tilting."""
    size = stop - first
    lower, vectors = np.zeros((size, size)), np.zeros((7, size))
    limits, tangent_point, mills, peak = vectors[0], vectors[1], vectors[2], vectors[3]
    tilt, proposal, diagonal = vectors[4], vectors[5], vectors[6]
    order = np.empty(size, dtype=np.int64)
    for row in range(size):
        order[row] = row
        limits[row] = upper[first + row, cell]
        for column in range(row + 1):
            lower[row, column] = factor[first + row, first + column]
    _tightest_first(lower, limits, order)
    for row in range(size):
        diagonal[row] = lower[row, row]
        limits[row] /= diagonal[row]
        for column in range(row + 1):
            lower[row, column] /= diagonal[row]
    _solve_tangent_point(lower, limits, tangent_point, mills)
    for column in range(size):
        peak[column] = log_cdf(tangent_point[column])
        for row in range(column + 1, size):
            tilt[column] -= lower[row, column] * mills[row]

    for _ in range(_TILTED_TRIES):
        uniform, state = next_uniform(state)
        log_acceptance = -math.log(uniform)
        for row in range(size):
            cutoff = limits[row] - tilt[row]
            for column in range(row):
                cutoff -= lower[row, column] * proposal[column]
            log_acceptance += log_cdf(cutoff) - peak[row] - mills[row] * (cutoff - tangent_point[row])
            if not log_acceptance >= 0.0:
                break
            uniform, state = next_uniform(state)
            proposal[row] = tilt[row] + draw_below(cutoff, uniform)
        if log_acceptance >= 0.0:
            for row in range(size):
                value = 0.0
                for column in range(row + 1):
                    value += lower[row, column] * proposal[column]
                z[first + order[row], cell] = value * diagonal[row]
            for row in range(first, stop):  # from X back to the caller's standard normals
                for column in range(first, row):
                    z[row, cell] -= factor[row, column] * z[column, cell]
                z[row, cell] /= factor[row, row]
            return
    for row in range(first, stop):
        z[row, cell] = math.nan


@kernel
def _tightest_first(lower: Floats, limits: Floats, order: np.ndarray) -> None:
    """Put next the variable least likely to meet its limit, given the means of those before it."""
    size = limits.size
    means = np.zeros(size)
    for step in range(size):
        tightest, lowest = step, math.inf
        for row in range(step, size):
            slack, variance = limits[row], 0.0
            for column in range(step):
                slack -= lower[row, column] * means[column]
            for column in range(step, size):
                variance += lower[row, column] ** 2
            if slack / math.sqrt(variance) < lowest:
                tightest, lowest = row, slack / math.sqrt(variance)
        limits[step], limits[tightest] = limits[tightest], limits[step]
        order[step], order[tightest] = order[tightest], order[step]
        for column in range(size):
            lower[step, column], lower[tightest, column] = lower[tightest, column], lower[step, column]
        # Rotations of the columns keep LL′ and make this row triangular again.
        for column in range(step + 1, size):
            if lower[step, column] != 0.0:
                length = math.hypot(lower[step, step], lower[step, column])
                cosine, sine = lower[step, step] / length, lower[step, column] / length
                for row in range(step, size):
                    kept, moved = lower[row, step], lower[row, column]
                    lower[row, step] = cosine * kept + sine * moved
                    lower[row, column] = cosine * moved - sine * kept
                lower[step, column] = 0.0
        if lower[step, step] < 0.0:
            for row in range(step, size):
                lower[row, step] = -lower[row, step]
        means[step] = -inverse_mills_ratio(lowest)


@kernel
def _residual(coupling: Floats, limits: Floats, tangent_point: Floats, mills: Floats, out: Floats) -> float:
    """The squared norm of the tangent point's residual. It fills `out` with the residual, and `mills`."""
    for row in range(limits.size):
        mills[row] = inverse_mills_ratio(tangent_point[row])
    squared_norm = 0.0
    for row in range(limits.size):
        out[row] = tangent_point[row] - limits[row]
        for column in range(limits.size):
            out[row] -= coupling[row, column] * mills[column]
        squared_norm += out[row] ** 2
    return squared_norm


@kernel
def _solve_tangent_point(lower: Floats, limits: Floats, tangent_point: Floats, mills: Floats) -> None:
    """Solve a = u + (LL′ − I) m(a) by damped Newton steps. `mills` ends as m(a), converged or not."""
    size = limits.size
    coupling, jacobian, vectors = np.zeros((size, size)), np.zeros((size, size)), np.zeros((3, size))
    residual, step, curvature = vectors[0], vectors[1], vectors[2]
    for row in range(size):
        tangent_point[row] = limits[row]
    fill_coupling(lower, coupling)
    squared_norm = _residual(coupling, limits, tangent_point, mills, residual)
    for _ in range(200):
        if squared_norm < 1e-3:
            return
        for row in range(size):
            curvature[row] = min(max(mills[row] * (tangent_point[row] + mills[row]), 0.0), 1.0)
        take_newton_step(coupling, curvature, residual, jacobian, step, tangent_point)
        before, squared_norm = squared_norm, _residual(coupling, limits, tangent_point, mills, residual)
        for _ in range(40):
            if squared_norm < before:
                break
            for row in range(size):
                step[row] *= 0.5
                tangent_point[row] += step[row]
            squared_norm = _residual(coupling, limits, tangent_point, mills, residual)
