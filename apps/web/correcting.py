"""The editor's corrections: each gives the corrected corpus, and a line for the history."""

import json
from collections.abc import Callable
from typing import NamedTuple

from ...corpus.editing import blocks, links, segments
from ...corpus.editing.cuts import words_of
from ...corpus.errors import HexaplaError
from ...corpus.model import Corpus, Span
from ...corpus.progress import Progress
from ...corpus.project.history import Step
from ...corpus.references import references_of
from ...corpus.spans import Point, end_of, start_of
from .actions import Request
from .open_link import open_link
from .scene import Scene

_NEARBY_SEGMENTS = 20


class Edit(NamedTuple):
    corpus: Corpus
    step: Step
    dialog: str = ""  # the one that stays open
    outcome: str = ""  # what long work has to say when it ends
    block: int | None = None  # the one to choose afterwards, in an open file


def _edit(scene: Scene, what: str, corpus: Corpus, outcome: str = "") -> Edit:
    link = open_link(scene)
    place = f"{link.version.label} at {references_of(scene.corpus)[link.segment]}"
    return Edit(corpus, Step(f"{what} ({place})", link.name, link.segment), outcome=outcome)


def _plain(
    what: str, correct: Callable[[Corpus, str, int], Corpus]
) -> Callable[[Scene, Request], Edit]:
    return lambda scene, request: _edit(scene, what, correct(*open_link(scene)))


def _step_edge(scene: Scene, request: Request) -> Edit:
    direction, size = request.value.split()
    corpus = links.step_edge(
        *open_link(scene),
        end=scene.state.editing.at_end,
        forward=direction == "on",
        by_clause=size == "clause",
    )
    return _edit(scene, "Move a boundary", corpus)


def _word(scene: Scene, request: Request) -> Edit:
    """The nearer boundary goes to the clicked word, which is then the link's first or last."""
    link, word = open_link(scene), Span(*map(int, request.value.split()))
    spans = scene.corpus.link(link.segment, link.name).spans
    if not spans:
        return _edit(scene, "Link a word", links.link(*link, [word]))
    own = [one for span in spans for one in words_of(link.version, span)]
    end = sum(one < word for one in own) >= len(own) / 2
    point = end_of(word) if end else start_of(word)
    return _edit(scene, "Move a boundary", links.move_edge(*link, point, end=end))


def _link(scene: Scene, request: Request) -> Edit:
    spans = [Span(*span) for span in json.loads(request.value)]
    return _edit(scene, "Link text", links.link(*open_link(scene), spans))


def _mend(scene: Scene, request: Request) -> Edit:
    place, text = request.value
    name, span = json.loads(place)
    return _edit(scene, "Mend the text", blocks.mend(scene.corpus, name, Span(*span), text))


def _split_segment(scene: Scene, request: Request) -> Edit:
    point = Point(*map(int, request.value.split()))
    corpus = segments.split_segment(scene.corpus, open_link(scene).segment, point)
    return _edit(scene, "Split a passage", corpus)


def _join_segments(scene: Scene, request: Request) -> Edit:
    corpus = segments.join_segments(scene.corpus, open_link(scene).segment)
    return _edit(scene, "Join two passages", corpus)


def _realign(scene: Scene, request: Request, progress: Progress) -> Edit:
    from ...corpus.align.realigning import realign

    corpus, name, segment = open_link(scene)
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
    return _edit(scene, "Realign", realigned, outcome=outcome)


EDITS: dict[str, Callable[[Scene, Request], Edit]] = {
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
LONG_EDITS: dict[str, Callable[[Scene, Request, Progress], Edit]] = {"realign": _realign}
