"""What stands for a word of the base in each version, and what lies behind a translator's word."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from ...corpus.languages.words import fold, visible
from ...corpus.model import Version
from ..study.study import Study
from ..terms.tokens import Tokens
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
        spellings = studies.vocabulary(language).spellings if study.settings.terms.spelling else {}
        labels = _labels(studies.tokens(language), [cells[key].written for key in own], spellings)
        cells |= {key: cells[key]._replace(label=labels[cells[key].written]) for key in own}
    return Renderings(versions, cells, reverse)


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


def _labels(tokens: Tokens, written: list[str], spellings: dict[str, str]) -> dict[str, str]:
    """Renderings with the same headwords are one, which is named by its commonest form."""
    heads = _headwords_by_word(tokens)
    groups: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for text, _ in Counter(written).most_common():
        words = (spellings.get(fold(word), fold(word)) for word in text.split())
        groups[tuple(heads.get(word, word) for word in words)].append(text)
    return {text: texts[0] for texts in groups.values() for text in texts}


@lru_cache(maxsize=16)
def _headwords_by_word(tokens: Tokens) -> dict[str, str]:
    return dict(zip(map(fold, tokens.forms), headwords(tokens), strict=True))
