"""The Similarity and By section pages, and the pair that a cell opens."""

from functools import lru_cache

import numpy as np

from ....corpus.passages.passage_names import passage_names
from ....textproc.measures.similarity import MEASURES
from ....textproc.patterns.clutter import evenly
from ....textproc.translators.kinship import Kinship, kinship
from ....textproc.translators.pairs import by_distance, own_words
from ....textproc.words.dispersion import tiles
from ....viz.core.planes import version_map
from ....viz.translators.dendrogram import dendrogram
from ....viz.translators.matrices import Tiled, matrix, tile_matrix
from ...session.background import PENDING, in_background
from ...session.session import Session
from ..common.pages import About, View

_USUAL_TILED, _MOST_TILED, _LISTED, _WORDS = 8, 24, 4, 10
_NEEDS_THREE = "This needs three or more versions in one language."


def kinship_of(session: Session, method: str = "") -> Kinship:
    method = method or session.study.settings.similarity
    by_words = session.state.translatorwork.keywords and MEASURES[method].of_counts
    return kinship(session.study, method, session.selection.words if by_words else ())


def chosen_columns(session: Session) -> list[int]:
    columns = session.study.columns
    return [columns[name] for name in session.selection.versions if name in columns]


def ordered(session: Session) -> dict[str, object]:
    values: dict[str, object] = {"measures": MEASURES}
    if session.obstacle:
        return values | {"excuse": session.obstacle}
    found = kinship_of(session)
    marks = [session.column_marks[at] for at in found.order]
    return values | {
        "figure": matrix(
            found.similarity[np.ix_(found.order, found.order)], marks, session.views_width
        )
    }


def clusters(session: Session) -> dict[str, object]:
    if len(session.study.versions) < 3:
        return {"excuse": _NEEDS_THREE}
    found = kinship_of(session)
    if (support := in_background(Kinship.support, found)) is None:
        return dict(PENDING)
    return {"figure": dendrogram(found.merges, support, session.column_marks, session.views_width)}


def mapped(session: Session) -> dict[str, object] | None:
    if len(session.study.versions) < 3:
        return None
    found = kinship_of(session)
    return {
        "figure": version_map(
            found.plane, found.similarity, session.column_marks, session.views_width
        )
    }


@lru_cache(maxsize=4)
def by_tile(found: Kinship) -> np.ndarray:
    segments = found.study.segments
    parts = np.split(segments, np.searchsorted(segments, tiles(found.study)[0][1:]))
    return np.array([found.within(part) for part in parts], np.float32)


def tiled(session: Session) -> dict[str, object]:
    values: dict[str, object] = {"measures": MEASURES}
    if len(session.study.versions) < 3:
        return values | {"excuse": _NEEDS_THREE}
    if session.obstacle:
        return values | {"excuse": session.obstacle}
    columns = sorted(chosen_columns(session))[:_MOST_TILED]
    if len(columns) < 3:
        columns = sorted({*columns, *evenly(len(session.study.versions), _USUAL_TILED).tolist()})
    both = (kinship_of(session), kinship_of(session, session.state.translatorwork.second))
    one, other = (
        Tiled(f"Similarity: {MEASURES[own.method].title}", by_tile(own)[:, columns][:, :, columns])
        for own in both
    )
    marks = [session.column_marks[at] for at in columns]
    figure = tile_matrix(one, other, tiles(session.study)[1], marks, session.views_width)
    return values | {"figure": figure, "count": len(columns)}


def segments_of_pair(
    session: Session, one: int, other: int, stretch: tuple[int, int] | None
) -> list[int]:
    first, end = stretch or (0, len(session.corpus.segments))
    return [
        number
        for number in by_distance(session.study, one, other).tolist()
        if first <= number < end
    ]


def pair(session: Session) -> dict[str, object]:
    columns, stretch = chosen_columns(session)[:2], session.state.translatorwork.stretch
    if len(columns) < 2:
        return {"marks": []}
    one, other = columns
    segments = segments_of_pair(session, one, other, stretch)
    listed = min(_LISTED, (len(segments) + 1) // 2)
    return {
        "marks": [session.column_marks[at] for at in columns],
        "similarity": kinship_of(session).similarity[one, other],
        "since": passage_names(session.corpus)[min(segments)] if stretch and segments else "",
        "lists": {"Differ most": segments[::-1][:listed], "Agree most": segments[:listed]},
        "words": [
            own_words(session.word_study, a, [b], _WORDS) for a, b in ((one, other), (other, one))
        ],
    }


DENDROGRAM = View(
    clusters,
    "dendrogram",
    About(
        "Groups of like versions",
        "Average linkage of the similarities. The work is cut into up to 50 stretches, and "
        "these are drawn again 200 times; a number says how often the group then comes out the "
        "same. Click a fork to select its versions. Likeness is not descent: for that, see "
        "Borrowing.",
        "likeness",
    ),
)


MAP = View(
    mapped,
    "map",
    About(
        "Map of the versions",
        "Distances on the map are as near the true ones as a plane allows. Each version is "
        "joined to its nearest. Drag a lasso to select some.",
        "likeness",
    ),
)
