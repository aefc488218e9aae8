"""Where a block stands in its own version: its section, its speech and its line."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from .model import Layout, Role, Version

_LONGEST_VERSE_LINE = 70


class Place(NamedTuple):
    """A block of text, with the section and speech that it stands in."""

    block: int
    section: tuple[str, ...]
    speaker: str
    speech: int


def places(version: Version) -> Iterator[Place]:
    headings: dict[int, str] = {}
    speaker, speaker_key, speech = "", "", 0
    for number, block in enumerate(version.blocks):
        if block.role is Role.HEADING and block.level:
            headings = {level: name for level, name in headings.items() if level < block.level}
            headings[block.level] = block.key or " ".join(block.text.split()).rstrip(".")
            speaker, speech = "", speech + 1
        elif block.role is Role.SPEAKER:
            speaker, speaker_key, speech = block.text, block.key, speech + 1
        elif block.role is Role.TEXT:
            # In a table, a speaker is named for one row only.
            speaks = version.layout is Layout.RUNNING or speaker_key == block.key
            yield Place(number, tuple(headings.values()), speaker if speaks else "", speech)


class Lines:
    """Line numbers, counted in each section and set right by any in the margin."""

    def __init__(self, version: Version) -> None:
        self._blocks = blocks = version.blocks
        self.places = {place.block: place for place in places(version)}
        self._firsts: dict[int, int] = {}
        self.count = letters = 0
        following, section = 1, None
        for number, place in self.places.items():
            text = blocks[number].text
            first = following if place.section == section else 1
            mark = blocks[number + 1] if number + 1 < len(blocks) else None
            if mark and mark.role is Role.MARK and mark.key.isdecimal() and mark.anchor >= 0:
                first = int(mark.key) - text.count("\n", 0, mark.anchor)
            self._firsts[number] = first
            following, section = first + text.count("\n") + 1, place.section
            self.count += following - first
            letters += len(text)
        short = letters < _LONGEST_VERSE_LINE * self.count
        self.is_verse = short and self.count > 1.5 * len(self.places)

    def number(self, block: int, offset: int) -> int:
        return self._firsts[block] + self._blocks[block].text.count("\n", 0, offset)


@lru_cache(maxsize=512)
def lines_of(version: Version) -> Lines:
    return Lines(version)
