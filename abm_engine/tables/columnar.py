"""Parquet files and folders, and pandas and Arrow tables in memory."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from ..problems import InputError
from .source import CHUNK_ROWS, Chunk, Source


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
            stored = first.schema_arrow.names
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
    def _open(file: Path) -> Any:
        try:
            return pq.ParquetFile(file, buffer_size=1 << 20, pre_buffer=False)
        except (pa.ArrowException, OSError) as error:
            raise InputError(f"{file}: cannot be read as Parquet: {error}") from None

    def chunks(self, columns: Sequence[str]) -> Iterator[Chunk]:
        first = 1
        for file in self.files:
            with self._open(file) as parquet:
                partition = self._partition(file)
                stored = [name for name in columns if name in parquet.schema_arrow.names]
                if lacking := [name for name in columns if name not in stored and name not in partition]:
                    raise InputError(
                        f"{file}: it lacks the column '{lacking[0]}', which {self.files[0].name} has"
                    )
                try:
                    for batch in parquet.iter_batches(CHUNK_ROWS, columns=stored, use_threads=False):
                        size = batch.num_rows
                        cells = {
                            n: batch[n] if n in stored else pa.repeat(partition[n], size) for n in columns
                        }
                        yield cells, np.arange(first, first + size)
                        first += size
                except (pa.ArrowException, OSError) as error:
                    raise InputError(f"{file}: cannot be read as Parquet: {error}") from None


def is_parquet(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(4) == b"PAR1"


class InMemory(Source):
    def __init__(self, table: pd.DataFrame | pa.Table, label: str) -> None:
        if isinstance(table, pd.DataFrame):
            named = [name for name in table.index.names if name is not None and name not in table.columns]
            table = table.reset_index(named) if named else table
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
        if isinstance(series.dtype, np.dtype) and series.dtype.kind in "fiu":
            native = series.dtype.newbyteorder("=") if series.dtype.itemsize <= 8 else np.float64
            return pa.array(series.to_numpy(native))  # NaN stays NaN, which spares a pass
        try:
            return pa.array(series, from_pandas=True)
        except (pa.ArrowException, OverflowError):  # objects of several types
            return pa.array(series.astype(str).where(series.notna()), pa.string(), from_pandas=True)

    def chunks(self, columns: Sequence[str]) -> Iterator[Chunk]:
        whole = {name: self._column(name) for name in columns}
        for start in range(0, len(self._table), CHUNK_ROWS):
            stop = min(start + CHUNK_ROWS, len(self._table))
            yield (
                {name: one_array(column[start:stop]) for name, column in whole.items()},
                np.arange(start + 1, stop + 1),
            )


def one_array(column: pa.Array | pa.ChunkedArray) -> pa.Array:
    if not isinstance(column, pa.ChunkedArray):
        return column
    return column.chunk(0) if column.num_chunks == 1 else column.combine_chunks()
