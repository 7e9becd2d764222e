"""Each person's observed day: a stay at work or school, and the episodes of five other purposes."""

import numpy as np
import pandas as pd

from . import codes
from .import_log import ImportLog
from .trips import ATTENDED, is_activity

EPISODE_PURPOSES = (*codes.PURPOSES, "escort")
_DAY_ENDS = codes.DAY_STARTS + codes.DAY_MINUTES


def observe_days(
    trips: pd.DataFrame, persons: pd.DataFrame, log: ImportLog
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The tables days.csv, with a row for each person, and episodes.csv, which covers the known days."""
    days = persons[["person_id", "household_id", "weight", "weekday_weight"]]

    def for_each_person(values: pd.Series, otherwise: object) -> pd.Series:
        return values.reindex(days.person_id, fill_value=otherwise).set_axis(days.index)

    attends = _attends(trips)
    faults = {reason: days.person_id.isin(trips.person_id[rows]) for reason, rows in _faults(trips).items()}
    known = ~log.note_first_reason("left empty", "persons", faults, days)
    days = days.assign(
        attends=for_each_person(attends, "none"),
        day_trips=for_each_person(trips.person_id.value_counts(), 0),
        day_known=known,
    )
    trips = trips[trips.person_id.isin(days.person_id[known])]
    attending = trips.trip_purpose == trips.person_id.map(attends)
    blocks = _blocks(trips, attending)
    episodes = _episodes(trips, blocks)
    totals = _attendance(trips, attending, blocks)
    for purpose in EPISODE_PURPOSES:
        minutes = episodes[episodes.episode_purpose == purpose].groupby("person_id").minutes
        totals |= {f"minutes_{purpose}": minutes.sum(), f"count_{purpose}": minutes.size()}
    observed = pd.DataFrame({name: for_each_person(values, 0) for name, values in totals.items()})
    return days.join(observed.astype("Int64").where(known, axis=0)), episodes


def _attends(trips: pd.DataFrame) -> pd.Series:
    """Work or school for each person who went to either. For both, it is where they spent longer."""
    minutes = trips[trips.trip_purpose.isin(ATTENDED)].groupby(["person_id", "trip_purpose"]).activity_minutes
    longest_last = minutes.sum().reset_index().sort_values("activity_minutes", kind="stable")
    return longest_last.groupby("person_id").trip_purpose.last()


def _faults(trips: pd.DataFrame) -> dict[str, pd.Series]:
    """For each reason that a day cannot be known, a mask of the trips that show it."""
    untimed = trips.arrive.isna() | (is_activity(trips) & trips.activity_minutes.isna())
    overlaps = trips.depart < trips.groupby("person_id").arrive.shift()
    return {
        "day: it began or ended away from home": trips.tour_id.isna(),
        "day: a trip or an activity has no times": untimed,
        "day: times overlap or run past its end": (overlaps | (trips.arrive > _DAY_ENDS)).fillna(False),
    }


def _blocks(trips: pd.DataFrame, attending: pd.Series) -> pd.Series:
    """Where each trip falls, relative to the first and last arrival at the place that the person attends."""
    places = trips[["trip_number", "tour_id"]].astype(float)
    arrivals = places.where(attending, axis=0).groupby(trips.person_id)
    first, last = arrivals.transform("min"), arrivals.transform("max")
    up_to_the_end_of = [
        places.tour_id < first.tour_id,
        places.trip_number <= first.trip_number,
        places.trip_number <= last.trip_number,
        places.tour_id == last.tour_id,
        places.tour_id > last.tour_id,
    ]
    return pd.Series(np.select(up_to_the_end_of, codes.BLOCKS, "free_day"), index=trips.index)


def _attendance(trips: pd.DataFrame, attending: pd.Series, blocks: pd.Series) -> dict[str, pd.Series]:
    """The arrival, the stay and the travel there and back, for each person who attends."""
    person, travel = trips.person_id, trips.arrive - trips.depart
    # Going straight from one place of work to another is part of the work.
    between = attending & attending.groupby(person).shift(fill_value=False) & ~trips.is_loop
    between &= ~trips.from_home
    commuting = blocks.isin(["home_to_work", "work_to_home"]) & ~trips.is_loop
    return {
        "start": trips.arrive.mask(trips.is_loop, trips.depart)[attending].groupby(person).first(),
        "stay": (trips.activity_minutes + travel.where(between, 0))[attending].groupby(person).sum(),
        "commute_minutes": travel[commuting].groupby(person).sum(),
    }


def _episodes(trips: pd.DataFrame, blocks: pd.Series) -> pd.DataFrame:
    rows = trips[trips.trip_purpose.isin(EPISODE_PURPOSES)]
    return (
        rows[["trip_id", "tour_id", "person_id", "household_id", "weight", "weekday_weight"]]
        .rename(columns={"trip_id": "episode_id"})
        .assign(
            episode_purpose=rows.trip_purpose,
            begins=rows.arrive.mask(rows.is_loop, rows.depart),
            minutes=rows.activity_minutes,
            block=blocks[rows.index],
        )
    )
