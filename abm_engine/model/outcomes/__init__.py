"""The kinds of outcome. A new kind is a module here and a line in KINDS."""

from .base import Outcome
from .choice import Choice
from .count import Count
from .event_count import EventCount
from .mdc import Mdc
from .regression import Regression
from .time_assignment import TimeAssignment

KINDS: dict[str, type[Outcome]] = {
    "probit": Choice,
    "logit": Choice,
    "regression": Regression,
    "mdc": Mdc,
    "count": Count,
    "event_count": EventCount,
    "time_assignment": TimeAssignment,
}
