"""Orders for the axes of parallel coordinates."""

from itertools import combinations, permutations

import numpy as np

from ..measures.binning import FINEST, Bins
from ..measures.similarity import neighbourly_order

_MOST_TRIED_IN_FULL = 8


def crossings(joint: np.ndarray) -> int:
    """The pairs of lines that start in one order of bins and end in the other."""
    higher_starts = np.cumsum(joint[::-1], axis=0)[::-1] - joint
    return int((joint * (np.cumsum(higher_starts, axis=1) - higher_starts)).sum())


def _correlation(joint: np.ndarray) -> float:
    if not joint.any():
        return 0.0
    spread = np.cov(np.indices((FINEST, FINEST)).reshape(2, -1), fweights=joint.ravel(), ddof=0)
    return float(spread[0, 1] / max(np.sqrt(spread[0, 0] * spread[1, 1]), 1e-9))


def by_similarity(bins: Bins) -> list[int]:
    likeness = np.ones((len(bins.codes),) * 2)
    for one, other in combinations(range(len(likeness)), 2):
        correlation = min(_correlation(bins.joint(one, other)), 1)
        likeness[one, other] = likeness[other, one] = (1 + correlation) / 2
    return neighbourly_order(likeness).tolist()


def by_crossings(bins: Bins) -> list[int]:
    """The best order for a few axes. For more, stretches are reversed while that helps."""
    axes = range(len(bins.codes))
    costs = np.array([[crossings(bins.joint(one, other)) for other in axes] for one in axes])

    def best(orders: list) -> list[int]:
        table = np.array(orders)
        return table[costs[table[:, :-1], table[:, 1:]].sum(axis=1).argmin()].tolist()

    if len(axes) <= _MOST_TRIED_IN_FULL:
        return best(list(permutations(axes)))
    order, before = by_similarity(bins), None
    while order != before:
        stretches = combinations(range(len(axes) + 1), 2)
        turned = [order[:low] + order[low:high][::-1] + order[high:] for low, high in stretches]
        order, before = best([order, *turned]), order
    return order
