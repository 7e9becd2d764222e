"""Aggregate elasticities: each variable changed by its type's rule, as scenarios of the whole run."""

import dataclasses
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..documents import Document, as_float
from ..kernels.jit import Floats
from ..model.expressions import Expression, Node
from ..model.values import level_key
from ..model.variables import Variable
from ..problems import InputError, suggest
from .definition import BASE, ColumnChange, Run, Scenario, Table
from .graph import Column, Summed, origin, reachable
from .planning import Planner
from .session import Session
from .summary import Key, Totals, percent_by_draw, standard_deviation
from .sums import ALL

_SPLIT_BASE = "\0base"  # no scenario of a run file has such a name

Chosen = Sequence[str] | Mapping[str, str | float | None] | None


@dataclass(frozen=True)
class Experiment:
    """The effect is `raised` less `lowered`, which is the base except for a flag."""

    variable: str
    change: str
    raised: Scenario
    lowered: Scenario | None = None
    among: str | None = None  # the level whose units are moved
    split_tables: frozenset[str] = frozenset()  # those whose rows each have a level

    @property
    def scenarios(self) -> list[Scenario]:
        return [self.raised, *filter(None, [self.lowered])]


def design(session: Session, chosen: Chosen, percent: float) -> list[Experiment]:
    run, problems = session.run, session.problems
    planner = Planner(run, session.populations[0].sources)
    names = planner.namespace(run.base, problems)
    declared: dict[str, Variable] = {}
    columns: dict[str, list[Column]] = {}
    plan = planner.plan(run.base, problems)
    for step in plan.steps:
        for name, column in step.variables:
            if _is_input(column):
                declared.setdefault(name, step.system.variables[name])
                columns.setdefault(name, []).append(origin(column))
    if problems.errors:
        return []
    if as_float(percent) in (None, 0):
        raise InputError(f"elasticities: the percentage should be a number other than 0, not {percent!r}")

    experiments = []
    for name, step_size in _steps(chosen) or [(name, None) for name in declared]:
        if name not in declared:  # a column behind the models' variables
            found = (names.find(table, name, names.end) for table in run.tables.values())
            used = reachable(plan.roots)
            columns[name] = [origin(c) for c in found if c and _is_input(c) and origin(c) in used]
            if not columns[name]:
                raise InputError(
                    f"elasticities: '{name}' is not an input of this run{suggest(name, declared)}"
                )
            if step_size is None:
                raise InputError(
                    f"elasticities: no model gives the type of '{name}'; give its step, "
                    f"as {name}=+1 or {name}=10%"
                )
        # A column derived from another of its name follows that one, and must not be changed again.
        roots = [
            c for c in columns[name] if not any(o is not c and o in reachable([c]) for o in columns[name])
        ]
        tables = list(dict.fromkeys(column.rows.table for column in roots))
        variable = declared.get(name, Variable(type="continuous"))
        experiments += _experiments(run, name, variable, tables, step_size, percent)
    return list({(experiment.variable, experiment.change): experiment for experiment in experiments}.values())


def _is_input(column: Column) -> bool:
    """A sum cannot be changed itself; it follows the rows below it."""
    return not column.drawn and not isinstance(origin(column), Summed)


def _steps(chosen: Chosen) -> list[tuple[str, str | None]]:
    if isinstance(chosen, Mapping):
        return [(name, None if size is None else str(size)) for name, size in chosen.items()]
    texts = [] if chosen is None else [chosen] if isinstance(chosen, str) else list(chosen)
    parts = (str(text).partition("=") for text in texts)
    return [(name.strip(), size.strip() or None) for name, _, size in parts]


def _experiments(
    run: Run, name: str, variable: Variable, tables: list[Table], size: str | None, percent: float
) -> list[Experiment]:
    place = Document(f"the change to '{name}'", {}).top

    def scenario(label: str, action: str, amount: float | str, where: Expression | None = None) -> Scenario:
        changes = tuple(ColumnChange(table.name, name, action, amount, where, place) for table in tables)
        return dataclasses.replace(
            run.base, name=f"\0{name} {label}", changes=changes, group_by=(), optional=True
        )

    if variable.type in ("flag", "category") and size:
        raise InputError(f"elasticities: '{name}' is a {variable.type}, and takes no step size")
    if variable.type == "flag":
        return [Experiment(name, "0 to 1", scenario("1", "set", "1"), scenario("0", "set", "0"))]
    if variable.type == "category":
        first, *others = variable.levels
        is_first = Node("==", (Node("name", content=name), Node("text", content=first)))
        known = Node("not", (Node("missing", (Node("name", content=name),)),))
        where = Expression(f"{name} == '{first}'", Node("and", (known, is_first)), place)
        below = frozenset(own.name for own in run.tables.values() if set(own.lineage) & set(tables))
        return [
            Experiment(name, level, scenario(level, "set", level, where), None, first, below)
            for level in others
        ]
    size = size or ("1" if variable.type == "count" else f"{percent}%")
    amount = as_float(re.sub(r"\s*%$", "", size))
    if not amount:
        raise InputError(
            f"elasticities: the step of '{name}' should be like +2 or 20%, and not 0; it is '{size}'"
        )
    # In words, since a spreadsheet takes a leading + for a formula.
    label = f"{'plus' if amount > 0 else 'minus'} {abs(amount):g}" + "%" * size.endswith("%")
    change = (
        scenario(label, "multiply", 1 + amount / 100)
        if size.endswith("%")
        else scenario(label, "add", amount)
    )
    return [Experiment(name, label, change)]


def with_experiments(scenarios: Sequence[Scenario], experiments: Sequence[Experiment]) -> list[Scenario]:
    """The base is also split by each category, whose effects are shares of its first level's total."""
    categories = [experiment.variable for experiment in experiments if experiment.among is not None]
    base = dataclasses.replace(
        scenarios[0], name=_SPLIT_BASE, group_by=tuple(dict.fromkeys(categories)), optional=True
    )
    return [*scenarios, base, *(scenario for experiment in experiments for scenario in experiment.scenarios)]


def effects_by_draw(experiment: Experiment, totals: Totals, keys: list[Key]) -> Floats:
    base = totals.on(keys, BASE)
    lowered = totals.on(keys, experiment.lowered.name) if experiment.lowered else base
    effect = totals.on(keys, experiment.raised.name) - lowered
    if experiment.among is not None:
        prefix, first = f"{experiment.variable}=", level_key(experiment.among)
        split = {key: key[2].removeprefix(prefix) for key in totals.keys if key[2].startswith(prefix)}
        group = next((key[2] for key, level in split.items() if level_key(level) == first), prefix)
        base = totals.on(
            [(t, measure, group if t in experiment.split_tables else ALL) for t, measure, _ in keys],
            _SPLIT_BASE,
        )
    return percent_by_draw(effect, base)


def elasticity_frame(
    experiments: Sequence[Experiment],
    totals: Totals,
    keys: list[Key],
    failures: Mapping[str, str],
    parameter_se: Mapping[Experiment, Floats] | None,
) -> pd.DataFrame:
    frames, blank = [], np.full((1, len(keys)), np.nan)
    for experiment in experiments:
        failure = next((failures[s.name] for s in experiment.scenarios if s.name in failures), None)
        by_draw = blank if failure else effects_by_draw(experiment, totals, keys)
        effect, spread = by_draw.mean(axis=0), standard_deviation(by_draw)
        columns = {
            "variable": experiment.variable,
            "change": experiment.change,
            "table": [table for table, _, _ in keys],
            "measure": [measure for _, measure, _ in keys],
            "effect_pct": effect,
            "mc_se": spread / np.sqrt(len(by_draw)),
            "draw_sd": spread,
        }
        if parameter_se is not None:
            columns["parameter_se"] = parameter_se.get(experiment, blank[0])
        columns["note"] = failure or np.where(np.isnan(effect), "the base total is 0", "")
        frames.append(pd.DataFrame(columns))
    if not frames:
        raise InputError("elasticities: the models have no input variable to change")
    return pd.concat(frames, ignore_index=True)
