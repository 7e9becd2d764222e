"""Simulating one batch for every scenario. This is what a worker runs, wherever it is."""

import json
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from ..files import appearing
from ..kernels.jit import Floats
from .batch import Batch
from .computing import Computer
from .findings import Finding, InvalidRows
from .graph import Histogram, Records, Tally, reachable
from .planning import ScenarioPlan
from .records import RecordWriter, record_folder, record_table
from .sums import HISTOGRAM_DRAWS, Sums, add_histogram, add_tally

_CELLS_AT_ONCE = 32_768  # enough to hide Python's share, and few enough to stay in the processor's cache
_SCENARIOS_AT_ONCE = 8  # they share draws; more would make memory grow with their number


@dataclass(frozen=True)
class Destination:
    output: Path
    scratch: Path
    finished: Path  # holds each finished batch's sums, which is how a resumed run knows it
    keep_draws: int

    def sums_file(self, population: int, batch: int) -> Path:
        return self.finished / f"{population}-{batch}.npz"


@dataclass(frozen=True)
class Job:
    population: int
    plans: Sequence[ScenarioPlan]
    seed: int
    draws: int
    destination: Destination | None = None

    def summed(self) -> list[Tally | Histogram]:
        """Everything that is added up over batches; a position here names it between processes."""
        shown = [plan for plan in self.plans if self.destination and not plan.optional]
        histograms = [histogram for plan in shown for histogram in plan.histograms.values()]
        return list(dict.fromkeys([*(tally for plan in self.plans for tally in plan.tallies), *histograms]))


@dataclass
class BatchSums:
    sums: dict[int, tuple[list[str], Floats]] = field(default_factory=dict)
    findings: dict[str, list[Finding]] = field(default_factory=dict)  # by scenario

    def save(self, path: Path, scratch: Path) -> None:
        index = {position: (labels, array.shape) for position, (labels, array) in self.sums.items()}
        numbers = np.concatenate([np.empty(0), *(array.reshape(-1) for _, array in self.sums.values())])
        with appearing(path, scratch) as unfinished, unfinished.open("wb") as file:
            np.savez(file, index=np.frombuffer(json.dumps(index).encode(), np.uint8), numbers=numbers)

    @classmethod
    def load(cls, path: Path) -> "BatchSums":
        loaded, start = cls(), 0
        with np.load(path) as stored:
            index, numbers = json.loads(stored["index"].tobytes()), stored["numbers"]
        for position, (labels, shape) in index.items():
            stop = start + int(np.prod(shape))
            loaded.sums[int(position)], start = (labels, numbers[start:stop].reshape(shape)), stop
        return loaded


class Stopped(Exception):
    pass


def draw_ranges(computer: Computer, draws: int) -> Iterator[range]:
    at_once = max(1, _CELLS_AT_ONCE // max(1, *(table.size for table in computer.loaded.values())))
    return (range(first, min(first + at_once, draws)) for first in range(0, draws, at_once))


def scenario_groups(computer: Computer, plans: Sequence[ScenarioPlan]) -> Iterator[Sequence[ScenarioPlan]]:
    for first in range(0, len(plans), _SCENARIOS_AT_ONCE):
        if first:
            computer.forget_all_but(reachable(plans[0].roots))
        yield plans[first : first + _SCENARIOS_AT_ONCE]


def simulate_batch(job: Job, batch: Batch, stop: threading.Event | None = None) -> BatchSums:
    computer, result, destination = Computer(batch, job.seed), BatchSums(), job.destination
    positions = {node: position for position, node in enumerate(job.summed())}
    sums: dict[Tally | Histogram, Sums] = {}
    written: set[Records] = set()
    try:
        for plans in scenario_groups(computer, job.plans):
            with ExitStack() as stack:
                # Each node falls to the first scenario that has it.
                duties: dict[str, list[Tally | Histogram | tuple[Records, RecordWriter]]] = {}
                for plan in plans:
                    nodes = [
                        n
                        for n in (*plan.tallies, *plan.histograms.values())
                        if n in positions and n not in sums
                    ]
                    sums |= {node: Sums(job.draws if isinstance(node, Tally) else 1) for node in nodes}
                    duties[plan.name] = list(nodes)
                    for records in plan.records if destination and destination.keep_draws else ():
                        if records not in written:
                            written.add(records)
                            duties[plan.name].append(
                                (records, stack.enter_context(_writer(job, batch, records)))
                            )
                for draws in draw_ranges(computer, job.draws):
                    if stop and stop.is_set():
                        raise Stopped
                    computer.begin(draws)
                    for plan in plans:
                        if plan.name not in result.findings:
                            _do(job, computer, plan, duties[plan.name], sums, result)
    except InvalidRows:
        return result
    result.sums = {positions[node]: (total.labels, total.array) for node, total in sums.items()}
    if destination:
        result.save(destination.sums_file(job.population, batch.number), destination.scratch)
    return result


def _do(
    job: Job,
    computer: Computer,
    plan: ScenarioPlan,
    duties: Sequence[Tally | Histogram | tuple[Records, RecordWriter]],
    sums: dict[Tally | Histogram, Sums],
    result: BatchSums,
) -> None:
    try:
        for duty in duties:
            if isinstance(duty, Tally):
                add_tally(computer, duty, sums[duty])
            elif isinstance(duty, Histogram):
                if computer.draws.start < HISTOGRAM_DRAWS:
                    add_histogram(computer, duty, sums[duty])
            elif job.destination and computer.draws.start < job.destination.keep_draws:
                duty[1].add(record_table(computer, duty[0], job.destination.keep_draws))
    except InvalidRows as invalid:
        result.findings[plan.name] = invalid.findings
        if not plan.optional:
            raise


def _writer(job: Job, batch: Batch, records: Records) -> RecordWriter:
    assert job.destination
    sharing = [plan.name for plan in job.plans if records in plan.records]
    folders = [record_folder(job.destination.output, records.rows.table.name, name) for name in sharing]
    targets = [folder / f"part-{batch.number:06d}.parquet" for folder in folders]
    return RecordWriter(targets, job.destination.scratch, even_if_empty=batch.number == 0)
