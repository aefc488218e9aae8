"""The page of angular histograms."""

from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import pairwise

import numpy as np

from ....textproc.measures.binning import evenly
from ....textproc.measures.thin_evidence import LEAST_FOR_TREND
from ....textproc.patterns.angles import FORMS
from ....textproc.patterns.clutter import MOST_MEASURED
from ....textproc.patterns.rows import Plotted
from ....textproc.tables.measure_tables import plotted_table
from ....viz.patterns.angular import Style, angular_histogram
from ...session.plotted_rows import PlottedRows, rows_to_draw
from ...views.context import ViewContext
from ...views.finding_phrases import counted, resting_on
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import Need, option
from .bin_options import BinOptions

_WEAK_CORRELATION = 0.3
_COLOURINGS = {"density": "number", "deviation": "spread of angles"}
_PLAIN_BARS = Need("plain or split bars", lambda _, options: options.form in ("mean", "divided"))


@dataclass(frozen=True)
class AngularOptions(BinOptions):
    form: str = option("divided", choices=FORMS, expert=True, kept_in="patterns.form")
    colouring: str = option(
        "density", "Colour", choices=_COLOURINGS, expert=True, kept_in="patterns.colouring"
    )
    log: bool = option(False, "Log scale", expert=True, kept_in="patterns.log")
    lines: bool = option(False, "Show the lines", kept_in="patterns.lines")
    splitting: bool = option(
        False,
        "A click splits a bar",
        needs=_PLAIN_BARS,
        expert=True,
        page_only=True,
        kept_in="patterns.splitting",
    )
    split: frozenset[tuple[str, str, int]] = option(
        frozenset(), page_only=True, kept_in="patterns.split"
    )
    axis_bins: tuple[tuple[str, int], ...] = option(
        (), page_only=True, kept_in="patterns.axis_bins"
    )

    def bin_count(self, plotted: PlottedRows) -> int:
        """Bars have room to be finer than the bins of other views."""
        return self.bins or 2 * super().bin_count(plotted)

    def bins_on(self, plotted: PlottedRows, axis: str) -> int:
        return dict(self.axis_bins).get(axis, self.bin_count(plotted))


@lru_cache(maxsize=2)
def _finding(shown: Plotted) -> str:
    """Of the neighbouring axes that are most strongly correlated."""
    sample, found = shown.values[evenly(len(shown.values), MOST_MEASURED)], []
    for one, other in pairwise(range(len(shown.axes))):
        pair = sample[:, [one, other]]
        pair = pair[np.isfinite(pair).all(axis=1)]
        if len(pair) >= LEAST_FOR_TREND and np.ptp(pair, axis=0).all():
            found.append((float(np.corrcoef(pair.T)[0, 1]), len(pair), one, other))
    noun = shown.rows.noun
    if not found:
        return f"Too few {noun}s differ on neighbouring axes to show how those go together."
    correlation, count, *places = max(found, key=lambda one: abs(one[0]))
    names = " and ".join(f"“{shown.rows.label(shown.axes[at])}”" for at in places)
    figures = f"r = {correlation:z.2f} over {counted(count, noun)}".replace("-", "−")
    figures += " taken at even steps" * (len(sample) < len(shown.values))
    if abs(correlation) < _WEAK_CORRELATION:
        return f"No neighbouring axes are more than weakly related ({names}: {figures})."
    how = "rise together" if correlation > 0 else "run against each other"
    return resting_on(f"Of neighbouring axes, {names} {how} most ({figures})", count, noun)


def _angular_histograms(context: ViewContext, options: AngularOptions) -> Result:
    plotted, brushes = rows_to_draw(context, options), context.selection.bin_brushes
    style = Style(options.form, options.log, options.colouring, options.lines, options.split)
    counts = [options.bins_on(plotted, axis) for axis in plotted.axes]
    return Result(
        f"Where the {plotted.rows.noun}s lie, and where they go",
        _finding(plotted.plotted),
        angular_histogram(plotted.frame, counts, style, brushes, plotted.picked),
        partial(plotted_table, plotted.plotted, {}),
        table_name="lines",
        scope=plotted.scope(
            "A bulge is wider the steeper the lines that leave there."
            if options.form == "curves"
            else "A bar is longer the more have that value, and points where they go next."
        ),
        study=plotted.rows.study,
    )


ANGULAR_HISTOGRAMS = View(
    "angular histograms",
    _angular_histograms,
    AngularOptions,
    workspace="patterns",
    page="angular",
    help="A bar is as long as its bin has lines, against the fullest of its axis, and turns to "
    "their mean angle (Geng 2012, chapter 3). It is split where 30% to 70% of them rise and the "
    "two angles span over 80°. The extended form tells 32 ranges of angle apart. An attribute "
    "curve bulges where lines are steep, however few they are.\n\n"
    "Click a bar, with Shift for several, or drag along an axis. Drag in a fan to brush by angle. "
    "At most 500 lines are drawn, at even steps; the bars count them all.",
    uses=Uses.EDDY,
    controls=("form", "colouring", "bins", "quantiles", "log", "lines", "splitting"),
    template="patterns/with_brushes.html",
)
