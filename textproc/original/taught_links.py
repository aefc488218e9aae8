"""What the scholar's latest correction of a word link changed in other passages."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...corpus.model import Version
from ..study.study import Studies
from ..terms.tokens import Tokens
from ..word_links.headwords import headwords
from .interlinear import shown_links


class Taught(NamedTuple):
    """The places where it made a link between the same two headwords, which was not there."""

    word: str = ""
    rendering: str = ""
    places: tuple[tuple[int, Version], ...] = ()


def taught_by_latest(studies: Studies) -> Taught:
    """Found by comparing the links with and without that correction."""
    corpus = studies.corpus
    if not corpus.word_links or corpus.word_links[-1].version not in corpus.alignments:
        return Taught()
    language = corpus.version(corpus.word_links[-1].version).language
    corrected = studies.counterparts(language).corrected
    without = Studies(replace(corpus, word_links=corpus.word_links[:-1]), studies)
    earlier = without.counterparts(language).corrected
    latest = [
        (*passage, place, places)
        for passage, links in corrected.items()
        for place, places in links.items()
        if earlier.get(passage, {}).get(place) != places
    ]
    if not latest:
        return Taught()
    name, segment, source, places = latest[0]
    base, target = studies.tokens(corpus.base.language), studies.tokens(language)
    ours = _with_headwords(base, corpus.base_id, segment, (source,))
    theirs = _with_headwords(target, name, segment, places)
    with_word = _passages_with(base, ours)[base.places[corpus.base_id]]
    found = []
    for number, column in np.argwhere((_passages_with(target, theirs) & with_word).T).tolist():
        version = corpus.version(target.versions[column])
        if (version.id, number) == (name, segment):
            continue
        new = shown_links(studies, version, number).keys() - shown_links(without, version, number)
        own, other = base.extent(corpus.base_id, number), target.extent(version.id, number)
        if any(ours[own][one] and theirs[other][two] for one, two in new):
            found.append((number, version))
    words = target.words(name, segment)
    rendering = " ".join(words[at] for at in places)
    return Taught(base.words(corpus.base_id, segment)[source], rendering, tuple(found))


def _with_headwords(
    tokens: Tokens, version: str, segment: int, places: tuple[int, ...]
) -> np.ndarray:
    """For every token, whether it has the headword of one of these words."""
    heads, forms = headwords(tokens), tokens.numbers[tokens.extent(version, segment)]
    wanted = {heads[forms[at]] for at in places}
    return np.array([head in wanted for head in heads])[tokens.numbers]


def _passages_with(tokens: Tokens, chosen: np.ndarray) -> np.ndarray:
    """Versions by segments."""
    rows = np.searchsorted(tokens.row_starts, np.flatnonzero(chosen), side="right") - 1
    counts = np.bincount(rows, minlength=tokens.measured.size)[: tokens.measured.size]
    return counts.reshape(tokens.measured.shape) > 0
