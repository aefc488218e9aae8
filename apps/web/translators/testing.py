"""The Groups page."""

import numpy as np

from ....corpus.errors import HexaplaError
from ....textproc.translators import sentences
from ....textproc.translators.facts import fields
from ....textproc.translators.groups import grouping, importance, passage_labels, ways
from ....viz.translators.intervals import against_importance, intervals
from ..aside import PENDING, aside
from ..scene import Scene

_MOST_ROWS = 80
_EQUAL = (
    "Two versions always have the same Eddy. Group the passages instead, or tick a third version."
)


def way_of(scene: Scene) -> str:
    by, known = scene.state.translatorwork.by, ways(scene.study)
    return by if by in known else known[0]


def members_of(scene: Scene, way: str, name: str) -> list[int]:
    """Rows, the most disputed first, or else columns."""
    study, labels = scene.study, passage_labels(scene.study).get(way, [])
    if any(labels):
        return [row for row in study.ranking.tolist() if name in labels[row]]
    return [at for at, value in enumerate(fields(study.versions).get(way, ())) if value == name]


def means(scene: Scene) -> dict[str, object]:
    study, way = scene.study, way_of(scene)
    of_passages = any(passage_labels(study).get(way, ()))
    values: dict[str, object] = {
        "ways": ways(study),
        "way": way,
        "name": "Viv" if of_passages else "Eddy",
    }
    if scene.obstacle or (scene.paired and not of_passages):
        return values | {"excuse": scene.obstacle or _EQUAL}
    try:
        if (found := aside(grouping, study, way)) is None:
            return values | PENDING
    except HexaplaError as error:
        return values | {"excuse": str(error)}
    groups = found.groups
    if way not in ("section", "century", "decade"):
        groups = sorted(groups, key=lambda group: -len(group.members))
    kept = np.sort(np.argsort([group.p for group in groups], kind="stable")[:_MOST_ROWS])
    chosen = scene.state.translatorwork.group
    return values | {
        "figure": intervals(
            [groups[at] for at in kept], str(values["name"]), chosen, scene.views_width
        ),
        "finding": sentences.of_grouping(found),
        "hidden": len(groups) - len(kept),
    }


def effect(scene: Scene) -> dict[str, object] | None:
    if scene.obstacle or not scene.corpus.speakers:
        return None
    try:
        if (found := aside(importance, scene.study)) is None:
            return dict(PENDING)
    except HexaplaError as error:
        return {"excuse": str(error)}
    return {
        "figure": against_importance(found, scene.views_width),
        "finding": sentences.of_importance(found),
    }


def opened_group(scene: Scene) -> dict[str, object]:
    way, name = way_of(scene), scene.state.translatorwork.group
    rows = members_of(scene, way, name) if any(passage_labels(scene.study).get(way, ())) else []
    return {"name": name, "segments": scene.study.segments[rows].tolist()}
