"""From a model file to a checked `System`."""

import functools
import os
from collections import Counter
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import pydantic

from .. import limits, shipped
from ..documents.document import Document, Place, typed
from ..documents.schemas import Schema, validate
from ..documents.yaml_reading import parse_document, read_document, read_text
from ..problems import InputError, Problems, suggest
from .builder import Builder
from .classes import CLASS_COLUMN, ClassSpec, inherit_ranges, read_classes
from .covariance import Covariance, CovarianceSpec, RandomSpec
from .functions import read_functions
from .logsums import link_logsums
from .outcome import Outcome
from .outcomes.each import variables_for_each, without_unused
from .outcomes.kinds import KINDS, outcome_class
from .parameters import Formula, Number
from .system import System
from .variables import Variable

RESERVED_COLUMNS = ("draw", "weight", "scenario")
_SYSTEMS_KEPT = 32


def _known_format(version: int) -> int:
    if version != 1:
        raise ValueError(f"this release reads format 1, not {version}; a newer release may read it")
    return version


Format = Annotated[int, pydantic.AfterValidator(_known_format)]


class FittedRange(Schema):
    """The range and mean of one variable in the estimation data."""

    min: float | None = None
    max: float | None = None
    mean: float | None = None


class FitSpec(Schema):
    """The keys of a model file's `fit` that a forecast reads. Estimation writes more."""

    model_config = pydantic.ConfigDict(extra="allow")

    log_likelihood: float | None = None
    observations: int | None = None
    converged: bool | None = None
    mixing_draws: int | None = pydantic.Field(None, ge=1, le=limits.DRAWS)
    variables: dict[str, FittedRange] = pydantic.Field({}, description="What the estimation data held")
    order: list[str] = pydantic.Field([], description="The names of the estimates")
    covariance: list[list[float]] = pydantic.Field([], description="Of the estimates; its lower triangle")


class ModelSpec(Schema):
    """The top-level keys of a model file."""

    format: Format = 1
    name: str = ""
    description: str = ""
    source: str = ""
    variables: dict[str, Variable] = {}
    parameters: dict[str, Number] = {}
    random: RandomSpec = RandomSpec.model_construct()
    classes: dict[str, ClassSpec] = pydantic.Field({}, max_length=limits.ALTERNATIVES)
    outcomes: dict[str, dict[str, Any]] = pydantic.Field(min_length=1)
    errors: CovarianceSpec = CovarianceSpec.model_construct()
    functions: dict[str, Formula] = pydantic.Field(
        {}, description="Of the parameters, such as a value of time"
    )
    fit: FitSpec | None = None
    calibration: list[dict[str, Any]] = pydantic.Field([], description="What `abm calibrate` moved")


def find_model(reference: str | os.PathLike[str], folder: Path, place: object = None) -> Path:
    """The file of a model that is named by a path from `folder`, or by the name of a shipped bundle."""
    path, bundles = folder / str(reference).replace("\\", "/"), shipped.bundles()
    if os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises on a name that is too long)
        return path
    if str(reference) in bundles:
        return bundles[str(reference)]
    cause = (
        f"there is no model file {path} and no shipped bundle '{reference}'{suggest(str(reference), bundles)}"
    )
    raise InputError(f"{place}: {cause}" if place else cause)


def load_system(reference: str | os.PathLike[str], folder: Path = Path(), place: object = None) -> System:
    """The model in a file, or in a shipped bundle."""
    return build_system(read_document(find_model(reference, folder, place)))


def shared_system(path: Path, problems: Problems) -> System:
    """The model in a file, as an object that later runs share for as long as the file's text is the same."""
    return _system_of_text(read_text(path, problems), path)


@functools.lru_cache(maxsize=_SYSTEMS_KEPT)
def _system_of_text(text: str, path: Path) -> System:
    return build_system(parse_document(text, str(path), path))


def build_system(document: Document) -> System:
    """The model that a document describes. Every mistake in it is raised at once."""
    top, problems = document.top, Problems()
    if isinstance(outcomes := document.data.get("outcomes"), dict) and len(outcomes) > limits.OUTCOMES:
        raise (top / "outcomes").error(
            f"there are {len(outcomes):,}, past the limit of {limits.OUTCOMES:,} in one model; "
            "share them out over several models"
        )
    try:
        spec = validate(ModelSpec, document.data, top)
    except InputError as error:
        raise InputError(*error.problems, *_outcome_schema_problems(document)) from None

    builder = Builder(problems)
    declared = variables_for_each(spec.variables, spec.outcomes)
    for name, variable in declared.items():
        if name.lower() in ("constant", "true", "false"):
            problems.add(top / "variables" / name, f"'{name}' has a fixed meaning in expressions; rename it")
        if variable.by:
            builder.zonal_variables[name] = variable
        else:
            builder.columns[name] = tuple(variable.levels) or None
            builder.zone_names.update([name] * (variable.type == "zone"))
    for name, written in spec.parameters.items():
        if written.reference is not None:
            problems.add(top / "parameters" / name, "should be a number, {value: v, se: s} or `free`")
        builder.shared[name] = builder.declare(written, top / "parameters" / name, name)
    for position, name in enumerate(spec.random.order):
        if name not in spec.parameters:
            place = top / "random" / "order" / position
            problems.add(place, f"'{name}' is not in `parameters`{suggest(name, spec.parameters)}")
    builder.random = set(spec.random.order)

    builder.lognormal = set(spec.random.signs)
    memberships = builder.begin_outcome(next(iter(spec.outcomes)))
    classes = read_classes(spec.classes, top / "classes", builder)

    taken = dict.fromkeys(RESERVED_COLUMNS, "by the records")
    if classes:
        taken |= dict.fromkeys([CLASS_COLUMN, *(f"{CLASS_COLUMN}_{c}" for c in spec.classes)], "by `classes`")
        if CLASS_COLUMN in spec.variables:
            problems.add(
                top / "variables" / CLASS_COLUMN, "`classes` writes a column of this name; rename it"
            )
    for name, data in spec.outcomes.items():
        with problems.gathering():
            place = top / "outcomes" / name
            kind = _kind(data, place)
            _add_outcome(kind(name, validate(kind.Spec, data, place), place, builder), builder, taken)
        builder.incomplete |= name not in builder.outcomes
    errors = Covariance.build(spec.errors, "errors", top, builder)
    random = Covariance.build(spec.random, "random", top, builder)
    variables = {name: variable for name, variable in declared.items() if not variable.by}
    logsums = {} if problems.errors else link_logsums(list(builder.outcomes.values()), variables, problems)
    inherit_ranges(classes, builder)
    if builder.outcomes:  # the class is drawn ahead of the first outcome, so what that reads, it reads too
        next(iter(builder.outcomes.values())).expressions += memberships
    listed = set(errors.order)
    declared = without_unused(declared, spec.variables, builder.outcomes.values())
    system = System(
        document=document,
        name=spec.name or Path(document.label).stem,
        description=spec.description,
        source=spec.source,
        variables={name: variable for name, variable in declared.items() if not variable.by},
        zonal_variables={name: variable for name, variable in declared.items() if variable.by},
        lookups=builder.lookups,
        logsums={name: outcome.logsum for name, outcome in logsums.items()},
        functions=read_functions(
            spec.functions, top / "functions", [p.name for p in builder.parameters], problems
        ),
        outcomes=tuple(builder.outcomes.values()),
        errors=errors,
        default_variances={
            name: variance
            for outcome in builder.outcomes.values()
            for name, variance in outcome.default_variances(listed).items()
        },
        first_outcome=next(iter(spec.outcomes)),
        random=random,
        lognormal={builder.shared[n]: sign for n, sign in spec.random.signs.items() if n in builder.shared},
        classes=classes,
        parameters=tuple(builder.parameters),
        ranges=tuple(builder.ranges),
        fit=spec.fit.model_dump(exclude_unset=True) | typed(spec.fit.model_extra) if spec.fit else {},
        values=np.array([parameter.written.value for parameter in builder.parameters], dtype=np.float64),
    )
    if not builder.incomplete:
        _check_error_names(system, problems)
    _check_tastes(system, problems)
    problems.raise_if_any()
    system.check_values()
    return system


def _kind(data: dict[str, Any], place: Place) -> type[Outcome]:
    kind = data.get("kind")
    if not isinstance(kind, str) or kind not in KINDS:
        cause = "an outcome needs a `kind`" if kind is None else f"unknown kind '{kind}'"
        raise (place / "kind").error(cause + suggest(str(kind or ""), KINDS))
    return outcome_class(kind)


def _outcome_schema_problems(document: Document) -> list[str]:
    problems, outcomes = Problems(), document.data.get("outcomes")
    for name, data in outcomes.items() if isinstance(outcomes, dict) else ():
        if isinstance(data, dict):
            with problems.gathering():
                place = document.top / "outcomes" / name
                validate(_kind(data, place).Spec, data, place)
    return list(problems.errors)


def _add_outcome(outcome: Outcome, builder: Builder, taken: dict[str, str]) -> None:
    """Add an outcome to the model. `taken` says what uses each name so far, and gains the outcome's names."""
    measures = Counter(measure.name for measure in outcome.measures())
    written = {*outcome.columns, *outcome.error_names, *measures}
    clashes = {name: "twice by this outcome" for name, count in measures.items() if count > 1}
    clashes |= {name: "by a variable" for name in outcome.columns if name in builder.columns}
    clashes |= {name: taken[name] for name in written if name in taken}
    for name, user in sorted(clashes.items()):
        builder.problems.add(outcome.place, f"the name '{name}' is already used {user}; rename one")
    taken |= dict.fromkeys(written, f"by '{outcome.name}'")
    builder.outcomes[outcome.name] = outcome
    builder.columns.update(outcome.columns)


def _check_tastes(system: System, problems: Problems) -> None:
    for outcome in system.outcomes if system.classes else ():
        if outcome.capacity:
            problems.add(outcome.capacity.place, "a model that has `classes` cannot hold zones to a capacity")


def _check_error_names(system: System, problems: Problems) -> None:
    order = system.document.top / "errors" / "order"
    for position, name in enumerate(system.errors.order):
        if name not in system.error_owners:
            problems.add(
                order / position, f"'{name}' is not a normal error{suggest(name, system.error_owners)}"
            )
    if not problems.errors:
        for outcome in system.outcomes:
            with problems.gathering():
                outcome.check_errors(system)
        if len(system.error_names) > limits.ERRORS:
            problems.add(order, f"the model has more than the limit of {limits.ERRORS:,} normal errors")
