"""Parallel hierarchical coordinates (Candan, Di Caro and Sapino 2012): rows gathered in curves."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from ...corpus.errors import HexaplaError
from ..measures.binning import FINEST, MISSING, Bins
from .hierarchies import DEPTH, hierarchy
from .phc_search import Lattice, deepest


class Demands(NamedTuple):
    k: int = 5
    w: int = 0  # the most rows on a curve; 0 for any number
    suppression: float = 10.0  # the percentage of the rows that may be outliers
    hierarchy: str = "ward"


@dataclass(frozen=True, eq=False)
class Clustering:
    lattice: Lattice
    depths: tuple[int, ...]
    k: int
    allowed: int  # how many rows could be suppressed
    exact: bool

    @property
    def levels(self) -> np.ndarray:
        return self.lattice.heights - self.depths

    @cached_property
    def clusters(self) -> np.ndarray:
        """Axes by rows: the value cluster."""
        steps = zip(self.lattice.clusters, self.depths, self.lattice.codes, strict=True)
        return np.array([table[depth][codes] for table, depth, codes in steps])

    @cached_property
    def curves(self) -> np.ndarray:
        """Each row's curve, the largest being 0; or -1 where it is suppressed."""
        groups = np.zeros(self.clusters.shape[1], np.int64)
        for own in self.clusters:
            groups = np.unique(groups * (FINEST + 1) + own, return_inverse=True)[1]
        sizes = np.bincount(groups)
        ranks = np.argsort(np.argsort(-sizes, kind="stable"))
        return np.where(sizes >= self.k, ranks, -1)[groups]

    @cached_property
    def sizes(self) -> np.ndarray:
        return np.bincount(self.curves[self.curves >= 0])

    @property
    def suppressed(self) -> int:
        return len(self.curves) - int(self.sizes.sum())

    @cached_property
    def paths(self) -> np.ndarray:
        """Axes by curves: the value cluster that each passes through."""
        numbers, firsts = np.unique(self.curves, return_index=True)
        return self.clusters[:, firsts[numbers >= 0]]

    def centroids(self, heights: np.ndarray) -> np.ndarray:
        """Axes by curves: the mean height of each curve's value cluster."""
        steps = zip(self.clusters, heights, self.paths, strict=True)
        return np.array([_means(own, values, FINEST + 1)[path] for own, values, path in steps])

    def own_means(self, heights: np.ndarray) -> np.ndarray:
        """Axes by curves: the mean height of each curve's own rows."""
        return np.array([_means(self.curves + 1, one, len(self.sizes) + 1)[1:] for one in heights])

    @cached_property
    def losses(self) -> np.ndarray:
        """For each curve, the levels that its rows must climb to meet, as a mean over the axes."""
        on_curves, steps = self.curves >= 0, np.zeros(len(self.sizes))
        curves = self.curves[on_curves]
        for table, codes, height in zip(
            self.lattice.clusters, self.lattice.codes, self.lattice.heights, strict=True
        ):
            lows = np.full(len(steps), MISSING, np.uint8)
            highs = np.zeros(len(steps), np.uint8)
            np.minimum.at(lows, curves, codes[on_curves])
            np.maximum.at(highs, curves, codes[on_curves])
            steps += (table[: height + 1, lows] != table[: height + 1, highs]).sum(axis=0)
        return steps / len(self.depths)


def _means(groups: np.ndarray, values: np.ndarray, count: int) -> np.ndarray:
    known = np.isfinite(values)
    sizes = np.bincount(groups[known], minlength=count)
    totals = np.bincount(groups[known], values[known], count)
    return np.where(sizes > 0, totals / np.maximum(sizes, 1), np.nan)


@lru_cache(maxsize=4)
def lattice_of(bins: Bins, method: str) -> Lattice:
    axes, places = len(bins.codes), np.arange(FINEST)
    clusters = np.zeros((axes, DEPTH + 2, FINEST + 1), np.uint8)
    heights, losses = np.zeros(axes, np.int64), np.zeros((axes, DEPTH + 2))
    for axis in range(axes):
        levels, counts = hierarchy(bins, axis, method), bins.counts(axis)
        clusters[axis, : len(levels)], heights[axis] = levels, len(levels) - 1
        for depth, level in enumerate(levels[:, :FINEST]):
            means = np.bincount(level, counts * places) / np.bincount(level, counts).clip(1)
            losses[axis, depth] = counts @ (places - means[level]) ** 2
    return Lattice(bins.codes, clusters, heights, losses / np.maximum(losses[:, :1], 1e-9))


@lru_cache(maxsize=16)
def clustered(bins: Bins, demands: Demands) -> Clustering:
    """The least total of levels. To meet `w`, more rows are suppressed, as few as will do."""
    count, k, w = bins.codes.shape[1], demands.k, demands.w
    if not 1 <= k <= count:
        raise HexaplaError(
            f"A curve cannot hold at least {k:,} of {count:,}. Set k from 1 to {count:,}. "
            "That is the fewest on a curve."
        )
    if not 0 <= demands.suppression <= 100:
        raise HexaplaError("The share of outliers is a percentage. Set it from 0 to 100.")
    lattice = lattice_of(bins, demands.hierarchy)

    def allowing(most: int) -> Clustering:
        depths, exact = deepest(lattice, k, most)
        return Clustering(lattice, tuple(depths.tolist()), k, most, exact)

    plain = allowing(int(count * demands.suppression / 100))
    if not w or plain.sizes[0] <= w:
        return plain
    found, low, high = allowing(count - 1), plain.allowed, count - 1
    if found.sizes[0] > w:
        raise HexaplaError(
            f"No curves of {k:,} to {w:,} were found. "
            f"Set w to {min(found.sizes[0], plain.sizes[0]):,} or more; "
            f"from {plain.sizes[0]:,} it costs no more outliers."
        )
    while high - low > 1:
        middle = allowing((high + low) // 2)
        if middle.sizes[0] <= w:
            found, high = middle, middle.allowed
        else:
            low = middle.allowed
    return found
