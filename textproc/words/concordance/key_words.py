"""The terms that one text uses far more or far less than another."""

import re
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc

from ....corpus.languages.words import fold
from ...study.study import Study
from ...terms.term_matrix import TermMatrix
from ..weighting import SIGNIFICANT, log_likelihood
from .significance import LEAST_PASSAGES, critical_value

# What stands for a count of nothing in a ratio (Hardie 2014).
_FOR_NONE = 0.5


class Contrast(NamedTuple):
    """One version against others, or without them, some of its passages against the rest."""

    version: str
    others: tuple[str, ...] = ()
    segments: tuple[int, ...] = ()


class KeyWord(NamedTuple):
    term: str
    own: int
    other: int
    log_ratio: float
    log_likelihood: float
    p: float
    sure: bool
    spelling_of: str = ""  # what the other side writes for it, if only an apostrophe differs


class KeyWords(NamedTuple):
    words: list[KeyWord]  # the sure ones by the size of their ratio, and then the rest by the test
    own_total: int
    other_total: int


@lru_cache(maxsize=8)
def key_words(study: Study, contrast: Contrast) -> KeyWords:
    language = study.corpus.version(contrast.version).language
    matrix = study.studies.matrix(language, study.settings.terms)
    own_rows, other_rows = _rows(study, matrix, contrast)
    sides = matrix.counts[own_rows], matrix.counts[other_rows]
    own, other = (one.sum(axis=0).astype(float) for one in sides)
    own_total, other_total = own.sum(), other.sum()
    if not own_total or not other_total:
        return KeyWords([], int(own_total), int(other_total))
    ratios = np.log2(np.maximum(own, _FOR_NONE) / np.maximum(other, _FOR_NONE))
    ratios += np.log2(other_total / own_total)
    signed = log_likelihood(own, np.asarray(own_total), own + other, own_total + other_total)
    likelihoods = np.abs(signed)
    passages = np.where(
        signed > 0,
        _passages(matrix, own_rows),
        _passages(matrix, other_rows),
    )
    sure = likelihoods > critical_value(int(np.count_nonzero(own + other)))
    sure &= passages >= LEAST_PASSAGES
    kept = np.flatnonzero((likelihoods > SIGNIFICANT) & (signed * ratios > 0))
    kept = kept[np.lexsort((-np.where(sure, np.abs(ratios), likelihoods)[kept], ~sure[kept]))]
    words = [
        KeyWord(
            matrix.labels[at],
            int(own[at]),
            int(other[at]),
            float(ratios[at]),
            float(likelihoods[at]),
            float(chdtrc(1, likelihoods[at])),
            bool(sure[at]),
        )
        for at in kept.tolist()
    ]
    return KeyWords(_with_spellings(words), int(own_total), int(other_total))


def _with_spellings(words: list[KeyWord]) -> list[KeyWord]:
    """One side's “heav’n” and the other's “heaven” are no choice of words."""
    by_side = [
        {fold(one.term): one.term for one in words if one.log_ratio * sign > 0} for sign in (1, -1)
    ]
    partners = {}
    for own, others in (by_side, by_side[::-1]):
        listed = "\n".join(others)
        for key in (one for one in own if "'" in one[1:-1]):
            parts = "\\w{1,2}".join(map(re.escape, key.split("'")))
            if whole := re.search(f"^{parts}$", listed, re.MULTILINE):
                partners |= {own[key]: others[whole[0]], others[whole[0]]: own[key]}
    return [one._replace(spelling_of=partners.get(one.term, "")) for one in words]


def _rows(study: Study, matrix: TermMatrix, contrast: Contrast) -> tuple[np.ndarray, np.ndarray]:
    """Versions are compared only where both sides have text, or a selection would seem to avoid
    whatever it leaves out."""
    tokens, segments = matrix.tokens, study.segments
    own = tokens.places[contrast.version]
    if not contrast.others:
        inside = np.isin(segments, contrast.segments)
        return own * tokens.segments + segments[inside], own * tokens.segments + segments[~inside]
    others = np.array([tokens.places[name] for name in contrast.others])
    has_text = tokens.lengths[:, segments] > 0
    shared = segments[has_text[own] & has_text[others].any(axis=0)]
    return own * tokens.segments + shared, matrix.passage_rows(others, shared).ravel()


def _passages(matrix: TermMatrix, rows: np.ndarray) -> np.ndarray:
    """For each term, in how many segments these rows have it."""
    cells, width = matrix.counts[rows].tocoo(), len(matrix.labels)
    segments = matrix.tokens.row_segments[rows][cells.row].astype(np.int64)
    return np.bincount(np.unique(segments * width + cells.col) % width, minlength=width)
