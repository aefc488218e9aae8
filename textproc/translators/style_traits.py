"""The style of every version with intervals, and the passages in which a trait shows most."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...corpus.model import Version
from ..measures.jackknife import jackknife_margin, stretch_starts
from ..measures.thin_evidence import LEAST_PASSAGES
from ..measures.variation import known_mean
from ..study.study import Study
from ..study.version_text import Tally, VersionText


class Trait(NamedTuple):
    key: str  # the measure's name in a `Tally` and in the table
    title: str
    unit: str
    written: str
    more: str  # what a version has if it is high
    less: str

    def of(self, counts: np.ndarray) -> np.ndarray:
        return getattr(Tally(*counts), self.key)


TRAITS = {
    trait.key: trait
    for trait in (
        Trait(
            "length",
            "Length",
            "words for each of the base’s",
            "{:.2f}",
            "more words",
            "fewer words",
        ),
        Trait(
            "mattr",
            "Variety",
            "different words in any 100",
            "{:.1%}",
            "a more varied vocabulary",
            "a less varied vocabulary",
        ),
        Trait(
            "density",
            "Content words",
            "outside the stop list",
            "{:.1%}",
            "more content words",
            "fewer content words",
        ),
        Trait("word_length", "Word length", "letters", "{:.2f}", "longer words", "shorter words"),
        Trait(
            "sentence_length",
            "Sentence length",
            "words",
            "{:.1f}",
            "longer sentences",
            "shorter sentences",
        ),
        Trait(
            "lix",
            "Difficulty",
            "readability index (LIX)",
            "{:.1f}",
            "a harder text",
            "an easier text",
        ),
        Trait(
            "sttr",
            "Variety at length",
            "different words in 1,000",
            "{:.1%}",
            "a more varied vocabulary",
            "a less varied vocabulary",
        ),
        Trait(
            "mtld",
            "Varied run",
            "words (MTLD)",
            "{:.0f}",
            "longer varied runs",
            "shorter varied runs",
        ),
    )
}


class Estimate(NamedTuple):
    value: float
    margin: float  # half its 95% interval; NaN if the text is too short for one

    @property
    def low(self) -> float:
        return max(self.value - self.margin, 0)

    @property
    def high(self) -> float:
        return self.value + self.margin


class VersionStyle(NamedTuple):
    version: Version
    passages: int
    tokens: int
    types: int
    hapaxes: int
    traits: dict[str, Estimate]


def _style(study: Study, version: Version) -> VersionStyle:
    text = VersionText(study, version)
    tally, uses = Tally(*text.counts), np.bincount(text.types)
    total, rendered = text.counts.sum(axis=1), np.flatnonzero(tally.words)
    margins = dict.fromkeys(TRAITS, np.nan)
    if len(rendered) >= LEAST_PASSAGES:
        starts = np.append(0, rendered[stretch_starts(len(rendered))[1:]])
        without = total[:, None] - np.add.reduceat(text.counts, starts, axis=1)
        margins = {key: jackknife_margin(trait.of(without)) for key, trait in TRAITS.items()}
    return VersionStyle(
        version,
        passages=len(rendered),
        tokens=len(text.types),
        types=int(np.count_nonzero(uses)),
        hapaxes=int(np.count_nonzero(uses == 1)),
        traits={key: Estimate(float(one.of(total)), margins[key]) for key, one in TRAITS.items()},
    )


@lru_cache(maxsize=4)
def version_styles(study: Study) -> list[VersionStyle]:
    """Of all the versions that pass the filters, in every language."""
    return [_style(study, version) for version in study.admitted]


class Contrast(NamedTuple):
    """A version whose interval lies clear of one other's, or of all the others'."""

    trait: Trait
    own: VersionStyle
    other: VersionStyle  # the nearest, if it is clear of all
    of_all: bool

    @property
    def gap(self) -> float:
        """In margins of error. It is beyond 1 or -1 if the intervals do not meet."""
        own, other = (one.traits[self.trait.key] for one in (self.own, self.other))
        return (own.value - other.value) / max(own.margin + other.margin, 1e-9)


def _ranked(trait: Trait, styles: list[VersionStyle]) -> list[VersionStyle]:
    known = [one for one in styles if np.isfinite(one.traits[trait.key].margin)]
    return sorted(known, key=lambda one: one.traits[trait.key].value)


def standing_apart(trait: Trait, styles: list[VersionStyle]) -> list[Contrast]:
    """Among versions of one language, the highest and the lowest, if clear of all the others."""
    if len(ranked := _ranked(trait, styles)) < 2:
        return []
    return [
        Contrast(trait, own, others[0], len(others) > 1)
        for own, *others in (ranked[::-1], ranked)
        if all(abs(Contrast(trait, own, other, False).gap) > 1 for other in others)
    ]


def contrast(trait: Trait, styles: list[VersionStyle]) -> Contrast | None:
    """The clearest thing to say of one trait among versions of one language, if there is any."""
    if apart := standing_apart(trait, styles):
        return max(apart, key=lambda one: abs(one.gap))
    if not (ranked := _ranked(trait, styles)):
        return None
    ends = Contrast(trait, ranked[-1], ranked[0], False)
    return ends if ends.gap > 1 else None


class Showing(NamedTuple):
    is_high: bool  # whether the version lies above the others of its language
    segments: list[int]


@lru_cache(maxsize=4)
def showing_most(study: Study, version: Version, key: str) -> Showing:
    """The surely aligned passages that do most to set it apart from its language's others."""

    def measured(one: Version) -> tuple[float, np.ndarray]:
        """Its figure, and how much of that each passage makes."""
        text = VersionText(study, one)
        total = text.counts.sum(axis=1)
        value = float(TRAITS[key].of(total))
        effects = value - TRAITS[key].of(total[:, None] - text.counts)
        is_doubtful = text.tokens.doubtful[text.tokens.places[one.id], study.segments]
        return value, np.where(is_doubtful | (Tally(*text.counts).words == 0), np.nan, effects)

    (value, effects), is_high = measured(version), True
    peers = [one for one in study.admitted if one.language == version.language]
    if others := [measured(one) for one in peers if one.id != version.id]:
        usual, usual_effects = (
            known_mean(np.array(one), axis=0) for one in zip(*others, strict=True)
        )
        is_high, effects = not value < usual, effects - np.nan_to_num(usual_effects)
    scores = effects if is_high else -effects
    rows = np.argsort(-scores, kind="stable")[: np.isfinite(scores).sum()]
    return Showing(is_high, study.segments[rows].tolist())
