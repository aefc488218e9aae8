"""From a word to its term: the folded form, the stem or the lemma."""

from collections.abc import Callable
from functools import cache

import snowballstemmer

from ...corpus.errors import ChoiceError
from ...corpus.languages.language_codes import language_name
from ...corpus.languages.words import fold, visible

TERM_KINDS = {"forms": "word forms", "stems": "stems", "lemmas": "lemmas"}

_LEMMA_CODES = {"no": "nb", "hr": "hbs", "sr": "hbs", "bs": "hbs"}


def available(kind: str, language: str) -> bool:
    if kind == "stems":
        return language_name(language).split()[0].lower() in snowballstemmer.algorithms()
    return kind == "forms" or _LEMMA_CODES.get(language, language) in _lemma_languages()


def reducer(kind: str, language: str) -> Callable[[str], str]:
    """Where a language has no stemmer or no lemmas, its word forms serve."""
    if kind not in TERM_KINDS:
        raise ChoiceError("kind of term", kind, list(TERM_KINDS))
    if kind == "forms" or not available(kind, language):
        return visible
    if kind == "stems":
        stemmer = snowballstemmer.stemmer(language_name(language).split()[0].lower())
        return lambda word: stemmer.stemWord(fold(word))
    import simplemma

    code = _LEMMA_CODES.get(language, language)
    return lambda word: simplemma.lemmatize(visible(word).replace("’", "'") or word, lang=code)


def dictionary(language: str) -> Callable[[str], bool] | None:
    """Whether a folded word is one of the language, as it is spelt today."""
    if not available("lemmas", language):
        return None
    import simplemma

    code = _LEMMA_CODES.get(language, language)
    return lambda word: (
        bool(word)
        and any(
            simplemma.is_known(one, lang=code)
            for one in (word, word.title(), word.replace("ss", "ß"))
        )
    )


@cache
def _lemma_languages() -> frozenset[str]:
    from simplemma.strategies.dictionaries.dictionary_factory import SUPPORTED_LANGUAGES

    return frozenset(SUPPORTED_LANGUAGES)
