"""How long a translation is against its source, and how much that varies."""

from typing import NamedTuple

import numpy as np

from ...runtime.compiled import compiled
from ..core.route import Route

_USUAL_SPREAD = 1.0
_FIRST_SPREAD = 1.4
_PRIOR_LINKS = 10


class LengthModel(NamedTuple):
    expected: np.ndarray  # the target's letters for all units before each boundary
    word: float  # letters in an average word of the target
    spread: float = _USUAL_SPREAD


def fit_lengths(sizes: np.ndarray, reach: np.ndarray, route: Route | None = None) -> LengthModel:
    """`sizes` holds the length of each base unit, on any scale."""
    before = np.concatenate([[0.0], np.cumsum(sizes)])
    word = reach[-1] / (len(reach) - 1)
    if route is None or not len(route.linked):
        return LengthModel(before * reach[-1] / before[-1], word, _FIRST_SPREAD)
    ours = np.diff(before[route.units])[route.linked]
    theirs = np.diff(reach[route.positions])[route.linked].astype(np.float64)
    # The median link, by weight, is not misled by the links that an abridgement has stretched.
    ratios = theirs / np.maximum(ours, 1e-9)
    ratio = float(
        np.quantile(ratios, 0.5, weights=np.minimum(ours, theirs) + 1e-9, method="inverted_cdf")
    )
    if len(ratios) < _PRIOR_LINKS:
        ratio = float(theirs.sum() / max(ours.sum(), 1e-9))
    misses = np.abs(theirs - ratio * ours) / usual_miss((theirs + ratio * ours) / 2, word)
    spread = len(misses) * np.median(misses) / 0.727 + _PRIOR_LINKS * _USUAL_SPREAD
    return LengthModel(before * ratio, word, max(0.3, spread / (len(misses) + _PRIOR_LINKS)))


@compiled
def usual_miss(length: float | np.ndarray, word: float) -> np.ndarray:
    return np.sqrt(0.45 * word * (length + word) + 0.003 * length * length)
