"""From the tokens that are names to whole forms, such as “Buenos Ayres” and “Beth-lehem”."""

import re
from collections import Counter

import numpy as np

from ...corpus.languages.words import visible
from .capitals import Capitals
from .name_spelling import ALIKE, spelt_alike, without_possessive
from .name_uses import Uses

_HYPHENATED = re.compile(r"\w[-‐‑]\w")
_HYPHENS = ("-", "‐", "‑")
# Two names are one if each stands beside the other in this share of its uses.
_INSEPARABLE = 0.8
_LEAST_FOR_TAIL = 4


def _touching(language: Capitals, uses: Uses) -> np.ndarray:
    """For each use but the last, whether the next follows it with no pause."""
    return (uses.stops[:-1] == uses.starts[1:]) & language.inside[uses.starts[1:]]


def inseparable(uses: dict[Capitals, Uses]) -> list[tuple[int, int]]:
    """The pairs of names that are halves of one."""
    alone: Counter[int] = Counter()
    paired: Counter[tuple[int, int]] = Counter()
    for language, own in uses.items():
        if not language.is_unspaced:
            first = np.flatnonzero(_touching(language, own))
            alone.update(own.names.tolist())
            paired.update(
                zip(own.names[first].tolist(), own.names[first + 1].tolist(), strict=True)
            )
    return [
        (one, other)
        for (one, other), count in paired.items()
        if count >= _INSEPARABLE * max(alone[one], alone[other])
    ]


def _with_fixed_tail(language: Capitals, uses: Uses) -> set[int]:
    """The uses that go on with the word that always follows their name."""
    if language.is_unspaced:
        return set()
    following = np.minimum(uses.stops, language.size - 1)
    tails = np.where(language.inside[following], language.key_of(following), -1)
    pairs = list(zip(uses.names.tolist(), tails.tolist(), strict=True))
    totals = Counter(uses.names.tolist())
    fixed = {
        (name, tail)
        for (name, tail), count in Counter(pairs).items()
        if tail >= 0 and count == totals[name] >= _LEAST_FOR_TAIL
    }
    return {at for at, pair in enumerate(pairs) if pair in fixed}


def whole_forms(language: Capitals, uses: Uses) -> tuple[Uses, list[str]]:
    """`uses` are in the order of the text. Of two that overlap, the first stays."""
    tokens, corpus = language.tokens, language.vocabulary.corpus
    written = [visible(form) for form in tokens.forms]
    rows = language.row_of(uses.starts).tolist()
    # By token, those that a hyphen joins to the next.
    hyphens: set[int] = set()
    for row in dict.fromkeys(rows):
        if _HYPHENATED.search(text := tokens.text(corpus, row)):
            gaps = tokens.splitters[tokens.versions[tokens.row_versions[row]]].pieces(text)[2:-1:2]
            start = int(tokens.row_starts[row])
            if start + len(gaps) + 1 == tokens.row_starts[row + 1]:
                hyphens.update(start + at for at, gap in enumerate(gaps) if gap in _HYPHENS)
    starts, stops, names = (one.tolist() for one in uses)
    keys = language.key_of(uses.starts).tolist()
    free = {
        key for key, start in zip(keys, starts, strict=True) if not {start - 1, start} & hyphens
    }
    free |= {key for key, count in Counter(keys).items() if count == 1}
    with_tail = set() if language.has_case else _with_fixed_tail(language, uses)
    touching = [False, *_touching(language, uses).tolist()]
    runs: list[list[int]] = []
    for at, (start, stop, name) in enumerate(zip(starts, stops, names, strict=True)):
        # “Argos-born” has a name in it, but a word that never stands free is only part of one.
        if keys[at] not in free:
            while start - 1 in hyphens and not (runs and start <= runs[-1][1]):
                start -= 1
            while stop - 1 in hyphens:
                stop += 1
        while stop - 1 in hyphens and written[tokens.numbers[stop]][0].isupper():
            stop += 1
        stop += at in with_tail
        if runs and start < runs[-1][1]:
            continue
        goes_on = touching[at] and runs[-1][1:] == [start, name]
        if goes_on and spelt_alike(language.keys[keys[at - 1]], language.keys[keys[at]]) < ALIKE:
            runs[-1][1] = stop
        else:
            runs.append([start, stop, name])
    space = "" if language.is_unspaced else " "

    def form(start: int, stop: int) -> str:
        words = (
            written[tokens.numbers[at]] + ("-" if at in hyphens else space) * (at < stop - 1)
            for at in range(start, stop)
        )
        return without_possessive("".join(words))

    whole = Uses(*np.array(runs, np.int64).reshape(-1, 3).T)
    return whole, [form(start, stop) for start, stop, _ in runs]
