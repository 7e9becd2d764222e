"""Weighted sums for each draw.

Outcomes are (draws, n) and weights (n,). A cell that no step covered holds NaN or the code -1, and adds
nothing. `groups` is (1 or draws, n), and is not read when `out` has one group. `out` is added to.
"""

import numpy as np

from .elementary import from_bits, to_bits
from .jit import Floats, Integers, kernel, reduction, row_for

BIN_SHIFT = 48  # a bin is a float's sign, exponent and first four binary digits


@reduction
def sum_amounts(values: Floats, weights: Floats, groups: Integers, out: Floats) -> None:
    """Add to `out` (draws, groups, 3) the weighted sum of `values`, the weight above 0, and that covered."""
    for draw in range(values.shape[0]):
        row = values[draw]
        if out.shape[1] == 1:
            total, positive, covered = 0.0, 0.0, 0.0
            for unit in range(row.size):
                value, weight = row[unit], weights[unit]
                total += weight * (value if value == value else 0.0)
                positive += weight if value > 0.0 else 0.0
                covered += weight if value == value else 0.0
            out[draw, 0, 0] += total
            out[draw, 0, 1] += positive
            out[draw, 0, 2] += covered
        else:
            group, sums = row_for(groups, draw), out[draw]
            for unit in range(row.size):
                value, weight = row[unit], weights[unit]
                is_covered = value == value  # adding 0 for the others is quicker than a branch
                sums[group[unit], 0] += weight * (value if is_covered else 0.0)
                sums[group[unit], 1] += weight * (value > 0.0)
                sums[group[unit], 2] += weight * is_covered


@reduction
def sum_levels(codes: Integers, weights: Floats, groups: Integers, out: Floats) -> None:
    """Add to `out` (draws, groups, levels) the weight of the units whose `codes` are at each level."""
    for draw in range(codes.shape[0]):
        row = codes[draw]
        if out.shape[1] == 1 and out.shape[2] <= 16:
            # With few levels, a vector pass for each beats one scalar pass for all.
            for level in range(out.shape[2]):
                total = 0.0
                for unit in range(row.size):
                    weight = weights[unit]
                    total += weight if row[unit] == level else 0.0
                out[draw, 0, level] += total
        else:
            group, sums = row_for(groups, draw), out[draw]
            for unit in range(row.size):
                if row[unit] >= 0:
                    sums[group[unit] if out.shape[1] > 1 else 0, row[unit]] += weights[unit]


@kernel
def fill_histogram(values: Floats, weights: Floats, bins: Floats) -> Floats:
    """For each bin that `values` fall in, its weight, its count of values that are not whole, and its end.

    That is the end nearer 0. `bins` (2¹⁶, 2) is zeros to work in, and is left so.
    """
    used, count = np.empty(min(values.size, bins.shape[0]), dtype=np.int64), 0
    for draw in range(values.shape[0]):
        for unit in range(weights.size):
            value = values[draw, unit] + 0.0  # -0 becomes 0
            if weights[unit] > 0.0:  # NaN gets a bin too, which is quicker than a branch on it
                position = np.uint64(to_bits(value)) >> np.uint64(BIN_SHIFT)
                if bins[position, 0] == 0.0:
                    used[count] = position
                    count += 1
                bins[position, 0] += weights[unit]
                bins[position, 1] += value != np.floor(value)
    filled, kept = np.empty((count, 3)), 0
    for position in used[:count]:
        end = from_bits(position << BIN_SHIFT)
        filled[kept, 0], filled[kept, 1], filled[kept, 2] = bins[position, 0], bins[position, 1], end
        bins[position, 0] = bins[position, 1] = 0.0
        kept += end == end
    return filled[:kept]
