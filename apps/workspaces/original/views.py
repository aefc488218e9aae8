"""The Original workspace's views, and the regions of its pages."""

from collections.abc import Callable

from markupsafe import Markup

from ....corpus.runtime.registry import register
from ...session.session import Session
from ...templating import render
from ..common.linked import translations
from ..common.marked_text import selected_places
from ..common.page_menu import PageNeed, page_menu
from ..common.panels import excuse, page_panels
from ..common.passage import passage
from .change_figures import CHANGE_MAP, HABITS
from .change_list import CHANGE_LIST
from .changed_passage import changed_passage
from .closeness_page import SCALE
from .closeness_places import BY_GROUP, COURSE
from .encoder_offer import offer
from .freest_passages import FREEST
from .interlinear_text import interlinear_regions
from .interlinear_view import INTERLINEAR
from .verse.lines_view import SCHEMES
from .verse.poems_view import POEMS
from .verse.verse_page import VERSE, verse_needed

QUESTION = "What did each translator do to the original?"
PAGES = {
    "interlinear": "Word by word",
    "changes": "Left out and added",
    "closeness": "Closeness",
    "verse": "Verse",
}
NEEDS: dict[str, PageNeed] = {"verse": verse_needed}

register(INTERLINEAR)
register(CHANGE_MAP, CHANGE_LIST, HABITS)
register(SCALE, COURSE, FREEST, BY_GROUP)
register(VERSE, SCHEMES, POEMS)


def _open_passage(session: Session) -> dict[str, Markup]:
    return {"beside": Markup(), "passage": passage(session, selected_places)}


# For a page with a margin of its own, the regions of that. With none it takes the whole width.
_MARGINS: dict[str, Callable[[Session], dict[str, Markup]]] = {
    "interlinear": interlinear_regions,
    "changes": changed_passage,
}


def _obstacle(session: Session) -> str:
    if session.state.page == "verse":
        return ""
    if len(session.corpus.versions) == 1:
        return "There is only one text here. Add a translation of it in the Corpus workspace."
    if not translations(session.context):
        return "No translation is ticked. Tick one in the sidebar."
    return ""


def regions(session: Session) -> dict[str, Markup]:
    pages, obstacle = page_menu(session, PAGES, NEEDS), excuse(_obstacle(session))
    header = render(
        "page_header.html", session=session, pages=pages, question=QUESTION, beside=offer(session)
    )
    drawn = {"page-header": header} | page_panels(session, obstacle)
    if obstacle:
        return drawn
    return drawn | _MARGINS.get(session.state.page, _open_passage)(session)
