"""Handing freed memory back to the system, and not searching for it in vain."""

import ctypes
import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager

# The GNU C library keeps what each thread has freed, which can double a long import's peak.
_TRIM = getattr(ctypes.CDLL(None), "malloc_trim", None) if sys.platform == "linux" else None


def give_back() -> None:
    if _TRIM is not None:
        _TRIM(0)


@contextmanager
def building() -> Iterator[None]:
    """Pause the collector, which would walk a large corpus again and again while it is made."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
