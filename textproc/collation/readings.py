"""Which words count as the same reading, and where the versions part."""

import re
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field

from ...corpus.languages.words import fold, visible
from ..study.study import Study
from .collated import Collated, Word, text_of

# Straight and curly quotes are the printer's choice, and no variant.
_PLAIN_MARKS = str.maketrans("‘’ʼ“”", "'''\"\"")
_SPACE = re.compile(r"\s+")


@dataclass(frozen=True)
class Sameness:
    """What counts as a variant, besides a difference of words."""

    language: str
    spelling: bool = False  # with capitals and the division of words
    punctuation: bool = False
    usual: Mapping[str, str] = field(default_factory=dict)  # the usual spelling of a folded form

    @classmethod
    def of(cls, study: Study, *, spelling: bool = False, punctuation: bool = False) -> "Sameness":
        language = study.settings.language
        return cls(language, spelling, punctuation, study.studies.vocabulary(language).spellings)

    def folded(self, word: Word) -> str:
        return fold(word.form, True, self.language)

    def word(self, word: Word) -> str:
        """Whatever its spelling."""
        folded = self.folded(word)
        return self.usual.get(folded, folded)

    def key(self, word: Word | None) -> str:
        """Equal for words that count as the same, and empty for none."""
        if word is None:
            return ""
        key = visible(word.form).translate(_PLAIN_MARKS) if self.spelling else self.word(word)
        return _marks(word.before) + key + _marks(word.after) if self.punctuation else key

    def same(self, one: Sequence[Word], other: Sequence[Word]) -> bool:
        """Of two phrases. “Straight way” is only another spelling of “straightway”."""
        if list(map(self.key, one)) == list(map(self.key, other)):
            return True
        return not self.spelling and bool(self._run_together(one) & self._run_together(other))

    def _run_together(self, phrase: Sequence[Word]) -> set[str]:
        """As it is spelt, and in the usual spelling."""
        as_spelt = (
            _marks(fold(text_of(phrase))) if self.punctuation else "".join(map(self.folded, phrase))
        )
        return {as_spelt, "".join(map(self.key, phrase))}

    def shown(self, phrase: Sequence[Word | None]) -> str:
        """On one line. It has punctuation at its ends only if that counts."""
        words = [word for word in phrase if word]
        if words and not self.punctuation:
            words[0] = words[0]._replace(before="")
            words[-1] = words[-1]._replace(after="")
        return _SPACE.sub(" ", text_of(words)).strip()

    def keys(self, passage: Collated) -> list[list[str]]:
        """By version and place."""
        return [list(map(self.key, row)) for row in passage.rows]


def _marks(gap: str) -> str:
    return _SPACE.sub("", gap).translate(_PLAIN_MARKS)


def variation_units(keys: Sequence[Sequence[Hashable]], longest: int | None = None) -> list[slice]:
    """Runs of places, in each of which all rows agree or they part in one way.

    A place joins the run before it if that makes no more readings than one of the two has.
    """
    units: list[slice] = []
    readings: list[int] = []
    for place, column in enumerate(zip(*keys, strict=True)):
        own = _numbered(column)
        if units and place - units[-1].start != longest:
            joined = _numbered(list(zip(readings, own, strict=True)))
            if any(own) == any(readings) and max(joined) == max(*own, *readings):
                units[-1], readings = slice(units[-1].start, place + 1), joined
                continue
        units.append(slice(place, place + 1))
        readings = own
    return units


def _numbered(values: Sequence[Hashable]) -> list[int]:
    numbers: dict[Hashable, int] = {}
    return [numbers.setdefault(value, len(numbers)) for value in values]


def groups_of(readings: Mapping[int, Hashable], leading: int) -> list[list[int]]:
    """The versions of each reading. That of `leading` is first, and then the best attested."""
    groups: dict[Hashable, list[int]] = {}
    for version in sorted(readings, key=lambda version: version != leading):
        groups.setdefault(readings[version], []).append(version)
    return sorted(groups.values(), key=lambda group: (leading not in group, -len(group)))
