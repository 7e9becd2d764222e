"""One step in one batch: its rows picked out, its variables checked, and its model run."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from ..model.block import Block, Faulty, Units
from ..model.draws import Draws
from ..model.values import Labels, Value, is_missing
from .findings import Selection
from .graph import Column, Step, origin
from .layout import flatten, take

if TYPE_CHECKING:
    from .computing import Computer


@dataclass(frozen=True)
class StepResult:
    step: Step
    selection: Selection
    columns: dict[str, Value] = field(default_factory=dict)  # none if its input failed the check
    block: Block | None = None  # only if the computer keeps them

    def column(self, name: str) -> Value:
        """Over all the table's cells, missing where the step did not cover the row."""
        layout, rows, cells = self.selection.layout, self.selection.rows, self.selection.cells
        levels = self.step.system.columns[name]
        values = self.columns.get(name)
        if values is not None and rows is None:
            return values if layout.row_draws is None else flatten(values)
        whole = np.full(layout.shape, np.nan) if levels is None else np.full(layout.shape, -1, dtype=np.int32)
        if values is not None and whole.size:
            covered = values.codes if isinstance(values, Labels) else values
            if cells is None:
                whole[:, rows] = covered
            else:
                whole.reshape(-1)[cells] = covered[0]
        return whole if levels is None else Labels(whole, levels)


class Stepper:
    def __init__(self, computer: "Computer") -> None:
        self._computer = computer

    def run(self, step: Step) -> StepResult:
        computer = self._computer
        selection, draws = self._selected(step)
        # Units that are cells, or repeated rows, are new in each draw, so nothing about them lasts.
        one_off = selection.cells is not None or selection.layout.row_draws is not None
        worth_keeping = not one_off and (computer.more_follow or step in computer.lasting)
        memory = computer.lasting if worth_keeping else {}
        steady = [pair for pair in step.variables if one_off or not computer.varies(pair[1])]
        valid = np.ones(draws.keys.shape[1], dtype=np.bool_)
        if step not in memory:
            memory[step] = Units(valid.size, self._variables(step, steady, selection, valid))
        units = memory[step]
        drawn = self._variables(
            step, [pair for pair in step.variables if pair not in steady], selection, valid
        )
        if len(step.variables) < len(step.system.variables):
            return StepResult(step, selection)
        if not valid.all():  # only while checking: go on with the other rows, to find the remaining faults
            kept = np.flatnonzero(valid)
            selection = Selection(selection.layout, kept if selection.rows is None else selection.rows[kept])
            units = Units(kept.size, {name: take(value, kept) for name, value in units.values.items()})
            drawn, draws = (
                {name: take(value, kept) for name, value in drawn.items()},
                Draws(draws.keys[:, kept]),
            )
        try:
            block = step.system.simulate(units, draws, drawn)
        except Faulty as error:
            computer.report(*(selection.finding(f.cells, f.value, f.cause, f.place) for f in error.faults))
            return StepResult(step, selection)
        columns = {name: block.drawn[name] for name in step.system.columns}
        return StepResult(step, selection, columns, block if computer.keeps_blocks else None)

    def _selected(self, step: Step) -> tuple[Selection, Draws]:
        computer, key = self._computer, (step.rows, step.condition)
        if key not in computer.passing:
            layout = computer.layout(step.rows)
            selection, keys = Selection(layout), np.atleast_2d(layout.keys)
            if step.condition:
                picked = np.flatnonzero(computer.flags(step.condition))
                if computer.varies(step.condition):
                    selection = Selection(layout, layout.locate(picked)[1], picked)
                    keys = keys.reshape(1, -1)[:, picked]
                elif picked.size < layout.size:
                    selection, keys = Selection(layout, picked), keys.take(picked, axis=1)
            computer.passing[key] = selection, Draws(keys)
        return computer.passing[key]

    def _variables(
        self, step: Step, variables: list[tuple[str, Column]], selection: Selection, valid: np.ndarray
    ) -> dict[str, Value]:
        computer, converted, findings = self._computer, {}, []
        for name, column in variables:
            given = computer.value(column)
            if selection.cells is not None and selection.rows is not None:
                given = selection.layout.at_cells(given, selection.cells, selection.rows)
            elif selection.rows is not None:
                given = take(given, selection.rows)
            converted[name], faults = step.system.variables[name].convert(given)
            for marked, cause in faults:
                place = step.system.document.top / "variables" / name
                shown = None if is_missing(given)[marked].all() else given
                if shown is None and column.drawn:
                    cause += ", as it is wherever the step that simulates it does not apply"
                described = computer.describe(column)
                subject = described if described == f"column '{name}'" else f"'{name}', from {described},"
                findings.append(
                    selection.finding(marked, shown, f"{subject} {cause}", place, origin(column).rows.table)
                )
                valid &= ~np.atleast_2d(marked).any(axis=0)
        computer.report(*findings)
        return converted
