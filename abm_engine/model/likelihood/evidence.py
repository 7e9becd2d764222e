"""What each kind of outcome provides for estimation."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from ...kernels.jit import Flags, Floats
from ...problems import Problems
from ..index import Index
from ..values import Value
from .latents import Condition
from .point import Point
from .sample import Sample
from .tracked import ZERO, Tracked

if TYPE_CHECKING:
    from ..outcomes.base import Outcome


@dataclass(frozen=True)
class Case:
    """One of several exclusive ways in which an observation can come about, and the rows that have it."""

    conditions: Sequence[Condition]
    rows: Flags


@dataclass(frozen=True)
class Contribution:
    """An outcome's likelihood is exp(log_factor) times that of its conditions, joint with other outcomes'.

    `cases` are summed over. `given` is for errors that are redrawn within a region: it divides the result.
    """

    conditions: Sequence[Condition] = ()
    log_factor: Tracked = ZERO
    cases: Sequence[Case] = ()
    given: Sequence[Condition] = ()


@dataclass(frozen=True)
class Margin:
    """Numbers that must stay above 0 for the model to be valid.

    `edge` says what it means if the search ends at 0, and `allowed` whether that is still an estimate.
    """

    distance: Tracked
    edge: str
    allowed: bool = False


@dataclass
class Guesses:
    """Where the search may start, by slot; the size of a large step in each; and errors' variances."""

    values: dict[int, float] = field(default_factory=dict)
    units: dict[int, float] = field(default_factory=dict)
    variances: dict[str, float] = field(default_factory=dict)


class Evidence(ABC):
    """An outcome's observed columns on the rows of a sample. Making one checks each row."""

    continuous = False  # whether it is a density alone, so that its error is known from the data
    is_probability = True  # whether its likelihood has no density in it

    def __init__(self, outcome: "Outcome", sample: Sample) -> None:
        self.outcome, self.sample = outcome, sample
        self.implied: dict[str, Value] = {}  # its columns that follow from those observed
        self.parts: list[str] = []  # its columns that a unit takes part in, by being above 0
        self.normal_indices: list[Index] = []  # those whose random coefficients just add to a normal error

    @abstractmethod
    def contribution(self, point: Point) -> Contribution: ...

    def check_support(self, problems: Problems) -> None:  # noqa: B027
        """Name the parameters that the whole sample cannot inform, such as those of an unchosen option."""

    def guess(self, guesses: Guesses, weights: Floats) -> None:  # noqa: B027
        """Add starting values. Left out, a coefficient starts at 0."""

    def margins(self, point: Point) -> list[Margin]:
        """Limits that the parameters' own ranges do not express."""
        return []

    def is_estimated(self, slot: Any) -> bool:
        return slot is not None and self.sample.system.parameters[slot].written.estimated
