"""Word links as other tools take them: two lists of words, and pairs of places in them."""

from collections.abc import Iterator
from typing import NamedTuple

from ...corpus.model import Version
from ..study.study import Study


class LinkedSentences(NamedTuple):
    segment: str  # its id
    base_words: list[str]
    words: list[str]
    links: list[tuple[int, int]]  # counted from 0, the base's first


def linked_sentences(study: Study, version: Version) -> Iterator[LinkedSentences]:
    """The links of the table `word-links`, for each passage that has words of its own."""
    corpus, studies = study.corpus, study.studies
    base, target = studies.tokens(corpus.base.language), studies.tokens(version.language)
    links = studies.counterparts(version.language)
    paired = base.measured[base.places[corpus.base_id]] & target.measured[target.places[version.id]]
    for segment in study.segments[paired[study.segments]].tolist():
        yield LinkedSentences(
            corpus.segments[segment].id,
            base.words(corpus.base_id, segment),
            target.words(version.id, segment),
            sorted(links.pairs(version.id, segment)),
        )
