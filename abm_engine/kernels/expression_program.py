"""Expressions and sums of terms, run as a list of instructions on a few hundred cells at a time.

The intermediate values stay in the processor's cache, and one kernel serves every expression, so a user's
model needs no compiling. Each instruction gives exactly what `model.evaluation` gives, with NaN for missing.
"""

from typing import Any

import numpy as np
from numba import types
from numba.extending import intrinsic

from .elementary import fma
from .jit import Flags, Floats, Integers, inlined, inlined_without_refcounts, kernel

(
    ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, ABSOLUTE, ROOT, ROUND, MINIMUM, MAXIMUM,
    LESS, LESS_OR_EQUAL, EQUAL, UNEQUAL, AND, OR, WHERE, MISSING,
    COPY, ZERO_IF_EXCUSED, ADD_TERM, ADD_FOUR_TERMS, CHECK_BOUND,
) = range(23)  # fmt: skip
BOUND = 1e300
_CHUNK = 256
_PADDING = 8  # or the slots would compete for the same places in the cache


@intrinsic
def _pointer(typing_context: Any, address: Any, number_type: Any) -> Any:
    """An address as a pointer to numbers, which is indexed like an array."""
    pointer = types.CPointer(number_type.instance_type)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.inttoptr(arguments[0], context.get_value_type(pointer))

    return pointer(address, number_type), generate


@inlined
def _flag(holds: bool, first: float, second: float) -> float:
    return np.nan if (first != first) | (second != second) else 1.0 if holds else 0.0


@kernel
def run_program(
    instructions: Integers,
    arrays: Integers,
    constants: Floats,
    temporaries: int,
    coefficients: Floats,
    draws: int,
    units: int,
    bounded: Flags,
) -> None:
    """Carry out `instructions` (count, 6), each an operation, a target slot and four operands.

    The slots are the `arrays`, then the `constants`, then the temporaries. A row of `arrays` (count, 3) is an
    address, and the bytes from one draw and from one unit to the next. Units of 8 bytes are numbers, those of
    4 the codes of labels, and those of 1 flags. Terms take the `coefficients` in order. The second operand
    of `CHECK_BOUND` is a position in `bounded`, which it may clear.
    """
    scratch = np.empty((len(arrays) + constants.size + temporaries, _CHUNK + _PADDING))
    at = np.empty(len(scratch), dtype=np.int64)
    for slot in range(len(scratch)):
        at[slot] = scratch.ctypes.data + slot * (_CHUNK + _PADDING) * 8
    for position in range(constants.size):
        for i in range(min(_CHUNK, units)):
            scratch[len(arrays) + position, i] = constants[position]
    for draw in range(draws):
        for first in range(0, units, _CHUNK):
            size = min(_CHUNK, units - first)
            for slot in range(len(arrays)):
                address = arrays[slot, 0] + draw * arrays[slot, 1] + first * arrays[slot, 2]
                if arrays[slot, 2] == 8:
                    at[slot] = address
                elif arrays[slot, 2] == 4:
                    codes = _pointer(address, np.int32)
                    for i in range(size):
                        scratch[slot, i] = np.nan if codes[i] < 0 else codes[i]
                else:
                    flags = _pointer(address, np.uint8)
                    for i in range(size):
                        scratch[slot, i] = flags[i] != 0
            _run_chunk(instructions, at, size, coefficients, bounded)


@inlined_without_refcounts
def _run_chunk(instructions: Integers, at: Integers, size: int, coefficients: Floats, bounded: Flags) -> None:
    term = 0
    for line in range(len(instructions)):
        operation, second = instructions[line, 0], instructions[line, 3]
        out = _pointer(at[instructions[line, 1]], np.float64)
        a = _pointer(at[instructions[line, 2]], np.float64)
        if operation == ADD_TERM:
            coefficient = coefficients[term]
            for i in range(size):
                out[i] = fma(coefficient, a[i], out[i])
            term += 1
            continue
        if operation == CHECK_BOUND:
            beyond = 0
            for i in range(size):
                beyond += not abs(a[i]) < BOUND
            bounded[second] &= beyond == 0
            continue
        b = _pointer(at[second], np.float64)
        if operation == ADD_FOUR_TERMS:
            c = _pointer(at[instructions[line, 4]], np.float64)
            d = _pointer(at[instructions[line, 5]], np.float64)
            p, q, r, s = (
                coefficients[term],
                coefficients[term + 1],
                coefficients[term + 2],
                coefficients[term + 3],
            )
            for i in range(size):
                out[i] = fma(s, d[i], fma(r, c[i], fma(q, b[i], fma(p, a[i], out[i]))))
            term += 4
        elif operation == ADD:
            for i in range(size):
                out[i] = a[i] + b[i]
        elif operation == SUBTRACT:
            for i in range(size):
                out[i] = a[i] - b[i]
        elif operation == MULTIPLY:
            for i in range(size):
                out[i] = a[i] * b[i]
        elif operation == DIVIDE:
            for i in range(size):
                out[i] = a[i] / b[i]
        elif operation == NEGATE:
            for i in range(size):
                out[i] = -a[i]
        elif operation == ABSOLUTE:
            for i in range(size):
                out[i] = abs(a[i])
        elif operation == ROOT:
            for i in range(size):
                out[i] = np.sqrt(a[i])
        elif operation == ROUND:
            for i in range(size):
                out[i] = np.floor(a[i] + 0.5)
        elif operation == MINIMUM:
            for i in range(size):
                x, y = a[i], b[i]
                out[i] = x if (x < y) | (x != x) else y
        elif operation == MAXIMUM:
            for i in range(size):
                x, y = a[i], b[i]
                out[i] = x if (x > y) | (x != x) else y
        elif operation == LESS:
            for i in range(size):
                out[i] = _flag(a[i] < b[i], a[i], b[i])
        elif operation == LESS_OR_EQUAL:
            for i in range(size):
                out[i] = _flag(a[i] <= b[i], a[i], b[i])
        elif operation == EQUAL:
            for i in range(size):
                out[i] = _flag(a[i] == b[i], a[i], b[i])
        elif operation == UNEQUAL:
            for i in range(size):
                out[i] = _flag(a[i] != b[i], a[i], b[i])
        elif operation == AND:
            for i in range(size):
                x, y = a[i], b[i]
                unless_false = _flag(True, x, y)
                out[i] = 0.0 if (x == 0) | (y == 0) else unless_false
        elif operation == OR:
            for i in range(size):
                x, y = a[i], b[i]
                unless_true = _flag(False, x, y)
                out[i] = 1.0 if (abs(x) > 0) | (abs(y) > 0) else unless_true
        elif operation == WHERE:
            c = _pointer(at[instructions[line, 4]], np.float64)
            for i in range(size):
                test, if_true, if_false = a[i], b[i], c[i]
                out[i] = np.nan if test != test else if_true if test != 0 else if_false
        elif operation == MISSING:
            for i in range(size):
                out[i] = a[i] != a[i]
        elif operation == ZERO_IF_EXCUSED:
            for i in range(size):
                x = a[i]
                out[i] = x if (abs(x) < np.inf) | (b[i] != 0) else 0.0
        else:
            for i in range(size):
                out[i] = a[i]
