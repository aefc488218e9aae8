"""Reading a folder's files, as one version where they are its parts."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath

from ..errors import InputError
from ..model import Notice
from .common.reading import InputFile, Reading
from .files import Part, finished, read_part
from .layouts.bible_books import BOOKS
from .layouts.many_files import are_numbered, joined_versions
from .paths import Entry, Folder

_BOOK_AND_NUMBER = re.compile(rf"^[\d\W_]*(?:{'|'.join(BOOKS)})?|(?:{'|'.join(BOOKS)})$")


@dataclass
class FolderReader:
    """`told` gives a file's format, encoding and language, as far as the metadata has them."""

    folder: Folder
    told: Callable[[str], Mapping[str, str]]
    report: Callable[[], None]
    failures: list[InputError] = field(default_factory=list)

    def read(self, together: bool | None, *, among_others: bool) -> list[Reading]:
        """With `together` unsaid, the files' names and keys decide."""
        folder = self.folder
        parts = [part for entry in folder.files if (part := self._part(entry))]
        if not parts:
            return []
        names = [part.source.name for part in parts]
        if together is None and (folder.inner or among_others):
            likely = are_numbered(names, strictly=not folder.inner) or (
                folder.inner and len(parts) == 1
            )
        else:
            likely = bool(together)
        if likely and not any(part.reading.versions for part in parts):
            return self._finished(folder.name, parts)
        if (
            together is not False
            and (likely or folder.inner)
            and (whole := _keyed(folder.name, parts))
        ):
            return [whole]
        readings = self._books(parts) if together is not False else self._each(parts)
        if folder.inner and len(readings) > 1 and together is None:
            message = (
                f"The files in {folder.name} were taken for separate versions. If they are the "
                "parts of one, number them, or say so when you load them."
            )
            readings[0].notices.append(Notice("parts", "", message, warning=False))
        return readings

    def _part(self, entry: Entry) -> Part | None:
        self.report()
        try:
            return read_part(InputFile(entry.name, entry.content(), **self.told(entry.name)))
        except InputError as error:
            self.failures.append(error)
            return None

    def _finished(self, name: str, parts: list[Part]) -> list[Reading]:
        self.report()
        try:
            return [finished(name, parts)]
        except InputError as error:
            self.failures.append(error)
            return []

    def _each(self, parts: list[Part]) -> list[Reading]:
        named = ((_stem(part.source.name), part) for part in parts)
        return [reading for name, part in named for reading in self._finished(name, [part])]

    def _books(self, parts: list[Part]) -> list[Reading]:
        """A Bible may have a file for each book, named alike but for the book."""
        bibles: dict[str, list[Part]] = {}
        for part in parts:
            if part.source.format in ("USFM", "OSIS", "Zefania"):
                rest = _BOOK_AND_NUMBER.sub("", PurePosixPath(part.source.name).stem)
                bibles.setdefault(rest.strip(" -_"), []).append(part)
        every = [part for books in bibles.values() for part in books]
        if len(every) > 1 and _keyed("", every):
            bibles = {self.folder.name: every}
        readings, used = [], set()
        for name, books in bibles.items():
            if len(books) > 1 and (whole := _keyed(name or self.folder.name, books)):
                readings.append(whole)
                used |= {part.source.name for part in books}
        return readings + self._each([part for part in parts if part.source.name not in used])


def _stem(name: str) -> str:
    """`.fb2.zip` is one extension."""
    return re.sub(r"(?i)(?<=.)\.fb2$", "", PurePosixPath(name).stem)


def _keyed(name: str, parts: list[Part]) -> Reading | None:
    versions = [part.reading.versions for part in parts]
    notices = [notice for part in parts for notice in part.reading.notices]
    if len(parts) == 1 and len(versions[0]) == 1:
        return Reading([replace(versions[0][0], id=name)], notices)
    joined = joined_versions(name, versions) if all(versions) else []
    return Reading(joined, notices) if joined else None
