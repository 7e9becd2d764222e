"""Utilities of every zone for a few groups of units, and the choice among the zones.

A utility is a sum of parts, each a factor times a row that has a value for every zone. The factors and the
rows' addresses are (groups, parts). A mask is such a row too: -inf where a zone is unavailable, NaN where
that is not known, and finite elsewhere.
"""

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from ..elementary import fma, from_bits, log, to_bits
from ..jit import Floats, Integers, Keys, inlined, inlined_without_refcounts, kernel, reduction
from ..matrix_rows import ONES, row_at
from ..random.streams import uniform
from .nests import odds_of

_STRETCH = 256  # zones whose utilities are worked on together, in the processor's nearest cache
_LANES = 32  # a loop over a multiple of this leaves no zones to slower instructions
_MAGNITUDE = 0x7FFFFFFFFFFFFFFF
_CANDIDATES = 3.0  # zones that are expected to wait less than the first limit tried
_NEARLY_ONE = 1.0 - 1e-12  # so that rounding rules out no zone


@inlined_without_refcounts
def _add_part(factor: float, address: int, first: int, utility: Floats) -> None:
    if address != ONES:
        source = row_at(address, first)
        for zone in range(utility.size):
            utility[zone] = fma(factor, source[zone], utility[zone])
    elif factor != 0.0:
        for zone in range(utility.size):
            utility[zone] += factor


@inlined_without_refcounts
def _fill(value: float, target: Floats) -> None:
    for zone in range(target.size):
        target[zone] = value


@inlined_without_refcounts
def _mask(address: int, first: int, is_first_mask: bool, utility: Floats) -> None:
    """Make utilities -inf where a mask is, or an earlier one was, and else NaN where either is not finite."""
    mask = row_at(address, first)
    for zone in range(utility.size):
        value, bar = utility[zone], mask[zone]
        is_barred = (bar == -np.inf) | ((value == -np.inf) & (not is_first_mask))
        utility[zone] = -np.inf if is_barred else fma(bar, 0.0, fma(value, 0.0, value))


@kernel
def fill_utilities(factors: Floats, addresses: Integers, masks: Integers, out: Floats) -> None:
    """Fill `out` (groups, zones) with the sum of the parts, under the masks at `masks` (groups, masks)."""
    for group in range(out.shape[0]):
        utility = out[group]
        _fill(0.0, utility)
        for part in range(addresses.shape[1]):
            _add_part(factors[group, part], addresses[group, part], 0, utility)
        for mask in range(masks.shape[1]):
            _mask(masks[group, mask], 0, mask == 0, utility)


@inlined_without_refcounts
def _is_available(address: int, first: int, size: int) -> bool:
    found, mask = 0, row_at(address, first)
    for zone in range(size):
        found += mask[zone] != -np.inf
    return found > 0


@inlined_without_refcounts
def _nest_logsum(
    values: Floats, members: Integers, scale: float, peak: Floats, best: Floats, total: Floats
) -> None:
    """Fill `total` with the logsum of two or more rows of `values`. `peak` and `best` are to work in.

    The odds are added in the members' order. The best member's are 1, which spares an exponential.
    """
    inverse, zones, last = 1.0 / scale, total.size, members.size - 1
    for zone in range(zones):
        peak[zone], best[zone], total[zone] = values[members[0], zone], 0.0, 0.0
    for position in range(1, members.size):
        own = values[members[position]]
        for zone in range(zones):
            value, highest, leader = own[zone], peak[zone], best[zone]
            is_better = (value > highest) | (value != value)
            peak[zone], best[zone] = value if is_better else highest, position if is_better else leader
    for position in range(last):
        own, following = values[members[position]], values[members[position + 1]]
        for zone in range(zones):
            value, next_value = own[zone], following[zone]
            odds = odds_of(((value if best[zone] > position else next_value) - peak[zone]) * inverse)
            total[zone] = (total[zone] + (best[zone] == position)) + odds
    for zone in range(zones):
        total[zone] = peak[zone] + scale * log(max(total[zone] + (best[zone] == last), 1.0))


@kernel
def fill_logsums(
    factors: Floats,
    addresses: Integers,
    starts: Integers,
    members: Integers,
    nest_starts: Integers,
    scales: Floats,
    out: Floats,
) -> None:
    """A nested logit's logsum for each group and zone, with no array of utilities by alternative.

    Alternative k has the parts starts[k] to starts[k + 1]; the last is its mask, and the others add up to its
    utility. Nests are numbered after the alternatives, with the top level last. Nest n has λ = scales[n] and
    holds members[nest_starts[n]:nest_starts[n + 1]].
    """
    alternatives, zones = starts.size - 1, out.shape[1]
    values = np.zeros((alternatives + scales.size + 2, _STRETCH))  # the last two rows are to work in
    # The row of `values` of each alternative and nest, or -1 if it is available nowhere in the stretch.
    rows, rivals = np.zeros(alternatives + scales.size, np.int64), np.zeros(members.size, np.int64)
    for group in range(out.shape[0]):
        for first in range(0, zones, _STRETCH):
            size = min(_STRETCH, zones - first)
            for k in range(alternatives):
                last, utility = starts[k + 1] - 1, values[k, :size]
                rows[k] = k if _is_available(addresses[group, last], first, size) else -1
                if rows[k] >= 0:
                    _fill(0.0, utility)
                    for part in range(starts[k], last):
                        _add_part(factors[group, part], addresses[group, part], first, utility)
                    _mask(addresses[group, last], first, True, utility)
            for nest in range(scales.size):
                count, own = 0, alternatives + nest
                for member in range(nest_starts[nest], nest_starts[nest + 1]):
                    rivals[count] = rows[members[member]]
                    count += rivals[count] >= 0
                rows[own] = own if count > 1 else rivals[0]  # as far from home, where nobody walks
                if count > 1:
                    total = values[own, : size + -size % _LANES]
                    _nest_logsum(values, rivals[:count], scales[nest], values[-2], values[-1], total)
            logsums, top = out[group, first : first + size], rows[-1]
            for zone in range(size):
                logsums[zone] = values[top, zone] if top >= 0 else -np.inf


@reduction
def dot_rows(weights: Floats, matrix: Floats, rows: Integers, out: Floats) -> None:
    """out[g] = Σ weights[g] · matrix[rows[g]], over the zones whose weight is not 0. For gradients only."""
    for group in range(out.size):
        own, source, total = weights[group], matrix[rows[group]], 0.0
        for zone in range(own.size):
            total += own[zone] * (source[zone] if own[zone] != 0.0 else 0.0)
        out[group] = total


@inlined
def _ordered(bits: int) -> int:
    """An integer that orders as the float with these bits does. Applied twice, it gives the bits back."""
    return bits ^ ((bits >> 63) & _MAGNITUDE)


@kernel
def exponentiate_rows(utilities: Floats, totals: Floats, logsums: Floats) -> None:
    """Turn each row of utilities into odds, exp(utility − the row's peak), and give their sum and logsum.

    A row that holds NaN or only -inf has that as its logsum, and no odds.
    """
    for group in range(logsums.size):
        row, highest = utilities[group], -_MAGNITUDE
        for zone in range(row.size):  # a maximum of integers vectorises, and one of floats does not
            highest = max(highest, _ordered(to_bits(row[zone] if row[zone] == row[zone] else np.nan)))
        peak = from_bits(_ordered(highest))
        for zone in range(row.size):
            row[zone] = odds_of(row[zone] - peak)
        # Four sums side by side, in a fixed order, so that the result is the same on every processor.
        a = b = c = d = 0.0
        for four in range(row.size // 4):
            zone = 4 * four
            a, b, c, d = a + row[zone], b + row[zone + 1], c + row[zone + 2], d + row[zone + 3]
        for zone in range(row.size - row.size % 4, row.size):
            a += row[zone]
        totals[group] = (a + b) + (c + d)
        logsums[group] = peak + log(max(totals[group], 1.0))


@inlined_without_refcounts
def _least_wait(cell: np.uint64, streams: Keys, odds: Floats, words: Keys) -> tuple[float, int]:
    """The least waiting time and its zone, among the marked zones. Each word holds eight marks."""
    best, chosen = np.inf, 0
    for position in range(words.size):
        word = words[position]
        while word:
            zone = 8 * position + int(np.int64(trailing_zeros(word))) // 8
            word &= word - np.uint64(1)
            wait = -log(uniform(cell, streams[zone])) * (1.0 / odds[zone])
            if wait < best:
                best, chosen = wait, zone
    return best, chosen


@kernel
def choose_zones(
    odds: Floats,
    totals: Floats,
    starts: Integers,
    members: Integers,
    cells: Keys,
    streams: Keys,
    out: Integers,
) -> None:
    """The position of the zone of highest utility plus Gumbel error, for each member of each group.

    odds and totals are those of `exponentiate_rows`, and a group without odds is passed over. Group g has the
    units members[starts[g]:starts[g + 1]]. cells and out are (draws, units), and streams is (zones,).

    The winner is the zone of least waiting time −ln u / odds, which is 1 / total on average. Since
    −ln u ≥ 1 − u, the few zones that may wait less than a limit are found without a logarithm. If none of
    them does, the limit is raised.
    """
    words = np.zeros((streams.size + 7) // 8, np.uint64)
    marks = words.view(np.uint8)
    for group in range(totals.size):
        own = odds[group]
        if not totals[group] >= 1.0:
            continue
        for member in range(starts[group], starts[group + 1]):
            for draw in range(cells.shape[0]):
                cell, limit = cells[draw, members[member]], _CANDIDATES / totals[group]
                while True:
                    for zone in range(streams.size):
                        marks[zone] = fma(limit, own[zone], uniform(cell, streams[zone])) > _NEARLY_ONE
                    wait, out[draw, members[member]] = _least_wait(cell, streams, own, words)
                    if wait <= limit:
                        break
                    limit *= 4.0
