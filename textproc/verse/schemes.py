"""Rhyme schemes in letters, and the names of schemes and metres."""

import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import numpy as np

from .prosody import Verse
from .rhymes import NO_RHYME

UNRHYMED, COUPLETS, TERZA_RIMA = "x", "couplets", "terza rima"
SONNET_LINES = 14
_LETTERS = "abcdefghijklmnopqrstuvwyz"
_LENGTHS = (
    "monometer",
    "dimeter",
    "trimeter",
    "tetrameter",
    "pentameter",
    "hexameter",
    "heptameter",
)
_FEET = {
    "iambic": r"(?:-\+|\+--\+)(?:-\+|\+--\+)*-?",
    "trochaic": r"(?:\+-)+\+?",
    "dactylic": r"(?:\+--)+\+-?|\+--?\+--?\+--?\+--?\+--\+-",
    "anapaestic": r"--?\+(?:--\+)+-?",
}


class Commonest(NamedTuple):
    name: str = ""
    share: float = 0.0  # of the lines


def lettered(rhymes: Sequence[Hashable]) -> list[str]:
    """From a on, with x for a line that has no rhyme."""
    letters: dict[Hashable, str] = {}
    for rhyme in rhymes:
        if rhyme != NO_RHYME and rhyme not in letters:
            turn, at = divmod(len(letters), len(_LETTERS))
            letters[rhyme] = _LETTERS[at] + "′" * turn
    return [letters.get(rhyme, UNRHYMED) for rhyme in rhymes]


def scheme_of(verse: Verse, lines: np.ndarray) -> list[str]:
    """Outside a sonnet, a sound that a later stanza happens to use again is a new rhyme."""
    rhymes = verse.prosody.rhymes[lines].tolist()
    if len(lines) == SONNET_LINES:
        return lettered(rhymes)
    parts = list(zip(rhymes, verse.stanzas[lines].tolist(), strict=True))
    whole = {NO_RHYME} | {part[0] for part, count in Counter(parts).items() if count == 1}
    return lettered([part[0] if part[0] in whole else part for part in parts])


def by_stanza(verse: Verse, lines: np.ndarray) -> list[np.ndarray]:
    return np.split(lines, np.flatnonzero(np.diff(verse.stanzas[lines])) + 1)


def written(verse: Verse, lines: np.ndarray) -> str:
    """Such as "abba abba ccd ede"."""
    marks = zip(verse.stanzas[lines].tolist(), scheme_of(verse, lines), strict=True)
    return " ".join("".join(one for _, one in own) for _, own in groupby(marks, lambda one: one[0]))


def _closed_runs(rhymes: list[int]) -> Iterator[list[int]]:
    """The shortest runs of lines out of which no rhyme reaches."""
    last = {rhyme: at for at, rhyme in enumerate(rhymes) if rhyme != NO_RHYME}
    start = reach = 0
    for at, rhyme in enumerate(rhymes):
        reach = max(reach, last.get(rhyme, at))
        if at == reach:
            yield rhymes[start : at + 1]
            start = at + 1


def _is_chained(rhymes: list[int]) -> bool:
    """Whether the middle line of each three gives the rhyme of the next three."""
    middles = range(1, len(rhymes) - 4, 3)
    chained = sum(rhymes[at] == rhymes[at + 2] == rhymes[at + 4] != NO_RHYME for at in middles)
    return chained >= max(2, 0.6 * len(middles))


def _named_runs(rhymes: list[int]) -> Iterator[tuple[str, int]]:
    """The schemes in a stanza, each with its number of lines."""
    runs = list(_closed_runs(rhymes))
    paired = sum(len(run) for run in runs if len(run) > 1 and len(set(run)) == 1)
    if set(rhymes) == {NO_RHYME}:
        return
    if len(rhymes) <= SONNET_LINES and (paired < len(rhymes) or len(runs) == 1 < len(rhymes) - 1):
        runs = [rhymes]
    for run in runs:
        if len(run) > 1:
            is_couplet = len(set(run)) == 1 and (len(run) == 2 or len(runs) > 1)
            yield COUPLETS if is_couplet else "".join(lettered(run)), len(run)


def commonest_scheme(verse: Verse, lines: np.ndarray) -> Commonest:
    rhymes = verse.prosody.rhymes
    counts: Counter[str] = Counter()
    for poem in np.split(lines, np.flatnonzero(np.diff(verse.poems[lines])) + 1):
        if _is_chained(rhymes[poem].tolist()):
            counts[TERZA_RIMA] += len(poem)
            continue
        for stanza in by_stanza(verse, poem):
            for name, size in _named_runs(rhymes[stanza].tolist()):
                counts[name] += size
    return _commonest(counts, len(lines))


def _commonest(counts: Counter[str], lines: int) -> Commonest:
    return next(
        (Commonest(name, count / lines) for name, count in counts.most_common(1)), Commonest()
    )


@lru_cache(maxsize=1 << 12)
def metre_name(stress: str) -> str:
    beats = stress.count("+")
    foot = next((name for name, pattern in _FEET.items() if re.fullmatch(pattern, stress)), "")
    if foot and beats <= len(_LENGTHS):
        return f"{foot} {_LENGTHS[beats - 1]}"
    return f"{beats} beats, mixed feet"


def commonest_metre(verse: Verse, lines: np.ndarray) -> Commonest:
    """By its feet where the language can be scanned, and otherwise by its syllables."""
    stress, syllables = verse.prosody.stress, verse.prosody.syllables
    names = (
        metre_name(stress[at]) if stress[at] else f"{syllables[at]} syllables"
        for at in lines.tolist()
        if syllables[at]
    )
    return _commonest(Counter(names), len(lines))
