"""One side of the paired passages, and what its own text tells of each word."""

from functools import cached_property

import numpy as np

from ...corpus.align.core.romanising import is_ideographic, romanised
from ...corpus.languages.spacy_lists import stop_words
from ...corpus.languages.words import fold
from ..terms.tokens import Tokens
from ..terms.word_numbers import ranges
from .headwords import linking_keys

# A word that makes this share of a text is halfway between content and grammar.
_COMMON = 0.0025
# In fewer words than this, even a word that occurs once would seem common.
SHORT_TEXT = 1000
_FIRST_LETTERS, _LAST_LETTERS = 3, 2


def numbered(keys: list[str] | np.ndarray) -> np.ndarray:
    """Equal keys get one number, whatever order they come in."""
    return np.unique(keys, return_inverse=True)[1].astype(np.int32)


class Side:
    """A word is a folded form, a token is one use of it, and a slot is a word in one segment.

    The base has its passage once for each version, so that both sides have the same passages.
    """

    def __init__(self, tokens: Tokens, rows: np.ndarray) -> None:
        self._tokens = tokens
        self.versions, self.segments = np.divmod(rows, tokens.segments)
        self.lengths = np.diff(tokens.row_starts)[rows]
        self.starts = np.append(0, np.cumsum(self.lengths))
        places = ranges(tokens.row_starts[rows], self.lengths)
        self._token_forms, self.pauses = tokens.numbers[places], tokens.pauses[places]
        # Sorted, so that the order of the files does not choose which form speaks for a word.
        used = np.unique(self._token_forms).tolist()
        used.sort(key=tokens.forms.__getitem__, reverse=True)
        _, first, of_used = np.unique([fold(tokens.forms[at]) for at in used], True, True)
        self._examples, self.size = [used[at] for at in first.tolist()], len(first)
        of_form = np.zeros(len(tokens.forms), np.int32)
        of_form[used] = of_used
        self.words = of_form[self._token_forms]
        token_segments = np.repeat(self.segments, self.lengths)
        slots, self._token_slots = np.unique(token_segments * self.size + self.words, False, True)
        self.slot_words = (slots % self.size).astype(np.int32)
        self.slot_starts = np.searchsorted(slots // self.size, np.arange(tokens.segments + 1))
        self.slots = (self._token_slots - self.slot_starts[token_segments]).astype(np.int32)
        self.weigh(np.ones(len(rows)))

    def weigh(self, passage_weights: np.ndarray) -> None:
        """Call this before asking for anything that rests on counts."""
        self.weights = np.repeat(passage_weights, self.lengths)
        self.slot_counts = np.bincount(self._token_slots, self.weights)
        self.counts = np.bincount(self.slot_words, self.slot_counts)

    @cached_property
    def plain(self) -> list[str]:
        return [self._tokens.plain[at] for at in self._examples]

    @cached_property
    def spellings(self) -> list[str]:
        return [word if is_ideographic(word) else romanised(word) for word in self.plain]

    @cached_property
    def headwords(self) -> np.ndarray:
        keys = linking_keys(self._tokens)
        return numbered([keys[at] for at in self._examples])

    @cached_property
    def beginnings(self) -> np.ndarray:
        """They pool the forms that no dictionary knows."""
        return numbered([word[:_FIRST_LETTERS] for word in self.plain])

    @cached_property
    def headword_counts(self) -> np.ndarray:
        return np.bincount(self.headwords, self.counts)[self.headwords]

    @cached_property
    def content(self) -> np.ndarray:
        """From 0 for a word of grammar to 1 for a word with content."""
        stopped = {fold(word, accents=False) for word in stop_words(self._tokens.language)}
        listed = np.bincount(self.headwords, self.counts * [word in stopped for word in self.plain])
        listed = listed[self.headwords] / self.headword_counts
        shares = self.headword_counts / max(self.counts.sum(), SHORT_TEXT)
        return ((1 - 0.8 * listed) / (1 + (shares / _COMMON) ** 2)).astype(np.float32)

    @cached_property
    def _ends_clause(self) -> np.ndarray:
        ends = self.pauses.copy()
        ends[self.starts[1:] - 1] = True
        return ends

    @cached_property
    def leaning(self) -> np.ndarray:
        """Near 1 if a word belongs with the next: it begins clauses and never ends one."""
        ending, beginning = (
            self.uses(edge) + self._ends_clause.mean()
            for edge in (self._ends_clause, np.roll(self._ends_clause, 1))
        )
        return beginning**2 / (beginning**2 + ending**2)

    def uses(self, chosen: np.ndarray) -> np.ndarray:
        """For each word, the count of the chosen tokens."""
        return np.bincount(self.words, self.weights * chosen, self.size)

    @cached_property
    def affixes(self) -> tuple[np.ndarray, np.ndarray]:
        """Words by first letter, and by ending. Common words stand alone, and names together."""
        capitals = np.array([form[0].isupper() for form in self._tokens.forms])[self._token_forms]
        telling = capitals & ~np.roll(self._ends_clause, 1)
        named = self.uses(telling) > self.uses(~capitals)
        common = self.counts > max(_COMMON * self.counts.sum(), 4)
        letters = [spelling if spelling.isascii() else "" for spelling in self.spellings]
        firsts = numbered([word[:1] for word in letters])
        endings = np.where(named, 0, 1 + numbered([word[-_LAST_LETTERS:] for word in letters]))
        alone = -1 - np.arange(self.size)
        return numbered(np.where(common, alone, firsts)), numbered(np.where(common, alone, endings))
