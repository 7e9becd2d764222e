"""Open Matrix (OMX) files: HDF5 with the matrices under /data and the zone ids under /lookup."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from ..kernels.jit import Floats, Integers
from ..kernels.skims import widen_as_typed
from ..model.values import Labels, Value
from ..model.zonal import Zones
from ..problems import InputError, Problems, listing, plural, suggest
from ..tables.stored_types import as_typed
from .schema import SkimFileSpec

_HDF5 = b"\x89HDF\r\n\x1a\n"
_CELLS_AT_ONCE = 1 << 16  # converted at a time, which keeps the temporaries in the processor's cache
_CHUNK_CELLS = 1 << 15  # of a written matrix; readers built on PyTables need it chunked


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    import h5py  # slow to import

    try:
        with h5py.File(path, "r", locking=False) as file:
            yield file
    except (OSError, KeyError, RuntimeError) as error:
        raise InputError(f"{path}: cannot be read as OMX: {error}") from None


def _member_names(file: Any, group: str) -> list[str]:
    """The names of what a group itself holds; links to other files are not followed."""
    import h5py

    if not isinstance(file.get(group, getlink=True), h5py.HardLink) or not isinstance(
        file[group], h5py.Group
    ):
        return []
    # Opening each of a region's hundreds of matrices would take longer than reading those that are used.
    links: dict[bytes, int] = {}
    members = file[group]  # closed as soon as nothing refers to it
    members.id.links.iterate(lambda name, link: links.update({name: link.type}), info=True)
    return [name.decode(errors="replace") for name, kind in links.items() if kind == h5py.h5l.TYPE_HARD]


def _is_array(member: Any) -> bool:
    return hasattr(member, "shape")  # a group has none


def is_omx(path: Path) -> bool:
    """Whether a file is HDF5 with matrices, as against a table that pandas stored."""
    if not path.is_file():
        return False
    with path.open("rb") as file:
        if file.read(len(_HDF5)) != _HDF5:
            return False
    with _opened(path) as file:
        return "OMX_VERSION" in file.attrs or "pandas_type" not in getattr(
            file.get("data"), "attrs", ["pandas_type"]
        )


class OmxFile:
    """The matrices of one OMX file. `names` lists them."""

    def __init__(self, path: Path, spec: SkimFileSpec) -> None:
        self.label, self.files, self._path, self._spec = str(path), [path], path, spec
        if table_keys := sorted(spec.model_fields_set - {"file", "mapping", "no_path", "other_zones"}):
            raise InputError(
                f"{path}: this is an OMX file, and `{table_keys[0]}` is only for a table of pairs"
            )
        with _opened(path) as file:
            self.names = _member_names(file, "data")
            self._mappings = [own for own in _member_names(file, "lookup") if _is_array(file["lookup"][own])]
            if not any(_is_array(file["data"][name]) for name in self.names):
                raise InputError(f"{path}: the OMX file holds no matrix")
        if spec.mapping is not None and spec.mapping not in self._mappings:
            raise InputError(
                f"{path}: it has no mapping '{spec.mapping}'{suggest(spec.mapping, self._mappings)}"
            )
        if spec.mapping is None and len(self._mappings) > 1:
            raise InputError(
                f"{path}: it has several mappings ({listing(self._mappings)}); name the one that holds the "
                f"zone ids, as in {{file: {spec.file}, mapping: {self._mappings[0]}}}"
            )

    def read(
        self, names: Sequence[str], zones: Zones, problems: Problems
    ) -> Iterator[tuple[str, Iterator[Floats]]]:
        """Each named matrix as blocks of rows, with rows and columns in the zones' order."""
        with _opened(self._path) as file:
            size, order = self._order(file, zones, problems)
            for name in names:
                matrix = self._dataset(file, "data", name)
                if matrix.shape != (size, size):
                    has = (
                        f"its mapping has {size:,} ids"
                        if self._mappings
                        else f"{zones.label} has {size:,} zones"
                    )
                    shape = " by ".join(f"{length:,}" for length in matrix.shape)
                    raise InputError(f"{self.label}: the matrix '{name}' is {shape}, but {has}")
                if matrix.dtype.kind not in "fiub":
                    raise InputError(f"{self.label}: the matrix '{name}' holds {matrix.dtype}, not numbers")
                yield name, _blocks(matrix[()], order)

    def _dataset(self, file: Any, group: str, name: str) -> Any:
        dataset = file[group][name]
        if not _is_array(dataset):
            raise InputError(f"{self.label}: '{name}' is not a matrix")
        if dataset.external or dataset.is_virtual:
            raise InputError(f"{self.label}: '{name}' keeps its values in another file, which is not read")
        return dataset

    def _order(self, file: Any, zones: Zones, problems: Problems) -> tuple[int, Integers]:
        """How many rows a matrix should have, and the row of each zone."""
        if not self._mappings:
            problems.warn(
                self.label,
                f"it has no mapping, so its rows are taken to be the zones of {zones.label} in ascending "
                f"order, from {zones.ids[0]} to {zones.ids[-1]}",
            )
            return len(zones), np.arange(len(zones))
        name = self._spec.mapping or self._mappings[0]
        stored, where = self._dataset(file, "lookup", name), f"{self.label}: its mapping '{name}'"
        if stored.ndim != 1 or stored.size > 10 * len(zones) + 10_000:
            raise InputError(f"{where} has {stored.size:,} ids, but {zones.label} has {len(zones):,} zones")
        ids, value = _ids(stored[()])
        positions = zones.positions(value)
        counts, faults = np.bincount(positions[positions >= 0], minlength=len(zones)), []
        if (unknown := ids[positions < 0]).size and self._spec.other_zones == "refuse":
            faults.append(
                f"{where} has {plural(unknown.size, 'id')} that {zones.label} lacks: {listing(unknown, 6)}. "
                "If they are external stations, give this file `other_zones: ignore`"
            )
        if (lacking := np.array(zones.ids)[counts == 0]).size:
            faults.append(
                f"{where} lacks {plural(lacking.size, 'zone')} of {zones.label}: {listing(lacking, 6)}"
            )
        if (counts > 1).any():
            faults.append(f"{where} lists these zones twice: {listing(np.array(zones.ids)[counts > 1], 6)}")
        if faults:
            raise InputError(*faults)
        order = np.empty(len(zones), dtype=np.intp)
        order[positions[positions >= 0]] = np.flatnonzero(positions >= 0)
        return ids.size, order


def _ids(stored: np.ndarray) -> tuple[np.ndarray, Value]:
    """A mapping's ids, as text for messages and as a column of zones."""
    if stored.dtype.kind in "SO":
        text = np.char.strip(np.char.decode(stored.astype(bytes), "utf-8", "replace"))
    else:
        text = np.char.replace(np.char.add(stored.astype(str), " "), ".0 ", "")
        text = np.char.strip(text)
    levels, codes = np.unique(text, return_inverse=True)
    return text, Labels(codes.astype(np.int32), tuple(levels.tolist()))


def _blocks(matrix: np.ndarray, order: Integers) -> Iterator[Floats]:
    matrix = matrix.astype(matrix.dtype.newbyteorder("="), copy=False)
    step, in_order = max(1, _CELLS_AT_ONCE // order.size), np.array_equal(order, np.arange(len(matrix)))
    for first in range(0, order.size, step):
        rows = (
            matrix[first : first + step]
            if in_order
            else matrix[order[first : first + step]].take(order, axis=1)
        )
        yield _widened(rows.reshape(-1)).reshape(rows.shape)


def _widened(cells: np.ndarray) -> Floats:
    """Cells as float64. A float32 is read as it was typed, as in every table."""
    if cells.dtype != np.float32:
        return as_typed(cells) if cells.dtype == np.float16 else cells.astype(np.float64)
    wide = np.empty(cells.size)
    if widen_as_typed(cells, wide):
        wide[np.isnan(wide)] = as_typed(cells[np.isnan(wide)])
    return wide


def write_omx(path: Path, matrices: Iterable[tuple[str, Floats]], zones: Zones, mapping: str) -> None:
    """Write named (zones, zones) matrices, and the zone ids as the mapping."""
    import h5py

    size = len(zones)
    if zones.levels:
        ids = np.char.encode(np.array(zones.ids), "utf-8")
    else:
        ids = np.array(zones.ids, dtype=np.int64)
        ids = ids.astype(np.int32) if np.abs(ids).max() < 2**31 else ids
    with h5py.File(path, "w", locking=False) as file:
        file.attrs["OMX_VERSION"], file.attrs["SHAPE"] = (
            np.bytes_("0.2"),
            np.array([size, size], dtype=np.int32),
        )
        file.create_group("lookup").create_dataset(mapping.replace("/", "_"), data=ids, track_times=False)
        data, rows = file.create_group("data"), min(size, max(1, _CHUNK_CELLS // size))
        for name, matrix in matrices:
            data.create_dataset(
                name, data=matrix, chunks=(rows, size), compression="gzip", compression_opts=1, shuffle=True,
                track_times=False,
            )  # fmt: skip
