"""Rows reach the same batches, with the same messages, whatever their order and however they are sorted."""

import itertools

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

from abm_engine.problems import Problems
from abm_engine.tables import spill, staging
from abm_engine.tables.cleaning import ROW, CleanTable
from abm_engine.tables.options import MissingRule
from abm_engine.tables.readers.columnar import Parquet
from abm_engine.tables.staging import PARENT_ROW, StagedTables, TableToStage

pytestmark = pytest.mark.parametrize("cores", [1, 2])
BATCH_SIZE = 7


@pytest.fixture
def stage(tmp_path, monkeypatch, cores):
    """Sorts households and persons as if they outgrew memory and had very many batches."""
    monkeypatch.setattr(spill, "_HELD_BYTES", 1500)
    monkeypatch.setattr(spill, "_FAN_OUT", 3)
    monkeypatch.setattr(staging, "_BUCKET_ROWS", 20)
    monkeypatch.setattr("abm_engine.tables.readers.columnar.CHUNK_ROWS", 23)

    def run(homes, persons):
        tables, problems, numbers = {}, Problems(), itertools.count()
        rules = [MissingRule(columns=["x"], set_aside=True)]
        for name, frame, ids, parent, key in (
            ("homes", homes, ["home"], None, []),
            ("persons", persons, ["home", "person"], "homes", ["home"]),
        ):
            frame.to_parquet(tmp_path / name, index=False)
            clean = CleanTable(Parquet(tmp_path / name), ids, ["x"], rules)
            tables[name] = TableToStage(clean, ids, parent, key)
        staged = StagedTables(tables, BATCH_SIZE, lambda: tmp_path / str(next(numbers)), problems, cores)
        return staged, "\n".join(problems.errors)

    return run


def population():
    """A hundred households, of which a long run have nobody, and two are set aside."""
    sizes = np.random.default_rng(1).integers(1, 4, 100)
    sizes[30:80] = 0
    homes = pd.DataFrame({"home": np.arange(100) * 3, "x": np.where(np.arange(100) % 90 == 5, np.nan, 1)})
    persons = pd.DataFrame({"home": homes["home"].repeat(sizes).to_numpy(), "x": 1.0})
    return homes, persons.assign(person=persons.groupby("home").cumcount())


@pytest.mark.parametrize("order", ["ascending", "descending", "text", "late disorder", "shuffled"])
def test_each_row_is_in_its_parents_batch(stage, order):
    homes, persons = population()
    if order == "descending":
        homes, persons = homes[::-1], persons[::-1]
    elif order == "text":
        persons = persons.astype({"home": str})
    elif order == "late disorder":
        persons = pd.concat([persons[4:], persons[:4]])
    elif order == "shuffled":
        homes, persons = homes.sample(frac=1, random_state=1), persons.sample(frac=1, random_state=2)
    staged, errors = stage(homes, persons)
    assert not errors
    parents = pd.Index(homes["home"]).get_indexer(persons["home"].astype(int))
    is_kept = homes["x"].notna().to_numpy()[parents]
    assert staged.set_aside_with_parent["persons"] == (~is_kept).sum() > 0
    for batch in range(staged.batch_counts["homes"]):
        rows = staged.part("persons", batch).read().sort_by(ROW)
        expected = np.flatnonzero(is_kept & (parents // BATCH_SIZE == batch))
        assert rows[ROW].to_pylist() == list(expected + 1)
        assert rows[PARENT_ROW].to_pylist() == list(parents[expected] + 1)


def test_faults_are_found_in_ordered_tables(stage):
    homes, persons = population()
    persons.loc[23] = persons.loc[22]  # the first row of a chunk repeats the last of the one before
    persons.loc[len(persons) - 1, "home"] = 1000
    errors = stage(homes, persons)[1]
    assert f"row {len(persons)}: an orphan row: home 1000 is not in" in errors
    assert "row 24: duplicate id" in errors
    assert "as on row 23" in errors


def test_scattered_rows_keep_their_order_and_are_written_in_few_pieces(tmp_path, monkeypatch, cores):
    monkeypatch.setattr(spill, "_HELD_BYTES", 8000)
    monkeypatch.setattr(spill, "_FAN_OUT", 8)
    numbers, parts = itertools.count(), np.random.default_rng(cores).integers(-1, 100, 30_000)
    rows = spill.Spill(lambda: tmp_path / str(next(numbers)))
    for start in range(0, parts.size, 500):
        rows.add(pa.table({"n": np.arange(start, start + 500)}), parts[start : start + 500])
    rows.finish()
    for part in range(100):
        assert rows.part(part).read()["n"].to_pylist() == list(np.flatnonzero(parts == part))
        assert len(rows.part(part).extents) <= 4  # one pass would give 20
