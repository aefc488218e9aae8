"""A reader, a measure and a view each take their own code and one row of a table."""

from pathlib import Path

from hexapla.apps.projects.project_list import Opened
from hexapla.apps.session.session import Session
from hexapla.apps.session.state import State
from hexapla.apps.workspaces.common.pages import About, View
from hexapla.apps.workspaces.frame import workspace_regions
from hexapla.apps.workspaces.translators.views import PAGES
from hexapla.corpus.project.history import Project
from hexapla.textproc.study.study import Settings, Studies
from hexapla.viz.core import svg


def test_a_view(sample, monkeypatch):
    def count(session):
        label = svg.text(f"{len(session.study.versions)} versions", 0, 10)
        return {"figure": svg.figure(100, 20, "A count", [label])}

    row = View(count, "count", About("How many", "It counts the versions."))
    monkeypatch.setitem(PAGES["timeline"].views, "count", row)
    opened = Opened(Project(Path(), sample, 0, None, None), Studies(sample), (0, b""))
    state = State(Settings(language="en")).showing(workspace="translators").working(view="timeline")
    page = workspace_regions(Session(opened, state, ""))["w-count"]
    assert "How many" in page and "It counts the versions." in page and "5 versions" in page
