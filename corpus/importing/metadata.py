"""Facts about versions: from metadata.csv, from their names, and from their text."""

import re
import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import PurePosixPath

from ..credits.record import Credits
from ..credits.years_in_names import YEAR, year_in_name
from ..errors import InputError
from ..languages.language_codes import (
    UNKNOWN,
    detect_language,
    is_beyond_detection,
    is_wording,
    language_code,
    language_name,
    language_named,
)
from ..model import Notice, Version
from ..readers.common.delimited import read_rows
from ..readers.common.reading import InputFile
from ..readers.formats.office import excel, open_document

_NAME_HEADERS = ("file", "filename", "file name", "version", "id")
_KNOWN_HEADERS = (
    *("year", "language", "base", "encoding", "format", "parts", "label"),
    *("translator", "author", "title", "place", "form"),
)
RESERVED_FIELDS = ("base", "encoding", "format", "parts", "omit")
UNKNOWN_LANGUAGE = "unknown language"
_SYNONYMS = {"lang": "language"}
_NO = ("", "no", "n", "false", "0", "-", "nein", "non", "falsch", "faux")
_BEFORE_CHRIST = re.compile(r"\bB\.?\s?C\b|\bBCE\b|v\.\s?Chr|av\.\s?J|^\s*[-−]\d", re.I)
_CENTURY = re.compile(r"(\d{1,2})\s*(?:st|nd|rd|th|\.|e)\s*(?:c\b|cent|Jh|Jahrh|siècle)", re.I)


@dataclass(frozen=True)
class MetadataRow:
    """One row of a metadata file. `fields` holds the cells that are not empty."""

    name: str
    fields: dict[str, str]
    origin: str

    @property
    def is_base(self) -> bool:
        return is_yes(self.fields.get("base", ""))

    def names(self, *candidates: str) -> bool:
        own = _comparable(self.name)
        return any(own == _comparable(candidate) for candidate in candidates)


def is_yes(cell: str) -> bool:
    return cell.casefold() not in _NO


def read_metadata(file: InputFile) -> list[MetadataRow]:
    if excel.recognise(file) or open_document.recognise_sheets(file):
        sheets = (excel if excel.recognise(file) else open_document).sheets_of(file)
        rows = [[*map(str, row)] for row in next(iter(sheets.values()), []) if any(row)]
    else:
        rows = read_rows(file.name, file.text)
    for start, row in enumerate(rows):
        header = [field_name(cell) for cell in row]
        name_header = next((name for name in _NAME_HEADERS if name in header), None)
        if name_header:
            return _rows(file.name, header, name_header, rows[start + 1 :])
    cause = "it has no column called “file”"
    raise InputError(file.name, cause, "Add one, with a file name or column header in each row")


def _rows(
    origin: str, header: list[str], name_header: str, body: list[list[str]]
) -> list[MetadataRow]:
    if repeated := [name for name in header if name and header.count(name) > 1]:
        raise InputError(origin, f"two columns are called “{repeated[0]}”", "Rename one of them")
    found: list[MetadataRow] = []
    for row in body:
        if any(row[len(header) :]):
            cause = f"the row that starts “{row[0]}” has more cells than the header"
            raise InputError(origin, cause, "Put quotation marks around text that has commas")
        names = [name or f"column {number}" for number, name in enumerate(header, 1)]
        cells = (cell.replace("\u00a0", " ") for cell in row)
        fields = {name: cell for name, cell in zip(names, cells, strict=False) if cell}
        name = fields.pop(name_header, "")
        if name and any(other.names(name) and other.fields != fields for other in found):
            raise InputError(origin, f"“{name}” has two rows that differ", "Remove one of them")
        found.append(MetadataRow(name, fields, origin))
    return found


def field_name(cell: str) -> str:
    folded = " ".join(cell.casefold().split())
    folded = _SYNONYMS.get(folded, folded)
    return folded if folded in _NAME_HEADERS + _KNOWN_HEADERS else cell


@lru_cache(maxsize=1 << 14)
def _comparable(name: str) -> str:
    return unicodedata.normalize("NFC", PurePosixPath(name.replace("\\", "/")).name).casefold()


def parse_year(text: str) -> int | None:
    """A sortable year from `c. 1766`, `1749-1752`, `1832?`, `380 BC` or `4th century`."""
    if century := _CENTURY.search(text):
        year = int(century[1]) * 100 - 50
    elif number := re.search(r"\d{4}|(?<!\d)\d{1,3}(?!\d)(?!.*\d{4})", _without_thousands(text)):
        year = int(number[0])
    else:
        return None
    return -year if _BEFORE_CHRIST.search(text) else year


def _without_thousands(text: str) -> str:
    return re.sub(r"^([12])[,.'\s](\d{3})(?!\d)", r"\1\2", text)


def describe(version: Version, fields: dict[str, str]) -> tuple[Version, list[Notice]]:
    """The version with its metadata applied."""
    fields = {**version.metadata, **fields}
    for consumed in RESERVED_FIELDS:
        fields.pop(consumed, None)
    notices = []
    language = version.language
    if given := fields.pop("language", ""):
        language = language_code(given) or ""
        if not language:
            message = f"“{given}” is no language that Hexapla knows. Use a code such as de or grc."
            notices.append(Notice("metadata", version.id, message))
    year = version.year
    if "year" in fields:
        fields.pop("year as given", None)
    if fields.get("year") == "":
        year = None
    elif written := fields.get("year"):
        year = parse_year(written)
        if written != str(year):
            fields["year as given"] = written
        if year is None:
            message = f"No year could be read from “{written}”. Write it like 1766 or c. 1766."
            notices.append(Notice("metadata", version.id, message))
    fields = {name: value for name, value in fields.items() if value and name != "year"}
    return replace(version, language=language, year=year, metadata=fields), notices


def credited(version: Version, credits: Credits, given: Collection[str]) -> Version:
    """With what its file and its name say, in the fields for which nothing is `given`."""
    stated = {"author": credits.author, "title": credits.title}
    metadata = dict(version.metadata)
    for name, value in stated.items():
        if value and name not in given:
            metadata.setdefault(name, value)
    year = version.year
    if year is None and "year" not in given and "year as given" not in metadata:
        year = _year_in_header(version) or year_in_name(version.id, credits) or credits.own_year
    return replace(version, year=year, metadata=metadata)


def _year_in_header(version: Version) -> int | None:
    """What heads a column was written to describe it."""
    file = PurePosixPath(version.sources[0].name).stem if version.sources else ""
    heads_a_column = version.is_column and version.id != file
    found = YEAR.search(version.id) if heads_a_column else None
    return int(found[0]) if found else None


def with_languages(
    versions: list[Version], credits: Mapping[str, Credits]
) -> tuple[list[Version], list[Notice]]:
    """Fill in each missing language from the text. A near tie goes to the other versions'."""
    given = {version.language for version in versions if version.language}
    guesses = [detect_language(v.sample(), given) for v in versions if not v.language]
    common = given | {code for code in guesses if guesses.count(code) > 1}
    detected: dict[str, list[str]] = {}
    completed = []
    for version in versions:
        if not version.language:
            code = _language_of(version, credits[version.id].language, common)
            detected.setdefault(code, []).append(version.id)
            version = replace(version, language=code)
        completed.append(version)
    unknown = detected.pop(UNKNOWN, [])
    notices = [
        Notice(
            "language",
            "",
            f"Detected as {language_name(code)}: {', '.join(sorted(ids))}.",
            warning=False,
        )
        for code, ids in sorted(detected.items())
    ]
    return completed, notices + [_without_language(one) for one in completed if one.id in unknown]


def _language_of(version: Version, stated: str, common: set[str]) -> str:
    """A header may be wrong, so it overrules only a detector that does not know its language."""
    sample = version.sample()
    in_header = language_code(stated) if stated else None
    if in_header and is_wording(sample) and is_beyond_detection(in_header):
        return in_header
    named = language_named(version.id) if len(version.id) > 3 else None
    code = detect_language(sample, set(filter(None, (in_header, named))) or common)
    if code == UNKNOWN and named and is_wording(sample):
        return named
    return code


def _without_language(version: Version) -> Notice:
    if is_wording(version.sample()):
        message = (
            "Its language could not be named. It is aligned and counted all the same, but without "
            "stems or lemmas. You can name it in the Corpus workspace, or in a “language” "
            "column of metadata.csv."
        )
    else:
        message = (
            "It consists mostly of numbers or signs, and has no language. "
            "If it is no version of the work, remove it in the Corpus workspace."
        )
    return Notice(UNKNOWN_LANGUAGE, version.id, message)
