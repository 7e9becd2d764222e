"""A destination's utility of every zone, and why a row of it has no value."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from ....kernels.jit import Floats, Integers
from ....kernels.matrix_rows import MatrixRows
from ....kernels.outcomes.destination import exponentiate_rows
from ...evaluation import describe_gaps
from ...expressions import Expression, ExpressionNode
from ...index import Index
from ...names import LogsumName
from ...values import Value, as_numbers
from ...zonal import UnknownKey
from .grid import Grid, Setting, Shared, SumOfParts
from .groups import chunks, runs_of_groups
from .terms import Input

OddsUser = Callable[[slice, Floats, Floats], None]

_CELLS_IN_CACHE = 40_000  # odds that stay in the processor's own cache from one kernel to the next


@dataclass(frozen=True, eq=False)
class ZoneUtility:
    """V = index + size coefficient × ln size + shadow price, in the zones that are available."""

    index: Index
    size: Index
    size_coefficient: int  # its slot
    available: Expression | None

    def log_size(self, grid: Grid) -> Shared:
        """The logarithm of each zone's size: -inf where it is 0, and NaN where it is negative or missing."""
        own, rows = grid.narrowed(grid.setting.terms.size_inputs)
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.log(own.total(own.parts(self.size))), rows

    def _logsum_terms(self, grid: Grid) -> list[ExpressionNode]:
        """The logsums that stand as terms. A zone that none of their alternatives reaches is unavailable."""
        splits = (split for own in grid.setting.terms.of_index[self.index].values() for split in own)
        return [split.matrix for split in splits if split.matrix.content in grid.setting.terms.logits]

    def _parts(self, grid: Grid, shadow_prices: Floats | None) -> SumOfParts:
        try:
            parts, masks = grid.parts(self.index), list(map(grid.rows, self._logsum_terms(grid)))
            if self.available or not (masks or self.size.terms):
                masks.append(grid.availability(self.available))
            if self.size.terms:
                masks.append(MatrixRows.of(*self.log_size(grid)))
                parts.append((grid.setting.values[self.size_coefficient], masks[-1]))
        except UnknownKey as error:
            raise self.index.place.error(str(error)) from None
        if shadow_prices is not None:
            masks.append(grid.same_row(shadow_prices))
            parts.append((1.0, masks[-1]))
        return SumOfParts(grid.size, parts, masks)

    def on(self, grid: Grid, shadow_prices: Floats | None = None) -> Floats:
        """The utilities, (groups, zones): -inf where unavailable, and NaN where a term has no value."""
        return self._parts(grid, shadow_prices).fill(np.empty(grid.shape))

    def odds(
        self, setting: Setting, inputs: Mapping[Input, Value], size: int, shadow_prices: Floats | None = None
    ) -> Iterator[tuple[slice, Grid, Floats, Floats]]:
        """For a few groups at a time: which they are, their grid, the odds of each zone, and their logsums.

        Odds are exp(V) over the group's largest. A logsum is NaN or -inf where a group cannot choose.
        `logsums` is faster, but has no grid for each run, and cuts the groups at other places, which would
        change how shadow prices round.
        """
        whole = Grid(setting, inputs, size)
        for chunk in chunks(size, len(setting.zones)):
            grid = whole.cut(chunk)
            odds, logsums = self.on(grid, shadow_prices), np.empty(grid.size)
            exponentiate_rows(odds, np.empty(grid.size), logsums)
            yield chunk, grid, odds, logsums

    def logsums(
        self, whole: Grid, shadow_prices: Floats | None = None, use_odds: OddsUser | None = None
    ) -> Floats:
        """Each group's logsum, which is NaN or -inf where it cannot choose.

        `use_odds` is given each few groups in turn, with their odds and the sums of those.
        """
        logsums, totals, zones = np.empty(whole.size), np.empty(whole.size), whole.shape[1]
        space = np.empty((max(1, _CELLS_IN_CACHE // zones), zones))
        for first, grid in whole.pieces():
            parts = self._parts(grid, shadow_prices)
            for run in runs_of_groups(grid.size, len(space)):
                groups = slice(first + run.start, first + run.stop)
                odds = parts.fill(space[: run.stop - run.start], run)
                exponentiate_rows(odds, totals[groups], logsums[groups])
                if use_odds:
                    use_odds(groups, odds, totals[groups])
            del parts  # before the next piece's matrices are made
        return logsums

    def diagnose(self, grid: Grid) -> tuple[Expression, str]:
        """The expression that leaves a grid of one group without a utility somewhere, and words for it."""
        zone = int(np.isnan(self.on(grid)[0]).argmax())

        def cell(node: ExpressionNode) -> float:
            return float(np.broadcast_to(as_numbers(grid.value(node)), grid.shape)[0, zone])

        def blamed(index: Index, condition: Expression | None) -> Iterator[Expression]:
            if condition and not np.isfinite(cell(condition.root)):
                yield condition
            if condition and cell(condition.root) == 0:
                return
            for split in (split for own in grid.setting.terms.of_index[index].values() for split in own):
                for name in split.matrix.names & grid.setting.terms.logits.keys():
                    assert isinstance(name, LogsumName)
                    modes = grid.setting.terms.logits[name].alternatives
                    for own in zip(modes.utilities, modes.conditions, strict=True):
                        yield from blamed(*own)
                if not np.isfinite(cell(split.factor) * cell(split.matrix)):
                    yield split.term.expression

        at = f"for zone {grid.setting.zones.ids[zone]}"
        for expression in (*blamed(self.index, self.available), *blamed(self.size, None)):
            gap = describe_gaps(expression.root, grid.value, grid.shape, (0, zone), grid.inputs)
            return expression, gap or f"`{expression.text}` is not finite {at}"
        if self.size.terms and np.isnan(self.log_size(grid)[0][0, zone]):
            return self.size.terms[0].expression, f"the size is negative {at}"
        return self.index.terms[0].expression, f"the sum of the terms is not finite {at}"


def one_group(setting: Setting, inputs: Mapping[Input, Value], group: int | Integers) -> Grid:
    """The grid of a single group."""
    return Grid(setting, {key: own[np.atleast_1d(group)] for key, own in inputs.items()}, 1)
