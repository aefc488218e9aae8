"""Saying where the work starts and ends in a file. What lies outside is set aside."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from rapidfuzz.distance import LCSseq

from ..errors import HexaplaError
from ..model import Block, Corpus, Layout, Role, Version
from ..passages.apparatus import without_licence
from ..readers.common.reading import InputFile
from ..readers.files import finished, read_part
from ..review.own_divisions import is_dividing, speakers_in
from ..runtime.progress import Progress
from ..spans import Point
from .blocks import recast, split_block, with_roles
from .section_headings import look_of, number_in, with_dividing
from .whole_versions import realigned

_MATTER = (Role.FRONT, Role.BACK)


class Shift(NamedTuple):
    """What a new start or end does, to a corpus in which a block begins at that point."""

    corpus: Corpus
    set_aside: list[int]
    taken_back: list[int]


def shift_of(corpus: Corpus, name: str, point: Point, *, end: bool) -> Shift:
    """The point lies before the work's first word, or after its last."""
    corpus, bound = split_block(corpus, name, point)
    version = corpus.version(name)
    blocks, compared, own = version.blocks, version.compared_blocks, without_licence(version)
    if end:
        work = range(compared[0] if compared[0] < bound else own.start, bound)
        outside = [at for at in range(bound, len(blocks)) if blocks[at].role not in _MATTER]
    else:
        work = range(bound, compared[-1] + 1 if compared[-1] >= bound else own.stop)
        labels = _labels_in_force(version, bound)
        outside = [at for at in range(bound) if blocks[at].role not in _MATTER and at not in labels]
    beyond = (at for at in work if not compared[0] <= at <= compared[-1])
    taken_back = [at for at in beyond if blocks[at].role in _MATTER]
    if not outside and not taken_back:
        raise HexaplaError(f"The work {'ends' if end else 'starts'} here already.")
    if not taken_back and not any(at in work for at in compared):
        raise HexaplaError(f"That would leave “{version.label}” with no text to compare.")
    return Shift(corpus, outside, taken_back)


def _labels_in_force(version: Version, start: int) -> set[int]:
    """The headings and the speaker that the work's first words stand under."""
    blocks, found = version.blocks, set()
    first = next((at for at in range(start, len(blocks)) if blocks[at].role is Role.TEXT), start)
    level, speaks = len(blocks), True
    for at in range(first - 1, -1, -1):
        if is_dividing(blocks[at]) and blocks[at].level < level:
            level, speaks = blocks[at].level, False
            found.add(at)
        elif blocks[at].role is Role.SPEAKER and speaks:
            speaks = False
            found.add(at)
    return found


def set_bound(corpus: Corpus, name: str, point: Point, progress: Progress, *, end: bool) -> Corpus:
    """Whatever was aligned on a false idea of the work is aligned again."""
    before, set_aside, taken_back = shift_of(corpus, name, point, end=end)
    old = before.version(name)
    version = _taken_back(old, taken_back) if taken_back else old
    version = recast(version, dict.fromkeys(set_aside, Role.BACK if end else Role.FRONT))
    outdated = (("set aside", name), ("taken back", name))
    notices = tuple(notice for notice in before.notices if notice[:2] not in outdated)
    changed = with_roles(replace(before, notices=notices), version)
    names = [
        other.id
        for other in changed.versions
        if other is not changed.base
        and name in (other.id, changed.base_id)
        and Layout.RUNNING in (other.layout, changed.base.layout)
        and other.layout not in (Layout.TABLE, Layout.ROWS)
        and (taken_back or _has_lost_links(before, changed, other.id))
    ]
    return realigned(changed, names, progress) if names else changed


def _has_lost_links(before: Corpus, after: Corpus, name: str) -> bool:
    then, now = (
        [link.spans for link in corpus.alignments[name].links if link.spans]
        for corpus in (before, after)
    )
    return then != now or not now


def _taken_back(version: Version, numbers: list[int]) -> Version:
    """Speakers, headings and notes get their roles again, and the rest is text."""
    blocks, read = list(version.blocks), _as_first_read(version)
    speakers = {name.casefold() for name in speakers_in(version)}
    looks = {look_of(block.text) for block in blocks if is_dividing(block)}
    headings = []
    for at in numbers:
        block, first = blocks[at], read.get(at)
        if block.level and block.recast:
            block = block._replace(role=Role.HEADING)
        elif first and first.role not in _MATTER:
            block = block._replace(role=first.role, key=first.key, level=first.level)
            block = block._replace(anchor=first.anchor if at - 1 in read else -1)
        elif block.text.rstrip(".:").casefold() in speakers:
            block = block._replace(role=Role.SPEAKER)
        else:
            block = block._replace(role=Role.TEXT, level=0, anchor=-1)
            is_titled = look_of(block.text) in looks & {("capitals",)}
            headings += [at] * bool(is_titled or (looks and number_in(block.text)))
        blocks[at] = block._replace(recast=True)
    running = version.layout is Layout.RUNNING
    return replace(version, blocks=tuple(with_dividing(blocks, headings) if running else blocks))


def _as_first_read(version: Version) -> Mapping[int, Block]:
    """Each block as the file alone gives it, since setting aside wipes out what a block was."""
    with suppress(HexaplaError):
        parts = [
            read_part(InputFile(one.name, one.content, one.encoding, version.language, one.format))
            for one in version.sources
        ]
        found = finished(version.id, parts).versions
        read = next((one for one in found if one.id == version.id), found[0]).blocks
        texts = [block.as_read or block.text for block in version.blocks]
        same = LCSseq.editops(texts, [block.text for block in read]).as_matching_blocks()
        return {run.a + at: read[run.b + at] for run in same for at in range(run.size)}
    return {}
