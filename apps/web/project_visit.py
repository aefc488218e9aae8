"""A visit to one project: its actions, its edits, and which parts of the page they change."""

import base64
from collections.abc import Callable

from markupsafe import Markup

from ...corpus.project.history import Project
from ...textproc.tables import TABLES
from ..exports import writer_for
from ..library import Library, Opened
from . import frame
from .actions import ACTIONS, Request
from .adjusting import ADJUSTMENTS
from .correcting import EDITS, LONG_EDITS, Edit
from .editor_actions import EDITOR_ACTIONS
from .scene import Scene
from .state import State, carried_over
from .visit import Message, Send, Visit, status

_STEPS = ACTIONS | ADJUSTMENTS | EDITOR_ACTIONS
_STALE = "The project was changed in another window, and is now shown as it is. Try again."


class ProjectVisit(Visit):
    def __init__(self, library: Library, key: str, send: Send) -> None:
        super().__init__(send)
        self._library, self._key = library, key
        self.scene = Scene(library.open(key), State())
        self.title = f"{self.scene.corpus.title} · Hexapla"
        self._painted: dict[str, int] = {}

    def first_paint(self) -> Markup:
        return frame.whole_page(self.scene, self._changed_regions(self.scene))

    def act(self, action: str, request: Request) -> Message:
        if action == "cancel":
            self.leave()
            return status()
        opened = self._library.open(self._key)
        if opened.project.revision != self.scene.opened.project.revision:
            renumbered = opened.project.corpus.segments != self.scene.corpus.segments
            if renumbered or action not in _STEPS:
                return self._show(opened, self.scene.state) | {"problem": _STALE}
            self.scene = Scene(
                opened, carried_over(self.scene.state, self.scene.corpus, opened.desk.corpus)
            )
        if action in _STEPS:
            return self._show(self.scene.opened, _STEPS[action](self.scene, request))
        if action == "download":
            return self._download(request.value)
        if action in ("undo-edit", "redo-edit"):
            return self._turn_history(Project.undo if action == "undo-edit" else Project.redo)
        scene = self.scene
        if action in LONG_EDITS:
            return self.begin(
                lambda progress: LONG_EDITS[action](scene, request, progress),
                lambda edit: self._finish(scene, edit),
            )
        return self._save(scene, EDITS[action](scene, request))

    def _save(self, seen: Scene, edit: Edit) -> Message:
        opened = self._library.change(seen.opened, lambda one: one.changed(edit.corpus, edit.step))
        return self._show(opened, self.scene.state.editor(dialog=edit.dialog))

    def _finish(self, seen: Scene, edit: Edit) -> Message:
        if self.scene.corpus is not seen.corpus:
            return status(
                note="You changed the project meanwhile, so that was dropped. Start it again."
            )
        return {"regions": self._save(seen, edit)["regions"] | status(note=edit.outcome)["regions"]}

    def _turn_history(self, turn: Callable[[Project], Project]) -> Message:
        opened, state = self._library.change(self.scene.opened, turn), self.scene.state
        step = opened.project.undone if turn is Project.undo else opened.project.last
        if step and step.segment is not None:
            state = state.at_link(step.version, step.segment)
        return self._show(opened, state)

    def _show(self, opened: Opened, state: State) -> Message:
        scene = Scene(opened, carried_over(state, self.scene.corpus, opened.desk.corpus))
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
