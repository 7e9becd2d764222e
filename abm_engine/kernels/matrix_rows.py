"""Rows of many matrices, named by their addresses, so that a kernel reads each where it lies."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numba import types
from numba.extending import intrinsic
from numba.np.arrayobj import populate_array

from .jit import Floats, Integers

ONES = 0  # the address that stands for a row of ones
_CELL_BYTES = 8


@dataclass(frozen=True)
class MatrixRows:
    """The address of a row of float64 for each of some groups."""

    addresses: Integers  # (groups,), or (1,) if all have the same
    owners: tuple[Floats, ...] = ()  # the addresses hold only while these are kept

    @classmethod
    def of(cls, matrix: Floats, rows: Integers) -> "MatrixRows":
        """The rows matrix[rows], where `rows` all lie within the matrix."""
        matrix = np.ascontiguousarray(matrix, dtype=np.float64)
        return cls(matrix.ctypes.data + rows.astype(np.int64) * (matrix.shape[1] * _CELL_BYTES), (matrix,))


@intrinsic
def row_at(typing_context: Any, address: Any, size: Any) -> Any:
    """The array of `size` float64 at an address. It does not own them."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        row = context.make_array(signature.return_type)(context, builder)
        data = builder.inttoptr(arguments[0], row.data.type)
        step = context.get_constant(types.intp, _CELL_BYTES)
        populate_array(row, data, shape=[arguments[1]], strides=[step], itemsize=step, meminfo=None)
        return row._getvalue()

    return types.float64[::1](types.int64, types.intp), generate
