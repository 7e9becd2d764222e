"""The destination's kernels on more zones than one vector holds, against SciPy."""

import numpy as np
import pytest
from scipy.special import logsumexp

from abm_engine.kernels.matrix_rows import MatrixRows
from abm_engine.kernels.outcomes.destination import exponentiate_rows, fill_logsums
from abm_engine.model.outcomes.destination.grid import SumOfParts

GROUPS = 6


def _rows(matrix):
    return MatrixRows.of(matrix, np.arange(len(matrix)))


@pytest.mark.parametrize("zones", [1, 64, 203])
def test_nested_logsums_where_modes_are_available_in_stretches_of_zones(zones):
    rng = np.random.default_rng(zones)
    skims, factors = rng.normal(0, 3, (5, GROUPS, zones)), rng.normal(size=(5, GROUPS))
    barred = np.repeat(rng.random((5, GROUPS, zones)) < 0.5, 40, axis=2)[..., :zones]
    barred[:, 0] = True
    skims[barred] = np.nan
    masks = np.where(barred, -np.inf, 0.0)
    pairs = (((factors[k], _rows(skims[k])), (0.0, _rows(masks[k]))) for k in range(5))
    parts, found = SumOfParts(GROUPS, [part for pair in pairs for part in pair]), np.empty((GROUPS, zones))
    fill_logsums(
        parts.factors, parts.addresses, np.arange(0, 11, 2), np.arange(7), np.array([0, 3, 5, 7]),
        np.array([0.8, 0.4, 1.0]), found,
    )  # fmt: skip
    utilities = np.where(barred, -np.inf, factors[..., None] * skims)
    with np.errstate(divide="ignore"):
        nests = [0.8 * logsumexp(utilities[:3] / 0.8, axis=0), 0.4 * logsumexp(utilities[3:] / 0.4, axis=0)]
    np.testing.assert_allclose(found, np.logaddexp(*nests), rtol=1e-13, atol=1e-14)


@pytest.mark.parametrize("zone", [0, 100, 202])
def test_a_term_without_a_value_spoils_the_logsum_only_if_its_zone_is_available(zone):
    skim, masks = np.random.default_rng(0).normal(size=(GROUPS, 203)), np.zeros((2, GROUPS, 203))
    skim[:4, zone] = np.nan, -np.inf, np.nan, np.inf
    masks[0, 2, zone] = masks[1, 3, zone] = masks[1, 4] = -np.inf
    parts = SumOfParts(GROUPS, [(2.0, _rows(skim))], [_rows(mask) for mask in masks])
    logsums = np.empty(GROUPS)
    exponentiate_rows(parts.fill(np.empty(skim.shape)), np.empty(GROUPS), logsums)
    others = logsumexp(2 * np.delete(skim, zone, axis=1), axis=1)
    expected = [np.nan, np.nan, others[2], others[3], -np.inf, logsumexp(2 * skim[5])]
    np.testing.assert_allclose(logsums, expected, rtol=1e-13)
