"""Entropy balancing: the weights nearest to the seed's that meet the controls.

A type's weight in a zone is proportional to its seed weight times exp(Σ count × multiplier), with one
multiplier λ for each control of each area that holds the zone. An area's multipliers minimise the dual

    households × ln Σ weight − Σ λ × target + Σ SLACK × τ × cosh(λ / τ).

The last term lets a control fall short by SLACK × sinh(λ / τ). That is a small part of a household where the
control can be met, and it keeps λ finite where it cannot. Levels are solved in turn, each by Newton's method.
Sweeps alone converge slowly where two levels control nearly the same thing, so Anderson's method speeds them.
"""

import math

import numpy as np

from ..jit import Floats, Integers, inlined_without_refcounts, kernel, within_caller
from .problem import Areas, Types, end_of_area, log_factor

SLACK = 0.01
_NEWTON_STEPS, _HALVINGS, _SWEEPS = 100, 40, 60
_UPPER_SWEEPS = 3  # over the larger levels, which are cheap, for each sweep of the zones
_LEAST_GAIN, _STALLS = 2e-6, 3  # sweeps end once this many in a row gain less than this for each household
_MEMORY = 7  # sweeps
_LONGEST_STEP = 2.0  # in units of τ
_SUFFICIENT_DECREASE = 1e-4
_NEWTON_TOLERANCE = 0.01  # households
_SWEEP_TOLERANCE, _SWEEP_RELATIVE_TOLERANCE = 0.05, 2e-4  # rounding mends what is left


@kernel
def _softmax(logs: Floats, out: Floats) -> float:
    """Fill `out` with shares in proportion to exp(logs), and return ln Σ exp(logs)."""
    top, total = -np.inf, 0.0
    for row in range(logs.size):
        top = max(top, logs[row])
    for row in range(logs.size):
        out[row] = math.exp(logs[row] - top)
        total += out[row]
    for row in range(logs.size):
        out[row] /= total
    return top + math.log(total)


@kernel
def _solve_in_place(matrix: Floats, vector: Floats) -> None:
    """Replace `vector` by matrix⁻¹ vector, given the lower triangle of a positive definite matrix."""
    size = vector.size
    for i in range(size):
        for j in range(i + 1):
            rest = matrix[i, j]
            for k in range(j):
                rest -= matrix[i, k] * matrix[j, k]
            matrix[i, j] = rest / matrix[j, j] if j < i else math.sqrt(max(rest, 1e-12 * abs(matrix[i, i])))
        for k in range(i):
            vector[i] -= matrix[i, k] * vector[k]
        vector[i] /= matrix[i, i]
    for i in range(size - 1, -1, -1):
        for k in range(i + 1, size):
            vector[i] -= matrix[k, i] * vector[k]
        vector[i] /= matrix[i, i]


@kernel
def _penalty(multiplier: float, tau: float, target: float) -> float:
    """One control's own terms in the dual."""
    return SLACK * tau * math.cosh(multiplier / tau) - multiplier * target


@kernel
def _counts_at(types: Types, kinds: Integers, first: int, stop: int) -> Floats:
    """The counts (controls, n) of some types toward the controls `first` to `stop`."""
    counts = np.empty((stop - first, kinds.size))
    for row in range(kinds.size):
        for k in range(first, stop):
            counts[k - first, row] = types.counts[kinds[row], k]
    return counts


@inlined_without_refcounts
def _dot(vector: Floats, matrix: Floats, row: int) -> float:
    """The product of a vector and a matrix's row. Four sums in a fixed order are quick, and repeatable."""
    a = b = c = d = 0.0
    for quarter in range(vector.size // 4):
        at = 4 * quarter
        a += vector[at] * matrix[row, at]
        b += vector[at + 1] * matrix[row, at + 1]
        c += vector[at + 2] * matrix[row, at + 2]
        d += vector[at + 3] * matrix[row, at + 3]
    for at in range(vector.size // 4 * 4, vector.size):
        a += vector[at] * matrix[row, at]
    return (a + b) + (c + d)


@kernel
def _balance_area(
    counts: Floats,
    log_base: Floats,
    households: float,
    targets: Floats,
    tau: Floats,
    own: Floats,
    shares: Floats,
) -> tuple[bool, float]:
    """Solve one area's multipliers. Returns whether they were already close enough, and the dual.

    `counts` (controls, n) belong to n types, and `log_base` (n,) holds their log weights without this area's
    factor. `targets`, `tau` and the multipliers `own` begin with the area's controls. `shares` (n,) receives
    the types' balanced shares of the households.
    """
    size = counts.shape[0]
    logs, mean, gradient = np.empty(shares.size), np.empty(size), np.empty(size)
    step, start, hessian = np.empty(size), np.empty(size), np.empty((size, size))
    was_close, halvings, steps = True, 0, 0
    best, length, decrement = np.inf, 0.0, 0.0
    while True:
        for row in range(shares.size):
            logs[row] = log_base[row]
        for k in range(size):
            for row in range(shares.size):
                logs[row] += own[k] * counts[k, row]
        dual = households * _softmax(logs, shares)
        for k in range(size):
            dual += _penalty(own[k], tau[k], targets[k])
        if halvings < _HALVINGS and not dual <= best - _SUFFICIENT_DECREASE * length * decrement:
            length, halvings = length / 2, halvings + 1
            for k in range(size):
                own[k] = start[k] - length * step[k]
            continue
        if halvings == _HALVINGS or steps == _NEWTON_STEPS:
            return was_close, dual
        is_solved = True
        for k in range(size):
            mean[k] = _dot(shares, counts, k)
            gradient[k] = households * mean[k] - targets[k] + SLACK * math.sinh(own[k] / tau[k])
            is_solved &= abs(gradient[k]) < _NEWTON_TOLERANCE
            if steps == 0:
                was_close &= abs(gradient[k]) < _SWEEP_TOLERANCE + _SWEEP_RELATIVE_TOLERANCE * abs(targets[k])
        if is_solved:
            return was_close, dual

        for i in range(size):
            for row in range(shares.size):
                logs[row] = shares[row] * counts[i, row]
            for j in range(i + 1):
                hessian[i, j] = _dot(logs, counts, j)
        for i in range(size):
            for j in range(i + 1):
                hessian[i, j] = households * (hessian[i, j] - mean[i] * mean[j])
            hessian[i, i] = max(hessian[i, i], 0.0) + SLACK / tau[i] * math.cosh(own[i] / tau[i])
            step[i], start[i] = gradient[i], own[i]
        _solve_in_place(hessian, step)
        best, length, decrement, halvings, steps = dual, 1.0, 0.0, 0, steps + 1
        for k in range(size):
            decrement += step[k] * gradient[k]
            length = min(length, _LONGEST_STEP * tau[k] / abs(step[k]))
        if not 0 < decrement < np.inf:  # rounding has used up the precision
            return was_close, dual
        for k in range(size):
            own[k] = start[k] - length * step[k]


@kernel
def _first_type(types: Types, areas: Areas, cell: int) -> int:
    return types.class_start[types.seed_area_start[areas.seed_area[areas.cell_start[cell]]]]


@within_caller
def _balance_zones(
    types: Types, areas: Areas, cell: int, tau: Floats, multipliers: Floats, weights: Floats
) -> float:
    """Solve a cell's zones, fill `weights` with its households of each type, and return the summed dual."""
    first_zone = areas.cell_start[cell]
    seed_area = areas.seed_area[first_zone]
    starts = types.class_start[types.seed_area_start[seed_area] : types.seed_area_start[seed_area + 1] + 1]
    logs, classes = np.empty(weights.size), starts.size - 1
    for kind in range(starts[0], starts[-1]):
        logs[kind - starts[0]] = types.log_weight[kind]
        for level in range(1, areas.offset.shape[1]):
            offset = areas.offset[first_zone, level]
            logs[kind - starts[0]] += log_factor(types, kind, level, multipliers, offset)
    log_base, shares, by_class = np.empty(classes), np.empty(classes), np.zeros(classes)
    for c in range(classes):
        low, high = starts[c] - starts[0], starts[c + 1] - starts[0]
        log_base[c] = _softmax(logs[low:high], weights[low:high])
    counts, dual = _counts_at(types, starts[:-1], areas.level_start[0], areas.level_start[1]), 0.0
    for zone in range(first_zone, areas.cell_start[cell + 1]):
        total = float(areas.household_start[zone + 1] - areas.household_start[zone])
        targets, own = areas.targets[areas.offset[zone, 0] :], multipliers[areas.offset[zone, 0] :]
        dual += _balance_area(counts, log_base, total, targets, tau, own, shares)[1]
        for c in range(classes):
            by_class[c] += total * shares[c]
    for c in range(classes):
        for kind in range(starts[c], starts[c + 1]):
            weights[kind - starts[0]] *= by_class[c]
    return dual


@within_caller
def _balance_level(
    types: Types,
    areas: Areas,
    level: int,
    first: int,
    start: Integers,
    tau: Floats,
    multipliers: Floats,
    weights: Floats,
) -> bool:
    """Solve a component's areas at one level, rescale `weights`, and return whether all were close already.

    The component's cells begin at `first`, and `start` (cells + 1,) is where each begins in `weights`.
    """
    room, alike, low = types.log_weight.size, types.alike[level], areas.level_start[level]
    kinds, log_base, shares = np.empty(room, np.int64), np.empty(room), np.empty(room)
    before, after = np.zeros(room), np.zeros(room)
    position, stop, were_close = first, first + start.size - 1, True
    while position < stop:
        end = end_of_area(areas, level, position, stop)
        cells, position = areas.cells_by_area[level, position:end], end
        offset, n, total = areas.offset[areas.cell_start[cells[0]], level], 0, 0.0
        for cell in cells:
            shift = _first_type(types, areas, cell) - start[cell - first]
            for at in range(start[cell - first], start[cell - first + 1]):
                if weights[at] > 0 and before[alike[at + shift]] == 0:
                    kinds[n], n = alike[at + shift], n + 1
                before[alike[at + shift]] += weights[at]
        for row in range(n):
            factor = log_factor(types, kinds[row], level, multipliers, offset)
            log_base[row] = math.log(before[kinds[row]]) - factor
            total += before[kinds[row]]
        counts = _counts_at(types, kinds[:n], low, areas.level_start[level + 1])
        targets, own = areas.targets[offset + low :], multipliers[offset + low :]
        were_close &= _balance_area(counts, log_base[:n], total, targets, tau[low:], own, shares[:n])[0]
        for row in range(n):
            after[kinds[row]] = total * shares[row]
        for cell in cells:
            shift = _first_type(types, areas, cell) - start[cell - first]
            for at in range(start[cell - first], start[cell - first + 1]):
                if weights[at] > 0:
                    weights[at] = weights[at] / before[alike[at + shift]] * after[alike[at + shift]]
        for row in range(n):
            before[kinds[row]] = 0.0
    return were_close


@kernel
def _larger_controls(areas: Areas, first: int, stop: int) -> tuple[Integers, Integers]:
    """The position in `targets`, and the control, of each target above the zones in some cells."""
    room = (stop - first) * (areas.level_start[-1] - areas.level_start[1])
    positions, controls, n = np.empty(room, np.int64), np.empty(room, np.int64), 0
    for level in range(1, areas.offset.shape[1]):
        position = first
        while position < stop:
            offset = areas.offset[areas.cell_start[areas.cells_by_area[level, position]], level]
            for k in range(areas.level_start[level], areas.level_start[level + 1]):
                positions[n], controls[n], n = offset + k, k, n + 1
            position = end_of_area(areas, level, position, stop)
    return positions[:n], controls[:n]


@kernel
def _extrapolate(results: Floats, changes: Floats, sweeps: int, out: Floats) -> None:
    """Fill `out` (n,) with the step of Anderson's acceleration from the last of some sweeps.

    Row i % memory of `results` and `changes` (memory, n) holds where sweep i ended, and how far it moved.
    """
    memory = results.shape[0]
    last, size = (sweeps - 1) % memory, min(sweeps, memory) - 1
    products, mixture = np.zeros((size, size)), np.zeros(size)
    for i in range(size):
        for at in range(out.size):
            own = changes[last, at] - changes[(last - 1 - i) % memory, at]
            mixture[i] += own * changes[last, at]
            for j in range(i + 1):
                products[i, j] += own * (changes[last, at] - changes[(last - 1 - j) % memory, at])
        products[i, i] = products[i, i] * (1 + 1e-6) + 1e-30
    _solve_in_place(products, mixture)
    for at in range(out.size):
        out[at] = 0.0
        for i in range(size):
            out[at] -= mixture[i] * (results[last, at] - results[(last - 1 - i) % memory, at])


@within_caller
def _balance_component(types: Types, areas: Areas, component: int, tau: Floats, multipliers: Floats) -> None:
    first, stop = areas.component_start[component], areas.component_start[component + 1]
    start = np.zeros(stop - first + 1, np.int64)  # of each cell's types in `weights`
    for cell in range(first, stop):
        last = types.class_start[types.seed_area_start[areas.seed_area[areas.cell_start[cell]] + 1]]
        start[cell - first + 1] = start[cell - first] + last - _first_type(types, areas, cell)
    weights, levels = np.empty(start[-1]), areas.offset.shape[1]
    positions, controls = _larger_controls(areas, first, stop)
    results, changes = np.empty((_MEMORY, positions.size)), np.empty((_MEMORY, positions.size))
    step, remembered, stalls, best = np.empty(positions.size), 0, 0, np.inf
    for sweep in range(_SWEEPS + 1):
        dual = 0.0
        for cell in range(first, stop):
            own = weights[start[cell - first] : start[cell - first + 1]]
            dual += _balance_zones(types, areas, cell, tau, multipliers, own)
        if levels == 1 or sweep == _SWEEPS:
            return
        for n, at in enumerate(positions):
            dual += _penalty(multipliers[at], tau[controls[n]], areas.targets[at])
        if remembered > 1 and not dual <= best:  # the extrapolation did harm, so it is undone
            for n, at in enumerate(positions):
                multipliers[at] = results[(remembered - 1) % _MEMORY, n]
            remembered = 0
            continue

        stalls = stalls + 1 if best - dual < _LEAST_GAIN * weights.sum() else 0
        if stalls == _STALLS:
            return
        best, row = dual, remembered % _MEMORY
        for n, at in enumerate(positions):
            step[n] = multipliers[at]
        were_close = True
        for _ in range(_UPPER_SWEEPS if levels > 2 else 1):
            for level in range(1, levels):
                were_close &= _balance_level(types, areas, level, first, start, tau, multipliers, weights)
            if were_close:
                for n, at in enumerate(positions):
                    multipliers[at] = step[n]  # for which the zones are solved
                return
        for n, at in enumerate(positions):
            results[row, n], changes[row, n] = multipliers[at], multipliers[at] - step[n]
        remembered, length = remembered + 1, 1.0
        _extrapolate(results, changes, remembered, step)
        for n in range(step.size):
            length = min(length, tau[controls[n]] / abs(step[n]))
        for n, at in enumerate(positions):
            multipliers[at] += length * step[n]


@kernel
def balance(types: Types, areas: Areas, first: int, stop: int, tau: Floats, multipliers: Floats) -> None:
    """Solve the `multipliers` (targets,) of components `first` to `stop`, given each control's τ."""
    for component in range(first, stop):
        _balance_component(types, areas, component, tau, multipliers)
