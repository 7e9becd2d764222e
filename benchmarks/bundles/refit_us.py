"""Refit the us_ bundles on an imported survey: python benchmarks/bundles/refit_us.py SURVEY

Each bundle is its own specification. Its estimates are erased first, so no fit starts from the answer.
"""

import argparse
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from refitting import BUNDLES, WEEKDAY_DESIGN, WEIGHT, converged_fit, save, specification

import abm_engine as abm

PURPOSES = ("shopping", "social", "recreation", "personal")

# Each bundle's table, and the rows of it that are fitted.
SAMPLES = {
    "us_diary": ("households", None),
    "us_household_time": ("households", "time_use_known"),
    "us_household_time_split": ("households", "time_use_known and household_episodes > 0"),
    "us_commute": ("persons", "age >= 15"),
    "us_work_stops": ("persons", "age >= 15 and stops_known and stops < 30"),
    "us_tour_counts": ("persons", "age >= 15 and driver"),
    "us_work_tours": ("tours", "purpose == 'work' and not missing(miles) and miles > 0"),
    "us_nonwork_tours": ("tours", "purpose == 'nonwork' and not missing(miles) and miles > 0"),
}

Tables = dict[str, pd.DataFrame]


def read_weekdays(survey: Path) -> Tables:
    """Weekday households, persons and driven tours, each with its parents' columns.

    The derived columns are those of scenarios/us_weekday.yaml, from observed outcomes.
    """
    households, persons, tours = (
        pd.read_csv(survey / f"{name}.csv").query(f"{WEIGHT} > 0")
        for name in ("households", "persons", "tours")
    )
    members = pd.DataFrame(
        {
            "drivers": persons["driver"],
            "older_members": persons["age"] >= 65,
            "employed_members": persons["employment"] != "none",
            "member_telework_days": persons["telework_days"],
        }
    )
    sums = members.groupby(persons["household_id"]).sum()
    households = households.drop(columns="drivers").join(sums, on="household_id")
    minutes = households[[f"time_{purpose}" for purpose in PURPOSES]].sum(axis=1)
    households = households.assign(
        members=households["day_minutes"] / 1440,
        vehicles=households["vehicles"].clip(upper=8),
        **{f"{kind}_count": households[f"{kind}s"].clip(upper=3) for kind in ("car", "van", "suv", "pickup")},
        has_other_vehicle=households["other_vehicles"] > 0,
        diary=np.where(households["time_use_known"], "complete", "incomplete"),
        household_episodes=households[[f"episodes_{purpose}" for purpose in PURPOSES]].sum(axis=1),
        household_minutes=minutes,
        activity_minutes=minutes,
    )
    persons = persons.assign(
        commute_distance=persons["commute_miles"].fillna(0).clip(upper=100),
        commute=np.select(
            [persons["stops_known"] == 1, persons["went_to_work"] == 1], ["round_trip", "open"], "none"
        ),
        commute_stops=persons[["stops_home_to_work", "stops_work_based", "stops_work_to_home"]].sum(axis=1),
        other_stops=persons[["stops_before_work", "stops_after_home"]].sum(axis=1),
    )
    tours = tours.query("driven == 1")
    tours = tours.assign(vehicle=tours["vehicle"].where(tours["household_vehicle"] == 1).fillna("other"))
    persons = _with_parent(persons, households, "household_id")
    return {"households": households, "persons": persons, "tours": _with_parent(tours, persons, "person_id")}


def _with_parent(table: pd.DataFrame, parent: pd.DataFrame, key: str) -> pd.DataFrame:
    inherited = parent[[key, *parent.columns.difference(table.columns)]]
    return table.merge(inherited, on=key, how="left", validate="many_to_one")


def fit(spec: dict[str, Any], tables: Tables, **options: Any) -> abm.Model:
    """A specification fitted on the sample of the bundle whose name it has."""
    table, where = SAMPLES[spec["name"]]
    return converged_fit(spec, tables[table], where=where, **WEEKDAY_DESIGN, **options)


def refit(specs: Iterable[dict[str, Any]], tables: Tables, output: Path, **options: Any) -> None:
    for spec in specs:
        save(fit(spec, tables, **options), output)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("survey", type=Path, help="a folder written by `abm import nhts`")
    parser.add_argument("-o", "--output", type=Path, default=BUNDLES, help="left out, they are replaced")
    parser.add_argument("--only", nargs="+", choices=SAMPLES, default=list(SAMPLES), metavar="BUNDLE")
    arguments = parser.parse_args()
    refit(map(specification, arguments.only), read_weekdays(arguments.survey), arguments.output)


if __name__ == "__main__":
    main()
