"""Which terms of one text foretell which of another, and how likely each chunk is beside each."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.special import xlogy

from .chunks import Chunks

_LEAST_OCCURRENCES = 3
_COMMONEST = 0.4  # the share of the chunks past which a term tells nothing
_PRIOR_OCCURRENCES = 2.0
_MOST_TRUST = 0.9

# Two rows of the chunks that are taken to match: one text's, and the other's.
Pairs = np.ndarray


class Clues(NamedTuple):
    """What the terms of one text say about where in the other their chunk belongs."""

    partners: sparse.csr_array  # the other's terms by its own
    gains: np.ndarray  # in log likelihood, where a partner is near
    losses: np.ndarray  # where none is

    def scores(self, own: sparse.csr_array, near: sparse.csr_array) -> np.ndarray:
        """Its own stretches by the other's."""
        weighed = sparse.csr_array(own * (self.gains - self.losses).astype(np.float32))
        weighed.eliminate_zeros()
        found = (weighed @ _foreseen(near, self.partners).T).toarray()
        return found + (own @ self.losses).astype(np.float32)[:, None]


def associated(ours: sparse.csr_array, theirs: sparse.csr_array) -> sparse.csr_array:
    """Their terms by ours: those that keep falling in the same rows, past all chance."""
    rows = ours.shape[0]
    ours, theirs = _telling(ours), _telling(theirs)
    both = sparse.coo_array(theirs.T @ ours)
    left, right = theirs.sum(axis=0)[both.row], ours.sum(axis=0)[both.col]
    kept = (both.data >= _LEAST_OCCURRENCES) & (both.data * rows > 2 * left * right)
    count, left, right, row, column = (
        one[kept].astype(kind)
        for one, kind in zip(
            (both.data, left, right, both.row, both.col), (float,) * 3 + (int,) * 2, strict=True
        )
    )
    cells = (count, left - count, right - count, rows - left - right + count, rows)
    margins = (left, right, rows - left, rows - right)
    evidence = sum(xlogy(one, one) for one in cells) - sum(xlogy(one, one) for one in margins)
    best_left, best_right = np.zeros(both.shape[0]), np.zeros(both.shape[1])
    np.maximum.at(best_left, row, evidence)
    np.maximum.at(best_right, column, evidence)
    tried = np.count_nonzero(theirs.sum(axis=0)) * np.count_nonzero(ours.sum(axis=0))
    rivals = np.maximum(best_left[row], best_right[column])
    sure = (evidence > 0.72 * np.log(tried + 100)) & (evidence > 0.5 * rivals)
    return sparse.csr_array((np.ones(sure.sum()), (row[sure], column[sure])), shape=both.shape)


def _telling(present: sparse.csr_array) -> sparse.csr_array:
    spread = present.sum(axis=0)
    telling = (spread >= _LEAST_OCCURRENCES) & (spread <= _COMMONEST * present.shape[0])
    kept = sparse.csr_array(present * telling.astype(np.float32))
    kept.eliminate_zeros()
    return kept


def _foreseen(near: sparse.csr_array, partners: sparse.csr_array) -> sparse.csr_array:
    foreseen = sparse.csr_array(near @ partners)
    foreseen.data = np.ones(len(foreseen.data), np.float32)
    return foreseen


def weigh_clues(
    own: Chunks, other: Chunks, alike: sparse.csr_array, learnt: sparse.csr_array, pairs: Pairs
) -> Clues:
    """`alike` and `learnt` have the other's terms by its own. `pairs` has its own chunks first."""
    known = learnt.sum(axis=0) > 0
    # A look-alike would only blur a partner that the texts themselves have shown.
    partners = sparse.csr_array(learnt + sparse.csr_array(alike * ~known))
    partners.eliminate_zeros()
    foreseen = _foreseen(other.near, partners)
    chance = (foreseen.sum(axis=0) + 0.5) / (foreseen.shape[0] + 1)
    likeness = alike.max(axis=0).toarray().ravel()
    matched = own.own[pairs[0]]
    tries, hits = matched.sum(axis=0), (matched * foreseen[pairs[1]]).sum(axis=0)
    kinds = np.where(known, 0, 1 + np.digitize(likeness, [0.4, 0.7, 0.99]))
    useful = (partners.sum(axis=0) > 0) & (chance < _COMMONEST)
    excess = (hits - tries * chance) / (1 - chance)
    # Each kind of partner is trusted as far as its kind has proved right, every term counting once.
    share = useful / np.maximum(tries, 1)
    proved, tested = (np.bincount(kinds, share * one, 5) for one in (excess, tries))
    prior = ((proved + 10 * np.array([0.5, 0.02, 0.08, 0.2, 0.3])) / (tested + 10))[kinds]

    def trust(excess: np.ndarray, tries: np.ndarray) -> np.ndarray:
        found = (excess + _PRIOR_OCCURRENCES * prior) / (tries + _PRIOR_OCCURRENCES)
        return useful * found.clip(0, _MOST_TRUST)

    # A hit must not vouch for itself.
    without_one = trust(excess - (hits > 0), tries - (hits > 0))
    gains = np.log1p(without_one * (1 - chance) / chance)
    return Clues(partners, gains, np.log1p(-np.minimum(trust(excess, tries), without_one)))
