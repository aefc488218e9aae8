"""A way through two texts, from their starts to their ends."""

from typing import NamedTuple

import numpy as np


class Route(NamedTuple):
    """Points (base unit, target position), neither of which ever falls.

    A step that moves in both texts is a link, one that moves in the base alone an omission,
    and one that moves in the target alone an addition.
    """

    units: np.ndarray
    positions: np.ndarray

    @property
    def linked(self) -> np.ndarray:
        """The numbers of the steps that are links."""
        return np.flatnonzero((np.diff(self.units) > 0) & (np.diff(self.positions) > 0))

    @property
    def linked_words(self) -> int:
        """Of the target."""
        return int(np.diff(self.positions)[self.linked].sum())

    def extents(self) -> tuple[np.ndarray, np.ndarray]:
        """Where each base unit's text starts and ends in the target."""
        steps = np.searchsorted(self.units, np.arange(self.units[-1]), side="right") - 1
        return self.positions[steps], self.positions[steps + 1]

    def limits(self) -> tuple[np.ndarray, np.ndarray]:
        """The least and the greatest target position that the route has at each base boundary."""
        boundaries = np.arange(self.units[-1] + 1)
        first = np.searchsorted(self.units, boundaries)
        last = np.searchsorted(self.units, boundaries, side="right") - 1
        return self.positions[np.minimum(first, last)], self.positions[np.maximum(first, last)]


class Guide(NamedTuple):
    """A rough line through the word positions of both texts."""

    base: np.ndarray
    target: np.ndarray

    def lowest(self, positions: np.ndarray) -> np.ndarray:
        return np.interp(positions - 1e-3, self.base, self.target)

    def highest(self, positions: np.ndarray) -> np.ndarray:
        return np.interp(positions + 1e-3, self.base, self.target)
