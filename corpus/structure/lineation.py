"""Telling the lines of verse from prose that was wrapped, and from numbers in the margin."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

import regex

from ..model import Role
from .drafts import PLACEHOLDER, Draft

_MARGINS = (
    re.compile(r"(?m)(?<=\S)(?:[ ]{2,}|\t)\s*?(\d{1,5})[ \t]*$"),
    re.compile(r"(?m)^[ \t]*(\d{1,5})(?:[ ]+|\t)(?=\S)"),
    re.compile(r"(?m)(?<=\S) [\[(]?(\d{1,5})[\])]?[ \t]*$"),
)
_INITIAL = regex.compile(r"[^\p{L}]*(\p{L})")
_UNSPACED = regex.compile(r"[\p{Han}\p{Hiragana}\p{Katakana}\u3000-\u303f\uff00-\uffef]")
_WIDEST_PAGE = 140
_NARROWEST_PAGE = 45


def take_line_numbers(drafts: list[Draft]) -> None:
    """Numbers at one edge that mostly rise in even steps."""
    texts = [draft for draft in drafts if draft.role is Role.TEXT]
    lines = sum(draft.text.count("\n") + 1 for draft in texts)
    for margin in _MARGINS:
        numbers = [int(found) for draft in texts for found in margin.findall(draft.text)]
        steps = Counter(after - before for before, after in pairwise(numbers))
        step = max((1, 4, 5, 10), key=lambda size: steps[size])
        if steps[step] < max(2, 0.6 * len(numbers)) or len(numbers) * step < 0.3 * lines:
            continue
        for draft in texts:
            draft.text = margin.sub(
                lambda match, draft=draft: draft.aside(Draft(match[1], Role.MARK, key=match[1])),
                draft.text,
            )
        return


def find_lineation(drafts: list[Draft]) -> list[Draft]:
    """Rejoin wrapped prose. Verse keeps its lines."""
    pairs = {draft: _line_pairs(draft) for draft in drafts if draft.wrapped}
    body = [pair for draft in pairs if draft.role is Role.TEXT for pair in pairs[draft]]
    every = [pair for draft in pairs if draft.role is not Role.BACK for pair in pairs[draft]]
    running_on = [(line, after) for line, after in every if not starts_large(after)]
    width = _page_width(running_on)
    if not width:
        return drafts
    mostly_verse = sum(starts_large(after) for _, after in body) > 0.7 * len(body)
    spellings = spellings_in(draft.text for draft in pairs)
    result = []
    for draft in drafts:
        own = pairs.get(draft, [])
        room = width - draft.indent
        full = sum(_is_full(line, after, room) for line, after in own)
        capitals = sum(starts_large(after) for _, after in own)
        verse = capitals > 0.85 * len(own) and (mostly_verse or len(own) > 2)
        ragged = full < (0.6 if capitals > 0.5 * len(own) else 0.4) * len(own)
        if not own or verse or ragged:
            result.append(draft)
        else:
            result += _rejoined(draft, width, spellings)
    return result


def _line_pairs(draft: Draft) -> list[tuple[str, str]]:
    text = "_" * draft.lead + PLACEHOLDER.sub(lambda match: _stand_in(draft, match), draft.text)
    lines = (line.strip() for line in text.split("\n"))
    return list(pairwise(filter(None, lines)))


def _stand_in(draft: Draft, placeholder: re.Match[str]) -> str:
    """A stage direction took room on its line, as a line number did not."""
    aside = draft.asides[int(placeholder[1])]
    return "_" * min(len(aside.text), 40) if aside.role is Role.STAGE else ""


def starts_large(line: str) -> bool:
    initial = _INITIAL.match(line)
    return initial is not None and initial[1].isupper()


def _columns(line: str) -> int:
    return len(line) if line.isascii() else len(line) + len(_UNSPACED.findall(line))


def _is_full(line: str, after: str, width: int) -> bool:
    """Whether the next word would hardly have fitted."""
    word = 2 if _UNSPACED.match(after) else len(after.split()[0]) + 1
    return _columns(line) + word > 0.88 * width


def _page_width(running_on: list[tuple[str, str]]) -> int:
    """The width at which the file's prose is wrapped, or 0 if none is."""
    lengths = sorted(_columns(line) for line, _ in running_on)
    width = lengths[int(0.8 * len(lengths))] if lengths else 0
    full = sum(_is_full(line, after, width) for line, after in running_on)
    wrapped = _NARROWEST_PAGE <= width <= _WIDEST_PAGE and full >= 0.8 * len(running_on)
    return width if wrapped else 0


def _rejoined(draft: Draft, width: int, spellings: Counter[str]) -> list[Draft]:
    """One paragraph, or several where a short line ends a sentence and no blank line follows."""
    lines = [line for line in draft.text.split("\n") if line.strip()]
    paragraphs, indent = [[lines[0].strip()]], " " * draft.indent
    for before, line in pairwise(lines):
        short = not _is_full(before, line.strip(), width - 8) and not PLACEHOLDER.search(before)
        ends = (
            short and re.search(r"[.!?。]\W*$", before) and not (draft.lead and before is lines[0])
        )
        if draft.role is Role.TEXT and ends and not line.strip()[0].islower():
            paragraphs.append([])
        paragraphs[-1].append(line.strip())
    draft.text, *rest = (indent + joined_lines(lines, spellings) for lines in paragraphs)
    return [draft, *map(draft.part, rest)]


def spellings_in(texts: Iterable[str]) -> Counter[str]:
    """Under a bare hyphen stands the number of words that have one."""
    counts = Counter(re.findall(r"[^\W\d_]+(?:-[^\W\d_]+)?", " ".join(texts).lower()))
    counts["-"] = sum("-" in word for word in counts)
    return counts


def joined_lines(lines: list[str], spellings: Counter[str]) -> str:
    """A hyphen at a line's end goes, unless the text's other spellings show that it belongs."""
    lines = [line for line in lines if line]
    return "".join([*(_ending(*pair, spellings) for pair in pairwise(lines)), *lines[-1:]])


def _ending(text: str, line: str, spellings: Counter[str]) -> str:
    if text.endswith("\u00ad") or (_UNSPACED.match(text[-1]) and _UNSPACED.match(line)):
        return text
    broken = re.search(r"([^\W\d_]+)-$", text[-40:]) if text.endswith("-") else None
    if broken is None:
        return f"{text} "
    rest = re.match(r"[^\W\d_]*", line)
    head, tail = broken[1].lower(), rest[0].lower() if rest else ""
    whole_words = spellings["-"] and spellings[head] > 1 and spellings[tail] > 1
    compound = spellings[f"{head}-{tail}"] or (whole_words and not spellings[head + tail])
    return text if compound or not line[0].islower() else text[:-1]
