"""How surely each word would have been linked, had it a counterpart.

Its like in frequency gives a first guess, its uses in other passages a better one, and the other
versions of the same passage the best.
"""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from .pairing import Standing, Strand
from .strands import Words
from .voices import Voices

# How many uses elsewhere, and how many other versions, weigh as much as the guess before them.
_USES, _VERSIONS = 1.5, 1.5
_LEAST, _MOST = 0.02, 0.97


class Slots:
    """A slot is a headword in one segment. For each version, its uses there and their links."""

    def __init__(self, strands: Sequence[Strand], words: Words) -> None:
        size = len(words.names)
        codes = [one.by_word(one.segments.astype(np.int64)) * size + one.keys for one in strands]
        slots = np.unique(np.concatenate([np.unique(own) for own in codes]))
        self.keys = slots % size
        self.of_words = [np.searchsorted(slots, own).astype(np.int32) for own in codes]
        paired = [one.by_word(one.standing == Standing.PAIRED) for one in strands]
        self.uses = self._summed(paired)
        self.links = self._summed(
            [one.linked * own for one, own in zip(strands, paired, strict=True)]
        )

    def _summed(self, values: list[np.ndarray]) -> sparse.csr_array:
        rows = (
            sparse.csr_array(np.bincount(slots, own, len(self.keys))[None].astype(np.float32))
            for slots, own in zip(self.of_words, values, strict=True)
        )
        return sparse.csr_array(sparse.vstack(list(rows)))


def by_other_passages(slots: Slots, words: Words, voices: Voices) -> np.ndarray:
    """For each slot."""
    shares, size = voices.votes / voices.votes.sum(), len(words.names)
    here = shares @ slots.uses, shares @ slots.links
    uses, links = (np.bincount(slots.keys, one, size) for one in here)
    passages = np.bincount(slots.keys, minlength=size)
    likes = 4 * np.log2(passages.clip(1, 64)).astype(int) + (3.99 * words.content).astype(int)
    mean = links.sum() / max(uses.sum(), 1)
    guess = (np.bincount(likes, links) + 5 * mean) / (np.bincount(likes, uses) + 5)
    doubt = _USES / np.sqrt(voices.votes.sum())
    found = links[slots.keys] - here[1] + doubt * guess[likes[slots.keys]]
    return (found / (uses[slots.keys] - here[0] + doubt)).clip(_LEAST, _MOST).astype(np.float32)


def by_other_versions(strands: Sequence[Strand], guess: np.ndarray, voices: Voices) -> np.ndarray:
    """For each version, and each word of the base."""
    paired = np.array([one.by_word(one.standing == Standing.PAIRED) for one in strands])
    links = voices.of_others @ (np.array([one.linked for one in strands]) * paired)
    return ((links + _VERSIONS * guess) / (voices.of_others @ paired + _VERSIONS)).clip(
        _LEAST, _MOST
    )


def vouched_for(slots: Slots, voices: Voices, at: int) -> np.ndarray:
    """For each word of a version, how surely others link the same word in the same passage."""
    witnesses = voices.of_others[at]
    uses, links = (witnesses @ one for one in (slots.uses, slots.links))
    return (links / (uses + 0.3))[slots.of_words[at]]
