"""How a run uses each column of its files, traced back through derived, inherited and changed columns."""

from collections.abc import Iterable, Iterator
from typing import cast

from ..documents.document import Place
from ..model.conditioning import declared_columns
from ..model.evaluation import EXPONENT_CODE
from ..model.names import ZonalName
from ..model.uses import CODE, FLAG, NUMBER, Use, declared_use, uses_in
from ..runfile.schema import BY_HOUR
from .graph import (
    Changed,
    Checked,
    Derived,
    InBase,
    Inherited,
    Lookup,
    MatrixSum,
    Node,
    Records,
    Step,
    Stored,
    Summed,
    Tally,
    TravelSplit,
    Window,
    reachable,
)
from .sources import definition

_RECORDED = {"flag": FLAG, "category": CODE, "zone": CODE} | dict.fromkeys(
    ("count", "continuous", "clock"), NUMBER
)


def stored_uses(roots: Iterable[Node]) -> dict[Stored, Use]:
    """Every stored column that the roots need, with all its uses."""
    uses = _traced(dict.fromkeys(reachable(roots), Use()))
    # A code such as 2E1 that a scenario sets keeps its column as text, as it would if the file held it.
    codes = {
        node: use | Use(levels=frozenset([amount]))
        for node, use in uses.items()
        if isinstance(node, Changed) and _is_code_alone(use)
        if isinstance(amount := node.change.amount, str) and EXPONENT_CODE.fullmatch(amount)
    }
    if codes:
        uses |= {node: use for node, use in _traced(uses | codes).items() if _is_code_alone(use)}
    # A column that is only asked whether it is missing has no need to be a number.
    return {node: CODE if use == Use() else use for node, use in uses.items() if isinstance(node, Stored)}


def _traced(uses: dict[Node, Use]) -> dict[Node, Use]:
    """The uses, each widened in place by the demands of the nodes that read it."""
    pending = dict.fromkeys(reversed(uses))  # a stack in which no node stands twice
    while pending:
        node, _ = pending.popitem()
        for source, use in _demands(node, uses[node]):
            if use != uses[source] and (wider := uses[source] | use) != uses[source]:
                uses[source] = wider
                pending[source] = None
    return uses


def _is_code_alone(use: Use) -> bool:
    return use.code and not (use.number or use.flag)


def tested_for_missing(roots: Iterable[Node]) -> dict[tuple[str, str], Place]:
    """The place of a `missing(x)` for each stored column that has one, by its table and name."""
    tested = {}
    for node in reachable(roots):
        if isinstance(node, Derived):
            bound, expressions = dict(node.bindings), [node.expression]
        elif isinstance(node, Step):
            bound, expressions = (
                dict(node.variables + node.zonal),
                [e for o in node.system.outcomes for e in o.expressions],
            )
        else:
            continue
        for expression in (own for own in expressions if "missing" in own.root.operations):
            tests = (part.operands[0] for part in expression.root.walk() if part.operation == "missing")
            tests = (test.operands[0] if test.operation == "lookup" else test for test in tests)
            for column in (bound.get(str(test.content)) for test in tests if test.operation == "name"):
                if column and isinstance(stored := definition(column), Stored):
                    tested[stored.rows.table.name, stored.name] = expression.place
    return tested


def _demands(node: Node, use: Use) -> Iterator[tuple[Node, Use]]:
    """What a node does with its inputs, given what is done with the node."""
    match node:
        case Inherited() | InBase():
            yield node.source, use
        case Changed():
            yield node.source, use if node.change.action == "set" else use | NUMBER
        case Derived():
            bound = dict(node.bindings)
            yield from ((bound[name], own) for name, own in uses_in(node.expression.root, use))
        case Checked():
            yield node.source, FLAG if node.role == "condition" else NUMBER
        case Summed():
            yield node.source, NUMBER
        case Step():
            yield from (
                (column, declared_use(node.system.variables[name])) for name, column in node.variables
            )
            yield from (
                (column, declared_use(node.system.lookups[cast(ZonalName, name)]))
                for name, column in node.zonal
            )
            declared = {n: own for o in node.observed_outcomes for n, own in declared_columns(o).items()}
            yield from ((column, declared_use(declared[name])) for name, column in node.observed)
        case Window():
            yield node.source, use if node.function in ("previous", "following", "group_first") else NUMBER
            yield from [(node.group, CODE)] if node.group else []
        case Records():
            types = node.rows.table.spec.records
            yield from ((column, _RECORDED[types[name]]) for name, column in node.columns if name in types)
        case Lookup():
            yield from ((column, use) for _, column in node.members)
        case MatrixSum():
            yield from ((node.column, NUMBER), (node.origin, CODE), (node.destination, CODE))
        case TravelSplit():
            yield from ((end, NUMBER if node.by == BY_HOUR else CODE) for end in (node.begin, node.end))
        case Tally() if node.group:
            yield node.group, CODE
