"""The meaning of each operation of an expression.

Missing stays missing through every operation, comparisons too, unless the answer does not depend on it:
`0 and missing` is 0, and `where` takes only the branch that it chooses.
"""

import functools
import re
from collections.abc import Callable, Container, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..kernels.selection import look_up_whole_numbers, read_only_row
from ..problems import InputError
from .expressions import ROW_FUNCTIONS, ExpressionNode
from .long_numbers import made_exact
from .values import (
    FLAG_WORDS,
    BatchLevels,
    Labels,
    NotNumeric,
    Value,
    as_labels,
    as_numbers,
    constant,
    exact_text,
    is_flag,
    is_missing,
    is_plain_number,
    level_key,
    text_number,
)
from .zonal import describe_gap

_LOGS_OF_COUNTS = np.concatenate([[-np.inf], np.log(np.arange(1.0, 2048))])


def _log(numbers: NDArray[Any]) -> NDArray[Any]:
    """NumPy's logarithms. Those of counts are looked up, which is quicker."""
    if numbers.size > _LOGS_OF_COUNTS.size:
        logs = np.empty(numbers.shape)
        if look_up_whole_numbers(read_only_row(numbers), _LOGS_OF_COUNTS, logs.reshape(-1)):
            return logs
    return np.asarray(np.log(numbers))


_ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "//": np.floor_divide, "%": np.mod,
    "negate": np.negative, "plus": np.positive, "log": _log, "exp": np.exp, "sqrt": np.sqrt, "abs": np.abs,
    "round": lambda number: np.floor(number + 0.5),
}  # fmt: skip
EXPONENT_CODE = re.compile(r"[0-9]+[eE][0-9]+")  # 2E1 is not 20
_ORDERINGS = {"<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal}


def evaluate(node: ExpressionNode, values: Mapping[str, Any]) -> Value:
    """An expression's value, given the value of each of its names."""
    if node.operation == "name":
        return values[str(node.content)]
    return apply(node, [evaluate(operand, values) for operand in node.operands])


def apply(node: ExpressionNode, operands: Sequence[Any]) -> Value:
    """The value of a node that is not a name, from the values of its operands."""
    operation = node.operation
    if operation == "number" and isinstance(node.content, float):
        return np.array(node.content, dtype=np.float64)
    if operation in ("text", "number"):  # a long whole number is held as its digits
        return constant(str(node.content))
    if operation in ROW_FUNCTIONS:  # a run file's plan takes them out, so only other callers come here
        raise InputError(f"`{operation}` reads other rows, so it can be used only in a run file")
    if operation == "lookup":
        return operands[0].look_up(operands[1:])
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

    return made_exact(operation, operands, _calculate(operation, list(map(as_numbers, operands))))


def describe_gaps(
    root: ExpressionNode,
    value_of: Callable[[ExpressionNode], Any],
    shape: tuple[int, ...],
    cell: tuple[int, ...],
    opaque: Container[object] = (),
) -> str:
    """Words for a lookup in an expression that has no value in one cell; nothing if there is none.

    The nodes in `opaque` are not looked into.
    """
    if root in opaque:
        return ""
    below = (describe_gaps(operand, value_of, shape, cell, opaque) for operand in root.operands)
    words = next(filter(None, below), "")
    if words or root.operation != "lookup":
        return words
    zonal, *keys = map(value_of, root.operands)
    return describe_gap(zonal, keys, shape, cell)


def _calculate(operation: str, numbers: Sequence[NDArray[Any]]) -> NDArray[Any]:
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
    """One branch or the other in each cell. The result's type follows from the branches' types alone."""
    holds, branches = truth(condition), (if_true, if_false)
    text = [branch for branch in branches if isinstance(branch, Labels)]
    if not text or (len(text) == 1 and _stands_for_numbers(text[0])):
        return _unless_missing(np.where(holds == 1, as_numbers(if_true), as_numbers(if_false)), holds)
    first, second = (as_labels(branch, exact_text) for branch in branches)
    is_complete = not any(isinstance(branch.levels, BatchLevels) for branch in (first, second))
    levels = (tuple if is_complete else BatchLevels)(dict.fromkeys(first.levels + second.levels))
    codes = np.where(holds == 1, first.codes, second.codes_in(levels))
    return Labels(
        codes if holds.dtype == np.bool_ else np.where(np.isnan(holds), np.int32(-1), codes), levels
    )


def _stands_for_numbers(labels: Labels) -> bool:
    """Whether labels that meet numbers become numbers: a flag does, and so does a quoted '2'."""
    if isinstance(labels.levels, BatchLevels):
        return False
    return is_flag(labels.levels) or all(
        is_plain_number(level) and not isinstance(level_key(level), str) for level in labels.levels
    )


def _unless_missing(result: Any, *sources: Value) -> NDArray[Any]:
    for source in sources:
        if isinstance(source, Labels) or source.dtype != np.bool_:
            missing = is_missing(source)
            if missing.any():
                result = np.where(missing, np.nan, result)
    return np.asarray(result)


def _equal(left: Value, right: Value) -> NDArray[Any]:
    if not isinstance(left, Labels):
        return _equal_to_numbers(right, left)
    if not isinstance(right, Labels):
        return _equal_to_numbers(left, right)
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


def _equal_to_numbers(value: Value, numbers: NDArray[Any]) -> NDArray[Any]:
    if not isinstance(value, Labels):
        return _unless_missing(value == numbers, value, numbers)
    if value.codes.ndim == 0 and value.codes >= 0 and text_number(word := value.levels[value.codes]) is None:
        # These tests of the rows only choose between an answer and a refusal of the whole run.
        if word.casefold() in FLAG_WORDS and np.isin(numbers[~np.isnan(numbers)], (0, 1)).all():
            return _unless_missing(numbers == FLAG_WORDS[word.casefold()], numbers)
        # A column of 1 and 2, or of nothing, may lack the level '3+' by chance.
        if word[:1].isdigit() or is_missing(numbers).all():
            return _unless_missing(np.zeros(numbers.shape, dtype=np.bool_), numbers)
        if word.casefold() in FLAG_WORDS:
            raise NotNumeric(value, np.asarray(True))
    own = as_numbers(value)
    is_code = value.lookup([bool(EXPONENT_CODE.fullmatch(level)) for level in value.levels], False, np.bool_)
    equal = _unless_missing((own == numbers) & ~is_code, own, numbers)
    return np.asarray(made_exact("==", [value, numbers], equal))


def _not(flag: NDArray[Any]) -> NDArray[Any]:
    return np.asarray(~flag if flag.dtype == np.bool_ else 1.0 - flag)


def _and(left: NDArray[Any], right: NDArray[Any]) -> NDArray[Any]:
    if left.dtype == right.dtype == np.bool_:
        return np.asarray(left & right)
    return np.where((left == 0) | (right == 0), 0.0, left * right)


def _or(left: NDArray[Any], right: NDArray[Any]) -> NDArray[Any]:
    return _not(_and(_not(left), _not(right)))
