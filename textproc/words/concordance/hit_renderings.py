"""The words that answer to a hit in another version. Two translations meet in the base."""

from typing import NamedTuple

from ....corpus.model import Version
from ...study.study import Studies
from ...word_links.linking import UNSURE_BELOW
from .passage_words import Hit

# How many of the words on each side may show where a rendering is missing.
_NEIGHBOURS = 4
# A link that is likelier wrong than right is not called a rendering.
_LIKELY = 0.5


class Answer(NamedTuple):
    places: tuple[int, ...]  # none if no word was found
    unsure: bool
    near: int | None = None  # without places, that of a word which renders a neighbour


NO_ANSWER = Answer((), unsure=True)


def answer_in(studies: Studies, hit: Hit, version: Version) -> Answer:
    """It waits for the word links of both languages."""
    if version is hit.version:
        return Answer(tuple(hit.places), unsure=False)
    sources = NO_ANSWER if hit.is_added else _in_base(studies, hit)
    if version is studies.corpus.base or not sources.places:
        return sources
    links = studies.counterparts(version.language).of_passage(version.id, hit.segment)
    if not links:
        return NO_ANSWER
    parts = [links[at] for at in sources.places]
    if likely := [part for part in parts if part.places and part.sureness >= _LIKELY]:
        places = tuple(sorted({at for part in likely for at in part.places}))
        return Answer(places, sources.unsure or min(one.sureness for one in likely) < UNSURE_BELOW)
    own = sources.places[0]
    around = range(max(own - _NEIGHBOURS, 0), min(own + _NEIGHBOURS + 1, len(links)))
    guides = [(links[at].sureness / (abs(at - own) + 0.5), at) for at in around if links[at].places]
    unsure = sources.unsure or min(part.sureness for part in parts) < UNSURE_BELOW
    return Answer((), unsure, links[max(guides)[1]].places[0] if guides else None)


def _in_base(studies: Studies, hit: Hit) -> Answer:
    if hit.version is studies.corpus.base:
        return Answer(tuple(hit.places), unsure=False)
    links = studies.counterparts(hit.version.language).of_passage(hit.version.id, hit.segment)
    sources = {
        at: link.sureness
        for at, link in enumerate(links or ())
        if link.sureness >= _LIKELY and any(place in hit.places for place in link.places)
    }
    if sure := tuple(at for at, sureness in sources.items() if sureness >= UNSURE_BELOW):
        return Answer(sure, unsure=False)
    return Answer((max(sources, key=sources.__getitem__),), unsure=True) if sources else NO_ANSWER


def pieces_in(studies: Studies, version: Version, segment: int) -> list[str]:
    splitter = studies.tokens(version.language).splitters[version.id]
    return splitter.pieces(studies.corpus.passage(segment, version.id))


def wording(pieces: list[str], places: tuple[int, ...]) -> str:
    """As they are written, with dots for any words between them."""
    said = ""
    for at in places:
        gap = pieces[2 * at] if at - 1 in places else " … " * bool(said)
        said += gap + pieces[2 * at + 1]
    return " ".join(said.split())
