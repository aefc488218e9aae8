"""From the paths that the user names to the files that are read."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from ..errors import InputError

MAX_FILE_BYTES = 100_000_000
METADATA_NAMES = ("metadata.csv", "metadata.tsv")

_LITTER = re.compile(r"^(\.|~\$|__MACOSX$|Thumbs\.db$|desktop\.ini$)|(~|\.hexapla)$", re.I)
_ABOUT_THE_FOLDER = re.compile(r"(readme|licen[cs]e|copying)(\.\w+)?", re.I)


@dataclass
class Gathered:
    texts: list[Path] = field(default_factory=list)
    metadata: list[Path] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)


def gather(paths: Iterable[Path]) -> Gathered:
    """The files named, and those directly inside the folders named, each once."""
    gathered = Gathered()
    seen: set[Path] = set()
    for path in paths:
        if not path.exists():
            raise InputError(path, "there is no such file or folder", "Check the spelling")
        for file in _files_in(path, gathered) if path.is_dir() else [path]:
            if file.resolve() not in seen:
                seen.add(file.resolve())
                is_metadata = file.name.lower() in METADATA_NAMES
                (gathered.metadata if is_metadata else gathered.texts).append(file)
    return gathered


def check_size(name: str, size: int) -> None:
    if size > MAX_FILE_BYTES:
        cause = f"it is larger than {MAX_FILE_BYTES // 1_000_000} MB"
        raise InputError(name, cause, "Split the work into parts")


def read_bytes(path: Path) -> bytes:
    try:
        check_size(path.name, path.stat().st_size)
        return path.read_bytes()
    except OSError as error:
        cause = f"it cannot be opened ({error.strerror})"
        raise InputError(path, cause, "Check the name, and close any program using it") from None


def file_name(path: Path) -> str:
    """The name as Unicode in composed form, whatever the file system holds."""
    name = path.name.encode("utf-8", "surrogateescape").decode("utf-8", "replace")
    return unicodedata.normalize("NFC", name)


def natural_order(name: str) -> list[str | int]:
    """A sort key that puts 2 before 10."""
    pieces = re.split(r"([0-9]+)", name.casefold())
    return [int(piece) if number % 2 else piece for number, piece in enumerate(pieces)]


def _files_in(folder: Path, gathered: Gathered) -> list[Path]:
    try:
        entries = sorted(folder.iterdir(), key=lambda entry: natural_order(entry.name))
    except OSError as error:
        cause = f"the folder cannot be opened ({error.strerror})"
        raise InputError(folder, cause, "Copy it to a place that you may read") from None
    files = []
    for entry in entries:
        if _LITTER.search(entry.name):
            continue
        if entry.is_dir():
            gathered.passed_over.append(f"The folder {file_name(entry)} was passed over.")
        elif _ABOUT_THE_FOLDER.fullmatch(entry.name):
            gathered.passed_over.append(f"{entry.name} was not taken for a translation.")
        elif entry.is_file():
            files.append(entry)
    return files
