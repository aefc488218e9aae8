"""A table with a column for each version. Its rows are the scholar's own links."""

import re
from collections import Counter
from dataclasses import dataclass

from .. import limits
from ..errors import InputError
from ..keys import looks_like_key, parse_key, section_label
from ..model import Block, Layout, Notice, Role, Version
from ..structure.drafts import Draft, sound_text
from .cells import blocks_of
from .columns import (
    is_key_header,
    is_note_header,
    is_section_header,
    is_speaker_header,
    is_text_header,
)
from .delimited import Rows
from .keyed import are_keyed, read_keyed, trimmed
from .long_table import widened
from .reading import InputFile, Reading

_LONGEST_HEADER = 120
# Two short speeches may well be translated alike.
_SHORTEST_SHARED = 16


@dataclass(frozen=True)
class _Columns:
    keys: list[int]
    sections: list[int]
    speakers: list[int]
    notes: list[int]
    versions: list[int]


def recognise(file: InputFile) -> bool:
    return any(len(row) > 1 for row in trimmed(file.rows))


def read(file: InputFile) -> Reading:
    return read_table(file, trimmed(file.rows), file.stem)


def read_table(file: InputFile, rows: Rows, stem: str) -> Reading:
    """`stem` names a version that the table does not."""
    if are_keyed(rows):
        return read_keyed(stem, rows)
    if not any(len(row) > 1 for row in rows):
        return Reading(drafts=[Draft(sound_text(row[0])) for row in rows])
    reading, start = Reading(), _header_row(rows)
    if _is_passage(rows[start], rows[start + 1 :]):
        rows = [*rows[:start], _made_up_header(rows[start:], stem), *rows[start:]]
        message = f"{file.name} has no row of names, so its columns were numbered."
        reading.notices.append(Notice("header", "", message))
    header, body = [str(cell) for cell in rows[start]], rows[start + 1 :]
    _check_shape(file, header, body)
    body = [row + [""] * (len(header) - len(row)) for row in body]
    body = [row for row in body if row[: len(header)] != header]
    header, body, facts = widened(file, header, body)
    columns = _classify(file, header, body)
    limits.VERSIONS.check(file.name, len(columns.versions))
    keys = _keys(body, columns)
    title = [Block(" ".join(filter(None, row)), Role.FRONT) for row in rows[:start]]
    layout = Layout.TABLE if columns.keys else Layout.ROWS

    for column in columns.notes:
        message = f"The column “{header[column]}” of {file.name} is kept as notes, not compared."
        reading.notices.append(Notice("notes", "", message, warning=False))
    for column in columns.versions:
        name = " ".join(header[column].split())
        if len(columns.versions) == 1 and is_text_header(name):
            name = stem
        if not any(row[column] for row in body):
            message = f"The column “{name}” of {file.name} is empty, and was passed over."
            reading.notices.append(Notice("skipped", "", message))
            continue
        cells, own_keys = _shared_once(body, keys, column, columns.versions[0])
        blocks = (*title, *_blocks(cells, own_keys, column, columns))
        alone = len(columns.versions) == 1 and columns.keys
        reading.versions.append(
            Version(
                name,
                blocks,
                Layout.KEYED if alone else layout,
                metadata=facts.get(header[column], {}),
            )
        )
    return reading


def _header_row(rows: Rows) -> int:
    """The first row about as full as those below it. What stands above is a title."""
    filled = [sum(map(bool, row)) for row in rows]
    fullest = max(filled[:50])
    return next(at for at, count in enumerate(filled) if count >= max(min(2, fullest), fullest - 1))


def _is_passage(first: list[str], body: Rows) -> bool:
    """Whether the first row is like the others, and so names nothing."""
    if any(len(cell) > _LONGEST_HEADER for cell in first):
        return True
    if first[0].strip("#") and any(map(is_key_header, first)):
        return False
    if body and all(looks_like_key(row[0]) for row in (first, *body[:5])):
        return True
    worded = [len(cell.split()) > 3 or cell.endswith(tuple(",;!?。")) for cell in first if cell]
    return all(worded) and not any(re.search(r"\d{4}", cell) for cell in first)


def _made_up_header(rows: Rows, stem: str) -> list[str]:
    keyed = all(looks_like_key(row[0]) for row in rows[:6])
    return ["key"] * keyed + [f"{stem} {at}" for at in range(1, max(map(len, rows)) + 1 - keyed)]


def _check_shape(file: InputFile, header: list[str], body: Rows) -> None:
    if not body:
        raise InputError(file.name, "the table has a header and no rows", "Add the passages")
    for row in body:
        if any(row[len(header) :]):
            cause = f"the row that starts “{row[0][:40]}” has more cells than the header"
            remedy = "Name every column, and put quotation marks around text that has commas"
            raise InputError(file.name, cause, remedy)


def _classify(file: InputFile, header: list[str], body: Rows) -> _Columns:
    columns = _Columns([], [], [], [], [])
    for number, name in enumerate(header):
        cells = [row[number] for row in body if row[number]]
        short = sum(map(len, cells)) <= 30 * len(cells)
        all_keys = sum(map(looks_like_key, cells)) >= 0.9 * len(cells) > 0
        if is_speaker_header(name):
            columns.speakers.append(number)
        elif is_note_header(name):
            columns.notes.append(number)
        elif is_section_header(name):
            columns.sections.append(number)
        elif short and ((is_key_header(name) and cells) or (all_keys and not columns.versions)):
            columns.keys.append(number)
        elif name:
            columns.versions.append(number)
        elif cells:
            cause = f"column {number + 1} has text but no name"
            raise InputError(file.name, cause, "Write the version's name above it")
    if not columns.versions:
        raise InputError(file.name, "no column holds a text", "Give each version its own column")
    for name, count in Counter(header[column] for column in columns.versions).items():
        if count > 1:
            cause = f"{count} columns are called “{name}”"
            raise InputError(file.name, cause, "Give each version a name of its own")
    return columns


def _keys(body: Rows, columns: _Columns) -> list[str]:
    """A key for every row. Several key columns, such as book, chapter and verse, make one."""
    if not columns.keys:
        return [str(number) for number in range(1, len(body) + 1)]
    parts = _filled_down(body, columns.keys[:-1])
    keys = [_join(outer, row[columns.keys[-1]]) for outer, row in zip(parts, body, strict=True)]
    named = [key for key in keys if key]
    if columns.sections and len(set(named)) < 0.8 * len(named):
        # Line numbers that start again in each scene need the scene to be told apart.
        sections = _filled_down(body, columns.sections)
        keys = [_join(outer, key) for outer, key in zip(sections, keys, strict=True)]
    last, extra = "0", 0
    for number, key in enumerate(keys):
        last, extra = (key, 0) if key else (last, extra + 1)
        keys[number] = key or f"{last}+{extra}"
    return keys


def _join(outer: tuple[str, ...], last: str) -> str:
    if not outer or not last:
        return last
    return section_label(outer) + (":" if outer[-1].isdigit() else " ") + last


def _filled_down(body: Rows, columns: list[int]) -> list[tuple[str, ...]]:
    """An empty cell repeats the one above, as under a spreadsheet's merged cells."""
    above = [""] * len(columns)
    paths = []
    for row in body:
        above = [row[column] or before for column, before in zip(columns, above, strict=True)]
        paths.append(tuple(filter(None, above)))
    return paths


def _shared_once(body: Rows, keys: list[str], column: int, first: int) -> tuple[Rows, list[str]]:
    """A long text in two neighbouring rows, where the first column goes on, renders both."""
    rows, kept, start = body[:1], keys[:1], keys[0]
    for row, key, above, above_key in zip(body[1:], keys[1:], body, keys, strict=False):
        same = row[column] == above[column] and row[first] != above[first]
        if same and len(row[column]) >= _SHORTEST_SHARED and (numbers := parse_key(key).numbers):
            both = f"{start}-{numbers[-1]}"
            if parse_key(both).members()[-2:] == [parse_key(above_key), parse_key(key)]:
                kept[-1] = both
                continue
        rows.append(row)
        kept.append(start := key)
    return rows, kept


def _blocks(body: Rows, keys: list[str], column: int, columns: _Columns) -> list[Block]:
    """A row in which this version is empty leaves no block."""
    blocks: list[Block] = []
    open_section: tuple[str, ...] = ()
    for row, key, section in zip(body, keys, _filled_down(body, columns.sections), strict=True):
        if not row[column]:
            continue
        if section != open_section and section_label(section) != section_label(
            parse_key(key).section
        ):
            blocks += [
                Block(part, Role.HEADING, level=level) for level, part in enumerate(section, 1)
            ]
            open_section = section
        blocks += [Block(row[at], Role.SPEAKER, key) for at in columns.speakers if row[at]]
        blocks += blocks_of(row[column], key)
        if column == columns.versions[0]:
            blocks += [Block(row[at], Role.NOTE, key) for at in columns.notes if row[at]]
    return blocks
