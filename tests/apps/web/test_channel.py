"""Every message reaches the page, in order, also when long work reports from its own thread."""

import asyncio
import threading
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

from bokeh.document import Document

from hexapla.apps.web.channel import Channel
from hexapla.apps.web.visit import Visit


class Counting(Visit):
    def first_paint(self):
        return ""

    def act(self, action, request):
        def work(progress):
            for done in range(3):
                progress(f"Step {done}", done, 3)

        return self.begin(work, lambda _: {"address": "end"})


def test_the_answer_comes_before_what_its_work_reports():
    sent, ended = [], threading.Event()

    def send(message):
        # Work that could overtake the answer has the time to do so.
        if "answer" in message:
            ended.wait(0.05)
        sent.append(message)
        if "address" in message:
            ended.set()

    Counting(send).reply({"action": "count"})
    assert ended.wait(60)
    assert [next(iter(message)) for message in sent] == ["answer", *["regions"] * 3, "address"]


def test_an_answer_does_not_overtake_an_earlier_report():
    written = []

    async def converse():
        document = Document()
        channel = Channel(document)
        channel._send_msg = lambda message: written.append((message, document.callbacks.hold_value))
        channel.listen(lambda action: channel.send({"answer": action}))
        await asyncio.to_thread(channel.send, {"report": 1})
        (receive,) = channel._msg__callbacks
        receive(SimpleNamespace(data="cancel"))

    # The browser tests may have left their own event loop on this thread.
    with ThreadPoolExecutor(1) as thread:
        thread.submit(asyncio.run, converse()).result()
    assert written == [({"report": 1}, "collect"), ({"answer": "cancel"}, "collect")]
