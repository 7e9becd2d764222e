"""Simulating one batch for every scenario. This is what a worker runs, wherever it is."""

import json
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa

from ..files import unfinished_file
from ..kernels.jit import Floats
from ..plan.charts import ChartNode, ChartSum, SampleDays
from ..plan.graph import (
    Derived,
    Histogram,
    Inherited,
    MatrixSum,
    Node,
    Records,
    Rows,
    Summed,
    Tally,
    TravelSplit,
    Window,
    reachable,
)
from ..plan.planner import ScenarioPlan
from .batch import Batch
from .chart_sums import add_chart_sum, add_sample_days
from .evaluator import Evaluator
from .findings import Example, Finding, InvalidRows
from .matrices import PairSums, matrix_cells
from .records import RecordWriter, record_file, record_table
from .region.data import RegionData
from .sums import HISTOGRAM_DRAWS, Sums, add_histogram, add_tally, empty_sums
from .travel_splits import add_split

_CELLS_AT_ONCE = 65_536  # enough to hide Python's share, and few enough to stay in the processor's cache
_SCENARIOS_AT_ONCE = 8  # they share draws; more would make memory grow with their number

Total = Tally | Histogram | MatrixSum | TravelSplit | ChartNode


@dataclass(frozen=True)
class BatchOutput:
    """Where batches write their records and sums, and what the records hold."""

    folder: Path
    scratch: Path
    finished: Path  # holds each finished batch's sums, which is how a resumed run knows it
    keep_draws: int
    schemas: Mapping[str, pa.Schema]  # of the records, by table

    def sums_file(self, population: int, batch: int) -> Path:
        """The path of one batch's sums, which exists once the batch is finished."""
        return self.finished / f"{population}-{batch}.npz"


@dataclass(frozen=True)
class Job:
    """What every batch of one population is to compute. It is sent to each worker."""

    population: int
    plans: Sequence[ScenarioPlan]
    seed: int
    draws: int
    output: BatchOutput | None = None
    region: RegionData | None = None
    cells_at_once: int = _CELLS_AT_ONCE  # rows × draws in each call of a kernel
    remembered: dict[object, Any] = field(default_factory=dict)  # what one batch works out for the next

    @property
    def shared_nodes(self) -> dict[Node, None]:
        """The first scenario's nodes, whose values are kept for the others."""
        if "shared" not in self.remembered:
            self.remembered["shared"] = reachable(self.plans[0].roots)
        return self.remembered["shared"]

    @property
    def intermediate_columns(self) -> list[Node]:
        """The first scenario's computed columns that the others do not read, but through later ones."""
        if "intermediate" not in self.remembered:
            others = reachable(root for plan in self.plans[1:] for root in plan.roots)
            read = {source for node in others if node not in self.shared_nodes for source in node.inputs}
            self.remembered["intermediate"] = [
                node
                for node in self.shared_nodes
                if isinstance(node, Derived | Inherited | Summed | Window) and node not in read
            ]
        return self.remembered["intermediate"]

    def summed(self) -> list[Total]:
        """Everything that is added up over batches; a position here names it between processes."""
        shown = [plan for plan in self.plans if self.output and not plan.optional]
        histograms = [histogram for plan in shown for histogram in plan.histograms.values()]
        matrices = [matrix for plan in shown for matrix in plan.matrices.values()]
        splits = [split for plan in shown for split in plan.splits]
        tallies = [tally for plan in self.plans for tally in plan.tallies]
        charts = [node for plan in shown for node in plan.chart_nodes]
        return list(dict.fromkeys([*tallies, *histograms, *matrices, *splits, *charts]))


@dataclass
class BatchSums:
    """One batch's result: group labels and (draws, groups, sums) arrays, by position in `Job.summed`."""

    sums: dict[int, tuple[list[str], Floats]] = field(default_factory=dict)
    findings: dict[str, list[Finding]] = field(default_factory=dict)  # by scenario
    # Each written file and its target. That of the sums comes last, since it marks the batch as finished.
    files: list[tuple[Path, Path]] = field(default_factory=list)

    def save(self, path: Path) -> None:
        """Write the result to a file.

        A batch goes on when an optional scenario fails in it, so a resumed run needs its findings too.
        """
        index = {position: (labels, array.shape) for position, (labels, array) in self.sums.items()}
        numbers = np.concatenate([np.empty(0), *(array.reshape(-1) for _, array in self.sums.values())])
        with path.open("wb") as file:
            np.savez(file, index=_json_bytes(index), findings=_json_bytes(self.findings), numbers=numbers)

    @classmethod
    def load(cls, path: Path) -> "BatchSums":
        """The result that `save` wrote."""
        loaded, start = cls(), 0
        with np.load(path) as stored:
            index, numbers = json.loads(stored["index"].tobytes()), stored["numbers"]
            for scenario, findings in json.loads(stored["findings"].tobytes()).items():
                loaded.findings[scenario] = [
                    Finding(**own | {"examples": tuple(Example(**example) for example in own["examples"])})
                    for own in findings
                ]
        for position, (labels, shape) in index.items():
            stop = start + int(np.prod(shape))
            loaded.sums[int(position)], start = (labels, numbers[start:stop].reshape(shape)), stop
        return loaded


def _json_bytes(content: object) -> np.ndarray:
    return np.frombuffer(json.dumps(content, default=asdict).encode(), np.uint8)


class Stopped(Exception):
    """The end of a batch that was told to stop."""


def draw_ranges(
    evaluator: Evaluator, draws: int, repeats: bool = False, cells: int = _CELLS_AT_ONCE
) -> Iterator[range]:
    """The draws in ranges of about `cells` cells. With `repeats`, one draw goes first to count the rows."""
    first = 0
    while first < draws:
        at_once = 1 if repeats and not first else max(1, cells // evaluator.widest)
        yield range(first, min(first + at_once, draws))
        first += at_once


def simulate_batch(job: Job, batch: Batch, stop: threading.Event | None = None) -> BatchSums:
    """One batch's sums for every scenario, and its files, not yet in place. Setting `stop` ends it early."""
    work = _BatchWork(job, batch, stop)
    try:
        for first in range(0, len(job.plans), _SCENARIOS_AT_ONCE):
            work.simulate(job.plans[first : first + _SCENARIOS_AT_ONCE])
    except InvalidRows:
        return BatchSums(findings=work.findings)
    sums = {work.positions[node]: (total.labels, total.array) for node, total in work.sums.items()}
    sums |= {work.positions[node]: ([], pairs.array) for node, pairs in work.matrices.items()}
    result = BatchSums(sums, work.findings)
    if job.output:
        result.save(unfinished := unfinished_file(job.output.scratch))
        result.files = [pair for writer in work.writers for pair in writer.files]
        result.files.append((unfinished, job.output.sums_file(job.population, batch.number)))
    return result


class _BatchWork:
    """The simulation of one batch. Each sum and set of records falls to the first scenario that has it."""

    def __init__(self, job: Job, batch: Batch, stop: threading.Event | None) -> None:
        self._job, self._number, self._stop = job, batch.number, stop
        self._evaluator = Evaluator(batch, job.seed, job.region)
        self._shared = job.shared_nodes
        self._unwritten: dict[Records, list[str]] = {}  # with the scenarios that share them
        for plan in job.plans:
            for records in plan.records:
                self._unwritten.setdefault(records, []).append(plan.name)
        self.positions = {node: position for position, node in enumerate(job.summed())}
        self.sums: dict[Tally | Histogram | TravelSplit | ChartNode, Sums] = {}
        self.matrices: dict[MatrixSum, PairSums] = {}
        self.findings: dict[str, list[Finding]] = {}
        self.writers: list[RecordWriter] = []

    def simulate(self, plans: Sequence[ScenarioPlan]) -> None:
        evaluator, total = self._evaluator, self._job.draws
        repeats = any(isinstance(node, Rows) and node.count for node in self._shared)
        with ExitStack() as stack:
            duties = [(plan, self._new_sums(plan), self._new_writers(plan, stack)) for plan in plans]
            for draws in draw_ranges(evaluator, total, repeats, self._job.cells_at_once):
                if self._stop and self._stop.is_set():
                    raise Stopped
                evaluator.begin(draws, more_follow=draws.stop < total)
                for plan, nodes, writers in duties:
                    try:
                        if plan.name not in self.findings:
                            self._add(nodes, writers)
                    except InvalidRows as invalid:
                        self.findings[plan.name] = invalid.findings
                        if not plan.optional:
                            raise
                    if plan is self._job.plans[0]:  # they take half of a long chain's memory
                        for column in self._job.intermediate_columns:
                            evaluator.draw_cache.pop(column, None)
                    evaluator.forget_all_but(self._shared, batch_cache_too=len(draws) == total)
        evaluator.forget_all_but(self._shared, batch_cache_too=True)

    def _new_sums(self, plan: ScenarioPlan) -> list[Total]:
        own: list[Tally | Histogram | TravelSplit | ChartNode] = [*plan.tallies, *plan.histograms.values()]
        own += [*plan.splits, *plan.chart_nodes]
        nodes = [node for node in dict.fromkeys(own) if node in self.positions and node not in self.sums]
        draws = self._job.draws
        by_section = draws * self._evaluator.sections  # only a run of one draw has several
        self.sums |= {
            node: empty_sums(node, by_section if isinstance(node, Tally) else draws) for node in nodes
        }
        matrices = [
            own for own in plan.matrices.values() if own in self.positions and own not in self.matrices
        ]
        self.matrices |= {matrix: PairSums() for matrix in matrices}
        return [*nodes, *matrices]

    def _new_writers(self, plan: ScenarioPlan, stack: ExitStack) -> dict[Records, RecordWriter]:
        output = self._job.output
        if not (output and output.keep_draws):
            return {}
        writers = {}
        for records in plan.records:
            if sharing := self._unwritten.pop(records, None):
                table = records.rows.table.name
                targets = [record_file(output.folder, table, name, self._number) for name in sharing]
                writer = RecordWriter(
                    targets, output.schemas[table], output.scratch, even_if_empty=self._number == 0
                )
                writers[records] = stack.enter_context(writer)
        self.writers += writers.values()
        return writers

    def _add(self, nodes: list[Total], writers: dict[Records, RecordWriter]) -> None:
        evaluator, output = self._evaluator, self._job.output
        for node in nodes:
            if isinstance(node, Tally):
                add_tally(evaluator, node, self.sums[node])
            elif isinstance(node, MatrixSum):
                self.matrices[node].add(matrix_cells(evaluator, node))
            elif isinstance(node, TravelSplit):
                add_split(evaluator, node, self.sums[node])
            elif isinstance(node, ChartSum):
                add_chart_sum(evaluator, node, self.sums[node])
            elif isinstance(node, SampleDays):
                if self._number == evaluator.draws.start == 0:
                    add_sample_days(evaluator, node, self.sums[node])
            elif evaluator.draws.start < HISTOGRAM_DRAWS:
                add_histogram(evaluator, node, self.sums[node])
        for records, writer in writers.items():
            if output and evaluator.draws.start < output.keep_draws:
                writer.add(record_table(evaluator, records, output.keep_draws))
