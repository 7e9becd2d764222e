"""Ids, compared and hashed as their text, so that 7 is the same unit whether stored as a number or not."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..kernels.jit import Integers, Keys
from ..kernels.random.unit_keys import hash_text, hash_whole_numbers
from ..kernels.selection import positions_in_ascending, read_only_row
from .arrays import one_array
from .cells import text_buffers

IdColumns: TypeAlias = Sequence[pa.Array | pa.ChunkedArray]


def hash_ids(columns: IdColumns) -> Keys:
    """The random key of each row, from the text of its id columns."""
    keys = np.zeros(len(columns[0]), dtype=np.uint64)
    for column in columns if keys.size else ():
        ids = one_array(column)
        if ids.type == pa.int64() and not ids.null_count and (numbers := ids.to_numpy()).min() >= 0:
            hash_whole_numbers(numbers, keys)
            continue
        data, offsets = map(read_only_row, text_buffers(ids.cast(pa.string())))
        hash_text(data, offsets, keys)
    return keys


def id_text(columns: IdColumns) -> pa.Array:
    """One string for each row."""
    parts = [one_array(column).cast(pa.string()) for column in columns]
    return parts[0] if len(parts) == 1 else pc.binary_join_element_wise(*parts, "\x1f")


def are_ascending(columns: IdColumns) -> bool:
    """Whether each row's id is greater than the one before, by the first column in which they differ."""
    rises = None
    for column in map(one_array, reversed(columns)):
        earlier, later = column[:-1], column[1:]
        is_greater = pc.greater(later, earlier)
        rises = is_greater if rises is None else pc.or_(is_greater, pc.and_(pc.equal(later, earlier), rises))
    return rises is not None and not rises.false_count


def positions_among(wanted: IdColumns, known: IdColumns, known_ascend: bool = False) -> Integers:
    """The first position of each wanted id among the known ones, or -1."""
    if len(wanted) == 1 and wanted[0].type == known[0].type:
        sought, among = one_array(wanted[0]), one_array(known[0])
        if known_ascend and among.type == pa.int64():
            return positions_in_ascending(among.to_numpy(), sought.to_numpy())
    else:
        sought, among = id_text(wanted), id_text(known)
    return pc.fill_null(pc.index_in(sought, among), -1).to_numpy()


def describe_id(names: Sequence[str], values: Sequence[object]) -> str:
    """An id in words, such as `household 3, person 1`."""
    return ", ".join(f"{name} {value}" for name, value in zip(names, values, strict=True))
