"""One step in one batch: its rows picked out, its variables checked, and its model run."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, cast

import numpy as np

from ..kernels.jit import Flags
from ..model.block import Block, Fault, InvalidCells, Units
from ..model.conditioning import Observation
from ..model.draws import Draws
from ..model.outcome import Outcome
from ..model.values import Labels, Value, is_missing, spread
from ..model.variables import IS_MISSING
from ..plan.graph import Column, Step, origin
from ..plan.pivoting import VARIATION, variation_columns
from .batch_state import BatchState
from .column_checks import describe
from .findings import Finding, InvalidRows, RowSubset
from .layout import flatten, take
from .observed_rows import ObservedRows, observed_values, unobserved_inputs


@dataclass(frozen=True)
class StepResult:
    """A step's outcomes on the rows or cells that it covered."""

    step: Step
    subset: RowSubset
    columns: dict[str, Value] = field(default_factory=dict)  # none if its input failed the check
    block: Block | None = None  # only if the evaluator keeps them
    zone_levels: tuple[str, ...] | None = None  # the zones' ids, if they are text

    def column(self, name: str) -> Value:
        """An outcome over all the table's cells, missing where the step did not cover the row."""
        layout, rows, cells = self.subset.layout, self.subset.rows, self.subset.cells
        levels = (
            self.zone_levels if name in self.step.system.zone_columns else self.step.system.columns.get(name)
        )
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


class StepSimulator:
    """The simulation of steps on one batch."""

    def __init__(self, state: BatchState) -> None:
        self._state = state

    def run(self, step: Step, until: Outcome | None = None) -> StepResult:
        """A step's result in the present draws, or that of its outcomes before `until`.

        Faults are reported.
        """
        state = self._state
        region = state.region.of_step(step) if state.region else None
        zone_levels = region.zones.levels if region else None
        subset, draws = self.selected(step)
        # Units that are cells, or repeated rows, are new in each draw, so nothing about them lasts.
        one_off = subset.cells is not None or subset.layout.row_draws is not None
        worth_keeping = not one_off and (state.more_follow or step in state.batch_cache)
        cache = state.batch_cache if worth_keeping else {}
        steady = [pair for pair in step.variables if one_off or not state.varies(pair[1])]
        varying = [pair for pair in step.variables if not one_off and state.varies(pair[1])]
        valid = np.ones(draws.keys.shape[1], dtype=np.bool_)
        if step not in cache:
            cache[step] = Units(valid.size, self._variables(step, steady, subset, valid), region)
        units = cache[step]
        drawn = self._variables(step, varying, subset, valid)
        if len(step.variables) < len(step.system.variables):
            return StepResult(step, subset, zone_levels=zone_levels)
        if not valid.all():  # only while checking: go on with the other rows, to find the remaining faults
            kept = np.flatnonzero(valid)
            subset = RowSubset(subset.layout, kept if subset.rows is None else subset.rows[kept])
            units = Units(
                kept.size, {name: take(value, kept) for name, value in units.values.items()}, region
            )
            drawn, draws = (
                {name: take(value, kept) for name, value in drawn.items()},
                Draws(draws.keys[:, kept]),
            )
        if (base := step.base or step).observed and not state.checking:
            draws = state.observed_rows(base).draws(state, base, subset, draws)
        try:
            block = step.system.simulate(units, draws, drawn, until)
            extra: dict[str, Value] = {}
            if not until:
                extra = {name: spread(block.logsum(name), block.shape) for name in step.logsums}
                extra |= self._variations(step, block)
        except InvalidCells as error:
            state.report(*self._findings(step, subset, error.faults, units.values | drawn))
            return StepResult(step, subset, zone_levels=zone_levels)
        columns = {name: block.drawn[name] for name in step.system.written if name in block.drawn}
        keeps_block = state.keeps_blocks or (step.variations and not step.base)
        return StepResult(step, subset, columns | extra, block if keeps_block else None, zone_levels)

    def observe(self, step: Step) -> ObservedRows:
        """The base's step's observed outcomes. The state must be at one draw if the step reads outcomes."""
        state, subset = self._state, self.selected(step)[0]
        rows = np.arange(subset.layout.size) if subset.rows is None else subset.rows
        values = observed_values(state, step, rows)
        if findings := list(unobserved_inputs(state, step, rows)):
            raise InvalidRows(findings)
        given = self._variables(step, list(step.variables), subset, np.ones(rows.size, dtype=np.bool_))
        region = state.region.of_step(step) if state.region else None
        units = Units(rows.size, {name: flatten(value) for name, value in given.items()}, region)
        try:
            return ObservedRows(Observation(step.system, step.observed_outcomes, units, values), rows)
        except InvalidCells as error:
            raise InvalidRows(self._findings(step, subset, error.faults, units.values)) from None

    def _variations(self, step: Step, block: Block) -> dict[str, Value]:
        """The step's columns of compensating variation, which are 0 in the base."""
        if not step.variations or step.base is None:
            return {name: np.zeros(block.shape) for name in step.variations}
        self._require_same_units(step, step.base)
        if block.is_empty:
            return {name: np.zeros(block.shape) for name in step.variations}
        from ..model.outcomes.mdc.welfare import (
            compensating_variation,  # only runs that have the kind load it
        )

        base = self._state.step(step.base).block
        before, after = ({own.name: own for own in at.system.outcomes} for at in (step.base, step))
        return {
            column: compensating_variation(cast(Any, before[name]), base, cast(Any, after[name]), block)
            for column, name in variation_columns(step.system).items()
        }

    def _require_same_units(self, step: Step, base: Step) -> None:
        """Report the units that a step covers only in the scenario or only in the base."""
        (own, own_draws), (other, other_draws) = self.selected(step), self.selected(base)
        sides: list[tuple[RowSubset, Any]] = [(own, own_draws.keys), (other, other_draws.keys)]
        if self._state.checking:  # there are no cells, but rows can be compared if they are not drawn
            if any(subset.cells is not None or subset.layout.loaded is None for subset, _ in sides):
                return
            every = np.arange(own.layout.size)
            sides = [(subset, every if subset.rows is None else subset.rows) for subset, _ in sides]
        if np.array_equal(sides[0][1], sides[1][1]):
            return
        cause = "compensating variation needs the same units in both, but the step covers this one only in "
        for (subset, keys), (_, others), where in zip(
            sides, sides[::-1], ("the scenario", "the base"), strict=True
        ):
            if (alone := ~np.isin(keys, others)).any():
                self._state.report(subset.finding(alone, None, cause + where, step.place / VARIATION))

    def selected(self, step: Step) -> tuple[RowSubset, Draws]:
        """The rows or cells that meet a step's condition, and their random streams."""
        state, key = self._state, (step.rows, step.condition, step.tastes)
        if key not in state.draw_cache:
            layout = state.layout(step.rows)
            subset = RowSubset(layout)
            keys = [np.atleast_2d(layout.keys_above(own)) for own in (layout.table, step.tastes) if own]
            if step.condition:
                picked = np.flatnonzero(state.flags(step.condition))
                if state.varies(step.condition):
                    subset = RowSubset(layout, layout.locate(picked)[1], picked)
                    keys = [own.reshape(1, -1)[:, picked] for own in keys]
                elif picked.size < layout.size:
                    subset, keys = RowSubset(layout, picked), [own.take(picked, axis=1) for own in keys]
            state.draw_cache[key] = subset, Draws(*keys)
        return state.draw_cache[key]

    def _variables(
        self, step: Step, variables: list[tuple[str, Column]], subset: RowSubset, valid: np.ndarray
    ) -> dict[str, Value]:
        state, converted, findings = self._state, {}, []
        for name, column in variables:
            variable = step.system.variables[name]
            # Other steps and scenarios read the same column on the same rows, so it is checked once.
            key = (column, step.condition, *variable.demands)
            if key in state.draw_cache:
                converted[name] = state.draw_cache[key]
                continue
            given = self._on_subset(step, column, subset)
            converted[name], faults = variable.convert(given, state.region.zones if state.region else None)
            # A missing value is a fault only where it is needed, which the model finds out.
            faults = [(marked, cause) for marked, cause in faults if cause != IS_MISSING]
            for marked, cause in faults:
                findings.append(self._variable_finding(step, subset, name, marked, cause, given))
                valid &= ~np.atleast_2d(marked).any(axis=0)
            if not faults:
                state.draw_cache[key] = converted[name]
        state.report(*findings)
        return converted

    def _on_subset(self, step: Step, column: Column, subset: RowSubset) -> Value:
        """A column on the rows or cells that meet a step's condition."""
        cache, key = self._state.draw_cache, (column, step.condition, "selected")
        if key not in cache:
            value = self._state.value(column)
            if subset.cells is not None and subset.rows is not None:
                value = subset.layout.at_cells(value, subset.cells, subset.rows)
            elif subset.rows is not None:
                value = take(value, subset.rows)
            cache[key] = value
        return cache[key]

    def _findings(
        self, step: Step, subset: RowSubset, faults: Sequence[Fault], variables: Mapping[str, Value]
    ) -> Iterator[Finding]:
        """The model's faults, put down to a missing variable wherever one is the cause."""
        lacking: dict[str, Any] = {}
        for fault in faults:
            for name in sorted(fault.names & variables.keys()):
                cells = fault.cells & is_missing(variables[name])
                if cells.any():
                    lacking[name] = cells.any(axis=0) | lacking.get(name, False)
        for name, marked in lacking.items():
            drawn = dict(step.variables)[name].drawn
            cause = IS_MISSING + ", as it is wherever the step that simulates it does not apply" * drawn
            yield self._variable_finding(step, subset, name, marked, cause, None)
        explained = np.any(list(lacking.values()), axis=0)
        for fault in faults:
            if (cells := fault.cells & ~explained).any():
                yield subset.finding(cells, fault.value, fault.cause, fault.place)

    def _variable_finding(
        self, step: Step, subset: RowSubset, name: str, marked: Flags, cause: str, shown: Value | None
    ) -> Finding:
        column, place = dict(step.variables)[name], step.system.document.top / "variables" / name
        described = describe(column)
        subject = described if described == f"column '{name}'" else f"'{name}', from {described},"
        return subset.finding(marked, shown, f"{subject} {cause}", place, origin(column).rows.table)
