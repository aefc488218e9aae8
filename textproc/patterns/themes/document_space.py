"""Each version's sections as vectors, which both maps of themes place."""

import threading
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from scipy import sparse

from ...study.study import Study
from ...study.study_sections import sections
from ...terms.term_matrix import TermMatrix, tfidf
from ..documents import Documents
from ..rows import Place

DIMENSIONS = 50
LEAST_PARTS = 3
_KEY_TERMS = 5
# Where a work has no sections, passages of so many words, such as short chapters, serve for them.
_LONG_PASSAGE = 80
_BUILDING = threading.Lock()


@dataclass(frozen=True, eq=False)
class Group:
    """The documents of a cell or a peak."""

    numbers: np.ndarray  # the most typical first
    terms: list[str]


@dataclass(frozen=True, eq=False)
class DocumentSpace:
    documents: Documents
    numbers: np.ndarray  # of the documents that have a term with any weight
    weights: sparse.csr_array  # all documents by terms: TF-IDF, of unit length
    vectors: np.ndarray  # `numbers` by dimensions, of unit length

    @property
    def matrix(self) -> TermMatrix:
        return self.documents.content_matrix

    @cached_property
    def columns(self) -> np.ndarray:
        """For every document, its version's place in the study."""
        columns = self.documents.study.columns
        return np.array([columns[version.id] for version in self.documents.versions], int)

    def key_terms(self, numbers: np.ndarray) -> list[int]:
        """Those with the most weight in these documents together."""
        sums = self.weights[numbers].sum(axis=0)
        present = np.flatnonzero(sums)
        return present[np.argsort(-sums[present], kind="stable")[:_KEY_TERMS]].tolist()

    def group(self, numbers: np.ndarray) -> Group:
        own = self.vectors[np.searchsorted(self.numbers, numbers)]
        order = np.argsort(-(own @ own.mean(axis=0)).round(9), kind="stable")
        terms = [self.matrix.labels[term] for term in self.key_terms(numbers)]
        return Group(numbers[order], terms)

    def place(self, number: int, terms: list[int]) -> Place:
        """The document's passage that has most of these terms."""
        rows = self.documents.text_rows(np.array([number]))
        counts = self.matrix.counts[rows][:, terms].toarray()
        tokens = self.matrix.tokens
        # An addition is not shown in the passage that it follows.
        scores = np.sqrt(counts).sum(axis=1) * (rows < tokens.measured.size)
        segment = int(tokens.row_segments[rows[scores.argmax()]])
        return Place(segment, self.documents.versions[number].id)


def document_kind(study: Study) -> str:
    """Passages serve where sections are too few to set against each other."""
    if len(sections(study)[1]) < LEAST_PARTS:
        return "passage"
    are_long = np.median(study.words[study.segments]) >= _LONG_PASSAGE
    return "passage" if are_long and not study.corpus.sections else "section"


def document_space(documents: Documents) -> DocumentSpace:
    # The two maps ask for it at once, each from its own thread.
    with _BUILDING:
        return _document_space(documents)


@lru_cache(maxsize=2)
def _document_space(documents: Documents) -> DocumentSpace:
    # SciPy sorts indices in place, and the weights would share theirs with the counts.
    weights = tfidf(documents.content[0].sorted_indices())
    lengths = np.sqrt(weights.power(2).sum(axis=1))
    numbers = np.flatnonzero(lengths)
    weights = sparse.csr_array(weights.multiply(1 / np.maximum(lengths, 1e-12)[:, None]))
    return DocumentSpace(documents, numbers, weights, reduced(weights[numbers]))


def reduced(weights: sparse.csr_array) -> np.ndarray:
    """By truncated SVD, and then of unit length again."""
    used = weights[:, np.unique(weights.indices)]
    if used.shape[1] <= DIMENSIONS or used.shape[0] < 2:
        return used.toarray()
    from sklearn.decomposition import TruncatedSVD

    svd = TruncatedSVD(min(DIMENSIONS, used.shape[0]), random_state=0)
    # Equal documents have no variance, by which scikit-learn divides.
    with np.errstate(invalid="ignore", divide="ignore"):
        vectors = svd.fit_transform(used)
    return vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-12)
