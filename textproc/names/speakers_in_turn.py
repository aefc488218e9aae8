"""Who speaks in a play, in each version's own order and under its own labels."""

from collections import Counter, defaultdict
from typing import NamedTuple

from ...corpus.model import Corpus, Role, Version
from ...corpus.passages.places import places


class Speech(NamedTuple):
    label: str  # empty where the version names no speakers
    speaker: str  # the base's label for the same person, where there is one
    segment: int
    scene: object


def speeches(corpus: Corpus, version: Version) -> list[Speech]:
    """A version without labels of its own has the base's speeches, as far as it renders them."""
    alignment, segments = corpus.alignments[version.id], corpus.segments
    if not any(block.role is Role.SPEAKER for block in version.blocks):
        return _of_segments(corpus, version) if corpus.speakers else []
    starts = {span.block: max(one.after, 0) for one in alignment.additions for span in one.spans}
    speakers: dict[int, str] = {}
    for number in reversed(range(len(segments))):
        for span in alignment.links[number].spans:
            starts[span.block], speakers[span.block] = number, segments[number].speaker
    firsts = {}
    for place in places(version):
        if place.speaker and place.block in starts:
            firsts.setdefault(place.speech, place)
    renders: dict[str, Counter[str]] = defaultdict(Counter)
    for place in firsts.values():
        renders[place.speaker][speakers.get(place.block, "")] += 1
    usual = {label: _usual(label, own) for label, own in renders.items()}
    has_scenes = any(place.headings for place in firsts.values())
    return [
        Speech(
            place.speaker,
            usual[place.speaker],
            starts[place.block],
            place.headings if has_scenes else segments[starts[place.block]].section,
        )
        for place in firsts.values()
    ]


def _usual(label: str, speakers: Counter[str]) -> str:
    speaker, count = speakers.most_common(1)[0]
    return speaker if speaker and 2 * count > speakers.total() else label


def _of_segments(corpus: Corpus, version: Version) -> list[Speech]:
    found: list[Speech] = []
    links = corpus.alignments[version.id].links
    for number, (segment, link) in enumerate(zip(corpus.segments, links, strict=True)):
        goes_on = found and (found[-1].speaker, found[-1].scene) == (
            segment.speaker,
            segment.section,
        )
        if segment.speaker and link.spans and not goes_on:
            label = segment.speaker if version is corpus.base else ""
            found.append(Speech(label, segment.speaker, number, segment.section))
    return found
