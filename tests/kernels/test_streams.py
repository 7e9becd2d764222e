import math

import numba
import numpy as np
import pyarrow as pa
import pytest
from scipy import special, stats
from support import assert_mean, assert_share, model, units

from abm_engine.kernels import elementary
from abm_engine.kernels.normal_cdf import univariate
from abm_engine.kernels.random import streams, ziggurat
from abm_engine.model.draws import Draws
from abm_engine.tables.ids import hash_ids


def normals(count=20_000, draws=50, seed=1, table="t", name="e"):
    return Draws.of_units(hash_ids([pa.array(np.arange(count))]), seed, table, range(draws)).normal((name,))[
        0
    ]


def test_exp_and_log_match_the_library():
    rng = np.random.default_rng(1)
    for x in [*rng.uniform(-708, 709, 3000), *rng.normal(size=3000), 0.0]:
        assert abs(elementary.exp(x) - math.exp(x)) <= 2 * math.ulp(math.exp(x))
    for x in [*10 ** rng.uniform(-300, 300, 3000), *rng.uniform(0.5, 2, 3000), 1 - 2**-53, 1.0]:
        assert abs(elementary.log(x) - math.log(x)) <= 2 * math.ulp(math.log(x))
    assert (elementary.exp(-800.0), elementary.exp(-math.inf), elementary.exp(800.0)) == (0, 0, math.inf)


def test_normal_functions_match_scipy_in_both_tails():
    rng = np.random.default_rng(2)
    shares = np.r_[rng.random(2000), 10 ** -rng.uniform(0, 300, 2000), 1 - 10 ** -rng.uniform(0, 15, 500)]
    for p in shares:
        assert univariate.quantile(p) == pytest.approx(special.ndtri(p), rel=4e-15)
    together = shares.copy()
    univariate.to_quantiles(together)
    assert together.tolist() == list(map(univariate.quantile, shares))
    for x in [*rng.uniform(-45, 8, 2000), -1e3, -1e6]:
        assert univariate.log_cdf(x) == pytest.approx(special.log_ndtr(x), rel=1e-13)
        assert univariate.quantile_of_log(special.log_ndtr(x)) == pytest.approx(x, rel=1e-12, abs=1e-14)


@pytest.mark.parametrize("size", [1, 17, 63, 64, 65, 1024, 1025])
def test_quantiles_stay_within_their_array(size):
    shares = np.random.default_rng(size).choice([0.01, 0.3, 0.98], size + 70)
    shares[::16] = 0.02  # the lanes past the end repeat one of these
    together = shares.copy()
    univariate.to_quantiles(together[:size])
    assert together.tolist() == [*map(univariate.quantile, shares[:size]), *shares[size:]]


def test_a_far_tail_draw_is_exact_and_leaves_its_neighbours_alone():
    def unmix(value):
        for shift, multiplier in ((31, 0x94D049BB133111EB), (27, 0xBF58476D1CE4E5B9), (30, 1)):
            value ^= (value >> shift) ^ (value >> 2 * shift)
            value = value * pow(multiplier, -1, 2**64) % 2**64
        return (value - 0x9E3779B97F4A7C15) % 2**64

    cells, plain, out = np.arange(1, 65, dtype=np.uint64), np.empty(64), np.empty(64)
    streams.fill_normal(cells, np.uint64(0), plain)
    cells[:2] = unmix(0), unmix(2**64 - 1)
    streams.fill_normal(cells, np.uint64(0), out)
    assert out[:2] == pytest.approx([special.ndtri(2.0**-53), -special.ndtri(2.0**-53)], rel=1e-14)
    assert (out[2:] == plain[2:]).all()


def test_normals_have_the_right_body_and_tails():
    z = normals(100_000, 100).ravel()
    assert stats.kstest(z[:500_000], "norm").pvalue > 1e-3
    for power, moment in ((1, 0), (2, 1), (3, 0), (4, 3)):
        assert_mean(z**power, moment)
    for cut in (2, 3, 4, 4.5):
        assert_share(z > cut, stats.norm.sf(cut))
        assert_share(z < -cut, stats.norm.sf(cut))


@numba.njit
def _ziggurat_normals(cells, each):
    out = np.empty((cells, each))
    for cell in range(cells):
        state = streams.mix(np.uint64(cell))
        for position in range(each):
            out[cell, position], state = ziggurat.next_normal(state)
    return out


def test_ziggurat_normals_fill_every_slice_and_follow_each_other_independently():
    z = _ziggurat_normals(1_000_000, 10)
    edges = special.ndtri(np.linspace(0, 1, 2001))
    assert stats.chisquare(np.histogram(z, edges)[0]).pvalue > 1e-3
    for cut in (3.4, 3.66, 4, 4.5):
        assert_share(z > cut, stats.norm.sf(cut))
        assert_share(z < -cut, stats.norm.sf(cut))
    assert_mean(z[:, 1:] * z[:, :-1], 0)
    assert_mean((z[:, 1:] ** 2 - 1) * (z[:, :-1] ** 2 - 1), 0)


def test_gumbels_have_the_right_distribution():
    g = Draws.of_units(hash_ids([pa.array(np.arange(200_000))]), 1, "t", range(1)).gumbel(("e",))
    assert stats.kstest(g.ravel(), "gumbel_r").pvalue > 1e-3


def test_every_part_of_the_key_gives_independent_numbers():
    z = normals()
    pairs = {
        "unit": (z[:, 1:], z[:, :-1]),
        "draw": (z[1:], z[:-1]),
        "unit against draw": (z[1:, :-1], z[:-1, 1:]),
        "seed": (z, normals(seed=2)),
        "unit against seed": (z[:, :-1], normals(seed=0)[:, 1:]),
        "draw against seed": (z[:-1], normals(seed=0)[1:]),
        "table": (z, normals(table="u")),
        "name": (z, normals(name="f")),
    }
    for first, second in pairs.values():
        assert not (first == second).any()
        assert_mean(first * second, 0)
        assert_mean((first**2 - 1) * (second**2 - 1), 0)
        grid = np.histogram2d(
            special.ndtr(first).ravel(), special.ndtr(second).ravel(), 32, [(0, 1), (0, 1)]
        )[0]
        assert stats.chisquare(grid.ravel()).pvalue > 1e-4


def test_ids_hash_as_their_text():
    big = [7, 2**63 - 1, -3]
    assert (hash_ids([pa.array(big)]) == hash_ids([pa.array(list(map(str, big)))])).all()
    assert len(set(hash_ids([pa.array(["7", "07", "7 0", "abcdefgh", "abcdefgh1"])]))) == 5
    assert len(set(hash_ids([pa.array([1, 2, 11, 1]), pa.array([2, 1, 1, 11])]))) == 4


def test_the_streams_follow_their_stated_definition():
    """Written out in plain integers, so that a change which would move users' stored forecasts is caught."""
    import hashlib

    def mix(key):
        key = (key + 0x9E3779B97F4A7C15) % 2**64
        key = (key ^ key >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        key = (key ^ key >> 27) * 0x94D049BB133111EB % 2**64
        return key ^ key >> 31

    def name(text):
        return int.from_bytes(hashlib.blake2b(text, digest_size=8).digest(), "little")

    unit = mix(mix(2) ^ int.from_bytes(b"41", "big"))
    cell = mix(unit ^ mix(name(b'[5, "units"]') ^ mix(2)))
    expected = special.ndtri(((mix(cell ^ name(b'["y"]')) >> 12) + 0.5) / 2**52)
    records = model("outcomes: {y: {kind: regression, sd: 1}}").simulate(units(42), draws=3, seed=5)
    assert records["y"].iloc[-1] == pytest.approx(expected, rel=1e-14)


def test_whole_numbers_hash_as_their_text():
    rng = np.random.default_rng(3)
    edges = [0, 2**63 - 1, *(10**power + step for power in range(1, 19) for step in (-1, 0, 1))]
    every_half = np.arange(10_000) * 10_001
    numbers = np.r_[edges, every_half, rng.integers(2**63, size=20_000) >> rng.integers(63, size=20_000)]
    for ids in (numbers, -numbers, numbers[numbers < 10**8], numbers[numbers <= 10**8]):
        text = pa.array(list(map(str, ids.tolist())))
        assert np.array_equal(hash_ids([pa.array(ids), pa.array(ids[::-1])]), hash_ids([text, text[::-1]]))
