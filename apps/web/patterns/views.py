"""The workspace's pages, and the tables behind them."""

from collections.abc import Callable

import numpy as np
from markupsafe import Markup

from ....textproc.patterns.associations import associations
from ....textproc.patterns.documents import DOCUMENTS, Documents
from ....textproc.patterns.markov import classes_of
from ....textproc.patterns.subjects import SUBJECTS
from ....textproc.patterns.topics import TOPICS
from ....textproc.tables import Cell, Table, curves_table, plotted_table
from ..pages import Page, View, page_regions
from ..passage import passage
from ..rendering import render
from ..scene import Scene
from . import binned, curves, picked
from .drawing import scores_of
from .exploration import ORDERS

PAGES = {
    "phc": Page(
        "Clustered curves (PhC)",
        {
            "phc": View(curves.plot, "phc"),
            "maps": curves.MAPS,
            "cloud": View(picked.cloud),
            "clutter": View(curves.measures, "trade-off"),
        },
    ),
    "angular": Page(
        "Angular histograms",
        {"angular": View(binned.angular, "angular histograms"), "cloud": View(picked.cloud)},
    ),
    "markov": Page(
        "Trends and outliers",
        {
            "markov": View(binned.markov, "trends"),
            "scores": View(binned.scores, "probabilities"),
            "cloud": View(picked.cloud),
        },
    ),
    "associations": Page(
        "Associations",
        {
            "radial": View(binned.radial, "associations"),
            "rules": View(binned.rules),
            "ranks": binned.RANKS,
        },
    ),
}


def _obstacle(scene: Scene) -> str:
    exploration = scene.exploration
    if len(exploration.axes) < 2:
        return "This needs two or more axes. Tick more versions, or plot something else."
    if not len(exploration.plotted.numbers):
        return f"No {exploration.rows.noun} is left. Let go of a bound, or tick more versions."
    return ""


def _asking(scene: Scene, obstacle: str) -> Markup:
    rows, work = scene.exploration.rows, scene.exploration.work
    subjects = {name: one[0] for name, one in SUBJECTS.items()}
    of_words = isinstance(rows, Documents)
    return render(
        "patterns/asking.html",
        scene=scene,
        pages=PAGES,
        subjects=subjects | ({"own": work.own.file} if work.own else {}),
        documents=DOCUMENTS if of_words else None,
        topics=rows.topics(work.picker).words if of_words and work.picker in TOPICS else [],
        orders=ORDERS,
        obstacle=obstacle,
    )


def regions(scene: Scene) -> dict[str, Markup]:
    obstacle = _obstacle(scene)
    drawn = {"asking": _asking(scene, obstacle)}
    if obstacle:
        return drawn | {"nothing": render("excuse.html", excuse=obstacle)}
    return drawn | {
        **page_regions(scene, PAGES),
        "beside": render("patterns/picked.html", scene=scene, **picked.listing(scene)),
        "passage": passage(scene),
    }


def _scores_table(scene: Scene) -> Table:
    scores = scores_of(scene)
    classes = classes_of(scores, scene.exploration.class_count)
    more: dict[str, list[Cell]] = {
        "score": [None if np.isnan(one) else one for one in scores.tolist()],
        "class": [one + 1 or None for one in classes.tolist()],
    }
    return plotted_table(scene.exploration.plotted, more)


def _bins_table(scene: Scene) -> Table:
    shown, count = scene.exploration.plotted, scene.exploration.bin_count
    found = associations(shown.bins, count)
    figures = zip(found.counts, found.informativeness, found.uniqueness, strict=True)
    rows: list[list[Cell]] = [
        [shown.axes[axis], shown.bin_name(axis, at, count), *(one.item() for one in own)]
        for axis, at, own in zip(found.axes, found.bins, figures, strict=True)
    ]
    return Table(["axis", "bin", "count", "informativeness", "uniqueness"], rows)


def _clutter_table(scene: Scene) -> Table:
    tried = curves.over_k(scene.exploration.plotted, scene.exploration.demands._replace(k=1, w=0))
    rows: list[list[Cell]] = [[k, *found[:3], *found[4:]] for k, found in tried.items()]
    return Table(["k", "lines", "crossings", "crossing pairs", "compression", "normalised"], rows)


TABLES: dict[str, Callable[[Scene], Table]] = {
    "phc": lambda scene: curves_table(scene.exploration.plotted, scene.exploration.clustering),
    "lines": lambda scene: plotted_table(scene.exploration.plotted, {}),
    "scores": _scores_table,
    "bins": _bins_table,
    "clutter": _clutter_table,
}
