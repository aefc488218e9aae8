"""Finding what stands among the text and is none: rules, strophe labels, numbers and credits."""

import re
from collections import defaultdict
from itertools import pairwise

from ..languages import heading_words
from ..model import Role
from .drafts import Draft, listed, plain_words
from .titled_headings import is_title
from .verse_or_prose import starts_large

_RULE = re.compile(r"\s*(?:(?:[*_=~#·•◆◇❦§—–-]\s*){3,}|⁂|\*\s*)")
_STROPHE_WORD = "|".join(heading_words.STROPHES.split())
_STROPHE = (
    rf"[(\[_]*(?:(?i:{_STROPHE_WORD})\b\.?(?: ?(?:\d+|[IVX]+|[α-ω]\W?)\b)?"
    r"|(?i:str|antistr|(?<=[(\[_])ant|ep)\.? ?\d+)[.:)\]_]*"
)
_STROPHE_LINE = re.compile(rf"(?m)^[ ]*{_STROPHE}[ ]*(?:\n|\Z)|(?<=\S)[ ]{{3,}}{_STROPHE}$")
_STROPHE_IN_MARGIN = re.compile(r"(?m)(?<=\S)[ ]{3,}\[?[IVX]+\.?(?: ?\d\.?)?$")
_PAGE = re.compile(r"[\[({](\d{1,4})([a-f])[\])}]|\[([b-f])\]")
_LINE_RANGE = re.compile(r"\[(?:(?:ll|vv)\. ?)?(\d{1,5}) ?[-–] ?(\d{1,5})\]")
_PRINTED_PAGE = re.compile(
    rf"(?i)[\[{{](?:{'|'.join(heading_words.PAGES.split())})(?:\.\s*|\s+)(?:\d{{1,4}}|[ivxlc]+)[\]}}]"
)
_LABEL_WORDS = re.compile(r"[^\W\d]+(?:\.? [^\W\d]+){0,2}[.:]?")
_SIGNATURE = ""
_TRANSCRIBERS = listed(heading_words.TRANSCRIBERS)
_CREDIT = re.compile(
    r"\W*(?:This )?(?:(?:e-?text|e-?book|file) (?:was )?(?:prepared|produced)|Produced by"
    r"|Transcribed (?:from|by)|Scanned (?:and|by))\b",
    re.IGNORECASE,
)
_TABLE_LINE = re.compile(r"\s*(?:\S{1,6}\s+=\s+\S|\+[-=+]{4,}|\|.*\|\s*$)")
_MOST_NOTE_PARAGRAPHS = 12
_FIRST_PAGE_LINES = 100


def find_labels(drafts: list[Draft]) -> None:
    texts = [draft for draft in drafts if draft.role is Role.TEXT]
    in_margin = sum(len(_STROPHE_IN_MARGIN.findall(draft.text)) for draft in texts) > 3
    for draft in texts:
        text = draft.text.strip()
        if _RULE.fullmatch(text) or re.fullmatch(_STROPHE, text) or _PRINTED_PAGE.fullmatch(text):
            draft.role = Role.MARK
            continue
        for label in (_PRINTED_PAGE, _STROPHE_LINE, *[_STROPHE_IN_MARGIN] * in_margin):
            draft.text = label.sub(
                lambda found, draft=draft: draft.aside(Draft(found[0].strip(), Role.MARK)),
                draft.text,
            )
    _take_standard_pages(texts)
    _take_line_ranges(texts)
    _find_transcribers_notes(drafts)


def _take_line_ranges(texts: list[Draft]) -> None:
    """Marks such as [20-53] and [54-85], which tell the original's lines on each page."""
    ranges = [(int(m[1]), int(m[2])) for draft in texts for m in _LINE_RANGE.finditer(draft.text)]
    joined = sum(0 <= after[0] - before[1] <= 1 for before, after in pairwise(ranges))
    # Reigns follow each other too, but lines are counted from 1.
    if joined < max(3, 0.7 * len(ranges)) or min(ranges)[0] > _FIRST_PAGE_LINES:
        return
    for draft in texts:
        draft.text = _LINE_RANGE.sub(
            lambda found, draft=draft: draft.aside(Draft(found[0], Role.MARK)), draft.text
        )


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


def find_recurring_labels(drafts: list[Draft]) -> None:
    """A word or two in capitals, in most sections: “MORAL”, or the name under each poem."""
    if any(draft.role is Role.SPEAKER for draft in drafts):
        return
    sections: list[list[Draft]] = [[]]
    for draft in drafts:
        if draft.divides:
            sections.append([])
        elif draft.role is Role.TEXT:
            sections[-1].append(draft)
    sections = [section for section in sections if len(section) > 1]
    kinds: dict[str, list[Draft]] = defaultdict(list)
    for section in sections:
        for text, draft in {one.plain: one for one in section[:-1] if _is_label(one)}.items():
            kinds[text].append(draft)
        if _is_label(section[-1]) and _is_verse(section[-2]):
            kinds[_SIGNATURE].append(section[-1])
    for labels in kinds.values():
        for draft in labels if len(labels) >= max(3, len(sections) / 2) else ():
            draft.role = Role.MARK


def _is_label(draft: Draft) -> bool:
    text = draft.plain.strip("_*") if len(draft.text) < 100 else ""
    return text.isupper() and _LABEL_WORDS.fullmatch(text) is not None


def _is_verse(draft: Draft) -> bool:
    lines = draft.text.strip().split("\n")
    return len(lines) > 1 and all(map(starts_large, lines))
