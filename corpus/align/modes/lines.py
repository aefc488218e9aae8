"""Aligning two texts that are both already cut into sentences."""

from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ...languages.words import splitter_for
from ...model import Span
from ..core.decoding import safest_route
from ..core.guide import find_guide
from ..core.search import Found, along, around, search
from ..core.stream import Piece, Stream, tokenise
from ..core.tuning import FOR_LINES, Tuning
from ..core.units import Units, units_at
from ..evidence.encoder import Encoder
from ..evidence.meaning import meaning_of
from ..evidence.pair import Pair, new_pair
from .line_polish import line_weights, shortlist
from .line_scores import weigh_lines
from .moves import linked_words, with_moves_undone

_ROUGH_PASSES = 3
_FINE_PASSES = 3


class LineLink(NamedTuple):
    source: tuple[int, ...]
    target: tuple[int, ...]
    confidence: float


def align_lines(
    source: Sequence[str],
    target: Sequence[str],
    *,
    encoder: Encoder | None = None,
    tuning: Tuning | None = None,
) -> list[LineLink]:
    """Every line appears exactly once. One without a counterpart is a link of its own."""
    # An empty line has no counterpart, and would only draw a neighbour's link to itself.
    links = [LineLink((at,), (), 1.0) for at, line in enumerate(source) if not line.strip()]
    links += [LineLink((), (at,), 1.0) for at, line in enumerate(target) if not line.strip()]
    if not any(map(str.strip, source)) or not any(map(str.strip, target)):
        links += [LineLink((at,), (), 1.0) for at, line in enumerate(source) if line.strip()]
        return links + [LineLink((), (at,), 1.0) for at, line in enumerate(target) if line.strip()]
    pair, found = align_roughly(source, target, encoder, tuning or FOR_LINES)
    for _ in range(_FINE_PASSES):
        pair = pair.learn(found.route, found.confidence(exact=True))
        candidates = shortlist(pair, found.route)
        scores = candidates.scores(line_weights(semantic=encoder is not None))
        found = Found(safest_route(candidates.lattice, scores), candidates.lattice, scores)
    return _in_order(_links(pair, found), links)


def align_roughly(
    source: Sequence[str], target: Sequence[str], encoder: Encoder | None, tuning: Tuning
) -> tuple[Pair, Found]:
    ours = _stream(source)
    base = units_at(ours, ours.piece_starts)
    pair, found = _align(base, _stream(target), encoder, tuning)
    if rearranged := with_moves_undone(pair, found.route):
        other_pair, other = _align(base, rearranged, encoder, tuning)
        if linked_words(other.route) > linked_words(found.route):
            return other_pair, other
    return pair, found


def _align(
    base: Units, target: Stream, encoder: Encoder | None, tuning: Tuning
) -> tuple[Pair, Found]:
    pair, cuts = new_pair(base, target, tuning), target.piece_starts
    if encoder:
        meanings = (
            meaning_of(base.stream, encoder, base.bounds),
            meaning_of(target, encoder, cuts),
        )
        pair = replace(pair, meanings=meanings)
    corridor = along(find_guide(base.stream, target, pair.cognates), base, 200)
    found = search(partial(weigh_lines, pair, None), cuts, corridor, spare=2, step=100)
    for _ in range(_ROUGH_PASSES - 1):
        pair = pair.learn(found.route, found.confidence(exact=True))
        weigh = partial(weigh_lines, pair, found.route)
        found = search(weigh, cuts, around(found.route, base, 80), spare=2, step=100)
    return pair, found


def _stream(lines: Sequence[str]) -> Stream:
    pieces = [Piece(line, Span(number, 0, len(line))) for number, line in enumerate(lines)]
    pieces = [piece for piece in pieces if piece.text.strip()]
    return tokenise(pieces, splitter_for("fr", " ".join(lines[:200])))


def _links(pair: Pair, found: Found) -> list[LineLink]:
    confidence = found.confidence(exact=True)
    lines = np.searchsorted(pair.target.piece_starts, found.route.positions).tolist()
    units = found.route.units.tolist()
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
