"""What the scholar's corrections teach about the other occurrences of the same words."""

from collections import defaultdict
from functools import cached_property

from ...corpus.languages.spacy_lists import stop_words
from ...corpus.languages.words import fold
from ..terms.tokens import Tokens
from .corrections import Corrections
from .headwords import headwords


class Lessons:
    """They are laid over the learnt links, so that no correction has to wait for learning."""

    def __init__(
        self, corrections: Corrections, base: Tokens, base_id: str, target: Tokens
    ) -> None:
        self._corrections, self._base, self._base_id = corrections, base, base_id
        self._target = target

    @cached_property
    def _renderings(self) -> dict[str, set[str]]:
        """Headwords. The words of grammar that go with a rendering are no part of the lesson."""
        taught, stopped = defaultdict(set), stop_words(self._target.language)
        for (version, segment), links in self._corrections.by_passage.items():
            ours = _headwords(self._base, self._base_id, segment)
            theirs = _headwords(self._target, version, segment)
            words = self._target.words(version, segment)
            for place, places in links.items():
                main = [at for at in places if len(places) == 1 or fold(words[at]) not in stopped]
                taught[ours[place]].update(theirs[at] for at in main)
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
