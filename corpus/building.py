"""From files as the scholar has them to an aligned corpus."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from .checks import twins
from .errors import ChoiceError, HexaplaError, InputError
from .metadata import MetadataRow, describe, read_metadata, with_languages
from .model import Corpus, Layout, Notice, Version, chronological
from .progress import Progress, quietly
from .readers import read_file
from .readers.gather import file_name, gather, read_bytes
from .readers.reading import InputFile
from .segmenting import choose_unit, cut_base

if TYPE_CHECKING:
    from .align.versions import Options

AnyPath = str | PathLike[str]


@dataclass
class Shelf:
    """The versions that were read, in the order of their files and columns."""

    versions: list[Version] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    marked_as_base: list[str] = field(default_factory=list)
    known: Sequence[Version] = ()


def import_corpus(
    paths: AnyPath | Iterable[AnyPath],
    *,
    base: str | None = None,
    unit: str | None = None,
    metadata: AnyPath | None = None,
    title: str | None = None,
    keep_keys: bool = False,
    semantic: bool = False,
    model: str | None = None,
    progress: Progress = quietly,
) -> Corpus:
    """Read and align the translations in files and folders.

    A file that cannot be read is passed over with a notice, unless nothing else can be read.
    """
    options = aligner_options(keep_keys, semantic, model, progress)
    given = [Path(paths)] if isinstance(paths, str | PathLike) else [Path(one) for one in paths]
    if base is not None and Path(base).is_file() and not _includes(given, Path(base)):
        given.insert(0, Path(base))
    shelf = read_versions(given, Path(metadata) if metadata else None, progress)
    title = title or _title(given)
    return align_shelf(shelf, title, base=base, unit=unit, options=options, progress=progress)


def aligner_options(
    keep_keys: bool, semantic: bool, model: str | None, progress: Progress
) -> "Options":
    """Naming a model asks for its use."""
    from .align.encoder import Encoder
    from .align.versions import Options

    return Options(keep_keys, Encoder(model, progress) if semantic or model else None)


def read_versions(
    paths: Sequence[Path], metadata: Path | None, progress: Progress, known: Sequence[Version] = ()
) -> Shelf:
    """`known` versions keep their ids, and are not read again."""
    gathered = gather(paths)
    if metadata is not None:
        gathered.texts = [file for file in gathered.texts if file.resolve() != metadata.resolve()]
    rows = [
        row
        for path in ([metadata] if metadata else gathered.metadata)
        for row in read_metadata(InputFile(file_name(path), read_bytes(path)))
    ]
    shelf = Shelf(
        notices=[Notice("skipped", "", text) for text in gathered.passed_over], known=known
    )
    failures: list[InputError] = []
    used: set[str] = set()
    for number, path in enumerate(gathered.texts):
        progress("Reading", number, len(gathered.texts))
        try:
            used |= _shelve(shelf, InputFile(file_name(path), read_bytes(path)), rows)
        except InputError as error:
            failures.append(error)
            used |= {row.name for row in rows if row.names(file_name(path), path.stem)}
    if not shelf.versions and (failures or not known or not gathered.texts):
        nothing = InputError(paths[0], "it holds no translations", "Choose the folder they are in")
        raise HexaplaError("\n".join(map(str, failures or [nothing])))
    shelf.notices += [Notice("unread", "", f"Not read: {error}") for error in failures]
    if unused := [row for row in rows if row.name not in used]:
        names = ", ".join(f"“{row.name}”" for row in unused)
        message = f"{unused[0].origin} has rows that match no file or column: {names}."
        shelf.notices.append(Notice("metadata", "", message))
    shelf.versions, detected = with_languages(shelf.versions)
    shelf.notices += detected
    return shelf


def align_shelf(
    shelf: Shelf,
    title: str,
    *,
    base: str | None = None,
    unit: str | None = None,
    options: "Options | None" = None,
    progress: Progress = quietly,
) -> Corpus:
    from .align.versions import Options, align_versions

    chosen, notices = _choose_base(shelf, base)
    unit = choose_unit(chosen, unit)
    others = [version for version in shelf.versions if version is not chosen]
    if not others:
        message = "There is only one version, so nothing can be compared. Import it with others."
        notices.append(Notice("one version", chosen.id, message))
    cuts = cut_base(chosen, unit)
    aligned = align_versions(chosen, cuts, others, options or Options(), progress)
    versions = chronological(shelf.versions)
    corpus = Corpus(title, versions, chosen.id, unit, aligned.segments, aligned.alignments)
    return replace(corpus, notices=(*notices, *shelf.notices, *aligned.notices, *twins(corpus)))


def _shelve(shelf: Shelf, file: InputFile, rows: list[MetadataRow]) -> set[str]:
    """Add a file's versions to the shelf, and return the names of the metadata rows used."""
    for_file = [row for row in rows if row.names(file.name, file.stem)]
    for row in for_file:
        file.encoding = row.fields.get("encoding", file.encoding)
    reading = read_file(file)
    used = {row.name for row in for_file}
    for version in reading.versions:
        own = [row for row in rows if row.names(version.id) and row not in for_file]
        used |= {row.name for row in own}
        if any(_same_origin(version, other) for other in shelf.known):
            continue
        fields = {name: cell for row in for_file + own for name, cell in row.fields.items()}
        version, notices = describe(version, fields)
        version = _with_free_id(version, shelf)
        alone = len(reading.versions) == 1
        if any(row.is_base for row in (own + for_file if alone else own)):
            shelf.marked_as_base.append(version.id)
        shelf.versions.append(version)
        shelf.notices += notices
    shelf.notices += reading.notices
    return used


def _same_origin(version: Version, other: Version) -> bool:
    """Whether it is the same file, or the same column of a table that has grown."""
    same_file = version.sources[0].content == other.sources[0].content
    if version.layout in (Layout.TABLE, Layout.ROWS):
        return version.id == other.id and (same_file or version.blocks == other.blocks)
    return same_file and version.sources[0].name == other.sources[0].name


def _with_free_id(version: Version, shelf: Shelf) -> Version:
    taken = {other.id for other in (*shelf.known, *shelf.versions)}
    if version.id not in taken:
        return version
    file = version.sources[0].name
    name = file if Path(file).stem == version.id else f"{version.id} ({file})"
    number = 2
    while name in taken:
        name, number = f"{version.id} ({number})", number + 1
    message = f"Another version is called “{version.id}”, so the one in {file} is “{name}”."
    shelf.notices.append(Notice("renamed", name, message))
    return replace(version, id=name)


def _choose_base(shelf: Shelf, asked: str | None) -> tuple[Version, list[Notice]]:
    versions = shelf.versions
    if asked is not None:
        return _named(versions, asked), []
    if len(shelf.marked_as_base) > 1:
        cause = f"it marks several versions as the base ({', '.join(shelf.marked_as_base)})"
        raise InputError("metadata.csv", cause, "Leave “yes” in the base column for one only")
    if shelf.marked_as_base:
        return _named(versions, shelf.marked_as_base[0]), []
    sizes = Counter(version.language for version in versions)
    alone = [version for version in versions if sizes[version.language] == 1]
    columns = [version for version in versions if version.layout in (Layout.TABLE, Layout.ROWS)]
    if len(alone) == 1:
        chosen, reason = alone[0], "the only version in its language"
    elif columns:
        chosen = min(columns, key=lambda version: version.sources[0].name)
        reason = "the first column"
    else:
        chosen = chronological(versions)[0]
        reason = "the first by name" if chosen.year is None else "the oldest version"
    message = (
        f"It was taken as the base, being {reason}. "
        "To choose another, use --base or a “base” column in metadata.csv."
    )
    return chosen, [Notice("base", chosen.id, message, warning=False)]


def _named(versions: list[Version], name: str) -> Version:
    wanted = MetadataRow(name, {}, "")
    by_id = [version for version in versions if version.id == name]
    by_file = [version for version in versions if wanted.names(version.sources[0].name, version.id)]
    if not by_id + by_file:
        raise ChoiceError("version to take as base, called", name, [one.id for one in versions])
    return (by_id + by_file)[0]


def _includes(paths: list[Path], file: Path) -> bool:
    return any(path.resolve() in (file.resolve(), file.resolve().parent) for path in paths)


def _title(paths: list[Path]) -> str:
    first = paths[0].resolve()
    place = first if len(paths) == 1 else paths[-1].resolve().parent
    name = file_name(place) if place.is_dir() else Path(file_name(place)).stem
    return name[:1].upper() + name[1:]
