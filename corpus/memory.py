"""Handing freed memory back to the system."""

import ctypes
import sys

# The GNU C library keeps what each thread has freed, which can double a long import's peak.
_TRIM = getattr(ctypes.CDLL(None), "malloc_trim", None) if sys.platform == "linux" else None


def give_back() -> None:
    if _TRIM is not None:
        _TRIM(0)
