"""The files that some scenarios share: opened, planned for, and sorted into batches."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from ..model.uses import Use
from ..plan.column_uses import stored_uses, tested_for_missing
from ..plan.graph import BaseLookup, Node, reachable
from ..plan.planner import ScenarioPlan
from ..problems import Problems
from ..runfile.definition import Run, Scenario, Table
from ..tables.cleaning import CleanTable, id_column
from ..tables.opening import open_table
from ..tables.source import Source
from ..tables.staging import StagedTables, TableToStage
from ..zones.schema import SKIMS, ZONES
from ..zones.skim_set import SkimSet
from .batch import Batch, TablePart
from .region.builder import RegionBuilder
from .region.data import RegionData
from .region.store import SkimStore


class Population:
    """One set of tables' files, which the base and some scenarios may share."""

    def __init__(self, run: Run, files: Mapping[str, Any], store: SkimStore, problems: Problems) -> None:
        self.run, self.files = run, files
        self.sources: dict[str, Source] = {}
        for name, file in files.items():
            table = run.tables[name]
            with problems.gathering():
                is_skims = table.zonal and name == SKIMS
                self.sources[name] = (
                    SkimSet(file) if is_skims else open_table(file, table.spec, [*table.id, *table.key], name)
                )
                for warning in self.sources[name].warnings:
                    problems.warn(self.sources[name].label, warning)

        has_zones = ZONES in self.sources and run.tables[ZONES].zonal
        self.region_builder = RegionBuilder(run.tables, self.sources, store) if has_zones else None

    def region(
        self, plans: Sequence[ScenarioPlan], base: "Population", problems: Problems
    ) -> RegionData | None:
        """The zones, and the zone columns and skims that the plans look up; None if the run has no zones."""
        if self.region_builder is None:
            return None
        steps: list[Node] = [step for plan in plans for step in plan.base_steps]
        if steps:
            nodes = reachable(root for plan in plans for root in plan.roots)
            steps += [node.original for node in nodes if isinstance(node, BaseLookup)]
        of_base = base.region_builder.build(steps, problems) if steps and base.region_builder else None
        data = self.region_builder.build((root for plan in plans for root in plan.roots), problems, of_base)
        if of_base and of_base.zones is not data.zones:
            raise next(plan for plan in plans if plan.base_steps).place.error(
                "the run has `observed`, `compensating_variation` or `in_base`, so the scenario must have "
                "the base's zones; to add one, list it in the base with a size of 0"
            )
        return data

    def serves(self, scenario: Scenario) -> bool:
        """Whether a scenario reads exactly these files."""
        pairs = ((file, self.files[name]) for name, file in scenario.files.items())
        return all(a is b or (isinstance(a, Path) and isinstance(b, Path) and a == b) for a, b in pairs)

    def stage(
        self, plans: Sequence[ScenarioPlan], new_file: Callable[[], Path], problems: Problems, cores: int = 1
    ) -> None:
        """Read the columns that the plans use."""
        uses = stored_uses(root for plan in plans for root in plan.roots)
        self._tables: dict[str, TableToStage] = {}
        for name, source in self.sources.items():
            table = self.run.tables[name]
            if table.zonal:
                continue
            columns: dict[str, Use] = {}
            for node, use in uses.items():
                if node.rows.table.name == name:
                    columns[node.name] = columns.get(node.name, Use()) | use
            with problems.gathering():
                clean = CleanTable(source, [*table.id, *table.key], columns, table.spec.missing)
                self._tables[name] = TableToStage(clean, table.id, table.spec.parent, table.key)
        self._staged = StagedTables(self._tables, self.run.batch_size, new_file, problems, cores)
        self._section_count = max(self._staged.batch_counts.values(), default=0)
        self.sections = self.run.sections_in_a_batch(self._section_count)
        self.batch_count = -(-self._section_count // self.sections)
        tested = tested_for_missing(root for plan in plans for root in plan.roots)
        for name, counts in self.row_counts().items():
            for warning in self._tables[name].clean.warnings:
                problems.warn(self.sources[name].label, warning)
            for column, warning in self._tables[name].clean.describe_fills().items():
                problems.warn(self.sources[name].label, warning)
                if place := tested.get((name, column)):
                    cause = f"`missing` is never true of '{column}', since its missing values are filled"
                    problems.warn(
                        place, f"{cause}; remove the `fill` if they mean that something is unavailable"
                    )
            if aside := counts["rows"] - counts["rows_used"]:
                problems.warn(
                    self.sources[name].label, f"rows set aside, as declared: {aside:,} of {counts['rows']:,}"
                )
                if not counts["rows_used"]:
                    problems.add(self.sources[name].label, "every row is set aside")

    def batches(self, together: int = 1) -> Iterator[Batch]:
        """The staged batches in order, with each `together` of them joined as one."""
        names = self._staged.names
        unread = frozenset(
            t.name
            for t in self.run.tables.values()
            if not t.zonal and any(a.spec.file and a.name not in names for a in t.lineage)
        )
        described = {
            n: (self.sources[n].label, self.sources[n].row_word, self._tables[n].clean.flag_levels)
            for n in names
        }
        step = together * self.sections
        for number, first in enumerate(range(0, self._section_count, step)):
            own = range(first, min(first + step, self._section_count))
            parts = {n: TablePart([self._staged.part(n, at) for at in own], *described[n]) for n in names}
            yield Batch(number, parts, unread, len(own))

    def id_types(self, table: Table) -> dict[str, Any]:
        """The Arrow types of the ids of the nearest table, from this one up, that has a file."""
        owner = next(above for above in table.lineage if above.spec.file)
        schema = self._staged.part(owner.name, 0).schema
        return {name: schema.field(id_column(name)).type for name in owner.id}

    def row_counts(self) -> dict[str, dict[str, Any]]:
        """For each table, how many rows were read, used, set aside and filled."""
        counts = {}
        for name in self._staged.names:
            clean, with_parent = self._tables[name].clean, self._staged.set_aside_with_parent.get(name, 0)
            counts[name] = {
                "rows": clean.rows,
                "rows_used": clean.rows - clean.set_aside.total() - with_parent,
                "set_aside": dict(+clean.set_aside),
                "set_aside_with_parent": with_parent,
                "filled": dict(+clean.filled),
            }
        return counts
