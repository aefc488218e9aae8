"""Raised marks that link to nothing, and the notes that carry the same labels."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ...model import Role
from ...structure.drafts import PLACEHOLDER, Draft
from ...structure.footnotes import heads_notes

_LABEL = r"\d{1,4}[a-z]?|[*†‡§]{1,4}|[a-z]"
_MARKS = re.compile(rf"[\[(]?((?:{_LABEL})(?:, ?(?:{_LABEL}))*)[\])]?\.?")
_TYPED_LABEL = re.compile(r"[\[(]?(\d{1,4}|[*†‡§]{1,4})(?:[\]).:]+\s*|\s+)(?=\S)|([a-z])\)\s*")
_PLAIN_LABEL = re.compile(r"(?:\[(\d{1,4})\]|([⁰¹²³⁴-⁹]{1,4}))\s*(?=\S)")
_PLAIN_MARK = re.compile(r"\[\d{1,4}\]|[⁰¹²³⁴-⁹]+")
# A number, a unit or a variable, whose raised number is a power.
_BASE = re.compile(r"(?:\d|(?<![^\W\d_])(?:[kcdm]?m|ft|[b-hj-np-tv-z]))$")
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_APPARATUS = (Role.BACK, Role.NOTE)
_MOST_PARAGRAPHS = 12


@dataclass(eq=False)
class Raised(Draft):
    """Stands aside until it is known for a note's mark, a verse's number or part of a word."""

    label: str = ""


class _Place(NamedTuple):
    mark: Raised
    draft: Draft
    placeholder: str
    before: str


def raised_marks(text: str) -> list[Raised]:
    """None if the text is no label, such as the ending of `2nd`."""
    found = _MARKS.fullmatch(text)
    labels = re.split(", ?", found[1]) if found else []
    return [Raised(text if len(labels) == 1 else one, Role.MARK, label=one) for one in labels]


def pair_notes(drafts: list[Draft], numbers: Mapping[Draft, str], ruled: set[int]) -> list[Draft]:
    """Move each note to its mark.

    `numbers` has the items of numbered lists, and `ruled` the places that follow a rule.
    """
    places = [place for draft in drafts for place in _places(draft)]
    if not places:
        return drafts
    pairing = _Pairing(numbers)
    starts = {*ruled, _start_of_closing_list(drafts)}
    for at, draft in enumerate(drafts):
        pairing.take(draft, ruled=at in starts)
    lettered = {"a", "b"} <= {place.mark.label for place in places}
    typed = {mark for draft in drafts for mark in _PLAIN_MARK.findall(draft.text)}
    for place in places:
        if words := _as_text(place, typed, lettered=lettered):
            place.draft.text = place.draft.text.replace(place.placeholder, words)
    return [draft for draft in drafts if draft not in pairing.moved]


def _start_of_closing_list(drafts: list[Draft]) -> int:
    """Numbered paragraphs that end a text with no such numbers are its notes."""
    start = len(drafts)
    while start and _TYPED_LABEL.match(drafts[start - 1].text):
        if next(_places(drafts[start - 1]), None):
            return len(drafts)
        start -= 1
    return start


class _Pairing:
    def __init__(self, numbers: Mapping[Draft, str]) -> None:
        self.moved: set[Draft] = set()
        self._numbers = numbers
        self._waiting: dict[str, list[_Place]] = defaultdict(list)
        self._last_label = ""  # of the latest raised number in the text, since the latest note
        self._among_notes = False
        self._note: Draft | None = None
        self._since_note: list[Draft] = []

    def take(self, draft: Draft, *, ruled: bool) -> None:
        if draft.role is Role.HEADING or heads_notes(draft):
            self._among_notes, self._note = heads_notes(draft), None
        elif self._take_notes(draft, ruled or self._among_notes or draft.role in _APPARATUS):
            self._among_notes, self._last_label = True, ""
            return
        else:
            self._among_notes = False
            self._since_note.append(draft)
        for place in _places(draft):
            self._last_label, self._note = place.mark.label, None
            if place.before.strip() or draft.role is Role.HEADING:
                self._waiting[place.mark.label].append(place)

    def _take_notes(self, draft: Draft, expected: bool) -> bool:
        """One paragraph may hold several notes, each on its own line."""
        expected = expected or self._note is not None
        first, *rest = draft.text.split("\n")
        label, words = labelled(draft, first, typed=expected)
        if not label and expected:
            label = self._numbers.get(draft, "")
        if not self._waiting[label] or self._numbers_a_verse(draft, label):
            return False
        note = self._open_note(label, draft.part(words))
        for line in rest:
            label, words = labelled(draft, line, typed=True)
            if self._waiting[label]:
                note = self._open_note(label, draft.part(words))
            else:
                note.absorb([draft.part(line)], "\n")
        self.moved.add(draft)
        return True

    def _numbers_a_verse(self, draft: Draft, label: str) -> bool:
        """The numbers of verses count on through the text, and stand before their words."""
        if not label.isdecimal():
            return False
        following = str(int(label) + 1)
        return self._last_label == str(int(label) - 1) or any(
            place.mark.label == following and place.before.endswith(" ") for place in _places(draft)
        )

    def _open_note(self, label: str, words: Draft) -> Draft:
        between = self._since_note
        if self._note and len(between) < _MOST_PARAGRAPHS:
            self._note.absorb(between, "\n")
            self.moved.update(between)
        waiting = self._waiting[label]
        likely = (one for one in waiting if not _BASE.search(one.before) and one.before[-1:] != " ")
        place = next(likely, waiting[0])
        waiting.remove(place)
        note = self._note = place.mark
        note.role, note.key, note.text = Role.NOTE, label, ""
        note.absorb([words], "")
        self._since_note = []
        return note


def _places(draft: Draft) -> Iterator[_Place]:
    for found in PLACEHOLDER.finditer(draft.text):
        mark = draft.asides[int(found[1])]
        if isinstance(mark, Raised):
            before = draft.text[max(found.start() - 20, 0) : found.start()]
            yield _Place(mark, draft, found[0], before)


def labelled(draft: Draft, line: str, *, typed: bool) -> tuple[str, str]:
    """The label that opens a line, and the rest. A mere `1.` counts only if `typed`."""
    if found := PLACEHOLDER.match(line):
        mark = draft.asides[int(found[1])]
        if isinstance(mark, Raised):
            return mark.label, line[found.end() :].lstrip(".): ")
    if found := _PLAIN_LABEL.match(line):
        return found[1] or unicodedata.normalize("NFKC", found[2]), line[found.end() :]
    if typed and (found := _TYPED_LABEL.match(line)):
        return found[1] or found[2], line[found.end() :]
    return "", line


def _as_text(place: _Place, typed: set[str], *, lettered: bool) -> str:
    """What goes back into the text for a mark with no note. `typed` has the marks in plain text."""
    mark = place.mark
    if mark.role is not Role.MARK or mark.text.rstrip(".") != mark.label:
        return ""
    if mark.label.isalpha():
        ends_an_abbreviation = place.before[-1:].isalnum() and not lettered
        return mark.text if ends_an_abbreviation else ""
    superscript = mark.label.translate(_SUPERSCRIPTS)
    if not place.before:
        # The label of a note whose mark was typed. The two are paired as in any plain text.
        return next((f"{one} " for one in (f"[{mark.label}]", superscript) if one in typed), "")
    return superscript if mark.label.isdecimal() and _BASE.search(place.before) else ""
