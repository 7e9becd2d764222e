"""What would leave a user believing in an effect that a scenario does not have."""

from collections.abc import Iterator, Mapping, Sequence

from ..problems import Problems
from .graph import Changed, Column, Derived, Inherited, Node, Simulated, Step, Stored, origin, reachable
from .names import Namespace


def check_reach(names: Namespace, steps: Sequence[Step], roots: Sequence[Node], problems: Problems) -> None:
    used = reachable(roots)
    made = {node.change for node in used if isinstance(node, Changed)}
    for change in names.scenario.changes:
        if change not in made:
            problems.warn(
                change.place, f"no step, weight or result reads '{change.column}' on '{change.table}'"
            )
    for use in filter(None, names.scenario.models):
        for edit in use.changes:
            if edit.slot not in use.system.used_slots:
                problems.warn(edit.place, f"nothing in {use.system.name} uses this parameter")
    for node in used:
        if isinstance(node, Changed):
            _refuse_partial_change(node, used, problems)
        elif isinstance(node, Stored):
            _warn_of_hidden_swap(node, names, problems)
    for position, step in enumerate(steps):
        for stored in _read_as_given(step):
            if (names.writer(stored.rows.table, stored.name) or 0) > position:
                problems.warn(
                    step.place,
                    f"it reads '{stored.name}' as given, since the step that simulates it comes later",
                )


def _readers(column: Column, used: Mapping[Node, None]) -> Iterator[Node]:
    return (node for node in used if isinstance(node, Derived | Step) and column in node.inputs)


def _refuse_partial_change(changed: Changed, used: Mapping[Node, None], problems: Problems) -> None:
    source, name, place = changed.source, changed.change.column, changed.change.place
    if isinstance(source, Inherited) and any(_readers(origin(source), used)):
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
        for reader in _readers(replaced, used):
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


def _warn_of_hidden_swap(stored: Stored, names: Namespace, problems: Problems) -> None:
    table, files, base_files = stored.rows.table, names.scenario.files, names.run.base.files
    if files[table.name] is base_files[table.name] and stored.name not in table.key:
        for above in table.lineage[1:]:
            if files[above.name] is not base_files[above.name] and names.sources[above.name].find(
                stored.name
            ):
                problems.warn(
                    names.scenario.place,
                    f"'{table.name}' reads its own column '{stored.name}', and not the one in "
                    f"{names.sources[above.name].label}; swap its file too, or remove that column from it",
                )


def _read_as_given(step: Step) -> Iterator[Stored]:
    """The file columns behind a step's input, without going back through other steps."""
    seen: set[Node] = set()
    pending = list(step.inputs)
    while pending:
        node = pending.pop()
        if node not in seen and isinstance(node, Column) and not isinstance(node, Simulated):
            seen.add(node)
            pending += node.inputs
            if isinstance(node, Stored):
                yield node
