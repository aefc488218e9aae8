"""The binning core beside NumPy and fast-histogram, and PhC beside its paper's search."""

import tracemalloc
from collections.abc import Iterator
from itertools import pairwise

import fast_histogram
import numpy as np
from measuring import by_turns, report, seconds, testdata

from hexapla.corpus import import_corpus
from hexapla.textproc.measures.binning import FINEST, binned
from hexapla.textproc.patterns import clutter
from hexapla.textproc.patterns.phc import Demands, clustered, lattice_of
from hexapla.textproc.patterns.phc_search import Lattice
from hexapla.textproc.patterns.rows import Narrowing, plotted
from hexapla.textproc.patterns.subjects import rows_of
from hexapla.textproc.study.study import Settings, Studies

PATIENCE = 20


def binning() -> None:
    values = np.random.default_rng(0).gamma(2, size=(1_048_566, 10))
    pairs = list(pairwise(range(10)))

    def own() -> list[np.ndarray]:
        bins = binned(values)
        return [bins.joint(*pair) for pair in pairs]

    def by_numpy() -> list[np.ndarray]:
        return [np.histogram2d(values[:, a], values[:, b], FINEST)[0] for a, b in pairs]

    def by_peer() -> list[np.ndarray]:
        ends = np.c_[values.min(axis=0), values.max(axis=0)]
        count = fast_histogram.histogram2d
        return [count(values[:, a], values[:, b], FINEST, ends[[a, b]]) for a, b in pairs]

    assert np.array_equal(own(), by_numpy())
    times = by_turns(
        *(lambda work=work: seconds(work) for work in (own, by_numpy, by_peer)), rounds=5
    )
    report(
        "Binning: ours, NumPy, fast-histogram",
        *(f"{1000 * one:.0f} ms" for one in times),
        f"{times[1] / times[0]:.1f} times as fast",
    )
    tracemalloc.start()
    own()
    report(
        "Memory beside the matrix",
        f"{tracemalloc.get_traced_memory()[1] / values.nbytes:.2f} of it",
    )
    tracemalloc.stop()


def with_total(heights: list[int], total: int) -> Iterator[tuple[int, ...]]:
    if not heights:
        yield ()
        return
    for level in range(max(total - sum(heights[1:]), 0), min(heights[0], total) + 1):
        yield from ((level, *rest) for rest in with_total(heights[1:], total - level))


def unpruned(lattice: Lattice, k: int, most_suppressed: int) -> int:
    """Binary search on the total of levels, trying every cut of a total until one will do."""
    heights = lattice.heights.tolist()
    keys = [
        lattice.clusters[axis, height::-1][:, lattice.codes[axis]].astype(np.int64) * 129**axis
        for axis, height in enumerate(heights)
    ]

    def will_do(levels: tuple[int, ...]) -> bool:
        paths = sum(own[level] for own, level in zip(keys, levels, strict=True))
        sizes = np.unique(paths, return_counts=True)[1]
        return sizes[sizes < k].sum() <= most_suppressed

    low, high = 0, sum(heights)
    while low < high:
        middle = (low + high) // 2
        low, high = (
            (low, middle) if any(map(will_do, with_total(heights, middle))) else (middle + 1, high)
        )
    return low


def searching() -> None:
    values, peer = np.random.default_rng(0).gamma(2, size=(5000, 8)), 0.0
    clustered(binned(values[:, :2]), Demands())
    for axes in range(5, 9):
        bins, totals = binned(values[:, :axes]), []
        own = seconds(lambda bins=bins: clustered(bins, Demands()))
        found, lattice = clustered(bins, Demands()), lattice_of(bins, "ward")
        if peer < PATIENCE:
            peer = seconds(lambda one=lattice, into=totals: into.append(unpruned(one, 5, 500)))
            assert totals == [found.levels.sum()]
        ratio = f"{peer:.0f} s | {peer / own:.0f} times as fast" if totals else "not run"
        report(f"PhC, 5,000 by {axes}", f"{own:.2f} s", ratio, "exact" if found.exact else "greedy")


def on_mark() -> None:
    study = Studies(import_corpus(testdata() / "corpora" / "mark")).study(Settings())
    rows = rows_of(study, "documents")
    shown = plotted(rows, tuple(rows.usual((), ())), Narrowing())
    classes = np.zeros(len(shown.numbers), np.int64)
    report("k = 1", clutter.of_lines(shown.heights, classes))
    for k in (2, 5, 10):
        found = clustered(shown.bins, Demands(k))
        report(f"k = {k}", found.suppressed, clutter.of_curves(found, shown.heights, classes))


if __name__ == "__main__":
    binning()
    searching()
    on_mark()
