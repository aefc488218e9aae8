"""One file, block by block: where its ends, sections and speakers are mended."""

import json
from bisect import bisect_right
from itertools import islice
from typing import NamedTuple

from markupsafe import Markup

from ....corpus.editing.cut_points import words_of
from ....corpus.editing.section_headings import takes_sections
from ....corpus.editing.sections import DEEPEST_LEVEL
from ....corpus.languages.words import fold, runs_right_to_left
from ....corpus.model import Block, Role, Span, Version
from ....corpus.review.coverage import size_of
from ....corpus.review.own_divisions import Division, is_dividing, name_of
from ....corpus.review.stretches import Kind
from ...session.requests import Action, Request
from ...session.session import Session
from ...session.state import State
from ...templating import render
from .review_page import FileReview

_BLOCKS_EACH_SIDE = 20
_WORDS_EACH_SIDE = 400
_LISTED_DIVISIONS = 200
_LISTED_HITS = 60


class Row(NamedTuple):
    number: int
    block: Block
    kind: Kind
    label: str


def file_page(session: Session) -> Markup:
    editing, (version, chosen) = session.state.editing, _chosen(session)
    file, block = FileReview(session.corpus, version), version.blocks[chosen]
    shown = range(len(version.blocks))[
        max(chosen - _BLOCKS_EACH_SIDE, 0) : chosen + _BLOCKS_EACH_SIDE
    ]
    words, at = _words(version, chosen, editing.word)
    firsts: dict[str, int] = {}
    for number, one in enumerate(version.blocks):
        if one.role is Role.SPEAKER:
            firsts.setdefault(one.text, number)
    return render(
        "corpus/file.html",
        session=session,
        file=file,
        version=version,
        chosen=chosen,
        rows=[_row(version, number, file.assessment.unmatched) for number in shown],
        words=words[max((at or 0) - _WORDS_EACH_SIDE, 0) : (at or 0) + _WORDS_EACH_SIDE],
        word=None if at is None else words[at],
        leftward=runs_right_to_left(block.text[:200]),
        section=name_of(block) if is_dividing(block) else "",
        levels=range(
            1, 1 + min(max((one.level for one in file.divisions), default=0) + 1, DEEPEST_LEVEL)
        ),
        takes_sections=takes_sections(version),
        divisions=_divisions_around(file.divisions, chosen),
        within=max((one.block for one in file.divisions if one.block <= chosen), default=None),
        hits=_hits(version, editing.query),
        first_speeches=firsts,
    )


def _chosen(session: Session) -> tuple[Version, int]:
    name = session.state.editing.file
    version = (
        session.corpus.version(name) if name in session.corpus.alignments else session.corpus.base
    )
    return version, max(0, min(session.state.editing.block, len(version.blocks) - 1))


def _words(version: Version, block: int, offset: int | None) -> tuple[list[Span], int | None]:
    """A block's words, and which of them has the offset."""
    words = words_of(version, Span(block, 0, len(version.blocks[block].text)))
    if offset is None or not words:
        return words, None
    return words, max(bisect_right(words, offset, key=lambda word: word.start) - 1, 0)


def _row(version: Version, number: int, unmatched: tuple[Span, ...]) -> Row:
    block = version.blocks[number]
    if block.role is not Role.TEXT:
        label = f"section {block.key}" if is_dividing(block) else block.role.value
        return Row(number, block, Kind.SET_ASIDE, label)
    loose = size_of(span for span in unmatched if span.block == number)
    if loose > 0.5 * len(block.text):
        return Row(number, block, Kind.UNMATCHED, "unmatched")
    return Row(number, block, Kind.TEXT, "partly unmatched" if loose else block.key)


def _divisions_around(divisions: list[Division], block: int) -> list[Division]:
    """Of very many: the outermost, and those near the block."""
    at = bisect_right(divisions, block, key=lambda division: division.block)
    near = divisions[max(at - _LISTED_DIVISIONS // 2, 0) :][:_LISTED_DIVISIONS]
    outer = [division for division in divisions if division.level == 1]
    return sorted({*near, *(outer if len(outer) <= _LISTED_DIVISIONS else ())})


def _hits(version: Version, query: str) -> list[int]:
    """The blocks that have these words. Short ones come first, as they may be titles."""

    def plain(text: str) -> str:
        return " ".join(fold(word, accents=False) for word in text.split())

    if not (wanted := plain(query)):
        return []
    found = [at for at, block in enumerate(version.blocks) if wanted in plain(block.text)]

    def rank(at: int) -> tuple[bool, bool]:
        block = version.blocks[at]
        return block.role is Role.SPEAKER, len(block.text) > len(wanted) + 30

    return list(islice(sorted(found, key=rank), _LISTED_HITS))


def at_block(state: State, name: str, block: int, word: int | None = None) -> State:
    query = state.editing.query if state.editing.file == name else ""
    return state.showing(workspace="corpus").editor(
        view="files",
        file=name,
        version=name,
        block=block,
        word=word,
        query=query,
        dialog="",
        draft=None,
    )


def _open(session: Session, request: Request) -> State:
    """At a point, which names a word if it lies inside a block."""
    name, block, offset = json.loads(request.value)
    blocks = session.corpus.version(name).blocks
    if block < len(blocks) and offset >= len(blocks[block].text):
        block, offset = block + 1, 0
    state = session.state if session.state.editing.file else session.state.editor(reach="one")
    return at_block(state, name, block, offset or None)


def _step_block(session: Session, request: Request) -> State:
    version, block = _chosen(session)
    return at_block(session.state, version.id, max(block + int(request.value), 0))


def _choose_word(session: Session, request: Request) -> State:
    """A second click lets the word go."""
    offset = int(request.value)
    return session.state.editor(word=None if offset == session.state.editing.word else offset)


def _step_word(session: Session, request: Request) -> State:
    words, at = _words(*_chosen(session), session.state.editing.word)
    at = (-1 if at is None else at) + int(request.value)
    return session.state.editor(
        word=words[min(at, len(words) - 1)].start if at >= 0 and words else None
    )


FILE_ACTIONS: dict[str, Action] = {
    "open-file": _open,
    "step-block": _step_block,
    "file-word": _choose_word,
    "step-file-word": _step_word,
}
