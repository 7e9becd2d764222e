"""Finding and picking cells, in less time than NumPy's more general functions take."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .jit import Flags, Floats, Integers, kernel

_FEWEST_CELLS = 2048  # below this, a kernel's call costs more than it saves


def read_only_row(array: NDArray[Any]) -> NDArray[Any]:
    """An array's cells in one row that cannot be written to, so that one compiled form serves all callers."""
    row = np.ascontiguousarray(array).reshape(-1)
    row.flags.writeable = False
    return row


@kernel
def _gather(values: NDArray[Any], positions: Integers, out: NDArray[Any]) -> bool:
    """Fill `out` with the `values` at `positions`, and say whether all of those were within them."""
    for cell in range(positions.size):
        position = np.uint64(positions[cell])
        if position >= np.uint64(values.size):
            return False
        out[cell] = values[position]
    return True


def take(array: NDArray[Any], positions: Integers) -> NDArray[Any]:
    """`array.take(positions, axis=-1)`."""
    is_one_row = array.ndim > 0 and array.size == array.shape[-1]
    suits = array.dtype in (np.float64, np.int32) and positions.dtype == np.int64
    if is_one_row and suits and positions.size >= _FEWEST_CELLS:
        out = np.empty(array.shape[:-1] + positions.shape, array.dtype)
        if _gather(read_only_row(array), read_only_row(positions), out.reshape(-1)):
            return out
    return array.take(positions, axis=-1)


@kernel
def _mask(kept: Flags, values: Floats, otherwise: float, out: Floats) -> None:
    for cell in range(out.size):
        value = values[cell]
        out[cell] = value if kept[cell] else otherwise


def masked(kept: Flags, values: Floats, otherwise: float) -> Floats:
    """`np.where(kept, values, otherwise)`."""
    if kept.shape != values.shape or values.size < _FEWEST_CELLS:
        return np.where(kept, values, otherwise)
    out = np.empty(values.shape)
    _mask(read_only_row(kept), read_only_row(values), otherwise, out.reshape(-1))
    return out


@kernel
def look_up_whole_numbers(values: Floats, table: Floats, out: Floats) -> bool:
    """Fill `out` with the entries of `table` at `values`, and say whether each was one of its positions."""
    for cell in range(values.size):
        value = values[cell]
        if not (0.0 <= value < table.size and value == np.floor(value)):
            return False
        out[cell] = table[int(value)]
    return True


@kernel
def _fill_positions(known: Integers, wanted: Integers, out: Integers) -> None:
    last, at = known.size - 1, 0
    for cell in range(wanted.size):
        number = wanted[cell]
        at += (known[at] < number) & (at < last)  # most often it is the same as before, or the next
        if known[at] != number:
            at, high = 0, last
            while at < high:
                middle = (at + high) // 2
                at, high = (middle + 1, high) if known[middle] < number else (at, middle)
        out[cell] = at if known[at] == number else -1


def positions_in_ascending(known: Integers, wanted: Integers) -> Integers:
    """The position of each wanted whole number among some that ascend, or -1. Quickest if both do."""
    out = np.full(wanted.size, -1, dtype=np.int64)
    if known.size:
        _fill_positions(read_only_row(known), read_only_row(wanted), out)
    return out
