"""A text as the aligner sees it: arrays with an entry for each word."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...languages.punctuation import as_meant
from ...languages.words import Splitter, splitter_for
from ...model import Role, Span, Version
from .breaks import Level, Mark, break_before, kind_of
from .romanising import term_of

# Text with no punctuation is offered a cut this often. The last pass settles it by the word.
_LONGEST_CLAUSE = 6
_WORDLESS = "·"


class Piece(NamedTuple):
    """Text that goes into a stream whole, and how strongly it is set off from the last."""

    text: str
    span: Span
    level: Level = Level.BLOCK
    speaker: str = ""


@dataclass(frozen=True, eq=False)
class Stream:
    """Positions count the gaps between words, from 0 before the first to `len` after the last."""

    splitter: Splitter
    pieces: tuple[Piece, ...]
    piece_starts: np.ndarray  # the position of each piece, and the end
    terms: np.ndarray
    vocabulary: tuple[str, ...]  # by term number
    examples: tuple[str, ...]  # the commonest word behind each term
    reach: np.ndarray  # letters before each position
    kinds: np.ndarray  # of the break at each position
    offsets: np.ndarray  # where each word's text starts in its block

    def __len__(self) -> int:
        return len(self.terms)

    @cached_property
    def counts(self) -> np.ndarray:
        return np.bincount(self.terms, minlength=len(self.vocabulary))

    @cached_property
    def occurrences(self) -> tuple[np.ndarray, np.ndarray]:
        """Word positions sorted by term, and where each term's run of them starts."""
        starts = np.concatenate([[0], np.cumsum(self.counts)])
        return np.argsort(self.terms, kind="stable"), starts

    @cached_property
    def clause_starts(self) -> np.ndarray:
        marked = np.flatnonzero(self.kinds > Mark.CAPITAL)
        extra = [
            np.linspace(start, end, (end - start) // _LONGEST_CLAUSE + 1).astype(np.int64)
            for start, end in pairwise(marked.tolist())
            if end - start >= 2 * _LONGEST_CLAUSE
        ]
        return np.unique(np.concatenate([marked, *extra]))

    @cached_property
    def line_starts(self) -> np.ndarray:
        """The positions at which a line or a block starts, and the end."""
        return np.flatnonzero(self.kinds // len(Mark) >= Level.LINE)

    @cached_property
    def speakers(self) -> tuple[list[str], np.ndarray]:
        """Their names, and who speaks the word after each position."""
        names = list(dict.fromkeys(piece.speaker for piece in self.pieces))
        numbers = {name: number for number, name in enumerate(names)}
        by_piece = [numbers[piece.speaker] for piece in self.pieces]
        by_word = np.repeat(np.array(by_piece, np.int32), np.diff(self.piece_starts))
        return names, np.append(by_word, by_word[-1])

    @cached_property
    def whole_text(self) -> tuple[str, np.ndarray]:
        """The pieces end to end, and the offset in them of each position."""
        before = np.cumsum([0, *(len(piece.text) for piece in self.pieces)])
        shifts = before[:-1] - [piece.span.start for piece in self.pieces]
        offsets = self.offsets + np.repeat(shifts, np.diff(self.piece_starts))
        return "".join(piece.text for piece in self.pieces), np.append(offsets, before[-1])

    def is_wordless(self, start: int, end: int) -> bool:
        return end == start + 1 and self.examples[self.terms[start]] == _WORDLESS

    def spans(self, start: int, end: int) -> tuple[Span, ...]:
        """The text between two positions. Neighbouring ranges leave out no character."""
        return tuple(piece.span for piece in self._pieces(start, end))

    def text(self, start: int, end: int) -> str:
        return " ".join(word for piece in self._pieces(start, end) for word in piece.text.split())

    def rearranged(self, ranges: Iterable[tuple[int, int]]) -> "Stream":
        return tokenise([piece for part in ranges for piece in self._pieces(*part)], self.splitter)

    def _pieces(self, start: int, end: int) -> Iterator[Piece]:
        number = int(np.searchsorted(self.piece_starts, start, side="right")) - 1
        while start < end:
            piece = self.pieces[number]
            piece_end = int(self.piece_starts[number + 1])
            block, origin, last = piece.span
            first = int(self.offsets[start])
            last = last if end >= piece_end else int(self.offsets[end])
            level = Level(self.kinds[start] // len(Mark))
            text = piece.text[first - origin : last - origin]
            yield Piece(text, Span(block, first, last), level, piece.speaker)
            start, number = piece_end, number + 1


def pieces_of(version: Version, spans: Iterable[Span] | None = None) -> list[Piece]:
    """The given spans of a version, or else all its compared blocks."""
    settings: dict[int, tuple[Level, str]] = {}
    level, speaker = Level.SECTION, ""
    for number, block in enumerate(version.blocks):
        if block.role is Role.HEADING and block.level:
            level, speaker = Level.SECTION, ""
        elif block.role is Role.SPEAKER:
            level, speaker = max(level, Level.SPEECH), block.text
        elif block.role is Role.TEXT:
            settings[number] = (level, speaker)
            level = Level.BLOCK
    if spans is None:
        spans = (Span(number, 0, len(version.blocks[number].text)) for number in settings)
    pieces = []
    for span in spans:
        text = version.blocks[span.block].text
        level, speaker = settings[span.block]
        if span.start:
            level = Level.LINE if text[span.start - 1] == "\n" else Level.NONE
        pieces.append(Piece(text[span.start : span.end], span, level, speaker))
    return pieces


def stream_of(version: Version, spans: Iterable[Span] | None = None) -> Stream:
    return tokenise(pieces_of(version, spans), splitter_for(version.language, version.sample()))


def tokenise(pieces: Sequence[Piece], splitter: Splitter) -> Stream:
    words: list[str] = []
    kinds: list[int] = []
    offsets: list[int] = []
    piece_starts = []
    trailing = "."
    for piece in pieces:
        parts = splitter.pieces(as_meant(piece.text))
        if len(parts) == 1:
            parts = ["", _WORDLESS, piece.text]
        piece_starts.append(len(words))
        kind, _ = break_before(parts[1], trailing)
        kinds.append(kind_of(kind % len(Mark), piece.level))
        offsets.append(piece.span.start)
        at = piece.span.start + len(parts[0]) + len(parts[1])
        for gap, word in zip(parts[2::2], parts[3::2], strict=False):
            kind, cut = break_before(word, gap)
            kinds.append(kind)
            offsets.append(at + cut)
            at += len(gap) + len(word)
        words += parts[1::2]
        trailing = parts[-1]
    kinds.append(kind_of(Mark.STOP, Level.SECTION))

    examples: dict[str, str] = {}
    terms_by_word = {word: term_of(word) for word in dict.fromkeys(words)}
    for word, _ in Counter(words).most_common():
        examples.setdefault(terms_by_word[word], word)
    numbers = {term: number for number, term in enumerate(examples)}
    numbers_by_word = {word: numbers[term] for word, term in terms_by_word.items()}
    lengths = np.fromiter(map(len, words), np.int64, len(words)) + 1
    return Stream(
        splitter=splitter,
        pieces=tuple(pieces),
        piece_starts=np.array([*piece_starts, len(words)]),
        terms=np.fromiter(map(numbers_by_word.__getitem__, words), np.int32, len(words)),
        vocabulary=tuple(examples),
        examples=tuple(examples.values()),
        reach=np.concatenate([[0], np.cumsum(lengths)]),
        kinds=np.array(kinds, np.int8),
        offsets=np.array(offsets, np.int32),
    )
