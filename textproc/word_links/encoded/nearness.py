"""The encoder's cosines, laid out so that any pairs of tokens can be looked up at once."""

from typing import NamedTuple

import numpy as np

from .cosines import STEPS
from .trust import Reading

# Words that go together without being the same have about this cosine.
_RELATED = 0.3


class Nearness(NamedTuple):
    """For each token of one side. A pair's cosine lies at the sum of its two offsets."""

    cosines: np.ndarray
    offsets: np.ndarray
    best: np.ndarray  # its highest cosine
    heed: np.ndarray  # 0 where the encoder is not trusted

    def to(
        self, other: "Nearness", tokens: np.ndarray, others: np.ndarray
    ) -> dict[str, np.ndarray]:
        """What the encoder says for each of these links."""
        cosines = self.cosines[self.offsets[tokens] + other.offsets[others]].astype(np.float32)
        ours, theirs, heed = self.best[tokens], other.best[others], self.heed[tokens]
        return {
            "encoder": heed,
            "cosine": heed * (cosines / STEPS - _RELATED),
            "lead": heed * (cosines - ours / 2 - theirs / 2) / STEPS,
            "nearest": heed * (cosines >= np.maximum(ours, theirs)),
        }


def nearness(
    read: Reading, our_starts: np.ndarray, their_starts: np.ndarray
) -> tuple[Nearness, Nearness]:
    cosines = np.concatenate([own.ravel() for own in read.cosines])
    ours, theirs = (
        Nearness(
            cosines,
            np.zeros(starts[-1], np.int64),
            np.zeros(starts[-1], np.float32),
            np.repeat(read.heed, np.diff(starts)),
        )
        for starts in (our_starts, their_starts)
    )
    start = 0
    for passage in np.flatnonzero(read.trust).tolist():
        own = read.cosines[passage]
        our, their = (
            slice(*starts[passage : passage + 2]) for starts in (our_starts, their_starts)
        )
        ours.offsets[our] = np.arange(own.shape[1])
        theirs.offsets[their] = np.arange(start, start + own.size, own.shape[1])
        ours.best[our], theirs.best[their] = own.max(axis=0), own.max(axis=1)
        start += own.size
    return ours, theirs
