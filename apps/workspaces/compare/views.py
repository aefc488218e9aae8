"""The Compare workspace: who is close to whom, passage by passage?"""

from functools import lru_cache

import numpy as np
from markupsafe import Markup

from ....textproc.measures.similarity import MEASURES
from ....textproc.study.study import Study
from ....viz.compare.heat_map import heat_map
from ....viz.compare.term_map import term_map
from ....viz.core.colours import ACCENT
from ....viz.core.marks import VersionMark, label_room
from ....viz.core.parallel_coordinates import parallel_coordinates
from ....viz.core.planes import segment_plots, version_map
from ...session.session import Session, work_axis
from ...templating import render
from ..common.pages import View
from ..common.passage import passage

_TEXT_SHARE = 0.36
_PADDING = 58
_LISTED_TERMS = 32
_NEIGHBOURS = 12
_TOO_FEW = "With two versions there is only one distance, and nothing to map. Tick a third."


def regions(session: Session) -> dict[str, Markup]:
    if session.obstacle:
        drawn = {"nothing": render("excuse.html", excuse=session.obstacle)}
    else:
        drawn = {row: view.drawn(session, row) for row, view in VIEWS.items()}
    return drawn | {"passage": passage(session)}


def _width(session: Session) -> float:
    return session.width * (1 - _TEXT_SHARE) - _PADDING


def _plotted(session: Session) -> tuple[np.ndarray, list[VersionMark], str]:
    """Eddy by row and version, or for a pair their one distance."""
    eddy, marks = session.study.variation.eddy, session.column_marks
    if session.paired:
        return 2 * eddy[:, :1], [VersionMark("", "Distance", ACCENT)], "Distance"
    return eddy, marks, "Eddy"


def _heat(session: Session) -> dict[str, object]:
    study = session.study
    values, marks, name = _plotted(session)
    order = np.arange(len(marks))
    if session.display.rows == "likeness" and not session.paired:
        order = study.neighbourly_order
    elif session.display.rows == "eddy" and not session.paired:
        order = np.argsort(-study.variation.mean_eddy, kind="stable")
    left = label_room(marks, 130) + 16
    axis = work_axis(study, left, _width(session) - left - 6)
    lacking = _not_selected(study)
    lacking = lacking.max(axis=1, keepdims=True) if session.paired else lacking
    ordered = [marks[at] for at in order]
    return {
        "figure": heat_map(axis, values[:, order], ordered, session.row, name, lacking[:, order])
    }


def _not_selected(study: Study) -> np.ndarray:
    """Rows by versions."""
    lacking = (list(study.studies.not_selected(name)) for name in study.columns)
    return np.stack([np.isin(study.segments, own) for own in lacking], axis=1)


def _lines(session: Session) -> dict[str, object]:
    values, marks, name = _plotted(session)
    axes = [session.segment_mark(row) for row in session.axis_rows]
    brushes = {segment: (low, high) for segment, low, high in session.selection.brushes}
    figure = parallel_coordinates(
        values[session.axis_rows], axes, marks, brushes, _width(session), name
    )
    return {"figure": figure}


def _planes(session: Session) -> dict[str, object]:
    if session.paired:
        return {"excuse": _TOO_FEW}
    planes = session.study.segment_planes(session.study.segments[session.axis_rows])
    segments = [session.segment_mark(row) for row in session.axis_rows]
    return {"figure": segment_plots(planes, segments, session.column_marks, _width(session))}


def _terms(session: Session) -> dict[str, object]:
    study = session.study
    terms, counts = study.segment_counts(session.segment)
    if not len(terms):
        return {"excuse": "No version has a term in this passage. Open another."}
    rows = np.arange(len(terms))
    if not session.display.all_terms:
        # The terms that split the versions most evenly tell most about them.
        spread = np.nanstd(np.minimum(counts, 1), axis=1) + 1e-3 * np.nanmean(counts > 0, axis=1)
        rows = np.sort(np.argsort(-spread, kind="stable")[:_LISTED_TERMS])
    labels = [study.matrix.labels[term] for term in terms[rows]]
    lacking = {
        name for name in study.columns if session.segment in session.studies.not_selected(name)
    }
    figure = term_map(
        counts[rows],
        labels,
        session.column_marks,
        session.selection.cells,
        _width(session),
        lacking,
    )
    return {"figure": figure, "shown": len(rows), "total": len(terms), "usual": _LISTED_TERMS}


def _map(session: Session) -> dict[str, object]:
    values: dict[str, object] = {"measures": MEASURES}
    if session.paired:
        return values | {"excuse": _TOO_FEW}
    return values | {
        "figure": _drawn_map(session.study, tuple(session.column_marks), _width(session))
    }


@lru_cache(maxsize=4)
def _drawn_map(study: Study, marks: tuple[VersionMark, ...], width: float) -> Markup:
    return version_map(study.version_map, study.similarity, list(marks), width)


def model_column(session: Session) -> int:
    """The version that “versions like this one” speaks of: the first chosen."""
    columns = session.study.columns
    return next(
        (
            columns[name]
            for name in (*session.selection.versions, session.typical.id)
            if name in columns
        ),
        0,
    )


def _like(session: Session) -> dict[str, object]:
    study, model = session.study, model_column(session)
    assert session.row is not None
    here = study.distances.full(np.array([session.segment]))[0, model]

    def nearest(values: np.ndarray, sign: int) -> list[tuple[VersionMark, float]]:
        order = [at for at in np.argsort(sign * values, kind="stable") if np.isfinite(values[at])]
        others = [at for at in order if at != model][:_NEIGHBOURS]
        return [(session.column_marks[at], float(values[at])) for at in others]

    return {
        "model": session.column_marks[model],
        "overall": nearest(study.similarity[model], -1),
        "here": nearest(here, 1),
        "measure": MEASURES[study.settings.similarity],
    }


VIEWS = {
    "heat": View(_heat, "heat map"),
    "lines": View(_lines, "eddy lines"),
    "planes": View(_planes, "passage plots"),
    "terms": View(_terms, "term map"),
    "map": View(_map),
    "like": View(_like),
}
