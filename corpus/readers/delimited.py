"""Rows of cells from text with tabs, commas, semicolons or bars between them."""

import csv
import io
import re
from collections import Counter

from ..errors import InputError

SEPARATORS = "\t,;|"
FORMULA_STARTS = "=+-@\t\r"

_PROBE_CHARACTERS = 300_000
_PROTECTED = re.compile(rf"^'(?='*[{re.escape(FORMULA_STARTS)}])")
# A cell as a spreadsheet quotes it, or else anything up to the next tab.
_TAB_CELL = re.compile(r'(?:"((?:[^"]|"")*+)"(?=[\t\n]|\Z)|([^\t\n]*))(\t|\n|\Z)')

csv.field_size_limit(1 << 30)

Rows = list[list[str]]


def rows_in(name: str, text: str, *, expected: bool, certain: bool) -> Rows:
    """No rows if it is prose, whatever its name led one to expect."""
    lines = [line for line in text[:_PROBE_CHARACTERS].split("\n", 400)[:400] if line.strip()]
    if certain or sum("\t" in line.strip() for line in lines) >= 0.5 * len(lines):
        return read_rows(name, text)
    probe = "\n".join(lines)
    regularity = max(_regularity(probe, separator) for separator in SEPARATORS)
    if expected:
        # Prose has a space after each comma.
        headed = regularity >= 0.6 and len(lines[0]) < 200 and lines[0][-1] not in ".!?"
        prose = (
            not re.search(r"\t|[,;|][^\s’”“»]", probe) and not headed and '"' not in lines[0][:20]
        )
        return [] if prose else read_rows(name, text)
    tight = sum(bool(re.search(r"[,;|][^\s,;|’”'-]", line)) for line in lines)
    if len(lines) < 3 or regularity < 0.9 or tight < 0.5 * len(lines):
        return []
    # Chinese that is typed with Western commas has no spaces after them either.
    return read_rows(name, text) if lines[0][-1] not in ".,;!?。" else []


def read_rows(name: str, text: str) -> Rows:
    """The rows that are not empty, their cells trimmed. Every cell stays text."""
    if declared := re.match(r'"?sep=(.)"?[^\w\n]*\n', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(SEPARATORS, key=lambda one: _regularity(text[:_PROBE_CHARACTERS], one))
    if separator == "\t":
        return _tidy(_split_tabs(text))
    return _tidy(_split_quoted(name, text, separator))


def usual_width(rows: Rows) -> int:
    """The commonest number of cells, among the rows that have more than one."""
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return max(widths, key=lambda width: (widths[width], width), default=1)


def _regularity(text: str, separator: str) -> float:
    """The share of rows that this separator cuts into the same number of cells."""
    if separator == "\t":
        rows = _split_tabs(text)
    else:
        rows = list(csv.reader(io.StringIO(text), delimiter=separator))
    rows = [row for row in rows if any(row)]
    if not rows:
        return 0.0
    width = usual_width(rows)
    share = sum(len(row) == width > 1 for row in rows) / len(rows)
    if separator == "\t":
        # Prose holds no tabs, so they count even where rows are ragged.
        return max(share, sum(len(row) > 1 for row in rows) / len(rows)) + 0.01 * (share > 0)
    cells = [cell for row in rows for cell in row[1:]]
    # Punctuation is followed by a space, and a separator seldom is.
    spaced = sum(cell.startswith(" ") for cell in cells) / max(len(cells), 1)
    return share * (1 - 0.3 * spaced)


def _split_tabs(text: str) -> Rows:
    """Quotes are plain characters, unless the whole file is quoted as a spreadsheet does it."""
    plain = [line.split("\t") for line in text.split("\n")]
    quoted: Rows = [[]]
    needed = everywhere = 0
    for cell in _TAB_CELL.finditer(text):
        inner, bare, ending = cell.groups()
        if inner is None and bare.startswith('"'):
            return plain
        if inner is not None:
            needed += any(character in inner for character in '"\t\n')
            everywhere += 1
        quoted[-1].append(bare if inner is None else inner.replace('""', '"'))
        if ending != "\t":
            quoted.append([])
    filled = sum(bool(cell) for row in quoted for cell in row)
    bare_quotes = any('"' in (cell[2] or "") for cell in _TAB_CELL.finditer(text))
    if bare_quotes or _swallows_rows(quoted, plain):
        return plain
    # Excel also quotes a cell for its commas, and some programs quote every cell.
    with_commas = [cell for row in plain for cell in row if "," in cell]
    for_commas = len(with_commas) > 1 and all(cell.startswith('"') for cell in with_commas)
    return quoted if needed or for_commas or everywhere >= 0.45 * filled else plain


def _swallows_rows(quoted: Rows, plain: Rows) -> bool:
    """Whether a speech that opens in one row and closes in a later one was taken for a cell."""
    widths = {len(row) for row in plain if any(row)}
    return len(widths) == 1 and any("\t" in cell for row in quoted for cell in row)


def _split_quoted(name: str, text: str, separator: str) -> Rows:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    rows: Rows = []
    last_sound_line = 0
    try:
        for row in reader:
            rows.append(row)
            last_sound_line = reader.line_num
    except csv.Error:
        cause = f"the row at line {last_sound_line + 1} has a quotation mark that is out of place"
        remedy = 'Inside a quoted cell write it twice (""), or save the table from a spreadsheet'
        raise InputError(name, cause, remedy) from None
    return rows


def _tidy(rows: Rows) -> Rows:
    """Our own exports put an apostrophe before what Excel would run. It comes off here."""
    trimmed = ([_PROTECTED.sub("", cell.strip()) for cell in row] for row in rows)
    return [row for row in trimmed if any(row)]
