"""What every kind of outcome provides."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

from ..documents.document import Place
from ..documents.schemas import Schema
from ..kernels.jit import Floats
from ..problems import listing
from .block import Block
from .builder import Builder
from .expressions import Expression
from .index import Index
from .names import LogsumName
from .ranges import Ranges
from .system_parameters import SystemParameters
from .values import Value

Workings = dict[tuple[str, str], Any]  # arrays over units, or draws and units, by part and label


@dataclass(frozen=True)
class Measure:
    """A line of the summary: the sum of a column, the units at one of its levels, or those above 0."""

    name: str
    column: str
    level: int | None = None
    participation: bool = False
    change_only: bool = False  # whether its level has no meaning, as a surplus's has not


class Outcome(ABC):
    """One outcome of a model. A kind's subclass reads its `Spec` through the builder, and simulates it.

    Its constructor sets `columns`, `indices` and `error_names`.
    """

    Spec: ClassVar[type[Schema]]
    whole_numbers: ClassVar[bool] = False
    has_logsum = False

    def __init__(self, name: str, spec: Any, place: Place, builder: Builder) -> None:
        self.name, self.place = name, place
        self.kind: str = spec.kind
        self.columns: dict[str, tuple[str, ...] | None] = {}  # with their levels, if they hold text
        self.indices: dict[str, Index] = {}  # by a label such as `bus utility`
        self.error_names: tuple[str, ...] = ()  # the normal errors that `errors` may list
        self.link_slots: list[int] = []  # its own numbers that are 0 in the independent model
        self.zone_columns: tuple[str, ...] = ()  # those of its columns that hold zone ids
        self.capacity: Expression | None = None  # of each zone, if demand is held to it by shadow prices
        self.logsum_sources: list[Expression] = []  # the expressions that its logsum is made of
        self.logsums_used: list[Outcome] = []  # the outcomes whose logsums it needs, directly or not
        self.expressions = builder.begin_outcome(name)

    @abstractmethod
    def simulate(self, block: Block) -> dict[str, Value]:
        """The outcome's columns, each (draws, units). An empty block only checks its input."""

    def accepts(self, ranges: Ranges) -> bool:
        """Whether an empty block is sure to pass, if its expressions and indices are finite.

        A kind that says so spares a run the check of every row. Drawing still checks each one.
        """
        return False

    def workings(self, block: Block) -> Workings:
        """The values between its indices and its columns in a block that it has simulated, for `explain`."""
        return {}

    def details(self, block: Block, unit: int) -> Iterator[tuple[Any, ...]]:
        """More lines of `explain` for one unit: a part, an item, a value, and a term's coefficient."""
        return iter(())

    def link(self, logsums: Mapping[LogsumName, "Outcome"]) -> None:  # noqa: B027
        """Finish reading the outcome, now that the model's later outcomes have been read too."""

    def logsum(self, block: Block) -> Floats:
        """ln Σ exp over its alternatives, as rows. Only an outcome that `has_logsum` is asked."""
        raise NotImplementedError

    def cautions(self, system: SystemParameters) -> list[tuple[Place, str]]:
        """Warnings of numbers that are valid, but with which it may not behave as is expected."""
        return []

    def observed_columns(self) -> dict[str, bool]:
        """The columns that estimation reads, and whether the data must have each."""
        return dict.fromkeys(self.columns, True)

    def deciding_columns(self) -> list[str]:
        """The columns that must be filled in a row of observed data for the outcome to apply to it."""
        return [column for column, needed in self.observed_columns().items() if needed]

    def drawn_with(self) -> "list[Outcome]":
        """Outcomes without which it has no likelihood, besides those that its expressions name."""
        return self.truncated_with()

    def truncated_with(self) -> "list[Outcome]":
        """The outcomes whose errors are redrawn with its own, if its likelihood has a `given`."""
        return []

    def measures(self) -> list[Measure]:
        """The outcome's lines in the summary."""
        return [
            measure
            for column, levels in self.columns.items()
            for measure in (
                [Measure(column, column)]
                if levels is None
                else [Measure(f"{column}_{level}", column, code) for code, level in enumerate(levels)]
            )
        ]

    def default_variances(self, listed: Collection[str]) -> dict[str, float]:
        """The variances of its errors that are independent because `errors` leaves them out."""
        return {name: 1.0 for name in self.error_names if name not in listed}

    def check_errors(self, system: SystemParameters) -> None:  # noqa: B027
        """Refuse an `errors` section that does not suit this outcome."""

    def check_values(self, system: SystemParameters) -> None:  # noqa: B027
        """Refuse numbers that are each in range but do not go together."""

    def redrawn_errors(self) -> tuple[str, ...]:
        """Errors that it draws again given all the others. Two such sets cannot be correlated."""
        return ()

    def require_listed(self, system: SystemParameters, wanted: Collection[str], reason: str) -> None:
        """Refuse an `errors` section that lacks any of the `wanted` errors."""
        lacking = [name for name in wanted if name not in system.errors.order]
        if lacking:
            raise (system.document.top / "errors" / "order").error(f"it lacks {listing(lacking)}: {reason}")
