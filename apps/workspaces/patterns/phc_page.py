"""The page of clustered curves (PhC), with what each curve loses and what clustering saves."""

from dataclasses import dataclass, replace
from functools import lru_cache, partial

import numpy as np

from ....corpus.errors import HexaplaError
from ....textproc.patterns import clutter
from ....textproc.patterns.hierarchies import HIERARCHIES
from ....textproc.patterns.phc import Clustering, Demands, clustered
from ....textproc.patterns.rows import Picked, Plotted
from ....textproc.tables.measure_tables import curves_table
from ....textproc.tables.table import Cell, Table
from ....viz.patterns.curve_maps import size_and_loss, trade_off
from ....viz.patterns.phc_curves import Showing, curves
from ...session.plotted_rows import PlotOptions, PlottedRows, plotted_rows, rows_to_draw
from ...views.context import ViewContext
from ...views.finding_phrases import counted, resting_on
from ...views.result import LeftOutError, Result
from ...views.view import Uses, View
from ...views.view_options import Need, option

_TRIED = (2, 3, 5, 7, 10, 15, 20, 30)
# Up to this many rows times axes squared, a page tries all those values of k unasked.
_QUICK = 30_000
_HIERARCHY_NAMES = {key: one[0] for key, one in HIERARCHIES.items()}


def _is_quick(shown: Plotted) -> bool:
    return len(shown.numbers) * len(shown.axes) ** 2 <= _QUICK


def _known_classes(context: ViewContext, options: PlotOptions) -> list[str]:
    classes = plotted_rows(context, options).rows.classes()
    return [name for name, known in classes.items() if len(set(known)) > 1]


@dataclass(frozen=True)
class ClusterOptions(PlotOptions):
    k: int = option(
        5, "Fewest on a curve", least=1, tip="The method calls this k", kept_in="patterns.k"
    )
    w: int = option(
        0,
        "At most (w)",
        least=0,
        tip="The most on a curve; 0 for any number",
        expert=True,
        kept_in="patterns.w",
    )
    suppress: float = option(
        10,
        "Outliers %",
        least=0,
        most=100,
        tip="How many may be set aside",
        expert=True,
        kept_in="patterns.suppression",
    )
    hierarchy: str = option(
        "ward", "Cluster by", choices=_HIERARCHY_NAMES, expert=True, kept_in="patterns.hierarchy"
    )
    levels: tuple[tuple[str, int], ...] = option((), page_only=True, kept_in="patterns.levels")

    @property
    def demands(self) -> Demands:
        return Demands(self.k, self.w, self.suppress, self.hierarchy)


@dataclass(frozen=True)
class CurveOptions(ClusterOptions):
    outliers: bool = option(True, "Show outliers", kept_in="patterns.outliers")
    separate: bool = option(
        False,
        needs=Need("picked lines", lambda *given: len(plotted_rows(*given).picked)),
        page_only=True,
        kept_in="patterns.separate",
    )
    peeked: frozenset[tuple[str, int]] = option(
        frozenset(), page_only=True, kept_in="patterns.peeked"
    )
    removed: Picked | None = option(None, page_only=True, kept_in="patterns.removed")


@dataclass(frozen=True)
class TradeOffOptions(ClusterOptions):
    classes: str = option(
        "",
        "Known classes",
        choices=_known_classes,
        needs=Need("rows of known classes", _known_classes),
        expert=True,
        page_only=True,
        kept_in="patterns.classes",
    )
    try_each: bool = option(
        False,
        "Try each size of curve (slow)",
        needs=Need("many rows", lambda *given: not _is_quick(plotted_rows(*given).plotted)),
        page_only=True,
        kept_in="patterns.trade_off",
    )


@lru_cache(maxsize=2)
def _at_depths(found: Clustering, depths: tuple[int, ...]) -> Clustering:
    return found if depths == found.depths else replace(found, depths=depths)


def clustering_of(plotted: PlottedRows, options: ClusterOptions) -> Clustering:
    """With any levels that were set by hand."""
    found, by_hand = clustered(plotted.plotted.bins, options.demands), dict(options.levels)
    axes = zip(plotted.axes, found.depths, found.lattice.heights, strict=True)
    depths = (min(by_hand.get(axis, depth), int(height)) for axis, depth, height in axes)
    return _at_depths(found, tuple(depths))


def _below_the_curves(plotted: PlottedRows, options: ClusterOptions) -> Clustering:
    """For the views under the curves, which need not say again why there are none."""
    try:
        return clustering_of(plotted, options)
    except HexaplaError as error:
        raise LeftOutError(str(error)) from None


def _curves(context: ViewContext, options: CurveOptions) -> Result:
    plotted = rows_to_draw(context, options)
    clustering, axes, noun = clustering_of(plotted, options), plotted.axes, plotted.rows.noun
    showing = Showing(
        picked=plotted.picked,
        removed=plotted.plotted.holding(options.removed),
        peeked={(axes.index(axis), at) for axis, at in options.peeked if axis in axes},
        outliers=options.outliers,
        separate=options.separate,
    )
    count, sizes = len(clustering.curves), clustering.sizes
    claim = f"None of the {counted(count, noun)} lies on a curve"
    if len(sizes):
        claim = f"The {counted(count, noun)} make {counted(len(sizes), 'curve')} and "
        claim += f"{counted(clustering.suppressed, 'outlier')}, with {sizes[0]:,} on the largest"
    return Result(
        f"{noun.capitalize()}s that run alike",
        resting_on(claim, count, noun),
        curves(plotted.frame, clustering, showing),
        partial(curves_table, plotted.plotted, clustering),
        study=plotted.rows.study,
        scope=plotted.scope(
            f"A curve stands for {options.k} or more. An ellipse gathers close values, and is "
            "wider the more curves pass through it."
        ),
        details={
            "noun": noun,
            "clustering": clustering,
            "removed": int(showing.removed.sum()),
            "raised": clustering.allowed > count * options.suppress / 100,
        },
    )


def _curve_maps(context: ViewContext, options: ClusterOptions) -> Result:
    plotted = rows_to_draw(context, options)
    clustering, noun = _below_the_curves(plotted, options), plotted.rows.noun
    if not len(clustering.sizes):
        raise LeftOutError(f"No {noun} lies on a curve. Allow fewer on a curve.")
    traced, losses = clustering.curves[plotted.picked], clustering.losses
    return Result(
        CURVE_MAPS.title,
        f"The largest curve, of {counted(int(clustering.sizes[0]), noun)}, has a loss of "
        f"{losses[0]:.2f}, against a mean of {losses.mean():.2f} over "
        f"{counted(len(losses), 'curve')}.",
        size_and_loss(clustering, np.unique(traced[traced >= 0]), noun, context.width),
        partial(curves_table, plotted.plotted, clustering),
        table_name="phc",
        scope=plotted.scope("A dot is a curve, and a larger dot several."),
        study=plotted.rows.study,
    )


@lru_cache(maxsize=64)
def _measured(shown: Plotted, clustering: Clustering | None, field: str) -> clutter.Clutter:
    known = shown.rows.classes().get(field)
    classes = np.zeros(len(shown.numbers), np.int64)
    if known is not None:
        classes = np.unique(known, return_inverse=True)[1][shown.numbers]
    if clustering is None:
        return clutter.of_lines(shown.heights, classes)
    return clutter.of_curves(clustering, shown.heights, classes)


@lru_cache(maxsize=4)
def _over_k(shown: Plotted, demands: Demands) -> dict[int, clutter.Clutter]:
    tried = (k for k in _TRIED if k <= len(shown.numbers))
    found = {k: clustered(shown.bins, demands._replace(k=k)) for k in tried}
    return {k: _measured(shown, one, "") for k, one in {1: None, **found}.items()}


def _clutter_table(tried: dict[int, clutter.Clutter]) -> Table:
    rows: list[list[Cell]] = [[k, *found[:3], *found[4:]] for k, found in tried.items()]
    return Table(["k", "lines", "crossings", "crossing pairs", "compression", "normalised"], rows)


def _trade_off(context: ViewContext, options: TradeOffOptions) -> Result:
    plotted = rows_to_draw(context, options)
    clustering, shown = _below_the_curves(plotted, options), plotted.plotted
    fields = _known_classes(context, options)
    field = next((one for one in (options.classes, *fields) if one in fields), "")
    before, after = _measured(shown, None, field), _measured(shown, clustering, field)
    tried = partial(_over_k, shown, options.demands._replace(k=1, w=0))
    is_drawn = context.wait or options.try_each or _is_quick(shown)
    sample = f"{clutter.MOST_MEASURED:,} lines" * (len(shown.numbers) > clutter.MOST_MEASURED)
    return Result(
        TRADE_OFF.title,
        f"With {options.k} or more on a curve, {counted(before.lines, 'line')} with "
        f"{counted(before.crossings, 'crossing')}{sample and f' among {sample}'} become "
        f"{counted(after.lines, 'curve')} with {after.crossings:,}.",
        trade_off(tried(), options.k, context.width) if is_drawn else "",
        lambda: _clutter_table(tried()),
        table_name="clutter",
        scope=plotted.scope("k is the fewest on a curve, and the one in force is shaded."),
        hint=sample and f"Measured on {sample}, taken at even steps.",
        study=plotted.rows.study,
        options=replace(options, classes=field),
        details={"field": field, "before": before, "after": after},
    )


PHC = View(
    "phc",
    _curves,
    CurveOptions,
    workspace="patterns",
    page="phc",
    title="Lines that run alike",
    help="Close values on an axis are gathered in clusters, the ellipses. All that passes through "
    "the same clusters is one curve. Hexapla takes the finest clusters that leave at least k on "
    "every curve, and sets aside what does not fit as outliers (Candan, Di Caro and Sapino "
    "2012).\n\n"
    "Click a curve to trace it, or an ellipse to peek inside. Under an axis, − rolls it up and + "
    "drills down. Drag along an axis to bound it. An axis with one ellipse takes no part in the "
    "clustering.",
    uses=Uses.EDDY,
    controls=("k", "w", "suppress", "hierarchy", "outliers", "separate"),
    template="patterns/phc.html",
)
CURVE_MAPS = View(
    "curve maps",
    _curve_maps,
    ClusterOptions,
    workspace="patterns",
    page="phc",
    title="Size and loss of each curve",
    help="A dot stands for the curves of one value, and a click selects them. Loss is how many "
    "levels of an axis’s hierarchy a curve’s members must climb to meet. A large curve with "
    "little loss is a true pattern.",
    uses=Uses.EDDY,
    controls=(),
)
TRADE_OFF = View(
    "trade-off",
    _trade_off,
    TradeOffOptions,
    workspace="patterns",
    page="phc",
    title="What clustering saves, and what it costs",
    help="Crossings are counted between straight lines, without the outliers. Confusion counts "
    "those between different classes, a curve having its commonest. Compression is the share by "
    "which the area between two lines shrinks; the normalised kind weighs each pair by its L1 "
    "distance. Click a k to choose it.",
    uses=Uses.EDDY,
    controls=("classes", "try_each"),
    template="patterns/trade_off.html",
)
