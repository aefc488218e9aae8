"""The parts of a citation, whether a scholar has typed it or it is a passage's reference."""

import unicodedata
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import regex

from ..languages.heading_words import SCENES
from ..languages.words import fold
from ..structure.numerals import RANKS, number_of, read_heading

_SCENE_WORDS = frozenset({*SCENES.split(), "sc", "sz"})
_STANZA_WORDS = frozenset(
    {"st", "stanza", "stanzas", "str", "strophe", "strofa", "strofe", "estrofa", "строфа"}
    | {"ott", "ottava", "octave", "laisse"}
)
_INNER_WORDS = _SCENE_WORDS | _STANZA_WORDS
_DIVISION_WORDS = _INNER_WORDS | {*RANKS, "bk", "lib", "ch", "chap", "cap", "kap", "pt", "vol", "c"}
_LINE_WORDS = frozenset(
    {"l", "ll", "line", "lines", "v", "vv", "vs", "verse", "verses", "vers", "verso", "versi"}
    | {"z", "zeile", "ligne", "lignes", "стих", "строка"}
)
_OTHER_WORDS = frozenset(
    {"p", "pp", "page", "sec", "sect", "section", "no", "nr", "par", "para", "poem"}
)
_PREFACE_WORDS = frozenset({"pr", "praef", "praefatio", "pref", "preface"})

_TOKEN = regex.compile(r"\d{1,9}[a-z](?!\p{L})|\d{1,9}|[\p{L}--ʼ][[\p{L}\p{M}]--ʼ]*", regex.V1)
_NUMBER = regex.compile(r"(\d*)([a-z]?)")
_ROMAN = regex.compile("[ivxlc]+")
_RANGE = regex.compile(r"(?<=\d[a-z]?) ?[-–—] ?(\d{1,9}[a-z]?(?:[.:,]?\d{1,9}){0,3}|[a-z])\.?$")
_ISO_DATE = regex.compile(r"\d-\d+-\d+$")
_FOLLOWING = regex.compile(r"(?<=\d[a-z]?) ?(ff|sqq?)\.?$|(?<=\d) f\.?$")
_SPACED_LETTER = regex.compile(r"(?<=\d) (?=[a-e](-|–|$))")


class Number(NamedTuple):
    value: int
    letter: str = ""  # the section of a standard page, as in 26d


Numbers = tuple[Number, ...]


class Cited(NamedTuple):
    """A name, and the stretch from `first` to `last`. Either may be lacking."""

    name: tuple[str, ...]
    first: Numbers = ()
    last: Numbers = ()
    of_division: bool = False  # whether the last number cannot be a line's
    partial: bool = False  # whether it starts at a line, stanza or scene, without what that lies in
    evident: bool = True  # whether the numbers cannot be plain words, as “I” and “part one” can

    def overlaps(self, asked: "Cited") -> bool:
        depth = len(asked.first)
        if depth > len(self.first):
            return False
        return self.first[:depth] <= _to_its_end(asked.last) and asked.first <= _to_its_end(
            self.last[:depth]
        )


def _to_its_end(numbers: Numbers) -> Numbers:
    """Page 26 reaches past 26e."""
    if not numbers or numbers[-1].letter:
        return numbers
    return (*numbers[:-1], Number(numbers[-1].value, "~"))


def words_of(text: str) -> tuple[str, ...]:
    """Without case, accents, apostrophes or any other punctuation."""
    return _folded(_TOKEN.findall(unicodedata.normalize("NFKC", text)))


def _folded(tokens: Sequence[str]) -> tuple[str, ...]:
    return tuple(fold(token, accents=False) for token in tokens)


def plain_name(words: tuple[str, ...]) -> tuple[str, ...]:
    """With one spelling for a preface and the book before it: `I praef.` is `1.pr`."""
    if not words or words[-1] not in _PREFACE_WORDS:
        return words
    outer = (word for word in words[:-1] if word not in _DIVISION_WORDS)
    return (*(str(number_of(word)) if _is_roman(word) else word for word in outer), "pr")


def holds_a_division(words: Sequence[str]) -> bool:
    """Whether the words before a number cite a division too, and so are no mere title."""
    if any(word[0].isdecimal() or word in _PREFACE_WORDS for word in words):
        return True
    labelled = any(a in _DIVISION_WORDS and _is_roman(b) for a, b in pairwise(words))
    return labelled or (len(words) > 1 and words[0][0] in "ivx" and _is_roman(words[0]))


def _is_roman(word: str) -> bool:
    return not word[0].isdecimal() and _as_number(word) is not None


def parse_reference(reference: str) -> Cited:
    """One of Hexapla's own, such as `5.103-105`, `26e-27a` or `L'Albatros, 13-16`."""
    text, end = _without_end(reference)
    tokens, numbers = _TOKEN.findall(text), []
    while tokens and (tokens[-1][0].isdecimal() or tokens[-1].isupper()):
        if (number := _as_number(tokens[-1].lower())) is None:
            break
        numbers.insert(0, number)
        tokens.pop()
    return Cited(_folded(tokens), tuple(numbers), _range_end(tuple(numbers), end))


def readings(typed: str) -> Iterator[Cited]:
    """Every way to part what was typed into a name and numbers, the longest name first."""
    text = _SPACED_LETTER.sub("", _FOLLOWING.sub("", " ".join(typed.split())))
    text, end = _without_end(regex.sub(r"(?<=\d)[A-E]\b", lambda one: one[0].lower(), text))
    tokens = list(_TOKEN.finditer(text))
    words = _folded([token[0] for token in tokens])
    if words:
        yield Cited(words)
    for start in reversed(range(len(tokens))):
        written = text[tokens[start].start() :]
        if len(words[start]) > 1 and tokens[start][0].istitle() and _ROMAN.fullmatch(words[start]):
            continue  # “Liv.” is a name, and not 54
        # The V of “V. 103” is a canto or a verse. The l of “l. 450” is seldom fifty.
        for numerals in (False, True) if written[0] in "lc" else (True, False):
            if found := _numbered(words[start:], written, numerals):
                yield found._replace(name=words[:start], last=_range_end(found.first, end))
    if (heading := read_heading(text, RANKS)) and heading.word and len(words) <= 3:
        numbers = (Number(heading.number),)
        yield Cited((), numbers, numbers, of_division=True, evident=False)


def _numbered(words: Sequence[str], written: str, numerals: bool) -> Cited | None:
    """None unless all are numbers, or words such as “act” and “l.” before one.

    `numerals` says whether a word that could be either is a number.
    """
    numbers, label, labels, spelt = [], "", [], False
    for at, word in enumerate(words):
        number = _as_number(word)
        is_label = word in _DIVISION_WORDS or word in _LINE_WORDS or word in _OTHER_WORDS
        if is_label and not label and (number is None or not (numerals or at == len(words) - 1)):
            label = word
            continue
        if number is None and label in RANKS and (value := number_of(word)):
            number, spelt = Number(value), True
        if number is None:
            return None
        numbers.append(number)
        labels.append(label)
        label = ""
    if label:
        return None
    has_digits = any(word[0].isdecimal() for word in words)
    looks_roman = "." in written or any(labels) or (written.isupper() and written != "I")
    return Cited(
        (),
        tuple(numbers),
        of_division=labels[-1] in _DIVISION_WORDS or (len(numbers) == 1 and not has_digits),
        partial=labels[0] in _LINE_WORDS or labels[0] in _INNER_WORDS,
        evident=has_digits or (looks_roman and not spelt),
    )


def _as_number(word: str) -> Number | None:
    if word[0].isdecimal() and (digits := _NUMBER.fullmatch(word)):
        return Number(int(digits[1]), digits[2])
    value = number_of(word) if _ROMAN.fullmatch(word) else None
    return Number(value) if value else None


def _without_end(text: str) -> tuple[str, str]:
    """The start of a range, and its end as written."""
    text = unicodedata.normalize("NFKC", text).strip()
    end = None if _ISO_DATE.search(text) else _RANGE.search(text)
    return (text[: end.start()], end[1]) if end else (text, "")


def _range_end(first: Numbers, written: str) -> Numbers:
    """The end leaves out what it shares with the start: `5.103-105`, `26d-e`, `450-55`."""
    if not first or not written:
        return first
    if written.isalpha():
        return max(first, (*first[:-1], Number(first[-1].value, written)))
    own = tuple(filter(None, map(_as_number, _TOKEN.findall(written))))[-len(first) :]
    last = (*first[: len(first) - len(own)], *own)
    if last < first and written.isdecimal():
        last = (*first[:-1], Number(int(str(first[-1].value)[: -len(written)] + written)))
    return max(first, last)


def ends_of(reference: str) -> tuple[str, str]:
    """`5.103-105` gives `5.103` and `5.105`."""
    start, end = _without_end(reference)
    if not end:
        return reference, reference
    parts = len(_TOKEN.findall(end))
    shared = r"[a-z]$" if end.isalpha() else rf"(\d+[a-z]?[.:,]?){{1,{parts}}}$"
    return start, regex.sub(shared, "", start) + end
