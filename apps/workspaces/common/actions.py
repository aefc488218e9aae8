"""What each click or key does: a function from the session and a value to the next state."""

import json
from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from ....corpus.passages.citation_search import Certainty, look_up
from ....viz.core.parallel_coordinates import brushed
from ...session.requests import Action, Request
from ...session.session import Session
from ...session.state import Display, State
from ...views.selection import Selection
from ...views.view import VIEWS
from ...views.view_options import as_text, options_of
from . import text_window

Item = TypeVar("Item")
MOST_PINNED = 16


def toggled(items: frozenset[Item], item: Item) -> frozenset[Item]:
    return items ^ {item}


def opening(session: Session, segment: int, **more: Any) -> State:
    """The text stays where it is if the passage is already on the page."""
    if not session.measuring:
        return session.state.selecting(segment=segment, **more).editor(view="editor", dialog="")
    state, row = session.state, session.study.row(segment)
    if row is None:
        state = state.setting(passages=type(state.settings.passages)())
    on_page = text_window.window(session) if session.row is not None else range(0)
    kept = (on_page.start, on_page.stop) if row is not None and row in on_page else None
    return state.selecting(segment=segment, **more).showing(window=kept)


def _segment(session: Session, request: Request) -> State:
    segment = range(len(session.corpus.segments))[int(request.value)]
    return _pin(session, request) if request.adding else opening(session, segment)


def _pin(session: Session, request: Request) -> State:
    pinned = toggled(frozenset(session.selection.pinned), int(request.value))
    return session.state.selecting(pinned=tuple(sorted(pinned))[:MOST_PINNED])


def _place(session: Session, request: Request) -> State:
    """A cell of the heat map: one passage in one version."""
    segment, version = request.value
    earlier = session.selection.versions if request.adding else ()
    versions = tuple(dict.fromkeys((*earlier, *_known(session, [version]))))
    return opening(session, int(segment), versions=versions, brushes=())


def _step(session: Session, request: Request) -> State:
    if not session.measuring:
        last = len(session.corpus.segments) - 1
        segment = (session.selection.segment or 0) + int(request.value)
        return opening(session, min(max(segment, 0), last))
    if session.row is None:
        return session.state
    row = np.clip(session.row + int(request.value), 0, len(session.study.segments) - 1)
    return opening(session, int(session.study.segments[row]))


def _step_rank(session: Session, request: Request) -> State:
    study = session.study
    if session.row is None or not len(study.ranking):
        return session.state
    rank = np.clip(study.ranks[session.row] + int(request.value), 1, len(study.ranking))
    state = opening(session, int(study.segments[study.ranking[rank - 1]]))
    return state.showing(listed=max(session.display.listed, int(rank)))


def _known(session: Session, names: list[str]) -> list[str]:
    return [name for name in names if name in session.marks]


def _version(session: Session, request: Request) -> State:
    chosen = session.selection.versions
    if request.value in chosen:
        versions = tuple(name for name in chosen if name != request.value)
    else:
        versions = (*chosen, *_known(session, [request.value]))
    return session.state.selecting(versions=versions, brushes=())


def _versions(session: Session, request: Request) -> State:
    earlier = session.selection.versions if request.adding else ()
    versions = tuple(dict.fromkeys((*earlier, *_known(session, json.loads(request.value)))))
    return session.state.selecting(versions=versions, brushes=())


def _model(session: Session, request: Request) -> State:
    return session.state.selecting(versions=tuple(_known(session, [request.value])), brushes=())


def _cells(session: Session, request: Request) -> State:
    """Cells that are all chosen already are let go."""
    cells = frozenset((str(term), str(name)) for term, name in json.loads(request.value))
    chosen = session.selection.cells
    return session.state.selecting(cells=chosen - cells if cells <= chosen else chosen | cells)


def _brushing(
    session: Session, brushes: tuple[tuple[int, float, float], ...], every: bool
) -> State:
    study = session.study
    by_row = {row: (low, high) for at, low, high in brushes if (row := study.row(at)) is not None}
    inside = brushed(
        study.variation.eddy * (2 if session.context.paired else 1), by_row, every=every
    )
    versions = tuple(version.id for version, hit in zip(study.versions, inside, strict=True) if hit)
    if not brushes and not session.selection.brushes:
        versions = session.selection.versions
    return session.state.selecting(brushes=brushes, every_brush=every, versions=versions)


def _brush(session: Session, request: Request) -> State:
    """A segment with two values sets its brush, and a segment alone removes it."""
    segment, *limits = request.value
    brushes = [brush for brush in session.selection.brushes if brush[0] != int(segment)]
    if limits:
        brushes.append((int(segment), float(min(limits)), float(max(limits))))
    return _brushing(session, tuple(brushes), session.selection.every_brush)


def _combine(session: Session, request: Request) -> State:
    return _brushing(session, session.selection.brushes, request.value == "and")


def _undo(session: Session, request: Request) -> State:
    state = session.state
    if not state.history:
        return state
    return replace(state, selection=state.history[-1], history=state.history[:-1]).showing(
        window=None
    )


def _clear(session: Session, request: Request) -> State:
    """The open passage stays open."""
    return session.state.selecting(**vars(Selection(segment=session.selection.segment)))


def _search(session: Session, request: Request) -> State:
    """The query is kept even if it is a citation, since it says which line to mark."""
    query = str(request.value).strip()[:200]
    near = (
        session.segment
        if session.measuring and session.row is not None
        else session.selection.segment
    )
    cited = look_up(session.corpus, query, near)
    if cited.segments and cited.certainty is Certainty.SURE:
        return opening(session, cited.segments[0]).showing(query=query)
    workspace = "read" if query else session.display.workspace
    state = session.state.showing(query=query, workspace=workspace, listed=Display().listed)
    after = replace(session, state=state)
    if cited.segments and (cited.certainty is Certainty.LIKELY or not after.has_hits):
        return opening(after, cited.segments[0])
    return state


def _scroll(session: Session, request: Request) -> State:
    shown, step = text_window.window(session), text_window.window_step(session)
    kept = (text_window.MOST_WINDOWS - 1) * step
    if request.value == "earlier":
        window = (shown.start - step, min(shown.stop, shown.start + kept))
    else:
        window = (max(shown.start, shown.stop - kept), shown.stop + step)
    return session.state.showing(window=window)


def _option(session: Session, request: Request) -> State:
    """One field of the open workspace's own state, such as its page."""
    name, value = request.value
    usual = getattr(type(session.state.of_workspace)(), name)
    kind = type(usual)
    if kind is int:
        value = max(round(float(value)), 0) if value != "" else usual
    return session.state.with_field(name, value in (True, "yes") if kind is bool else kind(value))


def _view_option(session: Session, request: Request) -> State:
    """One option of a view. A number that is left empty goes back to its default."""
    (view, name, typed), state = request.value, session.state
    own = options_of(VIEWS[view].options)[name]
    if own.kind in (int, float):
        value = own.default if typed == "" else own.clamped(own.typed(typed))
    else:
        value = own.typed(typed)
    if own.kept_in:
        part, field = own.kept_in.split(".")
        return state.with_field(field, value, part)
    kept = [one for one in state.view_options if one[:2] != (view, name)]
    kept += [] if value == own.default else [(view, name, as_text(value))]
    return replace(state, view_options=tuple(sorted(kept)))


def _show(name: str, read_value: Callable[[Any], object] = str, **more: Any) -> Action:
    return lambda session, request: session.state.showing(
        **{name: read_value(request.value)}, **more
    )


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
    "workspace": _show("workspace", window=None),
    "option": _option,
    "view-option": _view_option,
    "again": lambda session, request: session.state,
    "layout": _show("layout", window=None),
    "text": _show("text"),
    "reference": _show("reference"),
    "order": _show("order"),
    "listed": _show("listed", _within(1, 100_000)),
    "scope": _show("scope"),
    "whole-window": _show("whole_window", bool),
    "marked": _show("marked", bool),
    "resize": _show("page_width", _within(320, 4000)),
}
