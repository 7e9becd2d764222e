"""A chain of one draw simulates several batches' rows together, and gives the same bits as it would apart."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support import edit, read_records, write_chain

import abm_engine as abm
from abm_engine.runfile import definition

SIZE = 70


def add_uneven_groups():
    """Groups of which a section has one in its rows, while it or its batch has other levels."""
    homes, persons = pd.read_csv("households.csv"), pd.read_parquet("persons.parquet")
    section, is_vacant = homes.index // SIZE, homes.index % SIZE == 5
    homes["county"] = np.where(section % 2, None, "kent")
    homes["district"] = np.where(section % 3, section, np.nan)
    homes["use"] = np.where(is_vacant, "vacant", "occupied")
    homes["state"] = np.where(section % 2, "east", "west")
    homes.to_csv("households.csv", index=False)
    persons[~persons["household_id"].isin(homes["household_id"][is_vacant])].to_parquet("persons.parquet")
    edit("run.yaml", "[region]", "[county, district, use, state, market]")
    edit("run.yaml", "{rich:", """{market: "where(income > 500, 'east', state)", rich:""")
    moved = "  moved: [{table: households, column: state, set: east, where: income > 119}]\n"
    edit("run.yaml", "scenarios:\n", "scenarios:\n" + moved)


@pytest.mark.parametrize("order", ["shuffled", "by region", "uneven groups"])
def test_joining_changes_no_total_and_no_record(here, monkeypatch, order):
    write_chain(households=SIZE * 9 + 3, draws=1)
    if order == "by region":  # so that most sections have one group, and persons follow their households
        homes = pd.read_csv("households.csv").sort_values("region")
        homes.to_csv("households.csv", index=False)
        homes[["household_id"]].merge(pd.read_parquet("persons.parquet")).to_parquet("persons.parquet")
    if order == "uneven groups":
        add_uneven_groups()
    apart = abm.run("run.yaml", "apart", batch_size=SIZE, keep_draws=1).summary
    monkeypatch.setattr(
        definition, "default_batch_size", lambda draws, chained=False: SIZE * (1 if chained else 4)
    )
    monkeypatch.setattr(definition, "_FEWEST_JOINED_BATCHES", 2)
    joined = abm.run("run.yaml", "joined", batch_size=SIZE, keep_draws=1).summary

    files = [
        len(list(Path(own, "records/households/scenario=base").iterdir())) for own in ("apart", "joined")
    ]
    assert files == [10, 3]
    pd.testing.assert_frame_equal(joined, apart, check_exact=True)
    for table in ("households", "persons", "tours"):
        one, other = (read_records(own, table, "richer_north") for own in ("apart", "joined"))
        in_order = [own.sort_values(list(own), ignore_index=True) for own in (one, other)]
        pd.testing.assert_frame_equal(*in_order, check_exact=True)
