"""The dashboard as one figure, with a letter and a caption for each panel."""

from dataclasses import replace
from itertools import zip_longest
from typing import Any

from ....corpus.errors import HexaplaError
from ....corpus.model import Version
from ....viz.core.printing import bare, standalone
from ....viz.dashboard.lettered_figure import Plate, lettered
from ....viz.dashboard.typeset_text import Quotation, notice, quotations, table_head
from ...exports.grid import as_grid
from ...exports.methods import PROGRAM
from ...session.panel_sessions import TEXT, seen_by
from ...session.session import Session
from ...views.finding_phrases import counted
from ...views.page_layout import COLUMNS
from ...views.printout import Printout
from ..all_views import VIEWS
from ..words.frequencies_page import TERMS_IN_CONTEXT
from .panel_places import letters
from .views import GONE, lack

_MADE_WITH = f"Made with {PROGRAM}."
_MOST_ROWS = 100


def _quoted(session: Session) -> list[Version]:
    """The base, the selected versions, and then the others."""
    chosen = [session.corpus.version(name) for name in session.selection.versions]
    others = (*session.study.versions, *session.study.admitted)
    return list({one.id: one for one in (session.corpus.base, *chosen, *others)}.values())


def _passage(session: Session) -> tuple[str, str, str]:
    context, corpus, segment = session.context, session.corpus, session.segment
    versions = _quoted(session)
    texts = [
        Quotation(session.marks[one.id], corpus.passage(segment, one.id), one.language)
        for one in versions
    ]
    # An original with a few translations is always given whole.
    least = 1 + max(len(session.selection.versions), 3)
    figure, shown = quotations(texts, context.width, context.tall(0), least)
    name, count = context.passage_name(segment), counted(len(versions), "version")
    among = count if shown == len(versions) else f"{shown} of {count}"
    title = f"Passage {name}" if name[:1].isdigit() else name
    return title, figure, f"{title}. The text in {among}."


def _cells(found: Printout) -> list[list[str]]:
    grid = (found.result.grid or as_grid(lambda: found.export().table))()
    return [[cell.plain for cell in row] for row in (grid.headings, *grid.rows)]


def _term_panes(session: Session, found: Printout) -> list[list[str]]:
    """Their table has only counts. The selected versions come first, as on the screen."""
    panes: Any = found.result.details["panes"]
    columns = [
        [
            mark.label,
            *(
                "".join((*line.before, *line.own, *line.after)).strip()
                + f" ({session.context.passage_name(line.segment)})"
                for line in lines
            ),
        ]
        for mark, _, _, lines in sorted(panes, key=lambda pane: not pane[0].chosen)
    ]
    return [list(row) for row in zip_longest(*columns, fillvalue="")]


def _view(session: Session, name: str) -> tuple[str, str, str]:
    view, context = VIEWS[name], replace(session.context, wait=True)
    found = Printout.of(view, context, session.options(view.options, name))
    result, caption = found.result, found.caption.removesuffix(_MADE_WITH).strip()
    if need := lack(session, view):
        caption += f" To say much, this view needs {need}."
    if result.figure:
        return found.title, found.inline(), caption
    if result.table is None:
        return found.title, notice(result.finding or "", context.width), caption
    headings, *rows = _term_panes(session, found) if view is TERMS_IN_CONTEXT else _cells(found)
    figure, down, across = table_head(
        [headings, *rows[:_MOST_ROWS]], context.width, context.tall(0)
    )
    sizes = ((down, len(rows), "row"), (across, len(headings), "column"))
    if cut := [
        f"{shown} of {counted(whole, noun)}" for shown, whole, noun in sizes if shown < whole
    ]:
        caption += f" The first {' and '.join(cut)} are shown."
    return found.title, figure, caption


def _content(session: Session, name: str) -> tuple[str, str, str]:
    """A title, a drawing and a caption. A view that does not suit says why, as on the screen."""
    if name == TEXT:
        return _passage(session)
    if name not in VIEWS:
        return name, notice(GONE.format(name), session.context.width), "Not drawn."
    try:
        return _view(session, name)
    except HexaplaError as error:
        return VIEWS[name].title, notice(str(error), session.context.width), "Not drawn."


def printed(session: Session, *, grey: bool = False) -> str:
    """As SVG."""
    own = session.state.dashboard
    if not own.panels or session.row is None:
        raise HexaplaError("The dashboard shows nothing yet. Add a view first.")
    plates = []
    for panel, letter in zip(own.panels, letters([one.place for one in own.panels]), strict=True):
        title, drawing, caption = _content(seen_by(panel, session), panel.view)
        columns = range(panel.place.column, panel.place.column + panel.place.width)
        plates.append(
            Plate(letter, title, bare([drawing], grey=grey), caption, panel.place.row, columns)
        )
    figure = lettered(sorted(plates, key=lambda one: one.letter), session.width, COLUMNS)
    return standalone(figure, f"{session.corpus.title}: {own.name}", _MADE_WITH)
