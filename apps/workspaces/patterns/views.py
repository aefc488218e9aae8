"""The Patterns workspace's views, and the regions of its pages."""

from markupsafe import Markup

from ....corpus.runtime.registry import register
from ....textproc.patterns.documents import DOCUMENTS, Documents
from ....textproc.patterns.topics import TOPICS
from ...session.plotted_rows import ORDERS, SUBJECT_NAMES
from ...session.session import Session
from ...templating import render
from ..common.page_menu import MOST_OF_FEW, PageNeed, has_few_versions, page_menu
from ..common.panels import excuse, page_panels
from ..common.passage import passage
from .angular_page import ANGULAR_HISTOGRAMS
from .associations_page import ASSOCIATIONS, RANKS, RULES
from .forces_page import FORCES
from .parts_page import PART_BY_PART
from .phc_page import CURVE_MAPS, PHC, TRADE_OFF
from .picked_lines import PICKED_WORDS, axis_words, listing
from .spatial_view import SPATIAL_VIEW
from .themes.cell_map_view import SELF_ORGANISING_MAP
from .themes.themes_page import parts_needed, themes_margin
from .themes.themescape_view import THEMESCAPE
from .trends_page import PROBABILITIES, TRENDS

PAGES = {
    "parts": "Part by part",
    "phc": "Clustered curves",
    "angular": "Angular histograms",
    "markov": "Trends and outliers",
    "associations": "Associations",
    "forces": "Strain",
    "themes": "Themes",
}


def _few_versions(session: Session) -> str:
    count = len(session.study.versions)
    return "" if has_few_versions(session) else f"{MOST_OF_FEW} versions or fewer, and has {count}"


def _lines_needed(least: int) -> PageNeed:
    def need(session: Session) -> str:
        count = len(session.plotted.rows.names)
        return "" if count >= least else f"{least} or more lines to plot, and has {count}"

    return need


NEEDS: dict[str, PageNeed] = {
    "parts": _few_versions,
    "phc": _lines_needed(30),
    "angular": _lines_needed(100),
    "markov": _lines_needed(30),
    "associations": _lines_needed(100),
    "forces": _lines_needed(30),
    "themes": parts_needed,
}

register(
    PART_BY_PART,
    PHC,
    CURVE_MAPS,
    ANGULAR_HISTOGRAMS,
    TRENDS,
    PROBABILITIES,
    FORCES,
    PICKED_WORDS,
    TRADE_OFF,
    ASSOCIATIONS,
    RULES,
    RANKS,
    SPATIAL_VIEW,
    SELF_ORGANISING_MAP,
    THEMESCAPE,
)


def _header(session: Session) -> Markup:
    rows, own = session.plotted.rows, session.state.patterns
    worded = session.plotted.of_words
    kinds = [kind for kind in DOCUMENTS if kind != "speaker" or session.corpus.speakers]
    return render(
        "patterns/page_header.html",
        session=session,
        pages=page_menu(session, PAGES, NEEDS),
        subjects=SUBJECT_NAMES | ({"own": own.own.file} if own.own else {}),
        documents=kinds if isinstance(rows, Documents) else None,
        topics=worded.topics(own.picker).words if worded and own.picker in TOPICS else [],
        orders=ORDERS,
    )


def regions(session: Session) -> dict[str, Markup]:
    is_of_themes = session.state.page == "themes"
    if is_of_themes or session.state.page not in PAGES:
        pages, question = page_menu(session, PAGES, NEEDS), "What is typical, and what stands out?"
        header = render("page_header.html", session=session, pages=pages, question=question)
        if is_of_themes:
            margin = themes_margin(session)
        else:
            margin = {"beside": Markup(), "passage": passage(session)}
        return {"page-header": header} | page_panels(session) | margin
    obstacle = excuse(session.plotted.obstacle)
    drawn = {"page-header": _header(session)} | page_panels(session, obstacle)
    if obstacle:
        return drawn
    picked = render("patterns/picked_lines.html", session=session, **listing(session))
    return drawn | {"beside": picked, "passage": passage(session, axis_words)}
