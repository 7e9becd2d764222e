"""Utilities of every zone for a few groups of units, and the choice among the zones.

A utility is a sum of parts, each a factor times a row that has a value for every zone. The factors and the
rows' addresses are (groups, parts). A mask is such a row too: -inf where a zone is unavailable, NaN where
that is not known, and finite elsewhere.
"""

import numpy as np

from ..elementary import fma, log
from ..jit import Floats, Integers, Keys, inlined_without_refcounts, kernel, reduction
from ..lanes import LANES, Lanes, any_lane, in_every_lane, load, store, where
from ..matrix_rows import ONES, row_at
from ..random.streams import uniform
from .nests import odds_of

_FIRST_LIMIT = 6.0  # in mean waiting times; the least wait is longer for one unit in 400
_NEARLY_ONE = 1.0 - 1e-12  # so that rounding rules out no zone


@inlined_without_refcounts
def _sum_of_parts(
    factors: Floats, addresses: Integers, group: int, parts: range, first: int, zones: int
) -> Lanes:
    total = in_every_lane(0.0)
    for part in parts:
        factor, address = factors[group, part], addresses[group, part]
        total = total + factor if address == ONES else fma(factor, load(row_at(address, zones), first), total)
    return total


@kernel
def fill_utilities(factors: Floats, addresses: Integers, masks: Integers, out: Floats) -> None:
    """Fill `out` (groups, zones) with the sum of the parts, under the masks at `masks` (groups, masks).

    A utility is -inf where any mask is, and else NaN where it or a mask is not finite.
    """
    zones = out.shape[1]
    for group in range(out.shape[0]):
        for first in range(0, zones, LANES):
            utility = _sum_of_parts(factors, addresses, group, range(addresses.shape[1]), first, zones)
            is_barred = in_every_lane(False)
            for position in range(masks.shape[1]):
                mask = load(row_at(masks[group, position], zones), first)
                is_barred |= mask == -np.inf
                utility = fma(mask, 0.0, fma(utility, 0.0, utility))
            store(out, (group, first), where(is_barred, -np.inf, utility))


@inlined_without_refcounts
def _nest_logsum(values: Floats, members: Integers, count: int, scale: float) -> Lanes:
    """The logsum of the rows members[:count] of `values`, of which there are two or more.

    The odds are added in the members' order. The best member's are 1, which spares an exponential.
    """
    peak, best, total = load(values, (members[0], 0)), in_every_lane(0.0), in_every_lane(0.0)
    for position in range(1, count):
        value = load(values, (members[position], 0))
        is_better = (value > peak) | ~(value == value)
        peak, best = where(is_better, value, peak), where(is_better, float(position), best)
    inverse = 1.0 / scale
    for position in range(count - 1):
        own, following = load(values, (members[position], 0)), load(values, (members[position + 1], 0))
        odds = odds_of((where(best > position, own, following) - peak) * inverse)
        total = (total + where(best == position, 1.0, 0.0)) + odds
    return peak + scale * log(total + where(best == count - 1, 1.0, 0.0))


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
    values = np.empty((alternatives + scales.size, LANES))
    # The row of `values` of each alternative and nest, or -1 if it is available in none of the lanes.
    rows, rivals = np.empty(alternatives + scales.size, np.int64), np.empty(members.size, np.int64)
    for group in range(out.shape[0]):
        for first in range(0, zones, LANES):
            for k in range(alternatives):
                last = starts[k + 1] - 1
                mask = load(row_at(addresses[group, last], zones), first)
                is_barred, rows[k] = mask == -np.inf, -1
                if any_lane(~is_barred):
                    utility = _sum_of_parts(factors, addresses, group, range(starts[k], last), first, zones)
                    utility = fma(mask, 0.0, fma(utility, 0.0, utility))
                    store(values, (k, 0), where(is_barred, -np.inf, utility))
                    rows[k] = k
            for nest in range(scales.size):
                count, own = 0, alternatives + nest
                for member in range(nest_starts[nest], nest_starts[nest + 1]):
                    rivals[count] = rows[members[member]]
                    count += rivals[count] >= 0
                rows[own] = own if count > 1 else rivals[0]  # as far from home, where nobody walks
                if count > 1:
                    store(values, (own, 0), _nest_logsum(values, rivals, count, scales[nest]))
            top = rows[-1]
            store(out, (group, first), load(values, (top, 0)) if top >= 0 else in_every_lane(-np.inf))


@reduction
def dot_rows(weights: Floats, matrix: Floats, rows: Integers, out: Floats) -> None:
    """out[g] = Σ weights[g] · matrix[rows[g]], over the zones whose weight is not 0. For gradients only."""
    for group in range(out.size):
        own, source, total = weights[group], matrix[rows[group]], 0.0
        for zone in range(own.size):
            total += own[zone] * (source[zone] if own[zone] != 0.0 else 0.0)
        out[group] = total


@kernel
def exponentiate_rows(utilities: Floats, totals: Floats, logsums: Floats) -> None:
    """Turn each row of utilities into odds, exp(utility − the row's peak), and give their sum and logsum.

    A row that holds NaN or only -inf has that as its logsum, and no odds.
    """
    peaks = np.empty(LANES)
    for group in range(logsums.size):
        row, highest, peak = utilities[group], in_every_lane(-np.inf), -np.inf
        for first in range(0, row.size, LANES):
            values = load(row, first)
            highest = where((values > highest) | ~(values == values), values, highest)
        store(peaks, 0, highest)
        for value in peaks:
            peak = value if value > peak or value != value else peak
        for first in range(0, row.size, LANES):
            store(row, first, odds_of(load(row, first) - peak))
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
def _zone_within(limit: float, cell: np.uint64, streams: Keys, odds: Floats) -> int:
    """The zone of least waiting time, or -1 if that is not below a limit."""
    chosen = -1
    for first in range(0, streams.size, LANES):
        if any_lane(fma(limit, load(odds, first), uniform(cell, load(streams, first))) > _NEARLY_ONE):
            for zone in range(first, min(first + LANES, streams.size)):
                u = uniform(cell, streams[zone])
                if fma(limit, odds[zone], u) > _NEARLY_ONE:
                    wait = -log(u) * (1.0 / odds[zone])
                    if wait < limit:
                        limit, chosen = wait, zone
    return chosen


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
    for group in range(totals.size):
        if not totals[group] >= 1.0:
            continue
        own = odds[group]
        for member in range(starts[group], starts[group + 1]):
            for draw in range(cells.shape[0]):
                cell, limit, zone = cells[draw, members[member]], _FIRST_LIMIT / totals[group], -1
                while zone < 0:
                    zone, limit = _zone_within(limit, cell, streams, own), 4.0 * limit
                out[draw, members[member]] = zone
