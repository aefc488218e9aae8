"""How far the versions of a language are independent, so that a family of copies has one voice."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from ...terms.tokens import Tokens
from ...terms.word_numbers import ranges

# Versions that have less than this share of each passage's words in common are independent.
_INDEPENDENT = 0.75
_SAMPLED_SEGMENTS = 300


@dataclass(frozen=True, eq=False)
class Voices:
    versions: tuple[str, ...]
    copying: np.ndarray  # for each two, from 0 if they are independent to 1 for a copy

    @cached_property
    def votes(self) -> np.ndarray:
        return 1 / self.copying.sum(axis=1)

    @cached_property
    def of_others(self) -> np.ndarray:
        """Row by row, the votes of the other versions as witnesses for one."""
        return ((1 - self.copying) * self.votes).astype(np.float32)

    def count(self, versions: set[str]) -> float:
        """How many independent voices these are."""
        among = [at for at, name in enumerate(self.versions) if name in versions]
        return float((1 / self.copying[np.ix_(among, among)].sum(axis=1)).sum())


def voices_of(tokens: Tokens, versions: tuple[str, ...]) -> Voices:
    sample = np.arange(0, tokens.segments, tokens.segments // _SAMPLED_SEGMENTS + 1)
    places = np.array([tokens.places[name] for name in versions])
    rows = (places[:, None] * tokens.segments + sample).ravel()
    lengths = tokens.lengths.flat[rows]
    words = np.unique(tokens.plain, return_inverse=True)[1]
    used = words[tokens.numbers[ranges(tokens.row_starts[rows], lengths)]]
    owners, segments = np.divmod(np.repeat(np.arange(len(rows)), lengths), len(sample))
    slots, columns = np.unique(segments * len(words) + used, return_inverse=True)
    uses = sparse.csr_array((np.ones(len(used)), (owners, columns)), (len(versions), len(slots)))
    uses = uses.sign()
    common = (uses @ uses.T).toarray()
    shares = common / np.maximum.outer(common.diagonal(), common.diagonal()).clip(1)
    copying = ((shares - _INDEPENDENT) / (1 - _INDEPENDENT)).clip(0, 1)
    np.fill_diagonal(copying, 1)
    return Voices(versions, copying)
