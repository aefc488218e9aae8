"""CorrelatedMultiples (Liu 2016, 3.3): points on a grid that keeps neighbours together."""

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.spatial import Delaunay

_ROUNDS, _INNER_STEPS, _ALPHA = 30, 20, 0.1


def on_grid(points: np.ndarray, columns: int, rows: int) -> np.ndarray:
    """Each point's column and row."""
    far = np.array([columns - 1, rows - 1])
    turned = (points - points.mean(axis=0)) @ np.linalg.svd(points - points.mean(axis=0))[2].T
    turned = turned[:, ::-1] if rows > columns else turned
    places = far * (turned - turned.min(axis=0)) / np.ptp(turned, axis=0).clip(1e-9)
    places += np.random.default_rng(0).normal(0, 1e-3, places.shape)
    for _ in range(_ROUNDS if len(points) > 3 else 0):
        places = _relaxed(places, far)
    # Rounding alone would put two in one cell wherever an overlap is left.
    cells = np.indices((columns, rows)).reshape(2, -1).T
    return cells[linear_sum_assignment(((places[:, None] - cells) ** 2).sum(axis=2))[1]]


def _relaxed(places: np.ndarray, far: np.ndarray) -> np.ndarray:
    """Constrained stress by equation 3.4, over Delaunay edges and overlapping pairs."""
    reach = np.abs(places[:, None] - places).max(axis=2)
    linked = reach < 1
    corners = Delaunay(places, qhull_options="QJ").simplices
    linked[corners, np.roll(corners, 1, axis=1)] = True
    one, other = np.nonzero((linked | linked.T) & ~np.eye(len(places), dtype=bool))
    lengths = np.linalg.norm(places[one] - places[other], axis=1)
    ideal = (lengths * (1 / reach[one, other].clip(1e-9)).clip(1, 1.5)).clip(0.05)
    weights = 1 / ideal**2
    for _ in range(_INNER_STEPS):
        apart = places[one] - places[other]
        wanted = places[other] + apart * (ideal / np.linalg.norm(apart, axis=1).clip(1e-9))[:, None]
        pulls = np.stack([np.bincount(one, weights * side) for side in wanted.T], axis=1)
        places = (pulls + _ALPHA * places.clip(0, far)) / (np.bincount(one, weights) + _ALPHA)[
            :, None
        ]
    return places
