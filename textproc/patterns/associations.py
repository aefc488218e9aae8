"""Which bins tell of others, and which no other tells of (Liu 2016, 5.3)."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import permutations

import numpy as np

from ..measures.binning import Bins

_ROUNDS = 200
# A rule that one or two rows make is sure to look confident.
LEAST_SUPPORT = 3
FACETS = {"val": "value", "inf": "informativeness", "uni": "uniqueness", "pro": "probability"}


@dataclass(frozen=True, eq=False)
class Associations:
    """A node is a bin that holds any row."""

    axes: np.ndarray
    bins: np.ndarray
    counts: np.ndarray
    together: np.ndarray  # nodes by nodes
    confidence: np.ndarray  # P(the column's node | the row's)
    informativeness: np.ndarray
    uniqueness: np.ndarray

    @property
    def probabilities(self) -> np.ndarray:
        return self.counts / np.bincount(self.axes, self.counts)[self.axes]

    def ranks(self, axis: int) -> np.ndarray:
        """Facets by an axis's nodes, each from 0 to 1."""
        facets = np.array([self.bins, self.informativeness, self.uniqueness, self.counts])
        ranks = facets[:, self.axes == axis].argsort(kind="stable").argsort()
        return (ranks + 0.5) / max(ranks.shape[1], 1)

    def rules(self, sources: np.ndarray | None = None) -> np.ndarray:
        """Pairs of nodes, the most confident first."""
        pairs = np.argwhere(self.together >= min(LEAST_SUPPORT, self.together.max(initial=1)))
        pairs = pairs if sources is None else pairs[np.isin(pairs[:, 0], sources)]
        return pairs[np.argsort(-self.confidence[*pairs.T], kind="stable")]


def rates(confidence: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Acceptance and rejection, by equations 5.3 and 5.4."""
    rejected = np.where(confidence > 0, 1 - confidence, 0)
    return (
        confidence / np.maximum(confidence.sum(axis=0), 1e-12),
        rejected / np.maximum(rejected.sum(axis=1, keepdims=True), 1e-12),
    )


@lru_cache(maxsize=4)
def associations(bins: Bins, count: int) -> Associations:
    axes = len(bins.codes)
    counts = np.concatenate([bins.counts(axis, count) for axis in range(axes)])
    joint = np.zeros((axes, count, axes, count))
    for one, other in permutations(range(axes), 2):
        joint[one, :, other] = bins.joint(one, other, count)
    nodes = np.flatnonzero(counts)
    together, confidence = (
        table.reshape(len(counts), -1)[np.ix_(nodes, nodes)]
        for table in (joint, joint / joint.sum(axis=3, keepdims=True).clip(1))
    )
    accepted, rejected = rates(confidence)
    informative = unique = np.ones(len(nodes))
    for _ in range(_ROUNDS):
        informative, before = _as_shares(accepted @ unique), informative
        unique = _as_shares(informative @ rejected)
        if np.allclose(informative, before, rtol=1e-9, atol=0):
            break
    places = np.divmod(nodes, count)
    return Associations(*places, counts[nodes], together, confidence, informative, unique)


def emphases(bins: Bins, count: int, facet: str) -> np.ndarray:
    """Axes by bins: "informativeness", "uniqueness" or their "product". An axis's highest is 1."""
    found = associations(bins, count)
    of_nodes = {
        "informativeness": found.informativeness,
        "uniqueness": found.uniqueness,
        "product": found.informativeness * found.uniqueness,
    }[facet]
    of_bins = np.zeros((len(bins.codes), count))
    of_bins[found.axes, found.bins] = of_nodes
    return of_bins / of_bins.max(axis=1, keepdims=True).clip(1e-300)


def chances_given(bins: Bins, count: int, given: np.ndarray) -> np.ndarray:
    """Axes by bins: P(the bin | a row is among those given, and has a value on that axis)."""
    among = Bins(bins.edges, bins.codes[:, given])
    counts = np.array([among.counts(axis, count) for axis in range(len(bins.codes))])
    return counts / counts.sum(axis=1, keepdims=True).clip(1)


def _as_shares(values: np.ndarray) -> np.ndarray:
    return values / values.sum() if values.any() else np.ones(len(values)) / max(len(values), 1)
