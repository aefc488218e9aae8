"""Splitting text into words, and folding a word to its key. Aligner and measures share this."""

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache

import regex

_INVISIBLE = "\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff"
# A zero-width space separates words; the other invisible characters may stand inside one.
_INSIDE = _INVISIBLE.replace("\u200b", "\u200c")
_APOSTROPHES = "'’ʼ‘`´᾽᾿′"
_UNSPACED = r"\p{Han}\p{Hiragana}\p{Katakana}ー\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}"
_LETTER = rf"[[\p{{L}}\p{{N}}]--[ʼ{_UNSPACED}]]"
_RUN = rf"{_LETTER}(?:[{_INSIDE}]*(?:{_LETTER}|\p{{M}}))*"
_JOINER = rf"(?:[{_APOSTROPHES}]|(?<=\p{{Hebrew}})[\"״׳](?=\p{{Hebrew}}))"
_SPACED_WORD = rf"{_RUN}(?:{_JOINER}{_RUN})*"
_UNSPACED_LETTER = rf"[[\p{{L}}\p{{N}}]&&[{_UNSPACED}]]"
_USER_SPACED_WORD = rf"(?:{_UNSPACED_LETTER}\p{{M}}*)+"
# Without spaces: a run of one kana, a Thai or Lao character cluster, or a single character.
_UNSPACED_WORD = (
    r"\p{Hiragana}[\p{Hiragana}\p{M}ー]*|\p{Katakana}[\p{Katakana}\p{M}ー]*"
    rf"|[เ-ไເ-ໄ]?{_UNSPACED_LETTER}[\p{{M}}ะาำๅະາຳ]*"
)
# In these languages an apostrophe ends a word: l'homme is two.
_ELIDING_LANGUAGES = frozenset({"fr", "it", "ca", "oc"})

_UNSPACED_PAIR = regex.compile(rf"{_UNSPACED_LETTER}\p{{M}}*( ?)(?={_UNSPACED_LETTER})", regex.V1)
_DROPPED = regex.compile(rf"[{_INVISIBLE}\u0591-\u05af\u05bd\u0640]")
_APOSTROPHE = regex.compile(rf"[{_APOSTROPHES}]")
_GREEK_ELISION = regex.compile(r"(?<=[βγδζθκλμνξπρσςτφχψ])\u0313$")
_GREEK_GRAVE = regex.compile(r"(?<=\p{Greek}\p{M}*)\u0300")
# Indic and Thai vowel signs are letters in all but name, so only these marks count as accents.
_ACCENT = regex.compile(r"[\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0670]")


@dataclass(frozen=True)
class Splitter:
    """The word rule for one version."""

    pattern: regex.Pattern[str]

    def words(self, text: str) -> list[str]:
        return self.pattern.findall(text)

    def pieces(self, text: str) -> list[str]:
        """Gap, word, gap, …, gap. Joined, they are the text."""
        return self.pattern.split(text)

    def located(self, text: str) -> Iterator[tuple[int, int, str]]:
        for match in self.pattern.finditer(text):
            yield match.start(), match.end(), match[0]


def splitter_for(language: str, sample: str = "") -> Splitter:
    """`sample` shows whether someone has put spaces into Chinese, Japanese or Thai."""
    gaps = _UNSPACED_PAIR.findall(sample)
    user_spaced = bool(gaps) and gaps.count(" ") > 0.15 * len(gaps)
    return _splitter(language in _ELIDING_LANGUAGES, user_spaced)


@cache
def _splitter(eliding: bool, user_spaced: bool) -> Splitter:
    spaced = _RUN if eliding else _SPACED_WORD
    unspaced = _USER_SPACED_WORD if user_spaced else _UNSPACED_WORD
    return Splitter(regex.compile(f"({spaced}|{unspaced})", regex.V1))


@lru_cache(maxsize=1 << 16)
def fold(word: str, accents: bool = True) -> str:
    """The key of a word: one case, one apostrophe, no ligatures or invisible characters.

    Hebrew cantillation and the Greek grave depend on a word's place in the sentence, so they
    are always folded. With `accents` off, all accents and vowel points go too.
    """
    if word.isascii():
        return word.lower().replace("`", "'")
    key = _APOSTROPHE.sub("'", _DROPPED.sub("", word))
    key = unicodedata.normalize("NFKD", key).lower().replace("ς", "σ")
    key = _GREEK_GRAVE.sub("\u0301", _GREEK_ELISION.sub("", key))
    key = key.replace("ß", "ss").replace("æ", "ae").replace("œ", "oe").replace("i\u0307", "i")
    if not accents:
        key = _ACCENT.sub("", key)
    return unicodedata.normalize("NFC", key)


def visible(word: str) -> str:
    """A word as it is shown in lists: composed, without invisible characters or cantillation."""
    word = word.replace("`", "’")
    return word if word.isascii() else unicodedata.normalize("NFC", _DROPPED.sub("", word))


def runs_right_to_left(text: str) -> bool:
    directions = [unicodedata.bidirectional(character) for character in text]
    return directions.count("R") + directions.count("AL") > directions.count("L")
