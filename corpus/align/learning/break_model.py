"""The kinds of break, in punctuation and layout, at which the links of a pair tend to end."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq
from scipy.special import expit

from ..core.breaks import KINDS, Level, Mark
from ..core.route import Route
from ..core.stream import Stream
from ..core.units import Units

# Log odds that a link ends at a break, before anything is known of the pair.
_BY_MARK = np.array([-6.5, -4.0, -3.0, -1.5, -1.5, 0.0, 0.0, -0.3])
_BY_LEVEL = np.array([0.0, 1.5, 3.0, 4.0, 4.5])
_PRIOR_ODDS = (_BY_LEVEL[:, None] + _BY_MARK[None, :]).ravel()
_PRIOR_BREAKS = 12
_PRIOR_PAIRS = 4
_SUREST = 0.995


class BreakModel(NamedTuple):
    """By kind of break: the chance that a link ends there, and which kinds go together."""

    base: np.ndarray
    target: np.ndarray
    together: np.ndarray


def fit_breaks(base: Units, target: Stream, places: np.ndarray, route: Route | None) -> BreakModel:
    """`places` are the target's positions at which a link could end."""
    ours, theirs = base.stream.kinds[base.bounds], target.kinds[places]
    links = 0.88 * min(len(base), len(places))
    if route is None:
        return BreakModel(_prior(ours, links), _prior(theirs, links), np.zeros((KINDS, KINDS)))
    ends = route.linked + 1
    chosen_ours, chosen_theirs = ours[route.units[ends]], target.kinds[route.positions[ends]]
    inside_ours = ours[_within(route.units, route.linked, np.arange(len(ours)))]
    inside_theirs = theirs[_within(route.positions, route.linked, places)]
    return BreakModel(
        _chances(chosen_ours, inside_ours, _prior(ours, links)),
        _chances(chosen_theirs, inside_theirs, _prior(theirs, links)),
        _together(chosen_ours, chosen_theirs),
    )


def _within(points: np.ndarray, linked: np.ndarray, places: np.ndarray) -> np.ndarray:
    """Which places lie inside a link or at its end, and so not in a gap."""
    return np.isin(np.searchsorted(points, places) - 1, linked)


def _prior(kinds: np.ndarray, links: float) -> np.ndarray:
    """The prior odds, all moved alike until they foresee the right number of links."""
    counts = np.bincount(kinds, minlength=KINDS)
    shift = brentq(lambda by: float(counts @ expit(_PRIOR_ODDS + by)) - links, -40, 40)
    return expit(_PRIOR_ODDS + shift).clip(1e-4, 0.97)


def _chances(chosen: np.ndarray, offered: np.ndarray, prior: np.ndarray) -> np.ndarray:
    hits = np.bincount(chosen, minlength=KINDS) + _PRIOR_BREAKS * prior
    return np.minimum(hits / (np.bincount(offered, minlength=KINDS) + _PRIOR_BREAKS), _SUREST)


def _together(ours: np.ndarray, theirs: np.ndarray) -> np.ndarray:
    def association(one: np.ndarray, other: np.ndarray, size: int) -> np.ndarray:
        seen = np.zeros((size, size))
        np.add.at(seen, (one, other), 1)
        by_chance = np.outer(seen.sum(axis=1), seen.sum(axis=0)) / max(len(one), 1)
        return np.log((seen + _PRIOR_PAIRS) / (by_chance + _PRIOR_PAIRS))

    marks, levels = len(Mark), len(Level)
    by_mark = association(ours % marks, theirs % marks, marks)
    by_level = association(ours // marks, theirs // marks, levels)
    return np.kron(by_level, np.ones((marks, marks))) + np.tile(by_mark, (levels, levels))
