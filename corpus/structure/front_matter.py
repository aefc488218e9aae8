"""A first guess at what surrounds the work: licence, title pages, prefaces and appendices.

Only the licence is sure. The other versions have the last word on the rest.
"""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise, takewhile
from statistics import median

from ..languages import heading_words
from ..model import Role
from .drafts import Draft, listed, plain_words
from .footnotes import heads_notes, marks_an_end, may_be_a_title, titles_in
from .outline import Outline
from .speeches import speakers_in
from .titled_headings import could_be_title, is_title

_START = re.compile(r"^\W*(START OF TH\w+ PROJECT GUTENBERG|END\W*THE SMALL PRINT).*$", re.M)
_END = re.compile(r"^\W*(END OF|ENDE DIESES|FIN DE) (TH\w+ )?PROJE[CK]T GUTENBERG", re.M | re.I)
_PREFATORY, _CLOSING = listed(heading_words.PREFATORY), listed(heading_words.CLOSING)
_CREDITS = listed(heading_words.CREDITS)
_MOST_TITLE_LINES = 20


def set_wrapper_aside(drafts: list[Draft]) -> None:
    """Project Gutenberg's header and licence."""
    starts = [at for at, draft in enumerate(drafts[:400]) if _START.search(draft.text)]
    first = 0
    if starts and starts[-1] < len(drafts) - 1:
        first = starts[-1] + 1
    elif drafts and "project gutenberg" in drafts[0].plain.lower():
        header = enumerate(drafts[: min(150, len(drafts) // 2)])
        first = 1 + max((at for at, one in header if "gutenberg" in one.text.lower()), default=0)
    ends = (at for at in range(first, len(drafts)) if _END.search(drafts[at].text))
    last = next(ends, len(drafts))
    for matter, wrapper in ((Role.FRONT, drafts[:first]), (Role.BACK, drafts[last:])):
        for draft in wrapper:
            draft.role, draft.boilerplate = matter, True


def find_matter(drafts: list[Draft], outline: Outline) -> None:
    dividing = [at for at, draft in enumerate(drafts) if draft in outline]
    numbered = [at for at in dividing if outline[drafts[at]][-1].number]
    titled = [at for at in dividing if outline[drafts[at]][0].title]
    by_titles = len(titled) > 1 and (not numbered or titled[-1] > numbered[0])
    if by_titles:
        # Numbers that lie within a title divide only that piece.
        level = max(outline[drafts[at]][0].level for at in titled)
        numbered = [at for at in numbered if outline[drafts[at]][-1].level < level]
    if numbered and _opens_the_work(drafts, numbered[0], outline[drafts[numbered[0]]][-1].number):
        set_outside(drafts[: numbered[0]], Role.FRONT, notes_too=True)
    elif by_titles:
        _find_front_by_pieces(drafts, dividing)
    else:
        _find_front_by_words(drafts, outline)
    by_numbers = bool(numbered) and not by_titles
    levels = {at: outline[drafts[at]][-1].level for at in numbered}
    after = _last_of_the_work(levels) + 1 if by_numbers else len(drafts) // 2
    titles = titles_in(drafts, {drafts[at] for at in numbered})
    titles |= {one for one in outline if may_be_a_title(one) and not is_named(one, _CLOSING)}
    lines = [at for at in range(after, len(drafts)) if drafts[at] not in titles]
    ends = [at for at in lines if marks_an_end(drafts[at])]
    # Without numbers, an earlier “The End” may close only one tale of several.
    ends = ends if by_numbers else ends[-1:]
    for at in lines:
        draft = drafts[at]
        if not draft.boilerplate and (at in ends or is_closing(draft)):
            set_outside(drafts[at:], Role.BACK)
            break
    _find_signed_piece([draft for draft in drafts if draft.role is Role.TEXT])


def _last_of_the_work(levels: dict[int, int]) -> int:
    """Of the numbered headings. A kind that only the last division has may be an appendix's."""
    outermost = min(levels.values())
    outer = [at for at, level in levels.items() if level == outermost]
    usual = {level for at, level in levels.items() if at <= outer[-1] or len(outer) == 1}
    return max(at for at, level in levels.items() if level in usual)


def set_outside(drafts: Iterable[Draft], matter: Role, *, notes_too: bool = False) -> None:
    """A marked note stays one, so that it can be moved to its mark."""
    for draft in drafts:
        if notes_too or draft.role is not Role.NOTE or not draft.key:
            draft.set_outside(matter)


def is_named(draft: Draft, names: frozenset[str]) -> bool:
    if len(draft.text) >= 200 or not names.intersection(plain_words(draft.text)[:3]):
        return False
    return is_title(draft) or (could_be_title(draft) and len(draft.plain.split()) <= 4)


def is_closing(draft: Draft) -> bool:
    return heads_notes(draft) or is_named(draft, _CLOSING)


def is_prefatory(draft: Draft) -> bool:
    return is_named(draft, _PREFATORY)


def _opens_the_work(drafts: list[Draft], first: int, number: str) -> bool:
    """Not if the first part has no heading, or if most of the text would be lost."""
    sizes = [len(draft.text) * (draft.role is Role.TEXT) for draft in drafts]
    if sum(sizes[:first]) < 1500 and number != "2":
        return True
    prefaced = any(map(is_prefatory, drafts[:first]))
    starts_count = not number.isdigit() or int(number) <= 1
    return starts_count and (prefaced or sum(sizes[:first]) < sum(sizes[first:]) / 2)


def _find_front_by_pieces(drafts: list[Draft], dividing: list[int]) -> None:
    """The work starts at the first title that has text under it, and names no preface."""
    bounds = list(pairwise([0, *dividing, len(drafts)]))
    bodies = [_body_size(drafts[start:stop]) for start, stop in bounds]
    # In a book of epigrams, no piece is longer than a title page.
    least = min(60, median(bodies[1:] or [0]) / 2)
    start = 0
    for (start, stop), body in zip(bounds[:-1], bodies, strict=False):
        prefatory = not body and any(map(is_prefatory, drafts[start:stop]))
        if body >= (least if start in dividing and stop > start else 300) and not prefatory:
            break
        set_outside(drafts[start:stop], Role.FRONT, notes_too=True)
    else:
        start = bounds[-1][0]
    # The heading of a group of pieces has no text of its own.
    for at in reversed(range(start if dividing else 0)):
        if at not in dividing or is_prefatory(drafts[at]) or drafts[at].inner is not Role.HEADING:
            break
        drafts[at].take_back()


def _body_size(drafts: list[Draft]) -> int:
    """The letters of the ordinary text that stands before any preface."""
    piece = (draft for draft in drafts if draft.role in (Role.TEXT, Role.HEADING))
    before = takewhile(lambda draft: not is_prefatory(draft), piece)
    return sum(len(draft.plain) for draft in before if not is_display(draft))


def is_display(draft: Draft) -> bool:
    """As the lines of a title page are."""
    text = draft.plain
    return text.isupper() or len(text) < 40 or _is_title_line(draft, plain_words(text))


def _find_front_by_words(drafts: list[Draft], outline: Outline) -> None:
    """With no series of headings: the title lines, and a preface as far as the next title."""
    rest = [draft for draft in drafts if draft.role in (Role.TEXT, Role.HEADING)]
    sizes = sorted(len(draft.text) for draft in rest)
    # Where every paragraph is one short line, a title looks like any other.
    titles_stand_out = bool(sizes) and sizes[-1] > 80
    while len(rest) > 1:
        draft, words = rest[0], plain_words(rest[0].plain)
        if is_prefatory(draft):
            titles = (at for at in range(2, len(rest)) if is_title(rest[at]))
            count = next(titles, 1)
        elif draft in outline:
            return
        elif draft.role is Role.HEADING or (titles_stand_out and _is_title_line(draft, words)):
            count = 1
        else:
            return
        set_outside(rest[:count], Role.FRONT)
        del rest[:count]


def set_title_lines_aside(drafts: list[Draft], outline: Outline) -> None:
    """Those that open the work, as far as its first heading or speaker."""
    work = (draft for draft in drafts if draft.role in (Role.TEXT, Role.HEADING))
    titles = list(takewhile(lambda draft: is_title(draft) and draft not in outline, work))
    if titles and titles[-1].plain.strip("_.:").casefold() in speakers_in(drafts):
        titles.pop()
    # Where every paragraph is one short line, a title looks like any other.
    if len(titles) < _MOST_TITLE_LINES:
        set_outside((one for one in titles if one.plain.isupper() or one.gap > 1), Role.FRONT)


def _is_title_line(draft: Draft, words: list[str]) -> bool:
    text = draft.plain
    if not words or "\n" in draft.text.strip():
        return False
    credit = words[0] in _CREDITS and len(words) < 9 and text.split()[-1][0].isupper()
    return credit or (len(words) < 9 and len(text) < 60 and text[-1].isalnum())


def _find_signed_piece(texts: list[Draft]) -> None:
    """A signature at the very end, with the verses or the like that it signs."""
    if len(texts) < 20 or not re.fullmatch(r"(\w\. ?)+\w*\.?", texts[-1].plain):
        return
    usual = Counter(draft.indent for draft in texts).most_common(1)[0][0]
    set_outside([texts.pop()], Role.BACK)
    while texts[-1].indent != usual:
        set_outside([texts.pop()], Role.BACK)
