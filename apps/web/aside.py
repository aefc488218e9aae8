"""Work that must not hold up the page, such as resampling. The page asks again until it is done."""

from collections.abc import Callable, Hashable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import lru_cache
from typing import TypeVar

Result = TypeVar("Result")
PENDING = {"pending": True}

_WORKER = ThreadPoolExecutor(2, "hexapla-aside")
_GRACE = 0.02


@lru_cache(maxsize=16)
def _begun(work: Callable[..., Result], *arguments: Hashable) -> Future[Result]:
    return _WORKER.submit(work, *arguments)


def aside(work: Callable[..., Result], *arguments: Hashable) -> Result | None:
    """None until it is ready."""
    future = _begun(work, *arguments)
    return future.result() if wait([future], _GRACE).done else None
