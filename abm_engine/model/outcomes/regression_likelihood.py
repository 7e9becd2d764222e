"""The likelihood of a `regression`: the density of the observed column, also under `transform: log`."""

from typing import TYPE_CHECKING

import numpy as np

from ...kernels.jit import Floats
from ...problems import Problems
from ..likelihood.evidence import Contribution, Evidence, Guesses
from ..likelihood.point import Point
from ..likelihood.sample import Sample
from ..likelihood.tracked import ONE, ZERO, Tracked

if TYPE_CHECKING:
    from .regression import Regression


class RegressionEvidence(Evidence):
    continuous, is_probability = True, False
    outcome: "Regression"

    def __init__(self, outcome: "Regression", sample: Sample) -> None:
        super().__init__(outcome, sample)
        self.mean, self.normal_indices = sample.design(outcome.mean), [outcome.mean]
        self.response = observed = sample.observed(outcome.name)
        if outcome.in_logs:
            cause = f"'{outcome.name}' is not above 0, so it has no logarithm"
            sample.require(observed > 0, outcome.place / "transform", cause, observed)
            self.response = np.log(np.where(observed > 0, observed, 1.0))

    def contribution(self, point: Point) -> Contribution:
        outcome = self.outcome
        latent = point.latent(
            self.mean, outcome.name, ONE if outcome.sd is None else point.numbers[outcome.sd]
        )
        return Contribution(
            [latent.equals(self.response)], Tracked(-self.response) if outcome.in_logs else ZERO
        )

    def check_support(self, problems: Problems) -> None:
        sd = self.outcome.sd
        if sd is not None and not self.is_estimated(sd) and self.sample.system.values[sd] == 0:
            problems.add(
                self.outcome.place / "sd", "a regression with no error can be simulated but not estimated"
            )
        elif np.ptp(self.response) == 0:
            problems.add(self.outcome.place, f"'{self.outcome.name}' is the same in every row of the data")

    def guess(self, guesses: Guesses, weights: Floats) -> None:
        """Least squares."""
        residual, root = self.response.copy(), np.sqrt(weights)
        columns: dict[int, Floats] = {}
        for slot, values in self.mean.terms:
            if self.is_estimated(slot):
                columns[slot] = columns.get(slot, 0.0) + values * guesses.units[slot]
            else:
                residual -= self.sample.system.values[slot] * values
        if columns:
            matrix = np.column_stack(list(columns.values()))
            solution = np.linalg.lstsq(matrix * root[:, None], residual * root)[0]
            residual -= matrix @ solution
            guesses.values |= {
                slot: b * guesses.units[slot] for slot, b in zip(columns, solution, strict=True)
            }
        sd = float(np.sqrt(np.average(residual**2, weights=weights))) or 1.0
        guesses.units |= {slot: sd * guesses.units[slot] for slot in columns}
        guesses.variances[self.outcome.name] = sd**2
        if self.outcome.sd is not None:
            guesses.values[self.outcome.sd] = guesses.units[self.outcome.sd] = sd
