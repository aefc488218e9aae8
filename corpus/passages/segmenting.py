"""Cutting the base into segments."""

import re
from collections import Counter, defaultdict
from itertools import chain, pairwise
from typing import NamedTuple

from ..errors import ChoiceError, InputError
from ..keys import Key, parse_key, section_label
from ..languages import pipelines
from ..languages.sentences import sentence_starts
from ..model import Layout, Role, Segment, Span, Version
from ..spans import without
from .places import Lines, Place, places

UNITS = ("key", "speech", "verse", "stanza", "line", "sentence", "paragraph")
_SHORT_POEM_LINES = 200
_LONGEST_USUAL_SPEECH = 4000


class Cut(NamedTuple):
    """A segment, and the base's text for it."""

    segment: Segment
    spans: tuple[Span, ...]


def choose_unit(base: Version, asked: str | None) -> str:
    """The key where there are keys, the speech in a play, the line in a short poem."""
    if asked is not None and asked not in UNITS:
        raise ChoiceError("unit", asked, list(UNITS))
    if base.layout is not Layout.RUNNING:
        if asked not in (None, "key", "verse"):
            cause = f"its keys or rows already divide it, so it cannot be cut by {asked}"
            raise InputError(base.id, cause, "Leave out --unit, or choose a running text as base")
        return "key"
    has_speakers = "speech" in units_for(base)
    if asked == "key" or (asked == "speech" and not has_speakers):
        cause = f"no {'keys' if asked == 'key' else 'speakers'} were found in it"
        raise InputError(base.id, cause, "Choose another unit, such as sentence or paragraph")
    if asked is not None:
        return "line" if asked == "verse" else asked
    lines = Lines(base)
    # A few exchanges in a long speech or story make no play of it.
    if lines.is_play and lines.letters <= _LONGEST_USUAL_SPEECH * lines.speeches:
        return "speech"
    return "line" if lines.is_verse and lines.count <= _SHORT_POEM_LINES else "sentence"


def units_for(base: Version) -> list[str]:
    if base.layout is not Layout.RUNNING:
        return ["key"]
    has_speakers = any(block.role is Role.SPEAKER for block in base.blocks)
    return [*["speech"] * has_speakers, "line", "stanza", "sentence", "paragraph"]


def cut_base(base: Version, unit: str, pipeline: str = "") -> list[Cut]:
    if unit == "key":
        return cut_by_key(base)
    groups: list[tuple[Place, list[Span]]] = []
    for place in places(base):
        text = base.blocks[place.block].text
        starts = _starts(text, unit, base.language, pipeline)
        spans = [Span(place.block, *bounds) for bounds in pairwise([*starts, len(text)])]
        if unit == "speech" and groups and groups[-1][0][1:] == place[1:]:
            groups[-1][1].extend(spans)
        else:
            groups += [(place, [span]) for span in spans]
    return _named(base, unit, groups)


def with_given_cuts(
    base: Version, unit: str, cuts: list[Cut], given: list[tuple[Span, ...]]
) -> list[Cut]:
    """Each given text is one segment, and the others keep what it leaves of them."""
    taken: dict[int, list[Span]] = defaultdict(list)
    for span in chain.from_iterable(given):
        taken[span.block].append(span)
    left = (
        without(cut.spans, [one for span in cut.spans for one in taken[span.block]]) for cut in cuts
    )
    found = {place.block: place for place in places(base)}
    texts = sorted([*given, *filter(None, left)])
    return _named(base, unit, [(found[spans[0].block], list(spans)) for spans in texts])


def _named(base: Version, unit: str, groups: list[tuple[Place, list[Span]]]) -> list[Cut]:
    lines = Lines(base)
    by_line = lines.is_verse and unit in ("line", "sentence")
    counts: Counter[str] = Counter()
    taken: Counter[str] = Counter()
    cuts = []
    for place, spans in groups:
        label = section_label(place.section)
        counts[label] += 1
        number = lines.number(spans[0].block, spans[0].start) if by_line else counts[label]
        name = f"{label}.{number}" if label else str(number)
        taken[name] += 1
        if taken[name] > 1:
            # A second sentence that starts in line 105 is 105b.
            name += chr(ord("a") + taken[name] - 1) if taken[name] <= 26 else f"+{taken[name]}"
        cuts.append(Cut(Segment(name, place.section, place.speaker), tuple(spans)))
    return cuts


def cut_by_key(version: Version) -> list[Cut]:
    """A segment for each key. Blocks that repeat a key join its first."""
    cuts: dict[Key, Cut] = {}
    for place in places(version):
        block = version.blocks[place.block]
        key = parse_key(block.key)
        segment = Segment(block.key, place.section or key.section, place.speaker)
        first = cuts.get(key.identity, Cut(segment, ()))
        cuts[key.identity] = Cut(
            first.segment, (*first.spans, Span(place.block, 0, len(block.text)))
        )
    return list(cuts.values())


def _starts(text: str, unit: str, language: str, pipeline: str) -> list[int]:
    if unit == "sentence":
        return (pipeline and pipelines.sentence_starts(pipeline, text)) or sentence_starts(
            text, language
        )
    if unit == "line":
        return [0, *(match.end() for match in re.finditer(r"\n\s*(?=\S)", text))]
    return [0]
