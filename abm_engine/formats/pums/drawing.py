"""The inputs that the census lacks, drawn by the engine from a shipped run file."""

import tempfile
from pathlib import Path

import pandas as pd

from ... import shipped
from ...forecast import pipeline
from ...problems import Problems
from ...results.folder import OutputFolder
from ...runfile.reading import load_run, read_settings
from ..nhts import codes as survey
from ..nhts.attributes import id_within

RUN_FILE = "census_inputs.yaml"
_ALWAYS_DRAWN = ["driver", "vehicle_type", "workplace", "telework", "telework_days", "commute_miles"]


def drawn_inputs(households: pd.DataFrame, persons: pd.DataFrame) -> list[str]:
    """The names of the inputs that are drawn, for some rows or for all."""
    of_age = persons[persons.age >= survey.WORKING_AGE]
    is_open = {
        "college": of_age.known_education == "unknown",
        "employment": of_age.known_employment.isin(["unknown", "worker"]),
        "vehicles": ~households.vehicles_known,
        "rural": households.known_area == "unknown",
        "rail": households.known_metro == "unknown",
    }
    return _ALWAYS_DRAWN + [name for name, rows in is_open.items() if rows.any()]


def draw_inputs(households: pd.DataFrame, persons: pd.DataFrame, seed: int) -> dict[str, pd.DataFrame]:
    """The households, persons and vehicles with every input. A unit's draws depend on its id and the seed."""
    records = _simulate({"households": households, "persons": persons}, seed)
    drawn = records["persons"].set_index("person_id").loc[persons.person_id].set_axis(persons.index)
    place = records["households"].set_index("household_id").loc[households.household_id]
    place = place.set_axis(households.index)
    worker = drawn.employment != "none"
    persons = _without_known(persons).assign(
        age=persons.age.astype(int),
        college=drawn.education == "college",
        driver=drawn.licence == "driver",
        worker=worker,
        work_hours=persons.work_hours.where(worker, 0).astype("Int64"),
        **drawn[["employment", "workplace", "telework", "telework_days"]],
        commute_miles=drawn.commute_miles.round(3),
        commute_known=True,
    )
    owned = records["vehicles"].astype({"household_id": "int64"})
    weight = owned.household_id.map(households.set_index("household_id").weight)
    vehicles = pd.DataFrame(
        {
            "vehicle_id": id_within(owned.household_id, owned.vehicle_number.astype("int64")),
            "household_id": owned.household_id,
            "weight": weight,
            "weekday_weight": weight,
            "vehicle_type": owned.vehicle_type,
        }
    )

    def total(values: pd.Series, table: pd.DataFrame) -> pd.Series:
        sums = values.groupby(table.household_id).sum()
        return sums.reindex(households.household_id, fill_value=0).set_axis(households.index)

    fleet = {f"{kind}s": total(vehicles.vehicle_type == kind, vehicles) for kind in survey.MODELLED_VEHICLES}
    households = _without_known(households).assign(
        drivers=total(persons.driver, persons),
        workers=total(persons.worker, persons),
        household_telework_days=total(persons.telework_days, persons),
        vehicles=sum(fleet.values()),
        **fleet,
        other_vehicles=0,
        rural=place.area == "rural",
        rail=place.metro == "rail",
    )
    return {"households": households, "persons": persons, "vehicles": vehicles}


def _without_known(table: pd.DataFrame) -> pd.DataFrame:
    return table.drop(columns=table.filter(regex="^known_|^vehicles_known$|^race$").columns)


def _simulate(tables: dict[str, pd.DataFrame], seed: int) -> dict[str, pd.DataFrame]:
    """The records of the run file's one draw, by table."""
    problems = Problems()
    data = {name: table.reset_index(drop=True) for name, table in tables.items()}
    run_file = shipped.scenario_folder() / RUN_FILE
    definition = load_run(run_file, read_settings(seed=seed, workers=1), problems, data)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        output = Path(scratch, "drawn")
        pipeline.forecast(definition, problems, folder=OutputFolder(output, overwrite=False, resume=False))
        records = {
            folder.name: pd.read_parquet(folder / "scenario=base") for folder in output.glob("records/*")
        }
    return {"vehicles": pd.DataFrame(columns=["household_id", "vehicle_number", "vehicle_type"])} | records
