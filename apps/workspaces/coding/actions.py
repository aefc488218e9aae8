"""What the keys and buttons of coding do, short of changing the project."""

from collections.abc import Callable

from ....corpus.coding.coded_text import Cell, cells_at, token_pattern, widened
from ....corpus.errors import HexaplaError
from ...session.requests import Action, Request
from ...session.session import Session
from ...session.state import State
from ..common.actions import opening
from .coding_bar import aimed_at, codable_versions, coded_version, own_codings, target_of
from .counts_view import behind_cell

_LONGEST_NAME = 60


def as_coder(state: State, typed: object) -> State:
    return state.in_coding(coder=" ".join(str(typed or "").split())[:_LONGEST_NAME], waiting="")


def _picking(session: Session, cell: Cell, extent: tuple[int, int] | None) -> State:
    picked = aimed_at(session, cell, extent)
    return session.state.in_coding(is_open=True, version=cell.version, picked=picked)


def _pick(session: Session, request: Request) -> State:
    """Characters that were selected on the page, perhaps in a passage that is not the open one."""
    segment, name, addition, start, end = request.value
    corpus, cell = session.corpus, Cell(str(name), int(segment), int(addition))
    if name not in corpus.alignments or cell not in cells_at(corpus, name, cell.segment):
        raise HexaplaError("That text has changed. Select the words again.")
    extent = widened(cell.text(corpus), corpus.version(name).language, int(start), int(end))
    if cell.segment != session.segment:
        session = Session(session.opened, opening(session, cell.segment), session.key)
    return _picking(session, cell, extent)


def _stepping(move: Callable[[int, int, int], tuple[int, int]]) -> Action:
    """`move` takes the first and last word that are picked, and the step."""

    def step(session: Session, request: Request) -> State:
        target, way = target_of(session), int(request.value)
        pattern = token_pattern(session.corpus.version(target.cell.version).language)
        words = [match.span() for match in pattern.finditer(target.text) if match[1]]
        if not words:
            return session.state
        start, end = target.extent or (0, 0)
        inside = [at for at, word in enumerate(words) if word[0] < end and start < word[1]]
        ends = move(inside[0], inside[-1], way) if inside else (0 if way > 0 else len(words),) * 2
        first, last = (words[min(max(at, 0), len(words) - 1)] for at in ends)
        return _picking(session, target.cell, (first[0], last[1]))

    return step


def _next_word(first: int, last: int, way: int) -> tuple[int, int]:
    word = (last if way > 0 else first) + way
    return word, word


def _turn_version(session: Session, request: Request) -> State:
    names = [version.id for version in codable_versions(session)]
    at = names.index(coded_version(session)) + int(request.value)
    return session.state.in_coding(version=names[at % len(names)], picked=None)


def _open_memo(session: Session, request: Request) -> State:
    """With no coding named, the coder's latest in the passage."""
    if request.value:
        return session.state.in_coding(is_open=True, memo_of=str(request.value))
    own = own_codings(session, target_of(session))
    if not own:
        raise HexaplaError("A memo belongs to a code. Give this passage one first.")
    return session.state.in_coding(memo_of=own[-1].coding.id)


def _open_cell(session: Session, request: Request) -> State:
    code, version = map(str, request.value)
    first = next(iter(behind_cell(session, code, version)), session.segment)
    chosen = (version,) if version in session.marks else ()
    return opening(session, first, versions=chosen).in_coding(opened=(code, version), version="")


def _dispute(session: Session, request: Request) -> State:
    code = session.corpus.codes.get(request.value)
    return session.state.with_field("disputed", code.name if code else "", "translators")


def _setting(name: str, kind: Callable[[object], object] = str) -> Action:
    return lambda session, request: session.state.in_coding(**{name: kind(request.value or "")})


CODING_ACTIONS: dict[str, Action] = {
    "coding": lambda session, request: session.state.in_coding(
        is_open=not session.state.coding.is_open, picked=None, memo_of="", waiting=""
    ),
    "name-coder": lambda session, request: as_coder(session.state, request.value),
    "pick-words": _pick,
    "pick-passage": lambda session, request: _picking(session, target_of(session).cell, None),
    "pick-step": _stepping(_next_word),
    "pick-more": _stepping(lambda first, last, way: (first, max(last + way, first))),
    "coded-version": _setting("version"),
    "turn-version": _turn_version,
    "hide-others": _setting("hides_others", bool),
    "open-memo": _open_memo,
    "close-memo": _setting("memo_of"),
    "edit-code": _setting("edited"),
    "open-code": _open_cell,
    "dispute": _dispute,
    "codes-page": lambda session, request: session.state.showing(
        workspace="translators", window=None
    ).with_field("view", "codes"),
}
