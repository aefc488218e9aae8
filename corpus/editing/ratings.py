"""The scholar's ratings of versions and sections. Each is a tag, so it lasts as notes do."""

import re
from dataclasses import replace
from typing import NamedTuple

from ..errors import HexaplaError
from ..model import Annotation, Corpus

RATINGS = range(1, 11)
_TAG = re.compile(r"(version|section) rated (10|[1-9])", re.IGNORECASE)


class Rated(NamedTuple):
    """A version by its id, or a section by its label. A passage's id stands for a nameless one."""

    kind: str  # version or section
    name: str


def section_at(corpus: Corpus, segment: int) -> Rated:
    return Rated("section", corpus.segments[segment].section_label or corpus.segments[segment].id)


def _read(corpus: Corpus, note: Annotation, tag: str) -> tuple[Rated, int] | None:
    if not (found := _TAG.fullmatch(tag)):
        return None
    if found[1].lower() == "version":
        return Rated("version", note.version), int(found[2])
    return section_at(corpus, corpus.segment_numbers[note.segment]), int(found[2])


def ratings_of(corpus: Corpus) -> dict[Rated, int]:
    found = (_read(corpus, note, tag) for note in corpus.notes for tag in note.tags)
    return dict(one for one in found if one)


def _first_passage(corpus: Corpus, rated: Rated) -> Annotation:
    if rated.kind == "version":
        return Annotation(corpus.segments[0].id, corpus.version(rated.name).id)
    for number, segment in enumerate(corpus.segments):
        if section_at(corpus, number) == rated:
            return Annotation(segment.id)
    raise HexaplaError(f"There is no section “{rated.name}” any more. Choose another.")


def with_rating(corpus: Corpus, rated: Rated, rating: int | None) -> Corpus:
    """None takes it away. Whatever else the scholar wrote beside an earlier one stays."""
    notes = []
    for note in corpus.notes:
        read = {tag: _read(corpus, note, tag) for tag in note.tags}
        others = tuple(tag for tag, found in read.items() if not found or found[0] != rated)
        if others or note.text:
            notes.append(note._replace(tags=others))
    if rating is not None:
        notes.append(_first_passage(corpus, rated)._replace(tags=(f"{rated.kind} rated {rating}",)))
    return replace(corpus, notes=tuple(notes))
