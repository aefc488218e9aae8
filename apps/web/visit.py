"""One browser tab's conversation with the server."""

import base64
import logging
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import TypeVar

from markupsafe import Markup

from ...corpus.errors import HexaplaError
from ...corpus.runtime.memory import give_back
from ...corpus.runtime.progress import Progress
from ..session.requests import Message, Request
from ..templating import render

Send = Callable[[Message], None]
Result = TypeVar("Result")

_LONG = 0.7
_LOG = logging.getLogger("hexapla")
_FAULT = "That failed, through a fault in Hexapla. Nothing was changed."


class _CancelledError(Exception):
    pass


class Visit(ABC):
    title = "Hexapla"

    def __init__(self, send: Send) -> None:
        self._send = send
        self._cancelled = threading.Event()
        # Long work ends on its own thread, and must not paint in the middle of an action.
        self._turn = threading.RLock()

    @abstractmethod
    def first_paint(self) -> Markup: ...

    @abstractmethod
    def act(self, action: str, request: Request) -> Message: ...

    def cancel(self) -> None:
        self._cancelled.set()

    def leave(self) -> None:
        """Stop any long work, and give back whatever the visit holds outside memory."""
        self.cancel()

    def reply(self, message: Message) -> None:
        """Send the answer before any work that the action began can report."""
        with self._turn:
            self._send(self.answer(message))

    def answer(self, message: Message) -> Message:
        """Every action gets exactly one answer, by which the page knows that it is done."""
        start = time.monotonic()
        try:
            with self._turn:
                request = Request(
                    message.get("value"), bool(message.get("adding")), message.get("panel")
                )
                reply = self.act(message["action"], request)
        except HexaplaError as error:
            reply = {"problem": str(error)}
        except Exception:
            _LOG.exception("The action %r failed", message.get("action"))
            reply = {"problem": _FAULT}
        if time.monotonic() - start > _LONG:
            give_back()
        return {"answer": True, **reply}

    def begin(
        self, work: Callable[[Progress], Result], finish: Callable[[Result], Message]
    ) -> Message:
        """Run long work beside the server, in place of any that is running."""
        self._cancelled.set()
        cancelled = self._cancelled = threading.Event()

        def progress(task: str, done: int, total: int) -> None:
            with self._turn:
                if cancelled.is_set():
                    raise _CancelledError
                self._send(status(task=task, share=done / max(total, 1)))

        def run() -> None:
            try:
                result = work(progress)
                with self._turn:
                    if not cancelled.is_set():
                        self._send(finish(result))
            except _CancelledError:
                pass
            except HexaplaError as error:
                self._send(status(problem=str(error)))
            except Exception:
                _LOG.exception("Long work failed")
                self._send(status(problem=_FAULT))

        threading.Thread(target=run, daemon=True).start()
        return status(task="Starting", share=0)


def status(**values: object) -> Message:
    return {"regions": {"status": str(render("status.html", **values))}}


def download(name: str, content: bytes) -> Message:
    return {"download": {"name": name, "content": base64.b64encode(content).decode()}}
