"""Giving a code to some words or a passage, writing a memo on it, and taking it back."""

import secrets
from collections.abc import Iterable
from dataclasses import replace

from ..errors import HexaplaError
from ..model import Coding, Corpus
from .coded_text import Cell, cell_of, spans_in


def new_coding(
    corpus: Corpus, cell: Cell, extent: tuple[int, int] | None, code: str, coder: str
) -> Coding:
    """`extent` counts the cell's characters, and is None for all of it. `code` is an id."""
    spans = spans_in(corpus, cell, *(extent or (0, len(cell.text(corpus)))))
    if extent and not spans:
        raise HexaplaError("Those words are no longer in the passage. Select them again.")
    return Coding(
        id=secrets.token_hex(8),
        version=cell.version,
        segment=corpus.segments[cell.segment].id,
        spans=spans,
        whole=extent is None,
        words=corpus.version(cell.version).text(spans),
        code=code,
        coder=coder,
    )


def judgement(corpus: Corpus, coding: Coding) -> tuple[object, ...]:
    """What two codings have in common if they say the same thing."""
    place = (coding.whole and cell_of(corpus, coding)) or coding.spans or coding.segment
    return coding.coder, coding.code, coding.version, place


def twin_of(corpus: Corpus, coding: Coding) -> Coding | None:
    near = (
        one
        for one in corpus.codings
        if one.segment == coding.segment and not (one.withdrawn or one.adrift)
    )
    return next((one for one in near if judgement(corpus, one) == judgement(corpus, coding)), None)


def with_coding(corpus: Corpus, coding: Coding) -> Corpus:
    return replace(corpus, codings=(*corpus.codings, coding))


def find_coding(corpus: Corpus, coding_id: str) -> Coding:
    for coding in corpus.codings:
        if coding.id == coding_id and not coding.withdrawn:
            return coding
    raise HexaplaError("That code has been taken off meanwhile.")


def with_revised(corpus: Corpus, codings: Iterable[Coding]) -> Corpus:
    """Each takes the place of the one with its id."""
    revised = {one.id: one._replace(edits=one.edits + 1) for one in codings}
    return replace(corpus, codings=tuple(revised.get(one.id, one) for one in corpus.codings))
