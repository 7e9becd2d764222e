"""From the many types in which files store a column to two: numbers and text."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from .cells import text_buffers, text_bytes, try_cast

_POWERS_OF_TEN = np.array([float(10**power) for power in range(23)])  # all that float64 holds exactly


class UnusableType(Exception):
    """A column holds neither numbers nor text. The message says what it holds."""


def numbers_and_text(cells: pa.Array) -> tuple[pa.Array | None, pa.Array | None]:
    """A column's number cells (integers or float64) and its text cells (trimmed, null where empty).

    Either is None if the column's type has no such cells. Only a workbook's column can have both.
    """
    kind = cells.type
    if pa.types.is_dictionary(kind):
        numbers, text = (
            None if part is None else part.take(cells.indices) for part in numbers_and_text(cells.dictionary)
        )
        return numbers, text
    if pa.types.is_struct(kind) and sorted(field.name for field in kind) == ["number", "text"]:
        return pc.struct_field(cells, "number"), _trimmed(pc.struct_field(cells, "text"))
    if pa.types.is_boolean(kind):
        return cells.cast(pa.int8()), None
    if pa.types.is_integer(kind) or kind == pa.float64():
        return cells, None
    if pa.types.is_floating(kind):
        return pa.array(as_typed(cells.to_numpy(zero_copy_only=False))), None
    if pa.types.is_decimal(kind):
        return _decimals(cells)
    if pa.types.is_duration(kind):
        raise UnusableType("holds durations; convert them to numbers")
    if getattr(kind, "extension_name", "") in ("pandas.period", "pandas.interval"):
        values = pd.Series(kind.to_pandas_dtype().__from_arrow__(cells))
        return None, pa.array(values.astype(str).where(values.notna()), pa.string(), from_pandas=True)
    try:
        return None, _trimmed(cells.cast(pa.string()))
    except pa.ArrowException:
        raise UnusableType(f"holds {kind}, not numbers or text") from None


def _trimmed(text: pa.Array) -> pa.Array:
    if text_bytes(text).view(np.int8).min(initial=127) <= ord(" "):  # bytes beyond ASCII are negative
        text = pc.utf8_trim_whitespace(text)
    offsets = text_buffers(text)[1]
    if (offsets[1:] == offsets[:-1]).any() and pc.min(pc.binary_length(text)).as_py() == 0:
        return pc.if_else(pc.equal(text, ""), None, text)
    return text


def _decimals(cells: pa.Array) -> tuple[pa.Array | None, pa.Array | None]:
    if (whole := try_cast(cells, pa.int64())) is not None:
        return whole, None
    # Arrow's direct cast can miss the nearest float64, and then 0.7 is not 0.7.
    digits = cells.cast(pa.string())
    return (digits.cast(pa.float64()), None) if cells.type.scale else (None, digits)


def as_typed(narrow: np.ndarray) -> np.ndarray:
    """float32 or float16 as the float64 of the shortest decimal that gives it: 0.7, not 0.699999988."""
    wide, precision = narrow.astype(np.float64), np.finfo(narrow.dtype).precision
    size = np.abs(wide)
    left = np.flatnonzero(((wide != np.rint(wide)) | (size >= 10**precision)) & np.isfinite(wide))
    places = precision - 1 - np.floor(np.log10(size[left])).astype(np.int64)
    is_extreme = (np.abs(places) > len(_POWERS_OF_TEN) - 5) | (size[left] < np.finfo(narrow.dtype).tiny)
    wide[left[is_extreme]] = narrow[left[is_extreme]].astype(str).astype(np.float64)
    left, places = left[~is_extreme], places[~is_extreme]
    with np.errstate(over="ignore"):
        for _ in range(4):  # three digits more than the precision always suffice
            up, down = _POWERS_OF_TEN[np.maximum(places, 0)], _POWERS_OF_TEN[np.maximum(-places, 0)]
            exact = wide[left]
            rounded = np.rint(exact * up / down) * down / up
            fits = rounded.astype(narrow.dtype) == narrow[left]
            wide[left] = np.where(fits, rounded, exact)
            still = np.flatnonzero(~fits)
            left, places = left[still], places[still] + 1
    return wide


def number_labels(numbers: pa.Array) -> pa.Array:
    """Numbers as labels that lose nothing, for a column that also holds text. Null where NaN."""
    if pa.types.is_integer(numbers.type):
        return numbers.cast(pa.string())
    is_whole = pc.and_(pc.equal(pc.floor(numbers), numbers), pc.less(pc.abs(numbers), 2.0**63))
    whole = pc.if_else(is_whole, numbers, None).cast(pa.int64(), safe=False).cast(pa.string())
    return pc.coalesce(whole, pc.if_else(pc.is_nan(numbers), None, numbers).cast(pa.string()))
