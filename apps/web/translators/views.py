"""The workspace's pages, and what each has in the margin."""

from markupsafe import Markup

from ..pages import Page, page_regions
from ..passage import passage
from ..rendering import render
from ..scene import Scene
from . import collection, likeness, portrait, sources, testing, years

PAGES = {
    "collection": Page("Collection", {"treemap": collection.figure, "level": collection.bars}),
    "timeline": Page("Timeline", {"timeline": years.figure}),
    "similarity": Page(
        "Similarity",
        {"matrix": likeness.ordered, "dendrogram": likeness.clusters, "map": likeness.mapped},
    ),
    "sections": Page("By section", {"tiles": likeness.tiled}),
    "borrowing": Page("Borrowing", {"family": sources.tree, "strip": sources.strip}),
    "groups": Page("Groups", {"groups": testing.means, "effect": testing.effect}),
    "profile": Page("Profiles", {"profile": portrait.measures, "multiples": portrait.multiples}),
}
_MARGINS = {
    "collection": ("outline", collection.outline),
    "timeline": ("pair", likeness.pair),
    "similarity": ("pair", likeness.pair),
    "sections": ("pair", likeness.pair),
    "borrowing": ("evidence", sources.phrases),
    "groups": ("group", testing.opened_group),
    "profile": ("singular", portrait.singular),
}


def regions(scene: Scene) -> dict[str, Markup]:
    asking = {"asking": render("translators/asking.html", scene=scene, pages=PAGES)}
    if not scene.study.versions:
        excuse = "No version of this language is ticked. Tick one in the sidebar."
        return asking | {"nothing": render("excuse.html", excuse=excuse)}
    template, values = _MARGINS[scene.work.view]
    beside = render(f"translators/{template}.html", scene=scene, **values(scene))
    return asking | page_regions(scene, PAGES) | {"beside": beside, "passage": passage(scene)}
