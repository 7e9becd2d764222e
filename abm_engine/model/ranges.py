"""Bounds on expressions and indices, from the lowest and highest value of each variable.

They let the check before a run clear a whole batch without working out any row's utilities. A bound that is
too wide only sends the batch to the check of every row.
"""

import functools
import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

from ..kernels.expression_program import BOUND
from .expressions import Expression, ExpressionNode
from .index import Index, split_terms
from .names import LogsumName
from .programs import GIVE_FLAGS, tests_levels
from .system_parameters import SystemParameters

_LARGEST_EXPONENT = 700.0
_ROUNDING = 1e-9  # relative to a value, or to the sizes of a sum's terms; far more than a float loses


class Interval(NamedTuple):
    """The lowest and the highest that some numbers can be."""

    low: float
    high: float

    def joined(self, other: "Interval") -> "Interval":
        """The narrowest interval that holds both."""
        return Interval(min(self.low, other.low), max(self.high, other.high))


class _Unbounded(Exception):
    """Some values within the ranges may leave an expression missing or not finite."""


_FLAG = Interval(0.0, 1.0)


def _spanning(*values: float) -> Interval:
    if not all(abs(value) < BOUND for value in values):
        raise _Unbounded
    return Interval(min(values), max(values))


def _roughly(*values: float) -> Interval:
    """The span of some values of a function, whose last digit in NumPy may not be the same."""
    return _spanning(*(value * factor for value in values for factor in (1 - _ROUNDING, 1 + _ROUNDING)))


def _only_if(holds: bool, function: Callable[[float], float], own: Interval) -> Interval:
    """The image of an interval under a function that only rises or only falls on it."""
    if not holds:
        raise _Unbounded
    return _roughly(*map(function, own))


def _quotient(above: Interval, below: Interval) -> Interval:
    if below.low <= 0 <= below.high:
        raise _Unbounded
    return _spanning(*(a / b for a in above for b in below))


def _absolute(own: Interval) -> Interval:
    return _spanning(*map(abs, own), *([0.0] if own.low < 0 < own.high else []))


def _power(base: Interval, exponent: Interval) -> Interval:
    if exponent.low == exponent.high and exponent.low % 2 == 0:
        base = _absolute(base)
    if base.low < 0 or (base.low == 0 and exponent.low < 0):
        raise _Unbounded
    try:
        return _roughly(*(a**b for a in base for b in exponent))
    except OverflowError:
        raise _Unbounded from None


_OPERATIONS: dict[str, Callable[..., Interval]] = {
    "+": lambda a, b: _spanning(a.low + b.low, a.high + b.high),
    "-": lambda a, b: _spanning(a.low - b.high, a.high - b.low),
    "*": lambda a, b: _spanning(*(x * y for x in a for y in b)),
    "/": _quotient,
    "**": _power,
    "plus": lambda a: a,
    "negate": lambda a: Interval(-a.high, -a.low),
    "abs": _absolute,
    "round": lambda a: _spanning(*(float(math.floor(x + 0.5)) for x in a)),
    "sqrt": lambda a: _only_if(a.low >= 0, math.sqrt, a),
    "log": lambda a: _only_if(a.low > 0, math.log, a),
    "exp": lambda a: _only_if(a.high < _LARGEST_EXPONENT, math.exp, a),
    "min": lambda *each: Interval(*map(min, zip(*each, strict=True))),
    "max": lambda *each: Interval(*map(max, zip(*each, strict=True))),
    "where": lambda _, if_true, if_false: if_true.joined(if_false),
    **dict.fromkeys(GIVE_FLAGS, lambda *_: _FLAG),
}


class Ranges:
    """What is sure of a model's expressions and indices in some rows, none of which has a missing value.

    `numbers` and `text_names` are the variables that no draw changes. Whatever reads another name is judged
    in the draws, and not here. A logsum is the exception: it may be known before them, and has no bounds.
    """

    def __init__(
        self, system: SystemParameters, numbers: Mapping[str, Interval], text_names: frozenset[str]
    ) -> None:
        self.system, self._numbers, self._text_names = system, numbers, text_names
        self._names = text_names.union(numbers)
        self._interval = functools.cache(self._work_out)

    def are_within(self, source: Expression | Index, low: float = -BOUND, high: float = BOUND) -> bool:
        """Whether all values that can be judged before the draws are sure to lie strictly between two."""
        try:
            if isinstance(source, Index):
                found = self._fixed_part(source)
                if not source.names <= self._names:
                    return True
            elif all(isinstance(name, LogsumName) for name in source.names - self._names):
                found = self.interval(source.root)
            else:
                return True
        except _Unbounded:
            return False
        return low < found.low and found.high < high

    def interval(self, node: ExpressionNode) -> Interval:
        """The bounds of an expression of the variables."""
        return self._interval(node)

    def _work_out(self, node: ExpressionNode) -> Interval:
        if node.operation == "name" and node.content in self._numbers:
            return _spanning(*self._numbers[str(node.content)])
        if node.operation == "number" and isinstance(node.content, float):
            return _spanning(node.content)
        if node.operation not in _OPERATIONS:
            raise _Unbounded
        if tests_levels(node, self._text_names):
            return _FLAG
        return _OPERATIONS[node.operation](*map(self.interval, node.operands))

    def _fixed_part(self, index: Index) -> Interval:
        """The bounds of the sum of the terms that no draw changes."""
        low = high = size = 0.0
        for term in split_terms(index, index.names - self._names)[0].members:
            coefficient = float(self.system.medians[term.slot])
            own = _spanning(*(coefficient * end for end in self.interval(term.expression.root)))
            low, high, size = low + own.low, high + own.high, size + max(map(abs, own))
        _spanning(size)
        return Interval(low - _ROUNDING * size, high + _ROUNDING * size)
