"""Every use of a code, at its place in the passages. A tag is a code of a whole passage."""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, NamedTuple, TypeVar, cast

from ...corpus.coding.codebooks import code_named
from ...corpus.coding.coded_text import Cell, cell_of, cells_at, extent_in
from ...corpus.model import Code, Coding, Corpus
from ..study.study import Study

NOTHING = Code("", "Nothing to code", colour="#b4aea4")
OfStudy = TypeVar("OfStudy", bound=Callable[..., Any])


def until_recoded(function: OfStudy) -> OfStudy:
    """Cache a function of a study by its corpus too, since a study outlasts a change of codes."""
    cached = lru_cache(maxsize=2)(lambda _, *arguments: function(*arguments))
    return cast(OfStudy, wraps(function)(lambda study, *rest: cached(study.corpus, study, *rest)))


class Applied(NamedTuple):
    coding: Coding
    code: Code
    cell: Cell | None  # None if its words have gone or are set aside
    extent: tuple[int, int] | None = None  # its characters in the cell, unless it has them all

    @property
    def is_tag(self) -> bool:
        return not self.coding.id

    def words(self, corpus: Corpus) -> str:
        if self.cell is None or not self.cell.version:
            return self.coding.words
        return self.cell.text(corpus)[slice(*self.extent or (None,))]

    def standing(self, corpus: Corpus) -> str:
        if self.coding.version and self.coding.version not in corpus.alignments:
            return "version removed"
        if self.cell is None:
            return "words gone" if self.coding.adrift else "set aside"
        if self.extent and self.words(corpus).split() != self.coding.words.split():
            return "in part"
        return "in an addition" if self.cell.addition >= 0 else "in place"


def codes_and_tags(corpus: Corpus) -> list[Code]:
    """The codebook, and after it the tags that it has no code for."""
    codes = list(corpus.codebook)
    for tag in corpus.tags:
        codes += [] if code_named(codes, tag) else [Code(f"tag {tag}", tag)]
    return codes


def coders_of(corpus: Corpus) -> list[str]:
    return sorted({one.coder for one in corpus.codings if not one.withdrawn})


def _applied(corpus: Corpus, coding: Coding) -> Applied:
    cell = cell_of(corpus, coding)
    extent = extent_in(corpus, cell, coding.spans) if cell and not coding.whole else None
    return Applied(coding, corpus.codes.get(coding.code, NOTHING), cell, extent)


def _tags(corpus: Corpus) -> list[Applied]:
    known, found = codes_and_tags(corpus), []
    codes = {tag: code_named(known, tag) or NOTHING for tag in corpus.tags}
    for note in corpus.notes:
        is_there = not note.version or note.version in corpus.alignments
        cell = Cell(note.version, corpus.segment_numbers[note.segment]) if is_there else None
        for code in map(codes.__getitem__, note.tags):
            coding = Coding("", note.version, note.segment, (), True, "", code.id, "", note.text)
            found.append(Applied(coding, code, cell))
    return found


@lru_cache(maxsize=2)
def _all_applied(corpus: Corpus) -> list[Applied]:
    found = [_applied(corpus, one) for one in corpus.codings if not one.withdrawn] + _tags(corpus)
    order = {version.id: at for at, version in enumerate(corpus.base_first())}

    def place(one: Applied) -> tuple[int, ...]:
        if one.cell is None:
            return (len(corpus.segments),)
        name, segment, addition = one.cell
        return segment, order.get(name, -1), addition, *(one.extent or ())

    return sorted(found, key=place)


@until_recoded
def applied_in(study: Study) -> list[Applied]:
    """Those that pass the filters, in the order of the work. Those with no place come last."""
    corpus, segments = study.corpus, set(study.segments.tolist())
    hidden = corpus.alignments.keys() - {version.id for version in study.admitted}
    return [
        one
        for one in _all_applied(corpus)
        if one.coding.version not in hidden and (one.cell is None or one.cell.segment in segments)
    ]


@lru_cache(maxsize=2)
def _by_passage(corpus: Corpus) -> dict[tuple[str, int], list[Coding]]:
    found: dict[tuple[str, int], list[Coding]] = {}
    numbers = corpus.segment_numbers
    for one in corpus.codings:
        if not (one.withdrawn or one.adrift):
            found.setdefault((one.version, numbers[one.segment]), []).append(one)
    return found


def shown_with(corpus: Corpus, version: str, segment: int) -> list[Applied]:
    """A passage's codings as they were made, and any that reach into it from a neighbour."""
    if not corpus.codings:
        return []
    by_passage = _by_passage(corpus)
    own = (_applied(corpus, one) for one in by_passage.get((version, segment), ()))
    reaching = [
        Applied(one, corpus.codes.get(one.code, NOTHING), cell, extent)
        for near in (segment - 1, segment + 1)
        for one in by_passage.get((version, near), ())
        for cell in cells_at(corpus, version, segment)
        if not one.whole and (extent := extent_in(corpus, cell, one.spans))
    ]
    return [*(one for one in own if one.cell), *reaching]
