"""The customary reference of a passage."""

from collections.abc import Sequence
from functools import lru_cache

from ..keys import section_label
from ..model import Block, Corpus, Layout, Span, Version
from ..structure.drafts import plain_words
from ..structure.numerals import RANKS
from .places import Lines, Place, lines_of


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
        return section_label(names)
    same_section = lines.places[last.block].headings == place.headings or lines.runs_on
    low, high = lines.number(*start), lines.last_number(*end) if same_section else 0
    numbers = f"{low}–{high}" if high > low else str(low)
    separator = "." if all(map(_is_number, names)) else ", "
    return f"{section_label(names)}{separator}{numbers}" if names else numbers


def _pages(first: str, last: str) -> str:
    if first == last:
        return first
    return f"{first}–{last[-1] if first[:-1] == last[:-1] else last}"


def _is_number(name: str) -> bool:
    return name[:1].isdigit() and len(name.split()) == 1


def _cited_divisions(version: Version, lines: Lines, place: Place) -> tuple[str, ...]:
    """A title stands for all above it. A play whose lines run on is cited by acts, or by none."""
    if lines.is_play and lines.runs_on:
        headings = zip(place.headings, place.section, strict=True)
        return tuple(name for at, name in headings if _is_own_number(version.blocks[at]))
    titles = [at for at, name in enumerate(place.section) if not _is_number(name)]
    start = titles[-1] if titles else 0
    unique = lines.sections_called[place.section[start : start + 1]] <= 1
    return place.section[start if unique else 0 :]


def _is_own_number(heading: Block) -> bool:
    """Not so in “Episode 5”, which only counts a division that the file leaves unnumbered."""
    words = plain_words(heading.text)
    counted = len(words) == 2 and words[1] == heading.key and words[0] not in RANKS
    return _is_number(heading.key) and not counted


@lru_cache(maxsize=8)
def references_of(corpus: Corpus) -> tuple[str, ...]:
    """For each segment. Its id serves where the base has nothing to cite by."""
    base, links = corpus.base, corpus.alignments[corpus.base_id].links
    if base.layout is not Layout.RUNNING:
        return tuple(segment.id for segment in corpus.segments)
    return tuple(
        reference_of(base, link.spans).replace("–", "-") or segment.id
        for segment, link in zip(corpus.segments, links, strict=True)
    )
