"""What each scenario must compute and report."""

import contextlib
import dataclasses
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from ..documents.document import Place
from ..model.expressions import Expression, parse
from ..model.loading import RESERVED_COLUMNS
from ..model.names import ZonalName
from ..model.outcome import Measure
from ..model.system import System
from ..problems import InputError, Problems, suggest
from ..runfile.definition import BASE, ColumnChange, ModelUse, Run, Scenario, Table
from ..tables.source import Source
from .ambiguity import warn_of_ambiguous_names
from .charts import ChartNode, PlannedChart, plan_charts
from .graph import (
    Checked,
    Column,
    Derived,
    Histogram,
    MatrixSum,
    Node,
    Pool,
    Records,
    Simulated,
    Step,
    Summed,
    Tally,
    TravelSplit,
    is_surplus,
)
from .names import Namespace, NoBaseRows
from .reach import refuse_partial_changes, warn_of_idle_changes
from .sources import NameSources, NameUse, describe_uses, find_uses
from .surplus_rows import warn_of_surplus_on_other_rows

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
    """The nodes that one scenario computes, and what is said of it in checks and reports."""

    name: str
    optional: bool
    place: Place
    tables: tuple[Table, ...]
    changes: tuple[ColumnChange, ...]
    swapped: frozenset[str]  # the tables whose files are not the base's
    sources: NameSources = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    base_steps: list[Step] = field(default_factory=list)  # on the base's files, for each `BaseLookup`
    repeated_base: list[Step] = field(default_factory=list)  # the same steps, as this scenario reads them
    weights: list[Column] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    records: list[Records] = field(default_factory=list)
    histograms: dict[tuple[str, str], Histogram] = field(default_factory=dict)  # by table and column
    matrices: dict[str, MatrixSum] = field(default_factory=dict)
    splits: list[TravelSplit] = field(default_factory=list)
    charts: dict[str, PlannedChart] = field(default_factory=dict)

    @property
    def tallies(self) -> list[Tally]:
        """The distinct sums behind the scenario's lines."""
        return list(dict.fromkeys(line.tally for line in self.lines))

    @property
    def totals(self) -> list[Node]:
        """Every sum that the scenario reports."""
        return [*self.tallies, *self.matrices.values(), *self.splits]

    @property
    def chart_nodes(self) -> list[ChartNode]:
        """What is gathered for the report's charts."""
        return [chart.node for chart in self.charts.values()]

    @property
    def roots(self) -> list[Node]:
        """The nodes that must be computed; all others are their inputs."""
        return [*self.weights, *self.steps, *self.totals, *self.records, *self.chart_nodes]


def _reported_columns(step: Step, report: bool | tuple[str, ...]) -> set[str]:
    """The columns of a step that the summary and records have: all, none, or those of some outcomes."""
    if isinstance(report, bool):
        return {*step.system.written, *step.variations} if report else set()
    outcomes = {own.name: {*own.columns, *(m.column for m in own.measures())} for own in step.system.outcomes}
    known = {name: {name} for name in step.system.written} | outcomes
    for name in set(report) - known.keys():
        raise (step.place / "report").error(
            f"{step.system.name} has no outcome or column '{name}'{suggest(name, known)}"
        )
    return set(step.variations).union(*(known[name] for name in report))


def _is_recorded(column: Column) -> bool:
    return not isinstance(column, Simulated) or column.name in (
        *column.step.system.columns,
        *column.step.variations,
    )


class Planner:
    """Plans the scenarios that read the same files, so that they share nodes."""

    def __init__(
        self,
        run: Run,
        sources: Mapping[str, Source],
        drawn: Mapping[System, System] | None = None,
        of_base: "Planner | None" = None,
    ) -> None:
        """`drawn` gives draws of the estimates, to use in their place.

        `of_base` is the planner of the base's files, if these are others.
        """
        self._of_base = of_base
        self.run, self.sources, self._drawn = run, sources, drawn or {}
        self._pool = Pool()
        self._systems: dict[ModelUse, System] = {}
        self._groupings: dict[str, Expression] = {}
        self._base_steps: list[Step] = []

    def namespace(self, scenario: Scenario, problems: Problems) -> Namespace:
        """What the names mean in one scenario."""
        base = None
        # Calibration passes the base with other parameters, and that is then the base.
        if scenario.name != BASE and (self.run.reads_base or any(s.needs_base for s in self.run.steps)):
            region_of = self._of_base.namespace(self.run.base, problems) if self._of_base else None
            systems = self._systems_of(self.run.base, problems)
            base = Namespace(
                self.run, self.run.base, systems, self.sources, self._pool, problems, None, region_of
            )
        systems = self._systems_of(scenario, problems)
        return Namespace(self.run, scenario, systems, self.sources, self._pool, problems, base)

    def _systems_of(self, scenario: Scenario, problems: Problems) -> list[System | None]:
        for use in scenario.models:
            if use and use not in self._systems:
                with problems.gathering():
                    self._systems[use] = use.with_changes(self._drawn.get(use.system))
                    for place, cause in self._systems[use].cautions():
                        problems.warn(place, cause)
        return [self._systems.get(use) if use else None for use in scenario.models]

    def plan(self, scenario: Scenario, problems: Problems) -> ScenarioPlan:
        """As much of the plan as can be made; what cannot is reported."""
        names, tables = self.namespace(scenario, problems), tuple(self.run.tables.values())
        plan = ScenarioPlan(
            scenario.name, scenario.optional, scenario.place, tables, scenario.changes, names.swapped
        )
        # The steps come first and in order, so that each finds the earlier ones made.
        for position in range(len(self.run.steps)):
            with problems.gathering():
                plan.steps.append(names.step(position))
        if self._of_base and names.base and all(self.run.tables[name].zonal for name in names.swapped):
            with problems.gathering():
                plan.repeated_base = [names.base.step(position) for position in range(len(self.run.steps))]
                base = self._of_base.namespace(self.run.base, problems)
                plan.base_steps = [base.step(position) for position in range(len(self.run.steps))]
        for change in scenario.changes:
            with problems.gathering():
                names.check_change(change)
        groups: list[NameUse] = []
        for table in tables:
            for name in table.columns:
                with problems.gathering(), contextlib.suppress(NoBaseRows):  # its users report that
                    names.find(table, name, names.end)
            with problems.gathering():
                groups += self._plan_table(table, names, plan)
        grouped = {use.name for use in groups if use.column}
        for name in scenario.group_by:
            if name not in grouped and plan.steps and not problems.errors:
                place = self.run.document.top / "group_by"
                with problems.gathering():
                    for own in sorted(self._grouping(name).names) if "[" in name else [name]:
                        names.column(plan.steps[-1].rows.table, own, names.end, place)
        self._plan_matrices(names, plan, problems)
        with problems.gathering():
            self._plan_emissions(names, plan)
        if not (problems.errors or plan.lines):
            problems.add(
                self.run.document.top / "steps", "nothing is reported; let one step `report` an outcome"
            )
        if not problems.errors and scenario.changes:
            refuse_partial_changes(plan.roots, problems)
        if not problems.errors and not scenario.optional:
            plan.charts = plan_charts(names, plan.steps, plan.records, problems)
            with problems.gathering():
                self._review(names, plan, groups, problems)
        return plan

    def _review(
        self, names: Namespace, plan: ScenarioPlan, groups: list[NameUse], problems: Problems
    ) -> None:
        """Note the source of every name, and warn of names and changes that may not do what was meant."""
        reported: list[tuple[Place, Column]] = [
            (column.place, column)
            for tally in plan.tallies
            if isinstance(column := tally.column, Checked | Summed)
        ]
        vehicles = (line.tally.group for line in plan.lines if line.section == EMISSIONS)
        reported += [(group.expression.place, group) for group in vehicles if isinstance(group, Derived)]
        reported += [(split.place, end) for split in plan.splits for end in (split.begin, split.end)]
        for matrix in plan.matrices.values():
            reported += [
                (matrix.place, own)
                for own in (matrix.column, matrix.origin, matrix.destination, matrix.condition)
                if own
            ]
        for line in plan.lines:
            is_variation = any(line.measure.column in step.variations for step in plan.steps)  # 0 in the base
            if line.measure.change_only and line.tally.group and line.tally.group.drawn and not is_variation:
                problems.warn(
                    self.run.document.top / "group_by",
                    f"'{line.grouping}' is simulated, so units move between its groups, and a group's "
                    f"change in '{line.measure.name}' is no measure of gain or loss; group by an input to "
                    "see who gains",
                )
        if plan.name == BASE:
            self._base_steps = plan.steps
        elif base_steps := (self._of_base or self)._base_steps:
            surpluses = dict.fromkeys(line.tally.column for line in plan.lines if line.measure.change_only)
            warn_of_surplus_on_other_rows(plan.name, surpluses, plan.steps, base_steps, problems)
        uses = find_uses(names, plan.steps, reported, groups)
        observed = [
            NameUse(step.rows.table, name, column, step.place / "observed", 0, step.place)
            for step in plan.steps
            for name, column in (step.base or step).observed
        ]
        plan.sources = describe_uses(names, [*uses, *observed])
        warn_of_ambiguous_names(names, uses, problems)
        warn_of_idle_changes(names, [*plan.totals, *plan.records], problems)

    def _plan_table(self, table: Table, names: Namespace, plan: ScenarioPlan) -> list[NameUse]:
        """Add the table's lines and records, and return what the names in `group_by` mean on it."""
        make, weight = self._pool.make, names.weight(table)
        plan.weights += [weight] if weight else []
        columns: dict[str, Column] = {}
        measures: list[Measure] = []
        taken = {*table.id, *RESERVED_COLUMNS}
        for place, new_columns, new_measures in self._reported(table, names, plan):
            new_names = [*new_columns, *(measure.name for measure in new_measures)]
            if again := [name for name in new_names if name in taken]:
                raise InputError(
                    f"{place}: '{again[0]}' is already written on '{table.name}'; rename one of the two"
                )
            taken.update(new_names)
            columns |= new_columns
            measures += new_measures
        for name in table.spec.records:
            place = table.place / "records" / name
            if name in taken:
                raise place.error(f"the records of '{table.name}' have '{name}' already")
            columns[name] = names.column(table, name, names.end, place)
        if not columns:
            return []
        groups = {name: self._group(table, name, names) for name in names.scenario.group_by}
        visible: dict[str | None, Column | None] = {name: group for name, group in groups.items() if group}
        for measure in measures:
            column = columns[measure.column]
            measure = dataclasses.replace(measure, change_only=True) if is_surplus(column) else measure
            for grouping, group in ({None: None} | visible).items():
                plan.lines.append(
                    Line(SUMMARY, table.name, measure, grouping, make(Tally, column, weight, group))
                )
            if measure.level is None and not measure.change_only and _is_recorded(column):
                plan.histograms[table.name, measure.column] = make(Histogram, column, weight)
        recorded = tuple(
            own for own in columns.items() if own[0] in table.spec.records or _is_recorded(own[1])
        )
        order = names.order(table, names.end) if table.spec.records else ()
        plan.records.append(make(Records, names.rows(table), weight, recorded, order))
        place = self.run.document.top / "group_by"
        return [NameUse(table, name, group, place, names.end.steps, place) for name, group in groups.items()]

    def _group(self, table: Table, name: str, names: Namespace) -> Column | None:
        """The column of a `group_by` entry, such as `region` or `county[home]`, if the table can see it."""
        found = names.find(table, name, names.end)
        if found or "[" not in name:
            return found
        expression = self._grouping(name)
        own = (own for own in expression.names if not isinstance(own, ZonalName))
        return (
            names.derive(table, expression, names.end)
            if all(names.find(table, n, names.end) for n in own)
            else None
        )

    def _grouping(self, text: str) -> Expression:
        if text not in self._groupings:
            self._groupings[text] = parse(text, self.run.document.top / "group_by")
        return self._groupings[text]

    def _plan_matrices(self, names: Namespace, plan: ScenarioPlan, problems: Problems) -> None:
        for name, matrix in self.run.matrices.items():
            with problems.gathering():
                if (table := self.run.tables.get(matrix.table)) and not table.zonal:
                    columns = (
                        names.derive(table, own, names.end)
                        for own in (matrix.of, matrix.origin, matrix.destination)
                    )
                    condition = names.condition(table, matrix.where, names.end)
                    plan.matrices[name] = self._pool.make(
                        MatrixSum, *columns, condition, names.weight(table), matrix.place
                    )

    def _reported(
        self, table: Table, names: Namespace, plan: ScenarioPlan
    ) -> Iterator[tuple[object, dict[str, Column], list[Measure]]]:
        """What each step, sum and result adds to the table's columns and measures."""
        seen: set[tuple[str, str]] = set()  # two steps may write one outcome
        for step in (step for step in plan.steps if step.rows.table is table):
            columns: dict[str, Column] = {}
            measures = []
            report = next(own.report for own in self.run.steps if own.place is step.place)
            shown = _reported_columns(step, report)
            for name in filter(shown.__contains__, (*step.system.written, *step.variations)):
                if (name, "") not in seen and (column := names.simulated(table, name, names.end.steps)):
                    columns[name] = column
            for measure in (*step.system.measures, *(Measure(name, name) for name in step.variations)):
                if measure.column not in shown:
                    continue
                if measure.level is not None:
                    level = (step.system.columns[measure.column] or ())[measure.level]
                    merged = names.simulated(table, measure.column, names.end.steps)
                    measure = dataclasses.replace(
                        measure, level=((merged and merged.levels) or ()).index(level)
                    )
                measures += [measure] * ((measure.column, measure.name) not in seen)
            seen |= {(name, "") for name in columns} | {(own.column, own.name) for own in measures}
            yield step.place, columns, measures
        places = [(name, own.place) for name, own in table.sums.items()]
        for name, place in places + [(name, own.place) for name, own in table.results.items()]:
            try:
                yield place, {name: names.column(table, name, names.end, place)}, [Measure(name, name)]
            except NoBaseRows as error:
                names.problems.warn(place, f"it is left out of '{plan.name}'. {error}")

    def _plan_emissions(self, names: Namespace, plan: ScenarioPlan) -> None:
        for position, activity in enumerate(self.run.emissions.activity if self.run.emissions else ()):
            if table := self.run.tables.get(activity.table):
                vehicle = names.derive(table, activity.vehicle, names.end)
                driven, weight = names.condition(table, activity.where, names.end), names.weight(table)
                make, amounts = self._pool.make, []
                for name, expression in activity.amounts.items():
                    amount = names.derive(table, expression, names.end)
                    amounts.append(make(Checked, amount.rows, amount, "travel", expression.place, driven))
                    tally = make(Tally, amounts[-1], weight, vehicle)
                    plan.lines.append(Line(EMISSIONS, str(position), Measure(name, name), "vehicle", tally))
                for by, expressions in activity.ends.items():
                    ends = (names.derive(table, own, names.end) for own in expressions)
                    plan.splits.append(
                        make(TravelSplit, by, *amounts, vehicle, *ends, weight, activity.place)
                    )
