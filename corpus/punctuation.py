"""What punctuation and letter case say about a sentence's end, in any script."""

import regex

# Unicode's list leaves out the ellipsis, the Hebrew verse end, the Greek question mark and the
# Tibetan shad. Its Burmese little section is only a comma.
SENTENCE_STOP = r"[[\p{Sentence_Terminal}…׃\u037e།༎]--[၊]]"

_GEORGIAN = regex.compile(r"\p{Georgian}")


def is_small(letter: str) -> bool:
    """Whether a sentence would have a capital here. Georgian has capitals only in headlines."""
    return letter.islower() and (letter < "\u10a0" or not _GEORGIAN.match(letter))
