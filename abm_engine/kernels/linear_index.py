"""Sums of terms and errors. Written as loops because BLAS rounds a row differently by its position."""

from .elementary import exp, fma
from .jit import Floats, kernel, row_for


@kernel
def add_term(coefficient: float, term: Floats, total: Floats) -> None:
    """Add coefficient · term to `total`. Both are (cells,)."""
    for cell in range(total.size):
        total[cell] = fma(coefficient, term[cell], total[cell])


@kernel
def add_errors(index: Floats, loadings: Floats, noise: Floats, out: Floats) -> None:
    """Fill `out` (draws, n) with index + Σ loadings[j] · noise[j].

    `index` is (1 or draws, n), `loadings` (J,) and `noise` (J, draws, n).
    """
    for draw in range(out.shape[0]):
        source, target = row_for(index, draw), out[draw]
        for unit in range(target.size):
            target[unit] = source[unit]
        for stream in range(loadings.size):
            loading, values = loadings[stream], noise[stream, draw]
            if loading != 0.0:
                for unit in range(target.size):
                    target[unit] = fma(loading, values[unit], target[unit])


@kernel
def exponentiate(values: Floats) -> None:
    """Replace each of `values` (cells,) with its exponential."""
    for cell in range(values.size):
        values[cell] = exp(values[cell])
