"""What the scholar's corrections teach about the other occurrences of the same words."""

from collections import Counter, defaultdict
from functools import cached_property, lru_cache

from ...corpus.languages.spacy_lists import stop_words
from ...corpus.languages.words import fold
from ..terms.tokens import Tokens
from .corrections import Corrections
from .headwords import headwords
from .sides import SHORT_TEXT

_VERY_COMMON = 0.01


class Lessons:
    """They are laid over the learnt links, so that no correction has to wait for learning."""

    def __init__(
        self, corrections: Corrections, base: Tokens, base_id: str, target: Tokens
    ) -> None:
        self._corrections, self._base, self._base_id = corrections, base, base_id
        self._target = target

    @cached_property
    def _renderings(self) -> dict[str, set[str]]:
        """By headwords. What a word of grammar stands for in one place says little of another."""
        taught = defaultdict(set)
        for (version, segment), links in self._corrections.by_passage.items():
            ours = _headwords(self._base, self._base_id, segment)
            theirs = _headwords(self._target, version, segment)
            for place, places in links.items():
                if ours[place] not in _grammar(self._base):
                    taught[ours[place]] |= {theirs[at] for at in places} - _grammar(self._target)
        return dict(taught)

    def suggested(self, version: str, segment: int) -> dict[int, list[int]]:
        """For words of the base, the places of their taught renderings, the nearest first."""
        if not self._renderings:
            return {}
        ours = _headwords(self._base, self._base_id, segment)
        theirs, found = _headwords(self._target, version, segment), {}
        for place, word in enumerate(ours):
            if taught := self._renderings.get(word):
                level = (place + 0.5) / len(ours) * len(theirs) - 0.5
                apart = [(abs(at - level), at) for at, one in enumerate(theirs) if one in taught]
                found[place] = [at for _, at in sorted(apart)]
        return found


def _headwords(tokens: Tokens, version: str, segment: int) -> list[str]:
    heads = headwords(tokens)
    return [heads[form] for form in tokens.numbers[tokens.extent(version, segment)].tolist()]


@lru_cache(maxsize=16)
def _grammar(tokens: Tokens) -> set[str]:
    """The headwords of stop words, and any that are very common."""
    stopped = {fold(word, accents=False) for word in stop_words(tokens.language)}
    heads, uses = headwords(tokens), Counter()
    for head, count in zip(heads, tokens.frequencies.tolist(), strict=True):
        uses[head] += count
    most = _VERY_COMMON * max(uses.total(), SHORT_TEXT)
    listed = {head for head, word in zip(heads, tokens.plain, strict=True) if word in stopped}
    return listed | {head for head, count in uses.items() if count > most}
