"""Similarity in parts of the work, and how firmly the whole supports a grouping."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from scipy import sparse
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import squareform

from ..measures.distances import Distances
from ..measures.scaling import Plane, stress_mds, upright
from ..measures.similarity import MEASURES, OverlapScore, from_distances, neighbourly_order
from ..measures.variation import measure
from ..study.study import Study
from ..words.occurrences import occurrences

RESAMPLES = 200
_BLOCKS = 50


@dataclass(frozen=True, eq=False)
class Kinship:
    study: Study
    method: str
    keywords: tuple[str, ...] = ()  # the only terms that count, if any

    @cached_property
    def _distances(self) -> Distances:
        return Distances(self.study.matrix, self.study.places, "standard")

    @cached_property
    def _terms(self) -> np.ndarray:
        matrix = self.study.matrix
        if not self.keywords:
            return np.arange(len(matrix.labels))
        starts = np.concatenate(
            [occurrences(matrix.tokens, one, False).starts for one in self.keywords]
        )
        return np.setdiff1d(matrix.form_terms[matrix.tokens.numbers[starts]], [-1])

    def _counts(self, segments: np.ndarray) -> sparse.csr_array:
        return self.study.matrix.by_version(self.study.places, segments)[:, self._terms]

    def _totals(self, score: OverlapScore, segments: np.ndarray) -> np.ndarray:
        return score.totals(self.study.corpus, self.study.matrix, self.study.places, segments)

    @cached_property
    def one_way(self) -> np.ndarray | None:
        """Each row's score with each column as its reference, if the measure has a direction."""
        if isinstance(chosen := MEASURES[self.method], OverlapScore):
            return chosen.one_way(self._totals(chosen, self.study.segments))
        return None

    def within(self, segments: np.ndarray) -> np.ndarray:
        if (chosen := MEASURES[self.method]).of_counts:
            return chosen.between(self._counts(segments))
        if isinstance(chosen, OverlapScore):
            return chosen.both_ways(self._totals(chosen, segments))
        return from_distances(measure(self._distances, segments).mean_distances)

    @cached_property
    def similarity(self) -> np.ndarray:
        if self.one_way is not None:
            return (self.one_way + self.one_way.T) / 2
        return self.within(self.study.segments)

    @cached_property
    def order(self) -> np.ndarray:
        return neighbourly_order(self.similarity)

    @cached_property
    def plane(self) -> Plane:
        plane = stress_mds(1 - np.nan_to_num(self.similarity))
        return plane._replace(points=upright(plane.points))

    @cached_property
    def merges(self) -> np.ndarray:
        """Average linkage, as SciPy writes it."""
        return _merges(self.similarity, ordered=True)

    def support(self) -> np.ndarray:
        """For each merge, the share of resampled works that have the same group.

        Stretches are drawn whole, since neighbouring passages are not independent.
        """
        blocks = np.array_split(self.study.segments, min(_BLOCKS, len(self.study.segments)))
        even = np.full(len(blocks), 1 / len(blocks))
        draws = np.random.default_rng(0).multinomial(len(blocks), even, RESAMPLES)
        found = [set(groups_of(_merges(one))) for one in self._resampled(blocks, draws)]
        return np.array(
            [np.mean([group in one for one in found]) for group in groups_of(self.merges)]
        )

    def _resampled(self, blocks: list[np.ndarray], draws: np.ndarray) -> Iterator[np.ndarray]:
        if (chosen := MEASURES[self.method]).of_counts:
            counts = sparse.csr_array(sparse.vstack([self._counts(block) for block in blocks]))
            for draw in draws:
                drawn = sparse.csr_array(
                    sparse.kron(draw[None], sparse.eye_array(len(self.similarity))) @ counts
                )
                drawn.eliminate_zeros()
                yield chosen.between(drawn)
            return
        if isinstance(chosen, OverlapScore):
            parts = np.array([self._totals(chosen, block) for block in blocks])
            yield from (chosen.both_ways(np.tensordot(draw, parts, 1)) for draw in draws)
            return
        measured = 1.0 * self.study.matrix.tokens.measured[self.study.places]
        shared = np.array(
            [measured[:, block] @ measured[:, block].T for block in blocks], np.float32
        )
        means = np.array(
            [measure(self._distances, one).mean_distances for one in blocks], np.float32
        )
        totals = np.nan_to_num(means) * shared
        for draw in draws.astype(np.float32):
            sizes = np.tensordot(draw, shared, 1)
            yield from_distances(np.tensordot(draw, totals, 1) / np.where(sizes > 0, sizes, np.nan))


def _merges(similarity: np.ndarray, *, ordered: bool = False) -> np.ndarray:
    apart = squareform(1 - np.nan_to_num(similarity), checks=False)
    return linkage(apart, "average", optimal_ordering=ordered)


def groups_of(merges: np.ndarray) -> list[frozenset[int]]:
    groups = [frozenset([leaf]) for leaf in range(len(merges) + 1)]
    for one, other in merges[:, :2].astype(int).tolist():
        groups.append(groups[one] | groups[other])
    return groups[len(merges) + 1 :]


kinship = lru_cache(maxsize=8)(Kinship)
