"""A visitor's state together with its measures: what every view draws from."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from ...corpus.languages.language_codes import language_name
from ...corpus.model import Corpus, Version
from ...corpus.passages.citation_search import Certainty, Finding, look_up
from ...corpus.passages.passage_names import passage_names
from ...textproc.study.study import Studies, Study
from ...textproc.terms.word_search import Found, find
from ...viz.core.axes import WorkAxis
from ...viz.core.colours import GREY, version_colours
from ...viz.core.marks import SegmentMark, VersionMark
from ..projects.project_list import Opened
from .plotted_rows import PlottedRows
from .selected_words import SelectedWords
from .state import Display, Selection, State
from .workspace_states import WordsState, WorkspaceState

_SIDEBAR = 232
# The workspaces that mark differences in a passage.
_MARKING = ("read", "compare")


@lru_cache(maxsize=4)
def work_axis(study: Study, left: float, width: float) -> WorkAxis:
    """Kept from click to click, as it does not depend on the selection."""
    corpus = study.corpus
    return WorkAxis(
        corpus.segments, study.segments, study.sure_viv, left, width, passage_names(corpus)
    )


@dataclass(frozen=True, eq=False)
class Session:
    opened: Opened
    state: State
    key: str  # of the project, in addresses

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
        return max(self.display.page_width, 1100) - _SIDEBAR

    @property
    def views_width(self) -> float:
        """Of a figure on a page that has the passage in its margin."""
        return 0.7 * self.width - 58

    @property
    def measuring(self) -> bool:
        """The Corpus workspace measures nothing, so that an edit need not wait for that."""
        return self.display.workspace != "corpus"

    @cached_property
    def study(self) -> Study:
        return self.studies.study(self.state.settings)

    @cached_property
    def row(self) -> int | None:
        """The open passage's row in the study; None only if no passage passes the filters."""
        study, segment = self.study, self.selection.segment
        if segment is not None and (row := study.row(segment)) is not None:
            return row
        if len(study.ranking):
            return int(study.ranking[0])
        return 0 if len(study.segments) else None

    @property
    def segment(self) -> int:
        assert self.row is not None
        return int(self.study.segments[self.row])

    @property
    def paired(self) -> bool:
        """Two versions have equal Eddy by construction, so their distance is shown instead."""
        return len(self.study.versions) == 2

    @property
    def bilingual(self) -> bool:
        """One original and one translation, which leaves nothing to measure."""
        return len(self.corpus.versions) == len(self.corpus.languages) == 2

    @property
    def in_columns(self) -> bool:
        """A bilingual corpus opens in columns, and leaves them for the layout `single`."""
        layout = self.display.layout
        return layout == "columns" or (self.bilingual and layout == "passage")

    @property
    def measure_name(self) -> str:
        return "Distance" if self.paired else "Viv"

    @cached_property
    def variation(self) -> np.ndarray:
        """By row: Viv without doubtful links, or the distance of a pair."""
        return self.study.sure_viv * (2 if self.paired else 1)

    @cached_property
    def obstacle(self) -> str:
        """Why nothing can be measured, and what to do; empty if something can."""
        language = self.study.settings.language
        name = language_name(language)
        if len(self.corpus.languages[language]) == 1:
            return (
                f"Measures compare versions of one language, and there is only one in {name}. "
                "You can still read it beside the others."
            )
        if len(self.study.versions) < 2:
            return f"Measures need two or more versions in {name}. Tick more in the sidebar."
        if not len(self.study.ranking):
            return "No passage here has sure text in two versions. See the notes on the import."
        return ""

    @cached_property
    def marks(self) -> dict[str, VersionMark]:
        """For every version of the corpus."""
        chosen = self.selection.versions
        group = self.corpus.languages[self.study.settings.language]
        colours = version_colours(group, chosen)
        some_chosen = any(name in self.study.columns for name in chosen)
        return {
            version.id: VersionMark(
                version.id,
                version.label,
                colours.get(version.id, GREY),
                chosen=version.id in chosen,
                faded=some_chosen and version.id not in chosen,
            )
            for version in self.corpus.versions
        }

    @cached_property
    def column_marks(self) -> list[VersionMark]:
        return [self.marks[version.id] for version in self.study.versions]

    def segment_mark(self, row: int) -> SegmentMark:
        number = int(self.study.segments[row])
        return SegmentMark(number, passage_names(self.corpus)[number], row == self.row)

    @cached_property
    def typical(self) -> Version:
        """The base if it is compared, and otherwise the version that is nearest to all."""
        study = self.study
        if self.corpus.base_id in study.columns or not study.versions:
            return self.corpus.base
        return study.versions[int(np.nan_to_num(study.variation.mean_eddy, nan=np.inf).argmin())]

    @cached_property
    def reference(self) -> Version | None:
        """The version that differences are marked against."""
        name = self.display.reference
        if name == "" or self.display.workspace not in _MARKING or len(self.study.versions) < 2:
            return None
        return self.corpus.version(name) if name and name in self.study.columns else self.typical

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

    @property
    def wordwork(self) -> WordsState:
        return self.state.wordwork

    @property
    def work(self) -> WorkspaceState:
        return self.state.work

    @cached_property
    def plotted(self) -> PlottedRows:
        work = self.state.patternwork
        study = self.word_study if work.subject == "terms" else self.study
        return PlottedRows(study, work, self.selection)

    @cached_property
    def selected_words(self) -> SelectedWords:
        work = self.wordwork
        return SelectedWords(self.study, self.selection.words, work.all_forms, work.reverse)

    @cached_property
    def word_study(self) -> Study:
        """Word views have their own say on stop words."""
        terms = replace(self.state.settings.terms, stop_words=self.wordwork.stop_words)
        return self.studies.study(replace(self.state.settings, terms=terms))

    @cached_property
    def axis_rows(self) -> list[int]:
        """The passages that Compare plots: the open one, those pinned or brushed, and others."""
        assert self.row is not None
        study, count = self.study, self.display.axis_count
        held = (*self.selection.pinned, *(segment for segment, *_ in self.selection.brushes))
        rows = [self.row, *(row for row in map(study.row, held) if row is not None)]
        if self.display.axes == "disputed":
            rows += study.ranking[:count].tolist()
        elif self.display.axes == "near":
            rows += range(self.row // count * count, len(study.segments))[:count]
        kept = len(set(rows[: 1 + len(held)]))
        return sorted(list(dict.fromkeys(rows))[: max(count, kept)])
