"""A visitor's state as an address holds it: JSON of whatever differs from the defaults.

Saved views hold the same, so a field's name must keep its meaning. Unknown fields are passed over.
"""

import base64
import json
import zlib
from dataclasses import fields, is_dataclass, replace
from types import NoneType, UnionType
from typing import Any, get_args, get_origin, get_type_hints
from urllib.parse import quote

import numpy as np

from ...textproc.patterns.rows import Picked
from .panel_sessions import panel_session
from .session import Session
from .state import DashboardPanel, State

_PASSING = {
    "history",
    "coding",
    "visited",
    "spelling_by_texts",
    "window",
    "listed",
    "page_width",
    "row_height",
    "adjusting",
    "draft",
    "note_query",
    "own",
    "dialog",
    "doubt",
    "picker",
    "trade_off",
}
_PICKED = (
    ("patterns", "within"),
    ("patterns", "removed"),
    ("patterns", "cut"),
    ("selection", "picked"),
)
_LONGEST_PICK = 1500
# What addresses call these parts of the state.
_IN_ADDRESS = {"words": "wordwork", "patterns": "patternwork", "translators": "translatorwork"}
_IN_STATE = {theirs: ours for ours, theirs in _IN_ADDRESS.items()}


def _plain(value: Any, usual: Any) -> Any:
    if isinstance(value, Picked):
        bits = np.packbits(np.bincount(value.numbers) > 0).tobytes()
        text = base64.urlsafe_b64encode(zlib.compress(bits)).decode()
        return text if len(text) <= _LONGEST_PICK else None
    if isinstance(value, tuple) and value and isinstance(value[0], DashboardPanel):
        return [_plain(_without_picks(one), DashboardPanel()) for one in value]
    if not is_dataclass(value):
        return sorted(value) if isinstance(value, frozenset) else value
    names = (one.name for one in fields(value) if one.name not in _PASSING)
    pairs = ((name, getattr(value, name), getattr(usual, name)) for name in names)
    found = {name: _plain(own, other) for name, own, other in pairs if own != other}
    return {name: own for name, own in found.items() if own not in (None, {})}


def _without_picks(panel: DashboardPanel) -> DashboardPanel:
    return replace(panel, patterns=replace(panel.patterns, within=None, removed=None))


def _plotting(session: Session) -> Session:
    """Whose rows the selection's picked lines are numbered in."""
    is_open = session.display.workspace == "dashboard"
    panels = session.state.dashboard.panels if is_open else ()
    own = (panel_session(session, number) for number in range(len(panels)))
    return next((one for one in own if one.display.workspace == "patterns"), session)


def state_text(session: Session) -> str:
    """Passages are named by their ids, which outlast a change of the segments."""
    plain, segments = _plain(session.state, State()), session.corpus.segments
    plain = {_IN_ADDRESS.get(name, name): part for name, part in plain.items()}
    # An empty address is a first visit, which may open elsewhere and merge spellings.
    if not plain and (session.bilingual or session.old_spellers):
        return json.dumps(
            {"display": {"workspace": session.display.workspace}}, separators=(",", ":")
        )
    selection = plain.get("selection", {})
    picked = session.selection.picked
    # Lines that were picked in another plot would come back as the wrong ones.
    if (
        picked
        and session.state.dashboard.panels
        and picked.rows is not _plotting(session).plotted.rows
    ):
        selection.pop("picked", None)
    if "segment" in selection:
        selection["segment"] = segments[selection["segment"]].id
    if "pinned" in selection:
        selection["pinned"] = [segments[number].id for number in selection["pinned"]]
    return (
        json.dumps(plain, ensure_ascii=False, separators=(",", ":"), default=int) if plain else ""
    )


def address(session: Session) -> str:
    text = state_text(session)
    return f"?project={quote(session.key)}" + (f"&state={quote(text, safe=':,')}" if text else "")


def _typed(value: Any, kind: Any) -> Any:
    """Raises if the value is not of that kind, as an address may come from anyone."""
    origin, inner = get_origin(kind), get_args(kind)
    if origin is UnionType:
        return None if value is None and NoneType in inner else _typed(value, inner[0])
    if hasattr(kind, "__dataclass_fields__"):
        hints = get_type_hints(kind)
        names = {one.name for one in fields(kind)} - _PASSING
        return kind(
            **{name: _typed(own, hints[name]) for name, own in value.items() if name in names}
        )
    if origin is frozenset or inner[1:] == (...,):
        return (origin or tuple)(_typed(one, inner[0]) for one in _typed(value, list))
    if origin is tuple:
        return tuple(_typed(one, own) for one, own in zip(value, inner, strict=True))
    if hasattr(kind, "_fields"):
        return kind(*_typed(value, tuple[*get_type_hints(kind).values()]))
    if not isinstance(value, (int, float) if kind is float else kind):
        raise TypeError(f"{value!r} is no {kind}")
    return value


def restored(session: Session, text: str) -> State:
    """Passages and versions that the project no longer has are left out."""
    plain, numbers = json.loads(text or "{}"), session.corpus.segment_numbers
    plain = {_IN_STATE.get(name, name): part for name, part in plain.items()}
    is_first_visit = not plain.keys() & {one.name for one in fields(State)}
    if session.bilingual and is_first_visit:
        plain["display"] = {"workspace": "original"}
    picks = {place: plain.get(place[0], {}).pop(place[1], None) for place in _PICKED}
    selection = plain.setdefault("selection", {})
    selection["segment"] = numbers.get(selection.get("segment"))
    selection["pinned"] = [numbers[name] for name in selection.get("pinned", ()) if name in numbers]
    selection["versions"] = [
        name for name in selection.get("versions", ()) if name in session.corpus.alignments
    ]
    state = _typed(plain, State).showing(
        page_width=session.display.page_width, row_height=session.display.row_height
    )
    state = replace(
        state,
        history=session.state.history,
        # The Corpus workspace measures nothing, so a link to it has no figures to keep.
        spelling_by_texts=is_first_visit
        or (state.display.workspace == "corpus" and "settings" not in plain),
        coding=session.state.coding,
        patterns=replace(state.patterns, own=session.state.patterns.own),
    )
    for (part, name), packed in picks.items():
        if packed:
            own = Session(session.opened, state, session.key)
            rows = (_plotting(own) if part == "selection" else own).plotted.rows
            bits = zlib.decompressobj().decompress(
                base64.urlsafe_b64decode(packed), len(rows.names) // 8 + 1
            )
            held = np.flatnonzero(np.unpackbits(np.frombuffer(bits, np.uint8))[: len(rows.names)])
            state = replace(
                state, **{part: replace(getattr(state, part), **{name: Picked(rows, held)})}
            )
    return state
