"""The Words workspace's views, and the regions of its pages."""

from markupsafe import Markup

from ....corpus.runtime.registry import register
from ...session.session import Session
from ...templating import render
from ..common.marked_text import selected_places
from ..common.page_menu import PageNeed, page_menu, versions_needed
from ..common.panels import excuse, page_panels
from ..common.passage import passage
from .clouds_page import CLOUDS
from .concordance.concordance_page import COUNTINGS, concordance_regions
from .followed_word import why_not_found
from .frequencies_page import TERM_COUNTS, TERM_LINES, TERMS_IN_CONTEXT
from .names.names_page import MODES, names_regions
from .radcloud_page import RADCLOUD
from .renderings_page import OCCURRENCES, RENDERINGS, RENDERINGS_BY_YEAR, correcting, linked_places
from .spread_page import STREAM, TILE_BARS
from .variants.page_variants import shown_variant, variant_panels
from .variants.parallel_clouds_view import PARALLEL_CLOUDS
from .variants.phrase_net_view import PHRASE_NET
from .variants.spark_clouds_view import SPARK_CLOUDS
from .word_tree_page import WORD_TREE

PAGES = {
    "renderings": "Renderings",
    "concordance": "Concordance",
    "tree": "Word tree",
    "spread": "Spread",
    "frequencies": "Frequencies",
    "clouds": "Clouds",
    "radcloud": "RadCloud",
    "names": "Names",
}
NEEDS: dict[str, PageNeed] = {"radcloud": versions_needed(3)}
_OF_ONE_WORD = ("renderings", "tree", "spread")

register(
    RENDERINGS,
    OCCURRENCES,
    RENDERINGS_BY_YEAR,
    *(view for _, view in COUNTINGS.values()),
    WORD_TREE,
    PHRASE_NET,
    STREAM,
    TILE_BARS,
    TERM_LINES,
    TERMS_IN_CONTEXT,
    TERM_COUNTS,
    CLOUDS,
    PARALLEL_CLOUDS,
    SPARK_CLOUDS,
    RADCLOUD,
    *(view for _, view in MODES.values()),
)


def _obstacle(session: Session) -> Markup | None:
    page = session.state.page
    is_of_a_word = page in _OF_ONE_WORD and shown_variant(session) is not PHRASE_NET
    if is_of_a_word and (reason := why_not_found(session.selected_words)):
        return excuse(reason)
    if page == "renderings" and not session.selected_words.is_linked:
        return render("words/learning.html")
    if page in PAGES and not is_of_a_word and not session.study.versions:
        return excuse("No version is ticked. Tick one in the sidebar.")
    return None


def regions(session: Session) -> dict[str, Markup]:
    page = session.state.page
    header = render(
        "words/page_header.html", session=session, pages=page_menu(session, PAGES, NEEDS)
    )
    if page == "concordance":
        return {"page-header": header} | concordance_regions(session)
    if page == "names":
        return {"page-header": header} | names_regions(session)
    obstacle = _obstacle(session)
    drawn = {"page-header": header}
    if variant := shown_variant(session):
        drawn |= variant_panels(session, variant, obstacle)
    else:
        drawn |= page_panels(session, obstacle)
    if page == "frequencies" and obstacle is None:
        return drawn
    margin = render("words/margin.html", session=session, **correcting(session))
    marking = linked_places if page == "renderings" else selected_places
    return drawn | {"beside": margin, "passage": passage(session, marking)}
