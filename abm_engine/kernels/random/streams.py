"""Counter-based random numbers: each is a hash of its seed, table, unit id, draw and stream name.

    unit key = hash(id)
    cell key = mix(unit key ^ mix(hash(seed, table) ^ mix(draw)))
    number   = inverse CDF(mix(cell key ^ hash(stream name)))

Stored forecasts can be repeated only while these stay as they are.
"""

import functools
import hashlib
import json

import numpy as np

from ..elementary import from_bits, log
from ..jit import Floats, Integers, Keys, inlined, kernel
from ..lanes import LANES, load, store
from ..normal_cdf.univariate import to_quantiles

_ONE_BITS = 0x3FF0000000000000
_GOLDEN = 0x9E3779B97F4A7C15


@functools.lru_cache(maxsize=4096, typed=True)
def name_key(*parts: str | int) -> np.uint64:
    """The 64-bit hash of a name, such as a stream's, or of a seed and a table's name."""
    digest = hashlib.blake2b(json.dumps(parts).encode(), digest_size=8).digest()
    return np.uint64(int.from_bytes(digest, "little"))


@inlined
def mix(key: np.uint64) -> np.uint64:
    """The SplitMix64 hash of a key: a bijection in which every input bit moves every output bit."""
    key = key + np.uint64(_GOLDEN)
    key = (key ^ (key >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    key = (key ^ (key >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return key ^ (key >> np.uint64(31))


@inlined
def uniform(cell: np.uint64, stream: np.uint64) -> float:
    """A cell's uniform number in a stream: the midpoint of one of 2^52 equal parts of (0, 1)."""
    fraction = mix(cell ^ stream) >> np.uint64(12)
    return from_bits(fraction | np.uint64(_ONE_BITS)) - (1.0 - 2.0**-53)


@inlined
def advance(state: np.uint64) -> np.uint64:
    """The next counter of a cell's own sequence, for samplers that need many numbers."""
    return state + np.uint64(_GOLDEN)


@kernel
def fill_cell_keys(unit_keys: Keys, run_key: np.uint64, first_draw: int, out: Keys) -> None:
    """Fill `out` (draws, n) with the key of each draw of each unit, from `unit_keys` (n,)."""
    for draw in range(out.shape[0]):
        draw_key = mix(run_key ^ mix(np.uint64(first_draw + draw)))
        for unit in range(unit_keys.size):
            out[draw, unit] = mix(unit_keys[unit] ^ draw_key)


@kernel
def fill_repeat_keys(parent_cells: Keys, table_key: np.uint64, numbers: Integers, out: Keys) -> None:
    """Fill `out` with the cell keys of rows made by `repeat`, from their parents' keys and their numbers.

    All three arrays are (rows,).
    """
    for row in range(out.size):
        out[row] = mix(parent_cells[row] ^ mix(table_key ^ mix(np.uint64(numbers[row]))))


@kernel
def _fill_uniform(cells: Keys, stream: np.uint64, out: Floats) -> None:
    for start in range(0, cells.size, LANES):
        store(out, start, uniform(load(cells, start), stream))


@kernel
def _to_negated_logs(values: Floats) -> None:
    for start in range(0, values.size, LANES):
        store(values, start, -log(load(values, start)))


def fill_normal(cells: Keys, stream: np.uint64, out: Floats) -> None:
    """Fill `out` (cells,) with one stream's standard normal for each of the keys `cells` (cells,)."""
    _fill_uniform(cells, stream, out)
    to_quantiles(out)


def fill_gumbel(cells: Keys, stream: np.uint64, out: Floats) -> None:
    """Fill `out` (cells,) with one stream's standard Gumbel for each of the keys `cells` (cells,)."""
    # Short loops overlap their iterations better than one long one.
    _fill_uniform(cells, stream, out)
    _to_negated_logs(out)
    _to_negated_logs(out)
