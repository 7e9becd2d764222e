"""The checks of a column that serves as a condition, a weight, a count or a total."""

import numpy as np

from .. import limits
from ..documents.document import Place
from ..kernels.jit import Flags, Floats
from ..kernels.selection import masked
from ..model.evaluation import truth
from ..model.values import NotNumeric, Value, as_numbers, spread_array
from ..model.zonal import UnknownKey
from ..plan.graph import Changed, Checked, Column, Derived, Simulated, Stored, Summed, Window, origin
from . import coverage
from .batch_state import BatchState
from .findings import InvalidRows, RowSubset


def describe(column: Column) -> str:
    """A column's name or expression, for a message."""
    column = origin(column)
    if isinstance(column, Stored | Simulated):
        return f"column '{column.name}'"
    if isinstance(column, Derived):
        return f"`{column.expression.text}`"
    return describe(column.source) if isinstance(column, Changed | Checked) else "the value"


def not_numeric(
    state: BatchState, column: Derived | Changed | Checked | Summed | Window, error: NotNumeric
) -> InvalidRows:
    """The error for text that stood where a number was needed, naming its rows."""
    layout = state.layout(column.rows)
    place = (
        column.expression.place
        if isinstance(column, Derived)
        else column.change.place
        if isinstance(column, Changed)
        else column.place
    )
    sources = [node for node in column.inputs if isinstance(node, Column)]
    source = next((node for node in sources if state.value(node) is error.labels), None)
    layout = state.layout(source.rows) if source else layout
    marked = np.broadcast_to(error.where, (*error.where.shape[:-1], layout.size))
    if not marked.size:
        return InvalidRows([])
    cause = f"{describe(source)} holds text" if source else "text stands"
    if not error.labels.shape:  # a quoted level, and not a fault of any row
        raise place.error(
            f"the text '{error.labels.levels[0]}' stands where a number is needed, or beside numbers"
        )
    owner = origin(source).rows.table if source else None
    return InvalidRows(
        [RowSubset(layout).finding(marked, error.labels, f"{cause} where a number is needed", place, owner)]
    )


def require(
    state: BatchState, holds: Flags, column: Column, cause: str, place: Place, shown: Value | None = None
) -> None:
    """Report the cells of a column in which a condition does not hold."""
    if not holds.all():
        subset, owner = RowSubset(state.layout(column.rows)), origin(column).rows.table
        state.report(subset.finding(~holds, shown, f"{describe(column)} {cause}", place, owner))


def require_finite(state: BatchState, numbers: Floats, source: Column, place: Place, cause: str) -> Flags:
    """The cells that are finite. Any other is reported, unless no step behind it covers the row."""
    finite = np.isfinite(numbers)
    if not finite.all():
        # Skipping a row in which only some outcomes are missing would lose the others.
        skipped = np.isnan(numbers) & coverage.all_uncovered(state, source)
        hint = "; where a step does not apply, write where(missing(x), 0, x)" if source.drawn else ""
        require(state, finite | skipped, source, cause + hint, place)
    return finite


def unknown_key(state: BatchState, column: Derived, error: UnknownKey) -> InvalidRows:
    """The error for an id in square brackets that is no zone or period, naming its rows."""
    place = column.expression.place
    if not error.where.shape:
        raise place.error(str(error))
    source = next((own for _, own in column.bindings if state.value(own) is error.value), None)
    cause = f"{describe(source) if source else 'a key in square brackets'} {error.cause}"
    subset, owner = RowSubset(state.layout(column.rows)), origin(source).rows.table if source else None
    return InvalidRows([subset.finding(error.where, error.value, cause, place, owner)])


def amounts_of(state: BatchState, column: Column) -> Floats:
    """A column that is to be added up, missing in the cells that no step behind it covers."""
    numbers = as_numbers(state.value(column))
    return np.where(coverage.left_out(state, column), np.nan, numbers) if column.uses_logic else numbers


def checked_value(state: BatchState, column: Checked) -> Value:
    """A column's value in its role, with every cell that does not suit the role reported."""
    source, place = column.source, column.place
    if column.role == "condition":
        holds = truth(state.value(source))
        if holds.dtype != np.bool_:
            cause = "cannot be decided, since a value in it is missing"
            require(state, ~np.isnan(holds) | coverage.any_uncovered(state, source), source, cause, place)
        return np.asarray(holds == 1)
    is_total = column.role in ("result", "travel")
    numbers = amounts_of(state, source) if is_total else as_numbers(state.value(source))
    if column.condition:
        numbers = masked(state.flags(column.condition), numbers, 0.0)
    role = "result" if is_total else column.role
    if role == "order":  # even a row that no step covers needs its place
        require(state, ~np.isnan(numbers), source, "puts the rows in order, but is missing", place)
        return numbers
    require_finite(state, numbers, source, place, f"is needed as a {role}, but is missing or not finite")
    if column.role == "travel" and (negative := numbers < 0).any():
        allowed = ~negative | coverage.any_negative(state, source)
        require(state, allowed, source, "is negative, which miles and starts cannot be", place, numbers)
    if column.role == "weight":
        require(state, ~(numbers < 0), source, "is negative, which a weight cannot be", place, numbers)
        return spread_array(numbers, numbers.shape)
    if column.role == "count":
        wrong = (numbers < 0) | (numbers > np.floor(numbers))
        require(state, ~wrong, source, "is not a whole number of 0 or more", place, numbers)
        require(
            state,
            ~(numbers > limits.REPEAT),
            source,
            f"is past the limit of {limits.REPEAT:,} repeats",
            place,
            numbers,
        )
    return numbers
