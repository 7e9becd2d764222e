"""The groups of each section of a batch, as they would be if the section were a batch of its own.

The kernels add up a lone group in another order than one among several. So that a section's totals round
the same whichever others it is simulated with, it has a lone group exactly when it would have one alone.
"""

from collections.abc import Mapping

import numpy as np

from ..kernels.jit import Integers
from ..model.expressions import ExpressionNode
from ..model.values import BatchLevels, Labels, as_labels, constant_like
from ..plan.graph import Changed, Column, Derived, Inherited, Window
from .evaluator import Evaluator
from .layout import flatten, take


def groups_by_section(
    evaluator: Evaluator, group: Column, groups: Labels
) -> list[tuple[slice | Integers, Integers, slice]]:
    """Each section's rows, their codes, and the part of `groups.levels` that those count in."""
    key = (group, "groups by section")
    if key not in evaluator.draw_cache:
        found = evaluator.draw_cache[key] = []
        for section, rows in enumerate(evaluator.layout(group.rows).rows_by_section):
            codes = np.array(groups.codes.reshape(-1)[rows], ndmin=2)
            if (
                codes.size
                and (lone := codes.min()) == codes.max()
                and _levels_alone(evaluator, group, section) <= {groups.levels[lone]}
            ):
                found.append((rows, codes - lone, slice(lone, lone + 1)))
            else:
                found.append((rows, codes, slice(None)))
    return evaluator.draw_cache[key]


def _levels_alone(evaluator: Evaluator, column: Column, section: int) -> set[str]:
    """A column's levels in one section alone. Text keeps those of its sources, even if no row has them."""
    value = evaluator.value(column)
    if isinstance(value, Labels):
        if not isinstance(value.levels, BatchLevels):
            return set(value.levels)
        match column:
            case Inherited() | Window():
                return _levels_alone(evaluator, column.source, section)
            case Changed() if isinstance(column.change.amount, str):
                new = as_labels(constant_like(evaluator.value(column.source), column.change.amount))
                kept = _levels_alone(evaluator, column.source, section) if column.condition else set()
                return kept | set(new.levels)
            case Derived() if column.expression.root.operation in ("name", "where"):
                return _levels_of_branches(evaluator, column.expression.root, dict(column.bindings), section)
    rows = np.flatnonzero(evaluator.layout(column.rows).sections == section)
    own = as_labels(take(flatten(value), rows))
    return {own.levels[code] for code in np.unique(own.codes[own.codes >= 0])}


def _levels_of_branches(
    evaluator: Evaluator, node: ExpressionNode, columns: Mapping[str, Column], section: int
) -> set[str]:
    if node.operation == "name":
        return _levels_alone(evaluator, columns[str(node.content)], section)
    if node.operation == "where":
        first, second = (_levels_of_branches(evaluator, own, columns, section) for own in node.operands[1:])
        return first | second
    return {str(node.content)}
