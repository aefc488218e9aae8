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
_ELIDING_LANGUAGES = frozenset({"fr", "it", "ca", "oc", "fro", "frm", "co", "scn", "fur"})
# But these are one, as is a Catalan word with a raised dot between two l's.
_FUSED = (
    rf"(?i:(?:aujourd|prud|entr|grand)[{_APOSTROPHES}](?=\p{{L}})"
    rf"|presqu[{_APOSTROPHES}](?=(?:î|i\u0302?)les?\b)|quelqu[{_APOSTROPHES}](?=une?\b))"
)
_ELIDED_WORD = rf"{_FUSED}?{_RUN}(?:(?<=[lL])·(?=[lL]){_RUN})*"
# In these the small letter of I is ı.
_DOTLESS_LANGUAGES = frozenset({"tr", "az", "crh", "gag", "tt"})
# These have no alef maksura, so one in their texts is a yeh.
_PERSIAN_SCRIPT_LANGUAGES = frozenset({"fa", "ur", "ps", "pnb", "prs"})
# One letter or digit, as Persian, Urdu and Arabic keyboards have it. Yiddish has digraphs.
_SAME_LETTERS = str.maketrans(
    dict(
        zip("\u06cc\u06a9\u06c1\u06c3۰۱۲۳۴۵۶۷۸۹", "\u064a\u0643\u0647\u0629٠١٢٣٤٥٦٧٨٩", strict=True)
    )
    | {"\u05f0": "\u05d5\u05d5", "\u05f1": "\u05d5\u05d9", "\u05f2": "\u05d9\u05d9"}
)
# The same sign, composed in two ways: Persian heh with hamza, and Romanian ș and ț.
_SAME_SIGNS = (("\u06d5\u0654", "\u0647\u0654"), ("s\u0326", "s\u0327"), ("t\u0326", "t\u0327"))
# Letters that only dots or a small sign tell apart: dotless i, alef maksura, alef wasla.
_UNDOTTED = str.maketrans("ı\u0649\u0671", "i\u064a\u0627")

_UNSPACED_PAIR = regex.compile(rf"{_UNSPACED_LETTER}\p{{M}}*( ?)(?={_UNSPACED_LETTER})", regex.V1)
_DROPPED = regex.compile(rf"[{_INVISIBLE}\u0591-\u05af\u05bd\u0640]")
# In Persian and in Indic scripts, joiners and non-joiners are part of the spelling.
_UNSHOWN = regex.compile(
    rf"(?!(?<=[^\p{{Latin}}\p{{Greek}}\p{{Cyrillic}}])[\u200c\u200d]){_DROPPED.pattern}"
)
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
    spaced = _ELIDED_WORD if eliding else _SPACED_WORD
    unspaced = _USER_SPACED_WORD if user_spaced else _UNSPACED_WORD
    return Splitter(regex.compile(f"({spaced}|{unspaced})", regex.V1))


@lru_cache(maxsize=1 << 16)
def fold(word: str, accents: bool = True, language: str = "") -> str:
    """The key of a word: one case, one apostrophe, no ligatures or invisible characters.

    Hebrew cantillation and the Greek grave depend on a word's place in the sentence, so they
    are always folded. With `accents` off, all accents and vowel points go too, and the key is the
    same in every language.
    """
    if language:
        word = as_spelt_in(language, word)
    if word.isascii():
        return word.lower().replace("`", "'")
    key = _APOSTROPHE.sub("'", _DROPPED.sub("", word))
    key = unicodedata.normalize("NFKD", key).lower().replace("ς", "σ")
    key = _GREEK_GRAVE.sub("\u0301", _GREEK_ELISION.sub("", key))
    key = key.replace("ß", "ss").replace("æ", "ae").replace("œ", "oe").replace("i\u0307", "i")
    key = key.translate(_SAME_LETTERS)
    for sign, same in _SAME_SIGNS:
        key = key.replace(sign, same)
    if not accents:
        key = _ACCENT.sub("", key).translate(_UNDOTTED)
    return unicodedata.normalize("NFC", key)


def as_spelt_in(language: str, word: str) -> str:
    """A word without the letters that rules made for other languages would misread."""
    if language in _DOTLESS_LANGUAGES:
        return unicodedata.normalize("NFC", word).replace("I", "ı")
    if language in _PERSIAN_SCRIPT_LANGUAGES:
        return word.replace("\u0649", "\u06cc")
    return word


def fused_parts(word: str, language: str) -> list[str]:
    """The halves of a word such as aujourd’hui, by which project files name it."""
    if language not in _ELIDING_LANGUAGES:
        return [word]
    return regex.split(f"[{_APOSTROPHES}·]", word)


def visible(word: str) -> str:
    """A word as it is shown in lists: composed, without invisible characters or cantillation."""
    word = word.replace("`", "’")
    return word if word.isascii() else unicodedata.normalize("NFC", _UNSHOWN.sub("", word))


def runs_right_to_left(text: str) -> bool:
    directions = [unicodedata.bidirectional(character) for character in text]
    return directions.count("R") + directions.count("AL") > directions.count("L")
