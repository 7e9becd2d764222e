"""Reading on several threads. Arrow and NumPy release the interpreter for most of that work."""

import collections
import functools
import itertools
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from typing import Any, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_WAITING = 2  # results beyond those being worked on; each holds memory
_END: Any = object()


def map_in_order(
    function: Callable[[Item], Result], items: Iterable[Item], threads: int
) -> Generator[Result, None, None]:
    """As `map`, with the next few results worked out meanwhile on `threads` other threads, if any."""
    if not threads:
        yield from map(function, items)
        return
    pool = ThreadPoolExecutor(threads)
    underway: collections.deque[Future[Result]] = collections.deque()
    try:
        for item in items:
            underway.append(pool.submit(function, item))
            if len(underway) > threads + _WAITING:
                yield underway.popleft().result()
        while underway:
            yield underway.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def read_ahead(items: Iterator[Item]) -> Generator[Item, None, None]:
    """The items, made a few ahead on another thread. An error is raised in its item's turn."""
    with closing(map_in_order(functools.partial(next, items), itertools.repeat(_END), 1)) as results:
        yield from itertools.takewhile(lambda item: item is not _END, results)
