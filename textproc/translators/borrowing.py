"""Who drew on whom, by rare shared wording. The result is evidence, never proof."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import expit, ndtr

from ..study.study import Study
from .null_model import Matches, NullModel
from .trigrams import Trigrams, trigrams

LEVEL = 0.05
# Two versions that share so much can stand in for each other, and hide each other's influence.
_TWINS = 0.7


@dataclass(frozen=True, eq=False)
class Borrowing:
    """The arrays are versions by sources, and NaN where there is no such figure."""

    trigrams: Trigrams
    earlier: np.ndarray
    shares: np.ndarray
    # Of the version's trigrams that its other near relatives lack, the share that the source has.
    found: np.ndarray
    expected: np.ndarray
    p: np.ndarray  # corrected for the number of the version's possible sources

    @property
    def significant(self) -> np.ndarray:
        return self.p < LEVEL

    @property
    def tested(self) -> bool:
        return bool(np.isfinite(self.p).any())

    @property
    def dated(self) -> int:
        """How many versions have a year, if any two differ in it."""
        return int((self.earlier | self.earlier.T).any(axis=1).sum())

    def credits(self, column: int) -> np.ndarray:
        """A version's trigrams by sources: one unit, split among the earlier that have it."""
        held = self.trigrams.held(self.trigrams.of(column)) & self.earlier[column]
        return held / held.sum(axis=1, keepdims=True).clip(1)

    def ranked_sources(self, column: int) -> list[int]:
        return [
            at
            for at in np.argsort(-self.shares[column], kind="stable").tolist()
            if self.earlier[column, at]
        ]


def _matches(held: np.ndarray, column: int, sources: np.ndarray, aside: list[int]) -> Matches:
    left = held[~held[:, aside].any(axis=1)]
    each = np.ones(len(sources), np.int64)
    return Matches(
        column * each, sources, np.count_nonzero(left, axis=0)[sources], len(left) * each
    )


@lru_cache(maxsize=2)
def borrowing(study: Study) -> Borrowing:
    grams = trigrams(study)
    years = np.array([one.year for one in study.versions], float)
    earlier = years[None, :] < years[:, None]
    figures = (np.full(earlier.shape, np.nan) for _ in range(4))
    result = Borrowing(grams, earlier, *figures)
    usual, hidden = [], []
    columns = np.flatnonzero(earlier.any(axis=1)).tolist()
    for column in columns:
        held = grams.held(grams.of(column))
        sources = np.flatnonzero(earlier[column])
        rivals = held[:, sources]
        credits = (1 / np.count_nonzero(rivals, axis=1).clip(1)) @ rivals
        result.shares[column, sources] = credits / max(len(held), 1)
        strongest, *others = result.ranked_sources(column)
        usual.append(_matches(held, column, np.array(others, np.int64), [strongest]))
        hidden += [grams.overlaps[strongest, other] > _TWINS for other in others]
    if hidden:
        kept = ~np.array(hidden) | all(hidden)
        null = NullModel(
            years, Matches(*(np.concatenate(one)[kept] for one in zip(*usual, strict=True)))
        )
        for column in columns:
            _test(result, null, column)
    return result


def _test(result: Borrowing, null: NullModel, column: int) -> None:
    """Each source must explain what the others do not, or a sibling would pass for a parent."""
    held = result.trigrams.held(result.trigrams.of(column))
    ranked = result.ranked_sources(column)

    def judge(sources: list[int], aside: list[int]) -> None:
        matches = _matches(held, column, np.array(sources, np.int64), aside)
        odds, variance = null.expected(matches)
        chance = ndtr((odds - matches.odds) / np.sqrt(variance + matches.variance))
        result.found[column, sources] = matches.found / matches.tried.clip(1)
        result.expected[column, sources] = expit(odds)
        result.p[column, sources] = np.minimum(chance * len(ranked), 1)

    overlaps = result.trigrams.overlaps
    later = [at for at in np.argsort(-overlaps[column]).tolist() if at not in (column, *ranked)]
    rivals = ranked[1:] or later
    judge(ranked[:1], [next((at for at in rivals if overlaps[ranked[0], at] <= _TWINS), rivals[0])])
    taken = ranked[:1]
    while others := [source for source in ranked if source not in taken]:
        judge(others, taken)
        passing = [source for source in others if result.p[column, source] < LEVEL]
        if not passing:
            break
        taken.append(passing[0])
