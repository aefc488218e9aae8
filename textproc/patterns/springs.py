"""Force-directed parallel coordinates (Geng 2012, appendix A): axes are rods and lines springs.

Lengths are in gaps between axes, so a spring's rest length is 1, and so is its constant k. A point
is a complex number. An angle is in radians, anticlockwise from upright.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

MOST_SPRUNG = 2000  # lines
_DAMPING = 0.9  # the share of its speed that a rod keeps from step to step
_MOST_STEPS, _AT_REST = 1000, 1e-6

Points = NDArray[np.complex128]


@dataclass(frozen=True, eq=False)
class Rods:
    length: float
    pivots: np.ndarray  # how far up each rod
    arms: np.ndarray  # axes by lines: how far above the pivot a line is fixed, or NaN

    def keeping(self, lines: np.ndarray) -> "Rods":
        """The other lines are cut. The pivots stay."""
        return replace(self, arms=self.arms[:, lines])

    @property
    def centres(self) -> Points:
        return np.arange(len(self.pivots)) + 1j * self.pivots

    def points(self, angles: np.ndarray, arms: np.ndarray) -> Points:
        return self.centres[:, None] + arms * 1j * np.exp(1j * angles)[:, None]

    def tensions(self, angles: np.ndarray) -> np.ndarray:
        """Gaps by lines: k (d - l). It is negative where a spring is pressed together."""
        return np.abs(np.diff(self.points(angles, self.arms), axis=0)) - 1

    def torques(self, angles: np.ndarray) -> np.ndarray:
        """On each rod, the sum of (a - p) × F, where F = k (d - l) (b - a) / d."""
        points = self.points(angles, self.arms)
        spans, levers = np.diff(points, axis=0), (points - self.centres[:, None]).conj()
        lengths = np.abs(spans).clip(1e-12)
        forces = spans * (1 - 1 / lengths)
        torques = np.zeros(len(angles))
        torques[:-1] += np.nansum((levers[:-1] * forces).imag, axis=1)
        torques[1:] -= np.nansum((levers[1:] * forces).imag, axis=1)
        return torques

    def at_rest(self, angles: np.ndarray, pinned: Sequence[bool]) -> np.ndarray:
        """Where the rods settle when they are let go at these angles, by damped Verlet steps."""
        # A rod is given as much inertia as its springs can have stiffness, so no step overshoots.
        inertias = np.nansum(2 * self.arms**2 + self.length * np.abs(self.arms), axis=1)
        yielding = np.where(pinned, 0, 1 / inertias.clip(1e-12))
        before = angles
        for _ in range(_MOST_STEPS):
            step = _DAMPING * (angles - before) + yielding * self.torques(angles)
            is_still = max(np.abs(step).max(), np.abs(angles - before).max()) < _AT_REST
            before, angles = angles, angles + step
            if is_still:
                break
        return np.angle(np.exp(1j * angles))


def rods_of(heights: np.ndarray) -> Rods:
    """`heights` is axes by lines, from 0 to 1. A rod is half as long as the plot is wide."""
    length = max((len(heights) - 1) / 2, 0.75)
    counts = np.isfinite(heights).sum(axis=1).clip(1)
    pivots = length * np.nansum(heights, axis=1) / counts
    return Rods(length, pivots, length * heights - pivots[:, None])
