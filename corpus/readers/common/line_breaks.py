"""Words that a line break divides, in markup that otherwise keeps or ignores its breaks."""

from collections import Counter
from collections.abc import Callable
from itertools import pairwise

import regex

from ...structure.verse_or_prose import joined_lines

LONGEST_WRAPPED_LINE = 160
Spellings = Callable[[], Counter[str]]  # counted only if a word turns out to be divided

_HYPHEN = "[-\u00ad\u2010\u2011\u2e17¬]"
_DIVIDED = regex.compile(rf"\b([\p{{L}}\p{{M}}]++{_HYPHEN})[ \t]*\n\s*(\p{{Ll}}[\p{{L}}\p{{M}}]*)")
_HYPHEN_AT_BREAK = regex.compile(rf"{_HYPHEN}[ \t]*\n")
UNSPACED = r"[\p{Han}\p{Hiragana}\p{Katakana}\u3001-\u303f\uff00-\uffef]"
_BREAK_IN_UNSPACED = regex.compile(rf"(?<={UNSPACED})[ \t]*\n[ \t\n]*(?={UNSPACED})")


def closed_up(text: str, spellings: Spellings) -> str:
    """For text whose line breaks are mere spaces: none is left inside a word."""
    if "\n" not in text or text.isspace():
        return text
    return _BREAK_IN_UNSPACED.sub("", _whole_words(text, spellings))


def mend_divided_words(text: str, spellings: Spellings) -> str:
    """Lines that divide words and mostly run on were broken by the page, and are rejoined."""
    if not _HYPHEN_AT_BREAK.search(text) or not _DIVIDED.search(text):
        return text
    lines = text.split("\n")
    running_on = sum(after[:1].islower() for _, after in pairwise(lines))
    if 2 * running_on >= len(lines) - 1:
        return joined_lines(lines, spellings())
    return _whole_words(text, spellings)


def _whole_words(text: str, spellings: Spellings) -> str:
    if not _HYPHEN_AT_BREAK.search(text):
        return text
    return _DIVIDED.sub(lambda found: joined_lines([found[1], found[2]], spellings()), text)
