"""Writing a file so that it is either whole or not there."""

import os
import re
import secrets
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..errors import InputError

_SCRATCH = re.compile(r"(\.[0-9a-f]{12})\.(?:part|writing)")
_ABANDONED_AFTER_SECONDS = 60


def check_writable(path: Path) -> None:
    if path.is_dir():
        raise InputError(path, "this is a folder", "Give the name of a file inside it")
    if not path.parent.is_dir():
        raise InputError(path, f"there is no folder {path.parent}", "Create the folder first")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path beside `path`, which takes its place if all goes well."""
    check_writable(path)
    clear_leftovers(path.parent)
    scratch = path.with_name(f".{secrets.token_hex(6)}.part")
    try:
        with _claimed(scratch):
            yield scratch
            with scratch.open("rb+") as written:
                os.fsync(written.fileno())
            scratch.replace(path)
    except OSError as error:
        cause = f"it could not be written ({error.strerror})"
        remedy = "Close any program using it, free some disk space, or choose another folder"
        raise InputError(path, cause, remedy) from None


def _claim_of(scratch: Path) -> Path:
    """A file of its own, since a lock on the scratch file could get in the way of SQLite's."""
    return scratch.with_suffix(".writing")


@contextmanager
def _claimed(scratch: Path) -> Iterator[None]:
    """The system gives up the claim when its process ends, however that happens."""
    claim = _claim_of(scratch)
    try:
        # Windows lets nobody delete a file that is open, so there it needs no lock.
        with claim.open("xb") as held:
            if sys.platform != "win32":
                import fcntl

                with suppress(OSError):
                    fcntl.flock(held, fcntl.LOCK_EX)
            yield
    finally:
        for file in (scratch, claim):
            with suppress(OSError):
                file.unlink()


def clear_leftovers(folder: Path) -> None:
    """Delete the scratch files of processes that were killed while they wrote."""
    try:
        stems = {found[1] for one in folder.iterdir() if (found := _SCRATCH.fullmatch(one.name))}
    except OSError:
        return
    for stem in stems:
        with suppress(OSError):
            _clear(folder / f"{stem}.part")


def _clear(scratch: Path) -> None:
    """It raises OSError, and deletes nothing, while the writer lives."""
    claim = _claim_of(scratch)
    if not claim.exists():
        # Earlier releases made no claim, so only its age can tell.
        if time.time() - scratch.stat().st_mtime > _ABANDONED_AFTER_SECONDS:
            scratch.unlink()
    elif sys.platform == "win32":
        claim.unlink()
        scratch.unlink()
    else:
        import fcntl

        with claim.open("rb+") as held:
            fcntl.flock(held, fcntl.LOCK_EX | fcntl.LOCK_NB)
            scratch.unlink(missing_ok=True)
            claim.unlink()
