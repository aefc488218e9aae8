"""What the views of Patterns plot: the rows, the axes in their order, and the picked lines."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from ...corpus.errors import HexaplaError
from ...corpus.readers.number_tables import Numbers
from ...textproc.patterns import ordering
from ...textproc.patterns.documents import DOCUMENTS, Documents
from ...textproc.patterns.rows import Narrowing, Picked, Plotted, Rows, plotted
from ...textproc.patterns.subjects import SUBJECTS, OwnTable, rows_of
from ...viz.patterns.axis_frame import Frame
from ..views.caption_phrases import drawn_from, of_distance
from ..views.context import ViewContext
from ..views.finding_phrases import counted
from ..views.view_options import Need, narrowed, option

MOST_AXES = 16
SUBJECT_NAMES = {name: one[0] for name, one in SUBJECTS.items()}
ORDERS = {
    "given": "as placed",
    "year": "by year",
    "similarity": "by similarity",
    "crossings": "fewest crossings",
}


@lru_cache(maxsize=8)
def _ordered(
    rows: Rows, axes: tuple[str, ...], narrowing: Narrowing, order: str
) -> tuple[str, ...]:
    if order == "year":
        return tuple(sorted(axes, key=lambda axis: (rows.year(axis) is None, rows.year(axis))))
    arrange = {"similarity": ordering.by_similarity, "crossings": ordering.by_crossings}.get(order)
    if arrange is None or len(axes) < 3:
        return axes
    return tuple(axes[at] for at in arrange(plotted(rows, axes, narrowing).bins))


def _are_axes(context: ViewContext, options: "PlotOptions") -> bool:
    rows = plotted_rows(context, options).rows
    return len(options.axes) <= MOST_AXES and all(map(rows.has, options.axes))


_AXES = Need(
    f"at most {MOST_AXES} axes that this subject has: for documents, words of the compared "
    "versions; for terms and passages, the versions' ids; for versions, measures of style",
    _are_axes,
)
_DOCUMENTS = Need(
    "the subject “documents” or “measures”",
    lambda _, options: options.subject in ("documents", "measures"),
)
_WORDS = Need("the subject “documents”", lambda _, options: options.subject == "documents")


@dataclass(frozen=True)
class PlotOptions:
    """The options that all views of Patterns share. Their controls are at the head of the page."""

    subject: str = option("documents", "Plot", choices=SUBJECT_NAMES, kept_in="patterns.subject")
    document: str = option(
        "section", choices=DOCUMENTS, needs=_DOCUMENTS, kept_in="patterns.document"
    )
    stop_words: bool = option(False, kept_in="words.stop_words")  # among the plotted terms
    axes: tuple[str, ...] = option((), needs=_AXES, alias="terms", kept_in="patterns.axes")
    telling: bool = option(False, needs=_WORDS, kept_in="patterns.telling")  # not the commonest
    order: str = option("given", "Axes", choices=ORDERS, kept_in="patterns.order")
    normalised: bool = option(False, kept_in="patterns.normalised")
    skyline: bool = option(False, kept_in="patterns.skyline")
    quantiles: bool = option(False, "Of equal counts", expert=True, kept_in="patterns.quantiles")
    own_table: Numbers | None = option(None, page_only=True, kept_in="patterns.own")
    first_words: tuple[str, ...] = option((), page_only=True, kept_in="patterns.words")
    first_versions: tuple[str, ...] = option((), page_only=True, kept_in="patterns.versions")
    bounds: tuple[tuple[str, float, float], ...] = option(
        (), page_only=True, kept_in="patterns.bounds"
    )
    within: Picked | None = option(None, page_only=True, kept_in="patterns.within")


@dataclass(frozen=True, eq=False)
class PlottedRows:
    context: ViewContext
    options: PlotOptions

    @cached_property
    def rows(self) -> Rows:
        options, study = self.options, self.context.study
        if options.subject == "own":
            return rows_of(study, options.own_table or "documents")
        if options.subject == "terms":
            study = self.context.with_stop_words(options.stop_words)
        return rows_of(study, options.subject, options.document)

    @property
    def of_words(self) -> Documents | None:
        """The rows, if their axes are words."""
        return self.rows if type(self.rows) is Documents else None

    @cached_property
    def _narrowing(self) -> Narrowing:
        own = self.options
        return Narrowing(own.bounds, own.within, own.normalised, own.skyline, own.quantiles)

    @cached_property
    def axes(self) -> tuple[str, ...]:
        """Those that a change of language or filters has emptied are left out."""
        options, rows = self.options, self.rows
        axes = [axis for axis in options.axes if rows.has(axis)]
        if len(axes) < 2 and options.telling and (documents := self.of_words):
            spare = (*documents.telling, *documents.commonest)
            axes += documents.filled_up(options.first_words, spare)
        elif len(axes) < 2:
            axes += rows.usual(options.first_words, options.first_versions)
        kept = tuple(dict.fromkeys(axes))[:MOST_AXES]
        return _ordered(rows, kept, self._narrowing, options.order)

    @cached_property
    def words(self) -> tuple[str, ...]:
        """Those on the axes, which passages show marked."""
        axes = self.axes if self.of_words else ()
        return tuple(word.strip() for axis in axes for word in axis.split("+"))

    @cached_property
    def plotted(self) -> Plotted:
        return plotted(self.rows, self.axes, self._narrowing)

    @cached_property
    def picked(self) -> np.ndarray:
        """Places among the plotted rows."""
        if (picked := self.context.selection.picked) is None:
            return np.zeros(0, np.int64)
        return np.flatnonzero(self.plotted.holding(picked))

    def scope(self, key: str = "") -> str:
        """For a caption. `key` says what the figure's marks are."""
        rows, study = self.rows, self.rows.study
        what = counted(len(self.plotted.numbers), rows.noun)
        if isinstance(rows, OwnTable):
            return f"{what} of a loaded table. {key}".strip()
        what += f", each {DOCUMENTS[rows.kind]}" if isinstance(rows, Documents) else ""
        units = {rows.label(axis): self.plotted.unit_of(axis) for axis in self.axes}
        said = "; ".join(f"{label}: {unit}" for label, unit in units.items() if unit)
        said = f"{said}." if len(set(units.values())) > 1 else ""
        return " ".join(filter(None, [drawn_from(study, what), key, said, of_distance(study)]))

    @property
    def frame(self) -> Frame:
        return Frame(self.plotted, self.context.width)

    @property
    def obstacle(self) -> str:
        """Why nothing can be plotted; empty if something can."""
        is_by_speaker = isinstance(self.rows, Documents) and self.rows.kind == "speaker"
        if is_by_speaker and self.context.study.versions and not self.rows.names:
            return "No passage here has a speaker. Divide the work by section instead."
        if len(self.axes) < 2:
            return "This needs two or more axes. Tick more versions, or plot something else."
        if not len(self.plotted.numbers):
            return f"No {self.rows.noun} is left. Let go of a bound, or tick more versions."
        return ""


_shared = lru_cache(maxsize=2)(PlottedRows)


def plotted_rows(context: ViewContext, options: PlotOptions) -> PlottedRows:
    """The views of one page get the same."""
    return _shared(context, narrowed(options, PlotOptions))


def rows_to_draw(context: ViewContext, options: PlotOptions) -> PlottedRows:
    """Raises if there are none."""
    found = plotted_rows(context, options)
    if found.obstacle:
        raise HexaplaError(found.obstacle)
    return found
