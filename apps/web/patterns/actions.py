"""The clicks that change what Patterns plots."""

import json

import numpy as np

from ....corpus.errors import HexaplaError
from ....textproc.binning import FINEST
from ....textproc.patterns.rows import Picked
from ..actions import Action, Request, toggled
from ..scene import Scene
from ..state import State
from .exploration import MOST_AXES
from .picking import PICKS


def entering(scene: Scene) -> State:
    """What has been selected elsewhere since the last time gives the axes."""
    work, selection = scene.state.patternwork, scene.selection
    words = selection.words if work.subject != "terms" else work.words
    versions = selection.versions if len(selection.versions) > 1 else work.versions
    changed = words != work.words if work.subject == "documents" else versions != work.versions
    return scene.state.working(words=words, versions=versions, axes=() if changed else work.axes)


def _with_axes(scene: Scene, axes: list[str]) -> State:
    return scene.state.working(axes=tuple(axes), order="given", levels=(), peeked=frozenset())


def _add_axis(scene: Scene, request: Request) -> State:
    exploration, typed = scene.exploration, [request.value]
    if not exploration.rows.has(request.value) or exploration.words:
        typed = [" ".join(one.split())[:200] for one in request.value.split(",") if one.strip()]
    for axis in typed:
        if not exploration.rows.has(axis):
            raise HexaplaError(
                f"No ticked version of this language has “{axis}”. Try another word."
            )
    axes = list(dict.fromkeys((*exploration.axes, *typed)))
    if len(axes) > MOST_AXES:
        raise HexaplaError(f"There is room for {MOST_AXES} axes. Take one away first.")
    return _with_axes(scene, axes)


def _drop_axis(scene: Scene, request: Request) -> State:
    return _with_axes(scene, [axis for axis in scene.exploration.axes if axis != request.value])


def _move(scene: Scene, request: Request) -> State:
    axes, (start, end) = list(scene.exploration.axes), request.value
    axes.insert(end, axes.pop(start))
    return scene.state.working(axes=tuple(axes), order="given")


def _bound(scene: Scene, request: Request) -> State:
    place, *ends = request.value
    if not ends:
        return scene.state
    shown, axis = scene.exploration.plotted, scene.exploration.axes[int(place)]
    limits = [shown.bins.value_at(int(place), end) for end in sorted(ends)]
    others = [bound for bound in scene.exploration.work.bounds if bound[0] != axis]
    return _narrowed(scene, bounds=(*others, (axis, *limits)))


def _unbound(scene: Scene, request: Request) -> State:
    bounds = scene.exploration.work.bounds
    return _narrowed(scene, bounds=tuple(one for one in bounds if one[0] != request.value))


def _narrowed(scene: Scene, **changes: object) -> State:
    state = scene.state.working(levels=(), peeked=frozenset(), **changes)
    return state.selecting(bin_brushes=())


def _rescale(scene: Scene, request: Request) -> State:
    return _narrowed(scene, within=scene.selection.picked if request.value else None)


def _remove(scene: Scene, request: Request) -> State:
    exploration = scene.exploration
    gone = exploration.plotted.holding(exploration.work.removed)
    gone[exploration.picked] = True
    removed = Picked(exploration.rows, exploration.plotted.numbers[gone]) if request.value else None
    return scene.state.working(removed=removed).selecting(picked=None)


def _level(scene: Scene, request: Request) -> State:
    (place, step), exploration = json.loads(request.value), scene.exploration
    clustering, axis = exploration.clustering, exploration.axes[place]
    depth = int(np.clip(clustering.depths[place] + step, 0, clustering.lattice.heights[place]))
    levels = dict(exploration.work.levels) | {axis: depth}
    return scene.state.working(levels=tuple(levels.items()), peeked=frozenset())


def _axis_bins(scene: Scene, request: Request) -> State:
    (place, step), exploration = json.loads(request.value), scene.exploration
    axis = exploration.axes[place]
    count = int(np.clip(exploration.bins_on(axis) * 2.0**step, 2, FINEST))
    counts = dict(exploration.work.axis_bins) | {axis: count}
    split = frozenset(one for one in exploration.work.split if one[0] != axis)
    return scene.state.working(axis_bins=tuple(counts.items()), split=split)


def _chain(scene: Scene, request: Request) -> State:
    return scene.state.working(unchained=toggled(scene.exploration.work.unchained, request.value))


PATTERN_ACTIONS: dict[str, Action] = {
    **PICKS,
    "add-axis": _add_axis,
    "drop-axis": _drop_axis,
    "move-pattern-axis": _move,
    "bound": _bound,
    "unbound": _unbound,
    "rescale": _rescale,
    "remove-curves": _remove,
    "level": _level,
    "axis-bins": _axis_bins,
    "chain": _chain,
}
