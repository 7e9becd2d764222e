"""Checking one batch without simulating it, and what is then said of the whole population."""

import threading
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from .. import limits
from ..kernels.jit import Floats
from ..model.expressions import compared_levels
from ..model.values import Labels, level_key, word_number
from ..problems import InputError, Problems, plural, suggest
from .batch import Batch
from .computing import Computer
from .findings import Finding, InvalidRows, merge
from .graph import Changed, Checked, Column, Derived, Node, Simulated, Step, Tally, origin, reachable
from .plausibility import describe_misfit, measure_fit
from .sums import group_labels
from .work import Job

_LEVELS_KEPT = limits.GROUPS + 1


@dataclass
class Inspection:
    """Nodes are named by their position in `inspected`."""

    findings: dict[str, list[Finding]] = field(default_factory=dict)  # by scenario
    messages: dict[str, None] = field(default_factory=dict)  # of faults that no row has
    counts: dict[tuple[int, str], Floats] = field(default_factory=dict)
    levels: dict[int, set[str]] = field(default_factory=dict)

    def absorb(self, other: "Inspection") -> None:
        for scenario, findings in other.findings.items():
            self.findings[scenario] = merge([*self.findings.get(scenario, []), *findings])
        self.messages |= other.messages
        for key, counts in other.counts.items():
            self.counts[key] = self.counts.get(key, 0) + counts
        for position, levels in other.levels.items():
            if len(self.levels.setdefault(position, set())) < _LEVELS_KEPT:
                self.levels[position] |= levels


def inspected(job: Job) -> dict[Node, int]:
    nodes = reachable(root for plan in job.plans for root in plan.roots)
    return {node: position for position, node in enumerate(nodes)}


def inspect_batch(job: Job, batch: Batch, stop: threading.Event | None = None) -> Inspection:
    computer, result, positions = Computer(batch, job.seed, keeps_blocks=True), Inspection(), inspected(job)
    seen: set[Node] = set()
    shared = reachable(job.plans[0].roots)
    for plan in job.plans:
        computer.findings = []
        for node in reachable(plan.roots):
            if node not in seen and _all_read(node, batch):
                seen.add(node)
                try:
                    _inspect(computer, node, positions, result)
                except InvalidRows as invalid:
                    computer.findings += invalid.findings
                except InputError as error:
                    result.messages.update(dict.fromkeys(error.problems))
        if computer.findings:
            result.findings[plan.name] = list(
                {finding.kind: finding for finding in computer.findings}.values()
            )
        computer.forget_all_but(shared, lasting_too=True)
    return result


def _all_read(node: Node, batch: Batch) -> bool:
    if not batch.unread:
        return True
    return not any(
        isinstance(n, Column | Step) and n.rows.table.name in batch.unread for n in reachable([node])
    )


def _inspect(computer: Computer, node: Node, positions: dict[Node, int], result: Inspection) -> None:
    position = positions[node]
    if isinstance(node, Step):
        block = computer.step(node).block
        for name, value in block.units.values.items() if block else ():
            if (fitted := node.system.fit.get("variables", {}).get(name)) and not isinstance(value, Labels):
                result.counts[position, name] = measure_fit(value, fitted)
    elif isinstance(node, Tally) and node.group:
        result.levels[positions[node.group]] = set(group_labels(computer, node.group).levels)
    elif isinstance(node, Checked):
        value = computer.value(node)
        if node.role == "condition" and not node.drawn and node.rows.count is None:
            result.counts[position, ""] = np.array([np.count_nonzero(value)], dtype=np.float64)  # type: ignore[arg-type]
    elif isinstance(node, Changed) and isinstance(labels := computer.value(node.source), Labels):
        result.levels[positions[node.source]] = set(labels.levels)
    elif isinstance(node, Derived):
        computer.value(node)
        bound = dict(node.bindings)
        for name, _ in compared_levels(node.expression.root):
            if isinstance(labels := computer.value(bound[name]), Labels):
                result.levels[positions[bound[name]]] = set(labels.levels)


def report(job: Job, inspection: Inspection, problems: Problems) -> None:
    """Everything but the findings in rows."""
    steps: list[Step] = [step for plan in job.plans for step in plan.steps]
    problems.errors |= inspection.messages
    said: set[object] = set()
    numbers = 0
    asked_for = reachable(root for plan in job.plans if not plan.optional for root in plan.roots)
    for node, position in (positions := inspected(job)).items():
        if node not in asked_for:
            continue
        if isinstance(node, Checked) and (position, "") in inspection.counts:
            if not inspection.counts[position, ""][0]:
                problems.warn(node.place, "no row meets this condition")
        elif isinstance(node, Step):
            for name, column in node.variables:
                measured = inspection.counts.get((position, name))
                misfit = measured is not None and describe_misfit(name, node.system, measured)
                if misfit and (name, node.place) not in said:  # the base comes first
                    said.add((name, node.place))
                    changed = next((n for n in reachable([column]) if isinstance(n, Changed)), None)
                    problems.warn(changed.change.place if changed else node.place, misfit)
        elif isinstance(node, Derived):
            _check_levels(node, steps, positions, inspection, problems)
        elif isinstance(node, Changed):
            _check_new_level(node, asked_for, inspection.levels.get(positions[node.source]), problems)
        elif isinstance(node, Tally):
            groups = len(inspection.levels.get(positions[node.group], ())) if node.group else 1
            numbers += job.draws * groups * 3
            if groups > limits.GROUPS:
                line = next(line for plan in job.plans for line in plan.lines if line.tally is node)
                cause = (
                    f"'{line.grouping}' has more than the limit of {limits.GROUPS:,} values; "
                    "group by fewer classes"
                )
                problems.add(node.column.rows.table.place.document.top / "group_by", cause)
    if numbers > limits.TOTALS:
        cause = f"{plural(job.draws, 'draw')} of so many groups, measures and scenarios are past the limit"
        problems.add(
            steps[0].place.document.top / "draws", f"{cause} of {limits.TOTALS:,} sums; ask for fewer"
        )


def _check_new_level(node: Changed, nodes: Iterable[Node], held: set[str] | None, problems: Problems) -> None:
    """A level that is set, but that no row, expression or model knows, is most likely a slip."""
    change = node.change
    if (
        held
        and len(held) < _LEVELS_KEPT
        and isinstance(change.amount, str)
        and word_number(change.amount) is None
    ):
        known = set(held)
        for other in nodes:
            if isinstance(other, Derived):
                known |= {
                    str(leaf.content) for leaf in other.expression.root.walk() if leaf.operation == "text"
                }
            elif isinstance(other, Step) and change.column in other.system.variables:
                known |= set(other.system.variables[change.column].levels)
        if level_key(change.amount) not in map(level_key, known):
            cause = (
                f"no row or expression has the level '{change.amount}'{suggest(change.amount, sorted(held))}"
            )
            problems.warn(change.place, cause)


def _check_levels(
    node: Derived,
    steps: Sequence[Step],
    positions: dict[Node, int],
    inspection: Inspection,
    problems: Problems,
) -> None:
    """A quoted level that no row holds is a slip if a model lists the levels, and else may be one."""
    bound = dict(node.bindings)
    for name, level in compared_levels(node.expression.root):
        held = inspection.levels.get(positions[bound[name]])
        if held is None or len(held) >= _LEVELS_KEPT or not isinstance(level, str):
            continue
        if any(isinstance(source, Changed) for source in reachable([bound[name]])):
            continue  # a scenario may well remove a level
        declared = [
            own
            for step in steps
            if name in step.system.variables
            for own in step.system.variables[name].levels
        ]
        known: Iterable[str] = sorted({*held, *declared})
        if level_key(level) not in map(level_key, known):
            is_listed = declared or isinstance(origin(bound[name]), Simulated)
            say = problems.add if is_listed else problems.warn
            say(node.expression.place, f"unknown level '{level}' of '{name}'{suggest(level, known)}")
