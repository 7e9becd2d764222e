"""A run as its file defines it: tables, steps and scenarios, with expressions parsed and models loaded."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..documents import Document, Place
from ..model.expressions import Expression
from ..model.system import System
from ..problems import InputError
from .schema import TableSpec, as_change_list

BASE = "base"


@dataclass(frozen=True, eq=False)
class Sum:
    table: str
    of: Expression
    where: Expression | None
    place: Place


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    spec: TableSpec
    place: Place
    parent: "Table | None"
    columns: dict[str, Expression] = field(default_factory=dict)
    sums: dict[str, Sum] = field(default_factory=dict)
    results: dict[str, Expression] = field(default_factory=dict)

    @property
    def lineage(self) -> list["Table"]:
        """Itself, its parent, and so on up."""
        return [self, *(self.parent.lineage if self.parent else [])]

    @property
    def id(self) -> list[str]:
        if self.parent and self.spec.repeat:
            return [*self.parent.id, *(self.spec.id or [f"{self.name}_number"])]
        return self.spec.id

    @property
    def key(self) -> list[str]:
        return self.spec.key or (self.parent.id if self.parent else [])


@dataclass(frozen=True, eq=False)
class StepDefinition:
    table: str
    where: Expression | None
    reference: str  # the model, as the run file names it
    place: Place


@dataclass(frozen=True, eq=False)
class ColumnChange:
    table: str
    column: str
    action: str  # multiply, add or set
    amount: float | str
    where: Expression | None
    place: Place


@dataclass(frozen=True, eq=False)
class ParameterChange:
    slot: int
    action: str
    amount: float
    place: Place


@dataclass(frozen=True)
class ModelUse:
    """A model as one scenario uses it. Equal uses share their simulation."""

    system: System
    changes: tuple[ParameterChange, ...] = ()
    independent: bool = False

    def realise(self, drawn: System | None = None) -> System:
        """With the changes made, to the estimates or to a draw of them."""
        system = drawn or self.system
        if self.changes:
            values = system.values.copy()
            for change in self.changes:
                old, amount = values[change.slot], change.amount
                values[change.slot] = {"multiply": old * amount, "add": old + amount, "set": amount}[
                    change.action
                ]
            try:
                system = system.with_values(values)
            except InputError as error:
                place = self.changes[-1].place
                raise InputError(
                    *(f"{place}: after this change, {cause}" for cause in error.problems)
                ) from None
        return system.without_links() if self.independent else system


@dataclass(frozen=True, eq=False)
class Scenario:
    name: str
    place: Place
    files: Mapping[str, Any]  # by table: a path, or a table in memory
    models: tuple[ModelUse | None, ...]  # by step; None where the model could not be loaded
    changes: tuple[ColumnChange, ...] = ()
    group_by: tuple[str, ...] = ()
    optional: bool = False  # whether the run goes on without it if its rows are invalid


@dataclass(frozen=True, eq=False)
class Activity:
    """Vehicle travel on one table, for the emissions totals."""

    table: str
    vehicle: Expression
    amounts: dict[str, Expression]  # miles and starts


@dataclass(frozen=True, eq=False)
class Emissions:
    rates: Path
    activity: tuple[Activity, ...]
    expansion: float


@dataclass(frozen=True, eq=False)
class Run:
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

    @property
    def base(self) -> Scenario:
        return self.scenarios[0]

    def written_changes(self, scenario: Scenario) -> list[dict[str, Any]]:
        """As the run file gives them."""
        return as_change_list(self.document.data["scenarios"][scenario.name])

    @property
    def systems(self) -> list[System]:
        uses = (use for scenario in self.scenarios for use in scenario.models if use)
        return list(dict.fromkeys(use.system for use in uses))


def default_batch_size(draws: int, chained: bool = False) -> int:
    """Large enough to hide the cost of starting a batch, and small enough to share out and to resume."""
    return max(4096, (8192 if chained else 32768) >> (draws - 1).bit_length() // 2)
