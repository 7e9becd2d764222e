"""Expressions and sums of terms, translated into instructions for `kernels.expression_program`.

A program covers arithmetic, comparisons and logic. Its inputs are the names, and whatever only `evaluation`
can work out: lookups, most operations on text, and the functions whose last digit is NumPy's own.
"""

import functools
import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..kernels import expression_program as ops
from ..kernels.jit import Floats, Integers
from .expressions import ExpressionNode

_UNARY = {
    "negate": ops.NEGATE, "plus": ops.COPY, "abs": ops.ABSOLUTE, "sqrt": ops.ROOT, "round": ops.ROUND,
    "missing": ops.MISSING,
}  # fmt: skip
_FOLDED = {
    "+": ops.ADD, "-": ops.SUBTRACT, "*": ops.MULTIPLY, "/": ops.DIVIDE,
    "min": ops.MINIMUM, "max": ops.MAXIMUM,
    "<": ops.LESS, "<=": ops.LESS_OR_EQUAL, "==": ops.EQUAL, "!=": ops.UNEQUAL, "and": ops.AND, "or": ops.OR,
}  # fmt: skip
_MIRRORED = {">": ops.LESS, ">=": ops.LESS_OR_EQUAL}
_EQUALITIES = ("==", "!=", "in")
_COVERED = {*_UNARY, *_FOLDED, *_MIRRORED, *_EQUALITIES, "not", "where"}
GIVE_FLAGS = frozenset([*_EQUALITIES, "<", "<=", ">", ">=", "and", "or", "not", "missing"])

Slot = tuple[int, int]  # its kind, and its position among the slots of that kind
_INPUT, _GIVEN, _OUTPUT, _NUMBER, _LEVEL, _TEMPORARY, _POSITION = range(7)


@dataclass(frozen=True)
class Program:
    """Instructions whose arrays are the `inputs`, then any that the caller gives, and then the outputs.

    Its constants are the `numbers`, and then the code of each of the `levels` in the input that it names.
    """

    instructions: Integers
    inputs: tuple[ExpressionNode, ...]
    coded: frozenset[ExpressionNode]  # the inputs that are labels; every other must turn out to be numbers
    numbers: Floats
    levels: tuple[tuple[int, str], ...]
    temporaries: int


@dataclass(frozen=True)
class Sum:
    """Terms to add up. The flags say which arrays the caller gives for it, in this order."""

    terms: tuple[ExpressionNode, ...]
    has_start: bool  # what the terms are added to, in place of 0
    has_applies: bool  # the cells outside which a term that is not finite counts as 0


def _may_be_text(node: ExpressionNode, text_names: frozenset[str]) -> bool:
    if node.operation == "name":
        return node.content in text_names
    if not node.operands:
        return not isinstance(node.content, float)
    return node.operation not in {*GIVE_FLAGS, "lookup"} and any(
        _may_be_text(operand, text_names) for operand in node.operands[node.operation == "where" :]
    )


def tests_levels(node: ExpressionNode, text_names: frozenset[str]) -> bool:
    """Whether a node tests a column of labels for quoted levels, or for being missing."""
    first, *others = node.operands
    return (
        node.operation in (*_EQUALITIES, "missing")
        and first.operation == "name"
        and first.content in text_names
        and all(other.operation == "text" for other in others)
    )


def _is_covered(node: ExpressionNode, text_names: frozenset[str]) -> bool:
    """Whether instructions can work out a node from its operands."""
    return node.operation in _COVERED and (
        tests_levels(node, text_names) or not any(_may_be_text(own, text_names) for own in node.operands)
    )


@functools.lru_cache(maxsize=4096)
def expression_program(root: ExpressionNode, text_names: frozenset[str]) -> Program | None:
    """The program with one output for an expression, if instructions cover its last operation."""
    if not _is_covered(root, text_names):
        return None
    writer, output = _Writer(text_names), (_OUTPUT, 0)
    writer.slot_of(root)
    writer.lines[-1] = (writer.lines[-1][0], output, *writer.lines[-1][2:])
    if root.operation in GIVE_FLAGS:
        writer.write(ops.CHECK_BOUND, output, (_POSITION, 0), target=output)
    return writer.program()


@functools.lru_cache(maxsize=4096)
def sums_program(sums: tuple[Sum, ...], text_names: frozenset[str]) -> Program | None:
    """The program with an output for each sum, unless a term is text. It takes a coefficient a term."""
    if any(term.operation == "name" and term.content in text_names for own in sums for term in own.terms):
        return None
    writer, given = _Writer(text_names), itertools.count()
    for position, own in enumerate(sums):
        total = (_OUTPUT, position)
        writer.write(ops.COPY, (_GIVEN, next(given)) if own.has_start else writer.number(0.0), target=total)
        applies = (_GIVEN, next(given)) if own.has_applies else None
        for first in range(0, len(own.terms), 4):
            values = [writer.slot_of(term) for term in own.terms[first : first + 4]]
            if applies:
                values = [writer.write(ops.ZERO_IF_EXCUSED, value, applies) for value in values]
            if len(values) == 4:
                writer.write(ops.ADD_FOUR_TERMS, *values, target=total)
            else:
                for value in values:
                    writer.write(ops.ADD_TERM, value, target=total)
        writer.write(ops.CHECK_BOUND, total, (_POSITION, position), target=total)
    return writer.program(next(given))


class _Writer:
    """A program in the making, in which each node is worked out once and has a temporary of its own."""

    def __init__(self, text_names: frozenset[str]) -> None:
        self._text_names = text_names
        self.lines: list[tuple[Any, ...]] = []
        self._slots: dict[ExpressionNode, Slot] = {}
        self._members: dict[int, dict[Any, int]] = {_INPUT: {}, _NUMBER: {}, _LEVEL: {}}
        self._coded: set[ExpressionNode] = set()

    def _member(self, kind: int, key: object) -> Slot:
        return kind, self._members[kind].setdefault(key, len(self._members[kind]))

    def number(self, value: float) -> Slot:
        return self._member(_NUMBER, value)

    def write(self, operation: int, *operands: Slot, target: Slot | None = None) -> Slot:
        target = target or (_TEMPORARY, len(self.lines))
        self.lines.append((operation, target, *operands, *operands[:1] * (4 - len(operands))))
        return target

    def slot_of(self, node: ExpressionNode) -> Slot:
        if node not in self._slots:
            if node.operation == "number" and isinstance(node.content, float):
                self._slots[node] = self.number(node.content)
            elif not _is_covered(node, self._text_names):
                self._slots[node] = self._member(_INPUT, node)
            elif tests_levels(node, self._text_names):
                self._coded.add(node.operands[0])
                codes = self._member(_INPUT, node.operands[0])
                levels = [self._member(_LEVEL, (codes[1], own.content)) for own in node.operands[1:]]
                self._slots[node] = self._operate(node.operation, [codes, *levels])
            else:
                self._slots[node] = self._operate(node.operation, list(map(self.slot_of, node.operands)))
        return self._slots[node]

    def _operate(self, operation: str, operands: Sequence[Slot]) -> Slot:
        if operation in _UNARY:
            return self.write(_UNARY[operation], *operands)
        if operation in _MIRRORED:
            return self.write(_MIRRORED[operation], *operands[::-1])
        if operation == "where":
            return self.write(ops.WHERE, *operands)
        if operation == "not":
            return self.write(ops.EQUAL, operands[0], self.number(0.0))
        if operation == "in":
            operation, operands = "or", [self.write(ops.EQUAL, operands[0], own) for own in operands[1:]]
        return functools.reduce(functools.partial(self.write, _FOLDED[operation]), operands)

    def program(self, given: int = 0) -> Program:
        """The program, with each temporary used again once its value has been read for the last time."""
        last_read = {slot: number for number, line in enumerate(self.lines) for slot in line[2:]}
        outputs = len({line[1] for line in self.lines if line[1][0] == _OUTPUT})
        inputs, numbers, levels = self._members.values()
        starts = [0, *itertools.accumulate([len(inputs), given, outputs, len(numbers), len(levels)]), 0]
        shared: dict[Slot, int] = {}
        free: list[int] = []
        temporaries, instructions = 0, []
        for number, (operation, *slots) in enumerate(self.lines):
            # The target is chosen before the operands are freed, since a loop in place does not vectorise.
            if slots[0][0] == _TEMPORARY:
                if not free:
                    free.append(temporaries)
                    temporaries += 1
                shared[slots[0]] = free.pop()
            instructions.append([operation, *(starts[slot[0]] + shared.get(slot, slot[1]) for slot in slots)])
            free += {shared[slot] for slot in slots[1:] if slot in shared and last_read[slot] == number}
        return Program(
            np.array(instructions, dtype=np.int64),
            tuple(inputs),
            frozenset(self._coded),
            np.array(list(numbers), dtype=np.float64),
            tuple(levels),
            temporaries,
        )
