"""The documents in a plane, and the hills that they raise there (Wise and others' themescape)."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...measures.scaling import Plane, upright
from ..documents import Documents
from .document_space import DocumentSpace, Group, document_space

# The ground reaches so many widths beyond the outermost documents.
_SHORE = 3.0
_STEPS_PER_WIDTH, _MOST_STEPS = 3, 200
_LEAST_EXTENT = 0.05


class Peak(NamedTuple):
    x: float
    y: float
    height: float
    members: np.ndarray  # the points from which the way uphill ends here


@dataclass(frozen=True, eq=False)
class Relief:
    """Heights count documents: a heap of thirty equal ones, alone, is thirty high."""

    xs: np.ndarray
    ys: np.ndarray
    heights: np.ndarray  # ys by xs
    peaks: list[Peak]  # the highest first


@dataclass(frozen=True, eq=False)
class Landscape:
    space: DocumentSpace
    plane: Plane
    relief: Relief
    groups: list[Group]  # one for each peak


def plane_of(vectors: np.ndarray) -> Plane:
    """Classical MDS. For Euclidean distances, principal components give it without their matrix."""
    centred = vectors - vectors.mean(axis=0)
    centred = np.pad(centred, ((0, 0), (0, max(2 - centred.shape[1], 0))))
    values, axes = np.linalg.eigh(centred.T @ centred)
    total = values.clip(0).sum()
    shown = values[-2:].clip(0).sum() / total if total > 1e-12 else 1.0
    return Plane(upright(centred @ axes[:, :-3:-1]), np.asarray(shown))


def relief(points: np.ndarray, smoothing: float) -> Relief:
    """`smoothing` is the Gaussian's standard deviation, as a share of the plane's longer side."""
    from sklearn.neighbors import KernelDensity

    extent = max(float(np.ptp(points, axis=0).max()), _LEAST_EXTENT)
    width = smoothing * extent
    step = max(width / _STEPS_PER_WIDTH, extent / _MOST_STEPS)
    lows, highs = points.min(axis=0) - _SHORE * width, points.max(axis=0) + _SHORE * width
    xs, ys = (np.arange(low, high + step, step) for low, high in zip(lows, highs, strict=True))
    grid = np.stack(np.meshgrid(xs, ys), axis=-1).reshape(-1, 2)
    of_one = 1 / (2 * np.pi * width**2 * len(points))
    density = KernelDensity(bandwidth=width).set_params(atol=1e-3 * of_one, rtol=1e-3).fit(points)
    heights = (np.exp(density.score_samples(grid)) / of_one).reshape(len(ys), len(xs))
    across, down = ((points - lows) / step).round().astype(int).T
    summits = _summits(heights)[down * len(xs) + across]
    peaks = [
        Peak(grid[top, 0], grid[top, 1], float(heights.flat[top]), np.flatnonzero(summits == top))
        for top in np.unique(summits).tolist()
    ]
    return Relief(xs, ys, heights, sorted(peaks, key=lambda peak: -peak.height))


def _summits(heights: np.ndarray) -> np.ndarray:
    """For each place of the grid, where a climb to the highest neighbour, and so on, ends."""
    rows, columns = heights.shape
    padded = np.pad(heights, 1, constant_values=-np.inf)
    around = np.lib.stride_tricks.sliding_window_view(padded, (3, 3)).reshape(-1, 9)
    down, across = np.divmod(around.argmax(axis=1), 3)
    upward = np.arange(rows * columns) + (down - 1) * columns + across - 1
    for _ in range(int(heights.size).bit_length()):
        upward = upward[upward]
    return upward


@lru_cache(maxsize=4)
def landscape(documents: Documents, smoothing: float) -> Landscape:
    space = document_space(documents)
    plane = plane_of(space.vectors)
    ground = relief(plane.points, smoothing)
    groups = [space.group(space.numbers[peak.members]) for peak in ground.peaks]
    return Landscape(space, plane, ground, groups)
