"""From the paths that the user names to the files that are read, inside folders and ZIPs too."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from .. import limits
from ..errors import InputError
from .common.archives import Archive
from .layouts.many_files import natural_order

METADATA_NAMES = tuple(f"metadata.{suffix}" for suffix in ("csv", "tsv", "xlsx", "ods"))

_LITTER = re.compile(
    r"^(\.|~\$|__MACOSX$|Thumbs\.db$|desktop\.ini$|Icon\r$)|(~|\.hexapla|\.hexapla-journal)$", re.I
)
_ABOUT_THE_FOLDER = re.compile(r"(readme|licen[cs]e|copying|copr)(\.\w+)?", re.I)
# What a browser saves beside a web page.
_PAGE_PARTS = re.compile(r".+(_files|-Dateien|_fichiers)")
_DOCUMENT_MEMBERS = {
    "[Content_Types].xml",
    "mimetype",
    "META-INF/container.xml",
    "word/document.xml",
}
_DEEPEST_FOLDER = 12


class Entry(NamedTuple):
    name: str  # its path, from the folder that the user named
    content: Callable[[], bytes]


class Folder(NamedTuple):
    """Files that stand together, and so may be the parts of one version."""

    name: str
    files: list[Entry]
    inner: bool  # whether it lies within what the user named


@dataclass
class Gathered:
    folders: list[Folder] = field(default_factory=list)
    metadata: list[Entry] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)
    failures: list[InputError] = field(default_factory=list)
    unpacked: int = 0


def gather(paths: Iterable[Path]) -> Gathered:
    """Each file once, however often it is named."""
    gathered, seen = Gathered(), set()
    loose: list[Path] = []
    for path in paths:
        if not path.exists():
            raise InputError(path, "there is no such file or folder", "Check the spelling")
        if path.is_dir():
            _sort(gathered, file_name(path.resolve()), "", _within(path, "", seen), inner=False)
        elif path.resolve() not in seen:
            seen.add(path.resolve())
            loose.append(path)
    if loose:
        entries = [Entry(file_name(path), partial(read_bytes, path)) for path in loose]
        _place(gathered, file_name(loose[0].resolve().parent), entries, inner=False)
    return gathered


def read_bytes(path: Path) -> bytes:
    try:
        limits.FILE.check(path.name, path.stat().st_size)
        return path.read_bytes()
    except OSError as error:
        cause = f"it cannot be opened ({error.strerror})"
        raise InputError(path, cause, "Check the name, and close any program using it") from None


def file_name(path: Path) -> str:
    """The name as Unicode in composed form, whatever the file system holds."""
    name = path.name.encode("utf-8", "surrogateescape").decode("utf-8", "replace")
    return unicodedata.normalize("NFC", name)


def _within(folder: Path, prefix: str, seen: set[Path]) -> list[Entry]:
    try:
        paths = [path for path in folder.iterdir() if not _LITTER.search(path.name)]
    except OSError as error:
        cause = f"the folder cannot be opened ({error.strerror})"
        raise InputError(folder, cause, "Copy it to a place that you may read") from None
    entries = []
    for path in sorted(paths):
        if path.resolve() in seen:
            continue
        seen.add(path.resolve())
        if path.is_dir():
            entries += _within(path, f"{prefix}{file_name(path)}/", seen)
        elif path.is_file():
            entries.append(Entry(prefix + file_name(path), partial(read_bytes, path)))
    return entries


def _sort(gathered: Gathered, name: str, prefix: str, entries: list[Entry], *, inner: bool) -> None:
    """Into the folder's own files, and its subfolders."""
    own: list[Entry] = []
    below: dict[str, list[Entry]] = {}
    for entry in sorted(entries, key=lambda entry: natural_order(entry.name)):
        first, slash, _ = entry.name.removeprefix(prefix).partition("/")
        if _ABOUT_THE_FOLDER.fullmatch(first) or _PAGE_PARTS.fullmatch(first):
            gathered.passed_over.append(f"{prefix}{first} was not taken for a translation.")
        elif not _LITTER.search(first):
            (below.setdefault(first, []) if slash else own).append(entry)
    if prefix.count("/") > _DEEPEST_FOLDER:
        raise InputError(prefix, "it lies too deep in folders or archives", "Move it up")
    # A folder that only wraps another is as good as that one.
    wrapping = not own and len(below) == 1
    _place(gathered, name, own, inner=inner, alone=not below)
    for first, members in below.items():
        named = name if wrapping and inner else first
        _sort(gathered, named, f"{prefix}{first}/", members, inner=inner or not wrapping)


def _place(
    gathered: Gathered, name: str, entries: Sequence[Entry], *, inner: bool, alone: bool = True
) -> None:
    folder = Folder(name, [], inner)
    gathered.folders.append(folder)
    texts = []
    for entry in entries:
        is_metadata = PurePosixPath(entry.name).name.lower() in METADATA_NAMES
        (gathered.metadata if is_metadata else texts).append(entry)
    for entry in texts:
        try:
            if (members := _unpacked(gathered, entry)) is None:
                folder.files.append(entry)
                continue
            within = inner or len(texts) > 1 or not alone
            _sort(gathered, PurePosixPath(entry.name).stem, f"{entry.name}/", members, inner=within)
        except InputError as error:
            gathered.failures.append(error)


def _unpacked(gathered: Gathered, entry: Entry) -> list[Entry] | None:
    """None unless it is a ZIP of other files."""
    content = entry.content()
    if not content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return None
    archive = Archive(entry.name, content)
    if archive.fiction_book or not _DOCUMENT_MEMBERS.isdisjoint(archive.members):
        return None
    gathered.unpacked += archive.size
    limits.UNPACKED.check(entry.name, gathered.unpacked)
    return [
        Entry(
            unicodedata.normalize("NFC", f"{entry.name}/{member.removeprefix('./')}"),
            partial(archive.read, member),
        )
        for member in archive.members
        if not member.endswith("/")
    ]
