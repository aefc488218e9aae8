"""What is in force for one language's words: stop list, spellings, stems and lemmas."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..corpus.languages import pipelines
from ..corpus.languages.function_words import more_function_words
from ..corpus.languages.wordlists import has_abbreviations, stop_words
from ..corpus.model import Corpus
from ..corpus.words import fold, visible
from .reducing import available, reducer
from .spelling import spellings
from .tokens import Tokens

# With no list, a word is a stop word if it makes this share of the text, and comes this often.
_COMMON_SHARE, _COMMON_COUNT = 0.004, 20


@dataclass(frozen=True, eq=False)
class Vocabulary:
    corpus: Corpus
    tokens: Tokens

    @property
    def language(self) -> str:
        return self.tokens.language

    @cached_property
    def counts(self) -> dict[str, int]:
        """Of each folded form, the commonest first."""
        counts: dict[str, int] = {}
        for form, count in zip(self.tokens.forms, self.tokens.frequencies.tolist(), strict=True):
            counts[fold(form)] = counts.get(fold(form), 0) + count
        return dict(sorted(counts.items(), key=lambda entry: -entry[1]))

    @cached_property
    def written(self) -> dict[str, str]:
        """How each folded form is most often written."""
        order = np.argsort(self.tokens.frequencies, kind="stable").tolist()
        return {fold(self.tokens.forms[at]): visible(self.tokens.forms[at]) for at in order}

    @cached_property
    def usual_stop_words(self) -> frozenset[str]:
        """Folded without accents, as are all stop words."""
        least = max(_COMMON_SHARE * len(self.tokens.numbers), _COMMON_COUNT)
        words = stop_words(self.language) or [
            one for one, count in self.counts.items() if count >= least
        ]
        return frozenset(
            fold(word, accents=False) for word in (*words, *more_function_words(self.language))
        )

    @cached_property
    def stop_words(self) -> frozenset[str]:
        rules = self.corpus.rules(self.language, "stop")
        return frozenset(
            word for word in self.usual_stop_words | set(rules) if rules.get(word) != "no"
        )

    @cached_property
    def spellings(self) -> dict[str, str]:
        return spellings(self.tokens, self.corpus.rules(self.language, "spelling"))

    @cached_property
    def pipeline(self) -> str:
        """The one that was chosen, if this computer has it."""
        name = self.corpus.rules(self.language, "pipeline").get("", "")
        return name if name in pipelines.installed() else ""

    def has(self, kind: str) -> bool:
        return available(kind, self.language) or (kind == "lemmas" and bool(self.pipeline))

    def reducer(self, kind: str) -> Callable[[str], str]:
        usual = reducer(kind, self.language)
        if kind != "lemmas" or not self.pipeline:
            return usual
        return lambda word: self._lemmas.get(word) or usual(word)

    @cached_property
    def _lemmas(self) -> dict[str, str]:
        passages = (text for name in self.tokens.versions for text in self.corpus.passages(name))
        return pipelines.lemmas(self.pipeline, passages)

    def in_force(self) -> dict[str, str]:
        language, forms = self.language, "none, so word forms serve"
        lemmas = self.pipeline or ("simplemma" if self.has("lemmas") else forms)
        if not self.pipeline and (wanted := self.corpus.rules(language, "pipeline").get("")):
            lemmas += f" ({wanted} is not installed here)"
        stop_list = "spaCy's list" if stop_words(language) else "this corpus's commonest words"
        stop_list += " and older forms" * bool(more_function_words(language))
        edits = len(self.corpus.rules(language, "stop"))
        return {
            "sentences": "punctuation"
            + ", with spaCy's abbreviations" * has_abbreviations(language),
            "stop words": stop_list + f", with {edits} changed by you" * bool(edits),
            "stems": "Snowball" if self.has("stems") else forms,
            "lemmas": lemmas,
        }
