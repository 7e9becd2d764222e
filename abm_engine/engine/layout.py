"""How a table's cells are laid out in a few draws of one batch, and how they map to the parent's."""

import functools
import itertools
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from ..kernels import selection
from ..kernels.jit import Floats, Integers, Keys
from ..kernels.random.streams import fill_repeat_keys, name_key
from ..model.draws import Draws
from ..model.values import Labels, Value, spread_array
from ..runfile.definition import Table
from .batch import LoadedTable


def take(value: Value, positions: Integers) -> Value:
    """A value's cells at some positions along its last axis."""
    if isinstance(value, Labels):
        return Labels(selection.take(value.codes, positions), value.levels)
    return selection.take(value, positions)


def flatten(value: Value) -> Value:
    """A value as one row of cells."""
    return Labels(value.codes.reshape(-1), value.levels) if isinstance(value, Labels) else value.reshape(-1)


@dataclass
class Layout:
    """Rows that are the same in every draw have cells of shape (draws, rows).

    Repeated rows each belong to one draw, which `row_draws` gives, and have cells of shape (rows,).
    """

    table: Table
    size: int
    draws: range
    seed: int
    parent: "Layout | None"
    parent_rows: Integers
    loaded: LoadedTable | None = None  # None for repeated rows
    numbers: Integers | None = None  # of repeated rows
    row_draws: Integers | None = None  # counted from the first of `draws`
    kinds: Labels | None = None  # of repeated rows that have kinds
    key_numbers: Integers | None = None  # what then stands for `numbers` in their random keys

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of an array over the table's cells."""
        return (len(self.draws), self.size) if self.row_draws is None else (self.size,)

    def repeated(self, table: Table, counts: Integers) -> "Layout":
        """Child rows, from a count for each of this table's cells."""
        counts = counts.reshape(-1)
        cells = np.repeat(np.arange(counts.size), counts)
        numbers = np.arange(1, cells.size + 1) - (np.cumsum(counts) - counts)[cells]
        row_draws, parent_rows = self.locate(cells)
        return Layout(table, cells.size, self.draws, self.seed, self, parent_rows, None, numbers, row_draws)

    def repeated_by_kind(self, table: Table, counts: Integers) -> "Layout":
        """Child rows, from a count for each of this table's cells and each kind, (cells, kinds).

        A row's random key follows its kind and its number within the kind, so that a scenario that changes
        one count leaves the rows of the other kinds their random numbers.
        """
        layout, flat = self.repeated(table, counts.sum(axis=1)), counts.reshape(-1)
        pairs = np.repeat(np.arange(flat.size), flat)
        codes = (pairs % counts.shape[1]).astype(np.int32)
        offsets = np.array([name_key(kind) >> np.uint64(2) for kind in table.kinds], dtype=np.int64)
        layout.kinds = Labels(codes, tuple(table.kinds))
        layout.key_numbers = offsets[codes] + np.arange(pairs.size) - (np.cumsum(flat) - flat)[pairs]
        return layout

    def locate(self, cells: Integers) -> tuple[Integers, Integers]:
        """The draw and row of each flattened cell."""
        if self.row_draws is not None:
            return self.row_draws[cells], cells
        return np.divmod(cells, max(self.size, 1))

    def at_cells(self, value: Value, cells: Integers, rows: Integers) -> Value:
        """A value at some flattened cells, whose rows are `rows`."""
        return take(flatten(value), cells) if len(value.shape) == 2 else take(value, rows)

    @functools.cached_property
    def parent_cells(self) -> Integers:
        """The parent's flattened cell for each of this table's."""
        assert self.parent
        if self.parent.row_draws is not None:
            return self.parent_rows
        draws = np.arange(len(self.draws))[:, None] if self.row_draws is None else self.row_draws
        return draws * self.parent.size + self.parent_rows

    @functools.cached_property
    def sections(self) -> Integers:
        """The section of the batch that each row is in."""
        if self.loaded:
            return self.loaded.sections
        assert self.parent
        return self.parent.sections[self.parent_rows]

    @functools.cached_property
    def rows_by_section(self) -> list[slice | Integers]:
        """The rows of each section, up to the last that has any."""
        counts = np.bincount(self.sections)
        if (self.sections[1:] < self.sections[:-1]).any():
            return [np.flatnonzero(self.sections == section) for section in range(counts.size)]
        return list(itertools.starmap(slice, itertools.pairwise([0, *np.cumsum(counts).tolist()])))

    def inherit(self, value: Value) -> Value:
        """A value of the parent table, repeated for each of this table's rows or cells."""
        if self.row_draws is not None and len(value.shape) == 2:
            return take(flatten(value), self.parent_cells)
        return take(value, self.parent_rows)

    def sum_to_parent(self, amounts: Floats) -> Floats:
        """`amounts` is over rows or over cells, and the result is over the parent's likewise."""
        assert self.parent
        per_row = amounts.ndim == 1 and self.row_draws is None
        targets, shape = (
            (self.parent_rows, (self.parent.size,)) if per_row else (self.parent_cells, self.parent.shape)
        )
        if self.loaded:
            order = self.loaded.order_under_parents  # so that rounding does not follow the order of the file
            targets, amounts = targets.take(order, axis=-1), selection.take(amounts, order)
        sums = np.bincount(targets.reshape(-1), amounts.reshape(-1), int(np.prod(shape)))
        return sums.astype(np.float64).reshape(shape)

    @functools.cached_property
    def keys(self) -> Keys:
        """The random key of each cell."""
        if self.loaded:
            return Draws.of_units(self.loaded.keys, self.seed, self.table.name, self.draws).keys
        keys = np.empty(self.shape, dtype=np.uint64)
        if keys.size:
            assert self.parent and self.numbers is not None
            above = self.parent.keys.reshape(-1)[self.parent_cells]
            numbers = self.numbers if self.key_numbers is None else self.key_numbers
            fill_repeat_keys(above, name_key(self.table.name), spread_array(numbers, self.shape), keys)
        return keys

    def keys_above(self, table: Table) -> Keys:
        """For each cell, the random key of the cell that it lies under in a table above."""
        if table is self.table:
            return self.keys
        assert self.parent
        return np.asarray(self.inherit(self.parent.keys_above(table)))

    def ids(self, rows: Integers) -> dict[str, pa.Array]:
        """The id columns of some rows."""
        if self.loaded:
            return {name: self.loaded.id(name).take(rows) for name in self.table.id}
        assert self.parent and self.numbers is not None
        return self.parent.ids(self.parent_rows[rows]) | {self.table.id[-1]: pa.array(self.numbers[rows])}
