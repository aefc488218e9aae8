"""Eddy and Viv (Geng 2012, section 7.4), and the ranking of disputed passages."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .distances import Distances

# A segment of this many words is ranked halfway between its own Viv and the mean.
SHRINKING_WORDS = 5
# How much likelier a passage is to look disputed if one of its links is wrong.
_MISALIGNED_ODDS = 8


@dataclass(frozen=True, eq=False)
class Variation:
    """Missing values are NaN: an omission, or a segment that fewer than two versions render."""

    eddy: np.ndarray  # segments by versions: the mean distance to all n versions, 0 or more
    mean_distances: np.ndarray  # versions by versions, over the segments that both render

    @cached_property
    def taking_part(self) -> np.ndarray:
        return np.isfinite(self.eddy).sum(axis=1)

    @cached_property
    def mean_eddy(self) -> np.ndarray:
        return known_mean(self.eddy, axis=0)

    def viv(self, *, spread: bool = False) -> np.ndarray:
        """The mean of each segment's Eddy values, or with `spread` their standard deviation."""
        mean = known_mean(self.eddy, axis=1)
        return np.sqrt(known_mean((self.eddy - mean[:, None]) ** 2, axis=1)) if spread else mean


def measure(distances: Distances, segments: np.ndarray, *, doubtful: bool = True) -> Variation:
    versions = len(distances.versions)
    eddies = [np.zeros((0, versions))]
    totals, counts = np.zeros((versions, versions)), np.zeros((versions, versions))
    for batch in distances.batches(segments, doubtful=doubtful):
        present = np.isfinite(np.diagonal(batch, axis1=1, axis2=2))
        np.copyto(batch, 0.0, where=np.isnan(batch))
        eddy = batch.sum(axis=2) / np.maximum(present.sum(axis=1, keepdims=True), 1)
        eddies.append(np.where(present, eddy, np.nan))
        totals += batch.sum(axis=0)
        counts += present.T.astype(np.float64) @ present
    means = np.where(counts > 0, totals / np.maximum(counts, 1), np.nan)
    return Variation(np.concatenate(eddies), means)


def dispute_scores(viv: np.ndarray, words: np.ndarray, confidence: np.ndarray) -> np.ndarray:
    """Viv drawn toward its mean where one word, or one wrong link, would decide it."""
    mean = known_mean(viv, axis=0)
    sound = confidence / (confidence + _MISALIGNED_ODDS * (1 - confidence))
    return mean + (viv - mean) * sound * words / (words + SHRINKING_WORDS)


def known_mean(values: np.ndarray, *, axis: int) -> np.ndarray:
    """The mean of what is not NaN; NaN, without a warning, where nothing is."""
    counts = np.isfinite(values).sum(axis=axis)
    return np.where(counts > 0, np.nansum(values, axis=axis) / np.maximum(counts, 1), np.nan)
