"""The key of a name's form, and how alike two forms are spelt in any two scripts."""

import re
from functools import lru_cache

from rapidfuzz.distance import Indel, Prefix

from ...corpus.align.core.romanising import is_ideographic, romanised
from ...corpus.languages.words import fold, runs_right_to_left

ALIKE = 0.66
_POSSESSIVE = re.compile("(?<=..)['’ʼ][sS]$")
_NO_LETTER, _VOWEL = re.compile("[^a-z]"), re.compile("[aeiou]")
_SAME_CONSONANT = str.maketrans("bfdg", "pptk")
# Sounds that Chinese and Japanese do not keep apart in foreign names.
_IN_SYLLABLES = str.maketrans("bdgrxoe", "ptklsui", "h")
_LEAST_STEM, _LONGEST_ENDING = 4, 3


def without_possessive(word: str) -> str:
    return _POSSESSIVE.sub("", word)


def name_key(form: str) -> str:
    return fold(without_possessive(form), accents=False)


@lru_cache(maxsize=1 << 14)
def _letters(key: str) -> tuple[str, bool]:
    """In Latin letters, and whether its script leaves out vowels."""
    letters = "" if is_ideographic(key) else _NO_LETTER.sub("", romanised(key))
    return letters.replace("ae", "e").replace("ai", "e"), runs_right_to_left(key)


def spelt_alike(one: str, other: str) -> float:
    """From 0 to 1, for two keys. Forms that differ only in a short ending are alike."""
    (ours, we_lack_vowels), (theirs, they_do) = _letters(one), _letters(other)
    if we_lack_vowels != they_do:
        ours, theirs = (_VOWEL.sub("", word).translate(_SAME_CONSONANT) for word in (ours, theirs))
    if min(len(ours), len(theirs)) < 2:
        return 0.0
    return max(Indel.normalized_similarity(ours, theirs), ALIKE * share_a_stem(ours, theirs))


def echoes(characters: str, key: str) -> float:
    """From 0 to 1, how far a run of characters sounds like a name in an alphabet."""
    sounds = [
        _NO_LETTER.sub("", word).replace("ng", "n").translate(_IN_SYLLABLES)
        for word in (romanised(characters), _letters(key)[0])
    ]
    return Indel.normalized_similarity(*sounds)


def begin_alike(one: str, other: str) -> bool:
    """Any two vowels count as alike. A script without vowels shows too little to tell."""
    (ours, we_lack_vowels), (theirs, they_do) = _letters(one), _letters(other)
    firsts = {_VOWEL.sub("a", word.removeprefix("h")[:1]) for word in (ours, theirs)}
    return we_lack_vowels == they_do and len(firsts) == 1


def share_a_stem(one: str, other: str) -> bool:
    least = max(_LEAST_STEM, len(one) - _LONGEST_ENDING, len(other) - _LONGEST_ENDING)
    return Prefix.similarity(one, other) >= least
