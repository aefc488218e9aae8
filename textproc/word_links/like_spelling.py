"""How alike two words are spelt, in any two scripts: names, numbers, cognates, the same word."""

import numpy as np

from ...corpus.runtime.compiled import compiled
from .sides import Side, numbered

_MOST_LETTERS = 24
# Unrelated words often have this share of their letters in common.
_BY_CHANCE = 0.6
_SAME_WORD = 1.5


def likeness(ours: Side, theirs: Side, base: np.ndarray, target: np.ndarray) -> np.ndarray:
    """For pairs of words: up to 1 for like spellings, and more for the very same."""
    our_letters, their_letters = _letters(ours), _letters(theirs)
    alike = _spelt_alike(*our_letters, *their_letters, base, target)
    spelt = numbered(ours.plain + theirs.plain)
    alike[spelt[base] == spelt[ours.size + target]] = _SAME_WORD
    return alike


def _letters(side: Side) -> tuple[np.ndarray, np.ndarray]:
    words = [word.encode("ascii", "ignore") for word in side.spellings]
    letters = np.array(words, f"S{_MOST_LETTERS}")
    return letters.view(np.uint8).reshape(-1, _MOST_LETTERS), np.strings.str_len(letters)


@compiled
def _spelt_alike(
    ours: np.ndarray,
    our_lengths: np.ndarray,
    theirs: np.ndarray,
    their_lengths: np.ndarray,
    base: np.ndarray,
    target: np.ndarray,
) -> np.ndarray:
    """By the longest common subsequence, with a bit for each letter (Hyyrö 2004)."""
    alike, masks = np.zeros(len(base), np.float32), np.zeros(128, np.int64)
    for pair in range(len(base)):
        one, other = base[pair], target[pair]
        if pair == 0 or one != base[pair - 1]:
            masks[:] = 0
            for at in range(our_lengths[one]):
                masks[ours[one, at]] |= 1 << at
        unmatched = -1
        for at in range(their_lengths[other]):
            matched = unmatched & masks[theirs[other, at]]
            unmatched = (unmatched + matched) | (unmatched - matched)
        common, bits = 0, ~unmatched
        while bits:
            common, bits = common + 1, bits & (bits - 1)
        if common > 2:
            share = 2 * common / (our_lengths[one] + their_lengths[other])
            beyond_chance = max(share - _BY_CHANCE, 0) / (1 - _BY_CHANCE)
            alike[pair] = beyond_chance**2 * min((common - 2) / 3, 1)
    return alike
