"""How much of a version has a true counterpart, and where the rest of it lies."""

import re
from collections.abc import Iterable
from functools import cached_property
from statistics import median
from typing import NamedTuple

from ..model import Corpus, Span, Status, Version
from ..spans import Point, end_of, joined, start_of, without

# One of these signs says about as much as four letters.
_SYLLABIC = re.compile("[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]")
_WORDIEST_TRANSLATION = 3.0
# A passage is overlong beyond so many times the length expected, and so many letters more.
_OVERLONG = (4, 600)
# Two unmatched runs are one if the matched text between them is this small beside either.
_BRIDGED = 0.2


class Run(NamedTuple):
    """Unmatched text in one place."""

    start: Point
    end: Point
    size: int
    before: int  # the letters of compared text that precede it
    after: int


def size_of(spans: Iterable[Span]) -> int:
    return sum(span.end - span.start for span in spans)


class Coverage:
    """One version against the base. Sizes are in characters."""

    def __init__(self, corpus: Corpus, name: str) -> None:
        self.version, self.alignment = corpus.version(name), corpus.alignments[name]
        self.base = corpus.base
        self.base_sizes = [size_of(link.spans) for link in corpus.alignments[corpus.base_id].links]
        self.linked = [at for at, link in enumerate(self.alignment.links) if link.spans]

    @cached_property
    def compared(self) -> int:
        return sum(len(self.version.blocks[at].text) for at in self.version.compared_blocks)

    @cached_property
    def ratio(self) -> float:
        """The version's usual length for one character of the base, as far as that is credible."""
        even = _density(self.base) / _density(self.version)
        sampled = self.linked[:: 1 + len(self.linked) // 500]
        ratios = [
            size_of(self.alignment.links[at].spans) / self.base_sizes[at]
            for at in sampled
            if self.base_sizes[at]
        ]
        return min(median(ratios), _WORDIEST_TRANSLATION * even) if ratios else even

    def expected(self, segments: Iterable[int]) -> float:
        return self.ratio * sum(self.base_sizes[at] for at in segments)

    @cached_property
    def overlong(self) -> list[int]:
        """The segments that were given far more text than any translator would give them."""
        times, more = _OVERLONG
        links = self.alignment.links
        return [
            at
            for at in self.linked
            if (size := size_of(links[at].spans)) > more
            and links[at].status is Status.AUTOMATIC
            and 0 < times * self.expected(self.alignment.sharing(at)) < size - more
        ]

    @cached_property
    def crammed(self) -> tuple[Span, ...]:
        return joined(span for at in self.overlong for span in self.alignment.links[at].spans)

    @cached_property
    def unmatched(self) -> tuple[Span, ...]:
        """Its additions, and the text of its overlong passages."""
        added = (span for addition in self.alignment.additions for span in addition.spans)
        return joined((*added, *self.crammed))

    @property
    def covered(self) -> range:
        """From the first segment that it has text for to the last."""
        return range(self.linked[0], self.linked[-1] + 1) if self.linked else range(0)


def _density(version: Version) -> float:
    blocks = version.compared_blocks
    text = "".join(version.blocks[at].text[:200] for at in blocks[:: 1 + len(blocks) // 20])
    return 1 + 3 * len(_SYLLABIC.findall(text)) / max(len(text), 1)


def unmatched_in_base(corpus: Corpus) -> tuple[Span, ...]:
    """What no other version has. Nothing, if there is no aligned version to ask."""
    others = [
        alignment.links
        for name, alignment in corpus.alignments.items()
        if name != corpus.base_id and alignment.tally.linked
    ]
    return joined(
        span
        for at, link in enumerate(corpus.alignments[corpus.base_id].links)
        if others and not any(links[at].spans for links in others)
        for span in link.spans
    )


def runs_in(version: Version, unmatched: tuple[Span, ...]) -> list[Run]:
    """In the file's order. A few words that matched by chance do not end a run."""
    if not unmatched:
        return []
    whole = [Span(at, 0, len(version.blocks[at].text)) for at in version.compared_blocks]
    total, passed, loose = size_of(whole), 0, set(unmatched)
    runs: list[Run] = []
    for span in sorted((*unmatched, *without(whole, unmatched))):
        size = span.end - span.start
        if span in loose:
            runs.append(Run(start_of(span), end_of(span), size, passed, total - passed - size))
            while len(runs) > 1 and _are_one(runs[-2], runs[-1], total):
                last, first = runs.pop(), runs.pop()
                runs.append(
                    first._replace(end=last.end, size=first.size + last.size, after=last.after)
                )
        passed += size
    return runs


def _are_one(first: Run, last: Run, total: int) -> bool:
    return last.before - (total - first.after) <= _BRIDGED * min(first.size, last.size)
