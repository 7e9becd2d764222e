"""`probit` and `logit`: the available alternative of highest utility is chosen."""

from collections.abc import Collection

import numpy as np
from numpy.typing import NDArray

from ....documents.document import Place
from ....kernels.jit import Floats
from ....kernels.outcomes.choice import fill_argmax, take_chosen
from ....problems import listing
from ...block import Block, Intermediate, Sources
from ...builder import Builder
from ...expressions import Expression
from ...outcome import Measure, Outcome, Workings
from ...ranges import Ranges
from ...system_parameters import SystemParameters
from ...values import Labels, Value
from ..alternatives import Alternatives
from ..surplus import Surplus
from .nests import NestedUtilities, nested_utilities, read_nests
from .schema import ChoiceSpec


class Choice(Outcome):
    """A probit or logit, which writes the chosen alternative and its attributes."""

    Spec = ChoiceSpec

    def __init__(self, name: str, spec: ChoiceSpec, place: Place, builder: Builder) -> None:
        super().__init__(name, spec, place, builder)
        self.alternatives = Alternatives(self, spec.alternatives, builder, normal=spec.kind == "probit")
        self.has_logsum, self.logsum_sources = spec.kind == "logit", list(self.expressions)
        self.top = read_nests(spec.nests, self.alternatives.names, place / "nests", builder)
        self.is_nested = bool(spec.nests)
        self.surplus = Surplus.read(self, spec.surplus, builder)
        self._systematic: Intermediate[list[Floats]] = Intermediate()
        self.attributes: dict[str, list[Expression]] = {}
        named = dict.fromkeys(key for option in spec.alternatives.values() for key in option.attributes)
        for option, option_spec in spec.alternatives.items():
            at = self.alternatives.place / option / "attributes"
            if lacking := [key for key in named if key not in option_spec.attributes]:
                builder.problems.add(at, f"it lacks {listing(lacking)}, which other alternatives have")
            for key, text in option_spec.attributes.items():
                self.attributes.setdefault(f"{name}_{key}", []).append(builder.expression(text, at / key))
        self.columns = {name: self.alternatives.names, **dict.fromkeys(self.attributes)}
        if self.surplus:
            if self.surplus.column in self.columns:
                builder.problems.add(place / "surplus", "an attribute has the same name; rename it")
            self.columns[self.surplus.column] = None

    def measures(self) -> list[Measure]:
        measures = super().measures()
        return [*measures[:-1], self.surplus.measure] if self.surplus else measures

    def cautions(self, system: SystemParameters) -> list[tuple[Place, str]]:
        return [
            (
                self.place / "nests",
                f"the lambda of '{nest.name}' ({nest.scale(system.values):.3g}) is above "
                + (f"that of '{parent.name}' ({parent.scale(system.values):.3g})" if parent.name else "1")
                + ", which does not agree with utility maximisation. The shares follow the formula, but "
                "improving one alternative can then move units between others, and a surplus may mislead",
            )
            for parent, nest in self.top.above_their_parents(system.values)
        ]

    def default_variances(self, listed: Collection[str]) -> dict[str, float]:
        return self.alternatives.default_variances(listed)

    def check_errors(self, system: SystemParameters) -> None:
        self.alternatives.check_errors(system)

    def workings(self, block: Block) -> Workings:
        shown = self.alternatives.workings(block)
        if self.is_nested:
            systematic = self.alternatives.systematic(block)
            for name, own, utility in zip(
                self.alternatives.names, systematic, self._with_errors(block, systematic), strict=True
            ):
                error = np.subtract(utility, own, out=np.full(block.shape, np.nan), where=own > -np.inf)
                shown |= {(f"{name} utility", "error"): error, (f"{name} utility", "utility"): utility}
            shown |= {
                (f"{nest.name} nest", "logsum"): self._nested(block).of[nest] for _, nest in self.top.below()
            }
        return shown | ({("", "logsum"): self.logsum(block)} if self.is_nested or self.surplus else {})

    def observed_columns(self) -> dict[str, bool]:
        return {self.name: True}

    def accepts(self, ranges: Ranges) -> bool:
        return self.alternatives.has_unconditional and not self.surplus

    def simulate(self, block: Block) -> dict[str, Value]:
        alternatives = self.alternatives
        block.once(
            (self, "checked"),
            alternatives.availability_sources,
            lambda: alternatives.require_one_available(block),
        )
        systematic = block.keep(self._systematic, alternatives.systematic(block))
        chosen = np.zeros(block.shape, dtype=np.int32)
        if not block.is_empty:
            fill_argmax(self._with_errors(block, systematic).reshape(len(systematic), -1), chosen.reshape(-1))
        surplus = self.surplus.of(block, self.logsum(block)) if self.surplus else {}
        return self.columns_for(block, chosen) | surplus

    def _with_errors(self, block: Block, systematic: list[Floats]) -> Floats:
        """The utilities with their errors, (alternatives, draws, units)."""
        if not self.is_nested:
            return self.alternatives.with_errors(block, systematic)
        if self.top.above_their_parents(block.values):  # no errors give these shares, so draw from the shares
            logs = self._nested(block).log_probabilities
            return self.alternatives.with_errors(block, [logs[k] for k in range(len(systematic))])
        return nested_utilities(self.top, self.name, self.alternatives.error_names, block, systematic)

    def _nested(self, block: Block) -> NestedUtilities:
        sources: Sources = [*self.alternatives.utilities, *self.alternatives.availability_sources]
        return block.once(
            (self, "nested"),
            sources,
            lambda: NestedUtilities(self.top, self.alternatives.systematic(block), block.values),
        )

    def logsum(self, block: Block) -> Floats:
        return self._nested(block).logsum

    def columns_for(self, block: Block, chosen: NDArray[np.int32]) -> dict[str, Value]:
        """The outcome's columns, given the position of the alternative chosen in each cell."""
        columns: dict[str, Value] = {self.name: Labels(chosen, self.alternatives.names)}
        for column in self.attributes:
            options, values = self._attribute(block, column), np.empty(chosen.shape)
            if values.size:
                take_chosen(options, chosen, values)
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
        """The choice probabilities given the random coefficients, (alternatives, 1 or draws, units)."""

        def compute() -> Floats:
            if self.is_nested:
                logs = self._nested(block).log_probabilities
                return np.exp([logs[k] for k in range(len(self.alternatives.names))])
            utilities = block.stack(block.kept(self._systematic))
            odds = np.exp(utilities - utilities.max(axis=0))
            return odds / sum(odds)  # in order: NumPy's own sum rounds by the array's shape

        sources: Sources = [*self.alternatives.utilities, *self.alternatives.availability_sources]
        return block.once((self, "probabilities"), sources, compute)


OUTCOME = Choice
