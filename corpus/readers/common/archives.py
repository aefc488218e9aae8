"""Reading the members of a ZIP, within a limit on what they unpack to."""

import io
import re
import zipfile
import zlib

from ... import limits
from ...errors import InputError

_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    RuntimeError,
    ValueError,
    OSError,
    OverflowError,
)
_CLIMBING = re.compile(r"^/|^[A-Za-z]:|(^|/)\.\.(/|$)")
_NAMED_IN_UTF8 = 0x800


class Archive:
    """Nothing is ever written to disk."""

    def __init__(self, name: str, content: bytes) -> None:
        self.name = name
        try:
            self._file = zipfile.ZipFile(io.BytesIO(content))
        except _DAMAGE:
            raise self._damaged() from None
        self.members = {_path(entry): entry for entry in self._file.infolist()}
        if climbing := next(filter(_CLIMBING.search, self.members), None):
            cause = f"it has a path that leads out of it ({climbing})"
            raise InputError(name, cause, "Pack the translations again, in a new ZIP")
        self.size = sum(entry.file_size for entry in self._file.infolist())
        limits.UNPACKED.check(name, self.size)

    @property
    def fiction_book(self) -> str:
        """The member, if it holds just one FictionBook, as libraries pack them."""
        files = [name for name in self.members if not name.endswith("/")]
        return files[0] if len(files) == 1 and files[0].lower().endswith(".fb2") else ""

    def read(self, member: str) -> bytes:
        entry = self.members.get(member)
        if entry is None:
            raise InputError(self.name, f"its part {member} is missing", "Get a new copy of it")
        limits.FILE.check(f"{self.name} ({member})", entry.file_size)
        # The other methods cannot be stopped at the size that the archive claims.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(self.name, "it is packed in an unusual way", "Unpack it first")
        try:
            with self._file.open(entry) as file:
                return file.read(entry.file_size + 1)
        except _DAMAGE:
            raise self._damaged() from None

    def _damaged(self) -> InputError:
        return InputError(self.name, "it is damaged or has a password", "Get a new copy of it")


def _path(entry: zipfile.ZipInfo) -> str:
    """macOS writes names in UTF-8 without saying so, and Windows may write backslashes."""
    name = entry.filename
    if not entry.flag_bits & _NAMED_IN_UTF8:
        try:
            name = name.encode("cp437").decode("utf-8")
        except UnicodeError:
            name = entry.filename
    return name.replace("\\", "/")
