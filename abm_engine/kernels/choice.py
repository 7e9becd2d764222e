"""Discrete choice."""

from .jit import Floats, Integers, kernel


@kernel
def choose(utility: Floats, chosen: Integers) -> None:
    """The position of the highest utility; utility (K, cells), -inf where unavailable, chosen (cells,).

    utility[0] is overwritten with the maximum.
    """
    best = utility[0]
    for cell in range(chosen.size):
        chosen[cell] = 0
    for alternative in range(1, utility.shape[0]):
        rival = utility[alternative]
        for cell in range(chosen.size):
            value, leader, position = rival[cell], best[cell], chosen[cell]
            chosen[cell] = position + (alternative - position) * (value > leader)
            best[cell] = max(value, leader)


@kernel
def pick(options: Floats, chosen: Integers, out: Floats) -> None:
    """The chosen alternative's value; options (K, 1 or draws, n), chosen and out (draws, n)."""
    for draw in range(out.shape[0]):
        row = min(draw, options.shape[1] - 1)
        for unit in range(out.shape[1]):
            out[draw, unit] = options[chosen[draw, unit], row, unit]
