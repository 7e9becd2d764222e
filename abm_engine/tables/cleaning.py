"""From a source's raw chunks to clean ones: each column float64 or text, and ids exact.

A column's type is settled for the whole table, so that no unit's result depends on its batch. Conversion
starts with the types that the first chunk shows. If a later chunk changes one, the rest of the table is only
looked at, and conversion starts again.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, suppress
from typing import TypeVar

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..model.uses import CODE, Use
from ..model.values import Value
from ..problems import InputError, suggest
from . import numerals
from .cells import as_value, has_characters
from .column_types import Cells, ColumnReader, Reading
from .id_types import BadId, IdReader
from .missing_codes import is_coded
from .options import MissingRule
from .source import Chunk, Source
from .stored_types import UnusableType
from .threads import read_ahead

ROW, SET_ASIDE = "\x00row", "\x00set aside"  # columns of our own, under names that no file has

Result = TypeVar("Result")


class _StartAgain(Exception):
    pass


def id_column(name: str) -> str:
    """Where an id is kept, apart from the same column read as a variable."""
    return f"\x00id {name}"


class CleanTable:
    """Some columns of a source, each with one type, and with the rules for missing values applied."""

    def __init__(
        self, source: Source, ids: Sequence[str], columns: Collection[str], rules: Sequence[MissingRule]
    ) -> None:
        """`columns` is best a mapping from each name to its `Use`. Without one, the cells alone decide."""
        self.source, self._rules = source, rules
        self._ids = {name: IdReader(source) for name in ids}
        ruled = [name for rule in rules for name in rule.columns]
        self._stored = {name: source.find(name) for name in [*self._ids, *columns, *ruled]}
        asked = {self._stored[name] for name in columns}
        uses = dict(columns) if isinstance(columns, Mapping) else dict.fromkeys(columns, Use())
        uses |= {name: CODE for name in ruled if self._stored[name] not in asked}
        if lacking := [name for name, stored in self._stored.items() if stored is None]:
            raise InputError(
                *(f"{source.label}: it has no column '{n}'{suggest(n, source.header)}" for n in lacking)
            )
        self._read_from = {name: str(stored) for name, stored in self._stored.items()}
        for name, use in uses.items():
            # Ids, and the codes in a rule, refer to what is stored.
            if name not in self._ids and not any(rule.codes for rule in self._rules_for(name)):
                self._read_from[name] = source.codes_or_labels(str(self._stored[name]), use)
        self._columns = {name: ColumnReader(use, self._rules_for(name)) for name, use in uses.items()}
        self.warnings: list[str] = []  # this and the next are known once the table has been consumed
        self.flag_levels: dict[str, tuple[str, ...]] = {}
        self.rows = 0
        self.filled: Counter[str] = Counter()
        self.set_aside: Counter[str] = Counter()  # by the first column that was missing

    def consume(self, consumer: Callable[[Iterator[pa.Table]], Result], threaded: bool = False) -> Result:
        """Give the clean chunks to a function, which may be interrupted and called afresh.

        If `threaded`, one chunk is read, another cleaned and a third consumed at the same time.
        """
        while True:
            with suppress(_StartAgain), ExitStack() as stack:
                raw = self.source.chunks(list(dict.fromkeys(self._read_from.values())))
                clean = self._chunks(stack.enter_context(closing(read_ahead(raw))) if threaded else raw)
                return consumer(stack.enter_context(closing(read_ahead(clean))) if threaded else clean)

    def describe_fills(self) -> dict[str, str]:
        """A warning for each column in which missing values were filled, once the table has been consumed."""
        return {
            column: f"missing values of '{column}' filled, as declared: {count:,}"
            for column, count in (+self.filled).items()
        }

    def _chunks(self, raw_chunks: Iterator[Chunk]) -> Iterator[pa.Table]:
        self.rows, self.filled, self.set_aside = 0, Counter(), Counter()
        first_types, is_stale, ambiguous = None, False, None
        for raw, rows in raw_chunks:
            if not rows.size:
                continue
            clean, cells = self._prepare(raw, rows)
            decimals = self._decimals()
            for name, reader in self._columns.items():
                reader.parse(cells[name], decimals[name])
                if decimals[name] is None and reader.is_numeric:
                    ambiguous = ambiguous or self._ambiguity(name, cells[name], rows)
            readings = {name: reader.reading(decimals[name]) for name, reader in self._columns.items()}
            types = readings, [ids.type for ids in clean.values()], [r.decimal for r in self._ids.values()]
            first_types = first_types or types
            is_stale = is_stale or types != first_types or ambiguous is not None
            if not is_stale:
                aside = np.zeros(rows.size, dtype=np.bool_)
                for name, reader in self._columns.items():
                    converted = reader.convert(cells[name], readings[name])
                    clean[name] = self._apply_rules(name, converted, readings[name], aside)
                self.rows += rows.size
                yield pa.table(clean | {ROW: rows, SET_ASIDE: aside})
        if first_types is None:
            raise InputError(f"{self.source.label}: the table has no rows")
        if ambiguous and self._table_decimal() is None:
            raise InputError(ambiguous)
        if is_stale:
            raise _StartAgain
        self._conclude(first_types[0])

    def _prepare(
        self, raw: Mapping[str, pa.Array], rows: np.ndarray
    ) -> tuple[dict[str, pa.Array], dict[str, Cells]]:
        """A chunk's ids, which are then clean, and its other columns."""
        ids, cells = {}, {}
        try:
            for name, reader in self._columns.items():
                cells[name] = reader.prepare(raw[self._read_from[name]])
            for name, id_reader in self._ids.items():
                ids[id_column(name)] = id_reader.read(raw[self._read_from[name]], self._shown_decimals())
        except UnusableType as error:
            raise InputError(f"{self.source.label}: column '{name}' {error}") from None
        except BadId as error:
            raise InputError(f"{self.source.at(rows[error.position])}: column '{name}'{error}") from None
        return ids, cells

    def _shown_decimals(self) -> set[str]:
        """Only the columns that are read as numbers have a say."""
        return {mark for r in self._columns.values() if r.is_numeric for mark in r.decimals_shown}

    def _table_decimal(self) -> str | None:
        has_commas = any(reader.is_numeric and "," in reader.marks_met for reader in self._columns.values())
        return self.source.decimal_given(self._shown_decimals(), has_commas)

    def _decimals(self) -> dict[str, str | None]:
        decimal = self._table_decimal()
        # The mark is open if it would follow whatever a number showed.
        is_open = not self._shown_decimals() and all(
            self.source.decimal_given([mark], False) == mark for mark in ("point", "comma")
        )
        return {
            name: reader.own_decimal(decimal) if is_open and not reader.is_numeric else decimal
            for name, reader in self._columns.items()
        }

    def _ambiguity(self, name: str, cells: Cells, rows: np.ndarray) -> str | None:
        """The message for the first number that depends on the decimal mark, if there is one."""
        if cells.bare is None or cells.text is None or not has_characters(cells.bare, ".,"):
            return None
        is_number = pc.or_(numerals.is_numeral(cells.bare, "point"), numerals.is_numeral(cells.bare, "comma"))
        first = pc.index(pc.and_(pc.match_substring_regex(cells.bare, "[.,]"), is_number), True).as_py()
        if first < 0:
            return None
        return (
            f"{self.source.at(rows[first])}: column '{name}' ({cells.text[first]}) can be read two ways; "
            "set `decimal: point` or `decimal: comma`"
        )

    def _conclude(self, readings: Mapping[str, Reading]) -> None:
        self.warnings = list(self.source.warnings)  # some arise only as a column is read
        self.warnings += [
            f"column '{name}' has the id '{reader.total}'; if that row holds totals, remove it"
            for name, reader in self._ids.items()
            if reader.total
        ]
        for name, reader in self._columns.items():
            doubts = reader.doubts(readings[name])
            is_surprising = readings[name].decimal == "comma" and self.source.decimal == "point"
            if (
                is_surprising
                and reader.is_numeric
                and reader.marks_met == {"."}
                and not reader.decimals_shown
            ):
                doubts.append(
                    "is read with points between thousands, since other numbers have decimal commas; "
                    "set `decimal: comma` to confirm that, or `decimal: point`"
                )
            self.warnings += [f"column '{name}' {doubt}" for doubt in doubts]
            if levels := reader.flag_levels(readings[name]):
                self.flag_levels[name] = levels

    def _rules_for(self, name: str) -> list[MissingRule]:
        stored = self._stored[name]
        return [
            rule for rule in self._rules if not rule.columns or stored in map(self._stored.get, rule.columns)
        ]

    def _apply_rules(self, name: str, cells: pa.Array, reading: Reading, aside: np.ndarray) -> pa.Array:
        reader, is_text = self._columns[name], pa.types.is_string(cells.type)
        for rule in reader.rules:
            coded = is_coded(cells, rule.codes, reading.may_be_float32, reader.is_numeric)
            missing = pc.or_(coded, pc.is_null(cells, nan_is_null=True))
            fill = rule.fill if is_text or rule.fill is None else reader.fill_number(rule.fill)
            if rule.fill is not None:
                self.filled[name] += pc.sum(missing).as_py()
            if rule.set_aside:
                marked = missing.to_numpy(zero_copy_only=False)
                self.set_aside[name] += int((marked & ~aside).sum())
                aside |= marked
            cells = pc.if_else(missing, pa.scalar(fill, cells.type), cells)
        return cells


def read_whole(table: CleanTable) -> tuple[Mapping[str, Value], np.ndarray]:
    """All the columns in memory, less the rows set aside, and the number that names each row."""
    whole = table.consume(pa.concat_tables)
    whole = whole.filter(pc.invert(whole[SET_ASIDE]))
    values = {
        name: as_value(whole[name], table.flag_levels.get(name))
        for name in whole.column_names
        if not name.startswith("\x00")
    }
    return values, whole[ROW].to_numpy()
