"""Simulated rows, as Arrow tables and Parquet files."""

import functools
import shutil
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from ..files import unfinished_file
from ..model.values import Labels, Value, as_labels, as_numbers, is_missing, spread
from ..model.variables import IS_MISSING, Variable
from ..plan.graph import Column, Records, Simulated
from ..text import folder_name
from .column_checks import require
from .evaluator import Evaluator
from .layout import flatten
from .windows import runs_of

_ROW_GROUP = 131_072
_LEVELS = pa.dictionary(pa.int32(), pa.string())


def recorded_value(evaluator: Evaluator, records: Records, name: str, column: Column) -> Value:
    """A column of the records. One that the table lists under `records` must have the type given there."""
    value, kind = evaluator.value(column), records.rows.table.spec.records.get(name)
    if kind is None:
        return value
    if kind == "category":
        return as_labels(value)
    variable = Variable(type="continuous" if kind == "clock" else kind)
    converted, faults = variable.convert(value, evaluator.region.zones if evaluator.region else None)
    for marked, cause in faults:
        if cause != IS_MISSING:
            require(evaluator, ~marked, column, cause, records.rows.table.place / "records" / name, value)
    return converted if kind == "zone" else as_numbers(converted)


def _is_whole(records: Records, name: str, column: Column) -> bool:
    if name in records.rows.table.spec.records:
        return records.rows.table.spec.records[name] in ("flag", "count", "zone")
    return isinstance(column, Simulated) and (
        column.holds_zones or all(column.name in step.system.whole_columns for step in column.steps)
    )


def _arrow(value: Value, whole: bool) -> pa.Array:
    """A flat, contiguous value as an Arrow array, in the same memory unless its type must change."""
    missing = is_missing(value)
    nulls = int(np.count_nonzero(missing))
    validity = pa.py_buffer(np.packbits(~missing, bitorder="little")) if nulls else None
    if isinstance(value, Labels):
        cells = np.asarray(value.codes, np.int32)
    else:
        with np.errstate(invalid="ignore"):  # what a NaN becomes is never read
            cells = value.astype(np.int64 if whole else np.float64, copy=False)
    array = pa.Array.from_buffers(
        pa.from_numpy_dtype(cells.dtype), cells.size, [validity, pa.py_buffer(cells)], nulls
    )
    if isinstance(value, Labels):
        return pa.DictionaryArray.from_arrays(array, pa.array(value.levels, pa.string()), safe=False)
    return array


def _outcome_column(evaluator: Evaluator, records: Records, name: str, column: Column) -> pa.Array:
    """A recorded column in every cell. Scenarios that share the column share the array."""
    key = (column, records.rows, "record", name)
    if key not in evaluator.draw_cache:
        value = spread(recorded_value(evaluator, records, name, column), evaluator.layout(records.rows).shape)
        evaluator.draw_cache[key] = _arrow(flatten(value), _is_whole(records, name, column))
    return evaluator.draw_cache[key]


def _leading_columns(evaluator: Evaluator, records: Records) -> dict[str, pa.Array]:
    """The ids, draw and weight of every cell."""
    key = (records.rows, records.weight, "record ids")
    if key not in evaluator.draw_cache:
        layout = evaluator.layout(records.rows)
        if layout.row_draws is None:
            draws, rows = np.indices(layout.shape, np.int64).reshape(2, -1)
        else:
            draws, rows = layout.row_draws.astype(np.int64, copy=False), np.arange(layout.size)
        weight = records.weight
        weights = np.ones(rows.size) if weight is None else as_numbers(evaluator.value(weight))[rows]
        own = {"draw": pa.array(draws + layout.draws.start), "weight": pa.array(weights)}
        evaluator.draw_cache[key] = layout.ids(rows) | own
    return evaluator.draw_cache[key]


def record_table(evaluator: Evaluator, records: Records, draws_kept: int) -> pa.Table:
    """The records of the current draws: a row for each cell with any outcome, by draw, then in file order.

    Repeated rows that have an `order` stand in that order.
    """
    outcomes = {name: _outcome_column(evaluator, records, name, column) for name, column in records.columns}
    table = pa.table(_leading_columns(evaluator, records) | outcomes)
    has_outcome = None  # if every cell has one
    if all(array.null_count for array in outcomes.values()):
        none = pa.repeat(False, len(table))
        has_outcome = functools.reduce(pc.or_, map(pc.is_valid, outcomes.values()), none)
    if records.order and records.rows.count:
        shape = evaluator.layout(records.rows).shape
        cells = pa.array(runs_of(evaluator, records.rows, records.order, None, shape).cells)
        table = table.take(cells if has_outcome is None else cells.filter(has_outcome.take(cells)))
    elif has_outcome is not None and has_outcome.false_count:
        table = table.filter(has_outcome)
    if draws_kept < evaluator.draws.stop:
        table = table.slice(0, np.searchsorted(table["draw"].to_numpy(), draws_kept))
    return table


def record_schemas(kinds: Iterable[tuple[Records, Mapping[str, pa.DataType], bool]]) -> dict[str, pa.Schema]:
    """One schema for each table, so that the records of all scenarios open as one data set.

    Each scenario's records come with the types of their ids, and with whether its zone ids are text.
    """
    types: dict[str, dict[str, set[pa.DataType]]] = {}
    for records, id_types, text_zones in kinds:
        own = {name: id_types.get(name, pa.int64()) for name in records.rows.table.id}
        own |= {"draw": pa.int64(), "weight": pa.float64()}
        for name, column in records.columns:
            has_levels = isinstance(column, Simulated) and (
                column.levels or (column.holds_zones and text_zones)
            )
            if kind := records.rows.table.spec.records.get(name):
                has_levels = kind == "category" or (kind == "zone" and text_zones)
            own[name] = (
                _LEVELS if has_levels else pa.int64() if _is_whole(records, name, column) else pa.float64()
            )
        for name, own_type in own.items():
            types.setdefault(records.rows.table.name, {}).setdefault(name, set()).add(own_type)

    def common(kinds: set[pa.DataType]) -> pa.DataType:
        if len(kinds) == 1:
            return kinds.pop()
        return pa.float64() if kinds == {pa.int64(), pa.float64()} else pa.string()

    return {
        table: pa.schema({name: common(kinds) for name, kinds in own.items()}) for table, own in types.items()
    }


def record_file(output: Path, table: str, scenario: str, batch: int) -> Path:
    """The path of one batch's records of one table in one scenario."""
    folder = output / "records" / folder_name(table) / f"scenario={folder_name(scenario)}"
    return folder / f"part-{batch:06d}.parquet"


def _parquet_options(schema: pa.Schema) -> dict[str, Any]:
    """Options that are quick to write. Delta encoding gives smaller files, but not every reader has it."""
    ids = schema.names[: schema.names.index("draw")]
    return {
        "use_dictionary": [f.name for f in schema if f.type in (_LEVELS, pa.string()) and f.name not in ids],
        "write_statistics": [*ids, "draw"],  # only these are ordered enough for a reader to skip rows
        "write_batch_size": _ROW_GROUP,
        "store_schema": False,  # without Arrow's own schema, levels read back as plain text in every tool
    }


class RecordWriter:
    """A writer of one batch's records of one table, for all the scenarios in which they are the same.

    When its block has ended, `files` has each file in `scratch`, with the target that it is to become.
    """

    def __init__(
        self, targets: Sequence[Path], schema: pa.Schema, scratch: Path, even_if_empty: bool
    ) -> None:
        self._targets, self._scratch, self._even_if_empty = targets, scratch, even_if_empty
        self._schema, self._file = schema, unfinished_file(scratch)
        self.files: list[tuple[Path, Path]] = []
        self._writer: Any = None
        self._waiting: list[pa.Table] = []

    def add(self, table: pa.Table) -> None:
        """Append rows. Columns of the schema that they lack are null."""
        given = dict(zip(table.column_names, table.columns, strict=True))
        columns = [given[f.name] if f.name in given else pa.nulls(len(table), f.type) for f in self._schema]
        self._waiting.append(pa.table(columns, schema=self._schema))  # casts what differs
        if sum(map(len, self._waiting)) >= _ROW_GROUP:
            self._write()

    def _write(self) -> None:
        table, self._waiting = pa.concat_tables(self._waiting), []
        if self._writer is None and (len(table) or self._even_if_empty):
            self._writer = pq.ParquetWriter(str(self._file), table.schema, **_parquet_options(table.schema))
        if len(table):
            self._writer.write_table(table)

    def __enter__(self) -> "RecordWriter":
        return self

    def __exit__(self, *error: Any) -> None:
        try:
            if self._waiting and error[0] is None:
                self._write()
        finally:
            if self._writer:
                self._writer.close()
        if self._writer and error[0] is None:
            copies = [shutil.copyfile(self._file, unfinished_file(self._scratch)) for _ in self._targets[1:]]
            self.files = list(zip([self._file, *copies], self._targets, strict=True))
