"""Putting each batch's files in place while the next batches are simulated, since that waits for the disk."""

import collections
from collections.abc import Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor

from ..files import put_in_place
from .batch import Batch
from .batch_simulation import BatchSums, Job, simulate_batch


def _store(result: BatchSums) -> BatchSums:
    for unfinished, target in result.files:
        put_in_place(unfinished, target)
    result.files = []
    return result


def simulate_and_store(job: Job, batch: Batch) -> BatchSums:
    """`simulate_batch` for a worker on another machine, which alone can flush what it has written."""
    return _store(simulate_batch(job, batch))


def stored(results: Iterable[BatchSums], threads: int) -> Generator[BatchSums, None, None]:
    """The results in order, each once its files are in place. A stop loses none that has been taken."""
    underway: collections.deque[Future[BatchSums]] = collections.deque()
    with ThreadPoolExecutor(threads) as pool:
        for result in results:
            underway.append(pool.submit(_store, result))
            while underway and (len(underway) > 2 * threads or underway[0].done()):
                yield underway.popleft().result()
        while underway:
            yield underway.popleft().result()
