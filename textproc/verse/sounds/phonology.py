"""What the rules of each language give: the ending of a line, and the syllables of a word."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import NamedTuple

import regex

_WORD = regex.compile(r"'?\p{L}[\p{L}\p{M}']*")
_APOSTROPHES = str.maketrans("’‘ʼ`´", "'''''")


class Ending(NamedTuple):
    """The ways in which a line's last word may sound. Two lines are alike if they share one."""

    word: str = ""
    full: tuple[str, ...] = ()  # from the last stressed vowel on
    near: tuple[str, ...] = ()  # the same, with sounds merged that poets let pass
    faint: tuple[str, ...] = ()  # its vowel alone, or its consonants alone


class Syllable(NamedTuple):
    stress: float  # the log odds that it carries a beat
    slur: float | None = None  # the log odds that it is not spoken, if it may be dropped


class Count(NamedTuple):
    """The syllables of a line, which a poet can often stretch or slur."""

    least: int
    usual: int
    most: int


class Phonology(NamedTuple):
    """A language that can be scanned has `syllables`. Another has `counting`, or neither."""

    ending: Callable[[str], Ending]
    syllables: Callable[[str], tuple[Syllable, ...]] | None = None
    counting: Callable[[Sequence[str]], Count] | None = None


class Rewriting:
    """Patterns and their replacements, which are applied in order."""

    def __init__(self, *rules: tuple[str, str]) -> None:
        self._rules = [(re.compile(pattern), sound) for pattern, sound in rules]

    def __call__(self, text: str) -> str:
        for pattern, sound in self._rules:
            text = pattern.sub(sound, text)
        return text


def spoken_words(line: str) -> list[str]:
    return _WORD.findall(unicodedata.normalize("NFC", line).lower().translate(_APOSTROPHES))


def unaccented(word: str) -> str:
    parts = unicodedata.normalize("NFD", word)
    return "".join(part for part in parts if not unicodedata.combining(part))


def distinct(*sounds: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(sounds))


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())
