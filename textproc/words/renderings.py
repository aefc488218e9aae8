"""What stands for a word of the base in each version, and what lies behind a translator's word."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from ...corpus.languages.words import fold, visible
from ...corpus.model import Version
from ..study.study import Study
from ..terms.spelling_variants import sound_alike
from ..terms.stems_and_lemmas import dictionary, reducer
from ..terms.tokens import Tokens
from ..terms.vocabulary import Vocabulary
from ..word_links.headwords import headwords
from ..word_links.linking import UNSURE_BELOW
from .occurrences import Occurrences, occurrences


class Rendering(NamedTuple):
    """At one occurrence in one version."""

    label: str  # the same for all inflections; empty if nothing stands for the word
    written: str
    base_places: tuple[int, ...]
    places: tuple[int, ...]
    unsure: bool
    corrected: bool


class Place(NamedTuple):
    segment: int
    number: int  # among the segment's occurrences


@dataclass(frozen=True, eq=False)
class Renderings:
    versions: list[Version]
    cells: dict[tuple[Place, str], Rendering]
    reverse: bool

    @cached_property
    def places(self) -> list[Place]:
        return sorted({place for place, _ in self.cells})

    @cached_property
    def counts(self) -> dict[str, Counter[str]]:
        """By version, how often it has each rendering."""
        counts: dict[str, Counter[str]] = {version.id: Counter() for version in self.versions}
        for (_, name), cell in self.cells.items():
            counts[name][cell.label] += 1
        return counts

    def unsure(self, version: str) -> Counter[str]:
        """How many of its uses of each rendering rest on an unsure link."""
        own = (cell for (_, name), cell in self.cells.items() if name == version)
        return Counter(cell.label for cell in own if cell.unsure)

    def consistency(self, version: str) -> float | None:
        """The share of its commonest rendering, among the occurrences that it renders at all."""
        counts = [count for label, count in self.counts[version].items() if label]
        return max(counts) / sum(counts) if counts else None

    def commonest(self, language: str) -> list[str]:
        own = (one.id for one in self.versions if self.reverse or one.language == language)
        total = sum((self.counts[name] for name in own), Counter())
        return [label for label, _ in total.most_common() if label]


def in_base(study: Study, query: str, all_forms: bool = True) -> Occurrences:
    base = study.corpus.base
    found = occurrences(study.studies.tokens(base.language), query, all_forms)
    return found.among([base.id], study.segments)


@lru_cache(maxsize=16)
def renderings(
    study: Study,
    query: str,
    languages: tuple[str, ...],
    all_forms: bool = True,
    reverse: bool = False,
) -> Renderings:
    corpus, studies = study.corpus, study.studies
    versions = [
        version
        for language in languages
        for version in map(corpus.version, corpus.languages[language])
        if version is not corpus.base and study.settings.versions.admits(version)
    ]
    cells: dict[tuple[Place, str], Rendering] = {}
    for version in versions:
        found = (_behind if reverse else _standing_for)(study, version, query, all_forms)
        cells |= {(place, version.id): cell for place, cell in found}
    for language in [corpus.base.language] if reverse else languages:
        own = [key for key in cells if reverse or corpus.version(key[1]).language == language]
        written = [cells[key].written for key in own]
        labels = _labels(studies.vocabulary(language), written, study.settings.terms.spelling)
        cells |= {key: cells[key]._replace(label=labels[cells[key].written]) for key in own}
        if study.settings.terms.spelling and not reverse:
            cells |= _halves_joined(studies.tokens(language), {key: cells[key] for key in own})
    return Renderings(versions, cells, reverse)


def _halves_joined(
    tokens: Tokens, cells: dict[tuple[Place, str], Rendering]
) -> dict[tuple[Place, str], Rendering]:
    """Old print has "streyght waye" for "straightway", and a link may reach only one half."""
    if (knows := dictionary(tokens.language)) is None:
        return {}
    counts = Counter(cell.label for cell in cells.values())
    wholes = [word for word, count in counts.most_common() if count > 1 and knows(fold(word))]

    @cache
    def whole_of(halves: tuple[str, ...]) -> str:
        if len(halves) < 2 or min(map(len, halves)) < 3 or all(knows(fold(one)) for one in halves):
            return ""
        like = (word for word in wholes if sound_alike(" ".join(halves), word))
        return next(
            (word for word in like if not any(sound_alike(one, word) for one in halves)), ""
        )

    joined, most = {}, max(counts.values(), default=0)
    for (place, name), cell in cells.items():
        if len(cell.places) == 1 and counts[cell.label] < most:
            words, at = tokens.words(name, place.segment), cell.places[0]
            pairs = (words[at : at + 2], words[max(at - 1, 0) : at + 1])
            if whole := next(filter(None, map(whole_of, map(tuple, pairs))), ""):
                joined[place, name] = cell._replace(label=whole)
    return joined


def _numbered(found: Occurrences) -> Iterator[tuple[Place, tuple[int, ...]]]:
    found, seen = found.keeping(found.in_passages), Counter()
    for segment, start in zip(found.segments.tolist(), found.places.tolist(), strict=True):
        yield Place(segment, seen[segment]), tuple(range(start, start + found.length))
        seen[segment] += 1


def _written(words: list[str], places: tuple[int, ...]) -> str:
    return " ".join(visible(words[at]) for at in places)


def _standing_for(
    study: Study, version: Version, query: str, all_forms: bool
) -> Iterator[tuple[Place, Rendering]]:
    tokens = study.studies.tokens(version.language)
    links = study.studies.counterparts(version.language)
    for place, own in _numbered(in_base(study, query, all_forms)):
        if passage := links.of_passage(version.id, place.segment):
            parts = [passage[at] for at in own]
            places = tuple(sorted({at for part in parts for at in part.places}))
            unsure = (
                min(part.sureness for part in parts if part.places or not places) < UNSURE_BELOW
            )
            written = _written(tokens.words(version.id, place.segment), places)
            yield (
                place,
                Rendering("", written, own, places, unsure, any(one.corrected for one in parts)),
            )


def _behind(
    study: Study, version: Version, query: str, all_forms: bool
) -> Iterator[tuple[Place, Rendering]]:
    studies, base = study.studies, study.corpus.base
    found = occurrences(studies.tokens(version.language), query, all_forms)
    for place, own in _numbered(found.among([version.id], study.segments)):
        if passage := studies.counterparts(version.language).of_passage(version.id, place.segment):
            sources = {at: one for at, one in enumerate(passage) if set(one.places) & set(own)}
            sure = {at: one for at, one in sources.items() if one.sureness >= UNSURE_BELOW}
            places = tuple(sure or sorted(sources, key=lambda at: -sources[at].sureness)[:1])
            written = _written(studies.tokens(base.language).words(base.id, place.segment), places)
            corrected = any(one.corrected for one in sure.values())
            yield place, Rendering("", written, places, own, not sure, corrected)


def _labels(vocabulary: Vocabulary, written: list[str], merging: bool) -> dict[str, str]:
    """Renderings with the same headwords are one, which is named by its commonest form."""
    heads = _headwords_by_word(vocabulary.tokens)
    spellings = vocabulary.spellings if merging else {}
    groups: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for text, _ in Counter(written).most_common():
        words = (spellings.get(fold(word), fold(word)) for word in text.split())
        groups[tuple(heads.get(word, word) for word in words)].append(text)
    gathered = list(groups.values())
    if merging and (knows := dictionary(vocabulary.language)):
        gathered = _with_old_spellings(gathered, knows, reducer("stems", vocabulary.language))
    return {text: texts[0] for texts in gathered for text in texts}


def _with_old_spellings(
    groups: list[list[str]], knows: Callable[[str], bool], stem: Callable[[str], str]
) -> list[list[str]]:
    """A rendering that the dictionary lacks joins one that sounds like it.

    That both stand for one word is evidence which the list of spellings does not have.
    """

    def is_modern(text: str) -> bool:
        return all(knows(fold(word)) for word in text.split())

    def are_alike(one: str, other: str) -> bool:
        return sound_alike(one, other) or (" " not in one + other and stem(one) == stem(other))

    modern = [texts for texts in groups if any(map(is_modern, texts))]
    gathered = [sorted(texts, key=lambda text: not is_modern(text)) for texts in modern]
    for texts in (texts for texts in groups if texts not in modern):
        like = (own for own in gathered if any(are_alike(texts[0], text) for text in own))
        if (found := next(like, None)) is None:
            gathered.append(texts)
        else:
            found += texts
    return gathered


@lru_cache(maxsize=16)
def _headwords_by_word(tokens: Tokens) -> dict[str, str]:
    return dict(zip(map(fold, tokens.forms), headwords(tokens), strict=True))
