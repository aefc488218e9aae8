"""The options of the views that sort each axis into bins."""

from dataclasses import dataclass

from ....textproc.measures.binning import usual_bins
from ...session.plotted_rows import PlotOptions, PlottedRows
from ...views.view_options import option

_BIN_COUNTS = {0: "auto", **{count: str(count) for count in (4, 8, 16, 32, 64)}}


@dataclass(frozen=True)
class BinOptions(PlotOptions):
    bins: int = option(0, choices=_BIN_COUNTS, expert=True, kept_in="patterns.bins")

    def bin_count(self, plotted: PlottedRows) -> int:
        return self.bins or usual_bins(len(plotted.plotted.numbers))

    def bins_on(self, plotted: PlottedRows, axis: str) -> int:
        return self.bin_count(plotted)
