"""Pairs of characters that make one word, in a text that is split into characters."""

from collections import Counter
from itertools import pairwise

from ...corpus.align.core.romanising import is_ideographic

_LEAST_USES = 5
_LEAST_DICE = 0.4


def compounds(words: list[str]) -> set[tuple[str, str]]:
    uses = Counter(words)
    characters = {word for word in uses if len(word) == 1 and is_ideographic(word)}
    pairs = Counter(filter(characters.issuperset, pairwise(words)))
    return {
        (first, second)
        for (first, second), count in pairs.items()
        if count >= _LEAST_USES and 2 * count >= _LEAST_DICE * (uses[first] + uses[second])
    }
