"""Whole commands, from an empty kernel cache and from a full one."""

import tempfile
from collections.abc import Sequence
from pathlib import Path

from speed_support import table_head, table_row
from whole_commands import ROUNDS, median_and_range, run_command


def show(label: str, arguments: Sequence[object], caches: Sequence[Path]) -> None:
    """Print a whole command's time by the clock, from one run with its kernels in each cache."""
    seconds = [run_command(*arguments, variables={"NUMBA_CACHE_DIR": str(cache)}) for cache in caches]
    table_row(label, median_and_range(seconds, ".1f"))


def measure(folder: Path) -> None:
    table_head("command", f"seconds, median of {ROUNDS} runs (range)")
    show("`abm --help`", ["--help"], [folder] * ROUNDS)
    for demo in (["demo"], ["demo", "region"]):
        arguments = [*demo, "-o", folder / "out", "--overwrite"]
        caches = [folder / f"cache_{demo[-1]}_{run}" for run in range(ROUNDS)]  # each starts empty
        for which in ("the first", "a second"):
            show(f"{which} `abm {' '.join(demo)}`", arguments, caches)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        measure(Path(scratch))
