"""Each trip with its clock times, purposes and mode, and what they add to the tours."""

import pandas as pd

from . import codes
from .attributes import id_within

ATTENDED = ("work", "school")
_ACTIVITIES = {
    "home": codes.AT_HOME,
    "work": codes.AT_WORK,
    "school": (6, 7),  # and day care
    "change_of_mode": (codes.CHANGE_OF_MODE,),
    "shopping": codes.PURPOSES["shopping"],
    "social": codes.PURPOSES["social"],
    "recreation": (*codes.PURPOSES["recreation"], 18),  # and rest or vacation
    "personal": (*codes.PURPOSES["personal"], 97),  # and "something else"
    "escort": (10,),
}
_PURPOSE_OF = {code: purpose for purpose, activities in _ACTIVITIES.items() for code in activities}
_UNDRIVEN_MODES = {"bicycle": "bike", **{mode: mode for mode in ("school_bus", "transit", "walk", "other")}}
_COLUMNS = [
    "trip_id", "tour_id", "person_id", "household_id", "weight", "weekday_weight", "trip_number", "depart",
    "arrive", "from_home", "to_home", "is_loop", "trip_purpose", "activity_minutes", "trip_mode",
    "trip_miles", "party",
]  # fmt: skip


def describe_trips(diary: pd.DataFrame, persons: pd.DataFrame) -> pd.DataFrame:
    """The columns of trips.csv, on the index of `diary`."""
    chains, weights = diary.groupby("chain"), persons.set_index("person_id")
    closed = chains.from_home.transform("first") & chains.to_home.transform("last")
    tour_number = (closed & diary.from_home).groupby(diary.person_id).cumsum()
    purpose, depart = diary.activity.map(_PURPOSE_OF), diary.start + codes.DAY_STARTS
    # On a loop the trip itself is the activity, with any stay away from home.
    stay = diary.dwell_minutes.mask(diary.is_last).mask(diary.is_loop & (diary.to_home | diary.is_last), 0)
    minutes = (stay + diary.travel_minutes.where(diary.is_loop, 0)).clip(lower=1)
    mode = diary["mode"].map(_UNDRIVEN_MODES).fillna("ride").mask(diary.drove, "drive")
    return diary.assign(
        trip_id=id_within(diary.person_id, diary.trip_number),
        tour_id=id_within(diary.person_id, tour_number).astype("Int64").where(closed),
        weight=diary.person_id.map(weights.weight),
        weekday_weight=diary.person_id.map(weights.weekday_weight),
        depart=depart.astype("Int64"),
        arrive=(depart + diary.travel_minutes).astype("Int64"),
        trip_purpose=purpose,
        activity_minutes=minutes.where(~purpose.isin(["home", "change_of_mode"])).astype("Int64"),
        trip_mode=mode.where(diary["mode"].notna() | diary.drove),
        trip_miles=diary.miles.round(4),
        party=diary.party.astype("Int64"),
    )[_COLUMNS]


def is_activity(trips: pd.DataFrame) -> pd.Series:
    """A mask of the trips that lead to work, school or an episode."""
    return ~trips.trip_purpose.isin(["home", "change_of_mode"])


def summarise_tours(trips: pd.DataFrame, tours: pd.DataFrame) -> pd.DataFrame:
    """Each tour's main purpose and mode, one-way miles and clock times, on the index of `tours`."""
    trips = trips[trips.tour_id.notna()]
    stops = trips[is_activity(trips)]
    priority = stops.trip_purpose.map({"work": 0, "school": 1}).fillna(2)
    ranked = stops.assign(priority=priority).sort_values(
        ["priority", "activity_minutes", "trip_id"], ascending=[True, False, True]
    )
    main = ranked.drop_duplicates("tour_id").set_index("tour_id")
    covered = trips.groupby(["tour_id", "trip_mode"], dropna=False).trip_miles.transform("sum")
    by_tour = trips.groupby("tour_id")
    summary = pd.DataFrame(
        {
            "main_purpose": main.trip_purpose,
            "first_purpose": stops.groupby("tour_id").trip_purpose.first(),
            "main_mode": trips.loc[covered.groupby(trips.tour_id).idxmax()].set_index("tour_id").trip_mode,
            "one_way_miles": _one_way_miles(trips, main),
            "leaves_home": by_tour.depart.first(skipna=False),
            "returns_home": by_tour.arrive.last(skipna=False),
        }
    )
    return summary.reindex(tours.tour_id).set_axis(tours.index)


def _one_way_miles(trips: pd.DataFrame, main: pd.DataFrame) -> pd.Series:
    """For each tour, the shorter of the ways to and from its `main` stop, which has the smaller detour."""
    tour = trips.tour_id
    out = trips.trip_number <= tour.map(main.trip_number).astype(float)
    there, back = (trips.trip_miles.where(leg, 0).groupby(tour).sum() for leg in (out, ~out))
    has_both_ways = out.groupby(tour).any() & (~out).groupby(tour).any()
    miles = there.clip(upper=back).where(has_both_ways, (there + back) / 2)
    return miles.mask(trips.trip_miles.isna().groupby(tour).any()).round(4)
