"""Every version of a language paired with the base, and kept for as long as the learnt links."""

import threading
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

import numpy as np

from ...study.study import Studies
from ...terms.tokens import Tokens
from ...word_links.learning import Learnt
from .change_confidence import Judged, judged
from .known_renderings import Renderings, doubt_novelties
from .linkability import Slots, by_other_passages, by_other_versions, vouched_for
from .pairing import Pairing, Standing, Strand
from .strands import Words, with_links
from .usual_lengths import UsualLengths, looseness_of, spread_of
from .voices import Voices, voices_of

Kept = TypeVar("Kept")
Corrections = Mapping[int, tuple[int, ...]]

# A version that lacks more than this share of the work at its two ends is an excerpt.
_EXCERPT = 0.25
# What is worked out for a passage rests on so many passages to either side.
_MARGIN = 8


@dataclass(frozen=True, eq=False)
class Pairings:
    grounds: tuple[Tokens, str, Tokens]
    voices: Voices
    by_version: dict[str, Pairing]
    # It stands for these pairings in the grounds of others, without keeping them in memory.
    identity: object = field(default_factory=object)
    _kept: dict[Hashable, tuple[object, Any]] = field(default_factory=dict)

    def kept(self, name: Hashable, grounds: object, make: Callable[[], Kept]) -> Kept:
        """What was last made under this name, if its grounds were the same."""
        entry = self._kept.get(name)
        if entry is None or entry[0] != grounds:
            entry = self._kept[name] = grounds, make()
        return entry[1]

    def judged(self, version: str) -> tuple[Judged, Judged]:
        """Its omissions and additions, before any correction."""
        return self.kept(("judged", version), None, lambda: judged(self.by_version[version]))

    def around(self, version: str, segment: int, corrections: Corrections) -> tuple[Pairing, int]:
        """A segment as the scholar has corrected it, among its neighbours, and its place there."""
        whole = self.by_version[version]
        first = max(segment - _MARGIN, 0)
        stop = min(segment + _MARGIN + 1, len(whole.base.segments))
        omitted, added = self.judged(version)
        window = replace(whole.window(first, stop), habits=(omitted.habit, added.habit))
        window.correct(segment - first, corrections)
        return window, segment - first


_PAIRINGS: WeakKeyDictionary[Learnt, Pairings] = WeakKeyDictionary()
_PAIRING = threading.Lock()


def pairings_of(studies: Studies, language: str) -> Pairings:
    """The language must have a version other than the base."""
    corpus, learnt = studies.corpus, studies.counterparts(language).learnt
    grounds = (studies.tokens(corpus.base.language), corpus.base_id, studies.tokens(language))
    with _PAIRING:
        if learnt not in _PAIRINGS or _PAIRINGS[learnt].grounds != grounds:
            _PAIRINGS[learnt] = _paired(studies, grounds, learnt)
        return _PAIRINGS[learnt]


def corrected_links(studies: Studies, version: str) -> dict[int, Corrections]:
    """By segment."""
    links = studies.counterparts(studies.corpus.version(version).language).corrected
    return {segment: own for (name, segment), own in links.items() if name == version}


def _paired(studies: Studies, grounds: tuple[Tokens, str, Tokens], learnt: Learnt) -> Pairings:
    (base_tokens, base_id, tokens), alignments = grounds, studies.corpus.alignments
    names = tuple(sorted(name for name in tokens.versions if name != base_id))
    voices = voices_of(tokens, names)
    our_words = Words(base_tokens, {base_id: 1})
    their_words = Words(tokens, dict(zip(names, voices.votes.tolist(), strict=True)))
    base = our_words.strand(base_id, replace(alignments[base_id], additions=()))
    base = replace(base, bulk=base.bulk / base.bulk.mean())
    pairs = [
        with_links(
            base,
            their_words.strand(name, alignments[name]),
            learnt,
            tokens.places[name],
            _unjudged(studies, name, base),
        )
        for name in names
    ]
    pairs = _with_linkability(pairs, our_words, their_words, voices)
    doubt_novelties(pairs, their_words)
    renderings = Renderings(pairs, our_words, their_words, voices)
    bulks = np.array([_scaled_bulks(*pair) for pair in pairs])
    lengths, by_version = UsualLengths(base), {}
    expected = np.array([lengths.of(own) for own in bulks])
    for at, (ours, theirs) in enumerate(pairs):
        usual, reach = renderings.usual(ours, theirs), (_reach(ours), _reach(theirs))
        share = _mean(ours, ours.linked)
        renderings.find_strays(ours, theirs)
        witnesses = voices.of_others[at][:, None] * np.isfinite(bulks)
        longer = (witnesses * np.nan_to_num(bulks / expected.clip(1e-6))).sum(0)
        others = expected[at] * (1 + longer) / (1 + witnesses.sum(0))
        by_version[names[at]] = Pairing(
            base=ours,
            version=theirs,
            usual=usual,
            usual_bulk=expected[at],
            others_bulk=others,
            reach=reach,
            spread=spread_of(bulks[at], expected[at]),
            others_spread=spread_of(bulks[at], others),
            looseness=looseness_of(bulks[at], expected[at]),
            linked_share=share,
        )
    return Pairings(grounds, voices, by_version)


def _mean(strand: Strand, of_words: np.ndarray) -> float:
    """Over the content of the paired passages."""
    weights = strand.by_word(strand.standing == Standing.PAIRED) * strand.content
    return float(weights @ of_words) / max(float(weights.sum()), 1)


def _reach(strand: Strand) -> float:
    return min((_mean(strand, strand.linked) + 0.01) / (_mean(strand, strand.linkable) + 0.01), 1)


def _unjudged(studies: Studies, name: str, base: Strand) -> np.ndarray:
    alignment = studies.corpus.alignments[name]
    unjudged = np.zeros(len(alignment.links), np.bool_)
    unjudged[list(alignment.shared | studies.not_selected(name))] = True
    given = [segment for segment, link in enumerate(alignment.links) if link.spans]
    if given and base.lengths[given[0] : given[-1] + 1].sum() < (1 - _EXCERPT) * base.starts[-1]:
        unjudged[: given[0]] = unjudged[given[-1] + 1 :] = True
    return unjudged


def _with_linkability(
    pairs: list[tuple[Strand, Strand]], our_words: Words, their_words: Words, voices: Voices
) -> list[tuple[Strand, Strand]]:
    ours, theirs = [one for one, _ in pairs], [one for _, one in pairs]
    slots = Slots(ours, our_words)
    guess = by_other_passages(slots, our_words, voices)[slots.of_words[0]]
    of_base = by_other_versions(ours, guess, voices)
    slots = Slots(theirs, their_words)
    of_slots = by_other_passages(slots, their_words, voices)
    return [
        (
            replace(base, linkable=of_base[at]),
            replace(
                version,
                linkable=of_slots[slots.of_words[at]],
                linked=np.maximum(version.linked, version.content * vouched_for(slots, voices, at)),
            ),
        )
        for at, (base, version) in enumerate(pairs)
    ]


def _scaled_bulks(base: Strand, version: Strand) -> np.ndarray:
    """Scale a version so that its usual passage is as long as the base's. Gives each passage's."""
    paired = base.standing == Standing.PAIRED
    ours, theirs = base.by_row(base.bulk), version.by_row(version.bulk)[version.additions < 0]
    if paired.any():
        ratios = theirs[paired] / ours[paired]
        scale = float(np.quantile(ratios, 0.5, weights=ours[paired], method="inverted_cdf"))
    else:
        scale = float(version.bulk.mean()) if len(version.bulk) else 1.0
    np.divide(version.bulk, scale, out=version.bulk)
    return np.where(paired, theirs / scale, np.nan)
