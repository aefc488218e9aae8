"""The word links of one language: as learnt, grown into phrases, and as corrected."""

import warnings
from collections import Counter
from functools import cached_property, lru_cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...corpus.align.learning.encoder import Encoder
from ...corpus.errors import EncoderError, EncoderWarning
from ...corpus.languages.spacy_lists import stop_words
from ...corpus.languages.words import fold
from ...corpus.model import Corpus, WordLink
from ...corpus.runtime.progress import Progress, quietly
from ..terms.tokens import Tokens
from ..terms.vocabulary import Vocabulary
from .compounds import compounds
from .corrections import Corrections
from .encoded.cosines import Cosines
from .learning import Learnt, learn
from .lessons import Lessons

UNSURE_BELOW = 0.8
_LIKELY = 0.6
_LEAST_SURE = 0.1
# A word of the base that has no match may simply have been left out.
_LEAST_SHARED = 0.15
# A further word of the version is linked from this chance, given that the main link is right.
_ATTACHED, _LEAST_ATTACHED = 0.68, 0.3
_IN_PHRASE = 0.35
# The confidence of a link that a correction elsewhere suggests. Only the surest withstand it.
_TAUGHT, _WITHSTANDS = 0.75, 0.95
# The share of a word's uses in which one neighbour must stand by it to count as a fixed part.
_OFTEN = 0.3
# The commonest words of a language are grammar, and never part of a rendering of another word.
_GRAMMAR = 12


class Counterpart(NamedTuple):
    places: tuple[int, ...]  # in the version's passage; none if nothing stands for the word
    sureness: float
    corrected: bool = False


class _Link(NamedTuple):
    place: int
    confidence: float
    matched: bool


_NO_LINK = _Link(-1, 0.0, matched=False)


def _holds(link: _Link) -> bool:
    return link.matched and link.confidence >= _WITHSTANDS


@lru_cache(maxsize=16)
def _learnt(
    base: Tokens, base_id: str, target: Tokens, progress: Progress, cosines: Cosines | None
) -> Learnt:
    return learn(base, base_id, target, progress, cosines)


class Counterparts:
    def __init__(
        self,
        corpus: Corpus,
        base: Tokens,
        vocabulary: Vocabulary,
        progress: Progress = quietly,
        encoder: Encoder | None = None,
    ) -> None:
        self._corpus, self._base, self._vocabulary = corpus, base, vocabulary
        self._tokens = vocabulary.tokens
        self._encoder, self._failure = encoder, ""
        self._learnt = self._learn(encoder, progress)
        self._corrections = Corrections(corpus, base, self._tokens)
        self._lessons = Lessons(self._corrections, base, corpus.base_id, self._tokens)
        self._passages = {row: at for at, row in enumerate(self._learnt.rows.tolist())}
        self.of_passage = lru_cache(maxsize=4096)(self._of_passage)

    def _learn(self, encoder: Encoder | None, progress: Progress) -> Learnt:
        sides = self._base, self._corpus.base_id, self._tokens
        if encoder:
            cosines = Cosines(encoder, self._corpus, self._base, self._tokens)
            try:
                return _learnt(*sides, progress, cosines)
            except EncoderError as error:
                self._failure = str(error)
                warnings.warn(EncoderWarning(error), stacklevel=1)
        return _learnt(*sides, progress, None)

    @property
    def method(self) -> str:
        """How these links were made, in a sentence for the user."""
        learnt = "Word links were learnt from the aligned passages"
        if self._encoder is None or not len(self._learnt.rows):
            return f"{learnt}, without a language model."
        model = f"the language model {Path(self._encoder.name).name}"
        if self._failure:
            return f"{learnt} alone, since {model} could not be used."
        if not self._learnt.trust.any():
            return f"{learnt} alone, since {model} cannot read these texts."
        linked = np.unique(self._learnt.rows // self._tokens.segments).tolist()
        names = [self._tokens.versions[place] for place in linked]
        if unread := [self._corpus.version(one).label for one in names if not self.trust(one)]:
            return f"{learnt}, with {model}, except for {', '.join(unread)}, which it cannot read."
        return f"{learnt}, with {model}."

    @property
    def learnt(self) -> Learnt:
        """The links of all versions as arrays, before any correction."""
        return self._learnt

    @property
    def corrected(self) -> dict[tuple[str, int], dict[int, tuple[int, ...]]]:
        """The scholar's links: by version and segment, and then by the base's word."""
        return self._corrections.by_passage

    def trust(self, version: str) -> float:
        """How far the encoder was heeded for this version, from 0 to 1."""
        own = self._learnt.trust[self._of_version(version)]
        return float(own.mean()) if len(own) else 0.0

    def likeness(self, version: str) -> np.ndarray:
        """For each segment, how like the base's the encoder finds the passage: 0 to 1, or NaN."""
        found, own = np.full(self._tokens.segments, np.nan, np.float32), self._of_version(version)
        found[self._learnt.rows[own] % self._tokens.segments] = self._learnt.likeness[own]
        return found

    def _of_version(self, version: str) -> np.ndarray:
        return self._learnt.rows // self._tokens.segments == self._tokens.places[version]

    def _links(self, version: str, segment: int) -> tuple[list[_Link], list[_Link]] | None:
        """Of the base's words and of the version's: as learnt, and as corrections have taught."""
        tokens, learnt = self._tokens, self._learnt
        passage = self._passages.get(tokens.places[version] * tokens.segments + segment)
        if passage is None:
            return None
        ours, theirs = (
            list(map(_Link, *(one[starts[passage] : starts[passage + 1]].tolist() for one in side)))
            for side, starts in (
                (learnt.base, learnt.base_starts),
                (learnt.target, learnt.target_starts),
            )
        )
        taught: set[int] = set()
        for place, suggested in self._lessons.suggested(version, segment).items():
            free = [at for at in suggested if at not in taught and not _holds(theirs[at])]
            if ours[place].matched and ours[place].place in suggested:
                head, confidence = ours[place].place, max(ours[place].confidence, _TAUGHT)
            elif free and not _holds(ours[place]):
                head, confidence = free[0], _TAUGHT
                ours = [_NO_LINK if one.place == head else one for one in ours]
                theirs = [_NO_LINK if one.place == place else one for one in theirs]
            else:
                continue
            taught.add(head)
            ours[place], theirs[head] = (
                _Link(head, confidence, True),
                _Link(place, confidence, True),
            )
        return ours, theirs

    def _ceiling(self, version: str, segment: int) -> float:
        """A word's link is no surer than its passage's."""
        return float(self._tokens.confidence[self._tokens.places[version], segment])

    def pairs(self, version: str, segment: int) -> dict[tuple[int, int], float]:
        """The confidence of each link, by its places in the base and in the version.

        Unlike a rendering, these include the words of grammar that go with a word.
        """
        if (links := self._links(version, segment)) is None:
            return {}
        ours, theirs = links
        found = {
            (place, link.place): link.confidence
            for place, link in enumerate(ours)
            if link.confidence > (_LEAST_SURE if link.matched else _LEAST_SHARED)
        }
        for place, link in enumerate(theirs):
            if link.confidence > max(_ATTACHED * ours[link.place].confidence, _LEAST_ATTACHED):
                found.setdefault((link.place, place), link.confidence)
        ceiling = self._ceiling(version, segment)
        corrected = self._corrections.by_passage.get((version, segment), {})
        given = {(place, at): 1.0 for place, places in corrected.items() for at in places}
        taken = {at for _, at in given}
        return given | {
            (place, at): min(confidence, ceiling)
            for (place, at), confidence in found.items()
            if place not in corrected and at not in taken
        }

    def _of_passage(self, version: str, segment: int) -> list[Counterpart] | None:
        """One for each word of the base. None if the version has no text of its own there."""
        if (links := self._links(version, segment)) is None:
            return None
        tokens, (ours, theirs) = self._tokens, links
        owners = [link.place if link.confidence > _IN_PHRASE else -1 for link in theirs]
        taken = {link.place for link in ours if link.matched and link.confidence > _LIKELY}
        forms = tokens.numbers[tokens.extent(version, segment)].tolist()
        ceiling = self._ceiling(version, segment)
        words = self._base.words(self._corpus.base_id, segment)
        found = []
        for place, (word, (head, sure, matched)) in enumerate(zip(words, ours, strict=True)):
            # A word that the version drops is often given the article beside the gap.
            unlike = tokens.plain[forms[head]] in self._grammar and self._has_content(word)
            # An article goes with its noun's rendering, but is not rendered by it.
            attached = not matched and fold(word, accents=False) in self._base_stop_words
            if not attached and sure > (_LIKELY if unlike else _LEAST_SURE):
                places = self._phrase(place, head, owners, taken, forms)
            else:
                places, sure = (), self._none_is_likely(word)
            found.append(Counterpart(places, min(sure, ceiling)))
        if self._compounds:
            self._join_compounds(found, words, forms)
        for place, places in self._corrections.by_passage.get((version, segment), {}).items():
            found = [
                one._replace(
                    places=tuple(at for at in one.places if at not in places or one.corrected)
                )
                for one in found
            ]
            found[place] = Counterpart(places, 1.0, corrected=True)
        return found

    def _join_compounds(self, found: list[Counterpart], words: list[str], forms: list[int]) -> None:
        """Half of a compound is apt to take the article, and the other half the whole meaning."""

        def worth(one: Counterpart) -> float:
            rendering = {self._tokens.plain[forms[at]] for at in one.places}
            if rendering <= self._grammar:
                return 0
            return one.sureness / (2 if rendering <= self._vocabulary.stop_words else 1)

        for place, pair in enumerate(pairwise(words)):
            if tuple(fold(word, accents=False) for word in pair) in self._compounds:
                weaker, stronger = sorted((place, place + 1), key=lambda at: worth(found[at]))
                if worth(found[weaker]) < min(_LIKELY / 2, worth(found[stronger])):
                    found[weaker] = found[stronger]

    @cached_property
    def _compounds(self) -> set[tuple[str, str]]:
        return compounds(self._corrections.base_words)

    def _has_content(self, word: str) -> bool:
        plain = fold(word, accents=False)
        return len(plain) > 3 and self._base_counts[plain] < 0.005 * len(
            self._corrections.base_words
        )

    @cached_property
    def _base_counts(self) -> Counter[str]:
        return Counter(self._corrections.base_words)

    def _none_is_likely(self, word: str) -> float:
        """A word of grammar often has no counterpart, but for any other we may have missed it."""
        return UNSURE_BELOW if fold(word) in stop_words(self._base.language) else _LIKELY / 2

    def _phrase(
        self, source: int, head: int, owners: list[int], taken: set[int], forms: list[int]
    ) -> tuple[int, ...]:
        """A neighbour joins if it has content and the same source, or is a fixed part."""
        plain, stopped = self._tokens.plain, self._vocabulary.stop_words
        ends = []
        for step in (-1, 1):
            end = head
            while 0 <= end + step < len(forms) and end + step not in taken and abs(end - head) < 2:
                word, inner = plain[forms[end + step]], plain[forms[end]]
                together = self._neighbours[(inner, word)[::step]]
                share = together / self._counts[inner] if together > 2 else 0
                if owners[end + step] == source:
                    joins = word not in stopped or share >= _OFTEN
                else:
                    # As in “at once”, where the head says too little by itself.
                    joins = owners[end + step] < 0 and inner in stopped and share >= 2 * _OFTEN
                if not joins or word in self._grammar:
                    break
                end += step
            ends.append(end)
        return tuple(range(ends[0], ends[1] + 1))

    @cached_property
    def _base_stop_words(self) -> set[str]:
        return {fold(word, accents=False) for word in stop_words(self._base.language)}

    @cached_property
    def _counts(self) -> Counter[str]:
        counts: Counter[str] = Counter()
        for word, count in zip(self._tokens.plain, self._tokens.frequencies.tolist(), strict=True):
            counts[word] += count
        return counts

    @cached_property
    def _grammar(self) -> set[str]:
        return {word for word, _ in self._counts.most_common(_GRAMMAR)} | {
            word for word in self._counts if len(word) == 1 and word.isascii()
        }

    @cached_property
    def _neighbours(self) -> Counter[tuple[str, ...]]:
        tokens, pairs = self._tokens, Counter()
        codes = tokens.numbers[:-1].astype(np.int64) * len(tokens.forms) + tokens.numbers[1:]
        codes, counts = np.unique(codes, return_counts=True)
        for code, count in zip(
            codes[counts > 1].tolist(), counts[counts > 1].tolist(), strict=True
        ):
            pairs[tuple(tokens.plain[form] for form in divmod(code, len(tokens.forms)))] += count
        return pairs

    def correction(self, version: str, segment: int, place: int, places: list[int]) -> WordLink:
        return self._corrections.link(version, segment, place, places)
