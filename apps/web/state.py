"""All that belongs to one visitor. It is immutable, so that undo is a list of old values."""

from dataclasses import dataclass, field, replace
from typing import Any, ClassVar

from ...corpus.model import Annotation, Corpus
from ...corpus.readers.numbers import Numbers
from ...textproc.patterns.angles import Brush
from ...textproc.patterns.rows import Picked
from ...textproc.study import Settings

_UNDO_STEPS = 100
_WORKS = {"words": "wordwork", "patterns": "patternwork", "translators": "translatorwork"}

# For a field, those that go back to their defaults when it changes.
Resets = dict[str, tuple[str, ...]]


@dataclass(frozen=True)
class Selection:
    """Shared by all views. Changing it recomputes no measure."""

    segment: int | None = None  # the most disputed if None
    pinned: tuple[int, ...] = ()
    versions: tuple[str, ...] = ()
    cells: frozenset[tuple[str, str]] = frozenset()  # a term, and a version's id or "" for all
    brushes: tuple[tuple[int, float, float], ...] = ()  # a segment, and a range of Eddy
    every_brush: bool = True
    words: tuple[str, ...] = ()  # as typed or clicked; the last is the one that is followed
    term_brushes: tuple[tuple[str, int, int], ...] = ()  # a version, and a range of counts
    occurrence: tuple[int, int, str] | None = None  # a segment, a number within it, and a version
    picked: Picked | None = None  # the lines of a plot in Patterns
    opened_row: int | None = None  # the one of those whose passage is open
    bin_brushes: tuple[Brush, ...] = ()  # if that is how they were picked


@dataclass(frozen=True)
class Display:
    workspace: str = "read"
    layout: str = "passage"
    text: str = ""  # the version that Read shows in full; the base if empty
    reference: str | None = None  # differences are marked against it; "" for none
    order: str = "year"
    query: str = ""
    listed: int = 40
    window: tuple[int, int] | None = None  # the rows of a long text that are on the page
    axes: str = "disputed"
    axis_count: int = 8
    rows: str = "year"
    all_terms: bool = False
    page_width: int = 1280
    scope: str = "filters"  # what the Tables menu exports
    marked: bool = False
    draft: Annotation | None = None  # the note that is being written
    note_query: str = ""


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


@dataclass(frozen=True)
class Wordwork:
    """The Words workspace."""

    RESETS: ClassVar[Resets] = {"view": ("listed",), "grouping": ("groups",)}

    view: str = "renderings"
    all_forms: bool = True
    reverse: bool = False  # even if the base has the word too
    stop_words: bool = False
    listed: int = 40
    order: str = "place"
    tree: str = "after"
    river: str = "work"
    plotted: int = 0  # how many of the commonest terms; 0 for all
    bundling: int = 50
    combining: str = "and"
    axes: tuple[str, ...] = ()  # in their order, once one has been moved
    hidden_axes: frozenset[str] = frozenset()
    term_order: tuple[str, bool] = ("total", True)  # a column, and whether it falls
    grouping: str = "version"
    groups: tuple[str, ...] = ()  # that have a cloud
    weighting: str = "keyness"
    layout: str = "spiral"
    cloud_words: int = 60
    contrast: bool = False
    radial_words: int = 12
    bars: bool = True
    intended: bool = False


_BY_HAND = ("levels", "peeked", "removed")


@dataclass(frozen=True)
class Patternwork:
    """The Patterns workspace."""

    RESETS: ClassVar[Resets] = {
        "subject": ("axes", "bounds", "within", "order", "picker", "classes", *_BY_HAND),
        "document": ("bounds", "within", *_BY_HAND),
        "bins": ("axis_bins", "split"),
        "normalised": ("bounds", *_BY_HAND),
        **dict.fromkeys(("k", "w", "suppression", "hierarchy", "skyline", "quantiles"), _BY_HAND),
    }

    view: str = "phc"
    subject: str = "documents"
    document: str = "section"
    own: Numbers | None = None
    # What was selected on entering, from which the usual axes come.
    words: tuple[str, ...] = ()
    versions: tuple[str, ...] = ()
    axes: tuple[str, ...] = ()
    order: str = "given"
    picker: str = ""
    bounds: tuple[tuple[str, float, float], ...] = ()
    within: Picked | None = None
    normalised: bool = False
    skyline: bool = False
    quantiles: bool = False
    listed: int = 20
    k: int = 5
    w: int = 0
    suppression: int = 10
    hierarchy: str = "ward"
    levels: tuple[tuple[str, int], ...] = ()  # an axis, and the depth that it was given by hand
    peeked: frozenset[tuple[str, int]] = frozenset()  # an axis, and a value cluster
    removed: Picked | None = None
    outliers: bool = True
    separate: bool = False
    classes: str = ""
    trade_off: bool = False  # even where that takes long
    bins: int = 0  # by the number of rows if 0
    axis_bins: tuple[tuple[str, int], ...] = ()
    form: str = "divided"
    log: bool = False
    colouring: str = "density"
    lines: bool = False
    splitting: bool = False  # whether a click splits a bar
    split: frozenset[tuple[str, str, int]] = frozenset()  # an axis, its neighbour, and a bin
    combining: str = "and"
    chart: str = "scatter"
    class_count: int = 3
    unchained: frozenset[str] = frozenset()
    rules: int = 10  # the percentage that is drawn


@dataclass(frozen=True)
class Translatorwork:
    """The Translators workspace."""

    RESETS: ClassVar[Resets] = {
        "view": ("stretch", "listed"),
        "hierarchy": ("path", "size", "search"),
        "by": ("group",),
    }

    view: str = "collection"
    listed: int = 12
    hierarchy: str = "versions"
    shape: str = "treemap"
    levels: tuple[str, ...] | None = None  # the usual ones if None
    path: tuple[str, ...] = ()
    size: str = ""
    colour: str = ""
    search: str = ""
    upward: str = ""
    dot_size: str = ""
    keywords: bool = False
    second: str = "delta"  # the other measure of a TileMatrix
    stretch: tuple[int, int] | None = None  # the segments that a pair is compared in
    weak: bool = False  # whether sources within chance are drawn
    by: str = ""
    group: str = ""


Work = Wordwork | Patternwork | Translatorwork


@dataclass(frozen=True)
class State:
    settings: Settings = field(default_factory=Settings)
    selection: Selection = Selection()
    display: Display = Display()
    editing: Editing = Editing()
    wordwork: Wordwork = Wordwork()
    patternwork: Patternwork = Patternwork()
    translatorwork: Translatorwork = Translatorwork()
    history: tuple[Selection, ...] = ()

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

    def wording(self, **changes: Any) -> "State":
        return replace(self, wordwork=replace(self.wordwork, **changes))

    @property
    def work(self) -> Work:
        """The open workspace's own state."""
        return getattr(self, _WORKS.get(self.display.workspace, "wordwork"))

    def working(self, **changes: Any) -> "State":
        name = _WORKS.get(self.display.workspace, "wordwork")
        return replace(self, **{name: replace(self.work, **changes)})

    def at_link(self, version: str, segment: int) -> "State":
        state = self.selecting(segment=segment).showing(workspace="corpus", window=None)
        return state.editor(view="editor", version=version, dialog="")


def carried_over(state: State, before: Corpus, after: Corpus) -> State:
    """The state without whatever a change of the corpus has made meaningless."""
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
