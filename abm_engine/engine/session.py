"""A run made ready: files opened, scenarios planned, rows sorted and checked. It can then be simulated."""

import itertools
import tempfile
from collections.abc import Callable, Generator, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..files import scratch_folder
from ..model.system import System
from ..model.zonal import Zones
from ..plan.charts import ChartNode
from ..plan.graph import Histogram, MatrixSum, Step, Tally, TravelSplit
from ..plan.planner import Planner, ScenarioPlan
from ..problems import InputError, Problems
from ..runfile.definition import BASE, Run, Scenario
from .batch_simulation import BatchOutput, BatchSums, Job, simulate_batch
from .checks.comparison import Outline
from .checks.inspection import Inspection, inspect_batch
from .checks.report import report_inspection
from .findings import Finding
from .matrices import PairSums
from .population import Population
from .records import record_schemas
from .region.data import RegionData
from .region.store import SkimStore
from .shadow_prices import SolvedPrices, solve_shadow_prices
from .storing import simulate_and_store, stored
from .sums import Sums, empty_sums
from .workers import Workers

_MEASURES_OF_A_DESTINATION = 200  # that cost about as much to simulate as a choice among a thousand zones
# Checking batches together spends less time in Python. More than two would raise the peak of memory.
_BATCHES_CHECKED_AT_ONCE, _ROWS_CHECKED_AT_ONCE = 2, 32_768

Progress = Callable[[str, int, int | None], None]


def no_progress(stage: str, done: int, total: int | None) -> None:
    """A progress callback that shows nothing."""


@dataclass
class Simulation:
    """The sums of every scenario over all batches, with the plans that say what each sum measures."""

    plans: dict[str, ScenarioPlan]  # of the scenarios that succeeded, in order
    sums: dict[Tally | Histogram | TravelSplit | ChartNode, Sums] = field(default_factory=dict)
    failures: dict[str, str] = field(default_factory=dict)  # why each optional scenario did not
    matrices: dict[MatrixSum, PairSums] = field(default_factory=dict)  # summed over the draws
    zones: dict[str, Zones] = field(default_factory=dict)  # by scenario, if the run has any
    shadow_prices: list[SolvedPrices] = field(default_factory=list)


class Session:
    """A run's open tables, plans and workers. Use it as a context manager: `prepare`, then `simulate`."""

    def __init__(
        self, run: Run, problems: Problems, progress: Progress = no_progress, scratch: Path | None = None
    ) -> None:
        """Sorted rows that outgrow memory go below `scratch`, or else to the system's temporary folder."""
        self.run, self.problems, self.progress, self._scratch = run, problems, progress, scratch
        self._stack, self._file_numbers = ExitStack(), itertools.count()
        self._spill_folder: Path | None = None
        self._skims = SkimStore(self._new_file)
        self.populations = [Population(run, run.base.files, self._skims, problems)]
        self.regions: dict[int, RegionData | None] = {}  # of the staged plans, by population

    def __enter__(self) -> "Session":
        return self

    def __exit__(self, *error: Any) -> None:
        self._skims.close()
        self._stack.close()

    def _new_file(self) -> Path:
        if self._spill_folder is None:
            folder: Any = (
                scratch_folder(self._scratch, "sorted")
                if self._scratch
                else tempfile.TemporaryDirectory(prefix="abm-sorted-", ignore_cleanup_errors=True)
            )
            self._spill_folder = Path(self._stack.enter_context(folder)).resolve()
        return self._spill_folder / f"{next(self._file_numbers)}.arrow"

    def plan(
        self, scenarios: Sequence[Scenario], problems: Problems, drawn: Mapping[System, System] | None = None
    ) -> tuple[dict[int, list[ScenarioPlan]], dict[str, str]]:
        """The plans by population, and why each optional scenario that has none does not."""
        planners = {0: Planner(self.run, self.populations[0].sources, drawn)}
        plans: dict[int, list[ScenarioPlan]] = {}
        failures = {}
        for scenario in scenarios:
            if not any(population.serves(scenario) for population in self.populations):
                self.populations.append(Population(self.run, scenario.files, self._skims, problems))
            number = next(n for n, population in enumerate(self.populations) if population.serves(scenario))
            planner = planners.setdefault(
                number, Planner(self.run, self.populations[number].sources, drawn, planners[0])
            )
            own = Problems() if scenario.optional else problems
            plan = planner.plan(scenario, own)
            if scenario.optional and own.errors:
                failures[scenario.name] = next(iter(own.errors))
            else:
                plans.setdefault(number, []).append(plan)
        return plans, failures

    def stage(self, scenarios: Sequence[Scenario]) -> None:
        """Plan the scenarios, and sort the rows that they read into batches."""
        self.progress("Reading the tables", 0, None)
        self.scenarios = scenarios
        self.plans, self.failures = self.plan(scenarios, self.problems)
        self.workers = self._stack.enter_context(closing(Workers(self.run.workers, self.run.scheduler)))
        if not self.problems.errors:
            self._announce_work()
        for number, plans in self.plans.items():
            with self.problems.gathering():
                self.regions[number] = self.populations[number].region(
                    plans, self.populations[0], self.problems
                )
            self.populations[number].stage(plans, self._new_file, self.problems, self.workers.local_cores)
        if any(table.zonal for table in self.run.tables.values()) and not all(
            map(self.regions.get, self.plans)
        ):
            self.problems.raise_if_any()  # no row can be checked without the zones and skims
        for folder in filter(None, (self._scratch, self._spill_folder)):
            self.workers.require_shared(folder)

    def _announce_work(self) -> None:
        """Before the tables are read, so that worker processes can start meanwhile."""
        values = batches = 0
        for number, plans in self.plans.items():
            sources = self.populations[number].sources.items()
            rows = {name: source.likely_rows() for name, source in sources if not self.run.tables[name].zonal}
            top_rows = max(count for name, count in rows.items() if self.run.tables[name].parent is None)
            sections = -(-top_rows // self.run.batch_size)
            batches = max(batches, -(-sections // self.run.sections_in_a_batch(sections)))
            measures = sum(
                len(step.system.measures) + _MEASURES_OF_A_DESTINATION * len(step.system.zone_columns)
                for step in {step for plan in plans for step in plan.steps}
            )
            # Checking a row and working out its indices costs about as much as five draws.
            values += max(rows.values()) * (self.run.draws + 5) * measures
        self.workers.expect(values, batches, len(self.run.steps))

    def check(self) -> None:
        """Look at every row in every scenario, and raise all the problems found so far."""
        outlines: dict[str, Outline] = {}
        for number, plans in self.plans.items():
            population, job = (
                self.populations[number],
                Job(number, plans, self.run.seed, self.run.draws, None, self.regions[number]),
            )
            whole, total = Inspection(), population.batch_count
            fitting, for_each_worker = (
                _ROWS_CHECKED_AT_ONCE // (self.run.batch_size * population.sections),
                total // self.workers.count,
            )
            together = max(1, min(_BATCHES_CHECKED_AT_ONCE, fitting, for_each_worker))
            parts = self.workers.map(inspect_batch, job, population.batches(together))
            for done, part in enumerate(parts, 1):
                whole.absorb(part)
                self.progress("Checking the rows", min(done * together, total), total)
            self._sort_findings(plans, whole.findings, self.problems, self.failures)
            report_inspection(job, whole, outlines, self.problems)
            self.plans[number] = [plan for plan in plans if plan.name not in self.failures]
        self.problems.raise_if_any()

    def prepare(self, scenarios: Sequence[Scenario]) -> None:
        """Stage the scenarios and check every row."""
        self.stage(scenarios)
        self.check()

    @staticmethod
    def _sort_findings(
        plans: Sequence[ScenarioPlan],
        findings: Mapping[str, list[Finding]],
        problems: Problems,
        failures: dict[str, str],
    ) -> None:
        reported = set()
        for plan in plans:
            for finding in findings.get(plan.name, ()):
                if plan.optional:
                    failures.setdefault(plan.name, finding.message(None))
                elif finding.kind not in reported:
                    reported.add(finding.kind)
                    problems.errors[finding.message(plan.name)] = None

    def record_schemas(self) -> dict[str, Any]:
        """The Arrow schema of each table's records, by the table's name."""
        return record_schemas(
            (
                records,
                self.populations[number].id_types(records.rows.table),
                bool((region := self.regions[number]) and region.zones.levels),
            )
            for number, plans in self.plans.items()
            for plan in plans
            for records in plan.records
        )

    def simulate(self, output: BatchOutput | None = None) -> Simulation:
        """The sums of every staged scenario. With `output`, records are written and batches are resumable."""
        return self._simulate(
            self.plans, self.regions, self.failures, self.scenarios, self.run.draws, output, self.progress
        )

    def simulate_again(
        self, scenarios: Sequence[Scenario], draws: int, drawn: Mapping[System, System] | None = None
    ) -> Simulation:
        """The sums under other parameter values, on the same rows and with common random numbers."""
        problems = Problems()
        plans, failures = self.plan(scenarios, problems, drawn)
        regions = {
            number: self.populations[number].region(own, self.populations[0], problems)
            for number, own in plans.items()
        }
        problems.raise_if_any()
        return self._simulate(plans, regions, failures, scenarios, draws, None, no_progress)

    def solve_shadow_prices(
        self,
        plans: Mapping[int, list[ScenarioPlan]],
        regions: Mapping[int, RegionData | None],
        failures: dict[str, str],
        progress: Progress = no_progress,
    ) -> list[SolvedPrices]:
        """The shadow prices of every scenario, which are also put into the regions. The base comes first."""
        found: list[SolvedPrices] = []
        solved: dict[tuple[Step, str], Any] = {}
        for number, own in plans.items():
            population, region = self.populations[number], regions[number]
            rows = max(counts["rows"] for counts in population.row_counts().values())
            for plan in own:
                if region and any(
                    outcome.capacity for step in plan.steps for outcome in step.system.outcomes
                ):
                    progress("Solving shadow prices", 0, None)
                    problems = Problems() if plan.optional or plans is not self.plans else self.problems
                    of_base = [prices for prices in found if prices.scenario == BASE]
                    try:
                        found += solve_shadow_prices(
                            plan, region, population.batches, rows, solved, of_base, problems
                        )
                    except InputError as error:
                        if not plan.optional:
                            raise
                        failures[plan.name] = error.problems[0]
        return found

    def _simulate(
        self,
        plans: Mapping[int, list[ScenarioPlan]],
        regions: Mapping[int, RegionData | None],
        failures: Mapping[str, str],
        scenarios: Sequence[Scenario],
        draws: int,
        output: BatchOutput | None,
        progress: Progress,
    ) -> Simulation:
        simulation, problems, done = Simulation({}, failures=dict(failures)), Problems(), 0
        total = sum(self.populations[number].batch_count for number in plans)
        simulation.shadow_prices = self.solve_shadow_prices(plans, regions, simulation.failures, progress)
        progress("Simulating", 0, total)
        for number, own in plans.items():
            own, region = [plan for plan in own if plan.name not in simulation.failures], regions[number]
            simulation.zones |= {plan.name: region.zones for plan in own if region}
            job = Job(number, own, self.run.seed, draws, output, region)
            nodes = job.summed()
            simulation.sums |= {n: empty_sums(n, draws) for n in nodes if not isinstance(n, MatrixSum)}
            simulation.matrices |= {node: PairSums() for node in nodes if isinstance(node, MatrixSum)}
            with closing(self._batch_sums(job)) as results:
                for result in results:
                    self._sort_findings(own, result.findings, problems, simulation.failures)
                    problems.raise_if_any()
                    for position, (labels, array) in result.sums.items():
                        if isinstance(node := nodes[position], MatrixSum):
                            simulation.matrices[node].add(array)
                        else:  # a run of one draw has the sums of each section of the batch
                            for section in array[:, None] if draws == 1 else [array]:
                                simulation.sums[node].add(labels, 0, section)
                    done += 1
                    progress("Simulating", done, total)
        by_name = {plan.name: plan for own in plans.values() for plan in own}
        simulation.plans = {s.name: by_name[s.name] for s in scenarios if s.name not in simulation.failures}
        return simulation

    def _batch_sums(self, job: Job) -> Generator[BatchSums, None, None]:
        """In order: from the folder if an earlier attempt finished the batch, and else from the workers."""
        population, output = self.populations[job.population], job.output
        files = [output.sums_file(job.population, n) for n in range(population.batch_count)] if output else []
        finished = {number: file for number, file in enumerate(files) if file.is_file()}
        missing = (batch for batch in population.batches() if batch.number not in finished)
        work = simulate_and_store if self.run.scheduler else simulate_batch
        with (
            closing(self.workers.map(work, job, missing)) as simulated,
            closing(stored(simulated, self.workers.local_cores) if output else simulated) as fresh,
        ):
            for number in range(population.batch_count):
                yield BatchSums.load(finished[number]) if number in finished else next(fresh)
