"""One version's words within a study, and the counts from which its style is measured."""

from dataclasses import replace
from functools import cached_property, lru_cache
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ...corpus.align.core.breaks import Mark
from ...corpus.languages.sentences import sentence_starts
from ...corpus.model import Corpus, Version
from ..measures.lexical_diversity import factor_shares, last_uses, window_types
from ..terms.term_matrix import TermSettings, terms_of_forms
from ..terms.tokens import Tokens, passages_once
from ..terms.vocabulary import Vocabulary
from ..terms.word_numbers import ranges
from .study import Study

WINDOW, BLOCK, LONG_WORD = 100, 1000, 7


def _ratio(part: np.ndarray, whole: np.ndarray) -> np.ndarray:
    return part / np.where(whole > 1e-9, whole, np.nan)


class Tally(NamedTuple):
    """Counts that add up over passages. Each is a number, or all are arrays of one shape."""

    words: np.ndarray
    base_words: np.ndarray
    letters: np.ndarray
    long_words: np.ndarray
    content_words: np.ndarray
    sentences: np.ndarray
    windows: np.ndarray
    window_types: np.ndarray
    blocks: np.ndarray
    block_types: np.ndarray
    factors: np.ndarray
    backward_factors: np.ndarray

    @property
    def length(self) -> np.ndarray:
        return _ratio(self.words, self.base_words)

    @property
    def sttr(self) -> np.ndarray:
        return _ratio(self.block_types, BLOCK * self.blocks)

    @property
    def mattr(self) -> np.ndarray:
        """Covington and McFall 2010."""
        return _ratio(self.window_types, WINDOW * self.windows)

    @property
    def mtld(self) -> np.ndarray:
        """McCarthy and Jarvis 2010."""
        return (_ratio(self.words, self.factors) + _ratio(self.words, self.backward_factors)) / 2

    @property
    def word_length(self) -> np.ndarray:
        return _ratio(self.letters, self.words)

    @property
    def sentence_length(self) -> np.ndarray:
        return _ratio(self.words, self.sentences)

    @property
    def density(self) -> np.ndarray:
        return _ratio(self.content_words, self.words)

    @property
    def lix(self) -> np.ndarray:
        """Björnsson 1968."""
        return self.sentence_length + 100 * _ratio(self.long_words, self.words)


class _Forms(NamedTuple):
    """By the number of a written form."""

    types: np.ndarray
    letters: np.ndarray
    is_content: np.ndarray
    labels: list[str]  # by type


@lru_cache(maxsize=8)
def _forms(vocabulary: Vocabulary, terms: TermSettings) -> _Forms:
    plain = vocabulary.tokens.plain
    types, labels = terms_of_forms(vocabulary, terms)
    stopped = vocabulary.stop_words
    # A merged spelling is a stop word if its usual spelling is one.
    usual = np.array([vocabulary.tokens.key(one, accents=False) in stopped for one in labels], bool)
    is_stopped = np.array([word in stopped for word in plain], bool) | usual[types]
    letters = np.array([len(word) - word.count("'") for word in plain])
    return _Forms(types, letters, ~is_stopped, labels)


class _Course(NamedTuple):
    """A version's rows of tokens in its own order, and the sentences that end in each."""

    rows: np.ndarray
    sentences: np.ndarray


_COURSES: "WeakKeyDictionary[Tokens, dict[str, _Course]]" = WeakKeyDictionary()


def _course(corpus: Corpus, tokens: Tokens, version: Version) -> _Course:
    alignment = corpus.alignments[version.id]
    rows = np.flatnonzero(tokens.row_versions == tokens.places[version.id])
    spans = [one.spans for one in (*alignment.links, *alignment.additions)]
    texts = [
        *passages_once(corpus, version),
        *(version.text(one.spans) for one in alignment.additions),
    ]
    has_words = np.flatnonzero(np.diff(tokens.row_starts)[rows]).tolist()
    order = sorted(has_words, key=lambda at: spans[at][0])
    text = "\n".join(texts[at] for at in order)
    ends = np.cumsum([len(texts[at]) + 1 for at in order])
    stops = [*sentence_starts(text, version.language)[1:], len(text)] if order else []
    sentences = np.bincount(np.searchsorted(ends, stops), minlength=len(order))
    # A text without any stop has no sentences, rather than one.
    if len(stops) == 1 and tokens.marks[tokens.row_starts[rows[order[-1]] + 1] - 1] < Mark.STOP:
        sentences[:] = 0
    return _Course(rows[order], sentences)


def share_read(study: Study) -> float:
    """Of the compared versions, those whose sentences have been found. That is the slow step."""
    known = _COURSES.get(study.studies.tokens(study.settings.language), {})
    return sum(name in known for name in study.columns) / max(len(study.columns), 1)


class VersionText:
    """The words of a version of any language, in its own order, within a study's passages."""

    def __init__(self, study: Study, version: Version) -> None:
        self.study, self.version = study, version
        self.tokens = tokens = study.studies.tokens(version.language)
        known = _COURSES.setdefault(tokens, {})
        if version.id not in known:
            known[version.id] = _course(study.corpus, tokens, version)
        is_kept = np.isin(tokens.row_segments[known[version.id].rows], study.segments)
        self.rows, self.sentences = (one[is_kept] for one in known[version.id])
        self.lengths = np.diff(tokens.row_starts)[self.rows]
        self.forms = tokens.numbers[ranges(tokens.row_starts[self.rows], self.lengths)]

    @property
    def words(self) -> list[str]:
        """As they are written."""
        return [self.tokens.forms[form] for form in self.forms.tolist()]

    @cached_property
    def _of_forms(self) -> _Forms:
        terms = replace(self.study.settings.terms, kind="forms", stop_words=True)
        return _forms(self.study.studies.vocabulary(self.version.language), terms)

    @cached_property
    def types(self) -> np.ndarray:
        """Each word as the number of its folded form."""
        return self._of_forms.types[self.forms]

    @property
    def type_labels(self) -> list[str]:
        """The usual spelling of each folded form, by its number."""
        return self._of_forms.labels

    def _base_words(self) -> np.ndarray:
        """A piece that a selection lacks does not make the version short."""
        study, base = self.study, self.study.corpus.base
        tokens = study.studies.tokens(base.language)
        lacking = np.isin(study.segments, list(study.studies.not_selected(self.version.id)))
        return np.where(lacking, 0, tokens.lengths[tokens.places[base.id], study.segments])

    @cached_property
    def counts(self) -> np.ndarray:
        """The fields of a `Tally` by the study's rows. An addition counts with what it follows."""
        places = np.searchsorted(self.study.segments, self.tokens.row_segments[self.rows])
        of_words = np.repeat(places, self.lengths)

        def summed(where: np.ndarray, values: np.ndarray | None = None) -> np.ndarray:
            return np.bincount(where, values, len(self.study.segments))

        before, letters = last_uses(self.types), self._of_forms.letters[self.forms]
        windows, blocks = window_types(before, WINDOW), window_types(before, BLOCK)[::BLOCK]
        # A window or a block belongs to the passage of its middle word.
        of_windows = of_words[WINDOW // 2 :][: len(windows)]
        of_blocks = of_words[BLOCK // 2 :: BLOCK][: len(blocks)]
        tally = Tally(
            words=summed(of_words),
            base_words=self._base_words(),
            letters=summed(of_words, letters),
            long_words=summed(of_words[letters >= LONG_WORD]),
            content_words=summed(of_words[self._of_forms.is_content[self.forms]]),
            sentences=summed(places, self.sentences),
            windows=summed(of_windows),
            window_types=summed(of_windows, windows),
            blocks=summed(of_blocks),
            block_types=summed(of_blocks, blocks),
            factors=summed(of_words, factor_shares(before)),
            backward_factors=summed(of_words[::-1], factor_shares(last_uses(self.types[::-1]))),
        )
        return np.array(tally, float)

    @cached_property
    def tally(self) -> Tally:
        return Tally(*self.counts.sum(axis=1))
