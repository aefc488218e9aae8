"""A base and one target, with what has been learnt about how they correspond."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.special import expit

from ..core.lattice import Edges, Lattice, band_between
from ..core.pins import Pins
from ..core.route import Route
from ..core.stream import Stream
from ..core.tuning import Tuning
from ..core.units import Units
from .cognates import cognates
from .lengths import LengthModel, fit_lengths, length_scores
from .lexicon import Lexicon, learn_lexicon
from .meaning import Meaning, meaning_scores
from .profile import Profile
from .wording import wording_scores

# Log odds that a link is right before its words are looked at. They are high, so that a free
# translation stays in the measures and only text that does not belong is doubted.
_PRIOR_FIT = 7.0
_MISSING_WORDS = 0.25
_LENGTH_SPREAD = 0.35
_SAMPLED_WORDS = 120_000


@dataclass(frozen=True, eq=False)
class Pair:
    base: Units
    target: Stream
    tuning: Tuning
    cognates: sparse.csr_array
    lexicon: Lexicon
    lengths: LengthModel
    profile: Profile | None = None
    meanings: tuple[Meaning, Meaning] | None = None
    pins: Pins | None = None

    def learn(self, route: Route, confidence: np.ndarray, *, roughly: bool = False) -> "Pair":
        """The pair with the lexicon and the lengths that a route shows.

        `roughly`, a long work is learnt from a sample of its links, each standing for several.
        """
        stride = max(len(self.base.stream) // _SAMPLED_WORDS, 1) if roughly else 1
        steps, bounds = route.linked, self.base.bounds[route.units]
        steps = steps[bounds[steps + 1] > bounds[steps]][::stride]
        ends = (
            bounds[steps],
            bounds[steps + 1],
            route.positions[steps],
            route.positions[steps + 1],
        )
        weights = stride * (0.3 + 0.7 * confidence[route.units[steps]])
        tuning = replace(self.tuning, discount=stride * self.tuning.discount)
        lexicon = learn_lexicon(
            self.base.stream, self.target, self.cognates, np.stack(ends, 1), weights, tuning
        )
        sizes = self.profile.blend_sizes(self.base.sizes) if self.profile else self.base.sizes
        lengths = fit_lengths(sizes, self.target.reach, route)
        profile = self.profile and self.profile.fitted(route)
        return replace(self, lexicon=lexicon, lengths=lengths, profile=profile)

    def wording(self, lattice: Lattice) -> np.ndarray:
        base, tuning = self.base, self.tuning
        scores = wording_scores(lattice, base, self.target, self.lexicon, tuning)
        scores *= tuning.wording
        if self.profile:
            scores += tuning.profile * self.profile.edge_scores(lattice)
        if self.meanings:
            scores += tuning.meaning * meaning_scores(lattice, base.bounds, *self.meanings)
        return scores

    def strength(self, route: Route) -> float:
        """How well the lexicon alone bears a route out, for each word of the shorter text."""
        alone = replace(self, profile=None, meanings=None)
        words = min(len(self.base.stream), len(self.target))
        return float(alone.wording(lattice_of(route)).sum()) / words

    def evidence(self, lattice: Lattice) -> np.ndarray:
        """What words and length say of each link."""
        by_length = length_scores(lattice.band, lattice.edges, self.target.reach, self.lengths)
        return self.wording(lattice) + np.float32(self.tuning.length) * by_length

    def fit(self, route: Route) -> np.ndarray:
        """For each unit: the chance that its text belongs to it, with no rival considered."""
        fits = np.ones(len(route.units) - 1)
        wording = self.wording(lattice_of(route))
        wanted = np.diff(self.lengths.expected[route.units])[route.linked] + self.lengths.word
        length = np.diff(self.target.reach[route.positions])[route.linked] + self.lengths.word
        by_length = -((np.log(length / wanted) / _LENGTH_SPREAD) ** 2) / 2
        by_wording = np.where(wording < 0, _MISSING_WORDS * wording, np.minimum(wording, 5))
        fits[route.linked] = expit(_PRIOR_FIT + by_wording + by_length)
        return np.repeat(fits, np.diff(route.units))


def new_pair(base: Units, target: Stream, tuning: Tuning) -> Pair:
    """A pair that knows only which terms look alike, and the ratio of the whole lengths."""
    alike = cognates(base.stream, target)
    no_links = np.zeros((0, 4), np.int64)
    lexicon = learn_lexicon(base.stream, target, alike, no_links, np.zeros(0), tuning)
    return Pair(base, target, tuning, alike, lexicon, fit_lengths(base.sizes, target.reach))


def lattice_of(route: Route) -> Lattice:
    """The lattice whose only candidates are a route's own links, in order."""
    cuts, steps = np.unique(route.positions), route.linked
    sizes = np.diff(route.units)[steps]
    most = int(sizes.max(initial=1))
    groups = route.units[steps] * most + sizes - 1
    edges = Edges(
        most,
        np.searchsorted(groups, np.arange(route.units[-1] * most + 1)),
        np.searchsorted(cuts, route.positions[steps]).astype(np.int32),
        np.searchsorted(cuts, route.positions[steps + 1]).astype(np.int32),
    )
    return Lattice(band_between(cuts, *route.limits()), edges)
