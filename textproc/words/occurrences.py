"""Where a typed word, lemma or phrase occurs, and what stands around it."""

import re
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from ...corpus.align.core.breaks import Mark
from ..terms.tokens import Tokens
from ..terms.word_search import phrase_of, phrase_starts
from .form_index import form_index


@dataclass(frozen=True, eq=False)
class Occurrences:
    tokens: Tokens
    starts: np.ndarray  # among all the tokens
    length: int

    def __len__(self) -> int:
        return len(self.starts)

    @cached_property
    def rows(self) -> np.ndarray:
        return np.searchsorted(self.tokens.row_starts, self.starts, side="right") - 1

    @property
    def versions(self) -> np.ndarray:
        return self.tokens.row_versions[self.rows]

    @property
    def segments(self) -> np.ndarray:
        return self.tokens.row_segments[self.rows]

    @property
    def places(self) -> np.ndarray:
        return self.starts - self.tokens.row_starts[self.rows]

    @property
    def in_passages(self) -> np.ndarray:
        """As against additions."""
        return self.rows < self.tokens.measured.size

    def keeping(self, kept: np.ndarray) -> "Occurrences":
        return Occurrences(self.tokens, self.starts[kept], self.length)

    def among(self, versions: list[str], segments: np.ndarray) -> "Occurrences":
        places = [self.tokens.places[name] for name in versions if name in self.tokens.places]
        return self.keeping(np.isin(self.versions, places) & np.isin(self.segments, segments))

    def neighbours(self, step: int, count: int) -> list[list[int]]:
        """The forms that follow each in its sentence, or with a step of -1, that go before."""
        tokens = self.tokens
        cuts = np.union1d(tokens.row_starts, np.flatnonzero(tokens.marks >= Mark.STOP) + 1)
        if step > 0:
            firsts = self.starts + self.length
            lasts = np.minimum(cuts[np.searchsorted(cuts, firsts)], firsts + count)
        else:
            lasts = self.starts
            firsts = np.maximum(cuts[np.searchsorted(cuts, lasts, "right") - 1], lasts - count)
        return [
            tokens.numbers[first:last][::step].tolist()
            for first, last in zip(firsts.tolist(), lasts.tolist(), strict=True)
        ]


@lru_cache(maxsize=256)
def occurrences(tokens: Tokens, query: str, all_forms: bool = True) -> Occurrences:
    """Case, accents and vowel points are optional, and a star stands for any letters.

    A bar separates alternatives. Those that are not as long as the first are passed over.
    """
    phrases = [phrase_of(one, tokens) for one in query.split("|")]
    found = [
        phrase_starts(tokens, [_forms(tokens, pattern, all_forms) for pattern in phrase])
        for phrase in phrases
        if len(phrase) == len(phrases[0])
    ]
    starts = np.unique(np.concatenate(found)) if found[1:] else found[0]
    return Occurrences(tokens, starts, len(phrases[0]))


def _forms(tokens: Tokens, pattern: re.Pattern[str], all_forms: bool) -> np.ndarray:
    index = form_index(tokens)
    exact = index.spellings.matching(pattern)
    return index.with_inflections(exact | index.lemmas.matching(pattern)) if all_forms else exact
