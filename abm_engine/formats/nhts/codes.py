"""What the survey's codes mean, in the words that the imported files use."""


def _from_one(*levels: str) -> dict[int, str]:
    return dict(enumerate(levels, start=1))


YES, NO, SKIPPED = 1, 2, -1
FIRST_MONTH, LAST_MONTH = 202201, 202301

DAYS = _from_one("sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday")
WEEKDAYS = (2, 3, 4, 5, 6)
REGIONS = _from_one("northeast", "midwest", "south", "west")
DIVISIONS = _from_one(
    "new_england", "middle_atlantic", "east_north_central", "west_north_central", "south_atlantic",
    "east_south_central", "west_south_central", "mountain", "pacific",
)  # fmt: skip
URBAN_SIZES = _from_one(
    "under_200k", "200k_to_500k", "500k_to_1m", "over_1m_with_rail", "over_1m_without_rail", "not_urbanized"
)
METRO_SIZES = _from_one("under_250k", "250k_to_500k", "500k_to_1m", "1m_to_3m", "over_3m", "not_metro")
HOME_TYPES = _from_one("detached", "attached", "apartment", "mobile_home", "other")
OWNED_HOMES = (1, 2)
INCOME_CLASSES = _from_one(
    "under_10k", "10k_to_15k", "15k_to_25k", "25k_to_35k", "35k_to_50k", "50k_to_75k", "75k_to_100k",
    "100k_to_125k", "125k_to_150k", "150k_to_200k", "over_200k",
)  # fmt: skip
# Midpoints. The top class is open, so its figure is an assumption.
INCOME_DOLLARS = dict(
    enumerate(
        (5_000, 12_500, 20_000, 30_000, 42_500, 62_500, 87_500, 112_500, 137_500, 175_000, 250_000), start=1
    )
)
RACES = _from_one("white", "black", "asian") | dict.fromkeys((4, 5, 6, 97), "other")

WORKING_AGE = 16  # questions on work, driving and education are skipped only below it
SENIOR_AGE = 65
FULL_TIME_HOURS = 35
SOME_COLLEGE = 4
WORKPLACES = _from_one("fixed", "varies", "home", "on_the_road")
TELEWORK = _from_one("never", "some_days", "most_days", "always")
TELEWORK_DAYS = {1: 0.0, 2: 1.5, 3: 3.5, 4: 5.0}

VEHICLE_TYPES = _from_one("car", "van", "suv", "pickup", "other_truck", "motorhome", "motorcycle") | {
    97: "other"
}
MODELLED_VEHICLES = ("car", "van", "suv", "pickup")
FUELS = _from_one("gasoline", "diesel", "biodiesel", "plug_in_hybrid", "electric", "hybrid") | {97: "other"}

MODES = (
    _from_one(*MODELLED_VEHICLES)
    | {6: "motorhome", 7: "motorcycle", 9: "school_bus", 20: "walk"}
    | dict.fromkeys((8, 10, 11, 12, 13, 17, 22), "transit")
    | dict.fromkeys((15, 16), "taxi")
    | dict.fromkeys((18, 19), "bicycle")
    | dict.fromkeys((14, 21), "other")
)

ACTIVITIES = (*range(1, 20), 97)
AT_HOME = (1, 2)
AT_WORK = (3, 4, 5)
CHANGE_OF_MODE = 9
PURPOSES = {
    "shopping": (13,),
    "social": (8, 12, 17, 19),  # volunteering, meals, visits, religious and community activities
    "recreation": (15, 16),  # and exercise
    "personal": (11, 14),  # health care and errands
}
BLOCKS = ("before_work", "home_to_work", "work_based", "work_to_home", "after_home")
DAY_MINUTES = 1440
DAY_STARTS = 4 * 60  # minutes after midnight
