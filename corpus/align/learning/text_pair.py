"""A base and one target, with what has been learnt about how they correspond."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse

from ..core.pins import Pins
from ..core.route import Route
from ..core.stream import Stream
from ..core.units import Units
from .break_model import BreakModel, fit_breaks
from .cognates import cognates
from .length_model import LengthModel, fit_lengths
from .lexicon import Lexicon, LexiconSettings, learn_lexicon
from .profile import Profile
from .sentence_vectors import Meaning

_SAMPLED_WORDS = 120_000
_USUAL_SETTINGS = LexiconSettings()


@dataclass(frozen=True, eq=False)
class TextPair:
    """All that a kind of evidence can draw on."""

    base: Units
    target: Stream
    settings: LexiconSettings
    cognates: sparse.csr_array
    lexicon: Lexicon
    lengths: LengthModel
    route: Route | None = None  # the last one found
    given_cuts: np.ndarray | None = None  # where the target is not to be cut between any two words
    profile: Profile | None = None
    meanings: tuple[Meaning, Meaning] | None = None
    pins: Pins | None = None

    @cached_property
    def breaks(self) -> BreakModel:
        places = np.arange(len(self.target) + 1) if self.given_cuts is None else self.given_cuts
        return fit_breaks(self.base, self.target, places, self.route)

    def learn(self, route: Route, confidence: np.ndarray, *, roughly: bool = False) -> "TextPair":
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
        settings = self.settings._replace(discount=stride * self.settings.discount)
        lexicon = learn_lexicon(
            self.base.stream, self.target, self.cognates, np.stack(ends, 1), weights, settings
        )
        sizes = self.profile.blend_sizes(self.base.sizes) if self.profile else self.base.sizes
        lengths = fit_lengths(sizes, self.target.reach, route)
        profile = self.profile and self.profile.fitted(route)
        return replace(self, lexicon=lexicon, lengths=lengths, route=route, profile=profile)


def new_pair(base: Units, target: Stream, settings: LexiconSettings = _USUAL_SETTINGS) -> TextPair:
    """A pair that knows only which terms look alike, and the ratio of the whole lengths."""
    alike = cognates(base.stream, target)
    no_links = np.zeros((0, 4), np.int64)
    lexicon = learn_lexicon(base.stream, target, alike, no_links, np.zeros(0), settings)
    return TextPair(base, target, settings, alike, lexicon, fit_lengths(base.sizes, target.reach))
