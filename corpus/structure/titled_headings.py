"""Finding headings that have no number: titles, dates and places."""

import re
from collections import Counter
from collections.abc import Collection

from ..languages import heading_words
from ..model import Role
from .drafts import Draft, listed, plain_words

_MONTHS, _ENTRANCES = listed(heading_words.MONTHS), listed(heading_words.ENTRANCES)
_LONGEST_TITLE = 70
_LEAST_SERIES = 3
_FIGURES_DATE = re.compile(r"\d{1,4}([./-]) ?\d{1,2}\1 ?\d{2,4}|\d+\s*月\s*\d+\s*日")


def is_short(draft: Draft) -> bool:
    return draft.text.strip().count("\n") < 2


def is_title(draft: Draft) -> bool:
    """Whether a paragraph looks like a heading of any kind."""
    if draft.role is Role.HEADING:
        return True
    text = draft.plain if len(draft.text) < 4 * _LONGEST_TITLE else ""
    if not text or len(text) > _LONGEST_TITLE or not is_short(draft):
        return False
    words = text.split()
    capitalised = all(word[0].isupper() for word in words if len(word) > 3)
    unquoted = text[0].isalpha() and text[-1] not in ",;!?”’\"'»"
    return text.isupper() or (len(words) <= 5 and capitalised and unquoted)


def could_be_title(draft: Draft) -> bool:
    """Whether nothing in its own words forbids it. Its place must do the rest."""
    if draft.role is Role.HEADING or len(draft.text) > 4 * _LONGEST_TITLE:
        return draft.role is Role.HEADING
    text = draft.plain.strip("_*")
    letters = [letter for letter in text if letter.isalpha()]
    if not letters or len(text) > _LONGEST_TITLE or letters[0].islower() or text[0] in "([-—–":
        return is_date(text)
    one_line = "\n" not in draft.text.strip() or (text.isupper() and is_short(draft))
    if not one_line or text[-1] in ",;:" or plain_words(text)[0] in _ENTRANCES:
        return False
    return text.isupper() or len(text.split()) <= (6 if text[-1] in '!?”"»' else 10)


def is_date(text: str) -> bool:
    words = plain_words(text) if len(text) <= 50 else []
    if not 1 <= len(words) <= 7 or text[:1] in "“\"«„'‘" or text[-1] in "!?":
        return False
    numbers = [at for at, word in enumerate(words) if word[0].isdigit()]
    months = [at for at, word in enumerate(words) if word in _MONTHS or word.endswith("kuuta")]
    beside = any(abs(number - month) <= 2 for number in numbers for month in months)
    return beside or _FIGURES_DATE.search(text) is not None


def usual_gap(drafts: Collection[Draft]) -> int:
    gaps = Counter(draft.gap for draft in drafts if draft.role is Role.TEXT and not is_title(draft))
    return max(gaps, key=lambda gap: (gaps[gap], -gap), default=0)


def titles_apart(drafts: list[Draft], *, in_play: bool) -> list[Draft]:
    """Cut dates, and titles in capitals, from the text that stands directly under them."""
    heads = {}
    for draft in drafts:
        first, _, rest = draft.text.partition("\n")
        capitals = first.isupper() and not in_play and not rest.isupper()
        titled = capitals and len(first) < 50 and first.rstrip()[-1] not in ",;:"
        if draft.role is Role.TEXT and rest.strip() and (titled or is_date(first.strip())):
            heads[draft] = first, rest
    distinct = {first.strip() for first, _ in heads.values()}
    if len(distinct) < max(_LEAST_SERIES, 0.8 * len(heads)):
        return drafts
    return [part for one in drafts for part in (one.cut(*heads[one]) if one in heads else [one])]


def find_titles(drafts: list[Draft], taken: Collection[int], speakers: Collection[str]) -> set[int]:
    """The places of the paragraphs that the file sets off in one way, time after time."""
    free = {
        at: draft
        for at, draft in enumerate(drafts)
        if draft.role in (Role.TEXT, Role.HEADING) and at not in taken
    }
    marked = {at for at, draft in free.items() if draft.role is Role.HEADING and draft.level}
    candidates = {
        at: draft
        for at, draft in free.items()
        if could_be_title(draft) and not _names_speakers(draft, speakers)
    }
    dates = {at for at, draft in candidates.items() if is_date(draft.plain)}
    dates = dates if len(dates) >= _LEAST_SERIES else set()
    if len(marked) > 1:
        return marked | dates
    spaced = _set_off_by_space(candidates, usual_gap(free.values()))
    if dates and all(candidates[at].plain.isupper() for at in dates):
        # A shorter line in capitals may be a letter's signature.
        texts = {at: draft.plain for at, draft in candidates.items() if at > min(dates)}
        dates |= {at for at, text in texts.items() if text.isupper() and len(text.split()) > 3}
    if spaced or dates:
        return spaced | dates
    return _set_off_by_form(free, candidates, speakers)


def _names_speakers(draft: Draft, speakers: Collection[str]) -> bool:
    """As a speaker's label does, or the list of those who are on stage."""
    names = re.split(r"[.,:;]", draft.plain.replace("_", "").casefold())
    return bool(speakers) and all(name.strip() in speakers for name in names if name.strip())


def _form(draft: Draft) -> tuple[bool, bool]:
    return draft.plain.isupper(), draft.plain.endswith(".")


def _set_off_by_space(candidates: dict[int, Draft], usual: int) -> set[int]:
    """A lesser space counts too, before a line of the titles' own form."""
    first = min(candidates, default=-1)
    gaps = {at: draft.gap for at, draft in candidates.items() if draft.gap > usual}
    if len(gaps) + (first == 0) < _LEAST_SERIES:
        return set()
    widest = sorted(gaps.values(), reverse=True)
    gap = widest[min(max(_LEAST_SERIES - 1, int(0.3 * len(gaps))), len(gaps) - 1)]
    sure = {at for at in gaps if gaps[at] >= gap}
    form = Counter(_form(candidates[at]) for at in sure).most_common(1)[0][0]
    alike = {at for at in gaps if gaps[at] == gap - 1 and _form(candidates[at]) == form}
    return sure | alike | ({0} if first == 0 else set())


def _set_off_by_form(
    free: dict[int, Draft], candidates: dict[int, Draft], speakers: Collection[str]
) -> set[int]:
    """Lines in capitals, or lines with no stop among paragraphs that are longer."""
    names = {word for name in speakers for word in plain_words(name) if len(word) > 3}
    texts = {
        at: draft.plain
        for at, draft in candidates.items()
        if names.isdisjoint(plain_words(draft.plain))
    }
    counts = Counter(texts.values())
    capitals = {at for at, text in texts.items() if text.isupper() and counts[text] <= 4}
    bare = {at for at, text in texts.items() if text.strip("_*")[-1].isalnum()}
    sizes = sorted(len(draft.text) for at, draft in free.items() if at not in bare)
    stands_out = bool(sizes) and sizes[len(sizes) * 3 // 4] > 80 and not speakers
    series = capitals if len(capitals) >= len(bare) / 2 or not stands_out else bare
    distinct = len({texts[at] for at in series})
    regular = distinct >= max(_LEAST_SERIES, 0.7 * len(series)) and len(series) <= 0.55 * len(free)
    return series if regular else set()
