"""One model on one table, without a run file."""

import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from ..documents.document import Document
from ..kernels.transposition import copy_transposed, draws_in_whole_lines, empty_records
from ..model.loading import RESERVED_COLUMNS
from ..model.system import System
from ..model.values import Labels
from ..model.zonal import Region
from ..plan.graph import Step
from ..plan.planner import Planner
from ..problems import InputError, Problems
from ..runfile.definition import BASE, ModelUse, Run, Scenario, StepDefinition, Table, default_batch_size
from ..runfile.reading import read_settings
from ..runfile.region import RegionLike, read_region
from ..runfile.schema import TableSpec
from ..zones.schema import ZONES
from .batch_simulation import draw_ranges
from .evaluator import Evaluator
from .findings import InvalidRows
from .population import Population
from .region.store import SkimStore
from .session import Session


def simulate_table(
    system: System,
    data: Any,
    draws: int,
    seed: int,
    id: str | Sequence[str] | None,
    name: str,
    region: RegionLike | None = None,
) -> pd.DataFrame:
    """The records of one model on one table, with a row for each unit and draw."""
    settings, problems = read_settings(draws=draws, seed=seed), Problems()
    system.require_runnable()
    if id is None and isinstance(data, pd.DataFrame) and "id" not in data.columns:
        id = [level or f"id{position or ''}" for position, level in enumerate(data.index.names)]
        data = data.rename_axis(id)
    ids = ["id"] if id is None else [id] if isinstance(id, str) else list(dict.fromkeys(id))
    if not ids or set(ids) & set(RESERVED_COLUMNS):
        raise InputError(f"simulate: `id` should name a column, other than {', '.join(RESERVED_COLUMNS)}")
    document, (zonal_tables, zonal_files) = Document("simulate", {}), read_region(region)
    if name in zonal_tables:
        raise InputError(f"simulate: with a `region`, the table cannot be named '{name}'")
    place = document.top
    run = Run(
        document=document,
        seed=settings.seed or 0,
        draws=settings.draws or 1,
        batch_size=default_batch_size(settings.draws or 1),
        workers=1,
        tables={name: Table(name, TableSpec(file=name, id=ids), place, None), **zonal_tables},
        steps=(StepDefinition(name, None, system.name, place),),
        scenarios=(Scenario(BASE, place, {name: data, **zonal_files}, (ModelUse(system),)),),
    )
    with Session(run, problems) as session:
        session.stage(run.scenarios)
        # Checking first costs about as much as a few draws, so a short job is checked only if it fails.
        if problems.errors or run.draws > 4 or system.fit.get("variables"):
            session.check()
        session.solve_shadow_prices(session.plans, session.regions, {})
        try:
            records = _records(session)
        except InvalidRows as invalid:
            session.check()
            raise InputError(*(finding.message(None) for finding in invalid.findings)) from None
    for warning in problems.warnings:
        warnings.warn(warning, stacklevel=3)
    return records


def region_of(system: System, region: RegionLike | None, problems: Problems) -> Region | None:
    """What a model is given of a region that stands apart from a run, with its skims in memory."""
    tables, files = read_region(region)
    if not tables:
        if system.needs_zones:
            raise InputError(
                f"{system.name} uses zones, so it needs `region`: a YAML file with `zones` and `skims`"
            )
        return None
    document = Document("region", {})
    run = Run(document, 0, 1, 1, tables, (), (Scenario(BASE, document.top, files, ()),))
    population = Population(run, files, SkimStore(None), problems)
    problems.raise_if_any()
    names = Planner(run, population.sources).namespace(run.base, problems)
    step = Step(
        names.rows(tables[ZONES]),
        system,
        None,
        (),
        document.top,
        names.zonal_inputs(system, system.document.top),
    )
    assert population.region_builder
    data = population.region_builder.build([step], problems)
    problems.raise_if_any()
    return data.of_step(step)


def _records(session: Session) -> pd.DataFrame:
    """Filled in place, with each unit's draws together."""
    run, (population,) = session.run, session.populations
    (name, table), (step,), region = (
        next(iter(run.tables.items())),
        session.plans[0][0].steps,
        session.regions[0],
    )
    system, shape = step.system, (population.row_counts()[name]["rows"], run.draws)
    whole = system.whole_columns | system.zone_columns
    columns_levels = system.columns | dict.fromkeys(
        system.zone_columns, region.zones.levels if region else None
    )
    arrays = {
        column: empty_records(shape, np.int16 if levels else np.int64 if column in whole else np.float64)
        for column, levels in columns_levels.items()
    }
    ids, first = [], 0
    for batch in population.batches():
        evaluator = Evaluator(batch, run.seed, region)
        loaded = evaluator.loaded[name]
        ids.append(pa.table({column: loaded.id(column) for column in table.id}))
        at_once = draws_in_whole_lines(len(next(draw_ranges(evaluator, run.draws))), run.draws)
        for draws in draw_ranges(evaluator, run.draws, cells=at_once * evaluator.widest):
            evaluator.begin(draws, more_follow=draws.stop < run.draws)
            for column, array in arrays.items():
                value = evaluator.step(step).column(column)
                cells = value.codes if isinstance(value, Labels) else value
                copy_transposed(cells, array, range(first, first + loaded.size), draws)
        first += loaded.size
    every_id = pa.concat_tables(ids)
    columns = {column: _for_each_draw(every_id[column], run.draws) for column in table.id}
    columns["draw"] = np.tile(np.arange(run.draws), shape[0]) if run.draws > 1 else np.zeros(shape[0], int)
    for column, levels in columns_levels.items():
        flat = arrays[column].reshape(-1)
        columns[column] = pd.Categorical.from_codes(flat, levels, validate=False) if levels else flat
    return pd.DataFrame(columns, copy=False)


def _for_each_draw(ids: pa.ChunkedArray, draws: int) -> Any:
    """An id column for pandas, with each id once for each draw."""
    if draws == 1 and pa.types.is_integer(ids.type):  # in one copy, where the other way makes two
        return np.concatenate([chunk.to_numpy() for chunk in ids.chunks])
    return ids.to_pandas().array.repeat(draws)
