"""Where a route may have lost its way: it omits much, and adds about as much soon after."""

from typing import NamedTuple

import numpy as np

from .route import Guide, Route
from .units import Units

# In words of the target.
_LEAST_GAP, _LEAST_DRIFT, _LONGEST_DRIFT = 15, 60, 4000
_NEARBY = 200


class _Gaps(NamedTuple):
    """The points of a route between which they lie, and their words."""

    first: int
    last: int
    omitted: float
    added: float


def straightened(route: Route, base: Units) -> Guide | None:
    """The route with a straight line across each drift. None if it has no drift."""
    guide = base.guide_along(route)
    ours, theirs = np.diff(guide.base), np.diff(guide.target)
    ratio = theirs[route.linked].sum() / max(ours[route.linked].sum(), 1)
    omitted, added = ratio * ours * (theirs == 0), theirs * (ours == 0)
    kept = np.ones(len(guide.base), bool)
    for first, last, lost, gained in _clusters(guide.target, omitted, added):
        balanced = min(lost, gained) >= _LEAST_DRIFT and max(lost, gained) < 3 * min(lost, gained)
        if balanced and guide.target[last] - guide.target[first] < _LONGEST_DRIFT:
            kept[first + 1 : last] = False
    return None if kept.all() else Guide(guide.base[kept], guide.target[kept])


def _clusters(positions: np.ndarray, omitted: np.ndarray, added: np.ndarray) -> list[_Gaps]:
    """The larger the gaps so far, the further off the next may lie."""
    is_gap = omitted + added > 0
    edges = np.flatnonzero(np.diff(is_gap, prepend=False, append=False)).reshape(-1, 2)
    clusters: list[_Gaps] = []
    for first, last in edges.tolist():
        gaps = _Gaps(first, last, omitted[first:last].sum(), added[first:last].sum())
        if gaps.omitted + gaps.added < _LEAST_GAP:
            continue
        before = clusters[-1] if clusters else None
        owed = abs(before.omitted - before.added) if before else 0
        if before and positions[first] - positions[before.last] < _NEARBY + 2 * owed:
            gaps = _Gaps(
                before.first, last, before.omitted + gaps.omitted, before.added + gaps.added
            )
            clusters.pop()
        clusters.append(gaps)
    return clusters
