"""What one language's own texts tell of which words are names."""

import hashlib
import re
from functools import cached_property
from importlib.metadata import version

import numpy as np

from ...corpus.align.core.breaks import Mark
from ...corpus.align.core.romanising import is_ideographic
from ...corpus.languages.abbreviations import titles
from ...corpus.languages.spacy_lists import stop_words
from ...corpus.languages.words import visible
from ...corpus.runtime.array_cache import remembered
from ..terms.stems_and_lemmas import dictionary, reducer
from ..terms.vocabulary import Vocabulary
from .entities import entity_words
from .name_rules import added_words
from .name_spelling import name_key, without_possessive

_CAPITAL_SHARE = 0.9
_CAPITALISING_NOUNS = frozenset({"de", "gsw", "lb", "nds", "bar"})
# A version with more capitals than this inside its sentences gives them to common nouns too.
_MOST_CAPITALS, _LEAST_WORDS = 0.15, 2000
_MANY_VERSIONS = 5
_NUMERAL = re.compile(r"[IVX]+|.*\d.*")
_DETERMINERS = {
    "en": "the a an my thy his her our your their this that",
    "fr": "le la l les un une du des au aux mon ma son sa notre votre ce cette",
    "it": "il lo la l i gli le un una del della al alla mio suo sua nostro",
    "es": "el la los las un una del al mi su nuestro",
    "pt": "o os as um uma do da ao meu seu sua nosso",
    "nl": "de het een den mijn zijn uw onze",
}


class Capitals:
    """A key is a folded word. The arrays run over keys, unless they are said to run over tokens."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary, self.tokens = vocabulary, vocabulary.tokens
        self.language, forms = vocabulary.language, vocabulary.tokens.forms
        self.numbers: dict[str, int] = {}
        keys = map(without_possessive, self.tokens.plain)
        numbered = [self.numbers.setdefault(key, len(self.numbers)) for key in keys]
        self._form_keys = np.array(numbered, np.int32)
        self.keys = list(self.numbers)
        self._small_forms = np.array([form[0].islower() for form in forms], bool)
        self._capital_forms = np.array([form[0].isupper() or form[0].istitle() for form in forms])
        self.added = self._among(added_words(vocabulary.corpus, self.language))
        self.is_unspaced = self._share([is_ideographic(form) for form in forms]) > 0.5
        self.has_case = self._share(self._small_forms) > 0.5

    def _share(self, of_forms: list[bool] | np.ndarray) -> float:
        return float(self.tokens.frequencies @ np.array(of_forms)) / max(self.size, 1)

    def _among(self, keys: frozenset[str] | set[str]) -> np.ndarray:
        return np.array([key in keys for key in self.keys], bool)

    @property
    def size(self) -> int:
        return len(self.tokens.numbers)

    def key_of(self, places: np.ndarray) -> np.ndarray:
        return self._form_keys[self.tokens.numbers[places]]

    def row_of(self, places: np.ndarray) -> np.ndarray:
        return np.searchsorted(self.tokens.row_starts, places, "right") - 1

    def segment_of(self, places: np.ndarray) -> np.ndarray:
        return self.tokens.row_segments[self.row_of(places)]

    def version_of(self, places: np.ndarray) -> np.ndarray:
        return self.tokens.row_versions[self.row_of(places)]

    def counts(self, places: np.ndarray) -> np.ndarray:
        return np.bincount(self.key_of(places), minlength=len(self.keys))

    @cached_property
    def grammar(self) -> np.ndarray:
        # Without a list, the commonest words are the stop words, and a hero may be among them.
        return self._among(self.vocabulary.stop_words if stop_words(self.language) else set())

    @cached_property
    def possible(self) -> np.ndarray:
        """By token, whether it could be a name: no word of grammar, and no small initial."""
        shortened = titles(self.language)
        forms = [
            (len(form) > 1 or self.is_unspaced)
            and form not in shortened
            and not _NUMERAL.fullmatch(form)
            for form in self.tokens.forms
        ]
        fitting = np.array(forms, bool) & ~self.grammar[self._form_keys]
        if self.has_case:
            fitting &= ~self._small_forms
        return (fitting | self.added[self._form_keys])[self.tokens.numbers]

    @cached_property
    def inside(self) -> np.ndarray:
        """By token, whether it follows a word directly.

        After any punctuation a quotation may open, and the end of a line counts as punctuation.
        """
        inside = np.append(False, self.tokens.marks < Mark.COMMA)
        inside[self.tokens.row_starts] = False
        return inside[:-1]

    @cached_property
    def telling(self) -> np.ndarray:
        """By version, whether a capital inside a sentence marks a name."""
        versions = len(self.tokens.versions)
        if not self.has_case or self.language in _CAPITALISING_NOUNS:
            return np.zeros(versions, bool)
        places = np.flatnonzero(self.inside & self.possible)
        capitals = np.bincount(self.version_of(places), minlength=versions)
        words = self.tokens.totals
        return (capitals > 0) & (capitals < _MOST_CAPITALS * np.maximum(words, _LEAST_WORDS))

    def tells(self, places: np.ndarray) -> np.ndarray:
        return self.telling[self.version_of(places)]

    @cached_property
    def _votes(self) -> tuple[np.ndarray, np.ndarray]:
        """How many versions keep to a capital for a word inside sentences, and how many do not."""
        seen = self.counts(np.flatnonzero(self.possible)) > 0
        small = (self._small_forms & seen[self._form_keys])[self.tokens.numbers]
        places = np.flatnonzero(small | (self.inside & self.possible))
        places = places[self.tells(places)]
        size = len(self.keys)
        pairs, which = np.unique(
            self.version_of(places).astype(np.int64) * size + self.key_of(places), False, True
        )
        agrees = np.bincount(which, ~small[places]) >= _CAPITAL_SHARE * np.bincount(which)
        ayes, noes = (np.bincount(pairs[one] % size, minlength=size) for one in (agrees, ~agrees))
        return ayes, noes

    @cached_property
    def vouched(self) -> np.ndarray:
        """What the scholar or a trained pipeline calls a name."""
        return self.added | self._among({*map(name_key, entity_words(self.vocabulary))})

    @cached_property
    def proper(self) -> np.ndarray:
        return (self._votes[0] > self._votes[1]) | self.vouched

    @cached_property
    def common(self) -> np.ndarray:
        """A word that only ever opens a line or a clause is neither this nor proper."""
        if self.telling.any():
            return (self._votes[1] > 0) & ~self.proper
        small = np.bincount(self._form_keys, self.tokens.frequencies * self._small_forms)
        return (small > self.counts(np.flatnonzero(self.possible))) & ~self.proper

    @cached_property
    def attested(self) -> np.ndarray:
        """Among many versions, what only one of them has is more often a quirk than a name."""
        return self._votes[0] > (self.telling.sum() >= _MANY_VERSIONS)

    @cached_property
    def inside_share(self) -> np.ndarray:
        inside = self.counts(np.flatnonzero(self.possible & self.inside))
        return inside / np.maximum(self.counts(np.flatnonzero(self.possible)), 1)

    @cached_property
    def ordinary(self) -> np.ndarray:
        """Whether a word that only has capitals here is in the dictionary with a small initial."""
        doubtful = ~self.common & ~self.vouched & self.telling.any()
        asked = np.flatnonzero(doubtful[self._form_keys] & self._capital_forms)
        words = [without_possessive(visible(self.tokens.forms[at])).lower() for at in asked]
        found = np.zeros(len(self.keys), bool)
        found[self._form_keys[asked[_in_dictionary(self.language, words)]]] = True
        return found

    @cached_property
    def title(self) -> np.ndarray:
        """An ordinary word that mostly follows an article: the Lord and the Baron, but not God."""
        if self.language not in _DETERMINERS:
            return np.zeros(len(self.keys), bool)
        is_determiner = self._among(set(_DETERMINERS[self.language].split()))
        places = np.flatnonzero(self.possible & self.inside)
        # As in “the Holy Ghost”.
        before = places - 1 - (self.possible & self.inside)[places - 1]
        determined = self.counts(places[is_determiner[self.key_of(before)]])
        return self.ordinary & (2 * determined > self.counts(places))


def _in_dictionary(language: str, words: list[str]) -> np.ndarray:
    """Kept on disk, since a dictionary is slow to load and large."""

    def looked_up() -> dict[str, np.ndarray]:
        knows, lemma_of = dictionary(language), reducer("lemmas", language)
        # A name is known too, but its lemma has a capital.
        found = [bool(knows and knows(word)) and lemma_of(word).islower() for word in words]
        return {"known": np.array(found, bool)}

    if not words:
        return np.zeros(0, bool)
    key = hashlib.sha256(ascii((version("simplemma"), language, words)).encode()).hexdigest()
    return remembered("ordinary-words", key, looked_up)["known"]
