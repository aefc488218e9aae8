"""One version on its way through the aligner's passes."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..model import Layout, Link, Status, Version
from .core.route import Route
from .core.stream import Stream, stream_of
from .core.tuning import Tuning
from .core.units import Units
from .evidence.encoder import Encoder
from .evidence.meaning import Meaning, meaning_of
from .evidence.pair import Pair, new_pair
from .evidence.profile import Placed, Profile
from .modes.exchanges import with_exchanges_undone
from .modes.key_matching import Passage, given_route
from .modes.keyed import check_keys
from .modes.moves import linked_words, with_moves_undone
from .modes.running import improve_running, place_running, settle_running
from .relatedness import belongs
from .route_links import links_of


class Bench(NamedTuple):
    """What the jobs of one run have in common."""

    base: Version
    units: Units
    tuning: Tuning
    encoder: Encoder | None = None
    meaning: Meaning | None = None  # of the base

    def pair_with(self, target: Stream, *, by_meaning: bool) -> Pair:
        pair = new_pair(self.units, target, self.tuning)
        if by_meaning and self.encoder and self.meaning:
            return replace(pair, meanings=(self.meaning, meaning_of(target, self.encoder)))
        return pair


@dataclass
class Job:
    version: Version
    stream: Stream
    given: Route | None  # what its keys say
    mend: bool
    placed: Placed | None = None
    fits: bool = True  # whether it is a version of this work at all

    def begin(self, bench: Bench) -> None:
        """Align to the base alone."""
        pair = bench.pair_with(self.stream, by_meaning=self.given is None)
        if self.given is None:
            self.placed = place_running(pair)
        else:
            self.placed = check_keys(pair, self.given, None, mend=self.mend)
        self._judge(bench, pair)

    def retry(self, bench: Bench, peer: Placed, profile: Profile | None) -> None:
        """Start again from a version of the same language, whose words are a surer guide."""
        pair = replace(bench.pair_with(self.stream, by_meaning=True), profile=profile)
        self.placed = place_running(pair, peer)
        self._judge(bench, pair)

    def improve(self, bench: Bench, profile: Profile | None, *, last: bool) -> None:
        assert self.placed is not None
        pair = replace(bench.pair_with(self.stream, by_meaning=self.given is None), profile=profile)
        if self.given is not None:
            self.placed = check_keys(pair, self.given, self.placed, mend=self.mend)
            return
        self.placed = improve_running(pair, self.placed, roughly=not last)
        if last:
            self.placed = settle_running(replace(pair, meanings=None), self.placed)

    def undo_moves(self, bench: Bench) -> None:
        """Read the version in the base's order, where more of it is linked that way, or better."""
        assert self.placed is not None
        pair = self._learnt(bench)
        if rearranged := with_moves_undone(pair, self.placed.route):
            other = place_running(bench.pair_with(rearranged, by_meaning=True))
            if linked_words(other.route) > linked_words(self.placed.route):
                self.stream, self.placed = rearranged, other
                pair = self._learnt(bench)
        if in_order := with_exchanges_undone(pair, self.placed):
            pair = bench.pair_with(in_order.stream, by_meaning=True)
            self.stream = in_order.stream
            self.placed = improve_running(pair, in_order, roughly=True)

    def _learnt(self, bench: Bench) -> Pair:
        assert self.placed is not None
        pair = bench.pair_with(self.stream, by_meaning=True)
        return pair.learn(self.placed.route, self.placed.confidence, roughly=True)

    def links(self) -> list[Link]:
        assert self.placed is not None
        own = self.given is not None and self.version.layout is not Layout.KEYED
        if self.fits:
            return links_of(self.placed, Status.CONFIRMED if own else Status.AUTOMATIC)
        if own:
            return [
                link._replace(confidence=0.0) for link in links_of(self.placed, Status.CONFIRMED)
            ]
        return [Link(confidence=0.0)] * len(self.placed.confidence)

    def _judge(self, bench: Bench, pair: Pair) -> None:
        assert self.placed is not None
        same_language = self.version.language == bench.base.language
        self.fits = belongs(pair, self.placed, self.given, same_language=same_language)


Step = Callable[[Job, Bench], None]


def new_job(version: Version, passages: list[Passage] | None, units: int, keep_keys: bool) -> Job:
    if passages is None:
        return Job(version, stream_of(version), None, mend=True)
    stream = stream_of(version, [passage.span for passage in passages])
    mend = version.layout is Layout.KEYED and not keep_keys
    return Job(version, stream, given_route(passages, stream, units), mend)
