"""Users' expressions, parsed into a tree of allowed operations. Nothing here runs their text."""

import ast
import functools
import re
import warnings
import weakref
from collections.abc import Iterator
from collections.abc import Set as AbstractSet
from dataclasses import dataclass, field

from .. import limits
from ..documents.document import Place
from ..problems import suggest
from .names import LogsumName, ZonalName

_OPERATORS: dict[type, str] = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.FloorDiv: "//", ast.Mod: "%", ast.Pow: "**",
    ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=",
    ast.And: "and", ast.Or: "or", ast.Not: "not", ast.USub: "negate", ast.UAdd: "plus",
}  # fmt: skip
_INSTEAD: dict[type, str] = {
    ast.BitXor: "write ** for a power",
    ast.BitAnd: "write `and` for &",
    ast.BitOr: "write `or` for |",
    ast.Invert: "write `not` for ~",
    ast.Is: "write == for `is`",
    ast.IfExp: "write where(condition, a, b)",
}
_ARGUMENT_COUNTS = {
    "log": (1, 1), "exp": (1, 1), "sqrt": (1, 1), "abs": (1, 1), "missing": (1, 1),
    "min": (2, 99), "max": (2, 99), "where": (3, 3), "round": (1, 1),
    "previous": (1, 2), "following": (1, 2), "running_sum": (1, 2),
    "group_first": (1, 2), "group_sum": (1, 2), "group_max": (1, 2), "in_base": (1, 1),
}  # fmt: skip
# These read other rows: the base's, or the table's own. A second argument divides the rows into groups.
IN_BASE = "in_base"
ROW_FUNCTIONS = frozenset(
    [IN_BASE, "previous", "following", "running_sum", "group_first", "group_sum", "group_max"]
)
_NAMED_NUMBERS = {"constant": 1.0, "true": 1.0, "false": 0.0}
_QUOTED = re.compile(r"""'[^']*'|"[^"]*"|`([^`]+)`|#""")
_PLAIN_PUNCTUATION = str.maketrans("‘’“”−≤≥", "''\"\"-\x01\x02")


@dataclass(frozen=True, eq=False)
class ExpressionNode:
    """An operation on other nodes, or a leaf: a `name`, `number` or `text`, held in `content`.

    A `lookup` has a `ZonalName` as its first operand, and then what stands in the square brackets.
    """

    operation: str
    operands: tuple["ExpressionNode", ...] = ()
    content: str | float = ""
    names: frozenset[str] = field(init=False)

    def __post_init__(self) -> None:
        own = [str(self.content)] if self.operation == "name" else []
        object.__setattr__(self, "names", frozenset(own).union(*(node.names for node in self.operands)))

    @functools.cached_property
    def operations(self) -> frozenset[str]:
        """The operations of this node and of every node below it."""
        return frozenset(node.operation for node in self.walk())

    def walk(self) -> Iterator["ExpressionNode"]:
        """This node and every node below it."""
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            pending.extend(node.operands)


_nodes: "weakref.WeakValueDictionary[tuple[object, ...], ExpressionNode]" = weakref.WeakValueDictionary()


def make_node(
    operation: str, operands: tuple[ExpressionNode, ...] = (), content: str | float = ""
) -> ExpressionNode:
    """The one node with these parts, so that what several expressions have in common is computed once."""
    key = (operation, operands, type(content), content)
    return _nodes.get(key) or _nodes.setdefault(key, ExpressionNode(operation, operands, content))


ONE = make_node("number", content=1.0)


def split_factor(node: ExpressionNode, names: AbstractSet[str]) -> tuple[ExpressionNode, ExpressionNode]:
    """An expression as a product: the factors that use none of the names, and the rest.

    Either may be `ONE`.
    """
    if names.isdisjoint(node.names):
        return node, ONE
    if node.operation not in ("*", "/"):
        return ONE, node

    def joined(first: ExpressionNode, second: ExpressionNode) -> ExpressionNode:
        if second is ONE:
            return first
        return (
            second if first is ONE and node.operation == "*" else make_node(node.operation, (first, second))
        )

    (left_factor, left), (right_factor, right) = (split_factor(own, names) for own in node.operands)
    return joined(left_factor, right_factor), joined(left, right)


@dataclass(frozen=True, eq=False)
class Expression:
    """A parsed expression, with its text and its place in a file."""

    text: str
    root: ExpressionNode
    place: Place

    @property
    def names(self) -> frozenset[str]:
        """The names that it uses."""
        return self.root.names


class _Refused(Exception):
    pass


def parse(text: str, place: Place) -> Expression:
    """The expression that a user's text spells. One that cannot be read is an error at `place`."""
    try:
        return Expression(text, _parse(text), place)
    except _Refused as refusal:
        shown = text if len(text) <= 80 else text[:80] + "..."
        raise place.error(f"cannot read the expression `{shown}`: {refusal}") from None


@functools.lru_cache(maxsize=4096)
def _parse(text: str) -> ExpressionNode:
    if len(text) > limits.EXPRESSION_CHARACTERS:
        raise _Refused(f"it is longer than the limit of {limits.EXPRESSION_CHARACTERS:,} characters")
    quoted_names: dict[str, str] = {}

    def stand_in(match: re.Match[str]) -> str:
        if match[0] == "#":
            raise _Refused("# is not allowed")
        if match[1] is None:
            return repr(match[0][1:-1])  # a backslash in a level is only a backslash
        placeholder = f"_quoted_name_{len(quoted_names)}"
        quoted_names[placeholder] = match[1]
        return f" {placeholder} "

    if "'" not in text and '"' not in text:
        text = text.translate(_PLAIN_PUNCTUATION).replace("\x01", "<=").replace("\x02", ">=")
    source = _QUOTED.sub(stand_in, re.sub(r"[\r\n]+", " ", text)).strip()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            tree = ast.parse(source, mode="eval")
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        hint = "; write == to compare" if re.search(r"(?<![=<>!])=(?!=)", source) else ""
        cause = error.msg.partition(";")[0].partition(". ")[0] if isinstance(error, SyntaxError) else ""
        raise _Refused((cause or "it is not a formula") + hint) from None
    return _convert(tree.body, quoted_names, 0)


def _operator(operator: ast.AST) -> str:
    if type(operator) not in _OPERATORS:
        raise _Refused(_INSTEAD.get(type(operator), "it uses an operator that is not allowed"))
    return _OPERATORS[type(operator)]


def _convert(tree: ast.AST, quoted_names: dict[str, str], depth: int) -> ExpressionNode:
    if depth > limits.EXPRESSION_DEPTH:
        raise _Refused(f"it nests deeper than the limit of {limits.EXPRESSION_DEPTH} operations")

    def nodes(*parts: ast.AST) -> tuple[ExpressionNode, ...]:
        return tuple([_convert(part, quoted_names, depth + 1) for part in parts])

    match tree:
        case ast.Constant(value=str(text)):
            return make_node("text", content=text)
        case ast.Constant(value=int(number) | float(number)):
            if abs(number) > 1e308:
                raise _Refused("a number in it is too large")
            is_long = isinstance(number, int) and float(number) != number  # so it is kept as an int
            return make_node("number", content=number if is_long else float(number))
        case ast.Name(id=name) if name.lower() in ("true", "false") or name == "constant":
            return make_node("number", content=_NAMED_NUMBERS[name.lower()])
        case ast.Name(id=name):
            return make_node("name", content=quoted_names.get(name, name))
        case ast.UnaryOp(op=operator, operand=operand):
            return make_node(_operator(operator), nodes(operand))
        case ast.BinOp(left=left, op=operator, right=right):
            return make_node(_operator(operator), nodes(left, right))
        case ast.BoolOp(op=operator, values=operands):
            return make_node(_operator(operator), nodes(*operands))
        case ast.Compare(left=left, ops=[ast.In() | ast.NotIn() as operator], comparators=[options]):
            members = options.elts if isinstance(options, ast.List | ast.Tuple | ast.Set) else [options]
            if not members or isinstance(options, ast.Name):
                raise _Refused("`in` needs a list, such as ['car', 'van']")
            found = make_node("in", nodes(left, *members))
            return found if isinstance(operator, ast.In) else make_node("not", (found,))
        case ast.Compare(left=left, ops=operators, comparators=others):
            sides = nodes(left, *others)
            if len(operators) > 2:
                raise _Refused("a chain of comparisons can have two links at most")
            links = [make_node(_operator(op), sides[at : at + 2]) for at, op in enumerate(operators)]
            if len(links) == 1:
                return links[0]
            # The middle is computed twice, so chains nested in the middle would double at every level.
            if any(node.operation == "and" for node in sides[1].walk()):
                raise _Refused("the middle of a chain of comparisons cannot hold another chain or `and`")
            return make_node("and", tuple(links))
        case ast.Subscript(value=ast.Name(id=name), slice=inside):
            keys = nodes(*inside.elts) if isinstance(inside, ast.Tuple) else nodes(inside)
            return _lookup(quoted_names.get(name, name), keys)
        case ast.Call(func=ast.Name(id="logsum"), args=arguments, keywords=[]):
            if len(arguments) != 1 or not isinstance(outcome := arguments[0], ast.Name):
                raise _Refused("logsum takes the name of a logit or destination, as in logsum(mode)")
            return make_node("name", content=LogsumName(quoted_names.get(outcome.id, outcome.id)))
        case ast.Call(func=ast.Name(id=function), args=arguments, keywords=[]):
            if function not in _ARGUMENT_COUNTS:
                raise _Refused(
                    f"unknown function '{function}'{suggest(function, [*_ARGUMENT_COUNTS, 'logsum'])}"
                )
            fewest, most = _ARGUMENT_COUNTS[function]
            if not fewest <= len(arguments) <= most:
                wanted = str(fewest) if fewest == most else f"{fewest} to {most}"
                raise _Refused(f"{function} takes {wanted} in its brackets, not {len(arguments)}")
            return make_node(function, nodes(*arguments))
    raise _Refused(
        _INSTEAD.get(type(tree), "only names, numbers, quoted levels, operators and functions are allowed")
    )


def _lookup(name: str, keys: tuple[ExpressionNode, ...]) -> ExpressionNode:
    if not 1 <= len(keys) <= 3:
        raise _Refused("square brackets hold a zone, two zones, or two zones and a period")
    period = str(keys[2].content) if len(keys) == 3 and keys[2].operation == "text" else None
    keys = keys if period is None else keys[:2]
    return make_node("lookup", (make_node("name", content=ZonalName(name, len(keys), period)), *keys))


@functools.lru_cache(maxsize=4096)
def compared_levels(root: ExpressionNode) -> tuple[tuple[str, str | float], ...]:
    """Each name that is tested for equality with a literal, and that literal."""
    found = []
    for node in root.walk():
        if node.operation in ("==", "!=", "in"):
            first, *others = node.operands
            for other in others:
                for name, literal in ((first, other), (other, first)):
                    name = name.operands[0] if name.operation == "lookup" else name
                    if name.operation == "name" and literal.operation in ("text", "number"):
                        found.append((str(name.content), literal.content))
    return tuple(found)
