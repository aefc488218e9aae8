"""Evidence from length: a translation is about as long as its source, times the pair's ratio."""

import numpy as np

from ...runtime.compiled import compiled
from ..core.lattice import Band, Edges, Lattice
from ..learning.length_model import LengthModel, usual_miss
from ..learning.text_pair import TextPair
from .support import Support

# Student's t with few degrees of freedom survives free translation, where a normal curve fails.
_FREEDOM = 5.0
_USUAL_WORDS = 30  # of both sides of a link together


def length(pair: TextPair, lattice: Lattice) -> Support:
    return Support(_scores(lattice.band, lattice.edges, pair.target.reach, pair.lengths))


def length_ratio(pair: TextPair, lattice: Lattice) -> Support:
    """How far the logarithm of a link's length is from what is expected."""
    wanted, found = _letters(pair, lattice)
    return Support(np.abs(np.log((found + pair.lengths.word) / (wanted + pair.lengths.word))))


def link_size(pair: TextPair, lattice: Lattice) -> Support:
    wanted, found = _letters(pair, lattice)
    return Support(np.log((found + wanted) / pair.lengths.word / _USUAL_WORDS))


def _letters(pair: TextPair, lattice: Lattice) -> tuple[np.ndarray, np.ndarray]:
    (start, end), (first, last) = lattice.edge_units, lattice.edge_positions
    expected, reach = pair.lengths.expected, pair.target.reach
    return expected[end] - expected[start], reach[last] - reach[first]


@compiled
def _score(model: LengthModel, wanted: float, length: float) -> float:
    """0 for the very length expected, and falling with the surprise."""
    miss = (length - wanted) / (model.spread * usual_miss((length + wanted) / 2, model.word))
    return float(-(_FREEDOM + 1) / 2 * np.log1p(miss * miss / _FREEDOM))


@compiled
def _scores(band: Band, edges: Edges, reach: np.ndarray, model: LengthModel) -> np.ndarray:
    scores = np.empty(len(edges.first_cuts), np.float32)
    for group in range(len(edges.group_starts) - 1):
        unit, size = group // edges.most_units, group % edges.most_units + 1
        for edge in range(edges.group_starts[group], edges.group_starts[group + 1]):
            wanted = model.expected[unit + size] - model.expected[unit]
            start, end = band.cuts[edges.first_cuts[edge]], band.cuts[edges.last_cuts[edge]]
            scores[edge] = _score(model, wanted, float(reach[end] - reach[start]))
    return scores
