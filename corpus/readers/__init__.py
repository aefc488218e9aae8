"""Files in, versions out. A new format is one module here and one row of FORMATS."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from ..errors import InputError
from ..model import Notice, Source
from . import epub, keyed, plain, table, tei, web_page
from .reading import InputFile, Reading


class Format(NamedTuple):
    name: str
    recognise: Callable[[InputFile], bool]
    read: Callable[[InputFile], Reading]
    binary: bool = False


# The first that recognises a file reads it.
FORMATS = (
    Format("EPUB", epub.recognise, epub.read, binary=True),
    Format("TEI", tei.recognise, tei.read),
    Format("HTML", web_page.recognise, web_page.read),
    Format("keyed text", keyed.recognise, keyed.read),
    Format("table", table.recognise, table.read),
    Format("plain text", lambda file: True, plain.read),
)

_UNREADABLE_STARTS = {
    b"%PDF": "a PDF",
    b"PK\x03\x04": "an archive or an office document",
    b"\xd0\xcf\x11\xe0": "an old Word or Excel file",
    b"{\\rtf": "an RTF document",
    b"SQLite format": "a project or a database",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
_OTHER_MARKUP = (".xml", ".tmx", ".usfm", ".sfm", ".json")


def read_file(file: InputFile) -> Reading:
    """The versions in a file. Each keeps the file's bytes."""
    chosen = next((one for one in FORMATS if one.binary and one.recognise(file)), None)
    if chosen is None:
        _refuse_unreadable(file)
        chosen = next(one for one in FORMATS if not one.binary and one.recognise(file))
    reading = chosen.read(file)
    if not any(version.compared_blocks for version in reading.versions):
        raise InputError(
            file.name, "it holds no text to compare", "Check that it is the right file"
        )
    source = Source(
        file.name, file.content, chosen.name, "" if chosen.binary else file.decoded.encoding
    )
    reading.versions = [replace(version, sources=(source,)) for version in reading.versions]
    if not chosen.binary and file.decoded.guessed:
        message = (
            f"{file.name} is not UTF-8, and was read as {source.encoding}. If its letters look "
            "wrong, name the right encoding in an “encoding” column of metadata.csv."
        )
        reading.notices.append(Notice("encoding", reading.versions[0].id, message))
    return reading


def _refuse_unreadable(file: InputFile) -> None:
    remedy = "Save it as plain text (.txt), or a table as CSV"
    for start, kind in _UNREADABLE_STARTS.items():
        if file.content.startswith(start):
            raise InputError(file.name, f"it is {kind}, which Hexapla cannot read", remedy)
    if file.suffix in _OTHER_MARKUP and not (tei.recognise(file) or web_page.recognise(file)):
        raise InputError(file.name, f"Hexapla cannot read this kind of {file.suffix} file", remedy)
    if not file.text.strip():
        raise InputError(file.name, "the file is empty", "Put the text in it, or remove it")
