"""Rows sorted into numbered parts, in memory while they are few and in one file when they are not."""

import itertools
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa

from ..kernels.jit import Integers

_HELD_BYTES = 6 << 20
_FAN_OUT = 128  # the most parts that rows in no order are spread over in one pass
_PART = "\x00part"


@dataclass(frozen=True)
class Part:
    """Enough for any process that sees the file to read one part."""

    schema: pa.Schema
    held: list[pa.RecordBatch]
    path: Path | None
    extents: np.ndarray  # (pieces, 2): position and length in the file

    def __reduce__(self) -> tuple[Any, ...]:
        # A pickled slice would carry the whole of the array that it is cut from.
        own = [pa.ipc.read_record_batch(piece.serialize(), self.schema) for piece in self.held]
        return Part, (self.schema, own, self.path, self.extents)

    def pieces(self) -> Iterator[pa.RecordBatch]:
        """The part's rows, in the order in which they were added, a few at a time."""
        if len(self.extents):
            with pa.OSFile(str(self.path)) as file:
                for position, length in self.extents.tolist():
                    file.seek(position)
                    yield pa.ipc.read_record_batch(file.read_buffer(length), self.schema)
        yield from self.held

    def read(self) -> pa.Table:
        """The part's rows."""
        return pa.Table.from_batches(list(self.pieces()), self.schema)


class Spill:
    """Rows that are being sorted into numbered parts. Each part keeps the order in which its rows came.

    Rows that are scattered over many parts would be written in ever smaller pieces. They are sorted into
    groups of parts first, and then group by group, so that the time stays in proportion to the rows.
    """

    def __init__(self, new_file: Callable[[], Path] | None) -> None:
        """Without `new_file`, everything stays in memory."""
        self._new_file = new_file
        self._path: Path | None = None
        self._schema: pa.Schema = None
        self._waiting: list[tuple[pa.Table, Integers]] = []
        self._waiting_bytes = 0
        self._held: dict[int, list[pa.RecordBatch]] = defaultdict(list)
        self._extents: dict[int, array] = defaultdict(lambda: array("q"))
        self._groups: Spill | None = None

    def add(self, rows: pa.Table, parts: Integers) -> None:
        """Rows with a negative part are left out."""
        self._schema = rows.schema
        if self._groups:
            self._groups.add(rows.append_column(_PART, pa.array(parts, pa.int32())), parts // _FAN_OUT)
            return
        if not (self._new_file or self._waiting) and _are_in_order(parts):
            self._hold(rows, parts)
            return
        self._waiting.append((rows, parts))
        self._waiting_bytes += rows.nbytes if self._new_file else 0
        if self._waiting_bytes > _HELD_BYTES:
            rows, parts = self._take_waiting()
            if _is_scattered(parts):
                self._groups = Spill(self._new_file)
                self.add(rows, parts)
            else:
                self._write(rows, parts)

    def finish(self) -> None:
        """End the adding of rows, so that parts can be read."""
        if groups := self._groups:
            self._groups = None
            groups.finish()
            for number in sorted({*groups._extents, *groups._held}):
                for piece in groups.part(number).pieces():
                    last = piece.num_columns - 1  # groups of groups have several columns of parts
                    rows = pa.Table.from_batches([piece])  # `pa.table` would cut a name at its NUL
                    self.add(rows.remove_column(last), piece.column(last).to_numpy())
                if self._waiting:
                    self._write(*self._take_waiting())
            groups.discard()
        if self._waiting and self._path:
            self._write(*self._take_waiting())
        elif self._waiting:
            self._hold(*self._take_waiting())

    def _hold(self, rows: pa.Table, parts: Integers) -> None:
        for part, piece in _pieces_by_part(rows, parts):
            self._held[part].append(piece)

    def _take_waiting(self) -> tuple[pa.Table, Integers]:
        tables, parts = zip(*self._waiting, strict=True)
        self._waiting, self._waiting_bytes = [], 0
        return pa.concat_tables(tables), np.concatenate(parts)

    def _write(self, rows: pa.Table, parts: Integers) -> None:
        assert self._new_file
        self._path = self._path or self._new_file()
        with self._path.open("ab") as file:
            for part, piece in _pieces_by_part(rows, parts):
                self._extents[part].extend((file.tell(), file.write(piece.serialize())))

    def part(self, number: int) -> Part:
        """One part, which may be empty."""
        extents = np.array(self._extents.get(number, ()), dtype=np.int64).reshape(-1, 2)
        return Part(self._schema, self._held.get(number, []), self._path, extents)

    def discard(self) -> None:
        """Free the memory and the file."""
        self._held.clear()
        if self._path:
            self._path.unlink(missing_ok=True)


def _are_in_order(parts: Integers) -> bool:
    return not (parts[1:] < parts[:-1]).any()


def _is_scattered(parts: Integers) -> bool:
    """Whether rows come in no order, and go to more parts than one pass should write to."""
    kept = parts[parts >= 0]
    return not _are_in_order(kept) and bool(np.count_nonzero(np.bincount(kept)) > _FAN_OUT)


def _pieces_by_part(rows: pa.Table, parts: Integers) -> list[tuple[int, pa.RecordBatch]]:
    if not _are_in_order(parts):
        # NumPy sorts 16-bit numbers by radix, which is several times faster.
        order = np.argsort(parts.astype(np.int16) if parts.max() < 2**15 else parts, kind="stable")
        rows, parts = rows.combine_chunks().take(order), parts[order]
    bounds = [0, *(np.flatnonzero(parts[1:] != parts[:-1]) + 1).tolist(), len(parts)]
    return [
        (int(parts[start]), piece)
        for start, stop in itertools.pairwise(bounds)
        if stop > start and parts[start] >= 0
        for piece in rows.slice(start, stop - start).to_batches()
    ]
