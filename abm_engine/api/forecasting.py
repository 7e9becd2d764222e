"""Running, checking, explaining and calibrating a run file."""

import functools
import html
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, overload
from warnings import warn

import pandas as pd

from ..analysis.calibration.calibrated_files import require_new_folder, write_calibration
from ..analysis.calibration.search import calibrate_run
from ..analysis.elasticities import design_experiments
from ..analysis.explain import explain_unit
from ..documents.yaml_reading import read_document
from ..engine.session import Progress, Session, no_progress
from ..forecast import pipeline
from ..forecast.outputs import Forecast
from ..model.loading import build_system
from ..plan.sources import NAME_COLUMNS
from ..problems import InputError, Problems, plural
from ..results.folder import OutputFolder
from ..results.provenance import describe_names
from ..runfile.reading import find_run_file, is_model_file, load_run, read_settings

PathLike = str | os.PathLike[str]
Data = PathLike | Mapping[str, Any] | None


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Results:
    """What `run` returns."""

    summary: pd.DataFrame
    """As summary.csv."""
    emissions: pd.DataFrame | None
    """As emissions.csv, if the run file has an `emissions` section."""
    output: Path | None
    warnings: tuple[str, ...]
    """What may be wrong with the input, and how the results should be read."""

    def _whole(self) -> pd.DataFrame:
        return self.summary[self.summary["group"] == "all"].drop(columns="group")

    def __repr__(self) -> str:
        return "\n".join([self._whole().to_string(index=False, max_rows=60), *self.warnings])

    def _repr_html_(self) -> str:
        table = self._whole().to_html(index=False, na_rep="", float_format="{:,.4g}".format, max_rows=200)
        return "".join(f"<p>{html.escape(warning)}</p>" for warning in self.warnings) + table


def forecast_file(
    run_file: PathLike,
    output: PathLike | None,
    data: Data,
    overwrite: bool,
    resume: bool,
    progress: Progress = no_progress,
    experiments: pipeline.ExperimentDesigner | None = None,
    **settings: Any,
) -> Forecast:
    """The forecast of a run file, for `run`, `elasticities` and their commands."""
    if output is None and resume:
        raise InputError("resuming needs the output folder of the unfinished run")
    problems = Problems()
    definition = load_run(run_file, read_settings(**settings), problems, data)
    if output is None:
        return pipeline.forecast(definition, problems, progress, design=experiments)
    from ..report.page import render

    folder = OutputFolder(Path(output), overwrite, resume)
    return pipeline.forecast(definition, problems, progress, folder, render, experiments)


def _warn(messages: Sequence[str]) -> None:
    for message in messages:
        warn(message, stacklevel=3)


def run(
    run_file: PathLike,
    output: PathLike | None = None,
    draws: int | None = None,
    workers: int | None = None,
    *,
    seed: int | None = None,
    keep_draws: int | None = None,
    parameter_draws: int | None = None,
    independent: bool | None = None,
    data: Data = None,
    batch_size: int | None = None,
    scheduler: str | None = None,
    resume: bool = False,
    overwrite: bool = False,
) -> Results:
    """Forecast the base and every scenario of a run file.

    Args:
        run_file: A path, or the name of a shipped run file.
        output: A folder for the summary, records and report. Without one, nothing is written.
        draws, seed, keep_draws, parameter_draws, independent: In place of the run file's.
        workers: Left out, one for each core. Results do not depend on it.
        data: The folder of the tables' files; or, by table name, paths or pandas or Arrow tables.
        batch_size: Top-table rows in a batch. Memory follows it, and records do not depend on it.
        scheduler: The address of a Dask scheduler.
        resume: Finish the unfinished run in `output`.
        overwrite: Replace earlier results in `output`.

    Raises:
        InputError: With every problem found in the files.
    """
    result = forecast_file(
        run_file, output, data, overwrite, resume, draws=draws, workers=workers, seed=seed,
        keep_draws=keep_draws, parameter_draws=parameter_draws, independent=independent,
        batch_size=batch_size, scheduler=scheduler,
    )  # fmt: skip
    _warn(result.warnings)
    return Results(
        summary=result.summary,
        emissions=result.emissions,
        output=None if output is None else Path(output),
        warnings=(*result.warnings, *result.notes),
    )


def elasticities(
    run_file: PathLike,
    output: PathLike | None = None,
    draws: int | None = None,
    workers: int | None = None,
    *,
    variables: Sequence[str] | Mapping[str, str | float | None] | None = None,
    percent: float = 10,
    seed: int | None = None,
    parameter_draws: int | None = None,
    independent: bool | None = None,
    data: Data = None,
    batch_size: int | None = None,
    scheduler: str | None = None,
    resume: bool = False,
    overwrite: bool = False,
) -> pd.DataFrame:
    """The aggregate elasticity table of a whole run, as elasticities.csv.

    Args:
        variables: Left out, every input of the models. A step size is given as "age=+5" or {"age": "20%"}.
        percent: The step of a continuous variable that has none of its own.

    The other arguments are those of `run`.
    """
    experiments = functools.partial(design_experiments, chosen=variables, percent=percent)
    result = forecast_file(
        run_file, output, data, overwrite, resume, experiments=experiments, draws=draws, workers=workers,
        seed=seed, keep_draws=0, parameter_draws=parameter_draws, independent=independent,
        batch_size=batch_size, scheduler=scheduler,
    )  # fmt: skip
    _warn([*result.warnings, *result.notes])
    return result.elasticities


@overload
def check(run_file: PathLike, *, data: Data = None, names: Literal[False] = False) -> list[str]: ...
@overload
def check(run_file: PathLike, *, data: Data = None, names: Literal[True]) -> pd.DataFrame: ...
def check(run_file: PathLike, *, data: Data = None, names: bool = False) -> list[str] | pd.DataFrame:
    """Check without simulating. Raises InputError with every problem, or returns the warnings.

    With `names`, it issues the warnings as `run` does, and returns a table of where each name comes from:
    every name in the base, and in each scenario those that differ.
    """
    problems = Problems()
    check_file(run_file, data, problems, no_progress)
    if not names:
        return list(problems.warnings)
    _warn(list(problems.warnings))
    return name_sources(run_file, data)


def name_sources(run_file: PathLike, data: Data) -> pd.DataFrame:
    """The source of each name in a run file that has passed its check. It needs no rows."""
    problems = Problems()
    definition = load_run(run_file, read_settings(), problems, data)
    with Session(definition, problems) as session:
        plans, _ = session.plan(definition.scenarios, problems)
    problems.raise_if_any()
    return pd.DataFrame(describe_names(definition, plans), columns=NAME_COLUMNS)


def check_file(file: PathLike, data: Data, problems: Problems, progress: Progress) -> str:
    """Check a run file, or a model file by itself, and say what it holds."""
    document = read_document(find_run_file(file), problems)
    if is_model_file(document):
        system = build_system(document)
        for place, cause in system.cautions():
            problems.warn(place, cause)
        return f"the model {system.name}"
    definition = load_run(file, read_settings(), problems, data)
    counts = pipeline.check(definition, problems, progress)
    tables = [f"{name}: {plural(count['rows_used'], 'row')}" for name, count in counts.items()]
    return "; ".join(
        [*tables, plural(len(definition.steps), "step"), plural(len(definition.scenarios), "scenario")]
    )


def explain(
    run_file: PathLike,
    id: object,
    *,
    table: str | None = None,
    scenario: str = "base",
    draw: int = 0,
    seed: int | None = None,
    independent: bool | None = None,
    data: Data = None,
) -> pd.DataFrame:
    """Each variable, term, error and outcome of one unit in one draw, with the rows above and below it.

    `id` is a value, or a list or tuple of values for an id of several columns.
    """
    problems = Problems()
    definition = load_run(run_file, read_settings(seed=seed, independent=independent), problems, data)
    unit_id = list(id) if isinstance(id, list | tuple) else [id]
    lines = explain_unit(definition, problems, unit_id, table, scenario, draw)
    _warn(list(problems.warnings))
    return lines


def calibrate(
    run_file: PathLike,
    targets: PathLike,
    output: PathLike,
    *,
    draws: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    data: Data = None,
) -> pd.DataFrame:
    """Move the parameters that a targets file lists until the base meets its targets.

    Writes the new bundles and a run file that uses them to `output`, and returns the targets with their
    values before and after. Raises InputError, naming each target that cannot be reached.
    """
    problems = Problems()
    table = calibrate_files(
        run_file, targets, output, data, problems, no_progress, draws=draws, seed=seed, workers=workers
    )
    _warn(list(problems.warnings))
    return table


def calibrate_files(
    run_file: PathLike,
    targets: PathLike,
    output: PathLike,
    data: Data,
    problems: Problems,
    progress: Progress,
    **settings: Any,
) -> pd.DataFrame:
    """The table of targets, once the calibrated files are written. `calibrate` and its command share it."""
    require_new_folder(Path(output))
    definition = load_run(run_file, read_settings(**settings), problems, data)
    calibration = calibrate_run(definition, Path(targets), problems, progress)
    write_calibration(calibration, Path(output))
    return calibration.targets
