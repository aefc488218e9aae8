"""How alike whole versions are (Geng 2012, section 6.2). 1 is identical, and 0 the least."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import ClassVar

import numpy as np
from scipy import sparse
from scipy.cluster.hierarchy import leaves_list, linkage
from scipy.spatial.distance import pdist, squareform

from ...corpus.runtime.registry import Registry, register
from ..terms.term_matrix import tfidf
from .overlap_scores import Totals, bleu, chrf, letter_totals, term_totals

# The standard distance between two passages of one length that have no word in common.
_NOTHING_SHARED = np.sqrt(2) * np.log(2)
_LSI_ENERGY = 0.8
_DELTA_TERMS = 150


MEASURES: "Registry[Similarity]" = Registry("measure of similarity")


@dataclass(frozen=True)
class Similarity:
    """A way to say how alike whole versions are.

    Attributes:
        name: What `--method` calls it, for the `similarity` table.
        title: What the app calls it.
        formula: A sentence or two for the help and for each export's methods.
        of_counts: From a sparse array of versions by terms to a square array, in which 1 is
            identical and 0 the least alike. None takes it from the distances of the passages.

    Examples:
        >>> from hexapla.apps.plugins import Similarity
        >>> def jaccard(counts):
        ...     shared = (counts.sign() @ counts.sign().T).toarray()
        ...     sizes = shared.diagonal()
        ...     return shared / (sizes[:, None] + sizes - shared)
        >>> overlap = Similarity("jaccard", "Jaccard", "Shared terms, of all terms.", jaccard)
    """

    registry: ClassVar["Registry[Similarity]"] = MEASURES

    name: str
    title: str
    formula: str
    of_counts: Callable[[sparse.csr_array], np.ndarray] | None = None

    def between(self, counts: sparse.csr_array) -> np.ndarray:
        assert self.of_counts is not None
        with MEASURES.blaming(self.name):
            return np.asarray(self.of_counts(counts), float).reshape(2 * counts.shape[:1])


@dataclass(frozen=True)
class OverlapScore(Similarity):
    """A score from machine translation, which takes one version as the other's reference."""

    totals: Totals = field(kw_only=True)
    one_way: Callable[[np.ndarray], np.ndarray] = field(kw_only=True)

    def both_ways(self, totals: np.ndarray) -> np.ndarray:
        scores = self.one_way(totals)
        return (scores + scores.T) / 2


def from_distances(mean_distances: np.ndarray) -> np.ndarray:
    """NaN for two versions that have no segment in common."""
    similarity = (1 - mean_distances / _NOTHING_SHARED).clip(0, 1)
    np.fill_diagonal(similarity, 1.0)
    return similarity


def by_tfidf(counts: sparse.csr_array) -> np.ndarray:
    weights = tfidf(counts)
    return _cosines((weights @ weights.T).toarray())


def by_lsi(counts: sparse.csr_array) -> np.ndarray:
    weights = tfidf(counts)
    values, vectors = np.linalg.eigh((weights @ weights.T).toarray())
    values, vectors = values[::-1].clip(0), vectors[:, ::-1]
    rank = max(2, 1 + int(np.searchsorted(np.cumsum(values), _LSI_ENERGY * values.sum())))
    return _cosines((vectors[:, :rank] * values[:rank]) @ vectors[:, :rank].T)


def by_delta(counts: sparse.csr_array) -> np.ndarray:
    totals = counts.sum(axis=0)
    commonest = np.argsort(-totals, kind="stable")[: min(np.count_nonzero(totals), _DELTA_TERMS)]
    shares = counts[:, commonest].toarray() / np.maximum(counts.sum(axis=1), 1)[:, None]
    spread = shares.std(axis=0, ddof=1) if len(shares) > 1 else np.zeros(len(commonest))
    scores = shares / np.where(spread > 1e-15, spread, np.inf)
    return 1 / (1 + squareform(pdist(scores, "cityblock")) / max(len(commonest), 1))


def _cosines(products: np.ndarray) -> np.ndarray:
    norms = np.sqrt(np.diagonal(products).clip(0))
    empty = norms <= 1e-9 * norms.max(initial=0)
    norms = np.where(empty, np.inf, norms)
    cosines = (products / np.outer(norms, norms)).clip(0, 1)
    cosines[np.outer(empty, empty)] = 1.0
    np.fill_diagonal(cosines, 1.0)
    return cosines


def neighbourly_order(similarity: np.ndarray) -> np.ndarray:
    """An order in which like versions stand together."""
    if len(similarity) < 3:
        return np.arange(len(similarity))
    apart = squareform(1 - np.nan_to_num(similarity), checks=False)
    return leaves_list(linkage(apart, "average", optimal_ordering=True))


register(
    Similarity(
        "segments",
        "Passage by passage",
        "1 minus the mean standard distance over the passages that both versions render, "
        "divided by √2 × ln 2, the distance of two passages with no word in common.",
    ),
    Similarity(
        "tfidf",
        "Rare words (TF-IDF)",
        "The cosine of the versions' weights tf × ln(N / df), over the N versions. "
        "A term that all of them use counts for nothing.",
        by_tfidf,
    ),
    Similarity(
        "lsi",
        "Families of words (LSI)",
        "Latent semantic indexing: the cosine after a truncated singular value decomposition "
        "of the TF-IDF weights, "
        f"with the fewest dimensions that keep {_LSI_ENERGY:.0%} of their sum of squares.",
        by_lsi,
    ),
    Similarity(
        "delta",
        "Common words (Burrows's Delta)",
        "1 / (1 + Δ), where Δ is the mean difference between the z-scores of the "
        f"{_DELTA_TERMS} commonest terms.",
        by_delta,
    ),
    OverlapScore(
        "chrf",
        "Shared letters (chrF)",
        "The F-score, with β = 3, of the runs of one to six characters in a passage as it is "
        "written, spaces apart, averaged over the passages that both versions render (Popović "
        "2015). It is the mean of NLTK's score with each version as the reference.",
        totals=letter_totals,
        one_way=chrf,
    ),
    OverlapScore(
        "bleu",
        "Shared phrases (BLEU)",
        "The precision of runs of one to four terms over the passages that both versions render, "
        "with a penalty for brevity and no smoothing (Papineni and others 2002). It is the mean "
        "of NLTK's score with each version as the reference.",
        totals=term_totals,
        one_way=bleu,
    ),
)
