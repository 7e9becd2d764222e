"""A whole day on ActivitySim's 25 zones, against its prototype_mtc model."""

import argparse
import subprocess
import tempfile
import time
import warnings
from pathlib import Path

import h5py
import numpy as np
import pandas as pd
from speed_support import table_head, table_row

import abm_engine as abm
from abm_engine.documents.document import to_yaml

PEER = Path(__file__).parent / "peers" / "with_prototype_mtc.py"
PERIODS = {"am": "AM", "pm": "PM", "off_peak": "MD"}


def write_run(data: Path, folder: Path) -> tuple[Path, int]:
    """The Bay Area's chain on the example's files, and the number of persons.

    The files lack licences, education, telework and types of vehicle. Those are set by rule, which does not
    bear on the time.
    """
    households, persons = pd.read_csv(data / "households.csv"), pd.read_csv(data / "persons.csv")
    ages = pd.DataFrame(
        {"adults": persons.age >= 18, "children": persons.age < 18, "young_children": persons.age < 5}
    )
    households = households.join(ages.groupby(persons.household_id).sum(), on="HHID").assign(
        household_id=households.HHID, home_zone=households.TAZ, weight=1,
        income=1.7 * households.income.clip(0), cars=households.VEHICL, vans=0, suvs=0, pickups=0,
        other_vehicles=0,
    )  # fmt: skip
    employment = persons.pemploy.map({1: "full_time", 2: "part_time"}).fillna("none")
    persons = persons.assign(
        person_id=persons.PERID, male=persons.sex == 1, college=persons.age >= 25, driver=persons.age >= 16,
        student=persons.pstudent < 3, employment=employment, telework_days=0,
        workplace=np.where(employment == "none", "none", "fixed"),
    )  # fmt: skip
    households.to_csv(folder / "households.csv", index=False)
    persons.to_csv(folder / "persons.csv", index=False)
    skims = {"car_miles": "DIST", "walk_miles": "DISTWALK"}
    for own, theirs in PERIODS.items():  # its transit times are in hundredths, and 0 where there is no path
        transit = f"/ 100 * WLK_TRN_WLK_IVT__{theirs} / WLK_TRN_WLK_IVT__{theirs}"
        skims |= {
            f"car_minutes__{own}": f"SOV_TIME__{theirs}",
            f"toll__{own}": f"0.017 * SOV_BTOLL__{theirs}",
            f"transit_minutes__{own}": f"WLK_TRN_WLK_IVT__{theirs} {transit}",
            f"transit_access__{own}": f"(WLK_TRN_WLK_IWAIT__{theirs} + WLK_TRN_WLK_WACC__{theirs}) {transit}",
            f"fare__{own}": f"0.017 * WLK_LOC_WLK_FAR__{theirs}",
        }
    with h5py.File(data / "skims.omx") as file:
        assert tuple(file.attrs["SHAPE"]) == (25, 25)
    run = {
        "extends": "bay_area",
        "zones": {
            "file": (data / "land_use.csv").as_posix(),
            "columns": {"school_age": "AGE0519", "downtown": 1},
        },
        "skims": {"files": [(data / "skims.omx").as_posix()], "columns": skims},
        "tables": {name: {"file": f"{name}.csv"} for name in ("households", "persons")},
        "scenarios": {},
    }
    (folder / "run.yaml").write_text(to_yaml(run), encoding="utf-8")
    return folder / "run.yaml", len(persons)


def our_seconds(run: Path, draws: int) -> float:
    """The median processor time of three warm runs that write all records, the matrices and the report."""
    seconds = []
    for _ in range(4):
        began = time.process_time()
        with warnings.catch_warnings(action="ignore"):
            abm.run(run, run.parent / "out", draws=draws, keep_draws=draws, workers=1, overwrite=True)
        seconds.append(time.process_time() - began)
    return float(np.median(seconds[1:]))


def measure(folder: Path, python: Path | None = None) -> None:
    if python is None:
        from against_peers import peer_python

        python = peer_python("activitysim")
    done = subprocess.run([python, PEER, folder], check=True, stdout=subprocess.PIPE, text=True)
    theirs = float(done.stdout.split()[-1])
    run, persons = write_run(folder / "data", folder)
    table_head("program", "person-days", "processor seconds", "a second", "times ActivitySim's rate")
    table_row("ActivitySim", f"{persons:,}", f"{theirs:.1f}", f"{persons / theirs:,.0f}", 1)
    for draws in (1, 50):
        ours = our_seconds(run, draws)
        days = draws * persons
        table_row(
            f"abm-engine, draws: {draws}",
            f"{days:,}",
            f"{ours:.2f}",
            f"{days / ours:,.0f}",
            f"{draws * theirs / ours:.0f}",
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer", type=Path, help="a Python that has ActivitySim; left out, one is installed")
    with tempfile.TemporaryDirectory() as scratch:
        measure(Path(scratch), parser.parse_args().peer)
