"""What the forecast benchmarks share."""

import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd
from whole_commands import ROUNDS

CONTRACT = Path(__file__).parents[2] / "tests" / "data" / "contract"


def seconds_by_turn(*jobs: Callable[[], object]) -> np.ndarray:
    """The times, (jobs, ROUNDS), after a warm-up. Jobs take turns, so that a busy moment hits them alike."""
    seconds = np.empty((len(jobs), 1 + ROUNDS))
    for turn in range(1 + ROUNDS):
        for position, job in enumerate(jobs):
            started = time.perf_counter()
            job()
            seconds[position, turn] = time.perf_counter() - started
    return seconds[:, 1:]


def contract_run(name: str, units: int, folder: Path, extra: str = "") -> Path:
    """A run of a contract model on its made-up population, repeated to the size asked for."""
    population = pd.read_csv(CONTRACT / "populations" / f"{name}.csv")
    population.iloc[np.arange(units) % len(population)].assign(id=np.arange(units)).to_parquet(
        folder / f"{name}.parquet", index=False, row_group_size=250_000
    )
    run = folder / f"{name}.yaml"
    model = (CONTRACT / "models" / f"{name}.yaml").as_posix()
    run.write_text(
        f"tables: {{units: {{file: {name}.parquet, id: id}}}}\n"
        f"steps: [{{model: '{model}', table: units}}]\n{extra}",
        encoding="utf-8",
    )
    return run


def table_head(*headings: str) -> None:
    table_row(*headings)
    table_row(*["---"] * len(headings))


def table_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
