"""A forecast from start to finish: checked, simulated, summarised and, if asked, written."""

import datetime
import functools
import hashlib
import json
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import pandas as pd

from ..analysis import elasticities
from ..analysis.elasticities import Experiment
from ..analysis.emissions import Rates
from ..analysis.uncertainty import EstimateSampler, samplers_for
from ..engine.session import Progress, Session, Simulation, no_progress
from ..files import file_in_use
from ..problems import InputError, Problems, Unfinished
from ..results.folder import CHARTS, REPORT_DATA, OutputFolder, read_elasticities, read_emissions
from ..results.provenance import describe_run, input_files
from ..results.regional import matrix_files, shadow_price_frame, write_matrices
from ..runfile.definition import Run
from ..text import write_csv
from ..zones.schema import ZONES
from .outputs import Forecast, summarise
from .report_data import charts_digest, prepare_report, read_report_data, report_data

ExperimentDesigner = Callable[[Session], Sequence[Experiment]]


def check(run: Run, problems: Problems, progress: Progress = no_progress) -> dict[str, dict[str, Any]]:
    """Each table's row counts, after raising every problem that can be found without simulating."""
    with Session(run, problems, progress) as session:
        _prepare(session, [])
        return session.populations[0].row_counts()


def forecast(
    run: Run,
    problems: Problems,
    progress: Progress = no_progress,
    folder: OutputFolder | None = None,
    render: Callable[[Forecast], str] | None = None,
    design: ExperimentDesigner | None = None,
) -> Forecast:
    """A run's results, also written to `folder`. `render` makes its report; `design` adds elasticities."""
    started = time.monotonic()
    try:
        with ExitStack() as stack:
            scratch = stack.enter_context(folder.claimed()).scratch if folder else None
            session = stack.enter_context(Session(run, problems, progress, scratch))
            experiments = design(session) if design else []
            rates, samplers, shapes = _prepare(session, experiments)
            if folder is None:
                return summarise(session, session.simulate(), experiments, rates, samplers)
            record = describe_run(session)
            record["identity"] |= {"elasticities": _digest(experiments)} if design else {}
            record["identity"] |= {CHARTS: charts} if (charts := charts_digest(session)) else {}
            names = {own["role"]: own["path"] for own in record["inputs"]}
            names["elasticities"] = "the variables and steps of the elasticities"
            if folder.is_already_done(record["identity"], names):
                return _read_back(run, folder.path)
            output = folder.begin(
                record["identity"],
                run.keep_draws,
                session.record_schemas(),
                input_files(session),
                [scenario.name for scenario in run.scenarios],
            )
            try:
                simulation = session.simulate(output)
            except InputError:
                # Only the draws could show this fault, and a resumed run would meet it again.
                folder.abandon()
                raise
            folder.mark_simulated()
            result = _summarise_or_advise(session, simulation, experiments, rates, samplers, folder)
            result.notes += folder.notes
            result.record = record | _describe_outcome(session, result, rates, time.monotonic() - started)
            _write_regional(run, simulation, folder)
            _write(result, folder, render, functools.partial(report_data, result, simulation, shapes))
            return result
    except (OSError, Unfinished) as error:
        cause = str(error).rstrip(".")
        if folder is None:
            raise Unfinished(f"the run stopped: {cause}") from error
        held = file_in_use(error) if isinstance(error, OSError) else None
        remedy = f"close {held.name} if it is open," if held else "make room or mend the cause,"
        raise Unfinished(
            f"{folder.path}: the run stopped: {cause}. {folder.what_is_kept()}; "
            f"{remedy} and {folder.how_to_continue()}"
        ) from error


def _digest(experiments: Sequence[Experiment]) -> str:
    """A hash that tells the batches of one elasticity table from those of another."""
    steps = [
        (own.variable, own.change, [change.amount for s in own.scenarios for change in s.changes])
        for own in experiments
    ]
    return hashlib.sha256(repr(steps).encode()).hexdigest()


def _summarise_or_advise(
    session: Session,
    simulation: Simulation,
    experiments: Sequence[Experiment],
    rates: Rates | None,
    samplers: Sequence[EstimateSampler],
    folder: OutputFolder,
) -> Forecast:
    """The results, or an InputError that says how to get them without simulating again."""
    try:
        return summarise(session, simulation, experiments, rates, samplers)
    except InputError as error:
        command = folder.how_to_continue()
        if rates and error.problems[0].startswith(rates.label):
            remedy = f"add the rate to {rates.label}, and {command}"
        elif samplers:
            remedy = f"for results without the estimates' uncertainty, {command}, adding --parameter-draws 0"
        else:
            remedy = f"mend the cause, and {command}"
        raise InputError(*error.problems, f"{folder.path}: {folder.what_is_kept()}; {remedy}") from None


def _prepare(
    session: Session, experiments: Sequence[Experiment]
) -> tuple[Rates | None, list[EstimateSampler], dict[str, Any] | None]:
    """The emission rates, the samplers of the estimates and the zones' shapes, once all is checked."""
    run, rates, samplers = session.run, None, []
    session.stage(elasticities.with_experiments(run.scenarios, experiments) if experiments else run.scenarios)
    if run.emissions:
        with session.problems.gathering():
            rates = Rates.read(run.emissions)
            for warning in rates.warnings:
                session.problems.warn(rates.label, warning)
            rates.check([plan for plans in session.plans.values() for plan in plans])
    if run.parameter_draws and run.systems:
        with session.problems.gathering():
            samplers = samplers_for(run.systems)
    shapes = prepare_report(session)
    session.check()
    return rates, samplers, shapes


def _describe_outcome(
    session: Session, result: Forecast, rates: Rates | None, seconds: float
) -> dict[str, Any]:
    first, *others = session.populations
    other_tables = {plans[0].name: others[n - 1].row_counts() for n, plans in session.plans.items() if n}
    return {
        "finished": datetime.datetime.now(datetime.UTC).isoformat(timespec="seconds"),
        "seconds": round(seconds, 2),
        "workers": session.workers.count,
        "tables": first.row_counts(),
        **({"tables_of_scenarios": other_tables} if others else {}),
        **({"emissions": rates.describe()} if rates else {}),
        **({"change_only": sorted(result.change_only)} if result.change_only else {}),
        "warnings": result.warnings,
        "notes": result.notes,
    }


def _write_regional(run: Run, simulation: Simulation, folder: OutputFolder) -> None:
    for name, scenario in matrix_files(simulation).items():
        mapping = run.tables[ZONES].id[0]
        folder.write(name, functools.partial(write_matrices, simulation, scenario, run.draws, mapping))
    if (prices := shadow_price_frame(simulation)) is not None:
        folder.write("shadow_prices.csv", functools.partial(write_csv, prices))


def _write(
    result: Forecast,
    folder: OutputFolder,
    render: Callable[[Forecast], str] | None,
    gather: Callable[[], dict[str, Any]],
) -> None:
    frames = {"summary": result.summary, "emissions": result.emissions, "elasticities": result.elasticities}
    frames |= {"emissions_by_hour": result.emissions_by_hour, "emissions_by_zone": result.emissions_by_zone}
    for name, frame in frames.items():
        if frame is not None:
            folder.write(f"{name}.csv", functools.partial(write_csv, frame))
    folder.write("summary.parquet", lambda file: result.summary.to_parquet(file, index=False))
    if render:
        try:
            stored = json.dumps(gather(), separators=(",", ":"))
            result.report_data = json.loads(stored)  # so that the page is the one that `abm report` draws
            page = render(result)
        except Exception as error:  # whatever is wrong with the page, the tables stand
            raise Unfinished(
                f"report.html could not be made ({error!r}), but the tables in {folder.target} are whole"
            ) from error
        folder.write(REPORT_DATA, lambda file: file.write_text(stored, encoding="utf-8"))
        folder.write("report.html", lambda file: file.write_text(page, encoding="utf-8"))
    folder.write(
        "run.json", lambda file: file.write_text(json.dumps(result.record, indent=2), encoding="utf-8")
    )
    folder.finish()


def _read_back(run: Run, folder: Path) -> Forecast:
    record = json.loads((folder / "run.json").read_text(encoding="utf-8"))
    notes = [*record["notes"], "This folder was already finished, and is unchanged"]
    emissions = read_emissions(folder, record) if run.emissions else None
    summary = pd.read_parquet(folder / "summary.parquet")
    change_only = {(table, measure) for table, measure in record.get("change_only", ())}
    return Forecast(
        run,
        summary,
        emissions,
        read_elasticities(folder) if "elasticities" in record["identity"] else None,
        warnings=record["warnings"],
        notes=notes,
        record=record,
        change_only=change_only,
        report_data=read_report_data(folder, record),
    )
