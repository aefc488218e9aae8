"""Reading what the scholar has brought, with its metadata and their corrections of our guesses."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path, PurePosixPath

from .. import limits
from ..credits.record import Credits
from ..errors import HexaplaError, InputError
from ..languages.language_codes import language_code
from ..model import Layout, Notice, Version, labelled
from ..readers.common.reading import InputFile, Reading
from ..readers.folders import FolderReader
from ..readers.layouts.many_files import are_numbered
from ..readers.paths import Entry, Folder, file_name, gather, read_bytes
from ..runtime.progress import Progress
from .metadata import MetadataRow, credited, describe, is_yes, read_metadata, with_languages


@dataclass
class Batch:
    """The versions that were read, in the order of their files and columns."""

    versions: list[Version] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    marked_as_base: list[str] = field(default_factory=list)
    failures: list[InputError] = field(default_factory=list)
    passed_as_known: bool = False
    credits: dict[str, Credits] = field(default_factory=dict)  # by version


class Intake:
    """`known` versions keep their ids, and are not read again."""

    def __init__(
        self, paths: Sequence[Path], metadata: Path | None = None, known: Sequence[Version] = ()
    ) -> None:
        self._paths, self._known = paths, known
        self._gathered = gathered = gather(paths)
        if metadata is not None:
            gathered.metadata = [Entry(file_name(metadata), partial(read_bytes, metadata))]
            for folder in gathered.folders:
                folder.files[:] = [one for one in folder.files if one.name != file_name(metadata)]
        self.folders = [folder for folder in gathered.folders if folder.files]
        self._rows = [
            row
            for entry in gathered.metadata
            for row in read_metadata(InputFile(entry.name, entry.content()))
        ]
        # By the name of a file, a folder or a version. They have the last word.
        self.corrections: dict[str, dict[str, str]] = {}
        self._read: dict[int, tuple[object, list[Reading], list[InputError]]] = {}

    def batch(self, progress: Progress) -> Batch:
        gathered = self._gathered
        skipped = [
            Notice("skipped", "", text, warning=False)
            for text in dict.fromkeys(gathered.passed_over)
        ]
        batch = Batch(notices=skipped, failures=list(gathered.failures))
        used: set[str] = set()
        for reading in self._readings(batch, progress):
            used |= self._admit(batch, reading)
            limits.VERSIONS.check(self._paths[0].name, len(self._known) + len(batch.versions))
        for error in batch.failures:
            used |= {row.name for row in self._rows_for(error.file, PurePosixPath(error.file).stem)}
            batch.notices.append(Notice("unread", "", f"Not read: {error}"))
        if unused := [row for row in self._rows if row.name not in used]:
            names = ", ".join(f"“{row.name}”" for row in unused)
            message = f"{unused[0].origin} has rows that match no file or column: {names}."
            batch.notices.append(Notice("metadata", "", message))
        versions, detected = with_languages(batch.versions, batch.credits)
        batch.versions = list(labelled(versions))
        batch.notices += detected
        return batch

    def _readings(self, batch: Batch, progress: Progress) -> Iterator[Reading]:
        """A folder is read again only if what is said of its files has changed."""
        total, done = 2 * sum(len(folder.files) for folder in self.folders), 0

        def report() -> None:
            nonlocal done
            progress("Reading", done, total)
            done += 1

        among_others = len(self.folders) > 1 or bool(self._known)
        for number, folder in enumerate(self.folders):
            names = [entry.name for entry in folder.files]
            if not folder.inner and not are_numbered(names, strictly=True):
                limits.VERSIONS.check(folder.name, len(names))
            together = self._together(folder)
            told = {name: self._told(name, folder) for name in names}
            if self._read.get(number, [None])[0] != (together, told):
                reader = FolderReader(folder, told.__getitem__, report)
                readings = reader.read(together, among_others=among_others)
                self._read[number] = ((together, told), readings, reader.failures)
            batch.failures += self._read[number][2]
            yield from self._read[number][1]

    def _together(self, folder: Folder) -> bool | None:
        said = self._fields(folder.name).get("parts")
        if said is not None:
            return is_yes(said)
        own = {PurePosixPath(entry.name).stem for entry in folder.files}
        for other in self.folders if folder.inner and len(own) > 1 else ():
            # Folders with the same file names can only be translations in parts.
            if other is not folder and own == {PurePosixPath(one.name).stem for one in other.files}:
                return True
        return None

    def _told(self, name: str, folder: Folder) -> dict[str, str]:
        names = (name, PurePosixPath(name).stem, *[folder.name] * folder.inner)
        fields = self._fields(*names)
        written = {
            key: value for row in self._rows_for(*names) for key, value in row.fields.items()
        }
        language = language_code(written.get("language", "")) or ""
        return {key: fields.get(key, "") for key in ("format", "encoding")} | {"language": language}

    def _rows_for(self, *names: str) -> list[MetadataRow]:
        return [row for row in self._rows if row.names(*names)]

    def _fields(self, *names: str) -> dict[str, str]:
        given = [row.fields for row in self._rows_for(*names)]
        given += [self.corrections.get(name, {}) for name in names]
        return {key: value for fields in given for key, value in fields.items()}

    def _admit(self, batch: Batch, reading: Reading) -> set[str]:
        """Add a reading's versions to the batch, and return the names of the metadata rows used."""
        first = reading.versions[0].sources[0].name
        for_file = self._rows_for(first, PurePosixPath(first).stem)
        used, names = {row.name for row in for_file}, []
        for version in reading.versions:
            own = [
                row
                for row in self._rows_for(version.id, f"{version.id}.zip")
                if row not in for_file
            ]
            used |= {row.name for row in own}
            if any(_same_origin(version, other) for other in self._known):
                batch.passed_as_known = True
                continue
            version = self._with_free_id(version, batch)
            fields = {name: cell for row in for_file + own for name, cell in row.fields.items()}
            fields |= self.corrections.get(version.id, {})
            if is_yes(fields.get("omit", "")):
                continue
            version, notices = describe(version, fields)
            version = credited(version, reading.credits, fields)
            batch.credits[version.id] = reading.credits
            alone = len(reading.versions) == 1
            if any(row.is_base for row in (own + for_file if alone else own)):
                batch.marked_as_base.append(version.id)
            batch.versions.append(version)
            batch.notices += notices
            names.append(version.id)
        for notice in reading.notices if names else ():
            batch.notices.append(notice._replace(version=names[0]) if len(names) == 1 else notice)
        return used

    def _with_free_id(self, version: Version, batch: Batch) -> Version:
        taken = {other.id for other in (*self._known, *batch.versions)}
        if version.id not in taken:
            return version
        file = version.sources[0].name
        name = file if PurePosixPath(file).stem == version.id else f"{version.id} ({file})"
        number = 2
        while name in taken:
            name, number = f"{version.id} ({number})", number + 1
        message = f"Another version is called “{version.id}”, so the one in {file} is “{name}”."
        batch.notices.append(Notice("renamed", name, message))
        return replace(version, id=name)


def read_versions(
    paths: Sequence[Path], metadata: Path | None, progress: Progress, known: Sequence[Version] = ()
) -> Batch:
    """A file that cannot be read is passed over with a notice, unless nothing else can be read."""
    batch = Intake(paths, metadata, known).batch(progress)
    if batch.versions:
        return batch
    if batch.failures:
        raise HexaplaError("\n".join(map(str, batch.failures)))
    if batch.passed_as_known:
        raise HexaplaError("The project has all of these already. Name a new or a changed file.")
    raise InputError(paths[0], "it holds no translations", "Choose the folder they are in")


def _same_origin(version: Version, other: Version) -> bool:
    """Whether it is the same file, or the same column of a table that has grown."""
    same_files = [one.content for one in version.sources] == [one.content for one in other.sources]
    if version.layout in (Layout.TABLE, Layout.ROWS):
        return version.id == other.id and (same_files or version.blocks == other.blocks)
    names = (PurePosixPath(one.sources[0].name).name for one in (version, other))
    return same_files and len(set(names)) == 1
