"""A passage as HTML, with its differences, chosen words and search hits marked."""

from collections.abc import Callable

from markupsafe import Markup, escape

from ....corpus.model import Version
from ....textproc.measures.differences import differences
from ....textproc.terms.word_search import matched_words
from ...session.session import Session

# For a version's text of a segment: the places of the words to mark, each with its class.
Marking = Callable[[Session, int, Version], dict[int, str]]


def selected_places(session: Session, segment: int, version: Version) -> dict[int, str]:
    """The usual marking: the selected words."""
    if not session.selection.words:
        return {}
    return dict.fromkeys(session.selected_words.own_places(segment, version), "picked")


def marked_passage(
    session: Session,
    segment: int,
    version: Version,
    marking: Marking = selected_places,
    *,
    compare: bool = True,
) -> Markup:
    text, selected = session.corpus.passage(segment, version.id), marking(session, segment, version)
    return marked_text(session, text, version, segment if compare else None, selected)


def marked_text(
    session: Session,
    text: str,
    version: Version,
    segment: int | None = None,
    selected: dict[int, str] | None = None,
) -> Markup:
    """With a segment, the text is compared with the reference's text for it."""
    matrix = session.study.matrix
    measured = version.language == matrix.tokens.language
    reference = session.reference if measured and segment is not None else None
    chosen = _chosen_terms(session, version) if measured else set()
    found = session.found.get(version.language)
    if reference in (None, version) and not chosen and not selected and not (found and found.hits):
        return escape(text)

    pieces = session.studies.tokens(version.language).splitters[version.id].pieces(text)
    words = pieces[1::2]
    terms = [matrix.terms_by_form.get(word, -1) for word in words] if measured else []
    classes: dict[int, str] = {}
    dropped: dict[int, str] = {}
    if reference is not None and segment is not None:
        classes, dropped = _differences(session, terms, segment, reference)
    classes |= {place: "picked" for place, term in enumerate(terms) if term in chosen}
    classes |= selected or {}
    if found:
        classes |= dict.fromkeys(matched_words(words, found.phrase), "hit")
    return _joined(pieces, classes, dropped)


def _chosen_terms(session: Session, version: Version) -> set[int]:
    numbers = session.study.matrix.terms_by_label
    cells = session.selection.cells
    return {numbers[term] for term, name in cells if term in numbers and name in ("", version.id)}


def _differences(
    session: Session, terms: list[int], segment: int, reference: Version
) -> tuple[dict[int, str], dict[int, str]]:
    words = session.study.matrix.tokens.words(reference.id, segment)
    if not words or not terms:
        return {}, {}
    numbers = session.study.matrix.terms_by_form
    found = differences(terms, [numbers.get(word, -1) for word in words])
    own = {place: "own" for place in found.own if terms[place] >= 0}
    dropped = {
        place: f"{reference.label} has here: {' '.join(words[lost.start : lost.stop])}"
        for place, lost in found.dropped.items()
        if any(numbers.get(words[at], -1) >= 0 for at in lost)
    }
    return own, dropped


def _joined(pieces: list[str], classes: dict[int, str], dropped: dict[int, str]) -> Markup:
    """Neighbouring words with one class share a mark."""
    html: list[str] = []
    open_class = None
    for place, gap in enumerate(pieces[::2]):
        wanted = classes.get(place)
        if open_class and (wanted != open_class or place in dropped or "\n" in gap):
            html.append("</mark>")
            open_class = None
        html.append(escape(gap))
        if place in dropped:
            html.append(f'<span class="dropped" data-tip="{escape(dropped[place])}"></span>')
        if wanted and not open_class:
            html.append(f'<mark class="{wanted}">')
            open_class = wanted
        html.extend(map(escape, pieces[2 * place + 1 : 2 * place + 2]))
    return Markup("".join(html))
