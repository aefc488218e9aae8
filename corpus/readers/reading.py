"""What every reader takes and gives."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PurePosixPath

from ..model import Notice, Version
from .encoding import Decoded, decode


@dataclass
class InputFile:
    """A file to read, with whatever the metadata already says about it."""

    name: str
    content: bytes
    encoding: str = ""
    language: str = ""

    @property
    def stem(self) -> str:
        return PurePosixPath(self.name).stem

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix.lower()

    @cached_property
    def decoded(self) -> Decoded:
        return decode(self.name, self.content, encoding=self.encoding, language=self.language)

    @property
    def text(self) -> str:
        return self.decoded.text


@dataclass
class Reading:
    """The versions found in one file, in the file's order."""

    versions: list[Version] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
