"""Checking a keyed text against its words, for shifted numbering and miscut passages."""

import numpy as np

from ..core.breaks import Mark
from ..core.decoding import Scores, confidences, even_scores
from ..core.guide import find_guide
from ..core.lattice import Lattice
from ..core.placement import Placement
from ..core.route import Route
from ..core.search import Corridor, Found, SearchArea, along, around
from ..evidence.weighing import chance_of_belonging
from ..learning.text_pair import TextPair
from ..rounds import Round, run_rounds
from .running import ADDED_WORD, SHAPES, SHARING, sharing_costs

# Priors, as natural logarithms: for ending a link at another key's end, and where no key ends.
_SHIFT, _RECUT = -2.0, -12.0
# On top of the cost of any recut, by the mark at which it falls.
_BY_MARK = np.array([-6.0, -3.0, -2.0, -1.0, -1.0, 0.0, 0.0, 0.0])
_DROPPING_A_PASSAGE = -8.0
# A word across the boundary is more often the translator's own order than a miscut.
_FEW_WORDS = 1
_SLIGHT_RECUT = -10.0
# Only a long stretch that nothing else has, such as a second ending, is set apart as an addition.
_ADDING = -12.0


def check_keys(pair: TextPair, given: Route, earlier: Placement | None, *, mend: bool) -> Placement:
    """The given route with its confidence, or with `mend` a better one where the words insist."""
    if earlier is None:
        guide = find_guide(pair.base.stream, pair.target, pair.cognates)
        first = _ByKeys(given, along(guide, pair.base, 0), _RECUT, mend=mend, roughly=True)
        return run_rounds(pair, Placement(pair.target, given, np.ones(len(pair.base))), [first])
    # A version that often divides its passages otherwise is believed more readily.
    habit = np.isin(earlier.route.positions, given.positions, invert=True).mean()
    recut = _RECUT + min(1.8 * np.log1p(500 * habit), -_RECUT / 2)
    again = _ByKeys(given, around(earlier.route, pair.base, 40), recut, mend=mend, roughly=False)
    return run_rounds(pair, earlier, [again])


class _ByKeys(Round):
    shapes = SHAPES
    weights = "keyed"

    def __init__(
        self, given: Route, elsewhere: Corridor, recut: float, *, mend: bool, roughly: bool
    ) -> None:
        self.given = self._keys = given
        self.roughly = roughly
        self._elsewhere, self._recut, self._mend = elsewhere, recut, mend

    def area(self, pair: TextPair) -> SearchArea:
        corridor = around(self._keys, pair.base, 40) | self._elsewhere
        # A passage that the scholar placed can only be in the wrong row, and is not cut.
        cuts = pair.target.clause_starts if self._mend else np.unique(self._keys.positions)
        return SearchArea(cuts, _to_neighbours(corridor, pair.target.piece_starts), spare_cuts=1)

    def priors(self, pair: TextPair, lattice: Lattice) -> Scores:
        starts, ends = self._keys.extents()
        # A key that the base lacks may be only another number for one of its passages.
        must_stay = (ends > starts) & (np.diff(pair.base.bounds) > 0)
        return even_scores(lattice)._replace(
            edges=sharing_costs(pair, lattice, SHARING + _RECUT),
            nodes=self._cut_costs(pair, lattice),
            omissions=np.where(must_stay, _DROPPING_A_PASSAGE, 0.0),
            additions=ADDED_WORD * np.diff(lattice.band.cuts),
            adding=_ADDING,
        )

    def conclude(self, pair: TextPair, found: Found) -> Placement:
        route = found.route if self._mend else self._keys
        sure = confidences(found.lattice, found.scores, route, exact=False)
        # A key that covers more segments than any candidate has no rival to be weighed against.
        sizes = np.diff(route.units)
        sure[np.repeat(sizes, sizes) > SHAPES.units] = 1.0
        return Placement(pair.target, route, sure * chance_of_belonging(pair, route))

    def _cut_costs(self, pair: TextPair, lattice: Lattice) -> np.ndarray:
        lowest, highest = (limit[lattice.node_units] for limit in self._keys.limits())
        positions = lattice.node_positions
        by_mark = _BY_MARK[pair.target.kinds[positions] % len(Mark)]
        slight = np.minimum(np.abs(positions - lowest), np.abs(positions - highest)) <= _FEW_WORDS
        anew = self._recut + by_mark + _SLIGHT_RECUT * slight
        costs = np.where(np.isin(positions, self._keys.positions), _SHIFT, anew)
        costs = np.where((lowest < positions) & (positions < highest), by_mark, costs)
        costs[(positions == lowest) | (positions == highest)] = 0.0
        return costs


def _to_neighbours(corridor: Corridor, starts: np.ndarray) -> Corridor:
    below = np.searchsorted(starts, corridor.lowest, side="right") - 1
    above = np.searchsorted(starts, corridor.highest)
    return Corridor(starts[below.clip(0)], starts[above.clip(0, len(starts) - 1)])
