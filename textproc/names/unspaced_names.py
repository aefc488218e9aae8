"""Names in a script without spaces, where a name is a run of characters."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from .capitals import Capitals
from .name_spelling import ALIKE, echoes
from .name_uses import Uses

_LONGEST = 6
_MOST_TRIED = 30
_LEAST_AGREEMENT = 0.6
# A run that sounds less like the name than this needs so many passages.
_FAINT, _MANY_PASSAGES = 0.6, 6


class RunIndex:
    """Finds a run of keys among a language's tokens."""

    def __init__(self, language: Capitals) -> None:
        self._keys = language.key_of(np.arange(language.size))
        self._order = np.argsort(self._keys, kind="stable")
        self._starts = np.searchsorted(self._keys[self._order], np.arange(len(language.keys) + 1))
        self.commonest = int(np.diff(self._starts).argmax())
        self._joined = np.append(language.inside, False)

    def run_at(self, start: int, stop: int) -> tuple[int, ...]:
        """Empty if there is a pause within it."""
        is_whole = start >= 0 and stop <= len(self._keys) and self._joined[start + 1 : stop].all()
        return tuple(self._keys[start:stop].tolist()) if is_whole else ()

    def places(self, run: Sequence[int]) -> np.ndarray:
        found = self._order[self._starts[run[0]] : self._starts[run[0] + 1]]
        for step, key in enumerate(run[1:], 1):
            found = found[self._joined[found + step]]
            found = found[self._keys[found + step] == key]
        return found


class Sought(NamedTuple):
    """What is known of a name from the other languages."""

    places: Sequence[int]  # the tokens that are linked to it
    segments: set[int]
    spellings: Sequence[str]


def _best_run(language: Capitals, index: RunIndex, name: Sought) -> tuple[int, ...]:
    runs = Counter(
        index.run_at(start, start + length)
        for place in name.places[:_MOST_TRIED]
        for length in range(1, _LONGEST + 1)
        for start in range(place - length + 1, place + 1)
    )
    # The commonest character of all is grammar, and no part of a name.
    scores, particle = {}, index.commonest
    for run in (run for run, count in runs.items() if run and count > 1 and particle not in run):
        own = set(language.segment_of(index.places(run)).tolist())
        shared = len(own & name.segments)
        if shared < max(2, _LEAST_AGREEMENT * len(name.segments)):
            continue
        dice = 2 * shared / (len(own) + len(name.segments))
        written = "".join(language.keys[key] for key in run)
        sound = max((echoes(written, one) for one in name.spellings), default=0)
        is_placed = dice >= _LEAST_AGREEMENT and (sound >= _FAINT or shared >= _MANY_PASSAGES)
        if is_placed or (sound >= ALIKE and len(run) > 1):
            scores[run] = sound + dice / 2
    return max(scores, key=scores.__getitem__, default=())


def unspaced_uses(language: Capitals, sought: Mapping[int, Sought]) -> Uses:
    """A name is the run around its linked tokens that sounds like it and keeps to its passages.

    It takes two passages to show where a run ends, so a name that occurs once is not found.
    """
    index, found = RunIndex(language), [Uses(*np.zeros((3, 0), np.int64))]
    for name, own in sought.items():
        if run := _best_run(language, index, own):
            starts = index.places(run)
            found.append(Uses(starts, starts + len(run), np.full(len(starts), name)))
    return Uses(*map(np.concatenate, zip(*found, strict=True)))
