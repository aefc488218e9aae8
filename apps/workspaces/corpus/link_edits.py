"""The editor's corrections: each gives the corrected corpus, and a line for the history."""

import json
from collections.abc import Callable

from ....corpus.editing import blocks, links, segments
from ....corpus.editing.cut_points import words_of
from ....corpus.errors import HexaplaError
from ....corpus.model import Corpus, Span
from ....corpus.passages.references import references_of
from ....corpus.project.history import Step
from ....corpus.runtime.progress import Progress
from ....corpus.spans import Point, end_of, start_of
from ...session.requests import Edit, Request
from ...session.session import Session
from .open_link import open_link

_NEARBY_SEGMENTS = 20


def _edit(session: Session, what: str, corpus: Corpus, outcome: str = "") -> Edit:
    link = open_link(session)
    place = f"{link.version.label} at {references_of(session.corpus)[link.segment]}"
    return Edit(corpus, Step(f"{what} ({place})", link.name, link.segment), outcome=outcome)


def _plain(
    what: str, correct: Callable[[Corpus, str, int], Corpus]
) -> Callable[[Session, Request], Edit]:
    return lambda session, request: _edit(session, what, correct(*open_link(session)))


def _step_edge(session: Session, request: Request) -> Edit:
    direction, size = request.value.split()
    corpus = links.step_edge(
        *open_link(session),
        end=session.state.editing.at_end,
        forward=direction == "on",
        by_clause=size == "clause",
    )
    return _edit(session, "Move a boundary", corpus)


def _word(session: Session, request: Request) -> Edit:
    """The nearer boundary goes to the clicked word, which is then the link's first or last."""
    link, word = open_link(session), Span(*map(int, request.value.split()))
    spans = session.corpus.link(link.segment, link.name).spans
    if not spans:
        return _edit(session, "Link a word", links.link(*link, [word]))
    own = [one for span in spans for one in words_of(link.version, span)]
    end = sum(one < word for one in own) >= len(own) / 2
    point = end_of(word) if end else start_of(word)
    return _edit(session, "Move a boundary", links.move_edge(*link, point, end=end))


def _link(session: Session, request: Request) -> Edit:
    spans = [Span(*span) for span in json.loads(request.value)]
    return _edit(session, "Link text", links.link(*open_link(session), spans))


def _mend(session: Session, request: Request) -> Edit:
    place, text = request.value
    name, span = json.loads(place)
    return _edit(session, "Mend the text", blocks.mend(session.corpus, name, Span(*span), text))


def _split_segment(session: Session, request: Request) -> Edit:
    point = Point(*map(int, request.value.split()))
    corpus = segments.split_segment(session.corpus, open_link(session).segment, point)
    return _edit(session, "Split a passage", corpus)


def _join_segments(session: Session, request: Request) -> Edit:
    corpus = segments.join_segments(session.corpus, open_link(session).segment)
    return _edit(session, "Join two passages", corpus)


def _realign(session: Session, request: Request, progress: Progress) -> Edit:
    from ....corpus.align.realigning import realign

    corpus, name, segment = open_link(session)
    if name == corpus.base_id:
        raise HexaplaError("Choose another version than the base to realign.")
    stretch = range(len(corpus.segments))
    if request.value == "nearby":
        stretch = stretch[max(segment - _NEARBY_SEGMENTS, 0) : segment + _NEARBY_SEGMENTS + 1]
    old = corpus.alignments[name].links
    new = realign(corpus, name, stretch, progress)
    changed = sum(one.spans != other.spans for one, other in zip(old, new, strict=True))
    outcome = f"Realigned: {changed or 'no'} link{'' if changed == 1 else 's'} changed."
    realigned = links.with_links(corpus, corpus.version(name), new)
    return _edit(session, "Realign", realigned, outcome=outcome)


EDITS: dict[str, Callable[[Session, Request], Edit]] = {
    "confirm": _plain("Confirm", links.confirm),
    "merge": _plain("Merge", links.merge),
    "split": _plain("Split", links.split),
    "unlink": _plain("Unlink", links.unlink),
    "omit": _plain("Mark an omission", links.omit),
    "step-edge": _step_edge,
    "word": _word,
    "link": _link,
    "mend": _mend,
    "split-segment": _split_segment,
    "join-segments": _join_segments,
}
LONG_EDITS: dict[str, Callable[[Session, Request, Progress], Edit]] = {"realign": _realign}
