"""The pages that draw bins: angular histograms, Markov brushing and associations."""

from typing import NamedTuple

import numpy as np

from ....textproc.patterns.angles import FORMS, Brush
from ....textproc.patterns.associations import Associations, associations
from ....textproc.patterns.markov import classes_of
from ....viz.patterns import association_graph, probabilities
from ....viz.patterns.angular import Style, angular_histogram
from ...session.session import Session
from ..common.pages import About, View
from .drawing import chained, frame_of, scores_of

_LISTED_RULES = 8


def angular(session: Session) -> dict[str, object]:
    plotted, work = session.plotted, session.plotted.work
    style = Style(work.form, work.log, work.colouring, work.lines, work.split)
    counts = [plotted.bins_on(axis) for axis in plotted.axes]
    brushes = session.selection.bin_brushes
    figure = angular_histogram(frame_of(session), counts, style, brushes, plotted.picked)
    return {"figure": figure, "forms": FORMS}


def markov(session: Session) -> dict[str, object]:
    plotted = session.plotted
    scores = scores_of(session)
    frame = frame_of(session)
    count = plotted.class_count
    classes = classes_of(scores, count)
    scored = probabilities.Scored(scores, classes, count, plotted.picked)
    sizes = np.bincount(classes[classes >= 0], minlength=count).tolist()
    return {
        "figure": probabilities.classed_lines(frame, scored, chained(session)),
        "classes": list(zip(scored.names, scored.colours, sizes, strict=True)),
    }


def scores(session: Session) -> dict[str, object] | None:
    plotted, scores = session.plotted, scores_of(session)
    if not np.isfinite(scores).any():
        return None
    count = plotted.class_count
    scored = probabilities.Scored(scores, classes_of(scores, count), count, plotted.picked)
    few = len(scores) <= probabilities.MOST_POINTS
    as_points = few and plotted.work.chart == "scatter"
    return {"figure": probabilities.chart(frame_of(session), scored, as_points), "few": few}


def _associations(session: Session) -> tuple[Associations, np.ndarray]:
    """Also the nodes that are brushed."""
    plotted, count = session.plotted, session.plotted.bin_count
    found = associations(plotted.plotted.bins, count)
    brushes = (
        Brush.of_bin(plotted.axes[axis], at, count)
        for axis, at in zip(found.axes.tolist(), found.bins.tolist(), strict=True)
    )
    return found, np.flatnonzero([brush in session.selection.bin_brushes for brush in brushes])


def _graph(session: Session) -> association_graph.Graph:
    (found, chosen), plotted = _associations(session), session.plotted
    share = plotted.work.rules / 100
    return association_graph.Graph(plotted.plotted, plotted.bin_count, found, chosen, share)


def radial(session: Session) -> dict[str, object]:
    return {"figure": association_graph.radial(_graph(session), session.views_width)}


def ranks(session: Session) -> dict[str, object]:
    return {"figure": association_graph.rank_plots(_graph(session), session.views_width)}


class Rule(NamedTuple):
    given: str
    then: str
    brush: Brush
    together: int
    confidence: float
    usual: float


def rules(session: Session) -> dict[str, object]:
    """Those that say most beyond what is usual anyway."""
    graph = _graph(session)
    found = graph.found
    pairs = graph.found.rules(graph.chosen if len(graph.chosen) else None)
    beyond_usual = found.confidence[*pairs.T] - found.probabilities[pairs[:, 1]]
    gains = beyond_usual * np.sqrt(found.together[*pairs.T])
    listed = min(_LISTED_RULES, np.count_nonzero(gains > 0))
    best = pairs[np.argsort(-gains, kind="stable")[:listed]]
    return {
        "rules": [
            Rule(
                graph.name(one),
                graph.name(other),
                graph.brush(one),
                int(found.together[one, other]),
                float(found.confidence[one, other]),
                float(found.probabilities[other]),
            )
            for one, other in best.tolist()
        ]
    }


RANKS = View(
    ranks,
    "ranks",
    About(
        "Each axis’s bins by rank",
        "A line is a bin, placed by its rank in value, informativeness, uniqueness and "
        "probability. Click one, or drag along an axis. The bins that go with the selected ones "
        "stay lit in the other plots.",
        "bins",
    ),
)
