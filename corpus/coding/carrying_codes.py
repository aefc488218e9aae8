"""Codings follow their words through every change, and into another copy of the project."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from ..model import Coding, Corpus, Span
from .coded_text import Cell, cell_of, cells_at, overlap, trimmed
from .text_following import Follower


def with_codings_carried(before: Corpus, after: Corpus) -> Corpus:
    """`after` still has the codings as they stood in `before`."""
    if not after.codings:
        return after
    same_passages = before.segments == after.segments and before.base_id == after.base_id
    unchanged = {
        name
        for name in before.alignments.keys() & after.alignments.keys()
        if same_passages
        and before.alignments[name] is after.alignments[name]
        and before.version(name).blocks is after.version(name).blocks
    }
    if unchanged == before.alignments.keys() | after.alignments.keys():
        return after
    carrier = Carrier(before, after)
    codings = (one if one.version in unchanged else carrier.carried(one) for one in after.codings)
    return replace(after, codings=tuple(codings))


def displacement(before: Corpus, after: Corpus) -> str:
    """What to tell the scholar if a change has left codings without a place."""
    if (before.versions, before.segments) == (after.versions, after.segments):
        return ""
    pairs = zip(before.codings, after.codings, strict=False)
    count = sum(
        not (new.withdrawn or cell_of(after, new)) and cell_of(before, old) is not None
        for old, new in pairs
    )
    if not count:
        return ""
    which = "1 code is" if count == 1 else f"{count:,} codes are"
    return f"{which} now without a place in the text, but kept and listed on the page Codes."


class Carrier:
    """From one state of a corpus to another."""

    def __init__(self, before: Corpus, after: Corpus) -> None:
        self._before, self._after = before, after
        self._follower = cache(lambda name: Follower(before.version(name), after.version(name)))
        self._cells = cache(self._cells_by_block)

    def carried(self, coding: Coding) -> Coding:
        after = self._after
        if coding.withdrawn:
            return coding
        if coding.version not in after.alignments:
            return coding._replace(adrift=True)
        if coding.adrift:
            return self._revived(coding)
        if spans := self._follower(coding.version).follow(coding.spans):
            return self._placed(coding, spans)
        if not coding.whole or (segment := self._heir(coding.segment)) is None:
            return coding._replace(adrift=True)
        # The passage is the same, though its text is new or it never had any.
        version = after.version(coding.version)
        own = (trimmed(version, span) for span in after.link(segment, version.id).spans)
        spans = tuple(span for span in own if span.start < span.end and coding.spans)
        name = after.segments[segment].id
        return coding._replace(segment=name, spans=spans, words=version.text(spans))

    def _revived(self, coding: Coding) -> Coding:
        """If its very words are back at their place, as when a version is added again."""
        before, after = self._before, self._after
        version = after.version(coding.version)
        if not coding.spans:
            was_away = (
                coding.version not in before.alignments
                or coding.segment not in before.segment_numbers
            )
            is_back = was_away and coding.segment in after.segment_numbers
            return coding._replace(adrift=not is_back)
        fits = all(
            0 <= block < len(version.blocks) and 0 <= start < end <= len(version.blocks[block].text)
            for block, start, end in coding.spans
        )
        is_back = fits and version.text(coding.spans) == coding.words
        return self._placed(coding._replace(adrift=False), coding.spans) if is_back else coding

    def _placed(self, coding: Coding, spans: tuple[Span, ...]) -> Coding:
        """Text that is set aside keeps its codes, for when it is compared again."""
        after = self._after
        if cell := self._holder(coding.version, spans, coding.segment):
            segment = after.segments[cell.segment].id
        elif coding.segment in after.segment_numbers:
            segment = coding.segment
        else:
            segment = after.segments[0].id
        words = after.version(coding.version).text(spans)
        new = coding._replace(segment=segment, spans=spans, words=words)
        return coding if new == coding else new

    def _holder(self, name: str, spans: Sequence[Span], former: str) -> Cell | None:
        """The cell that has most of the spans. Of those that share a text, the former one."""
        sizes: Counter[Cell] = Counter()
        for span in spans:
            for own, cell in self._cells(name).get(span.block, ()):
                if size := overlap([own], [span]):
                    sizes[cell] += size
        segments = self._after.segments
        return max(
            sizes,
            key=lambda cell: (sizes[cell], segments[cell.segment].id == former),
            default=None,
        )

    def _cells_by_block(self, name: str) -> dict[int, list[tuple[Span, Cell]]]:
        found: dict[int, list[tuple[Span, Cell]]] = {}
        for segment in range(len(self._after.segments)):
            for cell in cells_at(self._after, name, segment):
                for span in cell.spans(self._after):
                    found.setdefault(span.block, []).append((span, cell))
        return found

    def _heir(self, former: str) -> int | None:
        """The segment that now has the text of a former one: the base's, or else another's."""
        before, after = self._before, self._after
        number = before.segment_numbers[former]
        if before.segments == after.segments and before.base_id == after.base_id:
            return number
        for name in (one.id for one in before.base_first() if one.id in after.alignments):
            spans = self._follower(name).follow(before.link(number, name).spans)
            cell = self._holder(name, spans, former)
            if cell and cell.addition < 0:
                return cell.segment
        return None
