"""What the page asks of a session, and the kinds of answer: a state, an edit or a message."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ...corpus.model import Corpus
from ...corpus.project.history import Step
from .session import Session
from .state import State

Message = dict[str, Any]


class Request(NamedTuple):
    value: Any
    adding: bool = False  # whether Shift, Ctrl or Cmd was held
    panel: int | None = None  # the number of the dashboard's panel that it came from


Action = Callable[[Session, Request], State]


class Edit(NamedTuple):
    corpus: Corpus
    step: Step
    dialog: str = ""  # the one that stays open
    outcome: str = ""  # what long work has to say when it ends, or a change of structure
    block: int | None = None  # the one to choose afterwards, in an open file
    state: State | None = None  # the visitor's afterwards, if the edit moves on
