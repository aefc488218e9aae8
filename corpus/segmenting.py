"""Cutting the base into segments."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from .errors import ChoiceError, InputError
from .keys import Key, parse_key, section_label
from .model import Layout, Role, Segment, Span, Version
from .sentences import sentence_starts

UNITS = ("key", "speech", "verse", "stanza", "line", "sentence", "paragraph")
_SHORT_POEM_LINES = 200


class Cut(NamedTuple):
    """A segment, and the base's text for it."""

    segment: Segment
    spans: tuple[Span, ...]


class _Place(NamedTuple):
    """A block of text, with the section and speech that it stands in."""

    block: int
    section: tuple[str, ...]
    speaker: str
    speech: int


def choose_unit(base: Version, asked: str | None) -> str:
    """The key where there are keys, the speech in a play, the line in a short poem."""
    if asked is not None and asked not in UNITS:
        raise ChoiceError("unit", asked, list(UNITS))
    if base.layout is not Layout.RUNNING:
        if asked not in (None, "key", "verse"):
            cause = f"its keys or rows already divide it, so it cannot be cut by {asked}"
            raise InputError(base.id, cause, "Leave out --unit, or choose a running text as base")
        return "key"
    has_speakers = any(block.role is Role.SPEAKER for block in base.blocks)
    if asked == "key" or (asked == "speech" and not has_speakers):
        cause = f"no {'keys' if asked == 'key' else 'speakers'} were found in it"
        raise InputError(base.id, cause, "Choose another unit, such as sentence or paragraph")
    if asked is not None:
        return "line" if asked == "verse" else asked
    if has_speakers:
        return "speech"
    texts = [base.blocks[number].text for number in base.compared_blocks()]
    lines = [line for text in texts for line in text.split("\n")]
    is_verse = len(lines) > 1.5 * len(texts) and sum(map(len, lines)) < 70 * len(lines)
    return "line" if is_verse and len(lines) <= _SHORT_POEM_LINES else "sentence"


def cut_base(base: Version, unit: str) -> list[Cut]:
    if unit == "key":
        return cut_by_key(base)
    groups: list[tuple[_Place, list[Span]]] = []
    for place in _places(base):
        text = base.blocks[place.block].text
        starts = _starts(text, unit, base.language)
        spans = [Span(place.block, *bounds) for bounds in pairwise([*starts, len(text)])]
        if unit == "speech" and groups and groups[-1][0][1:] == place[1:]:
            groups[-1][1].extend(spans)
        else:
            groups += [(place, [span]) for span in spans]
    counts: Counter[str] = Counter()
    cuts = []
    for place, spans in groups:
        label = section_label(place.section)
        counts[label] += 1
        name = f"{label}.{counts[label]}" if label else str(counts[label])
        cuts.append(Cut(Segment(name, place.section, place.speaker), tuple(spans)))
    return cuts


def cut_by_key(version: Version) -> list[Cut]:
    """A segment for each key. Blocks that repeat a key join its first."""
    cuts: dict[Key, Cut] = {}
    for place in _places(version):
        block = version.blocks[place.block]
        key = parse_key(block.key)
        segment = Segment(block.key, place.section or key.section, place.speaker)
        first = cuts.get(key.identity, Cut(segment, ()))
        cuts[key.identity] = Cut(
            first.segment, (*first.spans, Span(place.block, 0, len(block.text)))
        )
    return list(cuts.values())


def _places(version: Version) -> Iterator[_Place]:
    headings: dict[int, str] = {}
    speaker, speaker_key, speech = "", "", 0
    for number, block in enumerate(version.blocks):
        if block.role is Role.HEADING:
            headings = {level: name for level, name in headings.items() if level < block.level}
            headings[block.level] = block.key or block.text.rstrip(".")
            speaker, speech = "", speech + 1
        elif block.role is Role.SPEAKER:
            speaker, speaker_key, speech = block.text, block.key, speech + 1
        elif block.role is Role.TEXT:
            # In a table, a speaker is named for one row only.
            speaks = version.layout is Layout.RUNNING or speaker_key == block.key
            yield _Place(number, tuple(headings.values()), speaker if speaks else "", speech)


def _starts(text: str, unit: str, language: str) -> list[int]:
    if unit == "sentence":
        return sentence_starts(text, language)
    if unit == "line":
        return [0, *(match.end() for match in re.finditer(r"\n\s*(?=\S)", text))]
    return [0]
