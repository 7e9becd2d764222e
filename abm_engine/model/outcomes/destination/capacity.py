"""Shadow prices: the constants by zone with which a destination's expected demand meets its capacity.

The prices minimise Σ weight × logsum − Σ capacity × price, which is convex. Each pass over the groups of
units adds up their probabilities by origin, and that small matrix is then balanced in memory. If the units
of an origin are all alike, one pass is exact.
"""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
from threadpoolctl import threadpool_limits

from ....kernels.jit import Floats, Integers
from ....problems import InputError, Problems, listing
from ...block import Block
from ...names import LogsumName, ZonalName
from ...values import Value
from ...zonal import Region, Zones
from .grid import Setting
from .groups import Groups, concatenated, distinct
from .simulation import Destination
from .terms import Input
from .utility import one_group

TOLERANCE = 1e-4  # of each zone's demand, as a share of its capacity
_MOST_PASSES = 60
_LARGEST_STEP = 20.0  # in a price, in one pass
_MATRIX_CELLS = 4_000_000  # origins by zones; past it, neighbouring origins are added together
_WAITING_GROUPS = 500_000  # gathered before equal ones are merged
# Weights are added as two whole numbers each, so that the sum does not depend on how batches were cut.
_COARSE, _FINE = 2.0**16, 2.0**30


@dataclass(frozen=True)
class Balance:
    """A destination's shadow prices, capacities and expected demand, each (zones,)."""

    prices: Floats  # -inf where the capacity is 0
    capacities: Floats
    demand: Floats  # NaN if the prices were held


class ExpectedDemand:
    """The distinct groups of units that choose a destination, with their weights over the population."""

    def __init__(self, outcome: Destination, region: Region, values: Floats) -> None:
        self.outcome, self._zones = outcome, region.zones
        self._setting = Setting(outcome.terms, region.zones, region.zonal, values)
        self._parts: list[tuple[dict[Input, Value], Integers]] = []  # inputs, and weights (groups, 2)
        self._capacities = outcome.capacities(self._setting)
        if (invalid := ~((self._capacities >= 0) & np.isfinite(self._capacities))).any():
            assert outcome.capacity
            raise outcome.capacity.place.error(
                f"it is missing or negative in these zones: {self._named(invalid)}"
            )
        self._start = np.where(self._capacities > 0, 0.0, -np.inf)

    def _named(self, marked: np.ndarray) -> str:
        return listing(np.array(self._zones.ids)[marked], 6)

    def is_drawn(self, steady: Collection[str]) -> bool:
        """Whether some input differs between draws, given the variables that do not."""
        return any(
            isinstance(key, int)
            or any(
                isinstance(n, LogsumName) or not (n in steady or isinstance(n, ZonalName)) for n in key.names
            )
            for key in self.outcome.terms.inputs
        )

    def add(self, block: Block, weights: Floats) -> None:
        """Add the units of a block of one draw."""
        if not block.is_empty:
            groups, _ = self.outcome.groups(block)
            fine, coarse = np.modf(weights * _COARSE)
            whole = np.column_stack([coarse, np.rint(fine * _FINE)]).astype(np.int64)
            self._parts.append((groups.inputs, np.add.reduceat(whole[groups.members], groups.starts[:-1])))
            if sum(len(own) for _, own in self._parts[1:]) > max(_WAITING_GROUPS, len(self._parts[0][1])):
                self._merge()

    def _merge(self) -> None:
        inputs = {key: concatenated([own[key] for own, _ in self._parts]) for key in self._parts[0][0]}
        weights = np.concatenate([own for _, own in self._parts])
        groups = Groups.of(inputs, len(weights))
        self._parts = [(groups.inputs, np.add.reduceat(weights[groups.members], groups.starts[:-1]))]

    def held(self, zones: Zones, prices: Floats) -> Balance:
        """The balance with another scenario's prices. A zone that had no capacity there gets the price 0."""
        theirs = np.append(np.where(np.isfinite(prices), prices, 0.0), [0.0, 0.0])[
            zones.positions(self._zones.every)
        ]
        return Balance(self._start + theirs, self._capacities, np.full(len(self._zones), np.nan))

    def solve(self, problems: Problems, place: object) -> Balance:
        """The prices at which expected demand meets the capacities. If there are none, that is an error."""
        if not any(weights.any() for _, weights in self._parts):
            return Balance(self._start, self._capacities, np.zeros(len(self._zones)))
        self._merge()
        prices, last_miss = self._start, np.inf
        flows = self._flows(prices)
        targets = self._targets(flows.sum(axis=0), problems, place)
        has_target = targets > 0
        for _ in range(_MOST_PASSES):
            demand = flows.sum(axis=0)
            misses = np.divide(demand - targets, targets, out=np.zeros_like(demand), where=has_target)
            if self.outcome.is_ceiling:  # a zone may be short of its ceiling, if it then has no price
                misses[(misses < 0) & (prices > -TOLERANCE)] = 0.0
            if (miss := np.abs(misses).max()) <= TOLERANCE:
                if not self.outcome.is_ceiling:
                    # Any constant could be added; this one leaves surplus unbiased.
                    prices = prices - np.average(prices[has_target], weights=targets[has_target])
                return Balance(prices, self._capacities, demand)
            if (
                abs(miss - last_miss) < 1e-3 * min(miss, abs(1 - miss))
                or np.ptp(prices[has_target]) > 10 * _LARGEST_STEP
            ):
                break
            prices, last_miss = prices.copy(), miss
            ceilings = -prices[has_target] if self.outcome.is_ceiling else np.inf
            prices[has_target] += _balancing_steps(flows[:, has_target], targets[has_target], ceilings)
            flows = self._flows(prices)
        raise InputError(
            f"{place}: no shadow prices make the demand for '{self.outcome.name}' meet its capacity, since "
            "the units that can reach some zones are too few or too many. The zones furthest off are "
            f"{self._named(np.abs(misses) > miss / 2)}; widen `available`, or change the capacities"
        )

    def _targets(self, demand: Floats, problems: Problems, place: object) -> Floats:
        name, capacities = self.outcome.name, np.where(demand > 0, self._capacities, 0.0)
        if (unreached := capacities < self._capacities).any() and not self.outcome.is_ceiling:
            problems.warn(
                place,
                f"these zones have capacity for '{name}', but no unit can choose them: "
                f"{self._named(unreached)}",
            )
        ratio = demand.sum() / capacities.sum()
        excess = (
            f"the demand for '{name}' ({demand.sum():,.0f}) is above its whole capacity "
            f"({capacities.sum():,.0f})"
        )
        if self.outcome.is_ceiling and ratio > 1 + TOLERANCE / 2:
            raise InputError(f"{place}: {excess}, so no ceiling can hold")
        if ratio > 1.01:
            problems.warn(place, f"{excess}, so every zone gets {ratio:.3g} times its capacity")
        return capacities * (max(ratio, 1.0) if self.outcome.is_ceiling else ratio)

    def _flows(self, prices: Floats) -> Floats:
        """The expected demand at these prices, (origins, zones). The first input stands for the origin."""
        ((inputs, whole),) = self._parts
        weights = (whole[:, 0] + whole[:, 1] / _FINE) / _COARSE
        origins, firsts = distinct(list(inputs.values())[:1], weights.size)  # ascending, as groups are sorted
        count = min(firsts.size, max(1, _MATRIX_CELLS // len(self._zones)))
        origins, flows = origins * count // firsts.size, np.zeros((count, len(self._zones)))
        for chunk, _, odds, logsums in self.outcome.utility.odds(self._setting, inputs, weights.size, prices):
            if np.isnan(logsums).any():
                group = one_group(self._setting, inputs, chunk.start + int(np.isnan(logsums).argmax()))
                expression, words = self.outcome.utility.diagnose(group)
                raise expression.place.error(f"this term has no value for an available zone: {words}")
            if np.isinf(logsums).any():
                raise self.outcome.place.error("some units can choose no zone that has capacity")
            odds *= (weights[chunk] / odds.sum(axis=1))[:, None]
            starts = np.flatnonzero(np.diff(origins[chunk], prepend=-1))
            flows[origins[chunk][starts]] += np.add.reduceat(odds, starts)
        return flows


def _balancing_steps(flows: Floats, targets: Floats, ceilings: Floats | float) -> Floats:
    """The additions to the prices, at most `ceilings`, that would balance these flows exactly."""
    from scipy.optimize import Bounds, minimize

    flows = np.ascontiguousarray(flows[flows.any(axis=1)]) / targets.mean()
    totals, scale = flows.sum(axis=1), np.sqrt(targets / targets.mean())

    def objective(scaled: Floats) -> tuple[float, Floats]:
        factors = np.exp(scaled / scale)
        sums = flows @ factors
        gradient = ((totals / sums) @ flows) * factors / scale - scale
        return totals @ np.log(sums / totals) - scale @ scaled, gradient

    bounds = Bounds(-_LARGEST_STEP * scale, np.minimum(_LARGEST_STEP, ceilings) * scale)
    with threadpool_limits(1):  # so that the sums round alike whatever the number of cores
        steps = minimize(
            objective, np.zeros(targets.size), jac=True, method="L-BFGS-B", bounds=bounds,
            options={"maxiter": 2_000, "ftol": 0.0, "gtol": TOLERANCE * 1e-2 * scale.min(), "maxcor": 20},
        ).x / scale  # fmt: skip
        # The search is blind to a very small zone, which one step of proportional fitting puts right.
        factors = np.exp(steps)
        demand = ((totals / (flows @ factors)) @ flows) * factors
    with np.errstate(divide="ignore"):
        return np.minimum(steps + np.clip(np.log(scale**2 / demand), -_LARGEST_STEP, _LARGEST_STEP), ceilings)
