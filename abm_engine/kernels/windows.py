"""Orders, neighbours and totals along runs of rows. Each run is worked on alone.

`cells` lists the rows in order, and a run begins wherever `firsts` is set.
"""

import numpy as np

from .jit import Flags, Floats, Integers, Keys, kernel

FUNCTIONS = ("previous", "following", "running_sum", "group_sum", "group_max", "group_first")
_PREVIOUS, _FOLLOWING, _RUNNING_SUM, _GROUP_SUM, _GROUP_MAX, _GROUP_FIRST = range(len(FUNCTIONS))
_SHORT_RUN = 200  # up to this length, sorting by insertion is the faster


@kernel
def fill_window(function: int, source: Floats, cells: Integers, firsts: Flags, out: Floats) -> None:
    """Set out[cell], for each of `cells`, to FUNCTIONS[function] of `source`. NaN is missing."""
    last, carried = cells.size - 1, np.nan
    for step in range(cells.size):
        row = last - step if function == _FOLLOWING else step
        begins = firsts[min(row + 1, last) if function == _FOLLOWING else row]
        value = source[cells[row]]
        if function <= _FOLLOWING:
            result, carried = np.nan if begins else carried, value
        elif function <= _GROUP_SUM:
            result = carried = value if begins else carried + value
        else:
            replaces = begins | np.isnan(carried) | ((function == _GROUP_MAX) & (value > carried))
            result = carried = value if replaces else carried
        out[cells[row]] = result
    if function >= _GROUP_SUM:  # the result of a run's last row is that of them all
        for row in range(last - 1, -1, -1):
            own = out[cells[row]]
            out[cells[row]] = carried = own if firsts[row + 1] else carried


@kernel
def sort_short_runs(cells: Integers, firsts: Flags, key: Floats | Keys) -> bool:
    """Sort each run of `cells` by key[cell], keeping the order of ties. At a long run, stop with False."""
    start = 0
    for row in range(cells.size):
        start = row if firsts[row] else start
        if row - start >= _SHORT_RUN:
            return False
        cell, at = cells[row], row
        while at > start and key[cells[at - 1]] > key[cell]:
            cells[at] = cells[at - 1]
            at -= 1
        cells[at] = cell
    return True
