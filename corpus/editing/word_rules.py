"""Settling a language's stop words, spellings and pipeline, and what became of a word."""

from collections.abc import Mapping
from dataclasses import replace

from ..languages.words import fold
from ..model import Corpus, Ruling, WordLink, WordRule


def with_rules(
    corpus: Corpus, language: str, kind: str, values: Mapping[str, str | None]
) -> Corpus:
    """None takes a word's rule away."""
    # A stored word may be folded less far than the same word is now.
    own = {
        word: value
        for word, value in corpus.rules(language, kind).items()
        if fold(word, kind != "stop", language) not in values
    } | dict(values)
    rules = [one for one in corpus.word_rules if one[:2] != (language, kind)]
    rules += [WordRule(language, kind, word, value) for word, value in own.items() if value]
    return replace(corpus, word_rules=tuple(sorted(rules)))


def with_word_link(corpus: Corpus, link: WordLink) -> Corpus:
    others = (one for one in corpus.word_links if one[:4] != link[:4])
    return replace(corpus, word_links=(*others, link))


def with_ruling(corpus: Corpus, ruling: Ruling) -> Corpus:
    """One without a verdict takes the earlier one away."""
    others = tuple(one for one in corpus.rulings if one[:-1] != ruling[:-1])
    return replace(corpus, rulings=(*others, ruling) if ruling.verdict else others)
