"""The editor's dialogs: text to link, text to mend, roles, and where to split a segment."""

from collections.abc import Callable, Iterator
from itertools import islice, pairwise

from markupsafe import Markup

from ....corpus.editing.cut_points import likely_cut, words_of
from ....corpus.editing.links import edge_of
from ....corpus.languages.sentences import sentence_starts
from ....corpus.languages.words import fold
from ....corpus.model import Span, Version
from ....corpus.passages.references import references_of
from ....corpus.spans import start_of
from ...session.session import Session
from ...templating import render
from .open_link import open_link
from .structure_edits import preview_of

_OFFERS = 12
_LONGEST_OFFER = 1500
_LISTED_BLOCKS = 12


def dialog(session: Session) -> Markup:
    name, draft = session.state.editing.dialog, session.state.editing.draft
    if draft:
        return render("corpus/preview.html", preview=preview_of(session.corpus, draft))
    if not name:
        return Markup()
    link = open_link(session)
    place = references_of(session.corpus)[link.segment]
    values = _DIALOGS[name](session)
    return render(f"corpus/{name}.html", session=session, link=link, place=place, **values)


def _link(session: Session) -> dict[str, object]:
    """Unlinked text, the nearest first, or else the sentences that have the words sought."""
    link, query = open_link(session), session.state.editing.query
    if query.strip():
        here = edge_of(*link, end=True).block
        return {"offers": [(span,) for span in islice(_having(link.version, query, here), _OFFERS)]}
    additions = session.corpus.alignments[link.name].additions
    nearest = sorted(additions, key=lambda one: abs(one.after + 0.5 - link.segment))
    offers = []
    for _, spans in nearest[:_OFFERS]:
        too_long = sum(span.end - span.start for span in spans) > _LONGEST_OFFER
        offers.append(_sentences(link.version, spans[0])[:1] if too_long else spans)
    return {"offers": offers}


def _sentences(version: Version, span: Span) -> list[Span]:
    text = version.blocks[span.block].text[span.start : span.end]
    starts = [span.start + start for start in sentence_starts(text, version.language)]
    return [Span(span.block, *bounds) for bounds in pairwise([*starts, span.end])]


def _having(version: Version, query: str, near: int) -> Iterator[Span]:
    def plain(text: str) -> str:
        return " ".join(fold(word, accents=False) for word in text.split())

    wanted = plain(query)
    for block in sorted(version.compared_blocks, key=lambda block: abs(block - near)):
        text = version.blocks[block].text
        if wanted in plain(text):
            sentences = _sentences(version, Span(block, 0, len(text)))
            yield from (one for one in sentences if wanted in plain(version.text([one])))


def _mend(session: Session) -> dict[str, object]:
    link = open_link(session)
    versions = dict.fromkeys((link.version, session.corpus.base))
    return {
        "pieces": [
            (version, span)
            for version in versions
            for span in session.corpus.link(link.segment, version.id).spans
        ]
    }


def _roles(session: Session) -> dict[str, object]:
    link, editing = open_link(session), session.state.editing
    version = session.corpus.base if editing.in_base else link.version
    own = edge_of(session.corpus, version.id, link.segment, end=False).block
    first = own - 2 if editing.first_block is None else editing.first_block
    numbers = listed_blocks(version, first)
    return {"version": version, "numbers": numbers, "focus": own if own in numbers else numbers[0]}


def listed_blocks(version: Version, first: int) -> range:
    first = max(0, min(first, len(version.blocks) - _LISTED_BLOCKS))
    return range(len(version.blocks))[first : first + _LISTED_BLOCKS]


def _split(session: Session) -> dict[str, object]:
    base = session.corpus.base
    spans = session.corpus.link(open_link(session).segment, base.id).spans
    words = [word for span in spans for word in words_of(base, span)]
    cut = likely_cut(base, spans, 0.5)
    return {"words": words, "likely": next((one for one in words if start_of(one) == cut), None)}


_DIALOGS: dict[str, Callable[[Session], dict[str, object]]] = {
    "link": _link,
    "mend": _mend,
    "roles": _roles,
    "split": _split,
}
