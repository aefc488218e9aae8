"""An apparatus as runs of type, from which the page, the web file and the Word file are all set."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Literal, NamedTuple

from ....corpus.languages.words import runs_right_to_left
from ....corpus.model import Corpus, Version
from ....corpus.passages.passage_names import passage_names
from ....textproc.collation.collated import Collated
from ....textproc.collation.critical_apparatus import Edited, Entry, edited
from ....textproc.collation.readings import Sameness
from ....textproc.collation.sigla import sigla_of
from ....textproc.study.study import Study

_TIE = "\u00a0"
_LONGEST_IN_MARGIN = 12
_NUMBERED = re.compile(r"(?P<stem>.*?)(?P<first>\d+)(?:-(?P<last>\d+))?")


class Run(NamedTuple):
    text: str
    # The versions' words; a siglum; the editor's words; a line's number; an occurrence; a sign.
    role: Literal["words", "siglum", "editorial", "line", "occurrence", "sign"] = "sign"


class SetPassage(NamedTuple):
    segment: int
    name: str
    lines: list[str]
    entries: list[list[Run]]

    @property
    def is_numbered(self) -> bool:
        return len(self.lines) > 1

    @property
    def has_heading(self) -> bool:
        """Otherwise its name can stand in the margin."""
        return self.is_numbered or len(self.name) > _LONGEST_IN_MARGIN


class Witness(NamedTuple):
    siglum: str
    description: str
    is_copy_text: bool


class Apparatus(NamedTuple):
    language: str
    leftward: bool
    witnesses: list[Witness]
    passages: list[SetPassage]
    conventions: str


def typeset(
    study: Study, passages: Sequence[Collated], copy_text: int, sameness: Sameness
) -> Apparatus:
    sigla = sigla_of(study.versions)
    texts = [edited(passage, copy_text, sameness) for passage in passages]
    witnesses = [
        Witness(sigla[at], _described(version), at == copy_text)
        for at, version in enumerate(study.versions)
    ]
    return Apparatus(
        study.settings.language,
        runs_right_to_left(study.versions[copy_text].sample(600)),
        witnesses,
        [_set_passage(text, copy_text, sigla) for text in texts],
        _conventions(texts, copy_text, sameness),
    )


def _described(version: Version) -> str:
    facts = version.metadata
    said = ", ".join(filter(None, [facts.get("translator"), facts.get("title")])) or version.label
    said = version.label if said in version.label else said
    year = str(facts.get("year as given") or version.year or "")
    if year in said:
        return said
    return f"{said}, {year}" if said.endswith(")") else f"{said} ({year})"


def range_name(corpus: Corpus, segments: Sequence[int]) -> str:
    """Such as `Mark 1:1–8`. Passages that do not follow each other are counted."""
    names, first, last = passage_names(corpus), segments[0], segments[-1]
    if len(segments) == len(corpus.segments) > 1:
        return ""
    if last - first >= len(segments):
        return f"{len(segments):,} passages from {names[first]} to {names[last]}"
    opening, closing = (_NUMBERED.fullmatch(names[at]) for at in (first, last))
    if opening and closing and opening["stem"] == closing["stem"]:
        numbers = dict.fromkeys([opening["first"], closing["last"] or closing["first"]])
        return opening["stem"] + "–".join(numbers)
    return " to ".join(dict.fromkeys([names[first], names[last]]))


def collation_title(study: Study, segments: Sequence[int]) -> str:
    work, place = study.corpus.title, range_name(study.corpus, segments)
    if place.casefold().startswith(work.casefold()):
        return place
    return f"{work}, {place}" if place else work


def _set_passage(text: Edited, copy_text: int, sigla: list[str]) -> SetPassage:
    passage, lines = text.passage, list(text.lines)
    entries = list(_remarks(text, copy_text, sigla))
    for line, own in groupby(text.entries, lambda entry: entry.line):
        runs = [list(_entry(entry, sigla)) for entry in own]
        if len(lines) > 1:
            runs[0][:0] = [Run(str(line + 1), "line"), Run(_TIE)]
        entries += runs
    if text.source != copy_text:
        lines[0] = f"⟦{lines[0]}"
        lines[-1] += "⟧"
    return SetPassage(passage.segment, passage.name, lines, entries)


def _remarks(text: Edited, copy_text: int, sigla: list[str]) -> Iterator[list[Run]]:
    """On the passage as a whole."""
    passage = text.passage
    present, remarks = passage.present, dict[str, list[int]]()
    if text.source != copy_text:
        remarks["text from"] = [text.source]
    for version, excuse in enumerate(passage.excuses):
        if version not in present:
            remarks.setdefault(f"{excuse}:" if excuse else "whole passage om.", []).append(version)
        elif passage.doubtful[version]:
            remarks.setdefault("doubtfully aligned:", []).append(version)
    for remark, versions in remarks.items():
        yield [Run(remark, "editorial"), *_sigla(versions, sigla)]


def _entry(entry: Entry, sigla: list[str]) -> Iterator[Run]:
    for number, part in enumerate(entry.lemma):
        if number:
            yield Run(" … ")
        yield Run(part.words, "words")
        if part.occurrence:
            yield Run(str(part.occurrence), "occurrence")
    yield Run(f"{_TIE}] ")
    for number, reading in enumerate(entry.readings):
        if number:
            yield Run("; ")
        if reading.kind:
            yield Run(reading.kind, "editorial")
        if reading.kind and reading.words:
            yield Run(_TIE)
        if reading.words:
            yield Run(reading.words, "words")
        yield from _sigla(reading.versions, sigla)


def _sigla(versions: list[int], sigla: list[str]) -> list[Run]:
    return [Run(_TIE), Run(" ".join(sigla[at] for at in versions), "siglum")]


def _conventions(texts: list[Edited], copy_text: int, sameness: Sameness) -> str:
    """Only those that this apparatus uses."""
    entries = [entry for text in texts for entry in text.entries]
    kinds = {reading.kind for entry in entries for reading in entry.readings}
    said = [
        "Before the bracket stand the words of the text, and after it what other versions have "
        "in their place. A version that no entry names for a word agrees with the text there."
    ]
    signs = {
        "om.": "“om.” marks an omission",
        "add.": "“add.” marks words that follow the lemma",
        "add. before": "“add. before” marks words that precede the lemma",
    }
    if used := [sign for kind, sign in signs.items() if kind in kinds]:
        said.append(f"The note {'; '.join(used)}.")
    if any(part.occurrence for entry in entries for part in entry.lemma):
        said.append("A raised number tells which occurrence of repeated words is meant.")
    if any(len(text.lines) > 1 for text in texts):
        said.append("Lines, or paragraphs of prose, are counted within each passage.")
    if any(text.source != copy_text for text in texts):
        said.append("What the copy-text lacks is supplied in double brackets.")
    return " ".join([*said, variants_in_words(sameness)])


def variants_in_words(sameness: Sameness) -> str:
    counted = {"spelling and capitals": sameness.spelling, "punctuation": sameness.punctuation}
    if all(counted.values()):
        return "Differences of spelling, capitals and punctuation count as variants."
    if not any(counted.values()):
        return "Capitals, punctuation and recognised differences of spelling are passed over."
    kept, dropped = sorted(counted, key=lambda name: not counted[name])
    return f"Differences of {kept} count as variants, and those of {dropped} do not."
