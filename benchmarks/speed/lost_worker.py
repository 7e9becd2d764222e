"""The regional chain on a local Dask cluster that loses a worker, beside the same run in one process"""

import subprocess
import time
from pathlib import Path

import distributed
import h5py
import numpy as np
import psutil
from against_format_1 import identical_records
from whole_commands import abm_command, run_command, same_paths

from abm_engine.formats.city.writing import write_city

HOUSEHOLDS, BATCHES = 24_000, 12


def identical_matrices(first: Path, second: Path) -> int:
    """The number of matrices in two output folders, which must be the same bit for bit."""
    count = 0
    for name in same_paths(first, second, "**/*.omx"):
        with h5py.File(first / name) as one, h5py.File(second / name) as other:
            for matrix in {*one["data"], *other["data"]}:
                np.testing.assert_array_equal(one["data"][matrix], other["data"][matrix])
                count += 1
    return count


def run_and_kill_a_worker(arguments: list[object], output: Path) -> int:
    """The number of batches that were finished when the worker was killed."""
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": 50}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster,
        subprocess.Popen(
            abm_command(*arguments, "-o", output, "--scheduler", cluster.scheduler_address),
            stdout=subprocess.DEVNULL,
        ) as run,
    ):
        while (finished := len(list(output.glob("_unfinished/sums/*.npz")))) < BATCHES // 3:
            if run.poll() is not None:
                raise RuntimeError("the run ended before a worker could be killed")
            time.sleep(0.05)
        psutil.Process(cluster.workers[0].pid).kill()
        if run.wait():
            raise RuntimeError("the run did not survive the loss of a worker")
    return finished


def measure(folder: Path) -> None:
    write_city(folder / "city", HOUSEHOLDS)
    alone, cluster = folder / "alone", folder / "cluster"
    arguments = ["run", "made_up_city", "--data", folder / "city", "--draws", 1]
    arguments += ["--batch-size", HOUSEHOLDS // BATCHES]
    run_command(*arguments, "-o", alone, "--workers", 1)
    finished = run_and_kill_a_worker(arguments, cluster)
    print(
        f"A worker was killed after {finished} of {BATCHES} batches. The summary, "
        f"{identical_records(alone, cluster):,} records and {identical_matrices(alone, cluster)} matrices "
        "are identical."
    )
