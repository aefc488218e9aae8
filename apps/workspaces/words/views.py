"""The workspace's pages, each with its regions."""

from markupsafe import Markup

from ...session.session import Session
from ...templating import render
from ..common.pages import Page, View, page_regions
from ..common.passage import passage
from . import clouds, contexts, frequencies, renderings_page

_OF_ALL_WORDS = ("frequencies", "clouds", "radcloud")
PAGES = {
    "renderings": Page(
        "Renderings",
        {
            "shares": View(renderings_page.shares, "renderings"),
            "occurrences": View(renderings_page.table),
            "years": View(renderings_page.years, "renderings by year"),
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


def regions(session: Session) -> dict[str, Markup]:
    needs_word, selected_words = session.wordwork.view not in _OF_ALL_WORDS, session.selected_words
    drawn = {"asking": render("words/asking.html", session=session, pages=PAGES)}
    if needs_word and not len(selected_words.segments):
        drawn["nothing"] = render("words/nothing.html", word=selected_words.word)
    elif not needs_word and not session.study.versions:
        drawn["nothing"] = render("words/nothing.html", word=None)
    elif session.wordwork.view == "renderings" and not selected_words.is_linked:
        drawn["nothing"] = render("words/learning.html")
    else:
        drawn |= page_regions(session, PAGES)
    if "w-plot" in drawn:
        return drawn | frequencies.layers(session)
    stepping = render("words/stepping.html", session=session, **renderings_page.correcting(session))
    return drawn | {"beside": stepping, "passage": passage(session)}
