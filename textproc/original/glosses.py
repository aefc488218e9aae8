"""A gloss for each word of the base: its commonest rendering in one language."""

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
_LEAST_SUPPORT, _OWN_SUPPORT = 0.4, 0.6
# A form's own rendering, if it has it more than once, needs only this part of the headword's share.
_IF_REPEATED = 0.6


class Gloss(NamedTuple):
    text: str = ""  # empty if the word has no usual rendering
    unsure: bool = False


def glosses(studies: Studies, language: str, segment: int) -> tuple[Gloss, ...]:
    """One for each word of the base's passage. At a word that the scholar has linked, theirs."""
    corpus, links, target = studies.corpus, studies.counterparts(language), studies.tokens(language)
    base = studies.tokens(corpus.base.language)
    usual = glosses_by_form(links.learnt, base, corpus.base_id, target)
    found = [usual[form] for form in base.numbers[base.extent(corpus.base_id, segment)].tolist()]
    for version in target.versions:
        for place, places in links.corrected.get((version, segment), {}).items():
            if places and (found[place].unsure or not found[place].text):
                words = target.words(version, segment)
                found[place] = Gloss(" ".join(visible(words[at]) for at in places))
    return tuple(found)


class _Commonest(NamedTuple):
    """For each group of the base's words."""

    forms: np.ndarray  # of the rendering
    support: np.ndarray  # the summed confidence of the links to its headword
    shares: np.ndarray  # of the group's uses, with one more so that a single use proves less


@lru_cache(maxsize=4)
def glosses_by_form(learnt: Learnt, base: Tokens, base_id: str, target: Tokens) -> list[Gloss]:
    """A form's own renderings come first, as a headword may gather forms of different senses."""
    lengths, links = np.diff(learnt.base_starts), learnt.base
    base_rows = base.places[base_id] * base.segments + learnt.rows % base.segments
    uses = base.numbers[ranges(base.row_starts[base_rows], lengths)]
    kept = links.matched & (links.places >= 0)
    if not kept.any():
        return [Gloss()] * len(base.forms)
    tokens = np.repeat(target.row_starts[learnt.rows], lengths) + links.places
    theirs, confidence = target.numbers[tokens[kept]], links.confidence[kept]
    heads = numbered(headwords(target))
    their_heads = heads[theirs]

    def commonest(groups: np.ndarray) -> _Commonest:
        ours, size = groups[uses[kept]], groups.max() + 1
        by_head = sparse.csr_array((confidence, (ours, their_heads)), (size, their_heads.max() + 1))
        best, support = np.ravel(by_head.argmax(axis=1)), by_head.max(axis=1).toarray().ravel()
        of_head = confidence * (their_heads == best[ours])
        forms = sparse.csr_array((of_head, (ours, theirs)), (size, len(target.forms))).argmax(
            axis=1
        )
        shares = support / (np.bincount(groups[uses], minlength=size) + 1)
        return _Commonest(np.ravel(forms)[groups], support[groups], shares[groups])

    own, pooled = commonest(numbered(base.plain)), commonest(numbered(headwords(base)))
    agree = (heads[own.forms] == heads[pooled.forms]) & (own.support > 0)
    needed = pooled.shares * np.where(own.support > 1, _IF_REPEATED, 1)
    is_own = agree | ((own.support >= _OWN_SUPPORT) & (own.shares > needed))
    forms = np.where(is_own, own.forms, pooled.forms)
    support = np.where(is_own & ~agree, own.support, pooled.support)
    shares = np.maximum(own.shares * is_own, pooled.shares * (agree | ~is_own))
    known = (shares >= _LEAST_SHARE) & (support >= _LEAST_SUPPORT)
    unsure = (shares < _SURE_SHARE) | (support < UNSURE_BELOW)
    spellings = _usual_spellings(target)
    return [
        Gloss(spellings[target.forms[form].lower()], is_unsure) if is_known else Gloss()
        for form, is_known, is_unsure in zip(
            forms.tolist(), known.tolist(), unsure.tolist(), strict=True
        )
    ]


def _usual_spellings(tokens: Tokens) -> dict[str, str]:
    """A word keeps its capital only if it mostly has one."""
    by_frequency = (tokens.forms[form] for form in np.argsort(tokens.frequencies).tolist())
    return {form.lower(): visible(form) for form in by_frequency}
