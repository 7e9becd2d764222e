"""Expressions, indices and logsums on a grid of a few groups of units by every zone.

Each is computed on the distinct combinations of its own inputs. So a skim's row is read once for an origin,
however many incomes that origin has.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ....kernels.jit import Floats, Integers
from ....kernels.matrix_rows import ONES, MatrixRows
from ....kernels.outcomes.destination import fill_logsums, fill_utilities
from ...evaluation import apply
from ...expressions import Expression, ExpressionNode
from ...index import Index
from ...names import LogsumName, ZonalName
from ...values import Value, as_numbers, spread_array
from ...zonal import Zonal, Zones
from ..choice.nests import NestedUtilities
from .groups import distinct, runs_of_groups
from .terms import CandidateTerms, Input, Inputs, SplitTerm

Shared = tuple[Floats, Integers]  # a matrix of (rows, zones), and the row of each group
Part = tuple[Any, MatrixRows]  # a factor, which is one number or (groups,), and the rows that it multiplies

_MOST_GROUPS = 4096
_MOST_CELLS = 3_000_000  # in all the matrices that a grid computes
_MASK_OF_FLAG = np.array([-np.inf, 0.0])
_ROW_OF_ONES = MatrixRows(np.array([ONES]))


class SumOfParts:
    """Parts and masks laid out for the kernels, each as (groups, parts)."""

    def __init__(self, size: int, parts: Sequence[Part], masks: Sequence[MatrixRows] = ()) -> None:
        self._kept = parts, masks  # the addresses hold only while these do
        self.factors = _columns([factor for factor, _ in parts], size, np.float64)
        self.addresses = _columns([rows.addresses for _, rows in parts], size, np.int64)
        self._masks = _columns([rows.addresses for rows in masks], size, np.int64)

    def fill(self, out: Floats, groups: slice = slice(None)) -> Floats:
        """Fill and return `out` (groups, zones) with some groups' sums, under their masks."""
        fill_utilities(self.factors[groups], self.addresses[groups], self._masks[groups], out)
        return out


def _columns(columns: Sequence[Any], size: int, dtype: type) -> np.ndarray:
    table: np.ndarray = np.empty((size, len(columns)), dtype=dtype)
    for position, column in enumerate(columns):
        table[:, position] = column
    return table


@dataclass(frozen=True)
class Setting:
    """What all the grids of one destination share."""

    terms: CandidateTerms
    zones: Zones
    zonal: Mapping[str, Zonal]
    values: Floats  # the parameters, by slot
    same_for_all: dict[Any, Any] = field(default_factory=dict)  # the results that have no input


class Grid:
    """Some groups by every zone. Each input is (groups,)."""

    def __init__(self, setting: Setting, inputs: Mapping[Input, Value], size: int) -> None:
        self.setting, self.inputs, self.size = setting, inputs, size
        self.shape = (size, len(setting.zones))
        self._results = {} if inputs else setting.same_for_all
        self._narrowed: dict[Inputs, tuple[Grid, Integers]] = {}
        self._rows: dict[ExpressionNode, MatrixRows] = {}

    def cut(self, groups: slice) -> "Grid":
        """The grid of a run of the groups."""
        inputs = {key: own[groups] for key, own in self.inputs.items()}
        return Grid(self.setting, inputs, groups.stop - groups.start)

    def pieces(self, first: int = 0) -> Iterator[tuple[int, "Grid"]]:
        """Runs of groups whose matrices are small enough to hold: each one's first group, and its grid."""
        length = _MOST_GROUPS
        if 0 < self.size <= length:
            counts = self.setting.terms.matrix_counts.items()
            cells = self.shape[1] * sum(count * self.narrowed(own)[0].size for own, count in counts if own)
            if cells <= _MOST_CELLS or self.size == 1:
                yield first, self
                return
            length = -(-self.size // -(-cells // _MOST_CELLS))
        for run in runs_of_groups(self.size, length):
            yield from self.cut(run).pieces(first + run.start)

    def narrowed(self, inputs: Inputs) -> tuple["Grid", Integers]:
        """The grid of the distinct combinations of some inputs, and the row in it of each group."""
        if len(inputs) == len(self.inputs):
            return self, np.arange(self.size)
        if inputs not in self._narrowed:
            own = {key: value for key, value in self.inputs.items() if key in inputs}
            rows, kept = distinct(own.values(), self.size)
            grid = Grid(self.setting, {key: value[kept] for key, value in own.items()}, kept.size)
            self._narrowed[inputs] = grid, rows
        return self._narrowed[inputs]

    def value(self, node: ExpressionNode) -> Any:
        """An expression's value, in a shape that broadcasts to (groups, zones)."""
        if node in self.inputs:
            return self.inputs[node][:, None]
        if node not in self._results:
            name = node.content
            if node.operation != "name":
                self._results[node] = apply(node, [self.value(operand) for operand in node.operands])
            elif isinstance(name, ZonalName):
                return self.setting.zonal[name]
            else:
                return self._logsum(name) if isinstance(name, LogsumName) else self.setting.zones.every
        return self._results[node]

    def shared(self, node: ExpressionNode) -> Shared:
        """An expression's numbers on the distinct combinations of its inputs."""
        grid, rows = self.narrowed(self.setting.terms.of_node[node])
        return spread_array(as_numbers(grid.value(node)), grid.shape), rows

    def rows(self, node: ExpressionNode) -> MatrixRows:
        """An expression's numbers as the kernels take them. A skim's rows are not copied."""
        if node.operation == "number" and node.content == 1.0:
            return _ROW_OF_ONES
        if node not in self._rows:
            if self.setting.terms.is_skim_row(node):
                skim, origin, _, *level = map(self.value, node.operands)
                self._rows[node] = skim.rows_from(origin, *level)
            else:
                self._rows[node] = MatrixRows.of(*self.shared(node))
        return self._rows[node]

    def factor(self, split: SplitTerm) -> Floats:
        """The part of a term that does not depend on the candidate, without its coefficient, (groups,)."""
        return spread_array(as_numbers(self.value(split.factor)).reshape(-1), (self.size,))

    def coefficient(self, slot: int) -> Any:
        """A coefficient: one number, or (groups,) if it is random."""
        return self.inputs.get(slot, self.setting.values[slot])

    def total(self, parts: Sequence[Part], masks: Sequence[MatrixRows] = ()) -> Floats:
        """Σ factor × rows, (groups, zones): -inf where a mask is, and else NaN where a part has no value."""
        return SumOfParts(self.size, parts, masks).fill(np.empty(self.shape))

    def parts(self, index: Index) -> list[Part]:
        """An index as parts for `total`. The terms that share their inputs are summed on those alone."""
        parts: list[Part] = []
        for inputs, splits in self.setting.terms.of_index[index].items():
            grid, rows = self.narrowed(inputs if len(splits) > 1 else frozenset(self.inputs))
            with np.errstate(all="ignore"):
                terms = [
                    (grid.coefficient(s.term.slot) * grid.factor(s), grid.rows(s.matrix)) for s in splits
                ]
            parts += terms if grid is self else [(1.0, MatrixRows.of(grid.total(terms), rows))]
        return parts

    def availability(self, condition: Expression | None) -> MatrixRows:
        """A mask: 0 where a condition holds, -inf where it does not, and NaN where it is missing."""
        if condition is None:
            return self.same_row(np.zeros(self.shape[1]))
        grid, rows = self.narrowed(self.setting.terms.of_node[condition.root])
        holds = grid.value(condition.root)
        if isinstance(holds, np.ndarray) and holds.dtype == np.bool_:
            mask = _MASK_OF_FLAG.take(holds)
        else:
            with np.errstate(invalid="ignore"):
                mask = np.where((numbers := as_numbers(holds)) == 0, -np.inf, numbers * 0.0)
        return MatrixRows.of(spread_array(np.asarray(mask), grid.shape), rows)

    @staticmethod
    def same_row(values: Floats) -> MatrixRows:
        """One row of (zones,) for every group."""
        return MatrixRows.of(values[None], np.zeros(1, dtype=np.int64))

    def _logsum(self, name: LogsumName) -> Floats:
        if (name, "logsum") not in self._results:
            choice = self.setting.terms.logits[name]
            alternatives = zip(choice.alternatives.utilities, choice.alternatives.conditions, strict=True)
            by_alternative = [
                [*self.parts(index), (0.0, self.availability(own))] for index, own in alternatives
            ]
            parts = SumOfParts(self.size, [part for own in by_alternative for part in own])
            nests, members, nest_starts = choice.top.flattened
            self._results[name, "logsum"] = out = np.empty(self.shape)
            fill_logsums(
                parts.factors, parts.addresses, np.cumsum([0, *map(len, by_alternative)]), members,
                nest_starts, np.array([nest.scale(self.setting.values) for nest in nests]), out,
            )  # fmt: skip
        return self._results[name, "logsum"]

    def logit(self, name: LogsumName) -> NestedUtilities:
        """The utilities of the logit behind a logsum, for each group and candidate."""
        if name not in self._results:
            choice = self.setting.terms.logits[name]
            utilities = [
                self.total(self.parts(index), [self.availability(condition)])
                for index, condition in zip(
                    choice.alternatives.utilities, choice.alternatives.conditions, strict=True
                )
            ]
            self._results[name] = NestedUtilities(choice.top, utilities, self.setting.values)
        return self._results[name]
