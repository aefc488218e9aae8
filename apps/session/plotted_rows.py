"""What is plotted for one visitor: the rows, the axes in their order, and the picked lines."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from ...textproc.measures.binning import usual_bins
from ...textproc.patterns import ordering
from ...textproc.patterns.documents import Documents
from ...textproc.patterns.phc import Clustering, Demands, clustered
from ...textproc.patterns.rows import Narrowing, Plotted, Rows, plotted
from ...textproc.patterns.subjects import rows_of
from ...textproc.study.study import Study
from .state import Selection
from .workspace_states import PatternsState

MOST_AXES, MOST_CLASSES = 16, 9
ORDERS = {
    "given": "as placed",
    "year": "by year",
    "similarity": "by similarity",
    "crossings": "fewest crossings",
}


@lru_cache(maxsize=8)
def _ordered(
    rows: Rows, axes: tuple[str, ...], narrowing: Narrowing, order: str
) -> tuple[str, ...]:
    if order == "year":
        return tuple(sorted(axes, key=lambda axis: (rows.year(axis) is None, rows.year(axis))))
    arrange = {"similarity": ordering.by_similarity, "crossings": ordering.by_crossings}.get(order)
    if arrange is None or len(axes) < 3:
        return axes
    return tuple(axes[at] for at in arrange(plotted(rows, axes, narrowing).bins))


@dataclass(frozen=True, eq=False)
class PlottedRows:
    study: Study
    work: PatternsState
    selection: Selection

    @cached_property
    def rows(self) -> Rows:
        work = self.work
        if work.subject == "own":
            return rows_of(self.study, work.own or "documents")
        return rows_of(self.study, work.subject, work.document)

    @cached_property
    def _narrowing(self) -> Narrowing:
        work = self.work
        return Narrowing(work.bounds, work.within, work.normalised, work.skyline, work.quantiles)

    @cached_property
    def axes(self) -> tuple[str, ...]:
        """Those that a change of language or filters has emptied are left out."""
        work, rows = self.work, self.rows
        axes = [axis for axis in work.axes if rows.has(axis)]
        if len(axes) < 2:
            axes += rows.usual(work.words, work.versions)
        return _ordered(rows, tuple(dict.fromkeys(axes))[:MOST_AXES], self._narrowing, work.order)

    @cached_property
    def words(self) -> tuple[str, ...]:
        """Those on the axes, which passages show marked."""
        axes = self.axes if isinstance(self.rows, Documents) else ()
        return tuple(word.strip() for axis in axes for word in axis.split("+"))

    @cached_property
    def plotted(self) -> Plotted:
        return plotted(self.rows, self.axes, self._narrowing)

    @cached_property
    def picked(self) -> np.ndarray:
        """Places among the plotted rows."""
        if self.selection.picked is None:
            return np.zeros(0, np.int64)
        return np.flatnonzero(self.plotted.holding(self.selection.picked))

    @property
    def bin_count(self) -> int:
        finer = 2 if self.work.view == "angular" else 1
        return self.work.bins or finer * usual_bins(len(self.plotted.numbers))

    @property
    def class_count(self) -> int:
        return min(max(self.work.class_count, 2), MOST_CLASSES)

    def bins_on(self, axis: str) -> int:
        return dict(self.work.axis_bins).get(axis, self.bin_count)

    @property
    def demands(self) -> Demands:
        return Demands(self.work.k, self.work.w, self.work.suppression, self.work.hierarchy)

    @cached_property
    def clustering(self) -> Clustering:
        found = clustered(self.plotted.bins, self.demands)
        by_hand = dict(self.work.levels)
        depths = tuple(
            min(by_hand.get(axis, depth), int(height))
            for axis, depth, height in zip(
                self.axes, found.depths, found.lattice.heights, strict=True
            )
        )
        return found if depths == found.depths else replace(found, depths=depths)
