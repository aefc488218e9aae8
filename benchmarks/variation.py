"""Eddy of the English Marks from their numbered words, beside the same in plain NumPy."""

from itertools import pairwise

import numpy as np
from measuring import against, marks

from hexapla.textproc.measures.distances import Distances
from hexapla.textproc.measures.variation import measure
from hexapla.textproc.study.study import Studies
from hexapla.textproc.terms.term_matrix import TermMatrix, TermSettings, count_terms


def with_hexapla(folded: TermMatrix) -> np.ndarray:
    tokens = folded.tokens
    counts = count_terms(tokens, folded.form_terms, len(folded.labels))
    matrix = TermMatrix(tokens, counts, folded.labels, folded.form_terms)
    distances = Distances(matrix, np.arange(len(tokens.versions)), "standard")
    return measure(distances, np.arange(tokens.segments)).eddy


def with_numpy(folded: TermMatrix) -> np.ndarray:
    tokens, width = folded.tokens, len(folded.labels)
    present = tokens.measured.T
    segment_count, version_count = present.shape
    taking_part = present.sum(axis=1)

    lengths = np.diff(tokens.row_starts)[: present.size]
    row_versions, row_segments = np.divmod(np.arange(present.size), segment_count)
    row_keys = row_segments * width * version_count + row_versions
    terms = folded.form_terms[tokens.numbers[: lengths.sum()]]
    keys = np.repeat(row_keys, lengths) + terms * version_count
    keys, counts = np.unique(keys[np.repeat(present.T.ravel(), lengths)], return_counts=True)

    # A kind is one term in one segment.
    kind_keys, versions = np.divmod(keys, version_count)
    is_first = np.diff(kind_keys, prepend=-1) > 0
    kinds, segments = np.cumsum(is_first) - 1, kind_keys[is_first] // width
    totals = np.bincount(kinds, counts)
    entropy = np.log(totals) - np.bincount(kinds, counts * np.log(counts)) / totals
    rarity = 1 - entropy / np.log(taking_part)[segments]
    weights = np.zeros((len(totals), version_count))
    weights[kinds, versions] = rarity[kinds] * np.log1p(counts)

    bounds = np.searchsorted(segments, np.arange(segment_count + 1)).tolist()
    products = np.array([weights[a:b].T @ weights[a:b] for a, b in pairwise(bounds)])
    own = np.diagonal(products, axis1=1, axis2=2)
    distances = np.sqrt((own[:, :, None] + own[:, None, :] - 2 * products).clip(0))
    scale = np.sqrt(np.bincount(segments, totals) * taking_part)
    eddy = (distances @ (1.0 * present)[:, :, None])[:, :, 0] / scale[:, None]
    return np.where(present, eddy, np.nan)


def main() -> None:
    folded = Studies(marks()).matrix("en", TermSettings())
    np.testing.assert_allclose(with_hexapla(folded), with_numpy(folded), atol=1e-6)
    against("Eddy", lambda: with_hexapla(folded), lambda: with_numpy(folded), rounds=31)


if __name__ == "__main__":
    main()
