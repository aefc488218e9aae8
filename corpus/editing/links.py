"""Correcting which text of a version belongs to a segment. What the scholar sets is confirmed."""

from collections.abc import Sequence
from dataclasses import replace

from ..errors import HexaplaError
from ..model import Corpus, Link, Span, Status, Version
from ..spans import Point, between, completed, end_of, joined, parted, start_of, without
from .cut_points import likely_cut, next_cut

UNLINKED = Link(confidence=0.0)


def with_links(corpus: Corpus, version: Version, links: Sequence[Link]) -> Corpus:
    """`version` may have other blocks than the corpus has for it."""
    return replace(
        corpus,
        versions=tuple(version if one.id == version.id else one for one in corpus.versions),
        alignments={**corpus.alignments, version.id: completed(version, links)},
    )


def relieved(links: Sequence[Link], taken: Sequence[Span]) -> list[Link]:
    """The links without that text."""
    blocks = {span.block for span in taken}
    result = list(links)
    for segment, link in enumerate(links):
        if any(span.block in blocks for span in link.spans):
            left = without(link.spans, taken)
            result[segment] = link._replace(spans=left) if left else UNLINKED
    return result


def _links(corpus: Corpus, name: str) -> list[Link]:
    if name == corpus.base_id:
        raise HexaplaError("The base has no links to correct. Split or join its passages instead.")
    return list(corpus.alignments[name].links)


def _set(links: list[Link], segments: range, spans: Sequence[Span]) -> None:
    links[segments.start : segments.stop] = [Link(joined(spans), 1.0, Status.CONFIRMED)] * len(
        segments
    )


def confirm(corpus: Corpus, name: str, segment: int) -> Corpus:
    links = _links(corpus, name)
    _set(links, corpus.alignments[name].sharing(segment), links[segment].spans)
    return with_links(corpus, corpus.version(name), links)


def link(corpus: Corpus, name: str, segment: int, spans: Sequence[Span]) -> Corpus:
    """Give the segment this text as well, from wherever it is now."""
    own = _links(corpus, name)[segment].spans
    links = relieved(_links(corpus, name), spans)
    _set(links, corpus.alignments[name].sharing(segment), (*own, *spans))
    return with_links(corpus, corpus.version(name), links)


def unlink(corpus: Corpus, name: str, segment: int) -> Corpus:
    """Its text becomes an addition, and a realignment may give it other text."""
    links = _links(corpus, name)
    return _emptied(corpus, name, links, segment, UNLINKED)


def omit(corpus: Corpus, name: str, segment: int) -> Corpus:
    """State that the version has nothing for the segment."""
    links = _links(corpus, name)
    return _emptied(corpus, name, links, segment, Link(status=Status.CONFIRMED))


def _emptied(corpus: Corpus, name: str, links: list[Link], segment: int, empty: Link) -> Corpus:
    group = corpus.alignments[name].sharing(segment)
    if segment not in (group[0], group[-1]):
        raise HexaplaError("The passages on both sides share this text. Split it first.")
    links[segment] = empty
    return with_links(corpus, corpus.version(name), links)


def merge(corpus: Corpus, name: str, segment: int) -> Corpus:
    """Let the segment and the next share their text."""
    links, alignment = _links(corpus, name), corpus.alignments[name]
    first = alignment.sharing(segment)
    if first.stop == len(links):
        raise HexaplaError("This is the last passage, so there is none to merge it with.")
    spans = (*links[segment].spans, *links[first.stop].spans)
    if not spans:
        raise HexaplaError("Neither this passage nor the next has text to share.")
    _set(links, range(first.start, alignment.sharing(first.stop).stop), spans)
    return with_links(corpus, corpus.version(name), links)


def split(corpus: Corpus, name: str, segment: int) -> Corpus:
    """Divide shared text after this segment, or give the end of its text to an empty next one."""
    links, version = _links(corpus, name), corpus.version(name)
    group = corpus.alignments[name].sharing(segment)
    spans = joined(links[segment].spans)
    if len(group) == 1 and group.stop < len(links) and not links[group.stop].spans:
        group = range(segment, segment + 2)
    if len(group) == 1 or not spans:
        raise HexaplaError("Only text that is shared, or comes before an omission, can be split.")
    middle = min(segment + 1, group[-1])
    sizes = [len(corpus.passage(number, corpus.base_id)) + 1 for number in group]
    point = likely_cut(version, spans, sum(sizes[: middle - group.start]) / sum(sizes))
    if point is None:
        raise HexaplaError("A single word cannot be split.")
    halves = (range(group.start, middle), range(middle, group.stop))
    for half, own in zip(halves, parted(spans, point), strict=True):
        _set(links, half, own)
    return with_links(corpus, version, links)


def edge_of(corpus: Corpus, name: str, segment: int, *, end: bool) -> Point:
    """Where a link starts or ends, or for an omission, where its text would stand."""
    links = corpus.alignments[name].links
    if spans := links[segment].spans:
        return end_of(max(spans)) if end else start_of(min(spans))
    earlier = next((link.spans for link in reversed(links[:segment]) if link.spans), None)
    return end_of(max(earlier)) if earlier else Point(corpus.version(name).compared_blocks[0], 0)


def step_edge(
    corpus: Corpus, name: str, segment: int, *, end: bool, forward: bool, by_clause: bool
) -> Corpus:
    if not corpus.link(segment, name).spans:
        end = forward
    edge = edge_of(corpus, name, segment, end=end)
    point = next_cut(corpus.version(name), edge, forward=forward, by_clause=by_clause)
    if point is None:
        raise HexaplaError(f"The text {'ends' if forward else 'starts'} here.")
    return move_edge(corpus, name, segment, point, end=end)


def move_edge(corpus: Corpus, name: str, segment: int, point: Point, *, end: bool) -> Corpus:
    """The text between the old boundary and the new changes sides."""
    links, version = _links(corpus, name), corpus.version(name)
    edge = edge_of(corpus, name, segment, end=end)
    if (point >= edge) == end or not links[segment].spans:
        return link(corpus, name, segment, between(version, *sorted((edge, point))))
    before, after = parted(joined(links[segment].spans), point)
    kept, released = (before, after) if end else (after, before)
    if not kept:
        raise HexaplaError("That would leave it no text. Unlink it, or mark it as omitted.")
    alignment = corpus.alignments[name]
    group = alignment.sharing(segment)
    _set(links, group, kept)
    if released and (heir := _heir(corpus, name, group, edge, end)) is not None:
        for number in alignment.sharing(heir):
            links[number] = links[number]._replace(spans=joined((*links[number].spans, *released)))
    return with_links(corpus, version, links)


def _heir(corpus: Corpus, name: str, group: range, edge: Point, end: bool) -> int | None:
    """Who gets what a link lets go: an empty neighbour, else whoever has the text beyond."""
    links, version = corpus.alignments[name].links, corpus.version(name)
    neighbour = group.stop if end else group.start - 1
    if 0 <= neighbour < len(links):
        empty = links[neighbour]
        if not empty.spans and empty.status is Status.AUTOMATIC:
            return neighbour
    beyond = next_cut(version, edge, forward=end, by_clause=False)
    if beyond is None:
        return None
    word = between(version, *sorted((edge, beyond)))[0 if end else -1]
    holders = (
        number
        for number, link in enumerate(links)
        for span in link.spans
        if span.block == word.block and span.start < word.end and word.start < span.end
    )
    return next((number for number in holders if number not in group), None)
