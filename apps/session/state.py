"""All that belongs to one visitor. It is immutable, so that undo is a list of old values."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ...corpus.model import Annotation, Corpus
from ...textproc.study.study import Settings
from ..views.page_layout import USUAL_PAGE_WIDTH, USUAL_ROW_HEIGHT, Place
from ..views.selection import Selection
from .workspace_states import (
    CodingState,
    OriginalState,
    PatternsState,
    TranslatorsState,
    WordsState,
    WorkspaceState,
)

_UNDO_STEPS = 100
_WITH_OWN_STATE = ("original", "words", "patterns", "translators")


@dataclass(frozen=True)
class Display:
    workspace: str = "read"
    layout: str = "passage"
    text: str = ""  # the version that Read shows in full; the base if empty
    reference: str | None = None  # differences are marked against it; "" for none
    order: str = "year"
    ranking: str = "wording"  # or "sense"
    lens: str = "none"  # on the overview strip and the heat map
    query: str = ""
    listed: int = 40
    window: tuple[int, int] | None = None  # the rows of a long text that are on the page
    axes: str = "disputed"
    axis_count: int = 8
    rows: str = "year"
    all_terms: bool = False
    page_width: int = USUAL_PAGE_WIDTH
    row_height: int = USUAL_ROW_HEIGHT  # of the dashboard
    scope: str = "filters"  # what the Tables menu exports
    marked: bool = False
    whole_window: bool = False  # whether the parallel columns have it to themselves
    through: str = ""  # the view that the page Through the work shows
    stepping: bool = False  # whether the open passage is stepped through the versions
    last_step: tuple[str, str] = ("", "")  # the version that was left, and the one reached
    draft: Annotation | None = None  # the note that is being written
    note_query: str = ""
    zoomed: frozenset[str] = frozenset()  # the views that are shown in their zoomable form


class Change(NamedTuple):
    """A change to a version's structure, as the page asks for it."""

    kind: str
    version: str
    block: int = 0
    offset: int = 0
    text: str = ""  # a name, a number or a role
    reach: str = "one"


@dataclass(frozen=True)
class Editing:
    """The Corpus workspace. Its open passage is the selection's."""

    view: str = "editor"
    version: str = ""
    at_end: bool = True  # which boundary the arrow keys move
    dialog: str = ""
    query: str = ""
    in_base: bool = False  # whether the roles dialog shows the base
    first_block: int | None = None  # of that dialog; near the open passage if None
    reach: str = "one"  # how many blocks a change of role takes in
    new_fields: tuple[str, ...] = ()  # columns of the metadata grid that are still empty
    own_doubts: bool = False  # whether only the open version's are listed
    doubt: tuple[float, int, str] | None = None  # the last that was opened
    file: str = ""  # the version whose file is open under Files; the review of all if empty
    block: int = 0  # the chosen one there
    word: int | None = None  # the offset of the chosen word in that block
    draft: Change | None = None  # the change that waits for a yes


@dataclass(frozen=True)
class DashboardPanel:
    """A view in the dashboard, with its own copy of each part of the state that holds options."""

    view: str = ""
    place: Place = field(default_factory=Place)
    adjusting: bool = False  # whether its options are unfolded
    display: Display = Display()
    editing: Editing = Editing()
    original: OriginalState = field(default_factory=OriginalState)
    words: WordsState = field(default_factory=WordsState)
    patterns: PatternsState = field(default_factory=PatternsState)
    translators: TranslatorsState = field(default_factory=TranslatorsState)
    view_options: tuple[tuple[str, str, str], ...] = ()


@dataclass(frozen=True)
class Arrangement:
    """The Dashboard workspace. With no name, it opens on the one that suits the corpus."""

    name: str = ""
    panels: tuple[DashboardPanel, ...] = ()


@dataclass(frozen=True)
class State:
    settings: Settings = field(default_factory=Settings)
    selection: Selection = field(default_factory=Selection)
    display: Display = Display()
    editing: Editing = Editing()
    original: OriginalState = field(default_factory=OriginalState)
    words: WordsState = field(default_factory=WordsState)
    patterns: PatternsState = field(default_factory=PatternsState)
    translators: TranslatorsState = field(default_factory=TranslatorsState)
    coding: CodingState = field(default_factory=CodingState)
    dashboard: Arrangement = Arrangement()
    # A view, an option and its value as text, for the options that have no field above.
    view_options: tuple[tuple[str, str, str], ...] = ()
    history: tuple[Selection, ...] = ()
    visited: frozenset[str] = frozenset()  # the workspaces whose page has been settled
    spelling_by_texts: bool = False  # whether spellings are merged just where versions need it

    def visiting(self) -> "State":
        """With the open workspace as visited, and any that a link has set up."""
        usual = State()
        given = (name for name in _WITH_OWN_STATE if getattr(self, name) != getattr(usual, name))
        return replace(self, visited=self.visited | {self.display.workspace, *given})

    def setting(self, **changes: Any) -> "State":
        """Brushes go, as they were drawn on values that are now out of date."""
        return replace(
            self,
            settings=replace(self.settings, **changes),
            selection=replace(self.selection, brushes=(), occurrence=None, bin_brushes=()),
            display=replace(self.display, window=None),
        )

    def selecting(self, **changes: Any) -> "State":
        selection = replace(self.selection, **changes)
        if selection == self.selection:
            return self
        history = (*self.history, self.selection)[-_UNDO_STEPS:]
        return replace(self, selection=selection, history=history)

    def showing(self, **changes: Any) -> "State":
        return replace(self, display=replace(self.display, **changes))

    def editor(self, **changes: Any) -> "State":
        return replace(self, editing=replace(self.editing, **changes))

    def in_coding(self, **changes: Any) -> "State":
        return replace(self, coding=replace(self.coding, **changes))

    def with_panels(self, panels: Iterable[DashboardPanel]) -> "State":
        return replace(self, dashboard=replace(self.dashboard, panels=tuple(panels)))

    def with_panel(self, number: int, panel: DashboardPanel) -> "State":
        panels = self.dashboard.panels
        return self.with_panels((*panels[:number], panel, *panels[number + 1 :]))

    def in_words(self, **changes: Any) -> "State":
        return replace(self, words=replace(self.words, **changes))

    @property
    def _own_part(self) -> str:
        return self.display.workspace if self.display.workspace in _WITH_OWN_STATE else "words"

    @property
    def of_workspace(self) -> WorkspaceState:
        """The open workspace's own state."""
        return getattr(self, self._own_part)

    def in_workspace(self, **changes: Any) -> "State":
        return replace(self, **{self._own_part: replace(self.of_workspace, **changes)})

    @property
    def page(self) -> str:
        """The key of the open workspace's open page."""
        pages = {"read": self.display.layout, "corpus": self.editing.view}
        pages |= {"compare": "", "dashboard": ""}
        return pages.get(self.display.workspace, self.of_workspace.view)

    def with_field(self, name: str, value: object, part: str = "") -> "State":
        """Of a part, or else of the open workspace's state. Fields that depend on it are reset."""
        part = part or self._own_part
        usual = getattr(State(), part)
        dependent = getattr(usual, "RESETS", {}).get(name, ())
        changes = {name: value} | {other: getattr(usual, other) for other in dependent}
        return replace(self, **{part: replace(getattr(self, part), **changes)})

    def at_link(self, version: str, segment: int) -> "State":
        state = self.selecting(segment=segment).showing(workspace="corpus", window=None)
        return state.editor(view="editor", version=version, dialog="", file="", draft=None)


def carried_over(state: State, before: Corpus, after: Corpus) -> State:
    """The state without whatever a change of the corpus has made meaningless."""
    if before is not after:
        state = state.editor(draft=None)
    if before.segments != after.segments:
        open_one = state.selection.segment
        segment = None if open_one is None else min(open_one, len(after.segments) - 1)
        selection = replace(
            state.selection, segment=segment, pinned=(), brushes=(), occurrence=None
        )
        state = replace(state, selection=selection, history=()).showing(window=None)
    if before.languages != after.languages:
        selection = Selection(segment=state.selection.segment)
        state = replace(state, settings=Settings(), selection=selection, history=())
        state = state.showing(text="", reference=None)
    if [one.metadata for one in before.versions] != [one.metadata for one in after.versions]:
        state = state.setting(versions=replace(state.settings.versions, fields=frozenset()))
    return state
