"""The renderings that the sure links show: how usual each is, and where one stands unlinked."""

from collections.abc import Sequence

import numpy as np

from ....corpus.runtime.compiled import compiled
from .pairing import ANCHORED, Standing, Strand
from .strands import Words
from .voices import Voices

# A rendering is known if it makes this share of the links of either of its words.
_KNOWN = 0.15
_UNLINKED, _LEAST_CONTENT, _FOUND = 0.35, 0.35, 0.9
# In words, from the place where a word's counterpart would be expected.
_FARTHEST = 40
_SHORTEST_SAME_SPELLING = 4


class Renderings:
    """A pair of headwords is coded as one number."""

    def __init__(
        self, pairs: Sequence[tuple[Strand, Strand]], ours: Words, theirs: Words, voices: Voices
    ) -> None:
        self._size = len(theirs.names)
        own = [np.unique(self._anchors(*pair)[1], return_counts=True) for pair in pairs]
        self._codes, which = np.unique(np.concatenate([one for one, _ in own]), return_inverse=True)
        votes = np.concatenate(
            [one * vote for (_, one), vote in zip(own, voices.votes, strict=True)]
        )
        self._counts = np.bincount(which, votes)
        our_keys, their_keys = np.divmod(self._codes, self._size)
        self._commonest = np.zeros(len(ours.names))
        np.maximum.at(self._commonest, our_keys, self._counts)
        self._totals = np.bincount(our_keys, self._counts, len(ours.names))
        fewer = np.minimum(
            self._totals[our_keys], np.bincount(their_keys, self._counts)[their_keys]
        )
        numbers = {name: key for key, name in enumerate(theirs.names)}
        spelt_alike = [
            key * self._size + numbers[name]
            for key, name in enumerate(ours.names)
            if name in numbers and len(name) >= _SHORTEST_SAME_SPELLING
        ]
        known = self._codes[self._counts >= _KNOWN * fewer]
        self._known = np.union1d(known, np.array(spelt_alike, np.int64))

    def _anchors(self, base: Strand, version: Strand) -> tuple[np.ndarray, np.ndarray]:
        words = np.flatnonzero((base.partners >= 0) & (base.linked >= ANCHORED))
        codes = base.keys[words].astype(np.int64) * self._size + version.keys[base.partners[words]]
        return words, codes

    def usual(self, base: Strand, version: Strand) -> np.ndarray:
        """For each word of the base, its rendering's count as a share of the commonest one's."""
        words, codes = self._anchors(base, version)
        keys = base.keys[words]
        shares = self._counts[np.searchsorted(self._codes, codes)] / self._commonest[keys]
        usual = np.full(len(base.keys), np.nan, np.float32)
        usual[words] = np.where(self._totals[keys] > 1.5, shares, np.nan)
        return usual

    def find_strays(self, base: Strand, version: Strand) -> None:
        """Count a word as linked if a known rendering stands unlinked in or beside its passage."""
        edges = version.starts[np.searchsorted(version.segments, np.arange(len(base.starts)))]
        free = [
            (one.linked < _UNLINKED) & (one.content > _LEAST_CONTENT)
            | one.by_word(one.standing == Standing.UNJUDGED)
            for one in (base, version)
        ]
        ours, theirs = _strays(
            base.starts, edges, base.keys, version.keys, free[0], free[1], self._known, self._size
        )
        base.linked[ours] = base.linked[ours].clip(_FOUND)
        version.linked[theirs] = version.linked[theirs].clip(_FOUND)


@compiled
def _strays(
    our_edges: np.ndarray,
    their_edges: np.ndarray,
    our_keys: np.ndarray,
    their_keys: np.ndarray,
    our_free: np.ndarray,
    their_free: np.ndarray,
    known: np.ndarray,
    size: int,
) -> tuple[np.ndarray, np.ndarray]:
    ours, theirs = np.zeros(len(our_keys), np.bool_), np.zeros(len(their_keys), np.bool_)
    segments = len(our_edges) - 1
    for segment in range(segments):
        start, stop = our_edges[segment], our_edges[segment + 1]
        length = their_edges[segment + 1] - their_edges[segment]
        for word in range(start, stop):
            if not our_free[word]:
                continue
            code = np.int64(our_keys[word]) * size
            renderings = known[np.searchsorted(known, code) : np.searchsorted(known, code + size)]
            level = their_edges[segment] + (word - start) * length // (stop - start)
            first = max(their_edges[max(segment - 2, 0)], level - _FARTHEST)
            last = min(their_edges[min(segment + 3, segments)], level + _FARTHEST)
            best = -1
            for other in range(first, last):
                nearer = best < 0 or abs(other - level) < abs(best - level)
                if nearer and their_free[other] and not theirs[other]:
                    for rendering in renderings:
                        best = other if rendering == code + their_keys[other] else best
            if best >= 0:
                ours[word], theirs[best] = True, True
    return ours, theirs
