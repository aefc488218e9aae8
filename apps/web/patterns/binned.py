"""The pages that draw bins: angular histograms, Markov brushing and associations."""

from typing import NamedTuple

import numpy as np

from ....textproc.patterns.angles import FORMS, Brush
from ....textproc.patterns.associations import Associations, associations
from ....textproc.patterns.markov import classes_of
from ....viz.patterns import association_graph, probabilities
from ....viz.patterns.angular import Style, angular_histogram
from ..pages import About, View
from ..scene import Scene
from .drawing import chained, frame_of, scores_of

_LISTED_RULES = 8


def angular(scene: Scene) -> dict[str, object]:
    exploration, work = scene.exploration, scene.exploration.work
    style = Style(work.form, work.log, work.colouring, work.lines, work.split)
    counts = [exploration.bins_on(axis) for axis in exploration.axes]
    brushes = scene.selection.bin_brushes
    figure = angular_histogram(frame_of(scene), counts, style, brushes, exploration.picked)
    return {"figure": figure, "forms": FORMS}


def markov(scene: Scene) -> dict[str, object]:
    exploration = scene.exploration
    scores = scores_of(scene)
    frame = frame_of(scene)
    count = exploration.class_count
    classes = classes_of(scores, count)
    scored = probabilities.Scored(scores, classes, count, exploration.picked)
    sizes = np.bincount(classes[classes >= 0], minlength=count).tolist()
    return {
        "figure": probabilities.classed_lines(frame, scored, chained(scene)),
        "classes": list(zip(scored.names, scored.colours, sizes, strict=True)),
    }


def scores(scene: Scene) -> dict[str, object] | None:
    exploration, scores = scene.exploration, scores_of(scene)
    if not np.isfinite(scores).any():
        return None
    count = exploration.class_count
    scored = probabilities.Scored(scores, classes_of(scores, count), count, exploration.picked)
    few = len(scores) <= probabilities.MOST_POINTS
    as_points = few and exploration.work.chart == "scatter"
    return {"figure": probabilities.chart(frame_of(scene), scored, as_points), "few": few}


def _associations(scene: Scene) -> tuple[Associations, np.ndarray]:
    """Also the nodes that are brushed."""
    exploration, count = scene.exploration, scene.exploration.bin_count
    found = associations(exploration.plotted.bins, count)
    brushes = (
        Brush.of_bin(exploration.axes[axis], at, count)
        for axis, at in zip(found.axes.tolist(), found.bins.tolist(), strict=True)
    )
    return found, np.flatnonzero([brush in scene.selection.bin_brushes for brush in brushes])


def _graph(scene: Scene) -> association_graph.Graph:
    (found, chosen), exploration = _associations(scene), scene.exploration
    share = exploration.work.rules / 100
    return association_graph.Graph(exploration.plotted, exploration.bin_count, found, chosen, share)


def radial(scene: Scene) -> dict[str, object]:
    return {"figure": association_graph.radial(_graph(scene), scene.views_width)}


def ranks(scene: Scene) -> dict[str, object]:
    return {"figure": association_graph.rank_plots(_graph(scene), scene.views_width)}


class Rule(NamedTuple):
    given: str
    then: str
    brush: Brush
    together: int
    confidence: float
    usual: float


def rules(scene: Scene) -> dict[str, object]:
    """Those that say most beyond what is usual anyway."""
    graph = _graph(scene)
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
