"""The Clouds and RadCloud pages."""

import numpy as np

from ....textproc.categories import Category, categories, groupings
from ....textproc.weighting import WEIGHTINGS, Weights, weights
from ....viz.clouds import LAYOUTS, differences, side_by_side, weightiest
from ....viz.colours import GREY, PALETTE
from ....viz.radcloud import lay_out, radcloud
from ..scene import Scene

_MOST_CLOUDS = 6
_USUAL_ANCHORS = 6
_NEEDS_TWO = "This needs two or more groups. Group them otherwise, or weigh words by frequency."


def _weighed(scene: Scene, groups: tuple[Category, ...]) -> tuple[Weights, dict[str, object]]:
    found = weights(scene.word_study, groups, scene.wordwork.weighting)
    return found, {"accuracy": found.accuracy, "chance": 1 / len(groups)}


def all_groups(scene: Scene) -> tuple[Category, ...]:
    way = scene.wordwork.grouping
    chosen = scene.selection.versions if way == "selection" else ()
    return categories(
        scene.word_study, way if way in groupings(scene.word_study) else "version", chosen
    )


def shown_groups(scene: Scene, usual: int, most: int) -> list[int]:
    """Those picked, else the selected versions, else a few from first to last."""
    groups = all_groups(scene)
    picked = [at for at, group in enumerate(groups) if group.name in scene.wordwork.groups]
    chosen = [
        at
        for at, group in enumerate(groups)
        if len(group.versions) == 1
        and group.versions[0] in scene.selection.versions
        and not group.segments
    ]
    if scene.wordwork.grouping == "speaker":
        others = list(range(min(usual, len(groups))))
    else:
        others = (
            np.linspace(0, len(groups) - 1, min(usual, len(groups))).round().astype(int).tolist()
        )
    return (picked or chosen or others)[:most]


def _colours(scene: Scene, groups: list[Category]) -> list[str]:
    own = [
        scene.marks[one.versions[0]].colour if scene.wordwork.grouping == "version" else GREY
        for one in groups
    ]
    free = iter(colour for colour in PALETTE * 2 if colour not in own)
    return [next(free) if colour == GREY else colour for colour in own]


def _controls(scene: Scene, shown: list[int]) -> dict[str, object]:
    groups = all_groups(scene)
    return {
        "ways": [(way, way) for way in groupings(scene.word_study)],
        "weightings": WEIGHTINGS,
        "layouts": LAYOUTS,
        "names": [group.name for group in groups],
        "shown": [groups[at].name for at in shown],
    }


def clouds(scene: Scene) -> dict[str, object]:
    work, groups = scene.wordwork, all_groups(scene)
    shown = shown_groups(scene, 2, _MOST_CLOUDS)
    values = _controls(scene, shown)
    contrast = work.contrast and len(shown) == 2
    if len(groups) < 2 and work.weighting in ("keyness", "tfidf", "svm"):
        return values | {"excuse": _NEEDS_TWO}
    found, facts = _weighed(scene, tuple(groups[at] for at in shown) if contrast else groups)
    rows = found.values if contrast else found.values[shown]
    if contrast and work.weighting in ("tf", "collocations"):
        shares = 1000 * rows / np.maximum(rows.sum(axis=1, keepdims=True), 1e-12)
        rows = (shares - shares[::-1]).clip(0)
    most = work.cloud_words // 2 if contrast else work.cloud_words
    drawn = [
        weightiest(groups[at].name, colour, found.labels, row, most)
        for at, colour, row in zip(
            shown, _colours(scene, [groups[at] for at in shown]), rows, strict=True
        )
    ]
    if contrast:
        figure = differences(drawn[0], drawn[1], scene.views_width, scene.selection.words)
    else:
        figure = side_by_side(drawn, work.layout, scene.views_width, scene.selection.words)
    return values | facts | {"figure": figure}


def radial(scene: Scene) -> dict[str, object]:
    work, shown = scene.wordwork, shown_groups(scene, _USUAL_ANCHORS, len(PALETTE))
    values, groups = _controls(scene, shown), [all_groups(scene)[at] for at in shown]
    if len(groups) < 2:
        return values | {"excuse": "A RadCloud needs two or more groups. Add one."}
    found, facts = _weighed(scene, tuple(groups))
    placed = lay_out(found.labels, found.values, work.radial_words, scene.views_width)
    names, chosen = [group.name for group in groups], scene.selection.words
    figure = radcloud(
        placed,
        names,
        _colours(scene, groups),
        scene.views_width,
        chosen,
        bars=work.bars,
        intended=work.intended,
    )
    return values | facts | {"figure": figure}
