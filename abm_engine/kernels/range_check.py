"""Checks of a column's range, each in one pass."""

import numpy as np

from .jit import Floats, kernel, reduction


@kernel
def all_within(values: Floats, low: float, high: float, whole: bool) -> bool:
    """Whether all `values` (cells,) are from low to high, and whole if asked. NaN is not."""
    within = True
    for cell in range(values.size):
        value = values[cell]
        within &= (value >= low) & (value <= high) & ((value == np.floor(value)) | (not whole))
    return within


@reduction
def describe_counted(values: Floats, counts: Floats, low: float, high: float) -> Floats:
    """How many `values` there are, their sum, how many are not 0, and how many lie outside low to high.

    Each is taken `counts` times, and NaN not at all. Both are (cells,).
    """
    count, total, nonzero, outside = 0.0, 0.0, 0.0, 0.0
    for cell in range(values.size):
        value, times = values[cell], counts[cell]
        times = times if value == value else 0.0
        count += times
        total += times * value if times > 0.0 else 0.0
        nonzero += times if value != 0.0 else 0.0
        outside += times if (value < low) | (value > high) else 0.0
    return np.array((count, total, nonzero, outside))
