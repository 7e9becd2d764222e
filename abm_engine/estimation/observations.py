"""A table of observed outcomes, read and checked against a model."""

import copy
import functools
import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from ..documents.document import Document
from ..kernels.jit import Flags, Floats, Integers
from ..model.block import Fault
from ..model.expressions import Expression, parse
from ..model.likelihood.base import OutcomeLikelihood
from ..model.likelihood.sample import Sample
from ..model.names import LogsumName, ZonalName
from ..model.outcome import Outcome
from ..model.outcomes.codes import codes_of, decoded
from ..model.outcomes.kinds import likelihood_of, logsum_of
from ..model.system import System
from ..model.uses import CODE, FLAG, NUMBER, Use, declared_use, uses_in
from ..model.values import (
    EXACT_BELOW,
    Labels,
    NotNumeric,
    Value,
    as_numbers,
    is_missing,
    show,
    spread,
)
from ..model.variables import IS_MISSING, Variable
from ..model.zonal import Region
from ..problems import Problems, listing, plural
from ..tables.cleaning import CleanTable, read_whole
from ..tables.opening import TableLike, open_table
from ..tables.options import ReadOptions
from ..tables.source import Source
from .derived_columns import DerivedColumns, evaluate_on_rows
from .long_data import LongColumns, LongTable, read_with_set_aside, rows_message


@dataclass(frozen=True)
class SampleDefinition:
    """Which rows to use, and how to count them."""

    weight: str | None = None
    cluster: str | None = None
    where: str | None = None
    reading: ReadOptions = field(default_factory=ReadOptions)
    panel: str | None = None
    long: LongColumns | None = None
    columns: Mapping[str, str] = field(default_factory=dict)  # derived, in order


def _as_series(column: Value) -> Any:
    if isinstance(column, Labels):
        return column.lookup(list(column.levels), None, object)
    is_whole = np.all((np.abs(column) < EXACT_BELOW) & (column == np.floor(column)))
    return column.astype(np.int64) if is_whole else column


class Observations:
    """The rows that are used. `applies` and `likelihoods` are by outcome; the latter covers all its rows.

    Long data can add conditions and variables to the model, so `system` may not be the one that was given.
    """

    def __init__(
        self, system: System, table: TableLike, definition: SampleDefinition, region: Region | None = None
    ) -> None:
        self.region = region
        self.system, self.definition, self.problems = system, definition, Problems()
        self.left_out: dict[str, int] = {}  # rows, by reason
        self.filled: dict[str, int] = {}  # cells, by column
        self.values: dict[str, Value] = {}
        self.likelihoods: dict[str, OutcomeLikelihood] = {}
        self._stored: Mapping[str, Value]
        self._row_numbers: Integers
        self._read(table)
        system = self.system
        self._convert()
        self.applies = {outcome.name: self._rows_of(outcome) for outcome in system.outcomes}
        self.problems.raise_if_any()
        self._keep(np.any(list(self.applies.values()), axis=0), "every outcome is empty")
        for outcome in system.outcomes:
            self._add_likelihood(outcome)
        self.problems.raise_if_any()

    @property
    def size(self) -> int:
        """The number of rows that are used."""
        return self._row_numbers.size

    @property
    def weights(self) -> Floats:
        """Each row's weight, as given."""
        name = self.definition.weight
        return np.ones(self.size) if name is None else as_numbers(self._stored[name])

    @property
    def clusters(self) -> Integers | None:
        """Each row's cluster, numbered from 0. In a panel, the person is the cluster unless one is named."""
        return self.panels if self.definition.cluster is None else self._numbered(self.definition.cluster)

    @property
    def panels(self) -> Integers | None:
        """Each row's person, numbered from 0."""
        return None if self.definition.panel is None else self._numbered(self.definition.panel)

    def without_panel(self) -> "Observations":
        """The same rows, each as a person of its own."""
        alone = copy.copy(self)
        alone.definition = replace(self.definition, panel=None)
        return alone

    def sample(self, rows: Integers) -> Sample:
        """Some of the rows, as a likelihood reads them."""
        values = {name: column[rows] for name, column in self.values.items()}
        return Sample(self.system, values, rows.size, self.region, functools.partial(logsum_of, self.system))

    def frame(self) -> pd.DataFrame:
        """The rows as the model reads them, with their ids from long data, their groups and their weights."""
        definition = self.definition
        keys = filter(None, [definition.long and definition.long.id, definition.panel, definition.weight])
        columns = {name: self._stored[name] for name in keys}
        columns |= {name: column for name, column in self.values.items() if name in self._stored}
        return pd.DataFrame({name: _as_series(column) for name, column in columns.items()})

    def fingerprint(self) -> str:
        """The same for two fits only if they explain the same outcomes with the same weights."""
        digest = hashlib.sha256(np.sort(self.weights).astype(np.float32).tobytes())
        for name in sorted(
            column for outcome in self.system.outcomes for column in outcome.deciding_columns()
        ):
            column = self.values[name]
            numbers = (
                np.bincount(column.codes + 1)[column.codes + 1] if isinstance(column, Labels) else column
            )
            digest.update(np.sort(numbers[~np.isnan(numbers)] + 0.0).astype(np.float32).tobytes())
        return f"sha256:{digest.hexdigest()[:16]}"

    def complain(self, rows: Flags | Integers, cause: str, value: Value | None = None) -> None:
        """Record a fault of some rows, naming the first few. `value` is that of those rows alone."""
        numbers = self._row_numbers[rows]
        if numbers.size:
            found = "" if value is None else f" ({show(value, (0,))})"
            self.problems.add(*rows_message(self.source, numbers, cause + found))

    def _numbered(self, name: str) -> Integers:
        column = self._stored[name]
        return np.unique(column.codes if isinstance(column, Labels) else column, return_inverse=True)[1]

    def _check_groups(self) -> None:
        """Every row needs its person and its cluster, and a person lies in one cluster."""
        panel, cluster = self.definition.panel, self.definition.cluster
        for role, name in (("person", panel), ("cluster", cluster)):
            if name:
                self.complain(is_missing(self._stored[name]), f"the {role} '{name}' is missing")
        if panel and cluster and not self.problems.errors:
            persons, clusters = self._numbered(panel), self._numbered(cluster)
            first_rows = np.unique(persons, return_index=True)[1]
            self.complain(
                clusters != clusters[first_rows][persons],
                f"the cluster '{cluster}' is not that of the first row with this '{panel}'; "
                "a cluster must hold all of a person's rows",
            )

    def _read(self, table: TableLike) -> None:
        definition = self.definition
        where = None if definition.where is None else parse(definition.where, Document("where", {}).top)
        long = None if definition.long is None else LongTable(self.system, definition.long, self.problems)
        self._load(table, where, long)
        self._keep(np.ones(self.size, dtype=np.bool_), "")
        selecting = frozenset(filter(None, [definition.weight, *(where.names if where else ())]))
        if long:
            long.require_common(selecting)
        if where:
            self._keep(self._passing(where), "`where` does not hold")
        if definition.weight:
            weights = self._checked(definition.weight, Variable(type="continuous", min=0), may_be_empty=False)
            self.problems.raise_if_any()
            self._keep(as_numbers(weights) > 0, "the weight is 0")
        if long:
            groups = list(filter(None, [definition.cluster, definition.panel]))
            self._stored = long.finish(self._stored, self._row_numbers, groups)
            self.system = long.system
        self._check_groups()

    def _load(self, table: TableLike, where: Expression | None, long: LongTable | None) -> None:
        """Read the columns that are needed, derive the others, and turn long data into one row a unit."""
        definition, derived = self.definition, DerivedColumns(self.definition.columns)
        observed = {c: needed for o in self.system.outcomes for c, needed in o.observed_columns().items()}
        names = [*self.system.variables, *(column for column, needed in observed.items() if needed)]
        names += [
            *filter(None, [definition.weight, definition.cluster, definition.panel]),
            *sorted(where.names if where else ()),
        ]
        expected = [*names, *(name for own in derived.expressions.values() for name in own.names)]
        self.source: Source = open_table(table, definition.reading, [*expected, *(definition.long or ())])

        def exists(name: str) -> bool:
            return name in derived.expressions or self.source.find(name) is not None

        uses = self._uses([*names, *filter(exists, observed)], where)
        uses = derived.stored_uses(long.long_uses(uses, exists) if long else uses, self.problems)
        clean = CleanTable(self.source, [], uses, definition.reading.missing)
        if long:
            self._stored, self._row_numbers, aside = read_with_set_aside(clean)
        else:
            self._stored, self._row_numbers = read_whole(clean)
        self.applies = {}
        self.filled |= {name: count for name, count in clean.filled.items() if count}
        for warning in clean.warnings:
            self.problems.warn(self.source.label, warning)
        self._stored = derived.added_to(self._stored, self.size, self.problems)
        set_aside = {f"'{name}'": count for name, count in clean.set_aside.items() if count}
        if long:
            self._stored, self._row_numbers, aside = long.widen(
                self._stored, self._row_numbers, aside, self.source
            )
            self._keep(~aside, f"{' or '.join(set_aside)} is missing for an alternative")
        else:
            self.left_out |= {f"{name} is missing": count for name, count in set_aside.items()}

    def _uses(self, names: list[str], where: Expression | None) -> dict[str, Use]:
        found = [(name, declared_use(variable)) for name, variable in self._declared().items()]
        found += [(o.name, Use(levels=frozenset(codes_of(o)))) for o in self.system.outcomes]
        found += [(self.definition.weight or "", NUMBER), (self.definition.cluster or "", CODE)]
        found += [(self.definition.panel or "", CODE)]
        found += uses_in(where.root, FLAG) if where else ()
        uses = dict.fromkeys(names, Use())
        for name, use in found:
            if name in uses:
                uses[name] |= use
        return uses

    def _passing(self, where: Expression) -> Flags:
        try:
            holds = as_numbers(evaluate_on_rows(where, self._stored, self.size, self.problems))
        except NotNumeric:
            raise where.place.error(f"`{where.text}` uses text where a number is needed") from None
        self.complain(np.isnan(holds), f"`where` ({where.text}) has no answer, since a value is missing")
        self.problems.raise_if_any()
        return np.asarray(holds != 0)

    def _keep(self, rows: Flags, reason: str) -> None:
        if not rows.all():
            self.left_out[reason] = int((~rows).sum())
            self._row_numbers = self._row_numbers[rows]
            self._stored = {name: column[rows] for name, column in self._stored.items()}
            self.values = {name: column[rows] for name, column in self.values.items()}
            self.applies = {name: column[rows] for name, column in self.applies.items()}
        if not self.size:
            reasons = listing(f"{plural(count, 'row')} where {why}" for why, count in self.left_out.items())
            self.problems.add(self.source.label, f"no row is left, after leaving out {reasons}")
            self.problems.raise_if_any()

    def _checked(self, name: str, variable: Variable, may_be_empty: bool = True) -> Value:
        """An empty cell is a fault only where it is needed, which the outcomes find out."""
        stored = self._stored[name]
        column, faults = variable.convert(stored, self.region.zones if self.region else None)
        for rows, cause in faults:
            if cause != IS_MISSING:
                self.complain(rows, f"column '{name}' {cause}", stored[rows])
            elif not may_be_empty:
                self.complain(rows, f"column '{name}' {cause}")
        # Only expressions can work on long whole numbers; likelihoods take floats.
        return (
            column
            if variable.type in ("category", "zone") or name in self.system.variables
            else as_numbers(column)
        )

    def _declared(self) -> dict[str, Variable]:
        """The model's variables, and the columns of its observed outcomes."""
        kinds = dict(self.system.variables)
        for outcome in self.system.outcomes:
            for column in outcome.observed_columns():
                levels = outcome.columns[column]
                kinds[column] = Variable.model_construct(
                    type="zone" if column in outcome.zone_columns else "category" if levels else "continuous",
                    levels=list(levels or ()),
                )
        return kinds

    def _convert(self) -> None:
        coded = {o.name: codes for o in self.system.outcomes if (codes := codes_of(o))}
        self._stored = {**self._stored, **{name: decoded(self._stored[name], coded[name]) for name in coded}}
        kinds = {name: variable for name, variable in self._declared().items() if name in self._stored}
        self.values = {name: self._checked(name, variable) for name, variable in kinds.items()}
        self.problems.raise_if_any()

    def _rows_of(self, outcome: Outcome) -> Flags:
        deciding = {column: is_missing(self.values[column]) for column in outcome.deciding_columns()}
        own = [
            is_missing(self.values[column]) for column, needed in outcome.observed_columns().items() if needed
        ]
        begun = ~np.all(own, axis=0)
        for column, empty in deciding.items():
            self.complain(
                begun & empty,
                f"column '{column}' is empty, but '{outcome.name}' is observed here and needs it; "
                "fill it, or leave the whole outcome empty",
            )
        applies = ~np.any(list(deciding.values()), axis=0)
        if not begun.any():
            self.problems.add(self.source.label, f"the outcome '{outcome.name}' is empty in every row")
        return np.asarray(applies)

    def _add_likelihood(self, outcome: Outcome) -> None:
        outcomes = [outcome, *outcome.logsums_used]
        terms = {
            term.expression for own in outcomes for index in own.indices.values() for term in index.terms
        }
        for expression in (*outcome.expressions, *(e for own in outcomes for e in own.logsum_sources)):
            for name in sorted(expression.names - self.values.keys()):
                if isinstance(name, ZonalName) or (isinstance(name, LogsumName) and expression in terms):
                    continue
                cause = f"'{name}' depends on the estimates, so its use can be simulated but not estimated"
                raise expression.place.error(cause)
        rows = np.flatnonzero(self.applies[outcome.name])
        sample = self.sample(rows)
        self.likelihoods[outcome.name] = likelihood = likelihood_of(outcome, sample)
        explained = np.zeros(rows.size, dtype=np.bool_)
        for fault in sample.block.faults:
            explained |= self._report(fault, outcome, rows, explained)
        for column, known in likelihood.implied.items():
            self.values[column] = whole = np.full(self.size, np.nan)
            whole[rows] = known

    def _report(self, fault: Fault, outcome: Outcome, rows: Integers, explained: Flags) -> Flags:
        """Give the rows in which an empty cell is the cause; their later faults merely follow from it."""
        cells, by_empty = fault.cells[0], np.zeros(rows.size, dtype=np.bool_)
        names = {name for own in outcome.expressions if own.place == fault.place for name in own.names}
        for name in sorted((names | fault.names) & self.values.keys()):
            empty = cells & is_missing(self.values[name])[rows]
            by_empty |= empty
            self.complain(
                rows[empty],
                f"column '{name}' is missing, and '{outcome.name}' needs it (a `missing` rule can fill it or "
                "set such rows aside)",
            )
        cells = cells & ~by_empty & ~explained
        value: Any = None if fault.value is None else spread(fault.value, (1, rows.size))[0, cells]
        if cells.any():
            found = "" if value is None else f" ({show(value, (0,))})"
            self.complain(rows[cells], f"{fault.cause}{found}; see {fault.place}")
        return by_empty
