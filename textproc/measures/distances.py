"""How far apart the versions are within each segment, by each method."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from scipy import sparse

from ...corpus.errors import ChoiceError
from ...corpus.languages.words import fold
from ...corpus.runtime.compiled import compiled
from ...corpus.runtime.registry import Registry, register
from ..terms.term_matrix import TermMatrix, tfidf
from .scaling import classical_mds

_BATCH_CELLS = 2_000_000


METHODS: "Registry[Distance]" = Registry("measure of distance")


@dataclass(frozen=True)
class Distance:
    """A way to say how far apart two versions of a passage are. Eddy and Viv are built on it.

    Attributes:
        name: What `--method` calls it.
        title: What the app calls it.
        formula: A sentence or two for the help and for each export's methods.
        features: From the term matrix, and the numbers of the versions that take part, to a
            sparse array with the same rows. The matrix has `counts`, a sparse array of passages
            by terms, and `labels`, the terms.
        cosine: Whether distance is 1 minus the cosine of two rows. Otherwise it is Euclidean,
            with log-entropy weights.
        in_plane: Whether it is taken in the plane of classical multidimensional scaling.

    Examples:
        >>> from hexapla.apps.plugins import Distance
        >>> def used(matrix, versions):
        ...     return matrix.counts.sign()
        >>> presence = Distance("presence", "Presence", "A word counts once.", used, cosine=True)
    """

    registry: ClassVar["Registry[Distance]"] = METHODS

    name: str
    title: str
    formula: str
    features: Callable[[TermMatrix, np.ndarray], sparse.csr_array]
    cosine: bool = False
    in_plane: bool = False


def _counts(matrix: TermMatrix, versions: np.ndarray) -> sparse.csr_array:
    return matrix.counts


def _tfidf(matrix: TermMatrix, versions: np.ndarray) -> sparse.csr_array:
    taking_part = np.zeros(matrix.counts.shape[0], np.int32)
    measured = matrix.tokens.measured
    taking_part[: measured.size].reshape(measured.shape)[versions] = measured[versions]
    counts = sparse.csr_array(sparse.diags_array(taking_part, dtype=np.int32) @ matrix.counts)
    counts.eliminate_zeros()
    counts.sort_indices()
    return tfidf(counts)


def _trigrams(matrix: TermMatrix, versions: np.ndarray) -> sparse.csr_array:
    numbers: dict[str, int] = {}
    terms, grams = [], []
    for term, label in enumerate(matrix.labels):
        padded = f" {fold(label)} "
        for start in range(len(padded) - 2):
            terms.append(term)
            grams.append(numbers.setdefault(padded[start : start + 3], len(numbers)))
    shape = (len(matrix.labels), len(numbers))
    counts = matrix.counts @ sparse.csr_array(
        (np.ones(len(terms), np.int32), (terms, grams)), shape
    )
    counts.sort_indices()
    return counts


_LOG_ENTROPY = (
    "Within a passage a term weighs g × ln(1 + tf), where g = 1 + Σ p ln p / ln n over the n "
    "versions, and p is a version's share of the term's count there."
)
register(
    Distance(
        "standard",
        "Standard",
        f"{_LOG_ENTROPY} Distance is Euclidean, divided by the square root of the passage's "
        "mean word count, so that long passages do not stand out for their length.",
        _counts,
    ),
    Distance(
        "shakervis",
        "ShakerVis (Geng 2012)",
        f"{_LOG_ENTROPY} Distance is Euclidean, in the plane of classical multidimensional "
        "scaling. It grows with the length of a passage.",
        _counts,
        in_plane=True,
    ),
    Distance(
        "tfidf",
        "TF-IDF cosine",
        "A term weighs tf × ln(N / df), over the N passages of all versions. "
        "Distance is 1 minus the cosine.",
        _tfidf,
        cosine=True,
    ),
    Distance(
        "ngrams",
        "Character trigrams",
        "Each word is cut into runs of three letters, so that variant spellings come close. "
        "Distance is 1 minus the cosine of their counts.",
        _trigrams,
        cosine=True,
    ),
)


class Distances:
    """Distances among some versions of a term matrix, worked out for any segments on request."""

    def __init__(self, matrix: TermMatrix, versions: np.ndarray, method: str) -> None:
        if method not in METHODS:
            raise ChoiceError("method", method, list(METHODS))
        self.matrix, self.versions, self.method = matrix, versions, METHODS[method]
        with METHODS.blaming(method):
            features = sparse.csr_array(self.method.features(matrix, versions))
            if features.shape[0] != matrix.counts.shape[0]:
                raise ValueError("its features must have a row for each row of the counts")
            # The compiled loop takes each row's terms to be in order.
            features.sort_indices()
        self._width = features.shape[1]
        self._rows = (
            features.indptr.astype(np.int64, copy=False),
            features.indices.astype(np.int32, copy=False),
            features.data.astype(np.float64, copy=False),
        )

    def full(self, segments: np.ndarray, *, doubtful: bool = True) -> np.ndarray:
        """Segments by versions by versions, in term space. NaN where a version takes no part."""
        tokens = self.matrix.tokens
        taking_part = tokens.measured[:, segments][self.versions]
        if not doubtful:
            taking_part &= ~tokens.doubtful[:, segments][self.versions]
        rows = np.where(taking_part.T, self.matrix.passage_rows(self.versions, segments), -1)
        by_length = not self.method.in_plane
        return _distances(*self._rows, self._width, rows, self.method.cosine, by_length)

    def batches(self, segments: np.ndarray, *, doubtful: bool = True) -> Iterator[np.ndarray]:
        """The method's distances, a few segments at a time so that 400 versions fit in memory."""
        size = max(1, _BATCH_CELLS // max(len(self.versions), 1) ** 2)
        for start in range(0, len(segments), size):
            distances = self.full(segments[start : start + size], doubtful=doubtful)
            if self.method.in_plane and len(self.versions):
                points = classical_mds(distances).points
                distances = np.linalg.norm(points[:, :, None] - points[:, None, :], axis=-1)
            yield distances


@compiled
def _distances(
    row_starts: np.ndarray,
    columns: np.ndarray,
    values: np.ndarray,
    width: int,
    rows: np.ndarray,
    cosine: bool,
    by_length: bool,
) -> np.ndarray:
    segments, versions = rows.shape
    distances = np.full((segments, versions, versions), np.nan)
    local, seen_in = np.zeros(width, np.int64), np.full(width, -1)
    products = np.zeros((versions, versions))
    for segment in range(segments):
        present = np.flatnonzero(rows[segment] >= 0)
        if len(present) < 2:
            continue
        terms, words = 0, 0.0
        for row in rows[segment][present]:
            for at in range(row_starts[row], row_starts[row + 1]):
                words += values[at]
                if seen_in[columns[at]] != segment:
                    seen_in[columns[at]], local[columns[at]] = segment, terms
                    terms += 1
        weights = np.zeros((terms, len(present)))
        for place, row in enumerate(rows[segment][present]):
            for at in range(row_starts[row], row_starts[row + 1]):
                weights[local[columns[at]], place] = values[at]
        if not cosine:
            _weigh_by_entropy(weights)
        for place, row in enumerate(rows[segment][present]):
            products[place] = 0.0
            for at in range(row_starts[row], row_starts[row + 1]):
                term = local[columns[at]]
                own = weights[term, place]
                for other in range(place + 1):
                    products[place, other] += own * weights[term, other]
        scale = len(present) / words if by_length and words else 1.0
        for one in range(len(present)):
            for other in range(one + 1):
                ours = products[one, one]
                theirs = products[other, other]
                both = products[one, other]
                if not cosine:
                    apart = np.sqrt(max(ours + theirs - 2 * both, 0.0) * scale)
                elif ours and theirs:
                    apart = max(1 - both / np.sqrt(ours * theirs), 0.0)
                else:
                    apart = 1.0 if ours or theirs else 0.0
                distances[segment, present[one], present[other]] = apart
                distances[segment, present[other], present[one]] = apart
    return distances


@compiled
def _weigh_by_entropy(counts: np.ndarray) -> None:
    """Terms by versions. Counts become g × ln(1 + tf), in place."""
    log_versions, log_two = np.log(counts.shape[1]), np.log(2.0)
    for term in counts:
        total = spread = 0.0
        for count in term:
            total += count
            if count > 1:
                spread += count * np.log(count)
        weight = 1 + (spread / total - np.log(total)) / log_versions
        for version, count in enumerate(term):
            term[version] = weight * (np.log1p(count) if count > 1 else count * log_two)
