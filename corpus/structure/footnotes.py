"""Finding notes, and moving each to the place in the text that its mark shows."""

import re
import unicodedata
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Container
from itertools import pairwise, takewhile
from typing import NamedTuple

from ..languages import heading_words
from ..model import Role
from .drafts import Draft, listed, plain_words
from .numerals import ABRIDGED_RANKS, RANKS
from .titled_headings import could_be_title, is_title

_LABEL = r"\d{1,4}[a-z]?|[*†‡]+|[A-Za-z]"
_MARK = re.compile(rf"[\[{{]\^?({_LABEL})[\]}}]")
_LABELLED = re.compile(rf"\s*[\[{{]\^?({_LABEL})[\]}}]:?\s*(?=\S)")
_ENCLOSED = re.compile(
    rf"\s*(?:\[(?:\w*[Nn]ote|Anmerkung|Anm\.|Nota|Illustration)\b\s*({_LABEL})?\s*[:.\]]"
    r"|\{(?:\w+\.\s*)?([*†‡]+)(?!\}))\s*"
)
_WITHIN_TEXT = re.compile(
    rf"\[(?:\w*[Nn]ote|Anmerkung|Anm\.|Nota)\s*(?:{_LABEL})?\s*:\s*"
    r"(?P<body>[^\s\[\]](?:[^\[\]]|\[[^\[\]]*\])*)\]"
)
# A mark in the text, and the label of its note. Either may be something else.
_LOOSE_MARKS = (
    (re.compile(r"(?<=[^\s:])\s?\(\*?(\d{1,3})\)"), re.compile(r"(\s*)\(\*?(\d{1,3})\)\s*(?=\S)")),
    (
        re.compile(r"(?<=[^\s*†‡(\[{]) ?\(?(\*{1,3}|[†‡])(?:\)|(?![\w*\]}]))"),
        re.compile(r"(\s*)\(?(\*{1,3}|[†‡])\)?\s*(?=[^\s*][^*]*$)"),
    ),
)
_EMPHASIS = re.compile(r"(?<![\w*])\*+\w[^*]*\*")
_RAISED = re.compile("[⁰¹²³⁴-⁹]+")
_RAISED_LABEL = re.compile(rf"(?m)^[ \t]*({_RAISED.pattern})")
_RAISED_MARK = re.compile(rf"[^\s⁰¹²³⁴-⁹] ?({_RAISED.pattern})")
_BEFORE_RAISED_LABEL = re.compile(rf"\n(?=[ \t]*{_RAISED.pattern})")
_NOTES, _ENDS = listed(heading_words.NOTES), listed(heading_words.ENDS)
_COMMENTARY = listed(heading_words.COMMENTARY)
_PARTS = {*RANKS, *ABRIDGED_RANKS, *listed(heading_words.UNNUMBERED)}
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


def may_be_a_title(draft: Draft) -> bool:
    """Of a line that speaks of notes or an end: `THE END OF THE ROAD`, but not `END OF BOOK I`."""
    words = plain_words(draft.text)
    return len(words) > 1 + (words[:1] == ["the"]) and _PARTS.isdisjoint(words)


def titles_in(drafts: list[Draft], headings: Container[Draft]) -> set[Draft]:
    """The lines directly under a heading, unless they stand over a labelled note."""
    return {
        draft
        for before, draft, after in zip(drafts, drafts[1:], drafts[2:], strict=False)
        if before in headings and could_be_title(draft) and not _LABELLED.match(after.text)
    }


def take_notes_within_text(drafts: list[Draft]) -> None:
    """`[Footnote: …]` in the middle of a paragraph, and `[Sidenote: …]` at its head."""
    for draft in drafts:
        if draft.role is not Role.TEXT or not _WITHIN_TEXT.search(draft.text):
            continue
        rest = _WITHIN_TEXT.sub("", draft.text)
        if plain_words(rest) and not _ENCLOSED.match(rest):
            draft.text = _WITHIN_TEXT.sub(
                lambda found, draft=draft: draft.aside(
                    Draft(" ".join(found["body"].split()), Role.NOTE, _NO_LABEL)
                ),
                draft.text,
            )


def bracket_loose_marks(drafts: list[Draft]) -> None:
    """`word*` with `* note`, and `(1)` with `(1) note`, where a file keeps pairing them."""
    for mark, label in _LOOSE_MARKS:
        pairs = _paired(drafts, mark, label)
        for found, draft, note in reversed(pairs):
            draft.text = f"{draft.text[: found.start()]}[{found[1]}]{draft.text[found.end() :]}"
            note.text = label.sub(r"\1[\2] ", note.text, count=1)


def _paired(
    drafts: list[Draft], mark: re.Pattern[str], label: re.Pattern[str]
) -> list[tuple[re.Match[str], Draft, Draft]]:
    """Each mark in order, with its paragraph and its note. The items of a list pair by chance."""
    texts = [draft for draft in drafts if draft.role is Role.TEXT]
    labels = {draft: found[2] for draft in texts if (found := label.match(draft.text))}
    used = {*labels.values()}
    waiting: dict[str, list[tuple[re.Match[str], Draft]]] = defaultdict(list)
    pairs, marks, among_notes, set_off = [], 0, False, 0
    for draft in texts if labels else ():
        if draft in labels and waiting[labels[draft]]:
            found, marked = waiting[labels[draft]].pop()
            pairs.append((found, marked, draft))
            set_off += among_notes or draft.indent > marked.indent
        elif draft not in labels:
            among_notes = heads_notes(draft)
            for found in () if _EMPHASIS.search(draft.text) else mark.finditer(draft.text):
                waiting[found[1]].append((found, draft))
                marks += found[1] in used or found[1].isdecimal()
    if not pairs or len(pairs) < max(0.8 * len(labels), 0.7 * marks):
        return []
    spread = len({marked for _, marked, _ in pairs})
    by_signs = not pairs[0][0][1].isdecimal()
    habitual = spread > 2 and pairs[0][2] is next(iter(labels))
    if by_signs or habitual or set_off == len(pairs):
        return sorted(pairs, key=lambda pair: pair[0].start())
    return []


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


def _commentary_headings(drafts: list[Draft]) -> set[Draft]:
    found = {
        draft
        for before, draft in pairwise(drafts)
        if len(draft.text) < 40 and draft.plain.strip("_*.:").isalpha() and not is_title(before)
        if _COMMENTARY.intersection(plain_words(draft.text)) and is_title(draft)
    }
    return found if len(found) > 1 else set()


def find_notes(drafts: list[Draft], headings: Container[Draft], matched: Container[int]) -> None:
    """`matched` has the origins of paragraphs that another version shows to be text."""
    titles, commentary = titles_in(drafts, headings), _commentary_headings(drafts)
    marks_its_ends = sum(marks_an_end(one) for one in drafts if one not in titles) > 2
    marks_seen: set[str] = set()
    in_notes, open_note, divided = False, None, False
    for at, draft in enumerate(drafts):
        if draft in headings:
            in_notes, open_note, divided = False, None, True
        elif draft.role not in (Role.TEXT, Role.HEADING):
            continue
        elif enclosed := _ENCLOSED.match(draft.text):
            _take_enclosed(drafts[at : at + _MOST_PARAGRAPHS], enclosed)
        elif draft not in titles and (heads_notes(draft) or draft in commentary):
            # Only a heading shows surely where the work takes up again.
            in_notes = divided or (heads_notes(draft) and at > len(drafts) / 2)
            draft.role, draft.level, open_note = Role.HEADING, 0, None
        elif draft not in titles and marks_an_end(draft):
            in_notes = divided and (in_notes or marks_its_ends or not may_be_a_title(draft))
            draft.role, draft.level, open_note = Role.HEADING, 0, None
        elif (labelled := _LABELLED.match(draft.text)) and labelled[1] in marks_seen:
            rest = [] if in_notes else _rest_of_note(drafts, at, headings)
            draft.role, draft.key, draft.text = Role.NOTE, labelled[1], draft.text[labelled.end() :]
            open_note = draft
            _extend(draft, rest)
        elif in_notes and open_note and not is_title(draft):
            _extend(open_note, [draft])
        elif in_notes and draft.origin not in matched:
            draft.role, draft.presumed, open_note = Role.NOTE, True, None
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
