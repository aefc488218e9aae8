"""How alike the endings of two lines are, by their sound and by what the text itself rhymes."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from enum import IntEnum
from itertools import product

from scipy.special import gammainc

from .sounds.phonology import Ending

# Before a text says otherwise, so many of all pairs of lines are alike by chance.
_USUAL_CHANCE, _USUAL_NEAR_CHANCE, _WEIGHT_OF_USUAL = 0.008, 0.03, 60
_LEAST_RECURRENCES, _LEARNT_BELOW = 3, 1e-4
_NEIGHBOURS = 5  # about so many lines stand near enough to rhyme with a line


class Likeness(IntEnum):
    NONE = 0
    FAINT = 1
    NEAR = 2
    FULL = 3


class Endings:
    """The endings of a text's lines, by the number of the line."""

    def __init__(self, endings: Sequence[Ending], texts: Sequence[str]) -> None:
        self._endings, self._texts = endings, texts
        sets = {one: tuple(map(frozenset, one[1:])) for one in set(endings)}
        self._sounds = [sets[one] for one in endings]
        # A refrain or a formula counts once.
        once = dict(zip(texts, endings, strict=True)).values()
        self._total = len(once)
        self._full = Counter(sound for one in once for sound in one.full)
        self._near = Counter(sound for one in once for sound in one.near)
        self._learnt: dict[str, set[str]] = defaultdict(set)

    def __len__(self) -> int:
        return len(self._endings)

    def repeats(self, first: int, second: int) -> bool:
        return self._endings[first].word == self._endings[second].word

    def _marks(self, line: int) -> tuple[str, ...]:
        """The word stands beside its sound, since the rules may have misread it."""
        ending = self._endings[line]
        return (f"={ending.word}", *ending.full[:1])

    def likeness(self, first: int, second: int) -> Likeness:
        (full, near, faint), others = self._sounds[first], self._sounds[second]
        if not full.isdisjoint(others[0]):
            return Likeness.FULL
        if not near.isdisjoint(others[1]) or self.is_learnt(first, second):
            return Likeness.NEAR
        return Likeness.NONE if faint.isdisjoint(others[2]) else Likeness.FAINT

    def is_learnt(self, first: int, second: int) -> bool:
        return bool(self._learnt) and any(
            not self._learnt[mark].isdisjoint(self._marks(second))
            for mark in self._marks(first)
            if mark in self._learnt
        )

    def chance(self, first: int, second: int) -> float:
        """How often a line taken at random would be as like these as they are like each other."""
        (full, near, _), others = self._sounds[first], self._sounds[second]
        if shared := full & others[0]:
            count, usual = min(self._full[sound] for sound in shared), _USUAL_CHANCE
        elif shared := near & others[1]:
            count, usual = sum(self._near[sound] for sound in shared), _USUAL_NEAR_CHANCE
        else:
            count, usual = sum(self._full[sound] for sound in full | others[0]), _USUAL_CHANCE
        # A sonnet's four lines on one rhyme do not make that rhyme common.
        return (max(count - 4, 0) + usual * _WEIGHT_OF_USUAL) / (self._total + _WEIGHT_OF_USUAL)

    def learn(self, pairs: Iterable[tuple[int, int]]) -> None:
        """Take as rhymes the endings that meet in these pairs far more often than chance has it."""
        once = {
            (self._texts[first], self._texts[second]): (first, second) for first, second in pairs
        }
        met: Counter[tuple[str, str]] = Counter()
        lines = {line for pair in once.values() for line in pair}
        seen = Counter(mark for line in lines for mark in self._marks(line))
        for first, second in once.values():
            ones, others = self._marks(first), self._marks(second)
            met.update({(min(pair), max(pair)) for pair in product(ones, others)})
        for (one, other), count in met.items():
            if count >= _LEAST_RECURRENCES and one != other:
                expected = _NEIGHBOURS * seen[one] * seen[other] / self._total
                if gammainc(count, expected) < _LEARNT_BELOW:  # the tail of Poisson's distribution
                    self._learnt[one].add(other)
                    self._learnt[other].add(one)
