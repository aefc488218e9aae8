"""Evidence from a sentence encoder: the cosine of the two sides' summed, centred vectors."""

import numpy as np

from ...runtime.compiled import compiled
from ..core.lattice import Band, Edges, Lattice
from ..learning.sentence_vectors import Meaning
from ..learning.text_pair import TextPair
from .support import Support

_USUAL_WORDS = 20
# The cosine that speaks neither for a link nor against it.
_NEUTRAL = 0.35


def meaning(pair: TextPair, lattice: Lattice) -> Support:
    """Longer links count for more."""
    if pair.meanings is None:
        return Support()
    bounds = pair.base.bounds
    cosines = _cosines(lattice.band, lattice.edges, bounds, *pair.meanings)
    (start, end), (first, last) = lattice.edge_units, lattice.edge_positions
    words = (bounds[end] - bounds[start] + last - first) / 2
    return Support(((cosines - _NEUTRAL) * (words / _USUAL_WORDS) ** 0.75).astype(np.float32))


@compiled
def _sum_at(text: Meaning, position: int) -> np.ndarray:
    """A cut inside a sentence takes its share of the sentence's vector."""
    at = min(np.searchsorted(text.starts, position, side="right"), len(text.starts) - 1)
    share = (position - text.starts[at - 1]) / (text.starts[at] - text.starts[at - 1])
    return text.sums[at - 1] + np.float32(share) * (text.sums[at] - text.sums[at - 1])


@compiled
def _cosines(
    band: Band, edges: Edges, bounds: np.ndarray, ours: Meaning, theirs: Meaning
) -> np.ndarray:
    scores = np.zeros(len(edges.first_cuts), np.float32)
    for unit in range(len(bounds) - 1):
        low = band.low[unit]
        high = band.high[min(unit + edges.most_units, len(bounds) - 1)]
        sums = np.empty((high - low + 1, theirs.sums.shape[1]), np.float32)
        for cut in range(low, high + 1):
            sums[cut - low] = _sum_at(theirs, band.cuts[cut])
        for size in range(1, min(edges.most_units, len(bounds) - 1 - unit) + 1):
            group = unit * edges.most_units + size - 1
            own = _sum_at(ours, bounds[unit + size]) - _sum_at(ours, bounds[unit])
            own_square = np.dot(own, own)
            for edge in range(edges.group_starts[group], edges.group_starts[group + 1]):
                first, last = edges.first_cuts[edge], edges.last_cuts[edge]
                other = sums[last - low] - sums[first - low]
                lengths = np.sqrt(own_square * np.dot(other, other) + 1e-12)
                scores[edge] = np.dot(own, other) / lengths
    return scores
