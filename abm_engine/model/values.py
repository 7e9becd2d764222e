"""What a column or an expression holds: numbers, flags or labels.

Numbers are float64 with NaN for missing. Flags that cannot be missing may be bool. A value is a scalar,
an array over units, or an array over draws and units.
"""

import functools
import math
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..documents.document import as_float
from ..kernels.jit import Flags, Floats
from ..kernels.range_check import all_within
from ..kernels.selection import read_only_row, take

FLAG_WORDS = dict.fromkeys(("true", "yes", "t", "y"), 1.0) | dict.fromkeys(("false", "no", "f", "n"), 0.0)
MISSING_WORDS = ("na", "n/a", "#n/a", "nan", "null")
EXACT_BELOW = 2**53  # float64 holds every whole number below this
_SMALL_CODES = 8192


class BatchLevels(tuple[str, ...]):
    """Levels that were met in some rows only, so that nothing may be concluded from their set.

    A plain tuple of levels is complete: it comes from a model, an expression or a whole column.
    """

    __slots__ = ()


@dataclass(frozen=True, eq=False)
class Labels:
    """Text, as int32 positions in `levels`; -1 is missing."""

    codes: NDArray[np.int32]
    levels: tuple[str, ...]

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of the codes."""
        return self.codes.shape

    def __getitem__(self, index: Any) -> "Labels":
        return Labels(self.codes[index], self.levels)

    def lookup(self, by_level: list[Any], missing: Any, dtype: type) -> NDArray[Any]:
        """An array that holds each cell's entry of `by_level`, or `missing`."""
        return np.array([*by_level, missing], dtype=dtype)[self.codes]

    def codes_in(self, levels: tuple[str, ...]) -> NDArray[np.int32]:
        """Positions in another list of levels: -1 where missing, -2 where it lacks the level."""
        if levels == self.levels:
            return self.codes
        exact = {level: code for code, level in enumerate(levels)}
        loose = {level_key(level): code for code, level in enumerate(levels)}
        return self.lookup(
            [exact.get(own, loose.get(level_key(own), -2)) for own in self.levels], -1, np.int32
        )


Value = NDArray[Any] | Labels


class NotNumeric(Exception):
    """Text stood where a number was needed, in the cells marked by `where`."""

    def __init__(self, labels: Labels, where: Flags) -> None:
        self.labels, self.where = labels, where


def text_number(text: str) -> float | None:
    """The number that text spells, if any; NaN for NA."""
    return math.nan if text.casefold() in MISSING_WORDS else None if "_" in text else as_float(text)


def word_number(text: str) -> float | None:
    """The number that text stands for in a flag, if any: 1, TRUE, no, or NaN for NA."""
    return FLAG_WORDS.get(text.casefold(), text_number(text))


def is_plain_number(text: str) -> bool:
    """Whether text is a number as programs write it: 7, 7.0, 7.25 or 1e+05, but not 07, 7.10 or 2E1."""
    return bool(re.fullmatch(r"-?(0|[1-9][0-9]*)(\.(0|[0-9]*[1-9]))?(e[+-][0-9]+)?", text))


def is_flag(levels: tuple[str, ...]) -> bool:
    """Whether complete levels spell a flag. Letters must come in pairs, since N or F alone may be a code."""
    if isinstance(levels, BatchLevels):
        return False
    words = {level.casefold() for level in levels} - {*MISSING_WORDS, "0", "1"}
    return words <= FLAG_WORDS.keys() and all((a in words) == (b in words) for a, b in ("yn", "tf"))


def level_numbers(levels: tuple[str, ...]) -> list[float | None]:
    """The number that each level stands for, if any. Only a flag may be spelled in words."""
    return list(map(word_number if is_flag(levels) else text_number, levels))


@functools.lru_cache(maxsize=4096)
def level_key(level: str) -> str | float:
    """What levels share that differ only in case, spaces, or how an accent or number is written."""
    number = as_float(level) if re.fullmatch(r"[+-]?[0-9.]+(e[+-][0-9]+)?", level) else None  # 2E1 is a code
    if number is None or abs(number) >= EXACT_BELOW:
        level = level if number is None else re.sub(r"^\+|\.0*$", "", level)
        text = " ".join(unicodedata.normalize("NFC", level).casefold().split())
        return {"true": 1.0, "false": 0.0}.get(text, text)
    return number


def number_text(number: float) -> str:
    """A number as a label: a whole one in full, and any other to 15 digits."""
    return exact_text(number) if 1e15 <= abs(number) < 2**64 else f"{number + 0.0:.15g}"


def exact_text(number: float) -> str:
    """A number as text that loses nothing."""
    is_whole = isinstance(number, int) or (abs(number) < 2**64 and number == int(number))
    return str(int(number)) if is_whole else repr(float(number))


def as_numbers(value: Value) -> Floats:
    """A value as float64. Raises NotNumeric if some cell holds text that is no number."""
    if not isinstance(value, Labels):
        return np.asarray(value, dtype=np.float64)
    numbers = level_numbers(value.levels)
    if None in numbers:
        wordy = value.lookup([number is None for number in numbers], False, np.bool_)
        if wordy.any():
            raise NotNumeric(value, wordy)
    return value.lookup([math.nan if number is None else number for number in numbers], math.nan, np.float64)


def as_labels(value: Value, spell: Callable[[float], str] = number_text) -> Labels:
    """A value as labels, with numbers spelled out."""
    if isinstance(value, Labels):
        return value
    numbers = as_numbers(value)
    if numbers.size > _SMALL_CODES and all_within(read_only_row(numbers), 0.0, float(_SMALL_CODES), True):
        whole = numbers.astype(np.int64)  # counting is quicker than sorting
        is_held = np.bincount(whole.reshape(-1)) > 0
        distinct = np.flatnonzero(is_held).astype(np.float64)
        codes = take(np.cumsum(is_held, dtype=np.int32) - 1, whole)
    else:
        distinct = np.unique(numbers[~np.isnan(numbers)])
        codes = np.where(np.isnan(numbers), -1, np.searchsorted(distinct, numbers)).astype(np.int32)
    return Labels(codes, BatchLevels(map(spell, distinct.tolist())))


def is_missing(value: Value) -> Flags:
    """The cells that have no value."""
    return value.codes < 0 if isinstance(value, Labels) else np.isnan(value)


def spread(value: Value, shape: tuple[int, ...]) -> Value:
    """A writable, contiguous value of the given shape, as the kernels need; the same array if it is one."""
    if isinstance(value, Labels):
        return Labels(spread_array(value.codes, shape), value.levels)
    return spread_array(value, shape)


def spread_array(array: NDArray[Any], shape: tuple[int, ...]) -> NDArray[Any]:
    """A writable, contiguous array of the given shape; the same array if it is one."""
    if array.shape != shape and array.size == math.prod(shape) and array.shape == shape[-1:]:
        array = array.reshape(shape)
    if array.shape == shape and array.flags.c_contiguous and array.flags.writeable:
        return array
    return np.array(np.broadcast_to(array, shape), order="C")


def show(value: Value, index: tuple[int, ...]) -> str:
    """One cell, for a message."""
    if isinstance(value, Labels):
        code = value.codes[index]
        return "missing" if code < 0 else f"'{value.levels[code]}'"
    return number_text(float(value[index]))


def constant(text: str) -> Labels:
    """One level, for every row."""
    return Labels(np.array(0, dtype=np.int32), (text,))


def constant_like(column: Value, text: str) -> Value:
    """The value that `set` gives a column: a number in a numeric one, and else a level.

    A flag that is written in words keeps its own spelling, so that `true` sets `yes`.
    """
    number = level_numbers((text,))[0]
    if not isinstance(column, Labels):
        is_code = bool(re.fullmatch(r"[+-]?[0-9]{16,}", text))  # a float could round it
        return constant(text) if number is None or is_code else np.array(number)
    if not is_flag(column.levels):
        return constant(text)
    if not any(len(level) == 1 and level.isalpha() for level in column.levels):
        number = word_number(text)  # among Y and N, an F would be a new code
    own = [level for level in column.levels if level.casefold() == text.casefold() in FLAG_WORDS]
    alike = [level for level in column.levels if word_number(level) == number]
    spellings = own + [level for level in alike if level.casefold() in FLAG_WORDS] + alike
    if not spellings:
        return constant(text)
    return Labels(np.array(column.levels.index(spellings[0]), dtype=np.int32), column.levels)
