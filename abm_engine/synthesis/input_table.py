"""A spec's table in memory: its ids, its columns, and expressions on them."""

from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ..documents.document import Place
from ..kernels.jit import Flags, Floats, Integers
from ..model.evaluation import evaluate
from ..model.expressions import Expression, make_node, parse
from ..model.uses import CODE, FLAG, Use, uses_in
from ..model.values import Labels, NotNumeric, Value, as_labels, as_numbers, is_missing, show, spread
from ..problems import InputError, Problems, plural, suggest
from ..tables.arrays import one_array
from ..tables.cells import as_value
from ..tables.cleaning import ROW, SET_ASIDE, CleanTable, id_column
from ..tables.ids import describe_id, id_text
from ..tables.source import Source
from .schema import InputSpec


def uses_of(expression: Expression | None, use: Use) -> list[tuple[str, Use]]:
    """Each name in an expression with its use there."""
    if expression is None:
        return []
    if any(type(name) is not str for name in expression.names):
        raise expression.place.error("square brackets and `logsum` cannot be used in a synthesis spec")
    return list(uses_in(expression.root, use))


class InputTable:
    """A table's rows in memory. It is made, told how its columns are used, and then read."""

    def __init__(self, source: Source, spec: InputSpec, place: Place, problems: Problems) -> None:
        self.source, self._spec, self._problems = source, spec, problems
        self._derived = {name: parse(text, place / "columns" / name) for name, text in spec.columns.items()}
        self._where = None if spec.where is None else parse(spec.where, place / "where")
        self.uses = uses_of(self._where, FLAG)
        for expression in self._derived.values():
            self.uses += uses_of(expression, Use())
        self.stored: dict[str, Value] = {}  # by the header's spelling
        self.derived: dict[str, Value] = {}
        self.ids: dict[str, pa.Array] = {}
        self.parent: tuple[InputTable, Integers] | None = None  # and each row's position in it

    def __len__(self) -> int:
        return len(self.rows)

    def read(self, ids: Sequence[str], whole: bool = False) -> None:
        """Read the ids, and the columns in `uses` or else the `whole` table."""
        uses: dict[str, Use] = {}
        for name, use in self.uses:
            if stored := self.source.find(name):
                uses[stored] = uses.get(stored, Use()) | use
        others = [name for name in self.source.header if whole and name.strip() and name not in uses]
        try:
            table = self._read(ids, uses | dict.fromkeys(others, Use()))
        except InputError:
            self._read(ids, uses)  # if this passes, the fault is in a column that is only copied
            others = [name for name in others if self._can_copy(name)]
            table = self._read(ids, uses | dict.fromkeys(others, Use()))
        self.ids = {name: one_array(table[id_column(name)]) for name in ids}
        self.rows = table[ROW].to_numpy()
        self._set_aside = table[SET_ASIDE].to_numpy()
        # Text that is only copied is read again as codes, so that a level such as NA stays.
        texts = [name for name in others if isinstance(self.stored[name], Labels)]
        if texts := [name for name in texts if is_missing(self.stored[name]).any()]:
            self._read([], dict.fromkeys(texts, CODE), warn=False)

    def _read(self, ids: Sequence[str], uses: dict[str, Use], warn: bool = True) -> pa.Table:
        clean = CleanTable(self.source, ids, uses, self._spec.missing)
        table = clean.consume(pa.concat_tables)
        self.stored |= {name: as_value(table[name], clean.flag_levels.get(name)) for name in uses}
        if warn:
            for warning in (*clean.warnings, *clean.describe_fills().values()):
                self.warn(warning)
        return table

    def _can_copy(self, name: str) -> bool:
        try:
            CleanTable(self.source, [], [name], self._spec.missing).consume(list)
        except InputError as error:
            self.warn(f"column '{name}' is left out of the population, since it cannot be read ({error})")
            return False
        return True

    def warn(self, cause: str) -> None:
        """Record a warning about this table."""
        self._problems.warn(self.source.label, cause)

    def derive(self) -> None:
        """Work out the spec's `columns`, in order."""
        for name, expression in self._derived.items():
            self.derived[name] = self.evaluate(expression)

    def rows_used(self, among: Flags | bool = True) -> Flags:
        """The rows, `among` some, that are not set aside and that meet the spec's `where`."""
        used = among & ~self._set_aside
        if aside := int((among & self._set_aside).sum()):
            self.warn(f"rows set aside, as declared: {aside:,} of {len(self):,}")
        if self._where:
            meets = self.numbers(self._where, used) != 0
            if left_out := int((used & ~meets).sum()):
                self.warn(f"rows left out by `where`: {left_out:,} of {len(self):,}")
            used &= meets
        if not used.any():
            raise InputError(f"{self.source.label}: every row is set aside or left out")
        return used

    def keep(self, positions: Integers) -> None:
        """Keep only these rows, in this order."""
        self.rows, self._set_aside = self.rows[positions], self._set_aside[positions]
        self.ids = {name: cells.take(positions) for name, cells in self.ids.items()}
        self.stored = {name: value[positions] for name, value in self.stored.items()}
        self.derived = {name: value[positions] for name, value in self.derived.items()}
        if self.parent:
            self.parent = self.parent[0], self.parent[1][positions]

    def is_derived(self, name: str) -> bool:
        """Whether the spec's `columns` define a name."""
        return name in self._derived

    def _find(self, name: str) -> Value | None:
        if name in self.derived:
            return self.derived[name]
        if (stored := self.source.find(name)) in self.stored:
            return self.stored[stored]
        above = self.parent[0]._find(name) if self.parent else None
        return None if above is None or self.parent is None else above[self.parent[1]]

    def column(self, name: str, place: Place) -> Value:
        """The derived column of that name, or else the file's, or else the parent's."""
        value = self._find(name)
        if value is None:
            known = [*self.derived, *self.source.header]
            raise place.error(f"{self.source.label} has no column '{name}'{suggest(name, known)}")
        return value

    def evaluate(self, expression: Expression) -> Value:
        """An expression's value in every row."""
        values = {name: self.column(name, expression.place) for name in sorted(expression.names)}
        try:
            return spread(evaluate(expression.root, values), (len(self),))
        except NotNumeric as error:
            raise self._not_a_number(error, f"`{expression.text}`", expression.place) from None

    def _not_a_number(self, error: NotNumeric, what: str, place: Place) -> InputError:
        row = int(np.broadcast_to(error.where, len(self)).argmax())
        text = show(spread(error.labels, (len(self),)), (row,))
        return place.error(f"{what} needs a number, but meets the text {text} in {self.at(row)}")

    def numbers(self, expression: Expression, among: Flags | bool = True) -> Floats:
        """An expression's value, which must be a finite number in the rows `among`, and is 0 elsewhere."""
        try:
            numbers = np.where(among, as_numbers(self.evaluate(expression)), 0.0)
        except NotNumeric as error:
            raise self._not_a_number(error, f"`{expression.text}`", expression.place) from None
        if (bad := np.flatnonzero(~np.isfinite(numbers))).size:
            names = sorted(expression.names)
            gaps = [name for name in names if is_missing(self.column(name, expression.place))[bad[0]]]
            cause = f", where '{gaps[0]}' is missing; fill it by a `missing` rule" if gaps else ""
            raise expression.place.error(
                f"`{expression.text}` has no finite value in {plural(bad.size, 'row')}, "
                f"the first being {self.at(bad[0])}{cause}"
            )
        return numbers

    def amounts(self, expression: Expression, among: Flags | bool = True) -> Floats:
        """As `numbers`, for a value that must also be 0 or more."""
        numbers = self.numbers(expression, among)
        if (bad := np.flatnonzero(numbers < 0)).size:
            raise expression.place.error(
                f"`{expression.text}` should be 0 or more, but is {numbers[bad[0]]:g} in {self.at(bad[0])}"
            )
        return numbers

    def codes(self, name: str, place: Place) -> pd.Index:
        """An id, or a column that names areas, as text. No cell may be missing."""
        if name in self.ids and name not in self.derived:
            return self.id_index([name])
        labels = as_labels(self.column(name, place))
        if (bad := np.flatnonzero(labels.codes < 0)).size:
            raise InputError(f"{self.at(bad[0])}: column '{name}' names an area, and is missing")
        return pd.Index(np.array(labels.levels, dtype=object)[labels.codes], dtype=object)

    def id_index(self, names: Iterable[str]) -> pd.Index:
        """The text of some id columns, joined."""
        text = id_text([self.ids[name] for name in names])
        return pd.Index(text.to_numpy(zero_copy_only=False), dtype=object)

    def id_order(self, names: Iterable[str]) -> Integers:
        """The positions of the rows, in ascending order of some id columns."""
        table = pa.table({name: self.ids[name] for name in names})
        order = pc.sort_indices(table, [(name, "ascending") for name in table.column_names])
        return order.to_numpy().astype(np.int64)

    def describe(self, names: Sequence[str], row: int) -> str:
        """A row's id in words."""
        return describe_id(names, [self.ids[name][row] for name in names])

    def require_unique(self, ids: pd.Index, names: Sequence[str]) -> None:
        """Refuse an id that is in two rows."""
        if ids.has_duplicates:
            again = int(ids.duplicated().argmax())
            first = self.rows[int((ids == ids[again]).argmax())]
            described = describe_id(names, ids[again].split("\x1f", len(names) - 1))
            raise InputError(
                f"{self.at(again)}: duplicate id: {described}, as on {self.source.row_word} {first}"
            )

    def at(self, row: int) -> str:
        """The file and line of a row, for a message."""
        return self.source.at(self.rows[row])


def column_expression(name: str, place: Place) -> Expression:
    """The expression that reads one column, whatever characters its name has."""
    return Expression(name, make_node("name", content=name), place)
