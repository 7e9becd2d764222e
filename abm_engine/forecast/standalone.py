"""One model on one table, without a run file."""

import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from ..documents import Document
from ..model.loading import RESERVED_COLUMNS
from ..model.system import System
from ..problems import InputError, Problems
from .computing import Computer
from .definition import BASE, ModelUse, Run, Scenario, StepDefinition, Table, default_batch_size
from .findings import InvalidRows
from .records import record_table
from .run_file import read_settings
from .schema import TableSpec
from .session import Session
from .work import draw_ranges


def simulate_table(
    system: System, data: Any, draws: int, seed: int, id: str | Sequence[str] | None, name: str
) -> pd.DataFrame:
    settings, problems = read_settings(draws=draws, seed=seed), Problems()
    system.require_runnable()
    if id is None and isinstance(data, pd.DataFrame) and "id" not in data.columns:
        id = [level or f"id{position or ''}" for position, level in enumerate(data.index.names)]
        data = data.rename_axis(id)
    ids = ["id"] if id is None else [id] if isinstance(id, str) else list(dict.fromkeys(id))
    if not ids or set(ids) & set(RESERVED_COLUMNS):
        raise InputError(f"simulate: `id` should name a column, other than {', '.join(RESERVED_COLUMNS)}")
    document = Document("simulate", {})
    place = document.top
    run = Run(
        document=document,
        seed=settings.seed or 0,
        draws=settings.draws or 1,
        batch_size=default_batch_size(settings.draws or 1),
        workers=1,
        tables={name: Table(name, TableSpec(file=name, id=ids), place, None)},
        steps=(StepDefinition(name, None, system.name, place),),
        scenarios=(Scenario(BASE, place, {name: data}, (ModelUse(system),)),),
    )
    with Session(run, problems) as session:
        session.stage(run.scenarios)
        # Checking first costs about as much as a few draws, so a short job is checked only if it fails.
        if problems.errors or run.draws > 4 or system.fit.get("variables"):
            session.check()
        try:
            parts = [
                _by_unit(session, Computer(batch, run.seed)) for batch in session.populations[0].batches()
            ]
        except InvalidRows as invalid:
            session.check()
            raise InputError(*(finding.message(None) for finding in invalid.findings)) from None
    for warning in problems.warnings:
        warnings.warn(warning, stacklevel=3)
    return pa.concat_tables(parts).to_pandas(use_threads=False, split_blocks=False)


def _by_unit(session: Session, computer: Computer) -> pa.Table:
    records, draws, parts = session.plans[0][0].records[0], session.run.draws, []
    for some in draw_ranges(computer, draws):
        computer.begin(some)
        parts.append(record_table(computer, records, draws).drop_columns("weight"))
    table = pa.concat_tables(parts)
    return table if draws == 1 else table.take(np.arange(len(table)).reshape(draws, -1).T.reshape(-1))
