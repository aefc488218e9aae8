"""The workspace's pages, and what each has in the margin."""

from markupsafe import Markup

from ...session.session import Session
from ...templating import render
from ..common.pages import Page, View, page_regions
from ..common.passage import passage
from . import borrowing_page, collection, groups_page, profile_page, similarity_pages, timeline_page

PAGES = {
    "collection": Page(
        "Collection",
        {"treemap": View(collection.figure, "treemap"), "level": View(collection.bars)},
    ),
    "timeline": Page("Timeline", {"timeline": View(timeline_page.figure, "timeline")}),
    "similarity": Page(
        "Similarity",
        {
            "matrix": View(similarity_pages.ordered, "similarity"),
            "dendrogram": similarity_pages.DENDROGRAM,
            "map": similarity_pages.MAP,
        },
    ),
    "sections": Page("By section", {"tiles": View(similarity_pages.tiled, "tile matrix")}),
    "borrowing": Page(
        "Borrowing",
        {
            "family": View(borrowing_page.tree, "borrowing"),
            "strip": View(borrowing_page.strip, "sources"),
        },
    ),
    "groups": Page(
        "Groups",
        {
            "groups": View(groups_page.means, "groups"),
            "effect": View(groups_page.effect, "speakers"),
        },
    ),
    "profile": Page(
        "Profiles",
        {"profile": View(profile_page.measures, "profile"), "multiples": profile_page.MULTIPLES},
    ),
}
_MARGINS = {
    "collection": ("outline", collection.outline),
    "timeline": ("pair", similarity_pages.pair),
    "similarity": ("pair", similarity_pages.pair),
    "sections": ("pair", similarity_pages.pair),
    "borrowing": ("evidence", borrowing_page.phrases),
    "groups": ("group", groups_page.opened_group),
    "profile": ("singular", profile_page.singular),
}


def regions(session: Session) -> dict[str, Markup]:
    asking = {"asking": render("translators/asking.html", session=session, pages=PAGES)}
    if not session.study.versions:
        excuse = "No version of this language is ticked. Tick one in the sidebar."
        return asking | {"nothing": render("excuse.html", excuse=excuse)}
    template, values = _MARGINS[session.work.view]
    beside = render(f"translators/{template}.html", session=session, **values(session))
    return asking | page_regions(session, PAGES) | {"beside": beside, "passage": passage(session)}
