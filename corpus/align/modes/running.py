"""Cutting a running text to fit the base's segments."""

from functools import partial

import numpy as np

from ...runtime.memory import give_back
from ..core.breaks import Mark
from ..core.decoding import Scores, best_route, log_chances
from ..core.drifts import straightened
from ..core.guide import find_guide
from ..core.lattice import Band, Lattice, lattice_in
from ..core.route import Guide, Route
from ..core.search import Corridor, Found, along, around, search
from ..evidence.boundaries import BreakModel, fit_breaks, node_scores, passing_scores
from ..evidence.cognates import cognates
from ..evidence.pair import Pair
from ..evidence.profile import Placed
from ..evidence.speakers import match_speakers, speaker_scores
from ..evidence.wording import wording_scores

_PASSES = 3
_LEAST_LOG_CHANCE = -10.0
_SETTLING_WORDS = 7
_FAIR_SWITCHING = 3.0
_ANY_NUMBER = 1 << 30
# By its mark: how often a cut inside a sentence is wrong, however well the words bear it out.
_MISCUT = np.array([0.06, 0.03, 0.04, 0.015, 0.025, 0, 0, 0])


def place_running(pair: Pair, peer: Placed | None = None) -> Placed:
    """Align by clauses, from nothing but the two texts, or by way of a version that is placed."""
    if peer is None:
        guide = find_guide(pair.base.stream, pair.target, pair.cognates)
    else:
        onward = find_guide(peer.stream, pair.target, cognates(peer.stream, pair.target))
        guide = Guide(pair.base.bounds[peer.route.units], onward.highest(peer.route.positions))
    rough = np.round(guide.highest(pair.base.bounds)).astype(np.int64)
    rough[0] = 0
    pair = pair.learn(Route(np.arange(len(rough)), rough), np.ones(len(pair.base)), roughly=True)
    placed = _by_clauses(pair, None, along(guide, pair.base, 100))
    for _ in range(_PASSES - 1):
        placed = improve_running(pair, placed, roughly=True)
    return placed


def improve_running(pair: Pair, placed: Placed, *, roughly: bool = False) -> Placed:
    pair = pair.learn(placed.route, placed.confidence, roughly=roughly)
    corridor = around(placed.route, pair.base, 50)
    if straight := straightened(placed.route, pair.base):
        corridor |= along(straight, pair.base, 50)
    return _by_clauses(pair, placed.route, corridor)


def settle_running(pair: Pair, placed: Placed) -> Placed:
    """Let each boundary move by a few words, for where the punctuation misleads."""
    pair = pair.learn(placed.route, placed.confidence)
    lowest, highest = placed.route.limits()
    corridor = Corridor(lowest - _SETTLING_WORDS, highest + _SETTLING_WORDS)
    words = np.arange(len(pair.target) + 1)
    found = _search(pair, placed.route, words, corridor, spare=0, step=0)
    # The earlier confidence weighed rivals further off.
    sure = np.minimum(found.confidence(), placed.confidence)
    for edges in found.route.extents():
        kinds = pair.target.kinds[edges]
        sure *= 1 - np.where(kinds < len(Mark), _MISCUT[kinds % len(Mark)], 0)
    return Placed(pair.target, found.route, sure * pair.fit(found.route))


def _by_clauses(pair: Pair, route: Route | None, corridor: Corridor) -> Placed:
    cuts = pair.target.clause_starts
    if route is not None:
        cuts = np.union1d(cuts, route.positions)
    found = _search(pair, route, cuts, corridor, spare=1, step=80)
    if route is not None:
        found = _with_word_order(pair, found)
    give_back()
    # The route leans toward linking, as a free rendering is commoner than a cut beside an addition.
    # Its confidence does not, so that a link with nothing to show for itself is doubted.
    unbiased = found.scores._replace(
        edges=found.scores.edges - np.float32(pair.tuning.link), switching=_FAIR_SWITCHING
    )
    return Placed(pair.target, found.route, found._replace(scores=unbiased).confidence())


def _with_word_order(pair: Pair, found: Found) -> Found:
    """Weigh the likelier links again, by where in them the words stand."""
    likely = log_chances(found.lattice, found.scores) > _LEAST_LOG_CHANCE
    lattice = found.lattice.keeping(likely)
    wording = partial(wording_scores, lattice, pair.base, pair.target, pair.lexicon, pair.tuning)
    gains = pair.tuning.in_order * (wording(in_order=True) - wording())
    scores = found.scores._replace(edges=found.scores.edges[likely] + gains)
    return Found(best_route(lattice, scores), lattice, scores)


def _search(
    pair: Pair, route: Route | None, cuts: np.ndarray, corridor: Corridor, *, spare: int, step: int
) -> Found:
    give_back()
    breaks = fit_breaks(pair.base, pair.target, np.arange(len(pair.target) + 1), route)
    voices = match_speakers(pair.base, pair.target, route)
    if pair.pins:
        cuts = np.union1d(cuts, pair.pins.positions)
        corridor = pair.pins.widen(corridor)
    return search(partial(_weigh, pair, breaks, voices), cuts, corridor, spare=spare, step=step)


def cutting_lattice(
    pair: Pair, band: Band, sharing: float, including: Route | None = None
) -> tuple[Lattice, np.ndarray]:
    """Links of one segment, or two that share their text, with the evidence for each."""
    lattice = lattice_in(
        band,
        pair.target.reach,
        pair.lengths.expected,
        most_units=2,
        most_cuts=_ANY_NUMBER,
        most_parts=_ANY_NUMBER,
        including=including,
    )
    costs = np.zeros((len(pair.base), 2), np.float32)
    # The base's words would vouch for a segment that it lacks, if the two shared a link.
    lacking = np.diff(pair.base.bounds) == 0
    costs[:, 1] = sharing * np.where(lacking | np.roll(lacking, -1), 5, 1)
    by_edge = np.repeat(costs.ravel(), np.diff(lattice.edges.group_starts))
    by_edge += pair.evidence(lattice)
    return lattice, by_edge


def _weigh(
    pair: Pair, breaks: BreakModel, voices: np.ndarray | None, band: Band
) -> tuple[Lattice, Scores]:
    tuning = pair.tuning
    lattice, evidence = cutting_lattice(pair, band, tuning.sharing)
    nodes = tuning.breaks * node_scores(lattice, pair.base, pair.target, breaks)
    if pair.profile:
        nodes += tuning.profile * pair.profile.node_scores(lattice)
    evidence += tuning.link + tuning.breaks * passing_scores(lattice, pair.target, breaks)
    if pair.pins:
        evidence += pair.pins.scores(lattice)
    if voices is not None:
        evidence += speaker_scores(lattice, pair.base, pair.target, voices)
    return lattice, Scores(
        edges=evidence,
        nodes=nodes,
        omissions=np.full(len(pair.base), tuning.omission),
        additions=tuning.addition_word * np.diff(band.cuts),
        omitting=tuning.omitting,
        adding=tuning.adding,
        switching=tuning.switching,
    )
