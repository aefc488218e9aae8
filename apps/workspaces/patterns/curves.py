"""The PhC page."""

from functools import lru_cache

import numpy as np

from ....corpus.errors import HexaplaError
from ....textproc.patterns import clutter
from ....textproc.patterns.hierarchies import HIERARCHIES
from ....textproc.patterns.phc import Clustering, Demands, clustered
from ....textproc.patterns.rows import Plotted
from ....viz.patterns.curve_maps import size_and_loss, trade_off
from ....viz.patterns.phc_curves import Showing, curves
from ...session.session import Session
from ..common.pages import About, View
from .drawing import frame_of

_TRIED = (2, 3, 5, 7, 10, 15, 20, 30)
# Up to this many rows times axes squared, all those values of k are tried unasked.
_QUICK = 30_000


def _obstacle(session: Session) -> str:
    try:
        _ = session.plotted.clustering
    except HexaplaError as error:
        return str(error)
    return ""


def _traced(session: Session) -> np.ndarray:
    own = session.plotted.clustering.curves[session.plotted.picked]
    return np.unique(own[own >= 0])


def plot(session: Session) -> dict[str, object]:
    values: dict[str, object] = {"hierarchies": [(key, one[0]) for key, one in HIERARCHIES.items()]}
    if obstacle := _obstacle(session):
        return values | {"excuse": obstacle}
    plotted, work = session.plotted, session.plotted.work
    clustering, axes = plotted.clustering, plotted.axes
    showing = Showing(
        picked=plotted.picked,
        removed=plotted.plotted.holding(work.removed),
        peeked={(axes.index(axis), at) for axis, at in work.peeked if axis in axes},
        outliers=work.outliers,
        separate=work.separate,
    )
    return values | {
        "figure": curves(frame_of(session), clustering, showing),
        "clustering": clustering,
        "removed": int(showing.removed.sum()),
        "raised": clustering.allowed > len(clustering.curves) * work.suppression / 100,
    }


def maps(session: Session) -> dict[str, object] | None:
    if _obstacle(session) or not len(session.plotted.clustering.sizes):
        return None
    clustering, noun = session.plotted.clustering, session.plotted.rows.noun
    return {"figure": size_and_loss(clustering, _traced(session), noun, session.views_width)}


@lru_cache(maxsize=64)
def _measured(shown: Plotted, clustering: Clustering | None, field: str) -> clutter.Clutter:
    known = shown.rows.classes().get(field)
    classes = np.zeros(len(shown.numbers), np.int64)
    if known is not None:
        classes = np.unique(known, return_inverse=True)[1][shown.numbers]
    if clustering is None:
        return clutter.of_lines(shown.heights, classes)
    return clutter.of_curves(clustering, shown.heights, classes)


@lru_cache(maxsize=4)
def over_k(shown: Plotted, demands: Demands) -> dict[int, clutter.Clutter]:
    tried = (k for k in _TRIED if k <= len(shown.numbers))
    found = {k: clustered(shown.bins, demands._replace(k=k)) for k in tried}
    return {k: _measured(shown, one, "") for k, one in {1: None, **found}.items()}


def measures(session: Session) -> dict[str, object] | None:
    if _obstacle(session):
        return None
    plotted, shown = session.plotted, session.plotted.plotted
    fields = [name for name, known in shown.rows.classes().items() if len(set(known)) > 1]
    field = next((one for one in (plotted.work.classes, *fields) if one in fields), "")
    values: dict[str, object] = {
        "fields": fields,
        "field": field,
        "before": _measured(shown, None, field),
        "after": _measured(shown, plotted.clustering, field),
        "sampled": clutter.MOST_MEASURED if len(shown.numbers) > clutter.MOST_MEASURED else 0,
    }
    if plotted.work.trade_off or len(shown.numbers) * len(shown.axes) ** 2 <= _QUICK:
        tried = over_k(shown, plotted.demands._replace(k=1, w=0))
        values["figure"] = trade_off(tried, plotted.work.k, session.views_width)
    return values


MAPS = View(
    maps,
    "curve maps",
    About(
        "Size and loss of each curve",
        "A dot stands for the curves of one value, and a click selects them. Loss is how many "
        "levels of an axis’s hierarchy a curve’s members must climb to meet. A large curve with "
        "little loss is a true pattern.",
        "phc",
    ),
)
