"""The pages of Words that show one of several views, and the switch between those."""

from typing import NamedTuple

from markupsafe import Markup

from ....session.session import Session
from ....templating import render
from ....views.view import View
from ...common.panels import page_panels, panel
from ..clouds_page import CLOUDS
from ..word_tree_page import WORD_TREE
from .parallel_clouds_view import PARALLEL_CLOUDS
from .phrase_net_view import PHRASE_NET
from .spark_clouds_view import SPARK_CLOUDS


class Variants(NamedTuple):
    field: str  # of the workspace's state, which has the name of the view that is shown
    views: dict[str, View]  # by their titles on the switch


VARIANTS = {
    "tree": Variants("phrasing", {"Word tree": WORD_TREE, "Phrase net": PHRASE_NET}),
    "clouds": Variants(
        "cloud", {"Clouds": CLOUDS, "Columns": PARALLEL_CLOUDS, "Rising and falling": SPARK_CLOUDS}
    ),
}


def shown_variant(session: Session) -> View | None:
    if (variants := VARIANTS.get(session.state.page)) is None:
        return None
    name, views = getattr(session.state.words, variants.field), list(variants.views.values())
    return next((view for view in views if view.name == name), views[0])


def variant_panels(session: Session, view: View, obstacle: Markup | None) -> dict[str, Markup]:
    variants = VARIANTS[session.state.page]
    switch = render("words/variants.html", variants=variants, shown=view)
    of_plugins = page_panels(session, Markup())
    del of_plugins["nothing"]
    own = panel(session, view) if obstacle is None else {"nothing": obstacle}
    return {"view-variants": switch} | own | of_plugins
