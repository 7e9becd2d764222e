"""`mdc`: a budget spread over goods, with normal (MDCP) or Gumbel (MDCEV) errors."""

import math
from collections.abc import Collection

import numpy as np

from ....documents.document import Place
from ....kernels.jit import Floats
from ....kernels.outcomes.allocation import allocate_in_place
from ....problems import suggest
from ...block import Block, Intermediate, Sources
from ...builder import Builder
from ...observed import revised
from ...outcome import Measure, Outcome, Workings
from ...parameters import POSITIVE, Range
from ...ranges import Ranges
from ...system_parameters import SystemParameters
from ...values import Value
from ..alternatives import Alternatives
from .schema import MdcSpec

# Products of budgets, prices and gammas within this range stay within float64.
SMALLEST, LARGEST = 1e-100, 1e100
BUDGET_TOLERANCE = 1e-4  # relative; it allows for observed quantities that were rounded


class Mdc(Outcome):
    """A multiple discrete-continuous choice, which writes the quantity of each good."""

    Spec = MdcSpec

    def __init__(self, name: str, spec: MdcSpec, place: Place, builder: Builder) -> None:
        super().__init__(name, spec, place, builder)
        self.goods = Alternatives(self, spec.alternatives, builder, normal=spec.distribution == "normal")
        self.columns = dict.fromkeys(self.goods.error_names)
        self.systematic: Intermediate[list[Floats]] = Intermediate()  # as `utilities_per_price`
        self.quantities: Intermediate[Floats] = Intermediate()  # (goods, draws, units)
        self.budget = builder.expression(spec.budget, place / "budget")
        self.scale = builder.number(spec.scale, place / "scale", POSITIVE)
        self.outside = self.goods.names.index(spec.outside) if spec.outside in spec.alternatives else -1
        if spec.outside is not None and self.outside < 0:
            cause = (
                f"'{spec.outside}' is not one of the alternatives{suggest(spec.outside, spec.alternatives)}"
            )
            builder.problems.add(place / "outside", cause)

        self.prices, self.alphas, self.log_gammas = [], [], []
        self.gammas: list[int | None] = []  # None for the outside good
        for good, good_spec in spec.alternatives.items():
            at, inside = self.goods.place / good, good != spec.outside
            for key in (
                [] if inside else sorted(good_spec.model_fields_set & {"gamma", "log_gamma", "available"})
            ):
                builder.problems.add(at / key, f"the outside good is always consumed, and has no `{key}`")
            self.prices.append(builder.expression(good_spec.price, at / "price"))
            self.alphas.append(builder.number(good_spec.alpha, at / "alpha", Range(high=1)))
            self.gammas.append(builder.number(good_spec.gamma, at / "gamma", POSITIVE) if inside else None)
            self.log_gammas.append(builder.index(good_spec.log_gamma, at / "log_gamma"))
            if good_spec.log_gamma:
                self.indices[f"{good} log_gamma"] = self.log_gammas[-1]

    def measures(self) -> list[Measure]:
        taking_part = [
            Measure(f"{column}_participation", column, participation=True) for column in self.columns
        ]
        return super().measures() + taking_part

    def default_variances(self, listed: Collection[str]) -> dict[str, float]:
        return self.goods.default_variances(listed)

    def check_errors(self, system: SystemParameters) -> None:
        if not all(name in system.errors.order for name in self.goods.error_names):
            self.goods.check_errors(system, bases=(self.outside, 0) if self.outside >= 0 else (0,))

    def budgets(self, block: Block) -> Floats:
        """The checked budget, as rows."""

        def compute() -> Floats:
            budget = block.numbers(self.budget)
            what = f"the budget `{self.budget.text}`"
            block.require(budget >= 0, self.budget.place, f"{what} is negative", budget)
            workable = (budget <= 0) | ((budget >= SMALLEST) & (budget <= LARGEST))
            block.require(
                workable, self.budget.place, f"{what} is too large or too small to compute with", budget
            )
            self.goods.require_one_available(block, excused=budget <= 0)
            return budget

        return block.once((self, "budget"), [self.budget, *self.goods.availability_sources], compute)

    def price_stack(self, block: Block) -> Floats:
        """The prices, (goods, 1 or draws, units); 1 where a good is unavailable."""

        def compute() -> Floats:
            prices = []
            for expression, available in zip(self.prices, self.goods.available(block), strict=True):
                price = block.numbers(expression, available)
                price = price if available is None else np.where(available, price, 1.0)
                valid = (price >= SMALLEST) & (price <= LARGEST)
                block.require(valid, expression.place, f"the price `{expression.text}` is not above 0", price)
                prices.append(price if valid.all() else np.ones_like(price))
            return block.stack(prices)

        return block.once((self, "price"), [*self.prices, *self.goods.availability_sources], compute)

    def gamma_stack(self, block: Block) -> Floats:
        """The translation parameters γ, (goods, 1 or draws, units); 1 for the outside good."""

        def compute() -> Floats:
            gammas, varies = [], block.varies(*self.goods.availability_sources)
            for k, available in enumerate(self.goods.available(block)):
                slot, index = self.gammas[k], self.log_gammas[k]
                gamma = np.array(1.0 if slot is None else block.values[slot])
                if index.terms:
                    exponent = block.index(index, available, varies)
                    with np.errstate(over="ignore"):
                        gamma = gamma * np.exp(
                            exponent if available is None else np.where(available, exponent, 0)
                        )
                place, cause = self.goods.place / self.goods.names[k], "gamma is too large or too small"
                block.require((gamma >= SMALLEST) & (gamma <= LARGEST), place, cause, gamma)
                gammas.append(gamma)
            return block.stack(gammas)

        return block.once((self, "gamma"), [*self.log_gammas, *self.goods.availability_sources], compute)

    def utilities_per_price(self, block: Block) -> list[Floats]:
        """Each good's ln(ψ/p) without its error, as rows."""

        def compute() -> list[Floats]:
            pairs = zip(self.goods.systematic(block), self.prices, self.price_stack(block), strict=True)
            return [
                utility if given.text == "1" else utility - np.log(price) for utility, given, price in pairs
            ]

        sources: Sources = [*self.goods.utilities, *self.prices, *self.goods.availability_sources]
        return block.once((self, "utility per price"), sources, compute)

    def workings(self, block: Block) -> Workings:
        shown = self.goods.workings(block, block.values[self.scale]) | {("", "budget"): self.budgets(block)}
        for k, good in enumerate(self.goods.names):
            shown[f"{good} utility", "price"] = self.price_stack(block)[k]
            if k != self.outside:
                shown[f"{good} utility", "gamma"] = self.gamma_stack(block)[k]
        return shown

    def accepts(self, ranges: Ranges) -> bool:
        logs = [0.0 if slot is None else math.log(ranges.system.values[slot]) for slot in self.gammas]
        return (
            self.goods.has_unconditional
            and all(ranges.are_within(amount, SMALLEST, LARGEST) for amount in (self.budget, *self.prices))
            and all(
                ranges.are_within(index, math.log(SMALLEST) - own, math.log(LARGEST) - own)
                for index, own in zip(self.log_gammas, logs, strict=True)
            )
        )

    def simulate(self, block: Block) -> dict[str, Value]:
        budget, price, gamma = self.budgets(block), self.price_stack(block), self.gamma_stack(block)
        systematic = block.keep(self.systematic, self.utilities_per_price(block))
        quantities = self.goods.with_errors(block, systematic, block.values[self.scale])
        allocate_in_place(quantities, gamma, price, budget, block.values[self.alphas][:, None], self.outside)
        block.keep(self.quantities, quantities)
        return revised(self, block, dict(zip(self.columns, quantities, strict=True)))


OUTCOME = Mdc
