"""Arrays that took long to work out, kept on disk. Losing them costs only time."""

import os
import zipfile
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import numpy as np
import platformdirs

from ..errors import HexaplaError
from .atomic_writes import replacing

Arrays = dict[str, np.ndarray]

_MOST_BYTES = 1_000_000_000
_DAMAGED = (OSError, ValueError, EOFError, NotImplementedError, zipfile.BadZipFile, zlib.error)


def cache_folder() -> Path:
    """HEXAPLA_HOME, or the system's place for caches."""
    return Path(os.environ.get("HEXAPLA_HOME") or platformdirs.user_cache_dir("Hexapla", False))


def remembered(kind: str, key: str, work: Callable[[], Arrays]) -> Arrays:
    """What `work` gives, or gave before under this key."""
    path = cache_folder() / kind / f"{key}.npz"
    with suppress(*_DAMAGED), path.open("rb") as file, np.load(file) as kept:
        arrays = dict(kept)
        with suppress(OSError):
            path.touch()
        return arrays
    arrays = work()
    with suppress(OSError, HexaplaError):
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path) as scratch, scratch.open("wb") as file:
            np.savez(file, allow_pickle=False, **arrays)
        _make_room(path.parent)
    return arrays


def _make_room(folder: Path) -> None:
    """What was used longest ago goes first."""
    files = [(path.stat(), path) for path in folder.glob("*.npz")]
    taken = 0
    for facts, path in sorted(files, key=lambda one: -one[0].st_mtime):
        taken += facts.st_size
        if taken > _MOST_BYTES:
            path.unlink()
