"""The workspace's pages, each with its regions."""

from markupsafe import Markup

from ..pages import Page, View, page_regions
from ..passage import passage
from ..rendering import render
from ..scene import Scene
from . import clouds, contexts, frequencies, translating

_OF_ALL_WORDS = ("frequencies", "clouds", "radcloud")
PAGES = {
    "renderings": Page(
        "Renderings",
        {
            "shares": View(translating.shares, "renderings"),
            "occurrences": View(translating.table),
            "years": View(translating.years, "renderings by year"),
        },
    ),
    "concordance": Page("Concordance", {"concordance": View(contexts.concordance)}),
    "tree": Page("Word tree", {"tree": View(contexts.tree, "word tree")}),
    "spread": Page("Spread", {"stream": View(contexts.river, "stream"), "tiles": contexts.TILES}),
    "frequencies": Page(
        "Frequencies",
        {
            "plot": View(frequencies.plot, "term lines"),
            "panes": View(frequencies.panes),
            "counts": View(frequencies.table),
        },
    ),
    "clouds": Page("Clouds", {"clouds": View(clouds.clouds, "clouds")}),
    "radcloud": Page("RadCloud", {"radcloud": View(clouds.radial, "radcloud")}),
}


def regions(scene: Scene) -> dict[str, Markup]:
    needs_word, inquiry = scene.wordwork.view not in _OF_ALL_WORDS, scene.inquiry
    drawn = {"asking": render("words/asking.html", scene=scene, pages=PAGES)}
    if needs_word and not len(inquiry.segments):
        drawn["nothing"] = render("words/nothing.html", word=inquiry.word)
    elif not needs_word and not scene.study.versions:
        drawn["nothing"] = render("words/nothing.html", word=None)
    elif scene.wordwork.view == "renderings" and not inquiry.is_linked:
        drawn["nothing"] = render("words/learning.html")
    else:
        drawn |= page_regions(scene, PAGES)
    if "w-plot" in drawn:
        return drawn | frequencies.layers(scene)
    stepping = render("words/stepping.html", scene=scene, **translating.correcting(scene))
    return drawn | {"beside": stepping, "passage": passage(scene)}
