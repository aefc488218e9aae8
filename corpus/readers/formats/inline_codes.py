"""The words of a segment in TMX or XLIFF, without the codes of the format that it came from."""

import html
import re
from collections.abc import Mapping

import regex

from ..common.line_breaks import UNSPACED
from ..common.markup import Element, tag_of

_STANDALONE = {"ph", "x", "ut"}
_CODES = {*_STANDALONE, "bpt", "ept", "it", "bx", "ex", "sc", "ec"}
_BREAKING_TYPES = re.compile(r"(xlf:|x-|x-html-)?(lb|pb|cb|br|tab|p|li|line-?break|paragraph)")
_BREAKS = re.compile(
    r"<\s*/?(\w+:)?(br|hr|p|div|li|t[dhr]|h[1-6]|tab|cr|lb|line-break)\b"
    r"|\\(par|line|tab|cell|page|[nrt])\b|\\~",
    re.IGNORECASE,
)
_WITHIN_WORDS = re.compile(
    r"\\[-bi]|</?(wbr|[abiu]|em|strong|span|font)\b|hyphen|bookmark|index|fmt|bold|italic",
    re.IGNORECASE,
)
# Where a code stood. XML cannot hold this character, so no text has it.
_GAP = "\x1f"
_NEEDLESS_GAP = regex.compile(
    rf"(?<=^|[\s\p{{Ps}}\p{{Pi}}]){_GAP}++|{_GAP}++(?=$|[\s.,;:!?\p{{Pe}}\p{{Pf}}])"
    rf"|(?<={UNSPACED}){_GAP}++(?={UNSPACED})"
)


def words_of(segment: Element, originals: Mapping[str, str] | None = None) -> str:
    """`originals` has the codes that XLIFF 2 keeps apart from the segment, by id."""
    text = re.sub(f" {_GAP}+(?= )", "", _content(segment, originals or {}))
    text = _NEEDLESS_GAP.sub("", text)
    return re.sub(f"{_GAP}+", " ", text).strip()


def subflows_of(segment: Element) -> list[str]:
    """Words within a code, such as a footnote or a picture's description."""
    return [words for one in segment.iter("{*}sub") if (words := words_of(one))]


def _content(element: Element, originals: Mapping[str, str]) -> str:
    inner = (_inline(child, originals) + (child.tail or "") for child in element)
    return (element.text or "") + "".join(inner)


def _inline(element: Element, originals: Mapping[str, str]) -> str:
    tag = tag_of(element)
    if tag == "cp":
        return _GAP  # a character that XML forbids, which is never a letter
    if element.get("mtype", "").endswith("deleted"):
        return ""
    if tag in _CODES:
        code = originals.get(element.get("dataRef", "")) or element.text or ""
        return _stand_in(element, code or element.get("equiv-text") or element.get("equiv", ""))
    start, end = (
        originals.get(element.get(name, ""), "") for name in ("dataRefStart", "dataRefEnd")
    )
    gap = _GAP if _breaks(element, start + end) else ""
    return gap + _content(element, originals) + gap


def _stand_in(element: Element, code: str) -> str:
    """A character that the code spells, or a gap where it parts two words."""
    if re.fullmatch(r"&#?\w{1,30};", code) and (character := html.unescape(code)) != code:
        return _GAP if character.isspace() else character.replace("\u00ad", "")
    if _breaks(element, code):
        return _GAP
    described = " ".join((code, *_types(element)))
    return _GAP if tag_of(element) in _STANDALONE and not _WITHIN_WORDS.search(described) else ""


def _breaks(element: Element, code: str) -> bool:
    typed = any(map(_BREAKING_TYPES.fullmatch, _types(element)))
    return typed or code.isspace() or _BREAKS.search(code) is not None


def _types(element: Element) -> list[str]:
    return [element.get(name, "").lower() for name in ("type", "ctype", "subType")]
