"""One version on its way through the aligner's passes."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..model import Layout, Link, Status, Version
from .core.placement import Placement
from .core.route import Route
from .core.stream import Stream, stream_of
from .core.units import Units
from .key_matching import Passage, given_route
from .learning.encoder import Encoder
from .learning.profile import Profile
from .learning.sentence_vectors import Meaning, meaning_of
from .learning.text_pair import TextPair, new_pair
from .modes.by_sentences import sentence_pins
from .modes.keyed import check_keys
from .modes.running import improve_running, place_running, settle_running
from .relatedness import belongs
from .reordering.exchanges import with_exchanges_undone
from .reordering.moves import placed_with_moves
from .route_links import links_of


class PreparedBase(NamedTuple):
    """The base as every version of a run is aligned to it."""

    version: Version
    units: Units
    encoder: Encoder | None = None
    meaning: Meaning | None = None

    def pair_with(self, target: Stream, *, by_meaning: bool) -> TextPair:
        pair = new_pair(self.units, target)
        if by_meaning and self.encoder and self.meaning:
            return replace(pair, meanings=(self.meaning, meaning_of(target, self.encoder)))
        return pair


@dataclass
class VersionAligner:
    version: Version
    stream: Stream
    given: Route | None  # what its keys say
    mend: bool
    placement: Placement | None = None
    fits: bool = True  # whether it is a version of this work at all

    def begin(self, base: PreparedBase) -> None:
        """Align to the base alone."""
        pair = base.pair_with(self.stream, by_meaning=self.given is None)
        if self.given is None:
            self.placement = place_running(pair)
        else:
            self.placement = check_keys(pair, self.given, None, mend=self.mend)
        self._judge(base, pair)

    def retry(self, base: PreparedBase, peer: Placement, profile: Profile | None) -> None:
        """Start again from a version of the same language, whose words are a surer guide."""
        pair = replace(base.pair_with(self.stream, by_meaning=True), profile=profile)
        self.placement = place_running(pair, peer)
        self._judge(base, pair)

    def improve(self, base: PreparedBase, profile: Profile | None, *, last: bool) -> None:
        assert self.placement is not None
        pair = replace(base.pair_with(self.stream, by_meaning=self.given is None), profile=profile)
        if self.given is not None:
            self.placement = check_keys(pair, self.given, self.placement, mend=self.mend)
        elif last:
            self.placement = _finished(base, pair, self.placement)
        else:
            self.placement = improve_running(pair, self.placement, roughly=True)

    def undo_moves(self, base: PreparedBase) -> None:
        """Read the version in the base's order, where more of it is linked that way, or better."""
        assert self.placement is not None
        pair = self._learnt(base)
        if moved := placed_with_moves(
            pair, lambda stream: place_running(base.pair_with(stream, by_meaning=True))
        ):
            self.stream, self.placement = moved.stream, moved
            pair = self._learnt(base)
        if in_order := with_exchanges_undone(pair, self.placement):
            pair = base.pair_with(in_order.stream, by_meaning=True)
            self.stream = in_order.stream
            self.placement = improve_running(pair, in_order, roughly=True)

    def _learnt(self, base: PreparedBase) -> TextPair:
        assert self.placement is not None
        pair = base.pair_with(self.stream, by_meaning=True)
        return pair.learn(self.placement.route, self.placement.confidence, roughly=True)

    def links(self) -> list[Link]:
        assert self.placement is not None
        own = self.given is not None and self.version.layout is not Layout.KEYED
        if self.fits:
            return links_of(self.placement, Status.CONFIRMED if own else Status.AUTOMATIC)
        if own:
            return [
                link._replace(confidence=0.0) for link in links_of(self.placement, Status.CONFIRMED)
            ]
        return [Link(confidence=0.0)] * len(self.placement.confidence)

    def _judge(self, base: PreparedBase, pair: TextPair) -> None:
        assert self.placement is not None
        same_language = self.version.language == base.version.language
        self.fits = belongs(pair, self.placement, self.given, same_language=same_language)


def _finished(base: PreparedBase, pair: TextPair, start: Placement) -> Placement:
    """Texts with a sentence a line are linked by whole lines first, and cut within those links."""
    sure = np.ones(len(base.units))
    if base.version.layout is Layout.RUNNING and (
        by_lines := sentence_pins(base.units, start, base.encoder)
    ):
        pins, sure = by_lines
        pair = replace(pair, pins=pins)
    improved = improve_running(pair, start)
    settled = settle_running(pair, improved)
    return settled._replace(confidence=np.minimum(settled.confidence, sure))


Step = Callable[[VersionAligner, PreparedBase], None]


def aligner_for(
    version: Version, passages: list[Passage] | None, units: int, keep_keys: bool
) -> VersionAligner:
    if passages is None:
        return VersionAligner(version, stream_of(version), None, mend=True)
    stream = stream_of(version, [passage.span for passage in passages])
    mend = version.layout is Layout.KEYED and not keep_keys
    return VersionAligner(version, stream, given_route(passages, stream, units), mend)
