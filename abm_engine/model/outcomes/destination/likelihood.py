"""The likelihood of a `destination`: the chosen zone's utility, less the logsum over all zones.

The first is an ordinary index of the row. The second is computed on the grid of groups by zones, and its
gradient by carrying each zone's probability back through the terms.
"""

from collections import defaultdict

import numpy as np

from ....kernels.jit import Flags, Floats
from ....kernels.outcomes.destination import dot_rows
from ....problems import Problems
from ...index import Index
from ...likelihood.autodiff import Tracked
from ...likelihood.base import Contribution, OutcomeLikelihood, StartingValues
from ...likelihood.point import ParameterPoint
from ...likelihood.sample import Sample
from ...names import LogsumName
from .grid import Grid, Shared
from .simulation import Destination

Gradient = dict[int, Floats]  # by slot, each (groups,)


class DestinationLogsum:
    """The logsum of a destination on a sample, with its gradient. Making one checks every row."""

    def __init__(self, outcome: Destination, sample: Sample, applies: Flags | None = None) -> None:
        self._outcome, self._sample = outcome, sample
        terms, block = outcome.terms, sample.block
        for split in (split for index in terms.of_index.values() for own in index.values() for split in own):
            logsums = [name for name in split.term.expression.names if isinstance(name, LogsumName)]
            if logsums and (logsums != [split.matrix.content] or logsums[0] in split.factor.names):
                raise split.term.expression.place.error(
                    "to be estimated, a destination's term may hold only a logsum that depends on the "
                    "candidate zone, alone or times a factor that does not"
                )
        self._random = [key for key in terms.inputs if isinstance(key, int)]
        self._groups, shape = outcome.groups(block, dict.fromkeys(self._random, 1.0))
        # Whether a row has a value does not depend on the estimates, which may still be `free`.
        outcome.check(
            block, outcome.setting(block, np.nan_to_num(block.values, nan=1.0)), self._groups, shape
        )

    def __call__(self, point: ParameterPoint) -> Tracked:
        outcome, block = self._outcome, self._sample.block
        coefficients = {slot: point.coefficient(slot).value for slot in self._random}
        groups = outcome.groups(block, coefficients)[0] if coefficients else self._groups
        setting = outcome.setting(block, np.array([number.value for number in point.numbers]))
        logsums = np.empty(len(groups))
        gradient: Gradient = defaultdict(lambda: np.zeros(len(groups)))
        wanted = any(number.requires_gradient for number in point.numbers)
        for chunk, grid, odds, logsums[chunk] in outcome.utility.odds(setting, groups.inputs, len(groups)):
            if wanted:
                for slot, own in self._gradient(grid, odds / odds.sum(axis=1, keepdims=True)).items():
                    gradient[slot][chunk] = own
        rows = groups.of_units
        return Tracked(
            logsums[rows], [(point.coefficient(slot), own[rows]) for slot, own in gradient.items()]
        )

    def _gradient(self, grid: Grid, probabilities: Floats) -> Gradient:
        utility = self._outcome.utility
        gradient: Gradient = defaultdict(lambda: np.zeros(grid.size))
        _add_gradient(grid, utility.index, probabilities, gradient)
        if utility.size.terms:
            log_size, rows = utility.log_size(grid)
            gradient[utility.size_coefficient] += _dot(probabilities, (log_size, rows))
            by_size = grid.setting.values[utility.size_coefficient] * np.exp(-log_size)
            _add_gradient(grid, utility.size, probabilities * _finite(by_size)[rows], gradient)
        return gradient


def _finite(values: Floats) -> Floats:
    """The values, with 0 for those of unavailable zones, whose probability is 0."""
    return np.where(np.isfinite(values), values, 0.0)


def _dot(weights: Floats, values: Shared) -> Floats:
    out = np.empty(len(weights))
    dot_rows(weights, *values, out)
    return out


def _add_gradient(grid: Grid, index: Index, adjoint: Floats, gradient: Gradient) -> None:
    """Add the derivatives in an index's coefficients, given those in its value, (groups, zones)."""
    terms = grid.setting.terms
    for split in (split for own in terms.of_index[index].values() for split in own):
        factor, name = _finite(grid.factor(split)), split.matrix.content
        gradient[split.term.slot] += factor * _dot(adjoint, grid.shared(split.matrix))
        if isinstance(name, LogsumName):
            own, rows = grid.narrowed(terms.of_node[split.matrix])
            choice, nested = terms.logits[name], own.logit(name)
            by_logsum = adjoint * (grid.coefficient(split.term.slot) * factor)[:, None]
            for k, utility in enumerate(choice.alternatives.utilities):
                shares = _finite(np.exp(nested.log_probabilities[k]))
                _add_gradient(grid, utility, by_logsum * shares[rows], gradient)
            for _, nest in choice.top.below():
                assert nest.slot is not None
                gradient[nest.slot] += _dot(by_logsum, (nested.derivative_in_scale(nest), rows))


class DestinationLikelihood(OutcomeLikelihood):
    """The probability of each row's chosen zone."""

    outcome: Destination

    def __init__(self, outcome: Destination, sample: Sample) -> None:
        super().__init__(outcome, sample)
        utility, cause = outcome.utility, f"the chosen zone of '{outcome.name}'"
        chosen = sample.values[outcome.name]
        self._logsum = DestinationLogsum(outcome, sample)
        available = np.ones(sample.size, dtype=np.bool_)
        if utility.available:
            available = sample.numbers(utility.available) != 0
            sample.require(available, utility.available.place, f"{cause} is not available", chosen)
        self._index, self._size = (
            sample.design(utility.index, available),
            sample.design(utility.size, available),
        )
        if self._size.terms:
            weights = np.nan_to_num(sample.system.values, nan=1.0)
            size = sum(weights[slot] * values for slot, values in self._size.terms)
            sample.require((size > 0) | ~available, utility.size.place, f"{cause} has no size", chosen)

    def contribution(self, point: ParameterPoint) -> Contribution:
        utility = point.index(self._index)
        if self._size.terms:
            utility += point.numbers[self.outcome.utility.size_coefficient] * point.index(self._size).log()
        return Contribution(log_factor=utility - self._logsum(point))

    def check_support(self, problems: Problems) -> None:
        size = self.outcome.utility.size
        if size.terms and all(self.is_estimated(term.slot) for term in size.terms):
            problems.add(size.place, "only the ratios of size weights can be estimated; fix one of them at 1")
        if self.outcome.capacity:
            problems.warn(self.outcome.name, "its capacity plays no part in estimation, only in forecasts")

    def guess(self, guesses: StartingValues, weights: Floats) -> None:
        """Start with size weights that make each term about as large as the first, and a coefficient of 1."""
        guesses.values[self.outcome.utility.size_coefficient] = 1.0
        fixed = [slot for slot, _ in self._size.terms if not self.is_estimated(slot)]
        for slot, _ in self._size.terms if fixed else []:
            level = self.sample.system.values[fixed[0]] or 1.0
            guesses.values[slot] = level * guesses.units[slot] / guesses.units[fixed[0]]
        guesses.units |= {slot: guesses.values[slot] for slot, _ in self._size.terms if fixed}


LIKELIHOOD, LOGSUM = DestinationLikelihood, DestinationLogsum
