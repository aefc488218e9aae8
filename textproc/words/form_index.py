"""The word forms of a language, looked up by spelling, by pattern or by headword."""

import re
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from ...corpus.languages.words import fold
from ..terms.stems_and_lemmas import dictionary, reducer
from ..terms.tokens import Tokens
from ..word_links.headwords import headwords

# Particles that are written onto the end of any word, so that no dictionary lists the whole.
_ENCLITICS = {"la": re.compile("(..+?)(?:que|ve|ue|ne)")}


class FormGroups(NamedTuple):
    numbers: dict[str, int]  # of each group, by its key, in alphabetical order
    of_form: np.ndarray

    def matching(self, pattern: re.Pattern[str]) -> np.ndarray:
        """For each form, whether its group's key matches."""
        wanted = np.zeros(len(self.numbers), bool)
        wanted[[self.numbers[key] for key in filter(pattern.fullmatch, self.numbers)]] = True
        return wanted[self.of_form]

    def named(self, key: str) -> np.ndarray:
        return self.of_form == self.numbers.get(key, -1)


def _grouped(keys: list[str]) -> FormGroups:
    numbers = {key: at for at, key in enumerate(sorted(set(keys)))}
    return FormGroups(numbers, np.array([numbers[key] for key in keys], np.int32))


@dataclass(frozen=True, eq=False)
class FormIndex:
    tokens: Tokens

    @cached_property
    def numbers(self) -> dict[str, int]:
        return {form: at for at, form in enumerate(self.tokens.forms)}

    @cached_property
    def spellings(self) -> FormGroups:
        """Whatever their case, accents and vowel points."""
        return _grouped(self.tokens.plain)

    @cached_property
    def lemmas(self) -> FormGroups:
        language, heads = self.tokens.language, list(headwords(self.tokens))
        if (ending := _ENCLITICS.get(language)) and (is_known := dictionary(language)):
            lemma_of = reducer("lemmas", language)
            for at, word in enumerate(self.tokens.plain):
                host = ending.fullmatch(word)
                if host and not is_known(word) and is_known(host[1]):
                    heads[at] = fold(lemma_of(host[1]), accents=False)
        return _grouped(heads)

    def with_inflections(self, forms: np.ndarray) -> np.ndarray:
        """These forms, and all that share a headword with one of them."""
        return np.isin(self.lemmas.of_form, self.lemmas.of_form[forms])


form_index = lru_cache(maxsize=16)(FormIndex)
