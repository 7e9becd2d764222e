"""Sums by origin and destination, which add up over draws and batches. Only the filled pairs are held."""

import numpy as np

from ..kernels.jit import Flags, Floats
from ..model.values import Value, as_numbers
from ..plan.graph import Column, MatrixSum
from . import coverage
from .batch_state import BatchState
from .column_checks import amounts_of, require, require_finite

_WAITING_CELLS = 1 << 16  # gathered before equal pairs are merged


class PairSums:
    """A sparse matrix. Its amounts are added in the order given, however often they are merged."""

    def __init__(self) -> None:
        self._parts = [np.empty((2, 0))]

    def add(self, pairs: Floats) -> None:
        """Add an array of (2, n): each pair's position in the flattened matrix, and its amount."""
        self._parts.append(pairs)
        if sum(part.shape[1] for part in self._parts[1:]) > max(_WAITING_CELLS, self._parts[0].shape[1] // 2):
            self._parts = [self.array]

    @property
    def array(self) -> Floats:
        """The filled pairs, in the form that `add` takes."""
        positions, amounts = np.concatenate(self._parts, axis=1)
        filled, inverse = np.unique(positions, return_inverse=True)
        return np.array([filled, np.bincount(inverse, amounts, filled.size)], dtype=np.float64)

    def dense(self, zones: int) -> Floats:
        """The whole matrix, (origins, destinations)."""
        positions, amounts = np.concatenate(self._parts, axis=1)
        return (
            np.bincount(positions.astype(np.intp), amounts, zones * zones)
            .astype(np.float64)
            .reshape(zones, zones)
        )


def matrix_cells(state: BatchState, matrix: MatrixSum) -> Floats:
    """The present draws' part of a matrix, in the form that `PairSums.add` takes. Faulty rows are reported.

    A row is left out if no step covers its outcomes, as it is from a sum.
    """
    assert state.region
    zones, layout = state.region.zones, state.layout(matrix.column.rows)
    counted = state.flags(matrix.condition) if matrix.condition else np.True_
    amounts = np.where(counted, amounts_of(state, matrix.column), 0.0)
    counted = require_finite(
        state, amounts, matrix.column, matrix.place, "is summed, but is missing or not finite"
    ) & (amounts != 0)
    if state.checking:
        for column in (matrix.origin, matrix.destination):
            _require_zones(state, matrix, column, counted)
        return np.empty((2, 0))
    cells = np.flatnonzero(np.broadcast_to(counted, layout.shape))
    rows = layout.locate(cells)[1]

    def at_counted(value: Value) -> Value:
        return layout.at_cells(value, cells, rows)

    ends = []
    for column in (matrix.origin, matrix.destination):
        ends.append(zones.positions(at_counted(state.value(column))))
        if ends[-1].min(initial=0) < 0:
            _require_zones(state, matrix, column, counted)
    weights = 1.0 if matrix.weight is None else as_numbers(at_counted(state.value(matrix.weight)))
    pairs = np.array([ends[0] * float(len(zones)) + ends[1], as_numbers(at_counted(amounts)) * weights])
    return pairs.compress((ends[0] >= 0) & (ends[1] >= 0), axis=1)


def _require_zones(state: BatchState, matrix: MatrixSum, column: Column, counted: Flags) -> None:
    assert state.region
    zones, value = state.region.zones, state.value(column)
    positions = zones.positions(value)
    if positions.min(initial=0) < 0:
        require(state, (positions != -2) | ~counted, column, zones.not_a_zone, matrix.place, value)
        known = (positions != -1) | ~counted | coverage.all_uncovered(state, column)
        require(state, known, column, "is missing, but this matrix needs it", matrix.place)
