"""How far the encoder can read a version: its agreement with the surest links learnt without it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...terms.word_numbers import ranges
from .cosines import Cosines

# Of the base. If the encoder cannot read these, it is spared the rest.
_SAMPLE_WORDS = 600
# The shares of links on which an encoder agrees by places and names alone, and at its best.
_BY_LUCK, _AT_BEST = 0.25, 0.95
_WORTH_THE_TIME = 0.05
# Any encoder links a word to itself, so that tells little.
_SAME_WORD = 0.1
# With few links to judge by, the agreement is taken to be middling.
_FEW_LINKS, _MIDDLING = 4, 0.5
_UNREAD = np.zeros((0, 0), np.int8)


class Reading(NamedTuple):
    """For each pair of passages."""

    cosines: list[np.ndarray]  # empty where the encoder is not trusted
    trust: np.ndarray  # in its version, from 0 to 1

    @property
    def heed(self) -> np.ndarray:
        """More than the trust, since an encoder that knows little also says little."""
        return np.sqrt(self.trust)


def unread(passages: int) -> Reading:
    return Reading([_UNREAD] * passages, np.zeros(passages, np.float32))


def reading(
    cosines: Cosines,
    rows: np.ndarray,
    places: np.ndarray,
    confidence: np.ndarray,
    report: Callable[[float], None],
) -> Reading:
    """`places` and `confidence` are those of the base's matched tokens, as learnt without it."""
    base, target = cosines.base, cosines.target
    versions, segments = np.divmod(rows, target.segments)
    base_rows = base.places[cosines.corpus.base_id] * base.segments + segments
    lengths = base.lengths.flat[base_rows]
    passage_starts = np.repeat(target.row_starts[rows], lengths)
    ours = base.numbers[ranges(base.row_starts[base_rows], lengths)]
    starts, found = np.cumsum(lengths) - lengths, unread(len(rows))

    def trust_in(passages: np.ndarray) -> float:
        tokens = ranges(starts[passages], lengths[passages])
        nearest = np.concatenate([found.cosines[at].argmax(axis=0) for at in passages.tolist()])
        surest = _surest(confidence[tokens])
        tokens, nearest = tokens[surest], nearest[surest]
        # In a long passage the encoder may take another use of the right word.
        linked, suggested = (
            np.array([target.plain[at] for at in target.numbers[passage_starts[tokens] + own]], str)
            for own in (places[tokens], nearest)
        )
        return _trust(np.array([base.plain[at] for at in ours[tokens]], str), linked, suggested)

    def judge(chosen: np.ndarray, report: Callable[[float], None]) -> None:
        for passage, own in zip(chosen.tolist(), cosines.of(rows[chosen], report), strict=True):
            found.cosines[passage] = own
        for version in np.unique(versions[chosen]):
            found.trust[versions == version] = trust_in(chosen[versions[chosen] == version])

    judge(_sample(versions, lengths), lambda _: report(0))
    judge(np.flatnonzero(found.trust), report)
    for passage in np.flatnonzero(found.trust == 0).tolist():
        found.cosines[passage] = _UNREAD
    return found


def _sample(versions: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """Passages spread evenly over each version."""
    chosen = []
    for version in np.unique(versions):
        own = np.flatnonzero(versions == version)
        count = min(int(np.ceil(_SAMPLE_WORDS / lengths[own].mean())), len(own))
        chosen.append(own[((np.arange(count) + 0.5) * len(own) / count).astype(int)])
    return np.sort(np.concatenate(chosen))


def _surest(confidence: np.ndarray) -> np.ndarray:
    linked = confidence > 0
    return linked & (confidence >= np.median(confidence[linked])) if linked.any() else linked


def _trust(ours: np.ndarray, linked: np.ndarray, suggested: np.ndarray) -> float:
    """Each pair of words counts once, or “and” would speak for the whole language."""
    pairs = np.strings.add(np.strings.add(ours, " "), linked)
    _, which, uses = np.unique(pairs, return_inverse=True, return_counts=True)
    weights = np.where(ours == linked, _SAME_WORD, 1) / uses[which]
    agreed = weights @ (linked == suggested) + _FEW_LINKS * _MIDDLING
    trust = (agreed / (weights.sum() + _FEW_LINKS) - _BY_LUCK) / (_AT_BEST - _BY_LUCK)
    return min(float(trust), 1) if trust >= _WORTH_THE_TIME else 0
