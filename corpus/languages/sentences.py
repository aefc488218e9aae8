"""Where sentences begin. No quotation is tracked, so an unclosed one does no harm."""

import unicodedata
from functools import cache

import regex

from .abbreviations import BEFORE_A_NUMBER, also_words, titles
from .punctuation import SENTENCE_STOP, as_meant, is_small
from .spacy_lists import abbreviations
from .speech_tags import is_quotative, is_speech_tag

# These stand inside numbers and abbreviations too, so they end a sentence only before a space.
_SPACED_STOP = r"[.!?…\u037e]"
_CLOSERS = r"(?:[\"'’”“‘»«›‹)\]_」』）]|[ \u00a0\u202f][»›](?=\s|$)|[\u200e\u200f])*"
_UNSPACED_CLOSERS = r"[”’」』）》〉】〕〗〞〟｣»)\]]*+"
_CJK = r"[\p{Han}\p{Hiragana}\p{Katakana}]"
_THAI = r"[\p{Thai}\p{Lao}]"
_BOUNDARY = regex.compile(
    # A verse's number stands between two dandas.
    r"(?P<stop>[।॥]+ ?[\d.]+ ?[।॥]+)\s*+"
    rf"|(?P<stop>{SENTENCE_STOP}++)(?P<closers>{_CLOSERS})\s++"
    rf"|(?P<stop>(?!(?<=\d)[．։]\d)[{SENTENCE_STOP}--{_SPACED_STOP}]{SENTENCE_STOP}*+"
    rf"|(?<={_CJK})[!?]++|(?<={_CJK})…++(?=[”」』]))(?P<closers>{_UNSPACED_CLOSERS})\s*+"
    # Thai and Lao have no stop. A space ends a sentence, or sets off something short.
    rf"|(?P<stop> )(?<={_THAI}{{24}}[^ๆฯໆ] )(?={_THAI}{{12}})",
    regex.V1,
)
_LAST_WORD = regex.compile(r"(?r)(?:[\p{L}\p{N}][\p{L}\p{M}\p{N}.]*|\b\p{L}['’])$")
_NEXT_LETTER = regex.compile(r"[^\p{L}\p{N}]{0,8}([\p{L}\p{N}])")
_INITIALS = regex.compile(r"(?:\p{L}\.)*[\p{Lu}\p{Arabic}\p{Hebrew}\p{Georgian}]")
_SHORT_INDIC = regex.compile(r"(?:[\p{Devanagari}\p{Bengali}\p{Gurmukhi}\p{Oriya}]\.?){1,4}")
# Languages that write an ordinal as a number and a full stop.
_DOTTED_ORDINALS = frozenset({"de", "da", "no", "fi", "cs", "sk", "pl", "hu", "tr", "hr", "sl"})
# Their editions often start a sentence in lower case.
_CLASSICAL = ("grc", "la")


def sentence_starts(text: str, language: str) -> list[int]:
    """Offsets at which a sentence starts, beginning with 0."""
    text = as_meant(text)
    stops = _BOUNDARY.finditer(text)
    return [0, *(stop.end() for stop in stops if _ends_a_sentence(stop, text, language))]


def _ends_a_sentence(stop: regex.Match[str], text: str, language: str) -> bool:
    following = _NEXT_LETTER.match(text, stop.end())
    if following is None or text[stop.end()] in "、，،།༎":
        return False
    mark, letter = stop["stop"], following[1]
    if is_small(letter) and language not in _CLASSICAL and mark[-1] not in "。！？":
        return False
    if stop["closers"] and is_quotative(text, stop.end()):
        return False
    if stop["closers"] and mark not in ".。" and is_speech_tag(text, stop.end(), language):
        return False
    before = _LAST_WORD.search(text[max(0, stop.start() - 20) : stop.start()])
    if mark != "." or before is None:
        return True
    word = unicodedata.normalize("NFC", before[0])
    if letter.isdigit() and word.lower() in BEFORE_A_NUMBER and not stop["closers"]:
        return False
    # Where sentences end in a danda, a dot marks initials.
    if _SHORT_INDIC.fullmatch(word) and "।" in text:
        return False
    return not _is_abbreviation(word, language)


def _is_abbreviation(word: str, language: str) -> bool:
    if word.isdigit():
        return len(word) <= 2 and language in _DOTTED_ORDINALS
    if _INITIALS.fullmatch(word) or (len(word) == 1 and word.isupper()):
        return word != "I" or language != "en"
    return word in _shortened(language)


@cache
def _shortened(language: str) -> frozenset[str]:
    listed = {word.removesuffix(".") for word in abbreviations(language)}
    return titles(language) | listed.difference(also_words(language))
