"""What was set aside from a version's text, and beside which words it stood."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from ..model import Corpus, Role, Span, Version
from ..spans import Point, end_of, start_of
from .places import lines_of

_GUTENBERG = re.compile(r"proje[ck]t\s+gutenberg", re.IGNORECASE)


class Aside(NamedTuple):
    point: Point
    leads: bool  # whether it belongs to the text after that point, and not to the text before
    block: int


@lru_cache(maxsize=512)
def _asides(version: Version) -> list[Aside]:
    found: list[Aside] = []
    waiting: list[int] = []
    end = None
    for number, block in enumerate(version.blocks):
        if block.role is Role.TEXT:
            found += [Aside(Point(number, 0), True, one) for one in waiting]
            waiting, end = [], Point(number, len(block.text))
        elif end and block.anchor >= 0:
            found.append(Aside(Point(end.block, block.anchor), block.anchor == 0, number))
        elif end and not waiting and block.role in (Role.NOTE, Role.STAGE, Role.MARK):
            found.append(Aside(end, False, number))
        else:
            waiting.append(number)
    return sorted(found + [Aside(end, False, one) for one in waiting if end])


def asides_of(version: Version, spans: Iterable[Span], *roles: Role) -> list[Aside]:
    """Those of these roles, or of any, that go with the spans."""
    every = _asides(version)
    found = []
    for span in spans:
        first = bisect_left(every, (start_of(span), True))
        found += every[first : bisect_right(every, (end_of(span), False, len(version.blocks)))]
    return [one for one in found if not roles or version.blocks[one.block].role in roles]


def speakers_of(version: Version, spans: Iterable[Span]) -> list[str]:
    places = lines_of(version).places
    return [name for name in dict.fromkeys(places[span.block].speaker for span in spans) if name]


def matched_speakers(corpus: Corpus, version: Version) -> dict[str, str]:
    """The names that the version mostly has for the base's speakers, where they are others."""
    names: dict[str, Counter[str]] = defaultdict(Counter)
    for segment, link in zip(corpus.segments, corpus.alignments[version.id].links, strict=True):
        if segment.speaker:
            names[segment.speaker].update(speakers_of(version, link.spans[:1]))
    usual = ((ours, theirs.most_common(1)[0][0]) for ours, theirs in names.items() if theirs)
    return {ours: theirs for ours, theirs in usual if ours.casefold() != theirs.casefold()}


def set_aside(version: Version) -> dict[Role, int]:
    """How many blocks of each role are not compared."""
    counts = Counter(block.role for block in version.blocks)
    return {role: counts[role] for role in Role if counts[role] and role is not Role.TEXT}


def without_licence(version: Version) -> range:
    """Its blocks, less the header and the licence that Project Gutenberg puts around a book."""
    blocks, compared = version.blocks, version.compared_blocks
    before, after = (
        [at for at in side if _GUTENBERG.search(blocks[at].text)]
        for side in (range(compared[0]), range(compared[-1] + 1, len(blocks)))
    )
    return range(max(before, default=-1) + 1, min(after, default=len(blocks)))
