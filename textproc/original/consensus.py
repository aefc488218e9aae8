"""Stretches of the base on which the other versions agree, and one version goes its own way."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...corpus.runtime.compiled import compiled
from ..study.study import Studies
from .change import Change, Locator
from .paired.pairing import ANCHORED, Pairing, Standing, Strand
from .paired.pairings import Pairings

# One witness is half a consensus.
_DOUBT = 1.0
# What a word that is rendered as expected takes from a stretch, where a departure adds up to 1.
_AS_EXPECTED, _ANY_WORD = 0.35, 0.04
# One word in other words is a synonym, so a stretch begins to count beyond this.
_ONE_WORD = 0.7
_LONGEST = 14
_TELLING = 0.25
# A change on which the others say nothing is half borne out, with the weight of so many words.
_UNSAID = 0.5
# How far a link that is found nowhere else is taken as a rendering: if the version's word is
# unknown, as a rare synonym or an old spelling is, and if it is known to render other words.
_UNKNOWN, _KNOWN_OTHERWISE = 0.7, 0.25


class Dissent(NamedTuple):
    change: Change  # the base's words, with the version's as `instead`
    strength: float
    consensus: tuple[str, ...]  # the others' words that this version lacks


class Witnesses:
    """What the other versions of one language say of each of these."""

    def __init__(self, studies: Studies, pairings: Pairings, names: Sequence[str]) -> None:
        self.dissents: dict[str, list[Dissent]] = {name: [] for name in names}
        # By version and kind of change: each word's say, and the part of that which tells for it.
        self._says: dict[tuple[str, str], tuple[np.ndarray, np.ndarray]] = {}
        self._borne_out: dict[tuple[object, ...], float] = {}
        if len(names) < 2:
            return
        pairs = [pairings.by_version[name] for name in names]
        places = [pairings.voices.versions.index(name) for name in names]
        ballots, usage = _Ballots(pairs, pairings.voices.votes[places]), _Usage(pairs)
        for at, (name, pairing) in enumerate(zip(names, pairs, strict=True)):
            votes = pairings.voices.of_others[places[at], places]
            agreement, keys, forms = ballots.consensus(votes)
            lacking = agreement * _lacking(pairing, keys)
            departures = lacking * (1 - ballots.in_known_words(pairing))
            content = pairing.version.content
            self._says[name, "omitted"] = agreement.astype(np.float16), lacking.astype(np.float16)
            self._says[name, "added"] = (
                content,
                (content * usage.novelty(at, votes)).astype(np.float16),
            )
            for change, strength, span in _stretches(
                Locator(studies, name, pairing), agreement, departures
            ):
                words = (
                    pairings.grounds[2].forms[forms[at]] for at in span if departures[at] > _TELLING
                )
                if consensus := tuple(dict.fromkeys(words)):
                    change = change._replace(instead=_rendering(studies, change, pairing, span))
                    self.dissents[name].append(Dissent(change, strength, consensus))

    def borne_out(self, change: Change, locator: Locator) -> float:
        """From 0 to 1: how far the version lacks the others' words there, or they lack its own."""
        if (change.version, change.kind) not in self._says:
            return 1.0
        key = (*change[:5], change.addition)
        if key not in self._borne_out:
            places = locator.places(change)
            say, telling = (
                float(one[places.start : places.stop].sum(dtype=np.float32))
                for one in self._says[change.version, change.kind]
            )
            self._borne_out[key] = min((telling + _UNSAID / 2) / (say + _UNSAID), 1)
        return self._borne_out[key]


class _Usage:
    """Which versions use each headword in each passage."""

    def __init__(self, pairs: Sequence[Pairing]) -> None:
        count = len(pairs[0].base.segments)
        strands = [one.version for one in pairs]
        codes = [one.keys.astype(np.int64) * count + one.by_word(one.segments) for one in strands]
        slots, columns = np.unique(np.concatenate(codes), return_inverse=True)
        users = np.repeat(np.arange(len(pairs)), [len(one) for one in codes])
        uses = sparse.csr_array(
            (np.ones(len(users), np.float32), (users, columns)), (len(pairs), len(slots))
        )
        self._uses = uses.sign()
        self._columns = np.split(columns, np.cumsum([len(one) for one in codes]))

    def novelty(self, version: int, witnesses: np.ndarray) -> np.ndarray:
        """For each of its words: 1 if no witness uses it there, and 0 if half of them do."""
        users = (witnesses @ self._uses)[self._columns[version]]
        return (1 - 2 * users / max(float(witnesses.sum()), 1)).clip(0)


def _anchors(base: Strand) -> np.ndarray:
    return np.flatnonzero((base.partners >= 0) & (base.linked >= ANCHORED))


class _Ballots:
    """Each version's headword for each word of the base. A choice is one such pair."""

    def __init__(self, pairs: Sequence[Pairing], votes: np.ndarray) -> None:
        self._base = pairs[0].base
        self._size = 1 + max(int(one.version.keys.max(initial=0)) for one in pairs)
        words = [_anchors(one.base) for one in pairs]
        own = [
            (
                at * self._size + one.version.keys[one.base.partners[at]],
                one.version.forms[one.base.partners[at]],
                one.base.linked[at] * one.version.content[one.base.partners[at]],
            )
            for one, at in zip(pairs, words, strict=True)
        ]
        codes, forms, weights = map(np.concatenate, zip(*own, strict=True))
        choices, first, columns = np.unique(codes, return_index=True, return_inverse=True)
        voters = np.repeat(np.arange(len(pairs)), [len(one) for one in words])
        self._cast = sparse.csc_array((weights, (voters, columns)), (len(pairs), len(choices)))
        self._words, self._keys = np.divmod(choices, self._size)
        self._forms = forms[first]
        self._present = np.array([one.base.standing == Standing.PAIRED for one in pairs])
        renderings = self._base.keys[self._words].astype(np.int64) * self._size + self._keys
        renderings, which = np.unique(renderings[columns], return_inverse=True)
        self._known = renderings[np.bincount(which, votes[voters], len(renderings)) > 1.01]

    def consensus(self, witnesses: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """For each word of the base: how far they agree, on which headword, and a form of it."""
        support, count = witnesses @ self._cast, len(self._base.keys)
        most = np.zeros(count)
        np.maximum.at(most, self._words, support)
        best = np.flatnonzero(support == most[self._words])
        keys, forms = np.zeros(count, np.int64), np.zeros(count, np.int64)
        keys[self._words[best]], forms[self._words[best]] = self._keys[best], self._forms[best]
        voices = self._base.by_word(witnesses @ self._present)
        return most / (voices + _DOUBT), keys, forms

    def in_known_words(self, pairing: Pairing) -> np.ndarray:
        """How surely each word has a rendering that it also has elsewhere: a mere synonym."""
        base, rendered = pairing.base, pairing.base.linked.copy()
        words = _anchors(base)
        codes = base.keys[words].astype(np.int64) * self._size
        keys = pairing.version.keys[base.partners[words]]
        doubt = np.where(np.isin(keys, self._known % self._size), _KNOWN_OTHERWISE, _UNKNOWN)
        rendered[words] *= np.where(np.isin(codes + keys, self._known), 1, doubt)
        return rendered


def _lacking(pairing: Pairing, keys: np.ndarray) -> np.ndarray:
    """For each word of the base, whether that headword is neither in its passage nor beside it."""
    base, version = pairing.base, pairing.version
    count = len(base.segments) + 2
    own = np.unique(version.keys.astype(np.int64) * count + version.by_word(version.segments))
    wanted = keys * count + base.by_word(base.segments)
    near = np.searchsorted(own, wanted + 1, "right") > np.searchsorted(own, wanted - 1)
    return ~near & base.by_word(base.standing == Standing.PAIRED)


def _stretches(
    locator: Locator, agreement: np.ndarray, departures: np.ndarray
) -> Iterator[tuple[Change, float, range]]:
    base = locator.pairing.base
    # A version that always goes its own way must go further to stand out.
    expected = (agreement - departures) * base.by_word(base.standing == Standing.PAIRED)
    usually = departures.sum() / max(expected.sum(), 1)
    gains = departures - max(_AS_EXPECTED, usually) * expected - _ANY_WORD
    starts, stops, sums = _best_runs(gains, base.starts)
    for row in np.flatnonzero(sums > _ONE_WORD).tolist():
        span, strength = range(starts[row], stops[row]), float(sums[row] * base.soundness[row])
        yield locator.located("omitted", span, strength / (1 + strength)).change, strength, span


@compiled
def _best_runs(gains: np.ndarray, edges: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each row, the run of words with the greatest sum."""
    rows = len(edges) - 1
    starts, stops, sums = np.zeros(rows, np.int64), np.zeros(rows, np.int64), np.zeros(rows)
    for row in range(rows):
        for start in range(edges[row], edges[row + 1]):
            total = 0.0
            for word in range(start, min(start + _LONGEST, edges[row + 1])):
                total += gains[word]
                if total <= 0:
                    break
                if total > sums[row]:
                    starts[row], stops[row], sums[row] = start, word + 1, total
    return starts, stops, sums


def _rendering(studies: Studies, change: Change, pairing: Pairing, span: range) -> str:
    """The version's words between the counterparts of the stretch's nearest linked neighbours."""
    base, version = pairing.base, pairing.version
    row = version.passage_row(change.segment)
    first, stop = int(version.starts[row]), int(version.starts[row + 1])
    words = np.arange(base.starts[change.segment], base.starts[change.segment + 1])
    words = words[(base.partners[words] >= 0) & (base.linked[words] >= ANCHORED)]
    before, after = words[words < span.start][-1:], words[words >= span.stop][:1]
    start = int(base.partners[before[0]]) + 1 if len(before) else first
    end = int(base.partners[after[0]]) if len(after) else stop
    if not first <= start < end <= stop or end - start > 3 * len(span) + 4:
        return ""
    locator = Locator(studies, change.version, pairing)
    return locator.located("added", range(start, end), 0).change.words
