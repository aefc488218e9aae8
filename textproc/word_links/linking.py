"""The word links of one language: as learnt, grown into phrases, and as corrected."""

from collections import Counter
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...corpus.languages.spacy_lists import stop_words
from ...corpus.languages.words import fold
from ...corpus.model import Corpus, WordLink
from ..terms.tokens import Tokens
from ..terms.vocabulary import Vocabulary
from .compounds import compounds
from .corrections import Corrections
from .headwords import headwords
from .learning import Learnt, learn

UNSURE_BELOW = 0.6
_LEAST_SURE = 0.1
_FEW_TRANSLATIONS, _SHORT_WORK = 6, 500
# The share of a word's uses in which one neighbour must stand by it to count as a fixed part.
_OFTEN = 0.3
# The commonest words of a language are grammar, and never part of a rendering of another word.
_GRAMMAR = 12


class Counterpart(NamedTuple):
    places: tuple[int, ...]  # in the version's passage; none if nothing stands for the word
    sureness: float
    corrected: bool = False


@lru_cache(maxsize=16)
def _learnt(base: Tokens, base_id: str, target: Tokens) -> Learnt:
    return learn(base, base_id, target)


class Counterparts:
    def __init__(self, corpus: Corpus, base: Tokens, vocabulary: Vocabulary) -> None:
        self._corpus, self._base, self._vocabulary = corpus, base, vocabulary
        self._tokens = vocabulary.tokens
        self._learnt = _learnt(base, corpus.base_id, self._tokens)
        self._corrections = Corrections(corpus, base, self._tokens)
        self._passages = {row: at for at, row in enumerate(self._learnt.rows.tolist())}
        self.of_passage = lru_cache(maxsize=4096)(self._of_passage)

    def _of_passage(self, version: str, segment: int) -> list[Counterpart] | None:
        """One for each word of the base. None if the version has no text of its own there."""
        tokens, learnt, links = self._tokens, self._learnt, self._learnt.links
        passage = self._passages.get(tokens.places[version] * tokens.segments + segment)
        if passage is None:
            return None
        ours, theirs = (
            slice(*at[passage : passage + 2]) for at in (learnt.base_starts, learnt.target_starts)
        )
        heads, sureness = links.heads[ours].tolist(), links.sureness[ours].tolist()
        owners = np.where(links.belonging[theirs] > 0.5, links.owners[theirs], -1).tolist()
        for place, head in enumerate(heads):
            if sureness[place] > UNSURE_BELOW:
                owners[head] = place
        taken = {head for head, sure in zip(heads, sureness, strict=True) if sure > UNSURE_BELOW}
        forms = tokens.numbers[tokens.extent(version, segment)].tolist()
        ceiling = float(tokens.confidence[tokens.places[version], segment])
        words = self._base.words(self._corpus.base_id, segment)
        found = []
        for place, word in enumerate(words):
            head, sure = heads[place], sureness[place]
            # A word that the version drops is often given the article beside the gap.
            unlike = tokens.plain[forms[head]] in self._grammar and self._has_content(word)
            if sure > (UNSURE_BELOW if unlike else _LEAST_SURE):
                places = self._phrase(place, head, owners, taken, forms)
                if word in self._rare and fold(word, False) != tokens.plain[forms[head]]:
                    sure = min(sure, 0.9 * UNSURE_BELOW)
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
                if worth(found[weaker]) < min(UNSURE_BELOW / 2, worth(found[stronger])):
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
        return 0.8 if fold(word) in stop_words(self._base.language) else UNSURE_BELOW / 2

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
    def _rare(self) -> set[str]:
        """Words of the base with so few translations that only their place speaks for a link."""
        base, name = self._base, self._corpus.base_id
        forms = base.numbers[base.extent(name, 0).start : base.extent(name, base.segments - 1).stop]
        heads = headwords(base)
        if len(forms) < _SHORT_WORK:
            return set(base.forms)
        uses = Counter(heads[form] for form in forms.tolist())
        most = _FEW_TRANSLATIONS / max(len(set(self._tokens.versions) - {name}), 1)
        return {form for form, head in zip(base.forms, heads, strict=True) if uses[head] <= most}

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
