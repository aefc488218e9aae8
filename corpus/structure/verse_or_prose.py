"""Telling the lines of verse from prose that was wrapped, and from numbers in the margin."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise
from statistics import mean

import regex

from ..languages.punctuation import SENTENCE_STOP, is_small
from ..model import Role
from .drafts import PLACEHOLDER, Draft
from .margin_numbers import Line, Numeral, margin_numbers

_INITIAL = regex.compile(r"[^\p{L}]*(\p{L})")
_UNSPACED = regex.compile(r"[\p{Han}\p{Hiragana}\p{Katakana}\u3000-\u303f\uff00-\uffef]")
_SENTENCE_END = regex.compile(rf"{SENTENCE_STOP}\W*$", regex.V1)
_INNER_STOP = regex.compile(rf"{SENTENCE_STOP}\W*\w", regex.V1)
_WIDEST_PAGE = 140
_NARROWEST_PAGE = 45
_NARROWEST_COLUMN = 18
_WIDEST_VERSE = 70

_HYPHENS = "-\u2010\u2011\u058a\u1400\u1806\u2e17\u2e40\ufe63\uff0d"
# What scanning and the transcribers of black letter put for a hyphen at a line's end.
_STAND_INS = "¬="
_SOFT_HYPHEN, _MAQAF = "\u00ad", "\u05be"
_LETTERS = r"\p{L}[\p{L}\p{M}]*"
_SPELLING = regex.compile(rf"{_LETTERS}(?:-{_LETTERS})?")
_DIVIDED = regex.compile(rf"(?r)({_LETTERS})[{_HYPHENS}{_STAND_INS}{_SOFT_HYPHEN}]$")
_REST_OF_WORD = regex.compile(rf"(?:{_LETTERS})?")
_LAST_ASIDES = re.compile(rf"(?:\s*{PLACEHOLDER.pattern})+$")
_FIRST_ASIDES = re.compile(rf"(?:{PLACEHOLDER.pattern}\s*)+")
# Before these a hyphen stands for half a compound: Ein- und Ausgang.
_CONJUNCTIONS = frozenset({"und", "oder", "sowie", "och", "eller"})


def take_line_numbers(drafts: list[Draft]) -> None:
    """Set aside the numbers in the margin, each as a mark with its number for a key."""
    texts = {draft: draft.text.split("\n") for draft in drafts if draft.role is Role.TEXT}
    places = [
        (draft, at) for draft, lines in texts.items() for at, one in enumerate(lines) if one.strip()
    ]
    found = margin_numbers([Line(texts[draft][at], opens=at == 0) for draft, at in places])
    # From the right, so that a line's other number stays where it was found.
    for numeral in sorted(found, key=lambda numeral: (numeral.line, -numeral.start)):
        draft, at = places[numeral.line]
        mark = Draft(numeral.label, Role.MARK, key=str(numeral.value) if found[numeral] else "")
        texts[draft][at] = _without(numeral, texts[draft][at], draft.aside(mark))
    for draft, lines in texts.items():
        draft.text = "\n".join(lines)


def _without(numeral: Numeral, line: str, placeholder: str) -> str:
    """A line that stood clear of its number keeps the indent that it shares with the others."""
    indent = " " * numeral.end if numeral.left and numeral.set_off else ""
    return line[: numeral.start] + indent + placeholder + line[numeral.end :]


def find_lineation(drafts: list[Draft]) -> list[Draft]:
    """Rejoin wrapped prose. Verse keeps its lines."""
    pairs = {draft: _line_pairs(draft) for draft in drafts if draft.wrapped}
    body = [pair for draft in pairs if draft.role is Role.TEXT for pair in pairs[draft]]
    every = [pair for draft in pairs if draft.role is not Role.BACK for pair in pairs[draft]]
    running_on = [(line, after) for line, after in every if not starts_large(after)]
    width = _page_width(running_on) or _column_width(running_on, every)
    if not width:
        return drafts
    in_stanzas = _is_in_stanzas([own for draft, own in pairs.items() if draft.role is Role.TEXT])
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
        if not own or verse or ragged or (in_stanzas and draft.role is Role.TEXT):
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
    if line.isascii():
        return len(line)
    return len(unicodedata.normalize("NFC", line)) + len(_UNSPACED.findall(line))


def _with_next_word(line: str, after: str) -> int:
    return _columns(line) + (2 if _UNSPACED.match(after) else _columns(after.split()[0]) + 1)


def _is_full(line: str, after: str, width: int) -> bool:
    """Whether the next word would hardly have fitted."""
    return _with_next_word(line, after) > 0.88 * width


def _page_width(running_on: list[tuple[str, str]]) -> int:
    """The width at which the file's prose is wrapped, or 0 if none is."""
    lengths = sorted(_columns(line) for line, _ in running_on)
    width = lengths[int(0.8 * len(lengths))] if lengths else 0
    full = sum(_is_full(line, after, width) for line, after in running_on)
    wrapped = _NARROWEST_PAGE <= width <= _WIDEST_PAGE and full >= 0.8 * len(running_on)
    return width if wrapped and not _is_metre(running_on, lengths) else 0


def _is_metre(running_on: list[tuple[str, str]], lengths: list[int]) -> bool:
    """Verse without capitals has even lines too, but they leave room and end with the sense."""
    widest = lengths[int(0.97 * len(lengths))]
    filled = sum(_with_next_word(*pair) > widest for pair in running_on)
    pauses = sum(_ends_in_a_pause(line) for line, _ in running_on)
    return filled < 0.75 * len(lengths) and pauses > 0.27 * len(lengths) > 3


def _is_in_stanzas(paragraphs: list[list[tuple[str, str]]]) -> bool:
    """A short poem has too few lines for `_is_metre`. But no stanza ends short, as prose does."""
    stanzas = [[line for line, _ in own] + [own[-1][1]] for own in paragraphs if own]
    pairs = [pair for own in paragraphs for pair in own]
    if len(pairs) < 3 or any(len(one[-1]) < 0.65 * mean(map(len, one[:-1])) for one in stanzas):
        return False
    widest = max(_columns(line) for stanza in stanzas for line in stanza)
    filled = sum(_with_next_word(*pair) > widest for pair in pairs) / len(pairs)
    pauses = sum(_ends_in_a_pause(line) for line, _ in pairs) / len(pairs)
    if widest > _WIDEST_VERSE or any(_DIVIDED.search(line) for line, _ in pairs):
        return False
    return (filled < 0.75 and len(stanzas) > 2) or (filled < 0.9 and pauses > 0.5)


def _ends_in_a_pause(line: str) -> bool:
    return not line[-1].isalnum() and not _DIVIDED.search(line)


def _column_width(running_on: list[tuple[str, str]], every: list[tuple[str, str]]) -> int:
    """The width of a narrow column of prose, or 0. Verse is as narrow, so more must speak for it.

    Its lines ignore the sense, and either words are divided or no line has room for the next word.
    """
    lengths = sorted(_columns(line) for line, _ in running_on)
    width = lengths[int(0.95 * len(lengths))] if lengths else 0
    if len(running_on) < max(3, 0.6 * len(every)) or width < _NARROWEST_COLUMN:
        return 0
    lines = [line for line, _ in every]
    pauses = sum(map(_ends_in_a_pause, lines))
    inner_stops = sum(bool(_INNER_STOP.search(line)) for line in lines)
    last_stops = sum(bool(_SENTENCE_END.search(line)) for line in lines)
    if width > _WIDEST_PAGE or pauses > 0.4 * len(lines) or inner_stops < max(last_stops, 1):
        return 0
    full = sum(_is_full(*pair, width) for pair in running_on) / len(running_on)
    filled = sum(_with_next_word(*pair) > width for pair in running_on) / len(running_on)
    divided = sum(bool(_DIVIDED.search(line)) for line, _ in running_on) / len(running_on)
    return width if (divided > 0.03 and full >= 0.8) or (filled >= 0.9 and len(lines) > 4) else 0


def _rejoined(draft: Draft, width: int, spellings: Counter[str]) -> list[Draft]:
    """One paragraph, or several where a short line ends a sentence and no blank line follows."""
    lines = [line for line in draft.text.split("\n") if line.strip()]
    paragraphs, indent = [[lines[0].strip()]], " " * draft.indent
    for before, line in pairwise(lines):
        short = not _is_full(
            before, line.strip(), width - min(8, width // 5)
        ) and not PLACEHOLDER.search(before)
        ends = short and _SENTENCE_END.search(before) and not (draft.lead and before is lines[0])
        if draft.role is Role.TEXT and ends and not is_small(line.strip()[0]):
            paragraphs.append([])
        paragraphs[-1].append(line.strip())
    draft.text, *rest = (indent + joined_lines(lines, spellings) for lines in paragraphs)
    return [draft, *map(draft.part, rest)]


def spellings_in(texts: Iterable[str]) -> Counter[str]:
    """Under a bare hyphen stands the number of words that have one; under two, of such dashes."""
    text = _spelling(" ".join(texts))
    counts = Counter(_SPELLING.findall(text))
    counts["-"] = sum("-" in word for word in counts)
    counts["--"] = text.count("--")
    return counts


def _spelling(text: str) -> str:
    return re.sub(f"[{_HYPHENS}]", "-", unicodedata.normalize("NFC", text).lower())


def joined_lines(lines: list[str], spellings: Counter[str]) -> str:
    """A hyphen at a line's end goes, unless the text's other spellings show that it belongs."""
    lines = [line for line in lines if line]
    for at in range(len(lines) - 1):
        line, after = _with_asides_past_the_word(lines[at], lines[at + 1])
        lines[at : at + 2] = _ending(line, after, spellings), after
    return "".join(lines)


def _with_asides_past_the_word(line: str, after: str) -> tuple[str, str]:
    """A margin number may stand between the halves of a word."""
    last, first = _LAST_ASIDES.search(line), _FIRST_ASIDES.match(after)
    if not last and not first:
        return line, after
    head, tail = line[: last.start()] if last else line, after[first.end() if first else 0 :]
    if not tail or not _DIVIDED.search(head):
        return line, after
    word, space, rest = tail.partition(" ")
    asides = "".join(match[0].strip() for match in (last, first) if match)
    return head, word + asides + space + rest


def _ending(text: str, line: str, spellings: Counter[str]) -> str:
    """A line as it stands before the next one."""
    if text.endswith(_SOFT_HYPHEN):
        return text[:-1]
    if text.endswith(_MAQAF) or (_UNSPACED.match(text[-1]) and _UNSPACED.match(line)):
        return text
    divided = _DIVIDED.search(text)
    if divided is None:
        return f"{text} "
    # Portuguese and Polish repeat a compound's hyphen on the next line.
    if line[0] in _HYPHENS and line[1:2].islower() and not spellings["--"]:
        return text[:-1]
    rest = _REST_OF_WORD.match(line)
    first, second = divided[1], rest[0] if rest else ""
    head, tail = _spelling(first), _spelling(second)
    hyphenated = text[:-1] + "-" if text[-1] in _STAND_INS else text
    if not second:
        return f"{text} " if text[-1] in _STAND_INS else text
    if tail in _CONJUNCTIONS and not spellings[head + tail]:
        return f"{hyphenated} "
    whole_words = spellings["-"] and spellings[head] > 1 and spellings[tail] > 1
    compound = spellings[f"{head}-{tail}"] or (whole_words and not spellings[head + tail])
    in_capitals = len(first) > 1 and (first + second).isupper()
    return hyphenated if compound or (second[0].isupper() and not in_capitals) else text[:-1]
