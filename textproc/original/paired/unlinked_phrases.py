"""Runs of words that lack links, and the evidence that each truly has no counterpart."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ....corpus.runtime.compiled import compiled
from .pairing import ANCHORED, Pairing, Standing, Strand

# What it costs, in log odds, to begin or end a phrase at a pause and elsewhere.
_AT_A_PAUSE, _MID_CLAUSE = 0.1, 0.7
# So that an unlinked word joins a phrase, even if it says nothing by itself.
_JOINING = 0.15
# How strongly a word without a counterpart is linked all the same: with content, and without.
_BY_CHANCE = (0.06, 0.25)
_NEAR_ANCHORS, _FAR_ANCHORS = 3, 7


def against_a_counterpart(strand: Strand, reach: float) -> np.ndarray:
    """For each word, the log of how much likelier its link or lack of one is if it has none."""
    linkable = strand.linkable * np.float32(reach)
    chance = _BY_CHANCE[1] + (_BY_CHANCE[0] - _BY_CHANCE[1]) * strand.content
    chance = np.minimum(chance, linkable / 2)
    if_linked, if_not = np.log(chance / linkable), np.log((1 - chance) / (1 - linkable))
    return strand.linked * if_linked + (1 - strand.linked) * if_not


@compiled
def _best_runs(scores: np.ndarray, pauses: np.ndarray, starts: np.ndarray) -> np.ndarray:
    """Which words lie in a phrase, by the Viterbi algorithm over each row."""
    inside = np.zeros(len(scores), np.bool_)
    switched = np.zeros((len(scores), 2), np.bool_)
    for row in range(len(starts) - 1):
        without, within, cost = 0.0, -np.inf, _AT_A_PAUSE
        for word in range(starts[row], starts[row + 1]):
            switched[word, 0], switched[word, 1] = within - cost > without, without - cost > within
            without, within = max(without, within - cost), max(within, without - cost)
            within += scores[word]
            cost = _AT_A_PAUSE if pauses[word] else _MID_CLAUSE
        state = within - cost > without
        for word in range(starts[row + 1] - 1, starts[row] - 1, -1):
            inside[word] = state
            state ^= switched[word, 1 if state else 0]
    return inside


def _running(values: np.ndarray) -> np.ndarray:
    return np.append(0, np.cumsum(values, dtype=np.float64))


def _slack(strand: Strand) -> np.ndarray:
    """The running sum of what has no link, and so might stand for anything."""
    return _running(strand.bulk * (1 - strand.linked) * (0.3 + 0.7 * strand.content))


@dataclass(frozen=True, eq=False)
class Phrases:
    """The candidates of one side. Each lies within one row, from `starts` up to `stops`."""

    pairing: Pairing
    of_base: bool
    rows: np.ndarray
    starts: np.ndarray
    stops: np.ndarray
    against: np.ndarray  # the sum of its words' evidence

    @property
    def own(self) -> Strand:
        return self.pairing.base if self.of_base else self.pairing.version

    @property
    def other(self) -> Strand:
        return self.pairing.version if self.of_base else self.pairing.base

    @cached_property
    def whole(self) -> np.ndarray:
        return self.own.standing[self.rows] == Standing.ALONE

    @cached_property
    def segments(self) -> np.ndarray:
        return self.own.segments[self.rows]

    def total(self, of_words: np.ndarray) -> np.ndarray:
        sums = _running(of_words)
        return sums[self.stops] - sums[self.starts]

    @cached_property
    def bulk(self) -> np.ndarray:
        return self.total(self.own.bulk)

    @cached_property
    def _flanks(self) -> tuple[np.ndarray, np.ndarray]:
        """Anchors on both strands: by phrase, before and after it, and the nearest first."""
        own, other = self.own, self.other
        anchors = np.flatnonzero(_is_anchor(own))
        partners = np.concatenate([[-1], own.partners[anchors], [len(other.keys)]])
        anchors = np.concatenate([[-1], anchors, [len(own.keys)]])
        steps = np.arange(_FAR_ANCHORS)
        before = np.searchsorted(anchors, self.starts)[:, None] - 1 - steps
        after = np.searchsorted(anchors, self.stops)[:, None] + steps
        chosen = np.stack([before, after], axis=1).clip(0, len(anchors) - 1)
        return anchors[chosen], partners[chosen].clip(-1, len(other.keys))

    @cached_property
    def gaps(self) -> np.ndarray:
        """Where its counterpart would stand: two stretches of the other strand, without anchors."""
        size = len(self.other.keys)
        anchors = np.concatenate([[-1], np.flatnonzero(_is_anchor(self.other)), [size]])
        before, after = self._flanks[1][:, :, 0].T
        following = anchors[np.searchsorted(anchors, before, "right").clip(0, len(anchors) - 1)]
        preceding = anchors[(np.searchsorted(anchors, after) - 1).clip(0)]
        return np.array([[before + 1, following], [preceding + 1, after]]).clip(0, size)

    def _shortfall(self, surplus: np.ndarray, variance: np.ndarray) -> np.ndarray:
        """The log odds that the other side is shorter by this phrase, and not by chance."""
        return np.arcsinh(self.bulk * (surplus - self.bulk / 2) / variance)

    def _by_passages(self) -> dict[str, np.ndarray]:
        pairing, sign = self.pairing, 1 if self.of_base else -1
        base, version = pairing.base, pairing.version
        judged = base.standing != Standing.UNJUDGED
        ours, rows = base.by_row(base.bulk), version.by_row(version.bulk)
        theirs = rows[version.additions < 0]
        with_additions = np.bincount(version.segments, rows, len(ours))
        surplus = _running(sign * (ours - with_additions) * judged)
        room = _running(np.minimum(ours, with_additions))
        at = self.segments
        first, stop = (at - 1).clip(0), (at + 2).clip(0, len(ours))
        here = (ours[at] + theirs[at]) / 2 + 2
        return {
            "shorter passage": self._shortfall(sign * (ours - theirs)[at], pairing.spread * here),
            "shorter than others": self._shortfall(
                sign * (pairing.others_bulk - theirs)[at], pairing.others_spread * here
            ),
            "shorter with neighbours": self._shortfall(
                surplus[stop] - surplus[first],
                pairing.spread * (room[stop] - room[first] + self.bulk / 2 + 2),
            ),
        }

    def _by_anchors(self) -> dict[str, np.ndarray]:
        own, other = self.own, self.other
        anchors, partners = self._flanks
        our_slack, their_slack = _slack(own), _slack(other)
        slack = our_slack[self.stops] - our_slack[self.starts]
        opposite = (their_slack[self.gaps[:, 1]] - their_slack[self.gaps[:, 0]]).clip(0)
        ours = anchors[:, :, _NEAR_ANCHORS - 1].clip(0)
        near = partners[:, :, :_NEAR_ANCHORS].clip(0)
        nearby = their_slack[near.max(axis=(1, 2))] - their_slack[near.min(axis=(1, 2))]
        beside = our_slack[ours[:, 1]] - our_slack[ours[:, 0]] - slack
        our_bulk = _running(own.bulk * own.by_word(own.standing != Standing.UNJUDGED))
        their_bulk = _running(other.bulk * other.by_word(other.standing != Standing.UNJUDGED))
        drift = np.median(our_bulk[anchors.clip(0)] - their_bulk[partners.clip(0)], axis=2)
        span = our_bulk[ours[:, 1]] - our_bulk[ours[:, 0]]
        return {
            "slack": np.log(slack + 0.5),
            "slack opposite": opposite.max(axis=0) / (opposite.max(axis=0) + slack + 0.1),
            "slack nearby": nearby / (nearby + slack + 0.1),
            "slack beside": beside / (beside + slack + 0.1),
            "drift": self._shortfall(drift[:, 1] - drift[:, 0], self.pairing.spread * (span + 6)),
        }

    @cached_property
    def evidence(self) -> dict[str, np.ndarray]:
        own = self.own
        opens = (self.starts == own.starts[self.rows]) | own.pauses[self.starts - 1]
        return {
            "prior": np.ones(len(self.rows)),
            "words": np.arcsinh(self.against),
            "linked": self.total(own.linked * own.content) / (self.total(own.content) + 0.1),
            "pauses": opens.astype(float) + own.pauses[self.stops - 1],
            **self._by_passages(),
            **self._by_anchors(),
        }


def _is_anchor(strand: Strand) -> np.ndarray:
    return (strand.partners >= 0) & (strand.linked >= ANCHORED)


def phrases_of(pairing: Pairing, *, of_base: bool) -> Phrases:
    strand = pairing.base if of_base else pairing.version
    against = against_a_counterpart(strand, pairing.reach)
    inside = _best_runs(against + _JOINING * (1 - strand.linked), strand.pauses, strand.starts)
    standing = strand.by_word(strand.standing)
    inside = np.where(standing == Standing.PAIRED, inside, standing == Standing.ALONE)
    new_row = np.zeros(len(inside) + 1, np.bool_)
    new_row[strand.starts] = True
    before, after = np.append(False, inside), np.append(inside, False)
    starts = np.flatnonzero(after & (new_row | ~before))
    stops = np.flatnonzero(before & (new_row | ~after))
    rows, sums = np.searchsorted(strand.starts, starts, "right") - 1, _running(against)
    return Phrases(pairing, of_base, rows, starts, stops, sums[stops] - sums[starts])
