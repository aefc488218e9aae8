"""What each click and key does on the Concordance page."""

import json

import numpy as np

from .....corpus.errors import HexaplaError
from .....textproc.words.concordance.query_syntax import check_length
from ....session.requests import Action, Request
from ....session.session import Session
from ....session.state import State
from ....session.workspace_states import WordsState
from ...common.actions import opening
from .concordance_view import Listing
from .open_hit import rank_of_open, shown_listing
from .search_options import RELATIONS

_AFRESH = {"listed": WordsState().listed, "hit": WordsState().hit}
_UNCONDITIONAL = {"near": "", **dict.fromkeys(RELATIONS, ())}


def _query(typed: str) -> str:
    """Words with commas between them are alternatives here."""
    check_length(typed)
    parts = (" ".join(one.split()) for one in typed.replace("，", ",").split(","))
    return " | ".join(filter(None, parts))


def ask_concordance(session: Session, request: Request) -> State:
    check_length(request.value)
    own = session.state.words
    query = request.value.strip() if own.regex else _query(request.value)
    counting = "hits" if own.counting == "key words" else own.counting
    state = session.state.in_words(reverse=False, counting=counting, **_AFRESH)
    return state.selecting(words=(query,) * bool(query), occurrence=None)


def _opened(session: Session, found: Listing, rank: int) -> State:
    at, listed = found.order[rank], session.state.words.listed
    state = opening(session, int(found.hits.segments[at]), occurrence=None)
    listed += WordsState().listed * (rank >= found.rows_in(listed))
    return state.in_words(hit=int(found.hits.found.starts[at]), listed=listed)


def _hit(session: Session, request: Request) -> State:
    if (found := shown_listing(session)) is None:
        return session.state
    ranks = np.flatnonzero(found.hits.found.starts[found.order] == int(request.value))
    return _opened(session, found, int(ranks[0])) if len(ranks) else session.state


def _step_hit(session: Session, request: Request) -> State:
    if (found := shown_listing(session)) is None or not len(found.hits):
        return session.state
    if (rank := rank_of_open(session, found)) is not None:
        rank += int(request.value)
    elif session.state.words.hit >= 0:
        # A correction has taken the open hit from the list, which goes on from that place.
        rank = int(np.argmax(found.hits.segments[found.order] >= session.segment))
    else:
        rank = 0
    return _opened(session, found, min(max(rank, 0), len(found.hits) - 1))


def _more_hits(session: Session, request: Request) -> State:
    listed = session.state.words.listed
    return session.state.in_words(listed=listed + max(listed // 2, WordsState().listed))


def _add_condition(session: Session, request: Request) -> State:
    relation, word = request.value["relation"], _query(request.value["word"])
    if relation not in RELATIONS or not word or "=" in word:
        raise HexaplaError("Type the word that this version should have or avoid.")
    written = f"{session.corpus.version(request.value['version']).id}={word}"
    conditions = dict.fromkeys((*getattr(session.state.words, relation), written))
    return session.state.in_words(**{relation: tuple(conditions)}, **_AFRESH)


def _drop_condition(session: Session, request: Request) -> State:
    relation, written = json.loads(request.value)
    kept = tuple(one for one in getattr(session.state.words, relation) if one != written)
    return session.state.in_words(**{relation: kept}, **_AFRESH)


def _beside(session: Session, request: Request) -> State:
    """An empty name keeps the choice from being taken for none made."""
    shown, name = request.value[:2]
    return session.state.in_words(beside=tuple(sorted({"", *shown} ^ {name})))


def _sort_by_rendering(session: Session, request: Request) -> State:
    return session.state.in_words(order="rendering", sorted_by=request.value)


def _show_hits(session: Session, request: Request) -> State:
    """From a mark of the figures beside the concordance."""
    return showing_hits(session, *json.loads(request.value))


def showing_hits(session: Session, version: str, query: str, near: str, all_forms: bool) -> State:
    state = session.state.in_words(**_UNCONDITIONAL, **_AFRESH)
    state = state.in_words(counting="hits", within=version, near=near, all_forms=all_forms)
    if near:
        return state
    return state.in_words(regex=False).selecting(words=(query,), occurrence=None)


def _correct_rendering(session: Session, request: Request) -> State:
    name = request.value and session.corpus.version(request.value).id
    return session.state.selecting(occurrence=(session.segment, 0, name) if name else None)


HIT_ACTIONS: dict[str, Action] = {
    "hit": _hit,
    "step-hit": _step_hit,
    "more-hits": _more_hits,
    "close-hit": lambda session, request: session.state.in_words(hit=WordsState().hit),
    "add-condition": _add_condition,
    "drop-condition": _drop_condition,
    "beside": _beside,
    "sort-by-rendering": _sort_by_rendering,
    "show-hits": _show_hits,
    "correct-rendering": _correct_rendering,
}
