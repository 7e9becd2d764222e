"""One unit's draw, laid open: the same computation as a run, read back term by term."""

import dataclasses
import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from .. import limits
from ..engine.evaluator import Evaluator
from ..engine.findings import InvalidRows
from ..engine.layout import Layout
from ..engine.session import Session
from ..engine.windows import runs_of
from ..kernels.jit import Flags
from ..model.block import Block
from ..model.classes import CLASS_COLUMN
from ..model.outcome import Outcome
from ..model.system import System
from ..model.values import Labels, Value, as_numbers, spread
from ..plan.graph import Simulated
from ..plan.planner import ScenarioPlan
from ..problems import InputError, Problems, suggest
from ..runfile.definition import Run, Table
from ..tables.ids import describe_id, id_text

RECORD = "record"  # the part of a line that shows a column of a table's `records`; such lines are in order
COLUMNS = ["table", "unit", "model", "outcome", "part", "item", "value", "coefficient", "contribution"]


def explain_unit(
    run: Run,
    problems: Problems,
    unit_id: Sequence[object],
    table_name: str | None,
    scenario_name: str,
    draw: int,
) -> pd.DataFrame:
    """The steps on the unit's own row, on the rows above it, and on the rows below it."""
    scenarios = {scenario.name: scenario for scenario in run.scenarios}
    if scenario_name not in scenarios:
        raise InputError(
            f"explain: there is no scenario '{scenario_name}'{suggest(scenario_name, scenarios)}"
        )
    from_files = {name: table for name, table in run.tables.items() if table.spec.file and not table.zonal}
    if table_name is not None and table_name not in from_files:
        raise InputError(
            f"explain: '{table_name}' is not a table with a file{suggest(table_name, from_files)}"
        )
    if not 0 <= draw < limits.DRAWS:
        raise InputError(f"explain: the draw should be from 0 to {limits.DRAWS - 1:,}, not {draw}")
    with Session(dataclasses.replace(run, emissions=None), problems) as session:
        scenario = scenarios[scenario_name]
        needs_base = scenario.held or run.reads_base or any(step.needs_base for step in run.steps)
        session.prepare([run.base, scenario] if needs_base and scenario is not run.base else [scenario])
        session.solve_shadow_prices(session.plans, session.regions, {})
        number, (*_, plan) = list(session.plans.items())[-1]
        tables = [from_files[table_name]] if table_name else list(from_files.values())
        found = [
            (batch, table, row)
            for batch in session.populations[number].batches()
            for table, row in _matches(Evaluator(batch, run.seed), tables, unit_id)
        ]
        shown = ", ".join(map(str, unit_id))
        if not found:
            forms = "; ".join(f"{table.name} has {', '.join(table.id)}" for table in tables)
            raise InputError(f"explain: no row has the id {shown} ({forms})")
        found.sort(key=lambda match: tables.index(match[1]))
        if len(found) > 1:
            names = " and ".join(table.name for _, table, _ in found)
            problems.warn(
                "explain", f"{names} each have the id {shown}; this is the first. Give the table to choose"
            )
        batch, table, row = found[0]
        evaluator = Evaluator(batch, run.seed, session.regions[number], keeps_blocks=True)
        in_line = _keep_family(evaluator, run, table, row)
        evaluator.begin(range(draw, draw + 1))
        try:
            return pd.DataFrame(list(_lines(evaluator, plan, table, in_line)), columns=COLUMNS)
        except InvalidRows as invalid:
            raise InputError(*(finding.message(scenario_name) for finding in invalid.findings)) from None


def _matches(
    evaluator: Evaluator, tables: list[Table], unit_id: Sequence[object]
) -> Iterator[tuple[Table, int]]:
    parts = [str(part).strip() for part in unit_id]
    for table in tables:
        wanted = [part.strip() for part in parts[0].split(",")] if len(parts) == 1 < len(table.id) else parts
        loaded = evaluator.loaded[table.name]
        row = pc.index(id_text([loaded.id(name) for name in table.id]), "\x1f".join(wanted)).as_py()
        if row >= 0:
            yield table, row


def _keep_family(evaluator: Evaluator, run: Run, table: Table, row: int) -> dict[str, Flags]:
    """Keep the unit's top row with all rows below it, and mark those in the unit's own line."""
    loaded = evaluator.loaded
    in_line: dict[str, Any] = {}
    for above in table.lineage:
        in_line[above.name] = np.arange(loaded[above.name].size) == row
        row = loaded[above.name].parents_in(loaded[above.parent.name])[row] if above.parent else row
    kept = {table.lineage[-1].name: in_line[table.lineage[-1].name]}
    for name, other in run.tables.items():
        if other.parent and name in loaded and other.parent.name in kept:
            parents = loaded[name].parents_in(loaded[other.parent.name])
            kept[name] = kept[other.parent.name][parents]
            if table in other.lineage[1:]:
                in_line[name] = in_line[other.parent.name][parents]
    for name, rows in loaded.items():
        rows.keep(kept.get(name, np.zeros(rows.size, dtype=np.bool_)))
    return {name: marks[kept[name]] for name, marks in in_line.items()}


def _shown_rows(layout: Layout, table: Table, in_line: dict[str, Flags]) -> Flags:
    if layout.table.name in in_line:
        return in_line[layout.table.name]
    if layout.parent and table in layout.table.lineage:
        return _shown_rows(layout.parent, table, in_line)[layout.parent_rows]
    return np.zeros(layout.size, dtype=np.bool_)


def _cell(value: Value, size: int, unit: int) -> float | str:
    value = spread(value, (1, size))
    if isinstance(value, Labels):
        return value.levels[value.codes[0, unit]] if value.codes[0, unit] >= 0 else math.nan
    return float(value[0, unit])


def _units(layout: Layout, table: Table, in_line: dict[str, Flags]) -> Iterator[tuple[int, str]]:
    for row in np.flatnonzero(_shown_rows(layout, table, in_line)):
        ids = layout.ids(np.array([row]))
        yield int(row), describe_id(list(ids), [column[0] for column in ids.values()])


def _lines(
    evaluator: Evaluator, plan: ScenarioPlan, table: Table, in_line: dict[str, Flags]
) -> Iterator[tuple[Any, ...]]:
    for step in plan.steps:
        result = evaluator.step(step)
        layout, block, covered = result.subset.layout, result.block, result.subset.rows
        assert block
        for row, unit_name in _units(layout, table, in_line):
            head = (layout.table.name, unit_name, step.system.name)
            if covered is not None and row not in covered:
                yield _padded(*head, "", "", "not covered: the step's `where` does not hold")
                continue
            unit = row if covered is None else int(np.searchsorted(covered, row))
            for name in step.system.variables:
                value = (block.units.values | block.drawn)[name]
                yield _padded(*head, "", "variables", name, _cell(value, block.units.size, unit))
            own = block
            if isinstance(classes := block.drawn.get(CLASS_COLUMN), Labels) and block.of_classes:
                yield from (
                    _padded(*head, CLASS_COLUMN, *line) for line in _class_lines(block, step.system, unit)
                )
                own = block.of_classes[classes.codes[0, unit]]
            for outcome in step.system.outcomes:
                yield from (
                    _padded(*head, outcome.name, *line) for line in _outcome_lines(own, outcome, unit)
                )
    for records in plan.records:
        layout = evaluator.layout(records.rows)
        units, types = dict(_units(layout, table, in_line)), layout.table.spec.records
        is_listed = bool(types and (records.order or records.rows.count))
        rows = (
            runs_of(evaluator, records.rows, records.order, None, layout.shape).cells if is_listed else units
        )
        for row in filter(units.__contains__, rows):
            for name, column in records.columns:
                if name in types or not isinstance(column, Simulated):
                    cell = _cell(evaluator.value(column), layout.size, row)
                    shown = _clock(cell) if types.get(name) == "clock" else cell
                    part = RECORD if is_listed and name in types else "result"
                    yield _padded(layout.table.name, units[row], "", "", part, name, shown)


def _clock(minutes: Any) -> Any:
    """Minutes after midnight as hours and minutes, which may pass 24:00."""
    return minutes if math.isnan(minutes) else "{:02}:{:02}".format(*divmod(round(minutes), 60))


def _padded(*cells: Any) -> tuple[Any, ...]:
    return cells + (math.nan,) * (len(COLUMNS) - len(cells))


def _class_lines(block: Block, system: System, unit: int) -> Iterator[tuple[Any, ...]]:
    size = block.units.size
    indices = np.array([_cell(block.index(own.membership), size, unit) for own in system.classes])
    for own, index in zip(system.classes, indices, strict=True):
        part = f"{own.name} membership"
        for term in own.membership.terms:
            value = float(_cell(as_numbers(block.value(term.expression.root)), size, unit))
            yield part, term.expression.text, value, block.values[term.slot], block.values[term.slot] * value
        yield part, "probability", float(np.exp(index - np.logaddexp.reduce(indices)))
    yield "outcome", CLASS_COLUMN, _cell(block.drawn[CLASS_COLUMN], size, unit)


def _outcome_lines(block: Block, outcome: Outcome, unit: int) -> Iterator[tuple[Any, ...]]:
    size = block.units.size
    workings = outcome.workings(block)
    for part in dict.fromkeys(
        [*(() if outcome.zone_columns else outcome.indices), *(part for part, _ in workings)]
    ):
        terms, total = outcome.indices[part].terms if part in outcome.indices else (), 0.0
        for term in terms:
            value = float(_cell(as_numbers(block.value(term.expression.root)), size, unit))
            coefficient = float(_cell(np.asarray(block.coefficient(term.slot, outcome.name)), size, unit))
            total += coefficient * value
            yield part, term.expression.text, value, coefficient, coefficient * value
        if terms:
            yield part, "sum of terms", total
        yield from (
            (part, label, _cell(array, size, unit)) for (own, label), array in workings.items() if own == part
        )
    yield from outcome.details(block, unit)
    yield from (("outcome", column, _cell(block.drawn[column], size, unit)) for column in outcome.columns)
