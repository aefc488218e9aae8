"""Quoting a passage with its work and translator, and finding it from a citation as typed."""

import re

from .keys import Key, parse_key
from .model import Corpus, Layout, Version
from .places import lines_of
from .references import reference_of
from .structure.numbering import number_of
from .words import fold

_ROMAN_ENDING = re.compile(r"(?i)(?<!\S)[ivxlc]+(?:[.,:] ?(?:[ivxlc]+|\d+))*\.?$")


def citation(corpus: Corpus, version: Version, segment: int) -> str:
    """Such as `Title 9.105–108 (Translator, 1791)`."""
    place = reference_of(version, corpus.link(segment, version.id).spans)
    place = place or corpus.segments[segment].id
    work = (
        place
        if parse_key(place).name and version.layout is not Layout.RUNNING
        else f"{corpus.title} {place}"
    )
    author = version.metadata.get("translator") or version.label
    year = str(version.metadata.get("year as given") or version.year or "")
    return f"{work} ({author}{'' if year in author else f', {year}'})"


def referenced_segment(corpus: Corpus, query: str) -> int | None:
    """The segment that `Book 9:49`, `9.49`, `Title I.iii` or `Translator 9.105` names."""
    if query in corpus.segment_numbers:
        return corpus.segment_numbers[query]
    wanted = parse_key(_in_digits(query)).identity
    if not wanted.numbers:
        return None
    words = {fold(word, accents=False) for word in re.findall(r"\w+", wanted.name)}
    others = words - _name_words(corpus.title)
    for version in corpus.versions if others else ():
        if others <= _name_words(version.id, version.label, version.metadata.get("translator", "")):
            return _in_version(corpus, version, wanted.numbers)
    of_the_work = not others or corpus.title.casefold().startswith(wanted.name)
    if of_the_work and lines_of(corpus.base).is_verse and not corpus.speakers:
        found = _in_version(corpus, corpus.base, wanted.numbers)
        if found is not None:
            return found
    return _by_id(corpus, wanted, of_the_work)


def _in_digits(query: str) -> str:
    """Only with a number after it is a lone “I” or “civil” taken for a numeral."""
    ending = _ROMAN_ENDING.search(query)
    parts = re.findall(r"\w+", ending[0].lower()) if ending else []
    numbers = [number_of(part) for part in parts]
    if ending is None or len(numbers) < 2 or None in numbers:
        return query
    return query[: ending.start()] + ".".join(map(str, numbers))


def _name_words(*names: str) -> set[str]:
    return {fold(word, accents=False) for name in names for word in re.findall(r"\w+", name)}


def _by_id(corpus: Corpus, wanted: Key, of_the_work: bool) -> int | None:
    for number, segment in enumerate(corpus.segments):
        key = parse_key(segment.id).identity
        named = of_the_work or key.name.startswith(wanted.name)
        if named and key.numbers[: len(wanted.numbers)] == wanted.numbers:
            return number
    return None


def _in_version(corpus: Corpus, version: Version, numbers: tuple[int, ...]) -> int | None:
    for segment, link in enumerate(corpus.alignments[version.id].links):
        reference = reference_of(version, link.spans)
        key = parse_key(reference if version.layout is Layout.RUNNING else reference.split("–")[0])
        if key.numbers[: len(numbers)] == numbers:
            return segment
        same_section = key.numbers[:-1] == numbers[:-1]
        if key.until and same_section and key.numbers[-1] <= numbers[-1] <= key.until:
            return segment
    return None
