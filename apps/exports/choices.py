"""The options of an export, as the command line and Python both take them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ...corpus.errors import HexaplaError
from ...corpus.keys import section_label
from ...corpus.languages.language_codes import language_code
from ...corpus.model import Corpus
from ...corpus.passages.quoting import named_segments
from ...textproc.measures.similarity import MEASURES
from ...textproc.patterns.hierarchies import HIERARCHIES
from ...textproc.patterns.phc import Demands
from ...textproc.study.filters import PassageFilter, VersionFilter, metadata_values, named
from ...textproc.study.study import Settings, Studies, Study
from ...textproc.tables.built_in_tables import TABLES
from ...textproc.terms.term_matrix import TermSettings
from . import Export

Names = str | Sequence[str] | None
_OF_AN_APPARATUS = ("copy_text", "spelling_variants", "punctuation_variants")


def listed(names: Names) -> list[str]:
    return [names] if isinstance(names, str) else list(names or ())


@dataclass(frozen=True, kw_only=True)
class Choices:
    language: str | None = None
    method: str | None = None
    spread: bool = False
    weighting: str = "counts"
    term: str = ""
    all_forms: bool = True
    regex: bool = False
    within: str = ""
    has: Names = None
    lacks: Names = None
    by: str = ""
    measure: str = ""
    terms: Names = None
    k: int = 5
    w: int = 0
    suppress: float = 10
    hierarchy: str = "ward"
    marked: bool = False
    references: bool = False
    copy_text: str = ""
    spelling_variants: bool = False
    punctuation_variants: bool = False
    term_kind: str = "forms"
    stop_words: bool = True
    accents: bool = True
    merge_spelling: bool = False
    section: Names = None
    speaker: Names = None
    tag: Names = None
    segment: Names = None
    words: str | None = None
    years: str | None = None
    where: Names = None
    only: Names = None
    without: Names = None

    @property
    def axes(self) -> tuple[str, ...]:
        typed = (one.strip() for names in listed(self.terms) for one in names.split(","))
        return tuple(dict.fromkeys(filter(None, typed)))

    def study(self, studies: Studies, *, of_similarity: bool = False) -> Study:
        """`method` names a measure of similarity where that is what is asked for."""
        corpus, method = studies.corpus, self.method or "standard"
        of_similarity = of_similarity and method != "standard"
        study = studies.study(
            Settings(
                language=(language_code(self.language) or self.language) if self.language else "",
                versions=self._versions(corpus),
                passages=self._passages(corpus),
                terms=TermSettings(
                    self.term_kind, self.stop_words, self.accents, self.merge_spelling
                ),
                method="standard" if of_similarity else method,
                spread=self.spread,
                similarity=named("method", method, list(MEASURES)) if of_similarity else "segments",
            )
        )
        if not len(study.segments):
            raise HexaplaError("No passage passes these filters. Loosen them.")
        return study

    def export(self, study: Study, name: str) -> Export:
        hierarchy = named("hierarchy", self.hierarchy, list(HIERARCHIES))
        given = {
            "weighted": named("weighting", self.weighting, ["counts", "tfidf"]) == "tfidf",
            "references": self.references,
            "term": self.term,
            "all_forms": self.all_forms,
            "regex": self.regex,
            "within": self.within,
            "has": tuple(listed(self.has)),
            "lacks": tuple(listed(self.lacks)),
            "by": self.by,
            "measure": self.measure,
            "axes": self.axes,
            "demands": Demands(self.k, self.w, self.suppress, hierarchy),
        }
        options = {option: given[option] for option in TABLES[name].options}
        table = TABLES[name].of(study, **options)
        if name == "collation":
            options = {option: getattr(self, option) for option in _OF_AN_APPARATUS}
        return Export(study, name, table, options, self.marked)

    def _passages(self, corpus: Corpus) -> PassageFilter:
        def known(kind: str, names: Names, choices: list[str]) -> frozenset[str]:
            return frozenset(named(kind, name, choices) for name in listed(names))

        cited = (number for name in listed(self.segment) for number in named_segments(corpus, name))
        return PassageFilter(
            known("section", self.section, [section_label(path) for path in corpus.sections]),
            known("speaker", self.speaker, corpus.speakers),
            _range("--words", self.words),
            known("tag", self.tag, list(corpus.tags)),
            frozenset(corpus.segments[number].id for number in cited),
        )

    def _versions(self, corpus: Corpus) -> VersionFilter:
        names = [version.id for version in corpus.versions]
        hidden = {named("version", name, names) for name in listed(self.without)}
        if self.only:
            hidden |= set(names) - {named("version", name, names) for name in listed(self.only)}
        values, fields = metadata_values(list(corpus.versions)), set()
        for condition in listed(self.where):
            field, _, value = condition.partition("=")
            field = named("metadata field", field, list(values))
            fields.add((field, named(f"version whose {field} is", value, values[field])))
        return VersionFilter(frozenset(hidden), _range("--years", self.years), frozenset(fields))


def _range(option: str, text: str | None) -> tuple[int | None, int | None]:
    if text is None:
        return None, None
    match = re.fullmatch(r"(-?\d+)?\s*[-–]\s*(-?\d+)?", text.strip())
    if text.strip().isdecimal():
        return int(text), int(text)
    if match is None:
        raise HexaplaError(f"{option} cannot be “{text}”. Write it like 10-40, 10- or -40.")
    return int(match[1]) if match[1] else None, int(match[2]) if match[2] else None
