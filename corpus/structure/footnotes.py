"""Finding notes, and moving each to the place in the text that its mark shows."""

import re
import unicodedata
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Container
from itertools import takewhile
from typing import NamedTuple

from ..languages import heading_words
from ..model import Role
from .drafts import Draft, listed, plain_words
from .titled_headings import is_title

_LABEL = r"\d{1,4}[a-z]?|[*†‡]+|[A-Za-z]"
_MARK = re.compile(rf"[\[{{]\^?({_LABEL})[\]}}]")
_LABELLED = re.compile(rf"\s*[\[{{]\^?({_LABEL})[\]}}]:?\s*(?=\S)")
_ENCLOSED = re.compile(
    rf"\s*(?:\[(?:\w*[Nn]ote|Anmerkung|Anm\.|Nota|Illustration)\b\s*({_LABEL})?\s*[:.\]]"
    r"|\{(?:\w+\.\s*)?([*†‡]+)(?!\}))\s*"
)
_RAISED = re.compile("[⁰¹²³⁴-⁹]+")
_RAISED_LABEL = re.compile(rf"(?m)^[ \t]*({_RAISED.pattern})")
_RAISED_MARK = re.compile(rf"[^\s⁰¹²³⁴-⁹] ?({_RAISED.pattern})")
_BEFORE_RAISED_LABEL = re.compile(rf"\n(?=[ \t]*{_RAISED.pattern})")
_NOTES, _ENDS = listed(heading_words.NOTES), listed(heading_words.ENDS)
_NO_LABEL = "-"
_MOST_PARAGRAPHS = 12
_MOST_STRAYS = 50


class _Mark(NamedTuple):
    draft: int
    start: int
    end: int


def heads_notes(draft: Draft) -> bool:
    words = plain_words(draft.text) if len(draft.text) < 60 else []
    return 0 < len(words) <= 4 and bool(_NOTES & {*words[:3]}) and is_title(draft)


def marks_an_end(draft: Draft) -> bool:
    """`THE END`, `FIN DU PREMIER ACTE`, `Ende.`"""
    words = plain_words(draft.text) if len(draft.text) < 120 else []
    words = words[words[:1] == ["the"] :]
    if not words or words[0] not in _ENDS:
        return False
    return (
        draft.plain.isupper()
        or (len(words) == 1 and words[0] != "fine")
        or draft.role is Role.HEADING
    )


def with_raised_marks_bracketed(drafts: list[Draft]) -> list[Draft]:
    """A raised number is a note's mark if a line starts with it too, and may else be a power."""
    texts = [draft for draft in drafts if draft.role is Role.TEXT and _RAISED.search(draft.text)]
    labels = {label for draft in texts for label in _RAISED_LABEL.findall(draft.text)}
    marks = {mark for draft in texts for mark in _RAISED_MARK.findall(draft.text)}
    if not labels & marks:
        return drafts

    def bracketed(found: re.Match[str]) -> str:
        return f"[{unicodedata.normalize('NFKC', found[0])}]" if found[0] in labels else found[0]

    parts = {}
    for draft in texts:
        first, *notes = _BEFORE_RAISED_LABEL.split(draft.text)
        draft.text = _RAISED.sub(bracketed, first)
        parts[draft] = [draft.part(_RAISED.sub(bracketed, note)) for note in notes]
    return [part for draft in drafts for part in (draft, *parts.get(draft, ()))]


def find_notes(drafts: list[Draft], headings: Container[Draft]) -> None:
    marks_seen: set[str] = set()
    in_notes, open_note, divided = False, None, False
    for at, draft in enumerate(drafts):
        if draft in headings:
            in_notes, open_note, divided = False, None, True
        elif draft.role not in (Role.TEXT, Role.HEADING):
            continue
        elif enclosed := _ENCLOSED.match(draft.text):
            _take_enclosed(drafts[at : at + _MOST_PARAGRAPHS], enclosed)
        elif heads_notes(draft) or marks_an_end(draft):
            # Only a heading shows surely where the work takes up again.
            in_notes = divided or (heads_notes(draft) and at > len(drafts) / 2)
            draft.role, draft.level, open_note = Role.HEADING, 0, None
        elif (labelled := _LABELLED.match(draft.text)) and labelled[1] in marks_seen:
            rest = [] if in_notes else _rest_of_note(drafts, at, headings)
            draft.role, draft.key, draft.text = Role.NOTE, labelled[1], draft.text[labelled.end() :]
            open_note = draft
            _extend(draft, rest)
        elif in_notes and open_note and not is_title(draft):
            _extend(open_note, [draft])
        elif in_notes:
            draft.role, open_note = Role.NOTE, None
        if draft.role is not Role.NOTE:
            marks_seen.update(_MARK.findall(draft.text.lstrip()[1:]))


def _extend(note: Draft, paragraphs: list[Draft]) -> None:
    note.absorb(paragraphs, "\n\n")
    for paragraph in paragraphs:
        paragraph.role, paragraph.text = Role.NOTE, ""


def _rest_of_note(drafts: list[Draft], at: int, headings: Container[Draft]) -> list[Draft]:
    """The paragraphs that keep a note's indent, or that stand before the next note of its group."""
    following = drafts[at + 1 : at + 3 * _MOST_PARAGRAPHS]
    unlabelled = list(
        takewhile(
            lambda one: (
                one.role is Role.TEXT and one not in headings and not _LABELLED.match(one.text)
            ),
            following,
        )
    )
    stop = following[len(unlabelled) :][:1]
    before = [draft for draft in drafts[max(at - 30, 0) : at] if draft.role is Role.TEXT]
    indent = drafts[at].indent
    if before and indent > min(draft.indent for draft in before):
        return list(takewhile(lambda one: one.indent >= indent, unlabelled))
    label = _LABELLED.match(stop[0].text) if stop else None
    marked_before = label and any(label[1] in _MARK.findall(one.text) for one in before)
    unmarked = not any(_MARK.search(one.text) for one in unlabelled)
    return unlabelled if marked_before and unmarked and len(unlabelled) < _MOST_PARAGRAPHS else []


def _take_enclosed(drafts: list[Draft], opening: re.Match[str]) -> None:
    """A note in brackets, which may run over several paragraphs."""
    note = drafts[0]
    left, right = "[]" if opening[0].lstrip().startswith("[") else "{}"
    depth = 0
    for count, draft in enumerate(drafts, 1):
        depth += draft.text.count(left) - draft.text.count(right)
        if depth <= 0:
            _extend(note, drafts[1:count])
            break
    body = note.text[opening.end() :].rstrip().removesuffix(right)
    note.role, note.key = Role.NOTE, opening[1] or opening[2] or _NO_LABEL
    note.text = body or note.text


def anchor_notes(drafts: list[Draft]) -> list[Draft]:
    """A note with no mark is anchored at the end of the paragraph before it."""
    marks: dict[str, list[_Mark]] = defaultdict(list)
    for at, draft in enumerate(drafts):
        if draft.role not in (Role.NOTE, Role.BACK) and not draft.boilerplate:
            for match in _MARK.finditer(draft.text):
                marks[match[1]].append(_Mark(at, *match.span()))
    claimed = _claimed(drafts, marks)
    # Where notes are marked at all, a mark that has lost its note is no word of the text either.
    every = [
        mark for label, found in marks.items() for mark in found if claimed and not label.isalpha()
    ]
    for mark in sorted({*every, *claimed}, reverse=True):
        draft, start, end = drafts[mark.draft], mark.start, mark.end
        aside = claimed.get(mark) or Draft(draft.text[start:end], Role.MARK)
        draft.text = draft.text[:start] + draft.aside(aside) + draft.text[end:]
    moved = set(claimed.values())
    return _closed_up([draft for draft in drafts if draft.text and draft not in moved])


def _claimed(drafts: list[Draft], marks: dict[str, list[_Mark]]) -> dict[_Mark, Draft]:
    """The note of each mark. Labels repeat, and a stray mark must not shift the notes after it."""
    notes = [
        (note, bisect_left(marks[note.key], (at,)))
        for at, note in enumerate(drafts)
        if note.role is Role.NOTE and note.key
    ]
    # Notes of one label with no such mark between them stand for as many marks before them.
    waiting = Counter((note.key, passed) for note, passed in notes)
    claimed: dict[_Mark, Draft] = {}
    last = _Mark(-1, 0, 0)
    for note, passed in notes:
        own, count = marks[note.key], waiting[note.key, passed]
        waiting[note.key, passed] -= 1
        near = own[max(passed - count - _MOST_STRAYS, 0) : passed]
        free = [mark for mark in near if mark not in claimed]
        in_work = [mark for mark in free if drafts[mark.draft].role is not Role.FRONT]
        if passed < len(own):
            free = free[-count:]
        elif len(in_work) >= count:
            free = in_work
        if free:
            last = next((mark for mark in free if mark > last), free[-1])
            claimed[last] = note
    return claimed


def _closed_up(drafts: list[Draft]) -> list[Draft]:
    """Rejoin a sentence that a note or a page number broke in two."""
    kept: list[Draft] = []
    interrupted = False
    for draft in drafts:
        follows_text = bool(kept) and kept[-1].role is Role.TEXT
        if follows_text and (draft.role is Role.MARK or (draft.role is Role.NOTE and draft.key)):
            kept[-1].text += kept[-1].aside(draft)
            interrupted = True
            continue
        if interrupted and draft.role is Role.TEXT and draft.plain[:1].islower():
            kept[-1].absorb([draft], " ")
        else:
            kept.append(draft)
        interrupted = False
    return kept
