"""Moving about in the Corpus workspace. These change what is shown, and not the project."""

import json
from dataclasses import replace
from typing import Any

from ...corpus.errors import HexaplaError
from ...corpus.metadata import RESERVED_FIELDS, field_name
from .actions import ACTIONS, Action, Request
from .file_page import at_block
from .open_link import at_next_doubt, open_link
from .scene import Scene
from .state import State

_CLICKED_PIXELS = 3


def _edit(scene: Scene, request: Request) -> State:
    segment, name = json.loads(request.value)
    doubt = (scene.corpus.link(segment, name).confidence, segment, name)
    return scene.state.at_link(name, segment).editor(doubt=doubt if doubt[0] < 1 else None)


def _edit_near(scene: Scene, request: Request) -> State:
    """A click on a ribbon means the most notable link that is drawn there."""
    segment, name = request.value
    alignment = scene.corpus.alignments[name]
    reach = _CLICKED_PIXELS * len(alignment.links) // scene.width
    near = range(max(segment - reach, 0), min(segment + reach + 1, len(alignment.links)))

    def plainness(number: int) -> tuple[bool, int]:
        link = alignment.links[number]
        marked = number in alignment.additions_at or number in alignment.moved
        return not (marked or link.doubtful or not link.spans), abs(number - segment)

    return scene.state.at_link(name, min(near, key=plainness))


def _step_version(scene: Scene, request: Request) -> State:
    link = open_link(scene)
    names = [version.id for version in scene.corpus.base_first()[1:]] or [link.name]
    at = names.index(link.name) + int(request.value) if link.name in names else 0
    return scene.state.at_link(names[at % len(names)], link.segment)


def _dialog(scene: Scene, request: Request) -> State:
    in_base = open_link(scene).name == scene.corpus.base_id
    fresh = {"query": "", "first_block": None, "reach": "one", "in_base": in_base}
    return scene.state.editor(dialog=request.value or "", **fresh)


def _edit_version(scene: Scene, request: Request) -> State:
    state = scene.state.editor(version=request.value, dialog="", doubt=None, draft=None)
    if state.editing.file:
        return at_block(
            state, request.value, scene.corpus.version(request.value).compared_blocks[0]
        )
    return state


def _review(scene: Scene, request: Request) -> State:
    state = scene.state.showing(workspace="corpus", window=None)
    name = request.value or state.editing.file
    return state.editor(view="files", version=name, file="", dialog="", query="", draft=None)


def _search(scene: Scene, request: Request) -> State:
    """Files shows no passage, so one that is sought from there opens in all its versions."""
    if not scene.measuring and scene.state.editing.view == "files":
        scene = replace(scene, state=scene.state.showing(workspace="read", window=None))
    return ACTIONS["search"](scene, request)


def _new_field(scene: Scene, request: Request) -> State:
    name = field_name(" ".join(request.value.split()))
    if name in RESERVED_FIELDS:
        raise HexaplaError(
            f"“{name}” has a meaning of its own. Choose another name for the column."
        )
    return scene.state.editor(new_fields=(*scene.state.editing.new_fields, name))


def _set(name: str, read: Any = str, **more: Any) -> Action:
    return lambda scene, request: scene.state.editor(**{name: read(request.value)}, **more)


EDITOR_ACTIONS: dict[str, Action] = {
    "edit": _edit,
    "edit-near": _edit_near,
    "edit-version": _edit_version,
    "search": _search,
    "review": _review,
    "drop-change": lambda scene, request: scene.state.editor(draft=None),
    "step-version": _step_version,
    "step-doubt": lambda scene, request: at_next_doubt(scene, scene.state, int(request.value)),
    "own-doubts": _set("own_doubts", lambda value: value == "own", doubt=None),
    "other-edge": lambda scene, request: scene.state.editor(at_end=not scene.state.editing.at_end),
    "corpus-view": _set("view", dialog="", query="", file="", draft=None),
    "dialog": _dialog,
    "new-field": _new_field,
    "find-text": _set("query"),
    "roles-in": _set("in_base", lambda value: value == "base", first_block=None),
    "roles-from": _set("first_block", int),
    "roles-reach": _set("reach"),
}
