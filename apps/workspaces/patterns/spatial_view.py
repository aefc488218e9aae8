"""The spatial view of Associations: where in the work a rule holds."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from ....corpus.errors import HexaplaError
from ....textproc.measures.binning import even_runs
from ....textproc.patterns.angles import brushed_rows
from ....textproc.patterns.associations import LEAST_SUPPORT, associations, chances_given, emphases
from ....textproc.patterns.documents import Documents
from ....textproc.patterns.rows import Plotted
from ....textproc.patterns.subjects import Passages
from ....textproc.tables.table import Cell, Table
from ....viz.patterns.spatial_grid import Space, spatial_grid
from ...session.plotted_rows import plotted_rows, rows_to_draw
from ...views.context import ViewContext
from ...views.finding_phrases import counted, highest, joined, resting_on
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import Need, option
from .bin_options import BinOptions

_NEEDS_PLACES = (
    "This view needs lines that have a place in the work. Above, plot passages, or plot words or "
    "measures of style by section or by passage."
)
_FACETS = {"informativeness": "informativeness", "uniqueness": "uniqueness", "product": "both"}
_STRONGEST = {
    "informativeness": "most informative",
    "uniqueness": "most nearly unique",
    "product": "most informative and unique",
}
_COLUMNS_A_PIXEL = 0.5


def _colourings(context: ViewContext, options: "SpatialOptions") -> dict[str, str]:
    plotted = plotted_rows(context, options)
    return {"": "the most telling"} | {axis: plotted.rows.label(axis) for axis in plotted.axes}


_ONE_AXIS = Need(
    "the subject “documents” or “measures”",
    lambda context, options: isinstance(plotted_rows(context, options).rows, Documents),
)
_NO_BRUSH = Need("no selected bin", lambda context, _: not context.selection.bin_brushes)


@dataclass(frozen=True)
class SpatialOptions(BinOptions):
    colour: str = option("", "Colour by", choices=_colourings, needs=_ONE_AXIS)
    opacity: str = option(
        "informativeness", "Strength by", choices=_FACETS, needs=_NO_BRUSH, expert=True
    )
    stop_words: bool = option(False, page_only=True, kept_in="words.stop_words")
    combining: str = option("and", page_only=True, kept_in="patterns.combining")


class _Grid(NamedTuple):
    lanes: list[str]  # the versions' ids
    names: Sequence[str]  # of the parts
    noun: str  # for a part
    rows: np.ndarray  # lanes by parts: places among the plotted rows, or -1


def _grid(shown: Plotted) -> _Grid:
    """Where the lines are passages, each axis is a version and so has its own lane."""
    rows, places = shown.rows, np.arange(len(shown.numbers))
    if isinstance(rows, Passages):
        cells = np.full((len(shown.axes), len(rows.names)), -1)
        cells[:, shown.numbers] = places
        return _Grid(list(shown.axes), rows.names, "passage", cells)
    if not isinstance(rows, Documents) or rows.kind == "version":
        raise HexaplaError(_NEEDS_PLACES)
    columns = rows.study.columns
    lanes = np.array([columns[version.id] for version in rows.versions])
    cells = np.full((len(columns), len(rows.part_names)), -1)
    cells[lanes[shown.numbers], rows.part_numbers[shown.numbers]] = places
    return _Grid(list(columns), rows.part_names, rows.kind, cells)


def _best_supported(scores: np.ndarray, counts: np.ndarray) -> int:
    """The place of the highest score, among bins with enough cases if there are any."""
    return int(np.where(counts >= min(LEAST_SUPPORT, counts.max()), scores, -np.inf).argmax())


class _Rule:
    """What the grid shows, before any parts are taken together."""

    def __init__(self, context: ViewContext, options: SpatialOptions) -> None:
        plotted = rows_to_draw(context, options)
        self.shown, self.options, self.count = plotted.plotted, options, options.bin_count(plotted)
        self.grid, axes = _grid(self.shown), (*plotted.axes, "")
        brushes = context.selection.bin_brushes
        self.brushes = [one for one in brushes if one.axis in axes and one.toward in axes]
        every = options.combining == "and"
        self.given = brushed_rows(self.shown.bins, plotted.axes, self.brushes, every=every)

    @cached_property
    def emphases(self) -> np.ndarray:
        """Axes by bins."""
        if self.brushes:
            return chances_given(self.shown.bins, self.count, self.given)
        return emphases(self.shown.bins, self.count, self.options.opacity)

    @cached_property
    def usual(self) -> np.ndarray:
        return chances_given(self.shown.bins, self.count, np.ones(len(self.given), bool))

    @cached_property
    def axis(self) -> int:
        """If none is asked for, the most informative, or the one that the selection foretells."""
        axes = self.shown.axes
        if self.options.colour in axes and isinstance(self.shown.rows, Documents):
            return axes.index(self.options.colour)
        if not self.brushes:
            found = associations(self.shown.bins, self.count)
            return int(found.axes[_best_supported(found.informativeness, found.counts)])
        is_free = [all(one.axis != axis for one in self.brushes) for axis in axes]
        return int(np.where(is_free, (self.emphases - self.usual).max(axis=1), -1).argmax())

    @cached_property
    def axes(self) -> np.ndarray:
        """By lane."""
        lanes = np.arange(len(self.grid.lanes))
        return lanes if isinstance(self.shown.rows, Passages) else np.full(len(lanes), self.axis)

    @cached_property
    def bins(self) -> np.ndarray:
        """Of each cell, or `count` if it has no value."""
        coarse = np.array([self.shown.bins.coarse(at, self.count) for at in range(len(self.usual))])
        return np.where(self.grid.rows >= 0, coarse[self.axes[:, None], self.grid.rows], self.count)

    def whole(self) -> Space:
        lanes, names, _, rows = self.grid
        own = np.pad(self.emphases, ((0, 0), (0, 1)))[self.axes[:, None], self.bins]
        outlined = (rows >= 0) & self.given[rows]
        return Space(
            self.shown, lanes, self.axes, [(name, name) for name in names], rows, own, outlined
        )


def _within(space: Space, most: int) -> Space:
    """Where parts share a column, it shows an outlined cell if any, and of those the strongest."""
    runs = even_runs(len(space.spans), most)
    scores = np.where(np.isnan(space.values), np.nan, space.emphases + 2 * space.outlined)
    kept = (np.arange(len(space.lanes))[:, None], runs.peaks(scores.T).T)
    spans = zip(runs.starts.tolist(), runs.lasts.tolist(), strict=True)
    return replace(
        space,
        spans=[(space.spans[first][0], space.spans[last][1]) for first, last in spans],
        rows=space.rows[kept],
        emphases=space.emphases[kept],
        outlined=space.outlined[kept],
    )


def space_of(context: ViewContext, options: SpatialOptions, columns: int) -> Space:
    return _within(_Rule(context, options).whole(), max(columns, 1))


def _whereabouts(context: ViewContext, rule: _Rule, cells: np.ndarray) -> str:
    """Of these cells: the versions or the parts that are fullest of them."""
    names, noun = rule.grid.names, rule.shown.rows.noun
    by_lane, by_part = cells.sum(axis=1), cells.sum(axis=0)
    total, parts = (
        counted(int(cells.sum()), noun),
        [names[int(at)] for at in np.flatnonzero(by_part)],
    )
    if isinstance(rule.shown.rows, Passages):
        return f"{total}: {joined(parts)}"
    lanes = [context.marks[name].label for name in rule.grid.lanes]
    if np.count_nonzero(by_lane) == 1:
        return f"{lanes[by_lane.argmax()]} alone, at {joined(parts)}"
    is_by_part = by_part.max() / len(lanes) > by_lane.max() / len(names)
    most = highest(names, by_part, "“{}”") if is_by_part else highest(lanes, by_lane)
    return f"{total} of {np.count_nonzero(by_lane):,} versions, most often in {most.names}"


def _finding(context: ViewContext, rule: _Rule) -> str:
    shown, axis, noun = rule.shown, rule.axis, rule.shown.rows.noun
    own, usual = rule.emphases[axis], rule.usual[axis]
    if not own.any():
        return f"No {noun} with a value lies in the selected ranges."
    if rule.brushes:
        place = int(np.where(own > 0, own - usual, -np.inf).argmax())
    else:
        place = _best_supported(own, shown.bins.counts(axis, rule.count))
    cells = (rule.bins == place) & (rule.axes == axis)[:, None]
    label, unit = shown.rows.label(shown.axes[axis]), shown.unit_of(shown.axes[axis])
    values = f"{shown.bin_name(axis, place, rule.count)} {unit}".strip()
    claim = f"The range of “{label}” that is {_STRONGEST[rule.options.opacity]} is {values}, in"
    if rule.brushes:
        cells &= rule.given[rule.grid.rows]
        claim = (
            f"With the selected range, “{label}” is at {values} {own[place]:.0%} of the "
            f"time, against {usual[place]:.0%} in all; the two go together in"
        )
    return resting_on(f"{claim} {_whereabouts(context, rule, cells)}", int(cells.sum()), noun)


def _table(rule: _Rule) -> Table:
    space, axes = rule.whole(), rule.shown.axes
    values, opacities = space.values, space.opacities
    rows: list[list[Cell]] = [
        [
            space.lanes[lane],
            rule.grid.names[part],
            axes[space.axes[lane]],
            float(values[lane, part]),
            float(opacities[lane, part]),
            int(space.outlined[lane, part]),
        ]
        for lane, part in np.argwhere(np.isfinite(values)).tolist()
    ]
    return Table(["version", rule.grid.noun, "axis", "value", "opacity", "selected"], rows)


def _spatial_view(context: ViewContext, options: SpatialOptions) -> Result:
    rule = _Rule(context, options)
    shown, axis = rule.shown, rule.shown.axes[rule.axis]
    space = _within(rule.whole(), int(_COLUMNS_A_PIXEL * context.width))
    measure = shown.unit
    if isinstance(shown.rows, Documents):
        measure = ", ".join(filter(None, [shown.rows.label(axis), shown.unit_of(axis)]))
    emphasis = options.opacity.replace("product", "informativeness × uniqueness").capitalize()
    key = f"A cell is a version’s {rule.grid.noun}."
    if len(space.spans) < len(rule.grid.names):
        key = f"A cell is the strongest of a few {rule.grid.noun}s of one version."
    marks = [context.marks[name] for name in space.lanes]
    emphasis = "Chance, given the selected range" if rule.brushes else emphasis
    return Result(
        SPATIAL_VIEW.title,
        _finding(context, rule),
        spatial_grid(space, marks, measure, emphasis, context.width),
        partial(_table, rule),
        table_name="cells",
        study=shown.rows.study,
        hint="" if rule.brushes else "Click a range of values above to see where it lies.",
        scope=rows_to_draw(context, options).scope(key),
    )


SPATIAL_VIEW = View(
    "spatial view",
    _spatial_view,
    SpatialOptions,
    workspace="patterns",
    page="associations",
    title="Where in the work it holds",
    help="A row is a version, and a column is a part of the work. A cell’s colour is its value on "
    "one axis. It is the stronger the more informative its bin is, or the more unique, or both "
    "(Liu 2016, chapter 5).\n\n"
    "Select a bin above, and its cells are outlined. A cell is then the stronger the more often "
    "its own bin goes with the selected one. So the rule holds in the strong cells that are "
    "outlined, and fails in the pale ones. Click a cell to read it.",
    uses=Uses.EDDY | Uses.VERSIONS,
    controls=("colour", "opacity"),
)
