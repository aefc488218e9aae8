"""The one place where numbers are binned. Coarser bins are merges of the finest."""

from dataclasses import dataclass, field

import numpy as np

from ...corpus.runtime.compiled import compiled

FINEST = 128
MISSING = FINEST
# How many of the finest bins a line can rise between two axes.
RISES = np.arange(1 - FINEST, FINEST)


@dataclass(frozen=True, eq=False)
class Bins:
    """As in NumPy, a bin holds its lower edge, and the last bin its upper edge too."""

    edges: np.ndarray  # axes by FINEST + 1
    codes: np.ndarray  # axes by rows: the finest bin, or MISSING
    _joints: dict[tuple[int, int], np.ndarray] = field(default_factory=dict)

    def _joint(self, one: int, other: int) -> np.ndarray:
        if one > other:
            return self._joint(other, one).T
        if (one, other) not in self._joints:
            self._joints[one, other] = _count_pairs(self.codes[one], self.codes[other])
        return self._joints[one, other]

    def counts(self, axis: int, bins: int = FINEST) -> np.ndarray:
        return self._joint(axis, axis).diagonal()[:FINEST].reshape(bins, -1).sum(axis=1)

    def joint(self, one: int, other: int, bins: int = FINEST) -> np.ndarray:
        """Of the rows that have a value on both axes."""
        width = FINEST // bins
        known = self._joint(one, other)[:FINEST, :FINEST]
        return known.reshape(bins, width, bins, width).sum(axis=(1, 3))

    def by_rise(self, one: int, other: int, bins: int) -> np.ndarray:
        """For each bin of one axis, how many of its lines to the other have each of RISES."""
        starts, ends = np.indices((FINEST, FINEST))
        counts = np.zeros((FINEST, len(RISES)), np.int64)
        counts[starts, ends - starts + FINEST - 1] = self.joint(one, other)
        return counts.reshape(bins, -1, len(RISES)).sum(axis=1)

    def coarse(self, axis: int, bins: int) -> np.ndarray:
        """Each row's bin. A missing value gets `bins`."""
        return self.codes[axis] // (FINEST // bins)

    def limits(self, axis: int, bins: int) -> np.ndarray:
        return self.edges[axis, :: FINEST // bins]

    def heights(self, axis: int, values: np.ndarray) -> np.ndarray:
        """From 0 to 1 along an axis on which all bins are equally high."""
        return np.interp(values, self.edges[axis], np.linspace(0, 1, FINEST + 1))

    def value_at(self, axis: int, height: float) -> float:
        return float(np.interp(height, np.linspace(0, 1, FINEST + 1), self.edges[axis]))


def binned(values: np.ndarray, *, quantiles: bool = False, shared: bool = False) -> Bins:
    """`values` is rows by axes. With `shared`, all axes have the same edges."""
    values = np.ascontiguousarray(values, np.float64)
    pooled = values.reshape(-1, 1) if shared else values
    lows, highs = _ranges(pooled)
    edges = np.zeros((values.shape[1], FINEST + 1))
    for axis, (low, high) in enumerate(zip(lows, highs, strict=True)):
        if quantiles and low < high:
            known = pooled[np.isfinite(pooled[:, axis]), axis]
            edges[axis] = np.quantile(known, np.linspace(0, 1, FINEST + 1))
        else:
            spare = 0.5 if low == high else 0
            ends = (low - spare, high + spare) if low <= high else (0, 1)
            edges[axis] = np.linspace(*ends, FINEST + 1)
    if shared:
        edges[:] = edges[0]
    return Bins(edges, _codes(values, edges))


def usual_bins(rows: int) -> int:
    """The power of two that is nearest to the cube root."""
    return 2 ** int(np.clip(round(np.log2(max(rows, 1)) / 3), 2, 6))


@compiled
def _ranges(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    lows = np.full(values.shape[1], np.inf)
    highs = np.full(values.shape[1], -np.inf)
    for row in range(len(values)):
        for axis in range(values.shape[1]):
            value = values[row, axis]
            if np.isfinite(value):
                lows[axis], highs[axis] = min(lows[axis], value), max(highs[axis], value)
    return lows, highs


@compiled
def _codes(values: np.ndarray, edges: np.ndarray) -> np.ndarray:
    codes = np.full((values.shape[1], len(values)), MISSING, np.uint8)
    scales = FINEST / np.maximum(edges[:, -1] - edges[:, 0], 1e-300)
    for row in range(len(values)):
        for axis in range(values.shape[1]):
            value = values[row, axis]
            if np.isfinite(value):
                # A guess, which the edges themselves then correct.
                code = int(min((value - edges[axis, 0]) * scales[axis], FINEST - 1))
                while code > 0 and value < edges[axis, code]:
                    code -= 1
                while code < FINEST - 1 and value >= edges[axis, code + 1]:
                    code += 1
                codes[axis, row] = code
    return codes


@compiled
def _count_pairs(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    counts = np.zeros((FINEST + 1, FINEST + 1), np.int64)
    for row in range(len(one)):
        counts[one[row], other[row]] += 1
    return counts
