"""Taking the functions that read other rows, such as `previous(x)`, out of an expression."""

import dataclasses
import weakref
from dataclasses import dataclass

from ..model.expressions import ROW_FUNCTIONS, Expression, ExpressionNode, make_node
from ..model.names import WindowName

NEEDS_ORDER = frozenset(["previous", "following", "running_sum", "group_first"])


@dataclass(frozen=True)
class WindowCall:
    """One such function in an expression, with its arguments as expressions of their own."""

    function: str
    source: Expression
    group: Expression | None


_Split = tuple[Expression, dict[WindowName, WindowCall]]
# Remembered, so that every scenario gets the same expressions and so shares their nodes.
_splits: "weakref.WeakKeyDictionary[Expression, _Split]" = weakref.WeakKeyDictionary()


def split_windows(expression: Expression) -> tuple[Expression, dict[WindowName, WindowCall]]:
    """The expression with a name in place of each outermost such function, and the call behind each name."""
    if ROW_FUNCTIONS.isdisjoint(expression.root.operations):
        return expression, {}
    if expression not in _splits:
        calls: dict[WindowName, WindowCall] = {}

        def replaced(node: ExpressionNode) -> ExpressionNode:
            if node.operation not in ROW_FUNCTIONS:
                return make_node(node.operation, tuple(map(replaced, node.operands)), node.content)
            source, *group = (dataclasses.replace(expression, root=own) for own in node.operands)
            name = WindowName(f"{node.operation}(…) number {len(calls) + 1}")
            calls[name] = WindowCall(node.operation, source, group[0] if group else None)
            return make_node("name", content=name)

        _splits[expression] = dataclasses.replace(expression, root=replaced(expression.root)), calls
    return _splits[expression]
