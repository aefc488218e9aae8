"""What a scatter plot can set against what: measures, fields and words, of versions or passages."""

from collections.abc import Callable
from functools import lru_cache, partial

import numpy as np

from .....textproc.read.courses import LOCAL_TRAITS, Course, word_course
from .....textproc.study.study import Study
from .....textproc.study.study_sections import sections
from .....textproc.translators import facts
from .....textproc.words.occurrences import occurrences
from .....viz.translators.scatter_plot import Variable
from ....views.context import ViewContext
from ...common.followed_measure import course_of_measure

# By name. Each is worked out only when it is chosen.
Variables = dict[str, Callable[[], Variable]]
PLACE = "Place in the work"


def _of_kinds(title: str, names: list[str], *, in_order: bool = False) -> Variable:
    kinds = tuple(filter(None, dict.fromkeys(names) if in_order else sorted(set(names))))
    numbers = {kind: at for at, kind in enumerate(kinds)}
    return Variable(title, np.array([numbers.get(name, np.nan) for name in names]), kinds=kinds)


def _of_numbers(title: str, values: np.ndarray) -> Variable:
    known = values[np.isfinite(values)]
    is_whole = bool((known == known.round()).all())
    return Variable(title, values, "{:.0f}" if is_whole else "{:.2f}")


def of_versions(context: ViewContext) -> Variables:
    """By `study.admitted`. Measures are missing outside the language that is compared."""
    study, versions = context.study, context.study.admitted
    years = np.array([np.nan if one.year is None else one.year for one in versions], float)
    numbers = facts.numbers(study) | ({"Year": years} if np.isfinite(years).any() else {})
    fields = {name: own for name, own in facts.fields(versions).items() if name not in numbers}
    return {name: partial(_of_numbers, name, own) for name, own in numbers.items()} | {
        name: partial(_of_kinds, name, own) for name, own in fields.items()
    }


def _pooled(context: ViewContext, title: str) -> Variable:
    course = course_of_measure(context, title)
    return Variable(title, course.pooled, course.written)


def of_passages(context: ViewContext) -> Variables:
    """By the study's rows. A measure takes the compared versions together."""
    study, found = context.study, {}
    if not context.obstacle:
        found[context.measure_name] = partial(_of_numbers, context.measure_name, context.variation)
    words = study.words[study.segments]
    found["Words"] = partial(Variable, "Words", np.where(words > 0, words, np.nan), "{:.0f}")
    found |= {title: partial(_pooled, context, title) for title in LOCAL_TRAITS}
    found[PLACE] = partial(_of_numbers, PLACE, study.segments + 1.0)
    numbers, names = sections(study)
    found["section"] = lambda: _of_kinds("section", [names[at] for at in numbers], in_order=True)
    if study.corpus.speakers:
        segments = study.corpus.segments
        found["speaker"] = lambda: _of_kinds(
            "speaker", [segments[n].speaker for n in study.segments]
        )
    return found


@lru_cache(maxsize=4)
def _course(study: Study, word: str, all_forms: bool) -> Course:
    found = occurrences(study.matrix.tokens, word, all_forms)
    return word_course(study, word, found, study.versions)


def has_word(study: Study, word: str, all_forms: bool) -> bool:
    found = occurrences(study.matrix.tokens, word, all_forms)
    return len(found.among(list(study.columns), study.segments)) > 0


def of_word(study: Study, word: str, *, all_forms: bool, by_version: bool, rate: bool) -> Variable:
    """In the compared versions. A passage's count is the sum of theirs."""
    course = _course(study, word, all_forms)
    assert course.uses is not None
    axis = 0 if by_version else 1
    words = course.words.sum(axis=axis, dtype=float)
    uses = np.where(words > 0, course.uses.sum(axis=axis, dtype=float), np.nan)
    values = 1000 * uses / np.maximum(words, 1) if rate else uses
    if by_version:
        values = np.append(values, np.nan)[[study.columns.get(v.id, -1) for v in study.admitted]]
    title = f"“{word}” in 1,000 words" if rate else f"Uses of “{word}”"
    return Variable(title, values, "{:.1f}" if rate else "{:.0f}")
