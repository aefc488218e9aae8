"""What a click in a collation does."""

from ....session.requests import Action, Request
from ....session.session import Session
from ....session.state import State
from ...common.actions import opening


def _read(session: Session, request: Request) -> State:
    """The selected versions stay as they are, since they are the ones that are collated."""
    segment = range(len(session.corpus.segments))[int(request.value)]
    return opening(session, segment).showing(layout="single", window=None)


COLLATION_ACTIONS: dict[str, Action] = {"read-collated": _read}
