"""Finding what surrounds the work: licence, title pages, prefaces, arguments and appendices."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import takewhile

from ..languages import divisions
from ..model import Block, Role
from .drafts import Draft, listed, plain_words
from .headings import is_title
from .notes import heads_notes, marks_an_end

_START = re.compile(r"^\W*(START OF TH\w+ PROJECT GUTENBERG|END\W*THE SMALL PRINT).*$", re.M)
_END = re.compile(r"^\W*(END OF|ENDE DIESES|FIN DE) (TH\w+ )?PROJE[CK]T GUTENBERG", re.M | re.I)
_TRANSLATOR = re.compile(
    r"(?m)(?:Translators?:|^(?i:translated by|übersetzt von|traduit par))[ ]+"
    r"([^\W\d_][^\n:]{2,50}?)(?=$| \w+(?: [dD]ate)?:)"
)
_ITALICS = re.compile(r"(?<![^\W_])_(?=\S)([^_]+)(?<=\S)_")
_PREFATORY, _CLOSING = listed(divisions.PREFATORY), listed(divisions.CLOSING)
_ARGUMENTS, _CREDITS = listed(divisions.ARGUMENTS), listed(divisions.CREDITS)
_LONGEST_ARGUMENT = 2500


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
    _give(drafts[:first], Role.FRONT, everything=True)
    _give(drafts[last:], Role.BACK, everything=True)


def credited_translator(blocks: Iterable[Block]) -> str:
    """As a header or a title page names them."""
    front = "\n".join(
        block.text[:2000] for block in takewhile(lambda one: one.role is not Role.TEXT, blocks)
    )
    found = _TRANSLATOR.search(front)
    return found[1].strip(" .") if found else ""


def find_matter(drafts: list[Draft]) -> None:
    dividing = [at for at, draft in enumerate(drafts) if draft.role is Role.HEADING and draft.level]
    numbered = [at for at in dividing if drafts[at].key]
    if numbered and _opens_the_work(drafts, numbered[0]):
        _give(drafts[: numbered[0]], Role.FRONT, everything=True)
    else:
        _find_front_by_words(drafts)
    after = numbered[-1] + 1 if numbered else len(drafts) // 2
    ends = [at for at in range(after, len(drafts)) if marks_an_end(drafts[at])]
    # Without numbers, an earlier “The End” may close only one tale of several.
    ends = ends if numbered else ends[-1:]
    for at in range(after, len(drafts)):
        draft = drafts[at]
        if at in ends or heads_notes(draft) or _named(draft, _CLOSING):
            _give(drafts[at:], Role.BACK)
            break
    _find_signed_piece([draft for draft in drafts if draft.role is Role.TEXT])


def _give(drafts: Iterable[Draft], role: Role, *, everything: bool = False) -> None:
    for draft in drafts:
        if everything or draft.role is not Role.NOTE or not draft.key:
            draft.role, draft.level, draft.key = role, 0, ""


def _named(draft: Draft, names: frozenset[str]) -> bool:
    return (
        len(draft.text) < 200 and is_title(draft) and bool(names & {*plain_words(draft.plain)[:3]})
    )


def _opens_the_work(drafts: list[Draft], first: int) -> bool:
    """Not if the first part has no heading, or if most of the text would be lost."""
    heading = drafts[first]
    sizes = [len(draft.text) * (draft.role is Role.TEXT) for draft in drafts]
    if sum(sizes[:first]) < 1500 and heading.key != "2":
        return True
    prefaced = any(_named(draft, _PREFATORY) for draft in drafts[:first])
    starts_count = not heading.key.isdigit() or int(heading.key) <= 1
    return starts_count and (prefaced or sum(sizes[:first]) < sum(sizes[first:]) / 2)


def _find_front_by_words(drafts: list[Draft]) -> None:
    """With no numbered heading: the title lines, and a preface as far as the next title."""
    rest = [draft for draft in drafts if draft.role in (Role.TEXT, Role.HEADING)]
    sizes = sorted(len(draft.text) for draft in rest)
    # Where every paragraph is one short line, a title looks like any other.
    titles_stand_out = bool(sizes) and sizes[-1] > 80
    while len(rest) > 1:
        draft, words = rest[0], plain_words(rest[0].plain)
        if _named(draft, _PREFATORY):
            titles = (at for at in range(2, len(rest)) if is_title(rest[at]))
            count = next(titles, 1)
        elif draft.role is Role.HEADING and draft.level:
            return
        elif draft.role is Role.HEADING or (titles_stand_out and _is_title_line(draft, words)):
            count = 1
        else:
            return
        _give(rest[:count], Role.FRONT)
        del rest[:count]


def _is_title_line(draft: Draft, words: list[str]) -> bool:
    text = draft.plain
    if not words or "\n" in draft.text.strip():
        return words[:2] == ["produced", "by"]
    credit = words[0] in _CREDITS and len(words) < 9 and text.split()[-1][0].isupper()
    return credit or (len(words) < 9 and len(text) < 60 and text[-1].isalnum())


def _find_signed_piece(texts: list[Draft]) -> None:
    """A signature at the very end, with the verses or the like that it signs."""
    if len(texts) < 20 or not re.fullmatch(r"(\w\. ?)+\w*\.?", texts[-1].plain):
        return
    usual = Counter(draft.indent for draft in texts).most_common(1)[0][0]
    _give([texts.pop()], Role.BACK)
    while texts[-1].indent != usual:
        _give([texts.pop()], Role.BACK)


def find_arguments(drafts: list[Draft]) -> None:
    """Titles and summaries under the headings: named as such, or set in a form of their own."""
    openings: list[Draft] = []
    opening = named = False
    for draft in drafts:
        if draft.role is Role.HEADING and draft.level:
            opening, named = True, False
        elif opening and _named(draft, _ARGUMENTS):
            draft.role, named = Role.HEADING, True
        elif draft.role is Role.SPEAKER:
            opening = False
        elif not opening or draft.role is not Role.TEXT:
            continue
        elif len(draft.text) < 400 and (draft.plain.isupper() or (named and len(draft.plain) < 50)):
            draft.role = Role.HEADING
        elif named and len(draft.text) < _LONGEST_ARGUMENT:
            draft.role, named = Role.NOTE, _named(Draft(draft.text.split("\n")[-1]), _ARGUMENTS)
        else:
            openings.append(draft)
            opening = False
    _find_unnamed_arguments(drafts, openings)
    for draft in drafts:
        if draft.wrapped:
            draft.text = _ITALICS.sub(r"\1", draft.text)


def _find_unnamed_arguments(drafts: list[Draft], openings: list[Draft]) -> None:
    def form(draft: Draft) -> tuple[object, ...]:
        text = draft.text.strip()
        one_line = len(text) < 70 and text[-1:].isalnum()
        return draft.indent, "\n" in text, text.startswith("_") and text.endswith("_"), one_line

    first = set(openings)
    others = Counter(form(one) for one in drafts if one.role is Role.TEXT and one not in first)
    short = [draft for draft in openings if len(draft.text) < _LONGEST_ARGUMENT]
    arguments = Counter(form(one) for one in drafts if one.role is Role.NOTE and not one.key)
    usual = Counter(map(form, short)) + arguments
    for draft in short:
        regular = usual[form(draft)] >= max(2, 0.6 * len(openings))
        if regular and others[form(draft)] < 0.1 * others.total():
            draft.role = Role.HEADING if form(draft)[-1] else Role.NOTE
