"""The runs of words that a version repeats."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ....corpus.align.core.breaks import Mark
from ....corpus.languages.words import visible
from ...study.study import Study
from ...terms.tokens import Tokens
from ..form_index import form_index
from .collocates import stopped_forms
from .hits import Hits, kept_rows

MOST_PHRASES = 1000
# A longer repeat is shown by its first words.
_LONGEST = 24


class Phrase(NamedTuple):
    words: tuple[str, ...]
    occurrences: int


class _Repeats(NamedTuple):
    """All the runs of one length that occur more than once."""

    starts: np.ndarray
    kinds: np.ndarray  # equal runs have one number
    counts: np.ndarray  # by that number


@lru_cache(maxsize=8)
def recurrent_phrases(
    study: Study, version: str, hits: Hits | None, shortest: int, stop_words: bool
) -> list[Phrase]:
    """The commonest first. With hits, only those that hold one.

    A phrase that always goes on in the same way is given only in its longer form.
    """
    tokens = study.studies.tokens(study.corpus.version(version).language)
    content = np.append(0, np.cumsum(stop_words | ~stopped_forms(study, tokens)[tokens.numbers]))
    found = []
    for length, repeats, is_whole in _whole_repeats(study, tokens, version):
        if length >= shortest:
            starts, ends = repeats.starts, repeats.starts + length
            kept = is_whole[repeats.kinds] & (content[ends] > content[starts])
            kept &= _hold_a_hit(hits, starts, length) if hits else True
            kinds, first = np.unique(repeats.kinds[kept], return_index=True)
            found.append([repeats.counts[kinds], np.full(len(kinds), length), starts[kept][first]])
    counts, lengths, starts = np.hstack([np.zeros((3, 0), np.int64), *found])
    return [
        Phrase(_words(tokens, starts[at], lengths[at]), int(counts[at]))
        for at in np.lexsort((starts, -lengths, -counts))[:MOST_PHRASES]
    ]


def _hold_a_hit(hits: Hits, starts: np.ndarray, length: int) -> np.ndarray:
    """A whole one, and more than it."""
    following = np.searchsorted(hits.found.starts, starts)
    first, end = (side.take(following, mode="clip") for side in hits.found)
    return (first >= starts) & (end <= starts + length) & (end - first < length)


def _words(tokens: Tokens, start: int, length: int) -> tuple[str, ...]:
    return tuple(visible(tokens.forms[at]) for at in tokens.numbers[start : start + length])


def _whole_repeats(
    study: Study, tokens: Tokens, version: str
) -> Iterator[tuple[int, _Repeats, np.ndarray]]:
    """For each length its repeats, and whether each kind is more than part of a longer one."""
    words = form_index(tokens).spellings.of_form[tokens.numbers].astype(np.int64)
    goes_on = tokens.marks < Mark.STOP
    goes_on[tokens.row_starts[1:] - 1] = False
    is_kept = np.repeat(kept_rows(study, tokens, (version,)), np.diff(tokens.row_starts))
    own = _repeats(np.flatnonzero(is_kept), words[is_kept])
    for length in range(1, _LONGEST + 1):
        if not len(own.starts):
            return
        growing = goes_on[own.starts + length - 1]
        starts = own.starts[growing]
        longer = _repeats(starts, own.kinds[growing] * len(tokens.forms) + words[starts + length])
        is_whole = np.ones(len(own.counts), bool)
        for shift in (0, 1) if length < _LONGEST else (1,):
            parts = own.kinds[np.searchsorted(own.starts, longer.starts + shift)]
            is_whole[parts[own.counts[parts] == longer.counts[longer.kinds]]] = False
        yield length, own, is_whole
        own = longer


def _repeats(starts: np.ndarray, keys: np.ndarray) -> _Repeats:
    _, kinds, counts = np.unique(keys, return_inverse=True, return_counts=True)
    kept = counts[kinds] > 1
    return _Repeats(starts[kept], kinds[kept], counts)
