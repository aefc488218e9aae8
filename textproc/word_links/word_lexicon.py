"""How much likelier than chance it is that two words render each other, wherever they stand.

Each estimate leans on a coarser one where its own counts are few: the forms on their headwords,
those on the words' first letters, and those on affixes and on whether both words have content.
A segment is left out of its own evidence. Otherwise a rare word would take whatever stands near
it, and only confirm that guess.
"""

from typing import NamedTuple

import numpy as np

from ...corpus.runtime.compiled import compiled
from ..terms.word_numbers import ranges
from .like_spelling import likeness
from .sides import SHORT_TEXT, Side, numbered

# For how many uses the coarser estimate counts: at first letters, at headwords and at forms.
_SMOOTHING = (12.0, 6.0, 40.0)
# For how many links like spelling counts.
_ALIKE = 2.0
# The lexicon outweighs word order for words that have been seen about this often.
_WELL_KNOWN = 30


class Odds(NamedTuple):
    """For each cell: of the version's word given the base's, and the other way round."""

    forward: np.ndarray
    backward: np.ndarray


class _Pooled(NamedTuple):
    """One side's words, pooled under keys."""

    slot_starts: np.ndarray
    slot_keys: np.ndarray
    slot_counts: np.ndarray
    counts: np.ndarray
    rarity: np.ndarray


def _pooled(side: Side, keys: np.ndarray) -> _Pooled:
    counts = np.bincount(keys, side.counts)
    rarity = counts.sum() / counts.clip(0.3)
    return _Pooled(side.slot_starts, keys[side.slot_words], side.slot_counts, counts, rarity)


class Lexicon:
    """Each segment has a table of cells, with the versions' slots down and the base's across."""

    def __init__(self, ours: Side, theirs: Side, voters: float) -> None:
        widths, heights = np.diff(ours.slot_starts), np.diff(theirs.slot_starts)
        self.table_starts = np.append(0, np.cumsum(widths * heights))
        sizes = np.repeat(widths, heights)
        our_slots = ranges(np.repeat(ours.slot_starts[:-1], heights), sizes)
        codes = ours.slot_words[our_slots].astype(np.int64) * theirs.size
        codes += np.repeat(theirs.slot_words, sizes)
        codes, pairs = np.unique(codes, return_inverse=True)
        self._pairs = pairs.astype(np.int32)
        self._base, self._target = (one.astype(np.int32) for one in np.divmod(codes, theirs.size))
        base, target = self._base, self._target
        self._ours, self._theirs = ours, theirs
        self._alike = likeness(ours, theirs, base, target)[self._pairs]
        self._alike *= max(SHORT_TEXT / ours.counts.sum(), 1)
        # With no other evidence, content goes with content and grammar with grammar.
        self._kindred = 1.6 - 1.5 * np.abs(ours.content[base] - theirs.content[target])
        lengths = np.bincount(ours.segments, ours.lengths) / np.bincount(ours.segments).clip(1)
        chances = theirs.slot_counts / np.repeat(lengths + 1, heights[: len(lengths)])
        chances = np.repeat(chances, sizes) * ours.slot_counts[our_slots]
        self.first_counts = (self._kindred[self._pairs] * chances).astype(np.float32)
        forms = (_pooled(side, np.arange(side.size, dtype=np.int32)) for side in (ours, theirs))
        self._levels = [
            self._level(ours.beginnings, theirs.beginnings),
            self._level(ours.headwords, theirs.headwords),
            (next(forms), next(forms), self._pairs),
        ]
        self._affixes = [
            (one[base] * (other.max() + 1) + other[target], (one.max() + 1, other.max() + 1))
            for one, other in zip(ours.affixes, theirs.affixes, strict=True)
        ]
        seen = np.minimum(ours.headword_counts[base], theirs.headword_counts[target]) * voters**0.5
        self._trust = (1 + 0.5 * seen / (seen + _WELL_KNOWN)).astype(np.float32)[self._pairs]

    def _level(self, ours: np.ndarray, theirs: np.ndarray) -> tuple[_Pooled, _Pooled, np.ndarray]:
        pairs = numbered(ours[self._base].astype(np.int64) * len(theirs) + theirs[self._target])
        return _pooled(self._ours, ours), _pooled(self._theirs, theirs), pairs[self._pairs]

    def odds(self, counts: np.ndarray, own_share: float, *, by_affixes: bool) -> Odds:
        """`own_share` is how far a segment vouches for its own links."""
        prior = self._kindred * self._by_affixes(counts) if by_affixes else self._kindred
        odds = Odds(prior[self._pairs], prior[self._pairs])
        for level, smoothing, alike in zip(
            self._levels, _SMOOTHING, (0.0, _ALIKE, 0.0), strict=True
        ):
            ours, theirs, pairs = level
            _refine(odds, ours, theirs, pairs, counts, self._alike, alike, smoothing, 1 - own_share)
        for one in odds:
            np.power(one, self._trust, out=one)
        return odds

    def _by_affixes(self, counts: np.ndarray) -> np.ndarray:
        """Such as a plural's ending with a plural's, or a name with a name."""
        linked, odds = np.bincount(self._pairs, counts), np.ones(len(self._base), np.float32)
        for cells, shape in self._affixes:
            found = np.bincount(cells, linked, shape[0] * shape[1]).reshape(shape)
            expected = np.outer(found.sum(axis=1), found.sum(axis=0)) / found.sum()
            odds *= (((found + 5) / (expected + 5)) ** 0.7).astype(np.float32).ravel()[cells]
        return odds

    def linked(self, counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For the words of each side, how many of their uses have a link."""
        by_pair = np.bincount(self._pairs, counts)
        return np.bincount(self._base, by_pair), np.bincount(self._target, by_pair)


@compiled
def _elsewhere(side: _Pooled, segment: int, left_out: float, scratch: np.ndarray) -> np.ndarray:
    """For each slot of a segment, the count of its key in the others."""
    first, last = side.slot_starts[segment], side.slot_starts[segment + 1]
    counts = np.empty(last - first)
    for slot in range(first, last):
        scratch[side.slot_keys[slot]] += side.slot_counts[slot]
    for slot in range(first, last):
        key = side.slot_keys[slot]
        counts[slot - first] = max(side.counts[key] - left_out * scratch[key], 0)
    for slot in range(first, last):
        scratch[side.slot_keys[slot]] = 0
    return counts


@compiled
def _refine(
    odds: Odds,
    ours: _Pooled,
    theirs: _Pooled,
    pairs: np.ndarray,
    counts: np.ndarray,
    alike: np.ndarray,
    alike_worth: float,
    smoothing: float,
    left_out: float,
) -> None:
    """Replace the odds by those of one level, which lean on them."""
    forward, backward = odds
    together = np.zeros(pairs.max() + 1)
    for cell in range(len(counts)):
        together[pairs[cell]] += counts[cell]
    scratch, cell = np.zeros(max(len(ours.counts), len(theirs.counts))), 0
    for segment in range(len(ours.slot_starts) - 1):
        our_scales = 1 / (_elsewhere(ours, segment, left_out, scratch) + smoothing)
        their_scales = 1 / (_elsewhere(theirs, segment, left_out, scratch) + smoothing)
        our_first, their_first = ours.slot_starts[segment], theirs.slot_starts[segment]
        first, last = cell, cell + len(our_scales) * len(their_scales)
        for own in range(first, last):
            together[pairs[own]] -= left_out * counts[own]
        for row in range(len(their_scales)):
            their_rarity = theirs.rarity[theirs.slot_keys[their_first + row]]
            for column in range(len(our_scales)):
                our_rarity = ours.rarity[ours.slot_keys[our_first + column]]
                seen = max(together[pairs[cell]], 0) + alike_worth * alike[cell]
                forward[cell] = (seen * their_rarity + smoothing * forward[cell]) * our_scales[
                    column
                ]
                backward[cell] = (seen * our_rarity + smoothing * backward[cell]) * their_scales[
                    row
                ]
                cell += 1
        for own in range(first, last):
            together[pairs[own]] += left_out * counts[own]
