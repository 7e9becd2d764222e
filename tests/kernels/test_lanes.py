import math

import numba
import numpy as np
import pytest

from abm_engine.kernels.elementary import exp, exp_of_negative, log
from abm_engine.kernels.lanes import LANES, any_lane, load, store, where


@numba.njit
def _by_lanes(rows, out):
    any_negative = False
    for start in range(0, out.shape[1], LANES):
        a, b = load(rows, (0, start)), load(rows, (1, start))
        store(out, (0, start), where((a < b) & ~(a == 0.0), math.sqrt(abs(a)) / b, 1.0 - a * b))
        store(out, (1, start), exp(a) + log(abs(b)))
        any_negative |= any_lane(a < 0.0)
    return any_negative


@numba.njit
def _singly(a, b):
    return exp(a) + log(abs(b))


@pytest.mark.parametrize("size", [1, LANES - 1, LANES, LANES + 1, 3 * LANES + 2])
def test_lanes_round_as_single_numbers_do_and_stay_within_their_rows(size):
    a, b = rows = np.random.default_rng(size).normal(0, 30, (2, size))
    out = np.full((3, size), 7.0)
    assert _by_lanes(rows, out) == (a < 0).any()
    assert out[0].tolist() == np.where(a < b, np.sqrt(abs(a)) / b, 1 - a * b).tolist()
    assert out[1].tolist() == list(map(_singly, a, b))
    assert (out[2] == 7).all()
    assert not _by_lanes(np.array([abs(a), -abs(b)]), out)


@numba.njit
def _both_exponentials(values):
    return [(exp(x), exp_of_negative(x)) for x in values]


def test_the_exponential_of_a_negative_number_has_the_same_digits_down_to_underflow():
    rng = np.random.default_rng(1)
    ties = (np.arange(1080) + 0.5) * math.log(2)
    values = -np.r_[0, math.inf, ties, rng.uniform(700, 760, 50_000), 10 ** rng.uniform(-20, 3, 50_000)]
    general, special = np.transpose(_both_exponentials(values))
    assert np.array_equal(general, special)
    np.testing.assert_allclose(special, np.exp(values), rtol=1e-15, atol=5e-324)


def test_an_array_with_gaps_is_refused():
    with pytest.raises(numba.TypingError):
        _by_lanes(np.ones((2, 8))[:, ::2], np.empty((2, 4)))
