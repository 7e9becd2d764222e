"""The map from a latent normal to a count, which `count` and `event_count` share."""

import math
from typing import Any

import numpy as np
import pydantic

from ... import limits
from ...documents.schemas import Schema
from ...kernels.jit import Flags, Floats
from ...kernels.outcomes.count_thresholds import fill_thresholds, map_to_counts, poisson_threshold
from ..block import Block, Intermediate
from ..builder import Builder
from ..outcome import Outcome, Workings
from ..parameters import IndexSpec, Number
from ..ranges import Ranges
from ..values import as_numbers

_LOG_RATES = -1e6, math.log(limits.COUNT_RATE)
_TABULATED = 5  # thresholds worked out ahead for each unit; higher counts are searched for


class ThresholdSpec(Schema):
    """The keys that a count and an event count share."""

    log_rate: IndexSpec = {}
    propensity: IndexSpec = {}
    shifts: list[Number] = pydantic.Field([], max_length=limits.SHIFTS)


class Thresholds:
    """The thresholds δₙ = Φ⁻¹(PoissonCDF(n)) + φₙ that cut a latent normal into a count."""

    def __init__(self, outcome: Outcome, spec: Any, builder: Builder) -> None:
        self.place = place = outcome.place
        self.log_rate = builder.index(spec.log_rate, place / "log_rate")
        self.propensity = builder.index(spec.propensity, place / "propensity")
        self.shifts = [builder.number(shift, place / "shifts" / n) for n, shift in enumerate(spec.shifts)]
        self.latent: Intermediate[Floats] = Intermediate()
        outcome.indices |= {"log_rate": self.log_rate, "propensity": self.propensity}

    def shift_values(self, values: Floats) -> Floats:
        """The shifts φ₀ = 0, φ₁ … φₘ."""
        return np.concatenate([[0.0], values[self.shifts]])

    def accepts(self, ranges: Ranges) -> bool:
        """Whether no rate within the ranges can fail `table`."""
        never_fall = (np.diff(self.shift_values(ranges.system.values)) >= 0).all()
        return bool(never_fall) and ranges.are_within(self.log_rate, *_LOG_RATES)

    def table(self, block: Block, applies: Flags | None = None) -> tuple[Floats, Floats]:
        """The log rate, as rows, and the first thresholds, (thresholds, 1 or draws, units).

        If all cells have one rate, as under a constant alone, the thresholds are (thresholds, 1, 1).
        The rate need only be valid where it `applies`, which may differ between draws only if the rate does.
        """
        return block.once((self, "table"), [self.log_rate], lambda: self._tabulate(block, applies))

    def _tabulate(self, block: Block, applies: Flags | None) -> tuple[Floats, Floats]:
        log_rate = block.index(self.log_rate, applies, applies is not None and block.varies(self.log_rate))
        excused = False if applies is None else ~applies
        workable = (log_rate > _LOG_RATES[0]) & (log_rate <= _LOG_RATES[1])
        cause = f"the log rate is out of range; rates may reach the limit of {limits.COUNT_RATE:,}"
        block.require(workable | excused, self.place / "log_rate", cause, log_rate)
        if not workable.all():
            log_rate = np.where(workable, log_rate, 0.0)
        distinct = log_rate[:1, :1] if (log_rate == log_rate[:1, :1]).all() else log_rate

        shifts = self.shift_values(block.values)
        thresholds = np.empty((max(shifts.size, _TABULATED), *distinct.shape))
        falling = np.flatnonzero(np.diff(shifts) < 0).tolist()
        if log_rate.size and (falling or not block.is_empty):
            fill_thresholds(distinct.reshape(-1), shifts, thresholds.reshape(len(thresholds), -1))
        for n in falling:
            cause = (
                f"thresholds must ascend, but at this log rate threshold {n + 1} is not above threshold {n}"
            )
            ascends = np.broadcast_to(thresholds[n + 1] > thresholds[n], log_rate.shape)
            block.require(ascends | excused, self.place / "shifts" / n, cause, log_rate)
        return log_rate, thresholds

    def workings(self, block: Block, name: str, applies: Flags | None = None, added: Any = 0.0) -> Workings:
        """The latent value and the thresholds on either side of it; NaN where the count does not apply."""
        latent, counts = block.kept(self.latent), as_numbers(block.drawn[name]).astype(np.int64)
        log_rate, shifts = self.table(block, applies)[0], self.shift_values(block.values)

        def threshold(n: Any) -> Floats:
            return np.vectorize(poisson_threshold)(n, log_rate) + shifts[np.clip(n, 0, shifts.size - 1)]

        shown = {
            "error": latent
            - added
            - block.index(self.propensity, applies, applies is not None and block.varies(self.propensity)),
            "latent": latent,
            "threshold below": threshold(counts - 1),
            "threshold above": threshold(counts),
        }
        kept = True if applies is None else applies
        return {("propensity", label): np.where(kept, values, np.nan) for label, values in shown.items()}

    def counts(self, block: Block, latent: Floats, table: tuple[Floats, Floats]) -> Floats:
        """The count in each cell, (draws, units), from its latent value and from `table`."""
        block.keep(self.latent, latent)
        counts = np.empty(block.shape)
        if not block.is_empty:
            log_rate, thresholds = table
            map_to_counts(latent, thresholds, log_rate, self.shift_values(block.values)[-1], counts)
            cause = f"the count is past the limit of {limits.COUNT:,} at this latent value"
            block.require(counts <= limits.COUNT, self.place, cause, latent)
        return counts
