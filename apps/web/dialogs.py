"""The editor's dialogs: text to link, text to mend, roles, and where to split a segment."""

from collections.abc import Callable, Iterator
from itertools import islice, pairwise

from markupsafe import Markup

from ...corpus.editing.cuts import likely_cut, words_of
from ...corpus.editing.links import edge_of
from ...corpus.model import Span, Version
from ...corpus.references import references_of
from ...corpus.sentences import sentence_starts
from ...corpus.spans import start_of
from ...corpus.words import fold
from .open_link import open_link
from .rendering import render
from .restructuring import preview_of
from .scene import Scene

_OFFERS = 12
_LONGEST_OFFER = 1500
_LISTED_BLOCKS = 12


def dialog(scene: Scene) -> Markup:
    name, draft = scene.state.editing.dialog, scene.state.editing.draft
    if draft:
        return render("corpus/preview.html", preview=preview_of(scene.corpus, draft))
    if not name:
        return Markup()
    link = open_link(scene)
    place = references_of(scene.corpus)[link.segment]
    values = _DIALOGS[name](scene)
    return render(f"corpus/{name}.html", scene=scene, link=link, place=place, **values)


def _link(scene: Scene) -> dict[str, object]:
    """Unlinked text, the nearest first, or else the sentences that have the words sought."""
    link, query = open_link(scene), scene.state.editing.query
    if query.strip():
        here = edge_of(*link, end=True).block
        return {"offers": [(span,) for span in islice(_having(link.version, query, here), _OFFERS)]}
    additions = scene.corpus.alignments[link.name].additions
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


def _mend(scene: Scene) -> dict[str, object]:
    link = open_link(scene)
    versions = dict.fromkeys((link.version, scene.corpus.base))
    return {
        "pieces": [
            (version, span)
            for version in versions
            for span in scene.corpus.link(link.segment, version.id).spans
        ]
    }


def _roles(scene: Scene) -> dict[str, object]:
    link, editing = open_link(scene), scene.state.editing
    version = scene.corpus.base if editing.in_base else link.version
    own = edge_of(scene.corpus, version.id, link.segment, end=False).block
    first = own - 2 if editing.first_block is None else editing.first_block
    numbers = listed_blocks(version, first)
    return {"version": version, "numbers": numbers, "focus": own if own in numbers else numbers[0]}


def listed_blocks(version: Version, first: int) -> range:
    first = max(0, min(first, len(version.blocks) - _LISTED_BLOCKS))
    return range(len(version.blocks))[first : first + _LISTED_BLOCKS]


def _split(scene: Scene) -> dict[str, object]:
    base = scene.corpus.base
    spans = scene.corpus.link(open_link(scene).segment, base.id).spans
    words = [word for span in spans for word in words_of(base, span)]
    cut = likely_cut(base, spans, 0.5)
    return {"words": words, "likely": next((one for one in words if start_of(one) == cut), None)}


_DIALOGS: dict[str, Callable[[Scene], dict[str, object]]] = {
    "link": _link,
    "mend": _mend,
    "roles": _roles,
    "split": _split,
}
