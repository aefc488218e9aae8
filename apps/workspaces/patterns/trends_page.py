"""The page of trends and outliers: how likely each line's course through the bins is."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ....textproc.patterns.markov import classes_of, path_scores
from ....textproc.tables.measure_tables import plotted_table
from ....textproc.tables.table import Cell, Table
from ....viz.patterns.axis_frame import MOST_LINES
from ....viz.patterns.probabilities import MOST_POINTS, Scored, chart, classed_lines
from ...session.plotted_rows import PlottedRows, plotted_rows, rows_to_draw
from ...views.context import ViewContext
from ...views.finding_phrases import counted, resting_on
from ...views.result import LeftOutError, Result
from ...views.view import Uses, View
from ...views.view_options import Need, option
from .bin_options import BinOptions

_MOST_CLASSES = 9
_FEW_ROWS = Need(
    f"at most {MOST_POINTS:,} rows",
    lambda *given: len(plotted_rows(*given).plotted.numbers) <= MOST_POINTS,
)


@dataclass(frozen=True)
class TrendOptions(BinOptions):
    classes: int = option(
        3,
        least=2,
        most=_MOST_CLASSES,
        tip="How many classes",
        expert=True,
        kept_in="patterns.class_count",
    )
    unchained: frozenset[str] = option(frozenset(), page_only=True, kept_in="patterns.unchained")


@dataclass(frozen=True)
class ProbabilityOptions(TrendOptions):
    chart: str = option(
        "scatter",
        choices={"scatter": "Scatter plot", "histogram": "Histogram"},
        control="switch",
        needs=_FEW_ROWS,
        kept_in="patterns.chart",
    )


def _chained(plotted: PlottedRows, options: TrendOptions) -> tuple[int, ...]:
    kept = tuple(at for at, axis in enumerate(plotted.axes) if axis not in options.unchained)
    return kept or tuple(range(len(plotted.axes)))


def scored_rows(plotted: PlottedRows, options: TrendOptions) -> Scored:
    chain, count = _chained(plotted, options), min(max(options.classes, 2), _MOST_CLASSES)
    scores = path_scores(plotted.plotted.bins, chain, options.bin_count(plotted))
    return Scored(scores, classes_of(scores, count), count, plotted.picked)


def _table(plotted: PlottedRows, scored: Scored) -> Table:
    more: dict[str, list[Cell]] = {
        "score": [None if np.isnan(one) else one for one in scored.scores.tolist()],
        "class": [one + 1 or None for one in scored.classes.tolist()],
    }
    return plotted_table(plotted.plotted, more)


def _trends(context: ViewContext, options: TrendOptions) -> Result:
    plotted = rows_to_draw(context, options)
    scored, noun = scored_rows(plotted, options), plotted.rows.noun
    sizes = np.bincount(scored.classes[scored.classes >= 0], minlength=scored.class_count).tolist()
    return Result(
        f"Which {noun}s take a usual course, and which do not",
        f"Of {counted(sum(sizes), noun)}, the class of trends holds {sizes[0]:,} and that of "
        f"outliers {sizes[-1]:,}, though this method finds outliers in almost any data.",
        classed_lines(plotted.frame, scored, _chained(plotted, options)),
        partial(_table, plotted, scored),
        table_name="scores",
        study=plotted.rows.study,
        scope=plotted.scope(
            f"At most {MOST_LINES} of a class are drawn." * (max(sizes) > MOST_LINES)
        ),
        details={"classes": list(zip(scored.names, scored.colours, sizes, strict=True))},
    )


def _least_likely(plotted: PlottedRows, scores: np.ndarray) -> str:
    noun, known = plotted.rows.noun, scores[np.isfinite(scores)]
    last = np.flatnonzero(np.isclose(scores, known.min()))
    if len(last) == len(known):
        return f"No {noun}’s course is less likely than another’s."
    name = plotted.rows.names[int(plotted.plotted.numbers[last[0]])]
    level = f", level with {counted(len(last) - 1, 'other')}" if len(last) > 1 else ""
    figures = f"log probability {known.min():.1f}, against a median of {np.median(known):z.1f}"
    claim = f"The least usual course is that of “{name}”{level} ({figures.replace('-', '−')})"
    return resting_on(claim, len(known), noun)


def _probabilities(context: ViewContext, options: ProbabilityOptions) -> Result:
    plotted = rows_to_draw(context, options)
    scored = scored_rows(plotted, options)
    if not np.isfinite(scored.scores).any():
        raise LeftOutError(f"No {plotted.rows.noun} has a value on the axes of the chain.")
    as_points = len(scored.scores) <= MOST_POINTS and options.chart == "scatter"
    return Result(
        f"How likely each {plotted.rows.noun} is",
        _least_likely(plotted, scored.scores),
        chart(plotted.frame, scored, as_points),
        partial(_table, plotted, scored),
        table_name="scores",
        study=plotted.rows.study,
        scope=plotted.scope(),
    )


TRENDS = View(
    "trends",
    _trends,
    TrendOptions,
    workspace="patterns",
    page="markov",
    help="Each line has a probability: that of its first bin, times that of each step to the next "
    "axis (Geng 2012, chapter 4). K-means divides them from trends to outliers. It always finds "
    "some outliers, so look at how far they stand from the rest. The dot under an axis takes it "
    "out of the chain.\n\n"
    "At most 500 lines of a class are drawn, at even steps.",
    uses=Uses.EDDY,
    controls=("classes", "bins", "quantiles"),
    template="patterns/trends.html",
)
PROBABILITIES = View(
    "probabilities",
    _probabilities,
    ProbabilityOptions,
    workspace="patterns",
    page="markov",
    help="The higher, the more usual its course. Drag along the left axis to select a range, or "
    "click a mark.",
    uses=Uses.EDDY,
    controls=("chart",),
)
