import errno
import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pandas as pd
import psutil
import pytest
from support import edit, read_records, write_chain

import abm_engine as abm
from abm_engine.engine import batch_simulation, storing, workers

pytestmark = pytest.mark.usefixtures("here")
ENVIRONMENT = os.environ | {"PYTHONPATH": str(Path(abm.__file__).parents[1])}
RUN = ["run", "run.yaml", "--batch-size", "10"]


def assert_same_results(folder, expected="whole"):
    pd.testing.assert_frame_equal(
        *(pd.read_parquet(f"{own}/summary.parquet") for own in (folder, expected)), check_exact=True
    )
    for table in ("households", "persons", "tours"):
        pd.testing.assert_frame_equal(
            *(read_records(own, table, "richer_north") for own in (folder, expected)), check_exact=True
        )
    assert not Path(folder, "UNFINISHED.txt").exists()


def finished_batches(folder="out"):
    return list(Path(folder, "_unfinished", "sums").glob("*.npz"))


@contextmanager
def process(*arguments, **options):
    started = subprocess.Popen(
        [sys.executable, *arguments], env=ENVIRONMENT, stdout=subprocess.DEVNULL, **options
    )
    try:
        yield started
    finally:
        started.kill()
        started.wait()


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def test_earlier_results_are_kept_unless_asked(abm_command):
    write_chain(households=20)
    abm.run("run.yaml", "out", batch_size=5)
    Path("out/notes.txt").write_text("mine")
    before = Path("out/summary.csv").read_bytes()
    code, _, errors = abm_command("run", "run.yaml", "-o", "out", "--seed", 2)
    assert (code, "--overwrite" in errors) == (2, True)
    edit("run.yaml", "age >= 16", "age >= 10")
    assert abm_command("run", "run.yaml", "-o", "out", "--overwrite")[0] == 2
    assert Path("out/summary.csv").read_bytes() == before
    edit("run.yaml", "age >= 10", "age >= 18")
    assert abm_command("run", "run.yaml", "-o", "out", "--overwrite")[0] == 0
    assert len(list(Path("out/records/households/scenario=base").iterdir())) == 1
    assert Path("out/notes.txt").read_text() == "mine"
    Path("theirs/records").mkdir(parents=True)
    assert "not from a run" in abm_command("run", "run.yaml", "-o", "theirs", "--overwrite")[2]
    assert [abm_command("run", "run.yaml")[0] for _ in range(2)] == [0, 0]
    assert sorted(path.name for path in Path("outputs").iterdir()) == ["run", "run-2"]


@pytest.mark.parametrize("how", ["kill", "interrupt"])
def test_a_stopped_run_resumes_with_only_its_missing_batches(abm_command, how):
    if how == "interrupt" and os.name == "nt":
        pytest.skip("Windows cannot send Ctrl-C to one process")
    write_chain(households=1000)
    abm.run("run.yaml", "whole", batch_size=10, workers=1)
    options = (
        {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.default_int_handler)}
        if how == "interrupt"
        else {}
    )
    with process(
        "-m", "abm_engine", *RUN, "-o", "out", "--workers", "2", stderr=subprocess.PIPE, **options
    ) as running:
        wait_for(lambda: len(finished_batches()) >= 3)
        psutil.Process(running.pid).suspend()
        assert "another run is writing" in abm_command(*RUN, "-o", "out", "--resume")[2]
        running.kill() if how == "kill" else running.send_signal(signal.SIGINT)
        if how == "interrupt":
            psutil.Process(running.pid).resume()
        assert b"Traceback" not in running.communicate()[1]
        assert running.returncode != 0
    assert Path("out/UNFINISHED.txt").exists()
    assert not Path("out/summary.csv").exists()
    first = Path("out/records/tours/scenario=base", f"part-{int(finished_batches()[0].stem[2:]):06d}.parquet")
    written = first.stat().st_mtime_ns

    assert "--resume" in abm_command(*RUN, "-o", "out")[2]
    assert "changed: seed" in abm_command(*RUN, "-o", "out", "--resume", "--seed", 5)[2]
    original = Path("households.csv").read_bytes()
    edit("households.csv", "north", "south")
    assert "changed: households.csv" in abm_command(*RUN, "-o", "out", "--resume")[2]
    Path("households.csv").write_bytes(original)
    assert abm_command(*RUN, "-o", "out", "--resume", "--workers", 1)[0] == 0
    assert first.stat().st_mtime_ns == written
    assert_same_results("out")
    assert "already finished" in abm_command(*RUN, "-o", "out", "--resume")[2]


def test_a_full_disk_is_reported_and_resumable(abm_command, monkeypatch):
    write_chain(households=100)
    abm.run("run.yaml", "whole", batch_size=10)
    real = os.fsync

    def fsync(descriptor):
        if len(finished_batches()) >= 4:
            raise OSError(errno.ENOSPC, "No space left on device")
        real(descriptor)

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", fsync)
        code, _, errors = abm_command(*RUN, "-o", "out")
    assert code == 1
    assert "No space left" in errors
    assert "--resume" in errors
    assert abm_command(*RUN, "-o", "out", "--resume")[0] == 0
    assert_same_results("out")


@pytest.mark.parametrize("few_workers", [2, 1], ids=["this process works too", "it only hands out"])
def test_worker_processes_give_the_same_results_even_if_one_is_lost(few_workers, monkeypatch):
    write_chain(households=200)
    abm.run("run.yaml", "whole", batch_size=10, workers=1)
    monkeypatch.setattr(workers, "_VALUES_WORTH_PROCESSES", 0)
    monkeypatch.setattr(workers, "_FEW_WORKERS", few_workers)
    mark, own_process, done_here = Path("died").absolute(), os.getpid(), []

    def dies_once(job, batch, *stop):
        if os.getpid() == own_process:
            done_here.append(batch.number)
            wait_for(lambda: batch.number < 5 or mark.exists())  # or it would do them all by itself
        elif batch.number >= 5 and not mark.exists():
            mark.touch()
            os._exit(1)
        return batch_simulation.simulate_batch(job, batch, *stop)

    monkeypatch.setattr("abm_engine.engine.session.simulate_batch", dies_once)
    abm.run("run.yaml", "out", batch_size=10, workers=2)
    assert mark.exists()
    assert bool(done_here) == (few_workers == 2)
    assert len(set(done_here)) == len(done_here)
    assert_same_results("out")


def test_a_dask_cluster_gives_the_same_results_even_if_a_worker_is_lost(monkeypatch):
    distributed = pytest.importorskip("distributed")
    write_chain(households=400)
    abm.run("run.yaml", "whole", batch_size=10, workers=1)
    monkeypatch.setattr(
        "abm_engine.tables.spill._HELD_BYTES", 100
    )  # so that workers read their rows from disk
    monkeypatch.setenv("PYTHONPATH", ENVIRONMENT["PYTHONPATH"])
    mark = Path("died").absolute()

    def dies_once(job, batch):
        assert not batch.tables["persons"].parts[0].held
        if batch.number == 5 and not mark.exists():
            mark.touch()
            os._exit(1)
        return storing.simulate_and_store(job, batch)

    monkeypatch.setattr("abm_engine.engine.session.simulate_and_store", dies_once)
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        silence_logs=50,
    ) as cluster:
        abm.run("run.yaml", "out", batch_size=10, scheduler=cluster.scheduler_address)
    assert mark.exists()
    assert_same_results("out")
