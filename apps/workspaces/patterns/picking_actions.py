"""The clicks that pick lines, in any view. Each opens the passage of the first."""

import json
from functools import partial

import numpy as np

from ....textproc.measures.binning import FINEST, RISES
from ....textproc.patterns.angles import Brush, brushed_rows, degrees
from ....textproc.patterns.associations import FACETS, associations
from ....textproc.patterns.phc import Clustering
from ....textproc.patterns.rows import Picked
from ....textproc.patterns.subjects import Passages, Versions
from ....viz.patterns.probabilities import Scored
from ...session.requests import Action, Request
from ...session.session import Session
from ...session.state import State
from ..common.actions import opening, toggled
from .angular_page import AngularOptions
from .bin_options import BinOptions
from .phc_page import ClusterOptions, clustering_of
from .spatial_view import SPATIAL_VIEW, SpatialOptions, space_of
from .trends_page import TrendOptions, scored_rows


def shown_clustering(session: Session) -> Clustering:
    return clustering_of(session.plotted, session.options(ClusterOptions))


def shown_bins(session: Session, axis: str) -> int:
    options = session.options(AngularOptions if session.state.page == "angular" else BinOptions)
    return options.bins_on(session.plotted, axis)


def _scored(session: Session) -> Scored:
    return scored_rows(session.plotted, session.options(TrendOptions))


def _opened(session: Session, number: int, **more: object) -> State:
    place = session.plotted.rows.place(number, session.plotted.axes)
    if place is None:
        return session.state.selecting(opened_row=number, **more)
    found = {"versions": (place.version,)} if place.version else {}
    found |= {"words": (place.word,)} if place.word else {}
    return opening(session, place.segment, opened_row=number, **(found | more))


def _picking(
    session: Session, chosen: np.ndarray, adding: bool = False, brushes: tuple[Brush, ...] = ()
) -> State:
    """`chosen` holds places among the plotted rows, in the order in which they are listed."""
    rows, numbers = session.plotted.rows, session.plotted.plotted.numbers
    earlier = session.plotted.picked
    if adding:
        known = np.isin(chosen, earlier)
        chosen = np.setdiff1d(earlier, chosen) if known.all() else np.r_[chosen[~known], earlier]
    if not len(chosen):
        return session.state.selecting(picked=None, opened_row=None, bin_brushes=brushes)
    picked, more = Picked(rows, numbers[chosen]), {}
    if isinstance(rows, Versions):
        more = {"versions": tuple(session.study.versions[at].id for at in picked.numbers.tolist())}
    return _opened(session, int(picked.numbers[0]), picked=picked, bin_brushes=brushes, **more)


def _open_row(session: Session, request: Request) -> State:
    return _opened(session, int(request.value))


def _open_cell(session: Session, request: Request) -> State:
    """Of the spatial view. The selected bins stay."""
    column, lane, columns = request.value
    options = session.options(SpatialOptions, SPATIAL_VIEW.name)
    space = space_of(session.context, options, int(columns))
    at = space.lanes.index(lane)
    if (row := int(space.rows[at, int(column)])) < 0:
        return session.state
    number = int(space.plotted.numbers[row])
    if isinstance(session.plotted.rows, Passages):
        segment = int(session.study.segments[number])
        return opening(session, segment, opened_row=number, versions=(lane,))
    return _opened(session, number)


def _row(session: Session, request: Request) -> State:
    return _picking(session, np.array([int(request.value)]), request.adding)


def _curves(session: Session, request: Request) -> State:
    """Curve -1 is the outliers."""
    on_them = np.isin(shown_clustering(session).curves, json.loads(request.value))
    return _picking(session, np.flatnonzero(on_them), request.adding)


def _peek(session: Session, request: Request) -> State:
    (axis, cluster), plotted = json.loads(request.value), session.plotted
    peeked = toggled(session.state.patterns.peeked, (plotted.axes[axis], cluster))
    inside = np.flatnonzero(shown_clustering(session).clusters[axis] == cluster)
    closing = len(peeked) < len(session.state.patterns.peeked)
    return _picking(session, inside[:0] if closing else inside).in_workspace(peeked=peeked)


def _brushing(session: Session, brushes: list[Brush], combining: str = "") -> State:
    plotted = session.plotted
    axes, combining = plotted.axes, combining or session.state.patterns.combining
    kept = tuple(one for one in brushes if one.axis in axes and one.toward in (*axes, ""))
    inside = brushed_rows(plotted.plotted.bins, axes, kept, every=combining == "and")
    return _picking(session, np.flatnonzero(inside), brushes=kept).in_workspace(combining=combining)


def _bar(session: Session, request: Request) -> State:
    brush = Brush(*json.loads(request.value))
    earlier = list(session.selection.bin_brushes)
    own = session.state.patterns
    if own.splitting and own.view == "angular":
        place = brush.first // (brush.last - brush.first + 1)
        return session.state.in_workspace(
            split=toggled(own.split, (brush.axis, brush.toward, place))
        )
    if brush in earlier:
        return _brushing(session, [one for one in earlier if one != brush])
    return _brushing(session, [*earlier, brush] if request.adding else [brush])


def _bars(session: Session, request: Request) -> State:
    earlier = session.selection.bin_brushes if request.adding else ()
    caught = (Brush(*one) for one in json.loads(request.value))
    return _brushing(session, list(dict.fromkeys((*earlier, *caught))))


def _bin_brush(session: Session, request: Request, bins: int = 0) -> State:
    """A drag along an axis takes whole bins: so many to the axis, or else those that are shown."""
    place, *ends = request.value
    axis = session.plotted.axes[int(place)]
    brushes = [one for one in session.selection.bin_brushes if one.axis != axis or one.by_angle]
    if ends:
        width = FINEST // (bins or shown_bins(session, axis))
        low, high = (int(np.clip(end * FINEST, 0, FINEST - 1)) // width for end in sorted(ends))
        brushes.append(Brush(axis, low * width, (high + 1) * width - 1))
    return _brushing(session, brushes)


def _angle_brush(session: Session, request: Request) -> State:
    gap, *ends = request.value
    axis, toward = session.plotted.axes[int(gap) : int(gap) + 2]
    brushes = [one for one in session.selection.bin_brushes if one.axis != axis or not one.by_angle]
    if ends:
        low, high = np.interp(sorted(ends), degrees(session.plotted.frame.aspect), RISES)
        brushes.append(
            Brush(axis, toward=toward, least=int(np.ceil(low)), most=int(np.floor(high)))
        )
    return _brushing(session, brushes)


def _rank_brush(session: Session, request: Request) -> State:
    place, *ends = request.value
    (axis, facet), plotted = divmod(int(place), len(FACETS)), session.plotted
    name = plotted.axes[axis]
    count = shown_bins(session, name)
    found = associations(plotted.plotted.bins, count)
    ranks, (low, high) = found.ranks(axis)[facet], sorted(ends or (2, 2))
    bins = found.bins[found.axes == axis][(low <= ranks) & (ranks <= high)].tolist()
    return _brushing(session, [Brush.of_bin(name, at, count) for at in bins])


def _by_score(session: Session, inside: np.ndarray, adding: bool) -> State:
    """The most extreme come first."""
    scores, chosen = _scored(session).scores, np.flatnonzero(inside)
    likely = len(chosen) and scores[chosen].mean() > np.nanmean(scores)
    return _picking(session, chosen[np.argsort(scores[chosen] * (-1 if likely else 1))], adding)


def _class(session: Session, request: Request) -> State:
    classes = _scored(session).classes
    return _by_score(session, classes == int(request.value), request.adding)


def _score_brush(session: Session, request: Request) -> State:
    ends = json.loads(request.value) if isinstance(request.value, str) else request.value[1:]
    scores, (low, high) = _scored(session).scores, sorted(ends or (1, 1))
    return _by_score(session, (low <= scores) & (scores <= high), request.adding)


PICKS: dict[str, Action] = {
    "open-row": _open_row,
    "open-cell": _open_cell,
    "row": _row,
    "curves": _curves,
    "peek": _peek,
    "bar": _bar,
    "bars": _bars,
    "bin-brush": _bin_brush,
    "rod-brush": partial(_bin_brush, bins=FINEST),
    "angle-brush": _angle_brush,
    "rank-brush": _rank_brush,
    "combine-bins": lambda session, request: _brushing(
        session, list(session.selection.bin_brushes), request.value
    ),
    "class": _class,
    "score-brush": _score_brush,
}
