"""Run the Bay Area, and set it beside what was observed.

    python benchmarks/validate_bay_area.py REGION --sample F -o DIR

It leaves DIR/population and DIR/run. With --sample 1 it is also the benchmark of time and memory.
"""

import math
from pathlib import Path

import numpy as np
import pandas as pd
from bay_area_data import OPEN, Simulated, arguments, make_population, records, write_run_file
from bay_area_targets import PURPOSES, mean, observed, simulated, targets
from speed.whole_commands import watch_command

TOLL, RISE = 5, 1.25
CORDON = {
    "table": "skims",
    "column": "toll",
    "add": TOLL,
    "where": "downtown[destination] and not downtown[origin]",
}
# Each raises one skim. It has the measure that should respond, and the published elasticities.
POLICIES = {
    "fuel_price": ("vehicle_miles", "-0.02 to -0.3"),
    "fare": ("transit_trips", "-0.1 to -0.9"),
    "transit_minutes": ("transit_trips", "-0.4 to -0.6"),
}


def show(title: str, table: pd.DataFrame | pd.Series) -> None:
    print(f"\n{title}\n{table.round(3).to_string()}")


def check_days(run: Path, totals: pd.Series) -> None:
    trips = records(run, "trips", columns=["trip", "origin", "destination", "purpose", "depart", "arrive"])
    before, is_first = trips.drop(columns="purpose").shift(), trips.trip == 1
    is_last, day = is_first.shift(-1, fill_value=True), is_first.cumsum()
    faults = {
        "do not start where the last ended": ~is_first & (trips.origin != before.destination),
        "start before the last ended": ~is_first & (trips.depart < before.arrive),
        "end a day away from home": is_last
        & ((trips.purpose != "home") | (trips.destination != trips.origin.groupby(day).transform("first"))),
    }
    show(f"Of {len(trips):,} trips, those that", pd.Series({name: own.sum() for name, own in faults.items()}))
    fitted = {"episodes": totals.episodes_fitted / (totals.episodes_fitted + totals.episodes_left_out)}
    for purpose in ("shopping", "social", "recreation", "personal", "escort"):
        fitted[f"minutes of {purpose}"] = totals[f"fitted_{purpose}"] / totals[f"time_{purpose}"]
    show("Fitted into the day, as a share of the allocation", pd.Series(fitted))
    print(f"Vehicle miles: {totals.vehicle_miles / 1e6:.1f} million. All traffic on the roads was about 172.")


def misplaced(first: pd.Series, second: pd.Series) -> float:
    """The share of one distribution that would have to move to make it the other."""
    return float((first / first.sum()).sub(second / second.sum(), fill_value=0).abs().sum() / 2)


def compare_counties(region: Path, run: Simulated) -> None:
    workers, pair = run.persons.dropna(subset="work_zone"), ["home_county", "work_county"]
    flows = pd.read_csv(region / OPEN / "observed" / "commute_flows_acs_2011_2015.csv")
    flows = flows[flows[pair].isin(set(workers.home_county)).all(axis=1)].set_index(pair).workers
    cells = pd.read_csv(region / OPEN / "observed" / "commute_mode_by_workplace_acs_2012_2016.csv")
    cells = cells.pivot(index="county", columns="cell", values="estimate")
    at_home = cells.filter(like="Worked at home").squeeze(axis=1)
    commuters = flows.sub(
        at_home.set_axis(pd.MultiIndex.from_arrays([at_home.index] * 2, names=pair)), fill_value=0
    )
    ours = workers.groupby(pair).weight.sum()
    wrong = {
        "against all workers (a gravity model has 0.059)": misplaced(ours, flows),
        "against those who do not work at home": misplaced(ours, commuters),
    }
    show("TEST: the share of workers in the wrong pair of counties", pd.Series(wrong))
    miles = workers.groupby("home_county").apply(mean, "work_miles")
    survey = observed(region, "mandatory_mean_miles").set_index("home_county").work
    show(
        "TEST: miles to work, by county of home",
        pd.DataFrame({"observed": survey, "simulated": miles}).dropna(),
    )
    transit = (
        workers.assign(transit=workers.work_mode == "transit").groupby("work_county").apply(mean, "transit")
    )
    census = cells.filter(like="Public transportation").squeeze(axis=1) / (cells["Total:"] - at_home)
    show("TEST: transit's share, by county of work", pd.DataFrame({"observed": census, "simulated": transit}))


def compare_hours(region: Path, run: Simulated) -> None:
    survey = observed(region, "tour_hours").query("person_type != 'Pre-school'")
    rows = {}
    for purpose, tours in run.tours.groupby("purpose"):
        for column, measure in (("leaves", "departure"), ("returns", "arrival")):
            own = survey[(survey.purpose.map(PURPOSES) == purpose) & (survey.measure == measure)]
            theirs = own.groupby("hour").weighted_tours.sum()
            ours = tours.groupby(tours[column] // 60 % 24).weight.sum()
            hours = [
                np.average((by.index - 3) % 24 + 3.5, weights=by) for by in (theirs, ours)
            ]  # days end at 3:00
            rows[purpose, column] = [*hours, misplaced(ours, theirs)]
    columns = ["observed mean", "simulated mean", "in the wrong hour"]
    show("TEST: the hours of leaving and returning", pd.DataFrame(rows, index=columns).T)


def compare_toll(region: Path, run: Path, summary: pd.DataFrame) -> None:
    downtown = pd.read_csv(region / OPEN / "zones_2015.csv.gz").query("SD == 1").TAZ
    driven, borne = [], []
    for scenario in ("base", "cordon_toll"):
        columns = ["weight", "trip", "tour", "from_work", "origin", "destination", "purpose", "mode"]
        trips = records(run, "trips", scenario, columns)
        commutes = (
            (trips.purpose == "work").groupby([(trips.trip == 1).cumsum(), trips.tour]).transform("any")
        )
        share = np.where(commutes & (trips.from_work == 0), 0.95, 0.8)  # as the bundles assume
        share = share * (trips["mode"] == "drive") + 0.5 * (trips["mode"] == "ride")
        enters = trips.weight * (trips.destination.isin(downtown) & ~trips.origin.isin(downtown))
        driven.append(enters[trips["mode"] == "drive"].sum())
        borne.append(TOLL * (enters * share).sum())
    figures = {
        "cars entering, in the base": driven[0],
        "cars entering, with the toll": driven[1],
        "loss by the rule of a half": sum(borne) / 2,
        "loss by the logsums": -summary.total["cordon_toll", "gain"],
    }
    show(f"A toll of ${TOLL} to enter downtown San Francisco", pd.Series(figures).round())


def main() -> None:
    parser = arguments(__doc__, sample=0.05)
    parser.add_argument("--elasticities", action="store_true", help="run three more scenarios")
    given = parser.parse_args()
    make_population(given)
    raised = {
        name: [{"table": "skims", "column": name, "multiply": RISE}]
        for name in POLICIES
        if given.elasticities
    }
    run_file = write_run_file(given.region, given.output, scenarios={"cordon_toll": [CORDON], **raised})
    run = given.output / "run"
    command = [
        "run",
        run_file,
        "-o",
        run,
        "--overwrite",
        *(["--workers", given.workers] if given.workers else []),
    ]
    cost = watch_command(*command, disk=given.output, pause=0.5, shared_once=True)
    print(f"The run took {cost.seconds:.0f} s and {cost.peak_mib / 1024:.2f} GiB.")
    summary = pd.read_csv(run / "summary.csv").query("group == 'all'").set_index(["scenario", "measure"])
    check_days(run, summary.total["base"])
    result = Simulated(given.region, given.output)
    show(
        "CALIBRATED: region-wide",
        pd.DataFrame({"observed": targets(given.region), "simulated": simulated(result)}),
    )
    compare_counties(given.region, result)
    compare_hours(given.region, result)
    del result
    compare_toll(given.region, run, summary)
    for name in raised:
        measure, published = POLICIES[name]
        elasticity = math.log(summary.total[name, measure] / summary.total["base", measure], RISE)
        print(f"The elasticity of {measure} to {name} is {elasticity:.2f}. Published: {published}.")


if __name__ == "__main__":
    main()
