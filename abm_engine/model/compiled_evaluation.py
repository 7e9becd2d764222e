"""Expressions and sums of terms over many cells, each worked out in one compiled pass.

The values are those of `evaluation`, which takes over wherever a program cannot run.
"""

import ctypes
import functools
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..kernels.expression_program import run_program
from ..kernels.jit import Flags, Floats
from .evaluation import apply
from .expressions import ExpressionNode
from .programs import GIVE_FLAGS, Program, Sum, expression_program, sums_program
from .values import Labels, Value, constant, level_key, spread_array

ValueOf = Callable[[ExpressionNode], Any]
_NO_COEFFICIENTS = np.empty(0)


def evaluate_compiled(root: ExpressionNode, values: Mapping[str, Any]) -> Value:
    """An expression's value, given each name's: a scalar, or over units, or over draws and units."""
    return _Evaluation(values).value(root)


class _Evaluation:
    def __init__(self, values: Mapping[str, Any]) -> None:
        self._values, self._text_names = values, text_names_in(values)
        self._known: dict[ExpressionNode, Value] = {}

    def value(self, node: ExpressionNode) -> Any:
        if node.operation == "name":
            return self._values[str(node.content)]
        if node not in self._known:
            self._known[node] = compiled_value(node, self.value, self._text_names)
        return self._known[node]


def text_names_in(values: Mapping[str, Any]) -> frozenset[str]:
    """The names whose values are labels."""
    return frozenset(name for name, value in values.items() if isinstance(value, Labels))


def compiled_value(node: ExpressionNode, value_of: ValueOf, text_names: frozenset[str]) -> Value:
    """The value of a node that is not a name. `value_of` gives that of any node below it."""
    program = expression_program(node, text_names & node.names) if node.names else None
    loaded = _load(program, value_of) if program else None
    if program is None or loaded is None:
        return apply(node, list(map(value_of, node.operands)))
    arrays, constants = loaded
    shapes = {array.shape for array in arrays}
    shape = shapes.pop() if len(shapes) == 1 else np.broadcast_shapes(*shapes)
    if len(shape) not in (1, 2):
        return apply(node, list(map(value_of, node.operands)))
    result = np.empty(shape)
    is_complete = _run(program, arrays, [result], constants, _NO_COEFFICIENTS)[0]
    return result != 0 if is_complete and node.operation in GIVE_FLAGS else result


def compiled_sums(
    sums: tuple[Sum, ...],
    coefficients: Floats,
    given: Sequence[NDArray[Any]],
    shape: tuple[int, int],
    value_of: ValueOf,
    text_names: frozenset[str],
) -> list[Floats | None]:
    """Each sum in the given shape, or None if a term is text or it is not finite in every cell."""
    program = sums_program(sums, text_names)
    loaded = _load(program, value_of) if program else None
    if program is None or loaded is None:
        return [None] * len(sums)
    totals = [np.empty(shape) for _ in sums]
    bounded = _run(program, [*loaded[0], *given], totals, loaded[1], coefficients)
    return [total if is_bounded else None for total, is_bounded in zip(totals, bounded, strict=True)]


@functools.lru_cache(maxsize=4096)
def _code_of(level: str, levels: tuple[str, ...]) -> int | None:
    """A level's code among others, or a negative one; None if one of them is spelled in several ways."""
    return int(constant(level).codes_in(levels)) if len(set(map(level_key, levels))) == len(levels) else None


def _load(program: Program, value_of: ValueOf) -> tuple[list[NDArray[Any]], Floats] | None:
    """A program's inputs and constants, or None if an input is not of the kind that it was written for."""
    values, arrays = list(map(value_of, program.inputs)), []
    for node, value in zip(program.inputs, values, strict=True):
        if node in program.coded:
            arrays.append(np.asarray(value.codes, dtype=np.int32))
        elif isinstance(value, Labels):
            return None
        else:
            arrays.append(np.asarray(value, dtype=None if value.dtype == np.bool_ else np.float64))
    if not program.levels:
        return arrays, program.numbers
    codes: list[Any] = [_code_of(level, values[position].levels) for position, level in program.levels]
    return None if None in codes else (arrays, np.concatenate([program.numbers, codes]))


def _address(array: Any) -> int:
    """Where an array's cells begin. NumPy's own way to tell takes three times as long."""
    return ctypes.addressof(ctypes.c_char.from_buffer(array)) if array.flags.writeable else array.ctypes.data


def _run(
    program: Program,
    inputs: Sequence[NDArray[Any]],
    outputs: Sequence[Floats],
    constants: Floats,
    coefficients: Floats,
) -> Flags:
    """Fill the outputs, which have one shape, and say of each whether it passed its `CHECK_BOUND`."""
    bounded, shape = np.ones(len(outputs), dtype=np.bool_), outputs[0].shape
    if not outputs[0].size:
        return bounded
    draws, units = shape[0] if len(shape) == 2 else 1, shape[-1]
    # The kernel gets bare addresses, so each array must be contiguous and outlive the call.
    arrays, layouts = [], list[int]()
    for array in (*inputs, *outputs):
        if array.shape not in (shape, (units,), (1, units)) or not array.flags.c_contiguous:
            array = spread_array(array, shape)
        arrays.append(array)
        layouts += (_address(array), units * array.itemsize * (array.size > units), array.itemsize)
    table = np.array(layouts, dtype=np.int64).reshape(-1, 3)
    run_program(
        program.instructions, table, constants, program.temporaries, coefficients, draws, units, bounded
    )
    return bounded
