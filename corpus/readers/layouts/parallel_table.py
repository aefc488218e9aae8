"""A table with a column for each version. Its rows are the scholar's own links."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from ... import limits
from ...errors import InputError
from ...keys import covering_key, joined_key, parse_key, range_key, section_label
from ...model import Block, Layout, Notice, Role, Version
from ...structure.drafts import Draft, sound_text
from ..common.cells import blocks_of, from_above, from_left, shown
from ..common.columns import (
    header_word,
    is_chapter_header,
    is_key_header,
    is_note_header,
    is_section_header,
    is_speaker_header,
    is_text_header,
    only_numbers,
)
from ..common.delimited import Rows
from ..common.reading import InputFile, Reading
from .key_columns import (
    adds_to_keys,
    are_books,
    dated_keys,
    with_merged_keys_joined,
    without_row_number,
)
from .keyed_text import are_keyed, numbers_alone, read_keyed, trimmed
from .long_table import widened
from .table_header import headed

# Two short speeches may well be translated alike.
_SHORTEST_SHARED = 16
_LONGEST_BANNER = 80


@dataclass
class _Columns:
    keys: list[int] = field(default_factory=list)
    sections: list[int] = field(default_factory=list)
    speakers: list[int] = field(default_factory=list)
    notes: list[int] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)
    versions: list[int] = field(default_factory=list)


class _Passage(NamedTuple):
    key: str
    section: tuple[str, ...]
    banners: list[str]  # headings above it that make no section
    cells: list[str]


def recognise(file: InputFile) -> bool:
    return any(len(row) > 1 for row in trimmed(file.rows))


def read(file: InputFile) -> Reading:
    return read_table(file, trimmed(file.rows), file.stem)


def read_table(file: InputFile, rows: Rows, stem: str) -> Reading:
    """`stem` names a version that the table does not."""
    if are_keyed(rows):
        return read_keyed(file, rows, stem)
    if not any(len(row) > 1 for row in rows):
        if only_numbers(row[0] for row in rows[1:]):
            raise numbers_alone(file.name)
        return Reading(drafts=[Draft(sound_text(row[0])) for row in rows])
    title, header, body, comments, made_up = headed(rows, stem)
    _check_shape(file, header, body)
    limits.check_unfolded(file.name, cells=len(header) * len(body))
    body = [row + [""] * (len(header) - len(row)) for row in body]
    body = [row for row in body if row[: len(header)] != header]
    header, body, facts = widened(file, header, body)
    columns = _classify(file, header, [row for row in body if not _banner(row)] or body)
    limits.VERSIONS.check(file.name, len(columns.versions))
    passages = _passages(header, body, columns)
    front = [Block(line, Role.FRONT) for line in title]
    back = [Block(line, Role.BACK) for line in comments]
    alone = len(columns.versions) == 1
    layout = Layout.ROWS if not columns.keys else Layout.KEYED if alone else Layout.TABLE

    reading = Reading(notices=_not_compared(file, header, columns))
    reading.notices += dated_keys(file.name, [passage.key for passage in passages])
    if made_up and not alone:
        message = f"{file.name} has no row of names, so its columns were numbered."
        reading.notices.append(Notice("header", "", message))
    for column in columns.versions:
        name = " ".join(header[column].split())
        if alone and is_text_header(name):
            name = stem
        if not any(shown(passage.cells[column]) for passage in passages):
            message = f"The column “{name}” of {file.name} is empty, and was passed over."
            reading.notices.append(Notice("skipped", "", message))
            continue
        own = _shared_once(passages, column, columns.versions[0])
        blocks = (*front, *_blocks(own, column, columns), *back)
        metadata = facts.get(header[column], {})
        reading.versions.append(Version(name, blocks, layout, metadata=metadata))
    return reading


def _check_shape(file: InputFile, header: list[str], body: Rows) -> None:
    if not body:
        raise InputError(file.name, "the table has a header and no rows", "Add the passages")
    for row in body:
        if any(row[len(header) :]):
            cause = f"the row that starts “{row[0][:40]}” has more cells than the header"
            remedy = "Name every column, and put quotation marks around text that has commas"
            raise InputError(file.name, cause, remedy)


def _classify(file: InputFile, header: list[str], body: Rows) -> _Columns:
    columns = _Columns()
    for number, name in enumerate(header):
        cells = [row[number] for row in body if row[number]]
        short = sum(map(len, cells)) <= 30 * len(cells)
        leading = short and not columns.versions
        if _cites_segments(header, name, cells):
            continue
        if is_speaker_header(name):
            columns.speakers.append(number)
        elif is_note_header(name):
            columns.notes.append(number)
        elif is_section_header(name):
            columns.sections.append(number)
        elif (short and is_key_header(name) and cells and not _are_sentences(cells)) or (
            leading and (adds_to_keys(body, columns.keys, number) or _names_books(body, number))
        ):
            columns.keys.append(number)
        elif only_numbers(cells):
            columns.numbers.append(number)
        elif name:
            columns.versions.append(number)
        elif cells:
            cause = f"column {number + 1} has text but no name"
            raise InputError(file.name, cause, "Write the version's name above it")
    if not columns.versions and only_numbers(cell for row in body for cell in row):
        raise numbers_alone(file.name)
    if not columns.versions:
        raise InputError(file.name, "no column holds a text", "Give each version its own column")
    for name, count in Counter(header[column] for column in columns.versions).items():
        if count > 1:
            cause = f"{count} columns are called “{name}”"
            raise InputError(file.name, cause, "Give each version a name of its own")
    columns.keys = without_row_number(body, columns.keys)
    return columns


def _are_sentences(cells: list[str]) -> bool:
    ended = sum(len(cell.split()) > 2 and bool(re.search(r"\D[.,;!?]$", cell)) for cell in cells)
    return 2 * ended > len(cells)


def _cites_segments(header: list[str], name: str, cells: list[str]) -> bool:
    """Our own exports have a reference beside the key. Elsewhere it may name a translation."""
    words = [header_word(one) for one in header[:3]]
    if header_word(name) != "reference" or words != ["segment", "section", "speaker"]:
        return False
    sentences = [cell for cell in cells if not re.search(r"\d", cell) or cell[-1] in ".!?"]
    # A title stands for each passage under it, and a translation seldom repeats itself.
    return "reference (2)" in header or 2 * len(set(sentences)) <= len(cells)


def _names_books(body: Rows, column: int) -> bool:
    """Whether a column whose header is unknown has the names in front of chapter and verse."""
    if column + 2 >= len(body[0]) or not all(shown(row[column + 1]).isdecimal() for row in body):
        return False
    return are_books([shown(row[column]) for row in body])


def _not_compared(file: InputFile, header: list[str], columns: _Columns) -> list[Notice]:
    def about(column: int) -> str:
        return f"The column “{header[column] or column + 1}” of {file.name}"

    notes = [f"{about(at)} is kept as notes, not compared." for at in columns.notes]
    numbers = [f"{about(at)} holds only numbers, so it is no version." for at in columns.numbers]
    return [
        *(Notice("notes", "", message, warning=False) for message in notes),
        *(Notice("numbers", "", message) for message in numbers),
    ]


def _banner(row: list[str], columns: _Columns | None = None) -> str:
    """The heading in a row that is one merged cell. Beside no key, it may be a shared text."""
    if len(row) < 2 or not from_left(row[1]) or any(row[1:]) or any(map(from_above, row)):
        return ""
    if columns and 0 in columns.versions:
        is_sentence = len(row[0]) > _LONGEST_BANNER or re.search(r"[^\dIVXLC][.,;!?。]\W*$", row[0])
        if is_sentence or not all(map(from_left, row[1:])):
            return ""
    return str(row[0])


def _passages(header: list[str], body: Rows, columns: _Columns) -> list[_Passage]:
    chapters = bool(columns.keys) and is_chapter_header(header[columns.keys[-1]])
    if columns.keys and not chapters:
        body = with_merged_keys_joined(body, columns.keys[-1])
    rows: Rows = []
    banners: list[list[str]] = [[]]
    for row in body:
        if banner := _banner(row, columns):
            banners[-1].append(banner)
        else:
            rows.append(row)
            banners.append([])
    sections = _filled_down(rows, columns.sections)
    last_keys = (parse_key(row[at]) for row in rows for at in columns.keys[-1:])
    if not columns.sections and len(columns.keys) < 2 and not any(one.section for one in last_keys):
        sections = _under_banners(banners[:-1])
    keys = _keys(rows, columns.keys, sections)
    return [_Passage(*parts) for parts in zip(keys, sections, banners, rows, strict=False)]


def _under_banners(banners: list[list[str]]) -> list[tuple[str, ...]]:
    """The section of each row. The banners that make one are used up."""
    sections, section = [], ()
    for above in banners:
        section = (above.pop(),) if above else section
        sections.append(section)
    return sections


def _keys(body: Rows, columns: list[int], sections: list[tuple[str, ...]]) -> list[str]:
    """A key for every row. Several key columns, such as book, chapter and verse, make one."""
    if not columns:
        return [str(number) for number in range(1, len(body) + 1)]
    outers, lasts = _filled_down(body, columns[:-1]), [row[columns[-1]] for row in body]
    if any(map(from_above, lasts)):
        # The rows beside a merged chapter are counted within it.
        outers = _filled_down(body, columns)
        lasts = [str(at) for _, run in groupby(outers) for at, _ in enumerate(run, 1)]
    keys = [joined_key(outer, str(last)) for outer, last in zip(outers, lasts, strict=True)]
    named = [key for key in keys if key]
    if len(set(named)) < 0.8 * len(named):
        # Line numbers that start again in each scene need the scene to be told apart.
        keys = [joined_key(outer, key) for outer, key in zip(sections, keys, strict=True)]
    last, extra = "0", 0
    for number, key in enumerate(keys):
        last, extra = (key, 0) if key else (last, extra + 1)
        keys[number] = key or f"{last}+{extra}"
    return keys


def _filled_down(body: Rows, columns: list[int]) -> list[tuple[str, ...]]:
    """An empty cell repeats the one above, as under a spreadsheet's merged cells."""
    above = [""] * len(columns)
    paths = []
    for row in body:
        above = [str(row[column]) or before for column, before in zip(columns, above, strict=True)]
        paths.append(tuple(filter(None, above)))
    return paths


def _shared_once(passages: list[_Passage], column: int, first: int) -> list[_Passage]:
    """A merged cell renders all its rows. So does a long text that neighbouring rows repeat."""
    groups: list[list[_Passage]] = []
    for passage in passages:
        cell = passage.cells[column]
        above = groups[-1][-1].cells if groups else None
        repeated = (
            above is not None
            and len(cell) >= _SHORTEST_SHARED
            and cell == above[column]
            and passage.cells[first] != above[first]
            and range_key([groups[-1][-1].key, passage.key])
        )
        if groups and (repeated or from_above(cell)):
            groups[-1].append(passage)
        else:
            groups.append([passage])
    return [
        top._replace(key=covering_key([top.key, *(one.key for one in rest)])) if rest else top
        for top, *rest in groups
    ]


def _blocks(passages: list[_Passage], column: int, columns: _Columns) -> list[Block]:
    """A row in which this version is empty leaves no block."""
    blocks: list[Block] = []
    open_section: tuple[str, ...] = ()
    for key, section, banners, row in passages:
        blocks += [Block(banner, Role.HEADING) for banner in banners]
        if not shown(row[column]):
            continue
        if section != open_section and section_label(section) != section_label(
            parse_key(key).section
        ):
            blocks += [
                Block(part, Role.HEADING, level=level) for level, part in enumerate(section, 1)
            ]
            open_section = section
        speakers = (shown(row[at]) for at in columns.speakers)
        blocks += [Block(str(speaker), Role.SPEAKER, key) for speaker in speakers if speaker]
        blocks += blocks_of(shown(row[column]), key)
        if column == columns.versions[0]:
            blocks += [Block(str(row[at]), Role.NOTE, key) for at in columns.notes if row[at]]
    return blocks
