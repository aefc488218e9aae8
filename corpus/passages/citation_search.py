"""Finding the passages that a citation names, in whatever form a scholar types it."""

import re
from collections.abc import Iterator, Sequence
from enum import IntEnum
from functools import lru_cache
from itertools import compress, pairwise
from typing import NamedTuple

from ..model import Corpus, Layout, Version
from .citation_forms import Cited, ends_of, holds_a_division, plain_name, readings, words_of
from .page_lines import holding_lines, without_lines
from .passage_names import ordinals
from .places import lines_of
from .reference_index import Entry, Index, reference_index, section_index
from .references import is_count

_ORDINAL = re.compile(r"\s*\((\d{1,6})\)$")
# As in a copied citation: “2.60 (Dryden, 1697)”.
_ATTRIBUTION = re.compile(r"\s*\(([^()]*[^\W\d_][^()]*)\)$")
_ORDINAL_ENDINGS = frozenset({"st", "nd", "rd", "th", "er", "ten", "of"})
_LONGEST_ARTICLE = 3
# How well typed words give a name.
_ABBREVIATED, _IN_PART, _WHOLE, _EXACT = 1, 2, 3, 4


class Certainty(IntEnum):
    """That a citation was meant, and not words of the text."""

    POSSIBLE = 0  # “I”, or one word of a title
    LIKELY = 1  # a whole title, or a date
    SURE = 2


class Finding(NamedTuple):
    segments: tuple[int, ...] = ()  # all that it names; the first is the one to open
    certainty: Certainty = Certainty.POSSIBLE
    version: str = ""  # whose numbering it follows
    lines: range = range(0)  # those that it asks for
    places: tuple[int, ...] = ()  # where each stretch that it may mean starts
    problem: str = ""  # why it names nothing, if it looks like a citation


class _Match(NamedTuple):
    entries: Sequence[Entry]
    asked: Cited
    certainty: Certainty


@lru_cache(maxsize=32)
def look_up(corpus: Corpus, query: str, near: int | None = None) -> Finding:
    """A reference wins over an id that looks like it. `l. 49` is sought in the section `near`."""
    query = query.strip()
    if not query or "*" in query or query[0] in '"“„«':
        return Finding()
    by_id = corpus.segment_numbers.get(query)
    if by_id is not None and corpus.base.layout is not Layout.RUNNING:
        return Finding((by_id,), Certainty.SURE, corpus.base_id)
    found = _by_reference(corpus, query, near)
    if by_id is not None and not found.segments:
        return Finding((by_id,), Certainty.SURE, corpus.base_id)
    if by_id is not None and by_id in found.segments and found.lines:
        others = (segment for segment in found.segments if segment != by_id)
        return found._replace(segments=(by_id, *others))
    return found


def _by_reference(corpus: Corpus, query: str, near: int | None) -> Finding:
    if ordinal := _ORDINAL.search(query):
        found = _by_reference(corpus, query[: ordinal.start()], near)
        own = tuple(at for at in found.segments if ordinals(corpus)[at] == int(ordinal[1]))
        if own or not found.segments:
            return Finding(own[:1], Certainty.SURE, found.version, problem=found.problem)
        most = max(ordinals(corpus)[at] for at in found.segments)
        count = f"{most} passages" if most else "no passages that are told apart in this way"
        return Finding(problem=f"There is no passage at “{query}”. That reference has {count}.")
    version, rest = _version_named(corpus, query)
    found = _in_version(corpus, version, rest, near)
    if not found.segments and not any(
        entry.by_lines for entry in reference_index(corpus, version).entries
    ):
        # A prose translation is cited by the lines of the original.
        in_base = _in_version(corpus, corpus.base, rest, near)
        found = in_base if in_base.segments or in_base.problem else found
    if found.problem:
        return found._replace(problem=f"There is no passage at “{query}”. {found.problem}")
    return found


def _version_named(corpus: Corpus, query: str) -> tuple[Version, str]:
    """The version that a citation starts or ends with, or else the base; and the rest of it."""
    attribution = _ATTRIBUTION.search(query)
    pieces = attribution[1].split() if attribution else query.split()
    of_the_work = _names_of_the_work(corpus)
    best, most = corpus.base, 0
    for version in corpus.versions:
        own = {*words_of(f"{version.id} {version.label} {version.metadata.get('translator', '')}")}
        count = 0
        while count < len(pieces) - (not attribution) and own >= {*words_of(pieces[count])}:
            # Only a year may follow the name. Any other number is the passage's.
            if not re.search(r"[^\W\d_]", pieces[count]) and pieces[count].strip(",") != str(
                version.year
            ):
                break
            count += 1
        telling = {*words_of(" ".join(pieces[:count]))} - of_the_work
        if count > most and any(word.isalpha() for word in telling):
            best, most = version, count
    if attribution and (most or of_the_work & {*words_of(attribution[1])}):
        return best, query[: attribution.start()]
    rest = " ".join(pieces[most:])
    if attribution or not any(one.first and one.evident for one in readings(rest)):
        return corpus.base, query
    return best, rest


def _names_of_the_work(corpus: Corpus) -> set[str]:
    base = corpus.base
    said = (base.metadata.get(field, "") for field in ("title", "author"))
    return {*words_of(" ".join((corpus.title, base.label, *said)))}


def _in_version(corpus: Corpus, version: Version, query: str, near: int | None) -> Finding:
    tried, stretch = [], None
    if version.layout is Layout.RUNNING and lines_of(version).is_paged:
        query, stretch = without_lines(query)
    for match in _matches(corpus, version, query, near):
        if entries := _named_by(match):
            if stretch:
                links = corpus.alignments[version.id].links
                held = holding_lines(
                    version, stretch, [links[one.segment].spans for one in entries]
                )
                entries = list(compress(entries, held)) or entries
            return _finding(version, match._replace(entries=entries))
        tried.append(match)
    for match in tried:
        if match.entries and match.asked.first and match.certainty is Certainty.SURE:
            return _nothing_at(match)
    return Finding()


def _named_by(match: _Match) -> list[Entry]:
    """Chapter 4a is not chapter 4, though line 4a is a part of line 4."""
    asked = match.asked
    entries = [entry for entry in match.entries if _is_named(entry, asked)]
    if not asked.first or not asked.first[-1].letter or asked.first != asked.last:
        return entries
    return [one for one in entries if one.cited.first[len(asked.first) - 1].letter] or entries


def _is_named(entry: Entry, asked: Cited) -> bool:
    if (asked.of_division or asked.partial) and is_count(entry.reference):
        return False
    at_lines = entry.by_lines and len(asked.first) == len(entry.cited.first)
    return entry.cited.overlaps(asked) and not (asked.of_division and at_lines)


def _matches(corpus: Corpus, version: Version, query: str, near: int | None) -> Iterator[_Match]:
    """What may be meant and where to seek it, the likeliest first."""
    references = reference_index(corpus, version)
    indexes = [references, section_index(corpus)] if version is corpus.base else [references]
    every, of_the_work = list(readings(query)), _names_of_the_work(corpus)
    by_name = [
        match for asked in every for index in indexes for match in _named(index, asked, of_the_work)
    ]
    yield from sorted(by_name, key=lambda match: match.certainty is Certainty.POSSIBLE)
    yield from _dated(references, query)
    numbered = [asked for asked in every if asked.first]
    shortest = min((len(asked.name) for asked in numbered), default=0)
    if shortest and any(match.certainty is Certainty.SURE for match in by_name):
        return
    keyed = version.layout is not Layout.RUNNING
    entries = references.entries
    if not keyed and len(references.by_name) > 1:
        entries = references.by_name.get((), [])
    for asked in (one for one in numbered if len(one.name) == shortest):
        certainty = _as_title_of_the_work(asked, query, of_the_work)
        if certainty is None:
            continue
        foreign = not all(_abbreviates(word, of_the_work) for word in asked.name)
        # Luke 9:1 is not Mark 9:1.
        other_book = foreign and keyed and () not in references.by_name
        unknown = [word for word in asked.name if word not in of_the_work]
        if not other_book and not holds_a_division(unknown):
            sections = _numbered_sections(corpus) if version is corpus.base else []
            yield from _by_numbers(_Match(entries, asked, certainty), sections, near)
        if references.entries and certainty is Certainty.SURE:
            # Nothing is left to try, but the range can be told.
            ends = [entry._replace(cited=Cited(())) for entry in references.entries]
            yield _Match(ends, asked, certainty)


def _by_numbers(match: _Match, sections: Sequence[Entry], near: int | None) -> Iterator[_Match]:
    asked = match.asked
    whole = [match._replace(entries=sections), match] if asked.of_division else [match]
    if not asked.partial:
        yield from whole
    yield from _completed(match, near)
    for one in whole if asked.partial else ():
        # Line 2 is not book 2, nor scene 2 act 2.
        alike = [entry for entry in one.entries if _depth(entry, asked) == len(asked.first)]
        yield one._replace(entries=alike)


def _depth(entry: Entry, asked: Cited) -> int:
    return len(entry.cited.first) - (asked.of_division and entry.by_lines)


def _numbered_sections(corpus: Corpus) -> list[Entry]:
    return section_index(corpus).by_name.get((), [])


def _as_title_of_the_work(asked: Cited, query: str, of_the_work: set[str]) -> Certainty | None:
    """The files seldom say how the author or title is abbreviated, so any abbreviation will do."""
    if not asked.evident:
        return None if asked.name else Certainty.POSSIBLE
    if not asked.name:
        return Certainty.SURE
    has_digits = any(character.isdecimal() for character in query)
    if len(asked.first) > 1 or asked.partial or (has_digits and re.search(r"[^\W\d_]\.", query)):
        return Certainty.SURE
    if all(_abbreviates(word, of_the_work) for word in asked.name):
        return Certainty.SURE if has_digits else Certainty.LIKELY
    return Certainty.POSSIBLE if query[0].isupper() else None


def _abbreviates(word: str, names: Sequence[str] | set[str]) -> bool:
    """As “Inf” does Inferno, and “Mk” Mark."""
    pattern = re.compile(".*?".join(map(re.escape, word)) if len(word) <= 3 else re.escape(word))
    return any(pattern.match(name) for name in names)


def _named(index: Index, asked: Cited, of_the_work: set[str]) -> Iterator[_Match]:
    """By a title or a book's name, before which the work's own may stand."""
    for start in range(len(asked.name)):
        words = asked.name[start:]
        numbered = bool(asked.first) and asked.evident
        likeness = {name: _likeness(words, name, numbered) for name in index.by_name}
        if degree := max(likeness.values(), default=0):
            names = [name for name, own in likeness.items() if own == degree]
            entries = [entry for name in names for entry in index.by_name[name]]
            # The “May” of a date, or the “Mark” of a key, is no whole title.
            whole = degree >= _WHOLE and len(entries[0].cited.first) == entries[0].by_lines
            unsure = Certainty.LIKELY if whole else Certainty.POSSIBLE
            yield _Match(entries, asked, Certainty.SURE if numbered else unsure)
        if not _abbreviates(asked.name[start], of_the_work):
            return


def _likeness(words: tuple[str, ...], name: tuple[str, ...], numbered: bool) -> int:
    """How well the words give the name; 0 if they do not."""
    joined = "".join(words)
    if joined == "".join(name) or plain_name(words) == plain_name(name):
        return _EXACT
    if not name or len(joined) < 2:
        return 0
    if len(name[0]) <= _LONGEST_ARTICLE and name[0].isalpha() and joined == "".join(name[1:]):
        return _WHOLE
    stretches = (name[at : at + len(words)] for at in range(len(name) - len(words) + 1))
    if len(joined) > _LONGEST_ARTICLE and words in stretches:
        return _IN_PART
    pairs = zip(words, name, strict=False)
    shortened = len(words) <= len(name) and all(_abbreviates(word, [own]) for word, own in pairs)
    return _ABBREVIATED if numbered and shortened else 0


def _dated(index: Index, query: str) -> Iterator[_Match]:
    """A date's parts come in any order: `4 May` finds `May 4, 1771`."""
    typed = [word for word in words_of(query) if word not in _ORDINAL_ENDINGS]
    numbers = {int(word) for word in typed if word.isdecimal()}
    words = [word for word in typed if not word.isdecimal()]
    if not numbers or not words or min(map(len, words)) < 2:
        return
    entries = []
    for name, own in index.by_name.items():
        if all(any(part.startswith(word) for part in name) for word in words):
            in_name = {int(part) for part in name if part.isdecimal()}
            for entry in own:
                outer = entry.cited.first[: -1 if entry.by_lines else None]
                if numbers <= in_name | {number.value for number in outer}:
                    entries.append(entry)
    yield _Match(sorted(entries), Cited(()), Certainty.LIKELY)


def _completed(match: _Match, near: int | None) -> Iterator[_Match]:
    """A citation that lacks its outer divisions, or has one too many."""
    entries, asked, _ = match

    def within(outer: Cited) -> _Match:
        numbers = outer.first[: -len(asked.first)]
        whole = asked._replace(first=(*numbers, *asked.first), last=(*numbers, *asked.last))
        return match._replace(asked=whole)

    here = next((entry for entry in entries if entry.segment == near), None)
    if asked.partial and here:
        outer = here.cited.first[: -1 if asked.of_division and here.by_lines else None]
        yield within(Cited((), outer))
    if len(asked.first) == 1 and not asked.of_division:
        # Lines may be numbered right through the acts, so that one alone is enough.
        holding = {
            entry.cited.first[:-1]: entry
            for entry in entries
            if entry.by_lines and entry.cited.first[-1] <= asked.first[0] <= entry.cited.last[-1]
        }
        if len(holding) == 1:
            yield within(holding.popitem()[1].cited)
    if len(asked.first) > 1 and asked.first[1].letter:
        # A standard page needs no book: 5.449a.
        pages = [one for one in entries if len(one.cited.first) == 1 and one.cited.first[0].letter]
        page = asked._replace(first=asked.first[1:], last=asked.last[1:])
        yield match._replace(entries=pages, asked=page)


def _finding(version: Version, match: _Match) -> Finding:
    entries, asked, certainty = match
    first = entries[0]
    at_lines = first.by_lines and len(asked.first) == len(first.cited.first)
    lines = range(0)
    if at_lines:
        last = asked.last if asked.last[:-1] == asked.first[:-1] else asked.first
        lines = range(asked.first[-1].value, last[-1].value + 1)
    places = [first.segment]
    for before, entry in pairwise(entries):
        if entry.cited.name != before.cited.name or entry.segment > before.segment + 1:
            places.append(entry.segment)
    if len(places) > 1 and asked.name:
        certainty = min(certainty, Certainty.LIKELY)
    segments = tuple(dict.fromkeys(entry.segment for entry in entries))
    return Finding(segments, certainty, version.id, lines, tuple(places))


def _nothing_at(match: _Match) -> Finding:
    """The range of the innermost division that there is, and the passage before a gap."""
    entries, asked, _ = match
    for depth in reversed(range(1, len(asked.first))):
        outer = Cited((), asked.first[:depth], asked.first[:depth])
        if inside := [entry for entry in entries if entry.cited.overlaps(outer)]:
            entries = inside
            break
    first, last = ends_of(entries[0].reference)[0], ends_of(entries[-1].reference)[1]
    if first == last:
        return Finding(places=(entries[0].segment,), problem=f"The nearest is {first}.")
    before = [entry.segment for entry in entries if () < entry.cited.last < asked.first]
    whole = len(entries) == len(match.entries) and not asked.name
    problem = f"The references {'' if whole else 'there '}run from {first} to {last}."
    return Finding(places=tuple(before[-1:]), problem=problem)
