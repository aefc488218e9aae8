"""Whether a version changes its manner part way through, as with a second hand."""

from typing import NamedTuple

import numpy as np

from ..measures.binning import runs_weighing
from ..measures.variation import known_mean
from .courses import Course

# Neighbouring passages are alike, so the test shuffles long stretches.
_STRETCHES, _LEAST_ON_A_SIDE, _LEAST_WORDS = 32, 4, 100
_SHUFFLES, _LEVEL = 499, 0.05


class Shift(NamedTuple):
    """The largest clear break in any version, measured against the others if there are any."""

    column: int
    row: int  # the first after the break
    before: float  # the version's own mean
    after: float
    rises: bool  # against the others
    p: float  # corrected for all the versions and places that were tried

    @property
    def is_clear(self) -> bool:
        return self.p < _LEVEL


def _beyond_others(values: np.ndarray) -> np.ndarray:
    """The subject moves all versions together, and so drops out."""
    if values.shape[1] == 1:
        return values
    known = np.isfinite(values).sum(axis=1, keepdims=True)
    others = np.nansum(values, axis=1, keepdims=True) - values
    return values - others / np.where(known > 1, known - 1, np.nan)


def _break_scores(scores: np.ndarray) -> np.ndarray:
    """The standardised cumulative sum, for each break that leaves enough on either side."""
    count = len(scores)
    sizes = np.arange(_LEAST_ON_A_SIDE, count - _LEAST_ON_A_SIDE + 1)
    return scores.cumsum(axis=0)[sizes - 1] / np.sqrt(sizes * (count - sizes) / count)[:, None]


def clearest_shift(course: Course) -> Shift | None:
    """None if the text is too short for the test, or the measure never varies."""
    words = course.words.mean(axis=1, dtype=float)
    runs = runs_weighing(words, max(words.sum() / _STRETCHES, _LEAST_WORDS))
    values = course.over(runs)
    beyond = _beyond_others(values)
    beyond = beyond - known_mean(beyond, axis=0)
    spread = np.sqrt(known_mean(beyond**2, axis=0))
    is_tested = (np.isfinite(beyond).sum(axis=0) >= 3 * _LEAST_ON_A_SIDE) & (spread > 1e-9)
    if not is_tested.any():
        return None
    scores = np.nan_to_num(beyond / np.where(is_tested, spread, np.nan))
    found, chance = _break_scores(scores), np.random.default_rng(0)
    shuffled = [np.abs(_break_scores(chance.permutation(scores))).max() for _ in range(_SHUFFLES)]
    heights = np.abs(found).max(axis=0)
    p = ((np.array(shuffled)[:, None] >= heights - 1e-9).sum(axis=0) + 1) / (_SHUFFLES + 1)
    # A shift in one version shows faintly in all that are measured against it.
    sizes = np.where(p < _LEVEL, heights * spread, 0) if p.min() < _LEVEL else heights
    column = int(sizes.argmax())
    place = np.abs(found[:, column]).argmax()
    cut = int(place) + _LEAST_ON_A_SIDE
    return Shift(
        column,
        int(runs.starts[cut]),
        float(known_mean(values[:cut], axis=0)[column]),
        float(known_mean(values[cut:], axis=0)[column]),
        rises=bool(found[place, column] < 0),
        p=float(p[column]),
    )
