"""The values of a plan's columns in one batch, each worked out on demand and once.

With no draws, this is the check before a run. It then reports every fault that the draws play no part in,
and tries each repeated table with one row for every parent that could have one.
"""

from typing import cast

import numpy as np

from .. import limits
from ..kernels.jit import Flags, Floats
from ..kernels.selection import masked
from ..model.compiled_evaluation import evaluate_compiled
from ..model.values import Labels, NotNumeric, Value, as_numbers, is_missing, spread, spread_array
from ..model.zonal import UnknownKey
from ..plan.graph import (
    Changed,
    Checked,
    Column,
    Derived,
    InBase,
    Inherited,
    Lookup,
    Numbered,
    RowKind,
    Rows,
    Simulated,
    Step,
    Stored,
    Summed,
    Window,
)
from . import coverage
from .batch_state import BatchState
from .changes import changed_value
from .column_checks import amounts_of, checked_value, not_numeric, require_finite, unknown_key
from .findings import RowSubset
from .layout import Layout
from .observed_rows import ObservedRows
from .steps import StepResult, StepSimulator
from .windows import base_value, window_value


class Evaluator(BatchState):
    """The evaluation of a plan's nodes on one batch. `begin` moves it on to other draws."""

    def layout(self, rows: Rows) -> Layout:
        if rows not in self.draw_cache:
            self.draw_cache[rows] = self._layout(rows)
        return self.draw_cache[rows]

    def _layout(self, rows: Rows) -> Layout:
        parent = self.layout(rows.parent) if rows.parent else None
        if rows.count is None:
            loaded = self.loaded[rows.table.name]
            if rows not in self.batch_cache:
                self.batch_cache[rows] = (
                    loaded.parents_in(parent.loaded) if parent and parent.loaded else np.empty(0, int)
                )
            return Layout(
                rows.table, loaded.size, self.draws, self.seed, parent, self.batch_cache[rows], loaded
            )
        assert parent
        counts = self._counts(rows.count)
        if not self.checking:
            whole = spread_array(counts.astype(np.int64), parent.shape)
            self.widest = max(self.widest, int(whole.sum()) // len(self.draws))
            if self.widest > limits.REPEATED_ROWS * self.sections:
                raise (rows.table.place / "repeat").error(
                    f"one batch has more than the limit of {limits.REPEATED_ROWS:,} of these rows in a draw; "
                    "use a smaller batch size, or fewer repeats"
                )
            if not rows.kinds:
                return parent.repeated(rows.table, whole)
            by_kind = [spread_array(self._counts(own), parent.shape) for _, own in rows.kinds]
            return parent.repeated_by_kind(
                rows.table, np.stack(by_kind, axis=-1).reshape(-1, len(by_kind)).astype(np.int64)
            )
        possible = np.flatnonzero(self._may_be_positive(rows.count) if rows.count.drawn else counts > 0)
        layout = Layout(
            rows.table, possible.size, self.draws, self.seed, parent, possible, None, np.ones_like(possible)
        )
        if rows.kinds:  # each parent is tried with a row of the first kind that it has
            has = [
                as_numbers(self.value(own))[possible] > 0 if possible.size else possible
                for _, own in rows.kinds
            ]
            layout.kinds = Labels(np.argmax(has, axis=0).astype(np.int32), tuple(rows.table.kinds))
        return layout

    def _counts(self, column: Column) -> Floats:
        """A count of repeats, which is 0 where no step covers the row."""
        counts = as_numbers(self.value(column))
        return masked(counts == counts, counts, 0.0)

    def _may_be_positive(self, count: Column) -> Flags:
        """The rows where a drawn count is sure to be above 0 in some draw."""
        layout = self.layout(count.rows)
        if isinstance(count, Checked | Inherited):
            inner = self._may_be_positive(count.source)
            return inner[layout.parent_rows] if isinstance(count, Inherited) else inner
        if isinstance(count, Simulated) and not (count.step.condition and count.step.condition.drawn):
            outcomes = count.step.system.outcomes
            if any(o.name == count.name and o.whole_numbers and not o.redrawn_errors() for o in outcomes):
                condition = count.step.condition
                return np.ones(layout.size, dtype=np.bool_) if condition is None else self.flags(condition)
        return np.zeros(layout.size, dtype=np.bool_)

    def step(self, step: Step) -> StepResult:
        """The result of a step in the present draws."""
        if step not in self.draw_cache:
            self.draw_cache[step] = StepSimulator(self).run(step)
        return self.draw_cache[step]

    def observed_rows(self, step: Step) -> ObservedRows:
        if step not in self.observations:
            # On observed rows, the earlier outcomes that a step reads are the same in every draw of the base.
            reads_outcomes = any(isinstance(own, Column) and own.drawn for own in step.inputs)
            self.observations[step] = StepSimulator(self.at_first_draw() if reads_outcomes else self).observe(
                step
            )
        return self.observations[step]

    def value(self, column: Column) -> Value:
        """Over rows, or over cells if it varies."""
        if isinstance(column, Lookup):
            assert self.region
            return cast(Value, self.region.lookups[column])  # only square brackets read it
        cache = self.cache_for(column)
        if column not in cache:
            layout, value = self.layout(column.rows), self._compute(column)
            shape = layout.shape if self.varies(column) else (layout.size,)
            cache[column] = value if value.shape == shape else spread(value, shape)
        return cache[column]

    def _compute(self, column: Column) -> Value:
        layout = self.layout(column.rows)
        match column:
            case Stored():
                return self.loaded[column.rows.table.name].value(column.name)
            case Numbered():
                return np.asarray(layout.numbers, dtype=np.float64)
            case RowKind():
                return cast(Labels, layout.kinds)
            case Inherited():
                return layout.inherit(self.value(column.source))
            case InBase():
                return base_value(self, column)
            case Simulated():
                return self._simulated(column)
        assert isinstance(column, Derived | Changed | Checked | Summed | Window)
        try:
            if isinstance(column, Derived):
                return evaluate_compiled(
                    column.expression.root, {name: self.value(bound) for name, bound in column.bindings}
                )
            if isinstance(column, Window):
                return window_value(self, column)
            if isinstance(column, Changed):
                holds = self.value(column.condition) if column.condition else None
                return changed_value(self.value(column.source), column.change, holds)
            return checked_value(self, column) if isinstance(column, Checked) else self._summed(column)
        except NotNumeric as error:
            raise not_numeric(self, column, error) from None
        except UnknownKey as error:
            raise unknown_key(self, cast(Derived, column), error) from None

    def _simulated(self, column: Simulated) -> Value:
        """An outcome from each of the steps that write it. Two of them may not cover one row."""
        own = self.step(column.step).column(column.name)
        if column.earlier is None:
            return own
        earlier, covered = self.value(column.earlier), ~is_missing(own)
        overlap = ~coverage.any_uncovered(self, column.earlier) & ~coverage.step_uncovered(
            self, column.step, own
        )
        if overlap.any():
            first = int(column.steps[0].place.keys[-1]) + 1
            cause = (
                f"this step and an earlier one, from step {first} on, both write '{column.name}' here; "
                "their `where` must not overlap"
            )
            self.report(RowSubset(self.layout(column.rows)).finding(overlap, None, cause, column.step.place))
        if isinstance(own, Labels) and isinstance(earlier, Labels):
            levels = column.levels or own.levels
            return Labels(np.where(covered, own.codes_in(levels), earlier.codes_in(levels)), levels)
        return np.where(covered, as_numbers(own), as_numbers(earlier))

    def _summed(self, column: Summed) -> Value:
        child, amounts = self.layout(column.source.rows), amounts_of(self, column.source)
        if column.condition:
            amounts = masked(self.flags(column.condition), amounts, 0.0)
        finite = require_finite(
            self, amounts, column.source, column.place, "is summed, but is missing or not finite"
        )
        if self.checking and column.drawn:
            return np.empty(self.layout(column.rows).shape)
        return child.sum_to_parent(amounts if finite.all() else masked(finite, amounts, 0.0))
