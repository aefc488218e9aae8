"""What a titled section is called."""

import re
from collections import Counter

from ..languages.words import fold
from ..model import Role
from .drafts import Draft

_WORD = re.compile(r"[^\W\d_]+")
_NUMERAL = re.compile(r"[IVX]+|[LC][IVXLC]+")
_SMALL_WORDS = 70


def name_sections(drafts: list[Draft]) -> None:
    """Titles lose their capitals and stops. One that recurs within a section is counted."""
    headings = [draft for draft in drafts if draft.divides and not draft.key.isdecimal()]
    if not headings:
        return
    texts = " ".join(draft.text for draft in drafts if draft.role is Role.TEXT)[:200_000]
    common = Counter(_WORD.findall(texts)).most_common(_SMALL_WORDS)
    small = {fold(word, accents=False) for word, _ in common if word.islower() and len(word) < 5}
    seen: dict[int, Counter[str]] = {}
    for draft in filter(lambda draft: draft.divides, drafts):
        seen = {level: names for level, names in seen.items() if level <= draft.level}
        if draft.key.isdecimal():
            continue
        name = _in_title_case((draft.key or draft.plain).strip('_*"“”«» ').rstrip(".,;:"), small)
        names = seen.setdefault(draft.level, Counter())
        names[name] += 1
        draft.key = name if names[name] == 1 else f"{name} ({names[name]})"


def _in_title_case(title: str, small: set[str]) -> str:
    def cased(word: re.Match[str]) -> str:
        before = title[: word.start()].rstrip()
        ending = before[-1:] in ("'", "’") and len(word[0]) == 1
        if _NUMERAL.fullmatch(word[0]):
            return word[0]
        opens = not before or before.endswith((":", "."))
        ordinal = before[-1:].isdigit() and title[word.start() - 1] != " "
        is_small = fold(word[0], accents=False) in small and not opens
        return word[0].lower() if ending or ordinal or is_small else word[0].title()

    return _WORD.sub(cased, title) if title.isupper() else title
