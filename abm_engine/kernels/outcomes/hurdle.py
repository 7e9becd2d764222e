"""The second stage of the hurdle draw.

The allocation fixes the utility differences G_C among the consumed goods. Given those, the other goods'
differences G_N and the consumed goods' count errors are normal, truncated to G_N < 0 and to positive
counts. The first stage's own errors already follow that distribution but for the counts' truncation, so
they serve as the first proposal, and only cells that fail it are drawn again.
"""

import math

import numpy as np

from ..jit import Floats, Integers, Keys, inlined, kernel
from ..lanes import LANES, in_every_lane, load, store, where
from ..random.streams import mix
from ..random.truncated_normal import draw_all_below

_HASH_FACTOR = 0x2545F4914F6CDD1D
_BUCKET_BITS = 13
_CELLS_TOGETHER = 1520  # their work space stays in the cache; at a power of two, its rows would collide there


@kernel
def _factor_pattern(
    covariance: Floats, members: Integers, size: int, goods: int, reference: int, factor: Floats
) -> None:
    """The Cholesky factor for `members`: goods as differences from `reference`, and count errors negated."""
    for row in range(size):
        a = members[row]
        for column in range(row + 1):
            b = members[column]
            value = covariance[a, b]
            if a < goods:
                value -= covariance[reference, b]
            if b < goods:
                value -= covariance[a, reference] - (covariance[reference, reference] if a < goods else 0.0)
            if (a < goods) != (b < goods):
                value = -value
            for inner in range(column):
                value -= factor[row, inner] * factor[column, inner]
            factor[row, column] = math.sqrt(value) if row == column else value / factor[column, column]


@kernel
def _order_members(
    consumed: int, unconsumed: int, goods: int, good_of: Integers, linked: bool, members: Integers
) -> tuple[int, int, int, int]:
    """Fill `members` with the errors of the consumed goods, then of their counts, then of the other goods.

    It returns the first consumed good, which is the reference and no member, and where each part ends.
    """
    reference, size = -1, 0
    for k in range(goods):
        if consumed >> k & 1:
            if reference < 0:
                reference = k
            elif linked:
                members[size] = k
                size += 1
    conditioned = size
    for m in range(good_of.size):
        if consumed >> good_of[m] & 1:
            members[size] = goods + m
            size += 1
    counts_end = size
    for k in range(goods):
        if unconsumed >> k & 1:
            members[size] = k
            size += 1
    return reference, conditioned, counts_end, size


@kernel
def _fill_patterns(
    errors: Floats,
    zero_thresholds: Floats,
    good_of: Integers,
    linked: bool,
    quantity: Floats,
    utility: Floats,
    out: Integers,
) -> None:
    """Fill `out` (2, draws, n) with each cell's consumed goods and its other available goods, as bits.

    A cell whose counts need no new draw is given no consumed goods.
    """
    goods, draws, units = quantity.shape
    for draw in range(draws):
        threshold_row = min(draw, zero_thresholds.shape[1] - 1)
        for start in range(0, units, LANES):
            failed, consumed, available = in_every_lane(False), in_every_lane(0), in_every_lane(0)
            for m in range(good_of.size):
                threshold = load(zero_thresholds, (m, threshold_row, start))
                too_low = load(errors, (goods + m, draw, start)) <= threshold
                failed |= too_low & (load(quantity, (good_of[m], draw, start)) > 0.0)
            for k in range(goods):
                consumed |= where(load(quantity, (k, draw, start)) > 0.0, 1 << k, 0)
                if linked:
                    available |= where(load(utility, (k, draw, start)) > -math.inf, 1 << k, 0)
            store(out, (0, draw, start), where(failed, consumed, 0))
            store(out, (1, draw, start), (available | consumed) ^ consumed)


def redraw_count_errors(
    errors: Floats,
    covariance: Floats,
    zero_thresholds: Floats,
    good_of: Integers,
    linked: bool,
    quantity: Floats,
    utility: Floats,
    gamma: Floats,
    alpha: Floats,
    outside: int,
    cells: Keys,
    stream: np.uint64,
) -> None:
    """Redraw the count errors of consumed goods, in place, so that their counts are above 0.

    errors (K + M, draws, n) holds the goods' errors and then the counts', with that `covariance`. A count is
    0 if its error is at most zero_thresholds (M, 1 or draws, n). good_of is (M,), quantity and
    utility = ln(ψ/p) are (K, draws, n), and gamma is (K, 1 or draws, n). NaN marks a failed draw.
    Unless `linked`, the counts are independent of the goods, whose errors and utilities are then not read.
    """
    zero_thresholds, gamma = np.ascontiguousarray(zero_thresholds), np.ascontiguousarray(gamma)
    patterns = np.empty((2, *cells.shape), dtype=np.int64)
    _fill_patterns(errors, zero_thresholds, good_of, linked, quantity, utility, patterns)
    patterns = patterns.reshape(2, -1)
    # By flat positions, an array that is the same in every draw has just `units` of them.
    errors, zero_thresholds, quantity, utility, gamma = (
        array.reshape(len(array), -1) for array in (errors, zero_thresholds, quantity, utility, gamma)
    )
    _redraw(
        _sorted_by_pattern(patterns), patterns, errors, covariance, zero_thresholds, good_of, linked,
        quantity, utility, gamma, alpha, outside, cells.reshape(-1), stream,
    )  # fmt: skip


@inlined
def _bucket(consumed: int, unconsumed: int) -> np.uint64:
    return np.uint64((consumed * _HASH_FACTOR + unconsumed) * _HASH_FACTOR) >> np.uint64(64 - _BUCKET_BITS)


@kernel
def _sorted_by_pattern(patterns: Integers) -> Keys:
    """The positions of the cells that have consumed goods in `patterns` (2, cells), by a hash of the pattern.

    Cells of one pattern share their factor, and are drawn together. The order affects only the speed.
    """
    failed, count = np.empty(patterns.shape[1] + 1, dtype=np.uint64), np.uint64(0)
    for cell in range(patterns.shape[1]):
        failed[count] = cell
        count += np.uint64(patterns[0, cell] != 0)
    starts, ordered = np.zeros(1 << _BUCKET_BITS, dtype=np.uint32), np.empty(count, dtype=np.uint64)
    for position in range(count):
        own = failed[position]
        starts[_bucket(patterns[0, own], patterns[1, own])] += 1
    before = 0
    for number in range(starts.size):
        starts[number], before = before, before + starts[number]
    for position in range(count):
        own = failed[position]
        bucket = _bucket(patterns[0, own], patterns[1, own])
        ordered[starts[bucket]] = own
        starts[bucket] += 1
    return ordered


@kernel
def _redraw(
    failed: Keys,
    patterns: Integers,
    errors: Floats,
    covariance: Floats,
    zero_thresholds: Floats,
    good_of: Integers,
    linked: bool,
    quantity: Floats,
    utility: Floats,
    gamma: Floats,
    alpha: Floats,
    outside: int,
    cells: Keys,
    stream: np.uint64,
) -> None:
    """`redraw_count_errors` for the cells at the positions `failed`, with draws and units as one axis."""
    goods = quantity.shape[0]
    most = goods + good_of.size
    factor, members = np.zeros((most, most)), np.empty(most, dtype=np.int64)
    z, upper = np.zeros((most, _CELLS_TOGETHER)), np.zeros((most, _CELLS_TOGETHER))
    states, log_multiplier = np.empty(_CELLS_TOGETHER, dtype=np.uint64), np.zeros(_CELLS_TOGETHER)
    negated, at_threshold = np.empty(_CELLS_TOGETHER), np.empty(_CELLS_TOGETHER, dtype=np.uint64)
    done = 0
    while done < failed.size:
        consumed, unconsumed, together = patterns[0, failed[done]], patterns[1, failed[done]], 0
        own = failed[done : done + _CELLS_TOGETHER]
        for i in range(own.size):
            cell = own[i]
            if patterns[0, cell] != consumed or patterns[1, cell] != unconsumed:
                break
            states[i], at_threshold[i] = mix(cells[cell] ^ stream), cell % np.uint64(zero_thresholds.shape[1])
            together += 1
        done += together
        reference, conditioned, counts_end, size = _order_members(
            consumed, unconsumed, goods, good_of, linked, members
        )
        _factor_pattern(covariance, members, size, goods, reference, factor)

        if unconsumed:
            for i in range(together):
                # From the largest quantity, since an outside good's may have been kept from underflowing.
                cell, k, largest = own[i], np.uint64(reference), 0.0
                for other in range(np.uint64(goods)):
                    amount = quantity[other, cell]
                    k, largest = where(amount > largest, other, k), where(amount > largest, amount, largest)
                satiation = largest / gamma[k, cell % np.uint64(gamma.shape[1])]
                satiation += where(np.int64(k) == outside, 0.0, 1.0)
                log_multiplier[i] = utility[k, cell] + (alpha[k] - 1.0) * math.log(satiation)
        for row in range(size):
            member = members[row]
            if member >= goods:
                for i in range(together):
                    upper[row, i] = -zero_thresholds[member - goods, at_threshold[i]]
            else:
                for i in range(together):
                    difference = errors[member, own[i]] - errors[reference, own[i]]
                    if row >= conditioned:
                        difference += log_multiplier[i] - utility[member, own[i]]
                    upper[row, i] = difference
            for start in range(0, together, LANES):
                limit = load(upper, (row, start))
                for column in range(min(row, conditioned)):
                    limit -= factor[row, column] * load(z, (column, start))
                if row < conditioned:
                    store(z, (row, start), limit / factor[row, row])
                else:
                    store(upper, (row, start), limit)

        draw_all_below(factor, conditioned, size, upper, states[:together], z)
        for row in range(conditioned, counts_end):
            for start in range(0, together, LANES):
                total = in_every_lane(0.0)
                for column in range(row + 1):
                    total += factor[row, column] * load(z, (column, start))
                store(negated, start, total)
            member = members[row]
            for i in range(together):
                errors[member, own[i]] = -negated[i]


@kernel
def apply_hurdle(quantity: Floats, counts: Floats) -> None:
    """Make `counts` (cells,) 0 where `quantity` (cells,) is 0, and at least 1 elsewhere.

    The draw is above the first threshold, but adding the centre back can round it onto it.
    """
    for start in range(0, counts.size, LANES):
        count = load(counts, start)
        store(counts, start, where(load(quantity, start) > 0.0, where(count > 1.0, count, 1.0), 0.0))
