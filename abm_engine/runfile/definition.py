"""A run as its file defines it: tables, steps and scenarios, with expressions parsed and models loaded."""

import functools
from collections.abc import Mapping, Sized
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..documents.document import Document, Place
from ..model.expressions import Expression, make_node
from ..model.names import LogsumName
from ..model.system import System
from ..problems import InputError
from .presentation import Presentation
from .schema import TableSpec, as_change_list

BASE = "base"


@dataclass(frozen=True, eq=False)
class Sum:
    """A sum over the rows of a table below, with its expressions parsed."""

    table: str
    of: Expression
    where: Expression | None
    place: Place


@dataclass(frozen=True, eq=False)
class Table:
    """A table of a run, with its parent and its parsed expressions."""

    name: str
    spec: TableSpec
    place: Place
    parent: "Table | None"
    columns: dict[str, Expression] = field(default_factory=dict)
    sums: dict[str, Sum] = field(default_factory=dict)
    results: dict[str, Expression] = field(default_factory=dict)
    kinds: dict[str, Expression] = field(default_factory=dict)  # the count of each kind of repeated row
    order: list[Expression] = field(default_factory=list)
    zonal: bool = False  # whether it is the zones or the skims, which are read whole and not in batches

    @property
    def lineage(self) -> list["Table"]:
        """The table, its parent, and so on up to the top table."""
        return [self, *(self.parent.lineage if self.parent else [])]

    @property
    def id(self) -> list[str]:
        """The columns that identify a row."""
        if self.parent and self.spec.repeat:
            return [*self.parent.id, *(self.spec.id or [f"{self.name}_number"])]
        return self.spec.id

    @functools.cached_property
    def total_of_kinds(self) -> Expression:
        """The sum of the counts of each kind, which have the kinds as their names. A missing count is 0."""
        counts = [make_node("name", content=kind) for kind in self.kinds]
        known = [
            make_node("where", (make_node("missing", (own,)), make_node("number", content=0.0), own))
            for own in counts
        ]
        total = functools.reduce(lambda first, second: make_node("+", (first, second)), known)
        return Expression(" + ".join(self.kinds), total, self.place / "repeat")

    @property
    def within(self) -> "Table | None":
        """The table above, each of whose rows has its own order of this table's rows."""
        return next((above for above in self.lineage[1:] if self.spec.within in (None, above.name)), None)

    @property
    def key(self) -> list[str]:
        """The columns that hold the parent's id."""
        return self.spec.key or (self.parent.id if self.parent else [])


@dataclass(frozen=True, eq=False)
class StepDefinition:
    """A step as the run file gives it. Each scenario holds the step's model."""

    table: str
    where: Expression | None
    reference: str  # the model, as the run file names it
    place: Place
    tastes: Table | None = None  # the table above whose rows hold the random coefficients and classes
    observed: bool | tuple[str, ...] = False  # whether all outcomes are observed, or those that are
    compensating_variation: bool = False
    report: bool | tuple[str, ...] = True  # whether all outcomes are reported, or those that are

    @property
    def needs_base(self) -> bool:
        """Whether the step, in any scenario, needs the base's errors or utility."""
        return bool(self.observed or self.compensating_variation)


@dataclass(frozen=True, eq=False)
class ColumnChange:
    """A scenario's change to a column, in the rows where `where` holds."""

    table: str
    column: str
    action: str  # multiply, add or set
    amount: float | str
    where: Expression | None
    place: Place


@dataclass(frozen=True, eq=False)
class ParameterChange:
    """A scenario's change to one parameter of a model."""

    slot: int
    action: str  # multiply, add or set
    amount: float
    place: Place
    calibration_shift: float = 0.0  # taken off the value before the change, and added again after it

    def apply(self, value: float) -> float:
        """The value after the change."""
        old, amount = value - self.calibration_shift, self.amount
        new = {"multiply": old * amount, "add": old + amount, "set": amount}[self.action]
        return new + self.calibration_shift


@dataclass(frozen=True)
class CalibratedChange:
    """A scenario's change that sets or multiplies a calibrated parameter, or replaces a calibrated bundle."""

    position: int  # among the scenario's changes
    carried: bool  # whether the whole calibration is carried into it
    message: str


@dataclass(frozen=True)
class ModelUse:
    """A model as one scenario uses it. Equal uses share their simulation."""

    system: System
    changes: tuple[ParameterChange, ...] = ()
    independent: bool = False
    calibration_shifts: tuple[tuple[int, float], ...] = ()  # by slot, from the bundle that this one replaces

    def with_changes(self, drawn: System | None = None) -> System:
        """The model with the changes made, to its estimates or to a draw of them."""
        system = drawn or self.system
        if self.changes or self.calibration_shifts:
            values = system.values.copy()
            for slot, shift in self.calibration_shifts:
                values[slot] += shift
            for change in self.changes:
                values[change.slot] = change.apply(values[change.slot])
            try:
                system = system.with_values(values)
            except InputError as error:
                place = self.changes[-1].place if self.changes else system.document.top
                raise InputError(
                    *(f"{place}: after this change, {cause}" for cause in error.problems)
                ) from None
        return system.without_links() if self.independent else system


@dataclass(frozen=True, eq=False)
class Scenario:
    """The files, models and column changes of the base or of one scenario."""

    name: str
    place: Place
    files: Mapping[str, Any]  # by table: a path, or a table in memory
    models: tuple[ModelUse | None, ...]  # by step; None where the model could not be loaded
    changes: tuple[ColumnChange, ...] = ()
    group_by: tuple[str, ...] = ()
    optional: bool = False  # whether the run goes on without it if its rows are invalid
    calibrated_changes: tuple[CalibratedChange, ...] = ()
    held: frozenset[int] = frozenset()  # the steps that keep the base's shadow prices


@dataclass(frozen=True, eq=False)
class Activity:
    """Vehicle travel on one table, for the emissions totals."""

    table: str
    vehicle: Expression
    amounts: dict[str, Expression]  # miles and starts
    where: Expression | None
    ends: dict[str, tuple[Expression, Expression]]  # its times under "hour", and its zones under "zone"
    place: Place


@dataclass(frozen=True, eq=False)
class Emissions:
    """The file of emission rates, and the travel that they apply to."""

    rates: Path
    activity: tuple[Activity, ...]
    expansion: float


@dataclass(frozen=True, eq=False)
class Matrix:
    """A matrix to be written, with its expressions parsed."""

    table: str
    origin: Expression
    destination: Expression
    of: Expression
    where: Expression | None
    place: Place


_FEWEST_JOINED_BATCHES = 8


@dataclass(frozen=True, eq=False)
class Run:
    """A run: its settings, tables, steps and scenarios."""

    document: Document
    seed: int
    draws: int
    batch_size: int
    tables: dict[str, Table]  # parents first
    steps: tuple[StepDefinition, ...]
    scenarios: tuple[Scenario, ...]  # base first
    description: str = ""
    keep_draws: int = 0
    parameter_draws: int = 0
    workers: int | None = None
    scheduler: str | None = None
    emissions: Emissions | None = None
    matrices: Mapping[str, Matrix] = field(default_factory=dict)
    logsums: frozenset[LogsumName] = frozenset()  # those that the run file's own expressions use
    shapes: Path | None = None  # of the zones
    presentation: Presentation = field(default_factory=Presentation)
    reads_base: bool = False  # whether an expression has `in_base`

    @property
    def base(self) -> Scenario:
        """The scenario without changes."""
        return self.scenarios[0]

    def sections_in_a_batch(self, count: int) -> int:
        """How many sections of `batch_size` rows are simulated together, if the population has `count`.

        With one draw, much of a chain's time goes to starting each batch. A larger batch size would change
        how the totals round, and leave a small population too few batches to share out.
        """
        can_join = is_chain(self.steps, self.tables) and not any(t.zonal for t in self.tables.values())
        if self.draws == 1 and can_join and self.batch_size == default_batch_size(1, chained=True):
            return max(1, min(default_batch_size(1) // self.batch_size, count // _FEWEST_JOINED_BATCHES))
        return 1

    def written_changes(self, scenario: Scenario) -> list[dict[str, Any]]:
        """A scenario's changes, as the run file gives them."""
        return as_change_list(self.document.data["scenarios"][scenario.name])

    @property
    def systems(self) -> list[System]:
        """Every model that some scenario uses, once each, with the base's first."""
        uses = (use for scenario in self.scenarios for use in scenario.models if use)
        return list(dict.fromkeys(use.system for use in uses))


def is_chain(steps: Sized, tables: Sized) -> bool:
    """Whether a run is more than one step on one table."""
    return len(steps) + len(tables) > 2


def default_batch_size(draws: int, chained: bool = False, has_zones: bool = False) -> int:
    """A batch size that hides the cost of starting a batch, and is small enough to share out and resume."""
    # A chain with destinations has much to set up for each batch, and shares more within a larger one.
    rows = 32768 if not chained else 20480 if has_zones else 8192
    return max(4096, rows >> (draws - 1).bit_length() // 2)
