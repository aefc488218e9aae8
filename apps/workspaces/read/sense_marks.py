"""Reading by differences of sense: their marks in a passage, and going down their ranking."""

from contextlib import suppress

import numpy as np
from markupsafe import Markup

from ....corpus.errors import HexaplaError
from ....corpus.model import Version
from ....textproc.original.sense import Difference, Sense
from ...session.requests import Action, Request
from ...session.session import Session
from ...session.state import Display, State
from ...templating import render
from ..common.actions import ACTIONS, opening
from ..common.marked_text import selected_places
from ..common.passage import passage
from .sense_view import need_sense, reason

# Of a passage's differences, so many are named and marked.
_MOST_REASONS = 3


def shown_sense(session: Session) -> Sense | None:
    """None unless Read ranks by sense, and that is worked out."""
    if session.by_sense and session.row is not None:
        with suppress(HexaplaError):
            return need_sense(session.context)
    return None


def _stretches(session: Session, one: Difference, version: Version) -> tuple[range, str]:
    """A difference's characters in a version's passage, and their class."""
    change, is_base = one.change, version is session.corpus.base
    kind = "rendered" if one.consensus else "omitted" if is_base else "added"
    if change.addition >= 0 or not (is_base or version.id == change.version):
        return range(0), kind
    if is_base == (change.kind == "omitted"):
        return range(change.start, change.end), kind
    start = session.corpus.passage(change.segment, version.id).find(change.instead)
    return range(start, start + len(change.instead)) if start >= 0 else range(0), kind


def sense_places(sense: Sense, session: Session, segment: int, version: Version) -> dict[int, str]:
    """With its first argument given, a marking."""
    found = sense.by_segment.get(segment, [])
    found = found[:_MOST_REASONS] if version is session.corpus.base else found
    places = {}
    for characters, kind in (_stretches(session, one, version) for one in reversed(found)):
        if characters:
            splitter = session.studies.tokens(version.language).splitters[version.id]
            words = enumerate(splitter.located(session.corpus.passage(segment, version.id)))
            places |= {at: kind for at, (start, _, _) in words if start in characters}
    return places | selected_places(session, segment, version)


def sense_passage(session: Session, sense: Sense) -> Markup:
    """The versions that make it rank come first."""
    found = sense.by_segment.get(session.segment, [])
    reasons = render(
        "read/reasons.html",
        reasons=[reason(session.context, one) for one in found[:_MOST_REASONS]],
        more=len(found[_MOST_REASONS:]),
        rank=int(sense.ranks[session.row]),
        total=len(sense.ranking),
    )
    return passage(
        session,
        lambda *where: sense_places(sense, *where),
        preface=reasons,
        leading=[one.change.version for one in found[:_MOST_REASONS]],
    )


def _at_rank(session: Session, sense: Sense, rank: int) -> State:
    rank = int(np.clip(rank, 1, len(sense.ranking)))
    state = opening(session, int(session.study.segments[sense.ranking[rank - 1]]))
    return state.showing(listed=max(session.display.listed, rank))


def at_first_difference(session: Session) -> State:
    """The head of the ranking is open until the visitor opens another passage."""
    sense = shown_sense(session) if session.selection.segment is None else None
    return _at_rank(session, sense, 1) if sense and len(sense.ranking) else session.state


def _step_rank(session: Session, request: Request) -> State:
    if not session.by_sense:
        return ACTIONS["step-rank"](session, request)
    if (sense := shown_sense(session)) is None or not len(sense.ranking):
        return session.state
    return _at_rank(session, sense, int(sense.ranks[session.row]) + int(request.value))


def _ranking(session: Session, request: Request) -> State:
    ranking = "sense" if request.value == "sense" else Display().ranking
    return session.state.showing(ranking=ranking, listed=Display().listed)


READ_ACTIONS: dict[str, Action] = {"ranking": _ranking, "step-rank": _step_rank}
