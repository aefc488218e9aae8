"""How often each word is used by rank (Zipf), and how the vocabulary grows (Heaps)."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...measures.binning import even_runs, runs_alike
from ...study.study import Study
from ...study.version_text import VersionText

_FITTED_POINTS, _RANKS_A_DECADE = 100, 20
# A version with less than this share of the median length would cut all the others short.
_FRAGMENT = 0.5


class Heaps(NamedTuple):
    """ln V = ln K + b ln N."""

    factor: float
    exponent: float

    def at(self, words: np.ndarray) -> np.ndarray:
        return self.factor * words**self.exponent


class Curve(NamedTuple):
    """One version's different words. The first three arrays are in the order of first use."""

    column: int
    length: int
    arrivals: np.ndarray  # the place of the first use, from 1
    types: np.ndarray
    segments: np.ndarray  # of the first use
    ranked: np.ndarray  # places in those arrays, the commonest in the compared words first
    counts: np.ndarray  # by rank

    @property
    def compared(self) -> int:
        return int(self.counts.sum())

    @property
    def used_once(self) -> int:
        return int(np.count_nonzero(self.counts == 1))

    def size_at(self, words: np.ndarray) -> np.ndarray:
        """The number of different words among the first so many."""
        return np.searchsorted(self.arrivals, words, side="right")

    @property
    def spaced_ranks(self) -> np.ndarray:
        """Ranks from 1 to the last, at even steps on a logarithmic axis."""
        steps = np.floor(_RANKS_A_DECADE * np.log10(np.arange(1, len(self.counts) + 1)))
        return np.union1d(runs_alike(steps).starts + 1, [len(self.counts)])

    @property
    def heaps(self) -> Heaps:
        """By least squares, at even steps through the compared words."""
        words = even_runs(self.compared, _FITTED_POINTS).lasts + 1
        if len(words) < 2:
            return Heaps(np.nan, np.nan)
        exponent, height = np.polyfit(np.log(words), np.log(self.size_at(words)), 1)
        return Heaps(float(np.exp(height)), float(exponent))


class Curves(NamedTuple):
    """Of the versions that have words."""

    each: list[Curve]
    equal_length: int  # the versions are compared over their first so many words
    labels: list[str]  # by type

    @property
    def comparable(self) -> list[Curve]:
        return [curve for curve in self.each if curve.length >= self.equal_length]

    def word(self, curve: Curve, at: int) -> str:
        return self.labels[curve.types[at]]


def _curve(text: VersionText, column: int, equal_length: int) -> Curve:
    firsts = np.sort(np.unique(text.types, return_index=True)[1])
    types = text.types[firsts]
    rows = text.rows[np.searchsorted(np.cumsum(text.lengths), firsts, side="right")]
    counts = np.bincount(text.types[:equal_length], minlength=types.max() + 1)[types]
    ranked = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)]
    arrays = (firsts + 1, types, text.tokens.row_segments[rows], ranked, counts[ranked])
    return Curve(column, len(text.types), *(one.astype(np.int32) for one in arrays))


@lru_cache(maxsize=2)
def vocabulary_curves(study: Study) -> Curves:
    tokens = study.studies.tokens(study.settings.language)
    kept = np.diff(tokens.row_starts) * np.isin(tokens.row_segments, study.segments)
    lengths = np.bincount(tokens.row_versions, kept)[study.places]
    if not lengths.any():
        return Curves([], 0, [])
    equal_length = int(lengths[lengths >= _FRAGMENT * np.median(lengths[lengths > 0])].min())
    each, labels = [], []
    for column in np.flatnonzero(lengths).tolist():
        text = VersionText(study, study.versions[column])
        each.append(_curve(text, column, equal_length))
        labels = text.type_labels
    return Curves(each, equal_length, labels)
