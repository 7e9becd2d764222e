"""Sorting households and persons into batches, beside DuckDB

Ours also checks every cell, finds duplicate ids and orphans, and hashes each id for its random numbers.
DuckDB only joins, sorts and writes, within the memory that a whole run takes. Both use two threads.
"""

import itertools
import shutil
import tempfile
import time
from pathlib import Path

import duckdb
import numpy as np
import pyarrow.parquet as pq
from speed_support import table_head, table_row
from whole_commands import ROUNDS, made_up_population, median_and_range

from abm_engine.problems import Problems
from abm_engine.tables.cleaning import CleanTable
from abm_engine.tables.readers.columnar import Parquet
from abm_engine.tables.staging import StagedTables, TableToStage

HOUSEHOLDS, BATCH_SIZE, THREADS = 2_000_000, 8192, 2
KEY = "household_id"
COLUMNS = {
    "households": ["weight", "income", "adults", "children", "cars", "suvs", "rural", "fuel_price", "region"],
    "persons": ["weight", "age", "male", "driver", "college", "work_hours", "commute_miles", "employment"],
}


def ours(data: Path, scratch: Path) -> None:
    tables, numbers, problems = {}, itertools.count(), Problems()
    for name, ids, parent in (("households", [KEY], None), ("persons", [KEY, "person_id"], "households")):
        clean = CleanTable(Parquet(data / f"{name}.parquet"), ids, COLUMNS[name], [])
        tables[name] = TableToStage(clean, ids, parent, [KEY] if parent else [])
    StagedTables(tables, BATCH_SIZE, lambda: scratch / str(next(numbers)), problems, THREADS)
    problems.raise_if_any()


def theirs(data: Path, scratch: Path) -> None:
    settings = {"threads": THREADS, "memory_limit": "1GB", "temp_directory": str(scratch)}
    with duckdb.connect(config=settings) as database:
        households, persons = (
            database.read_parquet(str(data / f"{name}.parquet"), file_row_number=True).select(
                ", ".join([KEY, "file_row_number", *columns, *["person_id"] * (name == "persons")])
            )
            for name, columns in COLUMNS.items()
        )
        batches = households.select(f"{KEY}, file_row_number // {BATCH_SIZE} AS batch")
        households.write_parquet(str(scratch / "households"), compression="uncompressed")
        persons.join(batches, KEY).order("batch").write_parquet(
            str(scratch / "persons"), compression="uncompressed"
        )


def seconds(sort, data: Path) -> float:
    with tempfile.TemporaryDirectory(dir=data.parent) as scratch:
        started = time.perf_counter()
        sort(data, Path(scratch))
        return time.perf_counter() - started


def measure(folder: Path) -> None:
    ordered = made_up_population(folder, HOUSEHOLDS)
    shuffled = Path(shutil.copytree(ordered, folder / "shuffled"))
    persons = pq.read_table(ordered / "persons.parquet")
    pq.write_table(
        persons.take(np.random.default_rng(1).permutation(len(persons))), shuffled / "persons.parquet"
    )
    seconds(ours, ordered)  # compiles
    table_head(f"{len(persons):,} persons", "ours, s", "DuckDB, s", "times as fast")
    for label, data in (("in household order", ordered), ("shuffled", shuffled)):
        turns = [(seconds(ours, data), seconds(theirs, data)) for _ in range(ROUNDS)]
        ratios = [other / own for own, other in turns]
        table_row(label, *map(median_and_range, (*zip(*turns, strict=True), ratios)))
