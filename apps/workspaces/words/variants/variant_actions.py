"""The clicks that lead from an arrow or a sparkline to its occurrences."""

import json
from collections.abc import Sequence
from typing import Any

from .....corpus.languages.words import visible
from .....textproc.words.concordance.query_syntax import LONGEST_QUERY
from .....textproc.words.phrase_pairs import joined_pairs, wordings
from .....textproc.words.term_courses import spellings_of
from ....session.requests import Action, Request
from ....session.session import Session
from ....session.state import State
from ...common.actions import opening
from ..concordance.hit_actions import showing_hits
from .spark_clouds_view import COURSES


def _given(request: Request) -> list[Any]:
    return json.loads(request.value) if isinstance(request.value, str) else request.value


def _concordance(session: Session, versions: Sequence[str], spellings: list[str]) -> State:
    """Of just these spellings, so that it lists what was counted."""
    query, *others = map(visible, spellings)
    for other in others:
        if len(longer := f"{query} | {other}") <= LONGEST_QUERY:
            query = longer
    state = showing_hits(session, versions[0] if len(versions) == 1 else "", query, "", False)
    if len(versions) > 1:
        state = state.selecting(versions=tuple(versions))
    return state.showing(workspace="words").in_words(view="concordance")


def _phrase_hits(session: Session, request: Request) -> State:
    versions, connector, *ends = _given(request)
    study = session.context.with_stop_words(False)
    left, right = (study.matrix.terms_by_label.get(word, -1) for word in ends)
    versions = [name for name in versions if name in study.columns]
    found = wordings(study, [joined_pairs(study, one, connector) for one in versions], left, right)
    return _concordance(session, versions, found) if found else session.state


def _spark_point(session: Session, request: Request) -> State:
    """A year has its concordance. A part of the work opens at its first occurrence."""
    word, through, step = _given(request)
    study = session.context.with_stop_words(session.state.words.stop_words)
    courses, term = COURSES[through](study), study.matrix.terms_by_label.get(word)
    if term is None or (segment := courses.first_segment(term, step)) is None:
        return session.state
    if versions := courses.versions[step]:
        return _concordance(session, versions, spellings_of(study.matrix, term))
    return opening(session, segment, words=(word,), occurrence=None)


VARIANT_ACTIONS: dict[str, Action] = {"phrase-hits": _phrase_hits, "spark-point": _spark_point}
