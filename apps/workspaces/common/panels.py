"""Views as panels of a page: which stand on it, and each with its controls and its result."""

from collections.abc import Mapping

from markupsafe import Markup

from ....corpus.errors import HexaplaError
from ...session.session import Session
from ...templating import render
from ...views.background import PendingError
from ...views.result import LeftOutError, Result
from ...views.view import VIEWS, View
from ...views.view_options import as_text, labelled, options_of
from .zooming import zoomed

_LISTED_ROWS = 100


def pages_of(workspace: str, own: Mapping[str, str]) -> dict[str, str]:
    """By key, the titles of a workspace's own pages and of those that views add."""
    pages = dict(own)
    for view in VIEWS.values():
        for page in view.pages if view.workspace == workspace else ():
            pages.setdefault(page, page if view.page else view.title)
    return pages


def region_of(view: View) -> str:
    return f"view-{view.slug}"


def view_in(region: str) -> View:
    """In the dashboard, a region's name ends in `@` and the number of its panel."""
    return next(view for view in VIEWS.values() if region_of(view) == region.partition("@")[0])


def page_panels(session: Session, obstacle: Markup | None = None) -> dict[str, Markup]:
    """The regions of the open page's views.

    An `obstacle` says once why none of Hexapla's own can be drawn, and stands in their place.
    """
    workspace, page = session.display.workspace, session.state.page
    regions = {} if obstacle is None else {"nothing": obstacle}
    for view in VIEWS.values():
        is_here = view.workspace == workspace and page in view.pages
        if is_here and (obstacle is None or VIEWS.plugin_of(view.name)):
            regions |= panel(session, view)
    return regions


def excuse(reason: str) -> Markup | None:
    return render("excuse.html", excuse=reason) if reason else None


def panel(session: Session, view: View) -> dict[str, Markup]:
    region, result, problem, options = region_of(view), None, None, None
    controls, details = {}, {}
    try:
        with VIEWS.blaming(view.name):
            options = session.options(view.options, view.name)
            try:
                result = view.result(session.context, options)
            except LeftOutError:
                return {region: Markup()}
            except HexaplaError as error:
                problem = error
            # Also without a result, as another choice may give one.
            controls = controls_of(session, view, (result and result.options) or options)
            details = _details(view, result) if result else {}
            if result and view.name in session.display.zoomed:
                result = zoomed(result, view.name, session.context.height)
    except HexaplaError as error:
        result, problem = None, error
    html = render(
        view.template,
        session=session,
        view=view,
        options=options,
        control=controls,
        result=result,
        problem=problem,
        pending=isinstance(problem, PendingError),
        **details,
    )
    return {region: html} | _layers(view, result)


def _details(view: View, result: Result) -> Mapping[str, object]:
    """With neither a figure nor a template, a view shows the head of its table."""
    if view.template != View.template:
        return result.details
    if result.figure or result.table is None:
        return {}
    table = result.table() if callable(result.table) else result.table
    if not (rows := table.rows[:_LISTED_ROWS]):
        return {}
    return {"columns": table.columns, "first_rows": rows, "row_count": len(table.rows)}


def _layers(view: View, result: Result | None) -> dict[str, Markup]:
    """Regions of their own, so that a change of the figure does not repaint its backdrop."""
    if result is None or not result.backdrop:
        return {}
    return {
        f"backdrop-{view.slug}": Markup(result.backdrop),
        f"figure-{view.slug}": Markup(result.figure),
    }


def controls_of(session: Session, view: View, options: object) -> dict[str, Markup]:
    """By the option's name. One that would have no effect here is empty.

    Those for experts are folded into one, which comes last.
    """
    declared, controls = options_of(view.options), {}
    names = [name for name, own in declared.items() if not own.page_only]
    for name in names if view.controls is None else view.controls:
        own, value = declared[name], getattr(options, name)
        if not own.applies(session.context, options):
            controls[name] = Markup()
            continue
        listed = labelled(own.offered) if own.offered else own.allowed(session.context, options)
        controls[name] = render(
            "option.html",
            option=own,
            about=[view.name, name],
            value=value,
            text=as_text(value),
            as_text=as_text,
            listed=None if isinstance(value, tuple) else listed,
            is_number=own.kind in (int, float),
        )
    folded = [controls.pop(name) for name in list(controls) if declared[name].expert]
    if any(folded):
        controls["for experts"] = render("expert.html", key=view.slug, folded=folded)
    return controls
