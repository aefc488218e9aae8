"""Aligning all versions: each to the base, and then to the others of its language."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ..model import Alignment, Layout, Link, Notice, Segment, Status, Version
from ..progress import Progress, in_parallel
from ..segmenting import Cut
from .key_matching import Passage, given_route, match_keys
from .keyed import check_keys, report_changes
from .links import alignment_of, keep_segments
from .pair import Pair, new_pair
from .profile import Placed, Profiles
from .route import Route
from .running import improve_running, place_running, settle_running
from .stream import Stream, stream_of
from .tuning import Tuning
from .units import Units, units_of


class Aligned(NamedTuple):
    segments: tuple[Segment, ...]
    alignments: dict[str, Alignment]
    notices: list[Notice]


@dataclass
class _Job:
    """One version on its way through the passes."""

    version: Version
    stream: Stream
    given: Route | None
    mend: bool
    placed: Placed | None = None

    def advance(self, pair: Pair, *, last: bool) -> None:
        if self.given is not None:
            self.placed = check_keys(pair, self.given, self.placed, mend=self.mend)
        elif self.placed is None:
            self.placed = place_running(pair)
        else:
            self.placed = improve_running(pair, self.placed)
        if last and self.given is None:
            self.placed = settle_running(pair, self.placed)


def align_versions(
    base: Version,
    cuts: list[Cut],
    others: Sequence[Version],
    *,
    keep_keys: bool = False,
    progress: Progress,
    tuning: Tuning | None = None,
) -> Aligned:
    # Sums of floats depend on their order, and the order of the files must not matter.
    others = sorted(others, key=lambda version: version.id)
    matching = match_keys(base, cuts, others)
    segments = [cut.segment for cut in matching.cuts]
    jobs = [
        _job(version, matching.passages.get(version.id), len(segments), keep_keys)
        for version in others
    ]
    units = _with_estimated_sizes(units_of(base, [cut.spans for cut in matching.cuts]), jobs)
    _run_passes(base, units, jobs, tuning or Tuning(), progress)

    alignments = {base.id: Alignment(tuple(Link(cut.spans) for cut in matching.cuts))}
    notices = matching.notices
    for job in jobs:
        assert job.placed is not None
        own = job.given is not None and job.version.layout is not Layout.KEYED
        status = Status.CONFIRMED if own else Status.AUTOMATIC
        alignments[job.version.id] = alignment_of(job.placed, status)
        if job.given is not None:
            notices += report_changes(job.version.id, job.given, job.placed.route, segments)
    return _without_stray_segments(Aligned(tuple(segments), alignments, notices), base.id)


def _job(version: Version, passages: list[Passage] | None, units: int, keep_keys: bool) -> _Job:
    if passages is None:
        return _Job(version, stream_of(version), None, mend=True)
    stream = stream_of(version, [passage.span for passage in passages])
    mend = version.layout is Layout.KEYED and not keep_keys
    return _Job(version, stream, given_route(passages, stream, units), mend)


def _with_estimated_sizes(units: Units, jobs: list[_Job]) -> Units:
    """A segment that the base lacks is taken to be as long as the versions make it."""
    lacking = units.sizes == 0
    total, count = np.zeros(lacking.sum()), np.zeros(lacking.sum())
    for job in jobs:
        if job.given is not None:
            starts, ends = (job.stream.reach[at[lacking]] for at in job.given.extents())
            total += (ends - starts) * units.stream.reach[-1] / job.stream.reach[-1]
            count += ends > starts
    sizes = units.sizes.copy()
    sizes[lacking] = total / np.maximum(count, 1)
    return replace(units, sizes=sizes)


def _run_passes(
    base: Version, units: Units, jobs: list[_Job], tuning: Tuning, progress: Progress
) -> None:
    rounds = [jobs, [job for job in jobs if job.given is None], jobs]
    total, done = sum(map(len, rounds)), 0

    def advance(job: _Job, profiles: dict[str, Profiles], last: bool) -> None:
        pair = new_pair(units, job.stream, tuning)
        if job.version.language in profiles:
            pair = replace(pair, profile=profiles[job.version.language].for_version(job.version.id))
        job.advance(pair, last=last)

    for number, members in enumerate(rounds):
        if not members:
            continue
        progress("Aligning", done, total)
        profiles = _profiles(base, units, jobs) if number else {}
        last = number == len(rounds) - 1
        for _ in in_parallel([partial(advance, job, profiles, last) for job in members]):
            done += 1
            progress("Aligning", done, total)


def _profiles(base: Version, units: Units, jobs: list[_Job]) -> dict[str, Profiles]:
    groups = {base.language: {base.id: Placed(units.stream, units.own_route, np.ones(len(units)))}}
    for job in jobs:
        assert job.placed is not None
        groups.setdefault(job.version.language, {})[job.version.id] = job.placed
    return {
        language: Profiles({name: one.stream for name, one in placed.items()}, placed)
        for language, placed in groups.items()
        if len(placed) > 1
    }


def _without_stray_segments(aligned: Aligned, base_id: str) -> Aligned:
    """A key that the base lacks stays a segment only if two versions have text for it."""
    segments, alignments, notices = aligned
    kept = [True] * len(segments)
    unmatched: dict[str, list[str]] = {}
    for number, link in enumerate(alignments[base_id].links):
        if link.spans:
            continue
        holders = [
            name
            for name, alignment in alignments.items()
            if alignment.links[number].spans and number not in alignment.shared
        ]
        kept[number] = len(holders) > 1
        for name in [base_id] if kept[number] else holders:
            unmatched.setdefault(name, []).append(segments[number].id)
    for name, keys in unmatched.items():
        if name == base_id:
            message = (
                "The base lacks these keys. The other versions' text is compared all the same."
            )
        else:
            message = "No other version has these keys, so their text is kept as an addition."
        notices.append(Notice("unmatched key", name, message, tuple(keys)))
    return Aligned(
        tuple(segment for segment, keep in zip(segments, kept, strict=True) if keep),
        {name: keep_segments(alignment, kept) for name, alignment in alignments.items()},
        notices,
    )
