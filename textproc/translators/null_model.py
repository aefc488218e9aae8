"""What two versions would share anyway, given who they are and how near in time.

A robust Bayesian regression of the log odds of a match, on an effect for each version and on the
closeness of the years. It is fitted to pairs that are not a version and its strongest source.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.special import logit

_ROUNDS = 6
# Spreads in log odds: of a version's effect, of a period's, and the least and most of a pair's own.
_VERSION, _PERIOD, _LEAST_NOISE, _MOST_NOISE = 0.35, 1.4, 0.2, 0.5
# Neighbouring trigrams overlap, so that about this many make one independent match.
_CLUMP = 3


class Matches(NamedTuple):
    """Of so many trigrams of each version, a source has so many."""

    versions: np.ndarray
    sources: np.ndarray
    found: np.ndarray
    tried: np.ndarray

    @property
    def odds(self) -> np.ndarray:
        return logit((self.found + 0.5) / (self.tried + 1))

    @property
    def variance(self) -> np.ndarray:
        return _CLUMP * (1 / (self.found + 0.5) + 1 / (self.tried - self.found + 0.5))


class NullModel:
    def __init__(self, years: np.ndarray, usual: Matches) -> None:
        self._years = years
        features, odds = self._features(usual), usual.odds
        spreads = np.r_[np.full(len(years), _VERSION), 10, _PERIOD, _PERIOD]
        trust, self._noise = np.ones(len(odds)), _LEAST_NOISE
        for _ in range(_ROUNDS):
            weighted = features.T * (trust / (self._noise**2 + usual.variance))
            self._covariance = np.linalg.inv((weighted @ features).toarray() + np.diag(spreads**-2))
            self._effects = self._covariance @ (weighted @ odds)
            beyond = odds - features @ self._effects
            scatter = (1.48 * np.median(np.abs(beyond))) ** 2 - np.median(usual.variance)
            self._noise = float(np.clip(scatter, _LEAST_NOISE**2, _MOST_NOISE**2) ** 0.5)
            # A pair far above the rest is a second source, and must not raise the bar for itself.
            trust = 1 / np.maximum(beyond / np.sqrt(self._noise**2 + usual.variance) / 1.5, 1) ** 2

    def _features(self, pairs: Matches) -> sparse.csr_array:
        years, count = self._years, len(pairs.versions)
        gaps = np.abs(years[pairs.versions] - years[pairs.sources]) / np.ptp(
            years[np.isfinite(years)]
        )
        rows = np.tile(np.arange(count), 2)
        members = np.r_[pairs.versions, pairs.sources]
        who = sparse.csr_array((np.ones(2 * count), (rows, members)), (count, len(years)))
        when = np.c_[np.ones(count), np.exp(-3 * gaps), np.exp(-10 * gaps)]
        return sparse.csr_array(sparse.hstack([who, sparse.csr_array(when)]))

    def expected(self, pairs: Matches) -> tuple[np.ndarray, np.ndarray]:
        """The log odds, and their variance apart from that of counting."""
        features = self._features(pairs).toarray()
        doubt = ((features @ self._covariance) * features).sum(axis=1)
        return features @ self._effects, doubt + self._noise**2
