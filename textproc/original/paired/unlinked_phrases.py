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
_SUSPECTED = 0.45
# A phrase is apt to take in a word or two that do have a counterpart.
_LACKING = 0.65
# How strongly a word without a counterpart is linked all the same: with content, and without.
# The edges of a phrase are drawn strictly. Inside it, weak links that strayed there are forgiven.
_AT_THE_EDGES, _INSIDE, _WARY = (0.06, 0.25), (0.15, 0.35), 1.5
_LONG, _OVERHANG, _REST, _PAID = 6, 2, 3, 0.9
_NEAR_AN_EDGE = 8
_NEAR_ANCHORS, _FAR_ANCHORS = 3, 7


def _against_a_counterpart(
    strand: Strand, reach: float, by_chance: tuple[float, float], linked: np.ndarray
) -> np.ndarray:
    """For each word, the log of how much likelier its link or lack of one is if it has none."""
    linkable = strand.linkable * np.float32(reach)
    chance = np.minimum(by_chance[1] + (by_chance[0] - by_chance[1]) * strand.content, linkable / 2)
    if_linked, if_not = np.log(chance / linkable), np.log((1 - chance) / (1 - linkable))
    return linked * if_linked + (1 - linked) * if_not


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
    """What has no link, and so might stand for anything."""
    return strand.bulk * (1 - strand.linked) * (0.3 + 0.7 * strand.content)


def _by_segment(strand: Strand, of_words: np.ndarray) -> np.ndarray:
    return np.bincount(strand.segments, strand.by_row(of_words))


def _surplus(pairing: Pairing, *, of_base: bool) -> tuple[np.ndarray, np.ndarray]:
    """By segment, how much longer one side is than the other, and the variance of that."""
    version = pairing.version
    ours, theirs = pairing.usual_bulk, version.by_row(version.bulk)[version.additions < 0]
    room = ((ours + theirs) / 2 + 2) * pairing.looseness
    if of_base:
        # The other versions show best how long a full rendering is. But they may all add.
        return pairing.others_bulk - theirs, pairing.others_spread * room
    return theirs - ours, pairing.spread * room


@dataclass(frozen=True, eq=False)
class Phrases:
    """The candidates of one side. Each lies within one row, from `starts` up to `stops`."""

    pairing: Pairing
    of_base: bool
    rows: np.ndarray
    starts: np.ndarray
    stops: np.ndarray
    of_words: np.ndarray  # the evidence of each word of the strand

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

    @cached_property
    def trimmed(self) -> tuple[np.ndarray, np.ndarray]:
        """Starts and stops, moved to the edges of a clause that lie a word or two away."""
        breaks = np.flatnonzero(np.append(True, self.own.pauses))
        first = breaks[np.searchsorted(breaks, self.starts)]
        last = breaks[np.searchsorted(breaks, self.stops, "right") - 1]
        is_long = self.stops - self.starts >= _LONG
        starts = np.where(is_long & (first - self.starts <= _OVERHANG), first, self.starts)
        stops = np.where(is_long & (self.stops - last <= _OVERHANG), last, self.stops)
        # It takes in the rest of its clause, if the other side is too short to hold even that.
        opening = breaks[np.searchsorted(breaks, starts, "right") - 1]
        closing = breaks[np.searchsorted(breaks, stops)]
        bulks, rest = _running(self.own.bulk), (closing - opening) - (stops - starts)
        surplus = _surplus(self.pairing, of_base=self.of_base)[0][self.segments]
        grows = (rest <= _REST) & (rest < stops - starts)
        grows &= surplus >= _PAID * (bulks[closing] - bulks[opening])
        grows &= (opening >= np.append(0, stops[:-1])) & (closing <= np.append(starts[1:], np.inf))
        return np.where(grows, opening, starts), np.where(grows, closing, stops)

    def total(self, of_words: np.ndarray) -> np.ndarray:
        sums = _running(of_words)
        return sums[self.stops] - sums[self.starts]

    @cached_property
    def against(self) -> np.ndarray:
        return self.total(self.of_words)

    def most(self, of_words: np.ndarray) -> np.ndarray:
        edges = np.column_stack([self.starts, self.stops]).ravel()
        return np.maximum.reduceat(np.append(of_words, 0), edges)[::2]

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

    @cached_property
    def _spread(self) -> np.ndarray:
        return self.pairing.spread * self.pairing.looseness[self.segments]

    def _shortfall(self, surplus: np.ndarray, variance: np.ndarray) -> np.ndarray:
        """The log odds that the other side is shorter by this phrase, and not by chance."""
        lacking = self.bulk * _LACKING
        return np.arcsinh(lacking * (surplus - lacking / 2) / variance)

    def _by_passages(self) -> dict[str, np.ndarray]:
        own, at, spread = self.own, self.segments, self._spread
        surplus, variance = _surplus(self.pairing, of_base=self.of_base)
        ours, theirs = (_by_segment(one, one.bulk) for one in (own, self.other))
        judged = self.pairing.base.standing != Standing.UNJUDGED
        balance, room = _running((ours - theirs) * judged), _running(np.minimum(ours, theirs))
        first, stop = (at - 1).clip(0), (at + 2).clip(0, len(ours))
        around = balance[stop] - balance[first]
        # What the other side has too much of, just before and just after this passage.
        added = (
            np.bincount(one.segments, one.by_row(one.bulk) * (one.additions >= 0))
            for one in (own, self.other)
        )
        spare = np.subtract(*added)[at]
        before, after = balance[first] - balance[at], balance[at + 1] - balance[stop] - spare
        to_start, to_end = (
            self.starts - own.starts[self.rows],
            own.starts[self.rows + 1] - self.stops,
        )
        moved = np.maximum(
            before / (1 + to_start / _NEAR_AN_EDGE), after / (1 + to_end / _NEAR_AN_EDGE)
        )
        our_slack, their_slack = (_by_segment(one, _slack(one))[at] for one in (own, self.other))
        strongest = np.zeros(len(own.segments))
        np.maximum.at(strongest, self.rows, self.against)
        shorter = self._shortfall(surplus[at], variance[at])
        other = self.other
        understood = _by_segment(other, other.linked * other.content)
        return {
            "shorter passage": shorter,
            "shorter than the others": self.pairing.foretold * shorter.clip(-1, 2),
            "made up by the shortfall": (surplus[at] / self.bulk).clip(-1, 1),
            "long passage": np.log(ours[at] - self.bulk + 5),
            "shorter with neighbours": self._shortfall(
                around, spread * (room[stop] - room[first] + self.bulk / 2 + 2)
            ),
            "legible opposite": understood[at] / (_by_segment(other, other.content)[at] + 0.1),
            "room next door": (moved / (self.bulk + 2)).clip(0, 1) ** 2,
            "lead": self.against.clip(0, 6) / (strongest[self.rows].clip(0, 6) + 1),
            "slack in the passage": np.log((our_slack + 1) / (their_slack + 1)),
        }

    def _by_anchors(self) -> dict[str, np.ndarray]:
        own, other = self.own, self.other
        anchors, partners = self._flanks
        our_slack, their_slack = _running(_slack(own)), _running(_slack(other))
        slack = our_slack[self.stops] - our_slack[self.starts]
        opposite = (their_slack[self.gaps[:, 1]] - their_slack[self.gaps[:, 0]]).clip(0)
        ours = anchors[:, :, _NEAR_ANCHORS - 1].clip(0)
        near = partners[:, :, :_NEAR_ANCHORS].clip(0)
        nearby = their_slack[near.max(axis=(1, 2))] - their_slack[near.min(axis=(1, 2))]
        our_bulk = _running(own.bulk * own.by_word(own.standing != Standing.UNJUDGED))
        their_bulk = _running(other.bulk * other.by_word(other.standing != Standing.UNJUDGED))
        drift = np.median(our_bulk[anchors.clip(0)] - their_bulk[partners.clip(0)], axis=2)
        surest = self.most(self.of_words * (0.3 + 0.7 * own.content))
        span = our_bulk[ours[:, 1]] - our_bulk[ours[:, 0]]
        return {
            "slack opposite": opposite.max(axis=0) / (opposite.max(axis=0) + slack + 0.1),
            "slack nearby": nearby / (nearby + slack + 0.1),
            "nothing opposite": surest * np.exp(-opposite.max(axis=0) - nearby / 2),
            "slack": slack,
            "unanswered": (1 - nearby / (slack + 0.1)).clip(0),
            "drift": self._shortfall(drift[:, 1] - drift[:, 0], self._spread * (span + 6)),
        }

    @cached_property
    def evidence(self) -> dict[str, np.ndarray]:
        own = self.own
        opens = (self.starts == own.starts[self.rows]) | own.pauses[self.starts - 1]
        return {
            "prior": np.ones(len(self.rows)),
            "words": np.arcsinh(self.against),
            "linked": self.total(own.linked * own.content) / (self.total(own.content) + 0.1),
            "surely aligned": np.interp(own.soundness[self.rows], (0.9, 1), (0, 1)),
            "literal": np.full(
                len(self.rows), np.interp(self.pairing.linked_share, (0.5, 1), (-1, 1))
            ),
            "pauses": opens.astype(float) + own.pauses[self.stops - 1],
            **self._by_passages(),
            **self._by_anchors(),
        }


def _is_anchor(strand: Strand) -> np.ndarray:
    return (strand.partners >= 0) & (strand.linked >= ANCHORED)


def phrases_of(pairing: Pairing, *, of_base: bool) -> Phrases:
    strand = pairing.base if of_base else pairing.version
    reach = pairing.reach[0 if of_base else 1]
    strictly = _against_a_counterpart(strand, reach, _AT_THE_EDGES, strand.linked)
    against = _against_a_counterpart(strand, reach, _INSIDE, strand.linked**_WARY)
    surplus, variance = _surplus(pairing, of_base=of_base)
    # Where the other side is plainly too short, even a link is less of an alibi.
    suspicion = np.interp(surplus / np.sqrt(variance), (1, 4), (0, _SUSPECTED))[strand.segments]
    scores = strictly + _JOINING * (1 - strand.linked) + strand.by_word(suspicion)
    inside = _best_runs(scores, strand.pauses, strand.starts)
    standing = strand.by_word(strand.standing)
    inside = np.where(standing == Standing.PAIRED, inside, standing == Standing.ALONE)
    new_row = np.zeros(len(inside) + 1, np.bool_)
    new_row[strand.starts] = True
    before, after = np.append(False, inside), np.append(inside, False)
    starts = np.flatnonzero(after & (new_row | ~before))
    stops = np.flatnonzero(before & (new_row | ~after))
    rows = np.searchsorted(strand.starts, starts, "right") - 1
    return Phrases(pairing, of_base, rows, starts, stops, against)
