"""Weighted sums by draw and group, which add up over batches."""

from collections.abc import Callable, Sequence

import numpy as np

from ..kernels import totals
from ..kernels.jit import Floats
from ..model.values import Labels, as_labels, as_numbers, is_plain_number, level_key, spread_array
from ..plan.charts import ChartNode
from ..plan.graph import Column, Histogram, Tally, TravelSplit
from .evaluator import Evaluator
from .layout import Layout
from .section_groups import groups_by_section

ALL, MISSING = "all", "(missing)"
TOTAL, POSITIVE, COVERED = range(3)  # the sums of a numeric column; a column of levels has one for each
HISTOGRAM_DRAWS = 4
_BINS = "bins to work in"
FOLDS = 10  # a chart's draws are pooled into this many, so that a map's sums stay small


class Groups:
    """Labels in the order met. Those that differ only in spelling, as North and north, are one group."""

    def __init__(self) -> None:
        self.labels: list[str] = []
        self._positions: dict[str | float, int] = {}
        self._met: dict[str, int] = {}

    def positions(self, labels: Sequence[str]) -> list[int]:
        """The position of each label's group. A new label starts a group."""
        return [self._met[label] if label in self._met else self._meet(label) for label in labels]

    def _meet(self, label: str) -> int:
        # 01 and 1 are different codes, as are 1.10 and 1.1, though a model would take them for one level.
        key = level_key(label)
        is_code = not isinstance(key, str) and label[:1].isdigit() and not is_plain_number(label)
        key = label if is_code else key
        position = self._met[label] = self._positions.setdefault(key, len(self.labels))
        if position == len(self.labels):
            self.labels.append(label)
        self.labels[position] = max(self.labels[position], label)
        return position


class Sums(Groups):
    """`array` is (draws, groups, sums)."""

    def __init__(self, draws: int) -> None:
        super().__init__()
        self.array = np.zeros((draws, 0, 0))

    def add(self, labels: Sequence[str], first_draw: int, array: Floats) -> None:
        """Add an array of (draws, labels, sums), whose draws start at `first_draw`."""
        in_place = list(labels) == self.labels
        positions = [] if in_place else self.positions(labels)
        if self.array.shape[1:] != (len(self.labels), array.shape[2]):
            grown = np.zeros((len(self.array), len(self.labels), array.shape[2]))
            grown[:, : self.array.shape[1], : self.array.shape[2]] = self.array
            self.array = grown
        target = self.array[first_draw : first_draw + len(array)]
        if in_place:
            target += array
        elif len(set(positions)) == len(positions):
            target[:, positions] += array
        else:  # several spellings of one group
            np.add.at(target.swapaxes(0, 1), positions, array.swapaxes(0, 1))


class _Bins(Sums):
    """`array` is (1, bins, 3): a bin's weight, its values that are not whole, and its end nearer 0.

    The bins have no labels, and stand in the order of their ends.
    """

    def __init__(self) -> None:
        super().__init__(1)
        self.array = np.zeros((1, 0, 3))

    def add(self, labels: Sequence[str], first_draw: int, array: Floats) -> None:
        if not self.array.size:
            self.array = array[:, np.argsort(array[0, :, 2])]
            return
        if np.array_equal(self.array[0, :, 2], array[0, :, 2]):
            self.array[0, :, :2] += array[0, :, :2]
            return
        weights, fractional, ends = np.concatenate([self.array[0], array[0]]).T
        ends, bins = np.unique(ends, return_inverse=True)
        sums = [np.bincount(bins, own, ends.size) for own in (weights, fractional)]
        self.array = np.column_stack([*sums, ends])[None]


class _FoldedSums(Sums):
    """`array` is (folds, groups, 3). Draw d is in fold d mod `FOLDS`."""

    def __init__(self, draws: int) -> None:
        super().__init__(min(draws, FOLDS))

    def add(self, labels: Sequence[str], first_draw: int, array: Floats) -> None:
        folded = np.zeros((len(self.array), *array.shape[1:]))
        np.add.at(folded, np.arange(first_draw, first_draw + len(array)) % FOLDS, array)
        super().add(labels, 0, folded)


def empty_sums(node: Tally | Histogram | TravelSplit | ChartNode, draws: int) -> Sums:
    """The sums of a node before any row is added."""
    if isinstance(node, ChartNode):
        return _FoldedSums(draws)
    if isinstance(node, TravelSplit):
        return Sums(1)  # its draws are added together
    return Sums(draws) if isinstance(node, Tally) else _Bins()


_UNGROUPED = Labels(np.zeros((1, 1), dtype=np.int32), (ALL,))


def group_labels(evaluator: Evaluator, group: Column) -> Labels:
    """A column as groups, with missing values as a group of their own."""
    cache, key = evaluator.cache_for(group), (group, "groups")
    if key not in cache:
        labels = as_labels(evaluator.value(group))
        if (labels.codes < 0).any():
            labels = Labels(
                np.where(labels.codes < 0, np.int32(len(labels.levels)), labels.codes),
                (*labels.levels, MISSING),
            )
        cache[key] = labels
    return cache[key]


def _weights(evaluator: Evaluator, weight: Column | None, layout: Layout) -> Floats:
    return (
        np.ones(layout.size)
        if weight is None
        else spread_array(as_numbers(evaluator.value(weight)), (layout.size,))
    )


def add_tally(evaluator: Evaluator, tally: Tally, sums: Sums) -> None:
    """Add the present draws' weighted sums of a column, by group.

    In a run of one draw, the sums of the batch's sections stand in the place of draws.
    """
    layout, values = evaluator.layout(tally.column.rows), evaluator.value(tally.column)
    groups = _UNGROUPED if tally.group is None else group_labels(evaluator, tally.group)
    kernel: Callable[..., None] = totals.sum_levels if isinstance(values, Labels) else totals.sum_amounts
    cells, width = (values.codes, len(values.levels)) if isinstance(values, Labels) else (values, 3)
    count, by_section = len(groups.levels), evaluator.sections > 1
    out = np.zeros((evaluator.sections if by_section else len(layout.draws), count, width))
    shape, codes, target = layout.shape, np.atleast_2d(groups.codes), out
    if layout.row_draws is not None:  # repeated rows are one long row, in which each draw's groups are apart
        # A spare draw keeps the kernel on one path, so that rounding does not follow how many go at once.
        spare = np.zeros((len(out) + 1, *out.shape[1:]))
        shape, target, out = (1, layout.size), spare.reshape(1, -1, width), spare[:-1]
        codes = ((layout.sections if by_section else layout.row_draws) * count + codes).astype(np.int32)
    if layout.size:
        cells, codes = spread_array(cells, shape), spread_array(codes, codes.shape)
        weights = _weights(evaluator, tally.weight, layout)
        if by_section and layout.row_draws is None:
            sections = (
                [(rows, groups.codes, slice(None)) for rows in layout.rows_by_section]
                if tally.group is None
                else groups_by_section(evaluator, tally.group, groups)
            )
            for own, (rows, own_codes, present) in zip(out, sections, strict=False):
                kernel(cells[0, rows][None], weights[rows], own_codes, own[None, present])
        else:
            kernel(cells, weights, codes, target)
    sums.add(groups.levels, layout.draws.start, out)


def add_histogram(evaluator: Evaluator, histogram: Histogram, sums: Sums) -> None:
    """For each bin, its weight in the first draws, and how many of its values are not whole.

    Each whole number up to 32 has a bin of its own.
    """
    layout = evaluator.layout(histogram.column.rows)
    values = spread_array(as_numbers(evaluator.value(histogram.column)), layout.shape)
    weights, wanted = _weights(evaluator, histogram.weight, layout), HISTOGRAM_DRAWS - layout.draws.start
    if layout.row_draws is None:
        values = values[:wanted]
    else:
        kept = np.searchsorted(layout.row_draws, wanted)
        values, weights = values[None, :kept], weights[:kept]
    if _BINS not in evaluator.batch_cache:
        evaluator.batch_cache[_BINS] = np.zeros((1 << (64 - totals.BIN_SHIFT), 2))
    filled = totals.fill_histogram(np.ascontiguousarray(values), weights, evaluator.batch_cache[_BINS])
    sums.add((), 0, filled[None])
