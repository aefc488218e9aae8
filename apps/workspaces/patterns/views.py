"""The workspace's pages, and the tables behind them."""

from collections.abc import Callable

import numpy as np
from markupsafe import Markup

from ....textproc.patterns.associations import associations
from ....textproc.patterns.documents import DOCUMENTS, Documents
from ....textproc.patterns.markov import classes_of
from ....textproc.patterns.subjects import SUBJECTS
from ....textproc.patterns.topics import TOPICS
from ....textproc.tables.built_in_tables import Cell, Table, curves_table, plotted_table
from ...session.plotted_rows import ORDERS
from ...session.session import Session
from ...templating import render
from ..common.pages import Page, View, page_regions
from ..common.passage import passage
from . import binned, curves, picked
from .drawing import scores_of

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


def _obstacle(session: Session) -> str:
    plotted = session.plotted
    if len(plotted.axes) < 2:
        return "This needs two or more axes. Tick more versions, or plot something else."
    if not len(plotted.plotted.numbers):
        return f"No {plotted.rows.noun} is left. Let go of a bound, or tick more versions."
    return ""


def _asking(session: Session, obstacle: str) -> Markup:
    rows, work = session.plotted.rows, session.plotted.work
    subjects = {name: one[0] for name, one in SUBJECTS.items()}
    of_words = isinstance(rows, Documents)
    return render(
        "patterns/asking.html",
        session=session,
        pages=PAGES,
        subjects=subjects | ({"own": work.own.file} if work.own else {}),
        documents=DOCUMENTS if of_words else None,
        topics=rows.topics(work.picker).words if of_words and work.picker in TOPICS else [],
        orders=ORDERS,
        obstacle=obstacle,
    )


def regions(session: Session) -> dict[str, Markup]:
    obstacle = _obstacle(session)
    drawn = {"asking": _asking(session, obstacle)}
    if obstacle:
        return drawn | {"nothing": render("excuse.html", excuse=obstacle)}
    return drawn | {
        **page_regions(session, PAGES),
        "beside": render("patterns/picked.html", session=session, **picked.listing(session)),
        "passage": passage(session),
    }


def _scores_table(session: Session) -> Table:
    scores = scores_of(session)
    classes = classes_of(scores, session.plotted.class_count)
    more: dict[str, list[Cell]] = {
        "score": [None if np.isnan(one) else one for one in scores.tolist()],
        "class": [one + 1 or None for one in classes.tolist()],
    }
    return plotted_table(session.plotted.plotted, more)


def _bins_table(session: Session) -> Table:
    shown, count = session.plotted.plotted, session.plotted.bin_count
    found = associations(shown.bins, count)
    figures = zip(found.counts, found.informativeness, found.uniqueness, strict=True)
    rows: list[list[Cell]] = [
        [shown.axes[axis], shown.bin_name(axis, at, count), *(one.item() for one in own)]
        for axis, at, own in zip(found.axes, found.bins, figures, strict=True)
    ]
    return Table(["axis", "bin", "count", "informativeness", "uniqueness"], rows)


def _clutter_table(session: Session) -> Table:
    tried = curves.over_k(session.plotted.plotted, session.plotted.demands._replace(k=1, w=0))
    rows: list[list[Cell]] = [[k, *found[:3], *found[4:]] for k, found in tried.items()]
    return Table(["k", "lines", "crossings", "crossing pairs", "compression", "normalised"], rows)


TABLES: dict[str, Callable[[Session], Table]] = {
    "phc": lambda session: curves_table(session.plotted.plotted, session.plotted.clustering),
    "lines": lambda session: plotted_table(session.plotted.plotted, {}),
    "scores": _scores_table,
    "bins": _bins_table,
    "clutter": _clutter_table,
}
