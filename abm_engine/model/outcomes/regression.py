"""`regression`: index + error, exponentiated under `transform: log`."""

from typing import TYPE_CHECKING, Literal

from ...documents import Place
from ...kernels.linear import exponentiate
from ...schemas import Schema
from ..block import Block
from ..builder import Builder
from ..parameters import NOT_NEGATIVE, IndexSpec, Number
from ..values import Value
from .base import Outcome, Workings

if TYPE_CHECKING:
    from ..likelihood.evidence import Evidence
    from ..likelihood.sample import Sample
    from ..system import System

_LARGEST_LOGARITHM = 300.0  # the square of its exponential, in a standard error, is still finite


class RegressionSpec(Schema):
    kind: Literal["regression"]
    mean: IndexSpec = {}
    transform: Literal["none", "log"] = "none"
    sd: Number | None = None


class Regression(Outcome):
    Spec = RegressionSpec

    def __init__(self, name: str, spec: RegressionSpec, place: Place, builder: Builder) -> None:
        super().__init__(name, spec, place, builder)
        self.mean = builder.index(spec.mean, place / "mean")
        self.in_logs = spec.transform == "log"
        self.sd = None if spec.sd is None else builder.number(spec.sd, place / "sd", NOT_NEGATIVE)
        self.columns, self.indices, self.error_names = {name: None}, {"mean": self.mean}, (name,)

    def check_errors(self, system: "System") -> None:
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

    def evidence(self, sample: "Sample") -> "Evidence":
        from .regression_likelihood import RegressionEvidence

        return RegressionEvidence(self, sample)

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
        return {self.name: outcome}
