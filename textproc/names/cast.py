"""All the names of a corpus, with each place at which a version has one."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...corpus.model import Corpus, Version
from .name_rules import Form
from .name_spelling import name_key


class Mentions(NamedTuple):
    """By version, and then in the order of the text. Versions are numbered as in the corpus."""

    names: np.ndarray
    versions: np.ndarray
    segments: np.ndarray
    forms: np.ndarray
    starts: np.ndarray  # among the tokens of the version's language
    stops: np.ndarray

    def keeping(self, chosen: np.ndarray) -> "Mentions":
        return Mentions(*(one[chosen] for one in self))


class Speeches(NamedTuple):
    """In each version's own order."""

    names: np.ndarray
    versions: np.ndarray
    segments: np.ndarray
    forms: np.ndarray  # -1 where the version has no label
    answers: np.ndarray  # whether it follows the speech before it within one scene

    def keeping(self, chosen: np.ndarray) -> "Speeches":
        return Speeches(*(one[chosen] for one in self))


class FormCount(NamedTuple):
    name: int
    version: int
    form: int
    uses: int


def form_counts(found: Mentions | Speeches) -> list[FormCount]:
    """By name and version, the commonest form first."""
    columns = (found.names.tolist(), found.versions.tolist(), found.forms.tolist())
    counts = Counter(zip(*columns, strict=True))
    rows = (FormCount(*cell, count) for cell, count in counts.items() if cell[2] >= 0)
    return sorted(rows, key=lambda row: (row.name, row.version, -row.uses))


@dataclass(frozen=True, eq=False)
class Cast:
    """Names are numbered from the commonest."""

    corpus: Corpus
    labels: list[str]  # no two alike
    heads: list[int]  # the form that each is called by: the base's commonest, where it has one
    forms: list[Form]
    mentions: Mentions
    speeches: Speeches
    # Where the base has a name and a version has not that name, the word that is linked to it.
    stand_ins: Mentions

    @cached_property
    def version_numbers(self) -> dict[str, int]:
        return {version.id: at for at, version in enumerate(self.corpus.versions)}

    @cached_property
    def _usual(self) -> list[tuple[int, int]]:
        """Names with their forms, the commonest first. Labels of speeches come last."""
        found = []
        for own in (self.mentions, self.speeches):
            counts = Counter(zip(own.names.tolist(), own.forms.tolist(), strict=True))
            found += [pair for pair, _ in counts.most_common() if pair[1] >= 0]
        return found

    @cached_property
    def _by_word(self) -> dict[str, int]:
        keys = {name_key(self.forms[form].written): name for name, form in reversed(self._usual)}
        return keys | {label: name for name, label in enumerate(self.labels)}

    def named(self, word: str) -> int | None:
        """By its label, or by any of its forms."""
        return self._by_word.get(word, self._by_word.get(name_key(word)))

    @cached_property
    def _in_languages(self) -> dict[tuple[int, str], str]:
        return {
            (name, self.forms[form].language): self.forms[form].written
            for name, form in reversed(self._usual)
        }

    def called(self, name: int, language: str) -> str:
        """Its commonest form in a language, or else its label."""
        return self._in_languages.get((name, language), self.labels[name])

    def naming(self, version: Version) -> list[str]:
        """Each name as a version mostly writes it, or else as its language does."""
        found = [self.called(name, version.language) for name in range(len(self.labels))]
        for own in (self.speeches, self.mentions):
            chosen = own.keeping(own.versions == self.version_numbers[version.id])
            for row in reversed(form_counts(chosen)):
                found[row.name] = self.forms[row.form].written
        return found

    def within(self, versions: Sequence[str], segments: np.ndarray) -> tuple[Mentions, Speeches]:
        numbers = [self.version_numbers[one] for one in versions]

        def passing(own: Mentions | Speeches) -> np.ndarray:
            return np.isin(own.versions, numbers) & np.isin(own.segments, segments)

        mentions, speeches = self.mentions, self.speeches
        return mentions.keeping(passing(mentions)), speeches.keeping(passing(speeches))

    def presence(self, *found: Mentions | Speeches) -> sparse.csr_array:
        """Names by all segments: 1 where one is mentioned or speaks."""
        names = np.concatenate([one.names for one in found])
        segments = np.concatenate([one.segments for one in found])
        shape = (len(self.labels), len(self.corpus.segments))
        return sparse.csr_array((np.ones(len(names), np.int32), (names, segments)), shape).sign()
