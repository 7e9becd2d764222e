"""A run file's `report` key: headlines, labels, observed figures and charts. No result depends on it."""

import dataclasses
import hashlib
import itertools
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import pydantic
from pydantic import BeforeValidator, Field

from ..documents.document import Place
from ..documents.schemas import Names, Schema
from ..documents.yaml_reading import parse_document
from ..model.expressions import Expression, make_node
from ..model.parameters import Formula
from ..problems import InputError, Problems, listing, suggest
from .known_figure import KnownFigureSpec

REPORT = "report"
VEHICLES = "emissions"  # stands in place of a table in the names of emissions.csv's measures

MeasureKey = tuple[str, str]  # table, measure

_WORDS = {"kind", "label", "unit", "description"}
_SUMMED = {"table", "by", "of", "where"}
_CHART_KEYS = {  # by kind: the keys that it needs, and the others that it takes
    "map": ({"table", "by"}, _SUMMED | {"statistic"}),
    "bars": ({"table", "by"}, _SUMMED | {"statistic"}),
    "shares": ({"table", "by"}, _SUMMED),
    "histogram": ({"table", "by"}, _SUMMED | {"statistic", "edges"}),
    "hours": ({"table", "by"}, _SUMMED | {"statistic"}),
    "measures": ({"measures"}, {"statistic"}),
    "timeline": ({"table", "start", "end"}, {"by", "where", "before", "after"}),
}
_EXPRESSIONS = ("by", "of", "where", "start", "end", "before", "after")
_BLOCK = re.compile(rb"^report:.*\n?(?:[ \t#\r].*\n?|\n)*", re.MULTILINE)


class LabelSpec(Schema):
    """The words that a report uses for something. Text alone is its label."""

    label: str | None = None
    unit: str = ""
    description: str = ""


class GroupLabelSpec(LabelSpec):
    """The words for a column that makes groups, and for its levels."""

    levels: dict[str, str] = Field({}, description="The label of each level, in the order to show them")


def _as_label(given: Any) -> Any:
    return {"label": given} if isinstance(given, str) else given


Label = Annotated[LabelSpec, BeforeValidator(_as_label, json_schema_input_type=str | LabelSpec)]
GroupLabel = Annotated[
    GroupLabelSpec, BeforeValidator(_as_label, json_schema_input_type=str | GroupLabelSpec)
]


class ChartSpec(LabelSpec):
    """One picture, and the table and columns that feed it."""

    kind: Literal["map", "bars", "shares", "histogram", "hours", "measures", "timeline"]
    table: str | None = None
    by: Formula | None = Field(None, description="The zone, category, amount or time of each row")
    of: Formula | None = Field(None, description="What is added up; left out, rows are counted")
    where: Formula | None = None
    statistic: Literal["total", "mean", "share"] | None = None
    edges: list[float] = Field([], max_length=100, description="Where a histogram's bars meet")
    measures: Names = Field([], description="Measures of the summary, with a bar for each")
    start: Formula | None = Field(None, description="Minutes after midnight")
    end: Formula | None = None
    before: Formula | None = Field(None, description="What is done before a day's first row")
    after: Formula | None = Field(None, description="What is done between a row's end and the next's start")

    @pydantic.model_validator(mode="after")
    def _fits_its_kind(self) -> Self:
        needed, others = _CHART_KEYS[self.kind]
        if lacking := sorted(key for key in needed if not getattr(self, key)):
            raise ValueError(f"a chart of kind `{self.kind}` needs `{lacking[0]}`")
        if extra := sorted(self.model_fields_set - needed - others - _WORDS):
            raise ValueError(f"a chart of kind `{self.kind}` has no `{extra[0]}`")
        if self.statistic == "mean" and not (self.of or self.measures):
            raise ValueError("a mean needs `of`, which says what is averaged")
        if any(low >= high for low, high in itertools.pairwise(self.edges)):
            raise ValueError("`edges` should rise")
        return self

    @property
    def data_keys(self) -> dict[str, Any]:
        """Its keys apart from the words, which can change without a new run."""
        return self.model_dump(exclude=set(LabelSpec.model_fields))

    @property
    def shown_statistic(self) -> str:
        """Its `statistic`, or that which its kind has if none is given."""
        usual = {"shares": "share", "histogram": "share", "measures": "mean"}
        return self.statistic or usual.get(self.kind, "total")


class ObservedSpec(KnownFigureSpec):
    """A figure from a survey or a count, to set beside the base."""

    measure: str | None = None
    chart: str | None = Field(None, description="In place of `measure`: the chart whose bar `group` names")
    target: bool = Field(False, description="Whether the model was calibrated or fitted to this figure")
    label: str | None = None
    source: str = ""

    @pydantic.model_validator(mode="after")
    def _names_one_line(self) -> Self:
        if (self.measure is None) == (self.chart is None) or (self.chart and self.group == "all"):
            raise ValueError("an observed figure has `measure`, or else `chart` and `group`")
        return self

    @property
    def measure_name(self) -> str:
        """The measure, after its table if that is given."""
        return f"{self.table}.{self.measure}" if self.table else str(self.measure)


def _is_dropped(chart: Any) -> bool:
    return str(chart).casefold() == "false"


class ReportSpec(Schema):
    """What the report and the terminal show, and in which words."""

    title: str = ""
    headlines: Names = Field([], description="Measures, such as persons.miles or emissions.co2_tonnes")
    measures: dict[str, Label] = {}
    groups: dict[str, GroupLabel] = {}
    scenarios: dict[str, Label] = {}
    observed: list[ObservedSpec] = []
    charts: dict[str, ChartSpec] = Field({}, max_length=50, description="Left out, they follow the columns")
    shape_id: str | None = Field(None, description="The property of the shapes that holds the zone's id")

    @pydantic.field_validator(
        "charts", mode="before", json_schema_input_type=dict[str, ChartSpec | Literal[False]]
    )
    @classmethod
    def _without_dropped(cls, charts: Any) -> Any:
        """`false` takes out a chart of an extended file."""
        if not isinstance(charts, dict):
            return charts
        return {name: own for name, own in charts.items() if not _is_dropped(own)}

    @pydantic.model_validator(mode="before")
    @classmethod
    def _without_figures_of_dropped(cls, data: Any) -> Any:
        """A chart that is taken out takes its observed figures with it."""
        given = data if isinstance(data, dict) else {}
        charts, observed = given.get("charts"), given.get("observed")
        if not (isinstance(charts, dict) and isinstance(observed, list)):
            return data
        dropped = [name for name, own in charts.items() if _is_dropped(own)]
        kept = [own for own in observed if not (isinstance(own, dict) and own.get("chart") in dropped)]
        return data | {"observed": kept}

    @pydantic.model_validator(mode="after")
    def _observed_fit_their_charts(self) -> Self:
        for own in (own for own in self.observed if own.chart):
            if (chart := self.charts.get(str(own.chart))) is None or chart.kind == "timeline":
                known = [name for name, other in self.charts.items() if other.kind != "timeline"]
                raise ValueError(f"`observed` names no chart of figures{suggest(str(own.chart), known)}")
            if own.statistic != chart.shown_statistic:
                raise ValueError(
                    f"the chart '{own.chart}' shows a {chart.shown_statistic}, "
                    f"but `observed` gives a {own.statistic} for it"
                )
        return self


@dataclass(frozen=True, eq=False)
class Presentation:
    """A run's `report` key, with the expressions of its charts parsed."""

    spec: ReportSpec = field(default_factory=ReportSpec)
    expressions: Mapping[str, Mapping[str, Expression]] = field(default_factory=dict)  # by chart and key


def read_presentation(spec: ReportSpec, top: Place, read: Callable[[str, Place], Expression]) -> Presentation:
    """The presentation of the run file at `top`. `read` parses an expression."""
    expressions: dict[str, dict[str, Expression]] = {}
    for name, chart in spec.charts.items():
        numeric = {"of", "start", "end"} | ({"by"} if chart.kind in ("histogram", "hours") else set())
        own = expressions[name] = {}
        for key in _EXPRESSIONS:
            if (text := getattr(chart, key)) is not None:
                own[key] = read(text, top / REPORT / "charts" / name / key)
                if key in numeric:  # adding 0 makes text an error, which the check before the run finds
                    root = make_node("+", (own[key].root, make_node("number", content=0.0)))
                    own[key] = dataclasses.replace(own[key], root=root)
    return Presentation(spec, expressions)


@contextmanager
def checking(place: Place, problems: Problems) -> Iterator[None]:
    """A block that gathers the errors of one entry of `report`. Those of an extended file are warnings."""
    try:
        yield
    except InputError as error:
        prefixes = (place.keys[:length] for length in range(len(place.keys), 0, -1))
        if next((keys for keys in prefixes if keys in place.document.lines), ()) in place.document.labels:
            problems.warnings |= {
                f"{cause.rstrip('?')}; the report leaves it out": None for cause in error.problems
            }
        else:
            problems.errors |= dict.fromkeys(error.problems)


def measures_named(name: str, keys: Collection[MeasureKey]) -> list[MeasureKey]:
    """The measures that `table.measure`, or a measure's name alone, may stand for."""
    return [key for key in keys if ".".join(key) == name] or [key for key in keys if key[1] == name]


def find_measure(name: str, keys: Collection[MeasureKey], place: object) -> MeasureKey:
    """The one measure that a name stands for, or an error at `place`."""
    found = measures_named(name, keys)
    if len(found) > 1:
        raise InputError(
            f"{place}: several tables have '{name}'; write one of {listing(map('.'.join, found))}"
        )
    if not found:
        known = [".".join(key) if "." in name else key[1] for key in keys]
        raise InputError(f"{place}: the run has no measure '{name}'{suggest(name, known)}")
    return found[0]


def digest_without_report(path: Path) -> str:
    """SHA-256 of a run file without the lines of its `report` key, so that new labels make no new run."""
    content = path.read_bytes()
    if (rest := _BLOCK.sub(b"", content, 1)) != content:
        try:
            whole, other = (
                parse_document(own.decode("utf-8-sig", "replace"), "").data for own in (content, rest)
            )
            content = rest if other == {key: own for key, own in whole.items() if key != REPORT} else content
        except InputError:
            pass  # the other keys cannot stand without it, so the whole file counts
    return hashlib.sha256(content).hexdigest()
