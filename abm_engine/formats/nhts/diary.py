"""Each trip in its person's day: where it leads, which chain it is part of, and who drove it."""

import pandas as pd

from . import codes
from .attributes import id_within
from .import_log import ImportLog

_SAME_MILES = 0.01


def build_diary(rows: pd.DataFrame, vehicles: pd.DataFrame, log: ImportLog) -> pd.DataFrame:
    """A row for each trip, in the order of each person's day."""
    person = id_within(rows.HOUSEID, rows.PERSONID)
    is_first, is_loop = ~person.duplicated(), rows.LOOP_TRIP == codes.YES
    to_home, starts_home = _ends_at_home(rows, is_first, is_loop), rows.WHYFROM.isin(codes.AT_HOME)
    from_home = to_home.shift(fill_value=False).where(~is_first, starts_home)
    vehicle_id = id_within(rows.HOUSEID, rows.VEHID).astype("Int64").where(rows.VEHID != codes.SKIPPED)
    listed_type = vehicle_id.map(vehicles.set_index("vehicle_id").vehicle_type)
    clock = rows.STRTTIME // 100 * 60 + rows.STRTTIME % 100
    diary = pd.DataFrame(
        {
            "household_id": rows.HOUSEID,
            "person_id": person,
            "trip_number": rows.SEQ_TRIPID,
            "chain": (from_home | is_first).cumsum(),
            "from_home": from_home,
            "to_home": to_home,
            "is_last": ~person.duplicated(keep="last"),
            "is_loop": is_loop,
            "activity": rows.WHYTO,
            "is_stop": ~rows.WHYTO.isin([*codes.AT_HOME, codes.CHANGE_OF_MODE]),
            "to_work": rows.WHYTO.isin(codes.AT_WORK),
            "start": (clock - codes.DAY_STARTS) % codes.DAY_MINUTES,
            "travel_minutes": rows.TRVLCMIN,
            "dwell_minutes": rows.DWELTIME,
            "mode": rows.TRPTRANS.map(codes.MODES).where(vehicle_id.isna(), listed_type),
            "vehicle_id": vehicle_id,
            "drove": rows.DRVR_FLG == codes.YES,
            "party": rows.NUMONTRP,
            "miles": rows.TRPMILES.where(rows.TRPMILES >= 0),
            "survey_miles": rows.VMT_MILE.where(rows.VMT_MILE >= 0),
        }
    )
    # Where the two differ, VMT_MILE implies speeds of up to thousands of miles an hour.
    differs = diary.drove & ((diary.miles - diary.survey_miles).abs() > _SAME_MILES)
    log.note("changed", "trips", "VMT_MILE differs from the trip's distance, which is used", diary[differs])
    return _with_one_driver(diary, log)


def _ends_at_home(rows: pd.DataFrame, is_first: pd.Series, is_loop: pd.Series) -> pd.Series:
    """Whether each trip ends at home.

    A loop ends where it began: its WHYTO, such as exercise, is what was done on the way.
    """
    reported_home = rows.WHYTO.isin(codes.AT_HOME)
    known = reported_home.astype(float).where(reported_home | ~is_loop)
    known = known.mask(is_first & known.isna(), rows.WHYFROM.isin(codes.AT_HOME).astype(float))
    return known.ffill() == 1


def _with_one_driver(diary: pd.DataFrame, log: ImportLog) -> pd.DataFrame:
    """The diary with one driver for each trip: of members who report the same one, the first listed."""
    same_trip = ["vehicle_id", "start", "travel_minutes", "miles"]
    reported_drivers = (
        diary[diary.drove].dropna(subset=same_trip).round({"miles": 2}).groupby(same_trip).person_id
    )
    passengers = reported_drivers.transform("min").reindex(diary.index) < diary.person_id
    log.note("changed", "trips", "another member drove the same trip: now a passenger", diary[passengers])
    driver_count = reported_drivers.transform("nunique").reindex(diary.index)
    party = diary.party.mask((driver_count > 1) & ~(diary.party >= driver_count), driver_count)
    return diary.assign(drove=diary.drove & ~passengers, party=party)
