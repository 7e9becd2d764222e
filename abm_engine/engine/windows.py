"""The functions that read other rows: `previous`, `following`, `running_sum`, `group_...` and `in_base`."""

from dataclasses import dataclass

import numpy as np

from ..kernels.jit import Flags, Floats, Integers
from ..kernels.windows import FUNCTIONS, fill_window, sort_short_runs
from ..model.values import Labels, Value, as_numbers, is_missing, level_key, spread, spread_array
from ..plan.graph import Bindings, Column, InBase, Rows, Window
from .batch_state import BatchState
from .column_checks import amounts_of, require_finite
from .layout import Layout, flatten


@dataclass(frozen=True)
class Runs:
    """A table's cells in order, cut into runs that share a row above and a group."""

    cells: Integers  # flattened; a cell whose group is missing is in no run
    firsts: Flags  # where each run begins

    @property
    def numbers(self) -> Integers:
        """The run that each position in `cells` lies in, from 1."""
        return np.cumsum(self.firsts)

    def sorted_by(self, key: Floats) -> "Runs":
        """The same runs, each sorted by a key that has a value for every cell. Ties keep their order."""
        cells = self.cells.copy()
        if not sort_short_runs(cells, self.firsts, key):
            cells = self.cells[np.lexsort((key[self.cells], self.numbers))]
        return Runs(cells, self.firsts)


def runs_of(
    state: BatchState, rows: Rows, order: Bindings, group: Column | None, shape: tuple[int, ...]
) -> Runs:
    """The runs of a table's rows, or of its cells, as `shape` says.

    Ties keep the order of repeats or of ids.
    """
    key = (rows, "runs", shape, group, *(column for _, column in order))
    if key not in state.draw_cache:
        if group:
            runs = _divided(
                runs_of(state, rows, order, None, shape), flatten(spread(state.value(group), shape))
            )
        else:
            layout = state.layout(rows)
            above = _cells_above(layout, shape)
            if layout.loaded:
                cells = np.lexsort((np.broadcast_to(layout.loaded.keys, shape).reshape(-1), above))
            else:
                cells = np.argsort(above, kind="stable")
            runs = Runs(cells, _changes(above[cells]))
            for _, column in reversed(order):
                runs = runs.sorted_by(spread_array(as_numbers(state.value(column)), shape).reshape(-1))
        state.draw_cache[key] = runs
    return state.draw_cache[key]


def _changes(values: np.ndarray) -> Flags:
    changed = np.ones(values.size, dtype=np.bool_)
    changed[1:] = values[1:] != values[:-1]
    return changed


def _divided(runs: Runs, groups: Value) -> Runs:
    """Each run cut into one for each group, without the cells whose group is missing."""
    codes, lacking = np.asarray(_codes(groups), dtype=np.float64), is_missing(groups)
    if lacking.any():
        kept = ~lacking[runs.cells]
        runs = Runs(runs.cells[kept], _changes(runs.numbers[kept]))
    runs = runs.sorted_by(codes)
    return Runs(runs.cells, runs.firsts | _changes(codes[runs.cells]))


def _codes(group: Value) -> np.ndarray:
    """A number for each cell's group. Levels that differ only in spelling are one group."""
    if not isinstance(group, Labels):
        return group
    codes = {level_key(level): code for code, level in enumerate(group.levels)}
    return group.lookup([codes[level_key(level)] for level in group.levels], -1, np.int32)


def _cells_above(layout: Layout, shape: tuple[int, ...]) -> Integers:
    """For each flattened cell, a number for its draw and its row of the table that orders are within."""
    above = layout
    rows: Integers = np.arange(layout.size)
    while above.table is not layout.table.within:
        assert above.parent
        rows, above = above.parent_rows[rows], above.parent
    draws = (
        np.arange(shape[0])[:, None]
        if len(shape) == 2
        else 0
        if layout.row_draws is None
        else layout.row_draws
    )
    return (draws * above.size + rows).reshape(-1)


def window_value(state: BatchState, window: Window) -> Value:
    """The function's value in each of the table's rows, or in each cell if it varies between draws."""
    layout, function = state.layout(window.rows), window.function
    shape = layout.shape if state.varies(window) else (layout.size,)
    runs, source = runs_of(state, window.rows, window.order, window.group, shape), state.value(window.source)
    if function.endswith("_sum"):
        amounts = amounts_of(state, window.source)
        finite = require_finite(
            state, amounts, window.source, window.place, "is summed, but is missing or not finite"
        )
        source = amounts if finite.all() else np.where(finite, amounts, 0.0)
    if isinstance(source, Labels) and function != "group_max":
        codes = _along(runs, function, np.where(source.codes < 0, np.nan, source.codes), shape)
        return Labels(np.fmax(codes, -1.0).astype(np.int32), source.levels)
    return _along(runs, function, as_numbers(source), shape)


def _along(runs: Runs, function: str, source: Floats, shape: tuple[int, ...]) -> Floats:
    flat = spread_array(source, shape).reshape(-1)
    out = np.empty(flat.size) if runs.cells.size == flat.size else np.full(flat.size, np.nan)
    fill_window(FUNCTIONS.index(function), flat, runs.cells, runs.firsts, out)
    return out.reshape(shape)


def base_value(state: BatchState, column: InBase) -> Value:
    """The base's value in each of a scenario's cells. Repeated rows are matched by their random keys."""
    value, rows, base_rows = state.value(column.source), column.rows, column.source.rows
    if rows is base_rows:
        return value
    layout, base = state.layout(rows), state.layout(base_rows)
    key = (rows, "in_base", base_rows)
    if key not in state.draw_cache:
        keys, base_keys = layout.keys.reshape(-1), base.keys.reshape(-1)
        order = np.append(np.argsort(base_keys), base_keys.size)  # the last stands for no such row
        found = order[np.searchsorted(base_keys[order[:-1]], keys)]
        is_same = np.append(base_keys, np.uint64(0))[found] == keys
        state.draw_cache[key] = np.where(is_same, found, base_keys.size).reshape(layout.shape)
    cells, flat = state.draw_cache[key], flatten(spread(value, base.shape))
    if isinstance(flat, Labels):
        return Labels(np.append(flat.codes, np.int32(-1))[cells], flat.levels)
    return np.asarray(np.append(as_numbers(flat), np.nan)[cells])
