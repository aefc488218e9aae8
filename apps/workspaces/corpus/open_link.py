"""The link that the editor has open, and the queue of doubtful ones."""

import heapq
from bisect import bisect_left
from collections.abc import Iterator
from itertools import islice, takewhile
from typing import NamedTuple

from ....corpus.model import Corpus, Version
from ....corpus.review.notices import Verdict, verdict
from ...session.session import Session
from ...session.state import State

Doubt = tuple[float, int, str]  # confidence, segment and version


class OpenLink(NamedTuple):
    """In the order that the edits take."""

    corpus: Corpus
    name: str
    segment: int

    @property
    def version(self) -> Version:
        return self.corpus.version(self.name)


def open_link(session: Session) -> OpenLink:
    corpus, name = session.corpus, session.state.editing.version
    if name not in corpus.alignments:
        name = corpus.base_first()[min(1, len(corpus.versions) - 1)].id
    return OpenLink(corpus, name, session.selection.segment or 0)


def doubts(session: Session, since: Doubt = (-1.0, 0, "")) -> Iterator[Doubt]:
    """The least sure first. A version that did not align at all would crowd out the rest."""
    alignments = session.corpus.alignments
    names = [name for name, one in alignments.items() if verdict(one) is not Verdict.FAILED]
    if session.state.editing.own_doubts:
        names = [open_link(session).name]

    def own(name: str) -> Iterator[Doubt]:
        unsure = alignments[name].unsure
        later = islice(unsure, bisect_left(unsure, since[:2]), None)
        return (doubt for one in later if (doubt := (*one, name)) > since)

    return heapq.merge(*map(own, names))


def at_next_doubt(session: Session, state: State, step: int) -> State:
    last = state.editing.doubt
    if last is None:
        found = next(doubts(session), None)
    elif step > 0:
        found = next(doubts(session, last), None)
    else:
        found = max(takewhile(lambda doubt: doubt < last, doubts(session)), default=None)
    return state.at_link(found[2], found[1]).editor(doubt=found) if found else state
