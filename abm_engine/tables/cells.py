"""Questions about one Arrow column, and its conversion for the models."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..documents import as_float
from ..model.values import Labels, Value
from .columnar import one_array

MISSING_WORDS = pa.array(["na", "n/a", "#n/a", "nan", "null"])


def is_coded(cells: pa.Array, codes: Sequence[str]) -> pa.Array:
    """By spelling, or by value however the number is written or was stored."""
    numbers = [number for code in codes if (number := as_float(code)) is not None]
    values = pa.array(numbers + [float(np.float32(n)) for n in numbers if abs(n) < 1e38], pa.float64())
    if not pa.types.is_string(cells.type):
        return pc.is_in(cells, values)
    spelled = pc.is_in(pc.utf8_lower(cells), pa.array([code.lower() for code in codes], pa.string()))
    plain = pc.if_else(pc.match_substring_regex(cells, r"^-?\d+(\.\d+)?$"), cells, None)
    return pc.or_(spelled, pc.is_in(plain.cast(pa.float64()), values))


def try_cast(cells: pa.Array, to: pa.DataType) -> pa.Array | None:
    try:
        cells.slice(0, 64).cast(to)  # a failing cast is slow, so most failures are found on a few cells
        return cells.cast(to)
    except pa.ArrowInvalid:
        return None


def has_words(text: pa.Array) -> bool:
    lower = pc.ascii_lower(text)
    known = pc.is_in(lower, pa.array([*MISSING_WORDS.to_pylist(), "true", "false", "inf"]))
    return bool(pc.any(pc.and_not(pc.match_substring_regex(lower, r"^\pL"), known)).as_py())


def text_buffers(text: pa.Array) -> tuple[np.ndarray, np.ndarray]:
    """The bytes of a string array, and where each string starts and the last one ends."""
    _, offsets, data = text.buffers()
    starts = np.frombuffer(offsets, np.int32)[text.offset : text.offset + len(text) + 1]
    return np.frombuffer(data or b"", np.uint8), starts


def has_leading_zeros(text: pa.Array) -> bool:
    data, offsets = text_buffers(text)
    starts = offsets[:-1][np.diff(offsets) > 1]
    second = data[starts[data[starts] == ord("0")] + 1]
    return bool(((second >= ord("0")) & (second <= ord("9"))).any())


def as_value(column: pa.Array | pa.ChunkedArray) -> Value:
    """A clean column as the models take it."""
    cells = one_array(column)
    if not pa.types.is_string(cells.type):
        return cells.to_numpy(zero_copy_only=False)
    encoded = cells.dictionary_encode()
    codes = pc.fill_null(encoded.indices, -1).to_numpy(zero_copy_only=False, writable=True)
    return Labels(codes, tuple(encoded.dictionary.to_pylist()))
