"""Kohonen's self-organising map of the documents, and what gathers them in its cells."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..documents import Documents
from .document_space import DocumentSpace, Group, document_space

_CELLS_PER_ROOT = 5
_STEPS_EACH, _LEAST_STEPS, _MOST_STEPS = 6, 1500, 12_000


class OrganisedMap(NamedTuple):
    space: DocumentSpace
    shape: tuple[int, int]  # rows and columns
    cells: np.ndarray  # for each of the space's documents, counted row by row
    groups: dict[int, Group]  # by cell, where it has any


class Company(NamedTuple):
    """Of the other documents in a document's cell, how many have its section or its version."""

    mates: np.ndarray
    alike: np.ndarray
    by_chance: np.ndarray  # how many would, if the cells were filled at random

    def shares(self, kept: np.ndarray | slice = slice(None)) -> tuple[float, float]:
        """As found, and by chance."""
        mates = max(self.mates[kept].sum(), 1)
        return float(self.alike[kept].sum() / mates), float(self.by_chance[kept].sum() / mates)

    def excess(self, kept: np.ndarray | slice = slice(None)) -> float:
        """0 for what chance gives, and 1 if all are alike."""
        found, chance = self.shares(kept)
        return (found - chance) / max(1 - chance, 1e-12)


def company(cells: np.ndarray, kinds: np.ndarray) -> Company:
    """`kinds` numbers each document's section, or its version."""
    mates = _equals(cells)
    alike = _equals(cells * (kinds.max() + 1) + kinds)
    return Company(mates, alike, mates * _equals(kinds) / max(len(kinds) - 1, 1))


def _equals(values: np.ndarray) -> np.ndarray:
    """For each, how many others have its value."""
    _, which, counts = np.unique(values, return_inverse=True, return_counts=True)
    return counts[which] - 1


def grid_shape(documents: int) -> tuple[int, int]:
    """With a cell to spare for each of a few documents, none would meet another."""
    cells = min(_CELLS_PER_ROOT * np.sqrt(documents), documents / 2)
    columns = max(int(np.sqrt(cells)), 2)
    return max(round(cells / columns), 2), columns


def winning_cells(vectors: np.ndarray, shape: tuple[int, int]) -> np.ndarray:
    from minisom import MiniSom

    # Over the steps, MiniSom shrinks the Gaussian's width to a third.
    som = MiniSom(
        *shape,
        vectors.shape[1],
        sigma=max(shape) / 5,  # pyright: ignore[reportArgumentType]
        decay_function="linear_decay_to_zero",
        random_seed=0,
    )
    if vectors.shape[1] > 1:
        som.pca_weights_init(vectors)
    steps = int(np.clip(_STEPS_EACH * len(vectors), _LEAST_STEPS, _MOST_STEPS))
    som.train(vectors, max(steps, len(vectors)), random_order=True)
    cells = som.get_weights().reshape(-1, vectors.shape[1])
    return ((cells**2).sum(axis=1) - 2 * vectors @ cells.T).argmin(axis=1)


@lru_cache(maxsize=2)
def organised_map(documents: Documents) -> OrganisedMap:
    space = document_space(documents)
    shape = grid_shape(len(space.numbers))
    cells = winning_cells(space.vectors, shape)
    groups = {cell: space.group(space.numbers[cells == cell]) for cell in np.unique(cells).tolist()}
    return OrganisedMap(space, shape, cells, groups)
