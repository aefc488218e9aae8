"""Moving about in the Corpus workspace. These change what is shown, and not the project."""

import json
from dataclasses import replace
from typing import Any

from ....corpus.errors import HexaplaError
from ....corpus.importing.metadata import RESERVED_FIELDS, field_name
from ...session.requests import Action, Request
from ...session.session import Session
from ...session.state import State
from ..common.actions import ACTIONS
from .file_page import at_block
from .open_link import at_next_doubt, open_link

_CLICKED_PIXELS = 3


def entering(session: Session) -> State:
    """The workspace opens at the least sure link."""
    return at_next_doubt(session, session.state.editor(doubt=None), 1)


def _edit(session: Session, request: Request) -> State:
    segment, name = json.loads(request.value)
    doubt = (session.corpus.link(segment, name).confidence, segment, name)
    return session.state.at_link(name, segment).editor(doubt=doubt if doubt[0] < 1 else None)


def _edit_near(session: Session, request: Request) -> State:
    """A click on a ribbon means the most notable link that is drawn there."""
    segment, name = request.value
    alignment = session.corpus.alignments[name]
    reach = _CLICKED_PIXELS * len(alignment.links) // session.width
    near = range(max(segment - reach, 0), min(segment + reach + 1, len(alignment.links)))

    def plainness(number: int) -> tuple[bool, int]:
        link = alignment.links[number]
        marked = number in alignment.additions_at or number in alignment.moved
        return not (marked or link.doubtful or not link.spans), abs(number - segment)

    return session.state.at_link(name, min(near, key=plainness))


def _step_version(session: Session, request: Request) -> State:
    link = open_link(session)
    names = [version.id for version in session.corpus.base_first()[1:]] or [link.name]
    at = names.index(link.name) + int(request.value) if link.name in names else 0
    return session.state.at_link(names[at % len(names)], link.segment)


def _dialog(session: Session, request: Request) -> State:
    in_base = open_link(session).name == session.corpus.base_id
    fresh = {"query": "", "first_block": None, "reach": "one", "in_base": in_base}
    return session.state.editor(dialog=request.value or "", **fresh)


def _edit_version(session: Session, request: Request) -> State:
    state = session.state.editor(version=request.value, dialog="", doubt=None, draft=None)
    if state.editing.file:
        return at_block(
            state, request.value, session.corpus.version(request.value).compared_blocks[0]
        )
    return state


def _review(session: Session, request: Request) -> State:
    state = session.state.showing(workspace="corpus", window=None)
    name = request.value or state.editing.file
    return state.editor(view="files", version=name, file="", dialog="", query="", draft=None)


def _search(session: Session, request: Request) -> State:
    """Files shows no passage, so one that is sought from there opens in all its versions."""
    if not session.measuring and session.state.editing.view == "files":
        session = replace(session, state=session.state.showing(workspace="read", window=None))
    return ACTIONS["search"](session, request)


def _new_field(session: Session, request: Request) -> State:
    name = field_name(" ".join(request.value.split()))
    if name in RESERVED_FIELDS:
        raise HexaplaError(
            f"“{name}” has a meaning of its own. Choose another name for the column."
        )
    return session.state.editor(new_fields=(*session.state.editing.new_fields, name))


def _set(name: str, read: Any = str, **more: Any) -> Action:
    return lambda session, request: session.state.editor(**{name: read(request.value)}, **more)


EDITOR_ACTIONS: dict[str, Action] = {
    "edit": _edit,
    "edit-at": lambda session, request: _edit(session, Request(json.dumps(request.value))),
    "edit-near": _edit_near,
    "edit-version": _edit_version,
    "search": _search,
    "review": _review,
    "drop-change": lambda session, request: session.state.editor(draft=None),
    "step-version": _step_version,
    "step-doubt": lambda session, request: at_next_doubt(
        session, session.state, int(request.value)
    ),
    "own-doubts": _set("own_doubts", lambda value: value == "own", doubt=None),
    "other-edge": lambda session, request: session.state.editor(
        at_end=not session.state.editing.at_end
    ),
    "corpus-view": _set("view", dialog="", query="", file="", draft=None),
    "dialog": _dialog,
    "new-field": _new_field,
    "find-text": _set("query"),
    "roles-in": _set("in_base", lambda value: value == "base", first_block=None),
    "roles-from": _set("first_block", int),
    "roles-reach": _set("reach"),
}
