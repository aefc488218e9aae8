"""Cutting a running text to fit the base's segments."""

from dataclasses import dataclass, replace

import numpy as np

from ..core.breaks import Mark
from ..core.decoding import Scores, best_route, even_scores
from ..core.drifts import straightened
from ..core.guide import find_guide
from ..core.lattice import Lattice, Shapes
from ..core.placement import Placement
from ..core.route import Guide, Route
from ..core.search import Corridor, Found, SearchArea, along, around
from ..evidence.evidence_weights import weights_in
from ..evidence.weighing import chance_of_belonging, weigh
from ..learning.cognates import cognates
from ..learning.text_pair import TextPair
from ..rounds import Round, likelier_links, run_rounds

# One segment, or two that share their text.
SHAPES = Shapes(units=2)

# Priors, as natural logarithms.
SHARING = -9.0
ADDED_WORD = -0.04
_LINK = 2.5
_OMITTED_UNIT = -0.7
_OMITTING, _ADDING = -6.0, -8.0
_FAIR_SWITCHING = 3.0

_LEAST_LOG_CHANCE = -10.0
_SETTLING_WORDS = 7
# By its mark: how often a cut inside a sentence is wrong, however well the words bear it out.
_MISCUT = np.array([0.06, 0.03, 0.04, 0.015, 0.025, 0, 0, 0])


def place_running(pair: TextPair, peer: Placement | None = None) -> Placement:
    """Align by clauses, from nothing but the two texts, or by way of a version that is placed."""
    if peer is None:
        guide = find_guide(pair.base.stream, pair.target, pair.cognates)
    else:
        onward = find_guide(peer.stream, pair.target, cognates(peer.stream, pair.target))
        guide = Guide(pair.base.bounds[peer.route.units], onward.highest(peer.route.positions))
    rough = np.round(guide.highest(pair.base.bounds)).astype(np.int64)
    rough[0] = 0
    pair = pair.learn(Route(np.arange(len(rough)), rough), np.ones(len(pair.base)), roughly=True)
    # A guide shows which words go together, but not where links end.
    rounds = [_AlongGuide(guide), *[_ByClauses(roughly=True)] * 2]
    return run_rounds(replace(pair, route=None), None, rounds)


def improve_running(pair: TextPair, start: Placement, *, roughly: bool = False) -> Placement:
    return run_rounds(pair, start, [_ByClauses(roughly)])


def settle_running(pair: TextPair, start: Placement) -> Placement:
    """Let each boundary move by a few words, for where the punctuation misleads."""
    return run_rounds(replace(pair, meanings=None), start, [_ByWords(start)])


def sharing_costs(pair: TextPair, lattice: Lattice, cost: float) -> np.ndarray:
    """For each link of a lattice with these SHAPES."""
    costs = np.zeros((len(pair.base), SHAPES.units), np.float32)
    # The base's words would vouch for a segment that it lacks, if the two shared a link.
    lacking = np.diff(pair.base.bounds) == 0
    costs[:, 1] = cost * np.where(lacking | np.roll(lacking, -1), 5, 1)
    return np.repeat(costs.ravel(), np.diff(lattice.edges.group_starts))


class _Running(Round):
    shapes = SHAPES
    weights = "running"

    def priors(self, pair: TextPair, lattice: Lattice) -> Scores:
        return even_scores(lattice)._replace(
            edges=sharing_costs(pair, lattice, SHARING) + _LINK,
            omissions=np.full(len(pair.base), _OMITTED_UNIT),
            additions=ADDED_WORD * np.diff(lattice.band.cuts),
            omitting=_OMITTING,
            adding=_ADDING,
        )


@dataclass
class _AlongGuide(_Running):
    guide: Guide

    def area(self, pair: TextPair) -> SearchArea:
        corridor = along(self.guide, pair.base, 100)
        return SearchArea(pair.target.clause_starts, corridor, spare_cuts=1, widening=80)

    def conclude(self, pair: TextPair, found: Found) -> Placement:
        return _without_bias(pair, found)


@dataclass
class _ByClauses(_Running):
    roughly: bool = False

    def area(self, pair: TextPair) -> SearchArea:
        assert pair.route is not None
        corridor = around(pair.route, pair.base, 50)
        if straight := straightened(pair.route, pair.base):
            corridor |= along(straight, pair.base, 50)
        cuts = np.union1d(pair.target.clause_starts, pair.route.positions)
        return SearchArea(cuts, corridor, spare_cuts=1, widening=80)

    def conclude(self, pair: TextPair, found: Found) -> Placement:
        lattice, scores = likelier_links(found, _LEAST_LOG_CHANCE)
        scores = weigh(pair, lattice, weights_in("running_closely"), scores)
        return _without_bias(pair, Found(best_route(lattice, scores), lattice, scores))


@dataclass
class _ByWords(_Running):
    earlier: Placement

    def area(self, pair: TextPair) -> SearchArea:
        lowest, highest = self.earlier.route.limits()
        corridor = Corridor(lowest - _SETTLING_WORDS, highest + _SETTLING_WORDS)
        return SearchArea(np.arange(len(pair.target) + 1), corridor)

    def conclude(self, pair: TextPair, found: Found) -> Placement:
        # The earlier confidence weighed rivals further off.
        sure = np.minimum(found.confidence(), self.earlier.confidence)
        for edges in found.route.extents():
            kinds = pair.target.kinds[edges]
            sure *= 1 - np.where(kinds < len(Mark), _MISCUT[kinds % len(Mark)], 0)
        return Placement(pair.target, found.route, sure * chance_of_belonging(pair, found.route))


def _without_bias(pair: TextPair, found: Found) -> Placement:
    """The route leans toward linking, as free renderings are common. Its confidence does not.

    So a link with nothing to show for itself is doubted.
    """
    fair = found.scores._replace(edges=found.scores.edges - _LINK, switching=_FAIR_SWITCHING)
    return Placement(pair.target, found.route, found._replace(scores=fair).confidence())
