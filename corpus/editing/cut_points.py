"""The points at which a text can be cut: before a word, with its opening punctuation."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from ..align.core.breaks import Mark
from ..align.core.stream import Piece, tokenise
from ..languages.words import Splitter, splitter_for
from ..model import Span, Version
from ..spans import Point, start_of


@lru_cache(maxsize=64)
def _splitter(version: Version) -> Splitter:
    return splitter_for(version.language, version.sample())


@lru_cache(maxsize=256)
def _cuts(text: str, splitter: Splitter) -> list[tuple[int, int]]:
    """Each cut's offset, and the kind of its break."""
    stream = tokenise([Piece(text, Span(0, 0, len(text)))], splitter)
    return list(zip(stream.offsets.tolist(), stream.kinds.tolist(), strict=False))


def cuts_in(version: Version, span: Span) -> list[tuple[Point, int]]:
    cuts = _cuts(version.blocks[span.block].text, _splitter(version))
    inside = cuts[bisect_left(cuts, (span.start,)) : bisect_left(cuts, (span.end,))]
    return [(Point(span.block, offset), kind) for offset, kind in inside]


def words_of(version: Version, span: Span) -> list[Span]:
    """The span cut into words, each with the punctuation and space that go with it."""
    offsets = sorted({span.start, span.end, *(point.offset for point, _ in cuts_in(version, span))})
    return [Span(span.block, *bounds) for bounds in pairwise(offsets)]


def next_cut(version: Version, point: Point, *, forward: bool, by_clause: bool) -> Point | None:
    for cut, kind in _cuts_from(version, point, forward):
        if kind > Mark.CAPITAL or not by_clause:
            return cut
    return None


def _cuts_from(version: Version, point: Point, forward: bool) -> Iterator[tuple[Point, int]]:
    blocks = version.compared_blocks
    at = bisect_left(blocks, point.block)
    # The end of one block and the start of the next are the same cut.
    for block in blocks[at:] if forward else blocks[at::-1]:
        end = len(version.blocks[block].text)
        cuts = cuts_in(version, Span(block, 0, end))
        if forward:
            yield from (
                cut for cut in [*cuts[1:], (Point(block, end), Mark.STOP)] if cut[0] > point
            )
        else:
            yield from (cut for cut in reversed(cuts) if cut[0] < point)


def likely_cut(version: Version, spans: Sequence[Span], share: float) -> Point | None:
    """A strong break near that share of the way through the spans; None in a single word."""
    total, before = sum(span.end - span.start for span in spans), 0
    rated = []
    for span in spans:
        for point, kind in cuts_in(version, span):
            distance = abs((before + point.offset - span.start) / total - share)
            strength = min(kind % len(Mark), Mark.STOP) + kind // len(Mark)
            rated.append((distance - 0.05 * strength, point))
        before += span.end - span.start
    return min((one for one in rated if one[1] > start_of(spans[0])), default=(0, None))[1]
