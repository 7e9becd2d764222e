"""The positions of zone ids among the zones, and the cells of skims at such positions."""

import numpy as np
from numpy.typing import NDArray

from .jit import Floats, Integers, kernel
from .matrix_rows import row_at

Positions = NDArray[np.int32]  # among the zones; -1 is missing, and -2 is not a zone


@kernel
def find_positions(ids: Floats, lowest: float, by_offset: Positions, out: Positions) -> None:
    """by_offset[id − lowest] for each id; -1 where it is missing, and -2 where it lies outside or between."""
    for row in range(ids.size):
        offset = ids[row] - lowest
        whole = np.uint32(offset if (offset >= 0) & (offset < by_offset.size) else 0.0)
        found = by_offset[whole]
        out[row] = found if lowest + whole == ids[row] else -1 if np.isnan(offset) else -2


@kernel
def read_pairs(
    skims: Integers, zones: int, levels: Positions, origins: Positions, destinations: Positions, out: Floats
) -> None:
    """Each row's cell in the skim at the address skims[level]; NaN where a key is negative."""
    for row in range(out.size):
        level, origin, destination = levels[row], origins[row], destinations[row]
        if (level | origin | destination) < 0:
            out[row] = np.nan
        else:
            out[row] = row_at(skims[level], zones * zones)[origin * zones + destination]
