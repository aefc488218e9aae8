"""A visitor's state together with its measures: what every page is drawn from."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from operator import attrgetter
from typing import Any, TypeVar

from ...corpus.errors import HexaplaError
from ...corpus.model import Corpus, Version
from ...corpus.passages.citation_search import Certainty, Finding, look_up
from ...textproc.study.study import Studies, Study
from ...textproc.terms.word_search import Found, find
from ...viz.core.marks import VersionMark
from ..projects.project_list import OpenProject
from ..views.context import ViewContext
from ..views.page_layout import THROUGH_PAGE, figure_width, workspace_width
from ..views.selection import Selection
from ..views.view_options import options_of
from .plotted_rows import PlotOptions, PlottedRows, plotted_rows
from .selected_words import SelectedWords, selected_words
from .state import Display, State

Options = TypeVar("Options")

# The workspaces that mark differences in a passage.
_MARKING = ("read", "compare")


@dataclass(frozen=True, eq=False)
class Session:
    opened: OpenProject
    state: State
    key: str  # of the project, in addresses
    room: tuple[float, float] | None = None  # the width and height of a dashboard's panel

    @property
    def studies(self) -> Studies:
        return self.opened.studies

    @property
    def corpus(self) -> Corpus:
        return self.studies.corpus

    @property
    def selection(self) -> Selection:
        return self.state.selection

    @property
    def display(self) -> Display:
        return self.state.display

    @property
    def width(self) -> int:
        """Of the workspace, in pixels."""
        return workspace_width(self.display.page_width)

    @property
    def measuring(self) -> bool:
        """The Corpus workspace measures nothing, so that an edit need not wait for that."""
        return self.display.workspace != "corpus"

    @cached_property
    def study(self) -> Study:
        return self.studies.study(self.state.settings)

    @cached_property
    def context(self) -> ViewContext:
        """What the views of the open page are given."""
        if self.room:
            width, height = self.room
            return ViewContext(self.study, self.selection, width, wait=False, height=height)
        width = figure_width(self.display.workspace, self.state.page, self.display.page_width)
        return ViewContext(self.study, self.selection, width, wait=False)

    def options(self, kind: type[Options], view: str = "") -> Options:
        """A view's options as this visitor has set them."""
        declared = options_of(kind)
        kept = {name: own.kept_in for name, own in declared.items() if own.kept_in}
        found: Any = kind(**{name: attrgetter(place)(self.state) for name, place in kept.items()})
        texts = {name: text for owner, name, text in self.state.view_options if owner == view}
        for name in filter(texts.__contains__, declared):
            # A link may be older than the view, and a choice may have gone with a filter.
            with suppress(HexaplaError):
                value = declared[name].checked(texts[name], self.context, found)
                found = replace(found, **{name: value})
        return found

    @property
    def row(self) -> int | None:
        return self.context.row

    @property
    def segment(self) -> int:
        return self.context.segment

    @property
    def marks(self) -> dict[str, VersionMark]:
        return self.context.marks

    @property
    def bilingual(self) -> bool:
        """One original and one translation, which leaves nothing to measure."""
        return len(self.corpus.versions) == len(self.corpus.languages) == 2

    @property
    def old_spellers(self) -> list[Version]:
        """The versions of the compared language that are in old spelling."""
        names = self.studies.vocabulary(self.study.settings.language).in_old_spelling
        return [self.corpus.version(name) for name in names]

    @property
    def in_columns(self) -> bool:
        """A bilingual corpus opens in columns, and leaves them for the layout `single`."""
        layout = self.display.layout
        return layout == "columns" or (self.bilingual and layout == "passage")

    @property
    def by_sense(self) -> bool:
        """Whether Read is open, and ranks by differences of sense."""
        return (self.display.workspace, self.display.ranking) == ("read", "sense")

    @cached_property
    def reference(self) -> Version | None:
        """The version that differences are marked against."""
        name = self.display.reference
        if name == "" or self.display.workspace not in _MARKING or len(self.study.versions) < 2:
            return None
        if name is None and (self.by_sense or self.state.page == THROUGH_PAGE):
            return None
        is_compared = name in self.study.columns
        return self.corpus.version(name) if name and is_compared else self.context.typical

    @cached_property
    def cited(self) -> Finding:
        """What the search names, if it is taken as a citation."""
        return look_up(self.corpus, self.display.query, self.selection.segment)

    @property
    def words_sought(self) -> str:
        """The search, unless it can only be a citation."""
        is_citation = self.cited.segments and self.cited.certainty is Certainty.SURE
        return "" if is_citation else self.display.query

    @property
    def has_hits(self) -> bool:
        return any(found.hits for found in self.found.values())

    def asked_lines(self, segment: int, version: Version) -> range:
        cited = self.cited
        return (
            cited.lines if cited.version == version.id and segment in cited.segments else range(0)
        )

    @cached_property
    def found(self) -> dict[str, Found]:
        """What the search finds, by language."""
        query = self.words_sought
        languages = self.corpus.languages if query else ()
        return {language: find(self.studies.tokens(language), query) for language in languages}

    @cached_property
    def plotted(self) -> PlottedRows:
        return plotted_rows(self.context, self.options(PlotOptions))

    @property
    def selected_words(self) -> SelectedWords:
        own = self.state.words
        return selected_words(self.study, self.selection.words, own.all_forms, own.reverse)

    @property
    def word_study(self) -> Study:
        """Lists of words have their own say on stop words."""
        return self.context.with_stop_words(self.state.words.stop_words)
