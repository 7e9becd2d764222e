"""From blocks, which keep each draw's units together, to records, which keep each unit's draws together."""

import math
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

from .jit import Floats, kernel

_LINE_BYTES = 64  # of a line of the processor's cache
_LINE_FLOATS = _LINE_BYTES // 8


def empty_records(shape: tuple[int, int], dtype: type) -> NDArray[Any]:
    """An empty array (units, draws) that starts on a cache line, so that `copy_transposed` is fastest."""
    size = math.prod(shape)
    spacious: NDArray[Any] = np.empty(size + _LINE_BYTES, dtype)
    first = -spacious.ctypes.data % _LINE_BYTES // spacious.itemsize
    return spacious[first : first + size].reshape(shape)


def draws_in_whole_lines(most: int, draws: int) -> int:
    """How many of all the `draws` to copy at once, up to `most`, for `copy_transposed` to be fastest."""
    return most if most < _LINE_FLOATS or draws % _LINE_FLOATS else most - most % _LINE_FLOATS


def copy_transposed(block: NDArray[Any], out: NDArray[Any], units: range, draws: range) -> None:
    """Copy `block` (1 or draws, units) to its place in the C-ordered `out` (all units, all draws)."""
    in_lines = (
        len(draws) % _LINE_FLOATS == 0
        and block.shape == (len(draws), len(units))
        and block.dtype == out.dtype == np.float64
    )
    if not (in_lines and _copy_lines(np.ascontiguousarray(block), out, units.start, draws.start)):
        out[units.start : units.stop, draws.start : draws.stop] = block.T


@intrinsic
def _write_line(typing_context: Any, block: Any, source: Any, out: Any, target: Any) -> Any:
    """Write the column from block[source] down to the cache line that starts at out[target].

    The store is non-temporal: the processor does not first fetch the line that it is about to replace.
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        def address(position: int, rows_down: int = 0) -> Any:
            kind = signature.args[position]
            row, column = cgutils.unpack_tuple(builder, arguments[position + 1])
            array = context.make_array(kind)(context, builder, arguments[position])
            index = [builder.add(row, row.type(rows_down)), column]
            return cgutils.get_item_pointer(context, builder, kind, array, index)

        line = ir.VectorType(ir.DoubleType(), _LINE_FLOATS)(ir.Undefined)
        for position in range(_LINE_FLOATS):
            line = builder.insert_element(line, builder.load(address(0, position)), ir.IntType(32)(position))
        written = builder.store(line, builder.bitcast(address(2), line.type.as_pointer()), align=_LINE_BYTES)
        written.set_metadata("nontemporal", builder.module.add_metadata([ir.IntType(32)(1)]))
        return context.get_dummy_value()

    return types.void(block, source, out, target), generate


@intrinsic
def _finish_writing(typing_context: Any) -> Any:
    """Wait until other threads can see the non-temporal stores."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.fence("seq_cst")
        return context.get_dummy_value()

    return types.void(), generate


@kernel
def _copy_lines(block: Floats, out: Floats, first_unit: int, first_draw: int) -> bool:
    """Whether the block fits, and each unit's draws start a cache line. If so, it is copied."""
    draws, units = block.shape
    if first_unit + units > out.shape[0] or first_draw + draws > out.shape[1]:
        return False
    if out.ctypes.data % np.uint64(_LINE_BYTES) or out.shape[1] % _LINE_FLOATS or first_draw % _LINE_FLOATS:
        return False
    for draw in range(0, draws, _LINE_FLOATS):
        for unit in range(units):
            _write_line(block, (draw, unit), out, (first_unit + unit, first_draw + draw))
    _finish_writing()
    return True
