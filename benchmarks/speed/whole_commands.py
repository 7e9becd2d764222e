"""Running `abm` commands as a user does, and measuring their time, memory and disk."""

import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).parents[2]
ROUNDS = 3


def run_command(*arguments: object) -> float:
    """The seconds that a command takes."""
    started = time.perf_counter()
    subprocess.run(
        [sys.executable, "-m", "abm_engine", *map(str, arguments)], stdout=subprocess.DEVNULL, check=True
    )
    return time.perf_counter() - started


def median_and_range(figures: Sequence[float]) -> str:
    return f"{statistics.median(figures):.2f} ({min(figures):.2f} to {max(figures):.2f})"
