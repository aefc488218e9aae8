"""Any view's figure without a browser, for Python and the report."""

import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ...corpus.project.history import Project
from ...textproc.study.study import Study
from ..projects.project_list import Opened
from ..session.session import Session
from ..session.state import Selection, State
from .common.figures import Drawn, drawn
from .compare import views as compare
from .frame import WORKSPACES, workspace_regions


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
    opened = Opened(Project(Path(), study.corpus, 0, None, None), study.studies, (0, b""))
    while True:
        session = Session(opened, state, "")
        regions = workspace_regions(session)
        if "data-pending>" not in regions.get(view.region, regions.get("nothing", "")):
            return drawn(session, regions, view.region)
        time.sleep(0.1)
