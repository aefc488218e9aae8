"""A change among the words around it, and what the other side has at that place."""

import re
from functools import lru_cache
from typing import NamedTuple

from ...corpus.model import Corpus, Span
from ...corpus.passages.line_numbers import line_numbers
from ..study.study import Studies
from .changes import Change

_AROUND, _AROUND_OTHER, _LONGEST = 45, 90, 320  # characters
_NEIGHBOURS = 3


class Excerpt(NamedTuple):
    version: str
    before: str
    words: str  # empty if only the place is known
    after: str
    lines: str = ""  # their numbers, in verse
    gap: bool = False  # whether `before` and `after` are the passages on either side of a hole


def holder(corpus: Corpus, change: Change) -> tuple[str, tuple[Span, ...]]:
    """The version in which a change's words stand, and the spans of the text that has them."""
    if change.addition >= 0:
        return change.version, corpus.alignments[change.version].additions[change.addition].spans
    name = corpus.base_id if change.kind == "omitted" else change.version
    return name, corpus.link(change.segment, name).spans


def own_excerpt(corpus: Corpus, run: tuple[Change, ...]) -> Excerpt:
    change = run[0]
    name, spans = holder(corpus, change)
    if len(run) == 1:
        return excerpt(corpus, name, spans, change.start, change.end)
    spans = tuple(span for one in run for span in holder(corpus, one)[1])
    return excerpt(corpus, name, spans, 0, len(corpus.version(name).text(spans)))


def excerpt(corpus: Corpus, name: str, spans: tuple[Span, ...], start: int, end: int) -> Excerpt:
    """Characters `start` to `end` of the spans' text."""
    version = corpus.version(name)
    text, lines = version.text(spans), line_numbers(version, spans)
    numbers = [
        line.number for line in lines[text.count("\n", 0, start) : text.count("\n", 0, end) + 1]
    ]
    # Lines that are counted afresh in each poem or book give no range across them.
    numbers = numbers if numbers == sorted(numbers) else []
    words = text[start:end]
    if len(words) > _LONGEST:
        words = f"{_head(words, 2 * _LONGEST // 3)} {_tail(words, _LONGEST // 4)[1:]}"
    return Excerpt(
        name,
        _tail(text[:start], _AROUND),
        words,
        _head(text[end:], _AROUND),
        "–".join(map(str, dict.fromkeys(numbers[:1] + numbers[-1:]))),
    )


@lru_cache(maxsize=256)
def other_excerpt(studies: Studies, run: tuple[Change, ...]) -> Excerpt:
    corpus, change = studies.corpus, run[0]
    name = change.version if change.kind == "omitted" else corpus.base_id
    text = corpus.passage(change.segment, name)
    if change.addition >= 0:
        after = corpus.alignments[change.version].additions[change.addition].after
        return _hole(corpus, name, after, after + 1)
    if not text:
        return _hole(corpus, name, change.segment - 1, run[-1].segment + 1)
    place = _place_opposite(studies, change)
    found = [one.start() for one in re.finditer(re.escape(change.instead), text) if change.instead]
    if found:
        start = min(found, key=lambda at: abs(at - place))
        spans = corpus.link(change.segment, name).spans
        return excerpt(corpus, name, spans, start, start + len(change.instead))
    spare = [max(_AROUND_OTHER - size, 0) for size in (len(text) - place, place)]
    before, after = text[:place], text[place:]
    return Excerpt(
        name, _tail(before, _AROUND_OTHER + spare[0]), "", _head(after, _AROUND_OTHER + spare[1])
    )


def _hole(corpus: Corpus, name: str, before: int, after: int) -> Excerpt:
    def nearest(segments: range) -> str:
        return next(filter(None, (corpus.passage(at, name) for at in segments)), "")

    earlier, later = nearest(range(before, -1, -1)), nearest(range(after, len(corpus.segments)))
    return Excerpt(name, _tail(earlier, _AROUND_OTHER), "", _head(later, _AROUND_OTHER), gap=True)


def _place_opposite(studies: Studies, change: Change) -> int:
    """The character of the other side's passage to which the nearest linked words lead."""
    corpus, segment = studies.corpus, change.segment
    names = (corpus.base_id, change.version)[:: 1 if change.kind == "omitted" else -1]
    own, other = (word_starts(studies, name, segment) for name in names)
    links = studies.counterparts(corpus.version(change.version).language)
    pairs = [
        pair[:: 1 if change.kind == "omitted" else -1]
        for pair, confidence in links.pairs(change.version, segment).items()
        if confidence >= 0.5
    ]
    pairs.sort(key=lambda pair: max(change.start - own[pair[0]], own[pair[0]] - change.end))
    if places := sorted(other[at] for _, at in pairs[:_NEIGHBOURS]):
        return places[len(places) // 2]
    earlier = sum(start < change.start for start in own)
    return other[min(earlier * len(other) // max(len(own), 1), len(other) - 1)] if other else 0


def word_starts(studies: Studies, name: str, segment: int) -> list[int]:
    splitter = studies.tokens(studies.corpus.version(name).language).splitters[name]
    return [start for start, _, _ in splitter.located(studies.corpus.passage(segment, name))]


def _head(text: str, length: int) -> str:
    """Cut between words, if it has spaces."""
    if len(text) <= length:
        return text
    return re.sub(r"\s+\S{0,20}$", "", text[: length + 1]) + "…"


def _tail(text: str, length: int) -> str:
    if len(text) <= length:
        return text
    return "…" + re.sub(r"^\S{0,20}\s+", "", text[-length - 1 :])
