"""A text in chunks of about one size, none of which runs over a heading."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...align.core.stream import Stream
from .witnesses import Break, Witness

_MOST_PIECES = 1500
_SHORT_PIECE = 50  # in words


class Chunks(NamedTuple):
    edges: np.ndarray  # in words
    breaks: np.ndarray  # at each edge
    letters: np.ndarray  # in each chunk
    shapes: np.ndarray  # the number of lines in the poem that it opens, or else 0
    own: sparse.csr_array  # chunks by terms: whether it has the term
    near: sparse.csr_array  # the same, with half a chunk to each side

    @property
    def middles(self) -> np.ndarray:
        return (self.edges[:-1] + self.edges[1:]) // 2


def chunks_of(witness: Witness, size: float) -> Chunks:
    """`size` is in words."""
    stream, starts = witness.stream, witness.starts
    strong = np.flatnonzero(witness.breaks >= Break.SUBSECTION)
    if len(strong) > _MOST_PIECES:
        strong = np.flatnonzero(witness.breaks >= Break.TITLE)
        strong = np.append(strong[: -1 : 1 + len(strong) // _MOST_PIECES], strong[-1])
    strong = _spaced(strong, starts, size / 2 - _SHORT_PIECE)
    cuts = [
        np.linspace(start, stop, max(round((stop - start) / size), 1) + 1)
        for start, stop in pairwise(starts[strong].tolist())
    ]
    edges = _snapped(np.concatenate(cuts), starts[witness.breaks > Break.NONE], size / 3)
    at = np.searchsorted(starts, edges)
    breaks = np.where(starts[at] == edges, witness.breaks[at], Break.NONE)
    shapes = np.zeros(len(edges) - 1, np.int64)
    for start, stop in pairwise(strong.tolist()):
        breaks_within = sum(one.text.strip().count("\n") for one in witness.paragraphs[start:stop])
        stanzas = sum("\n" in one.text.strip() for one in witness.paragraphs[start:stop])
        shapes[np.searchsorted(edges, starts[start])] = breaks_within + stanzas
    middles = (edges[:-1] + edges[1:]) // 2
    reach = np.maximum(np.diff(edges) / 2 + size / 2, size).astype(np.int64)
    return Chunks(
        edges,
        breaks,
        np.diff(stream.reach[edges]),
        shapes,
        presence(stream, edges[:-1], edges[1:]),
        presence(stream, middles - reach, middles + reach),
    )


def _spaced(breaks: np.ndarray, starts: np.ndarray, least: float) -> np.ndarray:
    """In a long work, short pieces share a chunk, as the other text may not be divided there."""
    kept = [breaks[0]]
    for at in breaks[1:-1]:
        if starts[at] - starts[kept[-1]] >= least:
            kept.append(at)
    return np.array([*kept, breaks[-1]])


def _snapped(cuts: np.ndarray, places: np.ndarray, within: float) -> np.ndarray:
    after = np.searchsorted(places, cuts).clip(1, len(places) - 1)
    nearest = np.where(cuts - places[after - 1] < places[after] - cuts, after - 1, after)
    near = np.abs(places[nearest] - cuts) <= within
    return np.unique(np.where(near, places[nearest], cuts).astype(np.int64))


def presence(stream: Stream, starts: np.ndarray, stops: np.ndarray) -> sparse.csr_array:
    """Stretches by terms."""
    starts, stops = starts.clip(0, len(stream)), stops.clip(0, len(stream))
    rows = np.concatenate([[0], np.cumsum(stops - starts)])
    words = np.arange(rows[-1]) + np.repeat(starts - rows[:-1], stops - starts)
    shape = (len(starts), len(stream.vocabulary))
    counts = sparse.csr_array((np.ones(len(words), np.float32), stream.terms[words], rows), shape)
    counts.sum_duplicates()
    counts.data[:] = 1
    return counts
