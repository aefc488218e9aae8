"""A visit to one project: its actions, its edits, and which parts of the page they change."""

from collections.abc import Callable
from functools import partial
from urllib.parse import parse_qs

from markupsafe import Markup

from ...corpus.coding.carrying_codes import displacement
from ...corpus.errors import HexaplaError
from ...corpus.model import Corpus
from ...corpus.project.history import Project
from ...corpus.readers.number_tables import Numbers, read_numbers
from ...corpus.runtime.progress import quietly
from ..projects.project_list import OpenProject, ProjectList
from ..session.addresses import address, restored
from ..session.panel_sessions import gathered, panel_session
from ..session.requests import Edit, Message, Request
from ..session.session import Session
from ..session.state import Change, State, carried_over
from ..templating import render
from ..workspaces import frame
from ..workspaces.coding.actions import CODING_ACTIONS
from ..workspaces.coding.code_edits import CODE_EDITS, CODE_UPLOADS, Brought
from ..workspaces.common.actions import ACTIONS
from ..workspaces.common.notes_and_saved_views import NOTE_ACTIONS, NOTE_EDITS
from ..workspaces.common.sidebar import ADJUSTMENTS
from ..workspaces.common.zooming import ZOOM_ACTIONS, plot_message
from ..workspaces.corpus.actions import EDITOR_ACTIONS
from ..workspaces.corpus.file_page import FILE_ACTIONS
from ..workspaces.corpus.link_edits import EDITS, LONG_EDITS
from ..workspaces.corpus.open_link import open_link
from ..workspaces.corpus.structure_edits import SLOW_KINDS, change_of, preview_of, restructured
from ..workspaces.corpus.version_edits import CHANGES
from ..workspaces.dashboard.actions import DASHBOARD_ACTIONS, DASHBOARD_EDITS
from ..workspaces.original.change_actions import (
    CHANGE_ACTIONS,
    RULINGS,
    has_same_changes,
)
from ..workspaces.original.encoder_offer import learn_with_encoder, with_encoder, without_encoder
from ..workspaces.original.freest_passages import CLOSENESS_ACTIONS
from ..workspaces.original.interlinear_actions import INTERLINEAR_ACTIONS, LINK_EDITS
from ..workspaces.patterns.actions import PATTERN_ACTIONS
from ..workspaces.read.collation.collation_actions import COLLATION_ACTIONS
from ..workspaces.read.revision_steps import STEP_ACTIONS
from ..workspaces.read.sense_marks import READ_ACTIONS
from ..workspaces.read.through.through_page import THROUGH_ACTIONS
from ..workspaces.translators.actions import TRANSLATOR_ACTIONS
from ..workspaces.words.actions import WORD_ACTIONS, relink
from ..workspaces.words.names.name_actions import NAME_ACTIONS, NAME_EDITS
from ..workspaces.words.word_under_pointer import counterparts
from .downloads import DOWNLOADS
from .file_upload import FileUpload
from .loading import JUST_IMPORTED
from .visit import Send, Visit, status

_STEPS = (
    ACTIONS
    | ADJUSTMENTS
    | ZOOM_ACTIONS
    | EDITOR_ACTIONS
    | FILE_ACTIONS
    | INTERLINEAR_ACTIONS
    | WORD_ACTIONS
    | NAME_ACTIONS
    | PATTERN_ACTIONS
    | CLOSENESS_ACTIONS
    | TRANSLATOR_ACTIONS
    | NOTE_ACTIONS
    | CODING_ACTIONS
    | CHANGE_ACTIONS
    | READ_ACTIONS
    | COLLATION_ACTIONS
    | STEP_ACTIONS
    | THROUGH_ACTIONS
)
_EDITS = (
    EDITS
    | CHANGES
    | NOTE_EDITS
    | CODE_EDITS
    | LINK_EDITS
    | NAME_EDITS
    | RULINGS
    | DASHBOARD_EDITS
    | {"relink": relink, "drop-encoder": without_encoder}
)
_BAD_ADDRESS = "The address does not fit this project as it is now, so it opens at its start."
_STALE = "The project was changed in another window, and is now shown as it is. Try again."


class ProjectVisit(Visit):
    def __init__(self, project_list: ProjectList, key: str, send: Send, state: str = "") -> None:
        super().__init__(send)
        self._project_list, self._key, self._first_state = project_list, key, state
        self.session = Session(project_list.open(key), State(), key)
        self.title = f"{self.session.corpus.title} · Hexapla"
        self._painted: dict[str, int] = {}
        self._upload = FileUpload()
        self._address = ""

    def first_paint(self) -> Markup:
        shown = self._restore(self._first_state)
        regions = {name: Markup(html) for name, html in shown["regions"].items()}
        if self._first_state == JUST_IMPORTED:
            regions["banner"] += render("corpus/imported.html", corpus=self.session.corpus)
        page = frame.whole_page(self.session, regions, read_only=self._project_list.read_only)
        for name, html in regions.items():
            # A region that has others inside it brings them empty.
            start = Markup('data-region="{}">').format(name)
            page = page.replace(start + Markup("</"), start + html + Markup("</"))
        return page

    def _restore(self, text: str) -> Message:
        opened = self.session.opened
        try:
            return self._show(opened, restored(self.session, text)) | {"replacing": True}
        except Exception:  # An address can be cut short, edited, or older than the project.
            if not text:
                raise
        usual = self._restore("")
        return usual | {"regions": usual["regions"] | status(problem=_BAD_ADDRESS)["regions"]}

    def act(self, action: str, request: Request) -> Message:
        if action == "cancel":
            self.cancel()
            return status()
        if action == "plot":
            return plot_message(str(request.value))
        if action in ("uploading", "uploaded") and request.value in CODE_UPLOADS:
            self._project_list.check_changeable()
            if action == "uploaded":
                return self.begin(self._upload.reader(CODE_UPLOADS[request.value]), self._bring)
        if action in ("uploading", "upload"):
            self._project_list.check_open_to_uploads()
            return self._upload.take(action, request.value)
        if action == "uploaded":
            return self.begin(self._upload.reader(read_numbers), self._plot_own)
        opened = self._project_list.open(self._key)
        if opened.project.revision != self.session.opened.project.revision:
            if not _still_meant(self.session, opened.project.corpus, action, request):
                return self._show(opened, self.session.state) | {"problem": _STALE}
            self.session = self._session(opened, self.session.state)
        if action in DASHBOARD_ACTIONS:
            return self._show(self.session.opened, DASHBOARD_ACTIONS[action](self.session, request))
        if action == "lay-out":
            return {"grid": [list(one.place) for one in self.session.state.dashboard.panels]}
        acting = panel_session(self.session, request.panel)
        if action in _STEPS:
            state = gathered(self.session, request.panel, _STEPS[action](acting, request))
            if action == "workspace" and request.value != self.session.display.workspace:
                state = frame.entered(self._session(self.session.opened, state))
            return self._show(self.session.opened, state)
        if action == "point":
            return counterparts(self.session, request)
        if action in DOWNLOADS:
            return DOWNLOADS[action](acting, request.value)
        if action == "restore":
            return self._restore(parse_qs(request.value.lstrip("?")).get("state", [""])[0])
        self._project_list.check_changeable()
        if action in ("undo-edit", "redo-edit"):
            return self._turn_history(Project.undo if action == "undo-edit" else Project.redo)
        session = self.session
        if action == "restructure":
            change = change_of(session, request.value)
            if preview_of(session.corpus, change).asks:
                return self._show(session.opened, session.state.editor(draft=change))
            return self._restructure(change)
        if action == "accept":
            if session.state.editing.draft is None:
                raise HexaplaError("No change is waiting. Ask for it again.")
            return self._restructure(session.state.editing.draft)
        if action == "use-encoder":
            return self.begin(partial(learn_with_encoder, session.corpus), self._use_encoder)
        if action in LONG_EDITS:
            return self.begin(
                lambda progress: LONG_EDITS[action](session, request, progress),
                lambda edit: self._finish(session, edit),
            )
        edit = _EDITS[action](acting, request)
        state = edit.state and gathered(session, request.panel, edit.state)
        return self._save(session, edit._replace(state=state))

    def _restructure(self, change: Change) -> Message:
        session = self.session
        if change.kind not in SLOW_KINDS:
            edit = restructured(session, change, quietly)
            return self._finish(session, edit) if edit.outcome else self._save(session, edit)
        shown = self._show(session.opened, session.state.editor(draft=None))
        begun = self.begin(
            lambda progress: restructured(session, change, progress),
            lambda edit: self._finish(session, edit),
        )
        return {"regions": shown["regions"] | begun["regions"]}

    def _use_encoder(self, outcome: str) -> Message:
        """On the project as it is by now, since the scholar may have worked on meanwhile."""
        opened = self._project_list.reopen(self._key)
        now = self.session = self._session(opened, self.session.state)
        shown = self._save(now, with_encoder(now))
        return {"regions": shown["regions"] | status(note=outcome)["regions"]}

    def _bring(self, brought: Brought) -> Message:
        now = self.session = self._session(self._project_list.open(self._key), self.session.state)
        return self._finish(now, brought(now.corpus))

    def _plot_own(self, table: Numbers) -> Message:
        state = self.session.state.showing(workspace="patterns").with_field("subject", "own")
        if state.page == "parts":  # A table has no sections to follow.
            state = state.with_field("view", "phc")
        shown = self._show(self.session.opened, state.in_workspace(own=table))
        left_out = "; ".join(table.left_out)
        told = status(note=f"Left out: {left_out}.") if left_out else status()
        return {"regions": shown["regions"] | told["regions"]}

    def _save(self, seen: Session, edit: Edit) -> Message:
        opened = self._project_list.change(
            seen.opened, lambda one: one.changed(edit.corpus, edit.step)
        )
        state = edit.state or self.session.state
        state = state.editor(dialog=edit.dialog, draft=None).showing(draft=None)
        if edit.block is not None:
            state = state.editor(block=edit.block, word=None, first_block=None, reach="one")
        shown = self._show(opened, state)
        displaced = displacement(seen.opened.project.corpus, opened.project.corpus)
        if said := f"{edit.outcome} {displaced}".strip():
            shown["regions"] |= status(note=said)["regions"]
        return shown

    def _finish(self, seen: Session, edit: Edit) -> Message:
        if self._project_list.open(self._key).project.revision != seen.opened.project.revision:
            return status(
                note="The project was changed meanwhile, so that was dropped. Start it again."
            )
        return {"regions": status(note=edit.outcome)["regions"] | self._save(seen, edit)["regions"]}

    def _turn_history(self, turn: Callable[[Project], Project]) -> Message:
        opened = self._project_list.change(self.session.opened, turn)
        state = self.session.state
        step = opened.project.undone if turn is Project.undo else opened.project.last
        if step and step.segment is not None and state.display.workspace != "corpus":
            state = state.selecting(segment=step.segment).showing(window=None)
        elif step and step.segment is not None:
            state = state.at_link(step.version, step.segment)
        return self._show(opened, state)

    def _session(self, opened: OpenProject, state: State) -> Session:
        return Session(
            opened, carried_over(state, self.session.corpus, opened.studies.corpus), self._key
        )

    def _show(self, opened: OpenProject, state: State) -> Message:
        session = frame.with_due_spelling(self._session(opened, state.visiting()))
        if (settled := frame.settled(session)) is not session.state:
            session = Session(opened, settled, self._key)
        regions = {name: str(html) for name, html in self._changed_regions(session).items()}
        self.session, before, self._address = session, self._address, address(session)
        return {"regions": regions} | ({} if before == self._address else {"link": self._address})

    def _changed_regions(self, session: Session) -> dict[str, Markup]:
        """The parts that differ, or the whole workspace if it now has other parts."""
        outer, inner = frame.frame_regions(session), frame.workspace_regions(session)
        painted = {name: hash(html) for name, html in (outer | inner).items()}
        rebuilt = painted.keys() != self._painted.keys() or not inner
        parts = outer if rebuilt else outer | inner
        changed = {
            name: html for name, html in parts.items() if painted[name] != self._painted.get(name)
        }
        if rebuilt:
            changed["workspace"] = frame.workspace(session, inner)
        # A region that has others inside it brings them empty.
        changed |= {
            name: html
            for name, html in inner.items()
            if any(f'data-region="{name}"></' in one for one in changed.values())
        }
        self._painted = painted
        return changed


def stepped(session: Session, action: str, request: Request) -> State:
    """The state after an action that edits nothing. Any other action leaves it as it is."""
    return _STEPS[action](session, request) if action in _STEPS else session.state


def _still_meant(seen: Session, now: Corpus, action: str, request: Request) -> bool:
    """Whether an action means what it did, though another window has changed the project."""
    if action in (*DASHBOARD_ACTIONS, *DASHBOARD_EDITS, "lay-out"):
        return True
    if action in (*CHANGES, *DOWNLOADS, "point", "restore", "use-encoder", "drop-encoder"):
        return True
    if action == "restructure":
        return [one.blocks for one in now.versions] == [one.blocks for one in seen.corpus.versions]
    if now.segments != seen.corpus.segments or action in ("undo-edit", "redo-edit", "accept"):
        return False
    if action in _STEPS or action in NOTE_EDITS or action in CODE_EDITS or action in NAME_EDITS:
        return True
    if action in RULINGS:
        return has_same_changes(seen.corpus, now)
    then, name, segment = open_link(seen)
    if action == "relink" and seen.selection.occurrence:
        name = seen.selection.occurrence[2]
    if action in LINK_EDITS:
        name, segment = request.value[:2]
    return all(
        one in now.alignments
        and len(now.version(one).blocks) == len(then.version(one).blocks)
        and now.link(segment, one).spans == then.link(segment, one).spans
        and now.passage(segment, one) == then.passage(segment, one)
        for one in (name, then.base_id)
    )
