"""Logsums and the errors of a nested logit."""

import math

import numpy as np

from ..elementary import (
    _EXP_SERIES,
    _LN2_HIGH,
    _LN2_LOW,
    _LOG2_E,
    _ROUNDER,
    fma,
    from_bits,
    log,
    polynomial,
    to_bits,
)
from ..jit import Floats, Keys, inlined, kernel
from ..lanes import Lanes, where
from ..random.streams import uniform

_LEAST_GAP = -700.0
_SINE_SERIES = tuple((-1) ** n / math.factorial(2 * n + 1) for n in range(11, -1, -1))


@inlined
def odds_of(gap: Lanes) -> Lanes:
    """e^gap for a gap of at most 0, and 0 below -700 or for NaN. Subnormal results would be very slow."""
    shifted = fma(where(gap > _LEAST_GAP, gap, _LEAST_GAP), _LOG2_E, _ROUNDER)
    twos = shifted - _ROUNDER
    odds = polynomial(_EXP_SERIES, fma(twos, -_LN2_LOW, fma(twos, -_LN2_HIGH, gap)))
    return where(gap > _LEAST_GAP, from_bits(to_bits(odds) + (to_bits(shifted) << 52)), 0.0)


@kernel
def add_odds(utility: Floats, peak: Floats, scale: float, total: Floats) -> None:
    """total += exp((utility − peak) / scale); all are flat, and `peak` is at least `utility`."""
    inverse = 1.0 / scale
    for cell in range(total.size):
        total[cell] += odds_of((utility[cell] - peak[cell]) * inverse)


@kernel
def finish_logsum(peak: Floats, scale: float, total: Floats) -> None:
    """total = peak + scale · ln total, after `add_odds`. A peak of -inf or NaN gives the same."""
    for cell in range(total.size):
        total[cell] = peak[cell] + scale * log(max(total[cell], 1.0))


@inlined
def _log_sine(half_turns: float) -> float:
    """ln sin(π x) for x in (0, 1)."""
    angle = math.pi * min(half_turns, 1.0 - half_turns)
    return log(angle * polynomial(_SINE_SERIES, angle * angle))


@kernel
def fill_stable(
    cells: Keys, angle_stream: np.uint64, wait_stream: np.uint64, alpha: float, out: Floats
) -> None:
    """α ln S, where S is positive stable with E exp(−tS) = exp(−t^α), for α in (0, 1); all are flat.

    S comes from a uniform and an exponential number, by the representation of Kanter (1975).
    """
    for cell in range(cells.size):
        u = uniform(cells[cell], angle_stream)
        out[cell] = alpha * _log_sine(alpha * u) + (1.0 - alpha) * _log_sine((1.0 - alpha) * u) - _log_sine(u)
    for cell in range(cells.size):
        out[cell] -= (1.0 - alpha) * log(-log(uniform(cells[cell], wait_stream)))
