"""What a name means on a table, in one scenario, at one point in the order of steps.

A name is, in this order: an outcome that an earlier step wrote on the table; one of its sums or derived
columns; a column of its file; or whatever it means on the parent.
"""

import functools
from collections.abc import Mapping, Sequence
from typing import Any

from ..documents.document import Place
from ..model.conditioning import has_tastes
from ..model.expressions import IN_BASE, Expression
from ..model.names import WindowName, ZonalName
from ..model.system import System
from ..model.values import level_key
from ..problems import InputError, Problems
from ..runfile.definition import ColumnChange, Run, Scenario, Sum, Table
from ..tables.source import Source
from ..zones.schema import SKIMS, ZONES
from .declarations import AlreadyReported, Declarations, Moment
from .depth import DepthGuard
from .graph import (
    BaseLookup,
    Bindings,
    Changed,
    Checked,
    Column,
    Derived,
    InBase,
    Inherited,
    Lookup,
    Numbered,
    Pool,
    RowKind,
    Rows,
    Simulated,
    Step,
    Stored,
    Summed,
    Window,
    reachable,
)
from .pivoting import (
    observed_columns,
    outcomes_to_observe,
    require_base_files,
    require_comparable,
    require_no_classes,
    variation_columns,
)
from .windows import NEEDS_ORDER, WindowCall, split_windows


class NoBaseRows(InputError):
    """The error for `in_base` in a scenario whose rows come from other files than the base's."""


class Namespace(Declarations):
    """The columns that names stand for in one scenario, made on demand as nodes of the graph."""

    def __init__(
        self,
        run: Run,
        scenario: Scenario,
        systems: Sequence[System | None],
        sources: Mapping[str, Source],
        pool: Pool,
        problems: Problems,
        base: "Namespace | None" = None,
        region_of: "Namespace | None" = None,
    ) -> None:
        """`base` is the base's namespace, if this is not it and a step or an expression needs it.

        `region_of` is the namespace that makes this one's lookups, if `sources` has other zones or skims.
        """
        super().__init__(run, scenario, systems, sources)
        self.base, self._region_of = base, region_of
        self.make, self.problems = pool.make, problems
        self._found: dict[tuple[object, ...], Column | None] = {}
        self._rows: dict[str, Rows] = {}
        self._steps: dict[int, Step] = {}
        self._depth = DepthGuard()
        self._derived_order = {
            table: {name: position for position, name in enumerate(table.columns)}
            for table in run.tables.values()
        }

    def simulated(self, table: Table, name: str, steps: int) -> Simulated | None:
        """An outcome as the first `steps` steps have written it, each on its own rows."""
        column = None
        for position in self.writers(table, name):
            if position < steps:
                new = self.make(Simulated, self.rows(table), self.step(position), name, column)
                if column:
                    _require_alike(column, new)
                column = new
        return column

    def lookup(
        self, name: ZonalName, moment: Moment, place: object, before: tuple[Table, str | None] | None = None
    ) -> Lookup:
        """What a name before square brackets stands for. `before` is as in `column`, with its table."""
        key = ZONES if name.keys == 1 else SKIMS
        table = self.run.tables.get(key)
        if table is None or not table.zonal:
            raise InputError(f"{place}: {name} needs `{key}` in the run file, or in `region`")
        if self._region_of:
            original = self._region_of.lookup(name, moment, place, before)
            return self.make(BaseLookup, self.rows(table), name, (), original)
        moment, hidden = Moment(0, moment.changes), before[1] if before and before[0] is table else None
        members = self.periods(table, name.base) if name.keys == 3 else {"": name.column}
        if name.period is not None:  # derived skims are named exactly, but a period is a level
            by_key = {level_key(level): own for level, own in self.periods(table, name.base).items()}
            members = {"": by_key.get(level_key(name.period), name.column)}
        if not members:
            raise InputError(f"{place}: {name} needs skims named {name.base}__<period>, and there are none")
        columns = tuple(
            (level, self.column(table, own, moment, place, hidden)) for level, own in members.items()
        )
        return self.make(Lookup, self.rows(table), name, columns)

    def rows(self, table: Table) -> Rows:
        """The node of a table's rows."""
        if table.name not in self._rows:
            parent, count = self.rows(table.parent) if table.parent else None, None
            kinds: Bindings = ()
            if table.parent and table.spec.repeat:
                count, kinds = self._repeat_counts(table, table.parent)
            elif table.name not in self.sources:
                raise AlreadyReported
            self._rows[table.name] = self.make(Rows, table, parent, count, kinds)
        return self._rows[table.name]

    def _repeat_counts(self, table: Table, parent: Table) -> tuple[Column, Bindings]:
        """How many rows each parent has, and how many of each kind if there are kinds."""
        place, first = table.place / "repeat", self.first_step_needing(table)
        moment, names = (
            self.end._replace(steps=first),
            [name for own in table.kinds.values() for name in sorted(own.names)],
        )
        for name in names if table.kinds else [str(table.spec.repeat)]:
            if any(position > first for above in parent.lineage for position in self.writers(above, name)):
                raise place.error(
                    f"'{name}' is simulated after step {first + 1}, which needs these rows; reorder the steps"
                )
        with self._depth.working_out(table, place):
            if not table.kinds:
                return self.checked(
                    self.column(parent, str(table.spec.repeat), moment, place), "count", place
                ), ()
            kinds = tuple(
                (kind, self.checked(self.derive(parent, own, moment), "count", own.place))
                for kind, own in table.kinds.items()
            )
        return self.checked(
            self.make(Derived, self.rows(parent), table.total_of_kinds, kinds), "count", place
        ), kinds

    def column(
        self, table: Table, name: str, moment: Moment, place: object, before: str | None = None
    ) -> Column:
        """The column that a name stands for, or an error at `place`.

        `before` hides a derived column, and those after it, from its own definition.
        """
        if isinstance(name, ZonalName):
            return self.lookup(name, moment, place, (table, before))
        found = self.find(table, name, moment, before)
        if found is None:
            raise self._unknown(table, name, moment, place)
        return found

    def find(self, table: Table, name: str, moment: Moment, before: str | None = None) -> Column | None:
        """The column that a name stands for, or None."""
        order = self._derived_order[table]
        is_derived = name in order and order[name] < order.get(before or "", len(order))
        is_result = name in table.results and name != before and moment.steps == self.end.steps
        key = (table.name, name, moment, is_derived, is_result)
        if key not in self._found:
            self._found[key] = (
                self._result(table, name, moment)
                if is_result
                else self._find(table, name, moment, is_derived)
            )
        return self._found[key]

    def _result(self, table: Table, name: str, moment: Moment) -> Column:
        expression = table.results[name]
        with self._depth.working_out((table, name, moment), expression.place):
            column = self._depth.within_limit(
                self.derive(table, expression, moment, before=name), expression.place
            )
        return self.checked(column, "result", expression.place)

    def _find(self, table: Table, name: str, moment: Moment, is_derived: bool) -> Column | None:
        rows = self.rows(table)
        if simulated := self.simulated(table, name, moment.steps):
            return simulated
        if name in table.sums:
            return self._summed(table, table.sums[name], moment)
        column: Column
        if is_derived:
            with self._depth.working_out((table, name, moment), table.columns[name].place):
                column = self.derive(table, table.columns[name], moment, before=name)
            self._depth.within_limit(column, table.columns[name].place)
        elif table.kinds and name == table.spec.kind:
            column = self.make(RowKind, rows)
        elif table.spec.repeat and name == table.id[-1]:
            column = self.make(Numbered, rows)
        elif table.spec.file and (stored := self.sources[table.name].find(name)) is not None:
            self._refuse_hiding(table, name, moment)
            column = self.make(Stored, rows, stored)
        elif table.parent and (above := self.find(table.parent, name, moment)):
            column = self.make(Inherited, rows, above)
        else:
            return None
        return self._with_changes(column, name, moment, is_derived)

    def _with_changes(self, column: Column, name: str, moment: Moment, is_derived: bool) -> Column:
        """A column after the changes that the scenario has made to its name by then."""
        table = column.rows.table
        for position, change in enumerate(self.scenario.changes[: moment.changes]):
            if change.table != table.name:
                continue
            # A derived column takes the changes made to its name, in place of any column that it replaces.
            named = change.column == name if is_derived else self.same_column(table, change.column, name)
            named = named and is_derived == (change.column in table.columns)
            if named or self._is_period_of(table, change.column, name, is_derived):
                if not named and any(
                    isinstance(n, Changed) and n.change is change for n in reachable([column])
                ):
                    continue  # a period that is derived from another has the change already
                condition = self.condition(table, change.where, Moment(0, position))
                column = self.make(Changed, column.rows, column, change, condition)
        return column

    def derive(
        self, table: Table, expression: Expression, moment: Moment, before: str | None = None
    ) -> Column:
        """The column that an expression gives on a table."""
        expression, calls = split_windows(expression)
        bindings = tuple(
            (
                name,
                self._window(table, calls[name], moment, before)
                if isinstance(name, WindowName)
                else self.column(table, name, moment, expression.place, before),
            )
            for name in sorted(expression.names)
        )
        return self.make(Derived, self.rows(table), expression, bindings)

    def _window(self, table: Table, call: WindowCall, moment: Moment, before: str | None) -> Column:
        if call.function == IN_BASE:
            return self._in_base(table, call.source, moment, before)
        place, needs_order = call.source.place, call.function in NEEDS_ORDER
        if table.within is None:
            raise place.error(
                f"`{call.function}` reads the rows that share a parent, and '{table.name}' has no `parent`"
            )
        if needs_order and not (table.order or table.spec.repeat):
            raise place.error(
                f"`{call.function}` needs the `order` of '{table.name}', since a file's rows may stand in any"
            )
        source = self.derive(table, call.source, moment, before)
        group = self.derive(table, call.group, moment, before) if call.group else None
        if isinstance(group, Derived) and group.expression.root.operation == "name":
            group = group.bindings[0][1]  # so that calls with the same group share one sort
        order = self.order(table, moment) if needs_order else ()
        return self.make(Window, self.rows(table), call.function, source, group, order, place)

    def _in_base(self, table: Table, expression: Expression, moment: Moment, before: str | None) -> Column:
        if table.zonal:
            raise expression.place.error(f"`{IN_BASE}` cannot be used in the columns of zones or skims")
        if swapped := sorted(name for name in self.swapped if not self.run.tables[name].zonal):
            raise NoBaseRows(
                f"{expression.place}: `{IN_BASE}` needs the base's own rows, but '{self.scenario.name}' "
                f"swaps the file of '{swapped[0]}'"
            )
        source = (self.base or self).derive(table, expression, moment._replace(changes=0), before)
        return self.make(InBase, self.rows(table), source)

    def order(self, table: Table, moment: Moment) -> Bindings:
        """The columns that put a table's rows in order."""
        with self._depth.working_out((table, "order", moment), table.place / "order"):
            return tuple(
                (own.text, self.checked(self.derive(table, own, moment), "order", own.place))
                for own in table.order
            )

    def checked(self, column: Column, role: str, place: Place) -> Column:
        """A column in a role, such as weight or condition."""
        return self.make(Checked, column.rows, column, role, place)

    def condition(self, table: Table, where: Expression | None, moment: Moment) -> Column | None:
        """The column of a `where`, or None if there is none."""
        return (
            None
            if where is None
            else self.checked(self.derive(table, where, moment), "condition", where.place)
        )

    def _summed(self, table: Table, total: Sum, moment: Moment) -> Column:
        if total.table not in self.run.tables:
            raise AlreadyReported
        lineage = self.run.tables[total.table].lineage
        if table not in lineage[1:]:
            raise (total.place / "table").error(f"'{total.table}' is not a table below '{table.name}'")
        with self._depth.working_out((total, moment), total.place):
            column = self.derive(lineage[0], total.of, moment)
            condition = self.condition(lineage[0], total.where, moment)
        self._depth.within_limit(
            condition if condition and condition.depth > column.depth else column, total.place
        )
        for above in lineage[1 : lineage.index(table) + 1]:
            column, condition = self.make(Summed, self.rows(above), column, condition, total.place), None
        return column

    def weight(self, table: Table) -> Column | None:
        """A table's weight: its own, or else its parent's; None if every row counts 1."""
        if table.spec.weight is not None:
            place = table.place / "weight"
            column = self.column(table, table.spec.weight, self.end._replace(steps=0), place)
            if column.drawn:
                raise place.error("a weight must be an input, and cannot follow simulated rows")
            return self.checked(column, "weight", place)
        above = self.weight(table.parent) if table.parent else None
        return None if above is None else self.make(Inherited, self.rows(table), above)

    def step(self, position: int) -> Step:
        """A variable that cannot be found is reported and left out, so the others are still checked."""
        if position not in self._steps:
            definition, system = self.run.steps[position], self.systems[position]
            if (
                system is None
                or definition.table not in self.run.tables
                or self.run.tables[definition.table].zonal
            ):
                raise AlreadyReported
            table, moment = self.run.tables[definition.table], self.end._replace(steps=position)
            variables = []
            with self._depth.working_out(position, definition.place):
                rows, condition = self.rows(table), self.condition(table, definition.where, moment)
                for name in system.variables:
                    with self.problems.gathering():
                        needs = f"{definition.place}: {system.name} needs '{name}'"
                        variables.append((name, self.column(table, name, moment, needs)))
                zonal = self.zonal_inputs(system, definition.place)
            has_capacity = any(outcome.capacity for outcome in system.outcomes)
            weight, held = self.weight(table) if has_capacity else None, position in self.scenario.held
            if definition.tastes and not has_tastes(system):
                cause = f"it has no effect, since {system.name} has no random coefficients or classes"
                self.problems.warn(definition.place / "tastes", cause)
            variations = tuple(variation_columns(system)) if definition.compensating_variation else ()
            fields = (
                rows, system, condition, tuple(variables), definition.place, zonal,
                self._logsums(system), weight, held and has_capacity, definition.tastes, variations,
            )  # fmt: skip
            self._steps[position] = (
                self._pivoted(position, fields) if definition.needs_base else self.make(Step, *fields)
            )
        return self._steps[position]

    def _pivoted(self, position: int, fields: tuple[Any, ...]) -> Step:
        """A step that has `observed` or `compensating_variation`, from the fields that any step has."""
        definition, own = self.run.steps[position], Step(*fields)
        require_no_classes(own)
        if self.base is None:
            outcomes, table = outcomes_to_observe(own, definition), own.rows.table
            # Observed values are read before any step hides them.
            find = functools.partial(self.find, table, moment=Moment(0, 0))
            columns = observed_columns(own, outcomes, find, self.sources)
            return self.make(Step, *fields, outcomes, columns)
        lineage = [table.name for table in own.rows.table.lineage]
        require_base_files(lineage, self.swapped, definition.place, self.scenario.place)
        base = self.base.step(position)
        require_comparable(base, own.system, self.swapped, self.scenario.place)
        is_same = fields == tuple(getattr(base, name) for name in base.__dataclass_fields__)[: len(fields)]
        return base if is_same else self.make(Step, *fields, (), (), base)

    def zonal_inputs(self, system: System, place: Place) -> Bindings:
        """The lookup behind each zonal name that a model uses."""
        if system.needs_zones and not any(table.zonal for table in self.run.tables.values()):
            raise place.error(
                f"{system.name} uses zones, so it needs `zones` in the run file, or in `region`"
            )
        problems, bindings = Problems(), []
        for name in system.lookups:
            with problems.gathering():
                bindings.append((name, self.lookup(name, self.end, f"{place}: {system.name} needs {name}")))
        problems.raise_if_any()
        if len(bindings) < len(system.lookups):
            raise AlreadyReported
        return tuple(bindings)

    def check_change(self, change: ColumnChange) -> None:
        """Refuse a change to something that is not an input column."""
        table, name, place = self.run.tables[change.table], change.column, change.place / "column"
        for above in table.lineage:
            if self.writer(above, name) is not None or name in above.sums or name in above.results:
                raise place.error(f"'{name}' is simulated; change a variable or a parameter behind it")
            source = self.sources.get(above.name)
            if name in above.columns or (source and source.find(name)):
                break  # a household's sum may share its name with the persons' column that it adds up
        if name in (*table.id, *table.key):
            raise place.error(f"'{name}' is an id, and cannot be changed")
        self.column(table, next(iter(self.periods(table, name).values()), name), self.end, place)


def _require_alike(earlier: Simulated, later: Simulated) -> None:
    """Refuse two steps that write one outcome, unless it is of one type and each has a `where`."""
    first, place = earlier.steps[0].place.keys[-1], later.step.place
    also = f"'{later.name}' is already written on '{later.rows.table.name}', by step {int(first) + 1}"
    if not all(step.condition for step in later.steps):
        raise place.error(f"{also}; rename one of the two, or give each step a `where` for rows of its own")
    kinds = {
        (column.step.system.columns.get(column.name) is None, column.holds_zones)
        for column in (earlier, later)
    }
    if len(kinds) > 1:
        raise place.error(f"{also}, as another type of column; rename one of the two")
