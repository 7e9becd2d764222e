"""From a simulation to the tables that a user sees."""

import dataclasses
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ..analysis import elasticities
from ..analysis.elasticities import Experiment
from ..analysis.emissions import Rates, emissions_frame
from ..analysis.uncertainty import EstimateSampler, parameter_errors
from ..engine.session import Session, Simulation
from ..engine.sums import ALL, Sums
from ..kernels.jit import Floats
from ..plan.planner import EMISSIONS, SUMMARY
from ..problems import Problems, listing
from ..results.summary import Key, Totals, collect_totals, summary_frame, weights_differ
from ..runfile.definition import BASE, Run
from ..runfile.schema import BY_HOUR, BY_ZONE

_INDEPENDENT = (
    "the links between outcomes are removed and the other estimates kept, "
    "which is not the same as re-estimating the model without them"
)


@dataclass
class Forecast:
    """A run's result tables, with the warnings and notes on how to read them."""

    run: Run
    summary: pd.DataFrame
    emissions: pd.DataFrame | None = None
    elasticities: pd.DataFrame | None = None
    histograms: dict[tuple[str, str], dict[str, Sums]] = field(default_factory=dict)  # by table and column
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    record: dict[str, Any] = field(default_factory=dict)  # the content of run.json
    change_only: set[tuple[str, str]] = field(default_factory=set)  # surpluses, by table and measure
    emissions_by_hour: pd.DataFrame | None = None  # this and the next, only in a run that writes a folder
    emissions_by_zone: pd.DataFrame | None = None
    report_data: dict[str, Any] = field(default_factory=dict)  # the content of report_data.json


def summarise(
    session: Session,
    simulation: Simulation,
    experiments: Sequence[Experiment],
    rates: Rates | None,
    samplers: Sequence[EstimateSampler],
) -> Forecast:
    """The result tables of a simulation. With `samplers`, it simulates each draw of the estimates."""
    run = session.run

    def sections(of: Simulation) -> dict[str, Totals]:
        own = dataclasses.replace(
            of, plans={name: plan for name, plan in of.plans.items() if not plan.optional}
        )
        return {SUMMARY: collect_totals(own)} | ({EMISSIONS: rates.totals(own)} if rates else {})

    totals = sections(simulation)
    in_base = {(line.table, line.measure.name) for line in simulation.plans[BASE].lines}
    change_only = {
        (line.table, line.measure.name)
        for plan in simulation.plans.values()
        for line in plan.lines
        if line.measure.change_only
    }
    _warn_of_surplus_levels(totals[SUMMARY], change_only, session.problems)
    whole: list[Key] = [
        key
        for key in totals[SUMMARY].keys
        if key[2] == ALL and key[:2] in in_base and key[:2] not in change_only
    ]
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
        lines = summary_frame(totals[section], extra)
        # A surplus has no true zero, so a percentage of it means nothing.
        is_surplus = (
            pd.MultiIndex.from_frame(lines[["table", "measure"]]).isin(change_only) if change_only else []
        )
        lines.loc[is_surplus, "change_pct"] = float("nan")
        return lines

    result = Forecast(
        run,
        frame(SUMMARY),
        warnings=list(session.problems.warnings),
        notes=notes,
        change_only=change_only,
    )
    if rates:
        result.emissions = emissions_frame(frame(EMISSIONS))
        result.emissions_by_hour = rates.split_frame(simulation, BY_HOUR, run.draws)
        result.emissions_by_zone = rates.split_frame(simulation, BY_ZONE, run.draws)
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


def _warn_of_surplus_levels(
    totals: Totals, surpluses: Collection[tuple[str, str]], problems: Problems
) -> None:
    """Warn of each surplus whose change in the summary is partly that of the rows which it adds up."""
    for table, measure in sorted(surpluses):
        lines = [position for position, key in enumerate(totals.keys) if key[:2] == (table, measure)]
        if not np.nan_to_num(totals.by_draw[BASE][:, lines]).any():
            continue  # it is measured from the base, and so has no level
        is_whole = np.array([totals.keys[position][2] == ALL for position in lines])
        scenarios: dict[str, list[str]] = {}
        for name, covered in totals.covered.items():
            differs = weights_differ(covered[lines], totals.covered[BASE][lines])
            if differs.any() and not np.isnan(totals.by_draw[name][:, lines]).all():
                what = f"'{measure}'" if differs[is_whole].any() else f"some groups of '{measure}'"
                scenarios.setdefault(what, []).append(f"'{name}'")
        for what, names in scenarios.items():
            problems.warn(
                "the summary",
                f"the {table} behind {what} are not the base's in {listing(names)}, so that change includes "
                "a level that has no meaning, and is no measure of gain or loss",
            )
