"""What punctuation and letter case say about a sentence's end, in any script."""

import regex

# Unicode's list leaves out the ellipsis, the Hebrew verse end, the Greek question mark and the
# Tibetan shad. Its Burmese little section and Armenian dot end only a clause.
SENTENCE_STOP = r"[[\p{Sentence_Terminal}…׃\u037e།༎]--[၊\u2024]]"

_GEORGIAN = regex.compile(r"\p{Georgian}")
_UNSPACED = regex.compile(r"[\p{Han}\p{Hiragana}\p{Katakana}][。！？，、]")
_CLOSERS = r"[\p{M}\p{Pe}\p{Pf}\"'ʼ>†]*"
# What is typed after a letter of some script, and the mark that it stands for.
_STAND_INS = [
    (typed, regex.compile(rf"{regex.escape(typed)}(?<={script}{_CLOSERS}\s?.)"), meant)
    for typed, script, meant in (
        (";", r"\p{Greek}", "\u037e"),
        (":", r"\p{Armenian}", "։"),
        ("|", r"[\p{Devanagari}\p{Bengali}\p{Gurmukhi}\p{Oriya}|]", "।"),
    )
]


def is_small(letter: str) -> bool:
    """Whether a sentence would have a capital here. Georgian has capitals only in headlines."""
    return letter.islower() and (letter < "\u10a0" or not _GEORGIAN.match(letter))


def as_meant(text: str) -> str:
    """The text, of the same length, with the mark that was meant for each that a keyboard lacks."""
    if text.isascii():
        return text
    for typed, pattern, meant in _STAND_INS:
        if typed in text:
            text = pattern.sub(meant, text)
    text = text.replace("፡፡", "።።")
    if _UNSPACED.search(text):
        for straight, pair in (('"', "“”"), ("＂", "“”"), ("'", "‘’")):
            text = _curled(text, straight, pair)
    return text


def _curled(text: str, straight: str, pair: str) -> str:
    """With no spaces to show which way a mark faces, they take turns. One after a colon opens."""
    is_open = False

    def curl(match: regex.Match[str]) -> str:
        nonlocal is_open
        before = text[max(match.start() - 1, 0) : match.start()]
        is_open = before in ("", "：", ":") or not is_open
        return pair[0] if is_open else pair[1]

    apostrophe = r"(?<=\p{Latin})'(?=\p{Latin})"
    return regex.sub(f"(?!{apostrophe}){straight}", curl, text)
