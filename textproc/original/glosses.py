"""A gloss for each word of the base: the commonest rendering of its headword in one language."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...corpus.languages.words import visible
from ..study.study import Studies
from ..terms.tokens import Tokens
from ..terms.word_numbers import ranges
from ..word_links.headwords import headwords
from ..word_links.learning import Learnt
from ..word_links.linking import UNSURE_BELOW
from ..word_links.sides import numbered

# A rendering must have this share of a word's uses, each counted by the confidence of its link.
_LEAST_SHARE, _SURE_SHARE = 0.12, 0.3
_LEAST_SUPPORT = 0.4


class Gloss(NamedTuple):
    text: str = ""  # empty if the word has no usual rendering
    unsure: bool = False


def glosses(studies: Studies, language: str, segment: int) -> tuple[Gloss, ...]:
    """One for each word of the base's passage. At a word that the scholar has linked, theirs."""
    corpus, links, target = studies.corpus, studies.counterparts(language), studies.tokens(language)
    base = studies.tokens(corpus.base.language)
    usual = _by_form(links.learnt, base, corpus.base_id, target)
    found = [usual[form] for form in base.numbers[base.extent(corpus.base_id, segment)].tolist()]
    for version in target.versions:
        for place, places in links.corrected.get((version, segment), {}).items():
            if places and (found[place].unsure or not found[place].text):
                words = target.words(version, segment)
                found[place] = Gloss(" ".join(visible(words[at]) for at in places))
    return tuple(found)


@lru_cache(maxsize=4)
def _by_form(learnt: Learnt, base: Tokens, base_id: str, target: Tokens) -> list[Gloss]:
    our_heads, their_heads = numbered(headwords(base)), numbered(headwords(target))
    lengths, links = np.diff(learnt.base_starts), learnt.base
    base_rows = base.places[base_id] * base.segments + learnt.rows % base.segments
    ours = our_heads[base.numbers[ranges(base.row_starts[base_rows], lengths)]]
    kept = links.matched & (links.places >= 0)
    if not kept.any():
        return [Gloss()] * len(base.forms)
    theirs = target.numbers[
        (np.repeat(target.row_starts[learnt.rows], lengths) + links.places)[kept]
    ]
    confidence, size = links.confidence[kept], our_heads.max() + 1

    def tally(columns: np.ndarray, weights: np.ndarray) -> sparse.csr_array:
        return sparse.csr_array((weights, (ours[kept], columns)), (size, columns.max() + 1))

    by_head = tally(their_heads[theirs], confidence)
    heads, support = np.ravel(by_head.argmax(axis=1)), by_head.max(axis=1).toarray().ravel()
    of_head = their_heads[theirs] == heads[ours[kept]]
    forms = np.ravel(tally(theirs, confidence * of_head).argmax(axis=1))
    shares = support / np.bincount(ours, minlength=size).clip(1)
    known = (shares >= _LEAST_SHARE) & (support >= _LEAST_SUPPORT)
    unsure = (shares < _SURE_SHARE) | (support < UNSURE_BELOW)
    spellings = _usual_spellings(target)
    found = [
        Gloss(spellings[target.forms[form].lower()], is_unsure) if is_known else Gloss()
        for form, is_known, is_unsure in zip(
            forms.tolist(), known.tolist(), unsure.tolist(), strict=True
        )
    ]
    return [found[head] for head in our_heads.tolist()]


def _usual_spellings(tokens: Tokens) -> dict[str, str]:
    """A word keeps its capital only if it mostly has one."""
    by_frequency = (tokens.forms[form] for form in np.argsort(tokens.frequencies).tolist())
    return {form.lower(): visible(form) for form in by_frequency}
