"""A model's inputs, and the check of data against them."""

from collections.abc import Iterator
from typing import Literal, Self

import numpy as np
import pydantic

from ..documents.schemas import Schema
from ..kernels.jit import Flags, Floats
from ..kernels.range_check import all_within
from ..kernels.selection import read_only_row
from ..problems import listing
from .long_numbers import has_long_numbers
from .values import Labels, Value, as_labels, level_key, level_numbers, word_number
from .zonal import Zones

IS_MISSING = "is missing"  # the one fault that estimation may excuse
_LARGEST = float(np.finfo(np.float64).max)


class Variable(Schema):
    """The declaration of one input of a model."""

    type: Literal["flag", "count", "continuous", "category", "zone"]
    by: Literal["zone", "zone_pair"] | None = pydantic.Field(None, description="For a zone column or a skim")
    levels: list[str] = pydantic.Field([], description="Of a category; the first is the base")
    min: float | None = None
    max: float | None = None
    unit: str = ""
    description: str = ""

    @pydantic.model_validator(mode="after")
    def _consistent(self) -> Self:
        if (self.type == "category") != bool(self.levels):
            raise ValueError("a category needs `levels`, and no other type takes them")
        if len({level_key(level) for level in self.levels}) < len(self.levels):
            raise ValueError("a level is listed twice")
        if self.levels and (self.min, self.max) != (None, None):
            raise ValueError("a category has no `min` or `max`")
        if self.type == "zone" and (self.min, self.max) != (None, None):
            raise ValueError("a zone has no `min` or `max`")
        if self.by == "zone_pair" and self.type in ("category", "zone"):
            raise ValueError("a skim holds numbers, so it cannot be a category or a zone")
        if self.min is not None and self.max is not None and self.min > self.max:
            raise ValueError("`min` is above `max`")
        return self

    @property
    def demands(self) -> tuple[object, ...]:
        """What two variables share if `convert` gives the same for both."""
        return self.type, *self.levels, self.min, self.max

    def convert(self, column: Value, zones: Zones | None = None) -> tuple[Value, list[tuple[Flags, str]]]:
        """The column in the model's terms, and each fault: the cells that have it, and what it is."""
        if self.type == "zone":
            assert zones
            positions = zones.positions(column)
            faults = [(positions == -1, IS_MISSING), (positions == -2, zones.not_a_zone)]
            return zones.at(positions), [fault for fault in faults if fault[0].any()]
        if self.type == "category":
            levels = tuple(self.levels)
            codes = as_labels(column).codes_in(levels)
            if not (codes < 0).any():
                return Labels(codes, levels), []
            faults = [(codes == -1, IS_MISSING), (codes == -2, f"is not a known level ({listing(levels)})")]
            return Labels(codes, levels), [fault for fault in faults if fault[0].any()]
        faults = []
        if isinstance(column, Labels):
            spelled = (
                list(map(word_number, column.levels)) if self.type == "flag" else level_numbers(column.levels)
            )
            wordy = column.lookup([number is None for number in spelled], False, np.bool_)
            faults.append((wordy, "is not 0 or 1" if self.type == "flag" else "is not a number"))
            numbers = column.lookup([np.nan if n is None else n for n in spelled], np.nan, np.float64)
        else:
            numbers = np.asarray(column, dtype=np.float64)
        if not numbers.size or self._all_valid(numbers):
            return column if has_long_numbers(column) else numbers, []
        finite = np.isfinite(numbers)
        if not finite.all():
            faults.append((np.isnan(numbers) & ~(faults[0][0] if faults else np.False_), IS_MISSING))
            faults.append((np.isinf(numbers), "is not finite"))
        faults += [(cells & finite, cause) for cells, cause in self._range_faults(numbers) if cells.any()]
        return numbers, [fault for fault in faults if fault[0].any()]

    def _all_valid(self, numbers: Floats) -> bool:
        low, high = {"flag": (0.0, 1.0), "count": (0.0, _LARGEST)}.get(self.type, (-_LARGEST, _LARGEST))
        low = low if self.min is None else max(low, self.min)
        high = high if self.max is None else min(high, self.max)
        return all_within(read_only_row(numbers), low, high, self.type != "continuous")

    def _range_faults(self, numbers: np.ndarray) -> Iterator[tuple[Flags, str]]:
        if self.type == "flag":
            yield (numbers != 0) & (numbers != 1), "is not 0 or 1"
        if self.type == "count":
            yield (numbers < 0) | (numbers != np.floor(numbers)), "is not a whole number of 0 or more"
        if self.min is not None:
            yield numbers < self.min, f"is below the minimum of {self.min:g}"
        if self.max is not None:
            yield numbers > self.max, f"is above the maximum of {self.max:g}"
