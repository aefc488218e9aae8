"""All that a view is given besides its own options."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import TypeVar

import numpy as np

from ...corpus.errors import HexaplaError
from ...corpus.languages.language_codes import language_name
from ...corpus.model import Corpus, Version
from ...corpus.passages.passage_names import passage_names
from ...textproc.study.study import Study
from ...viz.core.axes import WorkAxis
from ...viz.core.colours import PALETTE, version_colours
from ...viz.core.marks import SegmentMark, VersionMark
from .background import PendingError, in_background
from .selection import Selection

Found = TypeVar("Found")

_LOWEST_FIGURE = 170


@lru_cache(maxsize=4)
def work_axis(study: Study, left: float, width: float) -> WorkAxis:
    """Kept from click to click, as it does not depend on the selection."""
    corpus = study.corpus
    return WorkAxis(
        corpus.segments, study.segments, study.sure_viv, left, width, passage_names(corpus)
    )


@dataclass(frozen=True, eq=False)
class ViewContext:
    """The study and the selection that a view draws, and the room that it has.

    It is the first argument of a view's function. The app, `figure` and the report make it.

    Args:
        study: The corpus with the chosen language, filters and settings. `study.versions` are
            the versions that are compared, and `study.segments` the numbers of the passages.
        selection: The open passage (`segment`), and the selected `versions` and `words`.
        width: The room for the figure, in pixels.
        wait: Whether slow work is waited for. A page does not wait, but asks again.
        height: The room from top to bottom in a panel of the dashboard, and otherwise None. A
            figure that is taller is scrolled.

    Examples:
        >>> def open_passage(context, options):
        ...     name = context.passage_name(context.segment)
        ...     return Result("The open passage", f"{name} is open.")
    """

    study: Study
    selection: Selection = field(default_factory=Selection)
    width: float = 680
    wait: bool = True
    height: float | None = None

    @property
    def corpus(self) -> Corpus:
        """The whole corpus, whatever the filters."""
        return self.study.corpus

    def slowly(self, work: Callable[..., Found], *arguments: Hashable) -> Found:
        """Do slow work without holding up the page.

        Args:
            work: A function at the top level of its module. It must not return None.
            *arguments: Its arguments, such as the study. They must be hashable.

        Returns:
            What `work` returns.

        Raises:
            PendingError: On a page, until the work is done. Let it pass: the page then says that
                it is working, and calls the view again.
        """
        found = work(*arguments) if self.wait else in_background(work, *arguments)
        if found is None:
            raise PendingError
        return found

    def tall(self, usual: float) -> float:
        """The height for a figure that can have any: that of its panel, or else `usual`."""
        return usual if self.height is None else max(self.height, _LOWEST_FIGURE)

    def with_stop_words(self, kept: bool) -> Study:
        """The study with or without its stop words, for a view that has its own say on them."""
        settings = self.study.settings
        terms = replace(settings.terms, stop_words=kept)
        return self.study.studies.study(replace(settings, terms=terms))

    def passage_name(self, segment: int) -> str:
        """A passage as a scholar cites it, given its number in the corpus."""
        return passage_names(self.corpus)[segment]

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
        """The open passage's number in the corpus. If none is selected, the most disputed's."""
        assert self.row is not None
        return int(self.study.segments[self.row])

    @property
    def paired(self) -> bool:
        """Two versions have equal Eddy by construction, so their distance is shown instead."""
        return len(self.study.versions) == 2

    @property
    def measure_name(self) -> str:
        """What `variation` holds."""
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

    def need_measures(self) -> None:
        """Raise a HexaplaError that says why, unless two or more versions can be compared."""
        if self.obstacle:
            raise HexaplaError(self.obstacle)

    def need_a_version(self) -> None:
        """Raise a HexaplaError that says why, if the filters leave no version."""
        if not self.study.versions:
            raise HexaplaError("No version of this language is ticked. Tick one in the sidebar.")

    @cached_property
    def marks(self) -> dict[str, VersionMark]:
        """By id, each version's `label` and `colour`, and whether it is `chosen`."""
        chosen = self.selection.versions
        study, languages = self.study, self.corpus.languages
        # Among many versions, as many of those at hand have a colour as the palette allows.
        at_hand = (
            [version.id for version in study.admitted],
            languages[study.settings.language],
            list(study.columns),
        )
        coloured = next((names for names in at_hand if len(names) <= len(PALETTE)), ())
        every = [name for names in languages.values() for name in names]
        colours = version_colours(every, (*coloured, *chosen))
        some_chosen = any(name in self.study.columns for name in chosen)
        return {
            version.id: VersionMark(
                version.id,
                version.label,
                colours[version.id],
                chosen=version.id in chosen,
                faded=some_chosen and version.id not in chosen,
            )
            for version in self.corpus.versions
        }

    @cached_property
    def column_marks(self) -> list[VersionMark]:
        """The marks of `study.versions`, in their order."""
        return [self.marks[version.id] for version in self.study.versions]

    @property
    def labels(self) -> list[str]:
        """The names of `study.versions`, in their order."""
        return [version.label for version in self.study.versions]

    def segment_mark(self, row: int) -> SegmentMark:
        """A passage's name, and the attributes that make a click open it."""
        number = int(self.study.segments[row])
        return SegmentMark(number, self.passage_name(number), row == self.row)

    @cached_property
    def typical(self) -> Version:
        """The base if it is compared, and otherwise the version that is nearest to all."""
        study = self.study
        if self.corpus.base_id in study.columns or not study.versions:
            return self.corpus.base
        return study.versions[int(np.nan_to_num(study.variation.mean_eddy, nan=np.inf).argmin())]

    @property
    def chosen_columns(self) -> list[int]:
        """The places of the selected versions among `study.versions`."""
        columns = self.study.columns
        return [columns[name] for name in self.selection.versions if name in columns]

    @property
    def leading_column(self) -> int:
        """For a view of one version: the first that is selected, or else the typical one."""
        return [*self.chosen_columns, self.study.columns.get(self.typical.id, 0)][0]
