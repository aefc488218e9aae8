"""The scholar's word links. They are stored by their wording, and found again here."""

from collections import Counter
from functools import cached_property

import numpy as np

from ...corpus.languages.words import fold, fused_parts
from ...corpus.model import Corpus, WordLink
from ..terms.tokens import Tokens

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

    @cached_property
    def _base_parts(self) -> tuple[list[str], np.ndarray]:
        """The base's wording as links store it, and the token that each of its words lies in."""
        parts = {word: fused_parts(word, self._base.language) for word in set(self.base_words)}
        tokens = [parts[word] for word in self.base_words]
        owners = np.repeat(np.arange(len(tokens)), [len(token) for token in tokens])
        return [part for token in tokens for part in token], self._start + owners

    def _surroundings(self, at: int) -> str:
        words = self._base_parts[0]
        before = words[max(at - _CONTEXT, 0) : at]
        after = words[at + 1 : at + 1 + _CONTEXT]
        return " ".join([*before, f"[{words[at]}]", *after])

    def _alike(self, context: str) -> list[int]:
        word = context.partition("[")[2].partition("]")[0]
        same = (at for at, one in enumerate(self._base_parts[0]) if one == word)
        return [at for at in same if self._surroundings(at) == context]

    @cached_property
    def by_passage(self) -> dict[tuple[str, int], dict[int, tuple[int, ...]]]:
        """By version, segment and the base's word. One whose words have gone lies dormant."""
        found: dict[tuple[str, int], dict[int, tuple[int, ...]]] = {}
        for link in self._corpus.word_links:
            if link.base != self._corpus.base_id or link.version not in self._target.places:
                continue
            # Stored words may be folded less far than they are now.
            context, wanted = fold(link.context, accents=False), fold(link.words).split()
            for at in self._alike(context)[link.occurrence :][:1]:
                token = int(self._base_parts[1][at])
                row = int(np.searchsorted(self._base.row_starts, token, side="right")) - 1
                segment = row % self._base.segments
                place = token - int(self._base.row_starts[row])
                named = self._numbered(link.version, segment)
                if set(wanted) <= set(named):
                    places = tuple(dict.fromkeys(named[name] for name in wanted))
                    found.setdefault((link.version, segment), {})[place] = places
        return found

    def link(self, version: str, segment: int, place: int, places: list[int]) -> WordLink:
        base_id = self._corpus.base_id
        token = self._base.extent(base_id, segment).start + place
        at = int(np.searchsorted(self._base_parts[1], token))
        context = self._surroundings(at)
        named = self._numbered(version, segment)
        words = " ".join(name for name, one in named.items() if one in places)
        return WordLink(version, base_id, context, self._alike(context).index(at), words)

    def _numbered(self, version: str, segment: int) -> dict[str, int]:
        """The place of each word in a passage. `boat#2` is its second boat."""
        seen: Counter[str] = Counter()
        places = {}
        for place, word in enumerate(self._target.words(version, segment)):
            for part in fused_parts(fold(word), self._target.language):
                seen[part] += 1
                places[f"{part}#{seen[part]}"] = place
        return places
