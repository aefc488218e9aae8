"""The Compare workspace: who is close to whom, passage by passage?"""

from functools import lru_cache

import numpy as np
from markupsafe import Markup

from ...textproc.similarity import MEASURES
from ...textproc.study import Study
from ...viz.colours import ACCENT
from ...viz.heat_map import heat_map
from ...viz.marks import VersionMark, label_room
from ...viz.parallel_coordinates import parallel_coordinates
from ...viz.planes import segment_plots, version_map
from ...viz.term_map import term_map
from .pages import View
from .passage import passage
from .rendering import render
from .scene import Scene, work_axis

_TEXT_SHARE = 0.36
_PADDING = 58
_LISTED_TERMS = 32
_NEIGHBOURS = 12
_TOO_FEW = "With two versions there is only one distance, and nothing to map. Tick a third."


def regions(scene: Scene) -> dict[str, Markup]:
    if scene.obstacle:
        drawn = {"nothing": render("excuse.html", excuse=scene.obstacle)}
    else:
        drawn = {row: view.drawn(scene, row) for row, view in VIEWS.items()}
    return drawn | {"passage": passage(scene)}


def _width(scene: Scene) -> float:
    return scene.width * (1 - _TEXT_SHARE) - _PADDING


def _plotted(scene: Scene) -> tuple[np.ndarray, list[VersionMark], str]:
    """Eddy by row and version, or for a pair their one distance."""
    eddy, marks = scene.study.variation.eddy, scene.column_marks
    if scene.paired:
        return 2 * eddy[:, :1], [VersionMark("", "Distance", ACCENT)], "Distance"
    return eddy, marks, "Eddy"


def _heat(scene: Scene) -> dict[str, object]:
    study = scene.study
    values, marks, name = _plotted(scene)
    order = np.arange(len(marks))
    if scene.display.rows == "likeness" and not scene.paired:
        order = study.neighbourly_order
    elif scene.display.rows == "eddy" and not scene.paired:
        order = np.argsort(-study.variation.mean_eddy, kind="stable")
    left = label_room(marks, 130) + 16
    axis = work_axis(study, left, _width(scene) - left - 6)
    lacking = _not_selected(study)
    lacking = lacking.max(axis=1, keepdims=True) if scene.paired else lacking
    ordered = [marks[at] for at in order]
    return {"figure": heat_map(axis, values[:, order], ordered, scene.row, name, lacking[:, order])}


def _not_selected(study: Study) -> np.ndarray:
    """Rows by versions."""
    lacking = (list(study.desk.not_selected(name)) for name in study.columns)
    return np.stack([np.isin(study.segments, own) for own in lacking], axis=1)


def _lines(scene: Scene) -> dict[str, object]:
    values, marks, name = _plotted(scene)
    axes = [scene.segment_mark(row) for row in scene.axis_rows]
    brushes = {segment: (low, high) for segment, low, high in scene.selection.brushes}
    figure = parallel_coordinates(
        values[scene.axis_rows], axes, marks, brushes, _width(scene), name
    )
    return {"figure": figure}


def _planes(scene: Scene) -> dict[str, object]:
    if scene.paired:
        return {"excuse": _TOO_FEW}
    planes = scene.study.segment_planes(scene.study.segments[scene.axis_rows])
    segments = [scene.segment_mark(row) for row in scene.axis_rows]
    return {"figure": segment_plots(planes, segments, scene.column_marks, _width(scene))}


def _terms(scene: Scene) -> dict[str, object]:
    study = scene.study
    terms, counts = study.segment_counts(scene.segment)
    if not len(terms):
        return {"excuse": "No version has a term in this passage. Open another."}
    rows = np.arange(len(terms))
    if not scene.display.all_terms:
        # The terms that split the versions most evenly tell most about them.
        spread = np.nanstd(np.minimum(counts, 1), axis=1) + 1e-3 * np.nanmean(counts > 0, axis=1)
        rows = np.sort(np.argsort(-spread, kind="stable")[:_LISTED_TERMS])
    labels = [study.matrix.labels[term] for term in terms[rows]]
    lacking = {name for name in study.columns if scene.segment in scene.desk.not_selected(name)}
    figure = term_map(
        counts[rows], labels, scene.column_marks, scene.selection.cells, _width(scene), lacking
    )
    return {"figure": figure, "shown": len(rows), "total": len(terms), "usual": _LISTED_TERMS}


def _map(scene: Scene) -> dict[str, object]:
    values: dict[str, object] = {"measures": MEASURES}
    if scene.paired:
        return values | {"excuse": _TOO_FEW}
    return values | {"figure": _drawn_map(scene.study, tuple(scene.column_marks), _width(scene))}


@lru_cache(maxsize=4)
def _drawn_map(study: Study, marks: tuple[VersionMark, ...], width: float) -> Markup:
    return version_map(study.version_map, study.similarity, list(marks), width)


def model_column(scene: Scene) -> int:
    """The version that “versions like this one” speaks of: the first chosen."""
    columns = scene.study.columns
    return next(
        (
            columns[name]
            for name in (*scene.selection.versions, scene.typical.id)
            if name in columns
        ),
        0,
    )


def _like(scene: Scene) -> dict[str, object]:
    study, model = scene.study, model_column(scene)
    assert scene.row is not None
    here = study.distances.full(np.array([scene.segment]))[0, model]

    def nearest(values: np.ndarray, sign: int) -> list[tuple[VersionMark, float]]:
        order = [at for at in np.argsort(sign * values, kind="stable") if np.isfinite(values[at])]
        others = [at for at in order if at != model][:_NEIGHBOURS]
        return [(scene.column_marks[at], float(values[at])) for at in others]

    return {
        "model": scene.column_marks[model],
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
