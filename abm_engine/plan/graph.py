"""What a scenario computes, as a graph of tables, columns and steps.

Equal nodes are one object (see `Pool`), so whatever a scenario's changes do not reach is the base's own
node, and is computed once.
"""

import dataclasses
import functools
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

from ..documents.document import Place
from ..model.expressions import Expression
from ..model.names import LogsumName, ZonalName
from ..model.outcome import Outcome
from ..model.system import System
from ..runfile.definition import ColumnChange, Table


@dataclass(frozen=True, eq=False)
class Node:
    """A table, column, step or total in the graph."""

    @functools.cached_property
    def inputs(self) -> tuple["Node", ...]:
        """The nodes that this one is computed from."""
        found: list[Node] = []
        for name in self.__dataclass_fields__:
            value = getattr(self, name)
            if isinstance(value, Node):
                found.append(value)
            elif isinstance(value, tuple):
                found += [pair[1] for pair in value if isinstance(pair, tuple) and isinstance(pair[1], Node)]
        return tuple(found)


@dataclass(frozen=True, eq=False)
class Rows(Node):
    """A table's rows. With a `count`, they are made anew in each draw."""

    table: Table
    parent: "Rows | None"
    count: "Column | None"
    kinds: "Bindings" = ()  # the count of each kind of row, which `count` adds up


Bindings = tuple[tuple[str, "Column"], ...]


@dataclass(frozen=True, eq=False)
class Column(Node):
    """A value for each of some rows."""

    rows: Rows

    @functools.cached_property
    def drawn(self) -> bool:
        """Whether a given row's value depends on the draw."""
        return any(node.drawn for node in self.inputs if isinstance(node, Column))

    @functools.cached_property
    def changed(self) -> bool:
        """Whether a scenario's change lies behind it, other than through a step."""
        return isinstance(self, Changed) or any(n.changed for n in self.inputs if isinstance(n, Column))

    @functools.cached_property
    def uses_logic(self) -> bool:
        """Whether `and` or `or` is applied to an outcome on its rows, and so may hide that it is missing."""
        if not self.drawn or isinstance(self, Aggregate):
            return False
        if isinstance(self, Derived) and self.expression.root.operations & {"and", "or"}:
            return True
        return any(node.uses_logic for node in self.inputs if isinstance(node, Column))

    @functools.cached_property
    def depth(self) -> int:
        """How many expressions lie between it and a file or a step, at most. Conditions of changes aside."""
        sources = [self.source] if isinstance(self, Changed) else self.inputs
        below = max((node.depth for node in sources if isinstance(node, Column)), default=0)
        return below + isinstance(self, Derived)


@dataclass(frozen=True, eq=False)
class Stored(Column):
    """A column of a table's file."""

    name: str


@dataclass(frozen=True, eq=False)
class Numbered(Column):
    """1, 2, ... among a parent's repeated rows."""


@dataclass(frozen=True, eq=False)
class RowKind(Column):
    """The kind of each repeated row."""


@dataclass(frozen=True, eq=False)
class Aggregate(Column):
    """A column that is made from other rows than its own, and so is covered even where those are not."""


@dataclass(frozen=True, eq=False)
class Window(Aggregate):
    """A function such as `previous` of the rows that stand under one row of the table above."""

    function: str
    source: Column
    group: Column | None
    order: Bindings
    place: Place

    @functools.cached_property
    def drawn(self) -> bool:
        return self.rows.count is not None or any(own.drawn for own in self.inputs if isinstance(own, Column))


@dataclass(frozen=True, eq=False)
class InBase(Aggregate):
    """A column of the base, on a scenario's rows. It is missing in a repeated row that the base lacks."""

    source: Column

    @functools.cached_property
    def drawn(self) -> bool:
        return self.rows.count is not None or self.source.drawn


@dataclass(frozen=True, eq=False)
class Inherited(Column):
    """A parent's column, on its child's rows."""

    source: Column


@dataclass(frozen=True, eq=False)
class Derived(Column):
    """An expression, with the column that each of its names stands for."""

    expression: Expression
    bindings: Bindings


@dataclass(frozen=True, eq=False)
class Changed(Column):
    """A column after one of a scenario's changes."""

    source: Column
    change: ColumnChange
    condition: Column | None


@dataclass(frozen=True, eq=False)
class Checked(Column):
    """A column in a role that has its own demands: `weight`, `condition`, `count`, `result` or `travel`."""

    source: Column
    role: str
    place: Place
    condition: Column | None = None  # for travel: the rows that are driven, outside which it is 0


@dataclass(frozen=True, eq=False)
class Summed(Aggregate):
    """A child table's column, summed to its parent over the rows that meet the condition."""

    source: Column
    condition: Column | None
    place: Place

    @functools.cached_property
    def drawn(self) -> bool:
        return self.source.rows.count is not None or any(c.drawn for c in (self.source, self.condition) if c)


@dataclass(frozen=True, eq=False)
class Lookup(Column):
    """What a name before square brackets stands for: a zonal column, or one for each period."""

    name: ZonalName
    members: Bindings  # by period; one, under no name, if the brackets hold no period

    @property
    def source(self) -> Column:
        """The column, or that of the first period."""
        return self.members[0][1]


@dataclass(frozen=True, eq=False)
class BaseLookup(Lookup):
    """A lookup of the base, as a scenario with other zone or skim files sees it. It has no `members`."""

    original: Lookup  # in the graph of the base's files

    @functools.cached_property
    def inputs(self) -> tuple[Node, ...]:
        return ()

    @property
    def source(self) -> Column:
        return self.original.source


@dataclass(frozen=True, eq=False)
class Step(Node):
    """A model, simulated on the rows that meet the condition."""

    rows: Rows
    system: System
    condition: Column | None
    variables: Bindings
    place: Place
    zonal: Bindings = ()  # what the model looks up
    logsums: tuple[LogsumName, ...] = ()  # those that the run file uses
    weight: Column | None = None  # only if it has a capacity, since shadow prices follow the weights
    held: bool = False  # whether it keeps the base's shadow prices
    tastes: Table | None = None  # the table above whose rows hold the random coefficients and classes
    variations: tuple[str, ...] = ()  # the columns of compensating variation that it writes
    observed_outcomes: tuple[Outcome, ...] = ()  # only the base's step has these two
    observed: Bindings = ()  # the columns that hold them
    base: "Step | None" = None  # the base's step, if that is another and this one needs its errors or utility


@dataclass(frozen=True, eq=False)
class Simulated(Column):
    """A column that a step writes."""

    step: Step
    name: str
    earlier: "Simulated | None" = None  # the same outcome, as earlier steps wrote it on other rows

    @property
    def steps(self) -> list[Step]:
        """Every step that has written it so far."""
        return [*(self.earlier.steps if self.earlier else ()), self.step]

    @functools.cached_property
    def levels(self) -> tuple[str, ...] | None:
        """The levels of a choice, over all its steps; None for numbers and zones."""
        levels = (step.system.columns.get(self.name) or () for step in self.steps)
        return tuple(dict.fromkeys(level for own in levels for level in own)) or None

    @property
    def holds_zones(self) -> bool:
        """Whether it holds zone ids."""
        return self.name in self.step.system.zone_columns

    @functools.cached_property
    def drawn(self) -> bool:
        return True


@dataclass(frozen=True, eq=False)
class Tally(Node):
    """The weighted sums of a column in each draw and group."""

    column: Column
    weight: Column | None
    group: Column | None


@dataclass(frozen=True, eq=False)
class Histogram(Node):
    """The weighted distribution of a column, for the report."""

    column: Column
    weight: Column | None


@dataclass(frozen=True, eq=False)
class MatrixSum(Node):
    """The weighted sum of a column by origin and destination, over the rows that meet the condition."""

    column: Column
    origin: Column
    destination: Column
    condition: Column | None
    weight: Column | None
    place: Place


@dataclass(frozen=True, eq=False)
class TravelSplit(Node):
    """The weighted miles and starts of each vehicle, by hour or by zone."""

    by: str
    miles: Column
    starts: Column
    vehicle: Column
    begin: Column  # the minute of departure, or the origin
    end: Column
    weight: Column | None
    place: Place


@dataclass(frozen=True, eq=False)
class Records(Node):
    """The columns of a table that are written as records."""

    rows: Rows
    weight: Column | None
    columns: Bindings
    order: Bindings = ()  # in which `explain` shows them


NodeType = TypeVar("NodeType", bound=Node)


class Pool:
    """A maker of nodes that returns the same object for equal ones."""

    def __init__(self) -> None:
        self._nodes: dict[tuple[Any, ...], Any] = {}

    def make(self, kind: type[NodeType], *fields: Any) -> NodeType:
        """The one node of this kind that has these fields."""
        key = (kind, *fields)
        if key not in self._nodes:
            node = self._nodes[key] = kind(*fields)
            if isinstance(node, Column):  # while its inputs' are at hand, so that nothing recurses later
                _ = node.drawn, node.changed, node.depth
        return self._nodes[key]


def reachable(
    roots: Iterable[Node], stop_at: type[Node] | tuple[()] = (), with_base: bool = True
) -> dict[Node, None]:
    """The roots and all their inputs, as an ordered set, without the inputs of nodes of type `stop_at`.

    Without `with_base`, what a step needs only for its observed errors or the base's utility is left out.
    """
    found: dict[Node, None] = {}
    pending = list(roots)[::-1]
    while pending:
        node = pending.pop()
        if node not in found:
            found[node] = None
            if not with_base and isinstance(node, Step) and (node.base or node.observed):
                pending += dataclasses.replace(node, base=None, observed=()).inputs
            elif not (stop_at and isinstance(node, stop_at)):
                pending += node.inputs
    return found


def is_zonal(node: Node) -> bool:
    """Whether a node belongs to the zones or skims, and so is computed once and not in each batch."""
    rows = node if isinstance(node, Rows) else getattr(node, "rows", None)
    return rows is not None and rows.table.zonal


def origin(column: Column) -> Column:
    """The column on the table that defines it."""
    return origin(column.source) if isinstance(column, Inherited) else column


def is_surplus(column: Column) -> bool:
    """Whether a column is, or is made from, a surplus, whose level has no meaning."""
    return any(
        node.name in (*node.step.system.surplus_columns, *node.step.variations)
        for node in reachable([column], stop_at=Simulated)
        if isinstance(node, Simulated)
    )
