"""Warnings of a name that finds one column where the user may well have meant another."""

import contextlib
import functools
from collections.abc import Iterable, Iterator, Mapping, Sequence

from ..problems import InputError, Problems
from ..runfile.definition import Table
from .graph import Changed, Column, Derived, Lookup, Node, Simulated, Step, Stored, Summed, reachable
from .names import Namespace
from .sources import NameUse, definition


def warn_of_ambiguous_names(names: Namespace, uses: Sequence[NameUse], problems: Problems) -> None:
    """Warn where a name finds an observed outcome, a child's copy, or a column of nearly the same name."""
    tables = names.run.tables.values()
    simulated = {table: _by_spelling(_simulated_names(names, table)) for table in tables}
    defined = {table: _by_spelling([*table.columns, *table.sums]) for table in tables}
    found = [
        (use, definition(use.column)) for use in uses if use.column and not isinstance(use.column, Lookup)
    ]
    read = {(source.rows.table, use.name) for use, source in found if not isinstance(source, Stored)}
    for use, source in found:
        _warn_of_observed_outcome(names, use, source, simulated, problems)
        _warn_of_other_spelling(use, source, defined, read, problems)
        if isinstance(source, Stored) and source.name not in (*source.rows.table.key, *source.rows.table.id):
            _warn_of_copy(names, use, source, problems)


@functools.lru_cache(maxsize=4096)
def _spelling(name: str) -> str:
    return "_".join(name.replace("_", " ").casefold().split())


def _by_spelling(names: Iterable[str]) -> dict[str, str]:
    return {_spelling(name): name for name in names}


def _simulated_names(names: Namespace, table: Table) -> Iterator[str]:
    """The columns that steps write on the table, and their lines in the summary, such as mode_car."""
    for step, system in zip(names.run.steps, names.systems, strict=True):
        if system and step.table == table.name:
            yield from (measure.name for measure in system.measures)
            yield from system.columns


def _warn_of_observed_outcome(
    names: Namespace,
    use: NameUse,
    source: Column,
    simulated: Mapping[Table, Mapping[str, str]],
    problems: Problems,
) -> None:
    is_stand_in = isinstance(source, Derived) and not source.drawn
    if not (isinstance(source, Stored) or is_stand_in):
        return
    for table in use.table.lineage:
        outcome = simulated[table].get(_spelling(use.name))
        if outcome is None or (is_stand_in and (outcome != use.name or table is not source.rows.table)):
            continue
        writer = names.writer(table, outcome)
        if writer is None:
            reason = f"'{outcome}' is only a line of the summary; compare the choice with its level"
        elif writer < use.steps:
            reason = f"step {writer + 1} spells its outcome '{outcome}'"
        else:
            reason = f"step {writer + 1}, which simulates it, has not run by then"
        problems.warn(use.purpose, f"it reads '{use.name}' as given, and not as simulated, since {reason}")
        return


def _warn_of_other_spelling(
    use: NameUse,
    source: Column,
    defined: Mapping[Table, Mapping[str, str]],
    read: set[tuple[Table, str]],
    problems: Problems,
) -> None:
    """A file's columns are found in any letter case, and so can slip past their replacements."""
    owner, lineage = source.rows.table, use.table.lineage
    for table in lineage[: lineage.index(owner) + isinstance(source, Stored)]:
        other = defined[table].get(_spelling(use.name), use.name)
        if other == use.name or use.place.keys[:4] in (
            (*table.place.keys, key, other) for key in ("columns", "sums")
        ):
            continue
        # With `age: AGE` in use, another `AGE` plainly means the file's.
        if isinstance(source, Stored) and source.name == use.name and (table, other) in read:
            continue
        taken = f"the file's column '{source.name}'" if isinstance(source, Stored) else "the column"
        problems.warn(
            use.place,
            f"'{use.name}' is {taken} on '{owner.name}', and not the '{other}' that the run file defines on "
            f"'{table.name}'; spell the two alike to use that one, or else rename it",
        )


def _warn_of_copy(names: Namespace, use: NameUse, stored: Stored, problems: Problems) -> None:
    """A child's file may repeat a column of a table above, and then does not follow it."""
    table, scenario = stored.rows.table, names.scenario
    label = names.sources[table.name].label
    is_renewed = table.name in names.swapped or any(
        change.table == table.name and names.same_column(table, change.column, use.name)
        for change in scenario.changes
    )
    for above in table.lineage[1:]:
        hidden = None
        with contextlib.suppress(InputError):  # nothing reads it, so its faults do not matter
            hidden = names.find(above, use.name, names.end._replace(steps=use.steps))
        if hidden is None or (original := definition(hidden)).rows.table is not above:
            continue
        if isinstance(original, Stored):
            if above.name in names.swapped and not is_renewed:
                problems.warn(
                    scenario.place,
                    f"'{table.name}' reads its own column '{stored.name}', and not the one in "
                    f"{names.sources[above.name].label}; swap its file too, or remove that column from it",
                )
        elif isinstance(original, Derived | Summed) and not _is_made_from(original, stored):
            if use.name not in table.columns:
                problems.warn(
                    original.place if isinstance(original, Summed) else original.expression.place,
                    f"'{table.name}' reads its own column '{stored.name}' in {label}, and not this one; "
                    f"remove it from that file, or write `{use.name}: {use.name}` in the `columns` of "
                    f"'{table.name}' to keep it",
                )
            if not is_renewed and any(_differs_from_base(names, node) for node in reachable([hidden])):
                problems.warn(
                    scenario.place,
                    f"this scenario changes '{use.name}' on '{above.name}', but '{table.name}' reads its own "
                    f"column '{stored.name}' in {label}, which stays as it was; remove it from that file",
                )


def _is_made_from(column: Column, stored: Stored) -> bool:
    """Whether the column is computed from the file's column, as a household's income from its persons'."""
    return stored in reachable([column], stop_at=Simulated)


def _differs_from_base(names: Namespace, node: Node) -> bool:
    if isinstance(node, Step):
        position = int(node.place.keys[-1])
        return names.scenario.models[position] != names.run.base.models[position]
    return isinstance(node, Changed) or (isinstance(node, Column) and node.rows.table.name in names.swapped)
