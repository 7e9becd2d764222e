"""Whole commands, from an empty kernel cache and from a full one"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from speed_support import table_head, table_row

RUNS = 3


def seconds(arguments: list[object], cache: Path) -> float:
    """A whole command's time by the clock, with its kernels cached in `cache`."""
    command = [sys.executable, "-m", "abm_engine", *map(str, arguments)]
    started = time.perf_counter()
    subprocess.run(command, env=os.environ | {"NUMBA_CACHE_DIR": str(cache)}, check=True, capture_output=True)
    return time.perf_counter() - started


def show(label: str, times: Sequence[float]) -> None:
    table_row(label, f"{statistics.median(times):.1f}", f"{min(times):.1f} to {max(times):.1f}")


def measure(folder: Path) -> None:
    table_head("command", f"seconds, median of {RUNS} runs", "range")
    show("`abm --help`", [seconds(["--help"], folder) for _ in range(RUNS)])
    for demo in (["demo"], ["demo", "region"]):
        arguments = [*demo, "-o", folder / "out", "--overwrite"]
        caches = [folder / f"cache_{demo[-1]}_{run}" for run in range(RUNS)]  # each starts empty
        for which in ("the first", "a second"):
            show(f"{which} `abm {' '.join(demo)}`", [seconds(arguments, cache) for cache in caches])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        measure(Path(scratch))
