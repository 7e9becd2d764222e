"""A forecast from start to finish: checked, simulated, summarised and, if asked, written."""

import dataclasses
import datetime
import functools
import json
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from ..kernels.jit import Floats
from ..problems import Problems, Unfinished
from ..text import read_csv, write_csv
from . import elasticities
from .definition import BASE, Run
from .elasticities import Experiment
from .emissions import Rates, emissions_frame
from .folder import OutputFolder
from .planning import EMISSIONS, SUMMARY
from .provenance import describe_run, input_files
from .session import InvalidDraws, Progress, Session, Simulation, no_progress
from .summary import Key, Totals, collect_totals, summary_frame
from .sums import ALL, Sums
from .uncertainty import Sampler, parameter_errors, samplers_for

_INDEPENDENT = (
    "the links between outcomes are removed and the other estimates kept, "
    "which is not the same as re-estimating the model without them"
)


@dataclass
class Forecast:
    run: Run
    summary: pd.DataFrame
    emissions: pd.DataFrame | None = None
    elasticities: pd.DataFrame | None = None
    histograms: dict[tuple[str, str], dict[str, Sums]] = field(default_factory=dict)  # by table and column
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    record: dict[str, Any] = field(default_factory=dict)  # the content of run.json


Design = Callable[[Session], Sequence[Experiment]]


def check(run: Run, problems: Problems, progress: Progress = no_progress) -> dict[str, dict[str, Any]]:
    """Raise every problem that can be found without simulating; else give each table's row counts."""
    with Session(run, problems, progress) as session:
        _prepare(session, [])
        return session.populations[0].row_counts()


def forecast(
    run: Run,
    problems: Problems,
    progress: Progress = no_progress,
    folder: OutputFolder | None = None,
    render: Callable[[Forecast], str] | None = None,
    design: Design | None = None,
) -> Forecast:
    """`render` makes the report for the folder, and `design` adds an elasticity table."""
    started = time.monotonic()
    try:
        with ExitStack() as stack:
            scratch = stack.enter_context(folder).scratch if folder else None
            session = stack.enter_context(Session(run, problems, progress, scratch))
            experiments = design(session) if design else []
            rates, samplers = _prepare(session, experiments)
            if folder is None:
                return _summarise(session, session.simulate(), experiments, rates, samplers)
            record = describe_run(session)
            record["identity"] |= {"elasticities": True} if design else {}
            if folder.is_already_done(record["identity"]):
                return _read_back(run, folder.path)
            destination = folder.begin(record["identity"], run.keep_draws, input_files(session))
            try:
                simulation = session.simulate(destination)
            except InvalidDraws:
                folder.abandon()
                raise
            result = _summarise(session, simulation, experiments, rates, samplers)
            result.record = record | _describe_outcome(session, result, rates, time.monotonic() - started)
            _write(result, folder, render)
            return result
    except (OSError, Unfinished) as error:
        cause = str(error).rstrip(".")
        if folder is None:
            raise Unfinished(f"the run stopped: {cause}") from error
        remedy = "make room or mend the cause, then give the same command with --resume"
        raise Unfinished(
            f"{folder.path}: the run stopped: {cause}. Finished batches are kept; {remedy}"
        ) from error


def _prepare(session: Session, experiments: Sequence[Experiment]) -> tuple[Rates | None, list[Sampler]]:
    run, rates, samplers = session.run, None, []
    session.stage(elasticities.with_experiments(run.scenarios, experiments) if experiments else run.scenarios)
    if run.emissions:
        with session.problems.gathering():
            rates = Rates.read(run.emissions)
            rates.check([plan for plans in session.plans.values() for plan in plans])
    if run.parameter_draws and run.systems:
        with session.problems.gathering():
            samplers = samplers_for(run.systems)
    session.check()
    return rates, samplers


def _summarise(
    session: Session,
    simulation: Simulation,
    experiments: Sequence[Experiment],
    rates: Rates | None,
    samplers: Sequence[Sampler],
) -> Forecast:
    run = session.run

    def sections(of: Simulation) -> dict[str, Totals]:
        own = dataclasses.replace(
            of, plans={name: plan for name, plan in of.plans.items() if not plan.optional}
        )
        return {SUMMARY: collect_totals(own)} | ({EMISSIONS: rates.totals(own)} if rates else {})

    totals = sections(simulation)
    in_base = {(line.table, line.measure.name) for line in simulation.plans[BASE].lines}
    whole: list[Key] = [key for key in totals[SUMMARY].keys if key[2] == ALL and key[:2] in in_base]
    possible = [e for e in experiments if all(scenario.name in simulation.plans for scenario in e.scenarios)]

    def statistics(of: Simulation) -> dict[Any, Floats]:
        found: dict[Any, Floats] = {}
        for section, drawn in sections(of).items():
            base = drawn.on(totals[section].keys, BASE)
            for scenario in drawn.by_draw:
                found[section, scenario, "total"] = drawn.on(totals[section].keys, scenario)
                found[section, scenario, "change"] = found[section, scenario, "total"] - base
        every = collect_totals(of) if possible else None
        return found | {e: elasticities.effects_by_draw(e, every, whole) for e in possible if every}

    errors: dict[Any, Floats] = {}
    notes = [
        f"In '{scenario.name}', {_INDEPENDENT}"
        for scenario in run.scenarios
        if any(use and use.independent for use in scenario.models)
        and (scenario is run.base or scenario.models != run.base.models)
    ]
    if samplers:
        succeeded = [scenario for scenario in session.scenarios if scenario.name in simulation.plans]
        errors, drawing_notes = parameter_errors(session, samplers, succeeded, statistics)
        notes += drawing_notes

    def frame(section: str) -> pd.DataFrame:
        extra = {
            scenario: {
                f"{part}_parameter_se": errors[section, scenario, part] for part in ("total", "change")
            }
            for scenario in (totals[section].by_draw if errors else ())
        }
        return summary_frame(totals[section], extra)

    result = Forecast(run, frame(SUMMARY), warnings=list(session.problems.warnings), notes=notes)
    if rates:
        result.emissions = emissions_frame(frame(EMISSIONS))
    if experiments:
        every, failures = collect_totals(simulation), simulation.failures
        result.elasticities = elasticities.elasticity_frame(
            experiments, every, whole, failures, errors or None
        )
    for plan in simulation.plans.values():
        for key, histogram in plan.histograms.items():
            if histogram in simulation.sums and not plan.optional:
                result.histograms.setdefault(key, {})[plan.name] = simulation.sums[histogram]
    return result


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
        "warnings": result.warnings,
        "notes": result.notes,
    }


def _write(result: Forecast, folder: OutputFolder, render: Callable[[Forecast], str] | None) -> None:
    frames = {"summary": result.summary, "emissions": result.emissions, "elasticities": result.elasticities}
    for name, frame in frames.items():
        if frame is not None:
            folder.write(f"{name}.csv", functools.partial(write_csv, frame))
    folder.write("summary.parquet", lambda file: result.summary.to_parquet(file, index=False))
    if render:
        folder.write("report.html", lambda file: file.write_text(render(result), encoding="utf-8"))
    folder.write(
        "run.json", lambda file: file.write_text(json.dumps(result.record, indent=2), encoding="utf-8")
    )
    folder.finish()


def _read_back(run: Run, folder: Path) -> Forecast:
    record = json.loads((folder / "run.json").read_text(encoding="utf-8"))
    notes = [*record["notes"], "This folder was already finished, and is unchanged"]
    emissions = (
        read_csv(folder / "emissions.csv", ["scenario", "measure", "vehicle"]) if run.emissions else None
    )
    summary = pd.read_parquet(folder / "summary.parquet")
    return Forecast(run, summary, emissions, warnings=record["warnings"], notes=notes, record=record)
