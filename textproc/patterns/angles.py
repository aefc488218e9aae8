"""The bars of angular histograms (Geng 2012, 3.2 and 4.6.2), and brushes on bins and angles."""

from collections.abc import Collection, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ..measures.binning import FINEST, MISSING, RISES, Bins

FORMS = {
    "mean": "mean angle",
    "divided": "split bars",
    "extended": "extended",
    "curves": "attribute curves",
}
_NEAR_HALF, _WIDE, _ONE_WAY = 0.2, 80, 0.9
_RANGES, _MOST_MERGED, _BUSY = 32, 8, 0.05
_UP = slice(FINEST - 1, len(RISES))
_DOWN = slice(0, FINEST - 1)
_ALL = slice(0, len(RISES))


class Bar(NamedTuple):
    bin: int
    lines: int
    angle: float  # in degrees, upward from level
    deviation: float
    rises: tuple[int, int]  # the least and the greatest that it stands for


class Brush(NamedTuple):
    """A range of an axis's finest bins, and perhaps of the rises toward another axis."""

    axis: str
    first: int = 0
    last: int = FINEST - 1
    toward: str = ""
    least: int = -FINEST
    most: int = FINEST

    @classmethod
    def of_bin(cls, axis: str, place: int, bins: int) -> "Brush":
        return cls(axis, place * FINEST // bins, (place + 1) * FINEST // bins - 1)

    @property
    def by_angle(self) -> bool:
        """As against by bar."""
        return bool(self.toward) and self.last - self.first == FINEST - 1


def degrees(aspect: float) -> np.ndarray:
    """Of each of RISES, where an axis is `aspect` times as high as the gap is wide."""
    return np.degrees(np.arctan(RISES * aspect / FINEST))


def bars(by_rise: np.ndarray, aspect: float, form: str, by_hand: Collection[int] = ()) -> list[Bar]:
    """A bin in `by_hand` is split if the rule would not split it, and the other way round."""
    angles, found = degrees(aspect), []
    for place in np.flatnonzero(by_rise.sum(axis=1)).tolist():
        counts = by_rise[place]
        if form == "curves":
            found.append(_bar(place, counts, np.abs(angles), _ALL))
        elif form == "extended":
            parts = _ranges(counts, angles)
            found += [_bar(place, counts, angles, part) for part in parts if counts[part].any()]
        else:
            found += _divided(place, counts, angles, form == "divided", place in by_hand)
    return found


def _bar(place: int, counts: np.ndarray, angles: np.ndarray, part: slice) -> Bar:
    counts, angles, rises = counts[part], angles[part], RISES[part]
    total = int(counts.sum())
    mean = float(counts @ angles) / max(total, 1)
    deviation = (float(counts @ (angles - mean) ** 2) / max(total, 1)) ** 0.5
    return Bar(place, total, mean, deviation, (int(rises[0]), int(rises[-1])))


def _divided(
    place: int, counts: np.ndarray, angles: np.ndarray, by_rule: bool, by_hand: bool
) -> list[Bar]:
    whole, up, down = (_bar(place, counts, angles, part) for part in (_ALL, _UP, _DOWN))
    share = up.lines / whole.lines
    split = by_rule and abs(share - 0.5) < _NEAR_HALF - 1e-9 and up.angle - down.angle > _WIDE
    if split != by_hand:
        return [one for one in (up, down) if one.lines]
    larger = max(up, down, key=lambda one: one.lines)
    return [whole._replace(angle=larger.angle) if larger.lines > _ONE_WAY * whole.lines else whole]


def _ranges(counts: np.ndarray, angles: np.ndarray) -> Iterator[slice]:
    """Busy neighbours merge. So do the quiet ones, whose lines would otherwise go unseen."""
    starts = np.searchsorted(angles, np.linspace(-90, 90, _RANGES + 1))
    held = np.diff(np.append(0, np.cumsum(counts))[starts])
    # A steep range may be too narrow for any rise at all, and must not part its neighbours.
    possible = np.flatnonzero(np.diff(starts)).tolist()
    for _, run in groupby(possible, key=lambda at: held[at] >= _BUSY * counts.sum()):
        members = list(run)
        for at in range(0, len(members), _MOST_MERGED):
            merged = members[at : at + _MOST_MERGED]
            yield slice(starts[merged[0]], starts[merged[-1] + 1])


def brushed_rows(
    bins: Bins, axes: Sequence[str], brushes: Sequence[Brush], *, every: bool
) -> np.ndarray:
    """Bars of one axis always add up, since no line passes through two of them."""
    by_place: dict[tuple[str, bool], np.ndarray] = {}
    for brush in brushes:
        codes = bins.codes[axes.index(brush.axis)]
        inside = (codes >= brush.first) & (codes <= brush.last)
        if brush.toward:
            others = bins.codes[axes.index(brush.toward)]
            rises = others.astype(np.int16) - codes
            inside &= (others != MISSING) & (rises >= brush.least) & (rises <= brush.most)
        key = (brush.axis, brush.by_angle)
        by_place[key] = inside | by_place.get(key, False)
    if not by_place:
        return np.zeros(bins.codes.shape[1], bool)
    return (np.logical_and if every else np.logical_or).reduce(list(by_place.values()))
