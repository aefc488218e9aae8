"""Where the words of a version stand after its text has changed."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from rapidfuzz.distance import Indel, Levenshtein

from ..model import Span, Version
from .coded_text import token_pattern

# Mended words count as the same words from this share of letters in common.
_ALIKE = 0.6
# A longer run of changed words has been rewritten, and is not searched for a mended one.
_LONGEST_MEND = 12


class _Stretch(NamedTuple):
    """Old items `start` to `end`, and the new ones that stand in their place."""

    start: int
    end: int
    new_start: int
    new_end: int
    same: bool

    def new_places(self, at: int) -> range:
        first = self.new_start + at - self.start
        return range(first, first + 1) if self.same else range(self.new_start, self.new_end)


def _stretches(old: Sequence[str], new: Sequence[str]) -> list[_Stretch]:
    found: list[_Stretch] = []
    for tag, start, end, new_start, new_end in Levenshtein.opcodes(old, new).as_list():
        if tag != "equal" and found and not found[-1].same:
            found[-1] = found[-1]._replace(end=end, new_end=new_end)
        else:
            found.append(_Stretch(start, end, new_start, new_end, tag == "equal"))
    return [one for one in found if one.end > one.start]


def _holding(stretches: list[_Stretch], at: int) -> _Stretch:
    return stretches[bisect_right(stretches, at, key=lambda one: one.start) - 1]


class _Tokens(NamedTuple):
    spans: list[Span]
    texts: list[str]

    @classmethod
    def of(cls, version: Version, blocks: range) -> "_Tokens":
        pattern = token_pattern(version.language)
        found = [
            (at, match) for at in blocks for match in pattern.finditer(version.blocks[at].text)
        ]
        return cls([Span(at, *match.span()) for at, match in found], [one[0] for _, one in found])

    def within(self, span: Span) -> range:
        first = bisect_right(self.spans, span[:2], key=lambda one: (one.block, one.end))
        return range(first, bisect_left(self.spans, (span.block, span.end)))

    def letters(self, first: int, last: int) -> str:
        return "".join(self.texts[first : last + 1]).casefold()

    def between(self, first: int, last: int) -> list[Span]:
        by_block: dict[int, Span] = {}
        for span in self.spans[first : last + 1]:
            by_block[span.block] = by_block.get(span.block, span)._replace(end=span.end)
        return list(by_block.values())


class Follower:
    """Blocks are matched first, and only those that differ are compared word by word."""

    def __init__(self, old: Version, new: Version) -> None:
        self._old, self._new = old, new
        self._blocks = _stretches(*([block.text for block in one.blocks] for one in (old, new)))
        self._compared = cache(self._compare)

    def follow(self, spans: Sequence[Span]) -> tuple[Span, ...]:
        """Those that still stand."""
        return tuple(new for span in spans for new in self._follow(span))

    def _compare(self, blocks: _Stretch) -> tuple[_Tokens, _Tokens, list[_Stretch]]:
        old = _Tokens.of(self._old, range(blocks.start, blocks.end))
        new = _Tokens.of(self._new, range(blocks.new_start, blocks.new_end))
        return old, new, _stretches(old.texts, new.texts)

    def _follow(self, span: Span) -> list[Span]:
        blocks = _holding(self._blocks, span.block)
        if blocks.same:
            return [span._replace(block=blocks.new_places(span.block)[0])]
        old, new, stretches = self._compared(blocks)
        own = old.within(span)
        if not own:
            return []
        places = [(_holding(stretches, at), at) for at in own]
        kept = [stretch.new_places(at)[0] for stretch, at in places if stretch.same]
        firsts, lasts = (
            {*(near if len(near) <= _LONGEST_MEND else ()), *end}
            for near, end in (
                (places[0][0].new_places(own[0]), kept[:1]),
                (places[-1][0].new_places(own[-1]), kept[-1:]),
            )
        )
        letters = old.letters(own[0], own[-1])
        rated = [
            (Indel.normalized_similarity(letters, new.letters(first, last)), first, last)
            for first in firsts
            for last in lasts
            if first <= last
        ]
        likeness, first, last = max(rated, default=(0, 0, 0))
        stands = likeness >= _ALIKE or 2 * len(kept) > len(own)
        return new.between(first, last) if stands else []
