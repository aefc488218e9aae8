"""How varied a run of numbered words is, in shares that can be added up by passage."""

import numpy as np

from ...corpus.runtime.compiled import compiled

# McCarthy and Jarvis (2010).
_THRESHOLD = 0.72


def last_uses(words: np.ndarray) -> np.ndarray:
    """For each word, the place of its previous use, or -1."""
    order = np.argsort(words, kind="stable")
    before = np.full(len(words), -1)
    before[order[1:]] = np.where(np.diff(words[order]) == 0, order[:-1], -1)
    return before


def window_types(before: np.ndarray, size: int) -> np.ndarray:
    """The number of different words in each window, given `last_uses`. Empty for a shorter text."""
    windows, places = len(before) - size + 1, np.arange(len(before))
    if windows < 1:
        return np.zeros(0, np.int64)
    # A word is the first of its kind in the windows that start after its last use.
    firsts, ends = np.maximum(before + 1, places - size + 1), places + 1
    steps = np.bincount(firsts, minlength=len(before) + 1) - np.bincount(ends)
    return steps.cumsum()[:windows]


@compiled
def factor_shares(before: np.ndarray) -> np.ndarray:
    """For MTLD: each word's share of its factor, given `last_uses`.

    A factor ends when its share of different words falls to the threshold. What is left at the end
    is part of a factor, and a text that repeats no word is a whole one.
    """
    shares = np.zeros(len(before))
    start = types = 0
    for at in range(len(before)):
        if before[at] < start:
            types += 1
        if types / (at + 1 - start) <= _THRESHOLD:
            shares[start : at + 1] = 1 / (at + 1 - start)
            start = at + 1
            types = 0
    left = len(before) - start
    if left > 0:
        part = 1.0 if types == len(before) else (1 - types / left) / (1 - _THRESHOLD)
        shares[start:] = part / left
    return shares
