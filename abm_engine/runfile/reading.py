"""From a run file to a `Run`."""

import dataclasses
import os
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .. import limits, shipped
from ..documents.document import Document, Place
from ..documents.schemas import validate
from ..documents.yaml_reading import read_document
from ..model.expressions import IN_BASE, Expression, ExpressionNode, parse
from ..model.loading import RESERVED_COLUMNS, find_model, shared_system
from ..model.names import LogsumName
from ..model.system import System
from ..problems import InputError, Problems, suggest
from ..text import folder_name
from ..zones.schema import SKIMS, ZONES
from .definition import (
    BASE,
    Activity,
    Emissions,
    Matrix,
    ModelUse,
    Run,
    Scenario,
    StepDefinition,
    Sum,
    Table,
    default_batch_size,
    is_chain,
)
from .extending import extended
from .presentation import read_presentation
from .region import region_files, region_tables
from .scenario_reading import ScenarioReader, unknown_table
from .schema import SPLIT_KEYS, RunSpec, Settings, StepSpec
from .table_files import TableFiles, written_path

_FOLDER_NAME_BYTES = 240  # file systems allow 255, and a scenario's folder has a prefix


def read_settings(**given: Any) -> Settings:
    """The checked settings of a command or call."""
    return validate(Settings, given, Document("the settings", given).top)


def find_run_file(reference: str | os.PathLike[str]) -> Path:
    """The path of a run file, given as a path or as the name of a shipped run file."""
    if not isinstance(reference, str | os.PathLike):
        raise InputError(f"a run is the path of a run file, not a {type(reference).__name__}")
    examples = shipped.run_files()
    return Path(reference) if os.path.isfile(reference) else examples.get(str(reference), Path(reference))  # noqa: PTH113


def is_model_file(document: Document) -> bool:
    """Whether a document is a model file, as against a run file."""
    return "outcomes" in document.data and "steps" not in document.data


def load_run(
    reference: str | os.PathLike[str],
    settings: Settings,
    problems: Problems,
    data: str | os.PathLike[str] | Mapping[str, Any] | None = None,
) -> Run:
    """The run that a run file defines.

    Mistakes that leave the rest of the file readable go to `problems`; the others are raised.
    """
    document = extended(read_document(find_run_file(reference), problems), problems)
    return _Reader(document, settings, problems, data).run()


def build_run(document: Document, problems: Problems) -> Run:
    """The run that a parsed run file defines, with its own settings and tables."""
    return _Reader(document, read_settings(), problems, None).run()


def _check_counts(document: Document) -> None:
    """Refuse too many scenarios, steps or tables, before any of them is read."""
    for key, limit in (("scenarios", limits.SCENARIOS), ("steps", limits.STEPS), ("tables", limits.TABLES)):
        listed = document.data.get(key)
        count = sum(item != BASE for item in listed) if isinstance(listed, dict | list) else 0
        if count > limit:
            raise (document.top / key).error(f"there are {count:,} {key}, past the limit of {limit:,}")


class _Reader:
    def __init__(self, document: Document, settings: Settings, problems: Problems, data: Any) -> None:
        self.document, self.top, self.problems, self.settings = document, document.top, problems, settings
        if is_model_file(document):
            raise InputError(f"{document.label}: this is a model file, where a run file is needed")
        _check_counts(document)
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
        self.logsums: set[LogsumName] = set()
        self.reads_base = False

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
        self.tables |= region_tables(spec, top, self._expression)
        for name in self.given_tables.keys() - self.tables.keys():
            self._known_table(name, "the tables given")

        steps, models = [], []
        for position, step in enumerate(spec.steps):
            place = top / "steps" / position
            self._known_table(step.table, place / "table")
            steps.append(self._step(step, place))
            models.append(self._use(step.model, place / "model"))
        written = [table.spec.file for table in self.tables.values() if table.spec.file]
        written += [own.file for own in spec.skims.files] if spec.skims else []
        written += [
            change.file.file for changes in spec.scenarios.values() for change in changes if change.file
        ]
        lookup = TableFiles(self.folder, self.data_folder, written, self.problems)
        scenarios = self._scenarios(steps, models, lookup)
        emissions, matrices = self._emissions(), self._matrices()
        presentation = read_presentation(spec.report, top, self._expression)
        return Run(
            document=self.document,
            description=spec.description,
            seed=spec.seed,
            draws=spec.draws,
            keep_draws=min(spec.keep_draws, spec.draws),
            parameter_draws=spec.parameter_draws,
            batch_size=self.settings.batch_size
            or default_batch_size(spec.draws, is_chain(spec.steps, spec.tables), bool(spec.zones)),
            workers=self.settings.workers,
            scheduler=self.settings.scheduler,
            tables=self.tables,
            steps=tuple(steps),
            scenarios=tuple(scenarios),
            emissions=emissions,
            matrices=matrices,
            logsums=frozenset(self.logsums),
            shapes=self._shapes(lookup),
            presentation=presentation,
            reads_base=self.reads_base,
        )

    def _step(self, spec: StepSpec, place: Place) -> StepDefinition:
        table, tastes = self.tables.get(spec.table), None
        if table and spec.tastes is not None:
            above = {own.name: own for own in table.lineage}
            if (tastes := above.get(spec.tastes)) is None:
                cause = f"'{spec.tastes}' is not a table above '{table.name}'{suggest(spec.tastes, above)}"
                self.problems.add(place / "tastes", cause)
        observed = spec.observed if isinstance(spec.observed, bool) else tuple(spec.observed)
        if table and observed and table.spec.repeat:
            cause = f"the rows of '{table.name}' are made in each draw, so nothing was observed on them"
            self.problems.add(place / "observed", cause)
            observed = False
        where = self._optional(spec.where, place / "where")
        return StepDefinition(
            spec.table,
            where,
            spec.model,
            place,
            tastes,
            observed,
            spec.compensating_variation,
            spec.report if isinstance(spec.report, bool) else tuple(spec.report),
        )

    def _scenarios(
        self, steps: list[StepDefinition], models: list[ModelUse | None], lookup: TableFiles
    ) -> list[Scenario]:
        spec = self.spec
        # In the order of `self.tables`, where parents come before their children.
        written = {
            name: own.spec.file for name, own in self.tables.items() if own.spec.file and not own.zonal
        }
        files = {
            name: self.given_tables[name]
            if name in self.given_tables
            else lookup.find(file, self.tables[name].place / "file")
            for name, file in written.items()
        } | self._region_files(lookup)
        base = Scenario(BASE, self.top, files, tuple(models), group_by=tuple(dict.fromkeys(spec.group_by)))
        reader = ScenarioReader(base, self.tables, steps, lookup, self._use, self.problems)
        scenarios = [base]
        for name, changes in spec.scenarios.items():
            place = self.top / "scenarios" / name
            if name != BASE:
                scenarios.append(reader.read(name, changes, place))
            elif changes:
                self.problems.add(place, "`base` is the run without changes; rename this one")
            for table in self.given_tables.keys() & {change.table for change in changes if change.file}:
                self.problems.warn(
                    place,
                    f"the base reads '{table}' from `data`, and this scenario from the file that the "
                    "run file names; check that they hold the same region",
                )
        return scenarios

    def _region_files(self, lookup: TableFiles) -> dict[str, Any]:
        def find(written: str, place: Place) -> Any:
            return (
                self.given_tables[table]
                if (table := str(place.keys[0])) in self.given_tables
                else lookup.find(written, place)
            )

        if self.spec.skims and SKIMS in self.given_tables and len(self.spec.skims.files) > 1:
            raise InputError("`data` can give the skims only if the run file lists one file of them")
        return region_files(self.spec, self.top, find)

    def _shapes(self, lookup: TableFiles) -> Path | None:
        if not (self.spec.zones and self.spec.zones.shapes):
            return None
        place = self.top / ZONES / "shapes"
        if not (path := lookup.find(self.spec.zones.shapes, place)).is_file():
            self.problems.add(place, f"there is no such file: {path}")
        return path

    def _matrices(self) -> dict[str, Matrix]:
        matrices = {}
        for name, spec in self.spec.matrices.items():
            at = self.top / "matrices" / name
            if "/" in name or name == "." or not name.isprintable():
                self.problems.add(at, "an OMX file cannot hold a matrix of this name; leave out the /")
            self._known_table(spec.table, at / "table")
            origin, destination, of = (
                self._expression(getattr(spec, key), at / key) for key in ("origin", "destination", "of")
            )
            matrices[name] = Matrix(
                spec.table, origin, destination, of, self._optional(spec.where, at / "where"), at
            )
        return matrices

    def _check_folder_names(self, names: Mapping[str, Any], place: Place) -> None:
        seen: dict[str, str] = {}
        for name in names:
            if not name.isprintable():
                self.problems.add(place / name, "the name holds a control character")
            if len(name) > limits.NAME_CHARACTERS:
                cause = f"it has {len(name):,} characters, and the limit is {limits.NAME_CHARACTERS}"
                self.problems.add(place / name, f"the name is too long for a folder: {cause}")
            elif len(folder_name(name).encode()) > _FOLDER_NAME_BYTES:
                self.problems.add(
                    place / name,
                    f"the name is too long for a folder: its {len(name)} characters take more than "
                    f"{_FOLDER_NAME_BYTES} bytes. An accented letter counts as 2, and a space, a punctuation "
                    "mark or a Chinese, Japanese or Korean character as 3. If an accent is typed apart from "
                    "its letter, every character outside ASCII counts three times as much",
                )
            if seen.setdefault(name.casefold(), name) != name:
                cause = (
                    f"it differs from '{seen[name.casefold()]}' only in letter case, "
                    "so both would share a folder"
                )
                self.problems.add(place / name, cause)

    def _known_table(self, name: str, place: object) -> None:
        if name in self.tables and self.tables[name].zonal:
            self.problems.add(place, f"'{name}' is looked up with square brackets; name a table of `tables`")
        elif name not in self.spec.tables:
            self.problems.add(place, unknown_table(name, self.spec.tables, self.problems))

    def _expression(self, text: str, place: Place) -> Expression:
        with self.problems.gathering():
            expression = parse(text, place)
            self.logsums.update(name for name in expression.names if isinstance(name, LogsumName))
            self.reads_base |= IN_BASE in expression.root.operations
            return expression
        return parse("0", place)

    def _optional(self, text: str | None, place: Place) -> Expression | None:
        return None if text is None else self._expression(text, place)

    def _table(self, name: str, named_at: Place, below: tuple[str, ...]) -> Table:
        if name in self.tables:
            return self.tables[name]
        if name not in self.spec.tables:
            raise named_at.error(unknown_table(name, self.spec.tables, self.problems))
        if name in below:
            raise named_at.error("the parents go round in a circle")
        too_deep = f"the tables go past the limit of {limits.TABLE_DEPTH} levels below the top table"
        if len(below) > limits.TABLE_DEPTH:
            raise named_at.error(too_deep)
        spec, place = self.spec.tables[name], self.top / "tables" / name
        parent = None if spec.parent is None else self._table(spec.parent, place / "parent", (*below, name))
        table = self.tables[name] = Table(name, spec, place, parent)
        if len(table.lineage) - 1 > limits.TABLE_DEPTH:  # its parents were listed before it
            raise (place / "parent").error(too_deep)
        if parent and spec.file and parent.spec.repeat:
            raise (place / "parent").error("a table read from a file cannot have a parent made by `repeat`")
        if parent and len(table.key) != len(parent.id):
            raise (place / "key").error(
                f"it should list one column for each of the parent's: {', '.join(parent.id)}"
            )
        for column, count in Counter(table.id).items():
            if column in RESERVED_COLUMNS or count > 1:
                self.problems.add(place / "id", f"the records already have a column named '{column}'")
        for key, texts, parsed in (
            ("columns", spec.columns, table.columns),
            ("results", spec.results, table.results),
        ):
            parsed.update(
                {column: self._expression(text, place / key / column) for column, text in texts.items()}
            )
        kinds = spec.repeat if isinstance(spec.repeat, dict) else {}
        table.kinds.update(
            {kind: self._expression(text, place / "repeat" / kind) for kind, text in kinds.items()}
        )
        table.order.extend(self._expression(text, place / "order" / n) for n, text in enumerate(spec.order))
        if spec.within is not None and table.within is None:
            above = [own.name for own in table.lineage[1:]]
            raise (place / "within").error(
                f"'{spec.within}' is not a table above '{name}'{suggest(spec.within, above)}"
            )
        for column in spec.columns.keys() & {*table.id, *table.key}:
            self.problems.add(place / "columns" / column, "ids come from the file, and cannot be derived")
        for column, total in spec.sums.items():
            at = place / "sums" / column
            self._known_table(total.table, at / "table")
            of, where = self._expression(total.of, at / "of"), self._optional(total.where, at / "where")
            table.sums[column] = Sum(total.table, of, where, at)
        return table

    def _use(self, reference: str, place: Place) -> ModelUse | None:
        with self.problems.gathering():
            path = find_model(reference, self.folder, place)
            if path.resolve() not in self.systems:
                system = shared_system(path, self.problems)
                system.require_runnable()
                if system.fit.get("converged") is False:
                    self.problems.warn(path, "its estimation did not converge, so its numbers may be far off")
                self.systems[path.resolve()] = system
            return ModelUse(self.systems[path.resolve()], independent=self.spec.independent)
        return None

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
            amounts = {"miles": miles, "starts": _starts_where_driven(starts, miles)}
            vehicle = self._expression(activity.vehicle, at / "vehicle")
            where = self._optional(activity.where, at / "where")
            ends: dict[str, tuple[Expression, Expression]] = {}
            for by, keys in SPLIT_KEYS.items():
                begin, end = (self._optional(getattr(activity, key), at / key) for key in keys)
                ends |= {by: (begin, end or begin)} if begin else {}
            activities.append(Activity(activity.table, vehicle, amounts, where, ends, at))
        return Emissions(self.folder / written_path(spec.rates), tuple(activities), spec.expansion)


def _starts_where_driven(starts: Expression, miles: Expression) -> Expression:
    """The starts, made 0 in a row with no miles, and missing in a row whose miles are missing."""
    if not miles.names:  # `miles: 0` makes an activity of starts alone
        return starts
    zero = ExpressionNode("number", content=0.0)
    if_driven = ExpressionNode("where", (ExpressionNode("==", (miles.root, zero)), zero, starts.root))
    return dataclasses.replace(
        starts,
        root=ExpressionNode("where", (ExpressionNode("missing", (miles.root,)), miles.root, if_driven)),
    )
