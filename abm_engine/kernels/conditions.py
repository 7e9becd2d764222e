"""The likelihood of linear conditions on a normal vector w, row by row, with its slopes.

A condition is lower < a·w ≤ upper, or a·w = upper. The result is the density of the equalities times the
probability of the intervals given them. Rows are the last axis of every array.
"""

import math

import numpy as np

from .interval import ZERO
from .jit import Floats, Integers, inlined, kernel
from .normal import LOG_SQRT_2PI
from .rectangles import log_rectangle

ABSENT, INTERVAL, EQUALITY = range(3)


@inlined
def _sweep(matrix: Floats, size: int, held: int) -> float:
    """Condition on the first `held` variables in place, and give their log determinant.

    [[A, B'], [B, C]] becomes [[−A⁻¹, A⁻¹B'], [BA⁻¹, C − BA⁻¹B']].
    """
    log_determinant = 0.0
    for k in range(held):
        pivot = matrix[k, k]
        log_determinant += math.log(pivot)
        for i in range(size):
            for j in range(size):
                if i != k and j != k:
                    matrix[i, j] -= matrix[i, k] * matrix[k, j] / pivot
        for i in range(size):
            matrix[i, k] = matrix[k, i] = matrix[i, k] / pivot
        matrix[k, k] = -1.0 / pivot
    return log_determinant


@inlined
def _log_conditional(
    size: int,
    held: int,
    bounds: Floats,
    matrix: Floats,
    by_bounds: Floats,
    by_matrix: Floats,
    work: tuple[Floats, ...],
) -> float:
    """One row, equalities first. bounds is (2, ·); `matrix` is the covariance, and is overwritten."""
    low, high, by_low, by_high, sd, solved, pull, correlation, by_correlation = work
    free = size - held
    total = -0.5 * _sweep(matrix, size, held) - held * LOG_SQRT_2PI
    for i in range(size):
        solved[i] = 0.0  # minus the precision times the held values, then the others' conditional means
        for k in range(held):
            solved[i] += matrix[i, k] * bounds[1, k]
        if i < held:
            total += 0.5 * solved[i] * bounds[1, i]
    for i in range(free):
        sd[i] = math.sqrt(matrix[held + i, held + i])
        low[i] = (bounds[0, held + i] - solved[held + i]) / sd[i]
        high[i] = (bounds[1, held + i] - solved[held + i]) / sd[i]
        correlation[i, i] = 1.0
        for j in range(i):
            correlation[i, j] = correlation[j, i] = matrix[held + i, held + j] / (sd[i] * sd[j])
    total += log_rectangle(free, low, high, correlation, np.bool_(True), by_low, by_high, by_correlation)

    for i in range(free):
        by_bounds[0, held + i], by_bounds[1, held + i] = by_low[i] / sd[i], by_high[i] / sd[i]
        pull[held + i] = -(by_low[i] + by_high[i]) / sd[i]
        # The probability does not depend on a variable's unit, which gives the slope in its variance.
        stretch = (by_low[i] * low[i] if by_low[i] else 0.0) + (by_high[i] * high[i] if by_high[i] else 0.0)
        for j in range(free):
            if j != i:
                slope = by_correlation[max(i, j), min(i, j)]
                by_matrix[held + i, held + j] = 0.5 * slope / (sd[i] * sd[j])
                stretch += slope * correlation[i, j]
        by_matrix[held + i, held + i] = -0.5 * stretch / sd[i] ** 2
    for k in range(held):
        pull[k] = 0.0
        for i in range(held, size):
            pull[k] -= pull[i] * matrix[i, k]
            by_matrix[i, k] = 0.0
            for j in range(held, size):
                by_matrix[i, k] -= by_matrix[i, j] * matrix[j, k]
        by_bounds[0, k], by_bounds[1, k] = 0.0, solved[k] - pull[k]
    for k in range(held):
        for m in range(held):
            slope = 0.5 * (solved[k] * solved[m] + matrix[k, m] - pull[k] * solved[m] - pull[m] * solved[k])
            for i in range(held, size):
                slope -= matrix[i, k] * by_matrix[i, m]
            by_matrix[k, m] = slope
    for k in range(held):
        for i in range(held, size):
            by_matrix[i, k] = by_matrix[k, i] = by_matrix[i, k] - 0.5 * pull[i] * solved[k]
    return total


@kernel
def fill_log_likelihoods(
    kinds: Integers,
    bounds: Floats,
    loadings: Floats,
    covariance: Floats,
    out: Floats,
    by_bounds: Floats,
    by_loadings: Floats,
    by_covariance: Floats,
) -> None:
    """kinds (m, n); bounds (2, m, n); loadings (m, E, n); covariance (E, E, 1 or n); out (n,).

    The slopes must start at 0, and have their inputs' shapes with n rows. That of a covariance, which
    stands on both sides of the diagonal, goes below it.
    """
    most, errors, rows = loadings.shape
    order = np.empty(most, dtype=np.int64)
    own_bounds, own_by_bounds = np.empty((2, most)), np.empty((2, most))
    a, spread, pulled = np.empty((most, errors)), np.empty((most, errors)), np.empty((most, errors))
    matrix, by_matrix, lines = np.empty((most, most)), np.empty((most, most)), np.empty((7, most))
    work = (
        lines[0],
        lines[1],
        lines[2],
        lines[3],
        lines[4],
        lines[5],
        lines[6],
        matrix.copy(),
        matrix.copy(),
    )
    for row in range(rows):
        size, column = ZERO, min(row, covariance.shape[2] - 1)
        for c in range(most):
            if kinds[c, row] == EQUALITY:
                order[size] = c
                size += 1
        held = size
        for c in range(most):
            if kinds[c, row] == INTERVAL and not (
                bounds[0, c, row] == -math.inf and bounds[1, c, row] == math.inf
            ):
                order[size] = c
                size += 1
        for i in range(size):
            own_bounds[0, i], own_bounds[1, i] = bounds[0, order[i], row], bounds[1, order[i], row]
            for e in range(errors):
                a[i, e], spread[i, e], pulled[i, e] = loadings[order[i], e, row], 0.0, 0.0
            for e in range(errors):
                if a[i, e]:
                    for f in range(errors):
                        spread[i, f] += a[i, e] * covariance[e, f, column]
            for j in range(i + 1):
                total = 0.0
                for e in range(errors):
                    total += spread[i, e] * a[j, e]
                matrix[i, j] = matrix[j, i] = total

        out[row] = _log_conditional(size, held, own_bounds, matrix, own_by_bounds, by_matrix, work)

        for i in range(size):
            by_bounds[0, order[i], row], by_bounds[1, order[i], row] = (
                own_by_bounds[0, i],
                own_by_bounds[1, i],
            )
            for e in range(errors):
                slope = 0.0
                for j in range(size):
                    slope += by_matrix[i, j] * spread[j, e]
                    pulled[i, e] += by_matrix[i, j] * a[j, e]
                by_loadings[order[i], e, row] = 2.0 * slope
            for e in range(errors):
                if a[i, e]:
                    for f in range(e + 1):
                        by_covariance[e, f, row] += a[i, e] * pulled[i, f] * (1.0 if e == f else 2.0)
