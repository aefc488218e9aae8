"""What stands between two words: its punctuation and its layout make its kind."""

from enum import IntEnum
from functools import lru_cache

import regex

from ...languages.punctuation import SENTENCE_STOP, is_small
from ...languages.speech_tags import is_quotative


class Mark(IntEnum):
    NONE = 0
    CAPITAL = 1
    COMMA = 2
    SEMICOLON = 3
    COLON = 4
    STOP = 5
    QUESTION = 6
    EXCLAMATION = 7


class Level(IntEnum):
    NONE = 0
    LINE = 1
    BLOCK = 2
    SPEECH = 3
    SECTION = 4


KINDS = len(Mark) * len(Level)

_MARKS = (
    (Mark.QUESTION, regex.compile("[?？﹖؟\u037e፧⁇⁈‽]")),
    (Mark.EXCLAMATION, regex.compile("[!！﹗‼⁉]")),
    (Mark.STOP, regex.compile(SENTENCE_STOP, regex.V1)),
    (Mark.COLON, regex.compile("[:：፥፦៖]")),
    # With the dots that are typed for the Greek raised dot, and the Armenian one.
    (Mark.SEMICOLON, regex.compile("[;；؛፤—–―\u00b7\u0387\u02d9\u2027\u2219\u22c5\u2e31\u2024]")),
    # The Ethiopic word space is no pause.
    (Mark.COMMA, regex.compile(r"[[\p{Terminal_Punctuation}()（）՝၊]--[፡]]", regex.V1)),
)
_OPENING = regex.compile(r"(?:[«‹„‚“‘(\[¿¡「『（《〈【〔]\s?)+$")
_CLOSING = regex.compile(r"[”’」』\"]\s*$")


def kind_of(mark: int, level: int) -> int:
    return mark + len(Mark) * level


def break_before(word: str, gap: str) -> tuple[int, int]:
    """As `read_gap`, where the word after the gap shows whether the sentence runs on."""
    initial = word[0]
    if initial.isascii():
        return read_gap(gap, initial.isupper(), initial.islower())
    takes_up_a_quotation = is_quotative(word) and _CLOSING.search(gap) is not None
    return read_gap(gap, initial.isupper(), is_small(initial) or takes_up_a_quotation)


@lru_cache(maxsize=1 << 14)
def read_gap(gap: str, before_capital: bool, before_small: bool) -> tuple[int, int]:
    """The kind of the characters between two words, and where among them a cut would fall.

    A closing quotation mark stays with the word before it, and an opening one with the next.
    """
    mark = next((mark for mark, signs in _MARKS if signs.search(gap)), None)
    if mark is None:
        mark = Mark.SEMICOLON if "--" in gap else Mark(before_capital)
    elif mark >= Mark.STOP and before_small:
        mark = Mark.SEMICOLON
    if "\n" in gap:
        return kind_of(mark, Level.LINE), gap.rindex("\n") + 1
    cut = max(gap.rfind(" "), gap.rfind("\t")) + 1 or len(gap)
    opening = _OPENING.search(gap)
    # In German, “ and « close a quotation, and then they touch the word before.
    if opening and (" " not in gap or gap[: opening.start()].endswith(" ")):
        cut = min(cut, opening.start())
    return kind_of(mark, Level.NONE), cut
