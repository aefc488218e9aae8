"""The start page: open a project, load translations, or open the demo."""

import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from markupsafe import Markup

from ...corpus.errors import HexaplaError
from ...corpus.importing.new_corpus import align_batch
from ...corpus.project.history import Step
from ...corpus.project.project_file import glance, is_project, snapshot
from ...corpus.runtime.progress import Progress
from ...corpus.runtime.registry import plugin_problems
from ..exports import safe_name
from ..projects.examples import demo_is_installed
from ..projects.project_list import EXAMPLES, ProjectList
from ..session.requests import Message, Request
from ..templating import render
from .file_choices import Review
from .loading import LoadingVisit, address_after_import, address_of, going_to
from .visit import Send, Visit, download


class Listed(NamedTuple):
    key: str
    path: Path
    title: str
    about: str


class StartVisit(LoadingVisit):
    is_new = True

    def __init__(self, project_list: ProjectList, send: Send, problem: str = "") -> None:
        super().__init__(project_list, send)
        self._problem = problem

    def first_paint(self) -> Markup:
        return render(
            "start.html",
            projects=self._projects(),
            folder=self.project_list.folder,
            plugin_problems=plugin_problems(),
            has_demo=demo_is_installed(),
            status=render("status.html", problem=self._problem),
        )

    def respond(self, action: str, value: Any) -> Message:
        project_list = self.project_list
        if action == "example":
            return self.begin(
                lambda progress: address_of(project_list.example(value, progress)), going_to
            )
        if action == "path":
            return self._open_path(value)
        if action == "copy":
            return download(
                safe_name(f"{glance(project_list.path(value))[0]}.hexapla"),
                snapshot(project_list.path(value)),
            )
        if action == "rename":
            key, title = value[0], " ".join(value[1].split())
            project_list.revise(
                key, lambda one: replace(one, title=title or one.title), Step("Rename")
            )
        if action in ("rename", "renaming"):
            return {
                "regions": {"projects": str(self._projects(value if action == "renaming" else ""))}
            }
        return super().respond(action, value)

    def load(self, paths: list[Path]) -> Message:
        if len(paths) == 1 and (paths[0].suffix == ".hexapla" or is_project(paths[0])):
            return self.begin(lambda _: address_of(self.project_list.keep_copy(paths[0])), going_to)
        return super().load(paths)

    def align(self, review: Review, progress: Progress) -> str:
        # A base that nobody chose keeps its notice, so that the review can ask about it.
        base, unit = None if review.base_notice else review.base.id, review.unit
        corpus = align_batch(review.batch, review.title, base=base, unit=unit, progress=progress)
        return address_after_import(self.project_list.keep(corpus), corpus)

    def _open_path(self, typed: str) -> Message:
        # “Copy as path” on Windows adds the quotation marks.
        path = Path(typed.strip().strip("\"'")).expanduser()
        if path.exists() and path.suffix != ".hexapla" and not is_project(path):
            return super().load([path])
        key = self.project_list.admit(path)
        self.project_list.open(key)
        return going_to(address_of(key))

    def _projects(self, renaming: str = "") -> Markup:
        listed = []
        for key, path in self.project_list.projects().items():
            if path.stem in EXAMPLES and path.parent == self.project_list.folder.resolve():
                continue
            try:
                title, versions = glance(path)
                day = time.strftime("%d %b %Y", time.localtime(path.stat().st_mtime)).lstrip("0")
                listed.append(Listed(key, path, title, f"{versions} versions, {day}"))
            except HexaplaError:
                listed.append(Listed(key, path, path.stem, "cannot be opened"))
        return render("projects.html", listed=listed, renaming=renaming)


class ServedVisit(Visit):
    """The start page of a public or read-only server. It lists projects, and does nothing else."""

    def __init__(self, project_list: ProjectList, send: Send, problem: str = "") -> None:
        super().__init__(send)
        self._project_list, self._problem = project_list, problem

    def first_paint(self) -> Markup:
        titles = {}
        for key, path in self._project_list.projects().items():
            with suppress(HexaplaError):
                titles[key] = glance(path)[0]
        return render("served.html", titles=titles, problem=self._problem)

    def act(self, action: str, request: Request) -> Message:
        raise HexaplaError("This server only opens the projects that it lists.")
