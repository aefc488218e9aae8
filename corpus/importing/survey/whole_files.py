"""Letting the versions correct each other: where the work lies in each file, and how it is divided.

A file alone only gives a first guess. Whole files are matched roughly, apparatus and all, and each
is then read again with what the others show. Only after that is the base cut and aligned.
"""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ...model import Layout, Notice, Version
from ...runtime.progress import Progress, in_parallel
from ...structure.roles import Shown
from .arrangement import is_straight
from .extents import LARGEST_ADDITION, Extent, find_extent
from .matching import Match, find_match
from .reports import notices_of
from .shared_headings import own_headings, shown_headings
from .witnesses import Witness, is_long_enough, witness_of

_MOST_ASKED = 12
_LONG_WORK = 300_000  # in words, past which memory matters more than time


class Survey(NamedTuple):
    base: Version
    others: list[Version]
    notices: list[Notice]
    straight: set[str]  # the ids of those that need no arranging


def survey(
    base: Version, others: Sequence[Version], progress: Progress, *, fixed_base: bool = False
) -> Survey:
    """The result does not depend on the order of the versions."""
    asked = sorted(filter(is_long_enough, others), key=lambda version: version.id)
    running = [version for version in asked if version.layout is Layout.RUNNING]
    if base.layout is Layout.RUNNING and not fixed_base:
        running += [version for version in asked if version not in running][:_MOST_ASKED]
    if not running or not is_long_enough(base):
        return Survey(base, list(others), [], {version.id for version in others})
    original = witness_of(base, revisable=not fixed_base)
    found = _matched(running, original, progress)
    sure = [match for match in found if match.is_sure]
    extents = _extents(original, sure)
    matches = {match.ours: [match] for match in sure} | {original: [one.reversed() for one in sure]}
    for match in found:
        if not match.is_sure and (second := _through_a_peer(match.ours, sure)):
            works = [extents[second.theirs].work]
            extents[match.ours] = find_extent(match.ours, [second], works, is_base=False)
            matches[match.ours] = [second]
    revised: dict[str, Version] = {}
    notices: list[Notice] = []
    for witness, extent in extents.items():
        if witness.copy is None:
            continue
        shown = (
            {} if witness.copy.marked else shown_headings(witness, matches[witness], extent.work)
        )
        moved = bool((extent.work != witness.inside).any())
        if moved or shown:
            headings = own_headings(witness, extent.taken_back) | shown
            work = witness.origins(extent.work) if moved else None
            version = witness.revised(Shown(work, headings, witness.presumed_notes(extent.work)))
            if version.blocks != witness.version.blocks:
                revised[version.id] = version
                notices += notices_of(witness, extent, len(shown))
    bent = {match.ours.version.id for match in sure if not is_straight(match)}
    return Survey(
        revised.get(base.id, base),
        [revised.get(version.id, version) for version in others],
        notices,
        {version.id for version in others} - bent,
    )


def _matched(versions: list[Version], base: Witness, progress: Progress) -> list[Match]:
    def match(version: Version) -> Match:
        return find_match(witness_of(version), base)

    task, found = "Finding the work in each file", []
    progress(task, 0, len(versions))
    at_once = 2 if len(base.stream) < _LONG_WORK else 1
    for one in in_parallel((partial(match, version) for version in versions), at_once):
        found.append(one)
        progress(task, len(found), len(versions))
    return found


def _extents(base: Witness, matches: list[Match]) -> dict[Witness, Extent]:
    """The base is settled first, as the others' text counts only where the base has it."""
    own = Extent(base.inside, np.zeros_like(base.inside))
    if base.copy is not None:
        works = [match.ours.inside for match in matches]
        own = find_extent(base, [match.reversed() for match in matches], works, is_base=True)
    extents = {one.ours: find_extent(one.ours, [one], [own.work], is_base=False) for one in matches}
    return {base: own} | _with_shared_additions(extents)


def _with_shared_additions(extents: dict[Witness, Extent]) -> dict[Witness, Extent]:
    """A short stretch that the base lacks stays text if another version has it too."""
    lost = {witness: witness.inside & ~extent.work for witness, extent in extents.items()}
    short = [
        witness
        for witness, extent in extents.items()
        if 0 < witness.words(lost[witness]) <= LARGEST_ADDITION * witness.words(extent.work)
    ]
    result = dict(extents)
    for witness in short:
        for other in [one for one in short if one is not witness][:2]:
            match = find_match(witness, other)
            if match.is_sure:
                shown = find_extent(witness, [match], [other.inside], is_base=False).work
                work = result[witness].work | (shown & witness.inside)
                result[witness] = result[witness]._replace(work=work)
    return result


def _through_a_peer(witness: Witness, sure: list[Match]) -> Match | None:
    """A version of its own language is a surer guide than a base with which it shares nothing."""
    peers = [one for one in sure if one.ours.version.language == witness.version.language]
    if not peers:
        return None
    match = find_match(witness, max(peers, key=lambda one: one.score).ours)
    return match if match.is_sure else None
