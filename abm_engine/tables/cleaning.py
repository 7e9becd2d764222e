"""From a source's raw chunks to clean ones: each column float64 or text, and ids exact.

A column's type is settled for the whole table, so that no unit's result depends on its batch. Reading
starts from the narrowest type, and starts again when a later chunk does not fit it.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import TypeVar

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..documents import as_float
from ..model.values import Value, word_number
from ..problems import InputError, suggest
from . import numerals
from .cells import MISSING_WORDS, as_value, has_leading_zeros, has_words, is_coded, try_cast
from .options import MissingRule
from .source import Source

ROW, SET_ASIDE = "\x00row", "\x00set aside"  # columns of our own, under names that no file has
_ID_TYPES = (pa.int64(), pa.uint64(), pa.string())
_EXACT = 1e15  # longer whole numbers are codes, which a float would blur

Result = TypeVar("Result")


class _StartAgain(Exception):
    pass


def id_column(name: str) -> str:
    """Where an id is kept, apart from the same column read as a variable."""
    return f"\x00id {name}"


class CleanTable:
    def __init__(
        self, source: Source, ids: Sequence[str], columns: Collection[str], rules: Sequence[MissingRule]
    ) -> None:
        self.source, self._ids, self._rules = source, list(dict.fromkeys(ids)), rules
        ruled = [name for rule in rules for name in rule.columns]
        self._stored = {name: source.find(name) for name in [*self._ids, *columns, *ruled]}
        asked = {self._stored[name] for name in columns}
        self._columns = list(
            dict.fromkeys([*columns, *(name for name in ruled if self._stored[name] not in asked)])
        )
        if lacking := [name for name, stored in self._stored.items() if stored is None]:
            raise InputError(
                *(f"{source.label}: it has no column '{n}'{suggest(n, source.header)}" for n in lacking)
            )
        self._types = dict.fromkeys(map(id_column, self._ids), _ID_TYPES[0]) | dict.fromkeys(
            self._columns, pa.float64()
        )
        self.rows = 0
        self.filled: Counter[str] = Counter()
        self.set_aside: Counter[str] = Counter()  # by the first column that was missing

    def consume(self, consumer: Callable[[Iterator[pa.Table]], Result]) -> Result:
        """Give the clean chunks to a function, which may be interrupted and called afresh."""
        while True:
            try:
                return consumer(self._chunks())
            except _StartAgain:
                continue

    def _chunks(self) -> Iterator[pa.Table]:
        self.rows, self.filled, self.set_aside = 0, Counter(), Counter()
        for raw, rows in self.source.chunks(list(dict.fromkeys(map(str, self._stored.values())))):
            if rows.size:
                settled = dict(self._types)
                clean = {
                    id_column(name): self._id(name, raw[str(self._stored[name])], rows) for name in self._ids
                }
                aside = np.zeros(rows.size, dtype=np.bool_)
                for name in self._columns:
                    cells = self._without_codes(name, self._plain(name, raw[str(self._stored[name])]))
                    clean[name] = self._apply_rules(name, self._column(name, cells, rows), aside)
                if self.rows and self._types != settled:
                    raise _StartAgain
                self.rows += rows.size
                yield pa.table(clean | {ROW: rows, SET_ASIDE: aside})
        if not self.rows:
            raise InputError(f"{self.source.label}: the table has no rows")

    def _refuse(self, marked: pa.Array, cells: pa.Array, rows: np.ndarray, name: str, cause: str) -> None:
        if pc.any(marked).as_py():
            first = pc.index(marked, True).as_py()
            shown = "" if cells[first].as_py() is None else f" ({cells[first]})"
            raise InputError(f"{self.source.at(rows[first])}: column '{name}'{shown} {cause}")

    def _plain(self, name: str, cells: pa.Array) -> pa.Array:
        """Numbers as they are; all else as trimmed text, null where empty."""
        cells = cells.dictionary_decode() if pa.types.is_dictionary(cells.type) else cells
        if (
            pa.types.is_integer(cells.type)
            or pa.types.is_floating(cells.type)
            or pa.types.is_boolean(cells.type)
        ):
            return cells
        if pa.types.is_duration(cells.type):
            raise InputError(f"{self.source.label}: column '{name}' holds durations; convert them to numbers")
        try:
            text = pc.utf8_trim_whitespace(cells.cast(pa.string()))
        except pa.ArrowException:
            raise InputError(
                f"{self.source.label}: column '{name}' holds {cells.type}, not numbers or text"
            ) from None
        if pc.min(pc.binary_length(text)).as_py() == 0:
            return pc.if_else(pc.equal(text, ""), None, text)
        return text

    def _standardised(self, name: str, text: pa.Array, rows: np.ndarray) -> pa.Array:
        decimal = self.source.decimal
        if decimal is None:
            marked = pc.and_(
                pc.match_substring_regex(text, "[.,]"),
                pc.or_(numerals.is_numeral(text, "point"), numerals.is_numeral(text, "comma")),
            )
            cause = "can be read two ways; set `decimal: point` or `decimal: comma`"
            self._refuse(marked, text, rows, name, cause)
        return numerals.standardise(text, decimal or "point")

    def _column(self, name: str, cells: pa.Array, rows: np.ndarray) -> pa.Array:
        if self._types[name] == pa.float64():
            numbers = self._numbers(name, cells, rows)
            if numbers is not None:
                return numbers
            self._types[name] = pa.string()
        if not pa.types.is_string(cells.type):
            return pc.if_else(pc.is_null(cells, nan_is_null=True), None, cells.cast(pa.string()))
        encoded = cells.dictionary_encode()
        if not pc.any(pc.match_substring_regex(encoded.dictionary, r"\d[^\pL]\d|^[^\pL\d]")).as_py():
            return cells
        return self._standardised(name, cells, rows)

    def _numbers(self, name: str, cells: pa.Array, rows: np.ndarray) -> pa.Array | None:
        """The column as float64, unless it holds words, or codes such as 01 that must stay as they are."""
        if pa.types.is_floating(cells.type):
            return cells.cast(pa.float64())
        numbers = None
        if not pa.types.is_string(cells.type):
            numbers = cells.cast(pa.float64(), safe=False)
        elif self.source.decimal == "point":
            numbers = try_cast(cells, pa.float64())
        if numbers is None:
            if has_words(cells.slice(0, 64)):
                return None
            cells = self._standardised(name, cells, rows)
            lower = pc.ascii_lower(cells)
            cells = pc.if_else(pc.is_in(lower, MISSING_WORDS), None, cells)
            cells = pc.if_else(pc.equal(lower, "true"), "1", pc.if_else(pc.equal(lower, "false"), "0", cells))
            numbers = try_cast(cells, pa.float64())
        if numbers is None or (pa.types.is_string(cells.type) and has_leading_zeros(cells)):
            return None
        ends = pc.min_max(numbers).as_py()
        if max(-(ends["min"] or 0), ends["max"] or 0) >= _EXACT:
            digits = pc.match_substring_regex(cells.cast(pa.string()), r"^-?\d{16,}$")
            return None if pc.any(digits).as_py() else numbers
        return numbers

    def _rules_for(self, name: str) -> list[MissingRule]:
        stored = self._stored[name]
        return [
            rule for rule in self._rules if not rule.columns or stored in map(self._stored.get, rule.columns)
        ]

    def _without_codes(self, name: str, cells: pa.Array) -> pa.Array:
        """Blank codes that are words before the type is settled, so that `.` does not make numbers text."""
        rules = self._rules_for(name)
        if not (rules and pa.types.is_string(cells.type)):
            return cells
        # A blank is claimed by the first rule that acts, so only the codes up to that rule can become blanks.
        acting = next(
            (n for n, rule in enumerate(rules) if rule.fill is not None or rule.set_aside), len(rules)
        )
        words = [code for rule in rules[: acting + 1] for code in rule.codes if as_float(code) is None]
        return pc.if_else(is_coded(cells, words), None, cells)

    def _apply_rules(self, name: str, cells: pa.Array, aside: np.ndarray) -> pa.Array:
        for rule in self._rules_for(name):
            is_text = pa.types.is_string(cells.type)
            missing = pc.or_(is_coded(cells, rule.codes), pc.is_null(cells, nan_is_null=True))
            fill = rule.fill if is_text or rule.fill is None else word_number(rule.fill)
            if rule.fill is not None:
                if fill is None:
                    self._types[name] = pa.string()
                    raise _StartAgain
                self.filled[name] += pc.sum(missing).as_py()
            if rule.set_aside:
                marked = missing.to_numpy(zero_copy_only=False)
                self.set_aside[name] += int((marked & ~aside).sum())
                aside |= marked
            cells = pc.if_else(missing, pa.scalar(fill, cells.type), cells)
        return cells

    def _id(self, name: str, cells: pa.Array, rows: np.ndarray) -> pa.Array:
        cells, key = self._plain(name, cells), id_column(name)
        self._refuse(
            pc.is_null(cells, nan_is_null=True), pa.nulls(len(cells)), rows, name, "is an id, and is missing"
        )
        if pa.types.is_floating(cells.type):
            exact = 2.0**53 if cells.type == pa.float64() else 2.0**24
            cells = cells.cast(pa.float64())
            inexact = pc.or_(pc.not_equal(pc.floor(cells), cells), pc.greater_equal(pc.abs(cells), exact))
            self._refuse(
                inexact, cells, rows, name, "is not an exact whole number; store ids as integers or text"
            )
            cells = cells.cast(pa.int64())
        digits = cells
        if pa.types.is_string(cells.type):
            if self.source.text_ids:
                self._types[key] = pa.string()
            elif not pc.all(pc.ascii_is_decimal(cells)).as_py():
                rounded = pc.match_substring_regex(cells, r"^\d([.,]\d+)?[eE]\+\d+$")
                self._refuse(
                    rounded, cells, rows, name, "is an id that a spreadsheet has rounded; store it as text"
                )
                digits = numerals.standardise(cells, self.source.decimal or "point")
                digits = pc.replace_substring_regex(digits, r"\.0*$", "")
                if not pc.all(pc.match_substring_regex(digits, r"^(\d+|-[1-9]\d*)$")).as_py():
                    self._types[key] = pa.string()
            if self._types[key] != pa.string() and has_leading_zeros(digits):
                self._types[key] = pa.string()
        while self._types[key] != pa.string():
            if (whole := try_cast(digits, self._types[key])) is not None:
                return whole
            self._types[key] = _ID_TYPES[_ID_TYPES.index(self._types[key]) + 1]
        return cells.cast(pa.string())


def read_whole(table: CleanTable) -> tuple[Mapping[str, Value], np.ndarray]:
    """All the columns in memory, less the rows set aside, and the number that names each row."""
    whole = table.consume(pa.concat_tables)
    whole = whole.filter(pc.invert(whole[SET_ASIDE]))
    values = {name: as_value(whole[name]) for name in whole.column_names if not name.startswith("\x00")}
    return values, whole[ROW].to_numpy()
