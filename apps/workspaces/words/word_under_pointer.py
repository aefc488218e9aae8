"""The counterparts of the word under the pointer. Nothing is repainted for it."""

from ...session.requests import Message, Request
from ...session.selected_words import are_linked
from ...session.session import Session
from .actions import word_at


def counterparts(session: Session, request: Request) -> Message:
    """For each version on the page, the stretches of its passage to light."""
    (segment, name, offset), names = request.value
    corpus, studies = session.corpus, session.studies
    languages = {corpus.version(one).language for one in names if one != corpus.base_id}
    if not are_linked(studies, languages):
        return {"pending": True}
    if (found := word_at(session, segment, name, offset)) is None:
        return {"lit": {}}
    passages = {
        one: studies.counterparts(corpus.version(one).language).of_passage(one, segment) or []
        for one in names
        if one != corpus.base_id
    }
    sources = {at for at, link in enumerate(passages.get(name, ())) if found[0] in link.places}
    sources = {found[0]} if name == corpus.base_id else sources
    places = {
        one: {at for source in sources for at in links[source].places}
        for one, links in passages.items()
        if links
    }
    places |= {corpus.base_id: sources, name: {found[0], *places.get(name, ())}}
    lit = {}
    for one, own in places.items():
        splitter = studies.tokens(corpus.version(one).language).splitters[one]
        located = enumerate(splitter.located(corpus.passage(segment, one)))
        lit[one] = [[start, end] for at, (start, end, _) in located if at in own]
    return {"lit": lit}
