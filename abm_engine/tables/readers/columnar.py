"""Parquet files and folders, and pandas, polars and Arrow tables in memory."""

import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from ... import limits
from ...problems import InputError
from ..arrays import one_array
from ..source import CHUNK_ROWS, Chunk, Source
from .archive import require_unpackable
from .arrow_columns import plain_column, range_index, range_values, stale_index
from .typed import numbers_and_text

_LONG_CELL = limits.UNPACKED_BYTES // CHUNK_ROWS  # bytes; a chunk of shorter cells is within the limit


class Parquet(Source):
    """A file, or every file below a folder in order of name; `key=value` folders give columns."""

    def __init__(self, path: Path) -> None:
        self.label, self._root = str(path), path
        below = sorted(path.rglob("*"), key=lambda file: file.parts) if path.is_dir() else []
        visible = [f for f in below if not any(part[0] in "._" for part in f.relative_to(path).parts)]
        self.files = [f for f in visible if f.is_file() and is_parquet(f)] if path.is_dir() else [path]
        if not self.files:
            raise InputError(f"{path}: the folder holds no Parquet file")
        if damaged := [
            f for f in visible if f.suffix.lower() == ".parquet" and f.is_file() and not is_parquet(f)
        ]:
            raise InputError(f"{damaged[0]}: not a Parquet file")
        with self._open(self.files[0]) as first:
            stored = [*first.schema_arrow.names, *range_index(first.schema_arrow)]
        self.header = stored + [key for key in self._partition(self.files[0]) if key not in stored]

    def likely_rows(self) -> int:
        rows = 0
        for file in self.files:
            with self._open(file) as parquet:
                rows += parquet.metadata.num_rows
        return rows

    def _partition(self, file: Path) -> dict[str, str]:
        folders = (part.partition("=") for part in file.relative_to(self._root).parts[:-1])
        return {
            key: unquote(value).replace("__HIVE_DEFAULT_PARTITION__", "")
            for key, sign, value in folders
            if sign
        }

    @staticmethod
    def _open(file: Path, **options: Any) -> Any:
        try:
            return pq.ParquetFile(file, buffer_size=1 << 20, pre_buffer=False, **options)
        except (pa.ArrowException, OSError) as error:
            raise InputError(f"{file}: cannot be read as Parquet: {error}") from None

    def _require_unpackable(self, file: Path, metadata: Any, columns: Sequence[str]) -> None:
        """Hold the columns read from each row group to the limit on unpacked size, before reading them."""
        names = [metadata.schema.column(position).path for position in range(metadata.num_columns)]
        read = {name: position for position, name in enumerate(names) if name in columns}
        text = [name for name in read if metadata.schema.column(read[name]).physical_type == "BYTE_ARRAY"]
        packed = file.stat().st_size
        with self._open(file, metadata=metadata, read_dictionary=text) as encoded:
            for number in range(metadata.num_row_groups):
                group = metadata.row_group(number)
                parts = {name: group.column(position) for name, position in read.items()}
                size = sum(part.total_uncompressed_size for part in parts.values())
                require_unpackable(file, size, packed)
                # A dictionary holds a cell once, however many rows repeat it.
                repeated = [
                    name
                    for name in text
                    if parts[name].has_dictionary_page and parts[name].total_uncompressed_size > _LONG_CELL
                ]
                if repeated and group.num_rows:
                    first = next(encoded.iter_batches(1, [number], repeated, use_threads=False))
                    if (longest := max(map(_longest_level, first.columns))) > _LONG_CELL:
                        require_unpackable(file, longest * group.num_rows, packed)

    def chunks(self, columns: Sequence[str]) -> Iterator[Chunk]:
        first = 1
        for file in self.files:
            with self._open(file) as parquet:
                partition = self._partition(file)
                stored = [name for name in columns if name in parquet.schema_arrow.names]
                index = {n: r for n, r in range_index(parquet.schema_arrow).items() if n in columns}
                if stale := [name for name in index if len(index[name]) != parquet.metadata.num_rows]:
                    raise stale_index(file, stale[0])
                if lacking := [name for name in columns if name not in {*stored, *partition, *index}]:
                    raise InputError(
                        f"{file}: it lacks the column '{lacking[0]}', which {self.files[0].name} has"
                    )
                first_in_file = first
                try:
                    self._require_unpackable(file, parquet.metadata, stored)
                    for batch in parquet.iter_batches(CHUNK_ROWS, columns=stored, use_threads=False):
                        size = batch.num_rows
                        cells = {n: pa.repeat(partition[n], size) for n in columns if n in partition}
                        cells |= {n: range_values(index[n], first - first_in_file, size) for n in index}
                        cells |= {n: plain_column(batch[n], batch.schema.field(n)) for n in stored}
                        yield cells, np.arange(first, first + size)
                        first += size
                except (pa.ArrowException, OSError) as error:
                    raise InputError(f"{file}: cannot be read as Parquet: {error}") from None


def _longest_level(cells: pa.Array) -> int:
    """The bytes of the longest text in an array's dictionary, or 0 if it has none."""
    if not pa.types.is_dictionary(cells.type):
        return 0
    return pc.max(pc.binary_length(cells.dictionary)).as_py() or 0


def is_parquet(path: Path) -> bool:
    """Whether a file begins as Parquet does."""
    with path.open("rb") as file:
        return file.read(4) == b"PAR1"


class InMemory(Source):
    """A pandas or Arrow table. A named index counts as a column."""

    def __init__(self, table: pd.DataFrame | pa.Table, label: str) -> None:
        if isinstance(table, pd.DataFrame):
            levels = enumerate(table.index.names)
            named = [at for at, name in levels if name is not None and name not in table.columns]
            if named:  # by position, since a name may stand twice
                table = table.reset_index(named, allow_duplicates=True)
        else:
            for name, index in range_index(table.schema).items():
                if len(index) == len(table):
                    table = table.append_column(name, range_values(index, 0, len(table)))
        self.label, self._table = label, table
        self.header = [
            str(name) for name in (table.column_names if isinstance(table, pa.Table) else table.columns)
        ]

    def likely_rows(self) -> int:
        return len(self._table)

    def _column(self, name: str) -> pa.Array | pa.ChunkedArray:
        position = self.header.index(name)
        if isinstance(self._table, pa.Table):
            return self._table.column(position)
        series = self._table.iloc[:, position]
        if isinstance(series.dtype, pd.SparseDtype):
            series = series.sparse.to_dense()
        if isinstance(series.dtype, np.dtype) and series.dtype.kind in "fiu":
            native = series.dtype.newbyteorder("=") if series.dtype.itemsize <= 8 else np.float64
            return pa.array(series.to_numpy(native))  # NaN stays NaN, which spares a pass
        try:
            return pa.array(series, from_pandas=True)
        except (pa.ArrowException, OverflowError):  # objects of several types
            return _mixed_objects(series.astype(object))

    def chunks(self, columns: Sequence[str]) -> Iterator[Chunk]:
        try:
            whole = {name: self._column(name) for name in columns}
        except UnicodeEncodeError as error:
            raise InputError(f"{self.label}: the text {error.object[:60]!r} is not valid Unicode") from None
        is_arrow = isinstance(self._table, pa.Table)
        fields = {name: self._table.field(self.header.index(name)) for name in columns} if is_arrow else {}
        rows = 4 * CHUNK_ROWS  # the cells need no unpacking, so longer chunks take little more room
        for start in range(0, len(self._table), rows):
            stop = min(start + rows, len(self._table))
            yield (
                {name: _plain(column[start:stop], fields.get(name)) for name, column in whole.items()},
                np.arange(start + 1, stop + 1),
            )


class PolarsTable(Source):
    """A polars frame or query, which is converted or run for the columns that are read and no others."""

    def __init__(self, table: Any, label: str) -> None:
        self.label, self._table, self._polars = label, table, sys.modules["polars"]
        self._is_lazy = isinstance(table, self._polars.LazyFrame)
        self.header = self._run(table.collect_schema).names() if self._is_lazy else table.columns

    def _run(self, work: Callable[[], Any]) -> Any:
        try:
            return work()
        except (self._polars.exceptions.PolarsError, OSError) as error:
            raise InputError(f"{self.label}: its polars query fails: {error}") from None

    def likely_rows(self) -> int:
        if not self._is_lazy:
            return len(self._table)
        return int(self._run(self._table.select(self._polars.len()).collect).item())

    def chunks(self, columns: Sequence[str]) -> Iterator[Chunk]:
        names = list(columns) or self.header[:1]
        frame = self._run(self._table.select(names).collect) if self._is_lazy else self._table
        # Arrow has no integers of 128 bits, so they pass as their digits.
        series = [
            own.cast(str) if str(own.dtype).endswith("Int128") else own
            for own in map(frame.get_column, names)
        ]
        return InMemory(pa.table(self._polars.DataFrame(series)), self.label).chunks(columns)


def _mixed_objects(series: pd.Series) -> pa.Array:
    """Python objects of several types: numbers stay numbers if a float holds them, and the rest is text."""

    def is_exact_number(value: object) -> bool:
        if isinstance(value, int | np.integer):
            return not isinstance(value, bool) and abs(int(value)) < 2**53
        return isinstance(value, float | np.floating)

    def as_written(value: object) -> object:
        return float(str(value)) if isinstance(value, np.float32 | np.float16) else value

    present = series.notna().to_numpy()
    is_number = series.map(is_exact_number).to_numpy(np.bool_) & present
    text = pa.array(series.map(str).to_numpy(object), pa.string(), mask=is_number | ~present)
    if not is_number.any():
        return text
    numbers = series.where(is_number, 0).map(as_written).to_numpy(np.float64)
    return numbers_and_text(pa.array(numbers, mask=~is_number), text)


def _plain(column: pa.Array | pa.ChunkedArray, field: pa.Field | None) -> pa.Array:
    if isinstance(column, pa.ChunkedArray):  # part by part, since Arrow cannot join every type
        return one_array(pa.chunked_array([plain_column(part, field) for part in column.chunks]))
    return plain_column(column, field)
