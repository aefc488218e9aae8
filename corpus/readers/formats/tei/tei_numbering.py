"""What a TEI `div` is cited by: its `n`, the number in its head, or its place among its like."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain

from ....languages import heading_words
from ....passages.references import is_number
from ....structure.drafts import listed, plain_words
from ....structure.numerals import RANKS, number_of, read_heading
from ...common.markup import Element, tag_of

_METRICAL = listed(f"{heading_words.STROPHES} {heading_words.METRES}")
_ARTICLES = listed(heading_words.ARTICLES)
_PARTS_OF_A_PLAY = ("act", "scene")
_BESIDE_THE_HEAD = ("note", "fw", "del", "figure", "stage")
_LONGEST_LABEL = 20
_MOST_COUNTING_WORDS = 4


def is_division(element: Element) -> bool:
    return re.fullmatch(r"div\d?", tag_of(element)) is not None


def kind_of(division: Element) -> str:
    return (division.get("subtype") or division.get("type") or "").lower()


def head_of(division: Element) -> str:
    """Without its notes and their marks."""
    head = next((child for child in division if tag_of(child) == "head"), None)
    return "" if head is None else " ".join("".join(_own_words(head)).split())


def _own_words(element: Element) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        tag, words = tag_of(child), "".join(_own_words(child))
        is_mark = tag == "ref" and re.fullmatch(r"\W*(\d+|[a-z])?\W*", words)
        if tag == "lb" and child.get("break") != "no":
            yield " "
        elif tag not in _BESIDE_THE_HEAD and not is_mark:
            yield words
        yield child.tail or ""


def sibling_divisions(division: Element) -> Iterator[Element]:
    return filter(
        is_division, chain(division.itersiblings(preceding=True), division.itersiblings())
    )


class Numbering:
    """Names the divisions in the order of the file."""

    def __init__(self, root: Element) -> None:
        self._counts: Counter[tuple[Element | None, str]] = Counter()
        self._last: dict[tuple[Element | None, str], tuple[int, str]] = {}  # number and head
        self._own_words = {kind: _recurring_words(root, kind) for kind in _PARTS_OF_A_PLAY}

    def key_of(self, division: Element) -> str | None:
        """Empty if its head is to name it, and None if it divides nothing."""
        kind, head, given = kind_of(division), head_of(division), _given(division)
        has_siblings = next(sibling_divisions(division), None) is not None
        numbered = read_heading(head, RANKS) or self._names_its_kind(kind, head)
        if kind in _METRICAL or not (numbered or given.isdecimal() or has_siblings):
            return None
        series = (division.getparent(), kind)
        self._counts[series] += 1
        last, last_head = self._last.get(series, (0, ""))
        if is_number(given) or (0 < len(given) < _LONGEST_LABEL and not head):
            key = given
        elif head:
            key = self._number_in(head, kind, last, last_head)
        elif kind in RANKS:
            key = str(last + 1)
        else:
            # Only our count numbers it, so it must not pass for an act or a chapter.
            key = f"{kind.capitalize()} {self._counts[series]}".strip()
        if key.isdecimal() and len(key) < _LONGEST_LABEL:
            self._last[series] = (int(key), head)
        return key

    def _number_in(self, head: str, kind: str, last: int, last_head: str) -> str:
        """“Last Scene” is the next in line. A prologue or a scene named for its place has none."""
        ranks = RANKS | self._own_words[kind] if kind in _PARTS_OF_A_PLAY else RANKS
        if numbered := read_heading(head, ranks):
            return str(numbered.number)
        words, before = _opening_words(head), read_heading(last_head, ranks)
        like_the_last = before is not None and len(words) == 2 and before.word in words
        return str(last + 1) if like_the_last or self._names_its_kind(kind, head) else ""

    def _names_its_kind(self, kind: str, head: str) -> bool:
        """Whether the head of an act or a scene calls it one."""
        if kind not in _PARTS_OF_A_PLAY:
            return False
        words, own = _opening_words(head), self._own_words[kind]
        named = any(word in own or RANKS.get(word) == RANKS[kind] for word in words)
        return named and len(words) <= _MOST_COUNTING_WORDS


def _given(division: Element) -> str:
    """Its `n`, in figures if it is a number, and without that of the division around it."""
    given, parent = division.get("n", "").strip(), division.getparent()
    if parent is not None and (outer := parent.get("n", "").strip()):
        given = given.removeprefix(f"{outer}.")
    if re.fullmatch(r"\d+[^\W\d_]+", given):
        return given.lower()
    # After a and b, c is a letter and no hundred.
    if len(given) == 1 and given.isalpha():
        before = next(sibling_divisions(division), division).get("n", "")
        if before == chr(ord(given) - 1):
            return given
    return str(number_of(given.lower()) or given) if given.isalnum() else given


def _opening_words(head: str) -> list[str]:
    opening = re.split(r"[.:(]", head, maxsplit=1)[0]
    return [word for word in plain_words(opening) if word not in _ARTICLES]


def _recurring_words(root: Element, kind: str) -> dict[str, int]:
    """The file's own word for an act or a scene stands in most of their heads, beside a number."""
    divisions = (one for one in root.iter() if is_division(one) and kind_of(one) == kind)
    heads = [_opening_words(head_of(one)) for one in divisions]
    pairs = [words for words in heads if len(words) == 2]
    counts = Counter(word for words in pairs for word in set(words) if not number_of(word))
    most = max(len(heads) / 2, 1)
    return {word: RANKS[kind] for word, count in counts.items() if count > most and len(word) > 2}
