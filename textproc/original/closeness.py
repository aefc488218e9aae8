"""How near each passage of a version stays to the base. It measures nearness, never merit."""

from functools import partial
from typing import NamedTuple

import numpy as np

from ...corpus.runtime.compiled import compiled
from ..study.study import Studies
from ..terms.word_numbers import ranges
from .paired.change_confidence import Judged, judged
from .paired.pairing import ANCHORED, Pairing, Standing, Strand
from .paired.pairings import Corrections, Pairings, corrected_links, pairings_of

# The share of each part in `closeness`. The last counts as far as the encoder is trusted.
SHARES = {"kept": 0.35, "added": 0.35, "order": 0.1, "length": 0.1, "usual": 0.1, "likeness": 0.3}
_BY_ITSELF, _LENIENCY = 0.75, 2.5
# Even unrelated passages get many weak links, so a loss is greater than the links make it seem.
_STRETCH = 3


class Closeness(NamedTuple):
    """Each is an array over all segments, with NaN where a passage is missing or shared."""

    kept: np.ndarray  # the share of the base's content that has a counterpart
    added: np.ndarray  # the share of the version's content that has none
    order: np.ndarray  # Kendall's tau of the links, from 0 to 1; NaN with fewer than two
    length: np.ndarray  # the version's words for each word of the base
    usual: np.ndarray  # 1 if every word has its commonest rendering; NaN if none is known
    closeness: np.ndarray
    words: np.ndarray  # the base's


def closeness_of(studies: Studies, version_id: str) -> Closeness:
    """From 0 to 1, and 1 for the base against itself. Compare only within one language."""
    corpus = studies.corpus
    if version_id == corpus.base_id:
        tokens = studies.tokens(corpus.base.language)
        words = tokens.lengths[tokens.places[version_id]]
        ones = np.where(words > 0, 1.0, np.nan)
        return Closeness(ones, 1 - ones, ones, ones, ones, ones, words)
    language = corpus.version(version_id).language
    pairings, corrected = pairings_of(studies, language), corrected_links(studies, version_id)
    make = partial(_closeness, studies, pairings, version_id, corrected)
    return pairings.kept(("closeness", version_id), corrected, make)


def _closeness(
    studies: Studies, pairings: Pairings, name: str, corrected: dict[int, Corrections]
) -> Closeness:
    pairing = pairings.by_version[name]
    learnt = pairings.kept(("parts", name), None, lambda: _parts(pairing, *pairings.judged(name)))
    parts = {part: values.copy() for part, values in learnt.items()}
    for segment, corrections in corrected.items():
        window, place = pairings.around(name, segment, corrections)
        for part, values in _parts(window, *judged(window)).items():
            parts[part][segment] = values[place]
    links = studies.counterparts(studies.corpus.version(name).language)
    nearness = {
        "kept": parts["kept"],
        "added": 1 - parts["added"],
        "order": (2 * parts["order"] - 1).clip(0),
        "length": parts.pop("proportion"),
        "usual": parts["usual"],
        "likeness": links.likeness(name).clip(0, 1),
    }
    shares = SHARES | {"likeness": SHARES["likeness"] * links.trust(name)}
    total = sum(shares[part] * np.nan_to_num(values) for part, values in nearness.items())
    known = sum(shares[part] * np.isfinite(values) for part, values in nearness.items())
    closeness = np.where(np.isfinite(parts["kept"]), _ratio(total, known), np.nan)
    return Closeness(**parts, closeness=closeness, words=pairing.base.lengths)


def _ratio(part: np.ndarray | float, whole: np.ndarray | float) -> np.ndarray:
    return np.divide(part, np.where(np.asarray(whole) > 1e-6, whole, np.nan))


def _unrendered(strand: Strand, phrases: Judged) -> np.ndarray:
    """For each row, the share of its content without a counterpart.

    A word counts by its length and by how linkable it is. A weak link is nearly as good as a sure
    one, and a word without any is lost for certain only within a change.
    """
    sizes, in_change = phrases.stops - phrases.starts, np.zeros(len(strand.keys), np.float32)
    in_change[ranges(phrases.starts, sizes)] = np.repeat(phrases.confidence, sizes)
    by_itself = _BY_ITSELF * (1 - strand.linked / strand.linkable).clip(0) ** _LENIENCY
    lost = np.maximum(by_itself, in_change * (1 - strand.linked))
    weights = strand.linkable**2 * np.sqrt(strand.bulk)
    share = _ratio(strand.by_row(weights * lost), strand.by_row(weights)).clip(0, 1)
    return 1 - (1 - share) ** _STRETCH


def _parts(pairing: Pairing, omitted: Judged, added: Judged) -> dict[str, np.ndarray]:
    base, version = pairing.base, pairing.version
    passages = version.additions < 0
    ours, theirs = base.by_row(base.bulk), version.by_row(version.bulk)[passages]
    anchors = np.where(base.linked >= ANCHORED, base.partners, -1)
    weights = np.isfinite(pairing.usual) * base.content
    usual = _ratio(base.by_row(weights * np.nan_to_num(pairing.usual)), base.by_row(weights))
    parts = {
        "kept": 1 - _unrendered(base, omitted),
        "added": _unrendered(version, added)[passages],
        "order": _concordant(anchors, base.starts),
        "length": _ratio(version.lengths[passages], base.lengths),
        "proportion": _ratio(np.minimum(ours, theirs), np.maximum(ours, theirs)),
        "usual": usual.clip(0, 1),
    }
    paired = base.standing == Standing.PAIRED
    return {part: np.where(paired, values, np.nan) for part, values in parts.items()}


@compiled
def _concordant(partners: np.ndarray, starts: np.ndarray) -> np.ndarray:
    """For each row, the share of its pairs of links that do not cross."""
    shares = np.full(len(starts) - 1, np.nan)
    for row in range(len(shares)):
        own = partners[starts[row] : starts[row + 1]]
        own = own[own >= 0]
        rising = 0
        for later in range(len(own)):
            for earlier in range(later):
                rising += own[earlier] <= own[later]
        if len(own) > 1:
            shares[row] = 2 * rising / (len(own) * (len(own) - 1))
    return shares
