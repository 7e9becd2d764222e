import numpy as np
import pandas as pd
import pytest
from scipy import special, stats
from support import (
    assert_mean,
    assert_same_mean,
    assert_share,
    contract_model,
    contract_population,
    model,
    units,
)

import abm_engine as abm
from abm_engine.kernels.random import truncated_normal


def sample(covariance, upper, count):
    factor, z = np.linalg.cholesky(covariance), np.empty((len(upper), count))
    limits = np.repeat(np.array(upper, dtype=float)[:, None], count, axis=1)
    states = np.random.default_rng(1).integers(2**64, size=count, dtype=np.uint64)
    truncated_normal.draw_all_below(factor, 0, len(upper), limits, states, z)
    return z.T @ factor.T


@pytest.mark.parametrize("limit", [3.0, 0.0, -7.0, -40.0, -1000.0])
def test_one_dimension_inverts_the_truncated_cdf(limit):
    for u in (1e-12, 0.1, 0.5, 0.99):
        drawn = truncated_normal.draw_below(limit, u)
        assert special.log_ndtr(drawn) - special.log_ndtr(limit) == pytest.approx(np.log(u), abs=1e-8)


@pytest.mark.parametrize("upper", [[0.5, 0, 1, 0.2], [0.3, -2.6, 1, -0.5], [-1, -1.5, -0.5, -1]])
def test_several_dimensions_agree_with_brute_force(upper):
    covariance = np.array([[1, 0.5, -0.3, 0.2], [0.5, 1, 0, -0.2], [-0.3, 0, 2, 0.6], [0.2, -0.2, 0.6, 1.5]])
    brute = np.random.default_rng(1).multivariate_normal(np.zeros(4), covariance, 4_000_000)
    brute, ours = brute[(brute <= upper).all(axis=1)], sample(covariance, upper, 30_000)
    assert len(brute) > 1000
    assert (ours <= upper).all()
    for i in range(4):
        assert_same_mean(ours[:, i], brute[:, i])
        for j in range(i + 1):
            assert_same_mean(ours[:, i] * ours[:, j], brute[:, i] * brute[:, j])


@pytest.mark.parametrize(("size", "limit"), [(3, -5.6), (10, -4.6), (4, -30.0)])
def test_regions_of_probability_1e_12_and_less_match_quadrature(size, limit):
    """With equal correlations of 1/2 the variables are independent given one common factor."""
    common = np.linspace(-60, 10, 70_001)
    room = np.sqrt(2) * limit - common
    log_weight = stats.norm.logpdf(common) + size * special.log_ndtr(room)
    assert special.logsumexp(log_weight) + np.log(1e-3) < np.log(2e-12)
    given = (common - np.exp(stats.norm.logpdf(room) - special.log_ndtr(room))) / np.sqrt(2)
    ours = sample(0.5 + 0.5 * np.eye(size), [limit] * size, 5000)
    assert (ours <= limit).all()
    assert_mean(ours[:, -1], np.average(given, weights=special.softmax(log_weight)))


def test_a_narrow_wedge_is_drawn():
    ours = sample(np.array([[1, -0.9999], [-0.9999, 1]]), [-0.05, -0.05], 2000)
    assert (ours <= -0.05).all()
    assert np.unique(ours[:, 0]).size == 2000


def test_counts_are_positive_exactly_where_goods_are_and_leave_the_allocation_alone():
    population = contract_population("hurdle_design")
    text = contract_model("hurdle_design").read_text()
    hurdled = model(text).simulate(population, draws=50)
    for good in "abc":
        assert ((hurdled[f"time_{good}"] > 0) == (hurdled[f"episodes_{good}"] > 0)).all()
        text = text.replace(f"hurdle: time_{good}, ", "")
    goods = ["time_a", "time_b", "time_c"]
    pd.testing.assert_frame_equal(
        hurdled[goods], model(text).simulate(population, draws=50)[goods], check_exact=True
    )


@pytest.mark.parametrize("outside", [None, 1])
def test_the_two_stage_draw_matches_brute_force(outside):
    order = ["x_b", "x_c", "x_d", "m", "n"]
    covariance = np.array(
        [[1, 0.3, 0.2, 0.5, 0], [0.3, 1.2, 0.4, -0.3, 0.6], [0.2, 0.4, 1, 0.2, -0.3], [0.5, -0.3, 0.2, 1, -0.3], [0, 0.6, -0.3, -0.3, 1]]
    )  # fmt: skip
    means, alpha, price, scale = (
        np.array([0.2, 0, 0.5, -0.2]),
        np.array([0.3, 0, 0, 0.5]),
        np.array([1, 1, 2, 1]),
        0.8,
    )
    ours = model(f"""
        outcomes:
          x:
            kind: mdc
            budget: 2
            scale: {scale}
            {"outside: b" if outside else ""}
            alternatives:
              a: {{alpha: 0.3, utility: {{constant: 0.2}}}}
              b: {{}}
              c: {{price: 2, utility: {{constant: 0.5}}}}
              d: {{alpha: 0.5, utility: {{constant: -0.2}}}}
          m: {{kind: count, hurdle: x_a, log_rate: {{constant: 0.1}}}}
          n: {{kind: count, hurdle: x_c, propensity: {{constant: 0.3}}}}
        errors: {{order: {order}, covariance: {[row[: n + 1].tolist() for n, row in enumerate(covariance)]}}}
    """).simulate(units(300_000))

    rng, count = np.random.default_rng(3), 150_000
    full = np.zeros((6, 6))
    full[1:, 1:] = covariance * np.outer(*[[scale] * 3 + [1, 1]] * 2)
    first = rng.multivariate_normal(np.zeros(6), full, count)
    x = abm.allocate(np.exp(means + first[:, :4]), 1, 2, alpha, price, outside)
    rates, latent = np.exp([0.1, 0]), np.zeros((count, 2))
    floors = special.ndtri(np.exp(-rates)) - [0, 0.3]
    for pattern in np.unique(x > 0, axis=0):
        waiting, (reference, *others) = (
            np.flatnonzero(((x > 0) == pattern).all(axis=1)),
            np.flatnonzero(pattern),
        )
        held = np.eye(6)[others] - np.eye(6)[reference]
        gain = full @ held.T @ np.linalg.pinv(held @ full @ held.T)
        while waiting.size:  # a fresh vector, moved to keep the held differences, until it is in the region
            tried = np.repeat(waiting, 1 + 20_000 // waiting.size)
            fresh = rng.multivariate_normal(np.zeros(6), full, tried.size)
            fresh += (first[tried] - fresh) @ held.T @ gain.T
            again = abm.allocate(np.exp(means + fresh[:, :4]), 1, 2, alpha, price, outside)
            kept = ((again > 0) == pattern).all(axis=1) & (fresh[:, 4:] > floors)[:, pattern[[0, 2]]].all(
                axis=1
            )
            latent[tried[kept]] = fresh[kept, 4:]
            waiting = np.setdiff1d(waiting, tried[kept])
    m, n = (stats.poisson.ppf(special.ndtr(latent + np.array([0, 0.3])), rates) * (x[:, [0, 2]] > 0)).T
    for statistic in (
        lambda m, n, d: m,
        lambda m, n, d: n,
        lambda m, n, d: m * n,
        lambda m, n, d: n * (d == 0),
    ):
        assert_same_mean(statistic(ours["m"], ours["n"], ours["x_d"]), statistic(m, n, x[:, 3]))


@pytest.mark.parametrize("distribution", ["normal", "gumbel"])
@pytest.mark.parametrize("rate", [1e-12, 0.8])
def test_an_uncorrelated_hurdle_is_a_zero_truncated_poisson(distribution, rate):
    records = model(f"""
        outcomes:
          x: {{kind: mdc, budget: 3, distribution: {distribution}, alternatives: {{a: {{}}, b: {{}}}}}}
          n: {{kind: count, hurdle: x_a, log_rate: {{log({rate}): 1}}}}
          m: {{kind: count, hurdle: x_b, log_rate: {{log(x_b): 0.5}}}}
    """).simulate(units(50_000))
    assert ((records["m"] > 0) == (records["x_b"] > 0)).all()
    assert_share(records["n"][records["x_a"] > 0] > 1, stats.poisson.sf(1, rate) / stats.poisson.sf(0, rate))


def test_a_hurdle_count_keeps_its_correlation_with_another_outcome():
    records = model("""
        outcomes:
          y: {kind: regression}
          x: {kind: mdc, budget: 3, alternatives: {a: {}}}
          n: {kind: count, hurdle: x_a}
        errors: {order: [y, n], covariance: [[1], [0.6, 1]]}
    """).simulate(units(100_000))
    above_0, above_1 = (
        stats.norm.sf(special.ndtri(stats.poisson.cdf(n, 1)), 0.6 * records["y"], 0.8) for n in (0, 1)
    )
    assert_mean(records["y"], 0)
    assert_mean(((records["n"] > 1) - above_1 / above_0) * (1 + records["y"]), 0)
