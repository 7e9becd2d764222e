"""The keys of a targets file."""

from typing import Self

import pydantic

from ...documents.schemas import Schema
from ...model.loading import Format
from ...runfile.known_figure import KnownFigureSpec


class MoveSpec(Schema):
    """A parameter that calibration may move."""

    model: str
    parameter: str


class TargetSpec(KnownFigureSpec):
    """A line of the summary, and the figure that it should reach."""

    measure: str
    tolerance: float = pydantic.Field(0.002, gt=0, description="The miss allowed, as a share of the target")

    @pydantic.model_validator(mode="after")
    def _can_be_reached(self) -> Self:
        if self.figure == 0:
            raise ValueError("a target of 0 cannot be reached by moving a constant")
        return self


class TargetsSpec(Schema):
    """A targets file."""

    format: Format = 1
    description: str = ""
    move: list[MoveSpec] = pydantic.Field(min_length=1, max_length=200)
    targets: list[TargetSpec] = pydantic.Field(min_length=1)
