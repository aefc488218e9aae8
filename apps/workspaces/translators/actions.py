"""What each click does in the Translators workspace."""

import json

from ....textproc.translators.groups import passage_ways
from ....textproc.translators.style_traits import showing_most
from ....textproc.words.dispersion import tiles
from ...session.requests import Action, Request
from ...session.session import Session
from ...session.state import State
from ..common.actions import opening
from .borrowing_page import segments_of_link
from .collection_page import shown_collection
from .groups_page import passages_of, versions_of, way_of
from .pair_margin import segments_of_pair
from .style.style_actions import STYLE_ACTIONS


def _with_levels(session: Session, levels: list[str]) -> State:
    return session.state.in_workspace(levels=tuple(dict.fromkeys(levels)), path=())


def _level(session: Session, request: Request) -> State:
    levels = list(shown_collection(session).levels)
    if request.value in levels:
        return _with_levels(session, [level for level in levels if level != request.value])
    return _with_levels(session, [*levels, request.value])


def _raise_level(session: Session, request: Request) -> State:
    levels, at = list(shown_collection(session).levels), int(request.value)
    levels[at - 1 : at + 1] = levels[at - 1 : at + 1][::-1]
    return _with_levels(session, levels)


def _with_both(
    session: Session, names: tuple[str, str], segments: list[int], stretch: tuple[int, int] | None
) -> State:
    state = opening(session, segments[0] if segments else session.segment, versions=names)
    return state.in_workspace(stretch=stretch)


def _pair(session: Session, request: Request) -> State:
    one, other, *tile = request.value
    if one == other:
        return session.state.selecting(versions=(one,))
    starts = [*tiles(session.study)[0].tolist(), len(session.corpus.segments)]
    stretch = (starts[int(tile[0])], starts[int(tile[0]) + 1]) if tile else None
    segments = segments_of_pair(
        session.study, session.study.columns[other], session.study.columns[one], stretch
    )
    return _with_both(session, (other, one), segments[::-1], stretch)


def _evidence(session: Session, request: Request) -> State:
    (heir, source, *rows), study = json.loads(request.value), session.study
    stretch = (int(study.segments[rows[0]]), int(study.segments[rows[1] - 1]) + 1) if rows else None
    segments = segments_of_link(session, study.columns[heir], study.columns[source], stretch)
    return _with_both(session, (heir, source), segments, stretch)


def _open_group(session: Session, request: Request) -> State:
    study, asked, own = session.study, request.value, session.state.translators
    usual = way_of(study, own.by, own.measure)
    way, name = asked if isinstance(asked, list) else (usual, asked)
    if way in passage_ways(study):
        segments = passages_of(study, way, name, own.measure)
        state = opening(session, segments[0]) if segments else session.state
    else:
        state = session.state.selecting(versions=versions_of(study, way, name, own.measure))
    return state.in_workspace(by=way, group=name)


def _trait(session: Session, request: Request) -> State:
    key, name = request.value
    segments = showing_most(session.study, session.corpus.version(name), key).segments
    state = opening(session, segments[0] if segments else session.segment, versions=(name,))
    return state.in_workspace(trait=key)


TRANSLATOR_ACTIONS: dict[str, Action] = {
    **STYLE_ACTIONS,
    "drill": lambda session, request: session.state.in_workspace(
        path=tuple(json.loads(request.value))
    ),
    "tree-level": _level,
    "raise-level": _raise_level,
    "pair": _pair,
    "evidence": _evidence,
    "open-group": _open_group,
    "trait": _trait,
}
