"""The scholar's own notes and tags, which follow their text when the segments change."""

from dataclasses import replace

from ..errors import HexaplaError
from ..model import Annotation, Corpus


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
    notes = (note._replace(segment=_new_place(before, after, note)) for note in after.notes)
    return replace(after, notes=tuple(notes))


def _new_place(before: Corpus, after: Corpus, note: Annotation) -> str:
    """By the text of any version that is unchanged, else by its id, else by how far on it lay."""
    number = before.segment_numbers[note.segment]
    for name in dict.fromkeys((note.version, before.base_id, after.base_id, *before.alignments)):
        if name not in before.alignments or name not in after.alignments:
            continue
        if before.version(name).blocks != after.version(name).blocks:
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
