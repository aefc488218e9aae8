"""The scholar's word links. They are stored by their wording, and found again here."""

from collections import Counter
from functools import cached_property

import numpy as np

from ...corpus.model import Corpus, WordLink
from ...corpus.words import fold
from ..tokens import Tokens

_CONTEXT = 3


class Corrections:
    def __init__(self, corpus: Corpus, base: Tokens, target: Tokens) -> None:
        self._corpus, self._base, self._target = corpus, base, target
        self._start = base.extent(corpus.base_id, 0).start

    @cached_property
    def base_words(self) -> list[str]:
        base = self._base
        end = base.extent(self._corpus.base_id, base.segments - 1).stop
        return [base.plain[form] for form in base.numbers[self._start : end].tolist()]

    def _surroundings(self, at: int) -> str:
        words = self.base_words
        before = words[max(at - _CONTEXT, 0) : at]
        after = words[at + 1 : at + 1 + _CONTEXT]
        return " ".join([*before, f"[{words[at]}]", *after])

    def _alike(self, context: str) -> list[int]:
        word = context.partition("[")[2].partition("]")[0]
        same = (at for at, one in enumerate(self.base_words) if one == word)
        return [at for at in same if self._surroundings(at) == context]

    @cached_property
    def by_passage(self) -> dict[tuple[str, int], dict[int, tuple[int, ...]]]:
        """By version, segment and the base's word. One whose words have gone lies dormant."""
        found: dict[tuple[str, int], dict[int, tuple[int, ...]]] = {}
        for link in self._corpus.word_links:
            if link.base != self._corpus.base_id or link.version not in self._target.places:
                continue
            for at in self._alike(link.context)[link.occurrence :][:1]:
                token = self._start + at
                row = int(np.searchsorted(self._base.row_starts, token, side="right")) - 1
                segment = row % self._base.segments
                place = token - int(self._base.row_starts[row])
                named = _numbered(self._target.words(link.version, segment))
                if set(link.words.split()) <= set(named):
                    places = tuple(map(named.index, link.words.split()))
                    found.setdefault((link.version, segment), {})[place] = places
        return found

    def link(self, version: str, segment: int, place: int, places: list[int]) -> WordLink:
        base_id = self._corpus.base_id
        at = self._base.extent(base_id, segment).start + place - self._start
        context = self._surroundings(at)
        named = _numbered(self._target.words(version, segment))
        words = " ".join(named[one] for one in sorted(places))
        return WordLink(version, base_id, context, self._alike(context).index(at), words)


def _numbered(words: list[str]) -> list[str]:
    """`boat#2` is the passage's second boat."""
    seen: Counter[str] = Counter()
    names = []
    for word in map(fold, words):
        seen[word] += 1
        names.append(f"{word}#{seen[word]}")
    return names
