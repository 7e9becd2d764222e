"""Running `abm` commands as a user does, and measuring their time, memory and disk."""

import math
import os
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil
import yaml

from abm_engine import shipped

ROOT = Path(__file__).parents[2]
ROUNDS = 3


class Cost(NamedTuple):
    """What a command and its workers took together."""

    seconds: float
    peak_mib: float
    peak_disk_gb: float


def abm_command(*arguments: object) -> list[str]:
    return [sys.executable, "-m", "abm_engine", *map(str, arguments)]


def run_command(*arguments: object, variables: Mapping[str, str] | None = None) -> float:
    """The seconds that a command takes, with some more environment `variables`."""
    started, environment = time.perf_counter(), {**os.environ, **(variables or {})}
    subprocess.run(abm_command(*arguments), env=environment, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - started


def watch_command(*arguments: object, disk: Path, pause: float = 0.25, shared_once: bool = False) -> Cost:
    """A command's cost, from a look after each `pause`.

    Its disk is the most by which the use of the disk that holds `disk` grew. With `shared_once`, memory that
    its processes share is counted once, where the system can tell.
    """
    started, memory, used = time.perf_counter(), 0, [shutil.disk_usage(disk).used]
    shared, measured = 0, -math.inf
    process = psutil.Popen(abm_command(*arguments), stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):  # one of them has just ended
            family = (process, *process.children(recursive=True))
            resident = sum(member.memory_info().rss for member in family)
            if not shared_once:
                memory = max(memory, resident)
            # Finding what is shared slows them, so it is done when a new peak is likely, and now and then.
            elif resident - shared > 1.005 * memory or time.perf_counter() - measured > 10:
                held = [member.memory_full_info() for member in family]
                once = sum(getattr(own, "pss", own.rss) for own in held)
                memory, shared = max(memory, once), sum(own.rss for own in held) - once
                measured = time.perf_counter()
        used.append(shutil.disk_usage(disk).used)
        time.sleep(pause)
    if process.returncode:
        raise RuntimeError(f"abm {arguments[0]} failed")
    return Cost(time.perf_counter() - started, memory / 2**20, (max(used) - used[0]) / 1e9)


def made_up_population(folder: Path, households: int) -> Path:
    data = folder / f"made-up-{households}"
    run_command("make-population", "--households", households, "-o", data, "--format", "parquet")
    return data


def weekday_run(folder: Path) -> Path:
    """The shipped chain with only its first scenario."""
    source = shipped.scenario_folder() / "us_weekday.yaml"
    run = yaml.safe_load(source.read_text(encoding="utf-8"))
    for section in (run, run["report"]):
        section["scenarios"] = dict([next(iter(section["scenarios"].items()))])
    shutil.copy(source.with_name(run["emissions"]["rates"]), folder)
    (folder / "weekday.yaml").write_text(yaml.safe_dump(run, sort_keys=False), encoding="utf-8")
    return folder / "weekday.yaml"


def same_paths(first: Path, second: Path, pattern: str) -> list[Path]:
    """The relative paths that match a pattern in two output folders, which must have the same ones."""
    names, others = (sorted(path.relative_to(own) for path in own.glob(pattern)) for own in (first, second))
    if not names or names != others:
        raise RuntimeError(f"the two runs wrote different paths, or none, that match {pattern}")
    return names


def median_and_range(figures: Sequence[float], style: str = ".2f") -> str:
    return f"{statistics.median(figures):{style}} ({min(figures):{style}} to {max(figures):{style}})"
