"""What the parts of a model share while its file is read: the names so far, and the numbers so far."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar, cast

from ..documents.document import Place
from ..problems import Problems, suggest
from .expressions import ROW_FUNCTIONS, Expression, ExpressionNode, compared_levels, parse
from .index import Index, Term
from .names import LogsumName, ZonalName
from .parameters import ANY, Parameter, Range, WrittenNumber
from .values import level_key, number_text
from .variables import Variable

Kind = TypeVar("Kind")


class Builder:
    """The reader of a model's numbers, indices and expressions, which knows the names declared so far."""

    def __init__(self, problems: Problems) -> None:
        self.problems = problems
        self.parameters: list[Parameter] = []
        self.ranges: list[tuple[int, Range, Place]] = []
        self.shared: dict[str, int] = {}
        self.random: set[str] = set()
        self.lognormal: set[str] = set()  # those of `random` whose value is that of their logarithm
        self.outcomes: dict[str, Any] = {}  # those read so far; `earlier` gives them with their type
        # Variables and earlier outcomes' columns; the levels of those that hold text, else None.
        self.columns: dict[str, tuple[str, ...] | None] = {}
        self.zone_names: set[str] = set()  # those of `columns` that hold zone ids
        self.zonal_variables: dict[str, Variable] = {}
        self.lookups: dict[ZonalName, Variable] = {}
        # Set once an outcome could not be read, since its columns are then unknown.
        self.incomplete = False
        self._outcome = ""  # the one that is being read
        self._expressions: list[Expression] = []

    def begin_outcome(self, name: str) -> list[Expression]:
        """The list in which every expression of the outcome that is read next will be gathered."""
        self._outcome, self._expressions = name, []
        return self._expressions

    def earlier(self, kind: type[Kind]) -> dict[str, Kind]:
        """The outcomes of one class that have been read, by name."""
        return {name: outcome for name, outcome in self.outcomes.items() if isinstance(outcome, kind)}

    @contextmanager
    def with_candidate(self, name: str) -> Iterator[None]:
        """A context in which a destination's own name stands for the candidate zone."""
        is_new = name not in self.columns
        self.columns.setdefault(name, None)
        self.zone_names.add(name)
        try:
            yield
        finally:
            if is_new:
                del self.columns[name]

    def declare(self, written: WrittenNumber, place: Place, name: str) -> int:
        """The slot of a new parameter."""
        self.parameters.append(Parameter(name, place, written))
        return len(self.parameters) - 1

    def number(
        self, written: WrittenNumber, place: Place, allowed: Range = ANY, name: str | None = None
    ) -> int:
        """The slot of a number that is not a coefficient."""
        if written.reference in self.random:
            self.problems.add(place, f"'{written.reference}' is random, so only an index can use it")
        slot = self.coefficient(written, place, name)
        self.ranges.append((slot, allowed, place))
        return slot

    def coefficient(self, written: WrittenNumber, place: Place, name: str | None = None) -> int:
        """The slot of a number that may take any value, and may be random."""
        reference = written.reference
        if reference in self.lognormal and place.keys[-2] == "saved_time":
            cause = (
                f"'{reference}' is lognormal, so its value is not the coefficient that `saved_time` divides"
            )
            self.problems.add(place, cause)
        if reference in self.shared:
            return self.shared[reference]
        if reference is not None:
            self.problems.add(
                place,
                f"'{reference}' is not a number or a name in `parameters`{suggest(reference, self.shared)}",
            )
        return self.declare(written, place, name or _name_at(place))

    def index(self, terms: Mapping[str, WrittenNumber], place: Place, allowed: Range | None = None) -> Index:
        """The index that a mapping of expressions to coefficients describes.

        Coefficients that have a range that is `allowed` cannot be random.
        """

        def slot(written: WrittenNumber, at: Place) -> int:
            return self.coefficient(written, at) if allowed is None else self.number(written, at, allowed)

        return Index(
            tuple(
                Term(self.expression(text, place / text), slot(written, place / text))
                for text, written in terms.items()
            ),
            self._outcome,
            place,
        )

    def expression(self, text: str, place: Place) -> Expression:
        """A numeric expression of the names so far."""
        with self.problems.gathering():
            expression = parse(text, place)
            self._expressions.append(expression)
            for function in ROW_FUNCTIONS & expression.root.operations:
                raise place.error(
                    f"`{function}` reads other rows; derive it in the run file, and use it as a variable"
                )
            for name in sorted(expression.names):
                if isinstance(name, ZonalName):
                    self.lookups[name] = self._declaration(name, place)
            plain = (name for name in expression.names if not isinstance(name, ZonalName | LogsumName))
            undefined = sorted(name for name in plain if name not in self.columns)
            for name in sorted(self.zonal_variables.keys() & undefined):
                form = ZonalName(name, 1 if self.zonal_variables[name].by == "zone" else 2)
                raise place.error(f"'{name}' is declared `by` zone, so it needs square brackets: {form}")
            for name in [] if self.incomplete else undefined:
                self.problems.add(
                    place,
                    f"undefined name '{name}': it is not in `variables` or a column of an earlier outcome"
                    + suggest(name, self.columns),
                )
            if not undefined:
                self._check_levels(expression)
                self._require_number(expression.root, place)
            return expression
        return parse("0", place)

    def _declaration(self, name: ZonalName, place: Place) -> Variable:
        by = "zone" if name.keys == 1 else "zone_pair"
        variable = self.zonal_variables.get(name.column) or self.zonal_variables.get(name.base)
        if variable is None or variable.by != by:
            hint = "" if variable or name.base in self.columns else suggest(name.base, self.zonal_variables)
            raise place.error(f"for {name}, '{name.base}' must be in `variables` with `by: {by}`{hint}")
        return variable

    def _levels(self, name: str) -> tuple[str, ...] | None:
        return (
            (tuple(self.lookups[name].levels) or None)
            if isinstance(name, ZonalName)
            else self.columns.get(name)
        )

    def _holds_zones(self, node: ExpressionNode) -> bool:
        """Whether a node gives zone ids, which may be numbers or text."""
        if node.operation == "lookup":
            return self.lookups[cast(ZonalName, node.operands[0].content)].type == "zone"
        if node.operation == "where":
            return any(map(self._holds_zones, node.operands[1:]))
        return node.operation == "name" and node.content in self.zone_names

    def _check_lookup(self, node: ExpressionNode, place: Place) -> None:
        name, *keys = node.operands
        for key in keys:
            self._is_text(key, place)
        for key in keys[:2]:
            if key.names and not self._holds_zones(key):
                what = f"'{key.content}'" if key.content else "what stands in its brackets"
                raise place.error(f"{name.content} needs a zone, so {what} must have `type: zone`")

    def _check_levels(self, expression: Expression) -> None:
        for name, literal in compared_levels(expression.root):
            levels = self._levels(name)
            level = literal if isinstance(literal, str) else number_text(literal)
            if levels is None:
                continue
            if level_key(level) not in map(level_key, levels):
                raise expression.place.error(f"unknown level '{level}' of '{name}'{suggest(level, levels)}")
            if not isinstance(literal, str) and any(isinstance(level_key(own), str) for own in levels):
                raise expression.place.error(f"put the level {level} of '{name}' in quotes")

    def _require_number(self, node: ExpressionNode, place: Place) -> None:
        if self._is_text(node, place):
            named = node.operands[0] if node.operation == "lookup" else node
            what = f"'{named.content}'" if named.content else "the result of `where`"
            raise place.error(f"{what} is text where a number is needed; compare it, as in mode == 'car'")

    def _is_text(self, node: ExpressionNode, place: Place) -> bool:
        if not node.operands:
            return node.operation == "text" or self.columns.get(str(node.content)) is not None
        if node.operation == "lookup":
            self._check_lookup(node, place)
            return self._levels(str(node.operands[0].content)) is not None
        if node.operation == "missing":
            for lookup in (part for part in node.walk() if part.operation == "lookup"):
                self._check_lookup(lookup, place)
            return False
        if node.operation in ("==", "!=", "in", "where"):
            alike = node.operands
            if node.operation == "where":
                self._require_number(alike[0], place)
                alike = alike[1:]
            kinds = {self._is_text(operand, place) for operand in alike if operand.operation != "number"}
            if any(map(self._holds_zones, alike)):
                return False
            if len(kinds) > 1:
                raise place.error("text and a number are mixed; a quoted level goes with a category")
            return node.operation == "where" and True in kinds
        for operand in node.operands:
            self._require_number(operand, place)
        return False


def _name_at(place: Place) -> str:
    """outcomes.mode.alternatives.bus.utility.constant is named mode.bus.utility.constant."""
    keys = [key + 1 if isinstance(key, int) else key for key in place.keys[1:]]
    if keys[1] == "alternatives":
        del keys[1]
    return ".".join(map(str, keys))
