"""What every reader takes and gives."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PurePosixPath

from ...credits.record import Credits
from ...model import Notice, Version
from ...structure.drafts import Draft
from .archives import Archive
from .delimited import Rows, rows_in
from .encodings import Decoded, decode


@dataclass
class InputFile:
    """A file to read, with whatever the metadata already says about it.

    Attributes:
        name: Its name, without its folder.
        content: Its bytes.
        suffix: Its extension in small letters, with the dot.
        text: Its text, in whatever encoding it was saved. Raises `HexaplaError` if it is no text.

    Examples:
        >>> from hexapla.apps.plugins import InputFile
        >>> file = InputFile("Fähre.TXT", "Steig ein.".encode("utf-16"))
        >>> file.suffix, file.text
        ('.txt', 'Steig ein.')
    """

    name: str
    content: bytes
    encoding: str = ""
    language: str = ""
    format: str = ""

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

    @cached_property
    def rows(self) -> Rows:
        """None if it is prose."""
        expected = self.suffix in (".tsv", ".csv", ".tab")
        return rows_in(self.name, self.text, expected=expected, certain=bool(self.format))

    @cached_property
    def archive(self) -> Archive:
        return Archive(self.name, self.content)

    def holds(self, member: str) -> bool:
        return self.content.startswith(b"PK") and member in self.archive.members


@dataclass
class Reading:
    """The versions found in one file, or the paragraphs of its one running text."""

    versions: list[Version] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    drafts: list[Draft] = field(default_factory=list)
    marked: bool = False  # whether the markup has given the paragraphs all their roles
    credits: Credits = field(default_factory=Credits)
