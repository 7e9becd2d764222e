"""A standard normal between two bounds, either of which may be infinite."""

import math
from typing import cast

import numpy as np

from .jit import inlined, kernel
from .normal import LOG_SQRT_2PI, cdf, log_cdf

# For a count or position that goes to another kernel, which numba would compile once more for a literal 0.
ZERO = cast(int, np.int64(0))


def gauss_legendre(size: int) -> tuple[np.ndarray, np.ndarray]:
    """Nodes and weights on [0, 1]."""
    nodes, weights = np.polynomial.legendre.leggauss(size)
    return (nodes + 1) / 2, weights / 2


_NODES, _WEIGHTS = gauss_legendre(24)


@inlined
def log_density(x: float) -> float:
    return -0.5 * x * x - LOG_SQRT_2PI


@inlined
def mass_between(low: float, high: float) -> float:
    """Φ(high) − Φ(low), taken in the tail that does not round to 1."""
    if low > -high:
        low, high = -high, -low
    return cdf(high) - cdf(low) if low > -math.inf else cdf(high)


@kernel
def log_mass_between(low: float, high: float) -> float:
    """ln(Φ(high) − Φ(low)), with the mass's relative accuracy kept however far out or narrow it is."""
    if not low < high:
        return -math.inf
    if low > -high:
        low, high = -high, -low
    if low == -math.inf:
        return log_cdf(high)
    width, middle = high - low, 0.5 * (high + low)
    if width * max(1.0, -middle) < 0.05:
        w, m = width * width, middle * middle
        terms = (m - 1) / 24 + w * ((m * (m - 6) + 3) / 1920 + w * (m * (m * (m - 15) + 45) - 15) / 322560)
        return log_density(middle) + math.log(width * (1 + w * terms))
    if high > -30.0:
        return math.log(cdf(high) - cdf(low))
    log_high = log_cdf(high)
    return log_high + math.log1p(-math.exp(log_cdf(low) - log_high))


@kernel
def _moments_by_quadrature(low: float, high: float) -> tuple[float, float, float, float, float, float]:
    """For a far or narrow interval, where the closed forms cancel. It integrates downward from `high`."""
    width = high - low
    reach = min(width, 40.0 / max(-high, 1.0))
    total = first = second = third = fourth = 0.0
    for node in range(_NODES.size):
        depth = reach * _NODES[node]
        mass = _WEIGHTS[node] * math.exp(depth * (high - 0.5 * depth))
        total += mass
        first += mass * depth
        second += mass * depth**2
        third += mass * depth**3
        fourth += mass * depth**4
    first, second, third, fourth = first / total, second / total, third / total, fourth / total
    at_high = 1.0 / (total * reach)
    return (
        at_high * math.exp(width * (high - 0.5 * width)),
        at_high,
        high - first,
        second - first**2,
        -(third - 3 * first * second + 2 * first**3),
        fourth - 4 * first * third + 6 * first**2 * second - 3 * first**4,
    )


@kernel
def truncated_moments(low: float, high: float) -> tuple[float, float, float, float, float, float]:
    """The truncated density at each bound, the mean, and the central moments 2 to 4."""
    flipped = low > -high
    if flipped:
        low, high = -high, -low
    if high < -5.0 or high - low < 0.1:
        at_low, at_high, mean, second, third, fourth = _moments_by_quadrature(low, high)
    else:
        mass = mass_between(low, high)
        at_low = math.exp(log_density(low)) / mass if low > -40.0 else 0.0
        at_high = math.exp(log_density(high)) / mass if high < 40.0 else 0.0
        mean = at_low - at_high
        below, above = max(low, -40.0) - mean, min(high, 40.0) - mean
        second = 1.0 - at_high * above + at_low * below
        third = -mean * second - at_high * above**2 + at_low * below**2
        fourth = 3.0 * second - mean * third - at_high * above**3 + at_low * below**3
    if flipped:
        return at_high, at_low, -mean, second, -third, fourth
    return at_low, at_high, mean, second, third, fourth
