"""A version's references and the base's sections, taken apart so that they can be searched."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..model import Corpus, Layout, Version
from .citation_forms import Cited, Number, parse_reference
from .line_numbers import line_numbers
from .places import lines_of
from .references import cited_section, reference_of, references_of


class Entry(NamedTuple):
    segment: int
    reference: str
    cited: Cited
    by_lines: bool = False  # whether its last numbers are lines of verse


class Index(NamedTuple):
    entries: list[Entry]
    by_name: dict[tuple[str, ...], list[Entry]]


def _indexed(entries: Sequence[Entry]) -> Index:
    by_name: dict[tuple[str, ...], list[Entry]] = {}
    for entry in entries:
        by_name.setdefault(entry.cited.name, []).append(entry)
    return Index(list(entries), by_name)


@lru_cache(maxsize=4)
def section_index(corpus: Corpus) -> Index:
    labels = [segment.section_label for segment in corpus.segments]
    parsed = {label: parse_reference(label) for label in set(labels)}
    return _indexed([Entry(at, label, parsed[label]) for at, label in enumerate(labels) if label])


@lru_cache(maxsize=8)
def reference_index(corpus: Corpus, version: Version) -> Index:
    entries = []
    for segment, link in enumerate(corpus.alignments[version.id].links):
        if version is corpus.base:
            references = [references_of(corpus)[segment]]
        elif version.layout in (Layout.KEYED, Layout.TABLE):
            references = list(dict.fromkeys(version.blocks[span.block].key for span in link.spans))
        else:
            references = [reference_of(version, link.spans)]
        for reference in filter(None, references):
            entry = Entry(segment, reference, parse_reference(reference))
            lines = [line.number for line in line_numbers(version, link.spans)]
            if lines:
                section = lines_of(version).places[link.spans[0].block].section
                entry = _with_lines(entry, cited_section(section), min(lines), max(lines))
            entries.append(entry)
    return _indexed(entries)


def _with_lines(entry: Entry, section: str, first: int, last: int) -> Entry:
    """A verse play is cited by act and scene, yet the lines in its margin can be asked for."""
    cited = entry.cited
    if entry.reference != section:
        return entry._replace(by_lines=bool(cited.first) and not cited.first[-1].letter)
    cited = cited._replace(first=(*cited.first, Number(first)), last=(*cited.first, Number(last)))
    return Entry(entry.segment, f"{section}.{first}-{last}", cited, by_lines=True)
