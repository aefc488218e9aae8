"""The sidebar's actions. They change the settings, so the measures are worked out again."""

import json
from dataclasses import replace
from typing import Any

from ...textproc.filters import PassageFilter, Range, VersionFilter
from .actions import Action, Request, toggled
from .scene import Scene
from .state import State


def _versions(scene: Scene, **changes: Any) -> State:
    return scene.state.setting(versions=replace(scene.state.settings.versions, **changes))


def _passages(scene: Scene, **changes: Any) -> State:
    return scene.state.setting(passages=replace(scene.state.settings.passages, **changes))


def _terms(scene: Scene, **changes: Any) -> State:
    return scene.state.setting(terms=replace(scene.state.settings.terms, **changes))


def _language(scene: Scene, request: Request) -> State:
    """Years and fields that suited one language's versions might hide all of another's."""
    versions = VersionFilter(hidden=scene.state.settings.versions.hidden)
    return scene.state.setting(language=request.value, versions=versions)


def _hide(scene: Scene, request: Request) -> State:
    return _versions(scene, hidden=toggled(scene.state.settings.versions.hidden, request.value))


def _keep(scene: Scene, request: Request) -> State:
    """All of the language's versions, none, or those that are chosen."""
    group = frozenset(scene.corpus.languages[scene.study.settings.language])
    kept = {"all": group, "chosen": frozenset(scene.selection.versions)}.get(request.value, ())
    hidden = (scene.state.settings.versions.hidden | group) - frozenset(kept)
    return scene.state.setting(versions=VersionFilter(hidden=hidden))


def _field(scene: Scene, request: Request) -> State:
    name, value = json.loads(request.value)
    return _versions(scene, fields=toggled(scene.state.settings.versions.fields, (name, value)))


def _section(scene: Scene, request: Request) -> State:
    return _passages(scene, sections=toggled(scene.state.settings.passages.sections, request.value))


def _speaker(scene: Scene, request: Request) -> State:
    return _passages(scene, speakers=toggled(scene.state.settings.passages.speakers, request.value))


def _range(request: Request) -> Range:
    low, high = (round(float(text)) if text else None for text in request.value)
    return low, high


ADJUSTMENTS: dict[str, Action] = {
    "language": _language,
    "hide": _hide,
    "keep": _keep,
    "field": _field,
    "years": lambda scene, request: _versions(scene, years=_range(request)),
    "section": _section,
    "speaker": _speaker,
    "tag": lambda scene, request: _passages(
        scene, tags=toggled(scene.state.settings.passages.tags, request.value)
    ),
    "words": lambda scene, request: _passages(scene, words=_range(request)),
    "all-passages": lambda scene, request: scene.state.setting(passages=PassageFilter()),
    "kind": lambda scene, request: _terms(scene, kind=request.value),
    "stop-words": lambda scene, request: _terms(scene, stop_words=bool(request.value)),
    "spelling": lambda scene, request: _terms(scene, spelling=bool(request.value)),
    "accents": lambda scene, request: _terms(scene, accents=bool(request.value)),
    "method": lambda scene, request: scene.state.setting(method=request.value),
    "spread": lambda scene, request: scene.state.setting(spread=request.value == "spread"),
    "similarity": lambda scene, request: scene.state.setting(similarity=request.value),
}
