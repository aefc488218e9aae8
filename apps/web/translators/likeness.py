"""The Similarity and By section pages, and the pair that a cell opens."""

from functools import lru_cache

import numpy as np

from ....corpus.passage_names import passage_names
from ....textproc.dispersion import tiles
from ....textproc.patterns.clutter import evenly
from ....textproc.similarity import MEASURES
from ....textproc.translators.kinship import Kinship, kinship
from ....textproc.translators.pairs import by_distance, own_words
from ....viz.planes import version_map
from ....viz.translators.dendrogram import dendrogram
from ....viz.translators.matrices import Tiled, matrix, tile_matrix
from ..aside import PENDING, aside
from ..pages import About, View
from ..scene import Scene

_USUAL_TILED, _MOST_TILED, _LISTED, _WORDS = 8, 24, 4, 10
_NEEDS_THREE = "This needs three or more versions in one language."


def kinship_of(scene: Scene, method: str = "") -> Kinship:
    method = method or scene.study.settings.similarity
    by_words = scene.state.translatorwork.keywords and MEASURES[method].of_counts
    return kinship(scene.study, method, scene.selection.words if by_words else ())


def chosen_columns(scene: Scene) -> list[int]:
    columns = scene.study.columns
    return [columns[name] for name in scene.selection.versions if name in columns]


def ordered(scene: Scene) -> dict[str, object]:
    values: dict[str, object] = {"measures": MEASURES}
    if scene.obstacle:
        return values | {"excuse": scene.obstacle}
    found = kinship_of(scene)
    marks = [scene.column_marks[at] for at in found.order]
    return values | {
        "figure": matrix(
            found.similarity[np.ix_(found.order, found.order)], marks, scene.views_width
        )
    }


def clusters(scene: Scene) -> dict[str, object]:
    if len(scene.study.versions) < 3:
        return {"excuse": _NEEDS_THREE}
    found = kinship_of(scene)
    if (support := aside(Kinship.support, found)) is None:
        return dict(PENDING)
    return {"figure": dendrogram(found.merges, support, scene.column_marks, scene.views_width)}


def mapped(scene: Scene) -> dict[str, object] | None:
    if len(scene.study.versions) < 3:
        return None
    found = kinship_of(scene)
    return {
        "figure": version_map(found.plane, found.similarity, scene.column_marks, scene.views_width)
    }


@lru_cache(maxsize=4)
def by_tile(found: Kinship) -> np.ndarray:
    segments = found.study.segments
    parts = np.split(segments, np.searchsorted(segments, tiles(found.study)[0][1:]))
    return np.array([found.within(part) for part in parts], np.float32)


def tiled(scene: Scene) -> dict[str, object]:
    values: dict[str, object] = {"measures": MEASURES}
    if len(scene.study.versions) < 3:
        return values | {"excuse": _NEEDS_THREE}
    if scene.obstacle:
        return values | {"excuse": scene.obstacle}
    columns = sorted(chosen_columns(scene))[:_MOST_TILED]
    if len(columns) < 3:
        columns = sorted({*columns, *evenly(len(scene.study.versions), _USUAL_TILED).tolist()})
    both = (kinship_of(scene), kinship_of(scene, scene.state.translatorwork.second))
    one, other = (
        Tiled(f"Similarity: {MEASURES[own.method].title}", by_tile(own)[:, columns][:, :, columns])
        for own in both
    )
    marks = [scene.column_marks[at] for at in columns]
    figure = tile_matrix(one, other, tiles(scene.study)[1], marks, scene.views_width)
    return values | {"figure": figure, "count": len(columns)}


def segments_of_pair(
    scene: Scene, one: int, other: int, stretch: tuple[int, int] | None
) -> list[int]:
    first, end = stretch or (0, len(scene.corpus.segments))
    return [
        number for number in by_distance(scene.study, one, other).tolist() if first <= number < end
    ]


def pair(scene: Scene) -> dict[str, object]:
    columns, stretch = chosen_columns(scene)[:2], scene.state.translatorwork.stretch
    if len(columns) < 2:
        return {"marks": []}
    one, other = columns
    segments = segments_of_pair(scene, one, other, stretch)
    listed = min(_LISTED, (len(segments) + 1) // 2)
    return {
        "marks": [scene.column_marks[at] for at in columns],
        "similarity": kinship_of(scene).similarity[one, other],
        "since": passage_names(scene.corpus)[min(segments)] if stretch and segments else "",
        "lists": {"Differ most": segments[::-1][:listed], "Agree most": segments[:listed]},
        "words": [
            own_words(scene.word_study, a, [b], _WORDS) for a, b in ((one, other), (other, one))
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
