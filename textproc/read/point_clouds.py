"""The running mean of scattered points, and fewer points where there are too many to draw."""

import numpy as np

from ..measures.binning import FINEST, binned, runs_alike
from .courses import Band

_BINS, _REACH = 32, 3


def running_band(xs: np.ndarray, ys: np.ndarray) -> tuple[np.ndarray, Band]:
    """Places along x, and the mean and deviation of y about each."""
    order = np.argsort(xs, kind="stable")
    runs = runs_alike(binned(xs[order, None]).coarse(0, _BINS))
    reach = min(_REACH, len(runs) // 4)
    band = Band.of(runs, ys[order]).smoothed(reach)
    # The places are smoothed like the values, or a straight line would bend at its ends.
    return Band.of(runs, xs[order]).smoothed(reach).means, band


def distinct_points(xs: np.ndarray, ys: np.ndarray, most: int) -> np.ndarray:
    """All, or the first in each cell of the finest grid that leaves no more than `most`."""
    kept, bins = np.arange(len(xs)), FINEST
    grid = binned(np.stack([xs, ys], axis=1)) if len(kept) > most else None
    while grid and len(kept) > most:
        cells = grid.coarse(0, bins).astype(np.int64) * bins + grid.coarse(1, bins)
        kept, bins = np.sort(np.unique(cells, return_index=True)[1]), bins // 2
    return kept
