"""Distances as points in a plane."""

from typing import NamedTuple

import numpy as np
from scipy.linalg import orthogonal_procrustes
from scipy.spatial.distance import pdist, squareform

_STRESS_ROUNDS = 200


class Plane(NamedTuple):
    points: np.ndarray  # versions by 2; NaN for a version that takes no part
    shown: np.ndarray  # the share of the squared distances that the plane keeps, 0 to 1


def classical_mds(distances: np.ndarray) -> Plane:
    """Torgerson's scaling of one distance matrix or a stack. NaN rows are left out."""
    present = np.isfinite(np.diagonal(distances, axis1=-2, axis2=-1))
    count = np.maximum(present.sum(axis=-1), 1)[..., None]
    squared = np.nan_to_num(distances) ** 2
    means = squared.sum(axis=-1) / count
    grand = means.sum(axis=-1, keepdims=True) / count
    centred = (means[..., :, None] + means[..., None, :] - squared - grand[..., None]) / 2
    centred *= present[..., :, None] & present[..., None, :]
    values, vectors = np.linalg.eigh(centred)
    values = values.clip(0)
    top = min(2, values.shape[-1])
    points = np.zeros((*present.shape, 2))
    points[..., :top] = (vectors * np.sqrt(values)[..., None, :])[..., ::-1][..., :top]
    total = values.sum(axis=-1)
    shown = np.where(total > 1e-12, values[..., -top:].sum(axis=-1) / np.maximum(total, 1e-12), 1.0)
    return Plane(np.where(present[..., None], points, np.nan), shown)


def stress_mds(distances: np.ndarray) -> Plane:
    """Classical scaling, refined until the plane's distances are nearest the true ones (SMACOF).

    Classical scaling spends both axes on the two oddest versions and heaps up all the others.
    """
    count = len(distances)
    # Points that start on the same spot could never part.
    angles = 2 * np.pi * np.arange(count) / count
    nudge = 1e-4 * distances.max() * np.stack([np.cos(angles), np.sin(angles)], axis=1)
    points = classical_mds(distances).points + nudge
    for _ in range(_STRESS_ROUNDS):
        pulls = distances / np.maximum(squareform(pdist(points)), 1e-12)
        points = (pulls.sum(axis=1)[:, None] * points - pulls @ points) / count
    misfit = ((squareform(pdist(points)) - distances) ** 2).sum()
    return Plane(points, np.asarray(1 - misfit / max((distances**2).sum(), 1e-12)))


def turned_to(points: np.ndarray, model: np.ndarray) -> np.ndarray:
    """The points turned or mirrored to lie as like the model as they can (Procrustes)."""
    both = np.isfinite(points[:, 0]) & np.isfinite(model[:, 0])
    if both.sum() < 2:
        return points
    rotation, _ = orthogonal_procrustes(points[both], model[both] - model[both].mean(axis=0))
    return points @ rotation


def upright(points: np.ndarray) -> np.ndarray:
    """The points mirrored so that the first version lies left and low, on every machine."""
    placed = points[np.isfinite(points[:, 0])]
    return points * np.where(placed[0] > 0, -1, 1) if len(placed) else points
