"""One view in a notebook, above the open passage. It talks to the kernel, and needs no server."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

import panel as pn
import param
from panel.custom import JSComponent

from ...corpus.errors import HexaplaError
from ...corpus.project.history import Project
from ...viz.interactive.live_plot import live_plot, show_look
from ...viz.interactive.scene_columns import SceneColumns
from ..projects.project_list import OpenProject
from ..session.requests import Message, Request
from ..session.session import Session
from ..session.state import State
from ..templating import render
from ..views.context import ViewContext
from ..views.printout import Printout
from ..views.view import View
from ..views.view_options import as_text, options_of
from ..web.project_visit import stepped
from .explorer import Explorer, selected

_APPS = Path(__file__).parents[1]
_SCRIPTS = (_APPS / "web" / "static" / "grids.js", _APPS / "api" / "static" / "sheet.js")
_ROWS_SHOWN, _VERSIONS_SHOWN = 20, 6


class Sheet(JSComponent):
    """Markup from our own templates. Panel's HTML pane could not tell which mark was clicked."""

    html: Any = param.String()

    _esm = "\n".join(path.read_text("utf-8") for path in _SCRIPTS)
    _stylesheets = [(_APPS / "api" / "static" / "sheet.css").read_text("utf-8")]  # noqa: RUF012


class ViewExplorer(Explorer):
    def __init__(self, view: View, context: ViewContext, options: Any) -> None:
        super().__init__()
        self._view, self._width, self._options = view, context.width, options
        self._session = _session_for(view, context, options)
        self._plot, self._digest = None, ""
        self._heading, self._drawing, self._passage = (
            Sheet(sizing_mode="stretch_width") for _ in range(3)
        )
        self._drawing.on_msg(lambda event: self._act(event.data))
        self._layout = pn.Column(
            self._heading, self._drawing, self._passage, sizing_mode="stretch_width"
        )
        self._show(self._session, options)

    def __panel__(self) -> Any:
        return self._layout

    def _act(self, message: Message) -> None:
        """A click that cannot be followed leaves all as it was, and says why."""
        view, before = self._view, self._session
        request = Request(message.get("value"), bool(message.get("adding")))
        try:
            state = stepped(before, message["action"], request)
            after = replace(before, state=state.showing(workspace=view.workspace))
            then, now = (vars(one.options(view.options, view.name)) for one in (before, after))
            changed = {name: value for name, value in now.items() if value != then[name]}
            self._show(after, replace(self._options, **changed))
        except HexaplaError as error:
            self._heading.html = render("api/heading.html", title=view.title, finding=str(error))

    def _show(self, session: Session, options: Any) -> None:
        context = ViewContext(session.study, session.selection, self._width)
        found = Printout.of(self._view, context, options)
        self._session, self._options = session, options
        finding = found.result.finding or ""
        self._heading.html = render("api/heading.html", title=found.title, finding=finding)
        if found.result.scene:
            self._show_plot(SceneColumns(found.result.scene()))
        else:
            self._drawing.html, self._layout[1], self._digest = _still(found), self._drawing, ""
        segment = session.selection.segment if context.row is None else context.segment
        self._passage.html = "" if segment is None else _passage(context, segment)
        self._select(selected(session.corpus, session.selection, segment))

    def _show_plot(self, columns: SceneColumns) -> None:
        if columns.digest == self._digest:
            return show_look(self._plot, columns.look)
        self._plot, self._digest = live_plot(columns), columns.digest
        self._plot.on_change("tags", lambda attr, old, new: self._act(json.loads(new[0])))
        self._layout[1] = pn.pane.Bokeh(self._plot, sizing_mode="stretch_width")


def _session_for(view: View, context: ViewContext, options: Any) -> Session:
    """As if a visitor had opened the view and set its options, so that the app's actions apply."""
    state = State(context.study.settings, context.selection).showing(workspace=view.workspace)
    for name, own in options_of(view.options).items():
        if (value := getattr(options, name)) == own.default:
            continue
        if own.kept_in:
            part, field = own.kept_in.split(".")
            state = state.with_field(field, value, part)
        else:
            kept = (*state.view_options, (view.name, name, as_text(value)))
            state = replace(state, view_options=kept)
    unsaved = Project(Path(), context.corpus, 0, None, None)
    return Session(OpenProject(unsaved, context.study.studies, (0, b"")), state, "")


def _still(found: Printout) -> str:
    """The SVG with all its marks, or else the head of the table."""
    result = found.result
    if result.figure or result.table is None:
        return render("api/drawing.html", result=result)
    table = found.export().table
    head = {"columns": table.columns, "first_rows": table.rows[:_ROWS_SHOWN]}
    return render("plain_table.html", **head, row_count=len(table.rows))


def _passage(context: ViewContext, segment: int) -> str:
    corpus = context.corpus
    others = context.selection.versions or list(context.study.columns)[:_VERSIONS_SHOWN]
    versions = [corpus.version(name) for name in dict.fromkeys((corpus.base_id, *others))]
    texts = [(version, corpus.passage(segment, version.id)) for version in versions]
    return render("api/open_passage.html", name=context.passage_name(segment), texts=texts)
