"""The page of force-directed axes: which lines strain against the rest."""

from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from ....textproc.measures.binning import evenly
from ....textproc.patterns.rows import Picked, Plotted
from ....textproc.patterns.springs import MOST_SPRUNG, rods_of
from ....textproc.tables.measure_tables import plotted_table
from ....textproc.tables.table import Cell, Table, as_cell
from ....viz.patterns.sprung_axes import TALLEST, Sprung, sprung_axes
from ...session.plotted_rows import PlotOptions, rows_to_draw
from ...views.context import ViewContext
from ...views.finding_phrases import counted, highest, resting_on
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import option

# Where the lines are thinned, so many of the most strained are drawn all the same.
_ALWAYS_DRAWN = 50
_SLACK = 1e-9

Swung = tuple[tuple[str, int], ...]


@dataclass(frozen=True)
class ForceOptions(PlotOptions):
    swung: Swung = option((), page_only=True, kept_in="patterns.swung")
    pinned: frozenset[str] = option(frozenset(), page_only=True, kept_in="patterns.pinned_axes")
    cut: Picked | None = option(None, page_only=True, kept_in="patterns.cut")


@lru_cache(maxsize=2)
def _settled(
    shown: Plotted, swung: Swung, pinned: frozenset[str], cut: Picked | None
) -> tuple[Sprung, np.ndarray]:
    """Also each line's strain, which is the energy in its springs. That of a cut line is NaN."""
    rods, whole = rods_of(shown.heights), np.flatnonzero(~shown.holding(cut))
    sample = whole[evenly(len(whole), MOST_SPRUNG)]
    held = tuple(axis in pinned for axis in shown.axes)
    start = np.radians([dict(swung).get(axis, 0) for axis in shown.axes])
    angles = rods.keeping(sample).at_rest(start, held)
    strains = np.full(len(shown.numbers), np.nan)
    strains[whole] = np.nansum(rods.keeping(whole).tensions(angles) ** 2, axis=0) / 2
    ranked = whole[np.argsort(strains[whole], kind="stable")]
    others, most = ranked[:-_ALWAYS_DRAWN], ranked[-_ALWAYS_DRAWN:]
    drawn = np.r_[others[evenly(len(others), MOST_SPRUNG - _ALWAYS_DRAWN)], most]
    return Sprung(shown, rods, angles, held, drawn), strains


def _finding(sprung: Sprung, strains: np.ndarray) -> str:
    shown, count = sprung.plotted, int(np.isfinite(strains).sum())
    if not count:
        return "Every line is cut."
    if np.nanmax(strains) < _SLACK:
        return "No line is under strain, as each runs level."
    row = int(np.nanargmax(strains))
    gap = int(np.nanargmax(np.abs(sprung.rods.keeping(np.array([row])).tensions(sprung.angles))))
    ends = [
        f"“{shown.rows.label(shown.axes[axis])}” ({shown.written(shown.values[row, axis])})"
        for axis in (gap, gap + 1)
    ]
    tied = np.flatnonzero(np.isclose(strains, strains[row]))
    most = highest([shown.rows.names[int(at)] for at in shown.numbers[tied]], strains[tied], "“{}”")
    claim = (
        f"Of {counted(count, shown.rows.noun)}, the strain is greatest for {most.names}, with "
        f"{most.value / np.nansum(strains):.1%} of it all, mostly between {ends[0]} and {ends[1]}"
    )
    return resting_on(claim, count, shown.rows.noun)


def _table(shown: Plotted, strains: np.ndarray) -> Table:
    cells: list[Cell] = [as_cell(strain) for strain in strains.tolist()]
    return plotted_table(shown, {"strain": cells})


def _forces(context: ViewContext, options: ForceOptions) -> Result:
    plotted = rows_to_draw(context, options)
    shown = plotted.plotted
    sprung, strains = _settled(shown, options.swung, options.pinned, options.cut)
    size = (context.width, context.tall(TALLEST))
    cut = int(np.isnan(strains).sum())
    key = ["An axis turns about its mean, and a line is a spring."]
    key += [f"Lines cut: {cut:,}."] * bool(cut)
    if len(strains) - cut > MOST_SPRUNG:
        key += [f"A sample of {MOST_SPRUNG:,} is drawn, with the {_ALWAYS_DRAWN} most strained."]
    return Result(
        f"Which {shown.rows.noun}s strain against the rest",
        _finding(sprung, strains),
        sprung_axes(sprung, plotted.picked, context.selection.bin_brushes, size),
        partial(_table, shown, strains),
        table_name="strain",
        study=shown.rows.study,
        hint="Drag a knob to swing its axis. Drag along an axis to select lines, and cut them.",
        scope=plotted.scope(" ".join(key)),
        details={"cut": cut, "can_cut": np.isfinite(strains[plotted.picked]).any()},
    )


FORCES = View(
    "forces",
    _forces,
    ForceOptions,
    workspace="patterns",
    page="forces",
    title="Which lines strain against the rest",
    help="Each axis is a rod that turns about its mean, and each line is a spring that is slack "
    "when it runs level (force-directed parallel coordinates, in Geng 2012, appendix A). The axes "
    "stand as the springs leave them. A dark line is under tension, as it is high on one axis and "
    "low on the next. So the order of the axes matters. Click a line to read its passage.\n\n"
    "Drag the knob of an axis to swing it. It stays pinned where you drop it, and the others "
    "settle. The dot under an axis pins it or lets it go. Cut some lines to see how the axes stand "
    "without them.",
    uses=Uses.EDDY,
    controls=(),
    template="patterns/forces.html",
)
