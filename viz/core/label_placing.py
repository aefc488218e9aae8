"""Placing labels so that none overlaps another."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import isotonic_regression

from . import svg

LINE_HEIGHT = 12.5


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom

    def holds(self, other: "Box") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.top <= other.top and other.bottom <= self.bottom


def stacked(wanted: np.ndarray, top: float, bottom: float) -> np.ndarray:
    """Heights a line apart, each as near as it can be to the one wanted."""
    if not len(wanted):
        return wanted
    order = np.argsort(wanted, kind="stable")
    steps = LINE_HEIGHT * np.arange(len(wanted))
    heights = np.empty(len(wanted))
    heights[order] = (
        isotonic_regression(wanted[order] - steps).x.clip(top, bottom - steps[-1]) + steps
    )
    return heights


def side_by_side(wanted: np.ndarray, widths: np.ndarray, left: float, right: float) -> np.ndarray:
    """The middles of labels in a line, each as near as it can be to its place, which ascend."""
    steps = np.cumsum(widths) - widths / 2
    return isotonic_regression(wanted - steps).x.clip(left, right - widths.sum()) + steps


def beside_points(
    points: np.ndarray, labels: dict[int, str], frame: Box, distances: Sequence[float]
) -> dict[int, Box]:
    """A box for each label that fits near its point. Earlier labels choose first."""
    known = points[np.isfinite(points[:, 0])]
    placed: dict[int, Box] = {}
    for point, label in labels.items():
        x, y = points[point]
        for box in _around(x, y, 1.04 * svg.text_width(label), distances):
            if not frame.holds(box) or any(box.meets(other) for other in placed.values()):
                continue
            covered = (known > (box.left - 3, box.top - 3)) & (
                known < (box.right + 3, box.bottom + 3)
            )
            if not covered.all(axis=1).any():
                placed[point] = box
                break
    return placed


def _around(x: float, y: float, width: float, distances: Sequence[float]) -> list[Box]:
    half = LINE_HEIGHT / 2 - 0.5
    ways = ((1, 0), (-1, 0), (0, -1), (0, 1), (0.7, -0.7), (-0.7, -0.7), (0.7, 0.7), (-0.7, 0.7))
    centres = [
        (
            x + across * distance + np.sign(across) * width / 2,
            y + down * distance + np.sign(down) * half,
        )
        for distance in distances
        for across, down in ways
    ]
    return [
        Box(at - width / 2, level - half, at + width / 2, level + half) for at, level in centres
    ]
