"""The warning for a surplus that is added up over rows whose number a scenario can change."""

from collections.abc import Iterable, Sequence

from ..problems import Problems
from .graph import Column, InBase, Rows, Simulated, Step, reachable


def warn_of_surplus_on_other_rows(
    scenario: str,
    reported: Iterable[Column],
    steps: Sequence[Step],
    base_steps: Sequence[Step],
    problems: Problems,
) -> None:
    """Warn of each surplus on repeated rows other than the base's, unless `in_base` takes its level off."""
    moved = {
        step
        for step, in_base in zip(steps, base_steps, strict=True)
        if step.system.surplus_columns and step.rows is not in_base.rows and _is_repeated(step.rows)
    }
    for column in reported if moved else ():
        nodes = reachable([column], stop_at=Simulated)
        if any(isinstance(node, InBase) for node in nodes):
            continue
        drawn = ((step, node.name) for node in nodes if isinstance(node, Simulated) for step in node.steps)
        for step, name in drawn:
            if step in moved and name in step.system.surplus_columns:
                problems.warn(
                    step.place,
                    f"'{scenario}' can change the number of rows of '{step.rows.table.name}', and the total "
                    f"of '{name}' then moves with its level, which has no meaning; report only "
                    f"{name} - in_base({name}), over the rows that the base has too",
                )


def _is_repeated(rows: Rows | None) -> bool:
    return rows is not None and (rows.count is not None or _is_repeated(rows.parent))
