"""Finding each paragraph's role: from the habits of its file, and from what other versions show."""

import re
from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from ..model import Block, Role
from .chapter_summaries import find_arguments
from .drafts import Draft, to_blocks
from .footnotes import (
    anchor_notes,
    bracket_loose_marks,
    find_notes,
    take_notes_within_text,
    with_raised_marks_bracketed,
)
from .front_matter import find_matter, set_outside, set_title_lines_aside
from .labels import find_labels, find_recurring_labels
from .numbered_headings import division_words, heading_apart
from .outline import find_outline, with_outline
from .run_in_sections import (
    take_numbers_within_text,
    with_run_in_dates,
    with_run_in_sections,
    with_sections_within_text,
)
from .section_names import name_sections
from .speeches import find_speeches, speakers_in
from .titled_headings import titles_apart
from .verse_or_prose import find_lineation, take_line_numbers

_ITALICS = re.compile(r"(?<![^\W_])_(?=\S)([^_]+)(?<=\S)_")


class Shown(NamedTuple):
    """What the other versions show of a file. Its paragraphs are named by their origin."""

    work: frozenset[int] | None = None  # None leaves it to the file's own hints
    headings: Mapping[int, str] = MappingProxyType({})  # each with its number, if it has one
    text: frozenset[int] = frozenset()  # what stands under a heading of notes, and is none


def find_structure(drafts: list[Draft]) -> tuple[Block, ...]:
    """As far as the file alone shows it."""
    return to_blocks(with_roles(drafts, Shown()))


def with_roles(drafts: list[Draft], shown: Shown, *, marked: bool = False) -> list[Draft]:
    """A role that the markup has given is kept. If it is `marked`, it has given them all."""
    if marked and shown.work:
        shown = shown._replace(work=_with_own_headings(drafts, shown.work))
    for origin, draft in enumerate(drafts):
        draft.origin = origin
        if shown.work is not None and origin in shown.work and not draft.boilerplate:
            draft.take_back()
    if marked:
        _keep_to(drafts, shown)
    else:
        drafts = _by_habits(drafts, shown)
    name_sections(drafts)
    return drafts


def _with_own_headings(drafts: list[Draft], work: frozenset[int]) -> frozenset[int]:
    """A division's heading goes with its text, though its words may match nothing."""
    whole = set(work)
    for at in reversed(range(len(drafts))):
        if drafts[at].inner is Role.HEADING and drafts[at].level and at + 1 in whole:
            whole.add(at)
    return frozenset(whole)


def _by_habits(drafts: list[Draft], shown: Shown) -> list[Draft]:
    find_labels(drafts)
    take_notes_within_text(drafts)
    take_line_numbers(drafts)
    take_numbers_within_text(drafts)
    bracket_loose_marks(drafts)
    ranks = division_words(drafts)
    drafts = [part for draft in drafts for part in heading_apart(draft, ranks)]
    drafts = titles_apart(with_raised_marks_bracketed(drafts), in_play=bool(speakers_in(drafts)))
    outline = find_outline(drafts, ranks, shown.headings)
    find_notes(drafts, outline, shown.text)
    if shown.work is None:
        find_matter(drafts, outline)
    _keep_to(drafts, shown)
    # The work's own habits count from here on, and not those of what is bound with it.
    outline = find_outline(drafts, ranks, shown.headings)
    if shown.work is not None:
        set_title_lines_aside(drafts, outline)
    drafts = with_run_in_sections(with_run_in_dates(with_outline(drafts, outline)))
    drafts = find_lineation(find_speeches(drafts))
    find_arguments(drafts)
    find_recurring_labels(drafts)
    for draft in drafts:
        if draft.wrapped:
            draft.text = _ITALICS.sub(r"\1", draft.text)
    return anchor_notes(with_sections_within_text(drafts))


def _keep_to(drafts: list[Draft], shown: Shown) -> None:
    if not shown.work:
        return
    first = min(shown.work)
    set_outside((one for one in drafts if one.origin < first), Role.FRONT, notes_too=True)
    outside = (one for one in drafts if one.origin > first and one.origin not in shown.work)
    set_outside(outside, Role.BACK)
