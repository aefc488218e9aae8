"""The open passage, stepped through the versions by year, with what each one altered."""

from markupsafe import Markup

from ....textproc.read.revisions import by_year, revision
from ...session.requests import Action, Request
from ...session.session import Session
from ...session.state import State
from ...templating import render


def _place(session: Session, names: list[str]) -> int:
    """Of the selected version, or else of the earliest."""
    return next((names.index(one) for one in session.selection.versions[::-1] if one in names), 0)


def revision_steps(session: Session) -> Markup:
    """Empty unless the visitor has asked for it. steps.js moves the words."""
    if not session.display.stepping:
        return Markup()
    versions = by_year(session.study, session.segment)
    if len(versions) < 2:
        return render("read/steps.html", session=session, versions=[])
    names, (left, reached) = [one.id for one in versions], session.display.last_step
    place = _place(session, names)
    # After a step of any length it is set against the version that was left.
    before = names.index(left) if reached == names[place] and left in names else max(place - 1, 0)
    return render(
        "read/steps.html",
        session=session,
        versions=versions,
        place=place,
        earlier=versions[before],
        found=revision(session.study, session.segment, versions[before], versions[place]),
    )


def _step(session: Session, request: Request) -> State:
    names = [version.id for version in by_year(session.study, session.segment)]
    if not names:
        return session.state
    left = names[_place(session, names)]
    reached = names[min(max(int(request.value), 0), len(names) - 1)]
    state = session.state.selecting(versions=(reached,), brushes=())
    return state if reached == left else state.showing(last_step=(left, reached))


STEP_ACTIONS: dict[str, Action] = {
    "stepping": lambda session, request: session.state.showing(stepping=request.value == "yes"),
    "step-version": _step,
}
