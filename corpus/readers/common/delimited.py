"""Rows of cells from text with tabs, commas, semicolons or bars between them."""

import csv
import io
import re
from collections import Counter

from ...errors import InputError
from .columns import is_key_header

SEPARATORS = "\t,;|"
FORMULA_STARTS = "=+-@\t\r"

_PROBE_CHARACTERS = 300_000
_PROTECTED = re.compile(rf"^'(?='*[{re.escape(FORMULA_STARTS)}])")
# A cell as a spreadsheet quotes it, or else anything up to the next tab.
_TAB_CELL = re.compile(r'(?:"((?:[^"]|"")*+)"(?=[\t\n]|\Z)|([^\t\n]*))(\t|\n|\Z)')
_COMMENT = re.compile(r"#(?![\t,;|]| *\d)[^\t]*|```\w*\s*")
_EMPTY_ROW = re.compile(r"[\s,;|]*")
# What opens a line such as `2|255|text`. After a comma or semicolon, prose has a space.
_KEY_FIELDS = {
    "|": re.compile(r"(?:[^|\t,;]{1,30}\|)??[^|\t,;]{0,30}\d *\|(?: *\d[\d.E+]* *\|)*"),
    **{
        one: re.compile(
            rf"(?:[^|\t,;]{{1,30}}{one})??[^|\t,;]{{0,30}}(?:\d[\d.]*{one})+(?=[^\s\d])"
        )
        for one in ",;"
    },
}

csv.field_size_limit(1 << 30)

Rows = list[list[str]]


class Comment(str):
    """A line about the file, which stands above or below its rows."""


def rows_in(name: str, text: str, *, expected: bool, certain: bool) -> Rows:
    """No rows if it is prose, whatever its name led one to expect."""
    body = _between_comments(text)[1]
    lines = _first_lines(body)
    # A file that is named as a table must quote its commas.
    unquoted = "|" if expected else "|,;"
    if (
        certain
        or any(_leading_keys(lines, separator) for separator in unquoted)
        or sum("\t" in line.strip() for line in lines) >= 0.5 * len(lines)
    ):
        return read_rows(name, text, unquoted)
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


def _first_lines(text: str) -> list[str]:
    lines = text[:_PROBE_CHARACTERS].split("\n", 400)[:400]
    return [line for line in lines if not _EMPTY_ROW.fullmatch(line)]


def read_rows(name: str, text: str, unquoted: str = "|") -> Rows:
    """The rows that are not empty, their cells trimmed. Every cell stays text.

    The separators in `unquoted` may stand as punctuation in the one text that follows a key.
    """
    above, text, below = _between_comments(text)
    rows = _split(name, text, unquoted)
    if above and rows and not below:
        # Some programs write the header as a comment.
        header = _split(name, above[-1].lstrip("# "), unquoted)
        if header and len(header[0]) == len(rows[0]) > 1 and is_key_header(header[0][0]):
            above, rows = above[:-1], [*header, *rows]
    return [*([Comment(line)] for line in above), *rows, *([Comment(line)] for line in below)]


def _between_comments(text: str) -> tuple[list[str], str, list[str]]:
    """The lines that start with # above the rows, the rows, and such lines below them."""
    lines = text.split("\n") if "#" in text or "```" in text else []
    rows = [
        at
        for at, line in enumerate(lines)
        if not _EMPTY_ROW.fullmatch(line) and not _COMMENT.fullmatch(line)
    ]
    if not rows:
        return [], text, []
    start, end = rows[0], rows[-1] + 1
    above, below = (
        [line.strip() for line in part if not _EMPTY_ROW.fullmatch(line)]
        for part in (lines[:start], lines[end:])
    )
    return above, "\n".join(lines[start:end]), below


def _leading_keys(lines: list[str], separator: str) -> list[re.Match[str]]:
    """The start of lines such as `2|255|text`, if nearly all of them are so."""
    found = [match for line in lines if (match := _KEY_FIELDS[separator].match(line))]
    return found if len(found) >= max(0.8 * (len(lines) - 1), 2) else []


def _keys_and_text(text: str, separator: str) -> Rows:
    """The key's fields and the one text of each line; no rows for any other form.

    Nothing is quoted in this form, so a later separator or a quotation mark is part of the text.
    """
    lines = _first_lines(text)
    if not (found := _leading_keys(lines, separator)):
        return []
    texts = [match.string[match.end() :].strip() for match in found]
    if _are_quoted(texts, separator):
        return []
    # A separator that is punctuation has a space after it, and their number varies.
    tight = re.compile(rf"[{separator}][^\s{separator}’”\"']")
    columns = sum(bool(tight.search(one)) for one in texts) > len(texts) / 2
    spaced = all(" | " in match.string[: match.end() + 1] for match in found)
    fields = Counter(match[0].count(separator) for match in found).most_common(1)[0][0]
    empty_column = _end_in_an_empty_column(texts, separator)
    header = lines[0].rstrip(separator) if empty_column else lines[0]
    headed = len(found) < len(lines) and header.count(separator) > fields
    if columns or headed or (spaced and all(separator in one for one in texts)):
        return []
    filled = (line for line in text.split("\n") if not _EMPTY_ROW.fullmatch(line))
    rows = [line.split(separator, fields) for line in filled]
    return [[*row[:-1], row[-1].rstrip().rstrip(separator * empty_column)] for row in rows]


def _end_in_an_empty_column(texts: list[str], separator: str) -> bool:
    """Not where bars are the text's own stops, as in Sanskrit."""
    stops = separator == "|" and any(re.search(r" \||\|[^|]", one) for one in texts)
    return not stops and all(one.endswith(separator) for one in texts)


def _are_quoted(texts: list[str], separator: str) -> bool:
    """As a spreadsheet does it: all of them, or those that need it."""
    quoted = [one for one in texts if one.startswith('"')]
    needing = [one for one in texts if separator in one]
    if needing and needing == quoted and all(one.endswith('"') for one in quoted):
        return True
    return len(quoted) == len(texts) or any('""' in one for one in quoted)


def _split(name: str, text: str, unquoted: str) -> Rows:
    for separator in unquoted:
        if rows := _keys_and_text(text, separator):
            return _tidy(rows)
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
