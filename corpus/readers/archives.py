"""Reading the members of a ZIP, within a limit on what they unpack to."""

import io
import zipfile
import zlib

from ..errors import InputError

MAX_UNPACKED_BYTES = 1_000_000_000
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, NotImplementedError, ValueError)


class Archive:
    def __init__(self, name: str, content: bytes) -> None:
        self.name = name
        try:
            self._file = zipfile.ZipFile(io.BytesIO(content))
        except _DAMAGE:
            raise self._damaged() from None
        self.members = self._file.namelist()
        self._left = MAX_UNPACKED_BYTES

    def read(self, member: str) -> bytes:
        if member not in self.members:
            raise InputError(self.name, f"its part {member} is missing", "Get a new copy of it")
        self._left -= self._file.getinfo(member).file_size
        if self._left < 0:
            cause = f"it unpacks to more than {MAX_UNPACKED_BYTES // 10**9} GB"
            raise InputError(self.name, cause, "Split the work into parts")
        try:
            return self._file.read(member)
        except _DAMAGE:
            raise self._damaged() from None

    def _damaged(self) -> InputError:
        return InputError(self.name, "it is damaged or has a password", "Get a new copy of it")
