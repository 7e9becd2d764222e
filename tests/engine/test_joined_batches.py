"""A chain of one draw simulates several batches' rows together, and gives the same bits as it would apart."""

from pathlib import Path

import pandas as pd
import pytest
from support import read_records, write_chain

import abm_engine as abm
from abm_engine.runfile import definition

SIZE = 70


@pytest.mark.parametrize("order", ["shuffled", "by region"])
def test_joining_changes_no_total_and_no_record(here, monkeypatch, order):
    write_chain(households=SIZE * 9 + 3, draws=1)
    if order == "by region":  # so that most sections have one group, and persons follow their households
        homes = pd.read_csv("households.csv").sort_values("region")
        homes.to_csv("households.csv", index=False)
        homes[["household_id"]].merge(pd.read_parquet("persons.parquet")).to_parquet("persons.parquet")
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
