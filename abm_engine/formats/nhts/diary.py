"""Each trip in its person's day: where it leads, which chain it is part of, and who drove it."""

import pandas as pd

from . import codes
from .attributes import id_within
from .ledger import Ledger

_DAY_STARTS = 4 * 60
_SAME_MILES = 0.01


def build_diary(rows: pd.DataFrame, vehicles: pd.DataFrame, ledger: Ledger) -> pd.DataFrame:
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
            "start": (clock - _DAY_STARTS) % codes.DAY_MINUTES,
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
    ledger.note(
        "changed", "trips", "VMT_MILE differs from the trip's distance, which is used", diary[differs]
    )
    return _with_one_driver(diary, ledger)


def _ends_at_home(rows: pd.DataFrame, is_first: pd.Series, is_loop: pd.Series) -> pd.Series:
    """A loop ends where it began: its WHYTO, such as exercise, is what was done on the way."""
    said_home = rows.WHYTO.isin(codes.AT_HOME)
    known = said_home.astype(float).where(said_home | ~is_loop)
    known = known.mask(is_first & known.isna(), rows.WHYFROM.isin(codes.AT_HOME).astype(float))
    return known.ffill() == 1


def _with_one_driver(diary: pd.DataFrame, ledger: Ledger) -> pd.DataFrame:
    """Members sometimes each report driving the same trip. The first listed keeps it."""
    journey = ["vehicle_id", "start", "travel_minutes", "miles"]
    claims = diary[diary.drove].dropna(subset=journey).round({"miles": 2}).groupby(journey).person_id
    passengers = claims.transform("min").reindex(diary.index) < diary.person_id
    ledger.note("changed", "trips", "another member drove the same trip: now a passenger", diary[passengers])
    claimants = claims.transform("nunique").reindex(diary.index)
    party = diary.party.mask((claimants > 1) & ~(diary.party >= claimants), claimants)
    return diary.assign(drove=diary.drove & ~passengers, party=party)
