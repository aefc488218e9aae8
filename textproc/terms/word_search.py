"""Finding words and phrases, whatever their case, accents and vowel points."""

import re
from collections import Counter
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...corpus.languages.words import fold
from .tokens import Tokens

# It stands in for the star while the query is split into words, being a letter that no text has.
_STAR = "ꞎ"


class Found(NamedTuple):
    versions: dict[int, list[str]]  # by segment, in order
    hits: int
    phrase: tuple[re.Pattern[str], ...]


def phrase_of(query: str, tokens: Tokens) -> tuple[re.Pattern[str], ...]:
    """A pattern for each word of a query. A star stands for any letters."""
    words = tokens.splitters[tokens.versions[0]].words(query.replace("*", _STAR))
    parts = (fold(word, accents=False).split(_STAR) for word in words)
    # An atomic group for each inner part keeps many stars from taking exponential time.
    return tuple(re.compile(star_pattern([re.escape(part) for part in word])) for word in parts)


def star_pattern(parts: list[str]) -> str:
    """With any letters between the parts."""
    if len(parts) == 1:
        return parts[0]
    return parts[0] + "".join(f"(?>.*?{part})" for part in parts[1:-1]) + f".*{parts[-1]}"


def phrase_starts(tokens: Tokens, wanted: list[np.ndarray]) -> np.ndarray:
    """Where one of the wanted forms follows another, within one passage."""
    length = len(tokens.numbers) - len(wanted) + 1
    if not wanted or length <= 0:
        return np.zeros(0, np.int64)
    starts = np.flatnonzero(wanted[0].take(tokens.numbers[:length]))
    if len(wanted) == 1:
        return starts
    for offset, forms in enumerate(wanted[1:], 1):
        starts = starts[forms[tokens.numbers[starts + offset]]]
    ends = tokens.row_starts[np.searchsorted(tokens.row_starts, starts, side="right")]
    return starts[starts + len(wanted) <= ends]


@lru_cache(maxsize=32)
def find(tokens: Tokens, query: str) -> Found:
    phrase = phrase_of(query, tokens)
    wanted = [np.array([bool(one.fullmatch(form)) for form in tokens.plain]) for one in phrase]
    rows = np.searchsorted(tokens.row_starts, phrase_starts(tokens, wanted), side="right") - 1
    places = zip(
        tokens.row_segments[rows].tolist(), tokens.row_versions[rows].tolist(), strict=True
    )
    versions: dict[int, list[str]] = {}
    for segment, version in sorted(Counter(places)):
        versions.setdefault(segment, []).append(tokens.versions[version])
    return Found(versions, len(rows), phrase)


def matched_words(words: list[str], phrase: tuple[re.Pattern[str], ...]) -> set[int]:
    """The places in `words` that belong to an occurrence of the phrase."""
    plain = [fold(word, accents=False) for word in words]
    places: set[int] = set()
    for start in range(len(words) - len(phrase) + 1 if phrase else 0):
        if all(pattern.fullmatch(plain[start + at]) for at, pattern in enumerate(phrase)):
            places.update(range(start, start + len(phrase)))
    return places
