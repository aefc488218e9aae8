"""Terms of two texts that look or sound alike: shared words, names and numbers."""

from collections import defaultdict
from functools import lru_cache

import numpy as np
from rapidfuzz.distance import Indel
from rapidfuzz.process import cpdist
from scipy import sparse

from ..core.romanising import is_ideographic, romanised, skeleton
from ..core.stream import Stream

_LEAST_SIMILARITY = 0.55
_SHARED_CONSONANTS = 3
_COMPARED_LETTERS = 9


@lru_cache(maxsize=16)
def cognates(base: Stream, target: Stream) -> sparse.csr_array:
    """Base terms by target terms: 1 for the same term, and less for a mere likeness."""
    found = _alike(base, target)
    numbers = {term: number for number, term in enumerate(target.vocabulary)}
    for number, term in enumerate(base.vocabulary):
        if term in numbers:
            found[number, numbers[term]] = 1.0
    rows, columns = np.array(list(found), np.int32).reshape(-1, 2).T
    shape = (len(base.vocabulary), len(target.vocabulary))
    return sparse.csr_array((np.array(list(found.values())), (rows, columns)), shape=shape)


def _alike(base: Stream, target: Stream) -> dict[tuple[int, int], float]:
    theirs = _by_sound(target)
    pairs = [
        (one, other)
        for sound, group in _by_sound(base).items()
        for one in group
        for other in theirs.get(sound, ())
    ]
    if not pairs:
        return {}
    ours, others = zip(*pairs, strict=True)
    similarities = cpdist(
        [spelling for _, spelling in ours],
        [spelling for _, spelling in others],
        scorer=Indel.normalized_similarity,
    )
    strengths = (similarities - _LEAST_SIMILARITY) / (1 - _LEAST_SIMILARITY)
    return {(ours[at][0], others[at][0]): strengths[at] for at in np.flatnonzero(strengths > 0)}


@lru_cache(maxsize=16)
def _by_sound(stream: Stream) -> dict[str, list[tuple[int, str]]]:
    groups = defaultdict(list)
    for number, word in enumerate(stream.examples):
        spelling = romanised(word)[:_COMPARED_LETTERS]
        if len(spelling) >= 4 and spelling.isalpha() and not is_ideographic(word):
            groups[skeleton(spelling)[:_SHARED_CONSONANTS]].append((number, spelling))
    return groups
