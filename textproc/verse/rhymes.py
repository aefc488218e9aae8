"""Which lines rhyme. Full rhymes come first, and their pattern then places the imperfect ones."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from operator import eq

import numpy as np

from .likeness import Endings, Likeness
from .lineation import Break
from .rhymed_stretches import closing_couplets, rhymed_stretches

NO_RHYME = -1
_NEAR, _FARTHEST = 4, 8
_LONGEST_STANZA = 20
_AROUND = 12
# The log odds of a rhyme for a line that has no partner yet.
_BY_LIKENESS = {Likeness.FULL: 4.5, Likeness.NEAR: 1.5, Likeness.FAINT: -0.7}
_BY_DISTANCE = (0.0, 0.0, 0.0, -0.6, -2.0, -2.5, -3.0, -3.5, -3.8)
_LEARNT, _PATTERN, _FULLNESS, _TAKEN, _ACROSS = 1.5, 3.5, 4.0, -2.0, -1.2


class _Groups:
    """Lines that rhyme share one list."""

    def __init__(self, endings: Endings, breaks: Sequence[Break], rhymed: np.ndarray) -> None:
        self.endings, self.rhymed = endings, rhymed.tolist()
        self.of = [[line] for line in range(len(breaks))]
        self.poem = np.cumsum([one is Break.POEM for one in breaks]).tolist()
        self.starts = [line for line, one in enumerate(breaks) if one] + [len(breaks)]
        self.stanza = [bisect_right(self.starts, line) - 1 for line in range(len(breaks))]

    def join(self, first: int, second: int) -> None:
        if self.of[first] is not self.of[second]:
            merged = sorted(self.of[first] + self.of[second])
            for line in merged:
                self.of[line] = merged

    def is_alone(self, line: int) -> bool:
        return len(self.of[line]) == 1

    def pairs(self, distance: int) -> Iterator[tuple[int, int]]:
        for first in range(len(self.of) - distance):
            second = first + distance
            if self.rhymed[first] and self.rhymed[second] and self.poem[first] == self.poem[second]:
                yield first, second

    def in_couplets(self, first: int, second: int) -> bool:
        """Whether these lines and those between are all in couplets or triplets."""
        groups = self.of[first : second + 1]
        return all(1 < len(group) == group[-1] - group[0] + 1 for group in groups)

    def _reach(self, line: int) -> int:
        """How far back its nearest partner stands, or 0."""
        return min((line - other for other in self.of[line] if other < line), default=0)

    def _period(self, line: int) -> int:
        """After how many lines the rhymes nearby repeat their pattern best."""
        around = range(max(line - _AROUND, 0), min(line + _AROUND, len(self.of)))
        reaches = [self._reach(other) for other in around]
        return max((2, 3, 4), key=lambda period: sum(map(eq, reaches, reaches[period:])))

    def like_stanzas(self, first: int, second: int) -> list[int]:
        """How far off the stanzas nearby are that are as long as the one with these lines."""
        stanza, starts = self.stanza[first], self.starts
        length = starts[stanza + 1] - starts[stanza]
        if length > _LONGEST_STANZA or self.stanza[second] != stanza:
            return []
        return [
            starts[other] - starts[stanza]
            for other in range(max(stanza - 4, 0), min(stanza + 5, len(starts) - 1))
            if other != stanza and starts[other + 1] - starts[other] == length
        ]

    def _rhyming(self, first: int, second: int, shifts: list[int]) -> float:
        inside = [one for one in shifts if first + one >= 0 and second + one < len(self.of)]
        rhyming = sum(self.of[first + one] is self.of[second + one] for one in inside)
        return (rhyming + 0.3) / (len(inside) + 1)

    def pattern(self, first: int, second: int) -> float:
        """The share of like places nearby at which the lines rhyme."""
        stanzas = self.like_stanzas(first, second)
        share = self._rhyming(first, second, stanzas)
        if len(stanzas) > 1:
            return share
        period = self._period(first)
        shifts = [period * step for step in (-3, -2, -1, 1, 2, 3)]
        return max(share, self._rhyming(first, second, shifts))

    def fullness(self, first: int, second: int) -> float:
        """The share of the other lines nearby that have a partner."""
        around = range(max(first - _AROUND, 0), min(second + _AROUND + 1, len(self.of)))
        others = [
            one
            for one in around
            if self.poem[one] == self.poem[first] and one not in (first, second)
        ]
        return (sum(not self.is_alone(line) for line in others) + 0.7) / (len(others) + 1)


def _join_full_rhymes(groups: _Groups) -> None:
    likeness = groups.endings.likeness
    waiting = []
    for distance in range(1, _NEAR + 1):
        for first, second in groups.pairs(distance):
            if likeness(first, second) is not Likeness.FULL:
                continue
            is_far = groups.stanza[first] != groups.stanza[second] or distance == _NEAR
            if is_far or (distance > 1 and groups.in_couplets(first, first)):
                waiting.append((first, second))
            else:
                groups.join(first, second)
    _join_imperfect_rhymes(groups, within_stanzas=True)
    # Among couplets a sound that comes again is a new rhyme. In abba abba it is the same.
    for first, second in waiting * 2:
        if groups.of[first] is groups.of[second] or groups.in_couplets(first, second):
            continue
        # A word with two sounds must not tie two rhymes together.
        pairs = list(product(groups.of[first][-2:], groups.of[second][:2]))
        if sum(likeness(*pair) is Likeness.FULL for pair in pairs) > len(pairs) / 2:
            groups.join(first, second)


def _odds(groups: _Groups, first: int, second: int, likeness: Likeness) -> float:
    return (
        _BY_LIKENESS[likeness]
        + _BY_DISTANCE[second - first]
        + _LEARNT * groups.endings.is_learnt(first, second)
        + _PATTERN * (groups.pattern(first, second) - 0.3)
        + _FULLNESS * (groups.fullness(first, second) - 0.7)
        + _ACROSS * (groups.stanza[first] != groups.stanza[second])
    )


def _join_imperfect_rhymes(groups: _Groups, *, within_stanzas: bool) -> None:
    """The likeliest first. A line that has a partner takes another less readily."""
    offers = []
    for distance in range(1, _FARTHEST + 1):
        for first, second in groups.pairs(distance):
            alone = groups.is_alone(first) + groups.is_alone(second)
            if not alone or not (likeness := groups.endings.likeness(first, second)):
                continue
            is_across = groups.stanza[first] != groups.stanza[second]
            if not (within_stanzas and is_across and likeness is not Likeness.FULL):
                odds = _odds(groups, first, second, likeness)
                offers.append((odds + _TAKEN * (alone == 1), odds, first, second))
    for _, odds, first, second in sorted(offers, reverse=True):
        alone = groups.is_alone(first) + groups.is_alone(second)
        if alone and odds + _TAKEN * (alone == 1) > 0:
            groups.join(first, second)


def _join_recurring(groups: _Groups) -> None:
    """Join two pairs that sound nearly alike, where the stanzas around have them as one rhyme."""
    for distance in range(1, _NEAR):
        for first, second in groups.pairs(distance):
            is_apart = groups.of[first] is not groups.of[second]
            if is_apart and groups.stanza[first] == groups.stanza[second]:
                is_near = groups.endings.likeness(first, second) >= Likeness.NEAR
                has_model = is_near and len(groups.like_stanzas(first, second)) > 1
                if has_model and groups.pattern(first, second) > 0.55:
                    groups.join(first, second)


def _unexplained(endings: Endings) -> list[tuple[int, int]]:
    """Neighbouring lines of which neither has a full rhyme nearby."""
    answered = set()
    for distance in range(1, _NEAR):
        for line in range(len(endings) - distance):
            if endings.likeness(line, line + distance) is Likeness.FULL:
                answered.update((line, line + distance))
    lines = [line for line in range(len(endings)) if line not in answered]
    pairs = [*pairwise(lines), *zip(lines, lines[2:], strict=False)]
    return [(first, second) for first, second in pairs if second - first < _NEAR]


def find_rhymes(endings: Endings, breaks: Sequence[Break]) -> np.ndarray:
    """For each line, the number of the first line that has its rhyme, or NO_RHYME."""
    endings.learn(_unexplained(endings))
    rhymed = rhymed_stretches(endings, breaks)
    groups = _Groups(endings, breaks, rhymed)
    _join_full_rhymes(groups)
    _join_imperfect_rhymes(groups, within_stanzas=False)
    _join_recurring(groups)
    for line in closing_couplets(endings, breaks, rhymed):
        groups.join(line - 1, line)
    return np.array([group[0] if len(group) > 1 else NO_RHYME for group in groups.of], np.int64)


def full_rhymes(endings: Endings, rhymes: np.ndarray) -> np.ndarray:
    """Whether each line has a partner that its spelling shows to be a full rhyme."""
    full = np.zeros(len(rhymes), bool)
    for distance in range(1, _FARTHEST + 1):
        paired = (rhymes[:-distance] == rhymes[distance:]) & (rhymes[distance:] != NO_RHYME)
        for line in np.flatnonzero(paired).tolist():
            if endings.likeness(line, line + distance) is Likeness.FULL:
                full[line] = full[line + distance] = True
    return full
