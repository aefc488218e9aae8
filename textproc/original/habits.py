"""The words that a translator adds, or leaves out, again and again."""

from collections import Counter
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.stats import binom

from ..study.study import Study
from ..terms.term_matrix import TermMatrix, TermSettings
from .change_ranking import Question, answering
from .changes import Change

_LEAST = 2
# A word counts as a habit if a word of that frequency is so seldom changed as often by chance.
_CHANCE = 0.05
_CONTENT = TermSettings(stop_words=False, accents=False)


class Habit(NamedTuple):
    word: str
    changed: int  # how often it stands in a change
    uses: int  # in the passages that the version has


def _matrix(study: Study, version: str, kind: str) -> tuple[TermMatrix, str]:
    """That of the side on which such changes stand, with that side's id."""
    name = study.corpus.base_id if kind == "omitted" else version
    return study.studies.matrix(study.corpus.version(name).language, _CONTENT), name


def terms_in(study: Study, change: Change) -> list[str]:
    """Its words without stop words, each as the habits spell it."""
    matrix, name = _matrix(study, change.version, change.kind)
    words = matrix.tokens.splitters[name].words(change.words)
    terms = (matrix.terms_by_form.get(word, -1) for word in words)
    return [matrix.labels[term] for term in terms if term >= 0]


@lru_cache(maxsize=8)
def habits(study: Study, version: str, kind: str) -> list[Habit]:
    """The most often changed first. Whole passages say nothing of single words."""
    changes = answering(study, version, Question(kind, "phrases"))
    changed = Counter(term for change in changes for term in terms_in(study, change))
    if not changed:
        return []
    matrix, name = _matrix(study, version, kind)
    own = study.studies.tokens(study.corpus.version(version).language)
    segments = study.segments[own.measured[own.places[version], study.segments]]
    uses = matrix.by_version(np.array([matrix.tokens.places[name]]), segments).toarray()[0]
    rate = min(changed.total() / max(int(uses.sum()), 1), 1)
    found = [
        Habit(word, count, max(int(uses[matrix.terms_by_label[word]]), count))
        for word, count in changed.items()
        if count >= _LEAST
    ]
    chances = binom.sf([one.changed - 1 for one in found], [one.uses for one in found], rate)
    found = [
        one for one, chance in zip(found, np.atleast_1d(chances), strict=True) if chance < _CHANCE
    ]
    return sorted(found, key=lambda one: (-one.changed, one.uses, one.word))
