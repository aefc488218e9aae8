"""The editor's page: the open link among its neighbours, beside the base."""

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup, escape

from ....corpus.editing.cut_points import words_of
from ....corpus.languages.words import runs_right_to_left
from ....corpus.model import Addition, Link, Role, Span, Version
from ....corpus.passages.apparatus import asides_of
from ....corpus.passages.references import reference_of, references_of
from ...session.session import Session
from ...templating import render
from .open_link import OpenLink, open_link

_NEIGHBOURS = 3
# Of an addition, which can be a whole book, only the ends are shown.
_ADDED_LETTERS = 700
_SHOWN_ASIDES = (Role.SPEAKER, Role.STAGE, Role.HEADING)


class Row(NamedTuple):
    segments: range  # empty for an addition
    base: list[Markup]
    text: Markup
    link: Link | None = None
    reference: str = ""


def tools(session: Session) -> Markup:
    link = open_link(session)
    leftward = runs_right_to_left(link.version.blocks[link.version.compared_blocks[0]].text[:200])
    return render("corpus/tools.html", session=session, link=link, leftward=leftward)


def rows(session: Session) -> Markup:
    link = open_link(session)
    alignment = session.corpus.alignments[link.name]
    own = alignment.sharing(link.segment)
    shown = range(len(alignment.links))[max(own.start - _NEIGHBOURS, 0) : own.stop + _NEIGHBOURS]
    listed: list[Row] = []
    for group in dict.fromkeys(map(alignment.sharing, shown)):
        near = own.start <= group.stop and group.start <= own.stop
        added = [one for number in group for one in alignment.additions_at.get(number, ())]
        listed += [_added_row(link, one, near) for one in added if one.after < 0]
        listed.append(_linked_row(link, group, near))
        listed += [_added_row(link, one, near) for one in added if one.after >= 0]
    references = references_of(session.corpus)
    return render(
        "corpus/sheets.html", session=session, link=link, rows=listed, references=references
    )


def _linked_row(open_one: OpenLink, group: range, near: bool) -> Row:
    corpus, version = open_one.corpus, open_one.version
    link = corpus.link(group.start, version.id)
    base = [_text(corpus.base, corpus.link(at, corpus.base_id).spans, False) for at in group]
    text = _text(version, link.spans, near and version is not corpus.base)
    return Row(group, base, text, link, reference_of(version, link.spans))


def _added_row(link: OpenLink, addition: Addition, near: bool) -> Row:
    spans, version = addition.spans, link.version
    if sum(span.end - span.start for span in spans) <= 2 * _ADDED_LETTERS:
        return Row(range(0), [], _text(version, spans, near))
    first, last = (words_of(version, span) for span in (spans[0], spans[-1]))
    ends = (
        [word for word in first if word.end <= first[0].start + _ADDED_LETTERS],
        [word for word in last if word.start >= last[-1].end - _ADDED_LETTERS],
    )
    gap = Markup('<span class="aside"> […] </span>')
    return Row(range(0), [], gap.join(_text(version, words, near) for words in ends))


def _text(version: Version, spans: Sequence[Span], clickable: bool) -> Markup:
    """With the names and directions that stand in it, as they tell where a speech ends."""
    html: list[str] = []
    for before, span in zip([None, *spans], spans, strict=False):
        if before and before.block != span.block and not html[-1].endswith("\n"):
            html.append("\n")
        text = version.blocks[span.block].text
        asides = asides_of(version, [span], *_SHOWN_ASIDES)
        html += [_aside(version, one.block) + " " for one in asides if one.leads]
        if clickable:
            html += [
                f'<span class="word" data-action="word" data-value="{block} {start} {end}">'
                f"{escape(text[start:end])}</span>"
                for block, start, end in words_of(version, span)
            ]
        else:
            html.append(escape(text[span.start : span.end]))
        html += [" " + _aside(version, one.block) for one in asides if not one.leads]
    return Markup("".join(html))


def _aside(version: Version, number: int) -> str:
    block = version.blocks[number]
    kind = "aside speaking" if block.role is Role.SPEAKER else "aside"
    return f'<span class="{kind}">{escape(" ".join(block.text[:120].split()))}</span>'
