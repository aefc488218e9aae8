"""Points that a route should pass through, as where the scholar has confirmed a link."""

from typing import NamedTuple

import numpy as np

from .search import Corridor


class Pins(NamedTuple):
    """Base boundaries and target positions, both rising. No link may cross the `wall`."""

    units: np.ndarray
    positions: np.ndarray
    wall: tuple[int, int] = (0, 0)
    # For each link on the wrong side of a pin. It can be outweighed, as the passage may have moved.
    cost: float = -15.0

    def widen(self, corridor: Corridor) -> Corridor:
        lowest = corridor.lowest.astype(np.float64)
        highest = corridor.highest.astype(np.float64)
        np.minimum.at(lowest, self.units, self.positions)
        np.maximum.at(highest, self.units, self.positions)
        return Corridor(lowest, highest)
