"""Which words of the base are names, and which of those are forms of one name."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

import numpy as np

from ..terms.stems_and_lemmas import reducer
from .capitals import Capitals
from .name_links import Pairs
from .name_spelling import ALIKE, share_a_stem, spelt_alike

# The share of their renderings that two forms must have in common, if spelt alike and if not.
_SHARED_BY_LIKE, _SHARED_BY_UNLIKE = 0.3, 0.6
# A word that is less often inside a clause than this is a cry or a quoted phrase.
_LEAST_INSIDE = 0.2
_SURE = 0.8


@dataclass
class _Testimony:
    """What the translations put for one word of the base."""

    renderings: Counter[tuple[str, str]] = field(default_factory=Counter)  # language and stem
    named: int = 0  # links to a word whose capital marks a name
    unnamed: int = 0
    titled: int = 0
    vouched: int = 0
    is_spelt_out: bool = False  # whether some name is spelt like it
    is_sure: bool = False


def _hear(
    testimonies: dict[int, _Testimony], base: Capitals, other: Capitals, pairs: Pairs
) -> None:
    stem_of = cache(reducer("stems", other.language))
    columns = (
        base.key_of(pairs.base),
        other.key_of(pairs.target),
        other.possible[pairs.target],
        other.tells(pairs.target),
        pairs.confidence >= _SURE,
    )
    shape = (len(base.keys), len(other.keys), 2, 2, 2)
    cases, counts = np.unique(np.ravel_multi_index(columns, shape), return_counts=True)
    for ours, theirs, is_possible, tells, is_sure, count in zip(
        *(one.tolist() for one in (*np.unravel_index(cases, shape), counts)), strict=True
    ):
        own, word = testimonies[ours], other.keys[theirs]
        if is_possible and not other.common[theirs]:
            own.renderings[other.language, stem_of(word)] += count
        if is_possible and other.proper[theirs]:
            own.named += count
            own.titled += count * other.title[theirs]
            own.vouched += count * other.vouched[theirs]
            if other.inside_share[theirs] >= _LEAST_INSIDE:
                own.is_sure |= bool(is_sure)
                own.is_spelt_out |= (
                    other is not base and spelt_alike(base.keys[ours], word) >= ALIKE
                )
        elif tells and (not is_possible or other.common[theirs]):
            own.unnamed += count


def _is_name(base: Capitals, key: int, own: _Testimony, uses: int, *, tells: bool) -> bool:
    if base.vouched[key] or 2 * own.vouched > own.named + own.unnamed:
        return True
    is_title = 2 * own.titled > own.named if own.named else base.title[key]
    if is_title and (base.title[key] or not own.is_spelt_out):
        return False
    if base.ordinary[key] and uses == 1 and not own.is_spelt_out:
        return False
    if tells and base.proper[key]:
        # A capital that the translators do not share is reverence, or marks an adjective.
        return own.named >= own.unnamed or (own.is_spelt_out and 2 * own.named >= own.unnamed)
    if 3 * own.named < uses:
        return False
    if base.common[key]:
        return own.is_spelt_out and own.named > own.unnamed and base.inside_share[key] > 0
    if own.is_spelt_out:
        return own.named > own.unnamed or (not tells and 2 * own.named > own.unnamed and uses > 1)
    is_agreed = own.named > own.unnamed if uses > 1 else not own.unnamed
    return own.is_sure and not tells and own.named > 1 and is_agreed


def _shared(ours: Counter[tuple[str, str]], theirs: Counter[tuple[str, str]]) -> float:
    our_total, their_total = ours.total(), theirs.total()
    return sum(min(count / our_total, theirs[one] / their_total) for one, count in ours.items())


def base_names(
    base: Capitals, places: np.ndarray, links: Mapping[Capitals, Pairs]
) -> list[list[int]]:
    """The keys of each name, the commonest first. `places` are the base's possible names."""
    testimonies: dict[int, _Testimony] = defaultdict(_Testimony)
    for other, pairs in links.items():
        _hear(testimonies, base, other, pairs.keeping(base.possible[pairs.base]))
    uses, tells = base.counts(places), bool(base.tells(places[:1]).any())
    keys = [
        key
        for key in np.argsort(-uses, kind="stable")[: np.count_nonzero(uses)].tolist()
        if _is_name(base, key, testimonies[key], int(uses[key]), tells=tells)
    ]
    names: list[list[int]] = []
    pooled: list[Counter[tuple[str, str]]] = []
    rendered_as: dict[tuple[str, str], list[int]] = defaultdict(list)
    for key in sorted(keys, key=lambda key: not testimonies[key].renderings):
        word, renderings = base.keys[key], testimonies[key].renderings
        fits: dict[int, float] = {}
        for name in dict.fromkeys(name for one in renderings for name in rendered_as[one]):
            is_like = any(_is_inflected(word, base.keys[one]) for one in names[name])
            shared = _shared(renderings, pooled[name])
            is_attested = uses[key] > 1 and renderings.total() > 2
            if (
                shared >= _SHARED_BY_LIKE
                if is_like
                else shared >= _SHARED_BY_UNLIKE and is_attested
            ):
                fits[name] = shared + is_like
        if not renderings:
            fits = {
                name: spelt_alike(word, base.keys[own[0]])
                for name, own in enumerate(names)
                if share_a_stem(word, base.keys[own[0]])
            }
        name = max(fits, key=fits.__getitem__, default=len(names))
        if name == len(names):
            names.append([])
            pooled.append(Counter())
        names[name].append(key)
        pooled[name] += renderings
        for one in renderings:
            rendered_as[one].append(name)
    return names


def _is_inflected(one: str, other: str) -> bool:
    return one in other or other in one or spelt_alike(one, other) >= ALIKE
