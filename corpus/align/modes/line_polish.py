"""A closer look at the likelier links between sentences, by features whose weights were fitted."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..core.decoding import Scores, log_chances
from ..core.lattice import Lattice, band_between
from ..core.route import Route
from ..core.search import around
from ..core.stream import Stream
from ..evidence.boundaries import fit_breaks
from ..evidence.lengths import length_scores
from ..evidence.meaning import meaning_scores
from ..evidence.pair import Pair
from ..evidence.wording import wording_scores
from .line_scores import gap_habits, weigh_lines

# A conditional random field, without and with an encoder. benchmarks/fit_weights.py prints these.
_WEIGHTS = {
    "wording": (0.39, 0.36),
    "meaning": (0.0, 3.54),
    "length": (0.32, 0.37),
    "ratio": (-1.63, -1.52),
    "size": (0.52, 0.82),
    "link": (1.35, 2.74),
    "extra line": (-1.65, -1.03),
    "crossing": (-0.54, -0.68),
    "ending": (1.03, 0.86),
    "endings together": (0.97, 0.96),
    "commas": (-0.63, -0.59),
    "digits": (-0.4, -0.5),
    "other signs": (-0.92, -0.92),
    "gap line": (-0.02, 0.58),
    "gap words": (-0.86, -1.73),
    "gap size": (-0.45, -0.21),
    "gap opening": (-2.34, -2.23),
    "gap switching": (-0.15, -0.44),
}
_SIGNS = {
    "commas": (",，、;；",),
    "digits": ("0123456789",),
    "other signs": ("?？", "!！", '«»"“”「」„', "()（）", ":：", "—–"),
}
_LEAST_LOG_CHANCE = -9.0


@dataclass(frozen=True, eq=False)
class Shortlist:
    lattice: Lattice
    features: dict[str, np.ndarray]
    gaps: list[dict[str, np.ndarray]]  # the features of each line of both texts, as a gap
    habits: list[float]

    def scores(self, weights: Mapping[str, float]) -> Scores:
        edges = np.zeros(len(self.lattice), np.float32)
        for name, values in self.features.items():
            edges += weights[name] * values
        omissions, additions = (
            np.sum([weights[name] * values for name, values in features.items()], axis=0)
            for features in self.gaps
        )
        omitted, added = self.habits
        return Scores(
            edges=edges,
            nodes=np.zeros(self.lattice.band.starts[-1]),
            omissions=omitted * omissions,
            additions=added * additions,
            omitting=omitted * weights["gap opening"],
            adding=added * weights["gap opening"],
            switching=min(self.habits) * weights["gap switching"],
            tempering=1.0,
        )


def line_weights(*, semantic: bool) -> dict[str, float]:
    return {name: both[semantic] for name, both in _WEIGHTS.items()}


def shortlist(pair: Pair, route: Route) -> Shortlist:
    base, cuts = pair.base, pair.target.piece_starts
    lattice, rough = weigh_lines(pair, route, band_between(cuts, *around(route, base, 40), 2))
    lattice = lattice.keeping(log_chances(lattice, rough) > _LEAST_LOG_CHANCE)
    features = _sizes(pair, lattice) | _punctuation(pair, lattice, route)
    features["wording"] = wording_scores(
        lattice, base, pair.target, pair.lexicon, pair.tuning, in_order=True
    )
    if pair.meanings:
        features["meaning"] = meaning_scores(lattice, base.bounds, *pair.meanings)
    gaps = [_as_gaps(base.stream), _as_gaps(pair.target)]
    return Shortlist(lattice, features, gaps, gap_habits(pair, route))


def _as_gaps(stream: Stream) -> dict[str, np.ndarray]:
    words = np.diff(stream.piece_starts)
    return {"gap line": np.ones(len(words)), "gap words": words / 20, "gap size": np.log(words)}


def _sizes(pair: Pair, lattice: Lattice) -> dict[str, np.ndarray]:
    (start, end), (first, last) = lattice.edge_units, lattice.edge_positions
    lengths, reach = pair.lengths, pair.target.reach
    wanted, found = lengths.expected[end] - lengths.expected[start], reach[last] - reach[first]
    ours, theirs = end - start, lattice.edges.last_cuts - lattice.edges.first_cuts
    return {
        "length": length_scores(lattice.band, lattice.edges, reach, lengths),
        "ratio": np.abs(np.log((found + lengths.word) / (wanted + lengths.word))),
        "size": np.log((found + wanted) / lengths.word / 30),
        "link": np.ones(len(lattice)),
        "extra line": ours + theirs - 2,
        "crossing": np.minimum(ours, theirs) - 1,
    }


def _punctuation(pair: Pair, lattice: Lattice, route: Route) -> dict[str, np.ndarray]:
    base, target, (start, end) = pair.base, pair.target, lattice.edge_units
    breaks = fit_breaks(base, target, lattice.band.cuts, route)
    ours, theirs = base.stream.kinds[base.bounds[end]], target.kinds[lattice.edge_positions[1]]

    def mismatch(signs: str) -> np.ndarray:
        """It counts for less where one text uses the signs far more than the other."""
        own = _running_count(base.stream, signs)
        other = _running_count(target, signs)
        rate = np.sqrt((other[-1] + 1) / (own[-1] + 1))
        here = (own[end] - own[start]) * rate
        there = (other[lattice.edges.last_cuts] - other[lattice.edges.first_cuts]) / rate
        return np.abs(np.sqrt(here) - np.sqrt(there)) * min(rate, 1 / rate) ** 2

    return {
        "ending": np.log(breaks.base[ours] * breaks.target[theirs]),
        "endings together": breaks.together[ours, theirs],
        **{name: np.sum([*map(mismatch, kinds)], axis=0) for name, kinds in _SIGNS.items()},
    }


def _running_count(stream: Stream, signs: str) -> np.ndarray:
    return np.cumsum([0, *(sum(map(piece.text.count, signs)) for piece in stream.pieces)])
