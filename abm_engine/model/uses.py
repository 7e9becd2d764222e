"""What models and expressions do with a column, which decides how its text is read."""

import functools
from collections.abc import Iterator
from typing import NamedTuple

from .expressions import ExpressionNode
from .variables import Variable


class Use(NamedTuple):
    """The ways in which a column is used. Two uses combine with `|`."""

    number: bool = False  # in arithmetic, or declared as a count, a weight or continuous
    flag: bool = False  # as a condition, or declared as a flag
    code: bool = False  # as a category, a group or a key
    matched: bool = False  # tested for equality with what may be a number
    levels: frozenset[str] = frozenset()  # those that are declared for it, or quoted beside it

    def __or__(self, other: "Use") -> "Use":
        return Use(
            self.number or other.number,
            self.flag or other.flag,
            self.code or other.code,
            self.matched or other.matched,
            self.levels | other.levels,
        )


NUMBER, FLAG, CODE = Use(number=True), Use(flag=True), Use(code=True)


def declared_use(variable: Variable) -> Use:
    """The use that a model's declaration of a variable implies."""
    if variable.type == "category":
        return Use(code=True, levels=frozenset(variable.levels))
    return {"flag": FLAG, "zone": CODE}.get(variable.type, NUMBER)


@functools.lru_cache(maxsize=4096)
def uses_in(node: ExpressionNode, use: Use) -> tuple[tuple[str, Use], ...]:
    """Each name in an expression with each of its uses there, given the use of the expression's result."""
    return tuple(dict.fromkeys(_uses_in(node, use)))


def _uses_in(node: ExpressionNode, use: Use) -> Iterator[tuple[str, Use]]:
    operation, operands = node.operation, node.operands
    if operation == "name":
        yield str(node.content), use
    elif operation == "lookup":
        yield str(operands[0].content), use
        for key in operands[1:]:
            yield from _uses_in(key, CODE)
    elif operation == "where":
        for operand, own in zip(operands, (FLAG, use, use), strict=True):
            yield from _uses_in(operand, own)
    elif operation in ("==", "!=", "in"):
        first, beside = operands[0], Use()
        for other in operands[1:]:
            beside |= _compared_with(other)
            yield from _uses_in(other, _compared_with(first))
        yield from _uses_in(first, beside)
    else:
        own = {"missing": Use(), "and": FLAG, "or": FLAG, "not": FLAG}.get(operation, NUMBER)
        for operand in operands:
            yield from _uses_in(operand, own)


def _compared_with(other: ExpressionNode) -> Use:
    if other.operation == "text":
        return Use(code=True, levels=frozenset([str(other.content)]))
    return Use(code=other.operation in ("name", "where", "lookup"), matched=True)
