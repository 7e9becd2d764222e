"""Checking one batch without simulating it."""

import contextlib
import threading
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ... import limits
from ...kernels.jit import Floats
from ...model.expressions import compared_levels
from ...model.values import Labels
from ...model.zonal import ZoneColumn
from ...plan.graph import (
    Changed,
    Checked,
    Derived,
    MatrixSum,
    Node,
    Records,
    Rows,
    Simulated,
    Step,
    Tally,
    TravelSplit,
    is_zonal,
    reachable,
)
from ...plan.planner import ScenarioPlan
from ...problems import InputError
from ...runfile.definition import ColumnChange
from .. import coverage
from ..batch import Batch
from ..batch_simulation import Job
from ..evaluator import Evaluator
from ..findings import Finding, InvalidRows, merge
from ..matrices import matrix_cells
from ..records import recorded_value
from ..sums import group_labels
from ..travel_splits import checked_ends
from .changed_rows import count_changed_rows
from .step_ranges import CheckingEvaluator

LEVELS_KEPT = limits.GROUPS + 1
UNCOVERED = "\0uncovered"  # no variable has such a name
UNOBSERVED = "\0unobserved "  # before an outcome's name


@dataclass
class Inspection:
    """Nodes are named by their position in `inspected`."""

    findings: dict[str, list[Finding]] = field(default_factory=dict)  # by scenario
    messages: dict[str, None] = field(default_factory=dict)  # of faults that no row has
    counts: dict[tuple[int, str], Floats] = field(default_factory=dict)
    levels: dict[int, set[str]] = field(default_factory=dict)
    changed_rows: dict[tuple[str, int], Floats] = field(default_factory=dict)  # by scenario and change
    childless: dict[str, Floats] = field(
        default_factory=dict
    )  # by child table: parents without rows, and all

    def absorb(self, other: "Inspection") -> None:
        """Add the inspection of another batch to this one."""
        for scenario, findings in other.findings.items():
            self.findings[scenario] = merge([*self.findings.get(scenario, []), *findings])
        self.messages |= other.messages
        _add_counts(self.counts, other.counts)
        _add_counts(self.changed_rows, other.changed_rows)
        _add_counts(self.childless, other.childless)
        for position, levels in other.levels.items():
            if len(self.levels.setdefault(position, set())) < LEVELS_KEPT:
                self.levels[position] |= levels


def _add_counts(totals: dict[Any, Floats], more: Mapping[Any, Floats]) -> None:
    for key, counts in more.items():
        totals[key] = totals.get(key, 0) + counts


def inspected(job: Job) -> dict[Node, int]:
    """The position of each node of a job, which names it between processes."""
    return _Agenda.of(job).positions


class _Agenda:
    """What is checked in every batch of a job, and what its earlier batches in this process have shown."""

    def __init__(self, job: Job) -> None:
        self.positions: dict[Node, int] = {}
        self.nodes: dict[str, list[Node]] = {}  # by scenario: those that no earlier one has
        for plan in job.plans:
            new = [node for node in reachable(plan.roots) if node not in self.positions]
            self.positions |= {node: position for position, node in enumerate(new, len(self.positions))}
            self.nodes[plan.name] = [node for node in new if not is_zonal(node)]
        self.effective: dict[str, dict[ColumnChange, Floats]] = {}  # scenarios whose changes all count

    @classmethod
    def of(cls, job: Job) -> "_Agenda":
        return job.remembered.get(cls) or job.remembered.setdefault(cls, cls(job))

    def changed_rows(self, evaluator: Evaluator, plan: ScenarioPlan) -> dict[ColumnChange, Floats]:
        """A scenario's `count_changed_rows`. Once none is 0, further batches could not alter the verdict."""
        counts = self.effective.get(plan.name) or count_changed_rows(evaluator, [*plan.totals, *plan.records])
        if all(own.all() for own in counts.values()):
            self.effective[plan.name] = counts
        return counts


def inspect_batch(job: Job, batch: Batch, stop: threading.Event | None = None) -> Inspection:
    """The faults, levels and counts in one batch's rows, for every scenario."""
    evaluator = CheckingEvaluator(job, batch)
    agenda, result = _Agenda.of(job), Inspection()
    for plan in job.plans:
        evaluator.findings = []
        for node in agenda.nodes[plan.name]:
            if _all_read(node, batch):
                try:
                    _inspect(evaluator, node, agenda.positions, result)
                except InvalidRows as invalid:
                    evaluator.findings += invalid.findings
                except InputError as error:
                    result.messages.update(dict.fromkeys(error.problems))
        if evaluator.findings:
            result.findings[plan.name] = list(
                {finding.kind: finding for finding in evaluator.findings}.values()
            )
        elif plan.changes and not (plan.optional or batch.unread):
            with contextlib.suppress(InvalidRows, InputError):  # an earlier scenario has reported the fault
                counts = agenda.changed_rows(evaluator, plan)
                for position, change in enumerate(plan.changes):
                    if change in counts:
                        result.changed_rows[plan.name, position] = counts[change]
        evaluator.forget_all_but(job.shared_nodes, batch_cache_too=True)
    return result


def _all_read(node: Node, batch: Batch) -> bool:
    if not batch.unread:
        return True
    return not any(isinstance(n, Rows) and n.table.name in batch.unread for n in reachable([node]))


def _inspect(
    evaluator: CheckingEvaluator, node: Node, positions: dict[Node, int], result: Inspection
) -> None:
    position = positions[node]
    if isinstance(node, Step):
        result.counts |= {(position, name): own for name, own in evaluator.measured_fit(node).items()}
        if node.observed and evaluator.step(node).block and not evaluator.findings:
            for name, seen in evaluator.observed_rows(node).observation.is_observed.items():
                result.counts[position, UNOBSERVED + name] = np.array(
                    [(~seen).sum(), seen.size], dtype=np.float64
                )
    elif isinstance(node, Records):
        for name, column in node.columns:
            if name in node.rows.table.spec.records:
                recorded_value(evaluator, node, name, column)
    elif isinstance(node, MatrixSum):
        matrix_cells(evaluator, node)
    elif isinstance(node, TravelSplit):
        checked_ends(evaluator, node)
    elif isinstance(node, Simulated) and node.earlier:
        evaluator.value(node)
    elif isinstance(node, Rows) and node.parent and node.count is None:
        parents = evaluator.layout(node.parent).size
        with_rows = np.count_nonzero(np.bincount(evaluator.layout(node).parent_rows))
        result.childless[node.table.name] = np.array([parents - with_rows, parents], dtype=np.float64)
    elif isinstance(node, Tally) and node.group:
        result.levels[positions[node.group]] = set(group_labels(evaluator, node.group).levels)
    elif isinstance(node, Checked):
        value = evaluator.value(node)
        if node.role == "condition" and not node.drawn and node.rows.count is None:
            result.counts[position, ""] = np.array([np.count_nonzero(value)], dtype=np.float64)  # type: ignore[arg-type]
        elif node.role == "result" and node.drawn:
            uncovered, skipped = coverage.all_uncovered(evaluator, node), coverage.left_out(evaluator, node)
            kinds = [np.any(uncovered & skipped), np.any(uncovered & ~skipped)]
            result.counts[position, UNCOVERED] = np.array(kinds, dtype=np.float64)
    elif isinstance(node, Changed) and isinstance(labels := evaluator.value(node.source), Labels):
        result.levels[positions[node.source]] = set(labels.levels)
    elif isinstance(node, Derived):
        evaluator.value(node)
        bound = dict(node.bindings)
        for name, _ in compared_levels(node.expression.root):
            compared: Any = evaluator.value(bound[name])
            if isinstance(
                labels := compared.values if isinstance(compared, ZoneColumn) else compared, Labels
            ):
                result.levels[positions[bound[name]]] = set(labels.levels)
