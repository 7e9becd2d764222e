"""exp and log without branches or library calls, for single numbers or lanes. Good to 2 ulp."""

import math
from typing import Any

from numba import types
from numba.extending import intrinsic

from .jit import inlined
from .lanes import call_on_floats, converted, like, where

# ln 2 in two parts; the first ends in zeros, so that its product with an exponent is exact.
_LN2_HIGH = 0.6931471803691238
_LN2_LOW = 1.9082149292705877e-10
_LOG2_E = 1 / math.log(2)
_ROUNDER = 1.5 * 2.0**52  # adding it leaves the nearest integer in the low bits
_SQRT_HALF_BITS = 0x3FE6A09E667F3BCD
_SIGN_BIT = -(2**63)
_FRACTION_BITS = 2**52 - 1

_EXP_SERIES = tuple(1 / math.factorial(power) for power in range(13, -1, -1))
_ATANH_SERIES = tuple(2 / power for power in range(21, 1, -2))


@intrinsic
def fma(typing_context: Any, a: Any, b: Any, c: Any) -> Any:
    """a·b + c with one rounding."""
    result = like(types.float64, a, b, c)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        pairs = zip(arguments, signature.args, strict=True)
        return call_on_floats(builder, "fma", *(converted(context, builder, *pair, result) for pair in pairs))

    return result(a, b, c), generate


@intrinsic
def floor(typing_context: Any, x: Any) -> Any:
    """The largest whole number that is at most x, as a float."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return call_on_floats(builder, "floor", arguments[0])

    kind = like(types.float64, x)
    return kind(kind), generate


@intrinsic
def polynomial(typing_context: Any, coefficients: Any, x: Any) -> Any:
    """A polynomial's value at x, by Horner's rule, from a tuple of coefficients with the highest first."""
    kind = like(types.float64, x)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        result, *lower = (
            converted(context, builder, builder.extract_value(arguments[0], position), types.float64, kind)
            for position in range(len(coefficients))
        )
        for coefficient in lower:
            result = call_on_floats(builder, "fma", result, arguments[1], coefficient)
        return result

    return kind(coefficients, kind), generate


def _bitcast(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.bitcast(arguments[0], context.get_value_type(signature.return_type))


@intrinsic
def to_bits(typing_context: Any, x: Any) -> Any:
    """The 64 bits of a float, as an integer."""
    return like(types.int64, x)(like(types.float64, x)), _bitcast


@intrinsic
def from_bits(typing_context: Any, bits: Any) -> Any:
    """The float that has these 64 bits."""
    return like(types.float64, bits)(bits), _bitcast


@inlined
def exp(x: float) -> float:
    """e^x for any x but NaN, underflowing to 0 and overflowing to infinity."""
    x = where(x > -750.0, x, -750.0)
    x = where(x < 750.0, x, 750.0)
    shifted = fma(x, _LOG2_E, _ROUNDER)
    power_of_two = shifted - _ROUNDER
    remainder = fma(power_of_two, -_LN2_LOW, fma(power_of_two, -_LN2_HIGH, x))
    # The power of two may be out of range when the result is not, so it is applied in two halves.
    exponent = to_bits(shifted) - to_bits(_ROUNDER)
    half = exponent >> 1
    scaled = polynomial(_EXP_SERIES, remainder) * from_bits((half + 1023) << 52)
    return scaled * from_bits((exponent - half + 1023) << 52)


@inlined
def exp_of_negative(x: float) -> float:
    """`exp`, to the last digit and in fewer steps, for x ≤ 0. NaN gives 0."""
    x = where(x > -750.0, x, -750.0)
    # The result is made 2^64 times too large, which keeps its exponent in range until the last product.
    shifted = fma(x, _LOG2_E, _ROUNDER + 64)
    power_of_two = shifted - (_ROUNDER + 64)
    remainder = fma(power_of_two, -_LN2_LOW, fma(power_of_two, -_LN2_HIGH, x))
    return from_bits(to_bits(polynomial(_EXP_SERIES, remainder)) + (to_bits(shifted) << 52)) * 2.0**-64


@inlined
def log(x: float) -> float:
    """ln x for a finite x of at least 2.3e-308."""
    # x = 2^k (1 + f), with 1 + f from √½ to √2. A bias of 2048 on k spares a signed shift, which AVX2 lacks.
    biased = (to_bits(x) - _SQRT_HALF_BITS) ^ _SIGN_BIT
    excess = from_bits((biased & _FRACTION_BITS) + _SQRT_HALF_BITS) - 1.0
    power_of_two = from_bits(to_bits(_ROUNDER) | (biased >> 52) & 0xFFF) - (_ROUNDER + 2048)
    # ln(1 + f) = 2 atanh(s), with s = f / (2 + f) and so 2s = f - s·f.
    s = excess / (2.0 + excess)
    correction = s * fma(s * s, polynomial(_ATANH_SERIES, s * s), -excess)
    return fma(power_of_two, _LN2_HIGH, excess + fma(power_of_two, _LN2_LOW, correction))
