"""Refit the bundles that draw what a census lacks: python benchmarks/bundles/refit_inputs.py SURVEY

Each bundle is its own specification. Its estimates are erased first, so no fit starts from the answer.
"""

import argparse
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from refit_us import Tables
from refitting import BUNDLES, converged_fit, save, specification

from abm_engine.formats.nhts import codes
from abm_engine.formats.nhts.importing import import_nhts
from abm_engine.formats.nhts.locating import survey_files
from abm_engine.formats.nhts.survey import read_survey

VEHICLE_TYPES = ["car", "van", "suv", "pickup"]
USUAL_WORKPLACE = 3  # WHYTO
OWNERSHIP = ["none", "one", "two", "three", "four", "five"]

# Each bundle's table, and the rows of it that are fitted.
SAMPLES = {
    "us_employment": ("persons", "age >= 16"),
    "us_vehicle_ownership": ("households", None),
    "us_home_area": ("households", None),
    "us_licence": ("persons", "age >= 15"),
    "us_workplace": ("persons", "employment != 'none'"),
    "us_commute_distance": ("persons", "workplace in ['fixed', 'varies'] and commute_known"),
    "us_commute_distance_by_time": (
        "persons",
        "workplace in ['fixed', 'varies'] and commute_known and commute_minutes > 0",
    ),
    "us_vehicle_type": ("vehicles", None),
}


def read_commutes(source: Path) -> pd.DataFrame:
    """By person, the minutes and mode of the first trip straight from home to the usual workplace."""
    with survey_files(source) as files:
        trips = read_survey(files)["trips"]
    trips = trips[trips["WHYFROM"].isin(codes.AT_HOME) & (trips["WHYTO"] == USUAL_WORKPLACE)]
    mode = trips["TRPTRANS"].map(codes.MODES)
    commutes = pd.DataFrame(
        {
            "person_id": trips["HOUSEID"] * 100 + trips["PERSONID"],
            "commute_minutes": trips["TRVLCMIN"],
            "commute_mode": mode.where(mode.isin(["transit", "bicycle", "walk"]), "motor"),
        }
    )
    return commutes.drop_duplicates("person_id")


def read_tables(source: Path, survey: Path) -> Tables:
    """Households, persons and vehicles of all seven days, as scenarios/census_inputs.yaml defines them.

    The survey's files in `source` are first imported to the new folder `survey`.
    """
    import_nhts(source, survey)
    households, persons, vehicles = (
        pd.read_csv(survey / f"{name}.csv") for name in ("households", "persons", "vehicles")
    )
    persons = persons.merge(read_commutes(source), how="left").fillna(
        {"commute_minutes": 0, "commute_mode": "motor"}
    )
    # The census counts no motorcycles, motorhomes or heavy trucks.
    vehicles = vehicles[vehicles["vehicle_type"].isin(VEHICLE_TYPES)]
    fleet = households["vehicles"] - households["other_vehicles"]
    workers = (persons["employment"] != "none").groupby(persons["household_id"]).sum()
    households = households.assign(
        vehicles=fleet,
        ownership=np.array(OWNERSHIP)[fleet.clip(upper=len(OWNERSHIP) - 1)],
        older_members=households["seniors"],
        employed_members=households["household_id"].map(workers),
        area=np.where(households["rural"], "rural", "urban"),
        metro=np.where(households["rail"], "rail", "no_rail"),
        known_area="unknown",
        known_metro="unknown",
    )
    persons = persons.assign(
        education=np.where(persons["college"], "college", "no_college"),
        licence=np.where(persons["driver"], "driver", "non_driver"),
        log_commute=np.log1p(persons["commute_miles"].clip(upper=100)),
        log_timed_commute=lambda table: table["log_commute"],
        known_education="unknown",
        known_employment="unknown",
        known_workplace="unknown",
    )

    def with_household(table: pd.DataFrame) -> pd.DataFrame:
        return table.merge(households[["household_id", *households.columns.difference(table.columns)]])

    return {
        "households": households,
        "persons": with_household(persons),
        "vehicles": with_household(vehicles),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("survey", type=Path, help="the survey's own files, as `abm import nhts` takes them")
    parser.add_argument("-o", "--output", type=Path, default=BUNDLES, help="left out, they are replaced")
    parser.add_argument("--only", nargs="+", choices=SAMPLES, default=list(SAMPLES), metavar="BUNDLE")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        tables = read_tables(arguments.survey, Path(scratch, "survey"))
    for name in arguments.only:
        table, where = SAMPLES[name]
        options = {"weight": "weight", "cluster": "household_id", "where": where}
        save(converged_fit(specification(name), tables[table], **options), arguments.output)


if __name__ == "__main__":
    main()
