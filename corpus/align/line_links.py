"""Aligning two lists of sentences, as `hexapla align` does."""

from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..languages.words import splitter_for
from ..model import Span
from .core.placement import Placement
from .core.stream import Piece, Stream, tokenise
from .core.units import units_at
from .learning.encoder import Encoder
from .learning.text_pair import TextPair
from .modes.by_sentences import place_sentences, refine_sentences, sentence_pair
from .reordering.moves import placed_with_moves


class LineLink(NamedTuple):
    source: tuple[int, ...]
    target: tuple[int, ...]
    confidence: float


def align_lines(
    source: Sequence[str], target: Sequence[str], *, encoder: Encoder | None = None
) -> list[LineLink]:
    """Every line appears exactly once. One without a counterpart is a link of its own."""
    # An empty line has no counterpart, and would only draw a neighbour's link to itself.
    links = [LineLink((at,), (), 1.0) for at, line in enumerate(source) if not line.strip()]
    links += [LineLink((), (at,), 1.0) for at, line in enumerate(target) if not line.strip()]
    if not any(map(str.strip, source)) or not any(map(str.strip, target)):
        links += [LineLink((at,), (), 1.0) for at, line in enumerate(source) if line.strip()]
        return links + [LineLink((), (at,), 1.0) for at, line in enumerate(target) if line.strip()]
    pair, rough = align_roughly(source, target, encoder)
    return _in_order(_links(pair, refine_sentences(pair, rough)), links)


def align_roughly(
    source: Sequence[str], target: Sequence[str], encoder: Encoder | None
) -> tuple[TextPair, Placement]:
    ours = _stream(source)
    base = units_at(ours, ours.line_starts)
    pair = sentence_pair(base, _stream(target), encoder)
    placement = place_sentences(pair)
    moved = placed_with_moves(
        pair.learn(placement.route, placement.confidence),
        lambda stream: place_sentences(sentence_pair(base, stream, encoder)),
    )
    return (sentence_pair(base, moved.stream, encoder), moved) if moved else (pair, placement)


def _stream(lines: Sequence[str]) -> Stream:
    pieces = [Piece(line, Span(number, 0, len(line))) for number, line in enumerate(lines)]
    pieces = [piece for piece in pieces if piece.text.strip()]
    return tokenise(pieces, splitter_for("fr", " ".join(lines[:200])))


def _links(pair: TextPair, placement: Placement) -> list[LineLink]:
    _, route, confidence = placement
    lines = np.searchsorted(pair.target.piece_starts, route.positions).tolist()
    units = route.units.tolist()
    source, target = (
        [piece.span.block for piece in stream.pieces] for stream in (pair.base.stream, pair.target)
    )
    links = []
    for step in range(len(units) - 1):
        ours = tuple(source[units[step] : units[step + 1]])
        theirs = tuple(sorted(target[lines[step] : lines[step + 1]]))
        if ours:
            links.append(LineLink(ours, theirs, float(confidence[units[step]])))
            continue
        # Added lines are as sure as the links on either side of them.
        beside = confidence[max(units[step] - 1, 0) : units[step] + 1]
        links += [LineLink((), (line,), float(beside.min())) for line in theirs]
    return links


def _in_order(links: list[LineLink], empty: list[LineLink]) -> list[LineLink]:
    """The empty lines, each put before the first link that is past it on its own side."""
    sources = deque(link for link in empty if link.source)
    targets = deque(link for link in empty if link.target)
    ordered = []
    for link in links:
        while sources and sources[0].source < link.source:
            ordered.append(sources.popleft())
        while targets and targets[0].target < link.target:
            ordered.append(targets.popleft())
        ordered.append(link)
    return [*ordered, *sources, *targets]
