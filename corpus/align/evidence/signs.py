"""Evidence from signs that a translation tends to keep: how far the two sides differ in them."""

import re

import numpy as np

from ..core.lattice import Lattice
from ..core.stream import Stream
from ..learning.text_pair import TextPair
from .support import Support

_OTHER_SIGNS = ("?？", "!！", '«»"“”「」„', "()（）", ":：", "—–")


def commas(pair: TextPair, lattice: Lattice) -> Support:
    return Support(_mismatch(pair, lattice, ",，、;；"))


def digits(pair: TextPair, lattice: Lattice) -> Support:
    return Support(_mismatch(pair, lattice, "0123456789"))


def other_signs(pair: TextPair, lattice: Lattice) -> Support:
    return Support(np.sum([_mismatch(pair, lattice, signs) for signs in _OTHER_SIGNS], axis=0))


def _mismatch(pair: TextPair, lattice: Lattice, signs: str) -> np.ndarray:
    """It counts for less where one text uses the signs far more than the other."""
    start, end = lattice.edge_units
    ours = _count_before(pair.base.stream, signs, pair.base.bounds)
    theirs = _count_before(pair.target, signs, lattice.band.cuts)
    rate = np.sqrt((theirs[-1] + 1) / (ours[-1] + 1))
    here = (ours[end] - ours[start]) * rate
    there = (theirs[lattice.edges.last_cuts] - theirs[lattice.edges.first_cuts]) / rate
    return np.abs(np.sqrt(here) - np.sqrt(there)) * min(rate, 1 / rate) ** 2


def _count_before(stream: Stream, signs: str, positions: np.ndarray) -> np.ndarray:
    text, offsets = stream.whole_text
    found = [sign.start() for sign in re.finditer(f"[{re.escape(signs)}]", text)]
    return np.searchsorted(found, offsets[positions])
