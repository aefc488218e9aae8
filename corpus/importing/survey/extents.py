"""Where the work lies in a file, by what the other versions have."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...languages import heading_words
from ...model import Role
from ...structure.drafts import listed, plain_words
from ...structure.front_matter import is_display, is_named, is_prefatory
from .chunks import presence
from .matching import Match, Run
from .same_numbering import numbered_alike
from .series import whole_series
from .witnesses import Break, Witness

_LISTS = listed(heading_words.LISTS)
# Evidence is in log likelihood, and lengths are in words.
_SURE_RUN, _WORDS_BRIDGED = 30.0, 60
_LEAST_PIECE, _LEAST_PART = 30, 300
_LEAST_UNTITLED = 300
_CLEAR_ABSENCE = 30.0
_BREAK_BONUS = np.array([-5.0, 0.0, 2.0, 4.0])
# Past this share of the matched text, what a translation has besides is another work.
LARGEST_ADDITION = 0.25


class Extent(NamedTuple):
    """For each paragraph of a witness."""

    work: np.ndarray
    taken_back: np.ndarray


class _Edge(NamedTuple):
    position: float
    match: Match
    run: Run


def find_extent(
    witness: Witness, matches: Sequence[Match], their_works: Sequence[np.ndarray], *, is_base: bool
) -> Extent:
    """The matches are from its side. For each, `their_works` has the other's work so far."""
    taken = np.zeros(len(witness.paragraphs), bool)
    edges: list[tuple[_Edge, _Edge]] = []
    for match, theirs in zip(matches, their_works, strict=True):
        runs = _joined_runs(match)
        for piece in witness.pieces:
            start, stop = witness.bounds(piece)
            touching = [run for run in runs if run.overlap(start, stop)]
            if not touching or _is_list(witness, piece):
                continue
            if not witness.inside[piece.start]:
                taken[_taken_back(match, touching, piece, theirs, is_base)] = True
            if witness.inside[piece.start] or taken[piece].any():
                first, last = touching[0], touching[-1]
                edges.append(
                    (
                        _Edge(max(start, first.ours[0]), match, first),
                        _Edge(min(stop, last.ours[1]), match, last),
                    )
                )
    work = witness.inside | taken
    if not edges:
        return Extent(work, taken)
    theirs = dict(zip(matches, their_works, strict=True))
    first = min((one for one, _ in edges), key=lambda edge: edge.position)
    last = max((one for _, one in edges), key=lambda edge: edge.position)
    kept = range(_cut(first, theirs[first.match], -1), _cut(last, theirs[last.match], 1))
    kept = range(
        _after_a_cast(witness, kept.start), _before_lists(witness, last.position, kept.stop)
    )
    if not kept:
        return Extent(work, taken)
    series = whole_series(witness, kept)
    words = [np.diff(witness.bounds(one))[0] for one in (kept, series)]
    if is_base or words[1] - words[0] <= LARGEST_ADDITION * words[0]:
        kept = range(_title_before(witness, series.start, kept.start), series.stop)
    for match in matches:
        if numbered := numbered_alike(match):
            kept = range(min(kept.start, numbered.start), max(kept.stop, numbered.stop))
    work[: kept.start] = work[kept.stop :] = False
    return Extent(work, taken & work)


def _after_a_cast(witness: Witness, start: int) -> int:
    """A list of persons before the first division is none of the work."""
    drafts = witness.paragraphs
    for piece in witness.pieces:
        if piece.start == start and piece.stop < len(drafts) and drafts[piece.stop].divides:
            named = any(is_named(drafts[at], _LISTS) for at in piece[:3])
            spoken = sum(drafts[at].role is Role.SPEAKER for at in piece) > 1
            return piece.stop if named and not spoken and _is_list(witness, piece) else start
    return start


def _before_lists(witness: Witness, matched: float, stop: int) -> int:
    """The title and the cast of the next work are none of this one."""
    for piece in reversed(witness.pieces):
        unmatched = witness.starts[piece.start] >= matched
        if piece.stop == stop and unmatched and _is_list(witness, piece):
            stop = piece.start
    return stop


def _title_before(witness: Witness, start: int, matched: int) -> int:
    """Of several headings in a row, the first."""
    while 0 < start < matched and witness.breaks[start] == Break.NONE:
        start -= 1
    return start


def _joined_runs(match: Match) -> list[Run]:
    """Without the weak ones that lie far outside the sure."""
    runs = match.runs
    least = min(_SURE_RUN, max(run.score for run in runs))
    sure = [at for at, run in enumerate(runs) if run.score >= least]
    low, high = sure[0], sure[-1]
    while low and runs[low].ours[0] - runs[low - 1].ours[1] < _WORDS_BRIDGED * runs[low - 1].score:
        low -= 1
    for run in runs[high + 1 :]:
        if run.ours[0] - runs[high].ours[1] >= _WORDS_BRIDGED * run.score:
            break
        high += 1
    return runs[low : high + 1]


def _is_list(witness: Witness, piece: range) -> bool:
    """Title pages, contents and casts match from one edition to another, and are no text."""
    drafts = witness.paragraphs[piece.start : piece.stop]
    start, stop = witness.bounds(piece)
    is_numbered = drafts[0].divides and drafts[0].key.isdecimal()
    if stop - start > _LEAST_PART or is_numbered:
        return stop - start < 3 * _LEAST_PART and is_named(drafts[0], _LISTS)
    if any(is_named(draft, _LISTS) for draft in drafts[:3]):
        return True
    if sum(draft.role is Role.SPEAKER for draft in drafts) > 1:
        return False
    words = [word for one in drafts if not is_display(one) for word in plain_words(one.plain)]
    names = sum(word in witness.speakers for word in words)
    return (
        len(words) < (8 if witness.inside[piece.start] else _LEAST_PIECE) or names > len(words) / 8
    )


def _taken_back(
    match: Match, runs: list[Run], piece: range, theirs: np.ndarray, is_base: bool
) -> list[int]:
    """What both files set aside needs more evidence, and counts only if it was translated."""
    ours, other = match.ours, match.theirs
    start, stop = ours.bounds(piece)
    covered = sum(run.overlap(start, stop) for run in runs)
    evidence = sum(run.evidence(start, stop) for run in runs)
    run = max(runs, key=lambda run: run.overlap(start, stop))
    low, high = run.their_position(start), run.their_position(stop)
    if (high - low) * match.ratio < 0.4 * run.overlap(start, stop):
        return []
    if theirs[other.paragraph_at((low + high) / 2)]:
        least = max(2.0, 0.2 * match.density * covered)
    elif is_base and ours.version.language != other.version.language:
        least = max(12.0, 0.4 * match.density * covered)
    else:
        return []
    if evidence < least or covered < min(_LEAST_PART, 0.6 * (stop - start)):
        return []
    if stop - start - covered < _LEAST_PART:
        return list(_without_title_page(ours, piece))
    middles = {at: sum(ours.bounds(range(at, at + 1))) / 2 for at in piece}
    return [at for at in piece if any(run.overlap(middles[at], middles[at] + 1) for run in runs)]


def _without_title_page(witness: Witness, piece: range) -> range:
    """Its lines stand over the first piece, with nothing to part them from it."""
    drafts = witness.paragraphs
    if piece.start:
        return piece
    body = (at for at in piece if is_prefatory(drafts[at]) or not is_display(drafts[at]))
    return range(next(body, 0), piece.stop)


def _cut(edge: _Edge, theirs: np.ndarray, outward: int) -> int:
    """The paragraph before which the work starts or ends: at a title, if one is near enough."""
    position, match, run = edge
    witness = match.ours
    their_starts, reached = match.theirs.starts, run.their_position(position)
    beyond = outward * (np.stack([their_starts[:-1], their_starts[1:]]) - reached)
    spare = np.abs(np.diff(beyond.clip(0, None), axis=0))[0][theirs].sum() * match.ratio
    # What the other has left over may be this very text, too freely rendered to be recognised.
    spare = 0.0 if match.density * spare > _CLEAR_ABSENCE else spare
    titles = np.flatnonzero(witness.breaks == Break.TITLE)[::outward]
    distances = outward * (witness.starts[titles] - position)
    titles, distances = titles[distances >= 0], distances[distances >= 0]
    if distances[0] <= _LEAST_UNTITLED + 2 * spare or match.density * distances[0] < _CLEAR_ABSENCE:
        return int(titles[np.abs(distances - spare).argmin()])
    return _finest_cut(edge, position + outward * spare, outward)


def _finest_cut(edge: _Edge, position: float, outward: int) -> int:
    """The paragraph near a position from which on the text stops answering to the other's end."""
    match, witness = edge.match, edge.match.ours
    size, their_size = match.chunk
    near = np.arange(
        max(witness.paragraph_at(position - 2 * size), 0),
        witness.paragraph_at(position + 2 * size) + 2,
    )
    places = witness.starts[near]
    # Each paragraph is held against where it would stand, or else against the other's very end.
    middles = np.array([edge.run.their_position(one) for one in (places[:-1] + places[1:]) / 2])
    windows = (middles + reach * their_size for reach in (-1.2, 1.2))
    theirs = presence(match.theirs.stream, *(one.astype(np.int64) for one in windows))
    gains = np.diag(
        match.clues[0].scores(presence(witness.stream, places[:-1], places[1:]), theirs)
    )
    kept = outward * np.cumsum([0, *gains])
    slips = np.abs(places - position) / size
    return int(near[np.argmax(kept + _BREAK_BONUS[witness.breaks[near]] - slips)])
