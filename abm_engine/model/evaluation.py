"""The meaning of each operation of an expression.

Missing stays missing through every operation, comparisons too, unless the answer does not depend on it:
`0 and missing` is 0, and `where` takes only the branch that it chooses.
"""

import functools
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .expressions import Node
from .values import Labels, Value, as_labels, as_numbers, is_missing, level_key, word_number

_ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "//": np.floor_divide, "%": np.mod,
    "negate": np.negative, "plus": np.positive, "log": np.log, "exp": np.exp, "sqrt": np.sqrt, "abs": np.abs,
}  # fmt: skip
_ORDERINGS = {"<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal}


def evaluate(node: Node, values: Mapping[str, Value]) -> Value:
    if node.operation == "name":
        return values[str(node.content)]
    return apply(node, [evaluate(operand, values) for operand in node.operands])


def apply(node: Node, operands: Sequence[Value]) -> Value:
    """The value of a node that is not a name, from the values of its operands."""
    operation = node.operation
    if operation == "number":
        return np.array(node.content, dtype=np.float64)
    if operation == "text":
        return Labels(np.array(0, dtype=np.int32), (str(node.content),))
    if operation == "where":
        return select(*operands)
    if operation == "missing":
        return np.asarray(is_missing(operands[0]))
    if operation in ("==", "!=", "in"):
        equal = functools.reduce(_or, [_equal(operands[0], other) for other in operands[1:]])
        return _not(equal) if operation == "!=" else equal
    if operation == "not":
        return _not(truth(operands[0]))
    if operation in ("and", "or"):
        return functools.reduce(_and if operation == "and" else _or, map(truth, operands))

    numbers = [as_numbers(operand) for operand in operands]
    if operation in _ORDERINGS:
        return _unless_missing(_ORDERINGS[operation](*numbers), *numbers)
    if operation in ("min", "max"):
        return np.asarray(functools.reduce(np.minimum if operation == "min" else np.maximum, numbers))
    with np.errstate(all="ignore"):  # whoever uses the result checks that it is finite
        if operation == "**":
            return _unless_missing(np.power(numbers[0], numbers[1]), *numbers)
        return np.asarray(_ARITHMETIC[operation](*numbers))


def truth(value: Value) -> NDArray[Any]:
    """bool, or 0, 1 and NaN where some are missing."""
    if not isinstance(value, Labels) and value.dtype == np.bool_:
        return value
    numbers = as_numbers(value)
    return _unless_missing(numbers != 0, numbers)


def select(condition: Value, if_true: Value, if_false: Value) -> Value:
    holds = truth(condition)
    if any(isinstance(branch, Labels) and _has_words(branch) for branch in (if_true, if_false)):
        first, second = as_labels(if_true), as_labels(if_false)
        levels = tuple(dict.fromkeys(first.levels + second.levels))
        codes = np.where(holds == 1, first.codes, second.codes_in(levels))
        return Labels(np.where(np.isnan(holds), np.int32(-1), codes), levels)
    return _unless_missing(np.where(holds == 1, as_numbers(if_true), as_numbers(if_false)), holds)


def _has_words(labels: Labels) -> bool:
    return any(isinstance(level_key(level), str) or level[:1] == "0" != level for level in labels.levels)


def _unless_missing(result: Any, *sources: Value) -> NDArray[Any]:
    for source in sources:
        if isinstance(source, Labels) or source.dtype != np.bool_:
            missing = is_missing(source)
            if missing.any():
                result = np.where(missing, np.nan, result)
    return np.asarray(result)


def _equal(left: Value, right: Value) -> NDArray[Any]:
    if not (isinstance(left, Labels) and isinstance(right, Labels)):
        text, other = (left, right) if isinstance(left, Labels) else (right, left)
        # Rows that hold only 1 and 2, or nothing, may be part of a column that elsewhere holds '3+'.
        word = text.levels[0] if isinstance(text, Labels) and text.codes.ndim == 0 else "0"
        if word_number(word) is None and (word[:1].isdigit() or is_missing(other).all()):
            return _unless_missing(np.zeros(other.shape, dtype=np.bool_), other)
        numbers = as_numbers(left), as_numbers(right)
        return _unless_missing(numbers[0] == numbers[1], *numbers)
    if left.codes.ndim == 0:
        left, right = right, left
    keys = [level_key(level) for level in left.levels]
    if len(set(keys)) == len(keys):
        return _unless_missing(left.codes == right.codes_in(left.levels), left, right)
    # The column spells one level in several ways, such as North and north.
    position = {key: code for code, key in enumerate(keys)}
    own = left.lookup([position[key] for key in keys], -1, np.int32)
    other = right.lookup([position.get(level_key(level), -2) for level in right.levels], -1, np.int32)
    return _unless_missing(own == other, left, right)


def _not(flag: NDArray[Any]) -> NDArray[Any]:
    return np.asarray(~flag if flag.dtype == np.bool_ else 1.0 - flag)


def _and(left: NDArray[Any], right: NDArray[Any]) -> NDArray[Any]:
    if left.dtype == right.dtype == np.bool_:
        return np.asarray(left & right)
    return np.where((left == 0) | (right == 0), 0.0, left * right)


def _or(left: NDArray[Any], right: NDArray[Any]) -> NDArray[Any]:
    return _not(_and(_not(left), _not(right)))
