"""A known figure for a line of the summary. Calibration targets and observed figures are both written so."""

from collections.abc import Iterable
from typing import Self

import pydantic

from ..documents.schemas import Schema

_STATISTICS = ("total", "mean", "share")


def split_group(group: str, groupings: Iterable[str]) -> tuple[str, str]:
    """The grouping and the level in a group of the summary, such as `region=north`.

    Either may hold `=` itself, as `jobs[home] >= 500=1` does, so the run's own `groupings` are tried first.
    """
    fitting = [name for name in groupings if group.startswith(f"{name}=")]
    grouping = max(fitting, key=len, default=group.partition("=")[0])
    return grouping, group[len(grouping) + 1 :]


class KnownFigureSpec(Schema):
    """The table and group of a line of the summary, and its total, mean or share."""

    table: str | None = pydantic.Field(None, description="Needed only if several tables have the measure")
    group: str = pydantic.Field("all", description="As in the summary, such as region=north")
    total: float | None = None
    mean: float | None = None
    share: float | None = pydantic.Field(None, ge=0, le=1)

    @pydantic.model_validator(mode="after")
    def _has_one_statistic(self) -> Self:
        if len(self.model_fields_set.intersection(_STATISTICS)) != 1:
            raise ValueError("give exactly one of `total`, `mean` and `share`")
        return self

    @property
    def statistic(self) -> str:
        """The key that holds the figure: `total`, `mean` or `share`."""
        return next(key for key in _STATISTICS if key in self.model_fields_set)

    @property
    def figure(self) -> float:
        """The total, mean or share."""
        return float(getattr(self, self.statistic))
