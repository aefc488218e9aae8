"""The formats that can be read. A new one is a module in formats/, and a row here."""

import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import ClassVar

from ..errors import HexaplaError, InputError, PluginError, PluginWarning
from ..runtime.registry import Registry, register
from ..structure.drafts import sound_text
from .common.delimited import Rows
from .common.markup import root_name
from .common.reading import InputFile, Reading
from .formats import aozora, pdf, plain_text, subtitles, tmx, xliff
from .formats.bibles import osis, usfm, zefania
from .formats.office import excel, open_document, rich_text, word
from .formats.tei import tei_text
from .formats.web import epub, fiction_book, markdown, web_page
from .layouts import keyed_text, parallel_table

FORMATS: "Registry[Reader]" = Registry("reader")


@dataclass(frozen=True)
class Reader:
    """A reader for a format of file, wherever files are loaded.

    Both functions get an `InputFile`. A plug-in's readers are asked before our own.

    Attributes:
        name: What the format is called in the app, and in the `format` column of the metadata.
        recognise: Whether a file is in this format.
        read: The file's text. A string is a running text, in which headings, speakers and notes
            are then found. A dict from keys such as `1:5` to passages is a keyed text. It may
            raise `HexaplaError` to say what is wrong with the file.
        binary: Whether the format is no text, so that it has no encoding.

    Examples:
        >>> import json
        >>> from hexapla.apps.plugins import Reader
        >>> verses = Reader(
        ...     "JSON verses",
        ...     lambda file: file.suffix == ".json",
        ...     lambda file: json.loads(file.text),
        ... )
    """

    registry: ClassVar["Registry[Reader]"] = FORMATS

    name: str
    recognise: Callable[[InputFile], bool]
    read: Callable[[InputFile], Reading | str | Mapping[str, str]]
    binary: bool = False

    def reading_of(self, file: InputFile) -> Reading:
        try:
            with FORMATS.blaming(self.name):
                return _as_reading(file, self.read(file))
        except InputError:
            raise
        except HexaplaError as error:
            cause = str(error).removesuffix(".")
            raise InputError(file.name, cause, "Or save it in another format") from error


def _as_reading(file: InputFile, found: Reading | str | Mapping[str, str]) -> Reading:
    if isinstance(found, Reading):
        return found
    if isinstance(found, str):
        return Reading(drafts=plain_text.paragraphs(found))
    rows: Rows = [[str(key), sound_text(text)] for key, text in found.items()]
    return keyed_text.read_keyed(file, rows, file.stem)


# The first that recognises a file reads it.
register(
    Reader("EPUB", epub.recognise, epub.read, binary=True),
    Reader("DOCX", word.recognise, word.read, binary=True),
    Reader("XLSX", excel.recognise, excel.read, binary=True),
    Reader("ODT", open_document.recognise_text, open_document.read_text, binary=True),
    Reader("ODS", open_document.recognise_sheets, open_document.read_spreadsheet, binary=True),
    Reader("FB2.ZIP", fiction_book.recognise_zipped, fiction_book.read_zipped, binary=True),
    Reader("PDF", pdf.recognise, pdf.read, binary=True),
    Reader("RTF", rich_text.recognise, rich_text.read, binary=True),
    Reader("TMX", tmx.recognise, tmx.read),
    Reader("XLIFF", xliff.recognise, xliff.read),
    Reader("OSIS", osis.recognise, osis.read),
    Reader("Zefania", zefania.recognise, zefania.read),
    Reader("FictionBook", fiction_book.recognise, fiction_book.read),
    Reader("TEI", tei_text.recognise, tei_text.read),
    Reader("HTML", web_page.recognise, web_page.read),
    Reader("WebVTT", subtitles.recognise_vtt, subtitles.read),
    Reader("SRT", subtitles.recognise_srt, subtitles.read),
    Reader("USFM", usfm.recognise, usfm.read),
    Reader("Markdown", markdown.recognise, markdown.read),
    Reader("Aozora", aozora.recognise, aozora.read),
    Reader("keyed text", keyed_text.recognise, keyed_text.read),
    Reader("table", parallel_table.recognise, parallel_table.read),
    Reader("plain text", lambda file: True, plain_text.read),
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


def format_of(file: InputFile) -> Reader:
    if file.format:
        for one in FORMATS.values():
            if one.name.casefold() == file.format.casefold():
                return one
        remedy = f"Choose from: {', '.join(FORMATS)}"
        raise InputError(file.name, f"there is no format called “{file.format}”", remedy)
    if added := next((one for one in FORMATS.of_plugins() if _claims(one, file)), None):
        return added
    own = [one for one in FORMATS.values() if not FORMATS.plugin_of(one.name)]
    for one in own:
        if one.binary and one.recognise(file):
            return one
    for start, (kind, remedy) in _UNREADABLE_STARTS.items():
        if file.content.startswith(start):
            raise InputError(file.name, f"it is {kind} that Hexapla cannot read", remedy)
    if not file.text.strip():
        raise InputError(file.name, "the file is empty", "Put the text in it, or remove it")
    chosen = next(one for one in own if not one.binary and one.recognise(file))
    if chosen.name in _WITHOUT_TAGS and _is_other_data(file):
        root = root_name(file.text)
        cause = "it is a kind of XML or JSON that Hexapla cannot read"
        cause += f" (its first element is <{root}>)" if root else ""
        raise InputError(file.name, cause, "Save it as TEI, TMX, HTML, a table or plain text")
    return chosen


def _claims(reader: Reader, file: InputFile) -> bool:
    """A plug-in that fails here must not keep a file from the reader that it needs."""
    try:
        with FORMATS.blaming(reader.name):
            return reader.recognise(file)
    except PluginError as error:
        warnings.warn(str(error), PluginWarning, stacklevel=1)
    except HexaplaError:
        pass  # It asked for the text of a file that has none.
    return False


def _is_other_data(file: InputFile) -> bool:
    start, root = file.text[:200].lstrip(), root_name(file.text)
    closed = bool(root) and file.text.rstrip().endswith((f"</{root}>", f":{root}>"))
    return (
        start.startswith(("<?xml", "<!DOCTYPE"))
        or (file.suffix in (".xml", ".json") and start[:1] in "<[{")
        or (closed and file.suffix not in (".md", ".markdown"))
    )
