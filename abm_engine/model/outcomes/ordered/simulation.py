"""`ordered`: the level is the one between whose cuts the propensity plus an error falls."""

import itertools

import numpy as np

from ....documents.document import Place
from ....kernels.jit import Floats
from ...block import Block
from ...builder import Builder
from ...outcome import Outcome, Workings
from ...ranges import Ranges
from ...system_parameters import SystemParameters
from ...values import Labels, Value, number_text
from .schema import OrderedSpec


class Ordered(Outcome):
    """An ordered probit or logit, which writes the level."""

    Spec = OrderedSpec

    def __init__(self, name: str, spec: OrderedSpec, place: Place, builder: Builder) -> None:
        super().__init__(name, spec, place, builder)
        self.levels, self.is_normal = tuple(spec.levels), spec.distribution == "normal"
        self.propensity = builder.index(spec.propensity, place / "propensity")
        self.cuts = [builder.number(cut, place / "cuts" / k) for k, cut in enumerate(spec.cuts)]
        self.columns, self.indices = {name: self.levels}, {"propensity": self.propensity}
        self.error_names = (name,) if self.is_normal else ()

    def check_errors(self, system: SystemParameters) -> None:
        self.check_values(system)  # the model calls that only once no number is `free`

    def check_values(self, system: SystemParameters) -> None:
        known = [(k, cut) for k, cut in enumerate(system.values[self.cuts]) if not np.isnan(cut)]
        for (_, lower), (k, upper) in itertools.pairwise(known):
            if upper <= lower:
                raise (self.place / "cuts" / k).error(
                    f"the cuts must ascend, but {number_text(upper)} comes after {number_text(lower)}"
                )
        if self.name in (errors := system.errors).order:
            row = errors.order.index(self.name)
            slot = errors.sd[row] if errors.sd else errors.entries[row, row]
            if system.values[slot] != 1 or system.parameters[slot].written.estimated:
                raise system.parameters[slot].place.error(
                    f"the error of '{self.name}' has a variance of 1; write a plain 1"
                )

    def _with_error(self, block: Block, index: Floats | None = None) -> Floats:
        if self.is_normal:
            return block.with_error(self.name, index)
        # The difference of two Gumbels is logistic.
        gumbels = block.draws.gumbel((f"{self.name}:up", f"{self.name}:down"))
        return block.combine(np.array([1.0, -1.0]), gumbels, index)

    def accepts(self, ranges: Ranges) -> bool:
        return True

    def simulate(self, block: Block) -> dict[str, Value]:
        latent = self._with_error(block, block.index(self.propensity))
        codes = np.zeros(block.shape, dtype=np.int32)
        for slot in self.cuts:
            codes += latent > block.coefficient(slot, self.name)
        return {self.name: Labels(codes, self.levels)}

    def workings(self, block: Block) -> Workings:
        return {
            ("propensity", "error"): self._with_error(block),
            ("propensity", "with its error"): self._with_error(block, block.index(self.propensity)),
        } | {
            ("cuts", f"{lower} to {upper}"): np.full(block.shape, block.coefficient(slot, self.name))
            for (lower, upper), slot in zip(itertools.pairwise(self.levels), self.cuts, strict=True)
        }


OUTCOME = Ordered
