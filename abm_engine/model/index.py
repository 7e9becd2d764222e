"""An index: a sum of expressions times coefficients."""

from dataclasses import dataclass

from .expressions import Expression


@dataclass(frozen=True)
class Term:
    expression: Expression
    slot: int


@dataclass(frozen=True, eq=False)
class Index:
    terms: tuple[Term, ...]

    @property
    def names(self) -> frozenset[str]:
        return frozenset().union(*(term.expression.names for term in self.terms))
