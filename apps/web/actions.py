"""What each click or key does: a function from the scene and a value to the next state."""

import json
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

import numpy as np

from ...corpus.citation_search import Certainty, look_up
from ...viz.parallel_coordinates import brushed
from . import read
from .open_link import at_next_doubt, open_link
from .scene import Scene
from .state import Display, Selection, State

Item = TypeVar("Item")
_MOST_WINDOWS = 4
_MOST_PINNED = 16


class Request(NamedTuple):
    value: Any
    adding: bool = False  # whether Shift, Ctrl or Cmd was held


Action = Callable[[Scene, Request], State]


def toggled(items: frozenset[Item], item: Item) -> frozenset[Item]:
    return items ^ {item}


def opening(scene: Scene, segment: int, **more: Any) -> State:
    """The text stays where it is if the passage is already on the page."""
    if not scene.measuring:
        return scene.state.selecting(segment=segment, **more).editor(view="editor", dialog="")
    state, row = scene.state, scene.study.row(segment)
    if row is None:
        state = state.setting(passages=type(state.settings.passages)())
    on_page = read.window(scene) if scene.row is not None else range(0)
    kept = (on_page.start, on_page.stop) if row is not None and row in on_page else None
    return state.selecting(segment=segment, **more).showing(window=kept)


def _segment(scene: Scene, request: Request) -> State:
    segment = range(len(scene.corpus.segments))[int(request.value)]
    return _pin(scene, request) if request.adding else opening(scene, segment)


def _pin(scene: Scene, request: Request) -> State:
    pinned = toggled(frozenset(scene.selection.pinned), int(request.value))
    return scene.state.selecting(pinned=tuple(sorted(pinned))[:_MOST_PINNED])


def _place(scene: Scene, request: Request) -> State:
    """A cell of the heat map: one passage in one version."""
    segment, version = request.value
    earlier = scene.selection.versions if request.adding else ()
    versions = tuple(dict.fromkeys((*earlier, *_known(scene, [version]))))
    return opening(scene, int(segment), versions=versions, brushes=())


def _step(scene: Scene, request: Request) -> State:
    if not scene.measuring:
        last = len(scene.corpus.segments) - 1
        return opening(scene, min(max(open_link(scene).segment + int(request.value), 0), last))
    if scene.row is None:
        return scene.state
    row = np.clip(scene.row + int(request.value), 0, len(scene.study.segments) - 1)
    return opening(scene, int(scene.study.segments[row]))


def _step_rank(scene: Scene, request: Request) -> State:
    study = scene.study
    if scene.row is None or not len(study.ranking):
        return scene.state
    rank = np.clip(study.ranks[scene.row] + int(request.value), 1, len(study.ranking))
    state = opening(scene, int(study.segments[study.ranking[rank - 1]]))
    return state.showing(listed=max(scene.display.listed, int(rank)))


def _known(scene: Scene, names: list[str]) -> list[str]:
    return [name for name in names if name in scene.marks]


def _version(scene: Scene, request: Request) -> State:
    chosen = scene.selection.versions
    if request.value in chosen:
        versions = tuple(name for name in chosen if name != request.value)
    else:
        versions = (*chosen, *_known(scene, [request.value]))
    return scene.state.selecting(versions=versions, brushes=())


def _versions(scene: Scene, request: Request) -> State:
    earlier = scene.selection.versions if request.adding else ()
    versions = tuple(dict.fromkeys((*earlier, *_known(scene, json.loads(request.value)))))
    return scene.state.selecting(versions=versions, brushes=())


def _model(scene: Scene, request: Request) -> State:
    return scene.state.selecting(versions=tuple(_known(scene, [request.value])), brushes=())


def _cells(scene: Scene, request: Request) -> State:
    """Cells that are all chosen already are let go."""
    cells = frozenset((str(term), str(name)) for term, name in json.loads(request.value))
    chosen = scene.selection.cells
    return scene.state.selecting(cells=chosen - cells if cells <= chosen else chosen | cells)


def _brushing(scene: Scene, brushes: tuple[tuple[int, float, float], ...], every: bool) -> State:
    study = scene.study
    by_row = {row: (low, high) for at, low, high in brushes if (row := study.row(at)) is not None}
    inside = brushed(study.variation.eddy * (2 if scene.paired else 1), by_row, every=every)
    versions = tuple(version.id for version, hit in zip(study.versions, inside, strict=True) if hit)
    if not brushes and not scene.selection.brushes:
        versions = scene.selection.versions
    return scene.state.selecting(brushes=brushes, every_brush=every, versions=versions)


def _brush(scene: Scene, request: Request) -> State:
    """A segment with two values sets its brush, and a segment alone removes it."""
    segment, *limits = request.value
    brushes = [brush for brush in scene.selection.brushes if brush[0] != int(segment)]
    if limits:
        brushes.append((int(segment), float(min(limits)), float(max(limits))))
    return _brushing(scene, tuple(brushes), scene.selection.every_brush)


def _combine(scene: Scene, request: Request) -> State:
    return _brushing(scene, scene.selection.brushes, request.value == "and")


def _undo(scene: Scene, request: Request) -> State:
    state = scene.state
    if not state.history:
        return state
    return replace(state, selection=state.history[-1], history=state.history[:-1]).showing(
        window=None
    )


def _clear(scene: Scene, request: Request) -> State:
    """The open passage stays open."""
    return scene.state.selecting(**vars(Selection(segment=scene.selection.segment)))


def _search(scene: Scene, request: Request) -> State:
    """The query is kept even if it is a citation, since it says which line to mark."""
    query = str(request.value).strip()[:200]
    near = scene.segment if scene.measuring and scene.row is not None else scene.selection.segment
    cited = look_up(scene.corpus, query, near)
    if cited.segments and cited.certainty is Certainty.SURE:
        return opening(scene, cited.segments[0]).showing(query=query)
    workspace = "read" if query else scene.display.workspace
    state = scene.state.showing(query=query, workspace=workspace, listed=Display().listed)
    after = replace(scene, state=state)
    if cited.segments and (cited.certainty is Certainty.LIKELY or not after.has_hits):
        return opening(after, cited.segments[0])
    return state


def _scroll(scene: Scene, request: Request) -> State:
    shown, step = read.window(scene), read.window_step(scene)
    if request.value == "earlier":
        window = (shown.start - step, min(shown.stop, shown.start + (_MOST_WINDOWS - 1) * step))
    else:
        window = (max(shown.start, shown.stop - (_MOST_WINDOWS - 1) * step), shown.stop + step)
    return scene.state.showing(window=window)


def _workspace(scene: Scene, request: Request) -> State:
    state = scene.state.showing(workspace=str(request.value), window=None)
    if request.value == "corpus" and scene.measuring:
        return at_next_doubt(scene, state.editor(doubt=None), 1)
    return state


def _option(scene: Scene, request: Request) -> State:
    """One field of the open workspace's own state. Fields that depend on it are reset."""
    (name, value), usual = request.value, type(scene.work)()
    kind = type(getattr(usual, name))
    if kind is int:
        value = max(round(float(value)), 0) if value != "" else getattr(usual, name)
    value = value in (True, "yes") if kind is bool else kind(value)
    reset = {other: getattr(usual, other) for other in usual.RESETS.get(name, ())}
    return scene.state.working(**{name: value}, **reset)


def _show(name: str, read_value: Callable[[Any], object] = str, **more: Any) -> Action:
    return lambda scene, request: scene.state.showing(**{name: read_value(request.value)}, **more)


def _within(low: int, high: int) -> Callable[[Any], int]:
    return lambda value: max(low, min(int(value), high))


ACTIONS: dict[str, Action] = {
    "segment": _segment,
    "pin": _pin,
    "place": _place,
    "step": _step,
    "step-rank": _step_rank,
    "version": _version,
    "versions": _versions,
    "model": _model,
    "cells": _cells,
    "brush": _brush,
    "combine": _combine,
    "undo": _undo,
    "clear": _clear,
    "search": _search,
    "scroll": _scroll,
    "workspace": _workspace,
    "option": _option,
    "again": lambda scene, request: scene.state,
    "layout": _show("layout", window=None),
    "text": _show("text"),
    "reference": _show("reference"),
    "order": _show("order"),
    "listed": _show("listed", _within(1, 100_000)),
    "axes": _show("axes"),
    "axis-count": _show("axis_count", _within(2, 16)),
    "rows": _show("rows"),
    "all-terms": _show("all_terms", bool),
    "scope": _show("scope"),
    "marked": _show("marked", bool),
    "resize": _show("page_width", _within(320, 4000)),
}
