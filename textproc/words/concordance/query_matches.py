"""The stretches of tokens that answer a query."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from ...terms.tokens import Tokens
from ...terms.vocabulary import Vocabulary
from ...terms.word_search import phrase_starts, star_pattern
from ..form_index import FormIndex, form_index
from .query_syntax import Alternatives, Query, Word, has_wildcard, parsed


class Matches(NamedTuple):
    """In order, and each within one passage."""

    starts: np.ndarray
    ends: np.ndarray

    def keeping(self, kept: np.ndarray) -> "Matches":
        return Matches(self.starts[kept], self.ends[kept])


def rows_at(tokens: Tokens, places: np.ndarray) -> np.ndarray:
    return np.searchsorted(tokens.row_starts, places, side="right") - 1


@lru_cache(maxsize=16)
def matches(tokens: Tokens, query: Query) -> Matches:
    """In all the versions of a language."""
    return _matches(form_index(tokens), tokens, query)


def matches_among(tokens: Tokens, words: list[str], query: Query) -> set[int]:
    """The places of all the matching words in one passage."""
    index = form_index(tokens)
    numbers = np.array([index.numbers[word] for word in words], np.int32)
    passage = replace(tokens, numbers=numbers, row_starts=np.array([0, len(words)]))
    found = _matches(index, passage, query)
    return {at for start, end in zip(*found, strict=True) for at in range(start, end)}


def _matches(index: FormIndex, text: Tokens, query: Query) -> Matches:
    phrases, near = parsed(query, text.splitters[text.versions[0]])
    merged = query.merged if query.merged and query.merged.tokens is index.tokens else None
    forms_of = partial(_forms, index, merged)
    found = _of_phrases(forms_of, text, phrases)
    for reach, others in near:
        found = found.keeping(are_near(text, found, _of_phrases(forms_of, text, others), reach))
    return found


def _of_phrases(
    forms_of: Callable[[Word], np.ndarray], text: Tokens, phrases: Alternatives
) -> Matches:
    """Of two that begin at one word, the longer counts."""
    wanted = [[forms_of(word) for word in one] for one in phrases if one[1:]]
    wanted.sort(key=len, reverse=True)
    if single := [forms_of(one[0]) for one in phrases if not one[1:]]:
        wanted.append([np.any(single, axis=0)])
    starts = [phrase_starts(text, one) for one in wanted]
    ends = [own + len(one) for own, one in zip(starts, wanted, strict=True)]
    if len(wanted) == 1:
        return Matches(starts[0], ends[0])
    distinct, first = np.unique(np.concatenate(starts), return_index=True)
    return Matches(distinct, np.concatenate(ends)[first])


@lru_cache(maxsize=128)
def _forms(index: FormIndex, merged: Vocabulary | None, word: Word) -> np.ndarray:
    if has_wildcard(word.spelling):
        parts = [re.escape(part).replace(r"\?", ".") for part in word.spelling.split("*")]
        forms = index.spellings.matching(re.compile(star_pattern(parts)))
    else:
        forms = index.spellings.named(word.spelling)
    if not word.all_forms:
        return forms
    forms |= index.lemmas.named(word.spelling)
    if merged is None:
        return index.with_inflections(forms)
    usual = _usual_spellings(merged)
    forms = index.with_inflections(np.isin(usual, usual[forms]))
    return np.isin(usual, usual[forms])


@lru_cache(maxsize=2)
def _usual_spellings(vocabulary: Vocabulary) -> np.ndarray:
    """For each form, a number that all the spellings of its word share."""
    keys = map(vocabulary.tokens.key, vocabulary.tokens.forms)
    return np.unique([vocabulary.spellings.get(key, key) for key in keys], return_inverse=True)[1]


def are_near(tokens: Tokens, own: Matches, others: Matches, reach: int) -> np.ndarray:
    """For each match, whether one of the others is within reach of it, in the same passage."""
    rows, ends = rows_at(tokens, own.starts), np.sort(others.ends)
    first = np.maximum(own.starts - reach, tokens.row_starts[rows])
    last = np.minimum(own.ends + reach, tokens.row_starts[rows + 1])
    before = np.searchsorted(ends, own.starts, "right") > np.searchsorted(ends, first, "right")
    return before | (
        np.searchsorted(others.starts, last) > np.searchsorted(others.starts, own.ends)
    )
