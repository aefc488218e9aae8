"""Aligning a selection, or a version in another order, piece by piece."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from ...align.all_versions import Aligned, Options, align_versions
from ...model import Alignment, Layout, Link, Role, Version
from ...passages.places import places
from ...passages.segmenting import Cut
from ...runtime.progress import Progress
from ...spans import completed
from .matching import Match, Run, find_match
from .same_numbering import numbered_alike
from .witnesses import Break, Witness, is_long_enough, witness_of

_LEAST_GAP, _LONG_GAP, _GAP_SHARE = 60, 1000, 0.05
_LEAST_CHUNKS = 2
_CLEAR_ABSENCE = 12.0
_LEAST_COVERED, _WORDS_COVERED = 0.4, 80


class Arrangement(NamedTuple):
    """What two texts have in common, in the base's order."""

    blocks: list[int]  # of the version
    segments: list[int]


def align_pieces(
    base: Version,
    cuts: list[Cut],
    others: Sequence[Version],
    options: Options,
    progress: Progress,
    settled: Mapping[Version, Alignment] | None = None,
    straight: Collection[str] = (),
) -> Aligned:
    """As `align_versions`. The ids in `straight` are known to follow the base from end to end."""
    doubted = [one for one in others if one.layout is Layout.RUNNING and one.id not in straight]
    doubted = sorted(filter(is_long_enough, doubted), key=lambda version: version.id)
    witness = witness_of(base, revisable=False) if doubted else None
    plans = {
        one: plan
        for one in doubted
        if witness
        and (plan := arrange(find_match(witness_of(one, revisable=False), witness), cuts))
    }
    arranged = {one: _arranged(one, plan) for one, plan in plans.items()}
    partial = [one for one, plan in plans.items() if len(plan.segments) < len(cuts)]
    whole = [arranged.get(one, one) for one in others if one not in partial]
    segments, alignments, notices = align_versions(base, cuts, whole, options, progress, settled)
    for one in plans.keys() - partial:
        alignments[one.id] = completed(one, _restored(alignments[one.id].links, plans[one]))
    guides = {one: alignments[one.id] for one in others if one not in partial} | dict(settled or {})
    numbers = {segment: at for at, segment in enumerate(segments)}
    for one in partial:
        chosen = [cuts[at] for at in plans[one].segments]
        places = [numbers[cut.segment] for cut in chosen]
        peers = {
            peer: Alignment(tuple(own.links[at] for at in places)) for peer, own in guides.items()
        }
        found = align_versions(base, chosen, [arranged[one]], options, progress, peers)
        links = dict(
            zip(places, _restored(found.alignments[one.id].links, plans[one]), strict=True)
        )
        alignments[one.id] = completed(one, [links.get(at, Link()) for at in range(len(segments))])
    return Aligned(segments, alignments, notices)


def _arranged(version: Version, plan: Arrangement) -> Version:
    return replace(version, blocks=tuple(version.blocks[at] for at in plan.blocks))


def _restored(links: Sequence[Link], plan: Arrangement) -> list[Link]:
    return [
        link._replace(spans=tuple(one._replace(block=plan.blocks[one.block]) for one in link.spans))
        for link in links
    ]


def is_straight(match: Match) -> bool:
    """Whether both texts run side by side, but for gaps that the aligner takes in its stride."""
    runs = _bridged(match)
    if any(after.theirs[0] < before.theirs[0] for before, after in pairwise(runs)):
        return False
    if numbered_alike(match, throughout=True):
        return True
    sides = ((match.ours, runs), (match.theirs, [run.reversed() for run in runs]))
    for (side, own), chunk in zip(sides, match.chunk, strict=True):
        free = np.repeat(side.inside, np.diff(side.starts))
        for run in own:
            free[slice(*run.ours)] = False
        gaps = np.diff(np.flatnonzero(np.diff(free, prepend=False, append=False)))[::2]
        # A long work is matched in large chunks, and a gap of one or two shows nothing.
        least = max(_LEAST_GAP, _LEAST_CHUNKS * chunk)
        if gaps[gaps >= least].sum() > min(_LONG_GAP, _GAP_SHARE * side.words_inside):
            return False
    return True


def _bridged(match: Match) -> list[Run]:
    """Gaps of like length that face each other are a free rendering, unless that is ruled out."""
    works = [np.flatnonzero(side.inside) for side in (match.ours, match.theirs)]
    starts = (match.ours.starts, match.theirs.starts)
    first = np.array([own[work[0]] for own, work in zip(starts, works, strict=True)])
    last = np.array([own[work[-1] + 1] for own, work in zip(starts, works, strict=True)])
    stops = [first, *(run.points[-1, :2] for run in match.runs)]
    bridges = []
    for stop, start in zip(stops, [*(run.points[0, :2] for run in match.runs), last], strict=True):
        ours, theirs = start[0] - stop[0], (start[1] - stop[1]) * match.ratio
        alike = ours > 0 and theirs > 0 and 0.5 < ours / theirs < 2
        is_clear = match.density * ours >= _CLEAR_ABSENCE and ours > _LEAST_CHUNKS * match.chunk[0]
        if alike and not (is_clear and _are_pieces(match, stop, start)):
            bridges.append(Run(np.array([[*stop, 0], [*start, 0]], float)))
    return sorted([*match.runs, *bridges], key=lambda run: run.ours)


def _are_pieces(match: Match, start: np.ndarray, stop: np.ndarray) -> bool:
    """Whether a gap is made of whole pieces in both texts."""
    return all(
        {start[at], stop[at]} <= {*side.starts[side.breaks >= Break.SUBSECTION].tolist()}
        for at, side in enumerate((match.ours, match.theirs))
    )


def arrange(match: Match, cuts: list[Cut]) -> Arrangement | None:
    """None where the aligner is best left to itself. Both versions are taken as they stand."""
    if not match.is_sure or is_straight(match):
        return None
    runs = _bridged(match)
    version = match.ours.version
    sections = [
        [one.block for one in own] for _, own in groupby(places(version), lambda one: one.headings)
    ]
    bounds = _block_bounds(match.ours)
    homes: dict[int, int] = {}
    for section in sections:
        if _is_covered(runs, bounds[section[0]][0], bounds[section[-1]][1]):
            homes |= _homes(runs, {block: bounds[block] for block in section})
    order, waiting = [], []
    for at, block in enumerate(version.blocks):
        waiting.append(at)
        if block.role is Role.TEXT:
            order += [(homes[at], one) for one in waiting] if at in homes else []
            waiting = []
    segments = _covered_segments(match.theirs, [run.reversed() for run in runs], cuts)
    return Arrangement([at for _, at in sorted(order)], segments) if order and segments else None


def _block_bounds(witness: Witness) -> dict[int, tuple[int, int]]:
    return {
        one.origin: witness.bounds(range(at, at + 1)) for at, one in enumerate(witness.paragraphs)
    }


def _is_covered(runs: list[Run], start: int, stop: int) -> bool:
    covered = sum(run.overlap(start, stop) for run in runs)
    return covered >= min(_LEAST_COVERED * (stop - start), _WORDS_COVERED)


def _homes(runs: list[Run], bounds: dict[int, tuple[int, int]]) -> dict[int, int]:
    """For each block of a section: where in the base the nearest of that section's runs starts."""
    start, stop = min(bounds.values())[0], max(bounds.values())[1]
    own = [run for run in runs if _is_covered([run], start, stop)]
    own = own or [max(runs, key=lambda run: run.overlap(start, stop))]

    def home(middle: float) -> int:
        return min(own, key=lambda run: max(run.ours[0] - middle, middle - run.ours[1])).theirs[0]

    return {block: home(sum(one) / 2) for block, one in bounds.items()}


def _covered_segments(base: Witness, runs: list[Run], cuts: list[Cut]) -> list[int]:
    bounds, kept = _block_bounds(base), []
    for _, own in groupby(range(len(cuts)), lambda at: cuts[at].segment.section):
        section = list(own)
        blocks = [bounds[span.block] for at in section for span in cuts[at].spans]
        if blocks and _is_covered(runs, min(blocks)[0], max(blocks)[1]):
            kept += section
    return kept
