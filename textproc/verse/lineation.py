"""Which of a version's text is verse, and where each line stands."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from enum import IntEnum
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...corpus.model import Corpus, Layout, Version
from ...corpus.passages.places import lines_of
from ...corpus.structure.verse_or_prose import starts_large

_STANZA = re.compile(r"(?:[^\n]*\S[^\n]*\n?)+")
_LINE = re.compile(r"\S(?:[^\n]*\S)?")
_LETTER = re.compile(r"[^\W\d_]")
_FULL_STOP = re.compile(r"[.!?。！？]\W*$")
# In characters. A usual line of verse is shorter than the first, and any than the second.
_LONG_LINE, _LONGEST_LINE = 80, 160
_NARROWEST_PROSE = 56
_NEIGHBOURS, _SAMPLE = 8, 100
_SUBTITLES = ("WebVTT", "SRT")
MOSTLY_PROSE_BELOW = 0.25


class Break(IntEnum):
    """What stands before a line."""

    NONE = 0
    STANZA = 1
    POEM = 2


class VerseLine(NamedTuple):
    text: str
    opens: Break
    block: int
    start: int  # within the block
    segment: int  # for a line with no counterpart, the one that it follows
    linked: bool


class _Stanza(NamedTuple):
    block: int
    starts: list[int]
    lines: list[str]

    @property
    def size(self) -> int:
        return sum(map(len, self.lines))


def _stanzas(version: Version, blocks: list[int]) -> Iterator[_Stanza]:
    if any(source.format in _SUBTITLES for source in version.sources):
        return
    for block in blocks:
        text = version.blocks[block].text
        for stanza in _STANZA.finditer(text):
            lines = [one for one in _LINE.finditer(text, *stanza.span()) if _LETTER.search(one[0])]
            if lines:
                yield _Stanza(block, [one.start() for one in lines], [one[0] for one in lines])


def _is_wrapped(lines: list[str]) -> bool:
    """Prose in a table's cell keeps the line breaks of the page that it was copied from."""
    width, pairs = max(map(len, lines)), list(pairwise(lines))
    full = sum(len(line) + len(after.split()[0]) + 4 > width for line, after in pairs)
    running_on = sum(after[0].islower() for _, after in pairs)
    return width >= _NARROWEST_PROSE and min(full / 0.8, running_on / 0.4) >= len(pairs)


def _is_set_as_verse(stanza: _Stanza, version: Version) -> bool:
    lines = stanza.lines
    if len(lines) < 2 or sum(len(line) > _LONG_LINE for line in lines) > 0.2 * len(lines):
        return False
    return version.layout is Layout.RUNNING or not _is_wrapped(lines)


def _is_inset(stanza: _Stanza) -> bool:
    """Whether it is plainly a poem, though it stands in prose."""
    lines = stanza.lines
    is_short = stanza.size < _NARROWEST_PROSE * len(lines)
    return len(lines) > 3 and is_short and all(map(starts_large, lines))


def _has_a_line_a_block(stanzas: list[_Stanza]) -> bool:
    """As a table or a word processor has verse: short, even lines, of which many run on."""
    lines = [stanza.lines[0] for stanza in stanzas if len(stanza.lines) == 1]
    if len(lines) < max(4, 0.9 * len(stanzas)):
        return False
    low, middle, high = np.percentile([len(line) for line in lines], (15, 50, 90))
    stopped = sum(bool(_FULL_STOP.search(line)) for line in lines)
    return bool(high <= _LONG_LINE and high - low < 0.8 * middle and stopped < 0.7 * len(lines))


def _verse_among(stanzas: list[_Stanza], version: Version) -> list[_Stanza]:
    """A lone line, or a stanza of long ones, is verse if the text around it is."""
    plain = np.array([_is_set_as_verse(stanza, version) for stanza in stanzas])
    sizes = np.array([stanza.size for stanza in stanzas])
    if sizes[plain].sum() < MOSTLY_PROSE_BELOW * sizes.sum():
        return [
            stanza
            for stanza, is_plain in zip(stanzas, plain, strict=True)
            if is_plain and _is_inset(stanza)
        ]
    longest = np.array([max(map(len, stanza.lines)) for stanza in stanzas])
    prose = ~plain & (longest > _LONG_LINE)
    lean = np.convolve(sizes * (1.0 * plain - prose), np.ones(2 * _NEIGHBOURS + 1))
    is_all_verse = sizes[plain].sum() > 0.9 * sizes.sum()
    several = np.array([len(stanza.lines) > 1 for stanza in stanzas])
    fits = np.where(
        several,
        (longest <= _LONGEST_LINE) & (version.layout is Layout.RUNNING),
        longest <= (_LONGEST_LINE if is_all_verse else _LONG_LINE),
    )
    kept = plain | (fits & (is_all_verse | (lean[_NEIGHBOURS:-_NEIGHBOURS] > 0)))
    return [stanza for stanza, is_kept in zip(stanzas, kept, strict=True) if is_kept]


@lru_cache(maxsize=128)
def seems_to_have_verse(version: Version) -> bool:
    """A quick answer, from blocks that are drawn evenly from the whole version."""
    blocks = version.compared_blocks
    stanzas = list(_stanzas(version, blocks[:: len(blocks) // _SAMPLE + 1]))
    if not stanzas or _has_a_line_a_block(stanzas):
        return bool(stanzas)
    verse = sum(stanza.size for stanza in _verse_among(stanzas, version))
    return verse >= MOSTLY_PROSE_BELOW * sum(stanza.size for stanza in stanzas)


def _owners(corpus: Corpus, version: Version) -> list[tuple[int, int, int, bool]]:
    """Where each span starts, its segment, and whether it is linked to that."""
    alignment = corpus.alignments[version.id]
    owners = {
        span[:2]: (max(addition.after, 0), False)
        for addition in alignment.additions
        for span in addition.spans
    }
    for segment, link in reversed(list(enumerate(alignment.links))):
        owners |= {span[:2]: (segment, True) for span in link.spans}
    return sorted((*start, *owner) for start, owner in owners.items())


def verse_lines(corpus: Corpus, version: Version) -> tuple[list[VerseLine], float]:
    """The lines of verse in the version's own order, and their share of its text."""
    stanzas = list(_stanzas(version, version.compared_blocks))
    if not stanzas:
        return [], 0.0
    line_a_block = _has_a_line_a_block(stanzas)
    verse = stanzas if line_a_block else _verse_among(stanzas, version)
    owners, places = _owners(corpus, version), lines_of(version).places
    lines: list[VerseLine] = []
    last_poem = None
    for stanza in verse:
        for at, (start, text) in enumerate(zip(stanza.starts, stanza.lines, strict=True)):
            middle = (stanza.block, start + len(text) // 2 + 1)
            _, _, segment, linked = owners[max(bisect_right(owners, middle) - 1, 0)]
            poem: object = places[stanza.block].headings
            if version.layout is not Layout.RUNNING:
                poem = corpus.segments[segment].section or (0 if line_a_block else segment)
            opens = Break.STANZA if at == 0 and not line_a_block else Break.NONE
            opens = Break.POEM if poem != last_poem else opens
            lines.append(VerseLine(text, opens, stanza.block, start, segment, linked))
            last_poem = poem
    return lines, sum(one.size for one in verse) / sum(one.size for one in stanzas)
