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
# The most that a link loses if it is new to the version's word, and if to two well-known words.
_NOVELTY, _STRANGERS, _WELL_KNOWN = 0.6, 0.95, 2
# A word is a version's own if that has this share of all its uses.
_PRIVATE = 0.4
_SHORTEST_SAME_SPELLING = 4


def _anchors(base: Strand, version: Strand, size: int) -> tuple[np.ndarray, np.ndarray]:
    """The base's surely matched words, and each one's pair of headwords as one number."""
    words = np.flatnonzero((base.partners >= 0) & (base.linked >= ANCHORED))
    return words, base.keys[words].astype(np.int64) * size + version.keys[base.partners[words]]


def doubt_novelties(pairs: Sequence[tuple[Strand, Strand]], theirs: Words) -> None:
    """Weaken the link of a version's word if in every other passage it stands for something else.

    Words that many versions add to one passage would otherwise be learnt as renderings there, and
    a phrase that stands in place of another would be linked to it word by word.
    """
    size, count = len(theirs.names), len(pairs[0][0].segments)
    anchors = [_anchors(*pair, size) for pair in pairs]
    segments = pairs[0][0].by_word(pairs[0][0].segments)
    uses = np.unique(np.concatenate([codes * count + segments[words] for words, codes in anchors]))
    known, passages = np.unique(uses // count, return_counts=True)
    linked_in = np.bincount(np.unique(uses % (size * count)) // count, minlength=size)
    ours_in = np.bincount(np.unique(uses // (size * count) * count + uses % count) // count)
    for (base, version), (words, codes) in zip(pairs, anchors, strict=True):
        novel = words[passages[np.searchsorted(known, codes)] == 1]
        others = base.partners[novel]
        elsewhere = linked_in[version.keys[others]] - 1
        both = np.minimum(elsewhere, ours_in[base.keys[novel]] - 1)
        strangers = _STRANGERS * both / (both + _WELL_KNOWN)
        base.linked[novel] *= 1 - strangers
        version.linked[others] *= 1 - np.maximum(_NOVELTY * elsewhere / (elsewhere + 1), strangers)


class Renderings:
    def __init__(
        self, pairs: Sequence[tuple[Strand, Strand]], ours: Words, theirs: Words, voices: Voices
    ) -> None:
        self._size = len(theirs.names)
        own = [np.unique(_anchors(*pair, self._size)[1], return_counts=True) for pair in pairs]
        self._codes, which = np.unique(np.concatenate([one for one, _ in own]), return_inverse=True)
        votes = np.concatenate(
            [one * vote for (_, one), vote in zip(own, voices.votes, strict=True)]
        )
        self._counts = np.bincount(which, votes)
        our_keys, their_keys = np.divmod(self._codes, self._size)
        self._commonest = np.zeros(len(ours.names))
        np.maximum.at(self._commonest, our_keys, self._counts)
        self._totals = np.bincount(our_keys, self._counts, len(ours.names))
        self._their_totals = np.bincount(their_keys, self._counts)
        fewer = np.minimum(self._totals[our_keys], self._their_totals[their_keys])
        numbers = {name: key for key, name in enumerate(theirs.names)}
        spelt_alike = [
            key * self._size + numbers[name]
            for key, name in enumerate(ours.names)
            if name in numbers and len(name) >= _SHORTEST_SAME_SPELLING
        ]
        known = self._codes[self._counts >= _KNOWN * fewer]
        self._known = np.union1d(known, np.array(spelt_alike, np.int64))

    def usual(self, base: Strand, version: Strand) -> np.ndarray:
        """For each word of the base, its rendering's count as a share of the commonest one's."""
        words, codes = _anchors(base, version, self._size)
        keys = base.keys[words]
        shares = self._counts[np.searchsorted(self._codes, codes)] / self._commonest[keys]
        # A word that few others have may be only a spelling, so the version's own habit decides.
        _, which, counts = np.unique(codes, return_inverse=True, return_counts=True)
        habit = np.zeros(len(self._commonest))
        np.maximum.at(habit, keys, counts[which])
        theirs = codes % self._size
        private = np.bincount(theirs)[theirs] / self._their_totals[theirs] / _PRIVATE
        shares = np.maximum(shares, counts[which] / habit[keys] * private.clip(0, 1))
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
        found = _strays(
            base.starts, edges, base.keys, version.keys, free[0], free[1], self._known, self._size
        )
        ours = np.flatnonzero(found >= 0)
        for strand, words, others in ((base, ours, found[ours]), (version, found[ours], ours)):
            strand.linked[words] = strand.linked[words].clip(_FOUND)
            strand.partners[words[strand.partners[words] != others]] = -1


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
) -> np.ndarray:
    found, taken = np.full(len(our_keys), -1), np.zeros(len(their_keys), np.bool_)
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
                if nearer and their_free[other] and not taken[other]:
                    for rendering in renderings:
                        best = other if rendering == code + their_keys[other] else best
            if best >= 0:
                found[word], taken[best] = best, True
    return found
