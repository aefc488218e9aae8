"""Long work: telling the caller how far it is, and spreading it over the cores."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

# Called with what is being done, the steps done and the steps in all. It may raise to cancel.
Progress = Callable[[str, int, int], None]
Result = TypeVar("Result")

_MOST_THREADS = 8


def quietly(task: str, done: int, total: int) -> None:
    """The progress report of a caller who wants none."""


class Activity:
    """Progress that is told to nobody, for whoever looks."""

    def __init__(self) -> None:
        self.latest = ("", 0, 1)

    def __call__(self, task: str, done: int, total: int) -> None:
        self.latest = (task, done, total)


def in_parallel(tasks: Iterable[Callable[[], Result]], most: int) -> Iterator[Result]:
    """The results in order. A task is taken only shortly before its turn, as it may be large."""
    threads = min(os.cpu_count() or 1, most, _MOST_THREADS)
    pool, waiting = ThreadPoolExecutor(threads), deque[Future[Result]]()
    try:
        for task in tasks:
            waiting.append(pool.submit(task))
            if len(waiting) >= 2 * threads - 1:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)
