"""How much each term, or each pair of words, counts for each category (Di Silvestro, chapter 4)."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import ClassVar, NamedTuple

import numpy as np
from scipy import sparse
from scipy.special import xlogy

from ...corpus.runtime.registry import Registry, register
from ..study.study import Study
from ..terms.term_matrix import tfidf
from ..terms.word_numbers import ranges
from .categories import Category, rows_of

_FOLDS = 5
_MOST_TRAINING_PASSAGES = 6000
# The log likelihood ratio that chance passes once in twenty times.
SIGNIFICANT = 3.84


class Weights(NamedTuple):
    labels: list[str]
    values: np.ndarray  # categories by labels, 0 or more
    accuracy: float | None = None


def _counts(study: Study, categories: tuple[Category, ...]) -> np.ndarray:
    return np.array(
        [study.matrix.counts[rows_of(study, one)].sum(axis=0) for one in categories], float
    )


WEIGHTINGS: "Registry[Weighting]" = Registry("weighting")


@dataclass(frozen=True)
class Weighting:
    registry: ClassVar["Registry[Weighting]"] = WEIGHTINGS

    name: str
    title: str
    formula: str
    weigh: Callable[[Study, tuple[Category, ...]], Weights]


def _by_count(study: Study, categories: tuple[Category, ...]) -> Weights:
    return Weights(study.matrix.labels, _counts(study, categories))


def _by_tfidf(study: Study, categories: tuple[Category, ...]) -> Weights:
    return Weights(
        study.matrix.labels, tfidf(sparse.csr_array(_counts(study, categories))).toarray()
    )


def log_likelihood(
    both: np.ndarray, one: np.ndarray, other: np.ndarray, total: float
) -> np.ndarray:
    """Dunning's G² of a two-by-two table, given one cell and the margins. Negative if it is low."""
    cells = (both, one - both, other - both, total - one - other + both)
    margins = (one, total - one, other, total - other)
    ratio = sum(xlogy(cell, cell) for cell in cells) - sum(
        xlogy(margin, margin) for margin in margins
    )
    return 2 * (ratio + xlogy(total, total)) * np.sign(both * total - one * other)


def unevenness(counts: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """For each term, G² of its counts in groups of so many words, against one rate in all."""
    expected = np.outer(sizes / max(sizes.sum(), 1), counts.sum(axis=0))
    return 2 * xlogy(counts, counts / np.maximum(expected, 1e-300)).sum(axis=0)


def _by_keyness(study: Study, categories: tuple[Category, ...]) -> Weights:
    counts = _counts(study, categories)
    keyness = log_likelihood(
        counts, counts.sum(axis=1, keepdims=True), counts.sum(axis=0), counts.sum()
    )
    return Weights(study.matrix.labels, np.where(keyness > SIGNIFICANT, keyness, 0))


def _by_collocation(study: Study, categories: tuple[Category, ...]) -> Weights:
    matrix, found = study.matrix, []
    tokens, width = matrix.tokens, len(matrix.labels)
    for category in categories:
        rows = rows_of(study, category)
        firsts = ranges(tokens.row_starts[rows], (np.diff(tokens.row_starts)[rows] - 1).clip(0))
        left, right = (
            matrix.form_terms[tokens.numbers[at]].astype(np.int64) for at in (firsts, firsts + 1)
        )
        kept = (left >= 0) & (right >= 0) & ~tokens.pauses[firsts]
        codes, both = np.unique(left[kept] * width + right[kept], return_counts=True)
        one, other = (np.bincount(side[side >= 0], minlength=width) for side in (left, right))
        scores = log_likelihood(both, one[codes // width], other[codes % width], len(firsts))
        kept = (both > 1) & (scores > SIGNIFICANT)
        found.append((codes[kept], scores[kept]))
    every = np.unique(np.concatenate([codes for codes, _ in found]))
    values = np.zeros((len(categories), len(every)))
    for row, (codes, scores) in zip(values, found, strict=True):
        row[np.searchsorted(every, codes)] = scores
    pairs = (divmod(code, width) for code in every.tolist())
    return Weights([f"{matrix.labels[one]} {matrix.labels[other]}" for one, other in pairs], values)


def folds_of(segments: np.ndarray) -> np.ndarray:
    """All passages of a segment share a fold, or a version would be tested on what it learnt."""
    return np.unique(segments, return_inverse=True)[1] % _FOLDS


def _by_svm(study: Study, categories: tuple[Category, ...]) -> Weights:
    from sklearn.preprocessing import normalize
    from sklearn.svm import LinearSVC

    matrix, members = study.matrix, [rows_of(study, one) for one in categories]
    rows = np.concatenate(members)
    classes = np.repeat(np.arange(len(members)), [*map(len, members)])
    segments = matrix.tokens.row_segments[rows]
    kept = np.diff(matrix.counts.indptr)[rows] > 0
    kept &= (
        np.unique(segments, return_inverse=True)[1] % (1 + kept.sum() // _MOST_TRAINING_PASSAGES)
        == 0
    )
    values = np.zeros((len(categories), len(matrix.labels)))
    classes, folds = classes[kept], folds_of(segments[kept])
    if len(set(classes)) < 2:
        return Weights(matrix.labels, values)
    features = sparse.csr_matrix(matrix.counts[rows[kept]].astype(float).log1p())
    normalize(features, copy=False)
    features.indices, features.indptr = (
        features.indices.astype(np.int32),
        features.indptr.astype(np.int32),
    )

    def trained(chosen: np.ndarray) -> LinearSVC:
        with warnings.catch_warnings(action="ignore"):
            return LinearSVC(C=0.5, tol=0.05, random_state=0).fit(features[chosen], classes[chosen])

    tests = [folds == fold for fold in np.unique(folds) if len(set(classes[folds != fold])) > 1]
    right = sum(
        np.count_nonzero(trained(~test).predict(features[test]) == classes[test]) for test in tests
    )
    model = trained(folds >= 0)
    slopes = np.asarray(model.coef_)
    values[np.unique(classes)] = np.vstack([-slopes, slopes]) if len(slopes) == 1 else slopes
    return Weights(matrix.labels, values.clip(0), right / len(classes))


register(
    Weighting(
        "keyness",
        "keyness",
        "Keyness is Dunning's log likelihood ratio for a word that a group uses more than the "
        f"others do. Values under {SIGNIFICANT}, which chance often gives, are left out.",
        _by_keyness,
    ),
    Weighting("tf", "frequency", "A word weighs its count.", _by_count),
    Weighting(
        "tfidf",
        "TF-IDF",
        "A word weighs tf × ln(N / df), over the N groups: nothing if all use it.",
        _by_tfidf,
    ),
    Weighting(
        "svm",
        "SVM",
        "A word weighs its coefficient in a linear support vector machine that tells one group's "
        f"passages from the rest. Its accuracy is over {_FOLDS} folds that share no passage.",
        _by_svm,
    ),
    Weighting(
        "collocations",
        "collocations",
        "Two neighbouring words weigh the log likelihood ratio of their standing together.",
        _by_collocation,
    ),
)


@lru_cache(maxsize=16)
def weights(study: Study, categories: tuple[Category, ...], weighting: str) -> Weights:
    return WEIGHTINGS[weighting].weigh(study, categories)
