"""The selected words: in which language they are found, and where."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from ...corpus.model import Version
from ...textproc.study.study import Studies, Study
from ...textproc.word_links.headwords import headwords
from ...textproc.words.occurrences import Occurrences, occurrences
from ...textproc.words.renderings import Renderings, in_base, renderings
from ..views.background import in_background
from ..views.finding_phrases import counted

# With no more versions than this, renderings are shown for all languages at once.
_FEW_VERSIONS = 12


@dataclass(frozen=True, eq=False)
class SelectedWords:
    study: Study
    words: tuple[str, ...]
    all_forms: bool
    reverse_asked: bool

    @property
    def word(self) -> str:
        return self.words[-1] if self.words else ""

    def counted_as(self, count: int) -> str:
        """For a caption."""
        forms = " (in any form)" * self.all_forms
        return f"{counted(count, 'occurrence')} of “{self.word}”{forms}"

    def versions_in(self, language: str) -> list[Version]:
        corpus, admits = self.study.corpus, self.study.settings.versions.admits
        group = map(corpus.version, corpus.languages[language])
        return [version for version in group if admits(version)]

    def _occurrences(self, word: str, language: str) -> Occurrences:
        """A language's lemmas take seconds to load, so a language in the margin must earn that."""
        tokens = self.study.studies.tokens(language)
        main = (self.study.corpus.base.language, self.study.settings.language)
        all_forms = self.all_forms and (
            language in main or len(occurrences(tokens, word, False)) > 0
        )
        return occurrences(tokens, word, all_forms)

    def find(self, word: str, language: str) -> Occurrences:
        found = self._occurrences(word, language)
        return found.among([one.id for one in self.versions_in(language)], self.study.segments)

    @cached_property
    def language(self) -> str:
        """The first that has the word: the one that is compared, the base's, or another."""
        corpus, compared = self.study.corpus, self.study.settings.language
        order = (corpus.base.language, compared, *corpus.languages)
        if self.reverse_asked or not len(in_base(self.study, self.word, self.all_forms)):
            order = order[1:]
        return next((one for one in order if len(self.find(self.word, one))), compared)

    @cached_property
    def found(self) -> Occurrences:
        return self.find(self.word, self.language)

    @cached_property
    def segments(self) -> np.ndarray:
        if self.in_base and not self.reverse_asked:
            return np.unique(in_base(self.study, self.word, self.all_forms).segments)
        return np.unique(self.found.segments)

    @cached_property
    def in_base(self) -> bool:
        return len(in_base(self.study, self.word, self.all_forms)) > 0

    @property
    def _reverse(self) -> bool:
        return self.reverse_asked or not self.in_base

    @cached_property
    def _linked_languages(self) -> tuple[str, ...]:
        corpus, compared = self.study.corpus, self.study.settings.language
        if self._reverse:
            return (self.language,)
        only_base = corpus.languages[compared] == (corpus.base_id,)
        return (
            tuple(corpus.languages)
            if len(corpus.versions) <= _FEW_VERSIONS or only_base
            else (compared,)
        )

    @property
    def is_linked(self) -> bool:
        """If not, learning the word links has begun."""
        return are_linked(self.study.studies, self._linked_languages)

    @cached_property
    def renderings(self) -> Renderings:
        return renderings(
            self.study, self.word, self._linked_languages, self.all_forms, self._reverse
        )

    def own_places(self, segment: int, version: Version) -> set[int]:
        """Of all the selected words, in one passage."""
        tokens, places = self.study.studies.tokens(version.language), set()
        extent = tokens.extent(version.id, segment)
        for word in self.words:
            found = self._occurrences(word, version.language)
            first, last = np.searchsorted(found.starts, (extent.start, extent.stop))
            starts = (found.starts[first:last] - extent.start).tolist()
            places.update(start + step for start in starts for step in range(found.length))
        return places

    def linked_places(self, segment: int, version: Version) -> dict[int, bool]:
        """Of the words on both sides of its renderings, each with whether it is unsure."""
        is_base, places = version is self.study.corpus.base, {}
        for (place, name), cell in self.renderings.cells.items():
            if place.segment == segment and (is_base or name == version.id):
                for at in cell.base_places if is_base else cell.places:
                    places[at] = (
                        places.get(at, True)
                        and cell.unsure
                        and (self.renderings.reverse or not is_base)
                    )
        return places


# The views of one page ask about the same words.
selected_words = lru_cache(maxsize=2)(SelectedWords)


def are_linked(studies: Studies, languages: Iterable[str]) -> bool:
    base = (studies.corpus.base_id,)
    waiting = (
        one
        for one in languages
        if one not in studies.linked and studies.corpus.languages[one] != base
    )
    return all(in_background(studies.counterparts, language) for language in waiting)


def telling_word(study: Study, segment: int) -> str:
    """One to start with: of the passage's words with content, the commonest in the base."""
    base = study.corpus.base
    vocabulary = study.studies.vocabulary(base.language)
    tokens = vocabulary.tokens
    forms = tokens.numbers[tokens.extent(base.id, segment)].tolist()
    forms = [one for one in forms if tokens.plain[one] not in vocabulary.stop_words] or forms
    heads, uses = headwords(tokens), Counter[str]()
    for head, count in zip(heads, tokens.frequencies.tolist(), strict=True):
        uses[head] += count
    rare = max(0.003 * len(tokens.numbers), 25)

    def interest(form: int) -> tuple[bool, int]:
        count = uses[heads[form]]
        return len(tokens.plain[form]) > 3 and count < rare, count

    return tokens.forms[max(forms, key=interest)] if forms else ""
