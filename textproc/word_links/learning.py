"""Learning word links from the aligned passages, with all versions of a language pooled.

A segment counts once, however many versions render it, and is mostly left out of its own
evidence. Otherwise a rare word would take whatever stands near it, and only confirm that guess.
"""

from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np
from rapidfuzz.distance import Indel
from rapidfuzz.process import cpdist

from ...corpus.align.core.romanising import is_ideographic, romanised, skeleton
from ...corpus.languages.spacy_lists import stop_words
from ...corpus.languages.words import fold
from ...corpus.runtime.progress import in_parallel
from ..terms.tokens import Tokens
from ..terms.word_numbers import ranges
from .headwords import linking_keys
from .passes import Links, Odds, Pairs, run_pass

# Whether each pass heeds word order, and how far a segment vouches for its own links in it.
_PASSES = ((False, 0.0), (False, 0.0), (False, 0.0), (True, 0.03), (True, 0.1), (True, 0.2))
_SMOOTHING = 1.5
_ALIKE = 0.7
_USUALLY_ALONE = 0.12
_MOST_CELLS = 1_500_000
_CHUNKS = 8
# A long work is learnt in parts of this size, each of which takes about 400 MB.
_CELLS_AT_ONCE = 6_000_000
# A word that makes this share of a text is halfway between content and grammar.
_COMMON = 0.005


@dataclass(frozen=True, eq=False)
class Learnt:
    rows: np.ndarray  # of the target's tokens, one for each pair of passages
    base_starts: np.ndarray  # where each pair's base words begin in `links`
    target_starts: np.ndarray
    links: Links


class _Side:
    """The words of some rows, numbered by their linking keys."""

    def __init__(self, tokens: Tokens, rows: np.ndarray, weights: np.ndarray) -> None:
        self.keys, first, by_form = np.unique(linking_keys(tokens), True, True)
        self.examples = [tokens.forms[at] for at in first.tolist()]
        self.lengths = np.diff(tokens.row_starts)[rows]
        self.starts = np.concatenate([[0], np.cumsum(self.lengths)])
        places = ranges(tokens.row_starts[rows], self.lengths)
        self.words, self.pauses = by_form[tokens.numbers[places]], tokens.pauses[places]
        self.counts = np.bincount(self.words, np.repeat(weights, self.lengths), len(self.keys))
        self.shares = np.maximum(self.counts, 0.3) / max(self.counts.sum(), 1)
        stopped = {fold(word, accents=False) for word in stop_words(tokens.language)}
        listed = np.bincount(
            by_form, tokens.frequencies * [word in stopped for word in tokens.plain]
        )
        listed /= np.bincount(by_form, tokens.frequencies).clip(1)
        # From 0 for a word of grammar to 1 for a word with content
        self.content = (1 - 0.8 * listed) / (1 + (self.shares / _COMMON) ** 2)

    def alone(self, linked: np.ndarray) -> np.ndarray:
        """For each word, how often its like has no link."""
        unlinked = (self.counts - linked).clip(0)
        shares = (unlinked + 8 * _USUALLY_ALONE) / (self.counts + 8)
        return (0.6 * shares).clip(0.02).astype(np.float32)[self.words]


def learn(base: Tokens, base_id: str, target: Tokens) -> Learnt:
    place = base.places[base_id]
    paired = target.measured & base.measured[place]
    paired &= target.lengths * base.lengths[place] <= _MOST_CELLS
    paired[[at for at, name in enumerate(target.versions) if name == base_id]] = False
    longest = (target.lengths * paired).max(axis=0)
    pooled = np.sqrt(paired.sum(axis=0)).clip(0, 6)
    cells = np.cumsum(base.lengths[place] * longest * pooled)
    parts = (cells * np.ceil(cells[-1] / _CELLS_AT_ONCE) // (cells[-1] + 1)).astype(int)
    found = [_learn_part(base, place, target, paired & (parts == one)) for one in np.unique(parts)]
    rows, ours, theirs, links = zip(*found, strict=True)
    starts = (np.append(0, np.cumsum(np.concatenate(lengths))) for lengths in (ours, theirs))
    joined = Links._make(map(np.concatenate, zip(*links, strict=True)))
    return Learnt(np.concatenate(rows), next(starts), next(starts), joined)


def _learn_part(
    base: Tokens, place: int, target: Tokens, paired: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray, Links]:
    """The pairs' rows, their lengths on both sides, and their links."""
    segments, versions = np.nonzero(paired.T)
    rows, pooled = versions * target.segments + segments, paired.sum(axis=0)
    weights = 1 / np.maximum(pooled, 1)
    ours = _Side(base, place * base.segments + np.arange(base.segments), 1.0 * (pooled > 0))
    theirs = _Side(target, rows, weights[segments])
    tables = _Tables(ours, theirs, segments, weights)
    sizes = (tables.pairs.passage_offsets[-1], len(theirs.words))
    links = Links(*(np.zeros(size, kind) for size in sizes for kind in (np.int32, np.float32)))
    # Threads never share a segment, and so never a cell.
    reach = np.linspace(
        segments.min(initial=base.segments), segments.max(initial=0) + 1, _CHUNKS + 1
    )
    edges = np.searchsorted(segments, reach).tolist()
    counts = tables.first_counts
    for number, (in_order, own_share) in enumerate(_PASSES):
        odds = tables.odds(counts, own_share, settled=number > 3)
        counts = np.zeros(len(counts), np.float32)
        work = [
            partial(run_pass, tables.pairs, odds, *part, in_order, counts, links)
            for part in pairwise(edges)
        ]
        list(in_parallel(work, _CHUNKS))
        counts *= tables.weights
    return rows, ours.lengths[segments], theirs.lengths, links


class _Tables:
    def __init__(
        self, ours: _Side, theirs: _Side, segments: np.ndarray, weights: np.ndarray
    ) -> None:
        self._ours, self._theirs, width = ours, theirs, len(theirs.keys)
        word_segments = np.repeat(segments, theirs.lengths)
        slots, of_word, uses = np.unique(word_segments * width + theirs.words, False, True, True)
        slot_segments = slots // width
        slot_starts = np.searchsorted(slot_segments, np.arange(len(weights) + 1))
        self.pairs = Pairs(
            base_starts=ours.starts,
            table_starts=np.concatenate([[0], np.cumsum(np.diff(slot_starts) * ours.lengths)]),
            passage_segments=segments,
            passage_starts=theirs.starts,
            passage_offsets=np.concatenate([[0], np.cumsum(ours.lengths[segments])]),
            slots=of_word - slot_starts[word_segments],
            base_pauses=ours.pauses,
            target_pauses=theirs.pauses,
        )
        sizes = ours.lengths[slot_segments]
        places = ranges(ours.starts[slot_segments], sizes)
        self._base, self._target = ours.words[places], np.repeat(slots % width, sizes)
        keys, self._pairs = np.unique(self._base * width + self._target, return_inverse=True)
        self._alike = _likeness(ours, theirs, keys // width, keys % width)[self._pairs]
        self.weights = np.repeat(weights[slot_segments], sizes).astype(np.float32)
        self._uses = np.repeat(uses, sizes) * self.weights
        # With no other evidence, content goes with content and grammar with grammar.
        self._kindred = 1.6 - 1.5 * np.abs(ours.content[self._base] - theirs.content[self._target])
        self.first_counts = self._kindred * self._uses / np.repeat(sizes + 1, sizes)

    def odds(self, counts: np.ndarray, own_share: float, *, settled: bool) -> Odds:
        ours, theirs, left_out = self._ours, self._theirs, 1 - own_share
        together = (np.bincount(self._pairs, counts)[self._pairs] - left_out * counts).clip(0)
        together = together * together / (together + 0.05) + self._alike
        our_counts = ours.counts[self._base] - left_out
        their_counts = theirs.counts[self._target] - left_out * self._uses
        forward = (together / theirs.shares[self._target] + _SMOOTHING * self._kindred) / (
            our_counts + _SMOOTHING
        )
        backward = (together / ours.shares[self._base] + _SMOOTHING * self._kindred) / (
            their_counts.clip(0) + _SMOOTHING
        )
        alone = (
            side.alone(np.bincount(words, counts, len(side.keys)))
            if settled
            else np.full(len(side.words), _USUALLY_ALONE, np.float32)
            for side, words in ((ours, self._base), (theirs, self._target))
        )
        return Odds(forward.astype(np.float32), backward.astype(np.float32), *alone)


def _likeness(ours: _Side, theirs: _Side, base: np.ndarray, target: np.ndarray) -> np.ndarray:
    """What it is worth, as a count, that two words are spelt alike in any script."""
    spelt = [
        np.array(
            [word if is_ideographic(word) else romanised(word) for word in side.examples], object
        )
        for side in (ours, theirs)
    ]
    sounds = [skeleton(word)[:2] for words in spelt for word in words]
    sounds = np.split(np.unique(sounds, return_inverse=True)[1], [len(ours.keys)])
    near = np.flatnonzero(sounds[0][base] == sounds[1][target])
    one, other = spelt[0][base[near]].tolist(), spelt[1][target[near]].tolist()
    similarity = cpdist(one, other, scorer=Indel.normalized_similarity)
    long = np.array(
        [min(len(a), len(b)) > 3 or a == b for a, b in zip(one, other, strict=True)], bool
    )
    alike = np.zeros(len(base))
    alike[near] = _ALIKE * long * (2 * similarity - 1).clip(0)
    return alike
