"""Evidence from who speaks. Names are matched by spelling first, and then by their speeches."""

import numpy as np
from rapidfuzz.distance import Indel
from rapidfuzz.process import cdist

from ...runtime.compiled import compiled
from ..core.lattice import Band, Edges, Lattice
from ..core.romanising import romanised
from ..core.route import Route
from ..core.stream import Stream
from ..core.units import Units
from ..learning.text_pair import TextPair
from .support import Support

_ALIKE = 0.7
# Editions do give a speech to another speaker, so a mismatch is costly but possible.
_WORST = -3.5


def speakers(pair: TextPair, lattice: Lattice) -> Support:
    base, target = pair.base, pair.target
    table = _match_speakers(base, target, pair.route)
    if table is None:
        return Support()
    ours = base.stream.speakers[1][base.bounds]
    return Support(_score(lattice.band, lattice.edges, ours, target.speakers[1], table))


def _match_speakers(base: Units, target: Stream, route: Route | None) -> np.ndarray | None:
    """Base speakers by target speakers: the log chance of that pairing, 0 at best."""
    (ours, by_base), (theirs, by_target) = base.stream.speakers, target.speakers
    if min(len(ours), len(theirs)) < 2:
        return None
    spellings = [[romanised(name) for name in names] for names in (ours, theirs)]
    alike = cdist(spellings[0], spellings[1], scorer=Indel.normalized_similarity) >= _ALIKE
    counts = 2.0 * alike
    if route is not None:
        steps = route.linked
        np.add.at(
            counts, (by_base[base.bounds[route.units[steps]]], by_target[route.positions[steps]]), 1
        )
    # A name that has no counterpart yet suits any other that has none.
    free = np.outer(1 / (1 + counts.sum(axis=1)), 1 / (1 + counts.sum(axis=0)))
    shares = np.maximum(
        counts / (counts.max(axis=1, keepdims=True) + 0.5), counts / (counts.max(axis=0) + 0.5)
    )
    return np.log(np.clip(shares + free, np.exp(_WORST), 1))


@compiled
def _score(
    band: Band, edges: Edges, ours: np.ndarray, theirs: np.ndarray, table: np.ndarray
) -> np.ndarray:
    """The mean of how the speakers agree at a link's start and at its end."""
    scores = np.zeros(len(edges.first_cuts), np.float32)
    for group in range(len(edges.group_starts) - 1):
        unit = group // edges.most_units
        for edge in range(edges.group_starts[group], edges.group_starts[group + 1]):
            opening = table[ours[unit], theirs[band.cuts[edges.first_cuts[edge]]]]
            last = ours[unit + group % edges.most_units]
            scores[edge] = (opening + table[last, theirs[band.cuts[edges.last_cuts[edge]] - 1]]) / 2
    return scores
