"""Each poem of the base beside its translations, and whether they keep its scheme."""

from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..study.study import Study
from .prosody import Verse
from .rhymes import NO_RHYME
from .schemes import (
    SONNET_LINES,
    UNRHYMED,
    by_stanza,
    commonest_scheme,
    lettered,
    scheme_of,
    written,
)
from .verse_forms import forms_of

_LEAST_RHYMED = 0.25  # of the lines of a poem that is called rhymed
_MOST_STRAYS = 8  # lines that may be aligned to a neighbouring poem
_LEAST_LINKED = 1 / 3  # of the lines of a poem that is taken for another's translation


class Keeping(StrEnum):
    SAME = "same scheme"
    STANZAS = "same within each stanza"
    PARTLY = "same in half or more"
    OTHER = "another scheme"
    DROPPED = "rhyme dropped"
    ADDED = "rhyme added"
    NEITHER = "little or no rhyme"


class Rendering(NamedTuple):
    lines: np.ndarray
    scheme: str
    keeping: Keeping


class Poem(NamedTuple):
    """A poem of the base, or a canto or a scene."""

    lines: np.ndarray
    segment: int  # its first
    scheme: str
    is_sonnet: bool
    renderings: dict[str, Rendering]  # by version, for those that have it in verse


def _rhymed(verse: Verse, lines: np.ndarray) -> float:
    return float(np.mean(verse.prosody.rhymes[lines] != NO_RHYME))


def _described(verse: Verse, lines: np.ndarray) -> str:
    if (share := _rhymed(verse, lines)) < _LEAST_RHYMED:
        return "a few rhymes" if share else "unrhymed"
    if len(lines) <= SONNET_LINES + 2:
        return written(verse, lines)
    name, share = commonest_scheme(verse, lines)
    return name if share > 0.9 else f"mostly {name}" if share > 0.5 else "various schemes"


def _pattern(letters: list[str]) -> list[str]:
    return lettered([NO_RHYME if one == UNRHYMED else one for one in letters])


def _keeping(base: Verse, original: np.ndarray, verse: Verse, lines: np.ndarray) -> Keeping:
    before, after = _rhymed(base, original), _rhymed(verse, lines)
    if min(before, after) < _LEAST_RHYMED:
        if abs(before - after) < _LEAST_RHYMED:
            return Keeping.NEITHER
        return Keeping.DROPPED if before > after else Keeping.ADDED
    if len(original) != len(lines):
        ones, others = commonest_scheme(base, original), commonest_scheme(verse, lines)
        shared = min(ones.share, others.share) if ones.name == others.name else 0
        return (
            Keeping.STANZAS if shared > 0.9 else Keeping.PARTLY if shared >= 0.5 else Keeping.OTHER
        )
    theirs, own = scheme_of(base, original), scheme_of(verse, lines)
    if theirs == own:
        return Keeping.SAME
    kept = start = 0
    for size in _stanza_sizes(base, original):
        stanza, start = slice(start, start + size), start + size
        kept += size * (_pattern(theirs[stanza]) == _pattern(own[stanza]))
    if kept == len(lines):
        return Keeping.STANZAS
    return Keeping.PARTLY if 2 * kept >= len(lines) else Keeping.OTHER


def _stanza_sizes(base: Verse, lines: np.ndarray) -> list[int]:
    """A poem that is printed in one piece is compared by quatrains, and a sonnet by its parts."""
    sizes = [len(stanza) for stanza in by_stanza(base, lines)]
    if len(sizes) > 1:
        return sizes
    if len(lines) == SONNET_LINES:
        return [4, 4, 6]
    return [min(4, len(lines) - start) for start in range(0, len(lines), 4)]


def _lines_by_poem(verse: Verse, poem_at: np.ndarray) -> dict[int, np.ndarray]:
    """By the base's poem. A version's own poem stays whole, though some lines are misaligned."""
    owners = poem_at[verse.segments]
    for lines in np.split(np.arange(len(owners)), np.flatnonzero(np.diff(verse.poems)) + 1):
        linked = owners[lines[verse.linked[lines]]]
        if len(linked) < _LEAST_LINKED * len(lines):
            owners[lines] = -1
            continue
        poems, counts = np.unique(linked, return_counts=True)
        if len(linked) - counts.max() <= min(0.3 * len(linked), _MOST_STRAYS):
            owners[lines] = poems[counts.argmax()]
    return {poem: np.flatnonzero(owners == poem) for poem in np.unique(owners).tolist()}


def _poem_of_each_segment(study: Study, base: Verse) -> np.ndarray:
    """A segment that holds no line belongs with the line before it."""
    poems = np.zeros(len(study.corpus.segments), np.int64)
    poems[base.segments] = base.poems
    return np.maximum.accumulate(poems)


def _rendered_part(base: Verse, lines: np.ndarray, rendered: np.ndarray) -> np.ndarray:
    """A poem without a title stands under the one before it, and a selection may lack it."""
    stanzas = by_stanza(base, lines)
    having = [at for at, own in enumerate(stanzas) if rendered[base.segments[own]].mean() > 0.5]
    part = np.concatenate(stanzas[having[0] : having[-1] + 1]) if having else lines
    return part if len(part) < 0.7 * len(lines) else lines


@lru_cache(maxsize=2)
def poems_of(study: Study) -> dict[int, Poem]:
    """By their numbers, the poems with a passage that is studied. Empty if the base is prose."""
    first, *others = forms_of(study)
    base = first.verse
    if base.is_prose:
        return {}
    poem_at = _poem_of_each_segment(study, base)
    verses = [form.verse for form in others if not form.is_prose]
    found = [_lines_by_poem(verse, poem_at) for verse in verses]
    rendered = np.zeros(len(poem_at), bool)
    for verse in verses:
        rendered[verse.segments[verse.linked]] = True
    poems = {}
    for number in np.unique(base.poems[first.lines]).tolist():
        original = _rendered_part(base, np.flatnonzero(base.poems == number), rendered)
        renderings = {
            verse.version.id: Rendering(
                lines, _described(verse, lines), _keeping(base, original, verse, lines)
            )
            for verse, own in zip(verses, found, strict=True)
            if (lines := own.get(number)) is not None and 3 * len(lines) >= len(original)
        }
        segment = int(base.segments[original[0]])
        is_sonnet = len(original) == SONNET_LINES and _rhymed(base, original) > 0.5
        poems[number] = Poem(original, segment, _described(base, original), is_sonnet, renderings)
    return poems
