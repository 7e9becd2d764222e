"""One batch of a population: some rows of a top table, and all the rows below them."""

import functools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from ..kernels.jit import Flags, Integers, Keys
from ..kernels.selection import positions_in_ascending
from ..kernels.windows import sort_short_runs
from ..model.values import Value
from ..tables.arrays import one_array
from ..tables.cells import as_value
from ..tables.cleaning import ROW, id_column
from ..tables.id_index import KEY
from ..tables.spill import Part
from ..tables.staging import PARENT_ROW


@dataclass(frozen=True)
class TablePart:
    """Where one table's rows of a batch are stored, and how messages name them."""

    parts: Sequence[Part]  # one for each section
    label: str
    row_word: str
    flag_levels: Mapping[str, tuple[str, ...]]  # of the columns that are flags written in words


@dataclass(frozen=True)
class Batch:
    """Some rows of a top table and all the rows below them, in a form that can be sent to a worker.

    Its sections each hold the run's batch size of the top table's rows, and their totals are added up apart.
    """

    number: int
    tables: Mapping[str, TablePart]
    unread: frozenset[str] = frozenset()  # tables whose files have problems; the others can still be checked
    sections: int = 1


class LoadedTable:
    """A table's rows in one batch, in the order of its file."""

    def __init__(self, part: TablePart) -> None:
        self.label, self.row_word, self._flag_levels = part.label, part.row_word, part.flag_levels
        tables = [own.read() for own in part.parts]
        rows, sections = pa.concat_tables(tables), np.repeat(np.arange(len(tables)), list(map(len, tables)))
        numbers = rows[ROW].to_numpy()
        if (numbers[1:] < numbers[:-1]).any():
            order = np.argsort(numbers)
            rows, numbers, sections = rows.combine_chunks().take(order), numbers[order], sections[order]
        self.sections: Integers = sections
        self._rows, self.row_numbers, self.size = rows, numbers, len(rows)
        self.keys: Keys = np.array(rows[KEY].to_numpy())

    @functools.cached_property
    def order_under_parents(self) -> Integers:
        """An order in which each parent's rows follow their ids' hashes, whatever the file's order."""
        parents, order = self._rows[PARENT_ROW].to_numpy(), np.arange(self.size)
        steps = np.diff(parents, prepend=-1)
        if (steps >= 0).all() and sort_short_runs(order, steps > 0, self.keys):
            return order
        return np.argsort(self.keys)

    def keep(self, kept: Flags) -> None:
        """Drop all but the marked rows."""
        self._rows, self.row_numbers, self.keys = (
            self._rows.filter(kept),
            self.row_numbers[kept],
            self.keys[kept],
        )
        self.sections, self.size = self.sections[kept], len(self._rows)

    def value(self, name: str) -> Value:
        """A stored column, as expressions take it."""
        return as_value(self._rows[name], self._flag_levels.get(name))

    def id(self, name: str) -> pa.Array:
        """An id column, exactly as it was read."""
        return one_array(self._rows[id_column(name)])

    def parents_in(self, parent: "LoadedTable") -> Integers:
        """The position of each row's parent among the parent table's rows."""
        return positions_in_ascending(parent.row_numbers, self._rows[PARENT_ROW].to_numpy())
