"""Correcting the text itself: a misprint, or what a block is. The original file is kept."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import takewhile

from ..errors import HexaplaError
from ..model import Block, Corpus, Layout, Link, Role, Span, Version
from ..places import places
from ..segmenting import cut_base
from ..structure.drafts import sound_text
from .links import UNLINKED, relieved, with_links
from .segments import free_id, with_segments


def mend(corpus: Corpus, name: str, span: Span, text: str) -> Corpus:
    """Put other text in place of a span that a link or an addition has, or of a whole block."""
    version = corpus.version(name)
    whole = version.blocks[span.block].text
    old = whole[span.start : span.end]
    text = sound_text(text).replace("\r\n", "\n").strip()
    if not text:
        raise HexaplaError(
            "The text cannot be empty. To leave it out, unlink it or change its role."
        )
    # The spaces around it part it from its neighbours.
    text = old[: len(old) - len(old.lstrip())] + text + old[len(old.rstrip()) :]
    growth = len(text) - len(old)
    same = next(
        (at for at, pair in enumerate(zip(old, text, strict=False)) if len({*pair}) > 1), len(old)
    )

    def moved(offset: int) -> int:
        return offset + growth if offset >= span.end else offset

    blocks = list(version.blocks)
    blocks[span.block] = blocks[span.block]._replace(
        text=whole[: span.start] + text + whole[span.end :],
        as_read=blocks[span.block].as_read or whole,
    )
    for number in _anchored_in(version, span.block):
        anchor = blocks[number].anchor
        if anchor > span.start + min(same, len(text)) or anchor >= span.end:
            blocks[number] = blocks[number]._replace(anchor=max(anchor + growth, span.start))
    links = [
        link._replace(
            spans=tuple(
                Span(block, moved(start), moved(end))
                if block == span.block
                else Span(block, start, end)
                for block, start, end in link.spans
            )
        )
        for link in corpus.alignments[name].links
    ]
    mended = with_links(corpus, replace(version, blocks=tuple(blocks)), links)
    is_text = blocks[span.block].role is Role.TEXT
    return mended if is_text or name != corpus.base_id else _relabelled(mended)


def _anchored_in(version: Version, block: int) -> list[int]:
    following = range(
        block + 1, len(version.blocks) if version.blocks[block].role is Role.TEXT else 0
    )
    end = next((at for at in following if version.blocks[at].role is Role.TEXT), following.stop)
    return [at for at in range(block + 1, end) if version.blocks[at].anchor >= 0]


def change_role(corpus: Corpus, name: str, chosen: range, role: Role) -> Corpus:
    """Text that is newly compared starts as an addition, or in the base as new segments."""
    old = corpus.version(name)
    numbers = [number for number in chosen if old.blocks[number].role is not role]
    version = recast(old, dict.fromkeys(numbers, role))
    taken = [Span(number, 0, len(old.blocks[number].text)) for number in numbers]
    changed = with_links(corpus, version, relieved(corpus.alignments[name].links, taken))
    if name != corpus.base_id:
        return changed
    if role is Role.TEXT:
        return _relabelled(_with_new_segments(changed, set(numbers)))
    return _relabelled(_pruned(changed, corpus))


def recast(version: Version, roles: Mapping[int, Role]) -> Version:
    blocks = list(version.blocks)
    for number, role in roles.items():
        if role is not blocks[number].role and Role.TEXT in (role, blocks[number].role):
            _cast_off(blocks, number)
        blocks[number] = blocks[number]._replace(role=role, recast=True)
    version = replace(version, blocks=tuple(blocks))
    if not version.compared_blocks:
        raise HexaplaError(f"That would leave “{version.id}” with no text to compare.")
    return version


def like_run(version: Version, block: int, reach: str) -> range:
    """The block alone, or with all of its role that come directly `after` or `before` it."""
    blocks = version.blocks
    way = {"after": range(block, len(blocks)), "before": range(block, -1, -1)}.get(reach, [block])
    run = list(takewhile(lambda number: blocks[number].role is blocks[block].role, way))
    return range(min(run), max(run) + 1)


def _cast_off(blocks: list[Block], first: int) -> None:
    """An anchor counts in the text block before it, which from here on is another."""
    for at in range(first, len(blocks)):
        if at > first and blocks[at].role is Role.TEXT:
            return
        blocks[at] = blocks[at]._replace(anchor=-1)


def _pruned(corpus: Corpus, before: Corpus) -> Corpus:
    """Without the segments that have just lost all their text."""
    now, then = (one.alignments[corpus.base_id].links for one in (corpus, before))
    kept = [at for at in range(len(now)) if now[at].spans or not then[at].spans]
    links = {name: [one.links[at] for at in kept] for name, one in corpus.alignments.items()}
    return with_segments(corpus, [corpus.segments[at] for at in kept], links)


def _with_new_segments(corpus: Corpus, blocks: set[int]) -> Corpus:
    segments, taken = list(corpus.segments), set(corpus.segment_numbers)
    links = {name: list(alignment.links) for name, alignment in corpus.alignments.items()}
    own = links[corpus.base_id]
    for segment, spans in cut_base(corpus.base, corpus.unit):
        new = tuple(span for span in spans if span.block in blocks)
        if not new:
            continue
        earlier = (at for at, link in enumerate(own) if link.spans and link.spans[0] < new[0])
        at = 1 + max(earlier, default=-1)
        # A speech, or a key, that has other blocks is a segment already.
        others = {span.block for span in spans} - blocks
        beside = range(max(at - 1, 0), min(at + 1, len(own)))
        homes = [one for one in beside if others & {span.block for span in own[one].spans}]
        if homes:
            own[homes[0]] = Link(tuple(sorted((*own[homes[0]].spans, *new))))
            continue
        if segment.id in taken or not segment.id:
            segment = segment._replace(id=free_id(segments[max(at - 1, 0)].id, taken))
        taken.add(segment.id)
        segments.insert(at, segment)
        for theirs in links.values():
            around = {link.spans for link in theirs[at - 1 : at + 1]}
            inside_shared = 0 < at < len(theirs) and len(around) == 1 and theirs[at].spans
            theirs.insert(at, theirs[at] if inside_shared else UNLINKED)
        own[at] = Link(new)
    return with_segments(corpus, segments, links)


def _relabelled(corpus: Corpus) -> Corpus:
    """Sections and speakers as the base's headings and names now have them. Ids stay."""
    if corpus.base.layout is not Layout.RUNNING:
        return corpus
    found = {place.block: place for place in places(corpus.base)}
    firsts = (found[link.spans[0].block] for link in corpus.alignments[corpus.base_id].links)
    segments = tuple(
        segment._replace(section=place.section, speaker=place.speaker)
        for segment, place in zip(corpus.segments, firsts, strict=True)
    )
    return replace(corpus, segments=segments)
