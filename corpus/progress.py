"""Long work: telling the caller how far it is, and spreading it over the cores."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

# Called with what is being done, the steps done and the steps in all. It may raise to cancel.
Progress = Callable[[str, int, int], None]
Result = TypeVar("Result")

_MOST_THREADS = 8


def quietly(task: str, done: int, total: int) -> None:
    """The progress report of a caller who wants none."""


def in_parallel(tasks: Sequence[Callable[[], Result]], most: int) -> Iterator[Result]:
    """The results in order. Tasks that have not begun are dropped if the caller stops early."""
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, most, _MOST_THREADS))
    try:
        for future in [pool.submit(task) for task in tasks]:
            yield future.result()
    finally:
        pool.shutdown(cancel_futures=True)
