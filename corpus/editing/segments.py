"""Splitting and joining the base's segments. Every version's links follow.

The base's own link is then confirmed, which marks the segment as the scholar's.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count
from string import ascii_lowercase

from ..errors import HexaplaError
from ..model import DOUBTFUL_BELOW, Corpus, Link, Segment, Status
from ..spans import Point, completed, joined, parted
from .cut_points import likely_cut


def with_segments(
    corpus: Corpus, segments: Sequence[Segment], links: Mapping[str, Sequence[Link]]
) -> Corpus:
    if not any(link.spans for link in links[corpus.base_id]):
        raise HexaplaError("That would leave the base with no text to compare.")
    alignments = {one.id: completed(one, links[one.id]) for one in corpus.versions}
    return replace(corpus, segments=tuple(segments), alignments=alignments)


def free_id(like: str, taken: set[str]) -> str:
    """9.105b after 9.105, so that no other segment's id changes."""
    stem = like[:-1] if like[-1:] in ascii_lowercase and like[-2:-1].isdigit() else like
    endings = (ascii_lowercase[at] if at < 26 else f"+{at + 1}" for at in count(1))
    return next(stem + ending for ending in endings if stem + ending not in taken)


def split_segment(corpus: Corpus, segment: int, point: Point) -> Corpus:
    """Automatic links are cut at a guess and doubted. Confirmed text is shared by both parts."""
    halves = parted(corpus.link(segment, corpus.base_id).spans, point)
    if not all(halves):
        raise HexaplaError("Choose a word inside the passage, at which the new one is to start.")
    sizes = [sum(span.end - span.start for span in half) for half in halves]
    links = {}
    for version in corpus.versions:
        alignment = corpus.alignments[version.id]
        link = alignment.links[segment]
        parts = [link, link]
        if version is corpus.base:
            parts = [Link(half, status=Status.CONFIRMED) for half in halves]
        elif link.status is Status.AUTOMATIC and segment not in alignment.shared:
            spans = joined(link.spans)
            if cut := likely_cut(version, spans, sizes[0] / sum(sizes)):
                confidence = min(link.confidence, 0.9 * DOUBTFUL_BELOW)
                parts = [Link(half, confidence) for half in parted(spans, cut)]
        links[version.id] = (*alignment.links[:segment], *parts, *alignment.links[segment + 1 :])
    segments = list(corpus.segments)
    name = free_id(segments[segment].id, set(corpus.segment_numbers))
    segments.insert(segment + 1, segments[segment]._replace(id=name))
    return with_segments(corpus, segments, links)


def join_segments(corpus: Corpus, segment: int) -> Corpus:
    """The next segment becomes part of this one."""
    if segment + 1 == len(corpus.segments):
        raise HexaplaError("This is the last passage, so there is none to join it with.")
    links = {}
    for name, alignment in corpus.alignments.items():
        own = list(alignment.links)
        pair = own[segment : segment + 2]
        statuses = {link.status for link in pair}
        whole = Link(
            joined(span for link in pair for span in link.spans),
            min(link.confidence for link in pair),
            statuses.pop() if len(statuses) == 1 else Status.AUTOMATIC,
        )
        if name == corpus.base_id:
            whole = whole._replace(status=Status.CONFIRMED)
        for number in (*alignment.sharing(segment), *alignment.sharing(segment + 1)):
            own[number] = whole
        links[name] = own[: segment + 1] + own[segment + 2 :]
    segments = corpus.segments[: segment + 1] + corpus.segments[segment + 2 :]
    return with_segments(corpus, segments, links)
