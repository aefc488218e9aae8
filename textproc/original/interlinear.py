"""A passage word by word: each version's words under the words of the base that they render."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

import regex

from ...corpus.languages.words import runs_right_to_left
from ...corpus.model import Version
from ...corpus.passages.line_numbers import line_numbers
from ..study.study import Studies
from ..word_links.linking import UNSURE_BELOW

# A link that is less sure than this would mislead more than no link.
LEAST_SHOWN = 0.3
# So many words without a counterpart stand beside a neighbour, and more get columns of their own.
_BESIDE, _IN_A_COLUMN = 2, 4
# An unsure link is not shown if so many words on each side of it have none.
_ALONE_AMID = 4
_OPENING = regex.compile(r"(?:[«„]\s|[\p{Ps}\p{Pi}¿¡])+$|(?<=\s)\S*$")
_PAUSE = re.compile(r"[^\s'’-]")

Standing = Literal["sure", "unsure", "corrected", "unlinked"]


class Word(NamedTuple):
    place: int
    start: int  # in characters of its passage
    text: str
    gap: str  # all that lies between it and the next word
    sources: tuple[int, ...] = ()  # the base's words that it renders, the surest first
    confidence: float = 0.0
    standing: Standing = "unlinked"


class Row(NamedTuple):
    """One version's text of the passage."""

    version: Version
    opening: str  # what stands before its first word
    words: tuple[Word, ...]
    right_to_left: bool


class Cell(NamedTuple):
    words: tuple[Word, ...] = ()
    shared: Word | None = None  # one that renders this column too, but stands in another


class Column(NamedTuple):
    place: int | None  # of the base's word, or None for words that render nothing
    before: str  # the base's punctuation
    after: str
    cells: tuple[Cell, ...]  # one for each row


class Line(NamedTuple):
    """A line of verse, or a paragraph."""

    number: int | None
    columns: tuple[Column, ...]


class Interlinear(NamedTuple):
    segment: int
    base: Row
    rows: tuple[Row, ...]
    lines: tuple[Line, ...]
    apart: tuple[Row, ...]  # the versions whose words cannot be linked here


class _Slot(NamedTuple):
    """Sorted, these are the columns."""

    place: int
    side: int = 0  # -1 before the base's word, and 1 after it
    number: int = 0


def interlinear(
    studies: Studies, versions: tuple[Version, ...], segment: int, *, linked: bool = True
) -> Interlinear:
    """Every word of a version stands in exactly one cell, or in a row that is set apart.

    Without `linked` all are set apart, and nothing has to be learnt.
    """
    base = _plain_row(studies, studies.corpus.base, segment)
    rows, apart = [], []
    for version in versions:
        row = _plain_row(studies, version, segment)
        tokens = studies.tokens(version.language)
        if linked and base.words and tokens.measured[tokens.places[version.id], segment]:
            rows.append(_with_links(studies, row, segment))
        else:
            apart.append(row)
    lines = tuple(_lines(studies, segment, base, rows))
    return Interlinear(segment, base, tuple(rows), lines, tuple(apart))


@lru_cache(maxsize=64)
def _is_right_to_left(version: Version) -> bool:
    return runs_right_to_left(version.sample(600))


def _plain_row(studies: Studies, version: Version, segment: int) -> Row:
    splitter = studies.tokens(version.language).splitters[version.id]
    opening, *pieces = splitter.pieces(studies.corpus.passage(segment, version.id))
    words, start = [], len(opening)
    for place, (text, gap) in enumerate(zip(pieces[::2], pieces[1::2], strict=True)):
        words.append(Word(place, start, text, gap))
        start += len(text) + len(gap)
    return Row(version, opening, tuple(words), _is_right_to_left(version))


def shown_links(studies: Studies, version: Version, segment: int) -> dict[tuple[int, int], float]:
    """The confidence of each link, by its places in the base and in the version."""
    pairs = studies.counterparts(version.language).pairs(version.id, segment)
    pairs = {pair: confidence for pair, confidence in pairs.items() if confidence >= LEAST_SHOWN}
    linked = sorted({place for _, place in pairs})
    bounds = [-1, *linked, len(studies.tokens(version.language).words(version.id, segment))]
    # One word of a long addition is apt to be linked by chance, and would tear it in two.
    alone = {
        place
        for earlier, place, later in zip(bounds, linked, bounds[2:], strict=False)
        if min(place - earlier, later - place) > _ALONE_AMID
    }
    return {
        pair: confidence
        for pair, confidence in pairs.items()
        if pair[1] not in alone or confidence >= UNSURE_BELOW
    }


def _with_links(studies: Studies, row: Row, segment: int) -> Row:
    links = studies.counterparts(row.version.language)
    corrected = links.corrected.get((row.version.id, segment), {})
    pairs, sources = shown_links(studies, row.version, segment), defaultdict(list)
    for source, place in sorted(pairs, key=lambda pair: (-pairs[pair], pair)):
        sources[place].append(source)
    words = list(row.words)
    for place, own in sources.items():
        confidence = pairs[own[0], place]
        learnt = "unsure" if confidence < UNSURE_BELOW else "sure"
        words[place] = words[place]._replace(
            sources=tuple(own),
            confidence=confidence,
            standing="corrected" if own[0] in corrected else learnt,
        )
    return row._replace(words=tuple(words))


def _slots(words: Sequence[Word], line_of: Sequence[int]) -> dict[_Slot, list[Word]]:
    """A word stands under its surest source. One without keeps by a neighbour in its clause."""
    slots: dict[_Slot, list[Word]] = defaultdict(list)
    taken: dict[tuple[int, int], int] = defaultdict(int)
    for is_linked, group in groupby(words, key=lambda word: bool(word.sources)):
        run = list(group)
        if is_linked:
            for word in run:
                slots[_Slot(word.sources[0])].append(word)
            continue
        for clause in _clauses(run):
            place, side = _neighbour(words, run, clause)
            if len(run) <= _BESIDE < len(words):
                slots[_Slot(place)] += clause
                continue
            # Between two words of a line there is one gap, which the versions share.
            if side < 0 and place and line_of[place - 1] == line_of[place]:
                place, side = place - 1, 1
            for first in range(0, len(clause), _IN_A_COLUMN):
                slots[_Slot(place, side, taken[place, side])] = clause[first : first + _IN_A_COLUMN]
                taken[place, side] += 1
    return slots


def _clauses(run: list[Word]) -> list[list[Word]]:
    """The words up to the run's last pause, and those after it."""
    cut = max((at + 1 for at, word in enumerate(run) if _PAUSE.search(word.gap)), default=0)
    return [part for part in (run[:cut], run[cut:]) if part]


def _neighbour(words: Sequence[Word], run: list[Word], clause: list[Word]) -> tuple[int, int]:
    """The base's word that unlinked words stand by, and on which side of it."""
    earlier, later = run[0].place - 1, run[-1].place + 1
    if later < len(words) and (earlier < 0 or not _PAUSE.search(clause[-1].gap)):
        return words[later].sources[0], -1
    return words[earlier].sources[0] if earlier >= 0 else 0, 1


def _punctuation(base: Row) -> Iterator[tuple[str, str]]:
    """What goes before and after each word."""
    before = base.opening.lstrip()
    for word in base.words:
        opening = None if word is base.words[-1] else _OPENING.search(word.gap)
        cut = opening.start() if opening else len(word.gap)
        yield before.replace("\n", " "), word.gap[:cut].rstrip().replace("\n", " ")
        before = word.gap[cut:]


def _lines(studies: Studies, segment: int, base: Row, rows: Sequence[Row]) -> Iterator[Line]:
    if not base.words:
        return
    line_of, breaks = [], base.opening.count("\n")
    for word in base.words:
        line_of.append(breaks)
        breaks += word.gap.count("\n")
    placed = [_slots(row.words, line_of) for row in rows]
    shared = [{at: word for word in row.words for at in word.sources[1:]} for row in rows]
    punctuation = list(_punctuation(base))

    def column(slot: _Slot) -> Column:
        place = None if slot.side else slot.place
        cells = tuple(
            Cell(tuple(sorted(own.get(slot, ()))), None if place is None else also.get(place))
            for own, also in zip(placed, shared, strict=True)
        )
        before, after = ("", "") if place is None else punctuation[place]
        return Column(place, before, after, cells)

    verse = line_numbers(base.version, studies.corpus.link(segment, base.version.id).spans)
    slots = sorted({_Slot(word.place) for word in base.words}.union(*placed))
    for at, own in groupby(slots, key=lambda slot: line_of[slot.place]):
        number = verse[at].number if len(verse) == breaks + 1 else None
        yield Line(number, tuple(map(column, own)))


def joints(words: Sequence[Word]) -> list[str]:
    """What stands before each word of a cell. An ellipsis is for words that went elsewhere."""
    found = [""]
    for earlier, word in pairwise(words):
        is_next = word.place == earlier.place + 1
        found.append(re.sub(r"\s+", " ", earlier.gap) if is_next else " … ")
    return found[: len(words)]


def wording(words: Sequence[Word]) -> str:
    return "".join(joint + word.text for joint, word in zip(joints(words), words, strict=True))
