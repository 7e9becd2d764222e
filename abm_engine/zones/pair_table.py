"""Skims in a long table, with a row for each pair of zones. A pair without a row has no path."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pyarrow as pa

from ..kernels.jit import Floats, Integers
from ..model.uses import NUMBER
from ..model.values import NotNumeric, as_numbers, show
from ..model.zonal import Zones
from ..problems import InputError, Problems, listing, suggest
from ..tables.cells import as_value
from ..tables.cleaning import ROW, CleanTable, id_column
from ..tables.opening import open_table
from .schema import DESTINATION, ORIGIN, SkimFileSpec

_EXAMPLES = 6


class PairTable:
    """The skims of one table in any of the table formats. `names` lists its columns, less the two ids."""

    def __init__(self, table: Any, spec: SkimFileSpec) -> None:
        self._spec, self._ids = spec, (spec.origin or ORIGIN, spec.destination or DESTINATION)
        self._source = source = open_table(table, spec, self._ids, "skims")
        self.label, self.files = source.label, list(source.files)
        if spec.mapping is not None:
            raise InputError(f"{self.label}: this is a table of pairs, and `mapping` is only for an OMX file")
        for key, name in zip((ORIGIN, DESTINATION), self._ids, strict=True):
            if source.find(name) is None:
                raise InputError(
                    f"{self.label}: it has no column '{name}'; name the column of {key}s under `{key}`"
                    + suggest(name, source.header)
                )
        if len(ids := set(map(source.find, self._ids))) == 1:
            raise InputError(f"{self.label}: `origin` and `destination` name the same column")
        self.names = [name for name in source.header if name not in ids]

    def read(
        self, names: Sequence[str], zones: Zones, problems: Problems
    ) -> Iterator[tuple[str, Iterator[Floats]]]:
        """Each named skim as blocks of rows, with rows and columns in the zones' order."""
        clean = CleanTable(self._source, self._ids, dict.fromkeys(names, NUMBER), self._spec.missing)
        matrices = clean.consume(lambda chunks: self._fill(chunks, clean, names, zones))
        for warning in (*clean.warnings, *clean.describe_fills().values()):
            problems.warn(self.label, warning)
        for name in names:
            yield name, iter([matrices.pop(name).reshape(len(zones), -1)])

    def _fill(
        self, chunks: Iterator[pa.Table], clean: CleanTable, names: Sequence[str], zones: Zones
    ) -> dict[str, Floats]:
        matrices = {name: np.full(len(zones) ** 2, np.nan) for name in names}
        seen = np.zeros(len(zones) ** 2, dtype=np.bool_)
        for chunk in chunks:
            origins, destinations = (self._positions(chunk, name, zones) for name in self._ids)
            kept = np.flatnonzero((origins >= 0) & (destinations >= 0))
            cells = origins[kept].astype(np.intp) * len(zones) + destinations[kept]
            again = np.ones(cells.size, dtype=np.bool_)
            again[np.unique(cells, return_index=True)[1]] = False
            if (again := again | seen[cells]).any():
                at = kept[again.argmax()]
                pair = f"from {zones.ids[origins[at]]} to {zones.ids[destinations[at]]}"
                raise InputError(f"{self._source.at(chunk[ROW][at])}: a second row for the pair {pair}")
            seen[cells] = True
            for name in names:
                try:
                    matrices[name][cells] = as_numbers(as_value(chunk[name], clean.flag_levels.get(name)))[
                        kept
                    ]
                except NotNumeric as error:
                    at = int(error.where.argmax())
                    cause = f"column '{name}' is not a number (found {show(error.labels, (at,))})"
                    raise InputError(f"{self._source.at(chunk[ROW][at])}: {cause}") from None
        return matrices

    def _positions(self, chunk: pa.Table, name: str, zones: Zones) -> Integers:
        ids = chunk[id_column(name)]
        is_number = not zones.levels and pa.types.is_integer(ids.type)
        positions = zones.positions(ids.to_numpy() if is_number else as_value(ids.cast(pa.string())))
        if (positions < 0).any() and self._spec.other_zones == "refuse":
            unknown = listing(ids.filter(positions < 0).unique().to_pylist(), _EXAMPLES)
            raise InputError(
                f"{self._source.at(chunk[ROW][int((positions < 0).argmax())])}: column '{name}' has ids that "
                f"{zones.label} lacks: {unknown}. If they are external stations, give this file "
                "`other_zones: ignore`"
            )
        return positions
