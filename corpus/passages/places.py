"""Where a block stands in its own version: its section, its speech, its line and its page."""

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

from ..model import Block, Layout, Role, Version

# Of a standard edition, with its section or column: Stephanus's 26d, Bekker's 1094a.
STANDARD_PAGE = re.compile(r"\d{1,4}[a-f]")
_LONGEST_VERSE_LINE = 70
_MOST_SKIPPED_LINES = 12


class Place(NamedTuple):
    """A block of text, with the section and speech that it stands in."""

    block: int
    section: tuple[str, ...]
    speaker: str
    speech: int
    headings: tuple[int, ...] = ()  # the block of each name in its section


def section_name(heading: Block) -> str:
    return heading.key or " ".join(heading.text.split()).rstrip(".")


def places(version: Version) -> Iterator[Place]:
    blocks = version.blocks
    headings: tuple[int, ...] = ()
    section: tuple[str, ...] = ()
    speaker, speaker_key, speech = "", "", 0
    for number, block in enumerate(blocks):
        if block.role is Role.HEADING and block.level:
            headings = (*(at for at in headings if blocks[at].level < block.level), number)
            section = tuple(section_name(blocks[at]) for at in headings)
            speaker, speech = "", speech + 1
        elif block.role is Role.SPEAKER:
            speaker, speaker_key, speech = block.text, block.key, speech + 1
        elif block.role is Role.TEXT:
            # In a table, a speaker is named for one row only.
            speaks = version.layout is Layout.RUNNING or speaker_key == block.key
            yield Place(number, section, speaker if speaks else "", speech, headings)


class _Mark(NamedTuple):
    block: int
    offset: int
    key: str


def _marks(version: Version) -> Iterator[_Mark]:
    """One that stands within no text belongs to the start of the next."""
    last, waiting = None, []
    for number, block in enumerate(version.blocks):
        if block.role is Role.TEXT:
            yield from (_Mark(number, 0, key) for key in waiting)
            last, waiting = number, []
        elif block.role is Role.MARK and block.key and block.anchor >= 0 and last is not None:
            yield _Mark(last, block.anchor, block.key)
        elif block.role is Role.MARK and STANDARD_PAGE.fullmatch(block.key):
            waiting.append(block.key)


class Lines:
    """Line numbers. The file's own win, and the lines between them are counted."""

    def __init__(self, version: Version) -> None:
        self._blocks = blocks = version.blocks
        self.places = {place.block: place for place in places(version)}
        self.marks = marks = list(_marks(version))
        self._pages = [mark for mark in marks if STANDARD_PAGE.fullmatch(mark.key)]
        self.count = sum(blocks[at].text.count("\n") + 1 for at in self.places)
        self.speeches = len({place.speech for place in self.places.values()})
        self.letters = letters = sum(len(blocks[at].text) for at in self.places)
        short = letters < _LONGEST_VERSE_LINE * self.count
        self._own: dict[int, list[_Mark]] = defaultdict(list)
        for mark in marks:
            if mark.key.isdecimal():
                self._own[mark.block].append(mark)
        given = sum(map(len, self._own.values()))
        spoken = sum(len(blocks[at].text) for at, place in self.places.items() if place.speaker)
        self.is_play = spoken > letters / 2
        self.is_paged = len(self._pages) > 1
        self.is_numbered = given > 1 and letters < 30 * _LONGEST_VERSE_LINE * given
        self.is_verse = short and (self.count > 1.5 * len(self.places) or self.is_numbered)

    def number(self, block: int, offset: int) -> int:
        starts, numbers = self._lines
        return numbers[bisect_right(starts, (block, offset)) - 1]

    def last_number(self, block: int, offset: int) -> int:
        """As `number`, but a line stands for the numbers that the file skips after it too."""
        starts, numbers = self._lines
        at = bisect_right(starts, (block, offset)) - 1
        step = numbers[at + 1] - numbers[at] if at + 1 < len(numbers) else 1
        return numbers[at] + step - 1 if 1 < step <= _MOST_SKIPPED_LINES else numbers[at]

    def page(self, block: int, offset: int) -> str:
        at = bisect_right(self._pages, (block, offset, "~")) - 1
        return self._pages[max(at, 0)].key

    @cached_property
    def sections_called(self) -> Counter[tuple[str, ...]]:
        """How many different sections bear each name."""
        deepest = {place.section for place in self.places.values()}
        paths = {path[: depth + 1] for path in deepest for depth in range(len(path))}
        return Counter(path[-1:] for path in paths)

    @cached_property
    def runs_on(self) -> bool:
        """Whether the file numbers its lines straight through its sections."""
        firsts = {place.section: at for at, place in reversed(self.places.items())}
        numbers = [self.number(at, 0) for at in sorted(firsts.values())]
        rising = sum(before < after for before, after in pairwise(numbers))
        return self.is_numbered and rising >= 0.9 * (len(numbers) - 1)

    @cached_property
    def _lines(self) -> tuple[list[tuple[int, int]], list[int]]:
        """Where each line starts, and its number."""
        sections: list[dict[tuple[int, int], int | None]] = []
        current = None
        for block, place in self.places.items():
            if place.headings != current:
                sections.append({})
                current = place.headings
            sections[-1].update(self._lines_in(block))
        given = [[one for one in lines.values() if one is not None] for lines in sections]
        ends = [(own[0], own[-1]) for own in given if own]
        rising = sum(before[1] < after[0] for before, after in pairwise(ends))
        carries_on = len(ends) > 1 and rising >= 0.9 * (len(ends) - 1)
        numbers: list[int] = []
        for lines in sections:
            numbers += _counted([*lines.values()], numbers[-1] if numbers and carries_on else 0)
        return [start for lines in sections for start in lines], numbers

    def _lines_in(self, block: int) -> dict[tuple[int, int], int | None]:
        """A number is that of its whole line. Within a paragraph of prose, it starts a new one."""
        text = self._blocks[block].text
        starts = [0, *(found.end() for found in re.finditer("\n", text))]
        lines: dict[int, int | None] = dict.fromkeys(starts)
        for mark in self._own.get(block, ()):
            start = starts[bisect_right(starts, mark.offset) - 1]
            ends_line = text[mark.offset : mark.offset + 1] in ("", "\n")
            lines[start if ends_line or self.is_verse else mark.offset] = int(mark.key)
        return {(block, start): lines[start] for start in sorted(lines)}


def _counted(given: list[int | None], before: int) -> list[int]:
    """Lines before the first number are counted back from it, and none overtakes the next."""
    numbers = []
    for own in given:
        before = before + 1 if own is None else own
        numbers.append(before)
    known = [(at, own) for at, own in enumerate(given) if own is not None]
    for at, own in known[:1]:
        if own > at:
            numbers[:at] = range(own - at, own)
    for (start, low), (stop, high) in pairwise([(-1, 0), *known]):
        if low < high:
            numbers[start + 1 : stop] = [min(one, high) for one in numbers[start + 1 : stop]]
    return numbers


@lru_cache(maxsize=512)
def lines_of(version: Version) -> Lines:
    return Lines(version)
