"""The standard normal distribution. Its quantile is the approximation of Wichura (1988), good to 1e-15."""

import math

import numpy as np

from ..elementary import log, polynomial
from ..jit import Floats, inlined, kernel
from ..lanes import LANES, any_lane, lane_bits, load, lowest_bit, store, where

FAR_TAIL = math.exp(-25.0)
_CENTRE = 0.425  # how far from 1/2 the quantile's central approximation reaches
_LISTED_TOGETHER = 1024
_ALL_BITS = np.uint64(2**64 - 1)
LOG_SQRT_2PI = 0.5 * math.log(2 * math.pi)
_SQRT_HALF = math.sqrt(0.5)
_ASYMPTOTIC = -30.0  # below it Φ is taken from its series, well before erfc underflows
_MILLS_SERIES = (2027025.0, -135135.0, 10395.0, -945.0, 105.0, -15.0, 3.0, -1.0, 1.0)

# Numerators and denominators of Algorithm AS 241, highest power first.
# fmt: off
_CENTRE_NUMERATOR = (
    2509.0809287301227, 33430.57558358813, 67265.7709270087, 45921.95393154987,
    13731.69376550946, 1971.5909503065513, 133.14166789178438, 3.3871328727963665,
)
_CENTRE_DENOMINATOR = (
    5226.495278852854, 28729.085735721943, 39307.89580009271, 21213.794301586597,
    5394.196021424751, 687.1870074920579, 42.31333070160091, 1.0,
)
_TAIL_NUMERATOR = (
    0.0007745450142783414, 0.022723844989269184, 0.2417807251774506, 1.2704582524523684,
    3.6478483247632045, 5.769497221460691, 4.630337846156546, 1.4234371107496835,
)
_TAIL_DENOMINATOR = (
    1.0507500716444169e-09, 0.0005475938084995345, 0.015198666563616457, 0.14810397642748008,
    0.6897673349851, 1.6763848301838038, 2.053191626637759, 1.0,
)
_FAR_NUMERATOR = (
    2.0103343992922881e-07, 2.7115555687434876e-05, 0.0012426609473880784, 0.026532189526576124,
    0.29656057182850487, 1.7848265399172913, 5.463784911164114, 6.657904643501103,
)
_FAR_DENOMINATOR = (
    2.0442631033899397e-15, 1.421511758316446e-07, 1.8463183175100548e-05, 0.0007868691311456133,
    0.014875361290850615, 0.1369298809227358, 0.599832206555888, 1.0,
)
# fmt: on


@inlined
def _central_quantile(p: float) -> float:
    """Φ⁻¹(p) for p within _CENTRE of 1/2."""
    offset = p - 0.5
    centre = 0.180625 - offset * offset
    return offset * polynomial(_CENTRE_NUMERATOR, centre) / polynomial(_CENTRE_DENOMINATOR, centre)


@inlined
def _tail_quantile(p: float) -> float:
    """Φ⁻¹(p) for p beyond the centre, and at least FAR_TAIL from 0 and 1."""
    offset = p - 0.5
    tail = math.sqrt(-log(where(offset < 0.0, p, 1.0 - p))) - 1.6
    return math.copysign(polynomial(_TAIL_NUMERATOR, tail), offset) / polynomial(_TAIL_DENOMINATOR, tail)


@inlined
def _far_tail_quantile(log_p: float) -> float:
    """−Φ⁻¹(p) for p below FAR_TAIL, from ln p."""
    far = math.sqrt(-log_p) - 5.0
    return polynomial(_FAR_NUMERATOR, far) / polynomial(_FAR_DENOMINATOR, far)


@kernel
def quantile(p: float) -> float:
    """Φ⁻¹(p) for 0 < p < 1, one at a time."""
    if abs(p - 0.5) <= _CENTRE:
        return _central_quantile(p)
    nearer_end = min(p, 1.0 - p)
    if nearer_end < FAR_TAIL:
        return math.copysign(_far_tail_quantile(math.log(nearer_end)), p - 0.5)
    return _tail_quantile(p)


@kernel
def to_quantiles(values: Floats) -> None:
    """Replace each probability p of `values` (n,) with Φ⁻¹(p).

    The tails cost more, and are few, so they are listed and worked out apart from the centre.
    """
    most = min(values.size, _LISTED_TOGETHER) + LANES
    given, tails, cells = np.empty(most), np.empty(most), np.empty(most, dtype=np.uint64)
    in_tail = np.empty(_LISTED_TOGETHER // 64, dtype=np.uint64)  # a bit for each cell
    for first in range(0, values.size, _LISTED_TOGETHER):
        size, count = min(_LISTED_TOGETHER, values.size - first), np.uint64(0)
        for start in range(0, size, LANES):
            p = load(values, first + start)
            store(given, start, p)
            store(values, first + start, _central_quantile(p))
            bits = lane_bits(~(abs(p - 0.5) <= _CENTRE)) << np.uint64(start & 63)
            in_tail[start >> 6] = bits | in_tail[start >> 6] if start & 63 else bits
        for start in range(0, size, 64):
            bits = in_tail[start >> 6] & (_ALL_BITS >> np.uint64(max(start + 64 - size, 0)))
            while bits:
                cell = np.uint64(start) + lowest_bit(bits)
                tails[count], cells[count] = given[cell], np.uint64(first) + cell
                bits, count = bits & (bits - np.uint64(1)), count + np.uint64(1)
        listed = tails[:count]
        for start in range(0, listed.size, LANES):
            some = load(listed, start)
            if any_lane((some < FAR_TAIL) | (1.0 - some < FAR_TAIL)):
                for position in range(start, min(start + LANES, listed.size)):
                    listed[position] = quantile(listed[position])
            else:
                store(listed, start, _tail_quantile(some))
        for position in range(count):
            values[cells[position]] = tails[position]


@inlined
def cdf(x: float) -> float:
    """Φ(x), the standard normal distribution function."""
    return 0.5 * math.erfc(-x * _SQRT_HALF)


@kernel
def log_cdf(x: float) -> float:
    """ln Φ(x), with its relative accuracy kept in both tails."""
    if x > 0.0:
        return math.log1p(-cdf(-x))
    if x > _ASYMPTOTIC:
        return math.log(cdf(x))
    return -0.5 * x * x - LOG_SQRT_2PI + math.log(polynomial(_MILLS_SERIES, 1.0 / (x * x)) / -x)


@kernel
def inverse_mills_ratio(x: float) -> float:
    """φ(x) / Φ(x), which is the derivative of ln Φ(x)."""
    if x > _ASYMPTOTIC:
        return math.exp(-0.5 * x * x - LOG_SQRT_2PI) / cdf(x)
    return -x / polynomial(_MILLS_SERIES, 1.0 / (x * x))


@kernel
def quantile_of_log(log_p: float) -> float:
    """Φ⁻¹(exp(log_p)) for log_p < 0, also where the exponential would underflow."""
    if log_p > -0.5:
        return -quantile(-math.expm1(log_p))
    if log_p > -25.0:
        return quantile(math.exp(log_p))
    if log_p > -700.0:
        return -_far_tail_quantile(log_p)
    if log_p == -math.inf:
        return log_p
    x = -math.sqrt(-2.0 * log_p)
    for _ in range(4):
        x -= (log_cdf(x) - log_p) / inverse_mills_ratio(x)
    return x
