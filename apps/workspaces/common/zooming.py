"""A view's zoomable form on the page, and what a box or a loop in it selects."""

import json
import threading
from collections import OrderedDict
from dataclasses import replace

import numpy as np
from markupsafe import Markup

from ....viz.core.scene import Plot
from ....viz.interactive.scene_columns import SceneColumns
from ...session.requests import Action, Message, Request
from ...session.session import Session
from ...session.state import State
from ...templating import render
from ...views.result import Result
from .actions import ACTIONS, MOST_PINNED, opening, toggled

_MOST_WAITING = 16
_MOST_WORDS = 8
_TOOLS_AND_AXIS, _LOWEST_PLOT = 56, 100  # pixels
# By digest, the scenes that were last put on a page, whose browser may now ask for their plots.
_waiting = OrderedDict[str, SceneColumns]()
_lock = threading.Lock()


def zoomed(result: Result, view: str, room: float | None) -> Result:
    """With a place for the plot instead of the SVG. A new selection changes only its look."""
    if result.scene is None:
        return result
    columns = SceneColumns(_fitted(result.scene(), room))
    with _lock:
        _waiting[columns.digest] = columns
        _waiting.move_to_end(columns.digest)
        while len(_waiting) > _MOST_WAITING:
            _waiting.popitem(last=False)
    look = json.dumps(columns.look, separators=(",", ":"))
    place = render("live.html", view=view, title=result.title, columns=columns, look=look)
    return replace(result, figure=Markup(place), backdrop="")


def _fitted(scene: Plot, room: float | None) -> Plot:
    """To a panel of the dashboard, in which the wheel zooms and so cannot scroll."""
    if room is None:
        return scene
    return replace(scene, height=min(scene.height, max(room - _TOOLS_AND_AXIS, _LOWEST_PLOT)))


def plot_message(digest: str) -> Message:
    """Without a plot if the scene is forgotten, in which case the page asks to be drawn again."""
    from bokeh.embed import json_item

    from ....viz.interactive.live_plot import live_plot

    columns = _waiting.get(digest)
    return {"plot": json.dumps(json_item(live_plot(columns)))} if columns else {}


def _zoom(session: Session, request: Request) -> State:
    return session.state.showing(zoomed=toggled(session.display.zoomed, str(request.value)))


def _most_disputed(session: Session, segments: list[int]) -> list[int]:
    """The most disputed first, and no more than can be pinned."""
    known = np.intersect1d(np.array(segments, int), np.arange(len(session.corpus.segments)))
    variation = np.full(len(session.corpus.segments), np.nan)
    if session.measuring and not session.context.obstacle:
        variation[session.study.segments] = session.context.variation
    order = np.argsort(-np.nan_to_num(variation[known], nan=-1), kind="stable")
    return known[order[:MOST_PINNED]].tolist()


def _catch(session: Session, request: Request) -> State:
    """One step of the selection's history, whatever was caught."""
    caught, earlier, changes = request.value, session.selection, {}
    if versions := [name for name in caught.get("versions", ()) if name in session.marks]:
        versions = [*(earlier.versions if request.adding else ()), *versions]
        changes |= {"versions": tuple(dict.fromkeys(versions)), "brushes": ()}
    if words := [str(word) for word in caught.get("words", ())]:
        words = [*(earlier.words if request.adding else ()), *words]
        changes |= {"words": tuple(dict.fromkeys(words))[-_MOST_WORDS:], "occurrence": None}
    if not (segments := _most_disputed(session, caught.get("segments", []))):
        return session.state.selecting(**changes)
    pinned = _most_disputed(session, [*(earlier.pinned if request.adding else ()), *segments])
    changes["pinned"] = tuple(sorted(pinned))
    if not session.measuring:
        return session.state.selecting(segment=segments[0], **changes)
    return opening(session, segments[0], **changes)


def _catch_cells(session: Session, request: Request) -> State:
    cells = [cell for value in json.loads(request.value) for cell in value]
    return ACTIONS["cells"](session, Request(json.dumps(cells)))


ZOOM_ACTIONS: dict[str, Action] = {"zoom": _zoom, "catch": _catch, "catch-cells": _catch_cells}
