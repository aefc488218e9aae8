"""The heat map of Eddy or of closeness, by passage and version."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

import numpy as np

from ....corpus.languages.language_codes import language_name
from ....corpus.passages.passage_names import passage_names
from ....textproc.measures.variation import known_mean
from ....textproc.original.summaries.standings import sure_matrix
from ....textproc.study.study import Study
from ....textproc.tables import measure_tables
from ....textproc.tables.table import Cell, Table, as_cell, with_references
from ....viz.compare.heat_map import HEADING_ROOM, heat_map, heat_map_scene
from ....viz.core.axes import WorkAxis
from ....viz.core.marks import label_room
from ...exports.grid import as_grid
from ...views.context import ViewContext, work_axis
from ...views.finding_phrases import counted, highest, lowest, of_passages
from ...views.lens_option import LENS_HELP, LensOptions
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import Need, option
from ..common.closeness_words import need_variation, of_standings, scope_of, standings_of
from ..common.linked import translations
from .compared_passages import eddy_grid, eddy_or_distance

_HARDLY = 0.05


def _can_be_ranked(context: ViewContext, options: "HeatMapOptions") -> bool:
    languages = [version.language for version in translations(context)]
    return options.measure == "closeness" and len(set(languages)) < len(languages)


def _has_eddy_rows(context: ViewContext, options: "HeatMapOptions") -> bool:
    return options.measure != "closeness" and len(context.study.versions) > 2


@dataclass(frozen=True)
class HeatMapOptions(LensOptions):
    measure: str = option(
        "variation",
        choices={"variation": "Eddy", "closeness": "Closeness to the base"},
        control="labelled switch",
    )
    closest_first: bool = option(
        False,
        needs=Need("closeness as the measure, and two versions in a language", _can_be_ranked),
    )
    rows: str = option(
        "year",
        "Rows by",
        choices={"year": "year", "likeness": "likeness", "eddy": "mean Eddy"},
        needs=Need("three or more versions, and Eddy as the measure", _has_eddy_rows),
        kept_in="display.rows",
    )


def _not_selected(study: Study, names: Iterable[str]) -> np.ndarray:
    """Rows by versions."""
    lacking = (list(study.studies.not_selected(name)) for name in names)
    return np.stack([np.isin(study.segments, own) for own in lacking], axis=1)


def _marked_rows(context: ViewContext) -> list[int]:
    """Of the open passage, and of those that are pinned."""
    rows = (context.row, *map(context.study.row, context.selection.pinned))
    return sorted({row for row in rows if row is not None})


def _finding(context: ViewContext) -> str:
    study = context.study
    if context.paired:
        known = context.variation[np.isfinite(context.variation)]
        return of_passages(
            f"The two versions are {known.mean():.2f} apart on average, and have the same terms "
            f"in {np.count_nonzero(known < 1e-6):,} of {counted(len(known), 'passage')}",
            context,
        )
    eddy = study.variation.mean_eddy
    most, least = highest(context.labels, eddy, places=2), lowest(context.labels, eddy, places=2)
    if most.names == least.names:
        return of_passages(f"All versions have the same mean Eddy ({most.value:.2f})", context)
    if most.value - least.value < _HARDLY * most.value:
        return of_passages(
            "No version goes its own way much more than another: mean Eddy lies between "
            f"{least.value:.2f} and {most.value:.2f}",
            context,
        )
    spelling = "" if study.settings.terms.spelling else ", counting old spelling as a difference"
    return of_passages(
        f"Mean Eddy, or how far a version goes its own way, is highest for {most.names} "
        f"({most.value:.2f}) and lowest for {least.names} ({least.value:.2f}){spelling}",
        context,
    )


def _closeness_table(study: Study, names: list[str], values: np.ndarray) -> Table:
    """As it is drawn, and so with no value for a doubtful link."""
    rows: list[list[Cell]] = [
        [study.corpus.segments[segment].id, name, as_cell(value)]
        for segment, own in zip(study.segments.tolist(), values.tolist(), strict=True)
        for name, value in zip(names, own, strict=True)
    ]
    return with_references(study.corpus, Table(["segment", "version", "closeness"], rows))


def _of_closeness(context: ViewContext, options: HeatMapOptions) -> Result:
    study, versions = context.study, translations(context)
    languages = standings_of(context, versions)
    ranked = [one.version for own in languages.values() for one in own]
    versions = ranked if options.closest_first else [one for one in versions if one in ranked]
    codes, marks = [one.language for one in versions], [context.marks[one.id] for one in versions]
    headings = {codes.index(code): language_name(code) for code in languages if len(languages) > 1}
    values, left = sure_matrix(study, versions), label_room(marks, 130) + 16
    room = context.width - left - 6 - HEADING_ROOM * bool(headings)
    freedom, names = 1 - known_mean(values, axis=1), passage_names(study.corpus)
    axis = WorkAxis(study.corpus.segments, study.segments, freedom, left, room, names)
    lacking = _not_selected(study, (one.id for one in versions))
    return Result(
        "Where each version leaves the base",
        of_standings(languages),
        heat_map(
            axis,
            values,
            marks,
            context.row,
            "Closeness",
            lacking,
            low_is_dark=True,
            headings=headings,
            lens=options.lens,
        ),
        partial(_closeness_table, study, [one.id for one in versions], values),
        table_name="closeness",
        hint="Dark is free. It measures nearness, never merit.",
        scope=scope_of(context, versions),
        scene=lambda: heat_map_scene(
            axis, values, marks, _marked_rows(context), "Closeness", lacking, low_is_dark=True
        ),
    )


def _heat_map(context: ViewContext, options: HeatMapOptions) -> Result:
    if options.measure == "closeness":
        return _of_closeness(context, options)
    need_variation(context)
    study, (values, marks, name) = context.study, eddy_or_distance(context)
    order = np.arange(len(marks))
    if options.rows == "likeness" and not context.paired:
        order = study.neighbourly_order
    elif options.rows == "eddy" and not context.paired:
        order = np.argsort(-study.variation.mean_eddy, kind="stable")
    left = label_room(marks, 130) + 16
    axis = work_axis(study, left, context.width - left - 6)
    lacking = _not_selected(study, study.columns)
    lacking = lacking.max(axis=1, keepdims=True) if context.paired else lacking
    ordered, shown, lacking = [marks[at] for at in order], values[:, order], lacking[:, order]
    return Result(
        "Where the two versions part" if context.paired else HEAT_MAP.title,
        _finding(context),
        heat_map(axis, shown, ordered, context.row, name, lacking, lens=options.lens),
        partial(measure_tables.eddy, study),
        table_name="eddy",
        grid=as_grid(eddy_grid, context, range(len(values))),
        scene=lambda: heat_map_scene(axis, shown, ordered, _marked_rows(context), name, lacking),
    )


HEAT_MAP = View(
    "heat map",
    _heat_map,
    HeatMapOptions,
    workspace="compare",
    title="Where each version goes its own way",
    help="A row is a version and a column is a passage. A dark row is a version that stands apart "
    "throughout, and a dark column a passage that divides them all. Click a cell to read that "
    "passage with that version first. Where passages outnumber the pixels, a column shows the "
    "mean of a few, and Zoom leads down to single passages.\n\n"
    "With closeness as the measure, it shows the translations in every language, and a dark cell "
    "is far from the base. Compare rows only within a language.\n\n" + LENS_HELP,
    uses=Uses.VIV | Uses.PASSAGE | Uses.VERSIONS,
    in_report=True,
    controls=("measure", "closest_first", "rows", "lens"),
    template="eddy_view.html",
)
