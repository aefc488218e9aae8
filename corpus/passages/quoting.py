"""Quoting a passage with its work and translator, and finding it again from that."""

from ..errors import ChoiceError, HexaplaError
from ..keys import parse_key
from ..model import Corpus, Layout, Version
from .citation_search import look_up
from .passage_names import passage_names
from .places import lines_of
from .references import reference_of, references_of


def citation(corpus: Corpus, version: Version, segment: int) -> str:
    """Such as `Title 9.105–108 (Translator 1791)`.

    Verse and keyed text have their own numbers. Prose is cited by the base's.
    """
    running = version.layout is Layout.RUNNING
    has_own = not running or lines_of(version).is_verse
    place = reference_of(version, corpus.link(segment, version.id).spans) if has_own else ""
    place = place or references_of(corpus)[segment]
    if running or not parse_key(place).name:
        place = f"{corpus.title}{' ' if place[:1].isdecimal() else ', '}{place}"
    author = version.metadata.get("translator") or version.label
    if str(version.year or "") not in author:
        author += f", {version.metadata.get('year as given') or version.year}"
    return f"{place} ({author})"


def referenced_segment(corpus: Corpus, query: str) -> int | None:
    """The segment that `Book 9:49`, `9.49`, `Title I.iii` or `Translator 9.105` names."""
    return next(iter(look_up(corpus, query).segments), None)


def named_segments(corpus: Corpus, name: str) -> tuple[int, ...]:
    """For commands and programs, where an id wins over a reference that looks like it."""
    if name in corpus.segment_numbers:
        return (corpus.segment_numbers[name],)
    for own, number in corpus.segment_numbers.items():
        if own.casefold() == name.strip().casefold():
            return (number,)
    found = look_up(corpus, name)
    if found.problem:
        raise HexaplaError(found.problem)
    if not found.segments:
        raise ChoiceError("segment", name, list(passage_names(corpus)))
    return found.segments
