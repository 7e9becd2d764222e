"""Explicit SIMD for kernels: a value that holds the numbers of `LANES` neighbouring cells.

Operators work lane by lane, round as they do on single numbers, and take a single number on either side.
A loop written with lanes keeps its sums in registers and overlaps long chains of arithmetic, which the
compiler's own vectoriser does not, and it compiles sooner. No result depends on the number of lanes.
"""

import math
import operator
from collections.abc import Callable, Sequence
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import intrinsic, lower_builtin, models, register_model

LANES = 16  # several vector registers' worth, to keep the processor busy while each waits for its result

Lanes = Any  # in annotations; it exists only in compiled code

_POSITION = ir.IntType(32)


class LanesType(types.Type):
    """numba's type of `LANES` floats, 64-bit integers or flags."""

    def __init__(self, element: Any) -> None:
        self.element = element
        super().__init__(f"lanes({element})")


@register_model(LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, own: LanesType) -> None:
        super().__init__(manager, own, ir.VectorType(manager.lookup(own.element).get_value_type(), LANES))


def like(element: Any, *operands: Any) -> Any:
    """The type `element`, as lanes if any of the types `operands` is lanes."""
    return LanesType(element) if any(isinstance(own, LanesType) for own in operands) else element


def converted(context: Any, builder: Any, value: Any, given: Any, wanted: Any) -> Any:
    """A value as the type `wanted`. A single number goes into every lane."""
    if isinstance(given, LanesType) or not isinstance(wanted, LanesType):
        return context.cast(builder, value, given, wanted)
    return _repeated(builder, context.cast(builder, value, given, wanted.element))


def _repeated(builder: Any, value: Any) -> Any:
    empty = ir.VectorType(value.type, LANES)(ir.Undefined)
    first = builder.insert_element(empty, value, _POSITION(0))
    return builder.shuffle_vector(first, empty, ir.VectorType(_POSITION, LANES)(None))


def _call(builder: Any, name: str, result: Any, arguments: Sequence[Any]) -> Any:
    kind = ir.FunctionType(result, [argument.type for argument in arguments])
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), arguments)


def call_on_floats(builder: Any, name: str, *arguments: Any) -> Any:
    """A call of one of LLVM's functions, such as `fma`, on floats or on lanes of them."""
    kind = arguments[0].type
    suffix = f"v{LANES}f64" if isinstance(kind, ir.VectorType) else "f64"
    return _call(builder, f"llvm.{name}.{suffix}", kind, arguments)


def _define(
    functions: Sequence[Any], operands: int, instructions: dict[Any, Callable[..., Any]], gives_flags: bool
) -> None:
    """Give lanes an operation. `instructions` has what builds it for each type of element that it suits."""

    class Typing(AbstractTemplate):
        def generic(self, given: Any, keywords: Any) -> Any:
            kinds = {own for own in given if isinstance(own, LanesType)}
            if len(kinds) != 1 or (kind := kinds.pop()).element not in instructions:
                return None
            return (LanesType(types.boolean) if gives_flags else kind)(*given)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kind = next(own for own in signature.args if isinstance(own, LanesType))
        pairs = zip(arguments, signature.args, strict=True)
        return instructions[kind.element](
            builder, *(converted(context, builder, *pair, kind) for pair in pairs)
        )

    mixed = [(LanesType, LanesType), (LanesType, types.Number), (types.Number, LanesType)]
    for function in functions:
        infer_global(function)(Typing)
        for accepted in mixed if operands == 2 else [(LanesType,)]:
            lower_builtin(function, *accepted)(generate)


def _define_operations() -> None:
    build, real, signed, unsigned, flag = (
        ir.IRBuilder,
        types.float64,
        types.int64,
        types.uint64,
        types.boolean,
    )
    arithmetic = {
        "add": {real: build.fadd, signed: build.add, unsigned: build.add},
        "sub": {real: build.fsub, signed: build.sub, unsigned: build.sub},
        "mul": {real: build.fmul, signed: build.mul, unsigned: build.mul},
        "truediv": {real: build.fdiv},
        "lshift": {signed: build.shl, unsigned: build.shl},
        "rshift": {signed: build.ashr, unsigned: build.lshr},
        "and": dict.fromkeys((signed, unsigned, flag), build.and_),
        "or": dict.fromkeys((signed, unsigned, flag), build.or_),
        "xor": dict.fromkeys((signed, unsigned, flag), build.xor),
    }
    for name, instructions in arithmetic.items():
        _define([getattr(operator, f"__{form}{name}__") for form in ("", "i")], 2, instructions, False)
    for name, sign in {"lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eq": "=="}.items():
        compare = {
            real: lambda builder, a, b, sign=sign: builder.fcmp_ordered(sign, a, b),
            signed: lambda builder, a, b, sign=sign: builder.icmp_signed(sign, a, b),
        }
        _define([getattr(operator, name)], 2, compare, True)
    _define([operator.neg], 1, {real: build.fneg}, False)
    _define([operator.invert], 1, {flag: build.not_}, False)
    for function, name, operands in (
        (abs, "fabs", 1),
        (math.sqrt, "sqrt", 1),
        (math.copysign, "copysign", 2),
    ):
        call = {real: lambda builder, *values, name=name: call_on_floats(builder, name, *values)}
        _define([function], operands, call, False)


_define_operations()


@intrinsic
def in_every_lane(typing_context: Any, number: Any) -> Any:
    """Lanes that all hold one number or flag."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return _repeated(builder, arguments[0])

    element = types.unliteral(number)
    return LanesType(element)(element), generate


@intrinsic
def where(typing_context: Any, condition: Any, if_true: Any, if_false: Any) -> Any:
    """`if_true if condition else if_false`, without a branch, for single numbers or in each lane."""
    element = if_true.element if isinstance(if_true, LanesType) else types.unliteral(if_true)
    result = like(element, condition, if_true, if_false)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        pairs = zip(arguments[1:], signature.args[1:], strict=True)
        return builder.select(arguments[0], *(converted(context, builder, *pair, result) for pair in pairs))

    return result(condition, if_true, if_false), generate


@intrinsic
def any_lane(typing_context: Any, flags: Any) -> Any:
    """Whether any lane has a flag that is set, or an integer other than 0."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        element = arguments[0].type.element
        merged = _call(builder, f"llvm.vector.reduce.or.v{LANES}{element}", element, arguments)
        return builder.icmp_unsigned("!=", merged, element(0))

    return types.boolean(flags), generate


@intrinsic
def lane_bits(typing_context: Any, flags: Any) -> Any:
    """An unsigned integer with a bit for each lane's flag. The first lane's is the lowest."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.zext(builder.bitcast(arguments[0], ir.IntType(LANES)), ir.IntType(64))

    return types.uint64(LanesType(types.boolean)), generate


@intrinsic
def lowest_bit(typing_context: Any, bits: Any) -> Any:
    """The position of the lowest bit that is set in an unsigned integer."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], cgutils.false_bit)

    return types.uint64(types.uint64), generate


def _holds_lanes(array: Any, index: Any) -> bool:
    return array.layout == "C" and array.dtype.bitwidth == 64 and array.ndim == getattr(index, "count", 1)


def _locate(context: Any, builder: Any, signature: Any, arguments: Any) -> tuple[Any, Any, Any]:
    """The address of an item, how many items remain in its row, and whether those are too few for lanes."""
    kind, index_kind = signature.args[:2]
    array = context.make_array(kind)(context, builder, arguments[0])
    parts = [(arguments[1], index_kind)]
    if isinstance(index_kind, types.BaseTuple):
        parts = list(zip(cgutils.unpack_tuple(builder, arguments[1]), index_kind, strict=True))
    index = [context.cast(builder, value, own, types.intp) for value, own in parts]
    left = builder.sub(builder.extract_value(array.shape, kind.ndim - 1), index[-1])
    address = cgutils.get_item_pointer(context, builder, kind, array, index)
    return address, left, builder.icmp_signed("<", left, left.type(LANES))


def _spare_row(builder: Any, element: Any) -> Any:
    """Stack space for the end of a row. Masked instructions would do, but many processors lack them."""
    with builder.goto_entry_block():
        spare = builder.alloca(element, LANES)
    spare.align = 64  # this aligns the whole frame, so that no spilled register straddles two cache lines
    return spare


def _as_lanes(builder: Any, address: Any, kind: Any) -> Any:
    return builder.bitcast(address, kind.as_pointer())


@intrinsic
def load(typing_context: Any, array: Any, index: Any) -> Any:
    """The items of a C-ordered array from array[index] on. Lanes past the row's end repeat the first."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        address, left, is_short = _locate(context, builder, signature, arguments)
        kind = context.get_value_type(signature.return_type)
        spare = _spare_row(builder, kind.element)
        with builder.if_then(is_short, likely=False):
            builder.store(_repeated(builder, builder.load(address)), _as_lanes(builder, spare, kind), align=8)
            cgutils.raw_memcpy(builder, spare, address, left, 8)
        return builder.load(_as_lanes(builder, builder.select(is_short, spare, address), kind), align=8)

    return (LanesType(array.dtype)(array, index), generate) if _holds_lanes(array, index) else None


@intrinsic
def store(typing_context: Any, array: Any, index: Any, lanes: Any) -> Any:
    """Write lanes to a C-ordered array from array[index] on, as far as the row's end."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        address, left, is_short = _locate(context, builder, signature, arguments)
        kind = arguments[2].type
        spare = _spare_row(builder, kind.element)
        builder.store(
            arguments[2], _as_lanes(builder, builder.select(is_short, spare, address), kind), align=8
        )
        with builder.if_then(is_short, likely=False):
            cgutils.raw_memcpy(builder, address, spare, left, 8)
        return context.get_dummy_value()

    suits = _holds_lanes(array, index) and array.mutable and lanes == LanesType(array.dtype)
    return (types.void(array, index, lanes), generate) if suits else None


@intrinsic
def look_up(typing_context: Any, table: Any, positions: Any) -> Any:
    """The item of a one-dimensional array at each lane's position."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array = context.make_array(table)(context, builder, arguments[0])
        items = context.get_value_type(signature.return_type)(ir.Undefined)
        for lane in map(_POSITION, range(LANES)):
            index = [builder.extract_element(arguments[1], lane)]
            item = builder.load(cgutils.get_item_pointer(context, builder, table, array, index))
            items = builder.insert_element(items, item, lane)
        return items

    return LanesType(table.dtype)(table, LanesType(types.int64)), generate


@intrinsic
def prefetch(typing_context: Any, array: Any, index: Any) -> Any:
    """Start to fetch what `load` would read into the cache. An index out of range does no harm."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        address = _locate(context, builder, signature, arguments)[0]
        for lane in range(0, LANES, 8):
            line = builder.bitcast(builder.gep(address, [_POSITION(lane)]), cgutils.voidptr_t)
            for_reading, into_every_cache, data = map(_POSITION, (0, 3, 1))
            _call(builder, "llvm.prefetch.p0", ir.VoidType(), [line, for_reading, into_every_cache, data])
        return context.get_dummy_value()

    return (types.void(array, index), generate) if _holds_lanes(array, index) else None
