"""Two versions side by side, and the words that are one version's own."""

from functools import lru_cache

import numpy as np

from ..measures.distances import Distances
from ..measures.variation import dispute_scores
from ..study.study import Study
from ..words.weighting import SIGNIFICANT, log_likelihood


@lru_cache(maxsize=4)
def by_distance(study: Study, one: int, other: int) -> np.ndarray:
    """The segments that both surely render, from the most alike to the least."""
    places, tokens = study.places[[one, other]], study.matrix.tokens
    distances = Distances(study.matrix, places, "standard")
    apart = distances.full(study.segments, doubtful=False)[:, 0, 1]
    lengths, confidence = (
        table[places][:, study.segments] for table in (tokens.lengths, tokens.confidence)
    )
    scores = dispute_scores(apart, lengths.mean(axis=0), confidence.min(axis=0))
    return study.segments[np.argsort(scores, kind="stable")[: np.isfinite(scores).sum()]]


def own_words(
    study: Study, column: int, others: list[int], most: int
) -> list[tuple[str, int, int]]:
    """Those it has most beyond the others, by keyness: each with its count, and theirs."""
    counts = study.matrix.by_version(study.places[[column, *others]], study.segments)
    own, every = counts[[0]].toarray()[0], counts.sum(axis=0)
    keyness = log_likelihood(own, np.asarray(own.sum()), every, every.sum())
    best = np.argsort(-keyness, kind="stable")[: min(most, np.count_nonzero(keyness > SIGNIFICANT))]
    return [
        (study.matrix.labels[at], int(own[at]), int(every[at] - own[at])) for at in best.tolist()
    ]
