"""The arrangements that the dashboard starts with, and those that the project has saved."""

import json
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from ....corpus.errors import HexaplaError
from ....corpus.model import Corpus
from ...session.addresses import restored
from ...session.panel_sessions import TEXT
from ...session.session import Session
from ...session.state import Arrangement, DashboardPanel, Display, State
from ...session.workspace_states import WordsState
from ...views.page_layout import Place
from ..common.linked import translations
from ..common.page_menu import has_few_versions
from .panel_places import stacked_up

MOST_PANELS = 12
_MOST_BESIDE_ORIGINAL = 4


class Starter(NamedTuple):
    about: str
    panels: Callable[[Session], Iterable[DashboardPanel]]


def _shakervis(session: Session) -> Iterable[DashboardPanel]:
    """The sidebar is its list of documents."""
    passages = Display(axis_count=4)
    yield DashboardPanel("eddy lines", Place(0, 0, 6, 6), display=passages)
    yield DashboardPanel("passage plots", Place(6, 0, 6, 6), display=passages)
    yield DashboardPanel("term map", Place(0, 6, 7, 6))
    yield DashboardPanel(TEXT, Place(7, 6, 5, 6))


def _collection(session: Session) -> Iterable[DashboardPanel]:
    words = WordsState(plotted=0 if has_few_versions(session) else 1000)
    yield DashboardPanel("treemap", Place(0, 0, 5, 8))
    yield DashboardPanel("term lines", Place(5, 0, 7, 8), words=words)
    yield DashboardPanel("terms in context", Place(0, 8, 12, 4), words=words)


def _original(session: Session) -> Iterable[DashboardPanel]:
    yield DashboardPanel("closeness course", Place(0, 0, 8, 6))
    yield DashboardPanel(TEXT, Place(8, 0, 4, 12))
    yield DashboardPanel("change map", Place(0, 6, 8, 6))
    yield DashboardPanel("interlinear", Place(0, 12, 12, 7))


_SHAKERVIS, _ORIGINAL = "ShakerVis", "Original and translations"
STARTERS = {
    _ORIGINAL: Starter(
        "Where each translator is free, what is left out and added there, and the words.", _original
    ),
    _SHAKERVIS: Starter(
        "Who goes their own way in a few passages, and by which words (Geng 2012, chapter 7).",
        _shakervis,
    ),
    "Collection and terms": Starter(
        "The versions as a treemap, their terms, and those in context (Geng 2012, chapter 6).",
        _collection,
    ),
    "New dashboard": Starter("Empty, for views of your own choice.", lambda session: ()),
}


def saved_names(corpus: Corpus) -> list[str]:
    """Of the saved views that show the dashboard."""
    names = []
    for name, text in corpus.views:
        with suppress(ValueError, LookupError, TypeError):
            names += [name] if json.loads(text)["display"]["workspace"] == "dashboard" else []
    return names


def arrangement(session: Session, name: str) -> Arrangement:
    if name in saved_names(session.corpus):
        return replace(restored(session, dict(session.corpus.views)[name]).dashboard, name=name)
    if name not in STARTERS:
        raise HexaplaError(f"The project no longer has a dashboard called “{name}”.")
    return Arrangement(name, tuple(STARTERS[name].panels(session)))


def _suited(session: Session) -> str:
    is_few = len(session.study.versions) <= _MOST_BESIDE_ORIGINAL
    return _ORIGINAL if is_few and translations(session.context) else _SHAKERVIS


def with_places(state: State, places: Iterable[Place]) -> State:
    pairs = zip(state.dashboard.panels, places, strict=False)
    return state.with_panels(replace(panel, place=place) for panel, place in pairs)


def in_order(session: Session) -> State:
    """With an arrangement that fits the grid, since an address may have been edited."""
    state, own = session.state, session.state.dashboard
    if own == Arrangement():
        return replace(state, dashboard=arrangement(session, _suited(session)))
    places = [panel.place for panel in own.panels]
    fitted = stacked_up(places[:MOST_PANELS])
    return state if fitted == places else with_places(state, fitted)
