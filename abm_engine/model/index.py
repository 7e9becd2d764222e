"""An index: a sum of expressions times coefficients."""

import functools
from dataclasses import dataclass

from ..documents.document import Place
from .expressions import Expression, ExpressionNode


@dataclass(frozen=True)
class Term:
    """One expression of an index, and the slot of its coefficient."""

    expression: Expression
    slot: int


@dataclass(frozen=True, eq=False)
class Index:
    """A sum of terms, such as a utility, with the name of the outcome that it belongs to."""

    terms: tuple[Term, ...]
    outcome: str
    place: Place

    @functools.cached_property
    def names(self) -> frozenset[str]:
        """The variables and earlier outcomes that its terms use."""
        return frozenset().union(*(term.expression.names for term in self.terms))

    @functools.cached_property
    def slots(self) -> frozenset[int]:
        """The slots of its coefficients."""
        return frozenset(term.slot for term in self.terms)


@dataclass(frozen=True, eq=False)
class Terms:
    """Some of an index's terms, in order, with their expressions and slots as a program takes them."""

    members: tuple[Term, ...]

    @functools.cached_property
    def roots(self) -> tuple[ExpressionNode, ...]:
        """The expression of each term."""
        return tuple(term.expression.root for term in self.members)

    @functools.cached_property
    def slots(self) -> list[int]:
        """The slot of each term's coefficient."""
        return [term.slot for term in self.members]

    @functools.cached_property
    def names(self) -> frozenset[str]:
        """The names that the terms use."""
        return frozenset().union(*(root.names for root in self.roots))


@functools.lru_cache(maxsize=4096)
def split_terms(index: Index, names: frozenset[str]) -> tuple[Terms, Terms]:
    """The terms that use none of the names, and the others."""
    return (
        Terms(tuple(term for term in index.terms if names.isdisjoint(term.expression.names))),
        Terms(tuple(term for term in index.terms if not names.isdisjoint(term.expression.names))),
    )
