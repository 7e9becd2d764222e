"""Normal rectangle probabilities by expectation propagation, with a correction for skewness.

Each pair of bounds is replaced by a normal factor, its "site", chosen so that the mean and variance of its
variable are those under the true bounds and all other sites. The logarithm of the resulting integral is then
corrected by the first term of its expansion in cumulants,

    Σ_{i<j} skewᵢ · skewⱼ · rᵢⱼ³ / 6,

where r is the correlation under the sites. The result is smooth, does not depend on the order of the
variables, and is formed in logarithms throughout.
"""

import math

import numpy as np

from .interval import log_mass_between, truncated_moments
from .jit import Floats, inlined, kernel

_MOST_SWEEPS = 200
_SETTLED = 1e-7  # the last sweep's largest move, in standard deviations

# The rows of `sites`: the sites' natural parameters, the means under them, and the determinant's factors.
PRECISION, SHIFT, MEAN, _SHRINKAGE = range(4)
# What the slopes need to know of each variable. Its cavity is its law under all sites but its own.
_SD, _CAVITY_SD, _PULL, _SKEW, _KURTOSIS, _LOW, _HIGH, _AT_LOW, _AT_HIGH, _OFFSET = range(4, 14)
# The correction's slopes in each site's precision and shift, and in its cavity's.
_BY_PRECISION, _BY_SHIFT, _BY_CAVITY_PRECISION, _BY_CAVITY_SHIFT = range(14, 18)
_DIRECT_PRECISION, _DIRECT_CAVITY_PRECISION, _DIRECT_CAVITY_SHIFT, _COLUMN = range(18, 22)


@inlined
def _cavity(covariance: Floats, sites: Floats, i: int) -> tuple[float, float]:
    precision = 1.0 / covariance[i, i]
    variance = 1.0 / (precision - sites[PRECISION, i])
    return variance * (sites[MEAN, i] * precision - sites[SHIFT, i]), variance


@kernel
def fit_sites(size: int, lower: Floats, upper: Floats, correlation: Floats) -> tuple[Floats, Floats]:
    """The covariance under the settled sites, and the sites."""
    covariance, sites = np.empty((size, size)), np.zeros((_COLUMN + 1, size))
    for i in range(size):
        sites[_SHRINKAGE, i] = 1.0
        for j in range(size):
            covariance[i, j] = correlation[i, j]
    for _ in range(_MOST_SWEEPS):
        moved = 0.0
        for i in range(size):
            centre, spread = _cavity(covariance, sites, i)
            sd = math.sqrt(spread)
            moments = truncated_moments((lower[i] - centre) / sd, (upper[i] - centre) / sd)
            mean, variance, before = centre + sd * moments[2], spread * moments[3], covariance[i, i]
            sites[PRECISION, i] = 1.0 / variance - 1.0 / spread
            sites[SHIFT, i] = mean / variance - centre / spread
            sites[_SHRINKAGE, i] *= variance / before
            step = mean - sites[MEAN, i]
            moved = max(moved, step * step / variance, (variance / before - 1.0) ** 2)
            for j in range(size):
                sites[_COLUMN, j] = covariance[i, j] / before
            for j in range(size):
                sites[MEAN, j] += sites[_COLUMN, j] * step
                change = sites[_COLUMN, j] * (variance - before)
                for k in range(size):
                    covariance[j, k] += change * sites[_COLUMN, k]
            for j in range(size):  # as a product, since the sum cancels when the variance shrinks much
                covariance[i, j] = covariance[j, i] = sites[_COLUMN, j] * variance
        if not moved > _SETTLED**2:
            break
    return covariance, sites


@kernel
def log_probability(size: int, lower: Floats, upper: Floats, covariance: Floats, sites: Floats) -> float:
    """From `fit_sites`. It turns `covariance` into correlations, and fills `sites` for `fill_slopes`."""
    total = 0.0
    for i in range(size):
        centre, spread = _cavity(covariance, sites, i)
        sd = math.sqrt(spread)
        low, high = (lower[i] - centre) / sd, (upper[i] - centre) / sd
        at_low, at_high, mean, second, third, fourth = truncated_moments(low, high)
        pull = (sites[MEAN, i] - centre) / spread
        total += log_mass_between(low, high) - 0.5 * centre * pull
        total += 0.5 * math.log(spread / covariance[i, i] * sites[_SHRINKAGE, i])
        sites[_SD, i], sites[_CAVITY_SD, i], sites[_PULL, i] = math.sqrt(covariance[i, i]), sd, pull
        sites[_SKEW, i], sites[_KURTOSIS, i] = third / (second * math.sqrt(second)), fourth / second**2 - 3.0
        sites[_LOW, i], sites[_HIGH, i] = low if at_low else 0.0, high if at_high else 0.0
        sites[_AT_LOW, i], sites[_AT_HIGH, i], sites[_OFFSET, i] = at_low, at_high, mean
    for i in range(size):
        covariance[i, i] = 1.0
        for j in range(i):
            r = covariance[i, j] / (sites[_SD, i] * sites[_SD, j])
            covariance[i, j] = covariance[j, i] = r
            total += sites[_SKEW, i] * sites[_SKEW, j] * r**3 / 6.0
    return total


@kernel
def _settle_adjoints(size: int, r: Floats, sites: Floats) -> None:
    """Carry the correction's direct slopes through the sites' fixed point. Units are standard deviations."""
    for _ in range(_MOST_SWEEPS):
        moved = 0.0
        for i in range(size):
            by_precision, by_shift = sites[_DIRECT_PRECISION, i], 0.0
            for j in range(size):
                if j != i:
                    by_precision += r[i, j] ** 2 * sites[_BY_CAVITY_PRECISION, j]
                    by_shift += r[i, j] * sites[_BY_CAVITY_SHIFT, j]
            moved = max(
                moved, abs(by_precision - sites[_BY_PRECISION, i]), abs(by_shift - sites[_BY_SHIFT, i])
            )
            sites[_BY_PRECISION, i], sites[_BY_SHIFT, i] = by_precision, by_shift
            sites[_BY_CAVITY_PRECISION, i] = sites[_DIRECT_CAVITY_PRECISION, i] + 0.5 * (
                sites[_KURTOSIS, i] * by_precision - sites[_SKEW, i] * by_shift
            )
            sites[_BY_CAVITY_SHIFT, i] = sites[_DIRECT_CAVITY_SHIFT, i] - sites[_SKEW, i] * by_precision
        if not moved > 0.1 * _SETTLED:
            break


@kernel
def fill_slopes(
    size: int, r: Floats, sites: Floats, by_lower: Floats, by_upper: Floats, by_correlation: Floats
) -> None:
    """The slopes of `log_probability`, which has left `r` and `sites`; correlations below the diagonal.

    The uncorrected value is stationary in the sites. The correction is not, so its slopes take in how the
    sites move.
    """
    by_r, product = np.empty((size, size)), np.empty((size, size))
    for i in range(size):
        by_skew = by_r[i, i] = 0.0
        for j in range(size):
            if j != i:
                by_skew += sites[_SKEW, j] * r[i, j] ** 3 / 6.0
                by_r[i, j] = 0.25 * sites[_SKEW, i] * sites[_SKEW, j] * r[i, j] ** 2
                by_r[i, i] -= by_r[i, j] * r[i, j]
        skew, offset, ratio = sites[_SKEW, i], sites[_OFFSET, i], sites[_CAVITY_SD, i] / sites[_SD, i]
        below, above = (sites[_LOW, i] - offset) * ratio, (sites[_HIGH, i] - offset) * ratio
        by_low = -by_skew * sites[_AT_LOW, i] * (below * (below * (below - 1.5 * skew) - 3.0) + 0.5 * skew)
        by_high = by_skew * sites[_AT_HIGH, i] * (above * (above * (above - 1.5 * skew) - 3.0) + 0.5 * skew)
        by_lower[i], by_upper[i] = by_low, by_high
        sites[_BY_CAVITY_SHIFT, i] = sites[_DIRECT_CAVITY_SHIFT, i] = -(by_low + by_high) * ratio
        sites[_BY_CAVITY_PRECISION, i] = sites[_DIRECT_CAVITY_PRECISION, i] = ratio**2 * (
            by_low * (0.5 * sites[_LOW, i] - offset) + by_high * (0.5 * sites[_HIGH, i] - offset)
        )
    for k in range(size):
        for i in range(size):
            for j in range(size):
                sites[_DIRECT_PRECISION, k] -= r[k, i] * by_r[i, j] * r[k, j]
    _settle_adjoints(size, r, sites)

    for i in range(size):
        sd, cavity_sd, offset = sites[_SD, i], sites[_CAVITY_SD, i], sites[_OFFSET, i]
        below, above = (sites[_LOW, i] - offset) * cavity_sd / sd, (sites[_HIGH, i] - offset) * cavity_sd / sd
        by_shift, by_precision = sites[_BY_SHIFT, i], sites[_BY_PRECISION, i]
        by_lower[i] -= sites[_AT_LOW, i] * (1.0 + by_shift * below - by_precision * (below**2 - 1.0))
        by_upper[i] += sites[_AT_HIGH, i] * (1.0 + by_shift * above - by_precision * (above**2 - 1.0))
        by_lower[i] /= cavity_sd
        by_upper[i] /= cavity_sd
        by_r[i, i] -= sites[_BY_CAVITY_PRECISION, i]
        for j in range(i):
            by_correlation[i, j] = sites[_PULL, i] * sites[_PULL, j] + (
                sites[PRECISION, i] * sd * r[i, j] * sites[_SD, j] * sites[PRECISION, j]
            )

    # `r` becomes the map from the given covariance to that under the sites: (I − ΣT), by rows over their sd.
    for i in range(size):
        for j in range(size):
            r[i, j] *= -sites[_SD, j] * sites[PRECISION, j]
        r[i, i] = sites[_SD, i] / sites[_CAVITY_SD, i] ** 2
    for j in range(size):
        sites[_COLUMN, j] = 0.0
        for i in range(size):
            sites[_COLUMN, j] += sites[_BY_CAVITY_SHIFT, i] * r[i, j]
            total = 0.0
            for k in range(size):
                total += by_r[i, k] * r[k, j]
            product[i, j] = total
    for i in range(size):
        for j in range(i):
            total = sites[_COLUMN, i] * sites[_PULL, j] + sites[_COLUMN, j] * sites[_PULL, i]
            for k in range(size):
                total += 2.0 * r[k, i] * product[k, j]
            by_correlation[i, j] += total
