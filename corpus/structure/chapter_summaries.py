"""Finding the subtitles and summaries that stand under headings, and belong to them."""

import re
from collections import Counter

from ..languages import heading_words
from ..model import Role
from .drafts import Draft, listed
from .front_matter import is_named
from .titled_headings import usual_gap

_ARGUMENTS = listed(heading_words.ARGUMENTS)
_NAMED_AT_THE_START = re.compile(rf"(?i)\W*(?:the )?(?:{'|'.join(_ARGUMENTS)})_?\s*[.:—-]")
_ONE_SENTENCE = re.compile(r"[^\n.!?“\"«„]+(?:\b\w{1,3}\.[^\n.!?]*)*\.?")
_LONGEST_ARGUMENT = 2500
_LONGEST_SUBTITLE = 400


def find_arguments(drafts: list[Draft]) -> None:
    """They are named as such, or set in a form of their own."""
    openings: dict[Draft, list[Draft]] = {}
    opening = named = False
    section: list[Draft] = []
    for draft in drafts:
        if draft.divides:
            opening, named, section = True, False, []
        elif opening and is_named(draft, _ARGUMENTS):
            draft.role, named = Role.HEADING, True
        elif draft.role is Role.SPEAKER:
            opening = False
        elif draft.role is not Role.TEXT:
            continue
        elif not opening:
            section.append(draft)
        elif len(draft.text) < _LONGEST_SUBTITLE and (
            draft.plain.isupper() or (named and len(draft.plain) < 50)
        ):
            draft.role = Role.HEADING
        elif len(draft.text) < _LONGEST_ARGUMENT and (
            named or _NAMED_AT_THE_START.match(draft.text)
        ):
            draft.role, named = Role.NOTE, is_named(Draft(draft.text.split("\n")[-1]), _ARGUMENTS)
        else:
            openings[draft], opening = section, False
    _find_by_form(drafts, openings)
    _find_subtitles(drafts, openings)
    for draft, rest in openings.items():
        # A summary in capitals may stand under a motto or a first line in the original.
        if draft.role is not Role.TEXT and len(rest) > 1 and _is_in_capitals(rest[0]):
            rest[0].role = Role.HEADING


def _is_in_capitals(draft: Draft) -> bool:
    return draft.role is Role.TEXT and len(draft.text) < _LONGEST_SUBTITLE and draft.plain.isupper()


def _form(draft: Draft) -> tuple[object, ...]:
    text = draft.text.strip()
    one_line = len(text) < 70 and text[-1:].isalnum()
    return draft.indent, "\n" in text, text.startswith("_") and text.endswith("_"), one_line


def _find_by_form(drafts: list[Draft], openings: dict[Draft, list[Draft]]) -> None:
    """`openings` has each section's first paragraph, with those that follow it."""
    others = Counter(_form(one) for one in drafts if one.role is Role.TEXT and one not in openings)
    short = [draft for draft in openings if len(draft.text) < _LONGEST_ARGUMENT and openings[draft]]
    arguments = Counter(_form(one) for one in drafts if one.role is Role.NOTE and not one.key)
    usual = Counter(map(_form, short)) + arguments
    for draft in short:
        form = _form(draft)
        regular = usual[form] >= max(2, 0.6 * len(openings))
        if not regular or others[form] >= 0.1 * others.total():
            continue
        for one in [draft, *openings[draft][:-1]]:
            if _form(one) != form:
                break
            one.role = Role.HEADING if form[-1] else Role.NOTE


def _find_subtitles(drafts: list[Draft], openings: dict[Draft, list[Draft]]) -> None:
    """Nearly every section opens with one sentence alone, or with a space after a few lines."""
    gap = usual_gap(drafts)

    def is_sentence(draft: Draft) -> bool:
        short = len(draft.text) < _LONGEST_SUBTITLE
        return short and _ONE_SENTENCE.fullmatch(draft.plain) is not None and "\n" not in draft.text

    def is_set_off(draft: Draft) -> bool:
        return len(draft.text) < _LONGEST_SUBTITLE and openings[draft][0].gap > gap

    followed = [draft for draft, rest in openings.items() if rest and draft.role is Role.TEXT]
    others = [one for rest in openings.values() for one in rest]
    found = [draft for draft in followed if is_set_off(draft)]
    if sum(map(is_sentence, others)) < 0.3 * len(others):
        found += [one for one in followed if is_sentence(one) and one.plain[-1] not in ",:"]
    if len(set(found)) >= max(4, 0.8 * len(openings)):
        for draft in found:
            draft.role = Role.HEADING
