"""What each click and key does on the page of omissions and additions."""

from contextlib import suppress

from ....corpus.editing.word_rules import with_ruling
from ....corpus.errors import HexaplaError
from ....corpus.model import Corpus
from ....corpus.project.history import Step
from ....textproc.measures.binning import even_runs
from ....textproc.original.change_ranking import Entry, Question, answering, key_of
from ....textproc.original.changes import weight
from ....textproc.original.rulings import ruling_on
from ...session.requests import Action, Edit, Request
from ...session.session import Session
from ...session.state import State
from ...session.workspace_states import OriginalState
from ...views.finding_phrases import joined
from ..common.actions import opening
from ..common.linked import need_changes
from .change_figures import column_of
from .change_list import ChangeOptions, asked, is_usual, listed_entries, place_of_current
from .changed_passage import changes_at, current_entry

_VERBS = {"confirmed": "Confirm", "dismissed": "Dismiss", "": "Restore"}
_GONE = "That change is no longer there. Choose it again."
_NONE = "none"


def _entries(session: Session) -> list[Entry]:
    return listed_entries(session.context, session.options(ChangeOptions))


def _opening(session: Session, entry: Entry, place: int = 0) -> State:
    state = opening(session, entry.lead.segment).with_field("change", key_of(entry.lead))
    return state.in_workspace(listed=max(state.original.listed, place + 2))


def at_first_change(session: Session) -> State:
    """The page opens the head of its list, unless the visitor has come with a passage."""
    state, own = session.state, session.state.original
    if (state.display.workspace, own.view, own.change) != ("original", "changes", ""):
        return state
    is_asked = not is_usual(session.options(ChangeOptions))
    if session.row is None or (session.selection.segment is not None and not is_asked):
        return state
    with suppress(HexaplaError):
        if entries := _entries(session):
            return _opening(session, entries[0])
    return state


def _found(entries: list[Entry], key: str) -> Entry:
    for entry in entries:
        if key_of(entry.lead) == key:
            return entry
    raise HexaplaError(_GONE)


def _change(session: Session, request: Request) -> State:
    return _opening(session, _found(_entries(session), request.value))


def _stepping(session: Session, step: int) -> State:
    if not (entries := _entries(session)):
        return session.state
    place = place_of_current(session.context, entries, session.state.original.change)
    place = 0 if place is None else min(max(place + step, 0), len(entries) - 1)
    return _opening(session, entries[place], place)


def _change_near(session: Session, request: Request) -> State:
    """A column of the map. Its bars are thin, so a click beside one will do."""
    segment, version, columns = request.value
    study, extent = session.study, asked(session.state.original.extent)
    columns = min(max(int(columns), 1), len(study.segments))
    need_changes(session.context)
    changes = answering(study, session.corpus.version(version).id, Question(extent=extent))
    *places, aim = column_of(study, [*(one.segment for one in changes), segment], columns).tolist()
    near = [
        (abs(at - aim), one) for at, one in zip(places, changes, strict=True) if abs(at - aim) <= 1
    ]
    if near:
        return _opening(session, Entry((min(near, key=lambda one: (one[0], -weight(one[1])))[1],)))
    segment = int(study.segments[even_runs(len(study.segments), columns).starts[aim]])
    return opening(session, segment).with_field("change", _NONE)


def _changes_of(session: Session, request: Request) -> State:
    is_chosen = session.state.original.changer == request.value
    return session.state.with_field("changer", "" if is_chosen else str(request.value))


def _habit(session: Session, request: Request) -> State:
    version, kind, word = map(str, request.value)
    usual = OriginalState()
    state = session.state.with_field("changer", version).with_field("change_kind", kind)
    return state.in_workspace(
        changed_word=word, extent="phrases", sharing=usual.sharing, ruling=usual.ruling
    )


def _ruled(session: Session, entry: Entry, verdict: str, state: State | None = None) -> Edit:
    if verdict not in _VERBS:
        raise HexaplaError("A change can be confirmed, dismissed or restored.")
    corpus, lead = session.corpus, entry.lead
    for change in entry.changes:
        corpus = with_ruling(corpus, ruling_on(session.studies, change, verdict))
    who = joined([session.marks[name].label for name in entry.versions])
    place = f"{who} at {session.context.passage_name(lead.segment)}"
    step = Step(f"{_VERBS[verdict]} a change ({place})", lead.version, lead.segment)
    return Edit(corpus, step, state=state)


def _rule_current(session: Session, request: Request) -> Edit:
    """It goes on to the next of the list, so that one key is enough for each."""
    if (entry := current_entry(session)) is None:
        raise HexaplaError("No change is open. Choose one from the list.")
    onward = _stepping(session, 1) if entry in _entries(session) else None
    return _ruled(session, entry, request.value, onward)


def _rule_listed(session: Session, request: Request) -> Edit:
    key, verdict = request.value
    return _ruled(session, _found(_entries(session), key), verdict)


def _rule_in_passage(session: Session, request: Request) -> Edit:
    version, key, verdict = request.value
    return _ruled(session, _found(changes_at(session, version), key), verdict)


def has_same_changes(seen: Corpus, now: Corpus) -> bool:
    """Whether the list is as the visitor saw it, though another window has changed the project."""

    def grounds(corpus: Corpus) -> tuple[object, ...]:
        texts = [(one.id, one.language, one.blocks) for one in corpus.versions]
        rules = (corpus.word_links, corpus.word_rules, corpus.rulings, corpus.semantic_links)
        return texts, corpus.base_id, corpus.alignments, rules

    return grounds(seen) == grounds(now)


CHANGE_ACTIONS: dict[str, Action] = {
    "change": _change,
    "step-change": lambda session, request: _stepping(session, int(request.value)),
    "change-near": _change_near,
    "changes-of": _changes_of,
    "habit": _habit,
}
RULINGS = {"rule": _rule_current, "rule-listed": _rule_listed, "rule-here": _rule_in_passage}
