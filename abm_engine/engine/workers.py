"""Where batches run: in this thread, in threads, in local processes, or on a Dask cluster."""

import collections
import dataclasses
import functools
import os
import pickle
import signal
import threading
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import BrokenExecutor, ThreadPoolExecutor, wait
from contextlib import ExitStack
from typing import Any, TypeVar

import numpy as np

from ..model.draws import Draws
from ..problems import InputError, Unfinished
from ..version import __version__
from .batch import Batch
from .batch_simulation import Job

Result = TypeVar("Result")

# Processes take about two seconds to start. Threads start at once but take turns at Python's share of the
# work, which is small for one step on a few threads, and large otherwise. Processes pay from about this many
# simulated values on.
_VALUES_WORTH_PROCESSES = 50_000_000
_HEAD_START_OF_FEW_THREADS = 50
_LONGER_CALLS_IN_THREADS = 2  # threads gain from handing over the interpreter less often
_FEW_WORKERS = 4
_SECONDS_BETWEEN_LOOKS = 0.05
_RESTARTS = 3
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def _begin_work_for(parent: int) -> None:
    """A worker must not outlive a killed run, and go on writing to its folder."""
    import psutil
    from joblib.externals.loky import process_executor

    # loky restarts a worker that grows by 300 MB, which it takes for a leak. Mapped skims alone can do that.
    process_executor._MAX_MEMORY_LEAK_SIZE = float("inf")

    def watch() -> None:
        try:
            process = psutil.Process(parent)
            while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                threading.Event().wait(0.1)
        finally:
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches every process; the run ends its workers
    Draws.of_units(np.zeros(1, dtype=np.uint64), 0, "", range(1))  # numba loads itself at its first kernel


class Workers:
    """The threads, processes or Dask cluster that run batches. A `count` of None means one for each core."""

    def __init__(self, count: int | None, scheduler: str | None) -> None:
        self._stack, self._stop = ExitStack(), threading.Event()
        self._client = self._connect(scheduler) if scheduler else None
        self._processes: Any = None
        self._first_task: Any = None
        self._threads: ThreadPoolExecutor | None = None
        self._wants_processes = False
        self._own_turn = threading.Lock()  # held while this process works on a batch beside the others
        self._packed: tuple[Job | None, bytes] = None, b""
        if self._client:
            count = sum(self._client.nthreads().values())
        elif count is None:
            import joblib

            count = joblib.cpu_count()
        self.count = int(count)
        self.local_cores = min(self.count, os.cpu_count() or 1)  # what this process may use to read

    def expect(self, values: int, batches: int, steps: int) -> None:
        """Choose between threads and processes from the work ahead."""
        self.count = self.count if self._client else max(1, min(self.count, batches))
        head_start = _HEAD_START_OF_FEW_THREADS if steps == 1 and self.count <= _FEW_WORKERS else 1
        self._wants_processes = values >= _VALUES_WORTH_PROCESSES * head_start
        if self._wants_processes and self.count > 1 and not self._client:
            self._started_processes()

    @property
    def _works_too(self) -> bool:
        """Whether this process is one of the worker processes. With many, it is busy handing out batches."""
        return self.count <= _FEW_WORKERS

    def _started_processes(self) -> Any:
        if self._processes is None:
            from joblib.externals.loky import ProcessPoolExecutor

            self._processes = ProcessPoolExecutor(
                self.count - self._works_too,
                initializer=_begin_work_for,
                initargs=(os.getpid(),),
                env=_ONE_THREAD,
            )
            self._first_task = self._processes.submit(int)  # it starts them all
        return self._processes

    def _connect(self, address: str) -> Any:
        try:
            import distributed
        except ImportError:
            raise InputError(
                "--scheduler needs Dask: install this package with its extra, as `.[dask]`"
            ) from None
        try:
            client = self._stack.enter_context(distributed.Client(address, timeout=15, set_as_default=False))
            client.wait_for_workers(1, timeout=60)
            versions = client.run(lambda: __import__("abm_engine").__version__)
        except (OSError, ValueError, ImportError) as error:
            self._stack.close()
            raise InputError(f"{address}: cannot use this Dask scheduler and its workers: {error}") from None
        if others := {version for version in versions.values() if version != __version__}:
            self._stack.close()
            raise InputError(f"{address}: workers have abm-engine {others.pop()}, but this is {__version__}")
        return client

    def require_shared(self, folder: os.PathLike[str]) -> None:
        """Refuse a folder that some worker of the cluster cannot see."""
        blind = (
            [w for w, sees in self._client.run(os.path.isdir, str(folder)).items() if not sees]
            if self._client
            else []
        )
        if blind:
            raise InputError(
                f"{folder}: the Dask worker {blind[0]} cannot see this folder; use -o on a shared disk"
            )

    def _submit(self, function: Callable[..., Any], job: Job, batch: Batch) -> Any:
        if (self._client or self._wants_processes) and self._packed[0] is not job:
            self._packed = job, pickle.dumps(job)  # once, since it takes longer than a batch
        if self._client:
            return self._client.submit(_Call(function, self._packed[1], batch), pure=False)
        if not self._wants_processes:
            self._threads = self._threads or ThreadPoolExecutor(self.count)
            job = dataclasses.replace(job, cells_at_once=job.cells_at_once * _LONGER_CALLS_IN_THREADS)
            return self._threads.submit(function, job, batch, self._stop)
        processes, call, stop = self._started_processes(), _Call(function, self._packed[1], batch), self._stop
        if not self._works_too:
            return processes.submit(call)

        first_task = self._first_task

        def here_or_there() -> Any:
            # A batch that waited for a process to start would hold up all those after it.
            while not self._own_turn.acquire(timeout=0 if first_task.done() else _SECONDS_BETWEEN_LOOKS):
                if first_task.done():
                    return processes.submit(call).result()
            try:
                return function(job, batch, stop)
            finally:
                self._own_turn.release()

        # One thread works, and two wait on each process, so that it has its next batch at hand.
        self._threads = self._threads or ThreadPoolExecutor(2 * self.count - 1)
        return self._threads.submit(here_or_there)

    def map(
        self, function: Callable[..., Result], job: Job, batches: Iterable[Batch]
    ) -> Generator[Result, None, None]:
        """The results of `function(job, batch)`, in order, so that sums round alike for any workers.

        A thread cannot be killed, so there the function gets a third argument: an event that asks it to stop.
        """
        if self.count == 1 and not self._client:
            yield from (function(job, batch) for batch in batches)
            return
        waiting, restarts = iter(batches), 0
        underway: collections.deque[list[Any]] = collections.deque()  # of [batch, future]
        try:
            while True:
                while len(underway) < 3 * self.count and (batch := next(waiting, None)):
                    underway.append([batch, None])
                if not underway:
                    return
                try:
                    for entry in underway:
                        entry[1] = entry[1] or self._submit(function, job, entry[0])
                    result = underway[0][1].result()
                except BrokenExecutor:
                    restarts += 1
                    if restarts > _RESTARTS:
                        raise Unfinished(
                            "worker processes keep dying; try a smaller --batch-size or fewer --workers"
                        ) from None
                    if self._threads:  # or the batch that this process is at would be done twice at once
                        wait([future for _, future in underway if future])
                    self._end_processes()
                    for entry in underway:
                        entry[1] = (
                            entry[1] if entry[1] and entry[1].done() and not entry[1].exception() else None
                        )
                    continue
                except Exception as error:
                    if type(error).__name__ in ("KilledWorker", "FutureCancelledError"):
                        raise Unfinished(f"the Dask cluster could not finish a batch: {error}") from None
                    raise
                underway.popleft()
                restarts = 0
                yield result
        finally:
            if self._client:
                self._client.cancel([future for _, future in underway if future])
            elif underway:
                self._end_local_work()

    def _end_processes(self) -> None:
        if self._processes:
            self._processes.shutdown(kill_workers=True)
        self._processes = None

    def _end_local_work(self) -> None:
        self._end_processes()
        if self._threads:
            self._stop.set()
            self._threads.shutdown(cancel_futures=True)
        self._threads, self._stop = None, threading.Event()

    def close(self) -> None:
        """End every worker that this object started, and leave the cluster."""
        self._end_local_work()
        self._stack.close()


@functools.lru_cache(maxsize=1)
def _unpack(job: bytes) -> Job:
    return pickle.loads(job)


class _Call:
    """A task for another process. Given the parts, Dask would take them apart in search of more tasks."""

    def __init__(self, function: Callable[..., Any], job: bytes, batch: Batch) -> None:
        self._call, self.__name__ = (function, job, batch), function.__name__

    def __call__(self) -> Any:
        function, job, batch = self._call
        return function(_unpack(job), batch)
