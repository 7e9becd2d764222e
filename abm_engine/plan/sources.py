"""Every name that a scenario reads, and where its values come from."""

import functools
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..documents.document import KeyPath, Place
from ..problems import listing
from ..runfile.definition import ColumnChange, Table
from .graph import (
    Changed,
    Checked,
    Column,
    Derived,
    InBase,
    Inherited,
    Lookup,
    RowKind,
    Simulated,
    Step,
    Stored,
    Summed,
    Window,
)
from .names import Namespace

NAME_COLUMNS = ["scenario", "used_by", "table", "name", "kind", "from_table", "source", "changed_by"]


class NameUse(NamedTuple):
    """One reading of a name on a table."""

    table: Table
    name: str
    column: Column | None  # None for a `group_by` column that the table cannot see
    place: Place  # of the step, key or expression that holds the name
    steps: int  # how many have run by then
    purpose: Place  # of the step, weight, change or total that it is read for


class NameSource(NamedTuple):
    """A name's source in plain values, which can be compared between scenarios and shown."""

    used_by: str
    table: str
    name: str
    kind: str  # file, derived, result, sum, outcome, row number, row kind or absent
    from_table: str
    source: str
    changed_by: str

    def describe(self) -> str:
        """The source, for a message."""
        if self.kind in ("file", "outcome", "absent"):
            return self.source
        kind = "derived column" if self.kind == "derived" else self.kind
        return f"the {kind} of that name on '{self.from_table}'"


# By the number of steps that have run, the reader's place, the table and the name.
NameSources = dict[tuple[int, KeyPath, str, str], NameSource]
_SAME_COLUMN = (Inherited, Changed, Checked, Lookup)  # as their `source`


def definition(column: Column) -> Column:
    """The column as its own table defines it, before any change or check."""
    while isinstance(column, _SAME_COLUMN):
        column = column.source
    return column


def changes_to(column: Column) -> list[ColumnChange]:
    """The changes made to this very column, here or on a table above, from the last applied to the first."""
    changes = []
    while isinstance(column, _SAME_COLUMN):
        changes += [column.change] if isinstance(column, Changed) else []
        column = column.source
    return changes


def find_uses(
    names: Namespace,
    steps: Sequence[Step],
    reported: Iterable[tuple[Place, Column]],
    groups: Iterable[NameUse],
) -> list[NameUse]:
    """The names that the steps, weights, counts, groups and reported columns read, and those behind them."""
    uses: list[NameUse] = []
    seen: set[tuple[Column, int]] = set()

    def add(use: NameUse) -> None:
        uses.append(use)
        uses.extend(_uses_behind(use.column, use.steps, use.purpose, seen))

    for position, step in enumerate(steps):
        for name, column in (*step.variables, *step.zonal):
            add(NameUse(step.rows.table, name, column, step.place, position, step.place))
        uses.extend(_uses_behind(step.condition, position, step.place, seen))
    for table in names.run.tables.values():
        if table.spec.weight:
            place = table.place / "weight"
            add(NameUse(table, table.spec.weight, names.weight(table), place, 0, place))
        if table.parent and table.spec.repeat:
            place, first = table.place / "repeat", names.first_step_needing(table)
            if isinstance(table.spec.repeat, str):
                add(NameUse(table.parent, table.spec.repeat, names.rows(table).count, place, first, place))
            for _, count in names.rows(table).kinds:
                uses.extend(_uses_behind(count, first, place, seen))
    for use in groups:
        add(use)
    for place, column in reported:
        uses.extend(_uses_behind(column, names.end.steps, place, seen))
    return uses


def _uses_behind(
    start: Column | None, steps: int, purpose: Place, seen: set[tuple[Column, int]]
) -> Iterator[NameUse]:
    """The names in the expressions that make a column, without going back through a step."""
    pending = [(start, steps, purpose)]
    while pending:
        column, steps, purpose = pending.pop()
        if column is None or isinstance(column, Simulated) or (column, steps) in seen:
            continue
        seen.add((column, steps))
        if isinstance(column, Changed):
            pending += [(column.condition, 0, column.change.place), (column.source, steps, purpose)]
            continue
        if isinstance(column, InBase):  # the base's plan lists those names
            continue
        if isinstance(column, Derived):
            for name, bound in (
                pair for pair in column.bindings if not isinstance(pair[1], (Window, InBase))
            ):
                yield NameUse(column.rows.table, name, bound, column.expression.place, steps, purpose)
        pending += [(node, steps, purpose) for node in reversed(column.inputs) if isinstance(node, Column)]


def describe_uses(names: Namespace, uses: Iterable[NameUse]) -> NameSources:
    """The source of each use."""
    sources = {}
    described: dict[Column | None, tuple[str, str, str, str]] = {}
    for use in uses:
        if (column := use.column) not in described:
            changes = changes_to(column)[::-1] if column else []
            described[column] = *_source(names, column), ", ".join(_path(own.place.keys) for own in changes)
        sources[use.steps, use.place.keys, use.table.name, use.name] = NameSource(
            _path(use.place.keys), use.table.name, use.name, *described[column]
        )
    return sources


@functools.lru_cache(maxsize=4096)
def _path(keys: KeyPath) -> str:
    return "".join(f"[{key + 1}]" if isinstance(key, int) else f".{key}" for key in keys)[1:]


def _source(names: Namespace, column: Column | None) -> tuple[str, str, str]:
    """Its kind, its table, and what defines it."""
    if column is None:
        return "absent", "", "no column"
    column = definition(column)
    table = column.rows.table
    match column:
        case Stored():
            return (
                "file",
                table.name,
                f"column '{column.name}' of {names.sources[table.name].label_of(column.name)}",
            )
        case Simulated():
            steps = " and ".join(f"{_path(step.place.keys)} ({step.system.name})" for step in column.steps)
            return "outcome", table.name, f"the outcome of {steps}"
        case Derived():
            kind = "result" if column.expression in table.results.values() else "derived"
            return kind, table.name, column.expression.text
        case Summed():
            total = table.sums[str(column.place.keys[-1])]
            where = f" where {total.where.text}" if total.where else ""
            return "sum", table.name, f"{total.of.text} over {total.table}{where}"
        case RowKind():
            return "row kind", table.name, listing(table.kinds)
    return "row number", table.name, "1, 2, ... within the parent"


def list_sources(by_scenario: dict[str, NameSources]) -> list[dict[str, str]]:
    """Lines with the keys `NAME_COLUMNS`: all of the first scenario's, and the others' that differ."""
    base = set(next(iter(by_scenario.values()), {}).values())
    return [
        {"scenario": scenario, **source._asdict()}
        for position, (scenario, sources) in enumerate(by_scenario.items())
        for source in dict.fromkeys(sources.values())
        if not position or source not in base
    ]
