"""The app's pages without a browser."""

import base64
import shutil
import time
from pathlib import Path

import lxml.html

from hexapla.apps.projects.project_list import ProjectList
from hexapla.apps.session.requests import Request
from hexapla.apps.web.project_visit import ProjectVisit
from hexapla.apps.workspaces.frame import workspace_regions


class Page:
    """A visit to a copy of a project, at the state that a link gives."""

    def __init__(self, project, folder, state=""):
        projects = ProjectList(folder)
        self.visit = ProjectVisit(
            projects, projects.admit(Path(shutil.copy(project, folder))), print, state
        )
        self.first_paint = str(self.visit.first_paint())

    def act(self, action, value, panel=None):
        return self.visit.act(action, Request(value, panel=panel))

    def region(self, name):
        """Once it waits for nothing."""
        for _ in range(600):
            regions = workspace_regions(self.visit.session)
            if "data-pending" not in regions.get(name, regions.get("nothing", "")):
                return lxml.html.fromstring(f"<div>{regions[name]}</div>")
            time.sleep(0.1)
        raise AssertionError(f"{name} was never ready")

    def words(self, name, selector="."):
        return " ".join(self.region(name).xpath(selector)[0].text_content().split())

    def download(self, action, value, panel=None):
        content = self.act(action, value, panel)["download"]["content"]
        return base64.b64decode(content).decode("utf-8-sig")
