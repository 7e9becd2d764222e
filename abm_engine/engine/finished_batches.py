"""The batches that an earlier attempt at a run finished."""

import dataclasses
import json
from pathlib import Path

from ..files import atomic_write
from .batch_simulation import BatchSums, Job
from .findings import Example, Finding


class FinishedBatches:
    """A job's stored batches. A job without an output folder has none.

    A batch goes on when an optional scenario fails in it, and its sums then lack a part of that scenario.
    So a batch with such scenarios is finished only once its findings stand beside its sums.
    """

    def __init__(self, job: Job, batch_count: int) -> None:
        self._population, self._output = job.population, job.output
        self._has_findings = any(plan.optional for plan in job.plans)
        self.numbers = set(filter(self._is_finished, range(batch_count))) if job.output else set()

    def _file(self, number: int) -> Path:
        assert self._output
        return self._output.sums_file(self._population, number)

    def _findings_file(self, number: int) -> Path:
        return self._file(number).with_suffix(".json")

    def _is_finished(self, number: int) -> bool:
        return self._file(number).is_file() and (
            not self._has_findings or self._findings_file(number).is_file()
        )

    def add(self, number: int, result: BatchSums) -> BatchSums:
        """Store the findings of a batch whose worker has stored its sums. Returns `result`."""
        if self._output and self._has_findings:
            with atomic_write(self._findings_file(number), self._output.scratch) as file:
                file.write_text(json.dumps(result.findings, default=dataclasses.asdict), encoding="utf-8")
        return result

    def load(self, number: int) -> BatchSums:
        """The result of a finished batch."""
        result = BatchSums.load(self._file(number))
        if self._has_findings:
            for name, found in json.loads(self._findings_file(number).read_text(encoding="utf-8")).items():
                result.findings[name] = [
                    Finding(**own | {"examples": tuple(Example(**example) for example in own["examples"])})
                    for own in found
                ]
        return result
