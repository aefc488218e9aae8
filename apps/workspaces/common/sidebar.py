"""The sidebar's actions. They change the settings, so the measures are worked out again."""

import json
from dataclasses import replace
from typing import Any

from ....textproc.study.filters import PassageFilter, Range, VersionFilter
from ...session.requests import Action, Request
from ...session.session import Session
from ...session.state import State
from .actions import toggled


def _versions(session: Session, **changes: Any) -> State:
    return session.state.setting(versions=replace(session.state.settings.versions, **changes))


def _passages(session: Session, **changes: Any) -> State:
    return session.state.setting(passages=replace(session.state.settings.passages, **changes))


def _terms(session: Session, **changes: Any) -> State:
    return session.state.setting(terms=replace(session.state.settings.terms, **changes))


def _spelling(session: Session, request: Request) -> State:
    return replace(_terms(session, spelling=bool(request.value)), spelling_by_texts=False)


def _language(session: Session, request: Request) -> State:
    """Years and fields that suited one language's versions might hide all of another's."""
    hidden = session.state.settings.versions.hidden
    group = frozenset(session.corpus.languages.get(request.value, ()))
    versions = VersionFilter(hidden=hidden - group if group <= hidden else hidden)
    return session.state.setting(language=request.value, versions=versions)


def _hide(session: Session, request: Request) -> State:
    return _versions(session, hidden=toggled(session.state.settings.versions.hidden, request.value))


def _keep(session: Session, request: Request) -> State:
    """All versions, none, or those that are chosen. A base that is not compared stays."""
    corpus, every = session.corpus, frozenset(session.corpus.alignments)
    kept = {"all": every, "chosen": session.selection.versions}.get(request.value, ())
    hidden = every.difference(kept)
    if corpus.base.language != session.study.settings.language:
        hidden -= {corpus.base_id}
    return session.state.setting(versions=VersionFilter(hidden=hidden))


def _field(session: Session, request: Request) -> State:
    name, value = json.loads(request.value)
    return _versions(session, fields=toggled(session.state.settings.versions.fields, (name, value)))


def _section(session: Session, request: Request) -> State:
    return _passages(
        session, sections=toggled(session.state.settings.passages.sections, request.value)
    )


def _speaker(session: Session, request: Request) -> State:
    return _passages(
        session, speakers=toggled(session.state.settings.passages.speakers, request.value)
    )


def _range(request: Request) -> Range:
    low, high = (round(float(text)) if text else None for text in request.value)
    return low, high


ADJUSTMENTS: dict[str, Action] = {
    "language": _language,
    "hide": _hide,
    "keep": _keep,
    "field": _field,
    "years": lambda session, request: _versions(session, years=_range(request)),
    "section": _section,
    "speaker": _speaker,
    "tag": lambda session, request: _passages(
        session, tags=toggled(session.state.settings.passages.tags, request.value)
    ),
    "words": lambda session, request: _passages(session, words=_range(request)),
    "all-passages": lambda session, request: session.state.setting(passages=PassageFilter()),
    "kind": lambda session, request: _terms(session, kind=request.value),
    "stop-words": lambda session, request: _terms(session, stop_words=bool(request.value)),
    "spelling": _spelling,
    "accents": lambda session, request: _terms(session, accents=bool(request.value)),
    "method": lambda session, request: session.state.setting(method=request.value),
    "spread": lambda session, request: session.state.setting(spread=request.value == "spread"),
    "similarity": lambda session, request: session.state.setting(similarity=request.value),
}
