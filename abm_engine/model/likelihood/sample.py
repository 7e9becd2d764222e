"""Rows of observed data, as an outcome's likelihood reads and checks them."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ...kernels.jit import Flags, Floats, Integers
from ..block import Block, Units
from ..draws import Draws
from ..expressions import Expression
from ..index import Index
from ..values import Labels, Value, as_numbers

if TYPE_CHECKING:
    from ..system import System


@dataclass(frozen=True)
class Design:
    """An index on the data: each term's slot and values. They are 0 where the index does not apply."""

    terms: list[tuple[int, Floats]]

    def on_rows(self, rows: Integers) -> "Design":
        return Design([(slot, values[rows]) for slot, values in self.terms])

    @property
    def constant(self) -> int | None:
        """The slot of a term that is 1 wherever any term is not 0."""
        used = np.any([values != 0 for _, values in self.terms], axis=0)
        return next((slot for slot, values in self.terms if used.any() and (values[used] == 1).all()), None)


class Sample:
    """`values` holds the variables and the observed outcomes. Faults gather in `block.faults`."""

    def __init__(self, system: "System", values: dict[str, Value], size: int) -> None:
        self.system, self.values, self.size = system, values, size
        self.block = Block(system, Units(size, values), Draws(np.empty((0, size), dtype=np.uint64)), {})
        self.require = self.block.require
        self.designs: list[tuple[Index, Design]] = []

    def observed(self, column: str) -> Floats:
        return as_numbers(self.values[column])

    def codes(self, column: str) -> Integers:
        labels = self.values[column]
        assert isinstance(labels, Labels)
        return labels.codes

    def numbers(self, expression: Expression, applies: Flags | None = None) -> Floats:
        return self.block.numbers(expression, applies)[0]

    def design(self, index: Index, applies: Any = None) -> Design:
        applies = True if applies is None else applies
        applies = np.broadcast_to(applies, self.size)
        design = Design(
            [(term.slot, self.numbers(term.expression, applies) * applies) for term in index.terms]
        )
        self.designs.append((index, design))
        return design
