"""The hit whose passage is open, and the words that render it."""

import numpy as np

from .....corpus.errors import HexaplaError
from .....corpus.model import Version
from .....textproc.words.concordance.hit_renderings import Answer, answer_in, pieces_in
from .....textproc.words.concordance.passage_words import Hit, characters
from ....session.session import Session
from .concordance_view import ConcordanceOptions, Listing, listing


def shown_listing(session: Session) -> Listing | None:
    """None on any other page, and while the search has no answer."""
    own = session.state.words
    if (session.display.workspace, own.view, own.counting) != ("words", "concordance", "hits"):
        return None
    try:
        return listing(session.context, session.options(ConcordanceOptions))
    except HexaplaError:
        return None


def rank_of_open(session: Session, found: Listing) -> int | None:
    """Its place in the list, from 0."""
    ranks = np.flatnonzero(found.hits.found.starts[found.order] == session.state.words.hit)
    return int(ranks[0]) if len(ranks) else None


def open_hit(session: Session) -> Hit | None:
    """None once another passage is opened."""
    if session.state.words.hit < 0 or (found := shown_listing(session)) is None:
        return None
    places = np.flatnonzero(found.hits.found.starts == session.state.words.hit)
    hit = found.hits.hit(session.corpus, int(places[0])) if len(places) else None
    return hit if hit and hit.segment == session.segment else None


def _answer(session: Session, hit: Hit | None, version: Version) -> Answer | None:
    if hit is None or hit.is_added:
        return None
    languages = {one.language for one in (hit.version, version) if one is not session.corpus.base}
    studies = session.studies
    is_ready = languages <= {*studies.linked, *studies.unchanged_links}
    return answer_in(studies, hit, version) if is_ready or version is hit.version else None


def open_rendering(session: Session, version_id: str) -> tuple[int, int] | None:
    """The characters of the open passage that render the open hit, or are the hit itself."""
    version = session.corpus.version(version_id)
    if not (answer := _answer(session, open_hit(session), version)) or not answer.places:
        return None
    pieces = pieces_in(session.studies, version, session.segment)
    return characters(pieces, answer.places[0], answer.places[-1])


def hit_places(hit: Hit | None, session: Session, segment: int, version: Version) -> dict[int, str]:
    """With the hit given, it is a marking of the open passage."""
    if (answer := _answer(session, hit, version)) is None:
        return {}
    return dict.fromkeys(answer.places, "guessed" if answer.unsure else "picked")
