"""The refusal of columns that depend on themselves, or that derive from each other too deeply."""

from collections.abc import Iterator
from contextlib import contextmanager

from .. import limits
from ..documents.document import Place
from ..problems import InputError
from .declarations import AlreadyReported
from .graph import Column


class DepthGuard:
    """The definitions that one scenario is in the middle of working out."""

    def __init__(self) -> None:
        self._underway: list[object] = []
        self._too_deep = False

    @contextmanager
    def working_out(self, what: object, place: Place) -> Iterator[None]:
        """A block that works out one definition, which must not be underway already."""
        if self._too_deep:  # each later column of the chain would repeat the error, and the work
            raise AlreadyReported
        if what in self._underway:
            raise place.error("this depends on itself")
        # This only guards the stack, since steps and tables count here. `within_limit` is exact.
        if len(self._underway) > limits.DERIVATION_DEPTH + 2 * limits.TABLE_DEPTH:
            raise self._past_limit(place)
        self._underway.append(what)
        try:
            yield
        finally:
            self._underway.pop()

    def _past_limit(self, place: Place) -> InputError:
        self._too_deep = True
        return place.error(
            f"columns derive from each other past the limit of {limits.DERIVATION_DEPTH} levels"
        )

    def within_limit(self, column: Column, place: Place) -> Column:
        """The column, unless it is derived through too many others."""
        if column.depth > limits.DERIVATION_DEPTH:
            raise self._past_limit(place)
        return column
