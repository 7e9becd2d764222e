"""What every kind of outcome provides."""

from abc import ABC, abstractmethod
from collections.abc import Collection
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar

from ...documents import Place
from ...problems import listing
from ...schemas import Schema
from ..block import Block
from ..builder import Builder
from ..expressions import Expression
from ..index import Index
from ..values import Value

if TYPE_CHECKING:
    from ..likelihood.evidence import Evidence
    from ..likelihood.sample import Sample
    from ..system import System


Workings = dict[tuple[str, str], Any]  # arrays over units, or draws and units, by part and label


@dataclass(frozen=True)
class Measure:
    """A line of the summary: the sum of a column, the units at one of its levels, or those above 0."""

    name: str
    column: str
    level: int | None = None
    participation: bool = False


class Outcome(ABC):
    Spec: ClassVar[type[Schema]]
    whole_numbers: ClassVar[bool] = False

    def __init__(self, name: str, spec: Any, place: Place, builder: Builder) -> None:
        self.name, self.place = name, place
        self.kind: str = spec.kind
        self.columns: dict[str, tuple[str, ...] | None] = {}  # with their levels, if they hold text
        self.indices: dict[str, Index] = {}  # by a label such as `bus utility`
        self.error_names: tuple[str, ...] = ()  # the normal errors that `errors` may list
        self.link_slots: list[int] = []  # its own numbers that are 0 in the independent model
        self.expressions: list[Expression] = []  # the builder adds each one that it reads for this outcome
        builder.expressions = self.expressions

    @abstractmethod
    def simulate(self, block: Block) -> dict[str, Value]:
        """Its columns, each of the block's shape. An empty block checks its input and computes nothing."""

    def workings(self, block: Block) -> Workings:
        """For `explain`: what lies between its indices and its columns in a block that it has simulated."""
        return {}

    def evidence(self, sample: "Sample") -> "Evidence":
        """Its likelihood on rows of data. A kind imports it here, so that a forecast need not load it."""
        raise self.place.error(f"the kind '{self.kind}' can be simulated but not estimated")

    def observed_columns(self) -> dict[str, bool]:
        """The columns that estimation reads, and whether the data must have each."""
        return dict.fromkeys(self.columns, True)

    def deciding_columns(self) -> list[str]:
        """It applies to the rows in which these are filled."""
        return [column for column, needed in self.observed_columns().items() if needed]

    def drawn_with(self) -> "list[Outcome]":
        """Outcomes without which it has no likelihood, besides those that its expressions name."""
        return self.truncated_with()

    def truncated_with(self) -> "list[Outcome]":
        """If its likelihood has a `given`, the outcomes whose errors are redrawn with its own."""
        return []

    def measures(self) -> list[Measure]:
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

    def check_errors(self, system: "System") -> None:  # noqa: B027
        """Refuse an `errors` section that does not suit this outcome."""

    def check_values(self, system: "System") -> None:  # noqa: B027
        """Refuse numbers that are each in range but do not go together."""

    def redrawn_errors(self) -> tuple[str, ...]:
        """Errors that it draws again given all the others. Two such sets cannot be correlated."""
        return ()

    def require_listed(self, system: "System", wanted: Collection[str], reason: str) -> None:
        lacking = [name for name in wanted if name not in system.errors.order]
        if lacking:
            raise (system.document.top / "errors" / "order").error(f"it lacks {listing(lacking)}: {reason}")
