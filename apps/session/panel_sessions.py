"""A panel of the dashboard as a session of its own, with the visitor's selection and its options.

Its view is thus drawn, and its clicks are answered, just as on the view's own page.
"""

from dataclasses import replace

from ..views.page_layout import panel_room
from ..views.view import VIEWS
from .session import Session
from .state import DashboardPanel, Display, State

TEXT = "passage text"  # the panel of the open passage, which is no registered view

_OWN_PARTS = ("editing", "original", "words", "patterns", "translators", "view_options")
# These fields of Display are the visitor's. The others hold the options of views.
_SHARED = (
    "workspace",
    "layout",
    "query",
    "window",
    "page_width",
    "row_height",
    "scope",
    "marked",
    "whole_window",
    "draft",
    "note_query",
)


def home_of(name: str) -> tuple[str, str]:
    """A view's workspace and page."""
    return (VIEWS[name].workspace, VIEWS[name].pages[0]) if name in VIEWS else ("compare", "")


def part_of(workspace: str) -> str:
    """The field of the state in which a workspace keeps its page and options."""
    return {"corpus": "editing", "read": "display", "compare": "display"}.get(workspace, workspace)


def _sharing(own: Display, shared: Display) -> Display:
    return replace(own, **{name: getattr(shared, name) for name in _SHARED})


def seen_by(panel: DashboardPanel, session: Session) -> Session:
    workspace, page = home_of(panel.view)
    parts = {name: getattr(panel, name) for name in _OWN_PARTS}
    display = replace(_sharing(panel.display, session.display), workspace=workspace)
    if workspace == "read":
        display = replace(display, layout=page)
    elif (part := part_of(workspace)) in parts:
        parts[part] = replace(parts[part], view=page)
    room = panel_room(panel.place, display.page_width, display.row_height)
    return replace(session, state=replace(session.state, display=display, **parts), room=room)


def with_options(panel: DashboardPanel, state: State) -> DashboardPanel:
    """The panel with the options that a state of its own session has."""
    parts = {name: getattr(state, name) for name in _OWN_PARTS}
    if (part := part_of(home_of(panel.view)[0])) in parts:
        parts[part] = replace(parts[part], view=getattr(panel, part).view)
    return replace(panel, display=_sharing(state.display, Display()), **parts)


def _panel(session: Session, number: int | None) -> DashboardPanel | None:
    panels = session.state.dashboard.panels if session.display.workspace == "dashboard" else ()
    return panels[number] if number is not None and 0 <= number < len(panels) else None


def panel_session(session: Session, number: int | None) -> Session:
    """The visitor's own, if there is no such panel."""
    panel = _panel(session, number)
    return seen_by(panel, session) if panel else session


def gathered(session: Session, number: int | None, after: State) -> State:
    """The visitor's next state, given that of a panel's session.

    A click that leads to another page leaves the dashboard, unless the text is shown here too.
    """
    if number is None or (panel := _panel(session, number)) is None:
        return after
    before, workspace = session.state, after.display.workspace
    shared = replace(after.display, workspace="dashboard", layout=before.display.layout)
    parts = {name: getattr(before, name) for name in _OWN_PARTS}
    state = replace(after, display=_sharing(before.display, shared), **parts)
    if (workspace, after.page) == home_of(panel.view):
        return state.with_panel(number, with_options(panel, after))
    has_text = any(one.view == TEXT for one in before.dashboard.panels)
    if has_text and workspace != "corpus" and after.selection != before.selection:
        return state
    if (part := part_of(workspace)) in parts:
        state = replace(state, **{part: getattr(after, part)})
    return state.showing(workspace=workspace, layout=after.display.layout)
