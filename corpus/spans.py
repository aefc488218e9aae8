"""Arithmetic on spans, and the additions that a version's links leave over."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .model import Addition, Alignment, Link, Span, Version


class Point(NamedTuple):
    """A place between two characters of a version."""

    block: int
    offset: int


def start_of(span: Span) -> Point:
    return Point(span.block, span.start)


def end_of(span: Span) -> Point:
    return Point(span.block, span.end)


def joined(spans: Iterable[Span]) -> tuple[Span, ...]:
    """In the order of the text, with spans that touch or overlap made one."""
    result: list[Span] = []
    for span in sorted(spans):
        if result and result[-1].block == span.block and result[-1].end >= span.start:
            result[-1] = result[-1]._replace(end=max(span.end, result[-1].end))
        elif span.end > span.start:
            result.append(span)
    return tuple(result)


def without(spans: Iterable[Span], taken: Iterable[Span]) -> tuple[Span, ...]:
    holes: dict[int, list[Span]] = {}
    for hole in sorted(taken):
        holes.setdefault(hole.block, []).append(hole)
    left = []
    for block, start, end in spans:
        for hole in holes.get(block, ()):
            if hole.start < end and hole.end > start:
                if hole.start > start:
                    left.append(Span(block, start, hole.start))
                start = hole.end
        if start < end:
            left.append(Span(block, start, end))
    return tuple(left)


def parted(spans: Iterable[Span], point: Point) -> tuple[tuple[Span, ...], tuple[Span, ...]]:
    """The text before a point, and the text after it."""
    before, after = [], []
    for span in spans:
        if start_of(span) < point:
            before.append(span._replace(end=min(end_of(span), point).offset))
        if end_of(span) > point:
            after.append(span._replace(start=max(start_of(span), point).offset))
    return tuple(before), tuple(after)


def between(version: Version, start: Point, end: Point) -> tuple[Span, ...]:
    """The compared text from one point to another."""
    blocks = version.compared_blocks
    spans = (
        Span(
            block,
            start.offset if block == start.block else 0,
            end.offset if block == end.block else len(version.blocks[block].text),
        )
        for block in blocks[bisect_left(blocks, start.block) : bisect_right(blocks, end.block)]
    )
    return tuple(span for span in spans if span.end > span.start)


def completed(version: Version, links: Sequence[Link]) -> Alignment:
    """The links, with all other compared text as additions after the text that precedes them."""
    owners = {span: segment for segment, link in enumerate(links) for span in link.spans}
    blocks = version.blocks
    everything = (Span(block, 0, len(blocks[block].text)) for block in version.compared_blocks)
    additions: list[Addition] = []
    after, run = -1, []
    for span in sorted((*owners, *without(everything, owners))):
        if run and (span in owners or blocks[span.block].key != blocks[run[-1].block].key):
            additions.append(Addition(after, tuple(run)))
            run = []
        if span in owners:
            after = owners[span]
        else:
            run.append(span)
    if run:
        additions.append(Addition(after, tuple(run)))
    return Alignment(tuple(links), tuple(sorted(additions)))
