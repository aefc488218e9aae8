"""The customary reference of a passage."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise

from ..model import Block, Corpus, Layout, Span, Version
from ..structure.drafts import plain_words
from ..structure.numerals import RANKS
from .places import Lines, Place, lines_of

# As editions number their divisions: 5, 5a, 5bis, b, or pr for a preface.
_NUMBER = re.compile(r"\d+[a-z]{0,3}|[a-z]|pr|praef|prol|prooem|proem|ep|epil")
_COUNTED_UNITS = ("sentence", "speech", "paragraph", "stanza")
_ANY_UNIT = "passage"


def reference_of(version: Version, spans: Sequence[Span]) -> str:
    """By the version's own keys, or its own pages, divisions and lines. Empty if it has none."""
    if not spans or version.layout is Layout.ROWS:
        return ""
    first, last = min(spans), max(spans)
    if version.layout is not Layout.RUNNING:
        return "–".join(dict.fromkeys(version.blocks[one.block].key for one in (first, last)))
    lines = lines_of(version)
    opening, closing = (
        version.blocks[one.block].text[one.start : one.end] for one in (first, last)
    )
    start = (first.block, first.end - len(opening.lstrip()))
    end = (last.block, last.start + max(len(closing.rstrip()) - 1, 0))
    if lines.is_paged:
        return _pages(lines.page(*start), lines.page(*end))
    place = lines.places[first.block]
    names = _cited_divisions(version, lines, place)
    if not lines.is_numbered and (lines.is_play or not lines.is_verse):
        return cited_section(names)
    same_section = lines.places[last.block].headings == place.headings or lines.runs_on
    low, high = lines.number(*start), lines.last_number(*end) if same_section else 0
    numbers = f"{low}–{high}" if high > low else str(low)
    separator = "." if all(map(_counts_as_number, names)) else ", "
    return f"{cited_section(names)}{separator}{numbers}" if names else numbers


def _pages(first: str, last: str) -> str:
    if first == last:
        return first
    return f"{first}–{last[-1] if first[:-1] == last[:-1] else last}"


def is_number(name: str) -> bool:
    """Whether a division's name is cited as a number is, between stops."""
    return _NUMBER.fullmatch(name) is not None


def cited_section(names: tuple[str, ...]) -> str:
    """("5a", "1") gives `5a.1`."""
    label = names[0] if names else ""
    for previous, name in pairwise(names):
        label += ("." if is_number(previous) and is_number(name) else " ") + name
    return label


def _counts_as_number(name: str) -> bool:
    return is_number(name) or (name[:1].isdigit() and len(name.split()) == 1)


def _cited_divisions(version: Version, lines: Lines, place: Place) -> tuple[str, ...]:
    """A title stands for all above it. A play whose lines run on is cited by acts, or by none."""
    if lines.is_play and lines.runs_on:
        headings = zip(place.headings, place.section, strict=True)
        return tuple(name for at, name in headings if _is_own_number(version.blocks[at]))
    titles = [at for at, name in enumerate(place.section) if not _counts_as_number(name)]
    start = titles[-1] if titles else 0
    unique = lines.sections_called[place.section[start : start + 1]] <= 1
    return place.section[start if unique else 0 :]


def _is_own_number(heading: Block) -> bool:
    """Not so in “Episode 5”, which only counts a division that the file leaves unnumbered."""
    words = plain_words(heading.text)
    counted = len(words) == 2 and words[1] == heading.key and words[0] not in RANKS
    return heading.key[:1].isdigit() and _counts_as_number(heading.key) and not counted


@dataclass(frozen=True)
class _Cited:
    """What the references rest on, so that a new note or code does not have them made again."""

    base: Version
    unit: str
    parts: tuple[int, int]  # the identities of the segments and of the base's alignment
    corpus: Corpus = field(compare=False)  # It keeps those alive.


def references_of(corpus: Corpus) -> tuple[str, ...]:
    """For each segment. Where the base has nothing to cite by, it is a count: `sentence 12`."""
    parts = id(corpus.segments), id(corpus.alignments[corpus.base_id])
    return _references(_Cited(corpus.base, corpus.unit, parts, corpus))


@lru_cache(maxsize=8)
def _references(cited: _Cited) -> tuple[str, ...]:
    corpus = cited.corpus
    base, links = corpus.base, corpus.alignments[corpus.base_id].links
    if base.layout is not Layout.RUNNING:
        return tuple(segment.id for segment in corpus.segments)
    return tuple(
        reference_of(base, link.spans).replace("–", "-") or _counted(corpus, at)
        for at, link in enumerate(links)
    )


def _counted(corpus: Corpus, segment: int) -> str:
    """The unit is named, so that no reader takes our count for a line or a chapter."""
    own = corpus.segments[segment].id
    number = own if re.fullmatch(r"\d+[a-z]?", own) else segment + 1
    return f"{corpus.unit if corpus.unit in _COUNTED_UNITS else _ANY_UNIT} {number}"


def is_count(reference: str) -> bool:
    unit, _, number = reference.partition(" ")
    return unit in (*_COUNTED_UNITS, _ANY_UNIT) and is_number(number)
