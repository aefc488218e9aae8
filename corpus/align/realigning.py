"""Aligning part of a version again, around the links that the scholar has confirmed.

The links that stay are put first in both streams, where they teach the lexicon. The rest follows,
with a pin wherever a confirmed link was taken out of it.
"""

from bisect import bisect_left
from dataclasses import replace

import numpy as np

from ..model import Corpus, Link, Span, Status, Version
from ..runtime.progress import Progress, quietly
from ..runtime.sequences import longest_rising
from ..spans import joined
from .core.pins import Pins
from .core.placement import Placement
from .core.stream import Stream, stream_of
from .core.units import units_of
from .learning.profile import Profile, Profiles
from .learning.text_pair import new_pair
from .modes.running import improve_running, place_running, settle_running
from .route_links import links_of, placement_of

_TEACHING_SEGMENTS = 150
_MOST_PEERS = 8


def realign(corpus: Corpus, name: str, stretch: range, progress: Progress = quietly) -> list[Link]:
    """The version's links, with the automatic ones of that stretch found anew."""
    version, alignment = corpus.version(name), corpus.alignments[name]
    links = list(alignment.links)
    base_links = corpus.alignments[corpus.base_id].links
    stretch = range(alignment.sharing(stretch[0]).start, alignment.sharing(stretch[-1]).stop)

    def stays(number: int) -> bool:
        link = links[number]
        surely_moved = number in alignment.moved and not link.doubtful
        return link.status is Status.CONFIRMED or surely_moved or not base_links[number].spans

    free = [number for number in stretch if not any(map(stays, alignment.sharing(number)))]
    nearby = range(stretch.start - 1, stretch.stop)
    added = [span for one in alignment.additions if one.after in nearby for span in one.spans]
    loose = joined([*added, *(span for number in free for span in links[number].spans)])
    if not free or not loose:
        return links
    progress("Realigning", 0, 3)
    around = range(stretch.start - _TEACHING_SEGMENTS, stretch.stop + _TEACHING_SEGMENTS)
    held = [
        number
        for number in sorted(set(around).intersection(range(len(links))).difference(free))
        if links[number].spans and base_links[number].spans and number not in alignment.shared
    ]
    base = units_of(corpus.base, [base_links[number].spans for number in held + free])
    target = stream_of(
        version, [*(span for number in held for span in links[number].spans), *loose]
    )
    pair = replace(
        new_pair(base, target),
        pins=_pins(links, held, free, loose, target, stretch),
        profile=_profile(corpus, version, target, held + free),
    )
    placement = place_running(pair)
    for done, advance in enumerate((improve_running, settle_running), 1):
        progress("Realigning", done, 3)
        placement = advance(pair, placement)
    found = links_of(placement)[len(held) :]
    for at, (number, link) in enumerate(zip(free, found, strict=True)):
        # Only neighbours can share their text.
        apart = (
            at
            and link.spans == found[at - 1].spans
            and links[number - 1].spans != joined(link.spans)
        )
        links[number] = (
            Link(confidence=0.0)
            if apart and link.spans
            else link._replace(spans=joined(link.spans))
        )
    return links


def _pins(
    links: list[Link],
    held: list[int],
    free: list[int],
    loose: tuple[Span, ...],
    target: Stream,
    stretch: range,
) -> Pins:
    pieces = np.cumsum([0, *(len(links[number].spans) for number in held)])
    points = list(enumerate(pieces.tolist()))
    taken_out = [
        (len(held) + bisect_left(free, number), pieces[-1] + bisect_left(loose, min(link.spans)))
        for number, link in enumerate(links)
        if number in stretch and link.spans and link.status is Status.CONFIRMED
    ]
    points += [taken_out[at] for at in longest_rising([piece for _, piece in taken_out])]
    units, at_pieces = np.array(points).T
    wall = (len(held), int(target.piece_starts[pieces[-1]]))
    return Pins(units, target.piece_starts[at_pieces], wall)


def _profile(
    corpus: Corpus, version: Version, target: Stream, segments: list[int]
) -> Profile | None:
    def sureness(name: str) -> float:
        links = corpus.alignments[name].links
        return sum(links[number].confidence for number in segments if links[number].spans)

    peers = [name for name in corpus.languages[version.language] if name != version.id]
    placement: dict[str, Placement] = {
        name: placement_of(corpus.version(name), [corpus.link(number, name) for number in segments])
        for name in sorted(filter(sureness, peers), key=sureness)[-_MOST_PEERS:]
    }
    streams = {name: one.stream for name, one in placement.items()}
    return Profiles(streams | {version.id: target}, placement).for_version(version.id)
