"""Where one passage departs from another, word by word."""

from typing import NamedTuple

from rapidfuzz.distance import LCSseq


class Differences(NamedTuple):
    own: set[int]  # places of words that the reference does not have there
    dropped: dict[int, range]  # before which place the reference has words with no replacement


def differences(terms: list[int], reference: list[int]) -> Differences:
    """By the longest common subsequence of the two passages' terms."""
    found = Differences(set(), {})
    ours = theirs = 0
    for block in LCSseq.editops(terms, reference).as_matching_blocks():
        found.own.update(range(ours, block.a))
        if block.a == ours and block.b > theirs:
            found.dropped[ours] = range(theirs, block.b)
        ours, theirs = block.a + block.size, block.b + block.size
    return found
