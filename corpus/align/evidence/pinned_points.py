"""Evidence from the points that a route should pass through."""

import numpy as np

from ..core.lattice import Lattice
from ..learning.text_pair import TextPair
from .support import Support

_FORBIDDEN = -1e4


def pins(pair: TextPair, lattice: Lattice) -> Support:
    if pair.pins is None:
        return Support()
    units, positions, (wall_unit, wall_position), cost = pair.pins
    (start, end), (first, last) = lattice.edge_units, lattice.edge_positions
    bounded = np.concatenate([[0], positions, [np.inf]])
    early = first < bounded[np.searchsorted(units, start, side="right")]
    late = last > bounded[np.searchsorted(units, end) + 1]
    before = (end <= wall_unit) & (last <= wall_position)
    after = (start >= wall_unit) & (first >= wall_position)
    return Support(cost * (early | late) + _FORBIDDEN * ~(before | after))
