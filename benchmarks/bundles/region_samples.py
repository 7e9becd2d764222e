"""The rows that the region_ bundles are fitted on, made from the weekdays of an imported survey."""

from pathlib import Path

import numpy as np
import pandas as pd
from refitting import WEIGHT
from scipy.special import ndtri

PURPOSES = ("shopping", "social", "recreation", "personal", "escort")
WAKING_MINUTES, LEAST_FREE_MINUTES = 1140, 120
LONGEST_COMMUTE = 100
MOST_TRIPS = 30  # one person dropped off passengers 33 times, which is a job and not an errand
LONGEST_ESCORT = 120  # a longer stay after dropping someone off is taken for an unreported activity
SHORTEST_HOME_STAY = 5  # clock times are rounded to five minutes, and the logarithm magnifies that

# The hour at which each bin begins. The first and last also take whatever lies beyond them.
START_HOURS, STAY_HOURS, LEAVE_HOURS = range(4, 22), range(14), range(4, 22)
HOME_STAY_BANDS = (0, 15, 30, 60, 120, 240, 420)  # the minutes at which each begins

Tables = dict[str, pd.DataFrame]


def read_samples(survey: Path) -> Tables:
    """Each bundle's rows, by its name, with its variables and its observed outcomes."""
    households, persons, days, tours, trips, episodes = (
        pd.read_csv(survey / f"{name}.csv").query(f"{WEIGHT} > 0")
        for name in ("households", "persons", "days", "tours", "trips", "episodes")
    )
    persons = _with_parent(_with_parent(persons, days, "person_id"), households, "household_id")
    persons = _with_inputs(persons, road_miles_per_straight_mile(persons, tours))
    allowed = persons.eval(
        "attends == 'none' or (attends == 'work' and has_workplace) or (attends == 'school' and has_school)"
    )
    persons = persons[allowed]
    episodes = episodes.rename(columns={"episode_purpose": "purpose"})
    too_long = (episodes.purpose == "escort") & (episodes.minutes > LONGEST_ESCORT)
    episodes["minutes"] = episodes.minutes.mask(too_long, LONGEST_ESCORT)
    days = _known_days(persons, episodes, tours)
    episodes = _ordered(_with_parent(episodes.drop(columns=WEIGHT), days, "person_id"))
    attending, free = days.query("attends != 'none'"), days.query("attends == 'none' and episodes > 0")
    home_based = episodes.block.isin(["before_work", "after_home", "free_day"])
    return {
        "region_attendance": persons,
        "region_schedule": attending.assign(
            **_binned("start", attending.start, START_HOURS, "at"),
            **_binned("stay", attending.stay, STAY_HOURS, "for"),
        ),
        "region_time": days.query("time_rest > 0"),
        "region_episodes": episodes.query("episodes > 1"),
        "region_blocks": episodes.query("attends != 'none'"),
        "region_chaining": episodes[home_based & episodes.previous_purpose.notna()],
        "region_departure": free.assign(**_binned("leave", free.leaves_home, LEAVE_HOURS, "at")),
        "region_home_stays": _home_stays(tours, trips, days),
        "region_tour_attributes": _driven_tours(tours, persons),
    }


def _with_parent(table: pd.DataFrame, parent: pd.DataFrame, key: str) -> pd.DataFrame:
    """The rows of `table` that have a row in `parent`, with the columns of it that they lack."""
    inherited = parent[[key, *parent.columns.difference(table.columns)]]
    return table.merge(inherited, on=key, validate="many_to_one").copy()  # the copy joins up its many columns


def road_miles_per_straight_mile(persons: pd.DataFrame, tours: pd.DataFrame) -> float:
    """The median ratio of the two distances to a fixed workplace, on tours straight there and back."""
    direct = tours.query("main_purpose == 'work' and trips == 2").merge(persons, on="person_id")
    direct = direct.query("workplace == 'fixed' and commute_miles > 0")
    return float((direct.one_way_miles / direct.commute_miles).median())


def _with_inputs(persons: pd.DataFrame, circuity: float) -> pd.DataFrame:
    has_workplace = persons.workplace.isin(["fixed", "varies", "on_the_road"])
    miles = (circuity * persons.commute_miles).clip(upper=LONGEST_COMMUTE)
    # The chain gives all of these workers a distance, so 0 cannot stand for an unknown one.
    miles = miles.where(persons.workplace.isin(["fixed", "varies"]))
    return persons.assign(
        has_workplace=has_workplace,
        has_school=(persons.student == 1) | (persons.age < 18),
        commute_distance=miles.fillna(miles.median()).where(has_workplace, 0),
        members=persons.day_minutes // 1440,
        **{f"{kind}_count": persons[f"{kind}s"] for kind in ("car", "van", "suv", "pickup")},
        has_other_vehicle=persons.other_vehicles > 0,
    )


def _known_days(persons: pd.DataFrame, episodes: pd.DataFrame, tours: pd.DataFrame) -> pd.DataFrame:
    """The persons whose day is known, weighted up to stand for those whose day is not.

    A day without a trip is always known, so the survey's own weights would keep too many people at home.
    """
    alike = [persons.attends, persons.day_trips > 0]
    everyone = persons[WEIGHT].groupby(alike).transform("sum")
    usable = (persons.day_known == 1) & (persons.day_trips <= MOST_TRIPS)
    known = (persons[WEIGHT] * usable).groupby(alike).transform("sum")
    days = persons.assign(**{WEIGHT: persons[WEIGHT] * everyone / known})[usable].set_index("person_id")
    for purpose in PURPOSES:
        minutes = episodes[episodes.purpose == purpose].groupby("person_id").minutes.sum()
        days[f"time_{purpose}"] = minutes.reindex(days.index, fill_value=0)
        days[f"episodes_{purpose}"] = days[f"count_{purpose}"]
    away = days[[f"time_{purpose}" for purpose in PURPOSES]].sum(axis=1)
    free = (WAKING_MINUTES - days.stay - days.commute_minutes).clip(lower=LEAST_FREE_MINUTES)
    first = episodes.drop_duplicates("person_id").set_index("person_id")
    # The chain has one tour to work or school, and none without an activity.
    home_based = episodes[episodes.block.isin(["before_work", "after_home", "free_day"])]
    other_tours = home_based.groupby("person_id").tour_id.nunique().reindex(days.index, fill_value=0)
    return days.assign(
        away_minutes=away,
        free_minutes=free,
        time_rest=free - away,
        episodes=days[[f"episodes_{purpose}" for purpose in PURPOSES]].sum(axis=1),
        tours=other_tours + (days.attends != "none"),
        first_purpose=first.purpose,
        leaves_home=first.tour_id.map(tours.set_index("tour_id").leaves_home),
    ).reset_index()


def _binned(name: str, minutes: pd.Series, hours: range, prefix: str) -> dict[str, pd.Series]:
    """The hour's bin as an alternative's name, and the minutes from its middle, if they are within it."""
    hour = (minutes // 60).clip(hours[0], hours[-1]).astype(int)
    offset = minutes - (60 * hour + 30)
    return {
        name if name == "leave" else f"{name}_hour": f"{prefix}_" + hour.astype(str),
        f"{name}_offset": offset.where(offset.abs() <= 30),
        f"observed_{name}": minutes,
    }


def _ordered(episodes: pd.DataFrame) -> pd.DataFrame:
    """The episodes, which are in the order of the day, with their shares, ranks and links."""
    place = episodes.groupby("person_id").cumcount()
    log_minutes = np.log(episodes.minutes).groupby([episodes.person_id, episodes.purpose])
    count = log_minutes.transform("size")
    # Deviations from a mean of n have only (n - 1) / n of the variance.
    deviation = (np.log(episodes.minutes) - log_minutes.transform("mean")) / np.sqrt(1 - 1 / count)
    previous = episodes.groupby(["person_id", "block"])[["purpose", "minutes", "tour_id"]].shift()
    return episodes.assign(
        share=np.exp(deviation.where(count > 1)),
        rank=ndtri((place + 0.5) / episodes.episodes),
        previous_purpose=previous.purpose,
        previous_minutes=previous.minutes,
        link=np.where(episodes.tour_id == previous.tour_id, "extends", "starts"),
    )


def _home_stays(tours: pd.DataFrame, trips: pd.DataFrame, days: pd.DataFrame) -> pd.DataFrame:
    """A row for each tour that follows another, unless the stay between them interrupts work or school."""
    tours = _with_parent(tours[tours.first_purpose.notna()].drop(columns=WEIGHT), days, "person_id")
    attending = trips[trips.trip_purpose == trips.person_id.map(days.set_index("person_id").attends)]
    first, last = (
        tours.person_id.map(attending.groupby("person_id").tour_id.agg(end)) for end in ("min", "max")
    )
    parts = {
        "free_day": tours.attends == "none",
        "before_work": tours.tour_id <= first,
        "after_home": tours.tour_id > last,
    }
    minutes = tours.leaves_home - tours.groupby("person_id").returns_home.shift()
    stays = tours.assign(
        part=np.select(list(parts.values()), list(parts), ""),
        next_purpose=tours.first_purpose,
        home_minutes=minutes.clip(lower=SHORTEST_HOME_STAY),
    )
    stays = stays[stays.home_minutes.notna() & (stays.part != "")]
    bands = [f"from_{edge}" for edge in HOME_STAY_BANDS]
    return stays.assign(
        home_band=pd.cut(stays.home_minutes, [*HOME_STAY_BANDS, np.inf], right=False, labels=bands)
    )


def _driven_tours(tours: pd.DataFrame, persons: pd.DataFrame) -> pd.DataFrame:
    driven = tours.query("main_mode == 'drive' and person_miles > 0 and main_purpose.notna()")
    return _with_parent(driven, persons, "person_id").assign(
        vehicle=lambda rows: rows.vehicle.where(rows.household_vehicle == 1).fillna("other"),
        is_complex=lambda rows: rows.complexity == "complex",
        tour_miles=lambda rows: rows.person_miles,
        tour_purpose=lambda rows: rows.main_purpose,
    )
