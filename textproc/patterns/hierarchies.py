"""Value hierarchies (Candan, Di Caro and Sapino 2012, 4.1), over an axis's finest bins."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from ..measures.binning import FINEST, MISSING, Bins

DEPTH = 5
_EM_ROUNDS = 30

# The places at which a run of sorted values is cut, at each depth from 1.
Cuts = list[list[int]]


def _by_ward(values: np.ndarray, counts: np.ndarray) -> Cuts:
    """Neighbours merge where that adds least variance. The cuts that go last come first."""
    means, sizes = values.astype(float), counts.astype(float)
    cuts, gone = list(range(1, len(values))), []
    while cuts:
        at = int((np.diff(means) ** 2 / (1 / sizes[1:] + 1 / sizes[:-1])).argmin())
        means[at] = np.average(means[at : at + 2], weights=sizes[at : at + 2])
        sizes[at] += sizes[at + 1]
        means, sizes = np.delete(means, at + 1), np.delete(sizes, at + 1)
        gone.append(cuts.pop(at))
    return [sorted(gone[::-1][: 2**depth - 1]) for depth in range(1, DEPTH + 1)]


def _by_em(values: np.ndarray, counts: np.ndarray) -> Cuts:
    levels: Cuts = [[]]
    for _ in range(DEPTH):
        runs = pairwise([0, *levels[-1], len(values)])
        new = [
            low + _em_cut(values[low:high], counts[low:high])
            for low, high in runs
            if high > low + 1
        ]
        levels.append(sorted([*levels[-1], *new]))
    return levels[1:]


def _em_cut(values: np.ndarray, counts: np.ndarray) -> int:
    """Where the upper of two normal distributions takes over from the lower."""
    values = (values - values[0]) / np.ptp(values)
    upper = 1.0 * (values > np.average(values, weights=counts))
    for _ in range(_EM_ROUNDS):
        shares = np.stack([1 - upper, upper]) * counts + 1e-12
        sizes = shares.sum(axis=1, keepdims=True)
        squares = (values - (shares * values).sum(axis=1, keepdims=True) / sizes) ** 2
        # The floor keeps a component from shrinking onto one bin.
        variances = (shares * squares).sum(axis=1, keepdims=True) / sizes + 1e-3
        logs = np.log(sizes) - (np.log(variances) + squares / variances) / 2
        upper = np.exp(logs[1] - np.logaddexp(logs[0], logs[1]))
    return 1 + int(np.cumsum(counts * (2 * upper - 1))[:-1].argmin())


HIERARCHIES: dict[str, tuple[str, Callable[[np.ndarray, np.ndarray], Cuts]]] = {
    "ward": ("Ward", _by_ward),
    "em": ("EM", _by_em),
}


def hierarchy(bins: Bins, axis: int, method: str) -> np.ndarray:
    """Depths by codes: each code's cluster, from the root down to the finest bins.

    Missing values are a cluster of their own everywhere but at the root.
    """
    counts = bins.counts(axis)
    used = np.flatnonzero(counts)
    has_missing = counts.sum() < bins.codes.shape[1]
    levels = [np.zeros(FINEST + 1, np.uint8)]
    known = 1
    for cuts in [*HIERARCHIES[method][1](used, counts[used]), list(range(1, len(used)))]:
        if len(used) and len(cuts) + 1 + has_missing > known:
            known = len(cuts) + 1 + has_missing
            clusters = np.searchsorted(used[cuts], np.arange(FINEST), side="right")
            levels.append(np.append(clusters, MISSING).astype(np.uint8))
    return np.array(levels)
