import numpy as np
import pytest

from abm_engine.kernels.transposition import copy_transposed, draws_in_whole_lines, empty_records


@pytest.mark.parametrize("dtype", [np.float64, np.int64, np.int16])
@pytest.mark.parametrize("all_draws", [32, 35])
@pytest.mark.parametrize(("first_draw", "draws"), [(0, 8), (8, 16), (3, 8), (8, 5), (0, 1)])
def test_a_block_lands_in_its_place_and_nowhere_else(dtype, all_draws, first_draw, draws):
    out = empty_records((12, all_draws), dtype)
    assert out.ctypes.data % 64 == 0
    out[:] = -1
    expected = out.copy()
    block = np.arange(draws * 14.0).reshape(draws, 14)[:, ::2]
    copy_transposed(block, out, range(2, 9), range(first_draw, first_draw + draws))
    expected[2:9, first_draw : first_draw + draws] = block.T
    assert np.array_equal(out, expected)


def test_one_row_stands_for_every_draw_and_an_unaligned_array_is_filled_too():
    out, block = empty_records((1, 25), np.float64)[0, 1:].reshape(3, 8), np.arange(24.0).reshape(8, 3)
    copy_transposed(block, out, range(3), range(8))
    assert np.array_equal(out, block.T)
    copy_transposed(block[:1], out, range(3), range(8))
    assert out.tolist() == [[0] * 8, [1] * 8, [2] * 8]


def test_a_block_that_does_not_fit_is_refused():
    with pytest.raises(ValueError, match="broadcast"):
        copy_transposed(np.ones((8, 5)), empty_records((4, 8), np.float64), range(5), range(8))


def test_draws_are_rounded_down_to_whole_lines_only_where_rows_have_them():
    assert [draws_in_whole_lines(most, 200) for most in (1, 7, 8, 9, 200)] == [1, 7, 8, 8, 200]
    assert draws_in_whole_lines(9, 100) == 9
