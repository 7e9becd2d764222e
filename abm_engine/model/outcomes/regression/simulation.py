"""`regression`: index + error, exponentiated under `transform: log`."""

from ....documents.document import Place
from ....kernels.linear_index import exponentiate
from ...block import Block
from ...builder import Builder
from ...observed import revised
from ...outcome import Outcome, Workings
from ...parameters import NOT_NEGATIVE
from ...ranges import Ranges
from ...system_parameters import SystemParameters
from ...values import Value
from .schema import RegressionSpec

_LARGEST_LOGARITHM = 300.0  # the square of its exponential, in a standard error, is still finite


class Regression(Outcome):
    """A linear or log-linear regression with a normal error."""

    Spec = RegressionSpec

    def __init__(self, name: str, spec: RegressionSpec, place: Place, builder: Builder) -> None:
        super().__init__(name, spec, place, builder)
        self.mean = builder.index(spec.mean, place / "mean")
        self.in_logs = spec.transform == "log"
        self.sd = None if spec.sd is None else builder.number(spec.sd, place / "sd", NOT_NEGATIVE)
        self.columns, self.indices, self.error_names = {name: None}, {"mean": self.mean}, (name,)

    def check_errors(self, system: SystemParameters) -> None:
        listed = self.name in system.errors.order
        if listed and self.sd is not None:
            raise (self.place / "sd").error(
                "`errors` already gives this error's variance; keep one of the two"
            )
        if not listed and self.sd is None:
            raise self.place.error("a regression needs `sd`, or a place in `errors`")

    def workings(self, block: Block) -> Workings:
        scale = 1.0 if self.sd is None else block.values[self.sd]
        return {("mean", "error"): block.with_error(self.name, None, scale)}

    def accepts(self, ranges: Ranges) -> bool:
        return not self.in_logs or ranges.are_within(self.mean, high=_LARGEST_LOGARITHM)

    def simulate(self, block: Block) -> dict[str, Value]:
        scale = 1.0 if self.sd is None else block.values[self.sd]
        mean = block.index(self.mean)
        outcome = block.with_error(self.name, mean, scale)
        if self.in_logs:
            logarithm = mean if block.is_empty else outcome
            cause = "this is a logarithm, and too large to exponentiate"
            block.require(logarithm < _LARGEST_LOGARITHM, self.place / "mean", cause, logarithm)
            if not block.is_empty:
                exponentiate(outcome.reshape(-1))
        return revised(self, block, {self.name: outcome})


OUTCOME = Regression
