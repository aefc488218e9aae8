"""Finding the scholar's corrections again, in another file of the same version."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import count

import numpy as np
from rapidfuzz.distance import LCSseq

from ..align.core.stream import stream_of
from ..model import Block, Role, Span, Version
from ..spans import joined
from .blocks import recast
from .section_headings import is_made

# The letters on each side by which a mended place is known again.
_CONTEXT = 30


def with_corrections(new: Version, old: Version) -> tuple[Version, list[Block]]:
    """The new file with the old one's roles and mends, and the blocks that found no place."""
    places: dict[str, list[int]] = defaultdict(list)
    for number, block in enumerate(new.blocks):
        places[block.text].append(number)
    blocks, roles, lost = list(new.blocks), {}, []
    headings: dict[int, Block] = {}
    made: list[tuple[int, Block]] = []
    for number, block in enumerate(old.blocks):
        if not block.recast and not block.as_read:
            continue
        here = number * len(blocks) / len(old.blocks)
        twins = places.get(block.as_read or block.text) or places.get(block.text, [])
        # A heading that the scholar made is known by the text that follows it.
        if is_made(block):
            following = next((one for one in old.blocks[number:] if not is_made(one)), block)
            if starts := places.get(following.as_read or following.text):
                made.append((min(starts, key=lambda at: abs(at - here)), block))
            else:
                lost.append(block)
            continue
        twin = min(
            twins, key=lambda at: (blocks[at].key != block.key, abs(at - here)), default=None
        )
        if twin is not None:
            if block.text != blocks[twin].text:
                blocks[twin] = blocks[twin]._replace(text=block.text, as_read=block.as_read)
            roles |= {twin: block.role} if block.recast else {}
            headings |= {twin: block} if block.recast and block.role is Role.HEADING else {}
        elif block.recast or not _mend_again(blocks, block):
            lost.append(block)
    blocks = list(recast(replace(new, blocks=tuple(blocks)), roles).blocks)
    for twin, heading in headings.items():
        blocks[twin] = blocks[twin]._replace(key=heading.key, level=heading.level)
    for inserted, (at, heading) in enumerate(sorted(made, key=lambda one: one[0])):
        blocks.insert(at + inserted, heading)
    return replace(new, blocks=tuple(blocks)), lost


def _mend_again(blocks: list[Block], mended: Block) -> bool:
    """Where the paragraph has changed elsewhere, or has been divided otherwise."""
    changes: list[list[int]] = []
    for code in LCSseq.opcodes(mended.as_read, mended.text):
        if code.tag == "equal":
            continue
        if changes and code.src_start - changes[-1][1] < _CONTEXT:
            changes[-1][1::2] = code.src_end, code.dest_end
        else:
            changes.append([code.src_start, code.src_end, code.dest_start, code.dest_end])
    found = 0
    for start, end, first, last in changes:
        before, after = mended.as_read[:start][-_CONTEXT:], mended.as_read[end:][:_CONTEXT]
        wrong = before + mended.as_read[start:end] + after
        right = before + mended.text[first:last] + after
        holders = [at for at, block in enumerate(blocks) if wrong in block.text]
        if len(holders) == 1:
            block = blocks[holders[0]]
            text = block.text.replace(wrong, right, 1)
            blocks[holders[0]] = block._replace(text=text, as_read=block.as_read or block.text)
        found += any(right in block.text for block in blocks)
    return found == len(changes)


class Finder:
    """Where the words of one version stand in another that is nearly the same."""

    def __init__(self, old: Version, new: Version) -> None:
        self._old, self._new = stream_of(old), stream_of(new)
        numbers: dict[str, int] = defaultdict(count().__next__)
        ours, theirs = (
            np.array([numbers[term] for term in one.vocabulary])[one.terms].tolist()
            for one in (self._old, self._new)
        )
        self._places = np.full(len(ours), -1)
        for run in LCSseq.editops(ours, theirs).as_matching_blocks():
            self._places[run.a : run.a + run.size] = np.arange(run.b, run.b + run.size)
        self._pieces = {piece.span.block: at for at, piece in enumerate(self._old.pieces)}

    def find(self, spans: Sequence[Span]) -> tuple[Span, ...] | None:
        """None unless each span's first and last words, and nearly all between, still stand."""
        found: list[Span] = []
        for span in spans:
            piece = self._pieces[span.block]
            first, end = self._old.piece_starts[piece : piece + 2]
            bounds = first + np.searchsorted(self._old.offsets[first:end], span[1:])
            places = self._places[bounds[0] : bounds[1]]
            if not len(places):
                continue
            extent = max(len(places), places[-1] - places[0] + 1)
            if min(places[0], places[-1]) < 0 or (places >= 0).sum() < 0.8 * extent:
                return None
            found += self._new.spans(int(places[0]), int(places[-1]) + 1)
        return joined(found) if found or not spans else None
