"""Aligning all versions: each to the base, and then to the others of its language."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ..model import Alignment, Link, Notice, Segment, Version
from ..passages.segmenting import Cut
from ..runtime.memory import give_back
from ..runtime.progress import Progress, in_parallel
from ..spans import completed
from .cluster import on_cluster
from .core.tuning import Tuning
from .core.units import Units, units_of
from .evidence.encoder import Encoder
from .evidence.meaning import meaning_of
from .evidence.profile import Placed, Profile, Profiles
from .jobs import Bench, Job, Step, new_job
from .modes.key_matching import match_keys
from .modes.keyed import report_changes
from .route_links import placed_as

# A job needs about 2 kB for each word, so a long work gets fewer threads.
_WORDS_AT_ONCE = 300_000


class Aligned(NamedTuple):
    segments: tuple[Segment, ...]
    alignments: dict[str, Alignment]
    notices: list[Notice]


@dataclass(frozen=True)
class Options:
    keep_keys: bool = False
    encoder: Encoder | None = None
    scheduler: str | None = None
    tuning: Tuning = field(default_factory=Tuning)


def align_versions(
    base: Version,
    cuts: list[Cut],
    others: Sequence[Version],
    options: Options,
    progress: Progress,
    settled: Mapping[Version, Alignment] | None = None,
) -> Aligned:
    """`settled` versions guide the others. Their links, and so the segments, stay as they are."""
    # Sums of floats depend on their order, and the order of the files must not matter.
    others = sorted(others, key=lambda version: version.id)
    matching = match_keys(base, cuts, others)
    segments = [cut.segment for cut in matching.cuts]
    jobs = [
        new_job(version, matching.passages.get(version.id), len(segments), options.keep_keys)
        for version in others
    ]
    units = _with_estimated_sizes(units_of(base, [cut.spans for cut in matching.cuts]), jobs)
    bench = Bench(base, units, options.tuning, options.encoder)
    if options.encoder and (running := [job for job in jobs if job.given is None]):
        bench = bench._replace(meaning=meaning_of(units.stream, options.encoder))
        # Here, and not on the threads, so that the encoder reports its progress in order.
        for job in running:
            meaning_of(job.stream, options.encoder)
    guides = {base: Placed(units.stream, units.own_route, np.ones(len(units)))}
    languages = {version.language for version in others}
    for version, alignment in (settled or {}).items():
        own = dict(zip((cut.segment for cut in cuts), alignment.links, strict=True))
        if version.language in languages and any(link.spans for link in alignment.links):
            guides[version] = placed_as(version, [own.get(one, Link()) for one in segments])
    here = nullcontext(partial(_on_the_cores, bench))
    with on_cluster(options.scheduler, bench) if options.scheduler else here as runner:
        _Passes(bench, jobs, guides, progress, runner).run()

    links = {base: [Link(cut.spans) for cut in matching.cuts]}
    notices = matching.notices
    for job in jobs:
        assert job.placed is not None
        name, links[job.version] = job.version.id, job.links()
        if job.fits and job.given is not None:
            notices += report_changes(name, job.given, job.placed.route, segments)
    known = None if settled is None else {cut.segment for cut in cuts}
    kept, unmatched = _kept_segments(base, segments, links, known)
    alignments = {
        version.id: completed(version, [own[at] for at in kept]) for version, own in links.items()
    }
    return Aligned(tuple(segments[at] for at in kept), alignments, notices + unmatched)


def _with_estimated_sizes(units: Units, jobs: list[Job]) -> Units:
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


def _on_the_cores(bench: Bench, work: Iterable[tuple[Job, Step]]) -> Iterator[None]:
    words = max(len(bench.units.stream), 1)
    at_once = max(_WORDS_AT_ONCE // words, 2) if words <= _WORDS_AT_ONCE else 1
    for _ in in_parallel((partial(step, job, bench) for job, step in work), at_once):
        if at_once == 1:
            give_back()
        yield


@dataclass
class _Passes:
    bench: Bench
    jobs: list[Job]
    guides: dict[Version, Placed]
    progress: Progress
    runner: Callable[[Iterable[tuple[Job, Step]]], Iterator[None]]
    done: int = 0

    def run(self) -> None:
        jobs, running = self.jobs, [job for job in self.jobs if job.given is None]
        self._each(jobs, lambda job: Job.begin)
        self._second_chances(running)
        self._each(running, lambda job: Job.undo_moves)
        for members, last in ((running, False), (jobs, True)):
            if members:
                self._improve(members, last)

    def _improve(self, members: list[Job], last: bool) -> None:
        profile = self._profiles()
        self._each(members, lambda job: partial(Job.improve, profile=profile(job), last=last))

    def _each(self, members: list[Job], step_for: Callable[[Job], Step]) -> None:
        total = sum(4 if job.given is None else 2 for job in self.jobs)
        self.progress("Aligning", self.done, total)
        fitting = [job for job in members if job.fits]
        self.done += len(members) - len(fitting)
        for _ in self.runner((job, step_for(job)) for job in fitting):
            self.done += 1
            self.progress("Aligning", self.done, total)

    def _second_chances(self, running: list[Job]) -> None:
        for job in running:
            peers = self._placed(job.version.language)
            if not job.fits and peers and set(peers) != {self.bench.base.id}:
                surest = max(peers.values(), key=lambda placed: float(placed.confidence.mean()))
                streams = {name: placed.stream for name, placed in peers.items()}
                profiles = Profiles(streams | {job.version.id: job.stream}, peers)
                job.retry(self.bench, surest, profiles.for_version(job.version.id))

    def _placed(self, language: str) -> dict[str, Placed]:
        found = self.guides | {job.version: job.placed for job in self.jobs if job.fits}
        return {
            version.id: placed
            for version, placed in found.items()
            if placed is not None and version.language == language
        }

    def _profiles(self) -> Callable[[Job], Profile | None]:
        by_language: dict[str, Profiles] = {}
        for language in {job.version.language for job in self.jobs if job.fits}:
            placed = self._placed(language)
            streams = {name: one.stream for name, one in placed.items()}
            by_language[language] = Profiles(streams, placed)
        return lambda job: by_language[job.version.language].for_version(job.version.id)


def _kept_segments(
    base: Version,
    segments: list[Segment],
    links: dict[Version, list[Link]],
    known: set[Segment] | None,
) -> tuple[list[int], list[Notice]]:
    """A key that the base lacks becomes a segment only if two versions have text for it."""
    shared = {version: Alignment(tuple(own)).shared for version, own in links.items()}
    kept: list[int] = []
    unmatched: dict[str, list[str]] = {}
    for number, segment in enumerate(segments):
        if links[base][number].spans or segment in (known or ()):
            kept.append(number)
            continue
        holders = [
            version.id
            for version, own in links.items()
            if own[number].spans and number not in shared[version]
        ]
        if known is None and len(holders) > 1:
            kept.append(number)
            holders = [base.id]
        for name in holders:
            unmatched.setdefault(name, []).append(segment.id)
    lacking = "The base lacks these keys. The other versions' text is compared all the same."
    alone = "No passage has these keys, so their text is kept as an addition."
    return kept, [
        Notice("unmatched key", name, lacking if name == base.id else alone, tuple(keys))
        for name, keys in unmatched.items()
    ]
