"""Evidence from a sentence encoder: the cosine of the two sides' summed, centred vectors."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...runtime.compiled import compiled
from ..core.breaks import Mark
from ..core.lattice import Band, Edges, Lattice
from ..core.stream import Stream
from .encoder import Encoder

_USUAL_WORDS = 20
# The cosine that speaks neither for a link nor against it.
_NEUTRAL = 0.35


class Meaning(NamedTuple):
    """Running sums of a stream's sentence vectors, at the positions where sentences start."""

    starts: np.ndarray
    sums: np.ndarray


def meaning_of(stream: Stream, encoder: Encoder, starts: np.ndarray | None = None) -> Meaning:
    """Running text is encoded by its sentences and greater clauses, unless `starts` is given."""
    if starts is None:
        marked = np.flatnonzero(stream.kinds % len(Mark) >= Mark.SEMICOLON)
        starts = np.union1d(marked, stream.piece_starts)
    texts = [stream.text(start, end) for start, end in pairwise(starts.tolist())]
    vectors = encoder.encode(texts)
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-9
    # What all of a text's sentences share is its language and its subject, which tell nothing.
    vectors -= vectors.sum(axis=0) / (len(vectors) + 3)
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-9
    vectors *= np.diff(starts)[:, None] ** 0.7
    return Meaning(starts, np.vstack([np.zeros_like(vectors[:1]), np.cumsum(vectors, axis=0)]))


def meaning_scores(
    lattice: Lattice, bounds: np.ndarray, ours: Meaning, theirs: Meaning
) -> np.ndarray:
    """Longer links count for more."""
    cosines = _cosines(lattice.band, lattice.edges, bounds, ours, theirs)
    (start, end), (first, last) = lattice.edge_units, lattice.edge_positions
    words = (bounds[end] - bounds[start] + last - first) / 2
    return ((cosines - _NEUTRAL) * (words / _USUAL_WORDS) ** 0.75).astype(np.float32)


@compiled
def _sum_at(meaning: Meaning, position: int) -> np.ndarray:
    """A cut inside a sentence takes its share of the sentence's vector."""
    at = min(np.searchsorted(meaning.starts, position, side="right"), len(meaning.starts) - 1)
    share = (position - meaning.starts[at - 1]) / (meaning.starts[at] - meaning.starts[at - 1])
    return meaning.sums[at - 1] + np.float32(share) * (meaning.sums[at] - meaning.sums[at - 1])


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
