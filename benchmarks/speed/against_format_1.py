"""Processor time of the whole weekday chain, beside that of the first release of format 1

It needs the repository's history. Each command runs on one worker, and its time includes starting Python.
"""

import io
import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
from speed_support import table_head, table_row
from whole_commands import ROOT, ROUNDS, median_and_range, run_command, same_paths

RELEASE = "213a21d"
HOUSEHOLDS = 300_000
TIMED_COMMAND = """
import atexit, runpy, sys, time
atexit.register(lambda: print(time.process_time(), file=sys.stderr))
runpy.run_module("abm_engine", run_name="__main__")
"""


def check_out(commit: str, folder: Path) -> Path:
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return folder


def processor_seconds(checkout: Path, data: Path, output: Path) -> float:
    """The user and system time of one checkout's `abm run us_weekday`."""
    shutil.rmtree(output, ignore_errors=True)
    arguments = ["run", "us_weekday", "--data", data, "-o", output, "--draws", "1", "--workers", "1"]
    done = subprocess.run(
        [sys.executable, "-c", TIMED_COMMAND, *arguments],
        cwd=checkout,
        env=os.environ | {"PYTHONPATH": str(checkout)},
        capture_output=True,
        text=True,
    )
    if done.returncode:
        raise RuntimeError(done.stderr)
    return float(done.stderr.split()[-1])


def identical_records(first: Path, second: Path) -> int:
    """The number of records in two output folders, which must hold the same ones and the same summary."""
    rows = 0
    for name in same_paths(first, second, "records/*/*"):
        one, other = (
            pa.concat_tables(pq.ParquetFile(file).read() for file in sorted((own / name).iterdir()))
            for own in (first, second)
        )
        if not one.equals(other):
            raise RuntimeError(f"{name} differs between the two runs")
        rows += len(one)
    summary, later = (pd.read_parquet(own / "summary.parquet") for own in (first, second))
    pd.testing.assert_frame_equal(later[summary.columns], summary, check_exact=True)
    return rows


def megabytes(folder: Path) -> str:
    return f"{sum(file.stat().st_size for file in folder.rglob('part-*.parquet')) / 1e6:.0f}"


def measure(folder: Path, households: int = HOUSEHOLDS) -> None:
    outputs = {check_out(RELEASE, folder / RELEASE): folder / "earlier", ROOT: folder / "present"}
    print(
        f"{households:,} households, five scenarios, one draw; the median of {ROUNDS} runs, and the range\n"
    )
    table_head(
        "tables", f"{RELEASE}, s", "now, s", "times as fast", "identical records", "their MB, then and now"
    )
    for file_format in ("csv", "parquet"):
        data = folder / file_format
        run_command("make-population", "--households", households, "-o", data, "--format", file_format)
        turns = [
            [processor_seconds(checkout, data, output) for checkout, output in outputs.items()]
            for _ in range(ROUNDS + (file_format == "csv"))  # the very first turn compiles
        ][-ROUNDS:]
        earlier, present = zip(*turns, strict=True)
        table_row(
            file_format,
            median_and_range(earlier),
            median_and_range(present),
            median_and_range([then / now for then, now in turns]),
            f"{identical_records(*outputs.values()):,}",
            ", ".join(map(megabytes, outputs.values())),
        )
