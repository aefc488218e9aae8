"""The candidates of one side's tokens, and what they show of each word's habits."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..encoded.nearness import Nearness
from ..sides import Side
from ..word_matches import Candidates

Evidence = dict[str, np.ndarray | float]


@dataclass(frozen=True, eq=False)
class Proposals:
    side: Side
    candidates: Candidates
    nearness: Nearness | None

    @cached_property
    def passages(self) -> np.ndarray:
        return np.repeat(np.arange(len(self.side.lengths), dtype=np.int32), self.side.lengths)

    @cached_property
    def often_unmatched(self) -> np.ndarray:
        """For each word."""
        return (self.side.uses(~self.candidates.matched) + 0.6) / (self.side.counts + 2)

    @cached_property
    def leans_forward(self) -> float:
        """Near 1 if the language puts its spare words of grammar first, and near 0 if last."""
        spare = self.side.uses(~self.candidates.matched) * (1 - self.side.content)
        first, last = spare @ self.side.leaning + 1, spare @ (1 - self.side.leaning) + 1
        return float(first**2 / (first**2 + last**2))

    def others(self, other: "Proposals", tokens: np.ndarray, kinds: np.ndarray | int) -> np.ndarray:
        """The tokens of the other side that these candidates are."""
        return other.side.starts[self.passages[tokens]] + self.candidates.places[tokens, kinds]

    def by_encoder(self, other: "Proposals", tokens: np.ndarray, others: np.ndarray) -> Evidence:
        if self.nearness is None or other.nearness is None:
            return {}
        return {**self.nearness.to(other.nearness, tokens, others)}


def elsewhere(ones: np.ndarray, others: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """For each pair of numbers, how many further times it occurs."""
    codes = ones.astype(np.int64) * (others.max(initial=0) + 1) + others
    pairs = np.unique(codes, return_inverse=True)[1]
    return (np.bincount(pairs, weights)[pairs] - 1).clip(0)
