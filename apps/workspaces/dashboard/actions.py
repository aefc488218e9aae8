"""Arranging the dashboard. What is done inside a panel is its view's own affair."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ....corpus.errors import HexaplaError
from ...session.addresses import state_text
from ...session.panel_sessions import TEXT, part_of, seen_by, with_options
from ...session.requests import Action, Edit, Request
from ...session.session import Session
from ...session.state import DashboardPanel, State
from ...views.page_layout import Place
from ...views.view_options import options_of
from ..all_views import VIEWS
from ..common.notes_and_saved_views import view_name, with_view
from ..patterns import actions as pattern_actions
from ..translators import views as translators
from ..words import actions as word_actions
from ..words.followed_word import WordOptions
from .arrangements import MOST_PANELS, STARTERS, arrangement, saved_names, with_places
from .panel_places import free_place, moved, resized, stacked_up

_FIRST_VISITS: dict[str, Callable[[Session], State]] = {
    "words": word_actions.first_visit,
    "patterns": pattern_actions.first_visit,
    "translators": translators.opening,
}
_LOWEST_ROW, _HIGHEST_ROW = 30, 250


def _places(session: Session) -> list[Place]:
    return [panel.place for panel in session.state.dashboard.panels]


def _number(session: Session, given: str | int) -> int:
    if int(given) not in range(len(session.state.dashboard.panels)):
        raise HexaplaError("That panel is no longer in the dashboard.")
    return int(given)


def _as_on_its_page(session: Session, panel: DashboardPanel) -> DashboardPanel:
    """A new panel has the options that the visitor has set on the view's page, or would find."""
    view, state = VIEWS[panel.view], session.state
    part = part_of(view.workspace)
    own = tuple(one for one in state.view_options if one[0] == view.name)
    seen = seen_by(replace(panel, view_options=own, **{part: getattr(state, part)}), session)
    if view.workspace not in state.visited and view.workspace in _FIRST_VISITS:
        seen = replace(seen, state=_FIRST_VISITS[view.workspace](seen))
    if view.workspace == "patterns":
        seen = replace(seen, state=pattern_actions.entering(seen))
    after = seen.state
    for option in options_of(view.options).values():
        # By these, a page chooses between two views. Here the view has been asked for.
        if option.page_only and option.kept_in.startswith("display."):
            after = after.showing(**{option.kept_in.partition(".")[2]: option.default})
    return with_options(panel, after)


def _add(session: Session, request: Request) -> State:
    name, state = str(request.value), session.state
    if len(state.dashboard.panels) >= MOST_PANELS:
        raise HexaplaError(f"There is room for {MOST_PANELS} panels. Take one away first.")
    panel = DashboardPanel(name, free_place(_places(session)))
    if name != TEXT:
        panel = _as_on_its_page(session, panel)
        if issubclass(VIEWS[name].options, WordOptions):
            entered = word_actions.entering(session)
            state = replace(state, selection=entered.selection, history=entered.history)
    return state.with_panels((*state.dashboard.panels, panel))


def _remove(session: Session, request: Request) -> State:
    number, panels = _number(session, request.value), session.state.dashboard.panels
    return session.state.with_panels(panels[:number] + panels[number + 1 :])


def _adjust(session: Session, request: Request) -> State:
    number = _number(session, request.value)
    panel = session.state.dashboard.panels[number]
    return session.state.with_panel(number, replace(panel, adjusting=not panel.adjusting))


def _arrange(session: Session, request: Request) -> State:
    places = [Place(*map(int, place)) for place in request.value]
    if len(places) != len(session.state.dashboard.panels):
        return session.state
    return with_places(session.state, stacked_up(places))


def _stepping(change: Callable[[Sequence[Place], int, int, int], list[Place]]) -> Action:
    def step(session: Session, request: Request) -> State:
        number, across, down = request.value
        places = change(_places(session), _number(session, number), int(across), int(down))
        return with_places(session.state, places)

    return step


def _save(session: Session, request: Request) -> Edit:
    name, corpus = view_name(request.value), session.corpus
    if name in STARTERS or (name in dict(corpus.views) and name not in saved_names(corpus)):
        raise HexaplaError(f"The name “{name}” is taken. Give the dashboard another.")
    state = replace(session.state, dashboard=replace(session.state.dashboard, name=name))
    edit = with_view(session, name, state_text(replace(session, state=state)), "Save")
    return edit._replace(state=state, outcome=f"The dashboard is saved as “{name}”.")


DASHBOARD_ACTIONS: dict[str, Action] = {
    "add-panel": _add,
    "remove-panel": _remove,
    "adjust-panel": _adjust,
    "arrange": _arrange,
    "move-panel": _stepping(moved),
    "resize-panel": _stepping(resized),
    "open-dashboard": lambda session, request: replace(
        session.state, dashboard=arrangement(session, str(request.value))
    ),
    "row-height": lambda session, request: session.state.showing(
        row_height=min(max(int(request.value), _LOWEST_ROW), _HIGHEST_ROW)
    ),
}
DASHBOARD_EDITS = {"save-dashboard": _save}
