"""Topics of a set of documents, by latent semantic analysis or latent Dirichlet allocation."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..measures.binning import evenly
from ..terms.term_matrix import tfidf

TOPICS = ("LSA", "LDA")
_COUNT, _MOST_TERMS, _MOST_LEARNT, _NAMING = 6, 2000, 1000, 6


class Topics(NamedTuple):
    weights: np.ndarray  # documents by topics
    words: list[list[str]]  # the weightiest of each


def topics(counts: sparse.csr_array, labels: list[str], method: str) -> Topics:
    from sklearn.decomposition import LatentDirichletAllocation
    from sklearn.preprocessing import normalize
    from sklearn.utils.extmath import randomized_svd

    totals = counts.sum(axis=0)
    terms = np.argsort(-totals, kind="stable")[: min(np.count_nonzero(totals), _MOST_TERMS)]
    counts, count = counts[:, terms], min(_COUNT, counts.shape[0], len(terms))
    if count < 2:
        return Topics(np.zeros((counts.shape[0], 0)), [])
    if method == "LSA":
        weighted = normalize(tfidf(counts))
        loadings = randomized_svd(weighted, count, random_state=0, flip_sign=False)[2]
        loadings *= np.sign(loadings.max(axis=1) + loadings.min(axis=1))[:, None]
        weights = weighted @ loadings.T
    else:
        model = LatentDirichletAllocation(count, max_iter=12, random_state=0)
        weights = model.fit(counts[evenly(counts.shape[0], _MOST_LEARNT)]).transform(counts)
        # Named by what sets each apart, as the commonest words would lead them all.
        loadings = model.components_ * (model.components_ / model.components_.sum(axis=0)) ** 2
    leading = terms[np.argsort(-loadings, axis=1)[:, :_NAMING]]
    return Topics(np.asarray(weights), [[labels[term] for term in row] for row in leading.tolist()])
