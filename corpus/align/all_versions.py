"""Aligning all versions: each to the base, and then to the others of its language."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ..model import Alignment, Link, Notice, Segment, Version
from ..passages.segmenting import Cut
from ..runtime.memory import give_back
from ..runtime.progress import Progress, in_parallel
from ..spans import completed
from .cluster import on_cluster
from .core.placement import Placement
from .core.units import Units, units_of
from .key_matching import match_keys
from .key_notices import report_changes
from .learning.encoder import Encoder
from .learning.profile import Profile, Profiles
from .learning.sentence_vectors import meaning_of
from .one_version import PreparedBase, Step, VersionAligner, aligner_for
from .route_links import placement_of

# A version needs about 2 kB for each word, so a long work gets fewer threads.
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
    aligners = [
        aligner_for(version, matching.passages.get(version.id), len(segments), options.keep_keys)
        for version in others
    ]
    units = _with_estimated_sizes(units_of(base, [cut.spans for cut in matching.cuts]), aligners)
    prepared = PreparedBase(base, units, options.encoder)
    if options.encoder and (running := [aligner for aligner in aligners if aligner.given is None]):
        prepared = prepared._replace(meaning=meaning_of(units.stream, options.encoder))
        # Here, and not on the threads, so that the encoder reports its progress in order.
        for aligner in running:
            meaning_of(aligner.stream, options.encoder)
    guides = {base: Placement(units.stream, units.own_route, np.ones(len(units)))}
    languages = {version.language for version in others}
    for version, alignment in (settled or {}).items():
        own = dict(zip((cut.segment for cut in cuts), alignment.links, strict=True))
        if version.language in languages and any(link.spans for link in alignment.links):
            guides[version] = placement_of(version, [own.get(one, Link()) for one in segments])
    here = nullcontext(partial(_on_the_cores, prepared))
    with on_cluster(options.scheduler, prepared) if options.scheduler else here as runner:
        _Passes(prepared, aligners, guides, progress, runner).run()

    links = {base: [Link(cut.spans) for cut in matching.cuts]}
    notices = matching.notices
    for aligner in aligners:
        assert aligner.placement is not None
        name, links[aligner.version] = aligner.version.id, aligner.links()
        if aligner.fits and aligner.given is not None:
            notices += report_changes(name, aligner.given, aligner.placement.route, segments)
    known = None if settled is None else {cut.segment for cut in cuts}
    kept, unmatched = _kept_segments(base, segments, links, known)
    alignments = {
        version.id: completed(version, [own[at] for at in kept]) for version, own in links.items()
    }
    return Aligned(tuple(segments[at] for at in kept), alignments, notices + unmatched)


def _with_estimated_sizes(units: Units, aligners: list[VersionAligner]) -> Units:
    """A segment that the base lacks is taken to be as long as the versions make it."""
    lacking = units.sizes == 0
    total, count = np.zeros(lacking.sum()), np.zeros(lacking.sum())
    for aligner in aligners:
        if aligner.given is not None:
            starts, ends = (aligner.stream.reach[at[lacking]] for at in aligner.given.extents())
            total += (ends - starts) * units.stream.reach[-1] / aligner.stream.reach[-1]
            count += ends > starts
    sizes = units.sizes.copy()
    sizes[lacking] = total / np.maximum(count, 1)
    return replace(units, sizes=sizes)


def _on_the_cores(
    base: PreparedBase, work: Iterable[tuple[VersionAligner, Step]]
) -> Iterator[None]:
    words = max(len(base.units.stream), 1)
    at_once = max(_WORDS_AT_ONCE // words, 2) if words <= _WORDS_AT_ONCE else 1
    for _ in in_parallel((partial(step, aligner, base) for aligner, step in work), at_once):
        if at_once == 1:
            give_back()
        yield


@dataclass
class _Passes:
    base: PreparedBase
    aligners: list[VersionAligner]
    guides: dict[Version, Placement]
    progress: Progress
    runner: Callable[[Iterable[tuple[VersionAligner, Step]]], Iterator[None]]
    done: int = 0

    def run(self) -> None:
        aligners, running = (
            self.aligners,
            [aligner for aligner in self.aligners if aligner.given is None],
        )
        self._each(aligners, lambda aligner: VersionAligner.begin)
        self._second_chances(running)
        self._each(running, lambda aligner: VersionAligner.undo_moves)
        for members, last in ((running, False), (aligners, True)):
            if members:
                self._improve(members, last)

    def _improve(self, members: list[VersionAligner], last: bool) -> None:
        profile = self._profiles()
        self._each(
            members,
            lambda aligner: partial(VersionAligner.improve, profile=profile(aligner), last=last),
        )

    def _each(
        self, members: list[VersionAligner], step_for: Callable[[VersionAligner], Step]
    ) -> None:
        total = sum(4 if aligner.given is None else 2 for aligner in self.aligners)
        self.progress("Aligning", self.done, total)
        fitting = [aligner for aligner in members if aligner.fits]
        self.done += len(members) - len(fitting)
        for _ in self.runner((aligner, step_for(aligner)) for aligner in fitting):
            self.done += 1
            self.progress("Aligning", self.done, total)

    def _second_chances(self, running: list[VersionAligner]) -> None:
        for aligner in running:
            peers = self._placements(aligner.version.language)
            if not aligner.fits and peers and set(peers) != {self.base.version.id}:
                surest = max(peers.values(), key=lambda placed: float(placed.confidence.mean()))
                streams = {name: placed.stream for name, placed in peers.items()}
                profiles = Profiles(streams | {aligner.version.id: aligner.stream}, peers)
                aligner.retry(self.base, surest, profiles.for_version(aligner.version.id))

    def _placements(self, language: str) -> dict[str, Placement]:
        found = self.guides | {
            aligner.version: aligner.placement for aligner in self.aligners if aligner.fits
        }
        return {
            version.id: placed
            for version, placed in found.items()
            if placed is not None and version.language == language
        }

    def _profiles(self) -> Callable[[VersionAligner], Profile | None]:
        by_language: dict[str, Profiles] = {}
        for language in {aligner.version.language for aligner in self.aligners if aligner.fits}:
            placed = self._placements(language)
            streams = {name: one.stream for name, one in placed.items()}
            by_language[language] = Profiles(streams, placed)
        return lambda aligner: by_language[aligner.version.language].for_version(aligner.version.id)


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
