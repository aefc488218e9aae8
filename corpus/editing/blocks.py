"""Correcting the text itself: a misprint, or what a block is. The original file is kept."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from itertools import takewhile

from rapidfuzz.distance import LCSseq

from ..errors import HexaplaError
from ..keys import parse_key
from ..model import Block, Corpus, Layout, Link, Role, Span, Version
from ..passages.places import places
from ..passages.segmenting import cut_base
from ..spans import Point
from ..structure.drafts import sound_text
from .links import UNLINKED, relieved, with_links
from .notes import with_notes_rescued
from .section_headings import look_of, takes_sections, with_dividing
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
    return mended if is_text or name != corpus.base_id else relabelled(mended)


def _anchored_in(version: Version, block: int) -> list[int]:
    following = range(
        block + 1, len(version.blocks) if version.blocks[block].role is Role.TEXT else 0
    )
    end = next((at for at in following if version.blocks[at].role is Role.TEXT), following.stop)
    return [at for at in range(block + 1, end) if version.blocks[at].anchor >= 0]


def change_role(corpus: Corpus, name: str, chosen: Iterable[int], role: Role) -> Corpus:
    """Text that is newly compared starts as an addition, or in the base as new segments."""
    old = corpus.version(name)
    numbers = [number for number in chosen if old.blocks[number].role is not role]
    return with_roles(corpus, recast(old, dict.fromkeys(numbers, role)))


def with_roles(corpus: Corpus, version: Version) -> Corpus:
    """`version` has the corpus's own blocks, with other roles, keys or levels."""
    old = corpus.version(version.id)
    was, now = set(old.compared_blocks), set(version.compared_blocks)
    taken = [Span(number, 0, len(old.blocks[number].text)) for number in sorted(was - now)]
    changed = with_links(corpus, version, relieved(corpus.alignments[version.id].links, taken))
    if version.id != corpus.base_id:
        return changed
    # A passage that was set aside here is known by having had text before.
    emptied = {
        segment.id
        for at, segment in enumerate(corpus.segments)
        if corpus.link(at, version.id).spans and not changed.link(at, version.id).spans
    }
    if now - was:
        changed = _with_new_segments(changed, now - was)
    return relabelled(_without_segments(changed, emptied))


def recast(version: Version, roles: Mapping[int, Role]) -> Version:
    """A block that becomes a heading starts a section."""
    blocks = list(version.blocks)
    for number, role in roles.items():
        if role is not blocks[number].role and Role.TEXT in (role, blocks[number].role):
            _cast_off(blocks, number)
        # A heading that is set aside keeps its name and level, for when it is taken back.
        keeps = role in (blocks[number].role, Role.FRONT, Role.BACK)
        if not keeps and version.layout is Layout.RUNNING:
            blocks[number] = blocks[number]._replace(key="", level=0)
        blocks[number] = blocks[number]._replace(role=role, recast=True)
    new = [at for at, role in roles.items() if role is Role.HEADING is not version.blocks[at].role]
    if new and takes_sections(version):
        blocks = with_dividing(blocks, new)
    version = replace(version, blocks=tuple(blocks))
    if not version.compared_blocks:
        raise HexaplaError(f"That would leave “{version.label}” with no text to compare.")
    return version


def reached(version: Version, block: int, reach: str, role: Role) -> list[int]:
    """The block alone, or with the like `after` or `before` it.

    Labels are like it if they look like it, wherever they stand. Otherwise the like are the
    blocks of its role that adjoin it.
    """
    blocks, own = version.blocks, version.blocks[block]
    way = {"after": range(block, len(blocks)), "before": range(block, -1, -1)}.get(reach, [block])
    if role in (Role.HEADING, Role.SPEAKER, Role.MARK) or own.role in (Role.HEADING, Role.SPEAKER):
        look = look_of(own.text)
        like = (at for at in way if blocks[at].role is own.role)
        return sorted(at for at in like if at == block or look == look_of(blocks[at].text) != ())
    return sorted(takewhile(lambda number: blocks[number].role is own.role, way))


def _cast_off(blocks: list[Block], first: int) -> None:
    """An anchor counts in the text block before it, which from here on is another."""
    for at in range(first, len(blocks)):
        if at > first and blocks[at].role is Role.TEXT:
            return
        blocks[at] = blocks[at]._replace(anchor=-1)


def _without_segments(corpus: Corpus, emptied: set[str]) -> Corpus:
    own = corpus.alignments[corpus.base_id].links
    kept = [at for at, one in enumerate(corpus.segments) if one.id not in emptied or own[at].spans]
    if len(kept) == len(own):
        return corpus
    links = {name: [one.links[at] for at in kept] for name, one in corpus.alignments.items()}
    smaller = with_segments(corpus, [corpus.segments[at] for at in kept], links)
    return with_notes_rescued(corpus, smaller, kept)


def _with_new_segments(corpus: Corpus, blocks: set[int]) -> Corpus:
    segments, taken = list(corpus.segments), set(corpus.segment_numbers)
    links = {name: list(alignment.links) for name, alignment in corpus.alignments.items()}
    own = links[corpus.base_id]
    at = 0
    for segment, spans in cut_base(corpus.base, corpus.unit):
        new = tuple(span for span in spans if span.block in blocks)
        if not new:
            continue
        at = _place_for(new[0], own, at)
        # A speech, or a key, that has other blocks is a segment already.
        others = {span.block for span in spans} - blocks
        beside = range(max(at - 1, 0), min(at + 1, len(own)))
        homes = [one for one in beside if others & {span.block for span in own[one].spans}]
        if homes:
            own[homes[0]] = Link(tuple(sorted((*own[homes[0]].spans, *new))))
            continue
        if segment.id in taken or not segment.id:
            segment = segment._replace(id=free_id(segment.id or segments[max(at - 1, 0)].id, taken))
        taken.add(segment.id)
        segments.insert(at, segment)
        for theirs in links.values():
            around = {link.spans for link in theirs[at - 1 : at + 1]}
            inside_shared = 0 < at < len(theirs) and len(around) == 1 and theirs[at].spans
            theirs.insert(at, theirs[at] if inside_shared else UNLINKED)
        own[at] = Link(new)
    return with_segments(corpus, segments, links)


def _place_for(span: Span, own: list[Link], since: int) -> int:
    """After the last segment that starts before the span."""
    if any(link.spans > (span,) for link in own[since - 1 : since]):
        since = 0
    for at in range(since, len(own)):
        if own[at].spans and own[at].spans[0] > span:
            break
        since = at + 1 if own[at].spans else since
    return since


def relabelled(corpus: Corpus) -> Corpus:
    """Sections and speakers as the base's headings and names now have them. Ids stay."""
    base = corpus.base
    found = {place.block: place for place in places(base)}
    segments = list(corpus.segments)
    for at, link in enumerate(corpus.alignments[base.id].links):
        if link.spans:
            place = found[link.spans[0].block]
            key = "" if base.layout is Layout.RUNNING else base.blocks[place.block].key
            section = place.section or parse_key(key).section
            segments[at] = segments[at]._replace(section=section, speaker=place.speaker)
    changed = tuple(segments) != corpus.segments
    return replace(corpus, segments=tuple(segments)) if changed else corpus


def split_block(corpus: Corpus, name: str, point: Point) -> tuple[Corpus, int]:
    """Make a block start at the point, and give its number. No passage gains or loses a word."""
    version, (number, offset) = corpus.version(name), point
    block = version.blocks[number]
    head, tail = block.text[:offset].rstrip(), block.text[offset:].lstrip()
    stop = max(_anchored_in(version, number), default=number) + 1
    if not head or not tail:
        return corpus, stop if head else number
    offset = len(block.text) - len(tail)
    asides = version.blocks[number + 1 : stop]
    early = list(takewhile(lambda aside: aside.anchor < offset, asides))
    read = _as_read_parted(block, offset)
    parts = [
        block._replace(text=head, as_read=read[0]),
        *(aside._replace(anchor=min(aside.anchor, len(head))) for aside in early),
        block._replace(text=tail, as_read=read[1], anchor=-1, level=0),
        *(one._replace(anchor=max(one.anchor - offset, -1)) for one in asides[len(early) :]),
    ]
    second = number + 1 + len(early)

    def moved(span: Span) -> list[Span]:
        if span.block != number:
            return [span._replace(block=span.block + (span.block > number))]
        first = Span(number, span.start, min(span.end, len(head)))
        last = Span(second, max(span.start - offset, 0), span.end - offset)
        return [one for one in (first, last) if one.end > one.start]

    blocks = (*version.blocks[:number], *parts, *version.blocks[stop:])
    return _with_spans_moved(corpus, replace(version, blocks=blocks), moved), second


def insert_block(corpus: Corpus, name: str, number: int, block: Block) -> Corpus:
    """One that is not compared, such as a heading."""
    version = corpus.version(name)
    blocks = [*version.blocks[:number], block, *version.blocks[number:]]
    return _with_spans_moved(
        corpus,
        replace(version, blocks=tuple(blocks)),
        lambda span: [span._replace(block=span.block + (span.block >= number))],
    )


def remove_block(corpus: Corpus, name: str, number: int) -> Corpus:
    """One that was inserted."""
    version = corpus.version(name)
    return _with_spans_moved(
        corpus,
        replace(version, blocks=version.blocks[:number] + version.blocks[number + 1 :]),
        lambda span: [span._replace(block=span.block - (span.block > number))],
    )


def _with_spans_moved(
    corpus: Corpus, version: Version, moved: Callable[[Span], list[Span]]
) -> Corpus:
    links = [
        link._replace(spans=tuple(new for span in link.spans for new in moved(span)))
        for link in corpus.alignments[version.id].links
    ]
    return with_links(corpus, version, links)


def _as_read_parted(block: Block, offset: int) -> tuple[str, str]:
    """What each half of a mended block was in the file."""
    if not block.as_read:
        return "", ""
    codes = LCSseq.opcodes(block.text, block.as_read)
    code = next(one for one in codes if one.src_end > offset)
    cut = min(code.dest_start + offset - code.src_start, code.dest_end)
    return block.as_read[:cut].rstrip(), block.as_read[cut:].lstrip()
