"""What is in force for one language's words: stop list, spellings, stems and lemmas."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...corpus.languages import pipelines
from ...corpus.languages.function_words import more_function_words
from ...corpus.languages.spacy_lists import has_abbreviations, stop_words
from ...corpus.languages.words import as_spelt_in, fold, fused_parts, visible
from ...corpus.model import Corpus
from .spelling_variants import spellings
from .stems_and_lemmas import available, reducer
from .tokens import Tokens

# With no list, a word is a stop word if it makes this share of the text, and comes this often.
_COMMON_SHARE, _COMMON_COUNT = 0.004, 20
# A version is in old spelling if this share of its words are variants, and this many.
_OLD_SHARE, _OLD_COUNT = 0.02, 10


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
            key = self.tokens.key(form)
            counts[key] = counts.get(key, 0) + count
        return dict(sorted(counts.items(), key=lambda entry: -entry[1]))

    @cached_property
    def written(self) -> dict[str, str]:
        """How each folded form is most often written."""
        order = np.argsort(self.tokens.frequencies, kind="stable").tolist()
        forms = (self.tokens.forms[at] for at in order)
        return {self.tokens.key(form): visible(form) for form in forms}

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
        stored = self.corpus.rules(self.language, "stop")
        rules = {fold(word, accents=False): value for word, value in stored.items()}
        stopped = {word for word in self.usual_stop_words | set(rules) if rules.get(word) != "no"}
        # A project may have its rules under the halves of a word such as aujourd’hui.
        for word in set(self.tokens.plain).difference(rules) if rules else ():
            parts = fused_parts(word, self.language)
            if stopped.issuperset(parts) and not rules.keys().isdisjoint(parts):
                stopped.add(word)
        return frozenset(stopped)

    @cached_property
    def spellings(self) -> dict[str, str]:
        stored = self.corpus.rules(self.language, "spelling")
        settled = {self._key_of(word): self._key_of(usual) for word, usual in stored.items()}
        return spellings(self.tokens, settled)

    @cached_property
    def in_old_spelling(self) -> list[str]:
        """The versions whose spelling alone would set them apart from the others."""
        tokens = self.tokens
        if len(tokens.versions) < 2:
            return []
        is_variant = np.array([tokens.key(form) in self.spellings for form in tokens.forms], bool)
        owners = np.repeat(tokens.row_versions, np.diff(tokens.row_starts))
        variants = np.bincount(owners[is_variant[tokens.numbers]], minlength=len(tokens.versions))
        least = np.maximum(_OLD_SHARE * np.bincount(owners, minlength=len(variants)), _OLD_COUNT)
        return [tokens.versions[at] for at in np.flatnonzero(variants >= least).tolist()]

    def _key_of(self, stored: str) -> str:
        """A rule's word may have been folded with no regard to its language: irmak for Irmak."""
        key = self.tokens.key(stored)
        return key if key in self.counts else self._keys_by_general_fold.get(fold(stored), key)

    @cached_property
    def _keys_by_general_fold(self) -> dict[str, str]:
        return {fold(form): self.tokens.key(form) for form in self.tokens.forms}

    @cached_property
    def pipeline(self) -> str:
        """The one that was chosen, if this computer has it."""
        name = self.corpus.rules(self.language, "pipeline").get("", "")
        return name if name in pipelines.installed() else ""

    def has(self, kind: str) -> bool:
        return available(kind, self.language) or (kind == "lemmas" and bool(self.pipeline))

    def reducer(self, kind: str) -> Callable[[str], str]:
        usual = reducer(kind, self.language)
        if kind == "forms":
            return usual
        lemmas = self._lemmas if kind == "lemmas" and self.pipeline else {}
        return lambda word: lemmas.get(word) or usual(as_spelt_in(self.language, word))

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
