"""The values of the zone columns and skims that some plans look up, with each scenario's changes made."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any, cast

import numpy as np

from ...documents.document import Place
from ...kernels.jit import Flags, Floats
from ...model.evaluation import evaluate, truth
from ...model.names import ZonalName
from ...model.uses import Use
from ...model.values import NotNumeric, Value, as_numbers, is_missing, show, spread
from ...model.variables import IS_MISSING, Variable
from ...model.zonal import Skim, SkimsByPeriod, UnknownKey, Zonal, ZoneColumn, Zones
from ...plan.column_uses import stored_uses
from ...plan.graph import BaseLookup, Changed, Checked, Column, Derived, Lookup, Node, Step, Stored, reachable
from ...plan.reach import is_neutral
from ...problems import InputError, Problems, listing, plural
from ...runfile.definition import Table
from ...tables.source import Source
from ...zones.schema import DESTINATION, ORIGIN, SKIMS, ZONES
from ...zones.skim_set import SkimSet
from ...zones.zone_table import read_zones
from ..changes import changed_value, same_cells
from .data import RegionData
from .store import SkimStore

_CELLS_AT_ONCE = 1 << 17  # of a skim that is being derived, changed or checked


class RegionBuilder:
    """The maker of `RegionData` for the plans that read one zone table and one set of skim files."""

    def __init__(self, tables: Mapping[str, Table], sources: Mapping[str, Source], store: SkimStore) -> None:
        self._table, self._sources, self._store = tables[ZONES], sources, store
        self._uses: dict[str, Use] | None = None
        self._checked: set[Hashable] = set()

    def build(
        self, roots: Iterable[Node], problems: Problems, of_base: RegionData | None = None
    ) -> RegionData:
        """The data of every lookup behind the roots. Only the skims that they need are read.

        `of_base` holds the original of each `BaseLookup`.
        """
        nodes, self._problems = reachable(roots), problems
        stored = {node: use for node, use in stored_uses(nodes).items() if node.rows.table.zonal}
        self._read_zones({n: use for n, use in stored.items() if n.rows.table is self._table})
        self._data = RegionData(self._zones)
        self._keys: dict[Node, Hashable] = {}
        self._read_skims(
            [n for n in stored if n.rows.table is not self._table and n.name not in (ORIGIN, DESTINATION)]
        )
        for node in nodes:
            if isinstance(node, BaseLookup):
                assert of_base
                self._data.lookups[node] = of_base.lookups[node.original]
            elif isinstance(node, Lookup):
                self._lookup(node)
        faults = Problems()
        for step in (node for node in nodes if isinstance(node, Step)):
            for name, column in (own for own in step.zonal if not isinstance(own[1], BaseLookup)):
                variable = step.system.lookups[cast(ZonalName, name)]
                with faults.gathering():
                    self._check(cast(Lookup, column), variable, step.system.document.top)
        faults.raise_if_any()  # a model cannot be tried on the rows with values that it refuses
        self._store.close()  # many were read only to derive others
        return self._data

    def _read_zones(self, stored: Mapping[Stored, Use]) -> None:
        uses = dict(self._uses or {})
        for node, use in stored.items():
            uses[node.name] = uses.get(node.name, Use()) | use
        if uses != self._uses:
            table = self._table
            zones, self._columns = read_zones(
                self._sources[ZONES], table.id[0], uses, table.spec.missing, self._problems
            )
            self._zones, self._uses = self._store.interned(zones), uses

    def _read_skims(self, stored: list[Stored]) -> None:
        if SKIMS in self._sources and isinstance(self._sources[SKIMS], SkimSet):
            self._warn_of_idle_files(stored)
        lacking = {node.name: node for node in stored if self._key(node) not in self._store.skims}
        if lacking:
            for name, blocks in cast(SkimSet, self._sources[SKIMS]).read(
                lacking, self._zones, self._problems
            ):
                self._store.add(self._key(lacking[name]), name, self._zones, blocks)
                self._warn_of_lost_paths(lacking[name])

    def _warn_of_lost_paths(self, node: Stored) -> None:
        """Warn of a scenario's file that seems to list only the pairs that change."""
        skims = cast(SkimSet, self._sources[SKIMS])
        replaced = skims.replaced(node.name)
        old = replaced and self._store.skims.get(((self._zones, replaced[1], replaced[0]),))
        if not old:
            return
        new, had, lost = self._store.skims[self._key(node)], 0, 0
        for rows in self._row_blocks():
            had_path = ~np.isnan(old.matrix[rows])
            had, lost = had + int(had_path.sum()), lost + int((had_path & np.isnan(new.matrix[rows])).sum())
        if 2 * lost > had:
            self._problems.warn(
                skims.label_of(node.name),
                f"the skim '{node.name}' has no path for {lost:,} of the {plural(had, 'pair')} that have one "
                "in the base. A scenario's file replaces the whole skim, so it must also list the pairs that "
                "do not change",
            )

    def _warn_of_idle_files(self, stored: Iterable[Stored]) -> None:
        skims = cast(SkimSet, self._sources[SKIMS])
        read = {skims.holder(node.name) for node in stored}
        for use in skims.uses:
            if use.replaces and use not in read:
                cause = "a scenario names this file, but it replaces none of the skims that the run reads"
                self._problems.warn(skims.describe(use)[0], cause)

    def _key(self, node: Node) -> Hashable:
        """How a column is made, in terms that hold across plans and populations."""
        if node not in self._keys:
            own: Hashable = None
            if isinstance(node, Stored):
                source = self._sources[node.rows.table.name]
                is_skim = isinstance(source, SkimSet) and node.name not in (ORIGIN, DESTINATION)
                own = self._zones, node.name, cast(SkimSet, source).holder(node.name) if is_skim else source
            elif isinstance(node, Derived | Changed):
                own = self._zones, node.expression if isinstance(node, Derived) else node.change
            self._keys[node] = own, *(self._key(other) for other in node.inputs if isinstance(other, Column))
        return self._keys[node]

    def _lookup(self, node: Lookup) -> Zonal:
        if node not in self._data.lookups:
            zonal: Zonal
            if node.rows.table is self._table:
                counts: Counter[Any] = Counter()
                zonal = ZoneColumn(
                    node.name.column, self._zones, _Pass(self, None, counts).value(node.source)
                )
                self._warn_of_idle_changes(counts, "zone")
            elif node.name.keys == 2:
                zonal = self._skim(node.source, node.name.column)
            else:
                skims = {level: self._skim(own, f"{node.name.base}__{level}") for level, own in node.members}
                zonal = SkimsByPeriod(node.name.base, self._zones, skims)
            self._data.lookups[node] = zonal
        return self._data.lookups[node]

    def _row_blocks(self) -> Iterator[slice]:
        size = len(self._zones)
        step = max(1, _CELLS_AT_ONCE // size)
        return (slice(first, min(first + step, size)) for first in range(0, size, step))

    def _skim(self, column: Column, name: str) -> Skim:
        if (key := self._key(column)) not in self._store.skims:
            counts: Counter[Any] = Counter()
            blocks = (_Pass(self, rows, counts).numbers(column) for rows in self._row_blocks())
            self._store.add(key, name, self._zones, blocks)
            self._warn_of_idle_changes(counts, "pair of zones")
        return self._store.skims[key]

    def _warn_of_idle_changes(self, counts: Counter[Any], row: str) -> None:
        for (change, stage), count in counts.items():
            if stage == "selected" and not count:
                self._problems.warn(change.place / "where", f"no {row} meets this condition")
            elif stage == "altered" and not count and counts[change, "selected"] and not is_neutral(change):
                cause = (
                    f"this change has no effect, since it leaves every value of '{change.column}' as it was"
                )
                self._problems.warn(change.place, cause)

    def _check(self, node: Lookup, variable: Variable, model: Place) -> None:
        """Refuse the values of a lookup that do not suit a model's declaration. Missing ones may."""
        zonal = self._lookup(node)
        if (key := (self._key(node), repr(variable))) in self._checked:
            return
        parts: Iterable[tuple[str, slice | None, Value]]
        if isinstance(zonal, ZoneColumn):
            parts = [(zonal.name, None, zonal.values)]
        else:
            skims = zonal.skims.values() if isinstance(zonal, SkimsByPeriod) else [cast(Skim, zonal)]
            parts = ((skim.name, rows, skim.matrix[rows]) for skim in skims for rows in self._row_blocks())
        for name, rows, values in parts:
            for marked, cause in variable.convert(values, self._zones)[1]:
                if cause != IS_MISSING:
                    after = ", after a scenario's change," * node.changed
                    found = show(values, tuple(np.argwhere(marked)[0].tolist()))
                    label = self._sources[node.rows.table.name].label_of(name)
                    raise InputError(
                        f"{label}: '{name}'{after} {cause} (found {found}) "
                        f"{_describe(self._zones, marked, rows)}. See {model / 'variables' / node.name.base}"
                    )
        self._checked.add(key)


def _describe(zones: Zones, marked: Flags, rows: slice | None) -> str:
    """The first few marked zones, or the marked pairs of a block of rows."""
    if rows is None:
        return f"in {plural(int(marked.sum()), 'zone')}: {listing(np.array(zones.ids)[marked], 6)}"
    pairs = np.argwhere(marked)[:3].tolist()
    return "for pairs such as " + listing(f"{zones.ids[rows.start + a]} to {zones.ids[b]}" for a, b in pairs)


class _Pass:
    """The evaluation of zonal columns on the zones, or on a block of the skims' rows."""

    def __init__(self, builder: RegionBuilder, rows: slice | None, counts: Counter[Any]) -> None:
        """`counts` gains, for each change, the cells that it selected and those that it altered."""
        self._builder, self._rows, self._counts, self._zones = builder, rows, counts, builder._zones
        self._shape = (len(self._zones),) if rows is None else (rows.stop - rows.start, len(self._zones))
        self._values: dict[Column, Any] = {}

    def numbers(self, column: Column) -> Floats:
        try:
            return np.broadcast_to(as_numbers(self.value(column)), self._shape)
        except NotNumeric:
            raise InputError(f"{_place(column)}: this gives text, but a skim holds numbers") from None

    def value(self, column: Column) -> Any:
        if column not in self._values:
            try:
                self._values[column] = self._compute(column)
            except NotNumeric as error:
                found = show(error.labels, tuple(np.argwhere(error.where)[0].tolist()))
                raise InputError(
                    f"{_place(column)}: the text {found} stands where a number is needed"
                ) from None
            except UnknownKey as error:
                raise InputError(f"{_place(column)}: {error}") from None
        return self._values[column]

    def _compute(self, column: Column) -> Any:
        builder, zones, rows = self._builder, self._zones, self._rows
        match column:
            case Lookup():
                return builder._lookup(column)
            case Stored() if rows is None:
                return builder._columns[column.name]
            case Stored(name=name) if name in (ORIGIN, DESTINATION):
                return zones.every if name == DESTINATION else zones.every[rows][:, None]
            case Stored():
                return builder._store.skims[builder._key(column)].matrix[rows]
            case Derived():
                return evaluate(
                    column.expression.root, {name: self.value(own) for name, own in column.bindings}
                )
            case Checked():
                return truth(self.value(column.source))
        assert isinstance(column, Changed)
        return self._changed(column)

    def _changed(self, column: Changed) -> Value:
        old, change = spread(self.value(column.source), self._shape), column.change
        holds = np.broadcast_to(
            True if column.condition is None else self.value(column.condition), self._shape
        )
        # Adding to a pair that has no path leaves it without one, whatever the condition.
        undecided = np.isnan(holds) & (~is_missing(old) | (change.action == "set"))
        if undecided.any():
            raise (change.place / "where").error(
                "it cannot be decided, since a value in it is missing "
                f"{_describe(self._zones, undecided, self._rows)}; "
                "begin it with `not missing(...) and`"
            )
        new = changed_value(old, change, holds == 1)
        self._counts[change, "selected"] += int((holds == 1).sum())
        self._counts[change, "altered"] += int((~same_cells(new, old)).sum())
        return new


def _place(column: Column) -> object:
    if isinstance(column, Derived | Changed):
        return column.expression.place if isinstance(column, Derived) else column.change.place
    return column.place if isinstance(column, Checked) else column.rows.table.place
