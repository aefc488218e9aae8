"""Linking whole lines, where both texts come with a sentence on each."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ..core.breaks import Mark
from ..core.decoding import Scores, even_scores, safest_route
from ..core.guide import find_guide
from ..core.lattice import Lattice, Shapes
from ..core.pins import Pins
from ..core.placement import Placement
from ..core.route import Route
from ..core.search import Found, SearchArea, along, around
from ..core.stream import Stream
from ..core.units import Units, units_at
from ..evidence.evidence_weights import weights_in
from ..evidence.weighing import weigh
from ..learning.encoder import Encoder
from ..learning.lexicon import LexiconSettings
from ..learning.sentence_vectors import meaning_of
from ..learning.text_pair import TextPair, new_pair
from ..rounds import Round, likelier_links, run_rounds

# How a text shows that it has a sentence on each line. Words are those of an average line.
_LEAST_LINES = 20
_LEAST_WORDS, _MOST_WORDS = 10, 40
_CLOSED_LINES, _STOPS_AT_LINE_ENDS = 0.75, 0.55
# What it costs a later round to overrule a link between lines. It has other versions to go by.
_OVERRULING = -3.0

# Where every cut is already a sentence's end, the words can be trusted further.
_LEXICON = LexiconSettings(cognate=1.3, word_order=12.0, unpaired=0.5, literal=0.95)
_LEAST_LOG_CHANCE = -9.0
# As natural logarithms: for the rough search, and then as fitted without and with an encoder.
# benchmarks/fit_weights.py prints the last two.
PRIORS = {
    "link": (1.8, 1.35, 2.74),
    "extra line": (0.0, -1.65, -1.03),
    "crossing": (-0.5, -0.54, -0.68),  # several sentences on both sides
    "gap line": (-1.0, -0.02, 0.58),
    "gap words": (-0.6, -0.86, -1.73),  # for twenty of them
    "gap size": (0.0, -0.45, -0.21),
    "gap opening": (-2.5, -2.34, -2.23),
    "gap switching": (1.25, -0.15, -0.44),
}


def sentence_pair(base: Units, target: Stream, encoder: Encoder | None) -> TextPair:
    pair = replace(new_pair(base, target, _LEXICON), given_cuts=target.line_starts)
    if encoder is None:
        return pair
    ours = meaning_of(base.stream, encoder, base.bounds)
    return replace(pair, meanings=(ours, meaning_of(target, encoder, target.line_starts)))


def sentence_pins(
    base: Units, start: Placement, encoder: Encoder | None
) -> tuple[Pins, np.ndarray] | None:
    """Where the links between whole lines end, and how sure that makes each of the base's units.

    None unless both texts come with a sentence on each line.
    """
    target = start.stream
    firsts = np.flatnonzero(np.isin(base.bounds, base.stream.line_starts))
    lines = units_at(base.stream, base.bounds[firsts])
    if not _are_sentences(base.stream, lines.bounds) or not _are_sentences(
        target, target.line_starts
    ):
        return None
    # What the earlier rounds found teaches the first lexicon.
    rough = Route(np.arange(len(firsts)), start.route.limits()[0][firsts])
    pair = sentence_pair(lines, target, encoder).learn(rough, start.confidence[firsts[:-1]])
    pair = replace(pair, route=None)
    _, route, confidence = refine_sentences(pair, place_sentences(pair))
    pins = Pins(firsts[route.units], route.positions, cost=_OVERRULING)
    return pins, np.repeat(confidence, np.diff(firsts))


def _are_sentences(stream: Stream, starts: np.ndarray) -> bool:
    """Paragraphs and speeches hold more sentences, and lines of verse are short and run on."""
    marks = stream.kinds % len(Mark)
    return bool(
        len(starts) > _LEAST_LINES
        and len(stream.speakers[0]) == 1
        and _LEAST_WORDS <= len(stream) / len(starts) <= _MOST_WORDS
        and np.mean(marks[starts] >= Mark.SEMICOLON) >= _CLOSED_LINES
        and np.sum(marks[starts] >= Mark.STOP) >= _STOPS_AT_LINE_ENDS * np.sum(marks >= Mark.STOP)
    )


def place_sentences(pair: TextPair) -> Placement:
    return run_rounds(pair, None, [_Roughly()] * 3)


def refine_sentences(pair: TextPair, start: Placement) -> Placement:
    return run_rounds(pair, start, [Closely()] * 3)


class _Sentences(Round):
    shapes = Shapes(units=6, cuts=6, together=7)
    weights = "sentences"

    def priors(self, pair: TextPair, lattice: Lattice) -> Scores:
        return prior_scores(pair, lattice, {name: row[0] for name, row in PRIORS.items()})


class _Roughly(_Sentences):
    def area(self, pair: TextPair) -> SearchArea:
        base, target = pair.base, pair.target
        if pair.route is None:
            corridor = along(find_guide(base.stream, target, pair.cognates), base, 200)
        else:
            corridor = around(pair.route, base, 80)
        return SearchArea(target.line_starts, corridor, spare_cuts=2, widening=100)

    def conclude(self, pair: TextPair, found: Found) -> Placement:
        return Placement(pair.target, found.route, found.confidence(exact=True))


class Closely(_Sentences):
    """The likelier links are weighed afresh, by a conditional random field."""

    def area(self, pair: TextPair) -> SearchArea:
        assert pair.route is not None
        return SearchArea(pair.target.line_starts, around(pair.route, pair.base, 40), spare_cuts=2)

    def candidates(self, found: Found) -> Lattice:
        return likelier_links(found, _LEAST_LOG_CHANCE)[0]

    def conclude(self, pair: TextPair, found: Found) -> Placement:
        lattice, semantic = self.candidates(found), pair.meanings is not None
        priors = {name: row[2 if semantic else 1] for name, row in PRIORS.items()}
        weights = weights_in("fitted_with_encoder" if semantic else "fitted")
        scores = weigh(pair, lattice, weights, prior_scores(pair, lattice, priors))
        scores = scores._replace(tempering=1.0)
        found = Found(safest_route(lattice, scores), lattice, scores)
        return Placement(pair.target, found.route, found.confidence(exact=True))


def prior_scores(pair: TextPair, lattice: Lattice, priors: Mapping[str, float]) -> Scores:
    def as_gaps(bounds: np.ndarray) -> np.ndarray:
        words = np.diff(bounds)
        by_size = priors["gap words"] * words / 20 + priors["gap size"] * np.log(words)
        return priors["gap line"] + by_size

    ours, theirs = lattice.edge_sizes
    edges = priors["link"] + priors["extra line"] * (ours + theirs - 2)
    edges += priors["crossing"] * (np.minimum(ours, theirs) - 1)
    omitted, added = _gap_habits(pair)
    return even_scores(lattice)._replace(
        edges=edges.astype(np.float32),
        omissions=omitted * as_gaps(pair.base.bounds),
        additions=added * as_gaps(lattice.band.cuts),
        omitting=omitted * priors["gap opening"],
        adding=added * priors["gap opening"],
        switching=min(omitted, added) * priors["gap switching"],
    )


def _gap_habits(pair: TextPair) -> list[float]:
    """Factors for the cost of omissions and of additions. An abridgement makes its own cheap."""
    if (route := pair.route) is None:
        return [1.0, 1.0]
    sides = (pair.base.bounds[route.units], route.positions)
    shares = [1 - np.diff(side)[route.linked].sum() / side[-1] for side in sides]
    return [1 / (1 + 4 * float(share)) for share in shares]
