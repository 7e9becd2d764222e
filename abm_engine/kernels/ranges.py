"""One pass that clears a column of every fault of range."""

import numpy as np

from .jit import Floats, kernel


@kernel
def all_within(values: Floats, low: float, high: float, whole: bool) -> bool:
    """Whether each value is from low to high, and whole if asked; NaN is not. values is flat."""
    within = True
    for cell in range(values.size):
        value = values[cell]
        within &= (value >= low) & (value <= high) & ((value == np.floor(value)) | (not whole))
    return within
