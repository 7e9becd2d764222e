"""Standard normals one at a time, by the ziggurat method of Marsaglia and Tsang (2000).

Samplers that cannot know ahead how many normals a cell needs use this. It is exact, and several times
faster than a scalar quantile. A `state` starts as mix(cell ^ stream), and each call returns the next one.
"""

import math

import numpy as np

from ..jit import Floats, Keys, inlined, kernel
from .streams import advance, mix, uniform

_LAYERS = 256
_TAIL_START = 3.6541528853610088  # the one for which 256 layers of equal area reach the top exactly


def _layer_widths() -> Floats:
    """From the base, which stands in for the tail as well, to the top."""
    height = math.exp(-0.5 * _TAIL_START**2)
    area = _TAIL_START * height + math.sqrt(math.pi / 2) * math.erfc(_TAIL_START / math.sqrt(2))
    widths = [area / height, _TAIL_START]
    for _ in range(_LAYERS - 2):
        height += area / widths[-1]
        widths.append(math.sqrt(-2 * math.log(height)))
    return np.array([*widths, 0.0])


_WIDTHS = _layer_widths()
_HEIGHTS = np.exp(-0.5 * _WIDTHS**2)


@inlined
def next_uniform(state: np.uint64) -> tuple[float, np.uint64]:
    """A uniform number in (0, 1), and the next state."""
    return uniform(state, np.uint64(0)), advance(state)


@inlined
def _propose(state: np.uint64) -> tuple[float, np.uint64]:
    """A point along a layer, and the layer: from the high 53 bits and the low 8."""
    bits = mix(state)
    layer = bits & np.uint64(_LAYERS - 1)
    return ((np.int64(bits) >> 11) + 0.5) * 2.0**-52 * _WIDTHS[layer], layer


@inlined
def next_normal(state: np.uint64) -> tuple[float, np.uint64]:
    """A standard normal number, and the next state."""
    x, layer = _propose(state)
    if abs(x) < _WIDTHS[layer + np.uint64(1)]:
        return x, advance(state)
    return _next_normal_slowly(state)


@kernel
def fill_next_normals(states: Keys, cells: int, out: Floats) -> None:
    """Fill the first `cells` columns of `out` with the next normals of their `states`, and move those on."""
    for row in range(out.shape[0]):
        for cell in range(cells):
            out[row, cell], states[cell] = next_normal(states[cell])


@kernel
def _next_normal_slowly(state: np.uint64) -> tuple[float, np.uint64]:
    """`next_normal` for a proposal that falls in a layer's wedge or in the tail."""
    while True:
        x, layer = _propose(state)
        state, above = advance(state), layer + np.uint64(1)
        if abs(x) < _WIDTHS[above]:
            return x, state
        while layer == 0:
            first, state = next_uniform(state)
            second, state = next_uniform(state)
            beyond = -math.log(first) / _TAIL_START
            if -2.0 * math.log(second) > beyond * beyond:
                return math.copysign(_TAIL_START + beyond, x), state
        height, state = next_uniform(state)
        if _HEIGHTS[layer] + height * (_HEIGHTS[above] - _HEIGHTS[layer]) < math.exp(-0.5 * x * x):
            return x, state
