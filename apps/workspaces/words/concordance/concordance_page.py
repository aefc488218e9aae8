"""The regions of the Concordance page, which shows one of its four views at a time."""

from functools import partial

from markupsafe import Markup

from .....corpus.errors import HexaplaError
from .....textproc.words.concordance.hit_renderings import pieces_in
from .....textproc.words.concordance.passage_words import Hit
from ....session.session import Session
from ....templating import render
from ...common.panels import excuse, page_panels, panel
from ...common.passage import passage
from .collocates_view import COLLOCATES
from .concordance_view import CONCORDANCE, Listing
from .key_words_view import KEY_WORDS
from .open_hit import hit_places, open_hit, rank_of_open, shown_listing
from .phrases_view import PHRASES
from .search_options import RELATIONS, QueryOptions, word_search

COUNTINGS = {
    "hits": ("In context", CONCORDANCE),
    "collocates": ("Words near it", COLLOCATES),
    "phrases": ("Recurrent phrases", PHRASES),
    "key words": ("Key words", KEY_WORDS),
}


def concordance_regions(session: Session) -> dict[str, Markup]:
    """The form is a region of its own, so that word links can arrive while it is filled in."""
    own = session.state.words
    _, view = COUNTINGS.get(own.counting, COUNTINGS["hits"])
    form = render(
        "words/search_form.html",
        session=session,
        countings={name: title for name, (title, _) in COUNTINGS.items()},
        relations=RELATIONS,
        searched=_searched(session) if view is not KEY_WORDS else (),
    )
    if session.selection.words or view in (PHRASES, KEY_WORDS):
        shown = panel(session, view)
    else:
        shown = {"nothing": excuse("Type a word above, and press Enter.") or Markup()}
    of_plugins = page_panels(session, Markup())
    del of_plugins["nothing"]
    regions = {"view-search-form": form} | shown | of_plugins
    if own.hit < 0 or (found := shown_listing(session)) is None:
        return regions
    hit = open_hit(session)
    rank = rank_of_open(session, found) if hit else None
    stepping = render(
        "words/hit_stepping.html",
        session=session,
        rank=rank,
        total=len(found.hits),
        **_correcting(session, found, hit),
    )
    leading = [one.id for one in (*([hit.version] if hit else []), *found.beside)]
    margin = passage(session, partial(hit_places, hit), leading=leading)
    return regions | {"beside": stepping, "passage": margin}


def _correcting(session: Session, found: Listing, hit: Hit | None) -> dict[str, object]:
    """For a hit in the base, the chosen version's passage as words to press."""
    base, studies, chosen = session.corpus.base, session.studies, session.selection.occurrence
    if hit is None or hit.version is not base or not found.is_linked:
        return {"correctable": []}
    links = {
        one.id: studies.counterparts(one.language).of_passage(one.id, hit.segment)
        for one in found.beside
        if one is not base
    }
    offer = {"correctable": [one for one in found.beside if links.get(one.id)]}
    if chosen is None or chosen[0] != hit.segment or not (own := links.get(chosen[2])):
        return {**offer}
    version = session.corpus.version(chosen[2])
    return {
        **offer,
        "version": version,
        "sources": [(at, hit.pieces[2 * at + 1], own[at]) for at in hit.places],
        "pieces": pieces_in(studies, version, hit.segment),
    }


def _searched(session: Session) -> tuple[str, ...]:
    try:
        return word_search(session.context, session.options(QueryOptions)).versions
    except HexaplaError:
        return ()
