"""Reading a codebook from a spreadsheet or a REFI-QDA file, and the starters."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from importlib.resources import files
from typing import NamedTuple

from ..errors import ChoiceError, HexaplaError, InputError
from ..model import Code
from ..readers.common.delimited import Comment
from ..readers.common.markup import Element, parse_xml, tag_of
from ..readers.common.reading import InputFile
from ..readers.number_tables import first_table
from .codebooks import code_named, fresh_code, name_key, outlined

STARTERS = {"procedures": "Vinay and Darbelnet’s procedures", "mqm": "MQM’s errors"}
_HEADINGS = {
    "name": ("code", "name", "code name", "codes"),
    "parent": ("parent", "parent code", "under"),
    "definition": ("definition", "description"),
    "colour": ("colour", "color"),
    "key": ("key", "shortcut"),
}
_FIELDS = {heading: field for field, headings in _HEADINGS.items() for heading in headings}
_MOST_CODES = 1000


class _Entry(NamedTuple):
    name: str = ""
    parent: str = ""  # a name
    definition: str = ""
    colour: str = ""
    key: str = ""


def starter(name: str) -> tuple[Code, ...]:
    if name not in STARTERS:
        raise ChoiceError("starter", name, list(STARTERS))
    content = (files("hexapla.data") / "codebooks" / f"{name}.csv").read_bytes()
    return read_codebook(InputFile(f"{name}.csv", content))


def read_codebook(file: InputFile) -> tuple[Code, ...]:
    entries = _of_exchange_file(file) if file.suffix in (".qdc", ".xml") else _of_table(file)
    if not entries:
        raise InputError(file.name, "it lists no codes", "Give each code a row under the headings")
    if len(entries) > _MOST_CODES:
        cause = f"it lists more than {_MOST_CODES:,} codes"
        raise InputError(file.name, cause, "Check that it is a codebook, or shorten it")
    try:
        return outlined(_codes(entries))
    except HexaplaError as error:
        raise HexaplaError(f"{file.name}: {error}") from None


def _codes(entries: Sequence[_Entry]) -> list[Code]:
    codes: list[Code] = []
    for entry in entries:
        if code_named(codes, entry.name):
            raise HexaplaError(f"“{entry.name}” has two rows. Remove one, or rename it.")
        code = fresh_code(codes, entry.name)
        colour = _colour(entry.colour) or code.colour
        key = re.sub(r"[.,]0+$", "", entry.key)
        codes.append(code._replace(definition=entry.definition, colour=colour, key=key))
    for at, entry in enumerate(entries):
        if parent := code_named(codes, entry.parent):
            codes[at] = codes[at]._replace(parent=parent.id)
        elif entry.parent:
            raise HexaplaError(
                f"The parent of “{entry.name}” is “{entry.parent}”, which has no row. "
                "Check its spelling, or add a row for it."
            )
    return codes


def _colour(cell: str) -> str:
    digits = re.fullmatch("#?([0-9a-f]{6})|#([0-9a-f]{3})", cell.lower())
    if digits is None:
        return cell
    return "#" + (digits[1] or "".join(digit * 2 for digit in digits[2]))


def _of_table(file: InputFile) -> list[_Entry]:
    rows = [row for row in first_table(file)[0] if any(row) and not isinstance(row[0], Comment)]
    headed = [[_FIELDS.get(name_key(cell), "") for cell in row] for row in rows[:20]]
    known = [len(set(row) - {""}) * ("name" in row) for row in headed]
    if not any(known):
        remedy = "Head the columns code, parent, definition, colour and key; only code is needed"
        raise InputError(file.name, "it has no column called “code”", remedy)
    top = known.index(max(known))
    header, entries = headed[top], []
    if {"segment", "coder"} <= set(map(name_key, rows[top])):
        cause = "it lists the uses of codes, and is no codebook"
        raise InputError(file.name, cause, "Export the table codebook, or merge the project itself")
    if twice := [field for field in header if field and header.count(field) > 1]:
        raise InputError(file.name, f"two columns give the {twice[0]}", "Remove one of them")
    for row in rows[top + 1 :]:
        if any(row[len(header) :]):
            cause = f"the row that starts “{row[0][:40]}” has more cells than the headings"
            raise InputError(file.name, cause, "Put quotation marks around text that has commas")
        cells = zip(header, row, strict=False)
        entry = _Entry(**{field: _tidy(cell) for field, cell in cells if field})
        if any(entry) and not entry.name:
            cause = f"the row with “{max(entry, key=len)[:40]}” names no code"
            raise InputError(file.name, cause, "Give it a name, or remove the row")
        if entry.name and row != rows[top]:
            entries.append(entry)
    return entries


def _tidy(cell: str) -> str:
    return " ".join(cell.split())


def _of_exchange_file(file: InputFile) -> list[_Entry]:
    """Other programs allow one name in several places. It then gets its parent's after it."""
    root = parse_xml(file.name, file.text)
    if tag_of(root).lower() != "codebook":
        remedy = "Export it from the other program as a REFI-QDA codebook (.qdc)"
        raise InputError(file.name, "it is not a codebook", remedy)
    uses = Counter(name_key(one.get("name", "")) for one in root.iterfind(".//{*}Code"))

    def under(element: Element, parent: str) -> Iterator[_Entry]:
        for code in element.iterfind("{*}Code"):
            name = _tidy(code.get("name", ""))
            if parent and uses[name_key(name)] > 1:
                name = f"{name} ({parent})"
            definition = _tidy(code.findtext("{*}Description", ""))
            yield _Entry(name, parent, definition, code.get("color", ""))
            yield from under(code, name)

    return [entry for codes in root.iterfind("{*}Codes") for entry in under(codes, "")]
