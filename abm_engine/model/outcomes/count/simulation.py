"""`count`: a latent normal cut at Poisson thresholds, alone or behind the hurdle of an allocation."""

import numpy as np

from .... import limits
from ....documents.document import Place
from ....kernels.jit import Flags, Floats
from ....kernels.outcomes.hurdle import apply_hurdle, redraw_count_errors
from ....kernels.random.streams import name_key
from ....problems import suggest
from ...block import Block, Intermediate
from ...builder import Builder
from ...index import Index
from ...outcome import Outcome, Workings
from ...ranges import Ranges
from ...system_parameters import SystemParameters
from ...values import Value
from ..mdc.simulation import Mdc
from ..thresholds import Thresholds
from .schema import CountSpec


class Count(Outcome):
    """A count: a generalised ordered probit with Poisson thresholds."""

    Spec = CountSpec
    whole_numbers = True

    def __init__(self, name: str, spec: CountSpec, place: Place, builder: Builder) -> None:
        super().__init__(name, spec, place, builder)
        self.thresholds = Thresholds(self, spec, builder)
        self.columns, self.error_names = {name: None}, (name,)
        self.hurdle = spec.hurdle
        self.hurdles = None if spec.hurdle is None else Hurdles.join(self, spec.hurdle, builder)

    def redrawn_errors(self) -> tuple[str, ...]:
        return self.hurdles.error_names if self.hurdles else ()

    def check_values(self, system: SystemParameters) -> None:
        position = system.error_names.index(self.name)
        if abs(system.covariance[position, position] - 1) > 1e-12:
            raise (system.errors.place / position).error(
                f"the error of the count '{self.name}' is standard normal, so its variance should be 1"
            )

    def workings(self, block: Block) -> Workings:
        applies = self.hurdles.consumed(block, self) if self.hurdles else None
        return self.thresholds.workings(block, self.name, applies)

    def deciding_columns(self) -> list[str]:
        return list(self.hurdles.allocation.columns) if self.hurdles else [self.name]

    def truncated_with(self) -> list[Outcome]:
        return [self.hurdles.allocation, *self.hurdles.counts] if self.hurdles else []

    def accepts(self, ranges: Ranges) -> bool:
        return self.thresholds.accepts(ranges)

    def simulate(self, block: Block) -> dict[str, Value]:
        if self.hurdles is None:
            latent = block.with_error(self.name, block.index(self.thresholds.propensity))
            return {self.name: self.thresholds.counts(block, latent, self.thresholds.table(block))}
        if self is self.hurdles.counts[0]:
            block.keep(self.hurdles.drawn, self.hurdles.simulate(block))
        return {self.name: block.kept(self.hurdles.drawn)[self.name]}


class Hurdles:
    """The counts that are tied to the goods of one allocation, and so are drawn together."""

    def __init__(self, allocation: Mdc, known_before: set[str]) -> None:
        self.allocation, self.known_before = allocation, known_before
        self.counts: list[Count] = []
        self.goods: list[int] = []
        self.drawn: Intermediate[dict[str, Floats]] = Intermediate()  # every count, by name

    @classmethod
    def join(cls, count: Count, column: str, builder: Builder) -> "Hurdles | None":
        """The set of counts on the allocation that writes `column`, with `count` added; None if there is
        none.
        """
        allocations = {name: mdc for mdc in builder.earlier(Mdc).values() for name in mdc.columns}
        if column not in allocations:
            if not builder.incomplete:
                cause = f"'{column}' is not a good of an earlier `mdc` outcome{suggest(column, allocations)}"
                builder.problems.add(count.place / "hurdle", cause)
            return None
        allocation = allocations[column]
        if len(allocation.columns) > limits.HURDLE_GOODS:
            cause = f"hurdles are limited to allocations of {limits.HURDLE_GOODS} goods"
            builder.problems.add(count.place / "hurdle", cause)
        begun = (other.hurdles for other in builder.earlier(Count).values() if other.hurdles)
        hurdles = next(
            (h for h in begun if h.allocation is allocation), cls(allocation, set(builder.columns))
        )
        used = count.thresholds.log_rate.names | count.thresholds.propensity.names
        for name in sorted((used & builder.columns.keys()) - hurdles.known_before):
            builder.problems.add(
                count.place,
                f"it is drawn together with '{hurdles.counts[0].name}', so it cannot use '{name}', "
                "which is not known before that",
            )
        hurdles.counts.append(count)
        hurdles.goods.append(list(allocation.columns).index(column))
        return hurdles

    @property
    def error_names(self) -> tuple[str, ...]:
        """The errors of the goods and then of the counts."""
        return (*self.allocation.goods.error_names, *(count.name for count in self.counts))

    def _error_parts(self, block: Block) -> tuple[Floats, Floats, bool]:
        """Loadings of the errors' mean given other outcomes' and of the rest, and whether goods matter."""
        goods = len(self.allocation.columns)
        mean, rest = block.system.given_the_rest(self.error_names)
        rest[:goods] *= block.values[self.allocation.scale]
        return mean, rest, bool((np.abs(rest[:goods] @ rest[goods:].T) > 1e-14).any())

    def consumed(self, block: Block, count: Count) -> Flags:
        """The cells in which a count's good is consumed, (draws, units)."""
        return block.kept(self.allocation.quantities)[self.goods[self.counts.index(count)]] > 0

    def _needed(self, block: Block, count: Count, index: Index) -> Flags | None:
        """Where an index must have a value: where the good is consumed, or before any draw, available."""
        goods, good = self.allocation.goods, self.goods[self.counts.index(count)]
        if block.varies(index):
            return self.consumed(block, count)
        return None if block.varies(*filter(None, [goods.conditions[good]])) else goods.available(block)[good]

    def simulate(self, block: Block) -> dict[str, Floats]:
        """Every count by name, each (draws, units), drawn given the allocation."""
        allocation, goods = self.allocation, len(self.allocation.columns)
        quantities = block.kept(allocation.quantities)
        mean, rest, linked = block.once((self, "errors"), [], lambda: self._error_parts(block))
        tables, centres = [], []
        for count, loadings in zip(self.counts, mean[goods:], strict=True):
            propensity, log_rate = count.thresholds.propensity, count.thresholds.log_rate
            applies = self._needed(block, count, propensity)
            centre = block.index(propensity, applies, block.varies(propensity))
            centres.append(block.combine(loadings, block.noise, centre) if loadings.any() else centre)
            tables.append(count.thresholds.table(block, self._needed(block, count, log_rate)))

        errors = np.empty((len(rest), *block.shape))
        if not block.is_empty:
            for row in range(0 if linked else goods, len(rest)):
                block.combine(rest[row], block.noise, out=errors[row])
            floors = block.stack(
                [table[1][0] - centre for table, centre in zip(tables, centres, strict=True)]
            )
            systematic, scale = block.kept(allocation.systematic), block.values[allocation.scale]
            redraw_count_errors(
                errors, rest @ rest.T, floors, np.array(self.goods), linked, quantities,
                allocation.goods.with_errors(block, systematic, scale) if linked else quantities,
                allocation.gamma_stack(block), block.values[allocation.alphas], allocation.outside,
                block.draws.keys, name_key(allocation.name, "hurdle"),
            )  # fmt: skip
        drawn = {}
        for count, error, centre, good, table in zip(
            self.counts, errors[goods:], centres, self.goods, tables, strict=True
        ):
            latent = np.add(centre, error, out=error)
            block.require(latent == latent, count.place, "a positive count is too unlikely here to be drawn")
            drawn[count.name] = count.thresholds.counts(block, latent, table)
            if not block.is_empty:
                apply_hurdle(quantities[good].reshape(-1), drawn[count.name].reshape(-1))
        return drawn


OUTCOME = Count
