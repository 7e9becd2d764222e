"""Sorting a population into batches that keep each top-table row with all the rows below it.

The files may be in any order and larger than memory. A top table is cut by row number. A child table's rows
go straight to their batches for as long as they follow the order of their parents. The rest are spread over
buckets by the hash of their parent's id, as are the parents' ids, and are matched one bucket at a time.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ..kernels.jit import Integers
from ..problems import InputError, Problems, plural
from .arrays import one_array
from .cleaning import ROW, SET_ASIDE, CleanTable, id_column
from .id_index import BATCH, KEY, IdIndex, ParentsInOrder, bucket_of
from .ids import are_ascending, describe_id, hash_ids, id_text, positions_among
from .spill import Part, Spill
from .threads import map_in_order

PARENT_ROW = "\x00parent row"
_BUCKET_ROWS = 100_000
_MOST_BUCKETS = 16_384
_MOST_THREADS = 4  # more would only wait for the one that writes
_EXAMPLES = 3
_MOST_DUPLICATES = 50_000  # past these the table is refused at once, since equal ids all fill one bucket
_CHUNKS_PER_CHECK = 4


@dataclass(frozen=True)
class TableToStage:
    """A table to be sorted into batches, with the columns that identify its rows and their parents."""

    clean: CleanTable
    id: Sequence[str]
    parent: str | None
    key: Sequence[str]

    def ids(self, rows: pa.Table) -> list[pa.ChunkedArray]:
        """The id columns of some of the table's rows."""
        return [rows[id_column(name)] for name in self.id]

    def parent_ids(self, rows: pa.Table) -> list[pa.ChunkedArray]:
        """The columns of some of the table's rows that name their parents."""
        return [rows[id_column(name)] for name in self.key]


@dataclass
class _Tally:
    """How many rows have a problem, and the first few."""

    count: int = 0
    examples: list[tuple[int, str]] = field(default_factory=list)

    def add(self, count: int, examples: list[tuple[int, str]]) -> None:
        self.count += count
        self.examples = sorted(self.examples + examples)[:_EXAMPLES]

    def report(self, table: CleanTable, problems: Problems, cause: str) -> None:
        if self.count:
            (row, first), others = self.examples[0], self.examples[1:]
            more = "".join(f"; {table.source.row_word} {at}: {text}" for at, text in others)
            extent = f" ({plural(self.count, 'row')} in all{more})" if self.count > 1 else ""
            problems.add(table.source.at(row), cause.replace("{}", first, 1) + extent)


class _Placed:
    """The rows of one table that have been given their batches, and their ids."""

    def __init__(self, table: TableToStage, new_file: Callable[[], Path] | None, buckets: int) -> None:
        self.rows, self.ids = Spill(new_file), IdIndex(table.id, new_file, buckets)
        self.count = self.set_aside_with_parent = 0
        self.orphans, self._table = _Tally(), table

    def add(self, chunk: pa.Table, batches: Integers) -> None:
        """Take rows that have their keys. Those that are set aside go to no batch."""
        batches, aside = batches.astype(np.int32), one_array(chunk[SET_ASIDE])
        if aside.true_count:
            batches[aside.to_numpy(zero_copy_only=False)] = -1
        self.rows.add(chunk.drop_columns(SET_ASIDE), batches)
        self.ids.add(chunk, batches)
        self.count += len(chunk)

    def add_children(self, children: pa.Table, parents: pa.Table, found: Integers) -> None:
        """Take rows, given each one's position among `parents`, which is -1 for an orphan."""
        is_kept = ~children[SET_ASIDE].to_numpy()
        lost = np.flatnonzero((found < 0) & is_kept)
        self.orphans.add(lost.size, [_example(children, at, self._table.key) for at in lost[:_EXAMPLES]])
        batches = np.append(parents[BATCH].to_numpy(), np.int32(-1))[found]
        self.set_aside_with_parent += int(np.count_nonzero((batches < 0) & (found >= 0) & is_kept))
        parent_rows = pa.array(np.append(parents[ROW].to_numpy(), -1)[found])
        self.add(children.append_column(PARENT_ROW, parent_rows), batches)


class StagedTables:
    """A population's tables, sorted into batches."""

    def __init__(
        self,
        tables: Mapping[str, TableToStage],
        batch_size: int,
        new_file: Callable[[], Path],
        problems: Problems,
        cores: int = 1,
    ) -> None:
        """Parents come before their children. A table that cannot be read is left out, with those below."""
        self._tables, self._batch_size, self._problems = tables, batch_size, problems
        files = [file for table in tables.values() for file in table.clean.source.files]
        self._new_file = new_file if files else None
        most_rows = max((table.clean.source.likely_rows() for table in tables.values()), default=0)
        self._buckets = min(1 + most_rows // _BUCKET_ROWS, _MOST_BUCKETS) if files else 1
        self._threads = min(cores, _MOST_THREADS) if cores > 1 and most_rows > _BUCKET_ROWS else 0
        self._placed: dict[str, _Placed] = {}
        self._with_duplicates: set[str] = set()
        self.batch_counts: dict[str, int] = {}  # by top table
        self.set_aside_with_parent: dict[str, int] = {}
        for name, table in tables.items():
            if table.parent is None or table.parent in self._placed:
                with problems.gathering():
                    placed = (self._stage_child if table.parent else self._stage_top)(name, table)
                    placed.rows.finish()
                    placed.ids.finish()
                    self._placed[name] = placed
                    self._find_duplicates(name, table)
        for placed in self._placed.values():
            placed.ids.discard()
        pa.default_memory_pool().release_unused()

    @property
    def names(self) -> list[str]:
        """The tables that could be read."""
        return list(self._placed)

    def part(self, table: str, batch: int) -> Part:
        """One table's rows in one batch."""
        return self._placed[table].rows.part(batch)

    def _stage_top(self, name: str, table: TableToStage) -> _Placed:
        def cut(chunks: Iterator[pa.Table]) -> _Placed:
            placed = _Placed(table, self._new_file, self._buckets)
            for chunk in _with_keys(table, chunks):
                placed.add(chunk, np.arange(placed.count, placed.count + len(chunk)) // self._batch_size)
            return placed

        placed = table.clean.consume(cut, self._threads > 0)
        self.batch_counts[name] = -(-placed.count // self._batch_size)
        return placed

    def _stage_child(self, name: str, table: TableToStage) -> _Placed:
        parent, index = self._tables[str(table.parent)], self._placed[str(table.parent)].ids

        def follow_parents(chunks: Iterator[pa.Table]) -> tuple[_Placed, Spill | None]:
            placed, unmatched = _Placed(table, self._new_file, self._buckets), None
            # Of parents with the same id, the first must be taken, which only the buckets ensure.
            in_order = None if table.parent in self._with_duplicates else ParentsInOrder(index)
            for chunk in _with_keys(table, chunks):
                for parents, found in in_order.match(table.parent_ids(chunk)) if in_order else ():
                    placed.add_children(chunk.slice(0, found.size), parents, found)
                    chunk = chunk.slice(found.size)
                if len(chunk):
                    unmatched = unmatched or Spill(self._new_file)
                    unmatched.add(chunk, bucket_of(hash_ids(table.parent_ids(chunk)), self._buckets))
            return placed, unmatched

        placed, unmatched = table.clean.consume(follow_parents, self._threads > 0)
        if unmatched:
            unmatched.finish()
            buckets = index.buckets()

            def match(bucket: int) -> tuple[pa.Table, pa.Table, Integers]:
                children, parents = (own.part(bucket).read().combine_chunks() for own in (unmatched, buckets))
                return children, parents, positions_among(table.parent_ids(children), parent.ids(parents))

            with closing(map_in_order(match, range(self._buckets), self._threads)) as matches:
                for matched in matches:
                    placed.add_children(*matched)
            unmatched.discard()
        self.set_aside_with_parent[name] = placed.set_aside_with_parent
        placed.orphans.report(
            table.clean, self._problems, f"an orphan row: {{}} is not in {parent.clean.source.label}"
        )
        return placed

    def _find_duplicates(self, name: str, table: TableToStage) -> None:
        if self._placed[name].ids.are_ascending:
            return
        duplicates, buckets = _Tally(), self._placed[name].ids.buckets()

        def search(bucket: int) -> tuple[int, list[tuple[int, str]]]:
            ids = buckets.part(bucket).read()
            keys = np.sort(ids[KEY].to_numpy())
            repeated = keys[1:][keys[1:] == keys[:-1]]
            if not repeated.size:
                return 0, []
            return _duplicates(table, ids.filter(pc.is_in(ids[KEY], pa.array(repeated))))

        for found in map_in_order(search, range(self._buckets), self._threads):
            duplicates.add(*found)
        if duplicates.count:
            self._with_duplicates.add(name)
        duplicates.report(table.clean, self._problems, "duplicate id: {}" + _duplicates_hint(table))


def _duplicates(table: TableToStage, suspects: pa.Table) -> tuple[int, list[tuple[int, str]]]:
    """How many rows repeat an earlier row's id, and the first few. Equal hashes are only suspects."""
    ids = suspects.sort_by(ROW)
    codes, _ = pd.factorize(id_text(table.ids(ids)).to_pandas())
    firsts = np.unique(codes, return_index=True)[1][codes]
    again = np.flatnonzero(firsts != np.arange(len(ids)))
    examples = []
    for at in again[:_EXAMPLES]:
        row, text = _example(ids, at, table.id)
        examples.append((row, f"{text}, as on {table.clean.source.row_word} {ids[ROW][firsts[at]]}"))
    return again.size, examples


def _duplicates_hint(table: TableToStage) -> str:
    needs_hint = table.parent and not set(table.key) <= set(table.id)
    return "; if it is unique only within its parent, list both columns under `id`" if needs_hint else ""


def _with_keys(table: TableToStage, chunks: Iterator[pa.Table]) -> Iterator[pa.Table]:
    """The chunks with their keys, until a sample has shown too many duplicate ids to count them all."""
    count, first = 0, None
    for number, chunk in enumerate(chunks):
        chunk = chunk.append_column(KEY, pa.array(hash_ids(table.ids(chunk))))
        if number % _CHUNKS_PER_CHECK == 0 and not are_ascending(table.ids(chunk)):
            keys = np.sort(chunk[KEY].to_numpy())
            if (keys[1:] == keys[:-1]).any():
                found, examples = _duplicates(table, chunk)
                count, first = count + found, first or next(iter(examples), None)
            if first and count > _MOST_DUPLICATES:
                raise InputError(
                    f"{table.clean.source.at(first[0])}: duplicate id: {first[1]}{_duplicates_hint(table)} "
                    f"(more than {_MOST_DUPLICATES:,} rows repeat an id, so the rest was not read)"
                )
        yield chunk


def _example(rows: pa.Table, at: int, columns: Sequence[str]) -> tuple[int, str]:
    return rows[ROW][at].as_py(), describe_id(columns, [rows[id_column(name)][at] for name in columns])
