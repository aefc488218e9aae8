"""The regions of the dashboard: its header, and for each panel a bar and the view's own."""

from dataclasses import replace

from markupsafe import Markup

from ....corpus.errors import HexaplaError
from ....viz.dashboard.svg_ids import with_own_ids
from ...session.panel_sessions import TEXT, seen_by
from ...session.session import Session
from ...session.state import DashboardPanel
from ...templating import render
from ...views.page_layout import WORKSPACE_NAMES
from ...views.view import Uses, View
from ...views.view_options import options_of
from ..all_views import VIEWS, compare, original, patterns, translators, words
from ..common.panels import controls_of, panel, region_of
from ..common.passage import passage
from .arrangements import STARTERS, saved_names
from .panel_places import letters

QUESTION = "How do these findings bear on each other?"
GONE = "There is no view called “{}”. A plug-in may have been removed."

_PAGE_NEEDS = {
    "original": original.NEEDS,
    "words": words.NEEDS,
    "patterns": patterns.NEEDS,
    "translators": translators.NEEDS,
}
# On its page, this view has a long text in place of its figure.
_AS_FIGURE = ("interlinear",)


def lack(session: Session, view: View) -> str:
    """What a view needs in order to say much here, as it follows “needs”."""
    if VIEWS.plugin_of(view.name):
        return ""
    need = compare.VIEW_NEEDS.get(view) or _PAGE_NEEDS.get(view.workspace, {}).get(view.pages[0])
    return need(session) if need else ""


def _why_left_out(session: Session, view: View) -> str:
    try:
        view.result(session.context, session.options(view.options, view.name))
    except HexaplaError as error:
        return str(error)
    return "This view has nothing to show here."


def _without_view(title: str, reason: str) -> Markup:
    return render("dashboard/no_view.html", title=title, excuse=reason)


def _drawn(session: Session, name: str) -> dict[str, Markup]:
    """The panel's own region comes first."""
    if name == TEXT:
        return {"passage": passage(session)}
    if name not in VIEWS:
        return {"nothing": _without_view(name, GONE.format(name))}
    view = VIEWS[name]
    drawn = panel(session, replace(view, template=View.template) if name in _AS_FIGURE else view)
    if not drawn[region_of(view)]:
        return {region_of(view): _without_view(view.title, _why_left_out(session, view))}
    return drawn


def _numbered(drawn: dict[str, Markup], number: int) -> dict[str, Markup]:
    """The same view may stand twice, so its regions and its ids get the panel's number."""
    numbered = {}
    for name, html in drawn.items():
        text = with_own_ids(str(html), f"panel{number}-")
        for inner in list(drawn)[1:]:
            text = text.replace(f'data-region="{inner}"', f'data-region="{inner}@{number}"')
        numbered[f"{name}@{number}"] = Markup(text)
    return numbered


def _page_controls(session: Session, view: View) -> dict[str, Markup]:
    """For the options that the view's page sets for several views at once."""
    if view.controls is None or VIEWS.plugin_of(view.name):
        return {}
    declared = options_of(view.options)
    names = [name for name, own in declared.items() if not (own.page_only or name in view.controls)]
    options = session.options(view.options, view.name)
    return controls_of(session, replace(view, controls=names), options)


def _bar(session: Session, own: DashboardPanel, number: int, letter: str) -> Markup:
    view = VIEWS.get(own.view)
    return render(
        "dashboard/panel_bar.html",
        panel=own,
        number=number,
        letter=letter,
        title=view.title if view else "The open passage",
        controls=_page_controls(session, view) if view and own.adjusting else {},
        need=lack(session, view) if view else "",
    )


def _offered() -> Markup:
    views = list(VIEWS.values())
    groups = {
        name.capitalize(): [one for one in views if one.workspace == name]
        for name in WORKSPACE_NAMES
    }
    return render("dashboard/offered.html", groups=groups, text=TEXT)


def _header(session: Session) -> Markup:
    own = session.state.dashboard
    shown = [VIEWS[one.view] for one in own.panels if one.view in VIEWS]
    return render(
        "dashboard/header.html",
        session=session,
        question=QUESTION,
        arrangement=own,
        starters=STARTERS,
        saved=saved_names(session.corpus),
        offered=_offered(),
        has_words=any(Uses.WORDS in view.uses for view in shown),
    )


def regions(session: Session) -> dict[str, Markup]:
    panels = session.state.dashboard.panels
    places = [one.place for one in panels]
    drawn = {
        "dashboard-header": _header(session),
        "places": render("dashboard/places.html", places=places, display=session.display),
    }
    for number, (own, letter) in enumerate(zip(panels, letters(places), strict=True)):
        seen = seen_by(own, session)
        drawn[f"bar@{number}"] = _bar(seen, own, number, letter)
        drawn |= _numbered(_drawn(seen, own.view), number)
    return drawn


def board(session: Session, drawn: dict[str, Markup]) -> Markup:
    names = list(drawn)
    panels = session.state.dashboard.panels
    bodies = [names[names.index(f"bar@{number}") + 1] for number in range(len(panels))]
    return render(
        "dashboard/board.html",
        session=session,
        panels=panels,
        bodies=bodies,
        regions=drawn,
        as_figure=_AS_FIGURE,
    )
