import math

import numpy as np
import pytest

from abm_engine.kernels import library_exponentials
from abm_engine.kernels.library_exponentials import EXP_LIMIT, EXPM1_LIMIT, fill_exponentials, lane_limits
from abm_engine.kernels.outcomes.allocation import allocate_any_alpha

OTHER_LIBRARY = "this C library rounds otherwise, so its own function is used"


def around(points, neighbours):
    """Positive points, with so many floats on each side."""
    bits = np.asarray(points, dtype=np.float64).view(np.int64)
    return (bits[:, None] + np.arange(-neighbours, neighbours + 1)).view(np.float64).reshape(-1)


def arguments_of(minus_one):
    """Arguments of every size, and those on both sides of each change of case or of table entry."""
    rng, limit = np.random.default_rng(1), EXPM1_LIMIT if minus_one else EXP_LIMIT
    spread = [rng.uniform(0, top, 700_000) for top in (1.2, limit)] + [10 ** rng.uniform(-330, 1, 100_000)]
    if minus_one:
        cases = [math.log(2) - 0.25, float.fromhex("0x1.62e43p-2"), float.fromhex("0x1.0a2b2p0")]
        edges = around([*cases, *np.arange(1, 40) * math.log(2) / 2], 500)
    else:
        edges = around(np.arange(1, 189_000, 7) * math.log(2) / 256, 3)
    x = np.concatenate([*spread, edges, around([2.0**-54, 2.0**-1022, limit], 100), [0.0]])
    return x[x < limit] if minus_one else np.r_[x[x < limit], -x[x < limit]]


@pytest.mark.parametrize("minus_one", [False, True])
def test_the_lanes_give_the_digits_of_the_library(minus_one):
    x = arguments_of(minus_one)
    by_lanes, by_library = np.empty((2, x.size))
    fill_exponentials(x, minus_one, by_lanes, by_library)
    np.testing.assert_allclose(by_lanes, np.expm1(x) if minus_one else np.exp(x), rtol=1e-15)
    assert by_library[::997].tolist() == list(map(math.expm1 if minus_one else math.exp, x[::997]))
    if not lane_limits()[minus_one]:
        assert (by_lanes != by_library).any()
        pytest.skip(OTHER_LIBRARY)
    assert by_lanes.tobytes() == by_library.tobytes()


@pytest.mark.parametrize("differing", [False, True])
def test_one_differing_digit_rules_the_lanes_out(differing, monkeypatch):
    def fill(arguments, minus_one, by_lanes, by_library):
        by_lanes[:] = by_library[:] = 1.0
        by_library[-1] += 2.0**-52 * (minus_one == differing)

    monkeypatch.setattr(library_exponentials, "fill_exponentials", fill)
    assert lane_limits.__wrapped__() == ((EXP_LIMIT, 0) if differing else (0, EXPM1_LIMIT))


@pytest.mark.parametrize("outside", [-1, 2])
@pytest.mark.parametrize("orders_of_magnitude", [1, 8, 90])
def test_an_allocation_is_the_same_by_lanes_and_by_the_library(outside, orders_of_magnitude):
    rng, shape = np.random.default_rng(2), (5, 3, 1000)
    utility = rng.normal(0, orders_of_magnitude, shape)
    utility[0, :, ::3] = -math.inf
    gamma, price, budget = 10 ** rng.uniform(-orders_of_magnitude, orders_of_magnitude, (3, 5, 1, 1000))
    gamma[outside], budget[0, :, ::50], alpha = 1, 0, rng.uniform(-1, 0.9, (5, 1))
    by_lanes, by_library = utility.copy(), utility.copy()
    allocate_any_alpha(by_lanes, gamma, price, budget[0], alpha, outside, EXP_LIMIT, EXPM1_LIMIT)
    allocate_any_alpha(by_library, gamma, price, budget[0], alpha, outside, 0.0, 0.0)
    for quantities in (by_lanes, by_library):
        np.testing.assert_allclose((price * quantities).sum(axis=0), budget[0].repeat(3, axis=0), rtol=1e-14)
    if not all(lane_limits()):
        pytest.skip(OTHER_LIBRARY)
    assert by_lanes.tobytes() == by_library.tobytes()
