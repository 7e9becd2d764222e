"""The kernels that stand in for NumPy's functions give just what those give."""

import numpy as np
import pytest

from abm_engine.kernels import totals
from abm_engine.kernels.selection import masked, positions_in_ascending, take
from abm_engine.model.evaluation import evaluate
from abm_engine.model.expressions import parse
from abm_engine.model.values import as_labels, as_numbers

CELLS = 5001
RNG = np.random.default_rng(5)
NUMBERS = RNG.choice([0.0, -0.0, 1.0, 2.5, -7.0, np.inf, np.nan], (2, CELLS))


def assert_identical(ours, numpys):
    assert (ours.shape, ours.dtype, ours.tobytes()) == (numpys.shape, numpys.dtype, numpys.tobytes())


@pytest.mark.parametrize(
    "array", [NUMBERS, NUMBERS[:1], NUMBERS[0, ::-1], NUMBERS[0] > 0, np.arange(CELLS, dtype=np.int32)]
)
@pytest.mark.parametrize("lowest", [0, -1])
def test_take(array, lowest):
    positions = np.append(RNG.integers(0, CELLS, 2 * CELLS - 1), lowest)
    for own in (positions, positions.reshape(2, -1)):
        assert_identical(take(array, own), array.take(own, axis=-1))
    with pytest.raises(IndexError):
        take(array, positions + 1 + CELLS // 2)


@pytest.mark.parametrize("kept", [NUMBERS > 0, NUMBERS[0] > 0, np.array(False)])
def test_masked(kept):
    assert_identical(masked(kept, NUMBERS, -np.inf), np.where(kept, NUMBERS, -np.inf))


@pytest.mark.parametrize("last", [0, 2047, 2048, 1.5, -1, np.nan, np.inf])
def test_logarithms_of_counts(last):
    numbers = np.append(RNG.permutation(CELLS) % 2048, last).astype(float)
    with np.errstate(all="ignore"):
        assert_identical(evaluate(parse("log(x)", None).root, {"x": numbers}), np.log(numbers))


def test_a_histogram_leaves_out_missing_values_and_leaves_its_bins_empty():
    weights, bins = RNG.integers(0, 3, CELLS).astype(float), np.zeros((2**16, 2))
    found = {end: (weight, broken) for weight, broken, end in totals.fill_histogram(NUMBERS, weights, bins)}
    assert found == {
        end: ((weights * (end == NUMBERS)).sum(), (end == 2.5) * ((weights > 0) & (end == NUMBERS)).sum())
        for end in (0, 1, 2.5, -7, np.inf)
    }
    assert not bins.any()


@pytest.mark.parametrize("count", [0, 1, 2, 300])
def test_positions_in_ascending(count):
    known = np.sort(RNG.choice(np.arange(-200, 200), count, replace=False))
    position = {number: at for at, number in enumerate(known)}
    shuffled = RNG.integers(-210, 210, 2000)
    for wanted in (shuffled, np.sort(shuffled), known, known[:0]):
        assert positions_in_ascending(known, wanted).tolist() == [position.get(own, -1) for own in wanted]


@pytest.mark.parametrize("last", [-0.0, 8192, 8193, 0.5, -1, np.nan])
def test_numbers_as_labels(last):
    numbers = np.append(RNG.choice([1.0, 7.0, 300.0], 2 * CELLS - 1), last).reshape(2, -1)
    labels, distinct = as_labels(numbers), np.unique(numbers + 0.0)
    assert labels.levels == tuple(f"{own:g}" for own in distinct if own == own)
    assert labels.codes.dtype == np.int32
    np.testing.assert_array_equal(as_numbers(labels), numbers)
