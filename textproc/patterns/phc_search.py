"""The deepest cut through the hierarchies that leaves few enough rows in groups under k.

The least total of levels is the greatest total of depths. A deeper cut never suppresses fewer
rows, so the search grows cuts from the root and stops at the first that fails.
"""

from typing import NamedTuple

import numpy as np

from ...corpus.runtime.compiled import compiled
from ..measures.binning import FINEST

MOST_EXACT_AXES = 10
MOST_STEPS = 400_000_000


class Lattice(NamedTuple):
    codes: np.ndarray  # axes by rows
    clusters: np.ndarray  # axes by depths by codes
    heights: np.ndarray  # each axis's greatest depth
    losses: np.ndarray  # axes by depths, which decide between cuts of one total


@compiled
def _refine(
    lattice: Lattice,
    axis: int,
    depth: int,
    k: int,
    rows: np.ndarray,
    starts: np.ndarray,
    new_rows: np.ndarray,
    new_starts: np.ndarray,
) -> tuple[int, int]:
    """Divide groups of rows by one axis, and drop the parts under k. Gives rows and groups left."""
    codes, clusters = lattice.codes[axis], lattice.clusters[axis, depth]
    sizes, places = np.zeros(FINEST + 1, np.int32), np.zeros(FINEST + 1, np.int32)
    kept = groups = 0
    for group in range(len(starts) - 1):
        for at in range(starts[group], starts[group + 1]):
            sizes[clusters[codes[rows[at]]]] += 1
        for at in range(starts[group], starts[group + 1]):
            cluster = clusters[codes[rows[at]]]
            if sizes[cluster] >= k:
                places[cluster] = new_starts[groups] = kept
                kept, groups = kept + int(sizes[cluster]), groups + 1
            elif sizes[cluster]:
                places[cluster] = -1
            sizes[cluster] = 0
            if places[cluster] >= 0:
                new_rows[places[cluster]] = rows[at]
                places[cluster] += 1
    new_starts[groups] = kept
    return kept, groups


@compiled
def _exact(lattice: Lattice, k: int, least_kept: int) -> tuple[np.ndarray, bool]:
    """The best for the last axes alone bounds what they can add to the earlier ones."""
    axes, count = lattice.codes.shape
    rows = np.empty((axes + 1, count), np.int32)
    starts = np.empty((axes + 1, count + 1), np.int32)
    groups, depths = np.zeros(axes + 1, np.int64), np.zeros(axes, np.int64)
    best, bounds, steps = depths.copy(), np.zeros(axes + 1, np.int64), 0
    held = np.arange(axes + 1)  # which of `rows` and `starts` has the groups before each axis
    for first in range(axes - 1, -1, -1):
        rows[first], starts[first, 0], starts[first, 1] = np.arange(count), 0, count
        groups[first], depths[first], axis = 1, -1, first
        bounds[first], least_loss = bounds[first + 1], np.inf
        while axis >= first:
            depths[axis] += 1
            total = depths[first : axis + 1].sum()
            if depths[axis] > lattice.heights[axis]:
                axis -= 1
                continue
            if total + bounds[axis + 1] < bounds[first]:
                continue
            old, kept = held[axis], least_kept
            held[axis + 1] = new = axis + 1 if depths[axis] else old
            if depths[axis]:
                parts = (rows[old], starts[old, : groups[old] + 1], rows[new], starts[new])
                kept, groups[new] = _refine(lattice, axis, depths[axis], k, *parts)
                steps += count
            if steps > MOST_STEPS:
                return best, False
            if kept < least_kept:
                axis -= 1
            elif axis < axes - 1:
                axis += 1
                depths[axis] = -1
            else:
                loss = sum([lattice.losses[one, depths[one]] for one in range(first, axes)])
                if total > bounds[first] or loss < least_loss:
                    bounds[first], least_loss, best[first:] = total, loss, depths[first:]
    return best, True


def _greedy(lattice: Lattice, k: int, least_kept: int) -> np.ndarray:
    """Step by step, the axis that gains most goes deeper, for as long as any can."""
    axes, count = lattice.codes.shape
    rows, starts = np.arange(count, dtype=np.int32), np.array([0, count], np.int32)
    depths = np.zeros(axes, np.int64)
    open_axes = set(np.flatnonzero(lattice.heights).tolist())
    while open_axes:
        axis = max(open_axes, key=lambda at: -np.diff(lattice.losses[at])[depths[at]])
        new_rows = np.empty(count, np.int32)
        new_starts = np.empty(count + 1, np.int32)
        kept, groups = _refine(
            lattice, axis, depths[axis] + 1, k, rows, starts, new_rows, new_starts
        )
        if kept >= least_kept:
            rows, starts = new_rows, new_starts[: groups + 1]
            depths[axis] += 1
        if kept < least_kept or depths[axis] == lattice.heights[axis]:
            open_axes.remove(axis)
    return depths


def deepest(lattice: Lattice, k: int, most_suppressed: int) -> tuple[np.ndarray, bool]:
    """A depth for each axis, and whether it is known to be the best."""
    axes, count = lattice.codes.shape
    least_kept = max(count - most_suppressed, 1)
    if axes <= MOST_EXACT_AXES:
        depths, finished = _exact(lattice, k, least_kept)
        if finished:
            return depths, True
    return _greedy(lattice, k, least_kept), False
