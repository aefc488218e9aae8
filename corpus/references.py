"""The customary reference of a passage."""

from collections.abc import Sequence
from functools import lru_cache

from .keys import section_label
from .model import Corpus, Layout, Span, Version
from .places import lines_of


def reference_of(version: Version, spans: Sequence[Span]) -> str:
    """By the version's own keys, or its own sections and lines. Plays go by act and scene."""
    if not spans or version.layout is Layout.ROWS:
        return ""
    first, last = min(spans), max(spans)
    if version.layout is not Layout.RUNNING:
        return "–".join(dict.fromkeys(version.blocks[one.block].key for one in (first, last)))
    lines = lines_of(version)
    place = lines.places[first.block]
    section = section_label(place.section)
    if place.speaker or not lines.is_verse:
        return section
    ending = last.start + len(version.blocks[last.block].text[last.start : last.end].rstrip())
    start = lines.number(first.block, first.start)
    end = lines.number(last.block, ending)
    numbers = f"{start}–{end}" if end > start else str(start)
    return f"{section}.{numbers}" if section else numbers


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
