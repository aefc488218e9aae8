"""Points that a route should pass through, because the scholar has confirmed a link there."""

from typing import NamedTuple

import numpy as np

from .lattice import Lattice
from .search import Corridor

# For each link on the wrong side of a pin. It can be outweighed, as the passage may have moved.
_CONTRADICTING = -15.0
_FORBIDDEN = -1e4


class Pins(NamedTuple):
    """Base boundaries and target positions, both rising. No link may cross the `wall`."""

    units: np.ndarray
    positions: np.ndarray
    wall: tuple[int, int]

    def widen(self, corridor: Corridor) -> Corridor:
        lowest = corridor.lowest.astype(np.float64)
        highest = corridor.highest.astype(np.float64)
        np.minimum.at(lowest, self.units, self.positions)
        np.maximum.at(highest, self.units, self.positions)
        return Corridor(lowest, highest)

    def scores(self, lattice: Lattice) -> np.ndarray:
        (start, end), (first, last) = lattice.edge_units, lattice.edge_positions
        bounded = np.concatenate([[0], self.positions, [np.inf]])
        early = first < bounded[np.searchsorted(self.units, start, side="right")]
        late = last > bounded[np.searchsorted(self.units, end) + 1]
        unit, position = self.wall
        before, after = (end <= unit) & (last <= position), (start >= unit) & (first >= position)
        return _CONTRADICTING * (early | late) + _FORBIDDEN * ~(before | after)
