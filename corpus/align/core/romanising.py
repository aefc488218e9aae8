"""Words reduced so that relatives meet, within a language and across scripts."""

import re
from functools import lru_cache

import regex
from anyascii import anyascii

from ...languages.words import fold

_TERM_LETTERS = 5
_IDEOGRAPHIC = regex.compile(r"[\p{Han}\p{Hiragana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}]")
_SAME_SOUND = str.maketrans({"y": "i", "j": "i", "c": "k", "q": "k", "v": "u", "w": "u", "z": "s"})
_CONSONANT_CLASSES = str.maketrans("bfdg", "pptk", "aeiouh")
_DOUBLED = re.compile(r"([a-z])\1+")


def is_ideographic(word: str) -> bool:
    return not word.isascii() and _IDEOGRAPHIC.match(word) is not None


@lru_cache(maxsize=1 << 17)
def romanised(word: str) -> str:
    """A word in Latin letters, without the differences that old and foreign spelling make."""
    letters = anyascii(fold(word, accents=False)).lower().replace("'", "")
    letters = letters.replace("ph", "f").replace("th", "t").translate(_SAME_SOUND)
    return _DOUBLED.sub(r"\1", letters.replace("kh", "k")) or word


def term_of(word: str) -> str:
    """The start of a word stands in for its stem, in any language."""
    if is_ideographic(word):
        return word
    spelling = romanised(word)
    return spelling if spelling.isdigit() else spelling[:_TERM_LETTERS]


def skeleton(spelling: str) -> str:
    """The consonants of a romanised word, with those that sound alike made one."""
    return _DOUBLED.sub(r"\1", spelling.replace("x", "ks").translate(_CONSONANT_CLASSES))
