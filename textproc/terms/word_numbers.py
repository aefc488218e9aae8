"""Many texts as arrays of numbered words, without a step of Python for each word."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from itertools import count
from typing import NamedTuple

import numpy as np

from ...corpus.align.core.breaks import Mark, read_gap
from ...corpus.languages.words import Splitter

# No word or gap reaches across such a cut, so each distinct chunk need be split only once.
_BEFORE_A_WORD = re.compile(r" (?=[^\W_ʼ])")


class Numbered(NamedTuple):
    numbers: np.ndarray  # the form of each token
    marks: np.ndarray  # the `Mark` of the punctuation that follows it
    sizes: np.ndarray  # tokens in each text


class Numbering:
    """Numbers word forms in the order in which it first meets them."""

    def __init__(self) -> None:
        self.forms: dict[str, int] = defaultdict(count().__next__)

    def of(self, texts: Iterable[str], splitter: Splitter) -> Numbered:
        chunks: dict[str, int] = defaultdict(count().__next__)
        met, ends = [], [0]
        for text in texts:
            met += map(chunks.__getitem__, _BEFORE_A_WORD.split(text))
            ends.append(len(met))
        pieces = [splitter.pieces(chunk) for chunk in chunks]
        forms = np.array([self.forms[word] for own in pieces for word in own[1::2]], np.int32)
        marks = np.array([_mark(gap) for own in pieces for gap in own[2::2]], np.int8)
        lengths = np.array([len(own) // 2 for own in pieces], np.int64)
        order = np.array(met, np.int64)
        tokens = ranges((np.cumsum(lengths) - lengths)[order], lengths[order])
        before = np.concatenate([[0], np.cumsum(lengths[order])])
        return Numbered(forms[tokens], marks[tokens], np.diff(before[ends]))


@lru_cache(maxsize=1 << 12)
def _mark(gap: str) -> int:
    """The end of a line is a pause too."""
    level, mark = divmod(read_gap(gap, False, False)[0], len(Mark))
    return max(mark, Mark.COMMA if level else Mark.NONE)


def ranges(starts: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """The numbers of several ranges, one range after another."""
    return np.arange(lengths.sum()) + np.repeat(starts - np.cumsum(lengths) + lengths, lengths)
