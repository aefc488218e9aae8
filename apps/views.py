"""Any view's figure without a browser, for Python and the report."""

import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ..corpus.project.history import Project
from ..textproc.study import Study
from .library import Opened
from .web import compare
from .web.figures import Drawn, drawn
from .web.frame import WORKSPACES, workspace_regions
from .web.scene import Scene
from .web.state import Selection, State


class Place(NamedTuple):
    workspace: str
    region: str
    page: str = ""


def _named_views() -> Iterator[tuple[str, Place]]:
    yield "overview", Place("read", "overview")
    for row, view in compare.VIEWS.items():
        yield view.name, Place("compare", row)
    for key, workspace in WORKSPACES.items():
        for page, own in workspace.pages.items():
            for row, view in own.views.items():
                yield view.name, Place(key, f"w-{row}", page)
    yield "alignment", Place("corpus", "ribbons")


VIEWS = {name: place for name, place in _named_views() if name}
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
