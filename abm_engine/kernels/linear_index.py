"""Sums of terms and errors. Written as loops because BLAS rounds a row differently by its position."""

from .elementary import exp, fma
from .jit import Floats, kernel
from .lanes import LANES, load, store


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
        for start in range(0, out.shape[1], LANES):
            total = load(index, (min(draw, index.shape[0] - 1), start))
            for stream in range(loadings.size):
                if loadings[stream] != 0.0:
                    total = fma(loadings[stream], load(noise, (stream, draw, start)), total)
            store(out, (draw, start), total)


@kernel
def exponentiate(values: Floats) -> None:
    """Replace each of `values` (cells,) with its exponential."""
    for cell in range(values.size):
        values[cell] = exp(values[cell])
