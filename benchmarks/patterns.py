"""Patterns: `binning` and PhC's `searching` beside plain NumPy, and PhC `on_mark`."""

import tracemalloc
from itertools import pairwise

import fast_histogram
import numpy as np
from measuring import against, is_asked, marks, report

from hexapla.textproc.measures.binning import FINEST, binned
from hexapla.textproc.patterns import clutter
from hexapla.textproc.patterns.phc import Demands, clustered, lattice_of
from hexapla.textproc.patterns.phc_search import Lattice, deepest
from hexapla.textproc.patterns.rows import Narrowing, plotted
from hexapla.textproc.patterns.subjects import rows_of
from hexapla.textproc.study.study import Settings, Studies


def binning() -> None:
    values = np.random.default_rng(0).gamma(2, size=(1_048_566, 10))

    def own() -> list[np.ndarray]:
        bins = binned(values)
        return [bins.joint(*pair) for pair in pairwise(range(10))]

    def by_bincount() -> list[np.ndarray]:
        codes = []
        for column in values.T.copy():
            column -= column.min()
            column *= FINEST / column.max()
            codes.append(np.minimum(column.astype(np.int16), FINEST - 1))
        counts = (np.bincount(a * FINEST + b, minlength=FINEST**2) for a, b in pairwise(codes))
        return [one.reshape(FINEST, FINEST) for one in counts]

    def by_fast_histogram() -> list[np.ndarray]:
        columns = values.T.copy()
        # Its last bin lacks its upper edge.
        ends = np.c_[columns.min(axis=1), columns.max(axis=1) * (1 + 1e-14)]
        return [
            fast_histogram.histogram2d(columns[a], columns[b], FINEST, ends[[a, b]])
            for a, b in pairwise(range(10))
        ]

    assert np.array_equal(own(), by_bincount())
    assert np.array_equal(own(), by_fast_histogram())
    against("Binning, beside bincount and fast-histogram", own, by_bincount, by_fast_histogram)
    tracemalloc.start()
    own()
    report(
        "Memory beside the matrix",
        f"{tracemalloc.get_traced_memory()[1] / values.nbytes:.2f} of it",
    )
    tracemalloc.stop()


def deepest_by_numpy(lattice: Lattice, k: int, most_suppressed: int) -> tuple[int, ...]:
    """The same search, which stops at a cut that fails or can no longer be the deepest."""
    axes, count = lattice.codes.shape
    clusters = [lattice.clusters[axis].take(lattice.codes[axis], axis=1) for axis in range(axes)]
    widths = (lattice.clusters.max(axis=2).astype(int) + 1).tolist()
    heights, losses = lattice.heights.tolist(), lattice.losses.tolist()
    # For each axis, the best cut of it and those after it: its total, minus its loss, its depths.
    best: list[tuple[int, float, tuple[int, ...]]] = [(0, -np.inf, ())] * (axes + 1)

    def grow(first: int, depths: tuple[int, ...], rows: np.ndarray, groups: np.ndarray) -> None:
        axis = first + len(depths)
        if axis == axes:
            loss = sum(losses[at][depth] for at, depth in enumerate(depths, first))
            best[first] = max(best[first], (sum(depths), -loss, depths))
            return
        for depth in range(heights[axis] + 1):
            if sum(depths) + depth + best[axis + 1][0] < best[first][0]:
                continue
            if not depth:
                grow(first, (*depths, 0), rows, groups)
                continue
            keys = groups * widths[axis][depth] + clusters[axis][depth].take(rows)
            sizes = np.bincount(keys)
            large = sizes >= k
            if sizes @ large < count - most_suppressed:
                return
            kept = large.take(keys)
            grow(first, (*depths, depth), rows[kept], large.cumsum().take(keys[kept]))

    for first in reversed(range(axes)):
        best[first] = (best[first + 1][0], -np.inf, ())
        grow(first, (), np.arange(count), np.zeros(count, np.int64))
    return best[0][2]


def searching() -> None:
    lattice = lattice_of(binned(np.random.default_rng(0).gamma(2, size=(5000, 8))), "ward")
    asked = (lattice, 5, 500)
    depths, exact = deepest(*asked)
    assert exact
    assert tuple(depths) == deepest_by_numpy(*asked)
    against("PhC's search", lambda: deepest(*asked), lambda: deepest_by_numpy(*asked), rounds=3)


def on_mark() -> None:
    study = Studies(marks()).study(Settings())
    rows = rows_of(study, "documents")
    shown = plotted(rows, tuple(rows.usual((), ())), Narrowing())
    classes = np.zeros(len(shown.numbers), np.int64)
    report("k = 1", clutter.of_lines(shown.heights, classes))
    for k in (2, 5, 10):
        found = clustered(shown.bins, Demands(k))
        report(f"k = {k}", found.suppressed, clutter.of_curves(found, shown.heights, classes))


if __name__ == "__main__":
    for part in (binning, searching, on_mark):
        if is_asked(part.__name__):
            part()
