"""Work that must not hold up the page, such as resampling. The page asks again until it is done."""

from collections.abc import Callable, Hashable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import lru_cache
from typing import TypeVar

from ...corpus.errors import HexaplaError
from ...corpus.runtime.memory import give_back

Result = TypeVar("Result")

_WORKER = ThreadPoolExecutor(2, "hexapla-background")
_GRACE = 0.02


class PendingError(HexaplaError):
    """A view waits for work that has begun in the background."""

    def __init__(self, message: str = "Working it out…", share: float = 0) -> None:
        super().__init__(message)
        self.share = share  # of the work that is done, where that is known


@lru_cache(maxsize=16)
def _begun(work: Callable[..., Result], *arguments: Hashable) -> Future[Result]:
    future = _WORKER.submit(work, *arguments)
    future.add_done_callback(lambda _: give_back())
    # Quick work is then shown at once.
    wait([future], _GRACE)
    return future


def in_background(work: Callable[..., Result], *arguments: Hashable) -> Result | None:
    """None until it is ready."""
    future = _begun(work, *arguments)
    return future.result() if future.done() else None
