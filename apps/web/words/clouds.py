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


def _shown(scene: Scene) -> list[int]:
    if scene.wordwork.view == "radcloud":
        return shown_groups(scene, _USUAL_ANCHORS, len(PALETTE))
    return shown_groups(scene, 2, _MOST_CLOUDS)


def _is_contrast(scene: Scene) -> bool:
    return scene.wordwork.view == "clouds" and scene.wordwork.contrast and len(_shown(scene)) == 2


def shown_weights(scene: Scene) -> tuple[list[Category], Weights]:
    """Clouds side by side are weighed against all the groups, and the rest against each other."""
    work, every, shown = scene.wordwork, all_groups(scene), _shown(scene)
    groups = [every[at] for at in shown]
    if work.view == "clouds" and not _is_contrast(scene):
        found = weights(scene.word_study, every, work.weighting)
        return groups, found._replace(values=found.values[shown])
    found = weights(scene.word_study, tuple(groups), work.weighting)
    if _is_contrast(scene) and work.weighting in ("tf", "collocations"):
        shares = 1000 * found.values / np.maximum(found.values.sum(axis=1, keepdims=True), 1e-12)
        found = found._replace(values=(shares - shares[::-1]).clip(0))
    return groups, found


def clouds(scene: Scene) -> dict[str, object]:
    work = scene.wordwork
    values = _controls(scene, _shown(scene))
    contrast = _is_contrast(scene)
    if len(all_groups(scene)) < 2 and work.weighting in ("keyness", "tfidf", "svm"):
        return values | {"excuse": _NEEDS_TWO}
    groups, found = shown_weights(scene)
    most = work.cloud_words // 2 if contrast else work.cloud_words
    drawn = [
        weightiest(group.name, colour, found.labels, row, most)
        for group, colour, row in zip(groups, _colours(scene, groups), found.values, strict=True)
    ]
    if contrast:
        figure = differences(drawn[0], drawn[1], scene.views_width, scene.selection.words)
    else:
        figure = side_by_side(drawn, work.layout, scene.views_width, scene.selection.words)
    chance = 1 / len(groups if contrast else all_groups(scene))
    return values | {"figure": figure, "accuracy": found.accuracy, "chance": chance}


def radial(scene: Scene) -> dict[str, object]:
    work, values = scene.wordwork, _controls(scene, _shown(scene))
    if len(_shown(scene)) < 2:
        return values | {"excuse": "A RadCloud needs two or more groups. Add one."}
    groups, found = shown_weights(scene)
    figure = radcloud(
        lay_out(found.labels, found.values, work.radial_words, scene.views_width),
        [group.name for group in groups],
        _colours(scene, groups),
        scene.views_width,
        scene.selection.words,
        bars=work.bars,
        intended=work.intended,
    )
    return values | {"figure": figure, "accuracy": found.accuracy, "chance": 1 / len(groups)}
