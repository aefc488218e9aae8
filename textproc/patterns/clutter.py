"""What clustering saves in clutter and costs in detail (Candan, Di Caro and Sapino 2012, 5)."""

from typing import NamedTuple

import numpy as np

from ...corpus.runtime.compiled import compiled
from ..measures.binning import evenly
from .phc import Clustering

# The measures compare every two lines, so larger tables are sampled at even steps.
MOST_MEASURED = 2000


class Clutter(NamedTuple):
    lines: int
    crossings: int
    crossing_pairs: int
    confusion: int  # the crossings of lines from different classes
    compression: float = 0.0
    normalised_compression: float = 0.0


def of_lines(heights: np.ndarray, classes: np.ndarray) -> Clutter:
    """`heights` is axes by lines."""
    rows = evenly(heights.shape[1], MOST_MEASURED)
    return Clutter(heights.shape[1], *_crossings(heights[:, rows].T.copy(), classes[rows]))


def of_curves(clustering: Clustering, heights: np.ndarray, classes: np.ndarray) -> Clutter:
    """Outliers add no clutter, and keep their own heights. A curve has its commonest class."""
    curves, centroids = clustering.curves, clustering.centroids(heights)
    kinds = int(classes.max()) + 1
    pairs, counts = np.unique((curves * kinds + classes)[curves >= 0], return_counts=True)
    commonest = np.zeros(len(clustering.sizes), np.int64)
    for pair in pairs[np.argsort(counts, kind="stable")].tolist():
        commonest[pair // kinds] = pair % kinds
    rows = evenly(len(curves), MOST_MEASURED)
    drawn = np.append(centroids, np.zeros((len(heights), 1)), axis=1)[:, curves[rows]]
    drawn = np.where(curves[rows] >= 0, drawn, heights[:, rows])
    areas = _areas(heights[:, rows].T.copy(), drawn.T.copy())
    plain, normalised = (1 - after / before if before else 0.0 for before, after in areas.tolist())
    return of_lines(centroids, commonest)._replace(
        compression=plain, normalised_compression=normalised
    )


@compiled
def _crossings(lines: np.ndarray, classes: np.ndarray) -> tuple[int, int, int]:
    total = pairs = confused = 0
    for one in range(len(lines)):
        for other in range(one):
            count = 0
            for axis in range(1, lines.shape[1]):
                before = lines[one, axis - 1] - lines[other, axis - 1]
                count += before * (lines[one, axis] - lines[other, axis]) < 0
            total, pairs = total + count, pairs + (count > 0)
            confused += count * (classes[one] != classes[other])
    return total, pairs, confused


@compiled
def _between(left: float, right: float) -> float:
    """The area between two lines that are so far apart on two neighbouring axes."""
    if left * right >= 0:
        return abs(left + right) / 2
    return (left**2 + right**2) / (2 * abs(left - right))


@compiled
def _areas(true: np.ndarray, drawn: np.ndarray) -> np.ndarray:
    """Before and after: summed over all pairs plainly, and weighted by their L1 distance."""
    totals = np.zeros((2, 2))
    for one in range(len(true)):
        for other in range(one):
            before = after = distance = 0.0
            last, last_drawn = np.nan, np.nan
            for axis in range(true.shape[1]):
                apart = true[one, axis] - true[other, axis]
                apart_drawn = drawn[one, axis] - drawn[other, axis]
                distance += abs(apart) if np.isfinite(apart) else 0.0
                if np.isfinite(apart + last):
                    before += _between(last, apart)
                    after += _between(last_drawn, apart_drawn)
                last, last_drawn = apart, apart_drawn
            totals[0, 0], totals[0, 1] = totals[0, 0] + before, totals[0, 1] + after
            totals[1, 0] += distance * before
            totals[1, 1] += distance * after
    return totals
