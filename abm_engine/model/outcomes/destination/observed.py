"""The errors of a destination, given the zone that was chosen.

There are too many to keep, so each scenario works them out again from the base's probabilities.
"""

from collections.abc import Iterator, Mapping

import numpy as np

from ....kernels.jit import Floats, Integers, Keys
from ....kernels.outcomes.destination import exponentiate_rows
from ....kernels.outcomes.observed import choose_zones_given
from ...block import Block
from ...draws import Draws
from ...observed import GUMBEL, Errors, ObservedOutcome, Stream
from ...values import Value
from ...variables import Variable
from .grid import Grid, Setting
from .groups import Groups, chunks
from .simulation import Destination, zone_streams


class ObservedDestination(ObservedOutcome):
    """Observed zones: each unit's has the highest utility."""

    outcome: Destination

    def __init__(self, outcome: Destination, block: Block, values: Mapping[str, Value]) -> None:
        super().__init__(outcome, block, values)
        logsums = outcome.logsum(block)  # which checks the utilities
        self._setting, self._groups = outcome.setting(block), outcome.groups(block)[0]
        self._group_of, self._chosen = (
            self._groups.of_units,
            self._setting.zones.positions(values[outcome.name]),
        )
        cause = f"the observed '{outcome.name}' is not available in the base"
        block.require(self._log_shares_of(self._chosen) > -np.inf, outcome.place, cause, values[outcome.name])
        if outcome.surplus:
            self.columns |= {name: own[0] for name, own in outcome.surplus.of(block, logsums).items()}

    @classmethod
    def declared(cls, outcome: Destination) -> dict[str, Variable]:
        return {outcome.name: Variable(type="zone")}

    @classmethod
    def obstacle(cls, outcome: Destination) -> str | None:
        return "shadow prices cannot hold observed choices to a `capacity`" if outcome.capacity else None

    @classmethod
    def error_structure(cls, outcome: Destination, system: object) -> Mapping[str, object]:
        return {"its capacity": outcome.capacity is None}

    def _log_shares(self, groups: Integers) -> Floats:
        """The log probability of each zone in the base, (groups, zones)."""
        utilities = _utilities(self.outcome, self._setting, self._groups, groups)
        logsums = np.empty(groups.size)
        exponentiate_rows(utilities.copy(), np.empty(groups.size), logsums)
        return utilities - logsums[:, None]

    def _log_shares_of(self, zones: Integers) -> Floats:
        """The log probability in the base of one zone for each unit, (units,)."""
        logs, groups = np.empty(zones.size), self._groups
        for chunk in chunks(len(groups), len(self._setting.zones)):
            units = groups.members[groups.starts[chunk.start] : groups.starts[chunk.stop]]
            shares = self._log_shares(np.arange(chunk.start, chunk.stop))
            logs[units] = shares[self._group_of[units] - chunk.start, zones[units]]
        return logs

    def errors(self, keys: Keys) -> Errors:
        """One zone's errors at a time, for `explain`."""

        def of_zone(stream: Stream) -> Floats | None:
            names = tuple(f"{self.outcome.name}_{zone}" for zone in self._setting.zones.ids)
            if stream[0] != GUMBEL or stream[1] not in names:
                return None
            zone, log_waits = names.index(stream[1]), -Draws(keys).gumbel(names)
            bound = np.take_along_axis(log_waits, self._chosen[None, None], axis=0)[0]
            bound = bound + self._log_shares_of(np.full(self._chosen.size, zone))
            return -np.where(self._chosen == zone, bound, np.logaddexp(bound, log_waits[zone]))

        return of_zone

    def revise(
        self, outcome: Destination, block: Block, units: Integers, columns: dict[str, Value]
    ) -> dict[str, Value]:
        setting, (groups, shape) = outcome.setting(block), outcome.groups(block)
        cells = block.draws.keys.reshape(-1, shape[0] * shape[1])
        units = np.tile(units, shape[0])
        chosen = np.array(setting.zones.positions(columns[outcome.name]), dtype=np.int32, order="C")
        observed, streams = self._chosen[units], zone_streams(outcome.name, setting.zones)
        for own, base, starts, members in self._pairs(groups, units):
            choose_zones_given(
                _utilities(outcome, setting, groups, own), self._log_shares(base),
                starts, members, cells, streams, observed, chosen.reshape(cells.shape),
            )  # fmt: skip
        return columns | {outcome.name: setting.zones.at(chosen)}

    def _pairs(
        self, groups: Groups, units: Integers
    ) -> Iterator[tuple[Integers, Integers, Integers, Integers]]:
        """The observed units that share a group in both the scenario and the base, a few pairs at a time.

        Each item has the pairs' two groups, and their `starts` and `members`.
        """
        seen = np.flatnonzero(units >= 0)
        own, base = groups.of_units[seen], self._group_of[units[seen]]
        pairs = Groups.of({0: own, 1: base}, seen.size)
        members, leaders = seen[pairs.members], pairs.members[pairs.starts[:-1]]
        for chunk in chunks(len(pairs), len(self._setting.zones)):
            starts = pairs.starts[chunk.start : chunk.stop + 1]
            yield own[leaders[chunk]], base[leaders[chunk]], starts, members


def _utilities(outcome: Destination, setting: Setting, groups: Groups, wanted: Integers) -> Floats:
    return outcome.utility.on(
        Grid(setting, {key: own[wanted] for key, own in groups.inputs.items()}, wanted.size)
    )


OBSERVED = ObservedDestination
