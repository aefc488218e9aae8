"""Where sentences begin. No quotation is tracked, so an unclosed one does no harm."""

import regex

from .languages.wordlists import abbreviations

_ENDINGS = ".!?…؟।॥׃\u037e"
_CLOSERS = r"(?:[\"'’”“‘»«›‹)\]_]|[ \u00a0\u202f][»›](?=\s|$))*"
_BOUNDARY = regex.compile(
    rf"(?P<stop>[{_ENDINGS}]++|(?<=\p{{Greek}}\p{{M}}*);){_CLOSERS}\s++"
    r"|[。！？]++[”’」』）]*+\s*+"
)
_LAST_WORD = regex.compile(r"(?r)[\p{L}\p{N}.]+$")
_NEXT_LETTER = regex.compile(r"[^\p{L}\p{N}]{0,8}([\p{L}\p{N}])")
# Languages that write an ordinal as a number and a full stop.
_DOTTED_ORDINALS = frozenset({"de", "da", "no", "fi", "cs", "sk", "pl", "hu", "tr", "hr", "sl"})


def sentence_starts(text: str, language: str) -> list[int]:
    """Offsets at which a sentence starts, beginning with 0."""
    starts = [0]
    for match in _BOUNDARY.finditer(text):
        following = _NEXT_LETTER.match(text, match.end())
        if following is None:
            continue
        # Editions of Ancient Greek and Latin often start a sentence in lower case.
        if following[1].islower() and language not in ("grc", "la"):
            continue
        before = _LAST_WORD.search(text[max(0, match.start() - 20) : match.start()])
        if match["stop"] == "." and before and _is_abbreviation(before[0], language):
            continue
        starts.append(match.end())
    return starts


def _is_abbreviation(word: str, language: str) -> bool:
    if len(word) == 1 and word.isupper():
        return word != "I" or language != "en"
    if word.isdigit():
        return len(word) <= 2 and language in _DOTTED_ORDINALS
    return f"{word}." in abbreviations(language)
