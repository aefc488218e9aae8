"""The workspace's pages, and what each has in the margin."""

from markupsafe import Markup

from ..pages import Page, View, page_regions
from ..passage import passage
from ..rendering import render
from ..scene import Scene
from . import collection, likeness, portrait, sources, testing, years

PAGES = {
    "collection": Page(
        "Collection",
        {"treemap": View(collection.figure, "treemap"), "level": View(collection.bars)},
    ),
    "timeline": Page("Timeline", {"timeline": View(years.figure, "timeline")}),
    "similarity": Page(
        "Similarity",
        {
            "matrix": View(likeness.ordered, "similarity"),
            "dendrogram": likeness.DENDROGRAM,
            "map": likeness.MAP,
        },
    ),
    "sections": Page("By section", {"tiles": View(likeness.tiled, "tile matrix")}),
    "borrowing": Page(
        "Borrowing",
        {"family": View(sources.tree, "borrowing"), "strip": View(sources.strip, "sources")},
    ),
    "groups": Page(
        "Groups",
        {"groups": View(testing.means, "groups"), "effect": View(testing.effect, "speakers")},
    ),
    "profile": Page(
        "Profiles", {"profile": View(portrait.measures, "profile"), "multiples": portrait.MULTIPLES}
    ),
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
