"""The state that belongs to one workspace alone: its open page and its controls."""

from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from ...corpus.coding.coded_text import Cell
from ...corpus.readers.number_tables import Numbers
from ...textproc.patterns.rows import Picked

# For a field, those that go back to their defaults when it changes.
Resets = dict[str, tuple[str, ...]]


@dataclass(frozen=True)
class OriginalState:
    """The Original workspace."""

    RESETS: ClassVar[Resets] = {
        "view": ("listed",),
        **dict.fromkeys(("changer", "change_kind"), ("listed", "change", "changed_word")),
        **dict.fromkeys(("extent", "sharing", "ruling", "changed_word"), ("listed", "change")),
    }

    view: str = "interlinear"
    followed: str = ""  # the version whose closeness is shown in detail
    listed: int = 20
    changer: str = ""  # the version whose changes are listed; all if empty
    change_kind: str = "all"
    extent: str = "all"
    sharing: str = "all"
    ruling: str = "all"
    changed_word: str = ""
    change: str = ""  # the key of the open one


@dataclass(frozen=True)
class WordsState:
    """The Words workspace."""

    RESETS: ClassVar[Resets] = {"view": ("listed",), "grouping": ("groups",)}

    view: str = "renderings"
    all_forms: bool = True
    reverse: bool = False  # even if the base has the word too
    stop_words: bool = False
    listed: int = 40
    order: str = "place"
    counting: str = "hits"  # which view of the Concordance page is shown
    regex: bool = False
    within: str = ""  # the version that is searched; those that have the word if empty
    near: str = ""
    reach: int = 5
    # Conditions on the hits, each as VERSION=WORD.
    has: tuple[str, ...] = ()
    lacks: tuple[str, ...] = ()
    rendered: tuple[str, ...] = ()
    not_rendered: tuple[str, ...] = ()
    beside: tuple[str, ...] = ()  # the versions next to the hits; the likeliest if empty
    sorted_by: str = ""  # the one of those whose renderings sort the hits
    hit: int = -1  # the first token of the open one
    tree: str = "after"
    phrasing: str = "word tree"  # which view of the page Word tree is shown
    tile_order: str = "year"
    river: str = "work"
    chart: str = "lines"  # of Frequencies
    plotted: int = 0  # how many of the commonest terms; 0 for all
    bundling: int = 50
    combining: str = "and"
    axes: tuple[str, ...] = ()  # in their order, once one has been moved
    hidden_axes: frozenset[str] = frozenset()
    term_order: tuple[str, bool] = ("total", True)  # a column, and whether it falls
    cloud: str = "clouds"  # which view of the page Clouds is shown
    grouping: str = "version"
    groups: tuple[str, ...] = ()  # that have a cloud
    every_group: bool = False  # whether a few groups all have one, unless some are picked
    weighting: str = "keyness"
    layout: str = "spiral"
    cloud_words: int = 60
    contrast: bool = False
    radial_words: int = 12
    bars: bool = True
    intended: bool = False
    names_mode: str = "forms"  # which view of the Names page is shown
    names_in: str = ""  # the version of its network and graph; the selected one if empty
    unfolded: tuple[str, ...] = ()  # the nodes of that graph that were clicked


_BY_HAND = ("levels", "peeked", "removed")
_SWUNG = ("swung", "pinned_axes", "cut")


@dataclass(frozen=True)
class PatternsState:
    """The Patterns workspace."""

    RESETS: ClassVar[Resets] = {
        "subject": ("axes", "bounds", "within", "order", "picker", "classes", *_BY_HAND, *_SWUNG),
        "document": ("bounds", "within", "cut", *_BY_HAND),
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
    telling: bool = False  # whether telling words fill them up, and not the commonest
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
    suppression: float = 10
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
    swung: tuple[tuple[str, int], ...] = ()  # an axis, and the degrees at which it was let go
    pinned_axes: frozenset[str] = frozenset()
    cut: Picked | None = None


@dataclass(frozen=True)
class TranslatorsState:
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
    measure: str = "variation"  # of the groups
    trait: str = ""  # of style, whose passages are listed
    portrait: str = "measures"  # which views of the page Style are shown
    subject: str = ""  # the words by which cards are scored
    scored: str = "sections"  # or versions
    compared: str = "shared"  # the passages over which coders are compared
    disputed: str = ""  # the name of the code whose disagreements are listed


class Target(NamedTuple):
    """What a code would be given to."""

    cell: Cell
    extent: tuple[int, int] | None  # None for the whole cell
    # If either of these changes, the text was mended or another hit was opened.
    text: str
    rendering: tuple[int, int] | None


@dataclass(frozen=True)
class CodingState:
    """Coding, in any workspace. No address holds it, so a link never passes on a coder's name."""

    is_open: bool = False
    coder: str = ""
    waiting: str = ""  # the key that was pressed before the coder had a name
    version: str = ""
    picked: Target | None = None
    hides_others: bool = False
    memo_of: str = ""  # a coding's id
    edited: str = ""  # a code's id
    opened: tuple[str, str] | None = None  # a code and a version, whose passages are listed


WorkspaceState = OriginalState | WordsState | PatternsState | TranslatorsState
