"""The clicks that pick lines, in any view. Each opens the passage of the first."""

import json

import numpy as np

from ....textproc.binning import FINEST, RISES
from ....textproc.patterns.angles import Brush, brushed_rows, degrees
from ....textproc.patterns.associations import FACETS, associations
from ....textproc.patterns.markov import classes_of
from ....textproc.patterns.rows import Picked
from ....textproc.patterns.subjects import Versions
from ..actions import Action, Request, opening, toggled
from ..scene import Scene
from ..state import State
from .drawing import frame_of, scores_of


def _opened(scene: Scene, number: int, **more: object) -> State:
    place = scene.exploration.rows.place(number, scene.exploration.axes)
    if place is None:
        return scene.state.selecting(opened_row=number, **more)
    found = {"versions": (place.version,)} if place.version else {}
    found |= {"words": (place.word,)} if place.word else {}
    return opening(scene, place.segment, opened_row=number, **(found | more))


def _picking(
    scene: Scene, chosen: np.ndarray, adding: bool = False, brushes: tuple[Brush, ...] = ()
) -> State:
    """`chosen` holds places among the plotted rows, in the order in which they are listed."""
    rows, numbers = scene.exploration.rows, scene.exploration.plotted.numbers
    earlier = scene.exploration.picked
    if adding:
        known = np.isin(chosen, earlier)
        chosen = np.setdiff1d(earlier, chosen) if known.all() else np.r_[chosen[~known], earlier]
    if not len(chosen):
        return scene.state.selecting(picked=None, opened_row=None, bin_brushes=brushes)
    picked, more = Picked(rows, numbers[chosen]), {}
    if isinstance(rows, Versions):
        more = {"versions": tuple(scene.study.versions[at].id for at in picked.numbers.tolist())}
    return _opened(scene, int(picked.numbers[0]), picked=picked, bin_brushes=brushes, **more)


def _open_row(scene: Scene, request: Request) -> State:
    return _opened(scene, int(request.value))


def _row(scene: Scene, request: Request) -> State:
    return _picking(scene, np.array([int(request.value)]), request.adding)


def _curves(scene: Scene, request: Request) -> State:
    """Curve -1 is the outliers."""
    on_them = np.isin(scene.exploration.clustering.curves, json.loads(request.value))
    return _picking(scene, np.flatnonzero(on_them), request.adding)


def _peek(scene: Scene, request: Request) -> State:
    (axis, cluster), exploration = json.loads(request.value), scene.exploration
    peeked = toggled(exploration.work.peeked, (exploration.axes[axis], cluster))
    inside = np.flatnonzero(exploration.clustering.clusters[axis] == cluster)
    closing = len(peeked) < len(exploration.work.peeked)
    return _picking(scene, inside[:0] if closing else inside).working(peeked=peeked)


def _brushing(scene: Scene, brushes: list[Brush], combining: str = "") -> State:
    exploration = scene.exploration
    axes, combining = exploration.axes, combining or exploration.work.combining
    kept = tuple(one for one in brushes if one.axis in axes and one.toward in (*axes, ""))
    inside = brushed_rows(exploration.plotted.bins, axes, kept, every=combining == "and")
    return _picking(scene, np.flatnonzero(inside), brushes=kept).working(combining=combining)


def _bar(scene: Scene, request: Request) -> State:
    brush = Brush(*json.loads(request.value))
    earlier = list(scene.selection.bin_brushes)
    work = scene.exploration.work
    if work.splitting and work.view == "angular":
        place = brush.first // (brush.last - brush.first + 1)
        return scene.state.working(split=toggled(work.split, (brush.axis, brush.toward, place)))
    if brush in earlier:
        return _brushing(scene, [one for one in earlier if one != brush])
    return _brushing(scene, [*earlier, brush] if request.adding else [brush])


def _bin_brush(scene: Scene, request: Request) -> State:
    """A drag along an axis takes whole bins."""
    place, *ends = request.value
    axis = scene.exploration.axes[int(place)]
    brushes = [one for one in scene.selection.bin_brushes if one.axis != axis or one.by_angle]
    if ends:
        width = FINEST // scene.exploration.bins_on(axis)
        low, high = (int(np.clip(end * FINEST, 0, FINEST - 1)) // width for end in sorted(ends))
        brushes.append(Brush(axis, low * width, (high + 1) * width - 1))
    return _brushing(scene, brushes)


def _angle_brush(scene: Scene, request: Request) -> State:
    gap, *ends = request.value
    axis, toward = scene.exploration.axes[int(gap) : int(gap) + 2]
    brushes = [one for one in scene.selection.bin_brushes if one.axis != axis or not one.by_angle]
    if ends:
        low, high = np.interp(sorted(ends), degrees(frame_of(scene).aspect), RISES)
        brushes.append(
            Brush(axis, toward=toward, least=int(np.ceil(low)), most=int(np.floor(high)))
        )
    return _brushing(scene, brushes)


def _rank_brush(scene: Scene, request: Request) -> State:
    place, *ends = request.value
    (axis, facet), exploration = divmod(int(place), len(FACETS)), scene.exploration
    found = associations(exploration.plotted.bins, exploration.bin_count)
    ranks, (low, high) = found.ranks(axis)[facet], sorted(ends or (2, 2))
    bins = found.bins[found.axes == axis][(low <= ranks) & (ranks <= high)].tolist()
    name = exploration.axes[axis]
    return _brushing(scene, [Brush.of_bin(name, at, exploration.bin_count) for at in bins])


def _by_score(scene: Scene, inside: np.ndarray, adding: bool) -> State:
    """The most extreme come first."""
    scores, chosen = scores_of(scene), np.flatnonzero(inside)
    likely = len(chosen) and scores[chosen].mean() > np.nanmean(scores)
    return _picking(scene, chosen[np.argsort(scores[chosen] * (-1 if likely else 1))], adding)


def _class(scene: Scene, request: Request) -> State:
    classes = classes_of(scores_of(scene), scene.exploration.class_count)
    return _by_score(scene, classes == int(request.value), request.adding)


def _score_brush(scene: Scene, request: Request) -> State:
    ends = json.loads(request.value) if isinstance(request.value, str) else request.value[1:]
    scores, (low, high) = scores_of(scene), sorted(ends or (1, 1))
    return _by_score(scene, (low <= scores) & (scores <= high), request.adding)


PICKS: dict[str, Action] = {
    "open-row": _open_row,
    "row": _row,
    "curves": _curves,
    "peek": _peek,
    "bar": _bar,
    "bin-brush": _bin_brush,
    "angle-brush": _angle_brush,
    "rank-brush": _rank_brush,
    "combine-bins": lambda scene, request: _brushing(
        scene, list(scene.selection.bin_brushes), request.value
    ),
    "class": _class,
    "score-brush": _score_brush,
}
