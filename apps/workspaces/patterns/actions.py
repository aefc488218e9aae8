"""The clicks that change what Patterns plots."""

import json

import numpy as np

from ....corpus.errors import HexaplaError
from ....textproc.measures.binning import FINEST
from ....textproc.patterns.rows import Picked
from ...session.plotted_rows import MOST_AXES
from ...session.requests import Action, Request
from ...session.session import Session
from ...session.state import State
from ..common.actions import toggled
from ..common.page_menu import has_few_versions
from .picking_actions import PICKS, shown_bins, shown_clustering
from .themes.themes_page import THEME_ACTIONS

_LEAST_SPEAKERS = 5


def first_visit(session: Session) -> State:
    """A few versions begin with measures of style, and many with the words that divide them."""
    state = session.state.in_workspace(telling=True)
    if not has_few_versions(session):
        return state
    by_speaker = len(session.corpus.speakers) >= _LEAST_SPEAKERS > len(session.corpus.sections)
    return state.in_workspace(subject="measures", document="speaker" if by_speaker else "section")


def entering(session: Session) -> State:
    """What has been selected elsewhere since the last time gives the axes."""
    own, selection = session.state.patterns, session.selection
    words = selection.words if own.subject != "terms" else own.words
    versions = selection.versions if len(selection.versions) > 1 else own.versions
    changed = words != own.words if own.subject == "documents" else versions != own.versions
    return session.state.in_workspace(
        words=words, versions=versions, axes=() if changed else own.axes
    )


def _with_axes(session: Session, axes: list[str]) -> State:
    return session.state.in_workspace(
        axes=tuple(axes), order="given", levels=(), peeked=frozenset()
    )


def _add_axis(session: Session, request: Request) -> State:
    plotted, typed = session.plotted, [request.value]
    if not plotted.rows.has(request.value) or plotted.words:
        typed = [" ".join(one.split())[:200] for one in request.value.split(",") if one.strip()]
    for axis in typed:
        if not plotted.rows.has(axis):
            raise HexaplaError(
                f"No ticked version of this language has “{axis}”. Try another word."
            )
    axes = list(dict.fromkeys((*plotted.axes, *typed)))
    if len(axes) > MOST_AXES:
        raise HexaplaError(f"There is room for {MOST_AXES} axes. Take one away first.")
    return _with_axes(session, axes)


def _drop_axis(session: Session, request: Request) -> State:
    return _with_axes(session, [axis for axis in session.plotted.axes if axis != request.value])


def _move(session: Session, request: Request) -> State:
    axes, (start, end) = list(session.plotted.axes), request.value
    axes.insert(end, axes.pop(start))
    return session.state.in_workspace(axes=tuple(axes), order="given")


def _bound(session: Session, request: Request) -> State:
    place, *ends = request.value
    if not ends:
        return session.state
    shown, axis = session.plotted.plotted, session.plotted.axes[int(place)]
    limits = [shown.bins.value_at(int(place), end) for end in sorted(ends)]
    others = [bound for bound in session.state.patterns.bounds if bound[0] != axis]
    return _narrowed(session, bounds=(*others, (axis, *limits)))


def _unbound(session: Session, request: Request) -> State:
    bounds = session.state.patterns.bounds
    return _narrowed(session, bounds=tuple(one for one in bounds if one[0] != request.value))


def _narrowed(session: Session, **changes: object) -> State:
    state = session.state.in_workspace(levels=(), peeked=frozenset(), **changes)
    return state.selecting(bin_brushes=())


def _rescale(session: Session, request: Request) -> State:
    return _narrowed(session, within=session.selection.picked if request.value else None)


def _remove(session: Session, request: Request) -> State:
    plotted = session.plotted
    gone = plotted.plotted.holding(session.state.patterns.removed)
    gone[plotted.picked] = True
    removed = Picked(plotted.rows, plotted.plotted.numbers[gone]) if request.value else None
    return session.state.in_workspace(removed=removed).selecting(picked=None)


def _cut(session: Session, request: Request) -> State:
    if not request.value:
        return session.state.in_workspace(cut=None)
    plotted = session.plotted
    gone = plotted.plotted.holding(session.state.patterns.cut)
    gone[plotted.picked] = True
    state = session.state.in_workspace(cut=Picked(plotted.rows, plotted.plotted.numbers[gone]))
    return state.selecting(picked=None, bin_brushes=())


def _turned(session: Session, place: int, degrees: float, *, pinning: bool) -> State:
    """An axis that is pinned stays at this angle. Any other is let go from there."""
    own, axis = session.state.patterns, session.plotted.axes[place]
    swung = dict(own.swung) | {axis: (round(degrees) + 180) % 360 - 180}
    pinned = own.pinned_axes | {axis} if pinning else toggled(own.pinned_axes, axis)
    return session.state.in_workspace(swung=tuple(swung.items()), pinned_axes=pinned)


def _swing_rod(session: Session, request: Request) -> State:
    place, degrees = json.loads(request.value) if isinstance(request.value, str) else request.value
    return _turned(session, int(place), degrees, pinning=True)


def _level(session: Session, request: Request) -> State:
    (place, step), plotted = json.loads(request.value), session.plotted
    clustering, axis = shown_clustering(session), plotted.axes[place]
    depth = int(np.clip(clustering.depths[place] + step, 0, clustering.lattice.heights[place]))
    levels = dict(session.state.patterns.levels) | {axis: depth}
    return session.state.in_workspace(levels=tuple(levels.items()), peeked=frozenset())


def _axis_bins(session: Session, request: Request) -> State:
    (place, step), plotted = json.loads(request.value), session.plotted
    axis = plotted.axes[place]
    count = int(np.clip(shown_bins(session, axis) * 2.0**step, 2, FINEST))
    counts = dict(session.state.patterns.axis_bins) | {axis: count}
    split = frozenset(one for one in session.state.patterns.split if one[0] != axis)
    return session.state.in_workspace(axis_bins=tuple(counts.items()), split=split)


def _chain(session: Session, request: Request) -> State:
    return session.state.in_workspace(
        unchained=toggled(session.state.patterns.unchained, request.value)
    )


PATTERN_ACTIONS: dict[str, Action] = {
    **PICKS,
    **THEME_ACTIONS,
    "add-axis": _add_axis,
    "drop-axis": _drop_axis,
    "move-pattern-axis": _move,
    "bound": _bound,
    "unbound": _unbound,
    "rescale": _rescale,
    "remove-curves": _remove,
    "cut-lines": _cut,
    "swing-rod": _swing_rod,
    "pin-rod": lambda session, request: _turned(session, *json.loads(request.value), pinning=False),
    "free-rods": lambda session, _: session.state.in_workspace(swung=(), pinned_axes=frozenset()),
    "level": _level,
    "axis-bins": _axis_bins,
    "chain": _chain,
}
