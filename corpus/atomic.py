"""Writing a file so that it is either whole or not there."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .errors import InputError


def check_writable(path: Path) -> None:
    if path.is_dir():
        raise InputError(path, "this is a folder", "Give the name of a file inside it")
    if not path.parent.is_dir():
        raise InputError(path, f"there is no folder {path.parent}", "Create the folder first")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path beside `path`, which takes its place if all goes well."""
    check_writable(path)
    scratch = path.with_name(f".{secrets.token_hex(6)}.part")
    try:
        yield scratch
        with scratch.open("rb+") as written:
            os.fsync(written.fileno())
        scratch.replace(path)
    except OSError as error:
        cause = f"it could not be written ({error.strerror})"
        remedy = "Close any program using it, free some disk space, or choose another folder"
        raise InputError(path, cause, remedy) from None
    finally:
        with suppress(OSError):
            scratch.unlink()
