"""What each scenario must compute and report."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from ..model.loading import RESERVED_COLUMNS
from ..model.outcomes.base import Measure
from ..model.system import System
from ..problems import InputError, Problems
from ..tables.source import Source
from .definition import ModelUse, Run, Scenario, Table
from .graph import (
    Column,
    Histogram,
    Node,
    Pool,
    Records,
    Simulated,
    Step,
    Tally,
)
from .names import Namespace
from .reach import check_reach

SUMMARY, EMISSIONS = "summary", "emissions"


@dataclass(frozen=True)
class Line:
    """One measure of one table, over all rows or split by one column."""

    section: str
    table: str
    measure: Measure
    grouping: str | None
    tally: Tally


@dataclass
class ScenarioPlan:
    name: str
    optional: bool
    steps: list[Step] = field(default_factory=list)
    weights: list[Column] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    records: list[Records] = field(default_factory=list)
    histograms: dict[tuple[str, str], Histogram] = field(default_factory=dict)  # by table and column

    @property
    def tallies(self) -> list[Tally]:
        return list(dict.fromkeys(line.tally for line in self.lines))

    @property
    def roots(self) -> list[Node]:
        return [*self.weights, *self.steps, *self.tallies]


class Planner:
    """Plans the scenarios that read the same files, so that they share nodes."""

    def __init__(
        self, run: Run, sources: Mapping[str, Source], drawn: Mapping[System, System] | None = None
    ) -> None:
        """`drawn` gives draws of the estimates, to use in their place."""
        self.run, self.sources, self._drawn = run, sources, drawn or {}
        self._pool = Pool()
        self._systems: dict[ModelUse, System] = {}

    def namespace(self, scenario: Scenario, problems: Problems) -> Namespace:
        for use in scenario.models:
            if use and use not in self._systems:
                with problems.gathering():
                    self._systems[use] = use.realise(self._drawn.get(use.system))
        systems = [self._systems.get(use) if use else None for use in scenario.models]
        return Namespace(self.run, scenario, systems, self.sources, self._pool, problems)

    def plan(self, scenario: Scenario, problems: Problems) -> ScenarioPlan:
        """As much of the plan as can be made; what cannot is reported."""
        names, plan = self.namespace(scenario, problems), ScenarioPlan(scenario.name, scenario.optional)
        for change in scenario.changes:
            with problems.gathering():
                names.check_change(change)
        for position in range(len(self.run.steps)):
            with problems.gathering():
                plan.steps.append(names.step(position))
        grouped: set[str] = set()
        for table in self.run.tables.values():
            for name in table.columns:
                with problems.gathering():
                    names.find(table, name, names.end)
            with problems.gathering():
                grouped |= self._plan_table(table, names, plan)
        for name in scenario.group_by:
            if name not in grouped and plan.steps and not problems.errors:
                place = self.run.document.top / "group_by"
                with problems.gathering():
                    names.column(plan.steps[-1].rows.table, name, names.end, place)
        with problems.gathering():
            self._plan_emissions(names, plan)
        if not problems.errors:
            check_reach(names, plan.steps, plan.roots, problems)
        return plan

    def _plan_table(self, table: Table, names: Namespace, plan: ScenarioPlan) -> set[str]:
        """Add the table's lines and records, and return the `group_by` columns that it can see."""
        make, weight = self._pool.make, names.weight(table)
        plan.weights += [weight] if weight else []
        columns: dict[str, Column] = {}
        measures: list[Measure] = []
        for place, new_columns, new_measures in self._reported(table, names, plan):
            taken = {*columns, *(measure.name for measure in measures), *table.id, *RESERVED_COLUMNS}
            if again := [name for name in (*new_columns, *(m.name for m in new_measures)) if name in taken]:
                raise InputError(
                    f"{place}: '{again[0]}' is already written on '{table.name}'; rename one of the two"
                )
            columns |= new_columns
            measures += new_measures
        if not columns:
            return set()
        groups = {name: names.find(table, name, names.end) for name in names.scenario.group_by}
        visible: dict[str | None, Column | None] = {name: group for name, group in groups.items() if group}
        for measure in measures:
            column = columns[measure.column]
            for grouping, group in ({None: None} | visible).items():
                plan.lines.append(
                    Line(SUMMARY, table.name, measure, grouping, make(Tally, column, weight, group))
                )
            if measure.level is None:
                plan.histograms[table.name, measure.column] = make(Histogram, column, weight)
        plan.records.append(make(Records, names.rows(table), weight, tuple(columns.items())))
        return {name for name in visible if name}

    def _reported(
        self, table: Table, names: Namespace, plan: ScenarioPlan
    ) -> Iterator[tuple[object, dict[str, Column], list[Measure]]]:
        for step in plan.steps:
            if step.rows.table is table:
                written = {
                    name: self._pool.make(Simulated, step.rows, step, name) for name in step.system.columns
                }
                yield step.place, dict(written), step.system.measures
        for name, total in table.sums.items():
            yield (
                total.place,
                {name: names.column(table, name, names.end, total.place)},
                [Measure(name, name)],
            )
        for name, expression in table.results.items():
            result = names.column(table, name, names.end, expression.place)
            yield expression.place, {name: result}, [Measure(name, name)]

    def _plan_emissions(self, names: Namespace, plan: ScenarioPlan) -> None:
        for position, activity in enumerate(self.run.emissions.activity if self.run.emissions else ()):
            if table := self.run.tables.get(activity.table):
                vehicle = names.derive(table, activity.vehicle, names.end)
                for name, expression in activity.amounts.items():
                    amount = names.checked(
                        names.derive(table, expression, names.end), "result", expression.place
                    )
                    tally = self._pool.make(Tally, amount, names.weight(table), vehicle)
                    plan.lines.append(Line(EMISSIONS, str(position), Measure(name, name), "vehicle", tally))
