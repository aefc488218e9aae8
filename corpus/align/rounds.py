"""The loop that every mode runs: learn from the last route, weigh the links, and search."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import partial

import numpy as np

from ..runtime.memory import give_back
from .core.decoding import Scores, log_chances
from .core.lattice import Band, Lattice, Shapes, lattice_in
from .core.placement import Placement
from .core.route import Route
from .core.search import Found, SearchArea, search
from .evidence.evidence_weights import Column, weights_in
from .evidence.weighing import weigh
from .learning.text_pair import TextPair


class Round(ABC):
    """What a mode says about one round. The pair that it is shown holds the last route."""

    shapes: Shapes
    weights: Column
    roughly: bool = False  # whether a long work is learnt from a sample of its links
    given: Route | None = None  # its links are candidates, however unlikely

    @abstractmethod
    def area(self, pair: TextPair) -> SearchArea: ...

    @abstractmethod
    def priors(self, pair: TextPair, lattice: Lattice) -> Scores:
        """What links, cuts and gaps score before any evidence."""

    @abstractmethod
    def conclude(self, pair: TextPair, found: Found) -> Placement:
        """The route to keep, and how sure it is."""


def run_rounds(pair: TextPair, start: Placement | None, rounds: Iterable[Round]) -> Placement:
    """With no `start`, the first round goes by what the pair knows already."""
    placement = start
    for one in rounds:
        if placement is not None:
            pair = pair.learn(placement.route, placement.confidence, roughly=one.roughly)
        give_back()
        placement = one.conclude(pair, search_round(pair, one))
    assert placement is not None
    return placement


def search_round(pair: TextPair, one: Round) -> Found:
    area = one.area(pair)
    if pair.pins:
        cuts = np.union1d(area.cuts, pair.pins.positions)
        area = area._replace(cuts=cuts, corridor=pair.pins.widen(area.corridor))
    return search(partial(_weighed, pair, one), area)


def likelier_links(found: Found, least_log_chance: float) -> tuple[Lattice, Scores]:
    """So few that they can be weighed again, by evidence that is too slow for a whole band."""
    likely = log_chances(found.lattice, found.scores) > least_log_chance
    return found.lattice.keeping(likely), found.scores._replace(edges=found.scores.edges[likely])


def _weighed(pair: TextPair, one: Round, band: Band) -> tuple[Lattice, Scores]:
    lattice = lattice_in(band, pair.target.reach, pair.lengths.expected, one.shapes, one.given)
    return lattice, weigh(pair, lattice, weights_in(one.weights), one.priors(pair, lattice))
