"""Whether a version aligned at all. The best route through a different work is only chance."""

import numpy as np

from .core.lattice import lattice_of
from .core.placement import Placement
from .core.route import Route
from .evidence.weighing import link_scores
from .learning.text_pair import TextPair

# In log likelihood for each word. Unrelated texts reach 0.04, and the freest translations 0.15.
_LEAST_STRENGTH = 0.06
# With fewer words than this, a true translation may show no more wording than chance.
_ENOUGH_WORDS = {True: 100, False: 300}
_SURE = 0.65


def belongs(
    pair: TextPair, placement: Placement, given: Route | None, *, same_language: bool
) -> bool:
    route = placement.route
    if given is not None and _lengths_agree(pair, given):
        return True
    if _strength(pair.learn(route, placement.confidence, roughly=True), route) > _LEAST_STRENGTH:
        return True
    ours = np.diff(pair.base.bounds[route.units])[route.linked].sum()
    if max(route.linked_words / len(pair.target), ours / len(pair.base.stream)) < 0.5:
        return False
    if min(len(pair.base.stream), len(pair.target)) < _ENOUGH_WORDS[same_language]:
        return True
    # Between languages with nothing in common, lengths and breaks can still leave no doubt.
    sure = placement.confidence[route.units[route.linked]].mean() > _SURE
    return bool(sure) and given is None and not same_language


def _strength(pair: TextPair, route: Route) -> float:
    """How well the lexicon alone bears a route out, for each word of the shorter text."""
    words = min(len(pair.base.stream), len(pair.target))
    return float(link_scores(pair, lattice_of(route), {"wording": 1.0}).sum()) / words


def _lengths_agree(pair: TextPair, given: Route) -> bool:
    """Keys are not fitted to the lengths, so it tells if long passages meet long ones."""
    ours = np.diff(pair.base.stream.reach[pair.base.bounds[given.units]])[given.linked]
    theirs = np.diff(pair.target.reach[given.positions])[given.linked]
    if len(ours) < 20 or min(ours.std() / ours.mean(), theirs.std() / theirs.mean()) < 0.2:
        return True
    return bool(np.corrcoef(ours, theirs)[0, 1] > 0.4)
