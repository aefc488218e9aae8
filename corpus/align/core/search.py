"""Searching a band, and widening it wherever the route meets its edge."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.ndimage import maximum_filter1d

from .decoding import Scores, best_route, confidences
from .lattice import Band, Lattice, band_between
from .route import Guide, Route
from .units import Units

_WIDENINGS = 3
_WIDENED_UNITS = 25

Weigh = Callable[[Band], tuple[Lattice, Scores]]


class Corridor(NamedTuple):
    """For each base boundary, the least and the greatest target position to consider."""

    lowest: np.ndarray
    highest: np.ndarray

    def __or__(self, other: "Corridor") -> "Corridor":
        return Corridor(
            np.minimum(self.lowest, other.lowest), np.maximum(self.highest, other.highest)
        )


class SearchArea(NamedTuple):
    """The target positions at which a link may end, and how far from a route to look."""

    cuts: np.ndarray
    corridor: Corridor
    spare_cuts: int = 0  # to each side of the corridor
    widening: int = 0  # in words, where the route meets the edge


class Found(NamedTuple):
    route: Route
    lattice: Lattice
    scores: Scores

    def confidence(self, *, exact: bool = False) -> np.ndarray:
        return confidences(self.lattice, self.scores, self.route, exact=exact)


def along(guide: Guide, base: Units, words: float) -> Corridor:
    """The corridor that reaches so many words from a guide, in either text."""
    return Corridor(
        guide.lowest(base.bounds - words / 2) - words / 2,
        guide.highest(base.bounds + words / 2) + words / 2,
    )


def around(route: Route, base: Units, words: float) -> Corridor:
    return along(base.guide_along(route), base, words) | Corridor(*route.limits())


def search(weigh: Weigh, area: SearchArea) -> Found:
    cuts, corridor, spare, step = area
    found = None
    for widening in range(_WIDENINGS + 1):
        band = band_between(cuts, *corridor, spare)
        lattice, scores = weigh(band)
        found = Found(best_route(lattice, scores), lattice, scores)
        lowest, highest = found.route.limits()
        on_edge = (lowest <= cuts[band.low]) & (band.low > 0)
        on_edge |= (highest >= cuts[band.high]) & (band.high < len(cuts) - 1)
        if not step or not on_edge.any():
            break
        more = maximum_filter1d(on_edge.astype(np.int64), _WIDENED_UNITS) * step * 2**widening
        corridor = Corridor(corridor.lowest - more, corridor.highest + more)
    assert found is not None
    return found
