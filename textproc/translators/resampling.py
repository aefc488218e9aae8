"""Group means with bootstrap intervals, and a permutation test. Every draw is seeded."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

SHUFFLES = 1999
_STRATUM = 8
_CELLS_AT_ONCE = 2_000_000


class Tested(NamedTuple):
    expected: np.ndarray  # each group's mean under shuffling
    p: np.ndarray  # two-sided, and corrected for the number of groups


def _batches(width: int) -> Iterator[int]:
    size = max(_CELLS_AT_ONCE // max(width, 1), 1)
    return (min(size, SHUFFLES - start) for start in range(0, SHUFFLES, size))


def interval(values: np.ndarray) -> tuple[float, float]:
    """The middle 95% of resampled means. NaN for a single value."""
    if len(values) < 2:
        return np.nan, np.nan
    chance = np.random.default_rng(0)
    means = [
        chance.choice(values, (size, len(values))).mean(axis=1) for size in _batches(len(values))
    ]
    low, high = np.percentile(np.concatenate(means), [2.5, 97.5])
    return float(low), float(high)


def strata(lengths: np.ndarray) -> np.ndarray:
    """Numbers for runs of like length. Ties are broken by chance, not by place in the work."""
    order = np.lexsort((np.random.default_rng(0).random(len(lengths)), lengths))
    return np.argsort(order) * max(len(lengths) // _STRATUM, 1) // max(len(lengths), 1)


def stratum_means(values: np.ndarray, layers: np.ndarray) -> np.ndarray:
    return (np.bincount(layers, values) / np.bincount(layers))[layers]


def permutation_test(
    values: np.ndarray,
    groups: list[np.ndarray],
    layers: np.ndarray,
    weights: np.ndarray | None = None,
) -> Tested:
    """Values are shuffled within layers. Each group is held against the shuffles' most extreme."""
    sizes = np.array([*map(len, groups)])
    cells = (np.concatenate(groups), np.repeat(np.arange(len(groups)), sizes))
    own = np.ones(len(cells[0])) if weights is None else weights[cells[0]]
    shares = own / np.bincount(cells[1], own)[cells[1]]
    averaging = sparse.csr_array((shares, cells), (len(values), len(groups)))
    usual, chance = stratum_means(values, layers), np.random.default_rng(0)
    places, beyond, shuffled = np.argsort(layers, kind="stable"), values - usual, []
    for size in _batches(len(values)):
        drawn = np.argsort(layers + chance.random((size, len(values))), axis=1)
        shuffled.append(beyond[drawn] @ averaging[places])
    means = np.vstack([beyond @ averaging, *shuffled])
    spread = np.sqrt((means**2).mean(axis=0))
    scores = np.abs(means) / np.where(spread > 1e-12, spread, np.inf)
    p = (scores.max(axis=1)[:, None] >= scores[0] - 1e-9).mean(axis=0)
    return Tested(usual @ averaging, p)


def _centred_ranks(values: np.ndarray) -> np.ndarray:
    from scipy.stats import rankdata

    return rankdata(values) - (len(values) + 1) / 2


def spearman(one: np.ndarray, other: np.ndarray) -> float:
    """NaN if either is constant."""
    ours, theirs = _centred_ranks(one), _centred_ranks(other)
    if not ours.any() or not theirs.any():
        return np.nan
    return float(ours @ theirs / np.linalg.norm(ours) / np.linalg.norm(theirs))


def rank_correlation(one: np.ndarray, other: np.ndarray) -> tuple[float, float]:
    """Spearman's ρ and its two-sided permutation p. NaN if either is constant."""
    if np.isnan(rho := spearman(one, other)):
        return np.nan, np.nan
    ours, theirs = _centred_ranks(one), _centred_ranks(other)
    shuffled = np.random.default_rng(0).permuted(np.tile(ours, (SHUFFLES, 1)), axis=1)
    products = np.append(ours @ theirs, shuffled @ theirs)
    p = np.mean(np.abs(products) >= abs(products[0]) - 1e-9)
    return rho, float(p)
