"""Between a version's spans and the characters of a passage as it is shown."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import regex

from ..languages.words import splitter_for
from ..model import Coding, Corpus, Span, Version


class Cell(NamedTuple):
    """One version's text for a segment, or an addition that is shown with that segment."""

    version: str
    segment: int
    addition: int = -1  # its place among that segment's additions

    def spans(self, corpus: Corpus) -> tuple[Span, ...]:
        alignment = corpus.alignments[self.version]
        if self.addition < 0:
            return alignment.links[self.segment].spans
        return alignment.additions_at[self.segment][self.addition].spans

    def text(self, corpus: Corpus) -> str:
        return corpus.version(self.version).text(self.spans(corpus))


def cells_at(corpus: Corpus, version: str, segment: int) -> list[Cell]:
    additions = corpus.alignments[version].additions_at.get(segment, ())
    return [Cell(version, segment, at) for at in range(-1, len(additions))]


def trimmed(version: Version, span: Span) -> Span:
    """Without the spaces at its ends."""
    text = version.blocks[span.block].text[span.start : span.end]
    start = span.end - len(text.lstrip())
    return Span(span.block, start, start + len(text.strip()))


def _pieces(corpus: Corpus, cell: Cell) -> Iterator[tuple[int, Span]]:
    """Each span with its offset in the cell, where one character parts it from the next."""
    version, offset = corpus.version(cell.version), 0
    for span in cell.spans(corpus):
        piece = trimmed(version, span)
        yield offset, piece
        offset += piece.end - piece.start + 1


def spans_in(corpus: Corpus, cell: Cell, start: int, end: int) -> tuple[Span, ...]:
    """The spans that these characters of the cell come from."""
    found = (
        Span(block, max(first, first + start - offset), min(last, first + end - offset))
        for offset, (block, first, last) in _pieces(corpus, cell)
    )
    return tuple(span for span in found if span.start < span.end)


def extent_in(corpus: Corpus, cell: Cell, spans: Sequence[Span]) -> tuple[int, int] | None:
    """The characters of the cell from the first of these spans to the last, if it has any."""
    parts = [
        (offset + max(span.start - first, 0), offset + min(span.end, last) - first)
        for offset, (block, first, last) in _pieces(corpus, cell)
        for span in spans
        if span.block == block and span.start < last and first < span.end
    ]
    return (min(parts)[0], max(end for _, end in parts)) if parts else None


def overlap(ones: Sequence[Span], others: Sequence[Span]) -> int:
    return sum(
        max(min(one.end, other.end) - max(one.start, other.start), 0)
        for one in ones
        for other in others
        if one.block == other.block
    )


def cell_of(corpus: Corpus, coding: Coding) -> Cell | None:
    """None if its words have gone, or are set aside."""
    if coding.adrift:
        return None
    cells = cells_at(corpus, coding.version, corpus.segment_numbers[coding.segment])
    if not coding.spans:
        return cells[0]
    sizes = [overlap(cell.spans(corpus), coding.spans) for cell in cells]
    return cells[sizes.index(max(sizes))] if any(sizes) else None


@cache
def token_pattern(language: str) -> regex.Pattern[str]:
    """A word or a mark of punctuation. A code begins and ends with a whole one."""
    return regex.compile(rf"{splitter_for(language).pattern.pattern}|\S", regex.V1)


def widened(text: str, language: str, start: int, end: int) -> tuple[int, int] | None:
    """To whole words. None if there are only spaces."""
    tokens = (match.span() for match in token_pattern(language).finditer(text))
    touched = [(first, last) for first, last in tokens if first < end and start < last]
    return (touched[0][0], touched[-1][1]) if touched else None
