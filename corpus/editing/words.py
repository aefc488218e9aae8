"""Settling a language's stop words, spellings and pipeline."""

from collections.abc import Mapping
from dataclasses import replace

from ..model import Corpus, WordRule


def with_rules(
    corpus: Corpus, language: str, kind: str, values: Mapping[str, str | None]
) -> Corpus:
    """None takes a word's rule away."""
    own = {**corpus.rules(language, kind), **values}
    rules = [one for one in corpus.word_rules if one[:2] != (language, kind)]
    rules += [WordRule(language, kind, word, value) for word, value in own.items() if value]
    return replace(corpus, word_rules=tuple(sorted(rules)))
