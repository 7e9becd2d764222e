"""The changes of a scenario that miss part of what they should reach, reach no total, or undo another."""

import contextlib
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ..documents.document import Place
from ..model.loading import find_model
from ..model.system import System
from ..problems import InputError, Problems
from ..runfile.definition import ColumnChange, ModelUse, ParameterChange, Run, Scenario
from ..runfile.schema import is_true
from ..zones.schema import SKIMS
from .graph import Changed, Column, Derived, Inherited, Node, Step, origin, reachable
from .missing_codes import warn_of_missing_codes
from .names import Namespace
from .sources import changes_to

_NO_EFFECT = "this change has no effect, since"


def is_neutral(change: ColumnChange | ParameterChange) -> bool:
    """Whether the change is plainly written to do nothing, as the first of a series may be."""
    return (change.action, change.amount) in (("add", 0), ("multiply", 1))


def overwrites(change: ColumnChange | ParameterChange) -> bool:
    """Whether the value after the change is the same whatever it was before."""
    return change.action == "set" or (change.action, change.amount) == ("multiply", 0)


def refuse_partial_changes(roots: Sequence[Node], problems: Problems) -> None:
    """Refuse a change that some readers of its column would see and others would not."""
    used = reachable(roots, with_base=False)
    readers: dict[Node, list[Node]] = defaultdict(list)
    for node in used:
        if isinstance(node, Derived | Step):
            for source in node.inputs:
                readers[source].append(node)
    for node in used:
        if isinstance(node, Changed):
            _refuse_partial_change(node, readers, problems)


def _refuse_partial_change(changed: Changed, readers: Mapping[Node, list[Node]], problems: Problems) -> None:
    source, name, place = changed.source, changed.change.column, changed.change.place
    if isinstance(source, Inherited) and origin(source) in readers:
        owner = origin(source).rows.table.name
        problems.add(
            place,
            f"'{name}' belongs to '{owner}' and is used there too, where this change would miss it; "
            f"make the change on '{owner}'",
        )
    replaced = dict(source.bindings).get(name) if isinstance(source, Derived) else None
    if isinstance(source, Derived) and replaced:
        # The replacement's own inputs are replaced along with it.
        own = reachable([source])
        for reader in readers.get(replaced, ()):
            if (
                isinstance(reader, Derived)
                and reader not in own
                and reader.expression is not source.expression
            ):
                problems.add(
                    place,
                    f"'{name}' is replaced by a derived column, "
                    f"and `{reader.expression.text}` reads it as it was "
                    "before, which this change would miss; give the derived column a name of its own",
                )


def warn_of_idle_changes(names: Namespace, tallies: Sequence[Node], problems: Problems) -> None:
    """Warn of what can be seen without the rows. `changed_rows` follows a change to a column through them."""
    run, scenario = names.run, names.scenario
    counted = reachable(tallies, with_base=False)
    changed = [node for node in counted if isinstance(node, Changed)]
    made = {node.change for node in changed}
    for change in scenario.changes:
        if change not in made:
            problems.warn(
                change.place,
                f"{_NO_EFFECT} nothing behind a total reads '{change.column}' on '{change.table}'",
            )
    _warn_of_changes_out_of_order(scenario, changed, problems)
    warn_of_missing_codes(changed, names.sources, problems)
    if scenario is run.base or scenario not in run.scenarios:  # calibration makes scenarios of its own
        return
    for use, system in zip(scenario.models, names.systems, strict=True):
        if use and system:
            _warn_of_idle_parameters(use, system, problems)
    tables = {node.rows.table.name for node in counted if isinstance(node, Column)}
    written = run.written_changes(scenario)
    for position, entry in enumerate(written):
        if "file" in entry:
            _warn_of_swap(run, scenario, written, position, tables, problems)
        elif (
            "model" in entry
            and "shadow_prices" not in entry
            and (cause := _why_discarded(run, scenario, written, position))
        ):
            problems.warn(scenario.place / position, f"{_NO_EFFECT} {cause}")


def _warn_of_changes_out_of_order(scenario: Scenario, changed: Sequence[Changed], problems: Problems) -> None:
    """A table inherits a column with all the changes made above, whatever their place in the list."""
    order = {change: position for position, change in enumerate(scenario.changes)}
    for node in changed:
        own = node.change
        for above in changes_to(node.source):
            if order[above] > order[own] and (own.action == "set" or own.action != above.action):
                problems.warn(
                    above.place,
                    f"on '{own.table}', this change is made before the change to '{own.column}' that is "
                    f"listed ahead of it, since '{above.table}' is a table above; list it first",
                )


def _warn_of_idle_parameters(use: ModelUse, system: System, problems: Problems) -> None:
    last_overwritten = {edit.slot: n for n, edit in enumerate(use.changes) if overwrites(edit)}
    used_slots = set(system.used_slots)
    for position, edit in enumerate(use.changes):
        if edit.action == "multiply" and edit.slot in system.lognormal and not is_neutral(edit):
            problems.warn(
                edit.place,
                "this coefficient is lognormal, so `multiply` acts on its logarithm; "
                "to scale the coefficient, `add` the logarithm of the factor",
            )
        if edit.slot not in used_slots:
            cause = f"nothing in {system.name} uses this parameter"
        elif is_neutral(edit):
            continue
        elif last_overwritten.get(edit.slot, 0) > position:
            cause = "a later change in this scenario overwrites the parameter"
        elif use.independent and edit.slot in system.link_slots:
            cause = f"the parameter links outcomes, and the links of {system.name} are removed"
        elif system.values[edit.slot] == use.system.values[edit.slot] and not use.calibration_shifts:
            cause = f"the parameter ends at {system.values[edit.slot]:g}, where it began"
        else:
            continue
        problems.warn(edit.place, f"{_NO_EFFECT} {cause}")


def _warn_of_swap(
    run: Run,
    scenario: Scenario,
    written: Sequence[Mapping[str, Any]],
    position: int,
    counted_tables: set[str],
    problems: Problems,
) -> None:
    table, place = written[position]["table"], scenario.place / position
    adds_up = table == SKIMS and run.tables[table].zonal  # each file replaces only the skims that it holds
    if not adds_up and any("file" in later and later["table"] == table for later in written[position + 1 :]):
        problems.warn(place, f"{_NO_EFFECT} a later change gives '{table}' another file")
        return
    if table not in counted_tables and not run.tables[table].zonal:
        problems.warn(place, f"{_NO_EFFECT} nothing behind a total reads a column of '{table}'")
    for earlier, entry in enumerate(written[:position]):
        if (
            entry.get("table") == table
            and "column" in entry
            and entry["column"] not in run.tables[table].columns
        ):
            problems.warn(
                scenario.place / earlier,
                f"a later change swaps the file of '{table}', and this change is made to the new file; "
                "list the swap first if that is meant",
            )


def _why_discarded(
    run: Run, scenario: Scenario, written: Sequence[Mapping[str, Any]], position: int
) -> str | None:
    """Why the scenario's models bear no trace of a change to a model, if they bear none."""
    entry, place = written[position], scenario.place / position
    later = written[position + 1 :]
    uses = [use for use in scenario.models if use]
    discarded = "a later `replace_with` puts another model in its place; list that change first"
    if "parameter" in entry:
        is_kept = any(edit.place == place for use in uses for edit in use.changes)
        return discarded if not is_kept and any("replace_with" in other for other in later) else None
    if "replace_with" in entry:
        path = _model_path(run, entry["replace_with"], place)
        pairs = [
            (use, usual)
            for use, usual in zip(scenario.models, run.base.models, strict=True)
            if use and usual and _path_of(use) == path
        ]
        if not pairs and any("replace_with" in other for other in later):
            return "a later `replace_with` puts another model in its place"
        if pairs and all(use.system is usual.system for use, usual in pairs):
            return f"'{entry['replace_with']}' is the model that the base uses, or is replaced again"
        return None
    # Each step that the name can stand for: by its model in the base, or by the one that replaces it.
    named = [
        use
        for step, use, usual in zip(run.steps, scenario.models, run.base.models, strict=True)
        if use and usual and _is_named(run, entry["model"], step.reference, (use, usual), place)
    ]
    wanted = is_true(entry["independent"])
    if later and named and all(use.independent != wanted for use in named):
        return "a later change replaces the model or sets `independent` again"
    if wanted and named and not any(_has_links(use) for use in named):
        return f"{named[0].system.name} has no links between outcomes"
    return None


def _has_links(use: ModelUse) -> bool:
    system = use.system
    return bool(use.changes or system.random.order or system.values[system.link_slots].any())


def _path_of(use: ModelUse) -> Path | None:
    path = use.system.document.path
    return path.resolve() if path else None


def _model_path(run: Run, reference: str, place: Place) -> Path | None:
    with contextlib.suppress(InputError):
        return find_model(
            reference, run.document.path.parent if run.document.path else Path(), place
        ).resolve()
    return None


def _is_named(run: Run, name: str, reference: str, uses: Sequence[ModelUse], place: Place) -> bool:
    path = _model_path(run, name, place)
    files = [(use.system, Path(use.system.document.label)) for use in uses]
    return (
        name == reference
        or (path is not None and path in map(_path_of, uses))
        or any(name in (system.name, file.name, file.stem) for system, file in files)
    )
