"""The form of each version as a whole: how much of it rhymes, how, and in what lines."""

from collections import Counter
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..study.study import Study
from .prosody import Verse, verse_of
from .rhymes import NO_RHYME
from .schemes import Commonest, commonest_metre, commonest_scheme

# The shares of rhymed lines from which verse is said to rhyme in places, and to rhyme.
PARTLY_RHYMED, RHYMED = 0.02, 0.45


class Form(NamedTuple):
    """Of the lines in the passages that are studied."""

    verse: Verse
    lines: np.ndarray
    rhymed: float  # the share of lines that have a partner
    fully_rhymed: float
    scheme: Commonest
    metre: Commonest
    lengths: dict[int, int]  # how many lines have each number of syllables
    per_base_line: float  # NaN unless both are in verse

    @property
    def is_prose(self) -> bool:
        return self.verse.is_prose

    @property
    def mean_length(self) -> float:
        total = sum(length * count for length, count in self.lengths.items())
        return total / sum(self.lengths.values()) if self.lengths else np.nan


def _per_base_line(study: Study, verse: Verse, base: Verse) -> float:
    """Counted where both have text, so that a selection is not taken for an abridgement."""
    if verse.is_prose or base.is_prose:
        return np.nan
    links = study.corpus.alignments[verse.version.id].links
    rendered = np.array([one for one in study.segments.tolist() if links[one].spans], np.int64)
    own, bases = (one.linked[one.lines_in(rendered)].sum() for one in (verse, base))
    return own / bases if bases else np.nan


def _form(study: Study, verse: Verse, base: Verse) -> Form:
    lines, prosody = verse.lines_in(study.segments), verse.prosody
    count = max(len(lines), 1)
    return Form(
        verse,
        lines,
        float((prosody.rhymes[lines] != NO_RHYME).sum() / count),
        float(prosody.full[lines].sum() / count),
        commonest_scheme(verse, lines),
        commonest_metre(verse, lines),
        Counter(filter(None, (prosody.syllables[at] for at in lines.tolist()))),
        _per_base_line(study, verse, base),
    )


@lru_cache(maxsize=2)
def forms_of(study: Study) -> list[Form]:
    """The base first, and then the versions that are ticked, in all languages."""
    corpus = study.corpus
    versions = [corpus.base, *(one for one in study.admitted if one is not corpus.base)]
    verses = [verse_of(corpus, version) for version in versions]
    return [_form(study, verse, verses[0]) for verse in verses]
