"""A model at work on a block of units and draws.

`Units` lasts for a batch and remembers whatever is the same in every draw; a `Block` lasts for a few
draws. A block of no draws computes and checks all that the draws do not affect, and simulates nothing.
"""

import functools
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from ..documents.document import Place
from ..kernels import linear_index
from ..kernels.expression_program import BOUND
from ..kernels.jit import Flags, Floats
from .classes import CLASS_COLUMN, of_own_class
from .compiled_evaluation import compiled_sums, compiled_value, text_names_in
from .draws import Draws
from .evaluation import describe_gaps
from .expressions import Expression, ExpressionNode
from .index import Index, Terms, split_terms
from .names import LogsumName
from .programs import Sum
from .system_parameters import SystemParameters
from .values import Labels, Value, as_numbers, is_missing, spread_array
from .zonal import Region, UnknownKey

Result = TypeVar("Result")
Sources = list[Expression | Index]

_FIXED_PART = "fixed part"
EXPLAINED_UNITS = 8  # of a fault, whose cause is put into words; a message shows only the first few


@dataclass(frozen=True)
class Fault:
    """Something wrong in some cells. `cells` and `value` are over units, or over draws and units."""

    place: Place
    cause: str
    cells: Flags
    value: Value | None = None
    names: frozenset[str] = frozenset()  # those of the expression that has no value, if that is the fault


class InvalidCells(Exception):
    """The error that stops a block, with the faults that were found in it."""

    def __init__(self, faults: Sequence[Fault]) -> None:
        self.faults = faults


@dataclass
class Units:
    """The units that a model runs on: their variables, and what has been worked out from those alone."""

    size: int
    values: dict[str, Value]
    region: Region | None = None
    remembered: dict[Hashable, Any] = field(default_factory=dict)

    @functools.cached_property
    def known(self) -> dict[str, Any]:
        """Everything that an expression may name and that is the same in every draw."""
        return {**self.values, **(self.region.zonal if self.region else {})}

    @functools.cached_property
    def names(self) -> frozenset[str]:
        """The names of what is `known`."""
        return frozenset(self.known)

    @functools.cached_property
    def text_names(self) -> frozenset[str]:
        """The variables that hold labels."""
        return text_names_in(self.values)

    def are_complete(self, names: Iterable[str]) -> bool:
        """Whether none of these names is a variable that is missing for some unit."""
        for name in self.values.keys() & names:
            if (name, "complete") not in self.remembered:
                self.remembered[name, "complete"] = not is_missing(self.values[name]).any()
            if not self.remembered[name, "complete"]:
                return False
        return True


def first_cells(marked: Flags) -> tuple[Any, Any]:
    """The draws and the units of the marked cells that a message may show: the first of the first units."""
    units = np.flatnonzero(marked.any(axis=0))[:EXPLAINED_UNITS]
    return marked[:, units].argmax(axis=0), units


def in_words(shape: tuple[int, ...], cells: tuple[Any, Any], words: Sequence[str]) -> Labels:
    """A fault's value that has words for each of the `first_cells`."""
    codes = np.zeros(shape, dtype=np.int32)
    codes[cells] = np.arange(1, len(words) + 1)
    return Labels(codes, ("no value", *words))


def _always_needed(node: ExpressionNode) -> frozenset[str]:
    """The names that make an expression missing wherever they are, whatever the other names hold."""
    if not node.operands:
        return node.names
    if node.operation in ("missing", "and", "or"):
        return frozenset()
    operands = node.operands[:1] if node.operation in ("where", "in") else node.operands
    return frozenset().union(*map(_always_needed, operands))


class Intermediate(Generic[Result]):
    """The key of something that an outcome works out in a block, and that a later outcome or `explain` reads.

    The outcome holds the key as an attribute, so whoever reads the value names its owner and knows its type.
    """


class Block:
    """The working state of one model on some units in a few draws. A cell is one unit in one draw.

    An array "as rows" is (draws, units), or (1, units) if it is the same in every draw.
    """

    def __init__(self, system: SystemParameters, units: Units, draws: Draws, drawn: dict[str, Value]) -> None:
        """`drawn` holds the variables that differ between draws; outcomes are added to it."""
        if system.classes and draws.keys.size:  # `System.simulate` makes a block for each class
            raise system.classes[0].place.error("this command cannot yet simulate a model that has classes")
        self.system, self.units, self.draws, self.drawn = system, units, draws, drawn
        self.values = system.values
        self.shape: tuple[int, int] = draws.keys.shape
        self.is_empty = draws.keys.size == 0
        self.faults: list[Fault] = []
        self.of_classes: list[Block] = []  # under latent classes, the block in which each was simulated
        self._intermediates: dict[Intermediate[Any], Any] = {}
        self._logsums: dict[LogsumName, Floats] = {}
        self._deviations: dict[str, Floats] = {}
        self._varying: dict[ExpressionNode, Value] = {}  # several indices often have a term in common
        self._terms: dict[ExpressionNode, NDArray[Any]] = {}  # those that are known to be finite

    def require(
        self, holds: Any, place: Place, cause: str, value: Value | None = None, names: Iterable[str] = ()
    ) -> None:
        """Stop where a condition fails; a block of no draws goes on, to find every fault."""
        if not np.asarray(holds).all():
            self.faults.append(Fault(place, cause, ~self.rows(np.asarray(holds)), value, frozenset(names)))
            if not self.is_empty:
                raise InvalidCells(self.faults)

    def keep(self, key: Intermediate[Result], value: Result) -> Result:
        """The value, which is also stored under its key for as long as the block lasts."""
        self._intermediates[key] = value
        return value

    def kept(self, key: Intermediate[Result]) -> Result:
        """The value that an outcome stored under this key."""
        return self._intermediates[key]

    def varies(self, *sources: Expression | Index | ExpressionNode) -> bool:
        """Whether any of these expressions or indices can differ between draws."""
        for source in sources:
            if not source.names <= self.units.names or (
                isinstance(source, Index) and self._is_random(source)
            ):
                return True
        return False

    def _is_random(self, index: Index) -> bool:
        return not index.slots.isdisjoint(self.system.random_slots)

    def once(
        self, key: Hashable, sources: Iterable[Expression | Index], compute: Callable[[], Result]
    ) -> Result:
        """Compute something once for the batch, unless one of its sources differs between draws."""
        remembered = self.units.remembered
        if key in remembered:
            return remembered[key]
        result = compute()
        if not self.varies(*sources):
            remembered[key] = result
        return result

    def rows(self, array: NDArray[Any]) -> NDArray[Any]:
        """An array as the kernels take it: (draws, units), or (1, units) if it is the same in every draw."""
        return spread_array(array, array.shape if array.ndim == 2 else (1, self.units.size))

    def stack(self, arrays: Sequence[NDArray[Any]]) -> NDArray[Any]:
        """Several arrays as one of shape (arrays, 1 or draws, units)."""
        return np.stack(np.broadcast_arrays(*map(self.rows, arrays)))

    def logsum(self, name: LogsumName) -> Floats:
        """The logsum of a logit or destination of the model, as rows."""
        if self.of_classes:
            return self._by_class([own.logsum(name) for own in self.of_classes])
        if name not in self._logsums:
            self._logsums[name] = self.system.logsums[name](self)
        return self._logsums[name]

    def _by_class(self, values: Sequence[Any]) -> Floats:
        return as_numbers(of_own_class(cast(Labels, self.drawn[CLASS_COLUMN]), list(map(np.asarray, values))))

    def value(self, node: ExpressionNode) -> Any:
        """An expression's value, unchecked: a scalar, or over units, or over draws and units."""
        if node.operation == "name":
            name = str(node.content)
            if isinstance(name, LogsumName):
                return self.logsum(name)
            return self.drawn[name] if name in self.drawn else self.units.known[name]
        cache: dict[Any, Any] = self._varying if self.varies(node) else self.units.remembered
        if node not in cache:
            cache[node] = compiled_value(node, self.value, self._text_names(node.names))
        return cache[node]

    def _text_names(self, names: frozenset[str]) -> frozenset[str]:
        drawn = (name for name in names - self.units.names if isinstance(self.drawn.get(name), Labels))
        return (names & self.units.text_names).union(drawn)

    def finite(self, expression: Expression, applies: Flags | None = None) -> NDArray[Any]:
        """An expression's numbers or flags, as rows. They are 0 where it does not apply and has no value."""
        node = expression.root
        if self.is_empty and self.varies(node):
            self._require_inputs(expression, applies)
        if node in self._terms:
            return self._terms[node]
        try:
            value = self.value(node)
        except UnknownKey as error:
            self.require(
                ~error.where, expression.place, f"a key in square brackets {error.cause}", error.value
            )
            return np.zeros((1, self.units.size))
        if not (isinstance(value, np.ndarray) and value.dtype == np.bool_):
            value = as_numbers(value)
            finite = np.isfinite(value)
            if not finite.all():
                excused = finite if applies is None else finite | ~applies
                if not excused.all():
                    cause, shown = f"`{expression.text}` is not finite", self._gaps(node, ~self.rows(excused))
                    self.require(excused, expression.place, cause, shown or value, node.names)
                return self.rows(np.where(finite, value, 0.0))
        self._terms[node] = self.rows(value)
        return self._terms[node]

    def _gaps(self, node: ExpressionNode, failed: Flags) -> Labels | None:
        """Words for the missing skim or zone value behind an expression's first failures, if there is one."""
        cells = first_cells(failed)
        words = [describe_gaps(node, self.value, failed.shape, cell) for cell in zip(*cells, strict=True)]
        return in_words(failed.shape, cells, [own or "no value" for own in words]) if any(words) else None

    def _require_inputs(self, expression: Expression, applies: Flags | None) -> None:
        """Before any draw, find the missing inputs that leave an expression without a value in every draw."""
        for name in sorted(_always_needed(expression.root) & self.units.values.keys()):
            known = ~is_missing(self.units.values[name])
            excused = known if applies is None else known | ~applies
            self.require(excused, expression.place, f"'{name}' is missing", names=[name])

    def numbers(self, expression: Expression, applies: Flags | None = None) -> Floats:
        """An expression's values as rows of float64. They must be finite where it `applies`."""
        return np.asarray(self.finite(expression, applies), dtype=np.float64)

    def mean_index(self, index: Index, applies: Flags | None = None, applies_varies: bool = False) -> Floats:
        """An index with its random coefficients at their medians, as rows. Not to be written to."""
        key, steady = (index, _FIXED_PART), None if applies_varies else applies
        self.sum_fixed_parts([index], [steady])
        if key not in self.units.remembered:
            fixed, varying = split_terms(index, index.names - self.units.names)
            if applies_varies:
                # A term without a value somewhere must be judged against each draw's `applies`.
                lacking = tuple(term for term in fixed.members if not self._always_finite(term.expression))
                fixed = Terms(tuple(term for term in fixed.members if term not in lacking))
                varying = Terms(varying.members + lacking)
            part = self._checked_sum(index, np.zeros((1, self.units.size)), fixed, steady)
            self.units.remembered[key] = part, varying
        part, varying = self.units.remembered[key]
        if not varying.members:
            return part
        # With no cells the sum cannot fail, so a missing input would go unseen.
        can_tell = not self.is_empty or self.units.are_complete(varying.names)
        total = self._compiled_sums([varying], [applies], self.shape, part)[0] if can_tell else None
        if total is None:
            start = np.array(np.broadcast_to(part, self.shape), order="C")
            return self._checked_sum(index, start, varying, applies)
        return total

    def sum_fixed_parts(self, indices: Sequence[Index], applies: Sequence[Flags | None]) -> None:
        """Add up the terms that no draw changes, for several indices at once, since they often share terms.

        Each `applies` must be the same in every draw. An index with a fault is left to `mean_index`.
        """
        remembered = self.units.remembered
        pending = [
            pair for pair in zip(indices, applies, strict=True) if (pair[0], _FIXED_PART) not in remembered
        ]
        if not pending:
            return
        splits = [split_terms(index, index.names - self.units.names) for index, _ in pending]
        parts = self._compiled_sums(
            [fixed for fixed, _ in splits], [own for _, own in pending], (1, self.units.size)
        )
        for (index, _), (_, varying), part in zip(pending, splits, parts, strict=True):
            if part is not None:
                remembered[index, _FIXED_PART] = part, varying

    def _compiled_sums(
        self,
        terms: Sequence[Terms],
        applies: Sequence[Flags | None],
        shape: tuple[int, int],
        start: Floats | None = None,
    ) -> Sequence[Floats | None]:
        """Each set of terms added to `start` or to 0, or None where `_checked_sum` must find a fault."""
        sums = tuple(
            Sum(own.roots, start is not None, where is not None)
            for own, where in zip(terms, applies, strict=True)
        )
        given = [array for where in applies for array in (start, where) if array is not None]
        coefficients = self.system.medians[[slot for own in terms for slot in own.slots]]
        text_names = self._text_names(frozenset().union(*(own.names for own in terms)))
        try:
            return compiled_sums(sums, coefficients, given, shape, self.value, text_names)
        except UnknownKey:
            return [None] * len(terms)

    def _always_finite(self, expression: Expression) -> bool:
        return bool(np.isfinite(as_numbers(self.value(expression.root))).all())

    def _checked_sum(self, index: Index, total: Floats, terms: Terms, applies: Flags | None) -> Floats:
        """The terms added to `total` one by one, so that a fault is put down to its term."""
        for term in terms.members:
            values = spread_array(self.numbers(term.expression, applies), total.shape)
            if total.size:
                linear_index.add_term(self.system.medians[term.slot], values.reshape(-1), total.reshape(-1))
        if terms.members:
            self.require(np.abs(total) < BOUND, index.place, "the sum of these terms is not finite", total)
        return total

    def random_terms(self, index: Index, applies: Flags | None = None) -> list[tuple[int, Floats]]:
        """The slot and the values of each term that has a random coefficient."""
        if not self._is_random(index):
            return []
        return [
            (term.slot, self.numbers(term.expression, applies))
            for term in index.terms
            if term.slot in self.system.random_slots
        ]

    def deviations(self, outcome: str) -> Floats:
        """Each random coefficient, or its logarithm, less its mean: (coefficients, draws, units)."""
        owner = outcome if self.system.independent else self.system.first_outcome
        if owner not in self._deviations:
            # Named after an outcome, so that two models on one table do not share a `beta`.
            noise = self.draws.tastes.normal(tuple(f"{owner}:{name}" for name in self.system.random.order))
            self._deviations[owner] = np.stack(
                [self.combine(row, noise) for row in self.system.random_factor]
            )
        return self._deviations[owner]

    def coefficient(self, slot: int, outcome: str) -> Any:
        """A coefficient as an outcome meets it: one number, or (draws, units) if it differs between cells."""
        if self.of_classes:
            return self._by_class([own.coefficient(slot, outcome) for own in self.of_classes])
        if slot not in self.system.random_slots:
            return self.values[slot]
        normal = self.values[slot] + self.deviations(outcome)[self.system.random_slots[slot]]
        return self.system.lognormal[slot] * np.exp(normal) if slot in self.system.lognormal else normal

    def index(self, index: Index, applies: Flags | None = None, applies_varies: bool = False) -> Floats:
        """An index as rows. Not to be written to."""
        total = self.mean_index(index, applies, applies_varies)
        for slot, values in self.random_terms(index, applies):
            deviation = self.deviations(index.outcome)[self.system.random_slots[slot]]
            if slot in self.system.lognormal:
                deviation = self.system.medians[slot] * np.expm1(deviation)
            total = total + values * deviation
        return total

    @property
    def noise(self) -> Floats:
        """The independent normals behind the joint errors."""
        return self.draws.normal(self.system.error_names)

    def combine(
        self, loadings: Floats, noise: Floats, index: Floats | None = None, out: Floats | None = None
    ) -> Floats:
        """index + Σ loadings · noise, as (draws, units)."""
        out = np.empty(self.shape) if out is None else out
        if not self.is_empty:
            linear_index.add_errors(
                np.zeros((1, self.units.size)) if index is None else index, loadings, noise, out
            )
        return out

    def with_error(
        self, error: str, index: Floats | None = None, scale: float = 1.0, out: Floats | None = None
    ) -> Floats:
        """index + scale · one of the joint errors. An alternative that has no error gets none."""
        return self.combine(scale * self.system.loadings(error), self.noise, index, out)
