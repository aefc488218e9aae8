"""A table with a row for each passage of each version."""

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from ... import limits
from ...errors import InputError
from ..common.cells import from_above, shown
from ..common.columns import (
    is_key_header,
    is_note_header,
    is_section_header,
    is_speaker_header,
    is_text_header,
    is_version_header,
)
from ..common.delimited import Rows
from ..common.reading import InputFile


class Wide(NamedTuple):
    header: list[str]
    body: Rows
    facts: dict[str, dict[str, str]]  # by version, the cells that never change for it


def widened(file: InputFile, header: list[str], body: Rows) -> Wide:
    """The same with a column for each version. A table that has that already is left alone."""
    columns = range(len(header))
    texts = [at for at in columns if is_text_header(header[at])]
    text = max(texts, key=lambda at: sum(len(row[at]) for row in body), default=None)
    naming = [at for at in columns if at != text and is_version_header(header[at])]
    naming += [at for at in columns if header[at].casefold() in ("language", "lang")]
    if text is None or not naming:
        return Wide(header, body, {})
    unmerged = [
        [cell if at == text else shown(cell) for at, cell in enumerate(row)] for row in body
    ]
    name = next((at for at in naming if _repeats(unmerged, at)), None)
    if name is None:
        return Wide(header, body, {})
    body = unmerged
    for above, row in pairwise(body):
        # A text that is merged over the rows of two versions is the text of both.
        row[text] = row[text] if row[name] == above[name] else shown(row[text])
    versions: dict[str, Rows] = {}
    for row in body:
        if row[text] and not row[name]:
            cause = f"the row with “{row[text][:40]}” names no version"
            raise InputError(file.name, cause, f"Fill in its “{header[name]}”")
        if row[text] or from_above(row[text]):
            versions.setdefault(str(row[name]), []).append(row)
    limits.VERSIONS.check(file.name, len(versions))
    others = [at for at in columns if at not in (text, name)]
    placing = [at for at in others if is_key_header(header[at]) or is_section_header(header[at])]
    placing = [at for at in placing if _repeats(body, at)] or placing
    steady = [
        at
        for at in others
        if at not in placing and not (is_speaker_header(header[at]) or is_note_header(header[at]))
        if all(len({row[at] for row in rows} - {""}) <= 1 for rows in versions.values())
    ]
    speakers = [at for at in others if is_speaker_header(header[at])]
    noted = [at for at in others if at not in (*placing, *steady, *speakers)]
    wide = _pivoted(versions, text, placing, speakers, noted)
    facts = {
        version: {header[at].casefold(): str(row[at]) for row in rows for at in steady if row[at]}
        for version, rows in versions.items()
    }
    names = [*(header[at] for at in placing + speakers), *["notes"] * bool(noted), *versions]
    return Wide(names, wide, facts)


def _repeats(body: Rows, column: int) -> bool:
    cells = [row[column] for row in body if row[column]]
    return len(set(cells)) < len(cells) and max(map(len, cells)) < 120


def _pivoted(
    versions: dict[str, Rows], text: int, placing: list[int], speakers: list[int], noted: list[int]
) -> Rows:
    """A key that a version has twice gets two rows. With no keys, that numbers the passages."""
    passages: dict[tuple, dict[str, list[str]]] = {}
    for version, rows in versions.items():
        seen: Counter[tuple] = Counter()
        for row in rows:
            key = tuple(row[at] for at in placing)
            seen[key] += 1
            passages.setdefault((key, seen[key]), {})[version] = row
    wide = []
    for (key, _), rows in passages.items():
        spoken = [next(filter(None, (row[at] for row in rows.values())), "") for at in speakers]
        notes = [f"{name}: {row[at]}" for name, row in rows.items() for at in noted if row[at]]
        cells = [rows[version][text] if version in rows else "" for version in versions]
        wide.append([*key, *spoken, *["\n".join(notes)] * bool(noted), *cells])
    return wide
