"""What a typed query means: words, wildcards, alternatives, lemmas, phrases and nearness."""

import re
from functools import lru_cache
from typing import NamedTuple

from ....corpus.errors import HexaplaError
from ....corpus.languages.words import Splitter, fold
from ...terms.vocabulary import Vocabulary

LONGEST_QUERY = 200
USUAL_REACH, LONGEST_REACH = 5, 50
_MOST_ALTERNATIVES = 64
# Letters that no text has. They stand in for the wildcards while a query is split into words.
_HIDDEN = str.maketrans("*?", "ꞎꞕ")
_SHOWN = str.maketrans("ꞎꞕ", "*?")
_FULL_WIDTH = str.maketrans("｜（）＊？～｛｝", "|()*?~{}")
_GROUP = re.compile(r"\(([^()]*)\)")
_NEAR = re.compile(r"~(\d*)")
# A mark between two Hebrew letters is that of an abbreviation.
_QUOTE = re.compile(r'[“”„«»]|(?<![א-ת])"|"(?![א-ת])')
_ENCLOSED = re.compile(r"(\0[^\0{}]*\0|\{[^\0{}]*\})")


class QueryError(HexaplaError):
    """A query cannot be understood, or takes too long."""

    def __init__(self, query: str, cause: str, remedy: str) -> None:
        super().__init__(f"The search for “{query[:LONGEST_QUERY]}” {cause}. {remedy}.")


class Query(NamedTuple):
    text: str
    all_forms: bool = True
    regex: bool = False
    merged: Vocabulary | None = None  # whose old spellings count among a word's forms


class Word(NamedTuple):
    spelling: str  # folded, and perhaps with wildcards
    all_forms: bool


Alternatives = tuple[tuple[Word, ...], ...]


class Parsed(NamedTuple):
    phrases: Alternatives
    near: tuple[tuple[int, Alternatives], ...]  # what must stand within so many words


def check_length(text: str) -> None:
    if len(text) > LONGEST_QUERY:
        raise QueryError(text[:30] + "…", "is too long", f"Give {LONGEST_QUERY} characters at most")


@lru_cache(maxsize=64)
def parsed(query: Query, splitter: Splitter) -> Parsed:
    check_length(query.text)
    text = _QUOTE.sub("\0", query.text.translate(_FULL_WIDTH))
    # After several words, a question mark was copied with them.
    first, *rest = _NEAR.split(text.removesuffix("?") if " " in text and "|" not in text else text)
    reaches = [int(digits or USUAL_REACH) for digits in rest[::2]]
    if not all(1 <= reach <= LONGEST_REACH for reach in reaches):
        remedy = f"After ~ give a number of words from 1 to {LONGEST_REACH}"
        raise QueryError(query.text, "has a distance that cannot be used", remedy)
    own, *others = (
        tuple(_phrase(one, query, splitter) for one in _alternatives(part, query))
        for part in (first, *rest[1::2])
    )
    return Parsed(own, tuple(zip(reaches, others, strict=True)))


def _alternatives(text: str, query: Query) -> list[str]:
    """With the brackets multiplied out: “(a|b) c” is “a c” or “b c”."""
    waiting, found = [text], {}
    for _ in range(8 * _MOST_ALTERNATIVES):
        if not waiting or len(found) > _MOST_ALTERNATIVES:
            break
        one = waiting.pop()
        if group := _GROUP.search(one):
            before, after = one[: group.start()], one[group.end() :]
            waiting += [before + choice + after for choice in group[1].split("|")]
        elif "(" in one or ")" in one:
            raise QueryError(query.text, "has a bracket without its partner", "Add or remove one")
        else:
            found |= dict.fromkeys(one.split("|"))
    if waiting or len(found) > _MOST_ALTERNATIVES:
        raise QueryError(query.text, "has too many alternatives", "Use fewer, or a star")
    return list(found)


def _phrase(text: str, query: Query, splitter: Splitter) -> tuple[Word, ...]:
    words = []
    for at, part in enumerate(_ENCLOSED.split(text)):
        if at % 2 == 0 and re.search(r"[\0{}]", part):
            cause = "has a quotation mark or a brace without its partner"
            raise QueryError(query.text, cause, 'Close each around its words, as in "one" | {two}')
        if re.search(r"[\\\[\]^$+]", part):
            remedy = "Ask for a regular expression, or use * for any letters and | for “or”"
            raise QueryError(query.text, "has signs that only a regular expression takes", remedy)
        for written in splitter.words(part.translate(_HIDDEN)):
            spelling = fold(written, accents=False).translate(_SHOWN)
            usual = query.all_forms and not has_wildcard(spelling)
            words.append(Word(spelling, part[0] == "{" if at % 2 else usual))
    if not words:
        remedy = "Type a word, and put one on each side of any | or ~"
        raise QueryError(query.text, "lacks a word", remedy)
    return tuple(words)


def has_wildcard(spelling: str) -> bool:
    return "*" in spelling or "?" in spelling
