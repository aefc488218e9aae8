"""Language codes and names, and telling a text's language."""

import re
from collections.abc import Collection
from functools import cache, lru_cache

import langcodes

from .scripts import UNKNOWN, language_of_script

# Varieties that the detector tells apart but scholars treat as one written language.
_MERGED = {"wuu": "zh", "yue": "zh", "ary": "ar", "arz": "ar", "pcm": "en", "zxx": UNKNOWN}
# A short text easily looks like a small language. These win unless they trail by the margin.
_WIDESPREAD = ("en", "de", "fr", "es", "it", "pt", "nl", "la", "ru", "zh", "ar")
_MARGIN = 12.0
_USUALLY_CALLED = {"grc": "el", "hbo": "he", "lzh": "zh", "nb": "no", "nn": "no"}


@cache
def language_code(value: str) -> str | None:
    """`German`, `Deutsch`, `ger` and `de-DE` all give `de`. None if it names no language."""
    value = value.strip()
    if re.fullmatch(r"[A-Za-z]{2,3}([-_][A-Za-z0-9]{2,8})*", value):
        tag = re.split("[-_]", value)[0]
        if langcodes.tag_is_valid(tag):
            return langcodes.get(tag).language or UNKNOWN
    return language_named(value)


@cache
def language_named(name: str) -> str | None:
    """The code for a language's full name, in English or in that language itself."""
    if name.casefold() in ("unknown", language_name(UNKNOWN).casefold()):
        return UNKNOWN
    for spelling in (name, re.sub(r"(?i)^(biblical|classical|koine)\b", "Ancient", name)):
        try:
            found = langcodes.find(spelling)
        except (LookupError, UnicodeError):
            continue
        # The look-up also accepts a mere prefix, and names in hundreds of other languages.
        if spelling.casefold() in (found.display_name().casefold(), found.autonym().casefold()):
            return found.language
    stripped = re.sub(r"(?i)^(biblical|classical|modern)\s+|\s*\(.*\)$", "", name)
    return language_named(stripped) if stripped != name else None


@cache
def language_name(code: str) -> str:
    return langcodes.get(code).display_name()


@cache
def names_of_language(code: str, spoken: str) -> frozenset[str]:
    """The words for a language in the language `spoken` and in English, without “ancient”."""
    language = langcodes.get(_USUALLY_CALLED.get(code, code))
    names = (language.display_name(one) for one in (spoken or "en", "en"))
    return frozenset(name.split()[-1] for name in names)


def is_wording(text: str) -> bool:
    """Whether it consists of words rather than of numbers."""
    return sum(map(str.isalpha, text)) > sum(map(str.isdigit, text))


@lru_cache(maxsize=512)
def _ranking(text: str) -> list[tuple[str, float]]:
    import py3langid

    return py3langid.rank(text)[:20]


def language_scores(text: str) -> dict[str, float]:
    """The logarithm of a short text's likelihood in each language that the detector knows."""
    import py3langid

    return dict(py3langid.rank(text))


def is_beyond_detection(code: str) -> bool:
    """Whether the detector would have to take this language for another, as Old English."""
    learnt = set(map(language_code, language_scores("a")))
    learnt |= {"nb", "mul", UNKNOWN}  # Norwegian by another code, and codes for no one language
    return not learnt & {code, langcodes.get(code).prefer_macrolanguage().language}


def detect_language(text: str, expected: Collection[str] = ()) -> str:
    """The likeliest language. Near ties go to those `expected`, then to widespread ones."""
    if not is_wording(text):
        return UNKNOWN
    if by_script := language_of_script(text):
        return by_script
    ranking = _ranking(text)
    best, best_score = ranking[0]
    close = [code for code, score in ranking if score > best_score - _MARGIN]
    for favoured in (expected, _WIDESPREAD):
        for code in close:
            if code in favoured:
                return code
    return _MERGED.get(best) or best
