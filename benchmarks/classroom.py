"""Twenty visitors on one server, beside one. They talk as the page does, but draw nothing."""

import asyncio
import json
import random
import re
import tempfile
import time
from pathlib import Path

import numpy as np
import psutil
from measuring import marks, report
from tornado.httpclient import AsyncHTTPClient
from tornado.websocket import websocket_connect

from hexapla.corpus import save

from driving import serving  # isort: skip

WORKSPACES = ("read", "compare", "words", "patterns", "translators")


class Visitor:
    async def enter(self, address: str) -> None:
        page = (await AsyncHTTPClient().fetch(address, request_timeout=120)).body.decode()
        token = re.findall(r'"token": ?"([^"]+)"', page)[0]
        socket = address.partition("?")[0].replace("http", "ws") + "ws"
        self.socket = await websocket_connect(socket, subprotocols=["bokeh", token])
        await self.until("ACK")
        await self.tell("PULL-DOC-REQ", {})
        self.channel = re.findall(
            r'"name": ?"[\w.]*ReactiveESM", ?"id": ?"([^"]+)"', await self.until('"roots"')
        )[0]

    async def tell(self, kind: str, content: object) -> None:
        for part in ({"msgid": str(random.random()), "msgtype": kind}, {}, content):
            await self.socket.write_message(json.dumps(part))

    async def until(self, sign: str) -> str:
        while sign not in (message := str(await self.socket.read_message())):
            assert message != "None", "the connection was closed"
        return message

    async def click(self, action: str, value: object) -> float:
        def entries(**values: object) -> dict[str, object]:
            return {"type": "map", "entries": list(values.items())}

        values = entries(model={"id": self.channel}, data=entries(action=action, value=value))
        event = {"type": "event", "name": "data_event", "values": values}
        start = time.perf_counter()
        await self.tell(
            "PATCH-DOC",
            {"events": [{"kind": "MessageSent", "msg_type": "bokeh_event", "msg_data": event}]},
        )
        assert '["problem"' not in await self.until('["answer"')
        return time.perf_counter() - start

    async def read(self, seed: int, clicks: int, pause: float) -> list[float]:
        """Mostly passages, now and then a version or another workspace."""
        chance, times = random.Random(seed), []
        for _ in range(clicks):
            await asyncio.sleep(chance.uniform(0.4 * pause, 1.6 * pause))
            steps = [("segment", chance.randrange(600))] * 7 + [
                ("version", "en-kjv"),
                ("workspace", chance.choice(WORKSPACES)),
            ]
            times.append(await self.click(*chance.choice(steps)))
        return times


async def measure(address: str, server: psutil.Process) -> None:
    await (first := Visitor()).enter(address)
    for workspace in (*WORKSPACES, "read"):
        await first.click("workspace", workspace)
        await asyncio.sleep(3)
    alone = np.percentile(await first.read(99, 200, 0.05), 95)
    for _ in range(2):
        before, visitors = server.memory_info().rss, [Visitor() for _ in range(20)]
        for visitor in visitors:
            await visitor.enter(address)
        times = await asyncio.gather(*(one.read(seed, 12, 3) for seed, one in enumerate(visitors)))
        together, during = np.percentile(times, 95), server.memory_info().rss
        report(
            "95th percentile",
            f"{1000 * together:.0f} ms",
            f"{1000 * alone:.0f} ms",
            f"{together / alone:.1f} times as long",
        )
        for visitor in visitors:
            visitor.socket.close()
        await asyncio.sleep(40)
        sizes = (during - before, server.memory_info().rss - before)
        report(
            "Memory for each visitor, and after they left",
            *(f"{one / 20e6:.1f} MB" for one in sizes),
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        project, log = Path(name) / "mark.hexapla", Path(name) / "app.log"
        save(marks(), project)
        with serving(project, log=log) as (address, process):
            asyncio.run(measure(address, psutil.Process(process.pid)))
        report("Errors in the server's log", len(log.read_text().splitlines()) - 1)
