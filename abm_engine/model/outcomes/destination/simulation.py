"""`destination`: the zone of highest utility, among all zones and with no sampling."""

import functools
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ....documents.document import Place
from ....kernels.jit import Floats, Keys
from ....kernels.outcomes.destination import choose_zones
from ....kernels.random.streams import name_key
from ...block import Block, Intermediate, first_cells, in_words
from ...builder import Builder
from ...expressions import ExpressionNode
from ...names import LogsumName, ZonalName
from ...observed import revised
from ...outcome import Measure, Outcome
from ...parameters import NOT_NEGATIVE
from ...values import Labels, Value, as_numbers, spread
from ...zonal import Region, Zones
from ..choice.simulation import Choice
from ..surplus import Surplus
from .grid import Grid, Setting
from .groups import Groups, distinct
from .schema import DestinationSpec
from .terms import CandidateTerms, Input
from .utility import ZoneUtility, one_group

_LIKELIEST = 5  # zones that `explain` shows
_SORTING_INPUTS = 2  # enough to bring together the groups that read the same rows of the skims


class Destination(Outcome):
    """A logit over every zone, which writes the chosen zone's id.

    Its errors are those of a logit whose alternatives are named by the zones' ids.
    """

    Spec = DestinationSpec
    has_logsum = True

    def __init__(self, name: str, spec: DestinationSpec, place: Place, builder: Builder) -> None:
        super().__init__(name, spec, place, builder)
        if "size_coefficient" in spec.model_fields_set and not spec.size:
            builder.problems.add(place / "size_coefficient", "there is no `size` for it to multiply")
        with builder.with_candidate(name):
            self.utility = ZoneUtility(
                builder.index(spec.utility, place / "utility"),
                builder.index(spec.size, place / "size", NOT_NEGATIVE),
                builder.number(spec.size_coefficient, place / "size_coefficient"),
                None if spec.available is None else builder.expression(spec.available, place / "available"),
            )
            if spec.capacity:
                self.capacity = builder.expression(spec.capacity.of, place / "capacity")
        self.is_ceiling = spec.capacity is not None and spec.capacity.rule == "ceiling"
        for other in sorted(self.capacity.names - {name}) if self.capacity else []:
            if not isinstance(other, ZonalName):
                cause = f"a capacity belongs to the zone alone, so it cannot use '{other}'"
                builder.problems.add(place / "capacity", cause)
        self.logsum_sources = list(self.expressions)
        self.surplus = Surplus.read(self, spec.surplus, builder)
        self.columns = {name: None, **dict.fromkeys([self.surplus.column] if self.surplus else [])}
        self.zone_columns = (name,)
        self._count = f"{name}_count"  # 1 for each unit; it is in the summary, but not in the records
        self.indices = {"utility": self.utility.index, "size": self.utility.size}
        self._random = {builder.shared[random] for random in builder.random & builder.shared.keys()}
        self._logsums: Intermediate[Floats] = Intermediate()

    def link(self, logsums: Mapping[LogsumName, Outcome]) -> None:
        logits: dict[LogsumName, Choice] = {}

        def depends(name: LogsumName) -> bool:
            """Whether a logsum depends on the candidate. Those behind it enter `logits` first."""
            outcome = logsums[name]
            names = dict.fromkeys(n for source in outcome.logsum_sources for n in sorted(source.names))
            behind = [n for n in names if isinstance(n, LogsumName) and n.outcome != self.name and depends(n)]
            if not behind and (self.name not in names or outcome is self):
                return False
            if outcome is not self and not isinstance(outcome, Choice):
                raise self.place.error(
                    f"{name} depends on the candidate zone, which only a logit's logsum may, "
                    "since it would take every pair of zones for each unit"
                )
            logits.update({name: outcome} if isinstance(outcome, Choice) else {})
            return True

        depends(LogsumName(self.name))
        self.terms = terms = CandidateTerms(self.name, logits, self._random)
        terms.add([self.utility.index], filter(None, [self.utility.available]))
        terms.add_size(self.utility.size)
        terms.add([], filter(None, [self.capacity]))

    def measures(self) -> list[Measure]:
        return [Measure(self._count, self._count), *([self.surplus.measure] if self.surplus else [])]

    def observed_columns(self) -> dict[str, bool]:
        return {self.name: True}

    def setting(self, block: Block, values: Floats | None = None) -> Setting:
        """What this outcome's grids share, with the block's parameter values unless others are given."""
        region = _region(block)
        return Setting(self.terms, region.zones, region.zonal, block.values if values is None else values)

    def groups(
        self, block: Block, coefficients: Mapping[int, Any] | None = None
    ) -> tuple[Groups, tuple[int, int]]:
        """The block's units grouped by their inputs, and the shape (1 or draws, units) that was flattened.

        `coefficients` gives the random ones, in place of the block's draws.
        """
        given: dict[Input, Value] = {}
        for key in self.terms.zone_inputs | self.terms.inputs:
            if isinstance(key, ExpressionNode):
                given[key] = block.value(key)
            else:
                given[key] = np.asarray(
                    coefficients[key] if coefficients else block.coefficient(key, self.name)
                )
        shape = np.broadcast_shapes((1, block.units.size), *(value.shape for value in given.values()))
        flat = {key: _flattened(spread(value, shape)) for key, value in given.items()}
        return Groups.of(flat, shape[0] * shape[1], _SORTING_INPUTS), (shape[0], shape[1])

    def logsum(self, block: Block) -> Floats:
        return block.kept(self._logsums) if self.name in block.drawn else self._evaluate(block, None)

    def simulate(self, block: Block) -> dict[str, Value]:
        chosen = np.zeros(block.shape, dtype=np.int32)
        logsums = block.keep(self._logsums, self._evaluate(block, chosen))
        columns = {
            self.name: _region(block).zones.at(chosen),
            self._count: np.ones(block.shape),
            **(self.surplus.of(block, logsums) if self.surplus else {}),
        }
        return revised(self, block, columns)

    def _evaluate(self, block: Block, chosen: np.ndarray | None) -> Floats:
        """The logsums, as rows. Each cell's choice goes into `chosen`, as a position among the zones."""
        groups, shape = self.groups(block)
        setting = self.setting(block)
        if block.is_empty:
            self.check(block, setting, groups, shape)
            return np.zeros(shape)
        cells = block.draws.keys.reshape(-1, shape[0] * shape[1])
        streams = zone_streams(self.name, setting.zones)

        def choose(run: slice, odds: Floats, totals: Floats) -> None:
            assert chosen is not None
            starts = groups.starts[run.start : run.stop + 1]
            choose_zones(odds, totals, starts, groups.members, cells, streams, chosen.reshape(cells.shape))

        grid, prices = Grid(setting, groups.inputs, len(groups)), _region(block).shadow_prices.get(self.name)
        logsums = self.utility.logsums(grid, prices, None if chosen is None else choose)
        self._require_logsums(block, setting, groups, logsums, shape)
        return logsums[groups.of_units].reshape(shape)

    def check(self, block: Block, setting: Setting, groups: Groups, shape: tuple[int, int]) -> None:
        """Report the units that cannot choose.

        One group stands for all that differ only in finite factors.
        """
        _, leaders = distinct([groups.inputs[key] for key in self.terms.in_matrices], len(groups))
        suspects = np.zeros(len(groups), dtype=np.bool_)
        suspects[leaders] = True
        for key in groups.inputs.keys() - self.terms.in_matrices:
            suspects |= ~np.isfinite(as_numbers(groups.inputs[key]))

        def logsums(marked: np.ndarray) -> Floats:
            inputs = {key: value[marked] for key, value in groups.inputs.items()}
            return self.utility.logsums(Grid(setting, inputs, int(marked.sum())))

        if not np.isfinite(logsums(suspects)).all():
            self._require_logsums(block, setting, groups, logsums(np.ones_like(suspects)), shape)

    def _require_logsums(
        self, block: Block, setting: Setting, groups: Groups, logsums: Floats, shape: tuple[int, int]
    ) -> None:
        if np.isfinite(logsums).all():
            return
        of_cells = groups.of_units.reshape(shape)
        invalid = np.isnan(logsums)[of_cells]
        if invalid.any():
            cells = first_cells(invalid)
            found = [self.utility.diagnose(one_group(setting, groups.inputs, g)) for g in of_cells[cells]]
            words = in_words(shape, cells, [text for _, text in found])
            names = {name for expression, _ in found for name in expression.names}
            cause = f"a term of '{self.name}' has no value for an available zone"
            block.require(~invalid, self.place, cause, words, names)
        block.require((logsums != -np.inf)[of_cells], self.place, f"no zone is available for '{self.name}'")

    def capacities(self, setting: Setting) -> Floats:
        """Each zone's capacity."""
        assert self.capacity
        return one_group(setting, {}, 0).shared(self.capacity.root)[0][0]

    def details(self, block: Block, unit: int) -> Iterator[tuple[Any, ...]]:
        """The terms and probability of the likeliest zones, and of the chosen one."""
        groups, _ = self.groups(block)
        setting, prices = self.setting(block), _region(block).shadow_prices.get(self.name)
        grid = one_group(setting, groups.inputs, groups.of_units[unit])
        utilities = self.utility.on(grid, prices)[0]
        probabilities = np.exp(utilities - np.logaddexp.reduce(utilities))
        chosen = int(setting.zones.positions(block.drawn[self.name])[0, unit])
        likeliest = np.argsort(-utilities, kind="stable")[:_LIKELIEST].tolist()
        for zone in dict.fromkeys([*(zone for zone in likeliest if probabilities[zone] > 0), chosen]):
            part, terms = f"zone {setting.zones.ids[zone]}" + " (chosen)" * (zone == chosen), []
            for split in (split for own in self.terms.of_index[self.utility.index].values() for split in own):
                value = grid.factor(split)[0] * grid.shared(split.matrix)[0][0, zone]
                terms.append(
                    (split.term.expression.text, value, np.ravel(grid.coefficient(split.term.slot))[0])
                )
            if self.utility.size.terms:
                log_size = self.utility.log_size(grid)[0][0, zone]
                terms.append(("log(size)", log_size, block.values[self.utility.size_coefficient]))
            if prices is not None:
                terms.append(("shadow price", prices[zone], 1.0))
            yield from ((part, text, value, by, value * by) for text, value, by in terms)
            error = block.draws.gumbel((f"{self.name}_{setting.zones.ids[zone]}",))[0, 0, unit]
            yield part, "sum of terms", utilities[zone]
            yield part, "probability", probabilities[zone]
            yield part, "error", error
            yield part, "utility", utilities[zone] + error


def _region(block: Block) -> Region:
    assert block.units.region
    return block.units.region


def _flattened(value: Value) -> Value:
    return Labels(value.codes.reshape(-1), value.levels) if isinstance(value, Labels) else value.reshape(-1)


@functools.lru_cache(maxsize=64)
def zone_streams(outcome: str, zones: Zones) -> Keys:
    """The stream of each zone's error, (zones,)."""
    return np.array([name_key(f"{outcome}_{zone}") for zone in zones.ids], dtype=np.uint64)


OUTCOME = Destination
