"""The gain from a second worker, on whole commands that take over ten seconds"""

import functools
import shutil
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numba
import numpy as np
from speed_support import contract_run, table_head, table_row
from whole_commands import ROUNDS, made_up_population, median_and_range, run_command, weekday_run

HOUSEHOLDS = 2_000_000
TOURS = 2_000_000


@numba.njit(nogil=True)
def pure_compute(values: np.ndarray, repeats: int) -> None:
    """Arithmetic on an array that stays in the first-level cache."""
    for _ in range(repeats):
        for position in range(values.size):
            values[position] = (values[position] * 0.25 + 0.5) * values[position] * 0.5 + 0.1


def compute_on(threads: int) -> float:
    started = time.perf_counter()
    with ThreadPoolExecutor(threads) as pool:
        list(pool.map(pure_compute, [np.zeros(2048), np.zeros(2048)], [6_000_000] * 2))
    return time.perf_counter() - started


def measure(folder: Path) -> None:
    def forecast(arguments: list[object], workers: int) -> float:
        seconds = run_command("run", *arguments, "-o", folder / "out", "--workers", workers)
        shutil.rmtree(folder / "out")
        return seconds

    weekday = [weekday_run(folder), "--draws", 1, "--data"]
    tours = functools.partial(contract_run, "tour_attributes_2009", folder=folder)
    pure_compute(np.zeros(1), 1)
    for small in ([*weekday, made_up_population(folder, 1000)], [tours(1000)]):  # compiles
        forecast(small, 1)
    works = {
        "a loop that only computes": compute_on,
        f"tour model, {TOURS:,} units, 200 draws": functools.partial(
            forecast, [tours(TOURS), "--draws", 200]
        ),
        f"weekday chain, {HOUSEHOLDS:,} households, base and one scenario": functools.partial(
            forecast, [*weekday, made_up_population(folder, HOUSEHOLDS)]
        ),
    }
    table_head(f"work; the median of {ROUNDS} runs, and the range", "one worker, s", "two, s", "gain")
    for work, seconds_on in works.items():
        turns = [(seconds_on(1), seconds_on(2)) for _ in range(ROUNDS)]
        gains = [one / two for one, two in turns]
        table_row(work, *map(median_and_range, (*zip(*turns, strict=True), gains)))
