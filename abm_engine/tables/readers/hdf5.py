"""DataFrames that pandas stored in an HDF5 file, in its fixed or its table format.

h5py reads them, since PyTables and `pandas.read_hdf` unpickle what they find, which can run any code.
"""

import contextlib
import functools
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

import h5py
import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...problems import InputError, listing, suggest
from ..source import CHUNK_ROWS, Chunk
from .archive import require_unpackable
from .hdf5_attributes import OPAQUE, attribute
from .typed import TypedFile

_FORMAT = "a pandas HDF5 file"
_BLOCK_BYTES = 1 << 25
_Column = Callable[[slice], pa.Array]


class Hdf5File(TypedFile):
    """One DataFrame of a store: the one under `key`, the only one, or the one named after the table."""

    def __init__(self, path: Path, key: str | None, table: str, packed: int) -> None:
        super().__init__(path)
        self._packed, self._row_bytes = packed, 1
        with contextlib.suppress(ImportError):
            import hdf5plugin  # noqa: F401  (importing it registers Blosc and bzip2)
        with self._opened() as store:
            self._key = self._choose(store, key, table)
            self.label = f"{path}, key {self._key}"
            self.header = [name for name, _ in self._columns(store[self._key])]

    def likely_rows(self) -> int:
        return self._rows

    @contextlib.contextmanager
    def _opened(self) -> Iterator[Any]:
        with self.reading_as(_FORMAT), h5py.File(self.files[0], "r", locking=False) as store:
            yield store

    def _choose(self, store: Any, key: str | None, table: str) -> str:
        frames: list[str] = []
        store.visit(lambda name: frames.append(name))  # follows no link to another file
        frames = [
            name for name in frames if attribute(store[name], "pandas_type") in ("frame", "frame_table")
        ]
        if not frames:
            raise InputError(f"{self.label}: this HDF5 file holds no pandas DataFrame")
        if key:
            if key.strip("/") not in frames:
                raise InputError(f"{self.label}: it has no table '{key}'{suggest(key, frames)}")
            return key.strip("/")
        named = [name for name in frames if name.rpartition("/")[2].casefold() == table.casefold()] or frames
        if len(named) > 1:
            raise InputError(
                f"{self.label}: it holds several tables ({listing(named)}); name one under `sheet`"
            )
        return named[0]

    def chunks(self, columns: Sequence[str]) -> Iterator[Chunk]:
        with self._opened() as store:
            readers = dict(reversed(self._columns(store[self._key])))
            step = max(1, min(CHUNK_ROWS, _BLOCK_BYTES // self._row_bytes))
            for start in range(0, self._rows, step):
                rows = slice(start, min(start + step, self._rows))
                self._block: dict[str, np.ndarray] = {}
                cells = {name: readers[name](rows) for name in columns}
                if any(len(column) != rows.stop - start for column in cells.values()):
                    raise ValueError("its columns differ in length")
                yield cells, np.arange(start + 1, rows.stop + 1)

    def _dataset(self, group: Any, path: str) -> Any:
        """A dataset that lies in this file and within the limit."""
        node = group
        for name in path.split("/"):
            if not isinstance(node.get(name, getlink=True), h5py.HardLink):
                raise ValueError(f"'{path}' is absent, or a link")
            node = node[name]
        if node.external or node.is_virtual:
            raise ValueError(f"'{path}' is kept in another file")
        require_unpackable(self.label, node.nbytes, self._packed)
        self._row_bytes = max(self._row_bytes, node.nbytes // max(len(node), 1))
        return node

    def _stored(self, dataset: Any, rows: slice = slice(None)) -> np.ndarray:
        settings = dataset.id.get_create_plist()
        for position in range(settings.get_nfilters()):
            number, _, _, name = settings.get_filter(position)
            if not h5py.h5z.filter_avail(number):
                raise InputError(
                    f"{self.label}: it is compressed with {name.decode(errors='replace')}; run "
                    "`pip install hdf5plugin` for Blosc and bzip2, or store it with complib='zlib'"
                )
        return dataset[rows]

    def _shared(self, dataset: Any, rows: slice) -> np.ndarray:
        """The current chunk of a dataset, unpacked once for all the columns in it."""
        if dataset.name not in self._block:
            self._block[dataset.name] = self._stored(dataset, rows)
        return self._block[dataset.name]

    def _columns(self, frame: Any) -> list[tuple[str, _Column]]:
        """Each column's name, and a function that reads some rows of it. A named index is a column too."""
        self._encoding, self._row_bytes = attribute(frame, "encoding") or None, 1
        is_fixed = attribute(frame, "pandas_type") == "frame"
        index, columns = self._fixed_format(frame) if is_fixed else self._table_format(frame)
        taken = {name for name, _ in columns}
        return [(name, read) for name, read in index if name and name not in taken] + columns

    def _typed(
        self, values: np.ndarray, kind: str, missing_text: str | None, zoned: bool = False
    ) -> pa.Array:
        """Stored values as the type that pandas recorded for them."""
        values = np.ascontiguousarray(values, values.dtype.newbyteorder("="))
        if values.dtype.kind == "S":
            text = self.decode_column(pa.array(values, pa.binary()))
            return pc.if_else(pc.equal(text, missing_text), None, text) if missing_text else text
        if kind.startswith(("datetime64", "timedelta64")):
            unit = kind.partition("[")[2].partition(",")[0].rstrip("]") or "ns"
            times = pa.array(values.view(f"{kind.partition('[')[0]}[{unit}]"), from_pandas=True)
            return times.cast(pa.timestamp(unit, "UTC")) if zoned else times
        return pa.array(values.astype(np.bool_) if kind == "bool" else values)

    def _refuse(self, name: str, cause: str, _: slice) -> pa.Array:
        raise InputError(f"{self.label}: column '{name}' {cause}")

    def _pickled(self, name: str) -> _Column:
        cause = (
            "is stored as a pickle, which is never opened because it could run code; store the table with "
            "to_hdf(..., format='table') or as Parquet"
        )
        return functools.partial(self._refuse, name, cause)

    def _periods(self, name: str) -> _Column:
        return functools.partial(self._refuse, name, "holds periods; store them as text or dates")

    def _fixed_format(self, frame: Any) -> tuple[list[tuple[str, _Column]], list[tuple[str, _Column]]]:
        if attribute(frame, "axis0_variety") != "regular":
            raise InputError(f"{self.label}: its columns have several levels of names; give each one name")
        multiple = attribute(frame, "axis1_variety") == "multi"
        first = self._dataset(frame, "axis1_label0" if multiple else "axis1")
        self._rows = (
            0 if "shape" in first.attrs else len(first)
        )  # an empty array is stored as one dummy value
        columns = []
        for block in range(attribute(frame, "nblocks")):
            items, values = (self._dataset(frame, f"block{block}_{part}") for part in ("items", "values"))
            if _is_pickle(items):
                raise InputError(f"{self.label}: its column names are stored as a pickle; make them all text")
            if _is_pickle(first):
                self._rows = 0 if "shape" in values.attrs or _is_pickle(values) else len(values)
            for position, stored in enumerate(self._typed(self._stored(items), "", None).to_pylist()):
                columns.append((str(stored), self._fixed_column(str(stored), values, position)))
        return self._fixed_index(frame, first), columns

    def _fixed_index(self, frame: Any, first: Any) -> list[tuple[str, _Column]]:
        if attribute(frame, "axis1_variety") == "multi":
            levels = range(attribute(frame, "axis1_nlevels"))
            return [self._fixed_level(frame, f"axis1_level{n}", f"axis1_label{n}") for n in levels]
        name = _name(attribute(first, "name"))
        if attribute(first, "kind") == "category":
            return [(name, self._fixed_level(frame, "axis1_categories", "axis1")[1])]
        return [(name, self._fixed_column(name, first, 0))]

    def _fixed_column(self, name: str, dataset: Any, position: int, shared: bool = True) -> _Column:
        if _is_pickle(dataset):
            return self._pickled(name)
        if attribute(dataset, "index_class") == "period":
            return self._periods(name)
        kind = attribute(dataset, "value_type") or attribute(dataset, "kind") or ""
        if dataset.id.get_type().get_class() == h5py.h5t.BITFIELD:
            kind = "bool"
        missing_text, zoned = attribute(dataset, "nan_rep", "nan"), attribute(dataset, "tz") is not None

        def read(rows: slice) -> pa.Array:
            values = self._shared(dataset, rows) if shared else self._stored(dataset)
            if values.ndim == 2 and not attribute(dataset, "transposed"):
                raise ValueError(f"column '{name}' is laid out in an unknown way")
            return self._typed(values[:, position] if values.ndim == 2 else values, kind, missing_text, zoned)

        return read

    def _fixed_level(self, frame: Any, distinct_path: str, codes_path: str) -> tuple[str, _Column]:
        distinct, codes = self._dataset(frame, distinct_path), self._dataset(frame, codes_path)
        name = _name(attribute(distinct, "name"))
        values = functools.cache(lambda: self._fixed_column(name, distinct, 0, shared=False)(slice(None)))
        return name, lambda rows: _looked_up(values(), self._shared(codes, rows))

    def _table_format(self, frame: Any) -> tuple[list[tuple[str, _Column]], list[tuple[str, _Column]]]:
        table = self._dataset(frame, "table")
        self._rows = len(table)
        about = attribute(frame, "info", {})
        if about.get(1, {}).get("type") == "MultiIndex":
            raise InputError(f"{self.label}: its columns have several levels of names; give each one name")
        index_name = _name(about.get("index", {}).get("index_name"))
        read_index = self._table_column(frame, table, "index", 0, attribute(table, "index_kind", ""))
        if attribute(table, "index_kind") == "integer" and about.get("index", {}).get("freq") is OPAQUE:
            read_index = self._periods(index_name)
        columns = []
        for field in attribute(frame, "values_cols"):
            kind = attribute(table, f"{field}_dtype", "")
            for position, name in enumerate(map(_name, attribute(table, f"{field}_kind"))):
                read = self._table_column(frame, table, field, position, kind)
                columns.append((name, self._periods(name) if kind.startswith("period") else read))
        return [(index_name, read_index)], columns

    def _table_column(self, frame: Any, table: Any, field: str, position: int, kind: str) -> _Column:
        zoned = attribute(frame, "info", {}).get(field, {}).get("tz") is not None
        # Recent pandas records each column's own spelling of a missing text, and none if nothing is missing.
        usual = None if attribute(frame, "data_col_nan_rep") else attribute(frame, "nan_rep") or "nan"
        missing_text = attribute(table, f"{field}_nan_rep", usual)
        is_category = attribute(table, f"{field}_meta") == "category"

        @functools.cache
        def categories() -> pa.Array:
            if f"meta/{field}/meta" not in frame:
                return pa.array([], pa.string())
            listed = self._dataset(frame, f"meta/{field}/meta/table")
            return self._typed(self._stored(listed)["values"], attribute(listed, "values_dtype", ""), None)

        def read(rows: slice) -> pa.Array:
            values = self._shared(table, rows)[field]
            values = values[:, position] if values.ndim == 2 else values
            if is_category:
                return _looked_up(categories(), values)
            return self._typed(values, kind, missing_text, zoned)

        return read


def _is_pickle(dataset: Any) -> bool:
    return bool(dataset.dtype.kind == "O")


def _name(stored: object) -> str:
    return str(stored) if isinstance(stored, str | int | float) else ""


def _looked_up(distinct: pa.Array, codes: np.ndarray) -> pa.Array:
    return distinct.take(pa.array(codes.astype(np.int64), mask=codes < 0))
