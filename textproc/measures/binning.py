"""The one place where numbers are binned or thinned.

`Bins` sorts rows by their values, and its coarser bins are merges of the finest. `Runs` sorts them
by their place, as when passages outnumber the pixels.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from scipy.ndimage import uniform_filter1d

from ...corpus.runtime.compiled import compiled

FINEST = 128
MISSING = FINEST
# How many of the finest bins a line can rise between two axes.
RISES = np.arange(1 - FINEST, FINEST)
# So many rows on either side of a focus stand alone.
SINGLE_ROWS = 50
# A running mean needs this share of its window.
_LEAST_FILLED = 0.3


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

    def lines(self, one: int, other: int, rows: np.ndarray) -> tuple[np.ndarray, ...]:
        """The pairs of finest bins that these rows pass through, and how many pass through each.

        Unlike `joint` it keeps nothing, and so suits hundreds of axes.
        """
        counts = _count_pairs(self.codes[one, rows], self.codes[other, rows])[:FINEST, :FINEST]
        starts, ends = np.nonzero(counts)
        return starts, ends, counts[starts, ends]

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


@dataclass(frozen=True, eq=False)
class Runs:
    """Neighbouring rows, taken together. No run is empty.

    What is summed up has its rows on the first axis, and may have any further axes. NaN is missing.
    """

    starts: np.ndarray  # the first row of each run, rising from 0
    rows: int

    def __len__(self) -> int:
        return len(self.starts)

    @cached_property
    def sizes(self) -> np.ndarray:
        return np.diff(self.starts, append=self.rows)

    @property
    def lasts(self) -> np.ndarray:
        return self.starts + self.sizes - 1

    def holding(self, rows: np.ndarray | Sequence[int]) -> np.ndarray:
        """The run of each of these rows."""
        return np.searchsorted(self.starts, rows, side="right") - 1

    def counts(self, values: np.ndarray) -> np.ndarray:
        """How many values are not missing."""
        return np.add.reduceat(np.isfinite(values), self.starts, dtype=np.int32)

    def sums(self, values: np.ndarray) -> np.ndarray:
        return np.add.reduceat(np.where(np.isfinite(values), values, 0), self.starts)

    def means(self, values: np.ndarray, weights: np.ndarray | None = None) -> np.ndarray:
        """NaN where nothing counts. There is a weight for each row, or for each value."""
        if weights is None:
            totals, sizes = self.sums(values), self.counts(values)
        else:
            weights = np.expand_dims(weights, tuple(range(weights.ndim, values.ndim)))
            totals, sizes = self.sums(values * weights), self.sums(np.isfinite(values) * weights)
        return totals / np.where(sizes > 0, sizes, np.nan)

    def deviations(self, values: np.ndarray) -> np.ndarray:
        """The standard deviation within each run, as of a whole population."""
        return np.sqrt(self.means((values - self.means(values).repeat(self.sizes, axis=0)) ** 2))

    def all(self, truths: np.ndarray) -> np.ndarray:
        return np.logical_and.reduceat(truths, self.starts)

    def peaks(self, values: np.ndarray) -> np.ndarray:
        """The first row that has a run's highest value, or its first row if it has no value."""
        known = np.where(np.isnan(values), -np.inf, values)
        highest = np.maximum.reduceat(known, self.starts).repeat(self.sizes, axis=0)
        rows = np.expand_dims(np.arange(self.rows), tuple(range(1, values.ndim)))
        return np.minimum.reduceat(np.where(known == highest, rows, self.rows), self.starts)


def evenly(count: int, most: int) -> np.ndarray:
    """At most so many of `count` rows, at even steps from the first."""
    return np.arange(min(count, most)) * count // max(min(count, most), 1)


def from_end_to_end(count: int, most: int) -> np.ndarray:
    """At most so many of `count` rows, at even steps from the first to the last."""
    return np.linspace(0, count - 1, min(count, most)).round().astype(np.int64)


def even_runs(rows: int, most: int) -> Runs:
    """At most so many runs, whose sizes differ by one at most."""
    return Runs(evenly(rows, most), rows)


def runs_around(rows: int, most: int, focus: int) -> Runs:
    """Even runs, which are cut ever finer toward one row. Near it, each is a single row."""
    steps = np.arange(np.log(rows) / np.log1p(1 / SINGLE_ROWS) + 1)
    distances = np.unique(((1 + 1 / SINGLE_ROWS) ** steps).astype(np.int64))
    distances = distances[distances <= SINGLE_ROWS * rows / most]
    cuts = np.r_[focus, focus - distances, focus + distances]
    return Runs(np.union1d(evenly(rows, most), cuts[(cuts >= 0) & (cuts < rows)]), rows)


def runs_weighing(weights: np.ndarray, weight: float) -> Runs:
    """Runs of about this weight, such as 200 words. A row goes with the run that has its middle."""
    total = float(weights.sum())
    count = max(round(total / weight), 1)
    middles = np.cumsum(weights) - weights / 2
    return runs_alike(np.minimum(middles * count // (total or 1), count - 1))


def runs_alike(keys: np.ndarray) -> Runs:
    """A run for each stretch of equal keys, such as the numbers of sections."""
    return Runs(np.flatnonzero(np.append(True, keys[1:] != keys[:-1])[: len(keys)]), len(keys))


def running_mean(values: np.ndarray, weights: np.ndarray, window: int) -> np.ndarray:
    """A row counts the less the further it is from the middle. NaN where most are missing."""

    def spread(numbers: np.ndarray) -> np.ndarray:
        once = uniform_filter1d(numbers.astype(float), window, mode="reflect")
        return uniform_filter1d(once, window // 2 | 1, mode="reflect")

    known = np.isfinite(values)
    sizes = np.where(spread(known) >= _LEAST_FILLED, spread(weights * known), np.nan)
    return spread(np.nan_to_num(values) * weights) / sizes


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
