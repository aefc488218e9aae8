"""What each version omits and adds: phrases without a counterpart, each with a confidence."""

import threading
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from weakref import WeakKeyDictionary

import numpy as np

from ...corpus.runtime.memory import building
from ..study.study import Studies
from .change import DISMISSED, SHOWN_FROM, Change, Kind, Located, Locator
from .paired.change_confidence import Judged, judged
from .paired.pairings import Corrections, Pairings, corrected_links, pairings_of
from .rulings import ruled_on, with_rulings
from .shared_changes import Sharing

__all__ = ["SHOWN_FROM", "Change", "changes_of", "weight"]

BySegment = dict[int, list[Located]]

# A phrase this likely is not shown, but counts as the same change in another version.
_BEARS_OUT = 0.25
# What a word of grammar weighs beside one with content.
_GRAMMAR = 0.1
# A long phrase that is not quite sure is apt to be part change and part free rendering.
_SURENESS = 7
_KINDS: tuple[Kind, Kind] = ("omitted", "added")

_CHANGES: WeakKeyDictionary[Studies, dict[str, tuple[Change, ...]]] = WeakKeyDictionary()
_FINDING = threading.Lock()


def changes_of(studies: Studies, version_id: str) -> Sequence[Change]:
    """In the order of the work: those from `SHOWN_FROM`, and all with a ruling.

    It waits for the word links of every language, since omissions are shared across languages.
    """
    studies.corpus.version(version_id)
    if studies not in _CHANGES:
        others = (one for one in studies.corpus.versions if one is not studies.corpus.base)
        pairings = {one.id: pairings_of(studies, one.language) for one in others}
        with _FINDING, building():
            if studies not in _CHANGES:
                _CHANGES[studies] = _all_changes(studies, pairings) if pairings else {}
    return _CHANGES[studies].get(version_id, ())


def weight(change: Change) -> float:
    """For ranking: the largest and surest have the most."""
    if change.ruling == DISMISSED:
        return 0.0
    return change.size * (_GRAMMAR + (1 - _GRAMMAR) * change.content) * change.confidence**_SURENESS


def _all_changes(
    studies: Studies, pairings: Mapping[str, Pairings]
) -> dict[str, tuple[Change, ...]]:
    """Only the segments that the scholar has touched are worked out again after an edit."""
    sharing, learnt, touched = Sharing(pairings), {}, {}
    for name, own in pairings.items():
        locator = Locator(studies, name, own.by_version[name])
        learnt[name] = own.kept(("changes", name), None, partial(_found, own, locator))
        touched[name] = _as_edited(studies, own, locator, learnt[name])

    def shared(segments: set[int], found: Mapping[str, BySegment]) -> dict[int, list[Change]]:
        return {
            at: sharing.shown(
                [
                    one
                    for name, own in learnt.items()
                    for one in (found[name][at] if at in found[name] else own.get(at, []))
                ]
            )
            for at in segments
        }

    keeper = next(iter(pairings.values()))
    by_segment = keeper.kept(
        "shared",
        [one.identity for one in pairings.values()],
        lambda: shared(set().union(*learnt.values()), learnt),
    ) | shared(set().union(*touched.values()), touched)
    by_version = defaultdict(list)
    for segment in sorted(by_segment):
        for change in by_segment[segment]:
            by_version[change.version].append(change)
    return {name: tuple(own) for name, own in by_version.items()}


def _as_edited(
    studies: Studies, pairings: Pairings, locator: Locator, learnt: BySegment
) -> BySegment:
    """The candidates in the segments that have a corrected link or a ruling."""
    name, corrected = locator.version, corrected_links(studies, locator.version)
    edited = {
        at: pairings.kept(
            ("changes", name, at), own, partial(_as_corrected, pairings, locator, at, own)
        )
        for at, own in corrected.items()
    }
    ruled = defaultdict(list)
    for one in ruled_on(studies, locator):
        ruled[one.change.segment].append(one)
    for at, own in ruled.items():
        edited[at] = sorted(with_rulings(edited.get(at, learnt.get(at, [])), own), key=_in_order)
    return edited


def _as_corrected(
    pairings: Pairings, locator: Locator, segment: int, corrections: Corrections
) -> list[Located]:
    window, place = pairings.around(locator.version, segment, corrections)
    found = _candidates(locator, judged(window), segment - place)
    return sorted((one for one in found if one.change.segment == segment), key=_in_order)


def _found(pairings: Pairings, locator: Locator) -> BySegment:
    by_segment = defaultdict(list)
    for one in sorted(_candidates(locator, pairings.judged(locator.version), 0), key=_in_order):
        by_segment[one.change.segment].append(one)
    return dict(by_segment)


def _in_order(one: Located) -> tuple[bool, int]:
    return one.change.kind == "added", one.places.start


def _candidates(locator: Locator, sides: tuple[Judged, Judged], first: int) -> Iterator[Located]:
    """In a window of the locator's pairing that begins at segment `first`."""
    found = []
    strands = (locator.pairing.base, locator.pairing.version)
    for kind, strand, side in zip(_KINDS, strands, sides, strict=True):
        starts, stops, confidence = side.starts, side.stops, side.confidence
        offset = strand.words_of(first, first + 1).start
        likely = np.flatnonzero(confidence >= _BEARS_OUT)
        places = map(range, starts[likely] + offset, stops[likely] + offset)
        located = map(partial(locator.located, kind), places, confidence[likely].tolist())
        numbered = zip(likely.tolist(), located, strict=True)
        found.append({at: one for at, one in numbered if not locator.is_direction(one.change)})
    for side, own, others in zip(sides, found, reversed(found), strict=True):
        for number, one in own.items():
            other = others.get(int(side.instead[number]))
            instead = other.change.words if other and other.change.confidence >= SHOWN_FROM else ""
            content = one.change.content * float(side.unanswered[number])
            yield one._replace(change=one.change._replace(instead=instead, content=content))
