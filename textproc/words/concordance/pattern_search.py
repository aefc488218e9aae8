"""Regular expressions, which are tried on one passage at a time and stopped if they are slow."""

import math
import time
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import accumulate

import numpy as np
import regex

from ....corpus.languages.words import fold
from ....corpus.model import Corpus
from ...terms.tokens import Tokens
from .passage_words import row_pieces
from .query_matches import Matches
from .query_syntax import QueryError, check_length

_SECONDS, _SECONDS_FOR_A_MILLION_WORDS = 3.0, 3.0
# A search that runs away also takes memory as it goes, so one passage gets only part of the time.
_SECONDS_FOR_A_PASSAGE = 0.5
# Counted repeats are written out when a pattern is compiled, and no time limit stops that.
_MOST_REPEATS = 10_000
_COUNTED = regex.compile(r"\{(\d+)[,}]")
# Recursion, and the verbose mode in which a count could hide.
_REFUSED = regex.compile(r"\(\?(?:[R&\d]|[+-]\d|P[>&]|[a-zA-Z01]*x)")


class _PlainLetters(dict[int, str]):
    """Each character is folded by itself, so a word's folded length is the same in any text."""

    def __missing__(self, code: int) -> str:
        character = chr(code)
        is_folded = unicodedata.category(character) in ("Lu", "Ll", "Lt", "Lo", "Mn", "Cf")
        if character.isspace():
            self[code] = " "
        elif not character.isascii() and (is_folded or character in "’ʼ"):
            self[code] = fold(character, accents=False)
        else:
            self[code] = character
        return self[code]


_PLAIN = _PlainLetters()


@dataclass(frozen=True)
class Texts:
    """Equal if their tokens are, so that a search outlasts an edit that leaves the words alone."""

    tokens: Tokens
    corpus: Corpus = field(compare=False)

    def of(self, version: str) -> Iterator[tuple[int, str]]:
        tokens, own = self.tokens, self.corpus.version(version)
        rows = np.flatnonzero(tokens.row_versions == tokens.places[version]).tolist()
        additions = (own.text(one.spans) for one in self.corpus.alignments[version].additions)
        return zip(rows, (*self.corpus.passages(version), *additions), strict=True)


def _compiled(text: str) -> regex.Pattern[str]:
    check_length(text)
    plain = text.translate(_PLAIN)
    if _REFUSED.search(plain):
        raise QueryError(text, "uses recursion or the verbose mode", "Write it without them")
    if math.prod(int(count) or 1 for count in _COUNTED.findall(plain)) > _MOST_REPEATS:
        raise QueryError(text, "repeats too often", "Put smaller numbers in its braces")
    try:
        return regex.compile(plain, regex.IGNORECASE)
    except (regex.error, ValueError, KeyError, OverflowError, RecursionError) as error:
        cause = f"is not a valid regular expression ({error})"
        raise QueryError(text, cause, "Mend it, or search without one") from None


@lru_cache(maxsize=16)
def pattern_matches(texts: Texts, text: str, versions: tuple[str, ...]) -> Matches:
    """A match is widened to the words that it touches. One that touches none is passed over."""
    pattern, tokens, found = _compiled(text), texts.tokens, {}
    words = sum(int(tokens.totals[tokens.places[name]]) for name in versions)
    seconds = _SECONDS + _SECONDS_FOR_A_MILLION_WORDS * words / 1e6
    deadline = time.thread_time() + seconds
    try:
        for row, passage in (one for name in versions for one in texts.of(name)):
            if time.thread_time() > deadline:
                raise TimeoutError
            plain = passage.translate(_PLAIN)
            spans = [one.span() for one in pattern.finditer(plain, timeout=_SECONDS_FOR_A_PASSAGE)]
            found |= _touched(texts, row, spans) if spans else {}
    except (TimeoutError, MemoryError):
        remedy = "Make the pattern simpler: a repeat inside a repeat, as in (.+)+, is very slow"
        raise QueryError(text, "took too long, and was stopped", remedy) from None
    return Matches(*np.array(sorted(found.items()), np.int64).reshape(-1, 2).T)


def _touched(texts: Texts, row: int, spans: list[tuple[int, int]]) -> dict[int, int]:
    """The end of each stretch of tokens, by its start."""
    pieces, skipped = row_pieces(texts.corpus, texts.tokens, row)
    bounds = list(accumulate(len(piece.translate(_PLAIN)) for piece in pieces))
    starts, ends = bounds[:-1:2], bounds[1::2]
    first, last = texts.tokens.row_starts[row : row + 2].tolist()
    stretches = (
        (first - skipped + bisect_right(ends, start), first - skipped + bisect_left(starts, end))
        for start, end in spans
        if end > start
    )
    return {start: min(end, last) for start, end in stretches if first <= start < min(end, last)}
