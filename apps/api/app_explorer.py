"""The whole app in a notebook: a server on this computer, shown in a frame."""

import asyncio
import tempfile
import threading
from concurrent.futures import Future
from os import PathLike
from pathlib import Path
from typing import Any
from urllib.parse import quote

import panel as pn

from ...corpus.model import Corpus
from ...corpus.project.project_file import save
from ..projects.project_list import ProjectList, home
from ..templating import render
from ..web.access import Access
from ..web.ports import free_port
from ..web.project_visit import ProjectVisit
from ..web.server import made_server
from ..web.visit import Visit
from .explorer import Explorer, selected


class AppExplorer(Explorer):
    """A corpus without a file is only read, since corrections to it would be lost."""

    def __init__(self, project: Corpus | str | PathLike[str]) -> None:
        super().__init__()
        self._scratch = None
        if isinstance(project, Corpus):
            self._scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
            save(project, path := Path(self._scratch.name) / "notebook.hexapla")
        else:
            path = Path(project)
        projects = ProjectList(home(), read_only=self._scratch is not None)
        self._key, port = projects.admit(path), free_port(0)
        projects.open(self._key)
        self.address = f"{Access().address(port)}?project={quote(self._key)}"
        started = Future[Any]()
        serving = self._serve(projects, port, started)
        self._thread = threading.Thread(target=asyncio.run, args=(serving,), daemon=True)
        self._thread.start()
        self._stop = started.result()

    async def _serve(self, projects: ProjectList, port: int, started: Future[Any]) -> None:
        """On a loop of its own, so that the app answers while a cell is running."""
        loop, stopped = asyncio.get_running_loop(), asyncio.Event()
        try:
            server = made_server(projects, self._key, port, Access(), self._follow)
            server.start()
        except Exception as error:
            return started.set_exception(error)
        started.set_result(lambda: loop.call_soon_threadsafe(stopped.set))
        await stopped.wait()
        server.unlisten()

    def _follow(self, visit: Visit) -> None:
        if isinstance(visit, ProjectVisit) and visit.session.key == self._key:
            session = visit.session
            is_open = session.measuring and session.row is not None
            segment = session.segment if is_open else session.selection.segment
            self._select(selected(session.corpus, session.selection, segment))

    def close(self) -> None:
        if self._thread.is_alive():
            self._stop()
            self._thread.join()
        if self._scratch:
            self._scratch.cleanup()

    def __panel__(self) -> Any:
        frame = str(render("api/frame.html", address=self.address))
        return pn.pane.HTML(frame, sizing_mode="stretch_width", disable_math=True)
