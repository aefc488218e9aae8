"""How long a version would make each passage, since it spells some words out and drops others."""

import numpy as np
from scipy import ndimage, sparse

from .pairing import Strand

# The commonest headwords each get a length of their own.
_HEADWORDS = 150
# How many uses of a word weigh as much as the guess that it is rendered at its own length.
_USES = 2
# A passage that is off by more than so many deviations may hold a change, and teaches less.
_OUTLYING, _ROUNDS = 1.0, 3
_LEAST_PASSAGES, _LEAST_SPREAD = 30, 0.08
_MEDIAN_OF_SQUARES = 0.455
# The passages to either side that show how freely a stretch is rendered, and what chance explains.
_STRETCH, _BY_CHANCE = 4, 2.5


def _squares(bulks: np.ndarray, expected: np.ndarray) -> np.ndarray:
    known = np.isfinite(bulks)
    return (bulks[known] - expected[known]) ** 2 / (bulks[known] + expected[known]) * 2


def spread_of(bulks: np.ndarray, expected: np.ndarray) -> float:
    """The variance for each word. From the median, which the changes themselves hardly move."""
    squares = _squares(bulks, expected)
    return max(float(np.median(squares)) / _MEDIAN_OF_SQUARES, _LEAST_SPREAD) if len(squares) else 1


def looseness_of(bulks: np.ndarray, expected: np.ndarray) -> np.ndarray:
    """By segment, how many times the spread is wider than usual, as it may be in a chorus."""
    looseness, squares = np.ones(len(bulks)), _squares(bulks, expected)
    if len(squares) >= _LEAST_PASSAGES:
        around = ndimage.median_filter(squares, 2 * _STRETCH + 1, mode="mirror")
        usual = _MEDIAN_OF_SQUARES * spread_of(bulks, expected)
        looseness[np.isfinite(bulks)] = (around / usual / _BY_CHANCE).clip(1)
    return looseness


class UsualLengths:
    def __init__(self, base: Strand) -> None:
        self._bulks = base.by_row(base.bulk)
        commonest = np.argsort(-np.bincount(base.keys), kind="stable")[:_HEADWORDS]
        places = (np.ones(len(base.keys)), (base.by_word(base.segments), base.keys))
        uses = sparse.csc_array(places, (len(base.segments), base.keys.max(initial=0) + 1))
        overall = [self._bulks, base.lengths, base.by_row(base.pauses), base.by_row(base.content)]
        self._traits = np.column_stack([*overall, base.lengths > 0, uses[:, commonest].toarray()])

    def of(self, bulks: np.ndarray) -> np.ndarray:
        """`bulks` are the version's, with NaN where it has none. No passage foretells itself."""
        known, expected = np.isfinite(bulks), self._bulks.copy()
        if known.sum() >= _LEAST_PASSAGES:
            own, theirs = self._bulks[known], bulks[known]
            by_words = own + _fitted(self._traits[known], theirs - own, own)
            expected[known] = by_words.clip(own / 2, own * 2)
        return expected


def _fitted(traits: np.ndarray, excess: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """Ridge regression with Huber's weights. Each passage's value is fitted to all the others."""
    deviations, fitted = np.sqrt(sizes + 2), np.zeros(len(excess))
    for _ in range(_ROUNDS):
        errors = abs(excess - fitted) / deviations
        limit = _OUTLYING * np.median(errors) / np.sqrt(_MEDIAN_OF_SQUARES) + 1e-6
        weighted = traits * (limit / errors.clip(limit) / deviations**2)[:, None]
        inverse = np.linalg.inv(weighted.T @ traits + _USES * np.eye(traits.shape[1]))
        leverage = np.einsum("ij,ij->i", traits @ inverse, weighted)
        fitted = (traits @ (inverse @ (weighted.T @ excess)) - leverage * excess) / (1 - leverage)
    return fitted
