"""One browser tab's conversation with the server."""

import base64
import logging
from abc import ABC, abstractmethod
from typing import Any

from markupsafe import Markup

from ...corpus.errors import HexaplaError
from ...textproc.study import Desk
from ...textproc.tables import TABLES
from ..exports import writer_for
from . import frame
from .actions import ACTIONS, Request
from .adjusting import ADJUSTMENTS
from .scene import Scene
from .state import State

Message = dict[str, Any]
_LOG = logging.getLogger("hexapla")


class Visit(ABC):
    title = "Hexapla"

    @abstractmethod
    def first_paint(self) -> Markup: ...

    @abstractmethod
    def act(self, action: str, request: Request) -> Message: ...

    def leave(self) -> None:
        """Give back whatever the visit holds outside memory."""
        return

    def answer(self, message: Message) -> Message:
        """Every action gets exactly one answer, by which the page knows that it is done."""
        try:
            request = Request(message.get("value"), bool(message.get("adding")))
            reply = self.act(message["action"], request)
        except HexaplaError as error:
            reply = {"problem": str(error)}
        except Exception:
            _LOG.exception("The action %r failed", message.get("action"))
            reply = {"problem": "That failed, through a fault in Hexapla. Nothing was changed."}
        return {"answer": True, **reply}


class ProjectVisit(Visit):
    def __init__(self, desk: Desk) -> None:
        self.scene = Scene(desk, State())
        self.title = f"{desk.corpus.title} · Hexapla"
        self._painted: dict[str, int] = {}

    def first_paint(self) -> Markup:
        return frame.whole_page(self.scene, self._changed_regions(self.scene))

    def act(self, action: str, request: Request) -> Message:
        if action == "download":
            return self._download(request.value)
        state = (ACTIONS | ADJUSTMENTS)[action](self.scene, request)
        scene = Scene(self.scene.desk, state)
        regions = self._changed_regions(scene)
        self.scene = scene
        return {"regions": {name: str(html) for name, html in regions.items()}}

    def _changed_regions(self, scene: Scene) -> dict[str, Markup]:
        """The parts that differ, or the whole workspace if it now has other parts."""
        outer, inner = frame.frame_regions(scene), frame.workspace_regions(scene)
        painted = {name: hash(html) for name, html in (outer | inner).items()}
        rebuilt = painted.keys() != self._painted.keys() or not inner
        parts = outer if rebuilt else outer | inner
        changed = {
            name: html for name, html in parts.items() if painted[name] != self._painted.get(name)
        }
        if rebuilt:
            changed["workspace"] = frame.workspace(scene, inner)
        self._painted = painted
        return changed

    def _download(self, name: str) -> Message:
        table = TABLES[name.partition(".")[0]].build(self.scene.study)
        content = base64.b64encode(writer_for(name)(table)).decode()
        return {"download": {"name": f"{self.scene.corpus.title} {name}", "content": content}}
