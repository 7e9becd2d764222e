"""The keys of a run file."""

import re
from collections import Counter
from typing import Annotated, Any, Literal, Self

import pydantic
from pydantic import BeforeValidator, Field

from .. import limits
from ..documents.schemas import Names, Schema
from ..model.loading import Format
from ..model.parameters import Formula
from ..tables.options import ReadOptions
from ..zones.schema import SKIMS, ZONES, SkimFile, SkimsSpec, ZonesSpec
from .presentation import ReportSpec

_ACTIONS = ("multiply", "add", "set", "file", "replace_with", "independent", "shadow_prices")
Draws = Annotated[int, Field(ge=1, le=limits.DRAWS)]
Seed = Annotated[int, Field(ge=0, lt=2**64)]
BY_HOUR, BY_ZONE = "hour", "zone"
SPLIT_KEYS = {BY_HOUR: ("depart", "arrive"), BY_ZONE: ("origin", "destination")}  # of an activity


class SumSpec(Schema):
    """A sum over the rows of a table below."""

    table: str = Field(description="A table below this one")
    of: Formula = Field("1", description="Left out, rows are counted")
    where: Formula | None = None


class TableSpec(ReadOptions):
    """A table: its file or its `repeat`, and the columns that are derived on it."""

    file: str | None = None
    id: Names = Field([], description="For a repeated table, the name of the column that numbers its rows")
    weight: str | None = None
    parent: str | None = None
    key: Names = Field([], description="The columns that hold the parent's id, if they are named otherwise")
    repeat: str | dict[str, Formula] | None = Field(
        None, description="A count on the parent, or one for each kind of row: one row is made for each"
    )
    kind: str | None = Field(None, description="The name of the column that holds the kinds of `repeat`")
    order: Names = Field(
        [], description="Expressions that put the rows in order, for `previous` and the like"
    )
    within: str | None = Field(None, description="The table above whose rows each have their own order")
    records: dict[str, Literal["flag", "count", "continuous", "category", "zone", "clock"]] = Field(
        {}, description="Columns that the records have but the summary does not, with their types"
    )
    columns: dict[str, Formula] = Field({}, description="Derived, in order")
    sums: dict[str, SumSpec] = Field({}, description="Sums over child rows; reported like outcomes")
    results: dict[str, Formula] = Field({}, description="Derived after all steps; reported like outcomes")

    @pydantic.model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.repeat is None and not (self.file and self.id):
            raise ValueError("a table needs `file` and `id`, or else `parent` and `repeat`")
        if self.repeat is not None:
            if extra := sorted(self.model_fields_set & {"file", "key", *ReadOptions.model_fields}):
                raise ValueError(f"a table made by `repeat` has no `{extra[0]}`")
            if self.parent is None or len(self.id) > 1:
                raise ValueError(
                    "a table made by `repeat` needs a `parent`, and takes one name as `id` at most"
                )
        if isinstance(self.repeat, dict) != (self.kind is not None) or self.repeat == {}:
            raise ValueError(
                "`repeat` with a count for each kind of row needs `kind`, and nothing else takes it"
            )
        if isinstance(self.repeat, dict) and len(self.repeat) > limits.ROW_KINDS:
            raise ValueError(f"`repeat` has more than the limit of {limits.ROW_KINDS} kinds")
        if (self.order or self.within) and self.parent is None:
            raise ValueError("`order` and `within` need a `parent`")
        if self.key and self.parent is None:
            raise ValueError("`key` needs a `parent`")
        if len(set(self.id)) < len(self.id):
            raise ValueError("`id` lists a column twice")
        counts = Counter([*self.columns, *self.sums, *self.results])
        if twice := [name for name, count in counts.items() if count > 1]:
            raise ValueError(f"'{twice[0]}' is defined twice")
        return self


def _flag_or_names(given: Any) -> Any:
    """`observed` as a flag or a list, where the file may give one outcome's name alone."""
    if isinstance(given, str):
        return given if given.casefold() in ("true", "false", "yes", "no") else [given]
    if isinstance(given, bool) or (isinstance(given, list) and all(isinstance(own, str) for own in given)):
        return given
    raise ValueError("should be true, or a list of the model's outcomes")


class StepSpec(Schema):
    """A step: one model, simulated on the rows of one table."""

    model: str = Field(description="A path, or the name of a shipped bundle")
    table: str
    where: Formula | None = None
    report: bool | list[str] = Field(True, description="The outcomes that the summary and the records have")
    tastes: str | None = Field(None, description="A table above, under each row of which tastes are shared")
    observed: Annotated[bool | list[str], BeforeValidator(_flag_or_names)] = Field(
        False,
        description="The outcomes whose errors reproduce the table's own columns in the base",
    )
    compensating_variation: bool = Field(False, description="Report it for each `mdc` outcome")


class ChangeSpec(Schema):
    """One change of a scenario, to a column, a file, a parameter or a model."""

    table: str | None = None
    column: str | None = None
    where: Formula | None = None
    file: SkimFile | None = Field(
        None, description="A path; for skims it may have a skim file's settings too"
    )
    model: str | None = None
    parameter: str | None = None
    replace_with: str | None = None
    independent: bool | None = None
    shadow_prices: Literal["solve", "hold"] | None = Field(
        None, description="Whether a capacity's shadow prices are solved again, or are the base's"
    )
    multiply: float | None = None
    add: float | None = None
    set: Formula | None = Field(None, description="A number, or a level")
    carry_calibration: bool | None = Field(
        None, description="Whether the change was written for the uncalibrated model, and so gets its shift"
    )

    @pydantic.field_validator("multiply", "add", mode="before")
    @classmethod
    def _not_rounded(cls, amount: Any) -> Any:
        digits = re.fullmatch(r"([+-]?[0-9]{16,300})(\.0*)?", str(amount))
        if digits and int(digits[1]) != float(digits[1]):
            raise ValueError(f"{amount} has too many digits, and would be rounded; use it under `columns`")
        return amount

    @property
    def action(self) -> str:
        """The key that says what the change does, such as `multiply`."""
        return next(key for key in _ACTIONS if key in self.model_fields_set)

    @pydantic.model_validator(mode="after")
    def _one_form(self) -> Self:
        given = self.model_fields_set - {"carry_calibration"}
        forms = [
            {"table", "file"},
            {"model", "replace_with"},
            {"model", "independent"},
            {"model", "shadow_prices"},
        ]
        for action in _ACTIONS[:3]:
            forms += [{"table", "column", action}, {"table", "column", action, "where"}]
            forms += [{"model", "parameter", action}]
        if given not in forms:
            raise ValueError(
                "a change has `table` and `column`, or `model` and `parameter`, with one of `multiply`, "
                "`add` and `set`; or `table` and `file`; or `model` with `replace_with`, `independent` or "
                f"`shadow_prices`. This one has {', '.join(sorted(given)) or 'nothing'}"
            )
        if self.carry_calibration is not None and (
            self.table or self.action in ("add", "independent", "shadow_prices")
        ):
            raise ValueError(
                "`carry_calibration` goes with `replace_with`, or a parameter's `set` or `multiply`"
            )
        return self


def as_change_list(changes: Any) -> Any:
    """A scenario's changes as a list, where the file may give one change or none."""
    return [] if changes is None else [changes] if isinstance(changes, dict) else changes


def is_true(written: Any) -> bool:
    """Whether a flag, as the run file gives it, is one that its schema reads as true."""
    return str(written).casefold() in ("true", "t", "yes", "y", "on", "1")


class ActivitySpec(Schema):
    """The vehicle, miles and engine starts of each row of one table."""

    table: str
    vehicle: Formula = "vehicle"
    miles: Formula = "miles"
    starts: Formula = Field(
        "2", description="Engine starts in a row that has miles; a tour with one stop has two"
    )
    where: Formula | None = Field(None, description="The rows that are driven; left out, all of them")
    depart: Formula | None = Field(None, description="Minutes after midnight, for the table by hour")
    arrive: Formula | None = Field(None, description="Left out, the miles fall in the hour of departure")
    origin: Formula | None = Field(None, description="A zone id, for the table by zone")
    destination: Formula | None = Field(None, description="Left out, the miles fall in the origin")

    @pydantic.model_validator(mode="after")
    def _ends_fit(self) -> Self:
        for begin, end in SPLIT_KEYS.values():
            if getattr(self, end) is not None and getattr(self, begin) is None:
                raise ValueError(f"`{end}` needs `{begin}`")
        if (self.depart or self.destination) and "starts" not in self.model_fields_set:
            raise ValueError(
                "give `starts`, which is 1 if a row is a trip; the usual 2 is for a tour with one stop"
            )
        return self


class EmissionsSpec(Schema):
    """The emission rates, and the travel that they apply to."""

    rates: str = Field(
        description="A table of vehicle, co2_grams_per_mile, co2_grams_per_gallon, source_type"
    )
    activity: list[ActivitySpec] = Field(min_length=1)
    expansion: float = Field(1.0, gt=0, description="For travel that the tables leave out")

    @pydantic.model_validator(mode="after")
    def _splits_are_whole(self) -> Self:
        for by, (key, _) in SPLIT_KEYS.items():
            if len({getattr(activity, key) is None for activity in self.activity}) > 1:
                raise ValueError(
                    f"give `{key}` in every activity or in none, so that the table by {by} holds all travel"
                )
        return self


class MatrixSpec(Schema):
    """A matrix that adds up the rows of a table by their origin and destination."""

    table: str
    origin: Formula = "origin"
    destination: Formula = "destination"
    of: Formula = Field("1", description="Left out, rows are counted")
    where: Formula | None = None


class RegionSpec(Schema):
    """The keys of a run file that describe its region."""

    zones: ZonesSpec | None = None
    skims: SkimsSpec | None = None

    @pydantic.model_validator(mode="after")
    def _skims_need_zones(self) -> Self:
        if self.skims and not self.zones:
            raise ValueError("`skims` needs `zones`, which lists the zones' ids")
        return self


class RunSpec(RegionSpec):
    """A run file."""

    format: Format = 1
    description: str = ""
    extends: str | None = Field(None, description="A run file that gives whatever this one leaves out")
    models: dict[str, str] = Field(
        {}, description="With `extends`: the models to use in place of that file's"
    )
    seed: Seed = 1
    draws: Draws = 100
    keep_draws: int = Field(1, ge=0, description="How many draws are written as records")
    parameter_draws: int = Field(
        0, ge=0, le=10_000, description="Draws of the estimates, for their uncertainty"
    )
    independent: bool = Field(False, description="Remove the links between each model's outcomes")
    tables: dict[str, TableSpec] = Field(min_length=1)
    steps: list[StepSpec] = Field(min_length=1)
    scenarios: dict[str, Annotated[list[ChangeSpec], BeforeValidator(as_change_list)]] = {}
    group_by: Names = []
    emissions: EmissionsSpec | None = None
    matrices: dict[str, MatrixSpec] = Field({}, max_length=limits.MATRICES)
    report: ReportSpec = ReportSpec()

    @pydantic.model_validator(mode="after")
    def _region_fits(self) -> Self:
        if self.matrices and not self.zones:
            raise ValueError("`matrices` needs `zones`")
        if self.emissions and self.emissions.activity[0].origin is not None and not self.zones:
            raise ValueError("`origin` in an activity of `emissions` needs `zones`")
        if not self.zones and any("zone" in table.records.values() for table in self.tables.values()):
            raise ValueError("a column of type `zone` in `records` needs `zones`")
        for name, given in ((ZONES, self.zones), (SKIMS, self.skims)):
            if given and name in self.tables:
                raise ValueError(f"`{name}` is given, so no entry of `tables` can have that name")
        return self


class Settings(Schema):
    """The settings that a command or call may give besides the run file."""

    draws: Draws | None = None
    seed: Seed | None = None
    keep_draws: int | None = Field(None, ge=0)
    parameter_draws: int | None = Field(None, ge=0, le=10_000)
    independent: bool | None = None
    workers: int | None = Field(None, ge=1, le=1024)
    batch_size: int | None = Field(None, ge=1, le=2**31 - 1)
    scheduler: str | None = None
