"""The Panel component which carries actions up and repainted regions down."""

from collections import deque
from collections.abc import Callable
from pathlib import Path

from bokeh.document import Document
from panel.custom import JSComponent
from tornado.ioloop import IOLoop

from ..session.requests import Message
from .dashboard_grid import GridRoot


class Channel(JSComponent):
    """Messages reach the page in the order in which they were sent, from whichever thread."""

    _esm = (Path(__file__).parent / "static" / "channel.js").read_text("utf-8")

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._loop = document, IOLoop.current()
        self._outbox = deque[Message]()
        self._grid = GridRoot(document)

    def listen(self, reply: Callable[[Message], None]) -> None:
        def receive(action: Message) -> None:
            reply(action)
            self._deliver()

        self.on_msg(lambda event: receive(event.data))

    def send(self, message: Message) -> None:
        self._outbox.append(message)
        # Only the server's own thread may touch the document.
        self._loop.add_callback(self._deliver_soon)

    def _deliver_soon(self) -> None:
        if self._outbox and self._document.session_context:
            self._document.add_next_tick_callback(self._deliver)

    def _deliver(self) -> None:
        # What is held, Bokeh writes. Panel 1.9's own queue can strand the last of several messages.
        self._document.hold("collect")
        try:
            while self._outbox:
                message = self._outbox.popleft()
                if "grid" in message:
                    self._grid.lay_out(message.pop("grid"))
                self._send_msg(message)
        finally:
            self._document.unhold()
