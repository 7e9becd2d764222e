"""Rows of many matrices, named by their addresses, so that a kernel reads each where it lies."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numba import types
from numba.extending import intrinsic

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
def row_at(typing_context: Any, address: Any, first: Any) -> Any:
    """The row at an address, from its cell `first` on. It can be indexed, but has no size."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        row = builder.inttoptr(arguments[0], context.get_value_type(signature.return_type))
        return builder.gep(row, [arguments[1]])

    return types.CPointer(types.float64)(types.int64, types.int64), generate
