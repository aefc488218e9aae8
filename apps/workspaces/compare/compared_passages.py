"""What several views of Compare share: the passages that they plot, and the values."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ....corpus.errors import HexaplaError
from ....textproc.measures.similarity import MEASURES
from ....textproc.study.study import Study
from ....textproc.tables.table import Cell, Table, as_cell
from ....viz.core.colours import ACCENT
from ....viz.core.marks import VersionMark
from ...views.caption_phrases import drawn_from, of_distance, of_terms
from ...views.context import ViewContext
from ...views.finding_phrases import counted
from ...views.view_options import option

_WAYS = {"disputed": "most disputed", "near": "around the open one", "pinned": "only those pinned"}


@dataclass(frozen=True)
class PassageOptions:
    passages: str = option("disputed", choices=_WAYS, kept_in="display.axes")
    most: int = option(
        8, "Up to", offered=(4, 8, 12, 16), least=2, most=16, kept_in="display.axis_count"
    )


def compared_rows(context: ViewContext, options: PassageOptions) -> list[int]:
    """The open passage, those pinned or brushed, and others."""
    assert context.row is not None
    study, selection, count = context.study, context.selection, options.most
    held = (*selection.pinned, *(segment for segment, *_ in selection.brushes))
    rows = [context.row, *(row for row in map(study.row, held) if row is not None)]
    if options.passages == "disputed":
        rows += study.ranking[:count].tolist()
    elif options.passages == "near":
        rows += range(context.row // count * count, len(study.segments))[:count]
    kept = len(set(rows[: 1 + len(held)]))
    return sorted(list(dict.fromkeys(rows))[: max(count, kept)])


def eddy_or_distance(context: ViewContext) -> tuple[np.ndarray, list[VersionMark], str]:
    """Eddy by row and version, or for a pair their one distance."""
    eddy = context.study.variation.eddy
    if context.paired:
        return 2 * eddy[:, :1], [VersionMark("", "Distance", ACCENT)], "Distance"
    return eddy, context.column_marks, "Eddy"


def passages_scope(context: ViewContext, rows: list[int], key: str) -> str:
    what = f"{len(rows)} of {counted(len(context.study.segments), 'passage')}"
    return f"{drawn_from(context.study, what)} {key} {of_distance(context.study)}"


def similarity_scope(study: Study) -> str:
    what = counted(len(study.segments), "passage")
    measure = MEASURES[study.settings.similarity].title
    return f"{drawn_from(study, what)} {of_terms(study)} Similarity: {measure}."


def eddy_grid(context: ViewContext, rows: Iterable[int]) -> Table:
    values, marks, _ = eddy_or_distance(context)
    cells: list[list[Cell]] = [
        [context.segment_mark(row).label, *map(as_cell, values[row])] for row in rows
    ]
    return Table(["Passage", *(mark.label for mark in marks)], cells)


def need_three_to_map(context: ViewContext) -> None:
    context.need_measures()
    if context.paired:
        raise HexaplaError(
            "With two versions there is only one distance, and nothing to map. Tick a third."
        )
