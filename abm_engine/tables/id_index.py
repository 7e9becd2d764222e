"""A table's ids, kept while the tables are sorted, for finding duplicates and the parents of other rows."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import numpy as np
import pyarrow as pa

from ..kernels.jit import Integers, Keys
from .cleaning import ROW, id_column
from .ids import IdColumns, are_ascending, positions_among
from .spill import Spill

KEY, BATCH = "\x00key", "\x00batch"


def bucket_of(keys: Keys, buckets: int) -> Integers:
    """The bucket of each key, from 0 up to `buckets`."""
    return ((keys >> np.uint64(32)) * np.uint64(buckets) >> np.uint64(32)).astype(np.int32)


class IdIndex:
    """The id, row number, key and batch of every row: in the order added, and on request by hash."""

    def __init__(self, names: Sequence[str], new_file: Callable[[], Path] | None, buckets: int) -> None:
        self.columns = [id_column(name) for name in names]
        self.are_ascending = True  # and so free of duplicates
        self._new_file, self._bucket_count = new_file, buckets
        self._chunks, self._chunk_count = Spill(new_file), 0
        self._buckets: Spill | None = None
        self._last: pa.Table | None = None

    def add(self, rows: pa.Table, batches: Integers) -> None:
        """Take the ids of the next rows."""
        if not len(rows):
            return
        if self.are_ascending:
            ids = rows.select(self.columns)
            joined = ids if self._last is None else pa.concat_tables([self._last, ids])
            self.are_ascending, self._last = are_ascending(joined.columns), ids.slice(len(ids) - 1)
        own = rows.select([*self.columns, ROW, KEY]).append_column(BATCH, pa.array(batches))
        self._chunks.add(own, np.full(len(own), self._chunk_count, np.int32))
        self._chunk_count += 1

    def finish(self) -> None:
        """End the adding of ids."""
        self._chunks.finish()

    def chunks(self) -> Iterator[pa.Table]:
        """The ids as they were added."""
        return (self._chunks.part(number).read() for number in range(self._chunk_count))

    def buckets(self) -> Spill:
        """The ids in parts by `bucket_of` their keys."""
        if self._buckets is None:
            self._buckets = Spill(self._new_file)
            for chunk in self.chunks():
                self._buckets.add(chunk, bucket_of(chunk[KEY].to_numpy(), self._bucket_count))
            self._buckets.finish()
        return self._buckets

    def discard(self) -> None:
        """Free the memory and the files."""
        for spill in filter(None, (self._chunks, self._buckets)):
            spill.discard()


class ParentsInOrder:
    """One pass over a table's ids, which finds the parents of rows that stand in the same order."""

    def __init__(self, index: IdIndex) -> None:
        self._columns, self._chunks = index.columns, index.chunks()
        self._parents, self._are_ascending = next(self._chunks, None), index.are_ascending

    def match(self, wanted: IdColumns) -> Iterator[tuple[pa.Table, Integers]]:
        """For successive rows from the first, some parents and each row's position among them.

        It stops for good at a row whose parent is not among those that are left.
        """
        while self._parents is not None:
            found = positions_among(wanted, self._parents.select(self._columns).columns, self._are_ascending)
            count = int(np.argmax(np.append(found, -1) < 0))
            if count:
                yield self._parents, found[:count]
            if count == found.size:
                return
            wanted = [column.slice(count) for column in wanted]
            self._parents = next(self._chunks, None)
