"""Evidence from punctuation and layout: the breaks at which a link ends, and those it runs over."""

import numpy as np

from ..core.lattice import Lattice, add_differences
from ..learning.text_pair import TextPair
from .support import Support


def target_breaks(pair: TextPair, lattice: Lattice) -> Support:
    model, kinds = pair.breaks, pair.target.kinds
    passing = np.zeros(len(lattice), np.float32)
    costs = np.log1p(-model.target)[kinds[lattice.band.cuts]]
    add_differences(passing, lattice.edges, np.zeros((2, len(lattice.band.low))), _inside(costs))
    ours, theirs = _base_kinds(pair)[lattice.node_units], kinds[lattice.node_positions]
    return Support(passing, np.log(model.target)[theirs] + model.together[ours, theirs])


def base_breaks(pair: TextPair, lattice: Lattice) -> Support:
    chances = pair.breaks.base[_base_kinds(pair)]
    passing = np.zeros(len(lattice), np.float32)
    costs = np.log1p(-chances)
    add_differences(passing, lattice.edges, _inside(costs), np.zeros((2, len(lattice.band.cuts))))
    return Support(passing, np.log(chances)[lattice.node_units])


def endings(pair: TextPair, lattice: Lattice) -> Support:
    """How often a link ends at the break that each of its sides ends at."""
    ours, theirs = _last_kinds(pair, lattice)
    return Support(np.log(pair.breaks.base[ours] * pair.breaks.target[theirs]))


def endings_together(pair: TextPair, lattice: Lattice) -> Support:
    return Support(pair.breaks.together[_last_kinds(pair, lattice)])


def _base_kinds(pair: TextPair) -> np.ndarray:
    return pair.base.stream.kinds[pair.base.bounds]


def _last_kinds(pair: TextPair, lattice: Lattice) -> tuple[np.ndarray, np.ndarray]:
    return _base_kinds(pair)[lattice.edge_units[1]], pair.target.kinds[lattice.edge_positions[1]]


def _inside(costs: np.ndarray) -> np.ndarray:
    """Running totals whose difference sums the costs strictly between two places."""
    through = np.cumsum(costs)
    return np.stack([through, through - costs])
