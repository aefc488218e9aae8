"""Laying out the base and a version as strands, with their links as they were learnt."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ....corpus.languages.spacy_lists import stop_words
from ....corpus.languages.words import fold
from ....corpus.model import Alignment
from ...terms.tokens import Tokens
from ...terms.word_numbers import ranges
from ...word_links.headwords import linking_keys
from ...word_links.learning import Learnt
from ...word_links.link_confidence import Links
from .pairing import Standing, Strand

# A word that makes this share of a text is halfway between content and grammar.
_COMMON = 0.004
_SHORT_TEXT = 1000
# Links from the first confidence count for something, and from the second in full.
_WEAKEST, _STRONGEST = 0.1, 0.75
_LEANING = 0.6


class Words:
    """What is known of each word form in some versions of one language."""

    def __init__(self, tokens: Tokens, votes: dict[str, float]) -> None:
        self.tokens = tokens
        names, keys = np.unique(linking_keys(tokens), return_inverse=True)
        self.names, self.keys = names.tolist(), keys.astype(np.int32)
        of_rows = np.array([votes.get(name, 0) for name in tokens.versions])[tokens.row_versions]
        weights = np.repeat(of_rows / sum(votes.values()), np.diff(tokens.row_starts))
        self._form_counts = np.bincount(tokens.numbers, weights, len(tokens.forms))
        self.letters = np.array([len(word) + 1 for word in tokens.plain], np.float32)

    @cached_property
    def counts(self) -> np.ndarray:
        """Of each headword, in an average version."""
        return np.bincount(self.keys, self._form_counts, len(self.names))

    @cached_property
    def content(self) -> np.ndarray:
        """Of each headword."""
        stopped = {fold(word, accents=False) for word in stop_words(self.tokens.language)}
        listed = self._form_counts * [word in stopped for word in self.tokens.plain]
        listed = np.bincount(self.keys, listed, len(self.names)) / self.counts.clip(1e-6)
        shares = self.counts / max(self.counts.sum(), _SHORT_TEXT)
        return ((1 - 0.7 * listed) / (1 + (shares / _COMMON) ** 2)).astype(np.float32)

    def strand(self, name: str, alignment: Alignment) -> Strand:
        """A version's words, as yet without links."""
        tokens, place = self.tokens, self.tokens.places[name]
        segments = np.arange(tokens.segments)
        added = np.flatnonzero(tokens.row_versions[tokens.measured.size :] == place)
        after = np.array([addition.after for addition in alignment.additions], np.int64)
        order = np.argsort(np.append(segments, after + 0.5), kind="stable")
        rows = np.append(place * tokens.segments + segments, tokens.measured.size + added)[order]
        lengths = np.diff(tokens.row_starts)[rows]
        starts, words = np.append(0, np.cumsum(lengths)), ranges(tokens.row_starts[rows], lengths)
        forms, pauses = tokens.numbers[words], tokens.pauses[words]
        pauses[starts[1:][lengths > 0] - 1] = True
        soundness = tokens.confidence[place]
        beside = np.minimum(soundness[after.clip(0)], soundness[(after + 1).clip(0, segments[-1])])
        return Strand(
            starts=starts,
            segments=tokens.row_segments[rows],
            additions=np.append(np.full(len(segments), -1), np.arange(len(added)))[order],
            standing=np.full(len(rows), Standing.ALONE, np.int8),
            soundness=np.append(soundness, beside)[order],
            forms=forms,
            keys=self.keys[forms],
            content=self.content[self.keys[forms]],
            bulk=self.letters[forms],
            pauses=pauses,
            linked=np.zeros(len(words), np.float32),
            linkable=np.zeros(len(words), np.float32),
            partners=np.full(len(words), -1, np.int32),
        )


def with_links(
    base: Strand, version: Strand, learnt: Learnt, place: int, unjudged: np.ndarray
) -> tuple[Strand, Strand]:
    """The version lies at `place` among its language's. `unjudged` marks segments."""
    versions, segments = np.divmod(learnt.rows, len(base.segments))
    pairs = np.flatnonzero(versions == place)
    ours, passages = segments[pairs], np.flatnonzero(version.additions < 0)
    theirs = passages[ours]
    both = (base.lengths > 0) & (version.lengths[passages] > 0)
    standing = np.where(both | unjudged, Standing.UNJUDGED, Standing.ALONE).astype(np.int8)
    standing[ours] = Standing.PAIRED
    version.standing[passages] = standing
    base = replace(base, standing=standing, soundness=version.soundness[passages])
    return (
        _linked(base, ours, learnt.base, learnt.base_starts[pairs], version.starts[theirs]),
        _linked(version, theirs, learnt.target, learnt.target_starts[pairs], base.starts[ours]),
    )


def _linked(
    strand: Strand, rows: np.ndarray, links: Links, starts: np.ndarray, other_starts: np.ndarray
) -> Strand:
    lengths = strand.lengths[rows]
    words, found = ranges(strand.starts[rows], lengths), ranges(starts, lengths)
    linked = strand.by_word(strand.standing == Standing.UNJUDGED).astype(np.float32)
    linked[words] = ((links.confidence[found] - _WEAKEST) / (_STRONGEST - _WEAKEST)).clip(0, 1)
    # A word with content that only leans on its neighbour's link may well have no counterpart.
    linked[words] *= np.where(links.matched[found], 1, 1 - _LEANING * strand.content[words])
    partners = np.full(len(linked), -1, np.int32)
    places = links.places[found] + np.repeat(other_starts, lengths)
    partners[words] = np.where(links.matched[found], places, -1)
    return replace(strand, linked=linked, partners=partners)
