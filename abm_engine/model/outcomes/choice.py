"""`probit` and `logit`: the available alternative of highest utility is chosen."""

from collections.abc import Collection
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import NDArray

from ...documents import Place
from ...kernels.choice import choose, pick
from ...kernels.jit import Floats
from ...problems import listing
from ...schemas import Schema
from ..block import Block, Sources
from ..builder import Builder
from ..expressions import Expression
from ..parameters import Formula
from ..values import Labels, Value
from .alternatives import Alternatives, AlternativeSpec, AlternativesSpec
from .base import Outcome, Workings

if TYPE_CHECKING:
    from ..likelihood.evidence import Evidence
    from ..likelihood.sample import Sample
    from ..system import System


class OptionSpec(AlternativeSpec):
    attributes: dict[str, Formula] = {}


class ChoiceSpec(Schema):
    kind: Literal["probit", "logit"]
    alternatives: AlternativesSpec[OptionSpec]


class Choice(Outcome):
    Spec = ChoiceSpec

    def __init__(self, name: str, spec: ChoiceSpec, place: Place, builder: Builder) -> None:
        super().__init__(name, spec, place, builder)
        self.alternatives = Alternatives(self, spec.alternatives, builder, normal=spec.kind == "probit")
        self.attributes: dict[str, list[Expression]] = {}
        named = dict.fromkeys(key for option in spec.alternatives.values() for key in option.attributes)
        for option, option_spec in spec.alternatives.items():
            at = self.alternatives.place / option / "attributes"
            if lacking := [key for key in named if key not in option_spec.attributes]:
                builder.problems.add(at, f"it lacks {listing(lacking)}, which other alternatives have")
            for key, text in option_spec.attributes.items():
                self.attributes.setdefault(f"{name}_{key}", []).append(builder.expression(text, at / key))
        self.columns = {name: self.alternatives.names, **dict.fromkeys(self.attributes)}

    def default_variances(self, listed: Collection[str]) -> dict[str, float]:
        return self.alternatives.default_variances(listed)

    def check_errors(self, system: "System") -> None:
        self.alternatives.check_errors(system)

    def workings(self, block: Block) -> Workings:
        return self.alternatives.workings(block)

    def evidence(self, sample: "Sample") -> "Evidence":
        from .choice_likelihood import ChoiceEvidence

        return ChoiceEvidence(self, sample)

    def observed_columns(self) -> dict[str, bool]:
        return {self.name: True}

    def simulate(self, block: Block) -> dict[str, Value]:
        alternatives = self.alternatives
        block.once(
            (self, "checked"),
            alternatives.availability_sources,
            lambda: alternatives.require_one_available(block),
        )
        block.notes[self.name, "systematic"] = systematic = alternatives.systematic(block)
        chosen = np.zeros(block.shape, dtype=np.int32)
        if not block.is_empty:
            choose(
                alternatives.with_errors(block, systematic).reshape(len(systematic), -1), chosen.reshape(-1)
            )
        return self.columns_for(block, chosen)

    def columns_for(self, block: Block, chosen: NDArray[np.int32]) -> dict[str, Value]:
        columns: dict[str, Value] = {self.name: Labels(chosen, self.alternatives.names)}
        for column in self.attributes:
            options, values = self._attribute(block, column), np.empty(chosen.shape)
            if values.size:
                pick(options, chosen, values)
            columns[column] = values
        return columns

    def _attribute(self, block: Block, column: str) -> Floats:
        expressions, available = self.attributes[column], self.alternatives.available(block)
        return block.once(
            (self, column),
            [*expressions, *self.alternatives.availability_sources],
            lambda: block.stack([block.numbers(*pair) for pair in zip(expressions, available, strict=True)]),
        )

    def logit_probabilities(self, block: Block) -> Floats:
        """(alternatives, 1 or draws, units), given the random coefficients."""

        def compute() -> Floats:
            utilities = block.stack(block.notes[self.name, "systematic"])
            odds = np.exp(utilities - utilities.max(axis=0))
            return odds / sum(odds)  # in order: NumPy's own sum rounds by the array's shape

        sources: Sources = [*self.alternatives.utilities, *self.alternatives.availability_sources]
        return block.once((self, "probabilities"), sources, compute)
