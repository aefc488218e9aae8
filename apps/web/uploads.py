"""Files that come from the browser, kept in a folder of their own until they are read."""

import base64
import tempfile
from pathlib import Path

from ...corpus import limits
from ...corpus.errors import InputError

_UNSAFE = str.maketrans(dict.fromkeys('<>:"|?*\0', "_"))


class Uploads:
    def __init__(self) -> None:
        self._folder = tempfile.TemporaryDirectory(prefix="hexapla-", ignore_cleanup_errors=True)
        self._batch = self._size = 0

    def begin_batch(self) -> None:
        self._batch += 1

    @property
    def _root(self) -> Path:
        return Path(self._folder.name) / str(self._batch) / "Translations"

    def receive(self, name: str, offset: int, content: str) -> None:
        """Files come in pieces, since a large message would close the connection."""
        self.write(name, offset, base64.b64decode(content))

    def write(self, name: str, offset: int, piece: bytes) -> None:
        steps = [
            step.translate(_UNSAFE)
            for step in name.replace("\\", "/").split("/")
            if step.strip(". ")
        ]
        path = self._root.joinpath(*steps or ["text.txt"])
        self._size += len(piece)
        limits.FILE.check(name, offset + len(piece))
        limits.UNPACKED.check("The folder", self._size)
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("ab" if offset else "xb") as file:
                file.write(piece)
        except FileExistsError:
            raise InputError(name, "two files have this name", "Rename one of them") from None
        except OSError as error:
            cause = f"it could not be kept ({error.strerror})"
            raise InputError(name, cause, "Rename it, or free some disk space") from None

    def finished_batch(self) -> list[Path]:
        """A file or folder that came alone is named by itself, as on the command line."""
        entries = list(self._root.iterdir()) if self._root.is_dir() else []
        return entries if len(entries) < 2 else [self._root]

    def discard(self) -> None:
        self._folder.cleanup()
