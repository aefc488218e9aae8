"""The page for a few versions: how each runs through the sections, or among the speakers."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ....corpus.errors import HexaplaError
from ....textproc.patterns.documents import Documents
from ....textproc.patterns.rows import Plotted
from ....textproc.tables.measure_tables import plotted_table
from ....textproc.tables.table import Cell, Table, as_cell
from ....viz.patterns.part_courses import Parts, part_courses
from ...exports.grid import as_grid
from ...session.plotted_rows import PlotOptions, rows_to_draw
from ...views.caption_phrases import drawn_from, of_terms
from ...views.context import ViewContext
from ...views.finding_phrases import counted
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import option

# In a shorter part, one word or one full stop decides a rate.
_LEAST_WORDS = 100
_LEAST_PARTS, _MOST_SPEAKERS, _MOST_POINTS = 5, 12, 2500
# So many standard deviations are nothing unusual among a few dozen values.
_USUAL_DEPARTURE = 2.0
_LEAST_GAP = 0.05
_NEEDS_PARTS = (
    "This page follows the versions through sections or speakers. Above, plot measures of style "
    "or words, by section or by speaker."
)


@dataclass(frozen=True)
class PartOptions(PlotOptions):
    # The other pages of Patterns set these, and they change nothing here.
    stop_words: bool = option(False, page_only=True, kept_in="words.stop_words")
    quantiles: bool = option(False, page_only=True, kept_in="patterns.quantiles")


def _parts(shown: Plotted, rows: Documents) -> tuple[Parts, str]:
    """Also a sentence on those that are left out."""
    places = np.full((len(rows.study.versions), len(rows.part_names)), -1)
    columns = np.array([rows.study.columns[version.id] for version in rows.versions])
    places[columns[shown.numbers], rows.part_numbers[shown.numbers]] = range(len(shown.numbers))
    words = np.where(places >= 0, rows.words[shown.numbers][places], 0)
    sizes = words.sum(axis=0) / np.maximum((places >= 0).sum(axis=0), 1)
    present = np.flatnonzero(sizes)
    kept = np.flatnonzero(sizes >= _LEAST_WORDS)
    kept = kept if 2 * len(kept) > min(len(present), _LEAST_PARTS) else present
    if rows.kind == "speaker":
        kept = kept[np.argsort(-sizes[kept], kind="stable")][:_MOST_SPEAKERS]
    lost = len(present) - len(kept)
    left_out = f" Left out, for having few words: {counted(lost, rows.kind)}." * bool(lost)
    names = [rows.part_names[at] for at in kept.tolist()]
    return Parts(names, places[:, kept], rows.kind == "section"), left_out


def _finding(shown: Plotted, rows: Documents, parts: Parts) -> str:
    """Of the part in which the versions, taken together, depart most from their own habits."""
    if len(parts.names) < _LEAST_PARTS:
        return f"With only {counted(len(parts.names), rows.kind)}, none can be said to stand out."
    values = np.ma.masked_invalid(shown.values[parts.rows])
    values[parts.rows < 0] = np.ma.masked
    usual = values.mean(axis=1, keepdims=True)
    departures = ((values - usual) / values.std(axis=1, keepdims=True)).filled(0).mean(axis=0)
    # A measure that hardly varies has large departures that no reader would notice.
    gaps = ((values - usual) / usual).filled(0).mean(axis=0)
    departures[np.abs(gaps) < _LEAST_GAP] = 0
    part, axis = np.unravel_index(np.abs(departures).argmax(), departures.shape)
    if not departures[part, axis]:
        return f"No {rows.kind} differs from the mean by as much as {_LEAST_GAP:.0%}."
    has_it = ~np.ma.getmaskarray(values)[:, part, axis]
    own, mean = (
        shown.written(one[has_it].mean()) for one in (values[:, part, axis], usual[:, 0, axis])
    )
    own += " on average over the versions" * bool(has_it.sum() > 1)
    claim = (
        f"The {rows.kind} that stands out most is “{parts.names[part]}”, by “"
        f"{rows.label(shown.axes[axis])}”: {own}, against {mean} "
        f"over all {rows.kind}s"
    )
    is_short = np.median(rows.words[shown.numbers][parts.rows[has_it, part]]) < _LEAST_WORDS
    if is_short or abs(departures[part, axis]) < _USUAL_DEPARTURE:
        return f"{claim}; so {'short a text' if is_short else 'small a gap'} is weak evidence."
    return f"{claim}."


def _grid(shown: Plotted, rows: Documents, parts: Parts) -> Table:
    cells: list[list[Cell]] = [
        [
            rows.label(name),
            part,
            *(None if row < 0 else as_cell(shown.values[row, axis]) for row in own),
        ]
        for axis, name in enumerate(shown.axes)
        for part, own in zip(parts.names, parts.rows.T.tolist(), strict=True)
    ]
    labels = [version.label for version in rows.study.versions]
    return Table(["Measure", rows.kind.capitalize(), *labels], cells)


def _part_by_part(context: ViewContext, options: PlotOptions) -> Result:
    plotted = rows_to_draw(context, options)
    shown, rows = plotted.plotted, plotted.rows
    if not isinstance(rows, Documents) or rows.kind not in ("section", "speaker"):
        raise HexaplaError(_NEEDS_PARTS)
    parts, left_out = _parts(shown, rows)
    if parts.rows.size > _MOST_POINTS:
        raise HexaplaError(
            f"There are too many {rows.kind}s to draw for each version. Filter the passages in "
            "the sidebar, or tick fewer versions."
        )
    scope = drawn_from(rows.study, counted(len(parts.names), rows.kind))
    return Result(
        f"Each version, {rows.kind} by {rows.kind}",
        _finding(shown, rows, parts),
        part_courses(shown, parts, context.column_marks, plotted.picked, context.width),
        partial(plotted_table, shown, {}),
        table_name="lines",
        hint="Click a dot to read there.",
        study=rows.study,
        scope=f"{scope}{left_out} {of_terms(rows.study)}",
        grid=as_grid(_grid, shown, rows, parts),
    )


PART_BY_PART = View(
    "part by part",
    _part_by_part,
    PartOptions,
    workspace="patterns",
    page="parts",
    help="A strip is a measure or a word, and a colour is a version. Where all versions rise "
    "together, the cause is likely to lie in the original. Where one leaves the others, it lies "
    "with that translator. Each strip has its own scale, which need not start at zero.\n\n"
    f"Parts of fewer than {_LEAST_WORDS} words are left out, unless few others are longer, and "
    f"only the {_MOST_SPEAKERS} speakers who say most are shown.",
    uses=Uses.EDDY | Uses.VERSIONS,
    controls=(),
)
