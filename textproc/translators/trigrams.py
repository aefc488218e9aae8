"""Every run of three words, and which versions have it in the same segment."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
from scipy import sparse

from ..study.study import Study
from ..terms.tokens import Tokens
from ..terms.word_numbers import ranges

_KINDS_AT_ONCE = 20_000


@dataclass(frozen=True, eq=False)
class Trigrams:
    """The arrays have an entry for each occurrence, version by version."""

    tokens: Tokens
    starts: np.ndarray  # among all the tokens
    segments: np.ndarray
    kinds: np.ndarray  # the same for the same words in the same segment
    bounds: np.ndarray  # where each column's entries begin
    holders: sparse.csr_array  # kinds by columns

    @cached_property
    def overlaps(self) -> np.ndarray:
        """Columns by columns: the share of the one's different trigrams that the other has."""
        both = np.zeros((len(self.bounds) - 1,) * 2)
        for start in range(0, self.holders.shape[0], _KINDS_AT_ONCE):
            part = self.holders[start : start + _KINDS_AT_ONCE].astype(np.int32)
            both += (part.T @ part).toarray()
        return both / both.diagonal().clip(1)[:, None]

    def of(self, column: int) -> slice:
        return slice(*self.bounds[column : column + 2])

    def held(self, entries: slice | np.ndarray) -> np.ndarray:
        """Entries by columns: whether that version has it too."""
        return self.holders[self.kinds[entries]].toarray()


@lru_cache(maxsize=2)
def trigrams(study: Study) -> Trigrams:
    """Stop words always take part, since wording is borrowed whole."""
    settings = study.settings
    matrix = study.studies.matrix(settings.language, replace(settings.terms, stop_words=True))
    tokens, width = matrix.tokens, len(matrix.labels)
    rows = matrix.passage_rows(study.places, study.segments).T
    counts = (np.diff(tokens.row_starts)[rows] - 2).clip(0)
    starts = ranges(tokens.row_starts[rows.ravel()], counts.ravel())
    segments = np.repeat(tokens.row_segments[rows.ravel()], counts.ravel())
    one, two, three = (matrix.form_terms[tokens.numbers[starts + step]] for step in range(3))
    openings = np.unique(
        (segments.astype(np.int64) * width + one) * width + two, return_inverse=True
    )[1]
    every, kinds = np.unique(openings * width + three, return_inverse=True)
    columns = np.repeat(np.arange(len(rows), dtype=np.int32), counts.sum(axis=1))
    holders = sparse.csr_array(
        (np.ones(len(kinds), bool), (kinds, columns)), (len(every), len(rows))
    )
    bounds = np.append(0, np.cumsum(counts.sum(axis=1)))
    return Trigrams(tokens, starts, segments, kinds.astype(np.int32), bounds, holders)
