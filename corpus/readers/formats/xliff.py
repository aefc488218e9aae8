"""XLIFF 1.2 and 2, in which translators' tools exchange a text and its translation."""

import html
import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ... import limits
from ...model import Block, Layout, Role, Version
from ..common.markup import Element, attribute, flat_text, parse_xml, root_name, tagged_language
from ..common.reading import InputFile, Reading
from .inline_codes import subflows_of, words_of

_UNTRANSLATED = ("new", "needs-translation", "initial")
_BLOCK_TAG = re.compile(r"(?i)\s*(?:</?(?:p|div|br|li|[ou]l|h[1-6]|blockquote)\b[^<>]*>\s*)+")
_INLINE_TAG = re.compile(r"(?i)</?(?:[abiu]|em|strong|span|su[bp]|font|img)(?:\s[^<>]*)?>")


class _Pair(NamedTuple):
    source: str
    target: str
    notes: list[str]


class _Side(NamedTuple):
    language: str  # as the file spells it; empty if it does not say
    is_target: bool


def recognise(file: InputFile) -> bool:
    return root_name(file.text) == "xliff"


def read(file: InputFile) -> Reading:
    """A document that comes again with another target language has the same rows."""
    root = parse_xml(file.name, file.text)
    rows: dict[tuple[object, ...], int] = {}
    repeats: Counter[tuple[object, ...]] = Counter()
    columns: dict[_Side, dict[int, list[Block]]] = {}
    spellings: dict[str, str] = {}
    for document in root.iterfind("{*}file"):
        tags = _languages(root, document)
        from_tag, to_tag = (spellings.setdefault(tag.lower(), tag) for tag in tags)
        sources = columns.setdefault(_Side(from_tag, False), {})
        targets = columns.setdefault(_Side(to_tag, True), {})
        limits.VERSIONS.check(file.name, len(columns))
        for unit in document.iter("{*}trans-unit", "{*}unit"):
            for pair in _pairs(unit):
                place = (from_tag, unit.get("id"), pair.source)
                repeats[place, to_tag] += 1
                row = rows.setdefault((place, repeats[place, to_tag]), len(rows) + 1)
                notes = [Block(note, Role.NOTE, str(row)) for note in pair.notes if note]
                if pair.source:
                    role = Role.TEXT if pair.target or _is_for_translation(unit) else Role.NOTE
                    sources.setdefault(row, [Block(pair.source, role, str(row))])
                if pair.target:
                    targets[row] = [Block(pair.target, key=str(row))]
                (targets if pair.target else sources)[row].extend(notes)
    return Reading(list(_versions(file.stem, columns)))


def _versions(stem: str, columns: dict[_Side, dict[int, list[Block]]]) -> Iterator[Version]:
    seen: Counter[str] = Counter()
    for side, rows in columns.items():
        name = side.language or f"{stem} {'target' if side.is_target else 'source'}"
        seen[name] += 1
        yield Version(
            name if seen[name] == 1 else f"{name} {seen[name]}",
            tuple(block for row in sorted(rows) for block in rows[row]),
            Layout.ROWS,
            tagged_language(side.language),
        )


def _languages(root: Element, document: Element) -> tuple[str, str]:
    def of_first(side: str) -> str:
        return attribute(document.find(f".//{{*}}{side}"), "lang")

    return (
        document.get("source-language") or root.get("srcLang") or of_first("source"),
        document.get("target-language") or root.get("trgLang") or of_first("target"),
    )


def _pairs(unit: Element) -> list[_Pair]:
    """Only the unit's own source and target: deeper ones are a tool's suggestions."""
    originals = {one.get("id", ""): one.text or "" for one in unit.iterfind("*/{*}data")}
    pairs = []
    for source, target in _segments(unit):
        texts = [_text(one, originals) for one in (source, target)]
        if target is not None and texts[0] == texts[1] and _is_untranslated(target):
            texts[1] = ""
        sides = (one for one in (source, target) if one is not None)
        if any(texts):
            pairs.append(_Pair(*texts, notes=[one for side in sides for one in subflows_of(side)]))
    if pairs:
        notes = (*unit.iterfind("{*}note"), *unit.iterfind("{*}notes/{*}note"))
        pairs[0].notes.extend(map(flat_text, notes))
    return pairs


def _segments(unit: Element) -> list[tuple[Element | None, Element | None]]:
    if segments := unit.findall("{*}segment"):
        return [(one.find("{*}source"), one.find("{*}target")) for one in segments]
    source, target = unit.find("{*}source"), unit.find("{*}target")
    segmented = unit.find("{*}seg-source")
    sources, targets = _marked_segments(segmented), _marked_segments(target)
    untranslated = target is None or not flat_text(target)
    if sources and (targets or untranslated) and targets.keys() <= sources.keys():
        return [(one, targets.get(name)) for name, one in sources.items()]
    return [(segmented if source is None else source, target)]


def _marked_segments(side: Element | None) -> dict[str, Element]:
    """None if they leave out any of its words."""
    if side is None:
        return {}
    marks = {one.get("mid", ""): one for one in side.iterfind(".//{*}mrk[@mtype='seg']")}
    inside = sum(_letters(one) for one in marks.values())
    return marks if marks and inside == _letters(side) else {}


def _letters(element: Element) -> int:
    return sum(map(str.isalnum, words_of(element)))


def _text(side: Element | None, originals: dict[str, str]) -> str:
    if side is None:
        return ""
    text = words_of(side, originals)
    # Some tools leave a page's HTML in the text, and not in codes.
    if _BLOCK_TAG.search(text) or _INLINE_TAG.search(text):
        text = html.unescape(_BLOCK_TAG.sub(" ", _INLINE_TAG.sub("", text)))
    if _inherited(side, "space") == "preserve":
        return text.strip()
    return re.sub(r"[ \t\n]+", " ", text).strip()


def _is_untranslated(target: Element) -> bool:
    """Tools fill a new target with a copy of its source."""
    return _inherited(target, "state") in _UNTRANSLATED


def _is_for_translation(unit: Element) -> bool:
    return _inherited(unit, "translate") != "no"


def _inherited(element: Element, name: str) -> str:
    values = (attribute(one, name) for one in (element, *element.iterancestors()))
    return next(filter(None, values), "")
