"""The formats that can be read. A new one is a module here and a row of FORMATS."""

from collections.abc import Callable
from typing import NamedTuple

from ..errors import InputError
from .common.markup import root_name
from .common.reading import InputFile, Reading
from .formats import aozora, pdf, plain_text, subtitles, tmx, xliff
from .formats.bibles import osis, usfm, zefania
from .formats.office import excel, open_document, rich_text, word
from .formats.tei import tei_text
from .formats.web import epub, fiction_book, markdown, web_page
from .layouts import keyed_text, parallel_table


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
    Format("FB2.ZIP", fiction_book.recognise_zipped, fiction_book.read_zipped, binary=True),
    Format("PDF", pdf.recognise, pdf.read, binary=True),
    Format("RTF", rich_text.recognise, rich_text.read, binary=True),
    Format("TMX", tmx.recognise, tmx.read),
    Format("XLIFF", xliff.recognise, xliff.read),
    Format("OSIS", osis.recognise, osis.read),
    Format("Zefania", zefania.recognise, zefania.read),
    Format("FictionBook", fiction_book.recognise, fiction_book.read),
    Format("TEI", tei_text.recognise, tei_text.read),
    Format("HTML", web_page.recognise, web_page.read),
    Format("WebVTT", subtitles.recognise_vtt, subtitles.read),
    Format("SRT", subtitles.recognise_srt, subtitles.read),
    Format("USFM", usfm.recognise, usfm.read),
    Format("Markdown", markdown.recognise, markdown.read),
    Format("Aozora", aozora.recognise, aozora.read),
    Format("keyed text", keyed_text.recognise, keyed_text.read),
    Format("table", parallel_table.recognise, parallel_table.read),
    Format("plain text", lambda file: True, plain_text.read),
)

_WITHOUT_TAGS = ("Markdown", "Aozora", "keyed text", "table", "plain text")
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


def format_of(file: InputFile) -> Format:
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
    if chosen.name in _WITHOUT_TAGS and _is_other_data(file):
        root = root_name(file.text)
        cause = "it is a kind of XML or JSON that Hexapla cannot read"
        cause += f" (its first element is <{root}>)" if root else ""
        raise InputError(file.name, cause, "Save it as TEI, TMX, HTML, a table or plain text")
    return chosen


def _is_other_data(file: InputFile) -> bool:
    start, root = file.text[:200].lstrip(), root_name(file.text)
    closed = bool(root) and file.text.rstrip().endswith((f"</{root}>", f":{root}>"))
    return (
        start.startswith(("<?xml", "<!DOCTYPE"))
        or (file.suffix in (".xml", ".json") and start[:1] in "<[{")
        or (closed and file.suffix not in (".md", ".markdown"))
    )
