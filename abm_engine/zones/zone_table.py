"""Reading the table that has a row for each zone."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pandas as pd
import pyarrow as pa

from .. import limits
from ..model.uses import Use
from ..model.values import Value
from ..model.zonal import Zones
from ..problems import InputError, Problems
from ..tables.cells import as_value
from ..tables.cleaning import ROW, CleanTable, id_column
from ..tables.options import MissingRule
from ..tables.source import Source


def read_zones(
    source: Source, id_name: str, uses: Mapping[str, Use], rules: Sequence[MissingRule], problems: Problems
) -> tuple[Zones, dict[str, Value]]:
    """The zones, and the columns in `uses`, each in the zones' order."""

    def whole(chunks: Iterator[pa.Table]) -> pa.Table:
        kept = []
        for chunk in chunks:
            kept.append(chunk)
            if sum(map(len, kept)) > limits.ZONES:
                raise InputError(f"{source.label}: it has more than the limit of {limits.ZONES:,} zones")
        return pa.concat_tables(kept)

    clean = CleanTable(source, [id_name], uses, rules)
    table = clean.consume(whole)
    ids = pd.Index(table[id_column(id_name)].cast(pa.string()).to_pylist())
    if ids.has_duplicates:
        again = int(ids.duplicated().argmax())
        first = table[ROW][int((ids == ids[again]).argmax())]
        raise InputError(
            f"{source.at(table[ROW][again])}: duplicate id: {id_name} {ids[again]}, "
            f"as on {source.row_word} {first}"
        )
    for warning in (*clean.warnings, *clean.describe_fills().values()):
        problems.warn(source.label, warning)
    zones = Zones(list(ids), source.label)
    order = np.asarray(ids.get_indexer(zones.ids))
    return zones, {name: as_value(table[name], clean.flag_levels.get(name))[order] for name in uses}
