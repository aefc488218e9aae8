"""The Translators workspace's views, and the regions of its pages."""

from markupsafe import Markup

from ....corpus.runtime.registry import register
from ....textproc.measures.thin_evidence import LEAST_FOR_TREND
from ...session.session import Session
from ...session.state import State
from ...templating import render
from ..coding.views import opened_cell
from ..common.linked import translations
from ..common.marked_text import selected_places
from ..common.page_menu import PageNeed, page_menu, versions_needed
from ..common.panels import excuse, page_panels
from ..common.passage import passage
from .borrowing_page import BORROWING, SOURCES, phrases, shared_places
from .by_section_page import PAIR_LINES, TILE_MATRIX
from .collection_page import LEVEL_BARS, TREEMAP, outline
from .groups_page import GROUPS, SPEAKERS, opened_group
from .page_needs import dated_versions
from .pair_margin import pair
from .scatter.scatter_view import SCATTER_PLOT
from .similarity_page import DENDROGRAM, MAP, SIMILARITY
from .style.profile_views import MULTIPLES, PROFILE, telling_passages
from .style.side_by_side import STYLE
from .style.style_page import FURTHER_VIEWS, lists_passages, style_regions
from .timeline_page import TIMELINE

PAGES = {
    "collection": "Collection",
    "profile": "Style",
    "timeline": "Timeline",
    "similarity": "Similarity",
    "sections": "By section",
    "borrowing": "Borrowing",
    "groups": "Groups",
    "codes": "Codes",
}
NEEDS: dict[str, PageNeed] = {
    "collection": versions_needed(),
    "timeline": dated_versions(LEAST_FOR_TREND),
    "similarity": versions_needed(3),
    "sections": versions_needed(2),
    "borrowing": dated_versions(3),
}
# For each page, the template of its margin and what fills that.
_MARGINS = {
    "collection": ("outline", outline),
    "timeline": ("pair", pair),
    "similarity": ("pair", pair),
    "sections": ("pair", pair),
    "borrowing": ("evidence", phrases),
    "groups": ("group", opened_group),
    "profile": ("singular", telling_passages),
}

register(
    TREEMAP,
    LEVEL_BARS,
    SIMILARITY,
    DENDROGRAM,
    MAP,
    TIMELINE,
    SCATTER_PLOT,
    PAIR_LINES,
    TILE_MATRIX,
    BORROWING,
    SOURCES,
    GROUPS,
    SPEAKERS,
    STYLE,
    PROFILE,
    MULTIPLES,
    *FURTHER_VIEWS,
)


def opening(session: Session) -> State:
    """A lone translation has nothing to disagree with, so its groups are of closeness."""
    if len(session.study.versions) == 1 and translations(session.context):
        return session.state.in_workspace(measure="closeness")
    return session.state


def _margin(session: Session) -> Markup:
    if session.state.page == "codes":
        return opened_cell(session)
    if session.state.page not in _MARGINS:
        return Markup()
    if session.state.page == "profile" and not lists_passages(session):
        return Markup()
    template, values = _MARGINS[session.state.page]
    return render(f"translators/{template}.html", session=session, **values(session))


def regions(session: Session) -> dict[str, Markup]:
    pages, question = page_menu(session, PAGES, NEEDS), "Who are they, and who drew on whom?"
    header = render("page_header.html", session=session, pages=pages, question=question)
    if not session.study.versions:
        obstacle = excuse("No version of this language is ticked. Tick one in the sidebar.")
        return {"page-header": header} | page_panels(session, obstacle)
    marking = shared_places if session.state.page == "borrowing" else selected_places
    margin = {"beside": _margin(session), "passage": passage(session, marking)}
    panels = style_regions(session) if session.state.page == "profile" else page_panels(session)
    return {"page-header": header} | panels | margin
