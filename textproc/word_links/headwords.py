"""The headword that gathers a word's inflected forms, in any language."""

import re
from functools import lru_cache

from ...corpus.languages.words import fold, visible
from ..terms.stems_and_lemmas import available, reducer
from ..terms.tokens import Tokens

# What Hebrew and Arabic write onto a word: conjunctions, prepositions, the article, pronouns.
_ATTACHED = re.compile(r"^(?:ו?[בלכמ]?ה?|[وف]?[بك]?(?:ال|لل)?)(?=...)")
_ENDINGS = re.compile(r"(?<=...)(?:י?(?:הם|הן|כם|כן|נו|ך|ה|ו)|ים|ות|תי|י|ת|ها|هم|ون|ين|ات|ة|ه)$")
_WEAK_LETTERS = re.compile("^[יתאנ](?=...)|(?<=.)[וי](?=.)")
_FINALS = str.maketrans("ךםןףץ", "כמנפצ")
_STEM_LETTERS = 7


def _bare(word: str) -> str:
    return _ENDINGS.sub("", _ATTACHED.sub("", fold(word, accents=False))).translate(_FINALS)


@lru_cache(maxsize=16)
def headwords(tokens: Tokens) -> list[str]:
    """For each form: its lemma or else its stem, folded and without accents."""
    language = tokens.language
    if language in ("he", "hbo", "ar", "arc"):
        return [_bare(form) for form in tokens.forms]
    reduce = reducer("lemmas" if available("lemmas", language) else "stems", language)
    return [fold(reduce(visible(form)), accents=False) for form in tokens.forms]


@lru_cache(maxsize=4)
def linking_keys(tokens: Tokens) -> list[str]:
    """Headwords cut short, so that a rare word can learn from its relatives."""
    if tokens.language in ("he", "hbo", "arc"):
        return [_WEAK_LETTERS.sub("", word) for word in headwords(tokens)]
    letters = _STEM_LETTERS if available("lemmas", tokens.language) else _STEM_LETTERS - 2
    return [word[:letters] for word in headwords(tokens)]
