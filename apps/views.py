"""Any view's figure without a browser, for Python and the report."""

import time
from pathlib import Path
from typing import NamedTuple

from ..corpus.project.history import Project
from ..textproc.study import Study
from .library import Opened
from .web.figures import Drawn, drawn
from .web.frame import workspace_regions
from .web.scene import Scene
from .web.state import Selection, State


class View(NamedTuple):
    workspace: str
    region: str
    page: str = ""


VIEWS = {
    "overview": View("read", "overview"),
    "heat map": View("compare", "heat"),
    "eddy lines": View("compare", "lines"),
    "passage plots": View("compare", "planes"),
    "term map": View("compare", "terms"),
    "renderings": View("words", "w-shares", "renderings"),
    "renderings by year": View("words", "w-years", "renderings"),
    "word tree": View("words", "w-tree", "tree"),
    "stream": View("words", "w-stream", "spread"),
    "tile bars": View("words", "w-tiles", "spread"),
    "term lines": View("words", "w-plot", "frequencies"),
    "clouds": View("words", "w-clouds", "clouds"),
    "radcloud": View("words", "w-radcloud", "radcloud"),
    "phc": View("patterns", "w-phc", "phc"),
    "curve maps": View("patterns", "w-maps", "phc"),
    "trade-off": View("patterns", "w-clutter", "phc"),
    "angular histograms": View("patterns", "w-angular", "angular"),
    "trends": View("patterns", "w-markov", "markov"),
    "probabilities": View("patterns", "w-scores", "markov"),
    "associations": View("patterns", "w-radial", "associations"),
    "ranks": View("patterns", "w-ranks", "associations"),
    "treemap": View("translators", "w-treemap", "collection"),
    "timeline": View("translators", "w-timeline", "timeline"),
    "similarity": View("translators", "w-matrix", "similarity"),
    "dendrogram": View("translators", "w-dendrogram", "similarity"),
    "map": View("translators", "w-map", "similarity"),
    "tile matrix": View("translators", "w-tiles", "sections"),
    "borrowing": View("translators", "w-family", "borrowing"),
    "sources": View("translators", "w-strip", "borrowing"),
    "groups": View("translators", "w-groups", "groups"),
    "speakers": View("translators", "w-effect", "groups"),
    "profile": View("translators", "w-profile", "profile"),
    "multiples": View("translators", "w-multiples", "profile"),
    "alignment": View("corpus", "ribbons"),
}
_USUAL = Selection()


def figure_of(study: Study, name: str, selection: Selection = _USUAL, **options: object) -> Drawn:
    """`options` are fields of any workspace's state. Those that this one lacks are passed over."""
    view = VIEWS[name]
    state = State(study.settings, selection).showing(workspace=view.workspace).editor(view="map")
    if view.page:
        own = {key: value for key, value in options.items() if hasattr(state.work, key)}
        state = state.working(view=view.page, **own)
    opened = Opened(Project(Path(), study.corpus, 0, None, None), study.desk, (0, b""))
    while True:
        scene = Scene(opened, state, "")
        regions = workspace_regions(scene)
        if "data-pending>" not in regions.get(view.region, regions.get("nothing", "")):
            return drawn(scene, regions, view.region)
        time.sleep(0.1)
