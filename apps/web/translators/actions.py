"""What each click does in the Translators workspace."""

import json

from ....textproc.dispersion import tiles
from ....textproc.translators.groups import passage_labels
from ..actions import Action, Request, opening
from ..scene import Scene
from ..state import State
from .collection import collection_of
from .likeness import segments_of_pair
from .sources import segments_of_link
from .testing import members_of, way_of


def _with_levels(scene: Scene, levels: list[str]) -> State:
    return scene.state.working(levels=tuple(dict.fromkeys(levels)), path=())


def _level(scene: Scene, request: Request) -> State:
    levels = list(collection_of(scene).levels)
    if request.value in levels:
        return _with_levels(scene, [level for level in levels if level != request.value])
    return _with_levels(scene, [*levels, request.value])


def _raise_level(scene: Scene, request: Request) -> State:
    levels, at = list(collection_of(scene).levels), int(request.value)
    levels[at - 1 : at + 1] = levels[at - 1 : at + 1][::-1]
    return _with_levels(scene, levels)


def _with_both(
    scene: Scene, names: tuple[str, str], segments: list[int], stretch: tuple[int, int] | None
) -> State:
    state = opening(scene, segments[0] if segments else scene.segment, versions=names)
    return state.working(stretch=stretch)


def _pair(scene: Scene, request: Request) -> State:
    one, other, *tile = request.value
    if one == other:
        return scene.state.selecting(versions=(one,))
    starts = [*tiles(scene.study)[0].tolist(), len(scene.corpus.segments)]
    stretch = (starts[tile[0]], starts[tile[0] + 1]) if tile else None
    segments = segments_of_pair(
        scene, scene.study.columns[other], scene.study.columns[one], stretch
    )
    return _with_both(scene, (other, one), segments[::-1], stretch)


def _evidence(scene: Scene, request: Request) -> State:
    (heir, source, *rows), study = json.loads(request.value), scene.study
    stretch = (int(study.segments[rows[0]]), int(study.segments[rows[1] - 1]) + 1) if rows else None
    segments = segments_of_link(scene, study.columns[heir], study.columns[source], stretch)
    return _with_both(scene, (heir, source), segments, stretch)


def _open_group(scene: Scene, request: Request) -> State:
    way, name = request.value if isinstance(request.value, list) else (way_of(scene), request.value)
    study, members = scene.study, members_of(scene, way, name)
    if not any(passage_labels(study).get(way, ())):
        state = scene.state.selecting(versions=tuple(study.versions[at].id for at in members))
    else:
        state = opening(scene, int(study.segments[members[0]])) if members else scene.state
    return state.working(by=way, group=name)


TRANSLATOR_ACTIONS: dict[str, Action] = {
    "drill": lambda scene, request: scene.state.working(path=tuple(json.loads(request.value))),
    "tree-level": _level,
    "raise-level": _raise_level,
    "pair": _pair,
    "evidence": _evidence,
    "open-group": _open_group,
}
