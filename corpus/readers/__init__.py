"""Files in, versions out. A new format is one module here and one row of FORMATS."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..errors import InputError
from ..model import Notice, Source, Version
from ..structure import find_structure
from ..structure.drafts import to_blocks
from ..structure.matter import credited_translator, set_wrapper_aside
from . import (
    epub,
    excel,
    keyed,
    markdown,
    open_document,
    pdf,
    plain,
    rich_text,
    table,
    tei,
    tmx,
    usfm,
    web_page,
    word,
)
from .parts import joined_drafts
from .reading import InputFile, Reading


class Format(NamedTuple):
    name: str
    recognise: Callable[[InputFile], bool]
    read: Callable[[InputFile], Reading]
    binary: bool = False


# The first that recognises a file reads it.
FORMATS = (
    Format("EPUB", epub.recognise, epub.read, binary=True),
    Format("DOCX", word.recognise, word.read, binary=True),
    Format("XLSX", excel.recognise, excel.read, binary=True),
    Format("ODT", open_document.recognise_text, open_document.read_text, binary=True),
    Format("ODS", open_document.recognise_sheets, open_document.read_spreadsheet, binary=True),
    Format("PDF", pdf.recognise, pdf.read, binary=True),
    Format("RTF", rich_text.recognise, rich_text.read, binary=True),
    Format("TMX", tmx.recognise, tmx.read),
    Format("TEI", tei.recognise, tei.read),
    Format("HTML", web_page.recognise, web_page.read),
    Format("USFM", usfm.recognise, usfm.read),
    Format("Markdown", markdown.recognise, markdown.read),
    Format("keyed text", keyed.recognise, keyed.read),
    Format("table", table.recognise, table.read),
    Format("plain text", lambda file: True, plain.read),
)

_SAVE_AS = "Open it and save it as DOCX, XLSX or plain text"
_OCR = "Run it through an OCR program, and load the result"
_UNREADABLE_STARTS = {
    b"PK\x03\x04": ("a kind of document", _SAVE_AS),
    b"\xd0\xcf\x11\xe0": ("an old or locked Word or Excel file", _SAVE_AS),
    b"SQLite format": ("a project or a database", "Open a project by itself"),
    b"\x89PNG": ("a picture", _OCR),
    b"\xff\xd8\xff": ("a picture", _OCR),
    b"\x1f\x8b": ("a kind of archive", "Unpack it first"),
    b"Rar!\x1a": ("a kind of archive", "Unpack it first"),
    b"7z\xbc\xaf": ("a kind of archive", "Unpack it first"),
}


class Part(NamedTuple):
    """A file that has been read, before the roles of any running text are found."""

    source: Source
    reading: Reading


def read_file(file: InputFile) -> Reading:
    """The versions in a file. Each keeps the file's bytes."""
    return finished(file.stem, [read_part(file)])


def read_part(file: InputFile) -> Part:
    chosen = _format_of(file)
    reading = chosen.read(file)
    reading.versions = [version for version in reading.versions if version.compared_blocks]
    if not reading.versions and not any(draft.text.strip() for draft in reading.drafts):
        raise _textless(file.name)
    set_wrapper_aside(reading.drafts)
    encoding = "" if chosen.binary else file.decoded.encoding
    source = Source(file.name, file.content, chosen.name, encoding)
    reading.versions = [replace(version, sources=(source,)) for version in reading.versions]
    if encoding and file.decoded.guessed:
        message = (
            f"{file.name} is not UTF-8, and was read as {encoding}. If its letters look wrong, "
            "choose another encoding when you load it, or in an “encoding” column of metadata.csv."
        )
        reading.notices.append(Notice("encoding", "", message))
    return Part(source, reading)


def finished(name: str, parts: Sequence[Part]) -> Reading:
    """One file of any kind, or the files of one running text. Their paragraphs are used up."""
    readings = [part.reading for part in parts]
    versions = readings[0].versions
    if not versions:
        drafts = joined_drafts([reading.drafts for reading in readings])
        blocks = (
            to_blocks(drafts) if all(one.marked for one in readings) else find_structure(drafts)
        )
        translator = readings[0].translator or credited_translator(blocks)
        metadata = {"translator": translator} if translator else {}
        sources = tuple(part.source for part in parts)
        versions = [Version(name, blocks, metadata=metadata, sources=sources)]
        if not versions[0].compared_blocks:
            raise _textless(sources[0].name)
    return Reading(versions, [notice for reading in readings for notice in reading.notices])


def _textless(name: str) -> InputError:
    return InputError(name, "it holds no text to compare", "Check that it is the right file")


def _format_of(file: InputFile) -> Format:
    if file.format:
        for one in FORMATS:
            if one.name.casefold() == file.format.casefold():
                return one
        remedy = f"Choose from: {', '.join(one.name for one in FORMATS)}"
        raise InputError(file.name, f"there is no format called “{file.format}”", remedy)
    for one in FORMATS:
        if one.binary and one.recognise(file):
            return one
    for start, (kind, remedy) in _UNREADABLE_STARTS.items():
        if file.content.startswith(start):
            raise InputError(file.name, f"it is {kind} that Hexapla cannot read", remedy)
    if not file.text.strip():
        raise InputError(file.name, "the file is empty", "Put the text in it, or remove it")
    chosen = next(one for one in FORMATS if not one.binary and one.recognise(file))
    start = file.text[:200].lstrip()
    data = start.startswith(("<?xml", "<!DOCTYPE")) or (
        file.suffix in (".xml", ".json") and start[:1] in "<[{"
    )
    if data and chosen.name not in ("TMX", "TEI", "HTML"):
        cause = "it is a kind of XML or JSON that Hexapla cannot read"
        raise InputError(file.name, cause, "Save it as TEI, TMX, a table or plain text")
    return chosen
