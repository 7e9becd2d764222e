"""Counts from latent normals: n is where δₙ₋₁ < y ≤ δₙ, with δₙ = Φ⁻¹(PoissonCDF(n; rate)) + φₙ.

`shifts` holds φ₀ = 0, φ₁ … φₘ, and the last holds for all higher n.
"""

import math

import numpy as np

from ..jit import Floats, inlined, kernel
from ..lanes import LANES, any_lane, in_every_lane, load, store, where
from ..normal_cdf.univariate import LOG_SQRT_2PI, quantile, quantile_of_log

_LARGEST_SEARCHED = 1 << 24


@inlined
def _upper_series(count: int, rate: float) -> float:
    """P(N > count) / P(N = count + 1)."""
    total, term = 1.0, 1.0
    while term > 1e-17 * total:
        count += 1
        term *= rate / (count + 1)
        total += term
    return total


@kernel
def poisson_threshold(count: int, log_rate: float) -> float:
    """Φ⁻¹(PoissonCDF(count)), from the logarithm of the smaller tail so that neither end rounds away."""
    if count < 0:
        return -math.inf
    rate = math.exp(log_rate)
    if count + 0.7 > rate:
        log_next = (count + 1) * log_rate - rate - math.lgamma(count + 2.0)
        return -quantile_of_log(log_next + math.log(_upper_series(count, rate)))
    total, term = 1.0, 1.0
    for below in range(count, 0, -1):
        term *= below / rate
        total += term
        if term < 1e-17 * total:
            break
    return quantile_of_log(count * log_rate - rate - math.lgamma(count + 1.0) + math.log(total))


@kernel
def fill_thresholds(log_rate: Floats, shifts: Floats, out: Floats) -> None:
    """Fill `out` (thresholds, cells) with each cell's first thresholds, from `log_rate` (cells,)."""
    size = out.shape[0]
    mass = np.empty(size + 1)
    for cell in range(log_rate.size):
        rate = math.exp(log_rate[cell])
        if rate < 200.0 and log_rate[cell] * size > -400.0:
            mass[0] = math.exp(-rate)
            for count in range(1, size + 1):
                mass[count] = mass[count - 1] * (rate / count)
            lower, first_upper = 0.0, 0
            while first_upper < size and lower + mass[first_upper] < 0.999:
                lower += mass[first_upper]
                out[first_upper, cell] = quantile(lower)
                first_upper += 1
            if first_upper < size:
                upper = mass[size] * _upper_series(size - 1, rate)
                for count in range(size - 1, first_upper - 1, -1):
                    out[count, cell] = -quantile(float(upper))
                    upper += mass[count]
        else:
            for count in range(size):
                out[count, cell] = poisson_threshold(count, log_rate[cell])
        for count in range(size):
            out[count, cell] += shifts[min(count, shifts.size - 1)]


@kernel
def _search_count(latent: float, log_rate: float, least: int) -> float:
    """The smallest count from `least` on whose unshifted threshold reaches the latent."""
    rate = math.exp(log_rate)
    guess = rate + math.sqrt(rate) * latent + min(rate, 1.0) * (latent * latent - 1.0) / 6.0
    high = max(least, int(min(max(guess, 0.0), _LARGEST_SEARCHED)))
    low, stride = high - 1, 1
    while poisson_threshold(high, log_rate) < latent:
        if high >= _LARGEST_SEARCHED:
            return math.inf
        low, high, stride = high, high + stride, 2 * stride
    if stride == 1:
        while low >= least and poisson_threshold(low, log_rate) >= latent:
            high, low, stride = low, max(low - stride, least - 1), 2 * stride
    while high - low > 1:
        middle = (low + high) // 2
        if poisson_threshold(middle, log_rate) >= latent:
            high = middle
        else:
            low = middle
    return float(high)


@kernel
def map_to_counts(
    latent: Floats, thresholds: Floats, log_rate: Floats, last_shift: float, out: Floats
) -> None:
    """Fill `out` (draws, n) with the count between whose thresholds each `latent` (draws, n) lies.

    `log_rate` is (1 or draws, n). `thresholds` is (T, 1 or draws, n), or (T, 1, 1) if all cells agree.
    It holds the first T, which must cover every shift; a higher count is searched for.
    """
    size, rows, columns = thresholds.shape
    draws, units = out.shape
    for draw in range(draws):
        row = min(draw, rows - 1)
        for start in range(0, units, LANES):
            values, counts = load(latent, (draw, start)), in_every_lane(0.0)
            for count in range(size):
                if columns == 1:
                    counts += where(values > thresholds[count, row, 0], 1.0, 0.0)
                else:
                    counts += where(values > load(thresholds, (count, row, start)), 1.0, 0.0)
            store(out, (draw, start), counts)
            if any_lane(counts == size):
                for unit in range(start, min(start + LANES, units)):
                    if out[draw, unit] == size:
                        own_rate = log_rate[min(draw, log_rate.shape[0] - 1), unit]
                        out[draw, unit] = _search_count(latent[draw, unit] - last_shift, own_rate, size)


@kernel
def fill_poisson_thresholds(counts: Floats, log_rate: Floats, out: Floats, derivative: Floats) -> None:
    """Fill `out` with each row's unshifted threshold, and `derivative` with its derivative by the log rate.

    All four arrays are (n,). The count −1 gives −inf.
    """
    for row in range(out.size):
        count = counts[row]
        out[row], derivative[row] = poisson_threshold(int(count), log_rate[row]), 0.0
        if count >= 0:
            log_cdf_decrease = (
                (count + 1) * log_rate[row] - math.exp(log_rate[row]) - math.lgamma(count + 1.0)
            )
            derivative[row] = -math.exp(log_cdf_decrease + 0.5 * out[row] ** 2 + LOG_SQRT_2PI)
