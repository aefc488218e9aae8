"""Which tokens of each version are which name."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from .base_names import base_names
from .capitals import Capitals
from .name_links import Pairs
from .name_spelling import ALIKE, begin_alike, spelt_alike

NO_NAME = -1
_COMPARED_FORMS, _BEGINNING, _LEAST_INFLECTED = 12, 2, 6
_SURE, _LEAD = 0.8, 0.1
# The likeness that stands in for a link: with a telling capital, without one, and in any case.
_ALIKE_IF_PROPER, _ALIKE_OTHERWISE, _NEARLY_THE_SAME = 0.72, 0.8, 0.9


class Uses(NamedTuple):
    """Runs of one language's tokens, each with its name."""

    starts: np.ndarray
    stops: np.ndarray
    names: np.ndarray

    def keeping(self, chosen: np.ndarray) -> "Uses":
        return Uses(*(one[chosen] for one in self))


def distinct(*columns: np.ndarray) -> list[tuple[int, ...]]:
    """The rows of some columns of numbers, each once and in order."""
    shape = [int(one.max(initial=0)) + 1 for one in columns]
    rows = np.unravel_index(np.unique(np.ravel_multi_index(columns, shape)), shape)
    return list(zip(*(one.tolist() for one in rows), strict=True))


class Naming:
    """Names begin in the base, and reach the other versions by word links and like spelling."""

    def __init__(self, base: Capitals, extent: slice, links: Mapping[Capitals, Pairs]) -> None:
        self._base, self._links = base, links
        places = extent.start + np.flatnonzero(base.possible[extent])
        self._judged = base.key_of(places)
        found = [] if base.is_unspaced else base_names(base, places, links)
        self._spellings = [[base.keys[key] for key in keys] for keys in found]
        # By language and key, the names that it can be. The first is the usual one.
        self._meanings: dict[Capitals, dict[int, list[int]]] = {one: {} for one in (base, *links)}
        self._meanings[base] = {key: [name] for name, keys in enumerate(found) for key in keys}
        self._base_names = np.full(base.size, NO_NAME, np.int32)
        self._base_names[places] = self._usual(base, places)
        self._named_in: dict[int, set[int]] = defaultdict(set)
        named = places[self._base_names[places] != NO_NAME]
        for segment, name in distinct(base.segment_of(named), self._base_names[named]):
            self._named_in[segment].add(name)
        spaced = [one for one in links if not one.is_unspaced]
        segments = {one: _segments_by_key(one) for one in spaced}
        for other in spaced:
            self._follow_links(other, segments[other])
        # Those whose capitals can show a new name come first, so that the rest can take it up.
        for other in sorted(spaced, key=lambda one: not one.telling.any()):
            self._follow_spelling(other, segments[other])

    @property
    def count(self) -> int:
        return len(self._spellings)

    def spellings(self, name: int) -> list[str]:
        """The keys of its likeliest forms."""
        return self._spellings[name][:_COMPARED_FORMS]

    def _usual(self, language: Capitals, places: np.ndarray) -> np.ndarray:
        names = np.full(len(language.keys), NO_NAME, np.int32)
        for key, own in self._meanings[language].items():
            names[key] = own[0]
        return names[language.key_of(places)]

    def _likeness(self, word: str, name: int) -> float:
        return max(spelt_alike(word, one) for one in self.spellings(name))

    def _nearest(self, word: str, name: int) -> str:
        forms = (one for one in self.spellings(name) if begin_alike(word, one))
        return max(forms, key=lambda one: spelt_alike(word, one), default="")

    def _best_beside(self, word: str, segments: list[int]) -> float:
        """Its greatest likeness to any name that most of its passages hold."""
        beside = Counter(name for segment in segments for name in self._named_in.get(segment, ()))
        usual = (name for name, count in beside.items() if 2 * count >= len(segments))
        return max((self._likeness(word, name) for name in usual), default=0)

    def _follow_links(self, other: Capitals, segments: Mapping[int, list[int]]) -> None:
        pairs = self._links[other]
        pairs = pairs.keeping(other.possible[pairs.target])
        is_named = self._base_names[pairs.base] != NO_NAME
        has_content = ~self._base.grammar[self._base.key_of(pairs.base)]
        # As “French” renders “français” more often than “France”.
        is_derived = other.counts(pairs.target[~is_named & has_content]) > other.counts(
            pairs.target[is_named]
        )
        pairs = pairs.keeping(is_named)
        keys, names = other.key_of(pairs.target), self._base_names[pairs.base]
        linked = Counter(one[:2] for one in distinct(keys, names, other.segment_of(pairs.target)))
        sure = set(distinct(keys[pairs.confidence >= _SURE], names[pairs.confidence >= _SURE]))
        accepted = []
        for (key, name), count in linked.items():
            likeness = self._likeness(other.keys[key], name)
            is_alike = likeness >= ALIKE
            is_usual = 2 * count >= len(segments[key])
            if self._best_beside(other.keys[key], segments[key]) >= max(ALIKE, likeness + _LEAD):
                # Two names in one passage are easily linked crosswise.
                fits = False
            elif other.common[key]:
                fits = is_alike and is_usual and other.inside_share[key] > 0
            elif is_derived[key]:
                fits = likeness >= _NEARLY_THE_SAME
            elif is_alike:
                is_apt = is_usual and (count > 1 or self._nearest(other.keys[key], name) != "")
                fits = other.proper[key] or is_apt or (is_usual and (key, name) in sure)
            elif other.proper[key]:
                is_telling = (key, name) in sure and not other.ordinary[key]
                fits = is_usual and (count > 1 or is_telling)
            else:
                fits = is_usual and count > 2 and not other.telling.any()
            if fits:
                accepted.append((-count, not is_alike, other.keys[key], key, name))
        for *_, word, key, name in sorted(accepted):
            self._meanings[other].setdefault(key, []).append(name)
            self._spellings[name].append(word)

    def _follow_spelling(self, other: Capitals, segments: Mapping[int, list[int]]) -> None:
        """A word without a link joins a name that is spelt like it there, or is a new name."""
        pairs, meanings = self._links[other], self._meanings[other]
        pairs = pairs.keeping(other.possible[pairs.target])
        uses = other.counts(np.flatnonzero(other.possible))
        renders_a_word = 2 * other.counts(pairs.target[self._base_names[pairs.base] == NO_NAME])
        # A base whose capitals tell nothing may have a name that is not known as one.
        is_translated = (renders_a_word > uses) & self._base.telling.any()
        is_new = other.vouched | (other.proper & other.attested & ~other.ordinary & ~is_translated)
        if other is self._base:
            # The base's own words have been judged.
            is_new[self._judged] = False
        known = self.uses(other)
        has_name = set(distinct(other.row_of(known.starts), known.names))
        places, rows = np.flatnonzero(other.possible), defaultdict(list)
        for key, row in distinct(other.key_of(places), other.row_of(places)):
            rows[key].append(row)
        by_beginning: dict[str, list[tuple[str, int]]] = defaultdict(list)
        for key, (name, *_) in meanings.items():
            by_beginning[other.keys[key][:_BEGINNING]].append((other.keys[key], name))
        waiting = [key for key in segments if key not in meanings and not other.common[key]]
        for key in sorted(waiting, key=lambda key: (not is_new[key], -uses[key], other.keys[key])):
            word, own = other.keys[key], segments[key]
            beside = Counter(name for segment in own for name in self._named_in.get(segment, ()))
            likeness = {
                name: spelt_alike(word, one)
                for name, count in sorted(beside.items())
                if 2 * count >= len(own) and (one := self._nearest(word, name))
            }
            name = max(likeness, key=likeness.__getitem__, default=NO_NAME)
            least = _ALIKE_IF_PROPER if other.proper[key] else _ALIKE_OTHERWISE
            is_spare = 2 * sum((row, name) in has_name for row in rows[key]) > len(rows[key])
            if is_spare or other.ordinary[key]:
                least = _NEARLY_THE_SAME
            if likeness.get(name, 0) < least or other.title[key]:
                name = _respelt(word, by_beginning) if is_new[key] else NO_NAME
            if name != NO_NAME:
                meanings[key] = [name]
            elif is_new[key]:
                by_beginning[word[:_BEGINNING]].append((word, self.count))
                meanings[key] = [self.count]
                for segment in own:
                    self._named_in[segment].add(self.count)
                self._spellings.append([word])

    def uses(self, language: Capitals) -> Uses:
        """A form of two names is the one that it is linked to."""
        places = np.flatnonzero(language.possible)
        names, meanings = self._usual(language, places), self._meanings[language]
        if (pairs := self._links.get(language)) is not None:
            ambiguous = [key for key, own in meanings.items() if len(own) > 1]
            pairs = pairs.keeping(np.isin(language.key_of(pairs.target), ambiguous))
            pairs = pairs.keeping(language.possible[pairs.target])
            for at, key, name in zip(
                np.searchsorted(places, pairs.target).tolist(),
                language.key_of(pairs.target).tolist(),
                self._base_names[pairs.base].tolist(),
                strict=True,
            ):
                if name in meanings[key]:
                    names[at] = name
        # A name that is also a common word may owe its capital to its place.
        is_sure = ~language.common[language.key_of(places)] | language.inside[places]
        return Uses(places, places + 1, names).keeping((names != NO_NAME) & is_sure)


def _respelt(word: str, by_beginning: Mapping[str, list[tuple[str, int]]]) -> int:
    """The name that has nearly this form elsewhere in the work."""
    known = by_beginning.get(word[:_BEGINNING], ())
    near = (
        (likeness, name)
        for one, name in known
        if (likeness := spelt_alike(word, one)) >= _NEARLY_THE_SAME
        or (len(word) == len(one) > _LEAST_INFLECTED and word[:-2] == one[:-2])
    )
    return max(near, default=(0, NO_NAME))[1]


def _segments_by_key(language: Capitals) -> dict[int, list[int]]:
    places, found = np.flatnonzero(language.possible), defaultdict(list)
    for key, segment in distinct(language.key_of(places), language.segment_of(places)):
        found[key].append(segment)
    return found
