"""The regions of the page Through the work, and what a click or a drag does there."""

import json
from dataclasses import replace

import numpy as np
from markupsafe import Markup

from .....viz.read.through.period_lines import DRAG
from ....session.requests import Action, Request
from ....session.session import Session
from ....session.state import State
from ....templating import render
from ....views.page_layout import THROUGH_PAGE
from ....views.view import VIEWS
from ...common.actions import MOST_PINNED, opening
from ...common.panels import panel
from ...common.passage import passage
from .arcs_view import ARCS, joined_passages
from .fingerprint_view import FINGERPRINT
from .text_arc_view import TEXT_ARC
from .timelines_view import TIMELINES, TimelinesOptions, settled

THROUGH_VIEWS = (ARCS, FINGERPRINT, TIMELINES, TEXT_ARC)
_LONGEST_WORD, _MOST_WORDS = 200, 8


def through_regions(session: Session) -> dict[str, Markup]:
    """One view at a time, beside the open passage."""
    views = [
        view for view in VIEWS.values() if view.workspace == "read" and THROUGH_PAGE in view.pages
    ]
    shown = next((view for view in views if view.name == session.display.through), ARCS)
    menu = render("read/through_menu.html", views=views, shown=shown)
    joined = joined_passages(session) if shown is ARCS else None
    return {"through-menu": menu, **panel(session, shown), "passage": joined or passage(session)}


def _segments(session: Session, request: Request) -> list[int]:
    numbers = range(len(session.corpus.segments))
    return [numbers[int(one)] for one in json.loads(request.value)]


def _selecting(session: Session, segments: list[int]) -> State:
    """The first is opened. An empty list lets all go."""
    if not segments:
        return session.state.selecting(pinned=())
    pinned = sorted(list(dict.fromkeys(segments))[:MOST_PINNED])
    return opening(session, segments[0], pinned=tuple(pinned))


def _passages(session: Session, request: Request) -> State:
    return _selecting(session, _segments(session, request))


def _stretch(session: Session, request: Request) -> State:
    """The passages of the stretches that were caught, those with the highest value first."""
    if not (caught := _segments(session, request)):
        return session.state
    measured, _ = settled(session.context, session.options(TimelinesOptions, TIMELINES.name))
    runs, segments = measured.stretches.runs, session.study.segments
    first, last = runs.holding(np.searchsorted(segments, [min(caught), max(caught)])).tolist()
    rows = np.arange(int(runs.starts[first]), int(runs.lasts[last]) + 1)
    values = np.nan_to_num(measured.course.pooled[rows])
    if measured.course.uses is not None and values.any():
        rows, values = rows[values > 0], values[values > 0]
    return _selecting(session, segments[rows[np.argsort(-values, kind="stable")]].tolist())


def _follow_words(session: Session, request: Request) -> State:
    """A view that had been set to a measure turns to the words."""
    view, typed = request.value if isinstance(request.value, list) else ("", request.value)
    words = (" ".join(one.split())[:_LONGEST_WORD] for one in typed.replace("，", ",").split(","))
    state = session.state.selecting(
        words=tuple(dict.fromkeys(filter(None, words)))[-_MOST_WORDS:], occurrence=None
    )
    reset = {(view, name) for name in ("measure", "across", "upward")}
    return replace(state, view_options=tuple(o for o in state.view_options if o[:2] not in reset))


THROUGH_ACTIONS: dict[str, Action] = {
    "through": lambda session, request: session.state.showing(through=str(request.value)),
    "repetition": _passages,
    "passages": _passages,
    "follow-words": _follow_words,
    DRAG: _stretch,
}
