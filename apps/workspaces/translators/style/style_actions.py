"""What a click does in the wheel, the plots of vocabulary and the cards."""

import json
from dataclasses import replace

from .....textproc.study.filters import VersionFilter
from .....textproc.study.study import Study
from .....textproc.translators.portraits.scaled_traits import TRAIT_KEYS, telling_segments
from ....session.requests import Action, Request
from ....session.session import Session
from ....session.state import State
from ...common.actions import opening
from ...words.actions import first_visit
from ...words.concordance.hit_actions import HIT_ACTIONS


def _with_version(session: Session, name: str, *, adding: bool = False) -> tuple[str, ...]:
    """A selection that already has the version stays as it is."""
    chosen, name = session.selection.versions, session.corpus.version(name).id
    if name in chosen:
        return chosen
    return (*chosen, name) if adding else (name,)


def _open_with(session: Session, request: Request) -> State:
    segment, name, word = json.loads(request.value)
    segment = range(len(session.corpus.segments))[segment]
    versions = _with_version(session, name, adding=request.adding)
    if not word:
        return opening(session, segment, versions=versions)
    state = opening(session, segment, versions=versions, words=(str(word),), occurrence=None)
    if name == session.corpus.base_id:
        return state
    return _with_words_set_up(replace(session, state=state)).in_words(reverse=True)


def _with_words_set_up(session: Session) -> State:
    """A change to the state of Words counts as a visit, so it gets what a first visit gives."""
    return session.state if "words" in session.state.visited else first_visit(session)


def _look_up(session: Session, request: Request) -> State:
    """In the concordance. A term that stands for several forms is sought in all of them."""
    (name, word), terms = json.loads(request.value), session.study.settings.terms
    state = _with_words_set_up(session).showing(workspace="words", window=None)
    state = state.in_words(view="concordance", reverse=True)
    asked = json.dumps([name, word, "", terms.spelling or terms.kind != "forms"])
    return HIT_ACTIONS["show-hits"](replace(session, state=state), Request(asked))


def _of_only(study: Study, names: tuple[str, ...]) -> Study:
    others = VersionFilter(hidden=frozenset(study.corpus.alignments.keys() - names))
    return study.studies.study(replace(study.settings, versions=others))


def _show_measure(session: Session, request: Request) -> State:
    """Of two selected versions, the passage is one that sets them apart from each other."""
    (measure, name), study = json.loads(request.value), session.study
    versions = _with_version(session, name, adding=request.adding)
    study = _of_only(study, versions) if len(versions) == 2 else study
    segments = telling_segments(study, study.columns[name], measure)
    state = opening(session, segments[0] if segments else session.segment, versions=versions)
    return state.with_field("trait", TRAIT_KEYS.get(measure, ""), "translators")


def _against(session: Session, request: Request) -> State:
    leading = session.study.versions[session.context.leading_column].id
    other = [session.corpus.version(request.value).id] if request.value else []
    return session.state.selecting(versions=tuple(dict.fromkeys((leading, *other))), brushes=())


STYLE_ACTIONS: dict[str, Action] = {
    "open-with": _open_with,
    "look-up": _look_up,
    "show-measure": _show_measure,
    "against": _against,
}
