"""Neighbouring passages that changed places. They leave no gap, so `moves` cannot see them."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.ndimage import maximum_filter1d

from ..core.breaks import Level, Mark
from ..core.lattice import Lattice, Shapes, band_between, lattice_in, lattice_of
from ..core.placement import Placement
from ..core.route import Route
from ..evidence.evidence_weights import weights_in
from ..evidence.weighing import link_scores
from ..learning.text_pair import TextPair

# In each of the two passages. A longer one leaves a gap.
_MOST_UNITS = 3
_MOST_SENTENCES = 40
# How many of a passage's best matches are tried.
_TRIED = 3
# Log odds: what the words must say for each link, and for the pair against the base's order.
_LEAST_WORDING = 2.0
_LEAST_GAIN = 4.5
# What it costs to leave another passage without its text, besides that link's own evidence.
_ROBBING = 4.0
# For each unit that the two passages hold beyond their first.
_FURTHER_UNIT = 0.5
# Where the route found no better than to omit one passage and add its text.
_CLOSING_GAPS = 2.5


class _Exchange(NamedTuple):
    """The base has its units from `units[0]` to `units[1]` first, and the target has them last."""

    gain: float
    units: tuple[int, int, int]
    positions: tuple[int, int, int]


def with_exchanges_undone(pair: TextPair, placement: Placement) -> Placement | None:
    """The target with such passages in the base's order, and a route; None if there are none."""
    exchanges = _apart(list(_Matches(pair, placement.route).exchanges()))
    if not exchanges:
        return None
    ranges, done = [], 0
    for start, middle, end in (exchange.positions for exchange in exchanges):
        ranges += [(done, start), (middle, end), (start, middle)]
        done = end
    stream = pair.target.rearranged([*ranges, (done, len(pair.target))])
    return Placement(stream, _rerouted(placement.route, exchanges), placement.confidence)


class _Matches:
    """What each run of base units would score with each run of sentences near its place."""

    def __init__(self, pair: TextPair, route: Route) -> None:
        self._units, self._route = len(pair.base), route
        whole = _passage_ends(pair, route)
        lattice = _lattice_around(pair, route, np.union1d(np.flatnonzero(whole), route.positions))
        self._groups = lattice.edges.group_starts
        self._starts, self._ends = lattice.edge_positions
        by_words, by_length = weights_in("alone"), {"length": 1.0}
        self._scores = link_scores(pair, lattice, by_words)
        borne_out = self._scores > _LEAST_WORDING
        self._scores += link_scores(pair, lattice, by_length)
        self._movable = borne_out & whole[self._starts] & whole[self._ends]
        self._links = lattice_of(route)
        self._link_worth = link_scores(pair, self._links, by_words | by_length).clip(0) + _ROBBING

    def exchanges(self) -> Iterator[_Exchange]:
        sizes = range(1, _MOST_UNITS + 1)
        for middle in range(1, self._units):
            earlier = [
                (middle - size, edge)
                for size in sizes[:middle]
                for edge in self._best(middle - size, middle)
            ]
            later = [
                (middle + size, edge)
                for size in sizes
                for edge in self._best(middle, middle + size)
            ]
            for (first, ours), (last, theirs) in product(earlier, later):
                if self._ends[theirs] != self._starts[ours]:
                    continue
                start, cut, end = map(
                    int, (self._starts[theirs], self._starts[ours], self._ends[ours])
                )
                gain = float(self._scores[ours] + self._scores[theirs])
                gain -= self._in_order(first, middle, last) + self._robbed(first, last, start, end)
                gain += _CLOSING_GAPS * self._has_gaps(first, last, start, end)
                gain -= _FURTHER_UNIT * (last - first - 2)
                if gain > _LEAST_GAIN:
                    yield _Exchange(gain, (first, middle, last), (start, cut, end))

    def _has_gaps(self, first: int, last: int, start: int, end: int) -> bool:
        units, positions = self._route
        inside = (units >= first) & (units <= last) & (positions >= start) & (positions <= end)
        return 0 in np.diff(units[inside]) and 0 in np.diff(positions[inside])

    def _robbed(self, first: int, last: int, start: int, end: int) -> float:
        """The worth of the links of other units that would lose most of their text."""
        (firsts, lasts), (starts, ends) = self._links.edge_units, self._links.edge_positions
        taken = np.minimum(ends, end) - np.maximum(starts, start) > (ends - starts) / 2
        return float(self._link_worth[taken & ((lasts <= first) | (firsts >= last))].sum())

    def _edges(self, first: int, last: int) -> np.ndarray:
        group = first * _MOST_UNITS + last - first - 1
        return np.arange(self._groups[group], self._groups[group + 1])

    def _best(self, first: int, last: int) -> list[int]:
        edges = self._edges(first, last)
        best = edges[np.argsort(-self._scores[edges], kind="stable")[:_TRIED]]
        return best[self._movable[best]].tolist()

    def _in_order(self, first: int, middle: int, last: int) -> float:
        """The most that the two passages score in the base's order, or one of them alone."""
        ours, theirs = self._edges(first, middle), self._edges(middle, last)
        sums = self._scores[ours, None] + self._scores[theirs]
        ordered = self._ends[ours, None] <= self._starts[theirs]
        alone = max(self._scores[ours].max(), self._scores[theirs].max())
        return float(sums.max(where=ordered, initial=alone))


def _passage_ends(pair: TextPair, route: Route) -> np.ndarray:
    """For each target position, whether a whole passage could end there.

    That is at a sentence's end, or at a line's where the units are lines. Where nearly all the
    passages are speeches or paragraphs, a sentence from inside one is no passage.
    """
    levels, marks = np.divmod(pair.base.stream.kinds[pair.base.bounds], len(Mark))
    by_lines = np.mean((levels == Level.LINE) & (marks < Mark.STOP)) > 0.3
    levels, marks = np.divmod(pair.target.kinds, len(Mark))
    ends = (marks >= Mark.STOP) | (levels >= (Level.LINE if by_lines else Level.BLOCK))
    usual = min(np.quantile(levels[route.positions], 0.2, method="lower"), Level.SPEECH)
    return ends & (levels >= usual)


def _lattice_around(pair: TextPair, route: Route, cuts: np.ndarray) -> Lattice:
    lowest, highest = route.limits()
    boundaries = np.arange(len(lowest))
    # Where one of the passages was taken for an addition, the route is off by the length of both.
    by_a_gap = maximum_filter1d(highest > lowest, 4 * _MOST_UNITS + 1)
    reach = np.where(by_a_gap, 2 * _MOST_UNITS, _MOST_UNITS)
    before = np.maximum(boundaries - reach, 0)
    after = np.minimum(boundaries + reach, boundaries[-1])
    # Beside a long addition the band would hold all of it.
    ours = pair.base.bounds * (len(pair.target) / max(len(pair.base.stream), 1))
    earliest = np.maximum(lowest[before], lowest - 2 * (ours - ours[before]))
    latest = np.minimum(highest[after], highest + 2 * (ours[after] - ours))
    return lattice_in(
        band_between(cuts, earliest, latest),
        pair.target.reach,
        pair.lengths.expected,
        Shapes(_MOST_UNITS, _MOST_SENTENCES),
    )


def _apart(exchanges: list[_Exchange]) -> list[_Exchange]:
    """The best ones that do not overlap or cross, in the base's order."""
    kept: list[_Exchange] = []
    for exchange in sorted(exchanges, reverse=True):
        if all(_precedes(one, exchange) or _precedes(exchange, one) for one in kept):
            kept.append(exchange)
    return sorted(kept, key=lambda exchange: exchange.units)


def _precedes(one: _Exchange, other: _Exchange) -> bool:
    return one.units[2] <= other.units[0] and one.positions[2] <= other.positions[0]


def _rerouted(route: Route, exchanges: list[_Exchange]) -> Route:
    """Through each pair of passages as they now stand, and as before elsewhere."""
    units, positions = route
    kept = np.ones(len(units), bool)
    points: set[tuple[int, int]] = set()
    for _, (first, middle, last), (start, cut, end) in exchanges:
        kept &= ((units <= first) & (positions <= start)) | ((units >= last) & (positions >= end))
        points |= {(first, start), (middle, start + end - cut), (last, end)}
    points.update(zip(units[kept].tolist(), positions[kept].tolist(), strict=True))
    return Route(*np.array(sorted(points), np.int64).T.copy())
