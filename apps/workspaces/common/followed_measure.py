"""The measure or the word that a view follows through the work."""

from dataclasses import dataclass
from functools import lru_cache

from ....corpus.errors import HexaplaError
from ....textproc.read.courses import (
    SHARE_TALLIED,
    Course,
    measure_course,
    measures_of,
    word_course,
)
from ....textproc.study.study import Study
from ...session.selected_words import SelectedWords
from ...views.background import PendingError
from ...views.caption_phrases import drawn_from, of_distance
from ...views.context import ViewContext
from ...views.finding_phrases import counted
from ...views.view_options import Need, option

WORD = "word"
_USUAL = "Variety"


def _measures(context: ViewContext, options: object) -> dict[str, str]:
    word = {WORD: f"“{context.selection.words[-1]}”"} if context.selection.words else {}
    return word | {title: title for title in measures_of(context.study)}


def measure_in_force(context: ViewContext, options: "MeasureOptions") -> str:
    return options.measure or (WORD if context.selection.words else _USUAL)


def all_forms_option(needs: Need) -> bool:
    return option(True, "All its forms", needs=needs, kept_in="words.all_forms")


@dataclass(frozen=True)
class MeasureOptions:
    measure: str = option("", choices=_measures, tip="By default the selected word, or Variety")
    all_forms: bool = all_forms_option(
        Need("a word", lambda context, options: measure_in_force(context, options) == WORD)
    )


def course_of_measure(context: ViewContext, title: str) -> Course:
    """On a page, raise PendingError until every version is counted."""
    context.need_a_version()
    try:
        return context.slowly(measure_course, context.study, title)
    except PendingError:
        raise PendingError("Measuring each version…", SHARE_TALLIED.get(context.study, 0)) from None


@lru_cache(maxsize=4)
def _of_word(study: Study, word: str, all_forms: bool) -> Course:
    """In the compared language if that has it, and otherwise in the first that does."""
    selected = SelectedWords(study, (word,), all_forms, reverse_asked=True)
    if not len(selected.found):
        raise HexaplaError(
            f"“{word}” is in none of the versions and passages that are kept. Type another word, "
            "or choose a measure. A star stands for any letters."
        )
    return word_course(study, word, selected.found, selected.versions_in(selected.language))


def followed_course(context: ViewContext, options: MeasureOptions) -> Course:
    title = measure_in_force(context, options)
    if title != WORD:
        return course_of_measure(context, title)
    return _of_word(context.study, context.selection.words[-1], options.all_forms)


def scope_of_course(context: ViewContext, course: Course, options: MeasureOptions, cut: str) -> str:
    """For a caption. `cut` counts the stretches."""
    if course.uses is None:
        scope = drawn_from(context.study, cut, course.versions)
        return f"{scope} {of_distance(context.study)}" if "Eddy" in course.title else scope
    uses = f"{counted(int(course.uses.sum()), 'occurrence')} of {course.title}"
    forms = " (in any form)" * options.all_forms
    return drawn_from(context.study, f"{uses}{forms} over {cut}", course.versions)
