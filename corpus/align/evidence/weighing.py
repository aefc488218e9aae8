"""Adding up the evidence."""

from collections.abc import Mapping

import numpy as np
from scipy.special import expit

from ..core.decoding import Scores, even_scores
from ..core.lattice import Lattice, lattice_of
from ..core.route import Route
from ..learning.text_pair import TextPair
from .evidence_weights import EVIDENCE, weights_in

# Log odds that a link is right before its words are looked at. They are high, so that a free
# translation stays in the measures and only text that does not belong is doubted.
_PRIOR_FIT = 7.0
_MISSING_WORDS = 0.25
_LENGTH_SPREAD = 0.35


def weigh(pair: TextPair, lattice: Lattice, weights: Mapping[str, float], priors: Scores) -> Scores:
    """The priors with the evidence added. Their arrays are large, so they are changed in place."""
    for name, weight in weights.items():
        support = EVIDENCE[name].support(pair, lattice)
        for scores, values in ((priors.edges, support.links), (priors.nodes, support.cuts)):
            if values is not None:
                scores += weight * values
    return priors


def link_scores(pair: TextPair, lattice: Lattice, weights: Mapping[str, float]) -> np.ndarray:
    """What the evidence says of each link, with no priors."""
    return weigh(pair, lattice, weights, even_scores(lattice)).edges


def chance_of_belonging(pair: TextPair, route: Route) -> np.ndarray:
    """For each unit: the chance that its text belongs to it, with no rival considered."""
    fits = np.ones(len(route.units) - 1)
    wording = link_scores(pair, lattice_of(route), weights_in("alone"))
    wanted = np.diff(pair.lengths.expected[route.units])[route.linked] + pair.lengths.word
    length = np.diff(pair.target.reach[route.positions])[route.linked] + pair.lengths.word
    by_length = -((np.log(length / wanted) / _LENGTH_SPREAD) ** 2) / 2
    by_wording = np.where(wording < 0, _MISSING_WORDS * wording, np.minimum(wording, 5))
    fits[route.linked] = expit(_PRIOR_FIT + by_wording + by_length)
    return np.repeat(fits, np.diff(route.units))
