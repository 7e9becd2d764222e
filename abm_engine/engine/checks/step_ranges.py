"""The check of a step by the ranges of its variables, which spares most batches the check of every row."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...kernels.jit import Floats
from ...model.long_numbers import has_long_numbers
from ...model.ranges import Interval, Ranges
from ...model.system import System
from ...model.values import Labels, Value
from ...model.variables import Variable
from ...plan.graph import Column, Inherited, Step, origin
from ..batch import Batch
from ..batch_simulation import Job
from ..evaluator import Evaluator
from ..steps import StepResult, StepSimulator
from .plausibility import measure_fit

_ANY_LEVEL = Interval(0.0, 0.0)  # stands for a category, of which it only matters that each row has a level


class CheckingEvaluator(Evaluator):
    """An evaluator without draws, which runs a step's model only if the ranges leave room for a fault.

    A variable is read on the table that defines it, so steps and scenarios share its conversion and range.
    """

    def __init__(self, job: Job, batch: Batch) -> None:
        super().__init__(batch, job.seed, job.region, keeps_blocks=True)
        # By model and the names that no draw changes: the widest ranges yet in which no row can fail.
        self._safe: dict[tuple[System, frozenset[str]], dict[str, Interval]] = job.remembered.setdefault(
            CheckingEvaluator, {}
        )

    def step(self, step: Step) -> StepResult:
        if step in self.draw_cache or not _can_be_bounded(step):
            return super().step(step)
        subset = StepSimulator(self).selected(step)[0]
        if subset.cells is not None:
            return super().step(step)
        key = step.system, frozenset(name for name, column in step.variables if not column.drawn)
        if key in self._safe and self._is_safe(step, self._safe[key]):
            self.draw_cache[step] = StepResult(step, subset)
        elif (block := super().step(step).block) and block.units.size:
            # A model must pass once in full, since ranges cannot show a fault of its expressions' types.
            self._safe.setdefault(key, {})
        return self.draw_cache[step]

    def measured_fit(self, step: Step) -> dict[str, Floats]:
        """The `measure_fit` of each numeric variable of a step, if its model says how it was fitted."""
        block, fits = self.step(step).block, step.system.fit.get("variables", {})
        was_cleared, measured = (step, "cleared") in self.draw_cache, {}
        for name, column in step.variables:
            if not (fitted := fits.get(name)):
                continue
            key = (column, step.condition, "fit", fitted.get("min"), fitted.get("max"))
            if key not in self.draw_cache:
                values, counts = block.units.values.get(name) if block else None, None
                if was_cleared and not column.drawn:
                    values = self._converted(origin(column), step.system.variables[name])[0]
                    counts = self._times_read(step, column)
                if values is None or isinstance(values, Labels):
                    continue
                self.draw_cache[key] = measure_fit(values, fitted, counts)
            measured[name] = self.draw_cache[key]
        return measured

    def _is_safe(self, step: Step, safe: dict[str, Interval]) -> bool:
        """Whether no row can fail the step's check. If so, `safe` is widened to hold its variables."""
        widened = {}
        for name, column in step.variables:
            self.value(origin(column))  # even a drawn column can have faults behind it
            if not column.drawn:
                own = self._range(step, column, step.system.variables[name])
                if own is None:
                    return False
                widened[name] = own.joined(safe.get(name, own))
        if widened != safe or not safe:
            if not _is_sure_to_pass(step.system, widened):
                return False
            safe.update(widened)
        self.draw_cache[step, "cleared"] = True
        return True

    def _range(self, step: Step, column: Column, variable: Variable) -> Interval | None:
        """Bounds on a variable in the step's rows; None if it is missing or invalid in one of them."""
        source = origin(column)
        values, faulty, whole = self._converted(source, variable)
        if faulty is None:
            return whole
        is_read = self._times_read(step, column) > 0
        return None if (faulty & is_read).any() else _range_of(values[is_read], variable)

    def _converted(self, source: Column, variable: Variable) -> tuple[Value, Any, Interval | None]:
        """A whole column in a model's terms, its faulty rows if it has any, and else its range."""
        key = (source, "converted", *variable.demands)
        if key not in self.draw_cache:
            values, faults = variable.convert(given := self.value(source))
            if faults and variable.type != "category" and has_long_numbers(given):
                values = given  # rounded, they would have a range that does not hold them
            faulty = np.any([marked for marked, _ in faults], axis=0) if faults else None
            self.draw_cache[key] = values, faulty, None if faults else _range_of(values, variable)
        return self.draw_cache[key]

    def _times_read(self, step: Step, column: Column) -> Floats:
        """For each row of the table that defines a column, how many of the step's rows take its value."""
        cache, key = self.draw_cache, (step.rows, step.condition, step.rows, "times read")
        if key not in cache:
            covered = self.flags(step.condition) if step.condition else np.ones(self.layout(step.rows).size)
            cache[key] = covered.astype(np.float64, copy=False)
        while isinstance(column, Inherited):
            counts, layout, column = cache[key], self.layout(column.rows), column.source
            key = (step.rows, step.condition, column.rows, "times read")
            if key not in cache:
                assert layout.parent
                # Counts add up exactly, so they need not be put in order as in `Layout.sum_to_parent`.
                sums = np.bincount(layout.parent_rows, counts, layout.parent.size)
                cache[key] = sums.astype(np.float64, copy=False)
        return cache[key]


def _can_be_bounded(step: Step) -> bool:
    system = step.system
    has_more_to_check = step.observed or step.base or step.variations or step.logsums or system.classes
    return not (has_more_to_check or system.needs_zones) and len(step.variables) == len(system.variables)


def _range_of(values: Value, variable: Variable) -> Interval | None:
    if isinstance(values, Labels):
        return _ANY_LEVEL if variable.type == "category" else None  # whole numbers too long for a float
    return Interval(float(values.min()), float(values.max())) if values.size else None


def _is_sure_to_pass(system: System, ranges: Mapping[str, Interval]) -> bool:
    text_names = frozenset(name for name in ranges if system.variables[name].type == "category")
    known = Ranges(system, {name: ranges[name] for name in ranges.keys() - text_names}, text_names)
    return all(
        outcome.accepts(known)
        and all(map(known.are_within, outcome.expressions))
        and all(map(known.are_within, outcome.indices.values()))
        for outcome in system.outcomes
    )
