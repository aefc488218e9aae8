"""Evidence from length: a translation is about as long as its source, times the pair's ratio."""

from typing import NamedTuple

import numpy as np

from ...runtime.compiled import compiled
from ..core.lattice import Band, Edges
from ..core.route import Route

# Student's t with few degrees of freedom survives free translation, where a normal curve fails.
_FREEDOM = 5.0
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
    misses = np.abs(theirs - ratio * ours) / _scale((theirs + ratio * ours) / 2, word)
    spread = len(misses) * np.median(misses) / 0.727 + _PRIOR_LINKS * _USUAL_SPREAD
    return LengthModel(before * ratio, word, max(0.3, spread / (len(misses) + _PRIOR_LINKS)))


@compiled
def _scale(length: float | np.ndarray, word: float) -> np.ndarray:
    return np.sqrt(0.45 * word * (length + word) + 0.003 * length * length)


@compiled
def length_score(model: LengthModel, wanted: float, length: float) -> float:
    """0 for the very length expected, and falling with the surprise."""
    miss = (length - wanted) / (model.spread * _scale((length + wanted) / 2, model.word))
    return float(-(_FREEDOM + 1) / 2 * np.log1p(miss * miss / _FREEDOM))


@compiled
def length_scores(band: Band, edges: Edges, reach: np.ndarray, model: LengthModel) -> np.ndarray:
    scores = np.empty(len(edges.first_cuts), np.float32)
    for group in range(len(edges.group_starts) - 1):
        unit, size = group // edges.most_units, group % edges.most_units + 1
        for edge in range(edges.group_starts[group], edges.group_starts[group + 1]):
            wanted = model.expected[unit + size] - model.expected[unit]
            start, end = band.cuts[edges.first_cuts[edge]], band.cuts[edges.last_cuts[edge]]
            scores[edge] = length_score(model, wanted, float(reach[end] - reach[start]))
    return scores
