"""The scholar's own notes and tags, which follow their text when the segments change."""

from dataclasses import replace

from ..errors import HexaplaError
from ..model import Annotation, Corpus, Notice, Version


def with_note(corpus: Corpus, old: Annotation | None, new: Annotation | None) -> Corpus:
    """Add, change or delete one."""
    notes = list(corpus.notes)
    if old is not None and old not in notes:
        raise HexaplaError("That note was changed in another window. Open it again.")
    if new is not None and not (new.text or new.tags):
        raise HexaplaError("Write a note or a tag first.")
    at = len(notes) if old is None else notes.index(old)
    notes[at : at + 1] = [] if new is None else [new]
    return replace(corpus, notes=tuple(notes))


def with_notes_carried(before: Corpus, after: Corpus) -> Corpus:
    if before.segments == after.segments and before.base_id == after.base_id:
        return after
    unchanged = {
        name
        for name in (before.alignments.keys() & after.alignments.keys() if after.notes else ())
        if _texts(before.version(name)) == _texts(after.version(name))
    }
    notes = (one._replace(segment=_new_place(before, after, one, unchanged)) for one in after.notes)
    return replace(after, notes=tuple(notes))


def with_notes_rescued(before: Corpus, after: Corpus, kept: list[int]) -> Corpus:
    """Notes on passages that are no longer compared go to the nearest one, with a notice.

    `kept` has the old number of each segment that is left.
    """
    notes, notices = list(after.notes), []
    for at, note in enumerate(notes):
        if note.segment in after.segment_numbers:
            continue
        old = before.segment_numbers[note.segment]
        new = min(range(len(kept)), key=lambda number: abs(kept[number] - old))
        notes[at] = note._replace(segment=after.segments[new].id)
        message = (
            f"Your note “{(note.text or ', '.join(note.tags))[:60]}” was on a passage that is now "
            "set aside, so it has moved to the nearest one."
        )
        notices.append(Notice("moved note", "", message, (notes[at].segment,), warning=False))
    return replace(after, notes=tuple(notes), notices=(*after.notices, *notices))


def _texts(version: Version) -> list[str]:
    return [block.text for block in version.blocks]


def _base_words(corpus: Corpus, segment: int) -> tuple[str, list[str]]:
    return corpus.base_id, corpus.passage(segment, corpus.base_id).split()


def _new_place(before: Corpus, after: Corpus, note: Annotation, unchanged: set[str]) -> str:
    """By the text of any version that is unchanged, else by its id, else by how far on it lay."""
    number, same = (one.segment_numbers.get(note.segment) for one in (before, after))
    if number is None or (
        same is not None and _base_words(before, number) == _base_words(after, same)
    ):
        return note.segment
    for name in dict.fromkeys((note.version, before.base_id, after.base_id, *before.alignments)):
        if name not in unchanged:
            continue
        old = before.link(number, name).spans
        places = [
            at
            for at, link in enumerate(after.alignments[name].links)
            if any(
                a.block == b.block and a.start < b.end and b.start < a.end
                for a in link.spans
                for b in old
            )
        ]
        if places:
            holding = [
                at for at in places if note.word.casefold() in after.passage(at, name).casefold()
            ]
            return after.segments[(holding or places)[0]].id
    if note.segment in after.segment_numbers:
        return note.segment
    return after.segments[number * len(after.segments) // len(before.segments)].id
