"""Rebuild the bundles that choose places and modes.

    python benchmarks/bundles/refit_places.py SURVEY WORK_TRIPS

SURVEY is a folder of `abm import nhts`, and WORK_TRIPS is the Bay Area's 1990 work trips (mtc_work_1990.csv).
The 1990 trips have times and costs, but only for work. The 2022 survey has every purpose, but no times or
costs of the modes not taken. So the first gives the slopes, and the second is fitted with those held.
"""

import argparse
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from refitting import BUNDLES, WEEKDAY_DESIGN, WEIGHT, converged_fit

import abm_engine as abm
from abm_engine.documents.document import to_yaml

Spec = dict[str, Any]

DOLLARS_OF_2022 = 292.655 / 130.7  # in one of 1990, by the annual CPI-U
MODES = ("drive", "ride", "transit", "bike", "walk")
MINUTES_A_MILE = {"bike": 5, "walk": 20}
INCOME = "sqrt(100000 / income_level)"
BY_PERIOD = ("car_time", "car_ends", "car_money", "transit_time", "transit_ends", "transit_money")
LOGSUM = 0.6755
TYPES = ("shopping", "social", "recreation", "personal", "escort", "work_based")
# The driver's share of a car's costs, and the cost coefficient as a multiple of work's.
COSTS = {"work": (0.95, 1.0), "school": (0.8, 1.5), "tour": (0.8, 1.5)}
# Of the square root of the miles. They are those that benchmarks/calibrate_bay_area.py finds, rounded.
DISTANCE = {
    "work": -0.8, "pupil": -2.3, "college": -1.0, "shopping": -2.2, "social": -1.5, "recreation": -1.4,
    "personal": -1.5, "escort": -2.1, "work_based": -1.9,
}  # fmt: skip
SIZES = {
    "shopping": {"retail_jobs": 1},
    "social": {"retail_jobs": 0.522, "service_jobs": 0.478},
    "recreation": {"households": 0.252, "retail_jobs": 0.212, "service_jobs": 0.272},
    "personal": {"retail_jobs": 0.482, "service_jobs": 0.518},
    "escort": {"retail_jobs": 0.225, "service_jobs": 0.144, "school_age": 0.465, "high_school_places": 0.166},
    "work_based": {"retail_jobs": 0.742, "service_jobs": 0.258},
}
PROTOTYPE = "ActivitySim's prototype_mtc (BSD 3-Clause), which has them from MTC's Travel Model One"
SOURCE = (
    "FITTED on 5,029 work trips of the Metropolitan Transportation Commission's 1990 Bay Area survey: the "
    "coefficients of motor time, cost and density, and the nests. Money is raised to dollars of 2022 by "
    "consumer "
    "prices. FITTED on the weekday tours of the 2022 National Household Travel Survey (Federal Highway "
    "Administration), with those held: the constants, the terms for vehicles and age, and the coefficient of "
    "walking and cycling time. That fit takes times from each mode's typical speed in the survey, and the "
    "constants are for a region with heavy rail. ASSUMED: cost "
    "matters in proportion to 1 / sqrt(income); a passenger bears half a car's costs and the driver "
    "{share:.0%}; "
    "and the survey's places have 10 people and 10 jobs an acre.{cost} BORROWED from " + PROTOTYPE + ": the "
    "logsum's coefficient, which is that of its non-work tours{sizes}. The coefficients of distance are "
    "those "
    "calibrated for the Bay Area, so calibrate them for your region."
)


def estimate(spec: Spec, rows: pd.DataFrame, **options: Any) -> dict[str, Spec]:
    """The estimates and standard errors of a specification, by name."""
    model = converged_fit(spec, rows, **options)
    table = model.parameters.query("estimated")[["value", "se"]]
    print(f"{len(rows):,} rows, log-likelihood {model.fit['log_likelihood']:.1f}\n{table}\n")
    return {name: {"value": round(row.value, 5), "se": round(row.se, 5)} for name, row in table.iterrows()}


def nests(motor: list[str], scale: Any) -> Spec:
    return {
        "motor": {"alternatives": motor, "lambda": scale},
        "active": {"alternatives": ["bike", "walk"], "lambda": scale},
    }


def fit_1990(path: Path) -> dict[str, Spec]:
    """The slopes of a nested logit of the mode to work, for one way and in dollars of 2022."""
    names = ["alone", "two", "three", "transit", "bike", "walk"]
    trips = pd.read_csv(path)
    trips = trips.assign(
        mode=trips.altnum.map(dict(enumerate(names, 1))),
        minutes=trips.tottime,
        ends=trips.ovtt / trips.dist.clip(lower=1),
        dollars=trips.totcost / 100 * DOLLARS_OF_2022,
        income_level=(1000 * DOLLARS_OF_2022 * trips.hhinc).clip(30_000, 220_000),
    )
    wide = trips.pivot(index="casenum", columns="mode", values=["minutes", "ends", "dollars"])
    rows = trips.query("chose == 1").set_index("casenum")
    rows = rows.join(wide.set_axis([f"{column}_{mode}" for column, mode in wide.columns], axis=1))
    densities = {"log(1 + wkempden)": "b_jobs_<alt>", "log(1 + rspopden)": "b_homes_<alt>"}
    each = [
        {"available": "not missing(minutes_<alt>)", "utility": {f"dollars_<alt> * {INCOME}": "b_cost"}},
        {"for": names[:4], "utility": {"minutes_<alt>": "b_time", "ends_<alt>": "b_ends"}},
        {"for": names[1:3], "utility": {"log(1 + wkempden)": "b_jobs_ride"}},
        {"for": names[4:], "utility": {"minutes_<alt>": "b_active_time"}},
        {"except": "alone", "utility": {"constant": "free", "vehbywrk": "free"}},
        *(
            {"for": mode, "utility": {term: name.replace("<alt>", mode) for term, name in densities.items()}}
            for mode in names[3:]
        ),
    ]
    shared = [f"b_{kind}_{mode}" for kind in ("jobs", "homes") for mode in names[3:]]
    kept = ["b_cost", "b_time", "b_ends", "nest_scale", "b_jobs_ride", *shared]
    variables = [
        "minutes_<alt>",
        "ends_<alt>",
        "dollars_<alt>",
        "income_level",
        "vehbywrk",
        "wkempden",
        "rspopden",
    ]
    mode = {"kind": "logit", "alternatives": {name: {} for name in names}, "each": each}
    spec = {
        "variables": {name: {"type": "continuous"} for name in variables},
        "parameters": dict.fromkeys([*kept, "b_active_time"], "free"),
        "outcomes": {"mode": mode | {"nests": nests(names[:4], "nest_scale")}},
    }
    fitted = estimate(spec, rows.reset_index())
    return {name: fitted[name] for name in kept}


def survey_tours(survey: Path) -> pd.DataFrame:
    """Urban weekday tours, with the minutes and dollars that each mode would typically take one way."""
    households, persons, tours, trips = (
        pd.read_csv(survey / f"{name}.csv").query(f"{WEIGHT} > 0")
        for name in ("households", "persons", "tours", "trips")
    )
    homes = households[["household_id", "vehicles", "drivers", "income", "rail", "rural"]]
    tours = tours.merge(persons[["person_id", "age", "driver"]]).merge(homes)
    tours = tours.assign(
        mode=tours.main_mode.replace("school_bus", "ride"),
        tour_type=tours.main_purpose,
        can_drive=(tours.driver == 1) & (tours.vehicles > 0),
        no_vehicle=tours.vehicles == 0,
        few_vehicles=(tours.vehicles > 0) & (tours.vehicles < tours.drivers),
        child=tours.age < 18,
        income_level=tours.income.clip(30_000, 220_000),
    ).query("rural == 0 and mode in @MODES and 0 < one_way_miles <= 60 and tour_type.notna()")
    tours = tours.query("(can_drive or mode != 'drive') and (one_way_miles <= 10 or mode != 'walk')").copy()
    timed = trips.assign(minutes=trips.arrive - trips.depart).query("minutes > 0 and 0 < trip_miles <= 60")
    for mode, surveyed in (("car", "drive"), ("transit", "transit")):
        own = timed.query(f"trip_mode == '{surveyed}'")
        slope, constant = np.polyfit(np.log(own.trip_miles), np.log(own.minutes), 1)
        tours[f"{mode}_time"] = np.exp(constant) * tours.one_way_miles**slope
    # Two minutes of a car trip are taken to be outside the vehicle, and two fifths of a transit trip.
    miles = tours.one_way_miles.clip(lower=1)
    tours = tours.assign(car_ends=2 / miles, transit_ends=0.4 * tours.transit_time / miles)
    return tours.assign(
        car_money=0.22 * tours.one_way_miles, transit_money=2.0, walk_miles=tours.one_way_miles
    )


def mode_utilities(group: str, at: dict[str, str]) -> dict[str, Spec]:
    """Each mode's terms of time and cost. `at` gives the expression for each skim."""
    share, dearer = COSTS[group]
    money = f"{INCOME} * " if dearer == 1 else f"{dearer} * {INCOME} * "
    motor = {"drive": ("car", f"{share} * "), "ride": ("car", "0.5 * "), "transit": ("transit", "")}
    return {
        mode: {
            at[f"{by}_time"]: "b_time",
            at[f"{by}_ends"]: "b_ends",
            f"{part}{money}{at[f'{by}_money']}": "b_cost",
        }
        for mode, (by, part) in motor.items()
    } | {mode: {f"{pace} * {at['walk_miles']}": f"b_{mode}_time"} for mode, pace in MINUTES_A_MILE.items()}


def person_terms(group: str, mode: str) -> list[str]:
    """The terms of a mode's utility that the 2022 survey gives."""
    if mode == "drive":
        return []
    terms = ["constant", "no_vehicle", "few_vehicles"] if group != "school" else ["constant"]
    if mode == "ride":  # which is the base for someone who cannot drive
        terms = [term for term in terms if term != "no_vehicle"]
    if group != "work" and (group == "school" or mode != "transit"):
        terms.append("child")
    if group == "school" and mode == "transit":
        terms.append("no_vehicle")
    if group == "tour" and mode in ("ride", "walk"):
        terms += [f"tour_type == '{kind}'" for kind in TYPES[1:5]]
    return terms


def unit_variables(group: str) -> Spec:
    """What a choice of mode knows of the traveller."""
    flags = {
        "can_drive": "Has a licence, and a vehicle at hand",
        "no_vehicle": "The household has none",
        "few_vehicles": "The household has some, but fewer than drivers",
    } | ({} if group == "work" else {"child": "Under 18"})
    income = {
        "type": "continuous",
        "unit": "dollars of 2022 a year",
        "description": "Best given in a few bands",
    }
    return (
        {name: {"type": "flag", "description": words} for name, words in flags.items()}
        | {"income_level": income}
        | ({"tour_type": {"type": "category", "levels": list(TYPES)}} if group == "tour" else {})
    )


def fit_2022(group: str, tours: pd.DataFrame, slopes: dict[str, Spec]) -> dict[str, Spec]:
    """The constants, the personal terms and the slopes of walking and cycling, for one group of purposes."""
    rows = tours[tours.tour_type.isin(TYPES if group == "tour" else [group])]
    skims = (*BY_PERIOD, "walk_miles")
    utilities = mode_utilities(group, {name: name for name in skims})
    alternatives: Spec = {
        mode: {"utility": utilities[mode] | dict.fromkeys(person_terms(group, mode), "free")}
        for mode in MODES
    }
    alternatives["drive"]["available"] = "can_drive"
    alternatives["transit"]["utility"]["not rail"] = "free"
    variables = unit_variables(group) | {name: {"type": "continuous"} for name in skims}
    spec = {
        "variables": variables | {"rail": {"type": "flag"}},
        "parameters": {name: slopes[name]["value"] for name in ("b_time", "b_ends", "b_cost", "nest_scale")}
        | {"b_bike_time": "free", "b_walk_time": "free"},
        "outcomes": {
            "mode": {
                "kind": "logit",
                "alternatives": alternatives,
                "nests": nests(list(MODES[:3]), "nest_scale"),
            }
        },
    }
    return estimate(spec, rows, **WEEKDAY_DESIGN)


def mode_outcome(group: str, origin: str, place: str, fitted: dict[str, Spec]) -> Spec:
    """The nested logit of a tour's mode, from `origin` to the zone `place`."""
    period = "off_peak" if group == "tour" else "peak"
    at = {name: f"{name}[{origin}, {place}, '{period}']" for name in BY_PERIOD}
    at["walk_miles"] = f"walk_miles[{origin}, {place}]"
    alternatives: Spec = {}
    for mode, utility in mode_utilities(group, at).items():
        own = {term: fitted[f"mode.{mode}.utility.{term}"] for term in person_terms(group, mode)}
        if mode != "drive":
            own[f"log((1 + job_density[{place}]) / 11)"] = f"b_jobs_{mode}"
        if mode in MODES[2:]:
            own[f"log((1 + home_density[{origin}]) / 11)"] = f"b_homes_{mode}"
        # These are 0 until a region is calibrated.
        if group == "tour" and mode in MODES[2:]:
            own |= {term: 0 for kind in TYPES if (term := f"tour_type == '{kind}'") not in own}
        alternatives[mode] = {"utility": own | utility}
    on_foot = f"not missing({at['walk_miles']})"
    available = {
        "drive": "can_drive",
        "transit": f"not missing({at['transit_time']})",
        "bike": f"can_cycle and {on_foot}" if group == "tour" else on_foot,
        "walk": on_foot,
    }
    for mode, condition in available.items():
        alternatives[mode] = {"available": condition} | alternatives[mode]
    return {"kind": "logit", "nests": nests(list(MODES[:3]), "nest_scale"), "alternatives": alternatives}


def zonal(*names: str) -> Spec:
    return {name: {"type": "continuous", "by": "zone"} for name in names}


def sizes(kinds: tuple[str, ...], variable: str) -> tuple[Spec, Spec]:
    """The size terms of each purpose, and their variables."""
    terms = {f"({variable} == '{k}') * {name}[place]": w for k in kinds for name, w in SIZES[k].items()}
    return terms, zonal(*dict.fromkeys(name for kind in kinds for name in SIZES[kind]))


def place_bundle(group: str, slopes: dict[str, Spec], fitted: dict[str, Spec]) -> Spec:
    """The bundle that chooses a zone and a mode, for work, school or another tour."""
    origin, place = ("base_zone", "place") if group == "tour" else ("home_zone", f"{group}_zone")
    distance = f"sqrt(car_miles[{origin}, {place}])"
    if group == "work":
        name, description = (
            "region_workplace",
            "A worker's zone of work, balanced to jobs, and the mode to it.",
        )
        variables, destination = (
            zonal("jobs"),
            {"size": {"jobs[work_zone]": 1}, "capacity": "jobs[work_zone]"},
        )
        utility = {distance: "b_distance_work"}
    elif group == "school":
        name, description = "region_school", "A student's zone of school or college, and the mode to it."
        levels = {"type": "category", "levels": ["primary", "high", "college"]}
        places = dict(
            zip(levels["levels"], ["school_age", "high_school_places", "college_places"], strict=True)
        )
        variables = {"school_level": levels} | zonal(*places.values())
        destination = {"size": {f"(school_level == '{k}') * {n}[school_zone]": 1 for k, n in places.items()}}
        utility = {
            f"(school_level != 'college') * {distance}": "b_distance_pupil",
            f"(school_level == 'college') * {distance}": "b_distance_college",
        }
    else:
        name = "region_tours"
        description = "The zone of a tour's main activity and the tour's mode, but for work and school."
        terms, variables = sizes(TYPES, "tour_type")
        variables = {"can_cycle": {"type": "flag", "description": "Has a bicycle at hand"}} | variables
        destination = {"size": terms}
        utility = {f"(tour_type == '{kind}') * {distance}": f"b_distance_{kind}" for kind in TYPES}
    share, dearer = COSTS[group]
    skims = {
        "car_miles": "miles by road",
        "walk_miles": "miles on foot; missing where there is no path",
        "car_time": "minutes one way, from door to door",
        "car_ends": "of those, the minutes outside the car, divided by the miles if there are more than 1",
        "car_money": "dollars of 2022 one way, with half the parking",
        "transit_time": "minutes one way, from door to door; missing without a path",
        "transit_ends": "of those, the minutes of waiting and access, divided likewise",
        "transit_money": "dollars of 2022 one way",
    }
    surplus = {"cost": "b_cost", "per": f"{LOGSUM} * {dearer / 2} * {INCOME}"}  # a tour goes both ways
    return {
        "format": 1,
        "name": name,
        "description": description,
        "source": SOURCE.format(
            share=share,
            cost=""
            if dearer == 1
            else f" It is also ASSUMED that cost matters {dearer} times as much as for work.",
            sizes=", and the size terms" * (group != "work"),
        ),
        "variables": {origin: {"type": "zone"}}
        | unit_variables(group)
        | variables
        | zonal("job_density", "home_density")
        | {key: {"type": "continuous", "by": "zone_pair", "unit": unit} for key, unit in skims.items()},
        "parameters": slopes
        | {key: fitted[key] for key in ("b_bike_time", "b_walk_time")}
        | {key: DISTANCE[key.removeprefix("b_distance_")] for key in utility.values()},
        "outcomes": {
            place: {"kind": "destination", **destination}
            | {"utility": utility | {f"logsum({group}_mode)": LOGSUM}, "surplus": surplus},
            f"{group}_mode": mode_outcome(group, origin, place, fitted),
        },
    }


def stop_bundle(slopes: dict[str, Spec]) -> Spec:
    """The bundle that chooses the zone of a stop."""
    terms, variables = sizes(TYPES[:5], "stop_type")
    # A minute and a dollar of a detour weigh what they do in the choice of a tour's zone.
    minute = round(LOGSUM * slopes["b_time"]["value"] / 2, 5)
    legs = {"from_zone, place": "", "to_zone, place": "", "from_zone, to_zone": "-"}
    by_mode = "where(chain_mode == 'walk', 10, where(chain_mode in ['bike', 'transit'], 3, 1))"
    utility = {f"{sign}effort[{ends}, chain_mode]": "b_effort" for ends, sign in legs.items()}
    utility |= {f"{sign}{by_mode} * car_miles[{ends}]": "b_detour" for ends, sign in legs.items()}
    effort = "One skim for each mode, the same in both directions"
    return {
        "format": 1,
        "name": "region_stops",
        "description": "The zone of a stop between two places, by its detour in the tour's mode.",
        "source": "ASSUMED: the coefficient of the detour's miles, and its multiples for the slower modes. "
        "Minutes and dollars weigh about what they do in region_tours at an income of $100,000. "
        f"BORROWED from {PROTOTYPE}: the size terms.",
        "variables": {
            "from_zone": {"type": "zone"},
            "to_zone": {"type": "zone"},
            "stop_type": {"type": "category", "levels": list(TYPES[:5])},
            "chain_mode": {"type": "category", "levels": list(MODES)},
            **variables,
            "car_miles": {"type": "continuous", "by": "zone_pair", "unit": "miles by road"},
            "effort": {
                "type": "continuous",
                "by": "zone_pair",
                "unit": "minutes, with 10 for each dollar",
                "description": effort,
            },
        },
        "parameters": {"b_effort": minute, "b_detour": -0.4},
        "outcomes": {
            "place": {
                "kind": "destination",
                "size": terms,
                "utility": utility,
                "surplus": {"cost": "b_effort", "per": 10},
            }
        },
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("survey", type=Path)
    parser.add_argument("work_trips", type=Path)
    parser.add_argument("-o", "--output", type=Path, default=BUNDLES, help="left out, they are replaced")
    arguments = parser.parse_args()
    slopes, tours = fit_1990(arguments.work_trips), survey_tours(arguments.survey)
    print(
        f"An hour is worth ${60 * slopes['b_time']['value'] / slopes['b_cost']['value']:.2f} at $100,000.\n"
    )
    bundles = [place_bundle(group, slopes, fit_2022(group, tours, slopes)) for group in COSTS]
    for bundle in (*bundles, stop_bundle(slopes)):
        path = arguments.output / f"{bundle['name']}.yaml"
        path.write_text(to_yaml(bundle), encoding="utf-8")
        abm.load_model(path)


if __name__ == "__main__":
    main()
