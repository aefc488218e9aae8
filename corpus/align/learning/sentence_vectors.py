"""What an encoder makes of a text's sentences."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..core.breaks import Mark
from ..core.stream import Stream
from .encoder import Encoder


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
