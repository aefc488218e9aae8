"""Eddy and Viv of the English Marks from their tokens, against a scikit-learn loop."""

import numpy as np
from measuring import by_turns, report, seconds, testdata
from scipy.special import xlogy
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.metrics import pairwise_distances

from hexapla.corpus import import_corpus
from hexapla.corpus.languages.words import fold
from hexapla.textproc.measures.distances import Distances
from hexapla.textproc.measures.variation import measure
from hexapla.textproc.study.study import Studies
from hexapla.textproc.terms.term_matrix import TermMatrix, TermSettings, count_terms


def with_scikit_learn(segments: list[list[list[str]]]) -> np.ndarray:
    vivs = []
    for passages in segments:
        counts = CountVectorizer(analyzer=lambda terms: terms).fit_transform(passages).toarray()
        shares = counts / counts.sum(axis=0)
        weights = (1 + xlogy(shares, shares).sum(axis=0) / np.log(len(counts))) * np.log1p(counts)
        distances = pairwise_distances(weights) / np.sqrt(counts.sum(axis=1).mean())
        vivs.append(distances.mean(axis=1).mean())
    return np.array(vivs)


def main() -> None:
    corpus = import_corpus(sorted((testdata() / "corpora" / "mark").glob("en-*")), base="en-kjv")
    folded = Studies(corpus).matrix("en", TermSettings())
    tokens = folded.tokens
    segments = [
        [
            [fold(word) for word in tokens.words(version, segment)]
            for version, place in tokens.places.items()
            if tokens.measured[place, segment]
        ]
        for segment in range(tokens.segments)
    ]

    # Both sides start from words that are split and folded, and count them themselves.
    def ours() -> np.ndarray:
        counts = count_terms(tokens, folded.form_terms, len(folded.labels))
        matrix = TermMatrix(tokens, counts, folded.labels, folded.form_terms)
        distances = Distances(matrix, np.arange(len(tokens.versions)), "standard")
        return measure(distances, np.arange(tokens.segments)).viv()

    np.testing.assert_allclose(ours(), with_scikit_learn(segments), atol=1e-6)
    own, loop = by_turns(
        lambda: seconds(ours), lambda: seconds(lambda: with_scikit_learn(segments)), rounds=7
    )
    name = f"Eddy and Viv, {len(tokens.versions)} versions by {tokens.segments} verses"
    report(name, f"{own * 1000:.0f} ms", f"{loop * 1000:.0f} ms", f"{loop / own:.0f} times as fast")


if __name__ == "__main__":
    main()
