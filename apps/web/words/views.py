"""The workspace's pages, each with its regions."""

from collections.abc import Callable
from typing import NamedTuple

from markupsafe import Markup

from ..passage import passage
from ..rendering import render
from ..scene import Scene
from . import clouds, contexts, frequencies, translating

Values = Callable[[Scene], dict[str, object]]


class Page(NamedTuple):
    name: str
    views: dict[str, Values]
    needs_word: bool = True


PAGES = {
    "renderings": Page(
        "Renderings",
        {
            "shares": translating.shares,
            "occurrences": translating.table,
            "years": translating.years,
        },
    ),
    "concordance": Page("Concordance", {"concordance": contexts.concordance}),
    "tree": Page("Word tree", {"tree": contexts.tree}),
    "spread": Page("Spread", {"stream": contexts.river, "tiles": contexts.tiled}),
    "frequencies": Page(
        "Frequencies",
        {"plot": frequencies.plot, "panes": frequencies.panes, "counts": frequencies.table},
        False,
    ),
    "clouds": Page("Clouds", {"clouds": clouds.clouds}, False),
    "radcloud": Page("RadCloud", {"radcloud": clouds.radial}, False),
}


def regions(scene: Scene) -> dict[str, Markup]:
    page, inquiry = PAGES[scene.wordwork.view], scene.inquiry
    drawn = {"asking": render("words/asking.html", scene=scene, pages=PAGES)}
    if page.needs_word and not len(inquiry.segments):
        drawn["nothing"] = render("words/nothing.html", word=inquiry.word)
    elif not page.needs_word and not scene.study.versions:
        drawn["nothing"] = render("words/nothing.html", word=None)
    else:
        for name, values in page.views.items():
            drawn[f"w-{name}"] = render(f"words/{name}.html", scene=scene, **values(scene))
    if "w-plot" in drawn:
        return drawn | frequencies.layers(scene)
    stepping = render("words/stepping.html", scene=scene, **translating.correcting(scene))
    return drawn | {"word-steps": stepping, "passage": passage(scene)}
