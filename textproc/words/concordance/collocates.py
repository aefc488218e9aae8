"""The words that stand near the hits more often than chance would put them there."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ....corpus.languages.words import visible
from ...study.study import Study
from ...terms.tokens import Tokens
from ..form_index import form_index
from .hits import Hits, kept_rows
from .query_matches import rows_at
from .significance import LEAST_PASSAGES, critical_value

_LEAST_COUNT = 2


class Collocate(NamedTuple):
    word: str
    count_near: int
    before: int  # of those, how many stand before a hit
    total: int  # in the whole version
    expected: float
    log_likelihood: float
    log_dice: float
    pmi: float
    sure: bool


def covered(size: int, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """For each token, whether it lies in one of the stretches."""
    steps = np.bincount(starts, minlength=size + 1) - np.bincount(ends, minlength=size + 1)
    return np.cumsum(steps[:size]) > 0


def stopped_forms(study: Study, tokens: Tokens) -> np.ndarray:
    stop_words = study.studies.vocabulary(tokens.language).stop_words
    return np.array([word in stop_words for word in tokens.plain], bool)


@lru_cache(maxsize=8)
def collocates(
    study: Study, hits: Hits, reach: int, by_lemma: bool, stop_words: bool
) -> list[Collocate]:
    """In one version. A token counts once, however many hits it is near (Evert 2008)."""
    from nltk.metrics import BigramAssocMeasures as Measures

    tokens, index, (starts, ends) = hits.tokens, form_index(hits.tokens), hits.found
    groups, size = (index.lemmas if by_lemma else index.spellings).of_form, len(tokens.numbers)
    is_kept = kept_rows(study, tokens, tuple(hits.by_version))
    others = np.repeat(is_kept, np.diff(tokens.row_starts)) & ~covered(size, starts, ends)
    firsts = np.maximum(starts - reach, tokens.row_starts[hits.rows])
    lasts = np.minimum(ends + reach, tokens.row_starts[hits.rows + 1])
    places = np.flatnonzero(others & covered(size, firsts, lasts))
    forms, width = tokens.numbers[places], int(groups.max()) + 1
    near = np.bincount(groups[forms], minlength=width)
    totals = np.bincount(groups[tokens.numbers[others]], minlength=width)
    before = np.bincount(groups[forms], covered(size, firsts, starts)[places], width)
    pairs = np.unique(rows_at(tokens, places) * width + groups[forms])
    passages = np.bincount(pairs % width, minlength=width)
    stopped = np.bincount(groups[forms], stopped_forms(study, tokens)[forms], width)
    # A headword is shown in the form that it has most often here.
    usual = np.zeros(width, np.int64)
    rising = np.argsort(np.bincount(forms, minlength=len(groups)), kind="stable")
    usual[groups[rising]] = rising
    window, total = len(places), int(others.sum())
    critical, found = critical_value(int(np.count_nonzero(totals >= _LEAST_COUNT))), []
    wanted = (near >= _LEAST_COUNT) & (near * total > totals * window)
    for at in np.flatnonzero(wanted & (stop_words | (2 * stopped < near))).tolist():
        count, own = int(near[at]), int(totals[at])
        likelihood = Measures.likelihood_ratio(count, (window, own), total)
        found.append(
            Collocate(
                visible(tokens.forms[usual[at]]),
                count,
                int(before[at]),
                own,
                own * window / total,
                likelihood,
                14 + math.log2(Measures.dice(count, (len(hits), own), total)),
                Measures.pmi(count, (window, own), total),
                bool(likelihood > critical and passages[at] >= LEAST_PASSAGES),
            )
        )
    return found
