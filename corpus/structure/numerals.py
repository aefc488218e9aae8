"""Reading a heading's kind and number: `BOOK IX`, `Zweite Szene`, `第三章`."""

import re
from functools import lru_cache
from typing import NamedTuple

from ..languages import heading_words
from .drafts import listed, plain_words

RANKS = {word: rank for rank, words in heading_words.DIVISIONS.items() for word in listed(words)}
ABRIDGED_RANKS = {
    word: rank for rank, words in heading_words.ABRIDGED_DIVISIONS.items() for word in listed(words)
}
BARE = ""
_ARTICLES = listed(heading_words.ARTICLES)
_JOINERS = listed(heading_words.NUMBER_JOINERS)
_LAST_STEMS = tuple(listed(heading_words.LAST_STEMS))
_STEMS = sorted(
    (
        (stem, number)
        for stems in heading_words.NUMBER_STEMS
        for number, stem in enumerate(stems.split(), 1)
    ),
    key=lambda entry: -len(entry[0]),
)
_ROMAN = re.compile(r"(?=.)c{0,3}(xc|xl|l?x{0,3})(ix|iv|v?i{0,4})")
_ROMAN_VALUES = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100}
_UNITS = {unit: at for at, unit in enumerate(heading_words.GERMAN_UNITS.split(), 1)}
_GERMAN_TENS = {"zwanzig": 20, "dreissig": 30, "vierzig": 40, "funfzig": 50}
_COMPOUND = re.compile(f"({'|'.join(_UNITS)})und({'|'.join(_GERMAN_TENS)})")
_TWO_NUMBERS = re.compile(r"\W*\w+\.?\s+(?:\d+|[IVXLC]+)\.(\d{1,3}|[IVXLC]+)\b(?!['’])")
_HAN_HEADING = re.compile(r"第\s*([\d一二三四五六七八九十百零〇]+)\s*([卷部幕章回場场節节])")
_HAN_RANKS = {"卷": 2, "部": 2, "幕": 3}
_LONGEST_HEADING = 160
_LONGEST_NAMED_HEADING = 80


class Numbered(NamedTuple):
    word: str
    rank: int
    number: int
    work: str = ""  # the name that stands before it, as in “Name: Canto I”
    second: int = 0  # the second of two numbers, as in “Chapter 2.IV”
    within: int = 0  # the number of a larger part that has no heading of its own


@lru_cache(maxsize=1 << 14)
def number_of(word: str) -> int | None:
    if word.isdecimal():
        return int(word) if len(word) < 4 else None
    if _ROMAN.fullmatch(word):
        values = [_ROMAN_VALUES[letter] for letter in word]
        pairs = zip(values, [*values[1:], 0], strict=True)
        return sum(-value if value < after else value for value, after in pairs)
    stems = (
        number
        for spelling in _spellings(word)
        for stem, number in _STEMS
        if spelling.startswith(stem) and len(word) <= len(stem) + 5
    )
    return next(stems, None)


def _spellings(word: str) -> tuple[str, ...]:
    """Latin capitals have V for U."""
    return word, re.sub("v(?![aeiouv])|(?<=q)v|(?<=^d)v", "u", word)


def read_heading(text: str, ranks: dict[str, int]) -> Numbered | None:
    """`ranks` holds the words that name a division. A number alone has the word BARE."""
    if len(text) > _LONGEST_HEADING:
        return None
    if han := _HAN_HEADING.match(text):
        return Numbered(han[2], _HAN_RANKS.get(han[2], 4), _han_number(han[1]))
    words = plain_words(text)
    if len(words) == 1 and re.fullmatch(r"[\W_]*(\d+|[IVXLC]+)[\W_]*", text):
        number = number_of(words[0])
        return None if number is None else Numbered(BARE, 5, number)
    if re.match(r"\W*\w+\s*:", text):
        return None
    words = [word for at, word in enumerate(words) if at > 1 or word not in _ARTICLES]
    if words and words[0] in ranks:
        (number, used), word = _leading_number(words[1:]), words[0]
    else:
        number, used = _leading_number(words)
        word = "".join(words[used : used + 1])
    if number is None or word not in ranks or not _is_titled(text, words, used + 1):
        return None
    two = _TWO_NUMBERS.match(text)
    return Numbered(word, ranks[word], number, second=(two and number_of(two[1].lower())) or 0)


def read_last_heading(text: str, ranks: dict[str, int]) -> Numbered | None:
    """`SCÈNE DERNIÈRE`, `Letzter Auftritt`. Its number is 0, as only its place can tell it."""
    if len(text) > _LONGEST_HEADING:
        return None
    opening = re.split(r"[.:—–\n]|--", text.strip(), maxsplit=1)[0]
    words = [word for word in plain_words(opening) if word not in _ARTICLES]
    for word, other in (words, words[::-1]) if len(words) == 2 else ():
        if word in ranks and _spellings(other)[1].startswith(_LAST_STEMS):
            return Numbered(word, ranks[word], 0)
    return None


def read_named_heading(text: str, ranks: dict[str, int]) -> Numbered | None:
    """One that follows the name of its work, or of a part of that."""
    if len(text) > _LONGEST_NAMED_HEADING:
        return None
    for found in re.finditer(r"\s*[:.,·•|—–-]*\s+|[:.·•—–]|--", text):
        name, rest = text[: found.start()], text[found.end() :]
        if name[:1].isalpha() and len(rest.split()) <= 4:
            heading = read_heading(rest, ranks)
            if heading and heading.word and not read_heading(name, ranks):
                return heading._replace(work=name)
    return None


def _leading_number(words: list[str]) -> tuple[int | None, int]:
    """The number that the words start with, and how many of them it takes."""
    if not words:
        return None, 0
    for stem, tens in heading_words.TENS.items():
        if words[0].startswith(stem):
            units, used = _units_after(words[0][len(stem) :], words[1:])
            return tens + units, used
    if compound := _COMPOUND.match(words[0]):
        return _UNITS[compound[1]] + _GERMAN_TENS[compound[2]], 1
    if len(words) > 1 and (unit := _unit(words[1])) and len(words[1]) > 3:
        tens = number_of(words[0]) if words[0].isalpha() and len(words[0]) > 4 else None
        if tens and tens % 10 == 0:
            return tens + unit, 2
    # Latin puts the units first: tertius decimus.
    if len(words) > 1 and words[1].startswith("decim") and (unit := _unit(words[0])):
        return 10 + unit, 2
    return number_of(words[0]), 1


def _unit(word: str) -> int:
    number = number_of(word) if len(word) > 2 and not _ROMAN.fullmatch(word) else None
    return number if number and number < 10 else 0


def _units_after(ending: str, following: list[str]) -> tuple[int, int]:
    """The units that go with a word for tens, and how many words the whole number takes."""
    if fused := _unit(ending[1:]) or _unit(ending):
        return fused, 1
    joiners = int(bool(_JOINERS.intersection(following[:1])))
    # “Dixième” is a whole number, and what follows it is a title.
    units = 0 if ending.startswith("iem") else _unit("".join(following[joiners : joiners + 1]))
    return units, 2 + joiners if units else 1


def _is_titled(text: str, words: list[str], used: int) -> bool:
    """Whether what follows the number is a title, and not the rest of a sentence."""
    if len(words) <= used or text.isupper() or text.istitle():
        return not text.endswith(",")
    opening = re.match(r"[^.:—–-]*", text)
    return opening is not None and len(plain_words(opening[0])) <= used + 1 and opening[0] != text


def _han_number(text: str) -> int:
    if text.isdecimal():
        return int(text)
    total = digits = 0
    for sign in text:
        if sign in "十百":
            total, digits = total + (digits or 1) * (10 if sign == "十" else 100), 0
        else:
            digits = 10 * digits + "一二三四五六七八九".find(sign) + 1
    return total + digits
