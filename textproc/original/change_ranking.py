"""Changes as a reader counts them, the largest and surest first.

The halves of a substitution, a run of missing passages, and the same change in several versions
are each one entry.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ..study.study import Study
from .changes import Change, changes_of, weight

SURE_FROM = 0.8
# Translators seldom invent a whole passage of this many words.
_TOO_LONG_TO_INVENT = 60


class Question(NamedTuple):
    """Which changes are wanted. An empty field leaves that open."""

    kind: str = ""  # omitted, added or replaced
    extent: str = ""  # phrases or passages
    sharing: str = ""  # alone or shared
    ruling: str = ""  # open, confirmed or dismissed; all but the dismissed if empty


_ANSWERS: WeakKeyDictionary[Study, dict[tuple[str, Question], list[Change]]] = WeakKeyDictionary()


class Entry(NamedTuple):
    run: tuple[Change, ...]  # one change, or whole passages that follow each other
    others: tuple[Change, ...] = ()  # its other half, and the same in other versions

    @property
    def lead(self) -> Change:
        return self.run[0]

    @property
    def changes(self) -> tuple[Change, ...]:
        return self.run + self.others

    @property
    def size(self) -> int:
        return sum(change.size for change in self.run)

    @property
    def confidence(self) -> float:
        return sum(change.confidence for change in self.run) / len(self.run)

    @property
    def sure(self) -> bool:
        return self.lead.ruling == "confirmed" or self.confidence >= SURE_FROM

    @property
    def versions(self) -> list[str]:
        return list(dict.fromkeys(change.version for change in self.changes))


def key_of(change: Change) -> str:
    """What a page and its address call a change."""
    return f"{change.segment} {change.kind} {change.addition} {change.start} {change.version}"


def is_sure(change: Change) -> bool:
    return change.ruling == "confirmed" or change.confidence >= SURE_FROM


def is_from_elsewhere(change: Change) -> bool:
    """Whether it is a long passage that the base lacks, and so may be from another edition."""
    return change.whole and change.kind == "added" and change.size >= _TOO_LONG_TO_INVENT


def sharers(study: Study, change: Change) -> list[str]:
    """The other versions with this change, of those that pass the filters."""
    admitted = _admitted(study)
    return [name for name in change.shared_with if name in admitted]


@lru_cache(maxsize=4)
def _admitted(study: Study) -> frozenset[str]:
    return frozenset(version.id for version in study.admitted)


@lru_cache(maxsize=4)
def _kept_segments(study: Study) -> frozenset[int]:
    return frozenset(study.segments.tolist())


def answering(study: Study, version: str, question: Question) -> list[Change]:
    """A version's changes in the study's passages, in the order of the work."""
    known = _ANSWERS.setdefault(study, {})
    if (version, question) not in known:
        known[version, question] = _answer(study, version, question)
    return known[version, question]


def _answer(study: Study, version: str, question: Question) -> list[Change]:
    kept = _kept_segments(study)
    found = [one for one in changes_of(study.studies, version) if one.segment in kept]
    rulings = {"": ("", "confirmed"), "open": ("",)}.get(question.ruling, (question.ruling,))
    found = [one for one in found if one.ruling in rulings]
    if question.kind == "replaced":
        found = [one for one in found if one.instead]
    elif question.kind:
        found = [one for one in found if one.kind == question.kind]
    if question.extent:
        found = [one for one in found if one.whole == (question.extent == "passages")]
    if question.sharing:
        found = [
            one for one in found if bool(sharers(study, one)) == (question.sharing == "shared")
        ]
    return found


@lru_cache(maxsize=4)
def ranked(study: Study, versions: tuple[str, ...], question: Question) -> list[Entry]:
    runs = [run for name in versions for run in _runs(answering(study, name, question))]
    halves = (one for name in versions for one in changes_of(study.studies, name) if one.instead)
    return entries_of(runs, halves)


def entries_of(runs: Iterable[tuple[Change, ...]], halves: Iterable[Change]) -> list[Entry]:
    """`halves` are those of substitutions, which go with their partners whatever was asked."""
    runs = sorted(runs, key=lambda run: (-sum(map(weight, run)), run[0].segment, run[0].version))
    partners = {(one.version, one.segment, one.kind, one.words): one for one in halves}
    nearby: dict[tuple[int, str], list[tuple[Change, ...]]] = defaultdict(list)
    for run in runs:
        nearby[run[0].segment, run[0].kind].append(run)
    taken: set[Change] = set()
    entries = []
    for run in runs:
        if (lead := run[0]) in taken:
            continue
        others = _alike(
            run, [one for one in nearby[lead.segment, lead.kind] if one[0] not in taken]
        )
        opposite = "added" if lead.kind == "omitted" else "omitted"
        for change in (lead, *others):
            half = partners.get((change.version, change.segment, opposite, change.instead))
            if half and half not in taken and half.ruling == lead.ruling:
                others.append(half)
        taken.update(run, others)
        entries.append(Entry(run, tuple(others)))
    return entries


def _alike(run: tuple[Change, ...], candidates: Sequence[tuple[Change, ...]]) -> list[Change]:
    """The same change in other versions. One that shares it may bring in further ones."""
    members, sharing = {run[0].version}, set(run[0].shared_with)
    found: list[Change] = []
    for other in candidates:
        lead = other[0]
        is_shared = lead.version in sharing or not members.isdisjoint(lead.shared_with)
        is_shared |= lead.other_edition and run[0].other_edition
        if is_shared and lead.version not in members and _same(run, other):
            members.add(lead.version)
            sharing.update(lead.shared_with)
            found += other
    return found


def _same(run: Sequence[Change], other: Sequence[Change]) -> bool:
    """Additions have no place in the base, so their sizes must serve."""
    one, two = run[0], other[0]
    if len(run) != len(other) or one.ruling != two.ruling:
        return False
    if one.kind == "added":
        return 2 * min(one.size, two.size) >= max(one.size, two.size)
    overlap = min(one.end, two.end) - max(one.start, two.start)
    return 2 * overlap >= max(one.end - one.start, two.end - two.start)


def _runs(changes: Sequence[Change]) -> Iterator[tuple[Change, ...]]:
    yield from ((change,) for change in changes if not change.whole)
    for kind, step in (("omitted", 1), ("added", 0)):
        run: list[Change] = []
        for change in (one for one in changes if one.whole and one.kind == kind):
            if run and (change.segment, change.ruling) != (run[-1].segment + step, run[-1].ruling):
                yield tuple(run)
                run = []
            run.append(change)
        if run:
            yield tuple(run)
