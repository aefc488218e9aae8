"""Names in a script without spaces, where a name is a run of characters."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from .capitals import Capitals
from .name_uses import Uses

_LONGEST = 6
_MOST_TRIED = 30
_LEAST_AGREEMENT = 0.6


class RunIndex:
    """Finds a run of keys among a language's tokens."""

    def __init__(self, language: Capitals) -> None:
        self._keys = language.key_of(np.arange(language.size))
        self._order = np.argsort(self._keys, kind="stable")
        self._starts = np.searchsorted(self._keys[self._order], np.arange(len(language.keys) + 1))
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


def unspaced_uses(
    language: Capitals, linked: np.ndarray, names: np.ndarray, segments: Mapping[int, set[int]]
) -> Uses:
    """A name is the run around its linked tokens that best keeps to its passages.

    It takes two passages to show where a run ends, so a name that occurs once is not found.
    """
    index, around = RunIndex(language), defaultdict(dict)
    for place, name in zip(linked.tolist(), names.tolist(), strict=True):
        around[name][place] = None
    is_grammar = [key in language.vocabulary.stop_words for key in language.keys]
    found = [Uses(*np.zeros((3, 0), np.int64))]
    for name, places in around.items():
        runs = Counter(
            index.run_at(start, start + length)
            for place in list(places)[:_MOST_TRIED]
            for length in range(1, _LONGEST + 1)
            for start in range(place - length + 1, place + 1)
        )
        scores = {}
        for run, count in runs.items():
            if run and count > 1 and not is_grammar[run[-1]]:
                own = set(language.segment_of(index.places(run)).tolist())
                shared = len(own & segments[name])
                dice = 2 * shared / (len(own) + len(segments[name])) if shared > 1 else 0
                scores[run] = (dice, not is_grammar[run[0]], len(run))
        if scores and scores[best := max(scores, key=scores.__getitem__)][0] >= _LEAST_AGREEMENT:
            starts = index.places(best)
            found.append(Uses(starts, starts + len(best), np.full(len(starts), name)))
    return Uses(*map(np.concatenate, zip(*found, strict=True)))
