"""What is said of a whole population once every batch has been checked."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

import numpy as np

from ... import limits
from ...model.expressions import compared_levels
from ...model.values import level_key, word_number
from ...plan.graph import Changed, Checked, Derived, Node, Simulated, Step, Tally, origin, reachable
from ...plan.planner import ScenarioPlan
from ...problems import Problems, plural, suggest
from ...runfile.definition import BASE
from ..batch_simulation import Job
from .changed_rows import warn_of_idle_change
from .comparison import Outline, compare_with_base
from .inspection import LEVELS_KEPT, UNCOVERED, UNOBSERVED, Inspection, inspected
from .plausibility import describe_misfit


def report_inspection(
    job: Job, inspection: Inspection, outlines: dict[str, Outline], problems: Problems
) -> None:
    """Report everything but the findings in rows.

    `outlines` gains those of the job's scenarios, by name. The base's population must be reported first.
    """
    steps: list[Step] = [step for plan in job.plans for step in plan.steps]
    declared: dict[str, set[str]] = defaultdict(set)  # the levels that the models list, by variable
    for system in {step.system for step in steps}:
        for name, variable in system.variables.items():
            declared[name].update(variable.levels)
    problems.errors |= inspection.messages
    said: set[object] = set()
    numbers = 0
    asked_for = reachable(root for plan in job.plans if not plan.optional for root in plan.roots)
    roots = {node.expression.root for node in asked_for if isinstance(node, Derived)}
    with_text = (root for root in roots if "text" in root.operations)
    quoted = {str(leaf.content) for root in with_text for leaf in root.walk() if leaf.operation == "text"}
    for node, position in (positions := inspected(job)).items():
        if node not in asked_for:
            continue
        if isinstance(node, Checked) and (position, "") in inspection.counts:
            if not inspection.counts[position, ""][0]:
                problems.warn(node.place, "no row meets this condition")
        elif isinstance(node, Checked) and np.all(inspection.counts.get((position, UNCOVERED), 0)):
            problems.warn(
                node.place,
                "of the rows that the steps leave out, some have a value here and others are missing, so the "
                "mean is over a mixed set of rows; write where(missing(x), 0, x) to count them all",
            )
        elif isinstance(node, Step):
            for outcome in node.observed_outcomes:
                lacking, rows = map(int, inspection.counts.get((position, UNOBSERVED + outcome.name), (0, 0)))
                if lacking:
                    cause = f"'{outcome.name}' is not observed in {lacking:,} of {plural(rows, 'row')}"
                    problems.warn(node.place / "observed", f"{cause}, where it is drawn unconditionally")
            for name, column in node.variables:
                measured = inspection.counts.get((position, name))
                misfit = measured is not None and describe_misfit(name, node.system, measured)
                if misfit and (name, node.place) not in said:  # the base comes first
                    said.add((name, node.place))
                    changed = next((n for n in reachable([column]) if isinstance(n, Changed)), None)
                    problems.warn(changed.change.place if changed else node.place, misfit)
        elif isinstance(node, Derived):
            _check_levels(node, declared, positions, inspection, problems)
        elif isinstance(node, Changed):
            held = inspection.levels.get(positions[node.source])
            _check_new_level(node, held, (quoted, declared[node.change.column]), problems)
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
    if not problems.errors:
        _report_scenarios([plan for plan in job.plans if not plan.optional], inspection, outlines, problems)


def _report_scenarios(
    plans: Iterable[ScenarioPlan], inspection: Inspection, outlines: dict[str, Outline], problems: Problems
) -> None:
    childless = {name: (int(without), int(rows)) for name, (without, rows) in inspection.childless.items()}
    for plan in plans:
        outlines[plan.name] = Outline(plan, childless)
        if plan.name != BASE and BASE in outlines:
            compare_with_base(outlines[BASE], outlines[plan.name], problems)
        for position, change in enumerate(plan.changes):
            if (plan.name, position) in inspection.changed_rows:
                warn_of_idle_change(change, inspection.changed_rows[plan.name, position], problems)


def _check_new_level(
    node: Changed, held: set[str] | None, named: Iterable[set[str]], problems: Problems
) -> None:
    """A level that is set, but that no row, expression or model knows, is most likely a slip."""
    change = node.change
    if (
        held
        and len(held) < LEVELS_KEPT
        and isinstance(change.amount, str)
        and word_number(change.amount) is None
    ):
        known = held.union(*named)
        if level_key(change.amount) not in map(level_key, known):
            cause = (
                f"no row or expression has the level '{change.amount}'{suggest(change.amount, sorted(held))}"
            )
            problems.warn(change.place, cause)


def _check_levels(
    node: Derived,
    declared: Mapping[str, set[str]],
    positions: dict[Node, int],
    inspection: Inspection,
    problems: Problems,
) -> None:
    """A quoted level that no row holds is a slip if a model lists the levels, and else may be one."""
    bound = dict(node.bindings)
    for name, level in compared_levels(node.expression.root):
        held = inspection.levels.get(positions[bound[name]])
        if held is None or len(held) >= LEVELS_KEPT or not isinstance(level, str):
            continue
        known: Iterable[str] = sorted({*held, *declared.get(name, ())})
        if level_key(level) not in map(level_key, known):
            if any(isinstance(source, Changed) for source in reachable([bound[name]])):
                continue  # a scenario may well remove a level
            is_listed = declared.get(name) or isinstance(origin(bound[name]), Simulated)
            say = problems.add if is_listed else problems.warn
            say(node.expression.place, f"unknown level '{level}' of '{name}'{suggest(level, known)}")
