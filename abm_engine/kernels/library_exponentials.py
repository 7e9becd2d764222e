"""exp and expm1 over lanes, rounded to the last digit as the C library's are.

Stored forecasts depend on the library's functions, which take one number at a time. These follow the methods
that glibc uses on processors with fused multiply-add, rounding for rounding: for exp, the table and the
coefficients of Arm's Optimized Routines, and for expm1, the rational approximation of Sun's fdlibm. Other
libraries round otherwise, so a caller must keep within `lane_limits`.
"""

import decimal
import functools
import math

import numpy as np

from .elementary import _LN2_HIGH, _LN2_LOW, _LOG2_E, _ROUNDER, floor, fma, from_bits, to_bits
from .jit import Floats, inlined, inlined_without_refcounts, kernel
from .lanes import LANES, Lanes, load, look_up, store, where

# Beyond these, the methods change their last steps.
EXP_LIMIT = 512.0
EXPM1_LIMIT = 13.5

_TABLE_BITS = 7
_TABLE_SIZE = 1 << _TABLE_BITS
_STEP_HIGH, _STEP_LOW = 0.005415212348111709, 1.2864023111638346e-14  # ln 2 / _TABLE_SIZE in two parts
_C2, _C3, _C4, _C5 = 0.49999999999996786, 0.16666666666665886, 0.0416666808410674, 0.008333335853059549

_LEAST_REDUCED = float.fromhex("0x1.62e43p-2")  # a little over ln 2 / 2
_Q1, _Q2, _Q3 = -0.03333333333333313, 0.0015873015872548146, -7.93650757867488e-05
_Q4, _Q5 = 4.008217827329362e-06, -2.0109921818362437e-07

_COMPARED = 1 << 16  # arguments; another order of roundings shows in about one of a thousand


def _powers_of_two() -> tuple[Floats, Floats]:
    """The floats nearest to 2^(j / _TABLE_SIZE), and the share of each by which it falls short."""
    with decimal.localcontext(decimal.Context(prec=50)):
        root = decimal.Decimal(2) ** (decimal.Decimal(1) / _TABLE_SIZE)
        exact = [root**j for j in range(_TABLE_SIZE)]
        shortfalls = [power / decimal.Decimal(float(power)) - 1 for power in exact]
    return np.array(exact, dtype=np.float64), np.array(shortfalls, dtype=np.float64)


_POWERS, _SHORTFALLS = _powers_of_two()


@inlined_without_refcounts
def exp_as_library(x: Lanes) -> Lanes:
    """e^x for |x| < EXP_LIMIT, as 2^(steps / _TABLE_SIZE) · e^r."""
    shifted = fma(x, _TABLE_SIZE * _LOG2_E, _ROUNDER)
    steps = shifted - _ROUNDER
    r = fma(steps, -_STEP_LOW, fma(steps, -_STEP_HIGH, x))
    entry = to_bits(shifted) & (_TABLE_SIZE - 1)
    power = from_bits(to_bits(look_up(_POWERS, entry)) + ((to_bits(shifted) - entry) << (52 - _TABLE_BITS)))
    square = r * r
    excess = fma(square, fma(r, _C3, _C2), look_up(_SHORTFALLS, entry) + r)
    return fma(power, fma(square * square, fma(r, _C5, _C4), excess), power)


@inlined
def expm1_as_library(x: Lanes) -> Lanes:
    """e^x − 1 for 0 ≤ x < EXPM1_LIMIT, as 2^k (1 − 2^−k + r − shortfall), where x = k ln 2 + r."""
    k = where(x < _LEAST_REDUCED, 0.0, floor(x * _LOG2_E + 0.5))
    high, low = fma(k, -_LN2_HIGH, x), k * _LN2_LOW
    r = high - low
    lost = (high - r) - low
    half = 0.5 * r
    z = r * half
    square = z * z
    series = fma(square * square, fma(z, _Q5, _Q4), fma(square, fma(z, _Q3, _Q2), fma(z, _Q1, 1.0)))
    t = fma(-series, half, 3.0)
    ratio = z * ((series - t) / fma(-r, t, 6.0))
    shortfall = where(k == 0.0, fma(r, ratio, -z), fma(r, ratio - lost, -lost) - z)
    exponent = to_bits(k + _ROUNDER) << 52
    start = 1.0 - from_bits(to_bits(1.0) - exponent)
    unscaled = where((k == 1.0) & (r < -0.25), (r + 0.5) - shortfall, start - (shortfall - r))
    return from_bits(to_bits(unscaled) + exponent)


@kernel
def fill_exponentials(arguments: Floats, minus_one: bool, by_lanes: Floats, by_library: Floats) -> None:
    """Fill two arrays (n,) with the exp or the expm1 of `arguments` (n,)."""
    for start in range(0, arguments.size, LANES):
        x = load(arguments, start)
        store(by_lanes, start, expm1_as_library(x) if minus_one else exp_as_library(x))
    for at in range(arguments.size):
        by_library[at] = math.expm1(arguments[at]) if minus_one else math.exp(arguments[at])


def _agrees(arguments: Floats, minus_one: bool) -> bool:
    by_lanes, by_library = np.empty((2, arguments.size))
    fill_exponentials(arguments, minus_one, by_lanes, by_library)
    return np.array_equal(by_lanes, by_library)


@functools.cache
def lane_limits() -> tuple[float, float]:
    """The |x| below which exp and expm1 over lanes give this library's digits: 0 for one that does not."""
    shares = np.linspace(0, 1, _COMPARED, endpoint=False) ** 3  # most arguments are small
    return (
        EXP_LIMIT * _agrees(np.r_[-shares, shares] * EXP_LIMIT, minus_one=False),
        EXPM1_LIMIT * _agrees(shares * EXPM1_LIMIT, minus_one=True),
    )
