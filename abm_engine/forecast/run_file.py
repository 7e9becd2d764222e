"""From a run file to a `Run`."""

import dataclasses
import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from .. import limits, shipped
from ..documents import Document, Place, as_float
from ..model.expressions import Expression, Node, parse
from ..model.loading import RESERVED_COLUMNS, build_system, find_model
from ..model.system import System
from ..problems import InputError, Problems, suggest
from ..schemas import validate
from ..text import folder_name
from ..yaml_reading import read_document
from .definition import (
    BASE,
    Activity,
    ColumnChange,
    Emissions,
    ModelUse,
    ParameterChange,
    Run,
    Scenario,
    StepDefinition,
    Sum,
    Table,
    default_batch_size,
)
from .schema import ChangeSpec, RunSpec, Settings

_TABLE_ENDINGS = (".csv", ".csv.gz", ".tsv", ".tsv.gz", ".parquet", ".xlsx")


def read_settings(**given: Any) -> Settings:
    return validate(Settings, given, Document("the settings", given).top)


def find_run_file(reference: str | os.PathLike[str]) -> Path:
    """A path, or the name of a shipped run file."""
    if not isinstance(reference, str | os.PathLike):
        raise InputError(f"a run is the path of a run file, not a {type(reference).__name__}")
    examples = {path.stem: path for path in shipped.scenario_folder().glob("*.yaml")}
    return Path(reference) if os.path.isfile(reference) else examples.get(str(reference), Path(reference))  # noqa: PTH113


def is_model_file(document: Document) -> bool:
    return "outcomes" in document.data and "steps" not in document.data


def load_run(
    reference: str | os.PathLike[str],
    settings: Settings,
    problems: Problems,
    data: str | os.PathLike[str] | Mapping[str, Any] | None = None,
) -> Run:
    """Mistakes that leave the rest of the file readable go to `problems`; the others are raised."""
    return _Reader(read_document(find_run_file(reference)), settings, problems, data).run()


class _Reader:
    def __init__(self, document: Document, settings: Settings, problems: Problems, data: Any) -> None:
        self.document, self.top, self.problems, self.settings = document, document.top, problems, settings
        if is_model_file(document):
            raise InputError(f"{document.label}: this is a model file, where a run file is needed")
        given = {key: value for key, value in settings if value is not None and key in RunSpec.model_fields}
        self.spec = validate(RunSpec, document.data, self.top).model_copy(update=given)
        self.folder = document.path.parent if document.path else Path()
        if not isinstance(data, Mapping | str | os.PathLike | None):
            raise InputError("`data` should be a folder, or a dict from table names to tables or paths")
        self.data_folder = None if data is None or isinstance(data, Mapping) else Path(data)
        self.given_tables = {
            name: Path(table) if isinstance(table, str | os.PathLike) else table
            for name, table in (data.items() if isinstance(data, Mapping) else ())
        }
        self.tables: dict[str, Table] = {}
        self.systems: dict[Path, System] = {}

    def run(self) -> Run:
        spec, top = self.spec, self.top
        if self.data_folder and not self.data_folder.is_dir():
            raise InputError(f"{self.data_folder}: the data folder does not exist")
        if spec.parameter_draws == 1:
            self.problems.add(top / "parameter_draws", "should be 0, or at least 2")
        self._check_folder_names(spec.tables, top / "tables")
        self._check_folder_names(dict.fromkeys([BASE, *spec.scenarios]), top / "scenarios")
        for name in spec.tables:
            self._table(name, top / "tables" / name, ())
        for name in self.given_tables:
            self._known_table(name, "the tables given")

        steps, models = [], []
        for position, step in enumerate(spec.steps):
            place = top / "steps" / position
            self._known_table(step.table, place / "table")
            steps.append(
                StepDefinition(step.table, self._optional(step.where, place / "where"), step.model, place)
            )
            models.append(self._use(step.model, place / "model"))
        files = {
            name: self.given_tables[name] if name in self.given_tables else self._table_file(table.spec.file)
            for name, table in self.tables.items()
            if table.spec.file
        }
        base = Scenario(BASE, top, files, tuple(models), group_by=tuple(dict.fromkeys(spec.group_by)))
        scenarios = [base]
        for name, changes in spec.scenarios.items():
            if name == BASE and changes:
                self.problems.add(
                    top / "scenarios" / name, "`base` is the run without changes; rename this one"
                )
            scenario = dataclasses.replace(base, name=name, place=top / "scenarios" / name)
            for position, change in enumerate(changes):
                with self.problems.gathering():
                    scenario = self._changed(scenario, change, scenario.place / position, steps, base)
            scenarios += [scenario] if name != BASE else []
        return Run(
            document=self.document,
            description=spec.description,
            seed=spec.seed,
            draws=spec.draws,
            keep_draws=min(spec.keep_draws, spec.draws),
            parameter_draws=spec.parameter_draws,
            batch_size=self.settings.batch_size
            or default_batch_size(spec.draws, len(spec.steps) + len(spec.tables) > 2),
            workers=self.settings.workers,
            scheduler=self.settings.scheduler,
            tables=self.tables,
            steps=tuple(steps),
            scenarios=tuple(scenarios),
            emissions=self._emissions(),
        )

    def _check_folder_names(self, names: Mapping[str, Any], place: Place) -> None:
        seen: dict[str, str] = {}
        for name in names:
            if not name.isprintable():
                self.problems.add(place / name, "the name holds a control character")
            if len(folder_name(name)) > limits.NAME_CHARACTERS:
                self.problems.add(
                    place / name, f"the name is too long for a folder ({limits.NAME_CHARACTERS} at most)"
                )
            if seen.setdefault(name.casefold(), name) != name:
                cause = (
                    f"it differs from '{seen[name.casefold()]}' only in letter case, "
                    "so both would share a folder"
                )
                self.problems.add(place / name, cause)

    def _known_table(self, name: str, place: object) -> None:
        if name not in self.spec.tables:
            self.problems.add(place, f"there is no table '{name}'{suggest(name, self.spec.tables)}")

    def _expression(self, text: str, place: Place) -> Expression:
        with self.problems.gathering():
            return parse(text, place)
        return parse("0", place)

    def _optional(self, text: str | None, place: Place) -> Expression | None:
        return None if text is None else self._expression(text, place)

    def _table(self, name: str, named_at: Place, below: tuple[str, ...]) -> Table:
        if name in self.tables:
            return self.tables[name]
        if name not in self.spec.tables:
            raise named_at.error(f"there is no table '{name}'{suggest(name, self.spec.tables)}")
        if name in below or len(below) > limits.TABLE_DEPTH:
            raise named_at.error(
                f"the parents go round in a circle, or past the limit of {limits.TABLE_DEPTH} levels"
            )
        spec, place = self.spec.tables[name], self.top / "tables" / name
        parent = None if spec.parent is None else self._table(spec.parent, place / "parent", (*below, name))
        table = self.tables[name] = Table(name, spec, place, parent)
        if parent and spec.file and parent.spec.repeat:
            raise (place / "parent").error("a table read from a file cannot have a parent made by `repeat`")
        if parent and len(table.key) != len(parent.id):
            raise (place / "key").error(
                f"it should list one column for each of the parent's: {', '.join(parent.id)}"
            )
        for column in table.id:
            if column in RESERVED_COLUMNS or table.id.count(column) > 1:
                self.problems.add(place / "id", f"the records already have a column named '{column}'")
        for key, texts, parsed in (
            ("columns", spec.columns, table.columns),
            ("results", spec.results, table.results),
        ):
            parsed.update(
                {column: self._expression(text, place / key / column) for column, text in texts.items()}
            )
        for column in spec.columns.keys() & {*table.id, *table.key}:
            self.problems.add(place / "columns" / column, "ids come from the file, and cannot be derived")
        for column, total in spec.sums.items():
            at = place / "sums" / column
            self._known_table(total.table, at / "table")
            of, where = self._expression(total.of, at / "of"), self._optional(total.where, at / "where")
            table.sums[column] = Sum(total.table, of, where, at)
        return table

    def _table_file(self, written: str, swapped: bool = False) -> Path:
        """With a data folder: by its path there, then by its name, then by its name with another ending."""
        relative = Path(written.replace("\\", "/"))
        if self.data_folder is None:
            return self.folder / relative
        exact = [] if relative.is_absolute() else [self.data_folder / relative]
        exact += [self.folder / relative] if swapped else []
        stem = next(
            (relative.name.removesuffix(e) for e in _TABLE_ENDINGS if relative.name.endswith(e)),
            relative.name,
        )
        others = [path for ending in _TABLE_ENDINGS if (path := self.data_folder / (stem + ending)).exists()]
        options = [*exact, self.data_folder / relative.name, *(others if len(others) == 1 else [])]
        return next((path for path in options if path.exists()), self.data_folder / relative.name)

    def _use(self, reference: str, place: Place) -> ModelUse | None:
        with self.problems.gathering():
            path = find_model(reference, self.folder, place)
            if path.resolve() not in self.systems:
                system = build_system(read_document(path))
                system.require_runnable()
                if system.fit.get("converged") is False:
                    self.problems.warn(path, "its estimation did not converge, so its numbers may be far off")
                self.systems[path.resolve()] = system
            return ModelUse(self.systems[path.resolve()], independent=self.spec.independent)
        return None

    def _changed(
        self,
        scenario: Scenario,
        change: ChangeSpec,
        place: Place,
        steps: list[StepDefinition],
        base: Scenario,
    ) -> Scenario:
        action = change.action
        amount = getattr(change, action)
        if change.table is not None:
            if change.table not in self.tables:
                raise (place / "table").error(
                    f"there is no table '{change.table}'{suggest(change.table, self.tables)}"
                )
            if change.file is not None:
                if change.table not in scenario.files:
                    raise (place / "file").error(f"'{change.table}' is made by `repeat`, and has no file")
                file, usual = self._table_file(change.file, swapped=True), base.files[change.table]
                if isinstance(usual, Path) and file.resolve() == usual.resolve():
                    raise (place / "file").error(f"this leads to {file}, which is the base's own file")
                return dataclasses.replace(scenario, files={**scenario.files, change.table: file})
            if isinstance(amount, str) and re.fullmatch("'.*'", amount):
                amount = amount[1:-1]  # a level, quoted as in an expression
            earlier = [
                old for old in scenario.changes if (old.table, old.column) == (change.table, change.column)
            ]
            if len(earlier) == limits.CHANGES:
                raise scenario.place.error(
                    f"it changes '{change.column}' past the limit of {limits.CHANGES} times; "
                    "put the amounts in a column, and derive this one from it"
                )
            where = self._optional(change.where, place / "where")
            new = ColumnChange(change.table, str(change.column), action, amount, where, place)
            return dataclasses.replace(scenario, changes=(*scenario.changes, new))

        models = list(scenario.models)
        for position in steps_using(str(change.model), steps, [base, scenario], place / "model"):
            use = models[position]
            if change.replace_with is not None:
                models[position] = self._use(change.replace_with, place / "replace_with")
            elif use and change.independent is not None:
                models[position] = dataclasses.replace(use, independent=change.independent)
            elif use:
                slot, number = (
                    use.system.slot_named(str(change.parameter), place / "parameter"),
                    as_float(amount),
                )
                if number is None:
                    raise (place / action).error(f"should be a number, not '{amount}'")
                edits = (*use.changes, ParameterChange(slot, action, number, place))
                models[position] = dataclasses.replace(use, changes=edits)
        return dataclasses.replace(scenario, models=tuple(models))

    def _emissions(self) -> Emissions | None:
        spec, place = self.spec.emissions, self.top / "emissions"
        if spec is None:
            return None
        activities = []
        for position, activity in enumerate(spec.activity):
            at = place / "activity" / position
            self._known_table(activity.table, at / "table")
            miles, starts = (
                self._expression(activity.miles, at / "miles"),
                self._expression(activity.starts, at / "starts"),
            )
            # A row without simulated miles has no starts either.
            if_driven = Node("where", (Node("missing", (miles.root,)), miles.root, starts.root))
            amounts = {"miles": miles, "starts": dataclasses.replace(starts, root=if_driven)}
            activities.append(
                Activity(activity.table, self._expression(activity.vehicle, at / "vehicle"), amounts)
            )
        return Emissions(self.folder / spec.rates.replace("\\", "/"), tuple(activities), spec.expansion)


def steps_using(
    model: str, steps: Sequence[StepDefinition], scenarios: list[Scenario], place: Place
) -> list[int]:
    """The steps whose model goes by this name: its file's path, or else its file's name or its own."""
    path = (Path(place.document.label).parent / model.replace("\\", "/")).resolve()
    uses = [(n, use.system) for scenario in scenarios for n, use in enumerate(scenario.models) if use]
    files = {system: Path(system.document.label) for _, system in uses}
    by_path = {n for n, system in uses if files[system].resolve() == path or steps[n].reference == model}
    by_name = {n for n, system in uses if model in (system.name, files[system].name, files[system].stem)}
    found = sorted(by_path or by_name)
    if not found and None not in scenarios[0].models:
        raise place.error(
            f"no step uses a model '{model}'{suggest(model, [step.reference for step in steps])}"
        )
    return found
