"""Finding what stands among the text and is none: rules, strophe labels, numbers and credits."""

import re
from itertools import pairwise

from ..languages import heading_words
from ..model import Role
from .drafts import Draft, listed, plain_words
from .numerals import number_of
from .titled_headings import is_date, is_title

_RULE = re.compile(r"\s*(?:(?:[*_=~#·•◆◇❦§—–-]\s*){3,}|⁂|\*\s*)")
_STROPHE_WORD = "|".join(heading_words.STROPHES.split())
_STROPHE = (
    rf"[(\[_]*(?:(?i:{_STROPHE_WORD})\b\.?(?: ?(?:\d+|[IVX]+|[α-ω]\W?)\b)?"
    r"|(?i:str|antistr|(?<=[(\[_])ant|ep)\.? ?\d+)[.:)\]_]*"
)
_STROPHE_LINE = re.compile(rf"(?m)^[ ]*{_STROPHE}[ ]*(?:\n|\Z)|(?<=\S)[ ]{{3,}}{_STROPHE}$")
_STROPHE_IN_MARGIN = re.compile(r"(?m)(?<=\S)[ ]{3,}\[?[IVX]+\.?(?: ?\d\.?)?$")
_PAGE = re.compile(r"[\[({](\d{1,4})([a-f])[\])}]|\[([b-f])\]")
_RUN_IN = re.compile(r"\s*(?:§ ?(\d{1,4})\.?|(\d{1,4}|[IVXLC]{1,8})[.)]|\((\d{1,4})\))[ ]+(?=\S)")
_TRANSCRIBERS = listed(heading_words.TRANSCRIBERS)
_CREDIT = re.compile(
    r"\W*(?:This )?(?:(?:e-?text|e-?book|file) (?:was )?(?:prepared|produced)|Produced by"
    r"|Transcribed (?:from|by)|Scanned (?:and|by))\b",
    re.IGNORECASE,
)
_TABLE_LINE = re.compile(r"\s*(?:\S{1,6}\s+=\s+\S|\+[-=+]{4,}|\|.*\|\s*$)")
_MOST_NOTE_PARAGRAPHS = 12


def find_labels(drafts: list[Draft]) -> None:
    texts = [draft for draft in drafts if draft.role is Role.TEXT]
    in_margin = sum(len(_STROPHE_IN_MARGIN.findall(draft.text)) for draft in texts) > 3
    for draft in texts:
        if _RULE.fullmatch(draft.text) or re.fullmatch(_STROPHE, draft.text.strip()):
            draft.role = Role.MARK
            continue
        for label in (_STROPHE_LINE, *[_STROPHE_IN_MARGIN] * in_margin):
            draft.text = label.sub(
                lambda found, draft=draft: draft.aside(Draft(found[0].strip(), Role.MARK)),
                draft.text,
            )
    _take_standard_pages(texts)
    _find_transcribers_notes(drafts)


def _take_standard_pages(texts: list[Draft]) -> None:
    """Marks such as [26d] that keep rising. After one, [e] stands for 26e."""
    pages = [(int(m[1]), m[2]) for draft in texts for m in _PAGE.finditer(draft.text) if m[1]]
    rising = sum(a < b <= (a[0] + 1, "f") for a, b in pairwise(pages))
    if rising < max(3, 0.8 * len(pages)) or sum(a[1] < "b" for a in pages) < 2:
        return
    page = ""

    def taken(draft: Draft, found: re.Match[str]) -> str:
        nonlocal page
        page = found[1] or page
        key = page + (found[2] or found[3])
        return draft.aside(Draft(found[0], Role.MARK, key=key)) if page else found[0]

    for draft in texts:
        draft.text = _PAGE.sub(lambda found, draft=draft: taken(draft, found), draft.text)


def _find_transcribers_notes(drafts: list[Draft]) -> None:
    for at, draft in enumerate(drafts):
        if draft.role not in (Role.TEXT, Role.HEADING):
            continue
        lines = draft.text.strip().split("\n")
        at_an_end = min(at, len(drafts) - at) < 60 + len(drafts) // 10
        words = plain_words(draft.text[:60])[:4]
        taken = []
        if at_an_end and len(lines) > 1 and all(map(_TABLE_LINE.match, lines)):
            taken = [draft, *filter(is_title, drafts[max(at - 1, 0) : at])]
        elif at_an_end and _CREDIT.match(draft.text):
            taken = [draft]
        elif _TRANSCRIBERS.intersection(words) and re.search(
            "(?i)not[aei]|anmerk", draft.text[:60]
        ):
            taken = [draft, *(_under(drafts, at) if len(draft.plain) < 60 else ())]
        for one in taken:
            one.set_outside(Role.FRONT if at < len(drafts) / 2 else Role.BACK)
            one.boilerplate = True


def _under(drafts: list[Draft], heading: int) -> list[Draft]:
    """The paragraphs as far as the next title or wider space, or else the first alone."""
    following = drafts[heading + 1 : heading + 2 + _MOST_NOTE_PARAGRAPHS]
    for count, draft in enumerate(following[1:], 1):
        if draft.boilerplate or is_title(draft) or draft.gap > max(following[0].gap, 1):
            return following[:count]
    return following if heading > len(drafts) / 2 else following[:1]


def with_run_in_sections(drafts: list[Draft]) -> list[Draft]:
    """Numbers that open paragraphs, count up and run through most of the work are its sections."""
    runs = [run for run in _runs(drafts) if len(run) > 1]
    covered = sum(_size(drafts[min(run) : max(run) + 1]) for run in runs)
    if sum(map(len, runs)) < 4 or covered < 0.5 * _size(drafts):
        return drafts
    numbers = {at: found for run in runs for at, found in run.items()}
    level = 1 + max((draft.level for draft in drafts if draft.divides), default=0)
    result = []
    # A first section often goes without its number.
    opening = True
    following = iter(sorted(numbers))
    upcoming = next(following, None)
    for at, draft in enumerate(drafts):
        if at in numbers:
            number, end = numbers[at]
            result.append(Draft(draft.text[:end], Role.HEADING, str(number), level))
            draft.text, draft.lead = draft.text[end:], end
            opening, upcoming = False, next(following, None)
        elif draft.divides:
            opening = True
        elif opening and draft.role is Role.TEXT and not is_title(draft):
            if upcoming is not None and numbers[upcoming][0] == 2:
                result.append(Draft("1", Role.HEADING, "1", level))
            opening = False
        result.append(draft)
    return result


def _runs(drafts: list[Draft]) -> list[dict[int, tuple[int, int]]]:
    """For each stretch that counts up: its paragraphs' numbers, and where their text starts."""
    runs: list[dict[int, tuple[int, int]]] = [{}]
    last, openings = 0, set()
    for at, draft in enumerate(drafts):
        found = _RUN_IN.match(draft.text) if draft.role is Role.TEXT else None
        if found is None or is_date(draft.text.strip().partition("\n")[0]):
            last = 0 if draft.divides else last
            continue
        number = number_of((found[1] or found[2] or found[3]).lower()) or 0
        if not last or not -1 < number - last < 4:
            runs.append({})
        runs[-1][at], last = (number, found.end()), number
        openings.add(re.split(r"[.:(\n]", draft.text[found.end() :], maxsplit=1)[0])
    # “1. Hexe.” and “2. Hexe.” are speakers.
    return runs if len(openings) > 0.5 * sum(map(len, runs)) else []


def _size(drafts: list[Draft]) -> int:
    return sum(len(draft.text) for draft in drafts if draft.role is Role.TEXT)
