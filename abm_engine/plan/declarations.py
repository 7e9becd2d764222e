"""What a scenario's run file, models and file headers say about a name, before any node is made."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..model.names import LogsumName
from ..model.system import System
from ..problems import InputError, listing, suggest
from ..runfile.definition import Run, Scenario, Table
from ..tables.source import Source
from ..zones.schema import SKIMS, ZONES
from ..zones.skim_set import periods_of
from .pivoting import variation_columns


class Moment(NamedTuple):
    """How many steps have run, and how many of the scenario's changes have been made."""

    steps: int
    changes: int


class AlreadyReported(InputError):
    """An error that follows from a mistake that has been reported, and so has no message of its own."""


class Declarations:
    """Which step writes a name in one scenario, which file holds it, and why it may mean nothing."""

    def __init__(
        self, run: Run, scenario: Scenario, systems: Sequence[System | None], sources: Mapping[str, Source]
    ) -> None:
        self.run, self.scenario, self.systems, self.sources = run, scenario, systems, sources
        self.end = Moment(len(run.steps), len(scenario.changes))
        self._periods: dict[str, dict[str, str]] = {}
        self.swapped = frozenset(
            name for name, file in scenario.files.items() if file is not run.base.files[name]
        )
        self._writers: dict[tuple[str, str], list[int]] = {}
        for position, (step, system) in enumerate(zip(run.steps, systems, strict=True)):
            written = [*system.written, *self._logsums(system)] if system else []
            written += variation_columns(system) if system and step.compensating_variation else ()
            for name in written:
                self._writers.setdefault((step.table, name), []).append(position)

    def writer(self, table: Table, name: str) -> int | None:
        """The position of the first step that writes this column on this table."""
        return next(iter(self.writers(table, name)), None)

    def writers(self, table: Table, name: str) -> Sequence[int]:
        """The positions of all the steps that write this column on this table."""
        return self._writers.get((table.name, name), ())

    def _logsums(self, system: System) -> tuple[LogsumName, ...]:
        return tuple(name for name in system.logsums if name in self.run.logsums)

    def first_step_needing(self, table: Table) -> int:
        """The position of the first step on this table or on one below it, or else the number of steps."""
        tables = self.run.tables
        users = (
            n
            for n, step in enumerate(self.run.steps)
            if step.table in tables and table in tables[step.table].lineage
        )
        return next(users, self.end.steps)

    def periods(self, table: Table, name: str) -> dict[str, str]:
        """The names of the skims `name__<period>`, by period."""
        if not (table.name == SKIMS and table.zonal):
            return {}
        if table.name not in self.sources:
            raise AlreadyReported
        if name not in self._periods:
            self._periods[name] = periods_of(name, [*self.sources[table.name].header, *table.columns])
        return self._periods[name]

    def _is_period_of(self, table: Table, family: str, name: str, is_derived: bool) -> bool:
        """Whether a change to `minutes` is one to this skim, as it is to every `minutes__<period>`."""
        periods = self.periods(table, family).values() if table.zonal else ()
        is_own = (
            name in periods
            if is_derived
            else any(own not in table.columns and self.same_column(table, own, name) for own in periods)
        )
        return is_own and family not in table.columns and not self.sources[table.name].find(family)

    def same_column(self, table: Table, first: str, second: str) -> bool:
        """Two spellings can name one column of a file."""
        for above in table.lineage if first != second else ():
            if above is not table and (first in above.columns or second in above.columns):
                return False
            if above.spec.file and (stored := self.sources[above.name].find(first)):
                return stored == self.sources[above.name].find(second)
        return first == second

    def _refuse_hiding(self, table: Table, name: str, moment: Moment) -> None:
        """A child's file may repeat a parent's column, but then a change to the parent's would miss it."""
        own = self.sources[table.name].label
        remedy = (
            f"remove it from that file, or derive `{name}` on '{table.name}' from a column of another name"
        )
        for above in table.lineage[1:]:
            writer = self.writer(above, name)
            if writer is not None and writer < moment.steps:
                raise self.run.steps[writer].place.error(
                    f"this step simulates '{name}', but {own} has its own column '{name}', "
                    f"which hides it; {remedy}"
                )
            changes = self.scenario.changes
            if any(
                change.table == table.name and self.same_column(table, change.column, name)
                for change in changes
            ):
                continue
            for change in changes[: moment.changes]:
                if change.table == above.name and self.same_column(table, change.column, name):
                    raise change.place.error(
                        f"{own} has its own column '{name}', which this change would miss; "
                        f"change it on '{table.name}' too, or remove it from that file"
                    )

    def _unknown(self, table: Table, name: str, moment: Moment, place: object) -> InputError:
        """The error for a name that stands for no column."""
        if None in self.systems[: moment.steps]:
            return AlreadyReported()
        if any(self.writer(above, name) is not None or name in above.results for above in table.lineage):
            return InputError(
                f"{place}: '{name}' is simulated or a result, and is not known yet at this point"
            )
        known = [n for above in table.lineage for n in (*above.columns, *above.sums, *self._own_names(above))]
        if name in known:
            return InputError(f"{place}: '{name}' is derived further down; columns are derived in order")
        if isinstance(name, LogsumName):
            return InputError(
                f"{place}: no earlier step on '{table.name}' has a logit or destination '{name.outcome}'"
            )
        if periods := self.periods(table, name):
            return InputError(
                f"{place}: '{name}' has periods ({listing(periods)}); say which, as in {name}[a, b, period]"
            )
        for other in (own for own in self.run.tables.values() if own.zonal and own is not table):
            if other.name in self.sources and (name in other.columns or self.sources[other.name].find(name)):
                form = f"{name}[home]" if other.name == ZONES else f"{name}[home, place]"
                return InputError(f"{place}: '{name}' belongs to the {other.name}; look it up, as in {form}")
        files = " or ".join(self.sources[above.name].label for above in table.lineage if above.spec.file)
        return InputError(
            f"{place}: there is no column '{name}' in {files}, and none is derived{suggest(name, known)}"
        )

    def _own_names(self, table: Table) -> list[str]:
        steps = zip(self.run.steps, self.systems, strict=True)
        outcomes = [
            name for step, system in steps if step.table == table.name and system for name in system.columns
        ]
        return (
            outcomes
            + list(filter(None, [table.spec.kind]))
            + (self.sources[table.name].header if table.spec.file else [])
        )
